//! Bins as the amplitudes that they stand for.

use super::lobes;
use super::probe::Probe;
use crate::number::{Number, magnitude};
use crate::options::Sign;
use crate::parallel;
use crate::trace::Trace;

/// Amplitudes in order of frequency, without what the signal's mean puts into them. Those of a real signal are
/// one-sided: they start from frequency zero, and each stands for its mirror too.
pub(crate) struct Levels {
    /// How many steps the first is from frequency zero.
    pub first: isize,
    /// In cycles per sample.
    pub step: f64,
    pub amplitudes: Vec<f64>,
}

impl Levels {
    /// Those of the page's own transform, whose whole `output` this is.
    pub(super) fn new(trace: &Trace, output: &[Number], is_real: bool) -> Self {
        let (size, given, asked) = (trace.size() as isize, trace.signal.given, trace.spec.shape.preparing());
        let scale = trace.work.plan().scale();
        let weight = trace.signal.preparation.taper.as_ref().map_or(given as f64, |taper| taper.sum.re());
        let period = asked.window_period(given);
        // A window that fits the transform exactly has only as many bins as it has cosines.
        let reach = match asked.removes_mean {
            true => 0,
            false if period == trace.size() && given == period => asked.window.hundredths().len(),
            false => usize::MAX,
        };
        let first = if is_real { 0 } else { -((size - 1) / 2) };
        // The mean under the window. The plain one has a tone's leakage in it, which the window has taken out.
        let mean = output[0].value() / scale / weight;
        let amplitude = |at: usize| {
            let cycles = first + at as isize;
            let bin = if trace.spec.method.sign == Sign::Negative { cycles } else { -cycles }.rem_euclid(size) as usize;
            let mut value = output[bin].value() / scale / weight;
            if cycles.unsigned_abs() < reach {
                let in_given = cycles as f64 * given as f64 / size as f64;
                value -= mean * (lobes::of_window(asked.window, given as f64, period as f64, in_given) / weight);
            }
            magnitude(value) * if is_real && cycles > 0 && 2 * cycles < size { 2.0 } else { 1.0 }
        };
        Self {
            first,
            step: 1.0 / size as f64,
            amplitudes: parallel::tabulate((size / 2 - first + 1) as usize, amplitude),
        }
    }

    /// Those in which the peaks were sought, whose samples were divided by `unit`.
    pub(super) fn of_probe(probe: &Probe, unit: f64) -> Self {
        let amplitudes = probe.cells().map(|cell| (probe.power(cell) / probe.power_of(1.0)).sqrt() * unit).collect();
        Self { first: *probe.cells().start(), step: probe.cycles(1) / probe.length, amplitudes }
    }

    /// That of the amplitude at this `index`, in cycles per sample.
    pub fn frequency(&self, index: usize) -> f64 {
        (self.first + index as isize) as f64 * self.step
    }

    /// Each frequency with its amplitude.
    pub(super) fn bins(&self) -> impl Iterator<Item = (f64, f64)> + Clone {
        self.amplitudes.iter().enumerate().map(|(index, &amplitude)| (self.frequency(index), amplitude))
    }

    /// The highest from the last at or below the frequency `low` to the first at or above `high`.
    pub fn highest(&self, low: f64, high: f64) -> f64 {
        let place = |steps: f64| (steps as isize - self.first).max(0) as usize;
        let (from, to) = (place((low / self.step).floor()), place((high / self.step).ceil()));
        self.amplitudes.iter().take(to + 1).skip(from).copied().fold(0.0, f64::max)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::options::{Transform, Window};

    #[test]
    fn leaving_out_the_mean_adds_no_peak_at_frequency_zero() {
        for (offset, size) in [(0, 512), (40, 512), (40, 1024)] {
            let signal = format!("{offset} + sin(2*pi*100.5n/512), N = 512").parse().unwrap();
            let options = Transform { window: Window::Hann, size: Some(size), ..Transform::default() };
            let trace = crate::trace(&signal, &options).unwrap();
            let levels = Levels::new(&trace, trace.output(), true);
            assert!(levels.highest(0.0, 0.01) < 1e-5, "{offset}, {size}");
            assert!(levels.highest(0.19, 0.2) > 0.8);
        }
    }
}
