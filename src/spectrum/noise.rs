//! Tells a peak from noise, by how far it rises over the median of the cells on each side.

use super::probe::Probe;

/// The share of signals of white noise in which some cell may pass for a peak.
const FALSE_ALARMS: f64 = 1e-3;
/// The cells that a peak is compared with lie between these distances from it, in bins.
const NEAREST: f64 = 2.5;
const FARTHEST: f64 = 34.0;

pub(super) struct Noise<'a> {
    probe: &'a Probe,
    /// By the number of cells that the median is of, how many times larger a peak's power must be.
    ratios: Vec<f64>,
}

impl<'a> Noise<'a> {
    pub fn new(probe: &'a Probe) -> Self {
        let chance = FALSE_ALARMS / probe.cells().count() as f64;
        // The window makes neighbours alike, so that two bins count as one.
        let independent = |cells: usize| (cells as f64 / probe.density() / 2.0) as usize;
        let most = (2.0 * FARTHEST * probe.density()) as usize;
        Self { probe, ratios: (0..=most).map(|cells| ratio(independent(cells), chance)).collect() }
    }

    /// The powers below a cell, and those above.
    fn sides(&self, cell: isize) -> [impl Iterator<Item = f64> + Clone; 2] {
        let (probe, cells) = (self.probe, self.probe.cells());
        let farthest = FARTHEST.min(probe.length / 2.0);
        let distances = (NEAREST * probe.density()).ceil() as isize..=(farthest * probe.density()) as isize;
        [-1, 1].map(|direction| {
            let cells = cells.clone();
            let side = distances.clone().map(move |distance| cell + direction * distance);
            side.filter(move |other| !probe.is_real || cells.contains(other)).map(|other| probe.power(other))
        })
    }

    /// The median power round a cell.
    pub fn floor(&self, cell: isize) -> f64 {
        median(self.sides(cell).into_iter().flatten())
    }

    /// A slope or an edge is high on one side, so a peak must rise over each side as well as over both.
    pub fn is_exceeded_at(&self, cell: isize) -> bool {
        let (power, [below, above]) = (self.probe.power(cell), self.sides(cell));
        // Nearly all of the noise fails this, which needs no sorting.
        let least = self.ratios[self.ratios.len() - 1] / 4.0;
        if above
            .clone()
            .filter(|other| other * least > power)
            .nth((FARTHEST * self.probe.density()) as usize / 2)
            .is_some()
        {
            return false;
        }
        let ratio = self.ratios[below.clone().count() + above.clone().count()];
        power > ratio * self.floor(cell) && power > ratio / 4.0 * median(below).max(median(above))
    }
}

/// Zero if there are no values.
pub(super) fn median(values: impl Iterator<Item = f64>) -> f64 {
    let mut values: Vec<_> = values.collect();
    let middle = values.len() / 2;
    if values.is_empty() { 0.0 } else { *values.select_nth_unstable_by(middle, f64::total_cmp).1 }
}

/// The ratio to the median of `count` powers of noise that another passes with this `chance`, by the formula for an
/// ordered-statistic detector (Rohling, 1983).
fn ratio(count: usize, chance: f64) -> f64 {
    let passes = |ratio: f64| (count / 2..=count).map(|rank| rank as f64 / (rank as f64 + ratio)).product::<f64>();
    let mut ratios = std::iter::successors(Some(10.0), |ratio| Some(ratio * 1.1));
    if count < 2 { f64::INFINITY } else { ratios.find(|&ratio| passes(ratio) <= chance).unwrap_or(f64::INFINITY) }
}
