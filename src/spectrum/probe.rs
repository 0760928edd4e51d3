//! The spectrum in which peaks are sought. It is the same whatever window and padding the page has.

use std::f64::consts::PI;
use std::ops::RangeInclusive;

use num_complex::Complex64;

use super::lobes::half_turns;
use crate::{engine, parallel};

/// The spectrum of samples with a Hann window and without their straight-line trend, padded to a power of two.
///
/// A *cell* is one of its values, and may be counted from either end. A *bin* is one cycle in all the samples.
pub(super) struct Probe {
    /// Of the samples.
    pub length: f64,
    pub is_real: bool,
    /// The spectrum, less the tones that have been taken out.
    rest: Vec<Complex64>,
    /// The squared magnitudes before any were.
    powers: Vec<f64>,
}

impl Probe {
    pub fn new(samples: &[Complex64], is_real: bool) -> Self {
        let length = samples.len() as f64;
        let time = |n: usize| (n as f64 + 0.5) / length - 0.5;
        let half = parallel::tabulate(samples.len().div_ceil(2), |n| 0.5 + 0.5 * libm::cos(2.0 * PI * time(n)));
        let weight = |n: usize| half[n.min(samples.len() - 1 - n)];
        let (mut sum, mut moment, mut inertia) = (Complex64::ZERO, Complex64::ZERO, 0.0);
        for (n, sample) in samples.iter().enumerate() {
            sum += sample * weight(n);
            moment += sample * (weight(n) * time(n));
            inertia += weight(n) * time(n) * time(n);
        }
        let (level, rise) = (sum / (length / 2.0), moment / inertia);
        let tapered = |n| samples.get(n).map_or(Complex64::ZERO, |x| (x - level - rise * time(n)) * weight(n));
        let size = samples.len().next_power_of_two();
        let rest =
            if is_real { engine::plain_real_fft(size, |n| tapered(n).re) } else { engine::plain_fft(size, tapered) };
        Self { length, is_real, powers: rest.iter().map(Complex64::norm_sqr).collect(), rest }
    }

    /// Those from the lowest frequency to the highest.
    pub fn cells(&self) -> RangeInclusive<isize> {
        let half = self.rest.len() as isize / 2;
        if self.is_real { 0..=half } else { 1 - half..=half }
    }

    /// The cells in one bin, from 1 to 2.
    pub fn density(&self) -> f64 {
        self.rest.len() as f64 / self.length
    }

    pub fn cycles(&self, cell: isize) -> f64 {
        cell as f64 / self.density()
    }

    /// The cells within so many `bins` of a frequency, each once.
    pub fn around(&self, cycles: f64, bins: f64) -> RangeInclusive<isize> {
        let reach = (bins * self.density()).min(self.rest.len() as f64 / 2.0 - 0.5);
        let centre = cycles * self.density();
        (centre - reach).ceil() as isize..=(centre + reach).floor() as isize
    }

    fn slot(&self, cell: isize) -> usize {
        cell.cast_unsigned() & (self.rest.len() - 1)
    }

    pub fn power(&self, cell: isize) -> f64 {
        self.powers[self.slot(cell)]
    }

    pub fn power_left(&self, cell: isize) -> f64 {
        self.rest[self.slot(cell)].norm_sqr()
    }

    /// The power in the cell at the very top of a tone of this amplitude.
    pub fn power_of(&self, amplitude: f64) -> f64 {
        let height = amplitude * self.length / if self.is_real { 4.0 } else { 2.0 };
        height * height
    }

    /// The sum of the powers in all the cells of a tone, over the square of its amplitude.
    pub fn energy_of_unit_tone(&self) -> f64 {
        1.5 * self.density() * self.power_of(1.0)
    }

    /// What is left in a cell, with time counted from the middle of the samples.
    pub fn left(&self, cell: isize) -> Complex64 {
        self.rest[self.slot(cell)] * self.to_middle(cell)
    }

    pub fn subtract(&mut self, cell: isize, value: Complex64) {
        let (slot, turn) = (self.slot(cell), self.to_middle(cell));
        self.rest[slot] -= value * turn.conj();
    }

    fn to_middle(&self, cell: isize) -> Complex64 {
        half_turns(cell as f64 * (self.length - 1.0) / self.rest.len() as f64)
    }
}
