//! An answer as single numbers, each with a fixed tolerance, for a quiz that cannot run the grader.

use num_complex::Complex64;

use super::answer::{Answer, Submission};
use super::case::Case;
use super::expected::Expected;
use super::key::Key;
use super::manner::rounded;
use super::mistake::Mistake;
use super::placing::asked_places;
use super::{blocks, catalogue, chain, convolution, grade, matrix};
use crate::error::Result;
use crate::number::{FloatArithmetic, Number};
use crate::signal::Signal;
use crate::trace::{Trace, Work};

/// For a part that needs no rounding.
const LEAST_TOLERANCE: f64 = 0.01;
/// What rounding a result to one decimal adds.
const LAST_DIGIT: f64 = 0.05;
/// A wider one could not tell a value from the next whole number's.
const MOST_TOLERANCE: f64 = 0.4;

/// A mistake that costs more bits than this is not a usual one.
const USUAL_COST: f64 = 4.0;

/// The real or the imaginary part of one value.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Gap {
    pub place: usize,
    pub is_imaginary: bool,
    pub value: f64,
    pub tolerance: f64,
}

pub(crate) struct Gaps {
    /// Both parts of each value that is asked for.
    pub all: Vec<Gap>,
    /// What each usual mistake makes of the answer. Exercises of one kind have them in one order.
    mistaken: Vec<Vec<Complex64>>,
}

impl Gaps {
    /// The tolerances are what the grader allows for an answer with two decimals, and a result may have just one.
    pub fn of(trace: &Trace) -> Result<Self> {
        let written = trace.output().iter().map(|z| rounded(z.value(), 2));
        let answer = Answer::new(Signal::from_samples(written.map(|z| (z.re, z.im)))?);
        let submission = Submission::read(&answer, trace)?;
        let key = grade::key(trace, &answer, &submission)?;
        let expected = if let Key::Rounded(expected) = &key { Some(expected) } else { None };
        let parts = |place: usize| {
            let (z, allowed) = (trace.output()[place].value(), expected.map(|it| it.targets[place].allowance));
            [(false, z.re, allowed.map(|it| it.re)), (true, z.im, allowed.map(|it| it.im))].map(
                |(is_imaginary, value, allowed)| Gap {
                    place,
                    is_imaginary,
                    // Adding zero takes the minus off a zero.
                    value: rounded(value.into(), 6).re + 0.0,
                    tolerance: allowed.map_or(0.0, |allowed| tolerance(value, allowed)),
                },
            )
        };
        let mistaken = expected.map(|expected| mistaken(trace, &submission, expected)).unwrap_or_default();
        Ok(Self { all: asked_places(trace).flat_map(parts).collect(), mistaken })
    }

    /// For each usual mistake, whether it leads far outside the tolerance of this `gap`.
    pub fn catches(&self, gap: Gap) -> impl Iterator<Item = bool> {
        let part = move |z: &Complex64| if gap.is_imaginary { z.im } else { z.re };
        let is_outside = move |value: f64| (value - gap.value).abs() > 2.0 * gap.tolerance;
        self.mistaken.iter().map(move |values| values.get(gap.place).map(part).is_some_and(is_outside))
    }
}

fn tolerance(value: f64, allowed: f64) -> f64 {
    let last_digit = if (value - value.round()).abs() < 1e-9 { 0.0 } else { LAST_DIGIT };
    (((allowed + last_digit) * 100.0 - 1e-6).ceil() / 100.0).clamp(LEAST_TOLERANCE, MOST_TOLERANCE)
}

fn mistaken(trace: &Trace, submission: &Submission, expected: &Expected) -> Vec<Vec<Complex64>> {
    let length = trace.output().len();
    let offers = convolution::offers(&FloatArithmetic, Number::float, trace, length);
    let mut offers: Vec<_> = offers.into_iter().map(|offer| offer.map(|z| z.value())).collect();
    let mut made = Vec::new();
    match &trace.work {
        Work::Blocks(parts) => offers.extend(blocks::offers(parts)),
        Work::Matrix(parts) => offers.extend(matrix::offers(parts)),
        Work::Chain(own) => offers.extend(chain::offers(own)),
        work => {
            let case = Case::new(trace, work.single(), submission, expected, &[]);
            let usual = catalogue::suspects(&case).into_iter().filter(|suspect| suspect.cost <= USUAL_COST);
            // The question says which values it wants, so nobody leaves half of them out.
            let usual = usual.filter(|suspect| !matches!(suspect.mistake, Mistake::Cut(_)));
            let answers = usual.filter_map(|suspect| case.outcome(&[suspect.mistake])).map(|it| it.answer.targets);
            made.extend(answers.map(|targets| targets.iter().map(|target| target.value).collect::<Vec<_>>()));
        }
    }
    let usual = offers.into_iter().filter(|offer| offer.account.cost <= USUAL_COST).map(|offer| offer.values);
    // Whoever has another number of values sees that from the question.
    usual.chain(made).filter(|values| values.len() == length).collect()
}
