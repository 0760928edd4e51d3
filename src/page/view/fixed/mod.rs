//! The view of a transform in fixed point: its scale, its overflows and its errors.

mod steps;

use num_complex::Complex64;
use serde::Serialize;
use steps::{LineView, StepView};

use super::Presenter;
use crate::engine::fixed;
use crate::number::{Number, Word, magnitude, to_digits, widened};
use crate::options::{Fixed, Maker, Model, Textbook};
use crate::spell::{Script, significant};
use crate::trace::{Accuracy, FixedWork, Move};

/// The decimals of what a word stands for, however many it would take to tell it from the next.
const MOST_DECIMALS: u32 = 6;

#[derive(Serialize)]
pub(super) struct FixedView {
    name: Fixed,
    /// One of these two is there.
    maker: Option<Maker>,
    textbook: Option<Textbook>,
    is_real: bool,
    /// Of the complex FFT.
    size: usize,
    is_dif: bool,
    radices: Vec<usize>,
    most_legs_shown: usize,
    bits: u32,
    /// The number that would stand for 1.
    one: i64,
    divisor: u64,
    /// Its power of two, if it is one.
    divisor_bits: Option<u32>,
    shifts: Option<u32>,
    /// The magnitude of the bin that a tone at full scale gives.
    full_tone: String,
    tone: Option<ToneView>,
    round_trip: Option<RatioView>,
    is_real_input: bool,
    /// Whether a real inverse was given imaginary parts in bins that should have none.
    has_complex_ends: bool,
    quantising: Option<QuantisingView>,
    steps: Vec<StepView>,
    overflows: usize,
    overflow: Option<OverflowView>,
    /// All the outputs, or in a summary the largest.
    rows: Vec<OutputView>,
    decibels: Option<String>,
    is_exact: bool,
    largest_error: String,
    largest_error_at: usize,
    /// The outputs that are 0, where floating point has from a hundredth of a step to a whole one.
    lost: usize,
}

#[derive(Serialize)]
struct RatioView {
    decibels: Option<String>,
    is_exact: bool,
}

#[derive(Serialize)]
struct ToneView {
    bin: usize,
    magnitude: String,
    /// As a share of full scale.
    amplitude: String,
}

#[derive(Serialize)]
struct QuantisingView {
    rows: Vec<QuantisedView>,
    decibels: Option<String>,
    is_exact: bool,
}

#[derive(Serialize)]
struct QuantisedView {
    index: usize,
    given: String,
    scaled: String,
    word: String,
}

/// The first one.
#[derive(Serialize)]
struct OverflowView {
    step: usize,
    stage: Option<usize>,
    places: Vec<usize>,
    line: Option<LineView>,
    /// Whether the flow graph has a place for it.
    is_in_graph: bool,
    /// What the input was multiplied by in a run that still overflowed, and in one that did not.
    failing: f64,
    passing: Option<f64>,
    /// The bits that the second takes from each word.
    bits: Option<u32>,
}

#[derive(Serialize)]
struct OutputView {
    index: usize,
    word: String,
    /// Times the divisor.
    restored: String,
    /// What that stands for, or in an inverse what the word does.
    fraction: String,
    error: String,
}

/// Spells words, and what they stand for.
#[derive(Clone, Copy)]
struct Speaker<'a> {
    show: Presenter<'a>,
    model: Model,
}

/// The signal has `given` samples before its padding. `has_steps` says whether the page shows them.
pub(super) fn view(work: &FixedWork, given: usize, has_steps: bool, show: Presenter<'_>) -> FixedView {
    let (model, run) = (work.model, work.run());
    let speaker = Speaker { show, model };
    let is_real_input = work.input.iter().all(|word| word.im() == 0.0);
    let full_tone = (model.one() as f64 * given as f64 / work.divisor as f64) / if is_real_input { 2.0 } else { 1.0 };
    let accuracy = Accuracy::of(work.ideal.iter().map(Number::value).zip(work.output.iter().map(Number::value)));
    let (largest_error_at, largest_error) =
        work.errors().enumerate().reduce(|a, b| if b.1 > a.1 + 1e-6 { b } else { a }).unwrap_or_default();
    let is_lost =
        |(own, ideal): &(&Number, &Number)| own.magnitude() == 0.0 && (0.01..1.0).contains(&ideal.magnitude());
    let ends = [work.input.first(), work.input.last()];
    FixedView {
        name: model.fixed(),
        maker: model.maker(),
        textbook: if let Model::Textbook(settings) = model { Some(settings) } else { None },
        is_real: model.is_real(),
        size: run.size(),
        is_dif: run.is_dif(),
        radices: run.schedule.radices(),
        most_legs_shown: fixed::MOST_LEGS_SHOWN,
        bits: model.bits(),
        one: model.one(),
        divisor: work.divisor,
        divisor_bits: work.divisor.is_power_of_two().then(|| work.divisor.ilog2()),
        shifts: work.shifts,
        full_tone: to_digits(full_tone, 10).to_string(),
        round_trip: fixed::round_trip(work).map(|own| RatioView { decibels: decibels(own), is_exact: own.is_exact() }),
        tone: tone(work, is_real_input, full_tone),
        is_real_input,
        has_complex_ends: model.is_real() && ends.into_iter().flatten().any(|word| word.im() != 0.0),
        quantising: work.fractions.as_ref().map(|fractions| speaker.quantising(fractions, &work.input)),
        steps: speaker.steps(work, has_steps),
        overflows: work.overflows(),
        overflow: speaker.overflow(work),
        rows: show.notable(&work.output).into_iter().map(|index| speaker.output(work, index)).collect(),
        decibels: decibels(accuracy),
        is_exact: accuracy.is_exact(),
        largest_error: if largest_error < 100.0 { to_digits(largest_error, 2) } else { largest_error.round() }
            .to_string(),
        largest_error_at,
        lost: work.output.iter().zip(&*work.ideal).filter(is_lost).count(),
    }
}

