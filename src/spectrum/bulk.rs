//! Where a signal's power lies, how it slopes and when it comes. Noise has these too, so they need no peak.

use num_complex::Complex64;

use super::levels::Levels;
use super::probe::Probe;

/// The share of the power that is left out at each end of a stretch.
const TAIL: f64 = 0.1;
/// The slope starts at this many cycles, since an octave of fewer bins is too noisy.
const FEWEST_CYCLES: f64 = 8.0;
const FEWEST_OCTAVES: usize = 4;
/// The most that an octave may be off a straight slope, in dB.
const MOST_BEND: f64 = 3.0;

pub(crate) struct Bulk {
    /// The frequencies that have most of the power between them, in cycles per sample.
    pub band: [f64; 2],
    /// The samples that do, if they are under half of those that would in an even signal.
    pub time: Option<[usize; 2]>,
    pub slope: Option<Slope>,
}

/// A straight line through the power of each octave, in dB.
pub(crate) struct Slope {
    pub per_octave: f64,
    /// Where it starts and ends, in cycles per sample.
    pub band: [f64; 2],
}

impl Bulk {
    /// The `probe` is of the `samples`.
    pub(super) fn of(levels: &Levels, probe: &Probe, samples: &[Complex64]) -> Option<Self> {
        let highest = levels.amplitudes.iter().copied().fold(f64::MIN_POSITIVE, f64::max);
        let bins = middle(levels.amplitudes.iter().map(|amplitude| (amplitude / highest) * (amplitude / highest)))?;
        let mean = samples.iter().sum::<Complex64>() / samples.len() as f64;
        let time = middle(samples.iter().map(|sample| (sample - mean).norm_sqr()));
        let is_brief = |[start, end]: &[usize; 2]| ((end - start) as f64) < (0.5 - TAIL) * samples.len() as f64;
        Some(Self { band: bins.map(|at| levels.frequency(at)), time: time.filter(is_brief), slope: slope(probe) })
    }
}

/// The first and the last index of the stretch that has all of the `powers` but their tails.
fn middle(powers: impl Iterator<Item = f64> + Clone) -> Option<[usize; 2]> {
    let total = Some(powers.clone().sum::<f64>()).filter(|&total| total > 0.0)?;
    let mut sums =
        powers.scan(0.0, |sum, power| Some(std::mem::replace(sum, *sum + power) + power)).enumerate().peekable();
    let mut reaching = |share: f64| {
        while sums.next_if(|&(_, sum)| sum < share * total).is_some() {}
        Some(sums.peek()?.0)
    };
    Some([reaching(TAIL)?, reaching(1.0 - TAIL)?])
}

/// Of a real signal, if one line fits all its octaves. They count down from a quarter of the rate, as filters bend
/// the last one.
fn slope(probe: &Probe) -> Option<Slope> {
    let edges = std::iter::successors(Some(probe.cells().end() / 2), |cell| Some(cell / 2));
    let edges: Vec<_> = edges.take_while(|&cell| probe.cycles(cell) >= FEWEST_CYCLES).collect();
    let level = |edge: &[isize]| {
        10.0 * libm::log10((edge[1]..edge[0]).map(|cell| probe.power(cell)).sum::<f64>() / (edge[0] - edge[1]) as f64)
    };
    let levels: Vec<_> = edges.windows(2).map(level).collect();
    if !probe.is_real || levels.len() < FEWEST_OCTAVES {
        return None;
    }
    let count = levels.len() as f64;
    let points = || levels.iter().enumerate().map(|(at, &level)| ((count - 1.0) / 2.0 - at as f64, level));
    let mean = levels.iter().sum::<f64>() / count;
    let per_octave = points().map(|(x, y)| x * y).sum::<f64>() / points().map(|(x, _)| x * x).sum::<f64>();
    let is_straight = points().all(|(x, y)| (y - mean - per_octave * x).abs() <= MOST_BEND);
    let band = [edges[edges.len() - 1], edges[0]].map(|cell| probe.cycles(cell) / probe.length);
    is_straight.then_some(Slope { per_octave, band })
}
