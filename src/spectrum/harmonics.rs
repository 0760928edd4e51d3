//! Peaks at whole multiples of one frequency, which together make a repeating shape.

use super::Peak;

/// The share of signals with unrelated peaks in which those may pass for harmonics.
const FALSE_ALARMS: f64 = 0.01;

/// A peak's multiple of the `fundamental`, if it is close to a whole one.
pub(super) fn multiple(peak: &Peak, fundamental: &Peak) -> Option<usize> {
    let whole = (peak.cycles / fundamental.cycles).round();
    let doubt = |peak: &Peak| peak.spread.map_or(0.02 + 2.0 * peak.blur, |spread| 0.1 + spread / 2.0);
    let allowed = (doubt(peak) + whole * doubt(fundamental)).min(0.15 * fundamental.cycles.abs());
    (whole >= 1.0 && (peak.cycles - whole * fundamental.cycles).abs() <= allowed).then_some(whole as usize)
}

/// The peak of which half or more of the strongest are multiples, if there is one. Chance gives high multiples
/// easily, so there must be two low ones.
pub(super) fn fundamental(peaks: &[Peak], strongest: usize) -> Option<Peak> {
    let strongest = &peaks[..strongest.min(peaks.len())];
    let members = |base: &Peak| strongest.iter().filter(|peak| multiple(peak, base).is_some()).count();
    let low_ones = |base: &Peak| peaks.iter().filter(|peak| matches!(multiple(peak, base), Some(2..=5))).count();
    let bases = peaks.iter().filter(|base| low_ones(base) >= 2 && 2 * members(base) >= strongest.len());
    // Any of the peaks could have turned out to be the base.
    let bases = bases.filter(|base| chance(strongest, base) * peaks.len() as f64 <= FALSE_ALARMS);
    bases.rev().max_by_key(|base| members(base)).copied()
}

/// How likely unrelated `peaks` are to lie as near to multiples of the `base` as these do, by Fisher's method.
fn chance(peaks: &[Peak], base: &Peak) -> f64 {
    let ratios = peaks.iter().map(|peak| peak.cycles / base.cycles).filter(|&ratio| ratio >= 1.5);
    // No one peak decides, however near it is.
    let surprises: Vec<_> = ratios.map(|ratio| -libm::log((2.0 * (ratio - ratio.round()).abs()).max(1e-3))).collect();
    let total: f64 = surprises.iter().sum();
    let terms = (1..).scan(1.0, |term, k| Some(std::mem::replace(term, *term * total / f64::from(k))));
    libm::exp(-total) * terms.take(surprises.len().max(1)).sum::<f64>()
}
