//! One stage of butterflies, for any radix and by either decimation. Fast runs and logged ones share this arithmetic.

use num_complex::Complex64;

use crate::number::{Arithmetic, Butterflies, Number};
use crate::parallel::{self, GRAIN};
use crate::schedule::{Decimation, Schedule, StagePlan, Twiddles};
use crate::trace::event::{Butterfly, Leg};

pub(super) struct Kernel<'a, A: Butterflies> {
    numbers: &'a A,
    stage: &'a StagePlan,
    decimation: Decimation,
    pub roots: Vec<A::Value>,
    /// By their powers. Where each block has its own, a 1 and then those.
    twiddles: Vec<A::Value>,
}

/// A butterfly's values, one for each leg.
struct Legs<V> {
    /// The inputs, which become what [`Leg::middle`] is.
    middles: Vec<V>,
    outputs: Vec<V>,
}

impl<'a, A: Butterflies> Kernel<'a, A> {
    pub fn new(numbers: &'a A, schedule: &Schedule, stage: &'a StagePlan) -> Self {
        let (exponent, order, radix) = (schedule.exponent, stage.root_order(), stage.radix);
        let twiddle = |power: usize| numbers.root(exponent.turn(power, order), order);
        let twiddles = match &stage.twiddles {
            Twiddles::ByOffset | Twiddles::Crossed => parallel::tabulate(stage.power(stage.size - 1) + 1, twiddle),
            Twiddles::Split { .. } => parallel::tabulate(3 * order / 4 + 1, twiddle),
            Twiddles::ByBlock { zetas, .. } => {
                [0].into_iter().chain(zetas.iter().map(|it| it.power)).map(twiddle).collect()
            }
        };
        let roots = (0..radix).map(|power| numbers.weight(exponent.turn(power, radix), radix)).collect();
        Self { numbers, stage, decimation: schedule.decimation, roots, twiddles }
    }

    /// Runs the stage in place.
    pub fn apply(&self, work: &mut [A::Value]) {
        let StagePlan { radix, size, gap, .. } = *self.stage;
        if let Twiddles::ByBlock { .. } = self.stage.twiddles {
            return work.chunks_mut(size).zip(&self.twiddles[1..]).for_each(|(block, zeta)| {
                let (tops, bottoms) = block.split_at_mut(gap);
                self.pairs(tops, bottoms, &vec![zeta.clone(); gap]);
            });
        }
        if let Twiddles::Split { .. } = self.stage.twiddles {
            return self.split(work);
        }
        if radix == 2 && gap > GRAIN {
            let strips = work.chunks_mut(size).flat_map(|block| {
                let (tops, bottoms) = block.split_at_mut(gap);
                tops.chunks_mut(GRAIN).zip(bottoms.chunks_mut(GRAIN)).zip(self.twiddles.chunks(GRAIN))
            });
            return parallel::for_each(strips, |((tops, bottoms), twiddles)| self.pairs(tops, bottoms, twiddles));
        }
        parallel::for_each(work.chunks_mut(GRAIN.next_multiple_of(size)), |blocks| self.blocks(blocks));
    }

    /// A stage of split radix, in which either leg may have a twiddle factor, or neither.
    fn split(&self, work: &mut [A::Value]) {
        let gap = self.stage.gap;
        for top in self.stage.tops(work.len()) {
            let [a, b] = [top, top + gap].map(|index| match self.stage.is_turned(index) {
                true => self.numbers.turn(&self.twiddles[self.stage.power(index)], &work[index]),
                false => work[index].clone(),
            });
            (work[top], work[top + gap]) = self.numbers.sum_and_difference(&a, &b);
        }
    }

    fn blocks(&self, blocks: &mut [A::Value]) {
        let StagePlan { radix, size, gap, .. } = *self.stage;
        let mut legs = Legs { middles: Vec::new(), outputs: Vec::new() };
        for block in blocks.chunks_mut(size) {
            if radix == 2 {
                let (tops, bottoms) = block.split_at_mut(gap);
                self.pairs(tops, bottoms, &self.twiddles);
                continue;
            }
            for offset in 0..gap {
                self.compute(
                    |leg| (leg > 0).then_some(leg * offset),
                    block[offset..].iter().step_by(gap).cloned(),
                    &mut legs,
                );
                if self.stage.twiddles == Twiddles::Crossed {
                    legs.outputs.swap(1, 2);
                }
                for (place, output) in block[offset..].iter_mut().step_by(gap).zip(legs.outputs.drain(..)) {
                    *place = output;
                }
            }
        }
    }

