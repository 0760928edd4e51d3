//! What some words are, if they are not those of the model that was asked for. Each other model is run, bit for bit.

mod forms;
mod unasked;

use forms::{Form, MOST_SHIFT};
pub(super) use unasked::find_library;

use super::account::{Account, Accounts};
use super::cause::Cause;
use super::entries::Entries;
use super::finding::{Disguise, Finding, Findings, Rescaling};
use super::source::{self, Source, Trial};
use crate::number::{Number, Word, magnitude, peak, word_value, words};
use crate::parallel;
use crate::trace::FixedWork;

/// No library that has a limit takes more points.
const MOST_SEARCHED: usize = 8_192;

/// The values that are still wrong once the form of a dump is allowed for.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Leftover {
    pub count: usize,
    /// The first of them, and its index.
    pub index: usize,
    pub given: Word,
    pub expected: Word,
}

/// Those of a wrong answer that has no blanks.
pub(super) fn add_accounts(work: &FixedWork, answer: &Entries, accounts: &mut Accounts) -> Option<Leftover> {
    let own = Source { model: work.model, algorithm: work.plan.method.algorithm };
    let (input, asked) = (words(&work.input), work.plan.method.direction);
    let dump: Vec<_> = answer.values().filter_map(Number::word).collect();
    if input.len() > MOST_SEARCHED || answer.has_blanks() || dump.is_empty() {
        return None;
    }
    let search = |trial: Trial| {
        let (outputs, mut found) = (trial.outputs(&input), Vec::new());
        for reading in forms::readings(&dump, trial).iter().filter(|_| !outputs.is_empty()) {
            let printouts =
                outputs.iter().flat_map(|it| forms::printouts(it.clone(), trial, asked, reading.words.len()));
            let joined = printouts.filter_map(|printout| forms::joined(&printout, reading, trial.source.model.one()));
            found.extend(
                joined.map(|form| (trial.source, Form { cost: form.cost + own.distance(trial.source), ..form })),
            );
        }
        found
    };
    let mut matches: Vec<_> = parallel::map(source::trials(own, &input), search).into_iter().flatten().collect();
    matches.sort_by(|a, b| a.1.cost.total_cmp(&b.1.cost));
    let account = |(source, form): &(Source, Form)| {
        let cause = own.cause_for(*source);
        // Several libraries may give the very same words.
        let alike = matches.iter().filter(|(other, its)| its.causes == form.causes && own.cause_for(*other) == cause);
        let mut sources: Vec<_> = alike.map(|(source, _)| *source).collect();
        sources.dedup();
        let findings = cause.map(|cause| (cause, Finding::Sources(sources))).into_iter().chain(findings(form));
        Account::new(findings.collect(), form.cost)
    };
    accounts.add(matches.iter().take(8).map(account).filter(|account| !account.findings.is_empty()));
    if !matches.is_empty() {
        return None;
    }
    let rescaled = |rescaling| Account::of(Cause::WrongScale, Finding::Disguise(Disguise::Rescaled(rescaling)), 0.0);
    accounts.add(rough_rescaling(work, answer).map(rescaled));
    let (form, leftover) = nearly(work, &dump, Trial::plain(own, asked)).filter(|_| accounts.is_empty())?;
    accounts.add([Account::new(findings(&form), 0.0)]);
    Some(leftover)
}

fn findings(form: &Form) -> Findings {
    form.causes.iter().map(|&(cause, disguise)| (cause, Finding::Disguise(disguise))).collect()
}

/// How far other rounding may move a word.
fn slack(work: &FixedWork) -> f64 {
    2.0 + f64::from(work.plan.size.ilog2())
}

/// The reading of a `dump` that is the right words, but for rounding and for a few that are wrong.
fn nearly(work: &FixedWork, dump: &[Word], own: Trial) -> Option<(Form, Leftover)> {
    let (outputs, slack) = (own.outputs(&words(&work.input)), slack(work));
    let fit = |reading: Form| {
        let right = outputs.iter().find(|output| output.len() == reading.words.len())?;
        let pairs = || reading.words.iter().copied().zip(right.iter().copied());
        let near: Vec<_> = pairs().filter(|&(given, right)| magnitude(word_value(given - right)) <= slack).collect();
        // Values near zero would agree in any reading.
        let telling = near.iter().filter(|(_, right)| magnitude(word_value(*right)) >= 8.0 * slack).count();
        let (index, (given, expected)) = pairs().enumerate().find(|(_, (given, right))| given != right)?;
        let leftover =
            Leftover { count: pairs().filter(|(given, right)| given != right).count(), index, given, expected };
        (4 * near.len() >= 3 * right.len() && telling > 0).then_some((near.len(), reading, leftover))
    };
    let (_, reading, leftover) =
        forms::readings(dump, own).into_iter().filter_map(fit).rev().max_by_key(|fit| fit.0)?;
    (!reading.causes.is_empty()).then_some((reading, leftover))
}

/// The scale on which the answer is the right transform, though with other rounding.
fn rough_rescaling(work: &FixedWork, answer: &Entries) -> Option<Rescaling> {
    let slack = slack(work);
    let fits = |rescaling: &Rescaling| {
        let factor = rescaling.factor as f64;
        let factor = if rescaling.is_too_large { factor } else { factor.recip() };
        let allowed = slack * factor.max(1.0);
        factor * peak(&work.ideal) >= 16.0 * allowed
            && answer.filled().all(|(at, own)| magnitude(own.value() - factor * work.ideal[at].value()) <= allowed)
    };
    let factors = [work.plan.size as u64].into_iter().chain((1..=MOST_SHIFT).map(|bits| 1 << bits));
    let both = |factor| [true, false].map(|is_too_large| Rescaling { factor, is_too_large, is_exact: false });
    factors.filter(|&factor| factor > 1 && answer.len() == work.output.len()).flat_map(both).find(fits)
}
