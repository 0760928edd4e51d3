//! What is in a measurement: its peaks, their harmonics, and its bins as amplitudes.

mod bands;
mod bulk;
mod clicks;
mod grain;
mod harmonics;
mod json;
mod levels;
mod lobes;
mod noise;
mod over_time;
mod peak;
mod probe;
mod search;
mod tone;

pub(crate) use bulk::Bulk;
use grain::Grain;
pub(crate) use levels::Levels;
pub(crate) use peak::Peak;
use probe::Probe;

use crate::number::{Float, peak, to_digits};
use crate::options::Window;
use crate::trace::Trace;
use crate::{engine, parallel};

/// With fewer samples, tones cannot be told from noise.
pub(crate) const FEWEST_SAMPLES: usize = 32;
/// Up to so many cycles, a wandering level can look like a tone.
const FEW_CYCLES: f64 = 6.0;
/// How many of the strongest peaks are listed, and how many more that are no harmonics.
const STRONGEST: usize = 10;
const OTHERS: usize = 4;
/// Noise on a bin can lift it a little over a peak of the same height. This is 1 dB.
const CLEARLY_HIGHER: f64 = 1.122;

/// The findings about a signal. Its frequencies are in cycles for all the given samples.
pub(crate) struct Survey {
    pub is_real: bool,
    pub mean: Float,
    /// Whether the samples are all the same.
    pub is_constant: bool,
    /// Whether they end at another level than they start from.
    pub drifts: bool,
    /// Whether they are far louder at some times than at others.
    pub is_uneven: bool,
    /// The indices of lone samples that dwarf the others. The peaks were sought without them.
    pub clicks: Vec<usize>,
    /// The frequency, in cycles per sample, and the amplitude of the highest bin, if that is above all the peaks and
    /// no part of the first.
    pub summit: Option<(f64, f64)>,
    /// Where the peaks do not tell what is strongest.
    pub bulk: Option<Bulk>,
    /// Those worth listing, from the strongest down.
    pub peaks: Vec<Peak>,
    /// Whether more were found.
    pub has_more: bool,
    pub fundamental: Option<Peak>,
    /// The place among the `peaks` of a strong one that leaks.
    pub leaker: Option<usize>,
    pub levels: Levels,
    /// What a Hann window would make of them, where there is leakage and no window.
    pub tapered: Option<Levels>,
    /// In Hz.
    pub rate: Option<f64>,
    /// Of the given samples.
    pub length: f64,
}

impl Survey {
    /// None unless the trace is the forward transform of enough samples.
    pub fn of(trace: &Trace, rate: Option<f64>) -> Option<Self> {
        let samples = &*trace.signal.preparation.samples;
        let [_, (_, spectrum)] = trace.sides()?;
        if trace.is_convolution() || trace.spec.method.is_inverse() || samples.len() < FEWEST_SAMPLES {
            return None;
        }
        let (first, is_real) = (samples[0].value(), samples.iter().all(|sample| sample.im() == 0.0));
        // Differences from one sample keep their digits on any offset, and in this unit their squares stay in range.
        let unit = peak(samples).max(f64::MIN_POSITIVE);
        let mut changes = parallel::tabulate(samples.len(), |n| samples[n].value() / unit - first / unit);
        let mean = engine::mean(samples);
        let range = changes.iter().map(|z| z.re.abs().max(z.im.abs())).fold(0.0, f64::max);
        let grain = Grain::new(samples, trace.signal.provenance.integer_bits, unit, range);
        let is_constant = range <= 2.0 * grain.error;

        let clicks = if is_constant { Vec::new() } else { clicks::remove(&mut changes) };
        let mut probe = Probe::new(&changes, is_real);
        let mut peaks = search::peaks(&mut probe, &grain);
        sort(&mut peaks, unit);
        let repeating = harmonics::fundamental(&peaks, STRONGEST).or(peaks.first().copied());
        let is_uneven = over_time::is_uneven(&changes, repeating.map_or(f64::MAX, |peak| peak.cycles.abs()));
        if is_uneven {
            let (front, back) = changes.split_at(changes.len() / 2);
            let at_ends = search::peaks(&mut Probe::new(&[back, front].concat(), is_real), &grain);
            peaks = over_time::over_all_time(peaks, at_ends);
            sort(&mut peaks, unit);
        }
        let drifts = !is_constant && over_time::drifts(&changes, range, &peaks);
        peaks.iter_mut().for_each(|peak| peak.amplitude *= unit);

        let fundamental = harmonics::fundamental(&peaks, STRONGEST);
        let is_other =
            |peak: &&Peak| fundamental.is_some_and(|base| harmonics::multiple(peak, &base).is_none_or(|n| n == 1));
        let others = peaks.iter().skip(STRONGEST).filter(is_other).take(OTHERS);
        let listed: Vec<_> = peaks.iter().take(STRONGEST).chain(others).copied().collect();
        let leaker = listed.iter().position(|peak| peak.leaks() && 10.0 * peak.amplitude > listed[0].amplitude);
        let leaks = leaker.is_some() || drifts || (trace.size() > samples.len() && !listed.is_empty());
        let levels = Levels::new(trace, spectrum, is_real);
        let summit = listed.first().and_then(|top| summit(&levels, top, samples.len() as f64));
        let has_bulk = (listed.is_empty() || summit.is_some()) && !is_constant && clicks.is_empty();
        Some(Self {
            bulk: has_bulk.then(|| Bulk::of(&levels, &probe, &changes)).flatten(),
            clicks,
            summit,
            is_real,
            mean,
            is_constant,
            drifts,
            is_uneven: is_uneven && !listed.is_empty(),
            leaker,
            tapered: (leaks && trace.spec.shape.preparing().window == Window::None)
                .then(|| Levels::of_probe(&probe, unit)),
            has_more: peaks.len() > listed.len(),
            peaks: listed,
            fundamental,
            levels,
            rate,
            length: samples.len() as f64,
        })
    }

