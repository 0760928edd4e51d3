//! One transform in fixed point: its steps, and what they lose.

use num_complex::Complex64;
use serde::Serialize;

use super::{Dft, Piece, Plan, Run, SharedArray};
use crate::number::{Number, magnitude};
use crate::options::Model;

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
