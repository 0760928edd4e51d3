//! Explains a wrong answer by making each mistake in turn, simplest first, until one reproduces it.

use num_complex::Complex64;

use super::Submission;
use super::rounding::{Expected, is_within_reach};
use super::slip::{self, Slip};
use crate::engine;
use crate::number::Number;
use crate::options::{Sign, Transform};
use crate::signal::Signal;
use crate::trace::{Run, Trace};

#[derive(Debug)]
pub(crate) enum Diagnosis {
    BitReversedOutput,
    InputNotReordered,
    WrongSign,
    WrongScale { too_large: bool, by_root: bool },
    SwappedBins(Vec<[usize; 2]>),
    WrongLength(Option<Length>),
    Slip(Slip),
}

/// What an answer of the wrong length is the right answer to.
#[derive(Debug, Clone, Copy, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Length {
    /// The right values, but not all of them, or with more after them.
    RightStart,
    /// The transform of the signal padded or cut to that length.
    OtherSize,
    /// A linear convolution with the zeros of its padding left on.
    Padded,
    /// A circular convolution in place of the linear one.
    Wrapped,
    /// The linear convolution in place of a circular one.
    Unwrapped,
}

impl Diagnosis {
    pub fn name(&self) -> &'static str {
        match self {
            Self::BitReversedOutput => "bit-reversed-output",
            Self::InputNotReordered => "input-not-reordered",
            Self::WrongSign => "wrong-sign",
            Self::WrongScale { .. } => "wrong-scale",
            Self::SwappedBins(_) => "swapped-bins",
            Self::WrongLength(_) => "wrong-length",
            Self::Slip(_) => "slip",
        }
    }
}

/// The first `right_stages` were handed in and are right, so no slip is in them.
pub(super) fn find(
    trace: &Trace,
    submission: &Submission,
    expected: &Expected,
    right_stages: usize,
) -> Option<Diagnosis> {
    let answer = &submission.answer;
    let size = trace.size();
    // Whether the answer is that of the same transform of another input, or with the other sign.
    let is_transform_of = |input: &mut dyn Iterator<Item = (f64, f64)>, sign: Sign| {
        let Transform { algorithm, inverse, norm, .. } = trace.options;
        let options = Transform { sign, algorithm, inverse, norm, ..Transform::default() };
        let run = |signal| engine::trace(&signal, &options);
        !trace.is_convolution()
            && Signal::from_samples(input)
                .and_then(run)
                .is_ok_and(|other| Expected::output(&other, submission).is_met_by(answer))
    };
    let sample = |index: usize| trace.input().get(index).map_or((0.0, 0.0), |z| (z.re(), z.im()));
    let sign = trace.options.sign;

    if answer.len() != expected.values.len() {
        let right_start = answer.iter().zip(expected.marks(answer)).all(|(_, right)| right) && answer.len() > 1;
        let other_size = || is_transform_of(&mut (0..answer.len()).map(sample), sign).then_some(Length::OtherSize);
        let of_convolution =
            trace.is_convolution().then(|| convolution_length(trace, expected, answer, right_start)).flatten();
        return Some(Diagnosis::WrongLength(
            of_convolution.or(right_start.then_some(Length::RightStart)).or_else(other_size),
        ));
    }

    // With mixed radices the reordering is not its own inverse, so it can go wrong in two ways.
    let both_orders = |run: &Run| {
        let order = run.scrambled_order();
        let mut undone = order.clone();
        order.iter().enumerate().for_each(|(position, &index)| undone[index] = position);
        [order, undone]
    };
    let orders: Vec<_> = trace.work.closing().run().into_iter().flat_map(both_orders).collect();

    if answer.len() == size
        && orders.iter().any(|order| expected.rearranged(order.iter().copied(), 1.0).is_met_by(answer))
    {
        return Some(Diagnosis::BitReversedOutput);
    }
    if orders.iter().any(|order| is_transform_of(&mut order.iter().copied().map(sample), sign)) {
        return Some(Diagnosis::InputNotReordered);
    }
    if is_transform_of(&mut (0..size).map(sample), sign.opposite()) {
        return Some(Diagnosis::WrongSign);
    }
    let unscaled = Expected::before_scaling(trace, submission);
    for (too_large, by_root) in [(true, false), (false, false), (true, true), (false, true)] {
        let amount = if by_root { (size as f64).sqrt() } else { size as f64 };
        if unscaled.rearranged(0..answer.len(), if too_large { amount } else { amount.recip() }).is_met_by(answer) {
            return Some(Diagnosis::WrongScale { too_large, by_root });
        }
    }
    let wrong: Vec<_> = (0..answer.len()).filter(|&index| !expected.accepts(index, &answer[index])).collect();
    let by_hand = trace.work.single().filter(|_| is_within_reach(trace.work.closing()));
    let slip = || slip::find(by_hand?, expected, answer, &wrong, right_stages).map(Diagnosis::Slip);
    swaps(expected, answer, &wrong).map(Diagnosis::SwappedBins).or_else(slip)
}

fn convolution_length(trace: &Trace, expected: &Expected, answer: &[Number], right_start: bool) -> Option<Length> {
    let given: Vec<_> = answer.iter().map(Number::value).collect();
    let shorter = given.len().min(expected.values.len());
    let wrapped = |values: &[Complex64], at: usize| values[at..].iter().step_by(shorter).sum::<Complex64>();
    let agree = (0..shorter).all(|at| {
        expected.is_near(wrapped(&expected.values, at), expected.allowances[at], &wrapped(&given, at).into())
    });
    let longest_signal = trace.operands().map(|operand| operand.given).max()?;
    match (trace.options.circular, given.len() > shorter) {
        (false, true) if right_start && given[shorter..].iter().all(|z| *z == Complex64::ZERO) => Some(Length::Padded),
        (false, false) if agree && shorter >= longest_signal => Some(Length::Wrapped),
        (true, true) if agree && !right_start => Some(Length::Unwrapped),
        _ => None,
    }
}

/// Pairs that take in every wrong value, each holding the other's right one.
fn swaps(expected: &Expected, answer: &[Number], wrong: &[usize]) -> Option<Vec<[usize; 2]>> {
    /// The search takes the square of this, and nobody swaps more by hand.
    const MOST: usize = 2_048;
    let mut left = (wrong.len() <= MOST).then(|| wrong.to_vec())?;
    let mut pairs = Vec::new();
    while let Some(second) = left.pop() {
        let partner = left
            .iter()
            .rposition(|&first| expected.accepts(first, &answer[second]) && expected.accepts(second, &answer[first]))?;
        pairs.push([left.remove(partner), second]);
    }
    pairs.sort_unstable();
    Some(pairs)
}
