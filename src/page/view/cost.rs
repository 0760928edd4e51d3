//! Operations, counted from the trace.

use serde::Serialize;

use crate::trace::{Dft, StagePlan, Trace};

#[derive(Serialize, Default)]
pub(super) struct CostView {
    butterflies: usize,
    multiplications: usize,
    /// Those by 1, -1, i or -i.
    trivial: usize,
    additions: usize,
    /// A convolution's products of two bins, which `multiplications` includes.
    products: usize,
    /// Multiplications by 1/N or 1/√N, which it does not.
    scalings: usize,
    direct_multiplications: u64,
    direct_additions: u64,
}

pub(super) fn view(trace: &Trace) -> CostView {
    let mut cost = CostView::default();
    for run in trace.work.runs() {
        run.stages().for_each(|stage| cost.count(stage.plan(), run.size()));
        cost.scalings += run.scale.as_ref().map_or(0, |_| run.size());
    }
    for parts in trace.work.transforms().into_iter().filter_map(Dft::bluestein) {
        cost.multiplications += 2 * parts.plan.size + parts.product.size();
        cost.trivial += 2 * parts.chirp.iter().filter(|factor| factor.is_quarter_turn()).count();
        cost.scalings += parts.scale.as_ref().map_or(0, |_| parts.plan.size);
    }
    let size = trace.size() as u64;
    let (terms, sums) = match (&trace.signal, &trace.filter) {
        (x, Some(h)) => {
            cost.products = trace.size();
            cost.multiplications += cost.products;
            ((x.given * h.given) as u64, size.min((x.given + h.given - 1) as u64))
        }
        _ => (size * size, size),
    };
    CostView { direct_multiplications: terms, direct_additions: terms - sums, ..cost }
}

impl CostView {
    /// Every leg but the first has a twiddle factor. With more than two legs, the small DFT multiplies
    /// too, wherever neither the leg nor the output is the first.
    fn count(&mut self, stage: StagePlan, size: usize) {
        let (radix, butterflies) = (stage.radix, size / stage.radix);
        let weights = if radix == 2 { 0 } else { (radix - 1) * (radix - 1) };
        let quarter_turns = stage.powers().filter(|power| (4 * power).is_multiple_of(stage.size));
        self.butterflies += butterflies;
        self.multiplications += butterflies * (radix - 1 + weights);
        self.trivial += size / stage.size * quarter_turns.count();
        self.additions += butterflies * radix * (radix - 1);
    }
}
