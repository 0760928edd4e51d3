//! Operations, counted from the trace.

use serde::Serialize;

use crate::trace::{Run, Stage, Trace};

#[derive(Serialize, Default)]
pub(super) struct Cost {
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

pub(super) fn view(trace: &Trace, runs: &[Run<'_>]) -> Cost {
    let mut cost = Cost::default();
    for run in runs {
        run.stages.iter().for_each(|stage| cost.count(stage));
        cost.scalings += run.scale.map_or(0, |scale| scale.values.len());
    }
    let size = trace.size() as u64;
    let (terms, sums) = match trace.operands.as_slice() {
        [x, h] => {
            cost.products = trace.size();
            cost.multiplications += cost.products;
            ((x.given * h.given) as u64, size.min((x.given + h.given - 1) as u64))
        }
        _ => (size * size, size),
    };
    Cost { direct_multiplications: terms, direct_additions: terms - sums, ..cost }
}

impl Cost {
    /// Every leg but the first has a twiddle factor. With more than two legs, the small DFT multiplies
    /// too, wherever neither the leg nor the output is the first.
    fn count(&mut self, stage: &Stage<'_>) {
        let radix = stage.start.radix;
        let weights = if radix == 2 { 0 } else { (radix - 1) * (radix - 1) };
        for butterfly in &stage.butterflies {
            self.butterflies += 1;
            self.multiplications += radix - 1 + weights;
            self.trivial += butterfly.legs[1..].iter().filter(|leg| leg.twiddle.is_quarter_turn()).count();
            self.additions += radix * (radix - 1);
        }
    }
}
