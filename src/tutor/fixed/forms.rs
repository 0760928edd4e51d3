//! The forms in which a device may print a model's words.

use crate::number::{Word, paired};
use crate::options::{Choices, Direction, Overflow};
use crate::schedule::Order;
use crate::trace::Plan;
use crate::tutor::cause::Cause;
use crate::tutor::finding::{Disguise, Rescaling};
use crate::tutor::source::{Trial, fitted};

/// The most bits that a scale is taken to be off by.
pub(super) const MOST_SHIFT: u32 = 16;

/// Words, and the causes that it took to get them from a dump or from a model.
#[derive(Clone, Default)]
pub(super) struct Form {
    pub words: Vec<Word>,
    pub causes: Vec<(Cause, Disguise)>,
    pub cost: f64,
}

impl Form {
    fn then(&self, cause: Cause, disguise: Disguise, cost: f64, words: Vec<Word>) -> Self {
        Self { words, causes: [&self.causes[..], &[(cause, disguise)]].concat(), cost: self.cost + cost }
    }

    fn mapped(&self, cause: Cause, cost: f64, change: impl Fn(Word) -> Word) -> Self {
        self.then(cause, Disguise::Named, cost, self.words.iter().copied().map(change).collect())
    }
}

/// The complex words that a `dump` may stand for, if it is of this `trial`.
pub(super) fn readings(dump: &[Word], trial: Trial) -> Vec<Form> {
    let (plain, input) = (Form { words: dump.to_vec(), ..Form::default() }, trial.pairs_input);
    let parts = || dump.iter().flat_map(|word| [word.re, word.im]);
    let is_unsigned = |&one: &i64| parts().all(|part| (0..2 * one).contains(&part)) && parts().any(|part| part >= one);
    // C widens a short word before it prints it.
    let one = [trial.source.model.one(), 1 << 31].into_iter().find(is_unsigned);
    let signed = one.map(|one| plain.mapped(Cause::Unsigned, 1.0, |word| fitted(word, one, Overflow::Wrap)));
    let can_pair = dump.len().is_multiple_of(2) && dump.iter().all(|word| word.im == 0);
    let layouts = |form: Form| {
        let interleaved = |output: bool, words| {
            form.then(Cause::Interleaved, Disguise::Interleaved { input, output }, 1.0 + f64::from(input), words)
        };
        let pairs = can_pair.then(|| interleaved(true, paired(&form.words)));
        [if input { interleaved(false, form.words.clone()) } else { form }].into_iter().chain(pairs)
    };
    [plain].into_iter().chain(signed).flat_map(layouts).collect()
}

/// What may be printed of a trial's `output`, as so many values. `asked` is the direction that it should have had.
pub(super) fn printouts(output: Vec<Word>, trial: Trial, asked: Direction, length: usize) -> Vec<Form> {
    let named =
        |form: Form, cause: Cause, applies: bool| if applies { form.mapped(cause, 2.0, |word| word) } else { form };
    let scrambles_input = Plan::new(4, trial.method()).schedule().output == Order::Natural;
    let unordered = if scrambles_input { Cause::InputNotReordered } else { Cause::BitReversedOutput };
    let form = named(Form { words: output, ..Form::default() }, Cause::WrongSign, trial.direction != asked);
    let form = named(form, unordered, !trial.reorders);
    let (size, words) = (form.words.len(), &form.words);
    if 2 * length == size {
        // A loop has counted values where it should have counted words.
        return vec![form.then(Cause::FirstValuesOnly, Disguise::Named, 2.0, words[..length].to_vec())];
    }
    let reversed = (size.is_power_of_two() && trial.reorders).then(|| {
        form.then(Cause::BitReversedOutput, Disguise::Named, 2.0, Order::BitReversed(size.ilog2()).arrange(words))
    });
    let is_complex = words.iter().any(|word| word.im.abs() > 1);
    let reals = is_complex.then(|| form.mapped(Cause::RealPartsOnly, 3.0, |word| word.re.into()));
    [form].into_iter().chain(reversed).chain(reals).filter(|_| length == size).collect()
}

/// The causes of both, if the `reading` of a dump is the `printout`, or that on another scale. `one` is the model's.
pub(super) fn joined(printout: &Form, reading: &Form, one: i64) -> Option<Form> {
    let is_met =
        |change: &dyn Fn(Word) -> Word| printout.words.iter().map(|&own| change(own)).eq(reading.words.iter().copied());
    let causes = [&printout.causes[..], &reading.causes].concat();
    let both = Form { words: Vec::new(), causes, cost: printout.cost + reading.cost };
    // A few zeros are what too many ways give.
    let is_telling = reading.words.iter().any(|word| word.re.abs().max(word.im.abs()) > 1);
    if is_met(&|word| word) {
        return (is_telling || both.causes.is_empty()).then_some(both);
    }
    let is_larger = |factor: i64| {
        is_met(&|word| word * factor)
            || Overflow::ALL.iter().any(|&way| is_met(&|word| fitted(word * factor, one, way)))
    };
    let is_smaller = |factor: i64| {
        is_met(&|word| word / factor)
            || is_met(&|word| Word::new(word.re.div_euclid(factor), word.im.div_euclid(factor)))
    };
    let mut factors = (1..=MOST_SHIFT).map(|bits| 1 << bits).chain([printout.words.len() as i64]);
    let factor = factors.find(|&factor| is_telling && (is_larger(factor) || is_smaller(factor)))?;
    let rescaling = Rescaling { factor: factor as u64, is_too_large: is_larger(factor), is_exact: true };
    Some(both.then(Cause::WrongScale, Disguise::Rescaled(rescaling), 2.0, Vec::new()))
}
