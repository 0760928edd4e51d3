//! One transform in fixed point: its steps, what they lose, and the integer arithmetic of their butterflies.

use num_complex::Complex64;
use serde::Serialize;

use super::{Dft, Plan, Run, SharedArray};
use crate::number::{Number, Wide, magnitude};
use crate::options::Model;
use crate::spell::Speller;

/// Stands for the imaginary unit in a formula, until the notation is known.
pub(crate) const UNIT: &str = "ⅈ";

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct FixedWork {
    pub model: Model,
    /// Of the whole transform.
    pub plan: Plan,
    /// The input as it was given, unless that was in words.
    pub fractions: Option<SharedArray>,
    pub input: SharedArray,
    /// The complex FFT. In a real transform it has half the length.
    pub dft: Dft,
    pub steps: Vec<FixedStep>,
    pub output: SharedArray,
    /// What floating point makes of the same words, on the scale of the output.
    pub ideal: SharedArray,
    /// What the output falls short of the plain sums by.
    pub divisor: u64,
    /// How many times the values were halved, where that depends on them and so has to be told to the caller.
    pub shifts: Option<u32>,
}

/// One pass over the work array.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case", tag = "kind", content = "stage")]
pub(crate) enum Move {
    /// Each two real samples become one complex value.
    Pack,
    /// Half of a real signal's spectrum becomes the spectrum of those values.
    Tangle,
    /// Into the order that the first stage needs.
    Scramble,
    /// By its number, from 1.
    Stage(usize),
    /// Makes up for stages that have halved once too often.
    Double,
    /// Out of the order that the last stage leaves.
    Unscramble,
    /// The reverse of `Tangle`.
    Untangle,
    /// Makes up for a `Tangle` that has halved once too often.
    Restore,
    Unpack,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct FixedStep {
    pub kind: Move,
    /// None for a stage, whose array the run derives.
    pub after: Option<SharedArray>,
    /// What this step and the earlier ones divide by.
    pub divisor: u64,
    pub overflows: usize,
    /// Against the same steps in floating point.
    pub accuracy: Accuracy,
    /// Its first piece that overflows, or else a typical one. A step that only moves values has none.
    pub example: Option<Piece>,
}

/// The power of some values, and of their errors.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(crate) struct Accuracy {
    pub signal: f64,
    pub noise: f64,
}

/// The arithmetic of one butterfly, or of one bin or value in another step.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Piece {
    /// The positions that it writes.
    pub places: Vec<usize>,
    /// Empty for a butterfly with too many legs to show.
    pub lines: Vec<Line>,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Line {
    pub part: LinePart,
    /// Empty where later lines repeat its formula.
    pub name: String,
    /// Much as in C, but with complex numbers.
    pub formula: String,
    /// If its last operation is a shift: what was shifted, and what that has beyond the result shifted back.
    pub shift: Option<[Wide; 2]>,
    /// What it came to, if that did not fit.
    pub unfit: Option<Wide>,
    pub value: Wide,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case", tag = "part", content = "place")]
pub(crate) enum LinePart {
    /// From this position.
    Input(usize),
    /// From a table.
    Constant,
    Between,
    /// To this position.
    Output(usize),
}

impl Move {
    pub fn computes(self) -> bool {
        !matches!(self, Self::Pack | Self::Unpack | Self::Scramble | Self::Unscramble)
    }
}

impl FixedWork {
    pub fn run(&self) -> &Run {
        self.dft.fft_of_input()
    }

    /// The array that the step at this index starts from, or with the number of steps the output.
    pub fn before(&self, step: usize) -> &[Number] {
        match self.steps[..step].last() {
            Some(&FixedStep { kind: Move::Stage(number), .. }) => self.run().array_after(number),
            last => last.and_then(|last| last.after.as_ref()).unwrap_or(&self.input),
        }
    }

    /// What the step at this index divides by. It is 0 for one that doubles.
    pub fn own_divisor(&self, step: usize) -> u64 {
        self.steps[step].divisor / self.steps[..step].last().map_or(1, |last| last.divisor)
    }

    pub fn overflows(&self) -> usize {
        self.steps.iter().map(|step| step.overflows).sum()
    }

    pub fn first_overflow(&self) -> Option<(&FixedStep, &Piece)> {
        self.steps.iter().find(|step| step.overflows > 0).and_then(|step| Some((step, step.example.as_ref()?)))
    }

    /// How far each output is from the ideal one.
    pub fn errors(&self) -> impl Iterator<Item = f64> {
        let errors = self.output.iter().zip(&*self.ideal).map(|(own, ideal)| magnitude(own.value() - ideal.value()));
        // Floating point has errors too.
        errors.map(|error| if error < 1e-5 { 0.0 } else { error })
    }
}

impl Accuracy {
    /// From each ideal value and the one that stands for it.
    pub fn of(pairs: impl Iterator<Item = (Complex64, Complex64)>) -> Self {
        pairs.fold(Self::default(), |Self { signal, noise }, (ideal, own)| Self {
            signal: signal + ideal.norm_sqr(),
            noise: noise + (own - ideal).norm_sqr(),
        })
    }

    /// The signal-to-noise ratio. None if there is no signal, or no error but that of floating point.
    pub fn decibels(self) -> Option<f64> {
        (self.signal > 0.0 && !self.is_exact()).then(|| 10.0 * libm::log10(self.signal / self.noise))
    }

    pub fn is_exact(self) -> bool {
        self.noise <= 1e-27 * self.signal
    }
}

impl Piece {
    pub fn first_unfit(&self) -> Option<&Line> {
        self.lines.iter().find(|line| line.unfit.is_some())
    }

    /// The position whose value overflows first, or all of them if it is a value on the way.
    pub fn overflowed(&self) -> &[usize] {
        match self.first_unfit() {
            Some(Line { part: LinePart::Output(place), .. }) => std::slice::from_ref(place),
            _ => &self.places,
        }
    }
}

impl Line {
    pub fn formula(&self, speller: Speller) -> String {
        self.formula.replace(UNIT, speller.notation.unit())
    }

    /// All that stands before its value.
    pub fn working(&self, speller: Speller) -> String {
        match self.part {
            LinePart::Input(_) | LinePart::Constant => self.name.clone(),
            _ if self.name.is_empty() => self.formula(speller),
            _ => format!("{} = {}", self.name, self.formula(speller)),
        }
    }
}
