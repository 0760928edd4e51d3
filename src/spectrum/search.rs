//! Finds the peaks: steady tones by fitting them, and whatever else stands out by adding up its power.

use super::FEW_CYCLES;
use super::bands::{self, Band};
use super::grain::Grain;
use super::noise::{Noise, median};
use super::peak::Peak;
use super::probe::Probe;
use super::tone::Tone;

/// A peak that is this much weaker than the strongest, 80 dB, is not sought.
const DEPTH: f64 = 1e-4;
/// The most cells that are fitted because they stand out.
const MOST_TONES: usize = 48;
/// With fewer cycles than this, a tone cannot be told from a bend in the trend.
const SLOWEST: f64 = 0.9;

/// A local maximum, and the tone that fits it.
struct Summit {
    cell: isize,
    stands_out: bool,
    floor: f64,
    tone: Tone,
}

pub(super) fn peaks(probe: &mut Probe, grain: &Grain) -> Vec<Peak> {
    let highest = probe.cells().map(|cell| probe.power(cell)).fold(0.0, f64::max);
    let least = (DEPTH * (highest / probe.power_of(1.0)).sqrt()).max(grain.faintest(f64::INFINITY));
    let candidates = candidates(probe, least);
    let (steady, others): (Vec<_>, Vec<_>) =
        candidates.iter().filter(|each| each.is_peak(probe)).partition(|each| each.is_steady(probe));
    let mut peaks: Vec<_> = steady.into_iter().map(|each| each.peak(probe)).collect();
    let narrow = others.into_iter().map(|each| Band::around(probe, each.cell, each.floor));
    narrow.chain(bands::wide(probe)).for_each(|band| band.add_to(&mut peaks, probe));
    peaks.retain(|peak| peak.amplitude > least.max(grain.faintest(peak.blur * peak.amplitude)));
    peaks
}

/// Takes the tones out of the probe, from the strongest down. A side lobe goes with its tone, and so is passed over.
fn candidates(probe: &mut Probe, least: f64) -> Vec<Summit> {
    let mut found: Vec<Summit> = Vec::new();
    for (cell, stands_out, floor) in maxima(probe, least) {
        if probe.power_left(cell) > probe.power_of(least / 2.0).max(probe.power(cell) / 4.0) {
            let tone = Tone::fit(probe, cell);
            tone.subtract(1.0, least, probe);
            found.push(Summit { cell, stands_out, floor, tone });
        }
    }
    // Each was fitted with the weaker ones still in its way.
    for _ in 0..2 {
        for candidate in &mut found {
            candidate.tone.subtract(-1.0, least, probe);
            candidate.tone = Tone::fit(probe, candidate.cell);
            candidate.tone.subtract(1.0, least, probe);
        }
    }
    found
}

/// The local maxima that stand out, and the few highest even if they do not, since tones can crowd a short spectrum.
fn maxima(probe: &Probe, least: f64) -> Vec<(isize, bool, f64)> {
    let (noise, lowest) = (Noise::new(probe), probe.power_of(least / 2.0));
    let is_top = |&cell: &isize| {
        probe.power(cell) > probe.power(cell - 1).max(lowest) && probe.power(cell) >= probe.power(cell + 1)
    };
    let tops: Vec<_> = probe.cells().filter(is_top).collect();
    let highest = |mut cells: Vec<isize>, count: usize| {
        let downwards = |a: &isize, b: &isize| probe.power(*b).total_cmp(&probe.power(*a)).then(a.cmp(b));
        if cells.len() > count {
            cells.select_nth_unstable_by(count, downwards);
            cells.truncate(count);
        }
        cells.sort_by(downwards);
        cells
    };
    let clear = highest(tops.iter().copied().filter(|&cell| noise.is_exceeded_at(cell)).collect(), MOST_TONES);
    let mut all = highest(tops, (probe.length as usize / 16).min(16));
    all.retain(|cell| !clear.contains(cell));
    let all = highest([all, clear.clone()].concat(), usize::MAX);
    all.into_iter().map(|cell| (cell, clear.contains(&cell), noise.floor(cell))).collect()
}

impl Summit {
    /// The powers that the fits leave within so many `bins`, as shares of this tone's.
    fn left(&self, probe: &Probe, bins: f64) -> impl Iterator<Item = f64> {
        let own = probe.power_of(self.tone.amplitude()).min(2.0 * probe.power(self.cell));
        probe.around(self.tone.cycles, bins).map(move |cell| probe.power_left(cell) / own)
    }

    fn is_peak(&self, probe: &Probe) -> bool {
        let cycles = self.tone.cycles.abs();
        let leaves_under =
            |share: f64, bins: f64| self.left(probe, bins).sum::<f64>() < share * 2.0 * bins * probe.density();
        // A wandering level is strongest at the lowest frequencies, where there are too few cells below to show that.
        let is_no_wander = cycles > FEW_CYCLES || leaves_under(if cycles > 2.5 { 2e-3 } else { 1e-5 }, 4.0);
        cycles > SLOWEST && is_no_wander && (self.stands_out || leaves_under(2e-4, 16.0))
    }

    /// Whether its fit leaves no more than a trace, or than the noise would.
    fn is_steady(&self, probe: &Probe) -> bool {
        let noise = 12.0 * self.floor / probe.power(self.cell);
        !self.stands_out || self.left(probe, 3.0).all(|share| share < noise.max(1e-3))
    }

    fn peak(&self, probe: &Probe) -> Peak {
        let left = median(self.left(probe, 16.0));
        // The fit of a complex tone may pass the Nyquist frequency, and is then a negative one.
        let is_past = self.tone.cycles > probe.length / 2.0 + 1e-4 + left.sqrt();
        let is_before = self.tone.cycles < -probe.length / 2.0;
        let cycles = self.tone.cycles + probe.length * (f64::from(is_before) - f64::from(is_past));
        Peak { cycles, amplitude: self.tone.amplitude(), spread: None, blur: left.sqrt() }
    }
}
