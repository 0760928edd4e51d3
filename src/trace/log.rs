//! The work as a flat log of events. Only one stage is held at a time, so a long log can be written as it is made.

use super::event::{BlockStart, Event, Move, Product, Scale, StageEnd, StageStart, TransformStart, Values};
use super::plan::StagePlan;
use super::run::{StageRecord, outputs};
use super::{Convolution, Run, Work};
use crate::number::Number;

/// Takes each event in turn, and may stop the log with an error.
type Sink<'a, E> = &'a mut dyn FnMut(Event) -> Result<(), E>;

impl Work {
    pub(super) fn log<E>(&self, sink: Sink<'_, E>) -> Result<(), E> {
        match self {
            Self::Transform(run) => run.log(sink),
            Self::Convolution(convolution) => convolution.log(sink),
        }
    }
}

impl Convolution {
    fn log<E>(&self, sink: Sink<'_, E>) -> Result<(), E> {
        self.signal.log(sink)?;
        self.filter.log(sink)?;
        for (index, value) in self.product.input.iter().cloned().enumerate() {
            sink(Event::Product(Product { index, value }))?;
        }
        self.product.log(sink)?;
        self.checks.iter().cloned().map(Event::DirectSum).try_for_each(sink)
    }
}

impl Run {
    fn log<E>(&self, sink: Sink<'_, E>) -> Result<(), E> {
        let mut array = self.input.to_vec();
        sink(Event::TransformStart(TransformStart {
            algorithm: self.plan.algorithm,
            direction: self.plan.direction,
            exponent: self.plan.exponent(),
            values: array.clone(),
        }))?;
        if !self.is_dif() {
            array = self.log_reordering(&array, sink)?;
        }
        for record in &self.records {
            array = self.log_stage(record, array, sink)?;
        }
        if self.is_dif() {
            self.log_reordering(&array, sink)?;
        }
        if let Some(factor) = self.scale.clone() {
            sink(Event::Scale(Scale { factor, values: self.output.to_vec() }))?;
        }
        sink(Event::TransformEnd(Values { values: self.output.to_vec() }))
    }

    fn log_reordering<E>(&self, before: &[Number], sink: Sink<'_, E>) -> Result<Vec<Number>, E> {
        self.plan.passes().map(Event::Pass).try_for_each(&mut *sink)?;
        for (from, value) in before.iter().cloned().enumerate() {
            sink(Event::Move(Move { from, to: self.plan.destination(from), value }))?;
        }
        let values = self.plan.reordered(before);
        sink(Event::Reordered(Values { values: values.clone() }))?;
        Ok(values)
    }

    fn log_stage<E>(&self, record: &StageRecord, before: Vec<Number>, sink: Sink<'_, E>) -> Result<Vec<Number>, E> {
        let StagePlan { number: stage, radix, size, gap } = record.plan;
        sink(Event::StageStart(StageStart { stage, radix, size, gap, roots: record.roots.clone() }))?;
        let butterflies = self.replay.butterflies(&self.plan, record.plan, &before);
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
