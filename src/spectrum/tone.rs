//! A steady tone, fitted by least squares to the cells round a peak.

use num_complex::Complex64;

use super::lobes::hann;
use super::probe::Probe;
use crate::number::magnitude;

/// A tone of fewer cycles overlaps the lobes of a constant and a ramp, so those are fitted with it.
const SLOW: f64 = 5.0;

#[derive(Clone, Copy)]
pub(super) struct Tone {
    pub cycles: f64,
    /// Of the spectra in [`shapes`]. The real and the imaginary parts are fitted apart.
    weights: [Complex64; 3],
}

impl Tone {
    /// The tone that best explains what is left near this `cell`.
    pub fn fit(probe: &Probe, cell: isize) -> Self {
        let (guess, nyquist) = (probe.cycles(cell), probe.length / 2.0);
        let cells = if guess.abs() < SLOW { probe.around(0.0, guess.abs() + 2.0) } else { probe.around(guess, 2.0) };
        let seen: Vec<_> = cells.map(|cell| (probe.cycles(cell), probe.left(cell))).collect();
        let at = |cycles| Self::at(cycles, guess.abs() < SLOW, probe, &seen);
        // The trend takes a bite from the low side of a very slow tone, and so moves its top.
        let low = if guess.abs() < 2.5 { 0.5 } else { guess.abs() - 1.0 };
        let high = if probe.is_real { (guess + 1.0).min(nyquist - 0.25) } else { guess.abs() + 1.0 };
        let (tone, misfit) = at(least_between(low, high, |cycles| at(cycles.copysign(guess)).1).copysign(guess));
        // Beside its own mirror, a tone's amplitude and phase are hard to tell apart.
        let fastest = (probe.is_real && guess + 1.0 > nyquist).then(|| at(nyquist));
        fastest.filter(|(_, other)| *other < 4.0 * misfit + 1e-3 * probe.power(cell)).map_or(tone, |(tone, _)| tone)
    }

    /// The best tone of this frequency, and the sum of the squares that it leaves.
    fn at(cycles: f64, is_slow: bool, probe: &Probe, seen: &[(f64, Complex64)]) -> (Self, f64) {
        let rows: Vec<_> = seen.iter().map(|&(at, _)| shapes(probe, cycles, is_slow, at)).collect();
        let [(re, re_left), (im, im_left)] = [|z: Complex64| z.re, |z: Complex64| z.im].map(|part| {
            let column = |shape: usize| rows.iter().map(|row| part(row[shape])).collect();
            least_squares(seen.iter().map(|&(_, value)| part(value)).collect(), [0, 1, 2].map(column))
        });
        (Self { cycles, weights: [0, 1, 2].map(|shape| Complex64::new(re[shape], im[shape])) }, re_left + im_left)
    }

    pub fn amplitude(self) -> f64 {
        magnitude(self.weights[0])
    }

    /// Takes `share` times this tone out of the cells in which it could pass for one of the amplitude `least`.
    pub fn subtract(self, share: f64, least: f64, probe: &mut Probe) {
        let largest = self.weights.into_iter().map(magnitude).fold(0.0, f64::max);
        // The window's side lobes fall with the cube of the distance. Those beyond this are a hundredth of `least`.
        let reach = 2.0 * SLOW + libm::cbrt(32.0 * largest / least).min(100.0);
        let is_slow = self.weights[1..].iter().any(|&weight| weight != Complex64::ZERO);
        for cell in probe.around(self.cycles, reach) {
            let terms = shapes(probe, self.cycles, is_slow, probe.cycles(cell)).into_iter().zip(self.weights);
            let value: Complex64 =
                terms.map(|(shape, weight)| Complex64::new(shape.re * weight.re, shape.im * weight.im)).sum();
            probe.subtract(cell, value * share);
        }
    }
}

/// The spectra, `at` one frequency, of a tone of so many `cycles`, of a constant and of a ramp. Each has the shape
/// of a real part, and that of an imaginary part.
fn shapes(probe: &Probe, cycles: f64, is_slow: bool, at: f64) -> [Complex64; 3] {
    const STEP: f64 = 1e-4;
    let (lobe, both) = (|distance| hann(probe.length, distance), |shape| Complex64::new(shape, shape));
    let tone = match probe.is_real {
        true => (both(lobe(at - cycles)) + Complex64::new(1.0, -1.0) * lobe(at + cycles)) / 2.0,
        false => both(lobe(at - cycles)),
    };
    let trend = if is_slow { [lobe(at), (lobe(at + STEP) - lobe(at - STEP)) / (2.0 * STEP)] } else { [0.0; 2] };
    [tone, both(trend[0]), both(trend[1])]
}

/// The weights with which the `columns` come closest to the `target`, and the sum of the squares that is left. A
/// column that adds next to nothing to those after it gets no weight.
fn least_squares<const N: usize>(mut target: Vec<f64>, mut columns: [Vec<f64>; N]) -> ([f64; N], f64) {
    let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
    let (mut weights, mut shares) = ([0.0; N], [[0.0; N]; N]);
    for last in (0..N).rev() {
        let column = std::mem::take(&mut columns[last]);
        let square = dot(&column, &column);
        if square < 1e-6 {
            continue;
        }
        let project_out = |other: &mut Vec<f64>| {
            let share = dot(other, &column) / square;
            other.iter_mut().zip(&column).for_each(|(other, own)| *other -= share * own);
            share
        };
        weights[last] = project_out(&mut target);
        (0..last).for_each(|earlier| shares[last][earlier] = project_out(&mut columns[earlier]));
    }
    for at in 0..N {
        weights[at] -= dot(&shares[at][..at], &weights[..at]);
    }
    (weights, dot(&target, &target))
}

/// Where a function with one valley is least, by golden sections.
fn least_between(mut low: f64, mut high: f64, function: impl Fn(f64) -> f64) -> f64 {
    let golden = (5f64.sqrt() - 1.0) / 2.0;
    let mut best = low + golden * (high - low);
    let mut least = function(best);
    while high - low > 1e-6 {
        let trial = if best - low > high - best { low + golden * (best - low) } else { high - golden * (high - best) };
        let value = function(trial);
        let worse = if value < least { std::mem::replace(&mut best, trial) } else { trial };
        least = least.min(value);
        if worse < best { low = worse } else { high = worse }
    }
    best
}
