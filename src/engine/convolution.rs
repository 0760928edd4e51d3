//! Convolution by the convolution theorem, checked against the direct sum.

use super::Engine;
use crate::error::Result;
use crate::number::Arithmetic;
use crate::trace::event::DirectSum;
use crate::trace::{Convolution, Operand, Plan, Role};

/// The direct sum costs N² in all, so a longer result is checked at about this many even steps.
const MOST_CHECKS: usize = 128;

impl<A: Arithmetic> Engine<'_, A> {
    /// The circular convolution of two signals of the plan's size, of which `length` values are wanted.
    pub fn convolve(&self, plan: &Plan, x: &Operand, h: &Operand, length: usize) -> Result<Convolution> {
        let signal = self.transform(Role::Signal, plan.clone(), x.values.clone())?;
        let filter = self.transform(Role::Filter, plan.clone(), h.values.clone())?;
        let products = self.products(signal.output(), filter.output());
        let product = self.transform(Role::Product, plan.inverse(), products)?;
        let checks = (0..length).step_by(length.div_ceil(MOST_CHECKS)).map(|index| self.direct_sum(x, h, index));
        Ok(Convolution { signal, filter, product, checks: checks.collect() })
    }

    fn direct_sum(&self, x: &Operand, h: &Operand, index: usize) -> DirectSum {
        // Padding adds nothing to a sum, so only the shorter signal's own samples are taken.
        let (short, long) = if h.given < x.given { (h, x) } else { (x, h) };
        let flipped = long.values[..=index].iter().rev().chain(long.values[index + 1..].iter().rev());
        let terms = short.values[..short.given].iter().zip(flipped).map(|(a, b)| self.product(a, b));
        let sum = terms.fold(self.numbers.zero(), |sum, term| self.numbers.add(&sum, &term));
        DirectSum { index, value: self.numbers.record(&sum) }
    }
}