    /// What [`Self::compute`] does with two legs, for a row of butterflies and with nothing copied.
    fn pairs(&self, tops: &mut [A::Value], bottoms: &mut [A::Value], twiddles: &[A::Value]) {
        let numbers = self.numbers;
        for ((top, bottom), twiddle) in tops.iter_mut().zip(bottoms).zip(twiddles) {
            (*top, *bottom) = match self.decimation {
                Decimation::Time => numbers.pair_in_time(twiddle, top, bottom),
                Decimation::Frequency => numbers.pair_in_frequency(twiddle, top, bottom),
            };
        }
    }

    /// `twiddle_of` says where a leg's twiddle factor is, if it has one.
    fn compute(
        &self,
        twiddle_of: impl Fn(usize) -> Option<usize>,
        inputs: impl Iterator<Item = A::Value>,
        legs: &mut Legs<A::Value>,
    ) {
        let Legs { middles, outputs } = legs;
        let turn = |values: &mut [A::Value]| {
            for (at, value) in values.iter_mut().enumerate().filter_map(|(leg, value)| Some((twiddle_of(leg)?, value)))
            {
                *value = self.numbers.turn(&self.twiddles[at], value);
            }
        };
        middles.clear();
        middles.extend(inputs);
        if self.decimation == Decimation::Frequency {
            self.small_dft(middles, outputs);
            middles.clone_from(outputs);
            turn(outputs);
        } else {
            turn(middles);
            self.small_dft(middles, outputs);
        }
    }

    /// The DFT of one butterfly's legs, by its definition.
    fn small_dft(&self, legs: &[A::Value], sums: &mut Vec<A::Value>) {
        let Self { numbers, roots, .. } = self;
        if let [a, b] = legs {
            return sums.extend(<[_; 2]>::from(numbers.sum_and_difference(a, b)));
        }
        sums.extend((0..legs.len()).map(|to| {
            let next = |power: &usize| Some(if power + to < legs.len() { power + to } else { power + to - legs.len() });
            numbers.weighted_sum(std::iter::successors(Some(0), next).map(|power| &roots[power]).zip(legs))
        }));
    }
}

impl<A: Arithmetic> Kernel<'_, A> {
    /// Each butterfly of the stage, if it starts from the array `before`.
    pub fn butterflies(&self, before: &[Number]) -> Vec<Butterfly> {
        let twiddles: Vec<_> = self.twiddles.iter().map(|twiddle| self.numbers.record(twiddle)).collect();
        let firsts = self.stage.tops(before.len());
        firsts.map(|first| self.log(first, |index| before[index].clone(), |power| twiddles[power].clone())).collect()
    }

    /// The one butterfly of the stage that shows its work best, if it starts from `work`.
    pub fn example(&self, work: &[A::Value]) -> Butterfly {
        // A quarter of the way along, the twiddle factor is as far from trivial as it gets.
        let StagePlan { radix, size, gap, .. } = *self.stage;
        let usual = gap.div_ceil(4) % gap;
        let has_value =
            |first: usize, leg: usize| self.numbers.record(&work[first + leg * gap]).value() != Complex64::ZERO;
        let firsts =
            || (0..work.len()).step_by(size).flat_map(|start| (usual..usual + gap).map(move |at| start + at % gap));
        // A butterfly of zeros shows nothing, and one with a zero on a twiddle factor shows little.
        let first = Some(usual)
            .filter(|&first| (0..radix).any(|leg| has_value(first, leg)))
            .or_else(|| firsts().find(|&first| has_value(first, radix - 1)))
            .or_else(|| firsts().find(|&first| (0..radix).any(|leg| has_value(first, leg))))
            .unwrap_or(usual);
        self.log(first, |index| self.numbers.record(&work[index]), |power| self.numbers.record(&self.twiddles[power]))
    }

    /// The butterfly whose top leg is at the index `first`.
    fn log(&self, first: usize, input: impl Fn(usize) -> Number, twiddle: impl Fn(usize) -> Number) -> Butterfly {
        let (Self { numbers, stage, .. }, offset) = (self, first % self.stage.gap);
        let index = |leg: usize| first + leg * stage.gap;
        let inputs: Vec<_> = (0..stage.radix).map(index).map(input).collect();
        let mut legs = Legs { middles: Vec::new(), outputs: Vec::new() };
        let twiddle_of = |leg: usize| {
            let by_block = matches!(stage.twiddles, Twiddles::ByBlock { .. }).then_some(1 + first / stage.size);
            stage.is_turned(index(leg)).then(|| by_block.unwrap_or_else(|| stage.power(index(leg))))
        };
        self.compute(twiddle_of, inputs.iter().map(|input| numbers.recall(input)), &mut legs);
        let leg = |(leg, input): (usize, Number)| Leg {
            index: index(leg),
            twiddle: twiddle(twiddle_of(leg).unwrap_or(0)),
            input,
            middle: numbers.record(&legs.middles[leg]),
            output: numbers.record(&legs.outputs[leg]),
        };
        Butterfly { stage: stage.number, offset, legs: inputs.into_iter().enumerate().map(leg).collect() }
    }
}
