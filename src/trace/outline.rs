//! The flat event log, grouped into transforms and stages. It borrows, and computes nothing.

use serde::Serialize;

use super::Trace;
use super::event::{Butterfly, Direction, Event, Move, Pass, Scale, StageStart, TransformStart};
use crate::number::Number;
use crate::options::Algorithm;

/// What a page calls one transform's arrays and indices.
#[derive(Debug, Clone, Copy, Serialize)]
pub(crate) struct Letters {
    /// Keeps apart the heading ids of a convolution's three transforms.
    #[serde(skip)]
    pub id: &'static str,
    pub input: &'static str,
    pub output: &'static str,
    pub input_index: &'static str,
    pub output_index: &'static str,
}

impl Letters {
    fn new(direction: Direction, place_in_convolution: Option<usize>) -> Self {
        let (id, signal, spectrum) = match place_in_convolution {
            None => ("", "x", "X"),
            Some(0) => ("x-", "x", "X"),
            Some(1) => ("h-", "h", "H"),
            Some(_) => ("y-", "y", "Y"),
        };
        match direction {
            Direction::Forward => Self { id, input: signal, output: spectrum, input_index: "n", output_index: "k" },
            Direction::Inverse => Self { id, input: spectrum, output: signal, input_index: "k", output_index: "n" },
        }
    }
}

/// The events of one transform.
pub(crate) struct Run<'a> {
    pub letters: Letters,
    pub start: &'a TransformStart,
    pub passes: Vec<&'a Pass>,
    pub moves: Vec<&'a Move>,
    pub reordered: &'a [Number],
    pub stages: Vec<Stage<'a>>,
    pub scale: Option<&'a Scale>,
    pub output: &'a [Number],
}

/// The events of one stage.
pub(crate) struct Stage<'a> {
    pub start: &'a StageStart,
    pub butterflies: Vec<&'a Butterfly>,
    pub after: &'a [Number],
}

impl Trace {
    pub(crate) fn runs(&self) -> Vec<Run<'_>> {
        let mut runs = Vec::new();
        for event in &self.events {
            match (event, runs.last_mut()) {
                (Event::TransformStart(start), _) => runs
                    .push(Run::new(start, Letters::new(start.direction, self.is_convolution().then_some(runs.len())))),
                (_, Some(run)) => run.take(event),
                (_, None) => {}
            }
        }
        runs
    }
}

impl<'a> Run<'a> {
    fn new(start: &'a TransformStart, letters: Letters) -> Self {
        Self {
            letters,
            start,
            passes: Vec::new(),
            moves: Vec::new(),
            reordered: &[],
            stages: Vec::new(),
            scale: None,
            output: &[],
        }
    }

    fn take(&mut self, event: &'a Event) {
        match (event, self.stages.last_mut()) {
            (Event::Pass(pass), _) => self.passes.push(pass),
            (Event::Move(step), _) => self.moves.push(step),
            (Event::Reordered(array), _) => self.reordered = &array.values,
            (Event::StageStart(start), _) => self.stages.push(Stage { start, butterflies: Vec::new(), after: &[] }),
            (Event::Butterfly(butterfly), Some(stage)) => stage.butterflies.push(butterfly),
            (Event::StageEnd(end), Some(stage)) => stage.after = &end.values,
            (Event::Scale(scale), _) => self.scale = Some(scale),
            (Event::TransformEnd(array), _) => self.output = &array.values,
            _ => {}
        }
    }

    pub fn input(&self) -> &'a [Number] {
        &self.start.values
    }

    pub fn size(&self) -> usize {
        self.input().len()
    }

    pub fn is_dif(&self) -> bool {
        self.start.algorithm == Algorithm::Dif
    }

    pub fn is_inverse(&self) -> bool {
        self.start.direction == Direction::Inverse
    }

    /// The work array after `stages` stages; with none, as the first stage finds it.
    pub fn array_after(&self, stages: usize) -> &'a [Number] {
        match stages.checked_sub(1) {
            Some(last) => self.stages[last].after,
            None if self.is_dif() => self.input(),
            None => self.reordered,
        }
    }

    /// For each position in the work array, the natural index that the reordering links it to.
    pub fn scrambled_order(&self) -> Vec<usize> {
        let mut order = vec![0; self.size()];
        for step in &self.moves {
            let (position, natural) = if self.is_dif() { (step.from, step.to) } else { (step.to, step.from) };
            order[position] = natural;
        }
        order
    }

    /// The time-domain side and the frequency-domain side, whichever is the input.
    pub fn signal_and_spectrum(&self) -> (&'a [Number], &'a [Number]) {
        if self.is_inverse() { (self.output, self.input()) } else { (self.input(), self.output) }
    }

    pub fn signal_and_spectrum_letters(&self) -> (&'static str, &'static str) {
        let Letters { input, output, .. } = self.letters;
        if self.is_inverse() { (output, input) } else { (input, output) }
    }
}

impl<'a> Stage<'a> {
    /// The butterfly that touches `index`, and which of its legs does.
    pub fn butterfly_at(&self, index: usize) -> (&'a Butterfly, usize) {
        let StageStart { size, gap, .. } = *self.start;
        (self.butterflies[index / size * gap + index % gap], index % size / gap)
    }

    /// The weight with which leg `from` enters the sum for leg `to`.
    pub fn root(&self, from: usize, to: usize) -> &'a Number {
        &self.start.roots[from * to % self.start.radix]
    }
}
