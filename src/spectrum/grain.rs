//! How finely the samples are written. Their rounding can make tones that were never measured.

use crate::number::Number;

/// Its sizes are in the unit of the samples' largest.
pub(super) struct Grain {
    /// The most that floating point has taken any sample off.
    pub error: f64,
    /// What the samples were rounded to, or zero.
    step: f64,
    /// The height in a spectrum of the noise that such rounding usually makes.
    noise: f64,
    /// Of the samples, from the first.
    range: f64,
}

impl Grain {
    pub fn new(samples: &[Number], integer_bits: Option<u16>, unit: f64, range: f64) -> Self {
        let divides = |step: &f64| {
            let is_multiple = |x: f64| (x / step - (x / step).round()).abs() < 1e-4;
            samples.iter().all(|sample| is_multiple(sample.re()) && is_multiple(sample.im()))
        };
        let step = match integer_bits {
            Some(bits) => libm::exp2(1.0 - f64::from(bits)),
            None => [1.0, 1e-1, 1e-2, 1e-3, 1e-4, 1e-5].into_iter().find(divides).unwrap_or(0.0),
        } / unit;
        // With only a few levels, as in a square wave, the steps are the signal.
        let step = if 25.0 * step < range { step } else { 0.0 };
        let error = samples.iter().map(|sample| sample.float().error() / unit).fold(0.0, f64::max);
        Self { error, step, noise: step / (2.0 * samples.len() as f64).sqrt(), range }
    }

    /// The least amplitude that is sure to be no artefact, beside noise of this height. With less noise than its own,
    /// rounding has repeated with the signal, and made tones of up to 2/π steps.
    pub fn faintest(&self, noise: f64) -> f64 {
        let of_steps = if noise < self.noise / 2.0 { self.step * std::f64::consts::FRAC_2_PI } else { 0.0 };
        of_steps.max(4.0 * self.error + 1e-9 * self.range)
    }
}