/// The strongest bin that a tone could have, where the words can be trusted.
fn tone(work: &FixedWork, is_real_input: bool, full_tone: f64) -> Option<ToneView> {
    let bins = if is_real_input { 1..work.plan.size.div_ceil(2) } else { 0..work.plan.size };
    let sizes = bins.filter(|_| !work.plan.is_inverse() && work.overflows() == 0);
    let (bin, size) = sizes.map(|bin| (bin, work.output[bin].magnitude())).rev().max_by(|a, b| a.1.total_cmp(&b.1))?;
    let magnitude = ((10.0 * size).round() / 10.0).to_string();
    (size > 0.0).then(|| ToneView { bin, magnitude, amplitude: significant(size / full_tone, 3) })
}

fn decibels(accuracy: Accuracy) -> Option<String> {
    // Adding zero takes the minus off a zero.
    accuracy.decibels().map(|ratio| format!("{:.1}", (10.0 * ratio).round() / 10.0 + 0.0))
}

impl Speaker<'_> {
    fn word(self, word: &Number) -> String {
        self.show.speller.spell(word, Script::Text).bare
    }

    /// With at least so many decimals, but for any zeros at the end.
    fn decimal(self, value: Complex64, decimals: u32) -> String {
        let mut speller = self.show.speller.unscaled().with_at_least(decimals as u8);
        speller.decimals.trims = true;
        speller.decimal(value, Script::Text).bare
    }

    fn fraction(self, (re, im): (f64, f64)) -> String {
        let decimals = (self.model.one().ilog10() + 1).min(MOST_DECIMALS);
        self.decimal(Complex64::new(re, im) / self.model.one() as f64, decimals)
    }

    fn quantising(self, fractions: &[Number], words: &[Number]) -> QuantisingView {
        let scaled = |index: usize| fractions[index].value() * self.model.one() as f64;
        let row = |index: usize| QuantisedView {
            index,
            given: self.decimal(fractions[index].value(), self.model.one().ilog10() + 2),
            scaled: self.decimal(scaled(index), 2),
            word: self.word(&words[index]),
        };
        let accuracy = Accuracy::of((0..fractions.len()).map(|index| (scaled(index), words[index].value())));
        let rows = (0..self.show.count(fractions.len())).map(row).collect();
        QuantisingView { rows, decibels: decibels(accuracy), is_exact: accuracy.is_exact() }
    }

    fn overflow(self, work: &FixedWork) -> Option<OverflowView> {
        let (step, piece) = work.first_overflow()?;
        let headroom = fixed::headroom(work);
        Some(OverflowView {
            step: 1 + work.steps.iter().take_while(|step| step.overflows == 0).count(),
            stage: if let Move::Stage(number) = step.kind { Some(number) } else { None },
            places: piece.places.clone(),
            line: piece.first_unfit().map(|line| self.line(line)),
            is_in_graph: matches!(step.kind, Move::Stage(_) | Move::Double),
            failing: headroom.failing,
            passing: headroom.passing,
            bits: headroom.passing.map(|factor| (-libm::log2(factor)).ceil() as u32),
        })
    }

    fn output(self, work: &FixedWork, index: usize) -> OutputView {
        let (own, ideal) = (&work.output[index], &work.ideal[index]);
        let (word, error) = (own.word().unwrap_or(Word::ZERO), own.value() - ideal.value());
        let gain = if work.plan.is_inverse() { 1.0 } else { work.divisor as f64 };
        OutputView {
            index,
            word: self.word(own),
            fraction: self.fraction((own.re() * gain, own.im() * gain)),
            restored: self.show.speller.whole(widened(word) * i128::from(work.divisor)).bare,
            error: if magnitude(error) < 1e-5 { "0".to_owned() } else { self.decimal(error, 2) },
        }
    }
}
