//! The engine's record of its work, and the only source of numbers for everything after it.

mod array;
mod derived;
mod dft;
pub mod event;
mod json;
mod log;
mod operand;
mod plan;
mod role;
mod run;
mod work;
mod worked;

use std::convert::Infallible;

pub(crate) use array::SharedArray;
pub(crate) use derived::{Derived, Replay};
pub(crate) use dft::{Bluestein, Dft};
use event::Event;
pub(crate) use operand::{Centring, Operand, Preparation, Taper};
pub(crate) use plan::{Plan, StagePlan};
pub(crate) use role::{Letters, Role};
pub(crate) use run::{GLIMPSE, Run, Stage, StageRecord};
pub(crate) use work::{Convolution, Work};

use crate::error::Error;
use crate::number::Number;
use crate::options::{Style, Transform};
use crate::spell::Speller;

/// Every step of a transform or a convolution, as [`trace`](crate::trace()) records it.
#[derive(Debug, Clone, PartialEq)]
pub struct Trace {
    pub(crate) options: Transform,
    pub(crate) signal: Operand,
    /// The second signal of a convolution.
    pub(crate) filter: Option<Operand>,
    pub(crate) work: Work,
    /// How many of the closing transform's outputs are the answer.
    pub(crate) length: usize,
    pub(crate) warnings: Vec<Error>,
    pub(crate) events: Derived<Event>,
}

impl Trace {
    /// The signal as it is transformed: after any removal of its mean, window and padding.
    pub fn input(&self) -> &[Number] {
        &self.signal.values
    }

    /// The steps, in order. They are worked out on the first call, and take about 150 bytes for each sample and stage.
    pub fn events(&self) -> &[Event] {
        self.events.get_or(|| {
            let mut events = Vec::new();
            let Ok(()) = self.log::<Infallible>(&mut |event| {
                events.push(event);
                Ok(())
            });
            events
        })
    }

    /// The answer, in natural order.
    pub fn output(&self) -> &[Number] {
        &self.work.closing().output()[..self.length]
    }

    /// Samples per second, where the signal's file gives them.
    ///
    /// ```
    /// let signal = "time (ms), volts\n0, 1.5\n2, 0.5\n4, -1".parse()?;
    /// assert_eq!(fftwalk::trace(&signal, &Default::default())?.sample_rate(), Some(500.0));
    /// # Ok::<(), fftwalk::Error>(())
    /// ```
    pub fn sample_rate(&self) -> Option<f64> {
        self.signal.provenance.rate.as_ref().map(|rate| rate.hertz)
    }

    /// Doubts about the text of [`Transform::convolve`], which was read all the same.
    pub fn warnings(&self) -> impl Iterator<Item = String> {
        self.warnings.iter().map(Error::as_warning)
    }

    /// The length of each transform.
    pub(crate) fn size(&self) -> usize {
        self.input().len()
    }

    pub(crate) fn operands(&self) -> impl Iterator<Item = &Operand> + Clone {
        [&self.signal].into_iter().chain(&self.filter)
    }

    pub(crate) fn speller(&self, style: &Style) -> Speller {
        let arrays = self.operands().map(|operand| &*operand.values).chain([self.output()]);
        Speller::new(arrays, style.precision, style.notation)
    }

    pub(crate) fn is_convolution(&self) -> bool {
        self.filter.is_some()
    }
}
