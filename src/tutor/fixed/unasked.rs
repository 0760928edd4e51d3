//! An answer to work in floating point that is some library's words.

use std::collections::BTreeSet;

use super::MOST_SEARCHED;
use crate::engine::fixed;
use crate::number::{Number, Word, paired};
use crate::trace::Trace;
use crate::tutor::account::Account;
use crate::tutor::cause::Cause;
use crate::tutor::entries::Entries;
use crate::tutor::finding::Finding;
use crate::tutor::source::{Source, Trial, libraries};

/// With fewer sizes among its numbers, an answer may be a library's by chance.
const FEWEST_SIZES: usize = 4;
/// With fewer numbers that need rounding, the DFT over N shows no sign of a library.
const FEWEST_ROUNDED: usize = 12;

/// The libraries whose words the answer is, unless any division would give those too.
pub(in crate::tutor) fn find_library(trace: &Trace, answer: &Entries, has_other_cause: bool) -> Option<Account> {
    let (size, method) = (trace.size(), trace.spec.method);
    let is_whole = !answer.has_blanks() && answer.parts().all(|part| part.fract() == 0.0);
    let sizes: BTreeSet<_> = answer.parts().map(|part| part.abs() as u64).collect();
    let quotient = |z: &Number| z.value() / trace.work.plan().scale() / size as f64;
    let offs = trace.output().iter().zip(answer.values()).map(|(right, own)| own.value() - quotient(right));
    let offs: Vec<_> = offs.flat_map(|off| [off.re.abs(), off.im.abs()]).filter(|&off| off > 1e-6).collect();
    let is_quotient = offs.len() < FEWEST_ROUNDED && offs.iter().all(|&off| off <= 0.5 + 1e-6);
    if size > MOST_SEARCHED || !is_whole || sizes.len() < FEWEST_SIZES || (is_quotient && has_other_cause) {
        return None;
    }
    let values: Vec<_> = trace.input().iter().map(Number::float).collect();
    let are_words = fixed::are_words(&values, &trace.signal.provenance);
    let given: Vec<_> = answer.values().map(|z| Word::new(z.re() as i64, z.im() as i64)).collect();
    let pairs = (given.len().is_multiple_of(2) && given.iter().all(|word| word.im == 0)).then(|| paired(&given));
    let gives_answer = |source: &Source| {
        let input = fixed::to_words(&values, are_words, source.model).ok()?;
        let input = if source.model.is_real() && method.is_inverse() { &input[..=size / 2] } else { &input };
        let outputs = Trial::plain(*source, method.direction).outputs(input);
        outputs.into_iter().find(|output| *output == given || Some(output) == pairs.as_ref())
    };
    let sources: Vec<_> = libraries().filter(|source| gives_answer(source).is_some()).collect();
    (!sources.is_empty()).then(|| Account::of(Cause::FixedPoint, Finding::Sources(sources), 0.0))
}
