//! The view of what a convolution does between and after its three transforms.

use serde::Serialize;

use super::{Num, Presenter, ntt};
use crate::number::Number;
use crate::options::{ConvolutionKind, Detail};
use crate::trace::{Trace, Work};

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
    /// In TeX, an equals sign and any value before reduction.
    gives: String,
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

pub(super) fn view(trace: &Trace, show: Presenter<'_>) -> Option<ConvolutionView> {
    let (x, h, sums) = (&trace.signal, trace.filter.as_ref()?, trace.work.checks());
    let transforms = match &trace.work {
        Work::Convolution(parts) => Some([&parts.signal, &parts.filter, &parts.product]),
        Work::Blocks(parts) => parts.transforms.as_ref().map(|it| [&it.first.signal, &it.filter, &it.first.product]),
        Work::Transform(_) | Work::Matrix(_) | Work::Chain(_) | Work::Fixed(_) => return None,
    };
    let size = trace.size();
    let is_written = show.detail == Detail::Full && size <= 16 && trace.family().is_none();
    let terms = |index: usize| {
        let pairs = (0..x.given).filter(|_| is_written).map(|m| (m, (index + size - m) % size));
        let pairs = pairs.filter(|&(_, rest)| rest < h.given);
        pairs.map(|(m, rest)| [show.number(&x.values[m]), show.number(&h.values[rest])]).collect()
    };
    let agree = |a: &Number, b: &Number| a.float().may_equal(b.float()) && a.residue() == b.residue();
    Some(ConvolutionView {
        circular: trace.spec.shape.convolution() == Some(ConvolutionKind::Circular),
        products: transforms.map_or(Vec::new(), |[x, h, y]| products(x.output(), h.output(), y.input(), show)),
        checks: (show.shown(sums).iter())
            .map(|sum| CheckView {
                index: sum.index,
                terms: terms(sum.index),
                direct: show.number(&sum.value),
                by_fft: show.number(&trace.output()[sum.index]),
            })
            .collect(),
        checked: sums.len(),
        agrees: sums.iter().all(|sum| agree(&sum.value, &trace.output()[sum.index])),
    })
}

pub(super) fn products(
    left: &[Number],
    right: &[Number],
    products: &[Number],
    show: Presenter<'_>,
) -> Vec<ProductView> {
    let product = |(index, value): (usize, &Number)| ProductView {
        index,
        left: show.number(&left[index]),
        right: show.number(&right[index]),
        gives: ntt::gives_product(&left[index], &right[index], value, show),
        value: show.number(value),
    };
    show.shown(products).iter().enumerate().map(product).collect()
}
