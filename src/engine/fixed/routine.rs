//! What a model of fixed point has to say for itself, and what the models share.

use std::f64::consts::TAU;
use std::panic::RefUnwindSafe;

use super::pad::{Pad, Term};
use crate::number::{DiscArithmetic, Ring, Word};
use crate::options::Sign;
use crate::schedule::StagePlan;
use crate::trace::UNIT;

/// The arithmetic of a complex FFT.
pub(super) trait Routine: Send + Sync + RefUnwindSafe {
    /// The twiddle factor of the leg at this `index`, as the butterfly has it.
    fn twiddle(&self, stage: &StagePlan, index: usize) -> Word;

    /// How far a stage shifts, where that depends on the array `before` it. `overflows` tries a shift.
    fn shift(&self, _before: &[Word], _overflows: &dyn Fn(u32) -> bool) -> u32 {
        0
    }

    fn divisor(&self, stage: &StagePlan, shift: u32) -> u64;

    fn butterfly<'p>(&self, pad: &'p Pad<'p>, site: Site<'_>);
}

/// The arithmetic between a real signal's bins 0 to N/2 and the spectrum of its samples taken in pairs.
pub(super) trait RealPass: Send + Sync + RefUnwindSafe {
    /// They are numbered from 0.
    fn pieces(&self) -> usize;

    fn untangle<'p>(&self, pad: &'p Pad<'p>, bin: usize);

    fn tangle<'p>(&self, pad: &'p Pad<'p>, bin: usize);
}

/// One butterfly of a stage.
#[derive(Clone, Copy)]
pub(super) struct Site<'a> {
    pub stage: &'a StagePlan,
    pub top: usize,
    pub shift: u32,
}

impl Site<'_> {
    pub fn place(self, leg: usize) -> usize {
        self.top + leg * self.stage.gap
    }

    /// The legs of a butterfly that has up to four.
    pub fn read<'p, const LEGS: usize>(self, pad: &'p Pad<'p>) -> [Term<'p>; LEGS] {
        std::array::from_fn(|leg| pad.read(["a", "b", "c", "d"][leg], self.place(leg)))
    }

    /// Output number `output` of the small DFT.
    pub fn write(self, output: usize, term: Term<'_>) {
        term.write(format_args!("y{output}"), self.place(self.stage.output_at(output)));
    }
}

/// The powers of a root of unity, as words.
pub(super) struct Table {
    pub exponent: Sign,
    /// Each power's cosine and sine, without the exponent's sign.
    entries: Vec<Word>,
}

impl Table {
    /// `entry` gives the cosine and the sine of a power.
    pub fn new(size: usize, exponent: Sign, entry: impl Fn(usize) -> [i64; 2]) -> Self {
        Self { exponent, entries: (0..size).map(entry).map(|[cos, sin]| Word::new(cos, sin)).collect() }
    }

    /// `factor` gives the two parts of a power, with the exponent's sign. So each sign may round for itself.
    pub fn of_factors(size: usize, exponent: Sign, factor: impl Fn(usize) -> [i64; 2]) -> Self {
        let entry = |[re, im]: [i64; 2]| [re, if exponent == Sign::Negative { -im } else { im }];
        Self::new(size, exponent, |power| entry(factor(power)))
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    /// The power that the leg at this `index` takes.
    pub fn power(&self, stage: &StagePlan, index: usize) -> usize {
        stage.power(index) * (self.len() / stage.root_order())
    }

    pub fn word(&self, power: usize) -> Word {
        if self.exponent == Sign::Negative { self.entries[power].conj() } else { self.entries[power] }
    }

    pub fn factor<'p>(&self, pad: &'p Pad<'p>, power: usize) -> Term<'p> {
        pad.constant(self.word(power), || [format!("W[{power}]"), exponential(self.exponent, power, self.len())])
    }

    /// Its cosine and its sine.
    pub fn parts<'p>(&self, pad: &'p Pad<'p>, power: usize) -> [Term<'p>; 2] {
        let Word { re, im } = self.entries[power];
        [("C", "cos", re), ("S", "sin", im)].map(|(letter, function, part)| {
            let describe = || [format!("{letter}[{power}]"), format!("{function}(2*pi*{power}/{})", self.len())];
            pad.constant(part.into(), describe)
        })
    }
}

pub(super) fn exponential(sign: Sign, power: usize, order: usize) -> String {
    format!("exp({}2*pi*{UNIT}*{power}/{order})", if sign == Sign::Negative { "-" } else { "" })
}

/// The cosine and the sine of so many steps round a circle, exact at each quarter.
pub(super) fn folded(power: usize, order: usize) -> [f64; 2] {
    let root = DiscArithmetic.root(power, order).centre;
    [root.re, root.im]
}

/// The same as a program has them that does not look for symmetry.
pub(super) fn unfolded(power: usize, order: usize) -> [f64; 2] {
    let angle = TAU * power as f64 / order as f64;
    [libm::cos(angle), libm::sin(angle)]
}
