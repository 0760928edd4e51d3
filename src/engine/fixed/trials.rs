//! What only another run can tell: how much smaller the input had to be, and what comes back from the inverse.

use super::machine::Machine;
use crate::number::{Number, Word, values, word_value, words};
use crate::options::{Direction, Method};
use crate::trace::{Accuracy, FixedWork, Plan};

/// Two factors of two digits that lie next to each other.
pub(crate) struct Headroom {
    /// The input times this still overflows.
    pub failing: f64,
    /// Times this it does not. None if nothing but zeros is then left of it.
    pub passing: Option<f64>,
}

/// Factors go from 1 down, and this many steps divide them by ten.
const DECADE: u32 = 90;

/// For work that overflows. Each product is rounded to the nearest word.
pub(crate) fn headroom(work: &FixedWork) -> Headroom {
    let factor = |step: u32| f64::from(100 - step % DECADE) / (100 * 10_u64.pow(step / DECADE)) as f64;
    let (mut input, one) = (values(&work.input), work.model.one() as f64);
    let fractions = work.fractions.iter().flat_map(|all| all.iter());
    input.iter_mut().zip(fractions).for_each(|(word, fraction)| *word = fraction.value() * one);
    let scaled = |step: u32| -> Vec<Word> {
        let products = input.iter().map(|value| value * factor(step));
        products.map(|value| Word::new(value.re.round() as i64, value.im.round() as i64)).collect()
    };
    let machine = Machine::new(work.model, work.plan);
    // The last step leaves only zeros. A smaller input need not fare better, so the two ends have both been tried.
    let (mut fails, mut passes) = (0, 10 * DECADE);
    while fails + 1 < passes {
        let step = fails.midpoint(passes).min(2 * fails + DECADE);
        let overflows = machine.run(scaled(step), |_, _, _| ()).overflows > 0;
        *(if overflows { &mut fails } else { &mut passes }) = step;
    }
    let has_signal = scaled(passes).iter().any(|&word| word != Word::ZERO);
    Headroom { failing: factor(fails), passing: has_signal.then(|| factor(passes)) }
}

/// Of the signal that the model's inverse makes of a forward transform's output, once it is scaled back.
pub(crate) fn round_trip(work: &FixedWork) -> Option<Accuracy> {
    let Plan { size, method } = Some(work.plan).filter(|plan| !plan.is_inverse() && work.model.has_inverse())?;
    let inverse = Plan::new(size, Method::in_fixed_point(work.model, method.algorithm, Direction::Inverse));
    let back = Machine::new(work.model, inverse).run(words(&work.output), |_, _, _| ());
    let gain = work.divisor as f64 * back.divisor as f64 / size as f64;
    Some(Accuracy::of(work.input.iter().map(Number::value).zip(back.words.iter().map(|&word| word_value(word) * gain))))
}
