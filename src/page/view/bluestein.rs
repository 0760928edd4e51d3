//! The view of what Bluestein's method does before, between and after its three FFTs.

use serde::Serialize;

use super::convolution::{ProductView, products};
use super::transform::{self, TransformView};
use super::{ArrayView, Lens, Num};
use crate::trace::Bluestein;

#[derive(Serialize)]
pub(super) struct BluesteinView {
    /// Of each FFT.
    size: usize,
    /// The prime factor that calls for the method, unless it was chosen freely.
    prime: Option<usize>,
    rows: Vec<ChirpView>,
    chirped: ArrayView,
    opposite: ArrayView,
    products: Vec<ProductView>,
    convolved: ArrayView,
    transforms: Vec<TransformView>,
}

/// All that happens at one index.
#[derive(Serialize)]
struct ChirpView {
    index: usize,
    square: u64,
    power: usize,
    chirp: Num,
    input: Num,
    chirped: Num,
    convolved: Num,
    sum: Num,
}

/// `steps` says whether the page shows those of the three FFTs.
pub(super) fn view(parts: &Bluestein, steps: bool, lens: Lens<'_>) -> BluesteinView {
    let Bluestein { plan, signal, filter, product, .. } = parts;
    let row = |index: usize| ChirpView {
        index,
        square: (index as u64).pow(2),
        power: plan.chirp_power(index),
        chirp: lens.twiddle(&parts.chirp[index]),
        input: lens.number(&parts.input[index]),
        chirped: lens.number(&signal.input[index]),
        convolved: lens.number(&product.output[index]),
        sum: lens.number(&parts.sums[index]),
    };
    let lenses = [(signal, lens), (filter, lens.unscaled()), (product, lens)];
    BluesteinView {
        size: signal.size(),
        prime: plan.excessive_factor(),
        rows: (0..lens.count(plan.size)).map(row).collect(),
        chirped: lens.array(&signal.input),
        opposite: lens.unscaled().array(&filter.input),
        products: products(&signal.output, &filter.output, &product.input, lens),
        convolved: lens.array(&product.output),
        transforms: lenses.into_iter().map(|(run, lens)| transform::of_run(run, steps, lens)).collect(),
    }
}
