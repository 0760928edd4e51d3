//! The same steps in floating point, with no shift, to measure the words against.

use num_complex::Complex64;

use crate::engine::run_stage;
use crate::number::{DiscArithmetic, Float, Ring, Word, word_value};
use crate::schedule::Schedule;
use crate::trace::{Accuracy, Move};

pub(super) struct Ideal(Vec<Complex64>);

impl Ideal {
    pub fn new(input: &[Word]) -> Self {
        Self(input.iter().map(|&word| word_value(word)).collect())
    }

    pub fn step(&mut self, kind: Move, schedule: &Schedule) {
        let (values, half) = (&self.0, schedule.size);
        // The spectra of the even and the odd samples, joined or parted by this bin's twiddle factor.
        let mixed = |bin: usize, own: Complex64, mirror: Complex64, unit: Complex64| {
            let twiddle = DiscArithmetic.root(schedule.exponent.turn(bin, 2 * half), 2 * half).centre;
            own + mirror.conj() + unit * twiddle * (own - mirror.conj())
        };
        self.0 = match kind {
            Move::Double | Move::Restore => return,
            Move::Pack => values.chunks(2).map(|pair| Complex64::new(pair[0].re, pair[1].re)).collect(),
            Move::Unpack => values.iter().flat_map(|value| [value.re.into(), value.im.into()]).collect(),
            Move::Scramble => schedule.input.arrange(values),
            Move::Unscramble => schedule.output.restore(values),
            Move::Stage(number) => {
                let mut work: Vec<_> = values.iter().map(|&value| Float::from(value).into()).collect();
                run_stage(&DiscArithmetic, schedule, &schedule.stages[number - 1], &mut work);
                work.iter().map(|disc| disc.centre).collect()
            }
            Move::Untangle => {
                let bin = |bin: usize| mixed(bin, values[bin % half], values[(half - bin) % half], -Complex64::I) / 2.0;
                (0..=half).map(bin).collect()
            }
            Move::Tangle => {
                // In a real signal's spectrum the two ends are real.
                let at = |bin: usize| if bin.is_multiple_of(half) { values[bin].re.into() } else { values[bin] };
                (0..half).map(|bin| mixed(bin, at(bin), at(half - bin), Complex64::I)).collect()
            }
        };
    }

    pub fn divided(&self, divisor: u64) -> impl Iterator<Item = Complex64> {
        self.0.iter().map(move |value| value / divisor as f64)
    }

    /// Of `words` that stand for these values over a `divisor`.
    pub fn accuracy(&self, words: &[Word], divisor: u64) -> Accuracy {
        Accuracy::of(self.divided(divisor).zip(words.iter().map(|&word| word_value(word))))
    }
}
