//! Which value of the result each value of an answer stands for, where that is not just its place in the list.

use std::collections::BTreeMap;

use super::entries::Entries;
use crate::error::{Error, Result};
use crate::options::{Outputs, Shape};
use crate::schedule::sums::Rule;
use crate::trace::Trace;

/// An `answer` whose labels count from the `first`, in the order of the result. None if they only number its values.
pub(super) fn by_labels(answer: &Entries, first: isize, trace: &Trace) -> Result<Option<Entries>> {
    let (shape, length) = (&trace.spec.shape, trace.output().len());
    let is_whole = answer.filled().count() == length;
    let has_lags = matches!(shape, Shape::Correlation { is_circular: false, .. });
    let has_own_indices = has_lags
        || matches!(shape, Shape::Outputs(_, Outputs::Listed(_)))
        || (!is_whole && known_bins(trace).contains(&true));
    let indices = match trace.work.chain() {
        Some(chain) if has_own_indices => chain.indices(),
        _ if first < 0 => (0..length.cast_signed()).collect(),
        _ => return Ok(None),
    };
    let mut free: BTreeMap<_, _> = indices.into_iter().zip(0..).collect();
    let mut placed = vec![None; length];
    for (at, value) in answer.filled() {
        let label = first + at.cast_signed();
        let index = if label < 0 && !shape.is_linear() { label + trace.size().cast_signed() } else { label };
        match free.remove(&index) {
            Some(place) => placed[place] = Some(value.clone()),
            None if has_lags && first >= 0 && is_whole => return Ok(None),
            None => {
                let error = Error::new(format!("the answer has index {label}, and the result has no place for it"));
                return Err(error.help("label each value once with its own index, or leave the labels out"));
            }
        }
    }
    Ok(Some(placed.into_iter().collect()))
}

/// Whoever completes a spectrum may leave out the bins that were given. None for any other `answer`. `listed` is how
/// many places were written, unless they have labels.
pub(super) fn with_known_bins(answer: &Entries, listed: Option<usize>, trace: &Trace) -> Option<Entries> {
    let (known, right) = (known_bins(trace), trace.output());
    let unknown = known.iter().filter(|&&is_known| !is_known).count();
    answer.filled().next().filter(|_| unknown < right.len())?;
    let given = |bin: usize| known[bin].then(|| &right[bin]);
    // An unfinished list is of the unknown bins, unless it starts as the whole spectrum does.
    let starts_whole = answer.get(0).is_some_and(|first| given(0).is_some_and(|it| it.value() == first.value()));
    let is_begun = listed.is_some_and(|count| count <= unknown) && !starts_whole;
    if answer.len() == right.len() && !is_begun {
        return Some((0..right.len()).map(|bin| answer.get(bin).or(given(bin)).cloned()).collect());
    }
    let mut places = 0..;
    let whole = (0..right.len()).map(|bin| given(bin).or_else(|| answer.get(places.next()?)).cloned());
    (answer.len() == unknown || is_begun).then(|| whole.collect())
}

/// For each value of the result, whether the question gave it.
pub(super) fn known_bins(trace: &Trace) -> Vec<bool> {
    let rule = trace.work.chain().and_then(|chain| chain.sums_of(chain.results[0])).map(|sums| &sums.rule);
    (0..trace.output().len()).map(|bin| matches!(rule, Some(Rule::Symmetry(rule)) if rule.is_known(bin))).collect()
}

/// The places of the result that the question does not give.
#[cfg(feature = "cli")]
pub(crate) fn asked_places(trace: &Trace) -> impl Iterator<Item = usize> + use<> {
    known_bins(trace).into_iter().enumerate().filter_map(|(place, is_known)| (!is_known).then_some(place))
}
