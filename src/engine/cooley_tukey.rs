//! The iterative Cooley-Tukey FFT, in place, for any radices and by either decimation.

use super::plan::{Plan, Shape};
use crate::error::{Change, Error, Result};
use crate::number::{Arithmetic, Number};
use crate::options::{Algorithm, Sign};
use crate::trace::event::{
    BlockStart, Butterfly, Event, Leg, Move, Scale, StageEnd, StageStart, TransformStart, Values,
};

/// Computes in one number system, and logs each step.
pub(super) struct Engine<'a, A> {
    pub numbers: &'a A,
    pub events: Vec<Event>,
}

/// A root of unity, ready both to multiply by and to log.
type Root<A> = (<A as Arithmetic>::Value, Number);

impl<'a, A: Arithmetic> Engine<'a, A> {
    pub fn new(numbers: &'a A) -> Self {
        Self { numbers, events: Vec::new() }
    }

    pub fn record(&self, values: &[A::Value]) -> Vec<Number> {
        values.iter().map(|value| self.numbers.record(value)).collect()
    }

    pub fn transform(&mut self, plan: &Plan, mut work: Vec<A::Value>) -> Result<Vec<A::Value>> {
        let mut logged = self.record(&work);
        self.events.push(Event::TransformStart(TransformStart {
            algorithm: plan.algorithm,
            direction: plan.direction,
            exponent: plan.exponent(),
            values: logged.clone(),
        }));
        if plan.algorithm == Algorithm::Dit {
            self.reorder(plan, &mut work, &mut logged);
        }
        for shape in plan.stages() {
            self.stage(plan, shape, &mut work, &mut logged);
        }
        if plan.algorithm == Algorithm::Dif {
            self.reorder(plan, &mut work, &mut logged);
        }
        if let Some(squared) = plan.squared_divisor() {
            let factor = self.numbers.inverse_sqrt(squared).ok_or_else(|| {
                Error::new(format!("--exact cannot hold the scale 1/√{squared} of --norm ortho"))
                    .about("exact")
                    .about("norm")
                    .help("exact values have no square roots but √2 and √3: drop --exact, or choose another --norm")
                    .remedy(Change::Remove("exact"))
            })?;
            work.iter_mut().for_each(|value| *value = self.numbers.mul(&factor, value));
            logged = self.record(&work);
            self.events.push(Event::Scale(Scale { factor: self.numbers.record(&factor), values: logged.clone() }));
        }
        self.events.push(Event::TransformEnd(Values { values: logged }));
        Ok(work)
    }

    fn reorder(&mut self, plan: &Plan, work: &mut [A::Value], logged: &mut [Number]) {
        self.events.extend(plan.passes().into_iter().map(Event::Pass));
        let mut moves: Vec<_> = (0..plan.size)
            .map(|position| match plan.algorithm {
                Algorithm::Dit => (plan.digit_reversed(position), position),
                Algorithm::Dif => (position, plan.digit_reversed(position)),
            })
            .collect();
        moves.sort_unstable();
        let (old_work, old_logged) = (work.to_vec(), logged.to_vec());
        for (((from, to), value), number) in moves.into_iter().zip(old_work).zip(old_logged) {
            work[to] = value;
            logged[to] = number.clone();
            self.events.push(Event::Move(Move { from, to, value: number }));
        }
        self.events.push(Event::Reordered(Values { values: logged.to_vec() }));
    }

    /// Runs one stage on `work`. `logged` holds the same values as the trace keeps them.
    pub fn stage(&mut self, plan: &Plan, shape: Shape, work: &mut [A::Value], logged: &mut [Number]) {
        let Shape { stage, radix, size } = shape;
        let gap = size / radix;
        let roots = self.roots(plan, radix, radix);
        let twiddles = self.roots(plan, size, (gap - 1) * (radix - 1) + 1);
        let logged_roots = roots.iter().map(|(_, number)| number.clone()).collect();
        self.events.push(Event::StageStart(StageStart { stage, radix, size, gap, roots: logged_roots }));

        let numbers = self.numbers;
        let (mut values, mut spare) = (Vec::with_capacity(radix), Vec::with_capacity(radix));
        for start in (0..plan.size).step_by(size) {
            self.events.push(Event::BlockStart(BlockStart { stage, start }));
            for offset in 0..gap {
                let index = |leg: usize| start + offset + leg * gap;
                let turn = |values: &mut [A::Value]| {
                    for (leg, value) in values.iter_mut().enumerate().skip(1) {
                        *value = numbers.mul(&twiddles[leg * offset].0, value);
                    }
                };
                values.clear();
                values.extend((0..radix).map(|leg| work[index(leg)].clone()));
                // The two decimations differ only in whether the twiddle factors come before the sums.
                if plan.algorithm == Algorithm::Dit {
                    turn(&mut values);
                    small_dft(numbers, &roots, &values, &mut spare);
                } else {
                    small_dft(numbers, &roots, &values, &mut spare);
                    values.clone_from(&spare);
                    turn(&mut spare);
                }
                let legs = values.iter().zip(spare.drain(..)).enumerate().map(|(leg, (middle, output))| {
                    let index = index(leg);
                    let input = std::mem::replace(&mut logged[index], numbers.record(&output));
                    work[index] = output;
                    let twiddle = twiddles[leg * offset].1.clone();
                    Leg { index, twiddle, input, middle: numbers.record(middle), output: logged[index].clone() }
                });
                self.events.push(Event::Butterfly(Butterfly { stage, offset, legs: legs.collect() }));
            }
        }
        self.events.push(Event::StageEnd(StageEnd { stage, values: logged.to_vec() }));
    }

    /// The first `count` powers of the twiddle factor of `order`.
    fn roots(&self, plan: &Plan, order: usize, count: usize) -> Vec<Root<A>> {
        (0..count)
            .map(|power| {
                let root =
                    self.numbers.root(if plan.exponent() == Sign::Positive { power } else { order - power }, order);
                let logged = self.numbers.record(&root);
                (root, logged)
            })
            .collect()
    }
}

/// The DFT of one butterfly's legs, by its definition.
fn small_dft<A: Arithmetic>(numbers: &A, roots: &[Root<A>], legs: &[A::Value], sums: &mut Vec<A::Value>) {
    if let [a, b] = legs {
        return sums.extend([numbers.add(a, b), numbers.sub(a, b)]);
    }
    sums.extend((0..legs.len()).map(|to| {
        let powers = std::iter::successors(Some(0), |power| {
            Some(if power + to < legs.len() { power + to } else { power + to - legs.len() })
        });
        legs.iter()
            .zip(powers)
            .fold(numbers.zero(), |sum, (leg, power)| numbers.add(&sum, &numbers.mul(&roots[power].0, leg)))
    }));
}
