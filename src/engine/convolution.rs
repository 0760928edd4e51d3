//! Convolution by the convolution theorem, checked against the direct sum.

use super::cooley_tukey::Engine;
use super::plan::Plan;
use crate::error::Result;
use crate::number::Arithmetic;
use crate::trace::event::{DirectSum, Direction, Event, Product};

/// The direct sum costs N² in all, so a longer result is checked at about this many even steps.
const MOST_CHECKS: usize = 128;

impl<A: Arithmetic> Engine<'_, A> {
    /// The first `length` values of the circular convolution of two signals of the plan's size.
    pub fn convolve(&mut self, plan: &Plan, x: &[A::Value], h: &[A::Value], length: usize) -> Result<Vec<A::Value>> {
        let numbers = self.numbers;
        let left = self.transform(plan, x.to_vec())?;
        let right = self.transform(plan, h.to_vec())?;
        let product: Vec<_> = left.iter().zip(&right).map(|(a, b)| numbers.mul(a, b)).collect();
        let logged = self.record(&product).into_iter().enumerate();
        self.events.extend(logged.map(|(index, value)| Event::Product(Product { index, value })));

        let mut inverse = plan.clone();
        inverse.direction = Direction::Inverse;
        let mut output = self.transform(&inverse, product)?;
        output.truncate(length);

        for index in (0..length).step_by(length.div_ceil(MOST_CHECKS)) {
            let flipped = h[..=index].iter().rev().chain(h[index + 1..].iter().rev());
            let sum = x.iter().zip(flipped).fold(numbers.zero(), |sum, (a, b)| numbers.add(&sum, &numbers.mul(a, b)));
            self.events.push(Event::DirectSum(DirectSum { index, value: numbers.record(&sum) }));
        }
        Ok(output)
    }
}