    /// The samples in one cycle of what repeats, if there are too many cycles to see in a plot of them all.
    pub fn fine_period(&self) -> Option<f64> {
        let cycles = self.fundamental.as_ref().or(self.peaks.first())?.cycles.abs();
        (cycles > 60.0).then(|| self.length / cycles)
    }

    /// In cycles per sample, a frequency beyond all the peaks that show beside the strongest, if it is a low one.
    pub fn reach(&self) -> Option<f64> {
        let least = 0.02 * self.peaks.first()?.amplitude;
        let visible = self.peaks.iter().filter(|peak| peak.amplitude > least);
        let cycles = visible.map(|peak| 1.3 * peak.cycles.abs() + 8.0).fold(0.0, f64::max);
        Some(cycles / self.length).filter(|&reach| reach < 0.3)
    }

    /// The amplitude that the highest of a peak's bins stands for.
    pub fn reading(&self, peak: &Peak) -> f64 {
        let reach = 2.0 * peak.width().unwrap_or(0.0);
        self.levels.highest((peak.cycles - reach) / self.length, (peak.cycles + reach) / self.length)
    }

    /// The frequency, in cycles per sample, and the amplitude of the highest bin, if that is a slow one which
    /// outweighs the peaks and the bins further on.
    pub fn swell(&self) -> Option<(f64, f64)> {
        let (slow, bins) = (FEW_CYCLES / self.length, self.levels.bins());
        let highest = |is_slow: bool| {
            bins.clone().filter(|(at, _)| (at.abs() <= slow) == is_slow).max_by(|a, b| a.1.total_cmp(&b.1))
        };
        let others = self.peaks.iter().map(|peak| peak.amplitude).fold(highest(false)?.1, f64::max);
        highest(true).filter(|&(_, amplitude)| amplitude > 3.0 * others && !self.drifts && !self.is_constant)
    }

    pub fn harmonic(&self, peak: &Peak) -> Option<usize> {
        harmonics::multiple(peak, self.fundamental.as_ref()?)
    }
}

/// The highest of the `levels` away from the `top` peak of so many samples, if it is clearly above that.
fn summit(levels: &Levels, top: &Peak, length: f64) -> Option<(f64, f64)> {
    let reach = 1.5 + 3.0 * top.spread.unwrap_or(0.0);
    // The two ends of a complex signal's spectrum are neighbours.
    let distance = |at: f64| ((at * length - top.cycles + 1.5 * length) % length - 0.5 * length).abs();
    let highest = levels.bins().max_by(|a, b| a.1.total_cmp(&b.1));
    highest.filter(|&(at, amplitude)| amplitude > CLEARLY_HIGHER * top.amplitude && distance(at) > reach)
}

/// From the strongest down. Those that a page shows as equal go by frequency.
fn sort(peaks: &mut [Peak], unit: f64) {
    let shown = |peak: &Peak| to_digits(peak.amplitude * unit, 3);
    peaks.sort_by(|a, b| shown(b).total_cmp(&shown(a)).then(a.cycles.total_cmp(&b.cycles)));
}

/// Where an amplitude of 1 is 0 dB.
pub(crate) fn decibels(amplitude: f64) -> f64 {
    20.0 * libm::log10(amplitude.max(f64::MIN_POSITIVE))
}
