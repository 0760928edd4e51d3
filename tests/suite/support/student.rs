//! A student's radix-2 FFT, which shares nothing with fftwalk's.

use std::f64::consts::TAU;

use super::{C, Random, Run, run, typed};

type Butterfly = fn(C, C) -> (C, C);

/// The ways in which the work can go wrong.
#[derive(Clone, Default)]
pub struct Student {
    pub dif: bool,
    /// The decimals of the twiddle factors, and of all else that is written down.
    pub decimals: (i32, i32),
    pub conjugates: bool,
    pub skips_reordering: bool,
    pub splits_once: bool,
    /// An amount that is added by mistake, after a stage and at an index.
    pub slip: Option<(usize, usize, C)>,
    /// The stage and the lower index of a butterfly whose twiddle factor is a quarter turn off.
    pub wrong_twiddle: Option<(usize, usize)>,
    /// Their own twiddle factor, from its power, the size of its block and the whole length.
    pub twiddle: Option<fn(f64, f64, f64) -> C>,
    pub product: Option<fn(C, C) -> C>,
    /// Their own butterfly, from its two values.
    pub outputs: Option<Butterfly>,
}

pub fn rounded(z: C, decimals: i32) -> C {
    let unit = libm::pow(10.0, decimals.into());
    C::new((z.re * unit).round() / unit, (z.im * unit).round() / unit)
}

pub fn bit_reversed(values: &[C]) -> Vec<C> {
    (0..values.len()).map(|index| values[index.reverse_bits() >> (usize::BITS - values.len().ilog2())]).collect()
}

impl Student {
    pub fn honest(random: &mut Random) -> Self {
        Self { dif: random.below(2) == 0, decimals: (random.pick(&[2, 3]), random.pick(&[1, 2, 3])), ..Self::default() }
    }

    /// The array after each stage, and the answer.
    pub fn work(&self, signal: &[C]) -> (Vec<Vec<C>>, Vec<C>) {
        let reordered = |values: &[C], is_due: bool| match is_due && !self.skips_reordering {
            true if self.splits_once => {
                values.iter().step_by(2).chain(values[1..].iter().step_by(2)).copied().collect()
            }
            true => bit_reversed(values),
            false => values.to_vec(),
        };
        let mut array = reordered(signal, !self.dif);
        let mut stages = Vec::new();
        for stage in 1..=signal.len().ilog2() as usize {
            let gap = if self.dif { signal.len() >> stage } else { 1 << (stage - 1) };
            for top in (0..signal.len()).filter(|index| index & gap == 0) {
                let (power, block) = ((top % gap) as f64, (2 * gap) as f64);
                let twiddle =
                    self.twiddle.map_or(C::cis(-TAU * power / block), |own| own(power, block, signal.len() as f64));
                let twiddle = if self.wrong_twiddle == Some((stage, top + gap)) { -C::I * twiddle } else { twiddle };
                let twiddle = rounded(if self.conjugates { twiddle.conj() } else { twiddle }, self.decimals.0);
                let times = |z: C| rounded(self.product.map_or(twiddle * z, |own| own(twiddle, z)), self.decimals.1);
                let outputs = |a: C, b: C| self.outputs.map_or((a + b, a - b), |own| own(a, b));
                let (a, b) = (array[top], array[top + gap]);
                (array[top], array[top + gap]) =
                    if self.dif { (outputs(a, b).0, times(outputs(a, b).1)) } else { outputs(a, times(b)) };
            }
            if let Some((_, index, amount)) = self.slip.filter(|slip| slip.0 == stage) {
                array[index] += amount;
            }
            array.iter_mut().for_each(|z| *z = rounded(*z, self.decimals.1));
            stages.push(array.clone());
        }
        (stages, reordered(&array, self.dif))
    }

    pub fn hand_in(&self, signal: &[C], answer: &[C], flags: &str) -> Run {
        let algorithm = if self.dif { "dif" } else { "dit" };
        run(&format!("grade '{}' --algorithm {algorithm} --answer '{}' {flags}", typed(signal), typed(answer)))
    }
}
