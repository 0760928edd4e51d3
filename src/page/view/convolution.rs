//! The view of what a convolution does between and after its three transforms.

use serde::Serialize;

use super::{Lens, Num};
use crate::number::Number;
use crate::options::Detail;
use crate::trace::Trace;

#[derive(Serialize)]
pub(super) struct ConvolutionView {
    circular: bool,
    products: Vec<ProductView>,
    checks: Vec<CheckView>,
    checked: usize,
    agrees: bool,
}

#[derive(Serialize)]
pub(super) struct ProductView {
    index: usize,
    left: Num,
    right: Num,
    value: Num,
}

#[derive(Serialize)]
struct CheckView {
    index: usize,
    /// The pairs of samples that the sum multiplies, in full detail.
    terms: Vec<[Num; 2]>,
    direct: Num,
    by_fft: Num,
}

pub(super) fn view(trace: &Trace, lens: Lens<'_>) -> Option<ConvolutionView> {
    let (x, h, parts) = (&trace.signal, trace.filter.as_ref()?, trace.work.convolution()?);
    let size = trace.size();
    let sums = &parts.checks;
    let terms = |index: usize| {
        let pairs = (0..x.given)
            .map(|m| (m, (index + size - m) % size))
            .filter(|&(_, rest)| rest < h.given && lens.detail == Detail::Full && size <= 16);
        pairs.map(|(m, rest)| [lens.number(&x.values[m]), lens.number(&h.values[rest])]).collect()
    };
    Some(ConvolutionView {
        circular: trace.options.circular,
        products: products(parts.signal.output(), parts.filter.output(), parts.product.input(), lens),
        checks: (lens.shown(sums).iter())
            .map(|sum| CheckView {
                index: sum.index,
                terms: terms(sum.index),
                direct: lens.number(&sum.value),
                by_fft: lens.number(&trace.output()[sum.index]),
            })
            .collect(),
        checked: sums.len(),
        agrees: sums.iter().all(|sum| sum.value.float().may_equal(trace.output()[sum.index].float())),
    })
}

pub(super) fn products(left: &[Number], right: &[Number], products: &[Number], lens: Lens<'_>) -> Vec<ProductView> {
    let product = |(index, value): (usize, &Number)| ProductView {
        index,
        left: lens.number(&left[index]),
        right: lens.number(&right[index]),
        value: lens.number(value),
    };
    lens.shown(products).iter().enumerate().map(product).collect()
}
