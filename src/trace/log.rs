//! The work as a flat log of events. Only one stage is held at a time, so a long log can be written as it is made.

use super::event::SumsKind;
use super::event::{
    Axis, BlockStart, Chirp, Event, LineStart, Move, Product, RemoveMean, Scale, Segment, StageEnd, StageStart, Sum,
    SumsStart, Term, TransformStart, Twist, Values, Windowing,
};
use super::fixed;
use super::run::outputs;
use super::{
    Action, BlockConvolution, Bluestein, Centring, Convolution, Dft, FixedWork, MatrixTransform, Plan, Run, Stage,
    Sums, Taper, Trace, Twisted, Work, WorkedSum, WorkedTerm,
};
use crate::number::{Number, Word};
use crate::schedule::{Order, StagePlan};

/// Takes each event in turn, and may stop the log with an error.
type Sink<'a, E> = &'a mut dyn FnMut(Event) -> Result<(), E>;

impl Trace {
    pub(super) fn log<E>(&self, sink: Sink<'_, E>) -> Result<(), E> {
        if let Some(Centring { mean, values, .. }) = &self.signal.preparation.centring {
            sink(Event::RemoveMean(RemoveMean { mean: mean.clone(), values: values.to_vec() }))?;
        }
        if let Some(Taper { weights, sum, values }) = &self.signal.preparation.taper {
            sink(Event::Window(Windowing { weights: weights.to_vec(), sum: sum.clone(), values: values.to_vec() }))?;
        }
        match &self.work {
            Work::Transform(dft) => dft.log(sink),
            Work::Convolution(convolution) => convolution.log(sink),
            Work::Blocks(parts) => parts.log(sink),
            Work::Matrix(parts) => parts.log(sink),
            Work::Fixed(parts) => parts.log(sink),
            Work::Chain(chain) => chain.steps.iter().try_for_each(|step| match &step.action {
                Action::Transform(dft) => dft.log(sink),
                Action::Sums(sums) => sums.log(sink),
            }),
        }
    }
}

impl FixedWork {
    /// The passes round a real transform's FFT are no plain sums, so only their arrays are logged.
    fn log<E>(&self, sink: Sink<'_, E>) -> Result<(), E> {
        let log_pass = |at: usize, sink: Sink<'_, E>| {
            let values = || self.before(at + 1).to_vec();
            let kind = match self.steps[at].kind {
                fixed::Move::Pack => SumsKind::Packing,
                fixed::Move::Tangle => SumsKind::Splitting,
                fixed::Move::Untangle => SumsKind::Joining,
                fixed::Move::Unpack => SumsKind::Unpacking,
                fixed::Move::Restore => {
                    return sink(Event::Scale(Scale { factor: Word::from(2).into(), values: values() }));
                }
                _ => return Ok(()),
            };
            sink(Event::SumsStart(SumsStart { kind }))?;
            sink(Event::SumsEnd(Values { values: values() }))
        };
        let before_fft = usize::from(self.model.is_real());
        (0..before_fft).try_for_each(|at| log_pass(at, sink))?;
        self.dft.log(sink)?;
        (before_fft..self.steps.len()).try_for_each(|at| log_pass(at, sink))
    }
}

impl BlockConvolution {
    fn log<E>(&self, sink: Sink<'_, E>) -> Result<(), E> {
        self.transforms.iter().try_for_each(|transforms| transforms.filter.log(sink))?;
        for block in 0..self.cut.count() {
            sink(Event::Segment(Segment { block: block + 1, start: self.cut.start(block) }))?;
            let Some(work) = self.by_transforms(block) else {
                self.by_sums(block).log(sink)?;
                continue;
            };
            work.signal.log(sink)?;
            log_products(work.product.input(), sink)?;
            work.product.log(sink)?;
        }
        self.checks.iter().cloned().map(Event::DirectSum).try_for_each(sink)
    }
}

impl Sums {
    fn log<E>(&self, sink: Sink<'_, E>) -> Result<(), E> {
        sink(Event::SumsStart(SumsStart { kind: self.rule.kind() }))?;
        for (place, value) in self.own.values.iter().enumerate().filter(|(place, _)| self.rule.works_out(*place)) {
            let sum = self.rule.sum(place);
            let WorkedSum { scale, terms, .. } = self.work_out(&sum);
            let signed = sum.terms.iter().zip(terms).map(|(term, WorkedTerm { factors, product })| Term {
                is_negative: term.is_negative,
                factors,
                product,
            });
            sink(Event::Sum(Sum {
                index: self.rule.index(place),
                terms: signed.collect(),
                scale,
                value: value.clone(),
            }))?;
        }
        sink(Event::SumsEnd(Values { values: self.own.values.to_vec() }))
    }
}

impl MatrixTransform {
    fn log<E>(&self, sink: Sink<'_, E>) -> Result<(), E> {
        self.log_lines(Axis::Row, &self.input, sink)?;
        sink(Event::Between(Values { values: self.between.to_vec() }))?;
        self.log_lines(Axis::Column, &self.between, sink)?;
        let scale = self.scale.clone().map(|factor| Event::Scale(Scale { factor, values: self.output.to_vec() }));
        scale.into_iter().try_for_each(sink)
    }

    fn log_lines<E>(&self, axis: Axis, values: &[Number], sink: Sink<'_, E>) -> Result<(), E> {
        (0..axis.count(self.extent)).try_for_each(|index| {
            sink(Event::LineStart(LineStart { axis, index }))?;
            self.line(axis, values, index).log(sink)
        })
    }
}

impl Twisted {
    fn log<E>(&self, sink: Sink<'_, E>) -> Result<(), E> {
        let twist = Event::Twist(Twist { factors: self.factors.to_vec(), values: self.sides().1.to_vec() });
        match self.run.is_inverse() {
            true => self.run.log(sink).and_then(|()| sink(twist)),
            false => sink(twist).and_then(|()| self.run.log(sink)),
        }
    }
}

impl Convolution {
    fn log<E>(&self, sink: Sink<'_, E>) -> Result<(), E> {
        self.signal.log(sink)?;
        self.filter.log(sink)?;
        log_products(self.product.input(), sink)?;
        self.product.log(sink)?;
        self.checks.iter().cloned().map(Event::DirectSum).try_for_each(sink)
    }
}

impl Dft {
    fn log<E>(&self, sink: Sink<'_, E>) -> Result<(), E> {
        match self {
            Self::CooleyTukey(run) => run.log(sink),
            Self::Bluestein(parts) => parts.log(sink),
            Self::Twisted(parts) => parts.log(sink),
        }
    }
}

impl Bluestein {
    fn log<E>(&self, sink: Sink<'_, E>) -> Result<(), E> {
        let size = self.plan.size;
        log_start(self.plan, &self.input, sink)?;
        sink(Event::Chirp(Chirp {
            powers: (0..size).map(|n| self.plan.chirp_power(n)).collect(),
            factors: self.chirp.to_vec(),
            values: self.signal.input[..size].to_vec(),
        }))?;
        self.signal.log(sink)?;
        self.filter.log(sink)?;
        log_products(&self.product.input, sink)?;
        self.product.log(sink)?;
        sink(Event::Dechirp(Values { values: self.sums.to_vec() }))?;
        log_end(self.scale.as_ref(), &self.output, sink)
    }
}

fn log_start<E>(plan: Plan, input: &[Number], sink: Sink<'_, E>) -> Result<(), E> {
    let (algorithm, direction, exponent) = (plan.algorithm(), plan.method.direction, plan.exponent());
    sink(Event::TransformStart(TransformStart { algorithm, direction, exponent, values: input.to_vec() }))
}

fn log_end<E>(scale: Option<&Number>, output: &[Number], sink: Sink<'_, E>) -> Result<(), E> {
    if let Some(factor) = scale.cloned() {
        sink(Event::Scale(Scale { factor, values: output.to_vec() }))?;
    }
    sink(Event::TransformEnd(Values { values: output.to_vec() }))
}

fn log_products<E>(products: &[Number], sink: Sink<'_, E>) -> Result<(), E> {
    products.iter().cloned().enumerate().try_for_each(|(index, value)| sink(Event::Product(Product { index, value })))
}

impl Run {
    fn log<E>(&self, sink: Sink<'_, E>) -> Result<(), E> {
        log_start(self.plan, &self.input, sink)?;
        if let Some(sums) = self.as_sums() {
            return sums.log(sink).and_then(|()| log_end(None, &self.output, sink));
        }
        let mut array = self.input.to_vec();
        let (input, output) = (&self.schedule.input, &self.schedule.output);
        if *input != Order::Natural {
            array = self.log_reordering(&array, input.arrange(&array), sink)?;
        }
        for stage in self.stages() {
            array = self.log_stage(stage, array, sink)?;
        }
        if *output != Order::Natural {
            self.log_reordering(&array, output.restore(&array), sink)?;
        }
        log_end(self.scale.as_ref(), &self.output, sink)
    }

    fn log_reordering<E>(&self, before: &[Number], after: Vec<Number>, sink: Sink<'_, E>) -> Result<Vec<Number>, E> {
        self.schedule.scrambled().passes(self.size()).map(Event::Pass).try_for_each(&mut *sink)?;
        for (from, value) in before.iter().cloned().enumerate() {
            sink(Event::Move(Move { from, to: self.schedule.destination(from), value }))?;
        }
        sink(Event::Reordered(Values { values: after.clone() }))?;
        Ok(after)
    }

    fn log_stage<E>(&self, own: Stage<'_>, before: Vec<Number>, sink: Sink<'_, E>) -> Result<Vec<Number>, E> {
        let StagePlan { number: stage, radix, size, gap, .. } = *own.plan();
        let (roots, zetas) = (own.record.roots.clone(), own.record.zetas.clone());
        sink(Event::StageStart(StageStart { stage, radix, size, gap, roots, zetas }))?;
        let butterflies = self.replay.butterflies(&self.schedule, own.plan(), &before);
        let values = outputs(&butterflies, before);
        for butterfly in butterflies {
            if butterfly.offset == 0 {
                sink(Event::BlockStart(BlockStart { stage, start: butterfly.legs[0].index }))?;
            }
            sink(Event::Butterfly(butterfly))?;
        }
        sink(Event::StageEnd(StageEnd { stage, values: values.clone() }))?;
        Ok(values)
    }
}
