//! The engine's record of its work, and the only source of numbers for everything after it.

pub mod event;
mod json;
mod outline;
mod worked;

use event::Event;
pub(crate) use outline::{Letters, Run, Stage};
pub(crate) use worked::worked;

use crate::error::Error;
use crate::number::Number;
use crate::options::{Style, Transform};
use crate::signal::Provenance;
use crate::spell::Speller;

/// Every step of a transform or a convolution, as [`trace`](crate::trace()) records it.
#[derive(Debug, Clone, PartialEq)]
pub struct Trace {
    pub(crate) options: Transform,
    /// The signal, and for a convolution the second signal.
    pub(crate) operands: Vec<Operand>,
    pub(crate) events: Vec<Event>,
    pub(crate) output: Vec<Number>,
    pub(crate) warnings: Vec<Error>,
}

/// A signal as it enters the work.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Operand {
    /// Its samples, padding included.
    pub values: Vec<Number>,
    /// How many of them are not padding.
    pub given: usize,
    pub provenance: Provenance,
}

impl Trace {
    /// The signal, after any padding.
    pub fn input(&self) -> &[Number] {
        &self.operands[0].values
    }

    /// The steps, in order.
    pub fn events(&self) -> &[Event] {
        &self.events
    }

    /// The answer, in natural order.
    pub fn output(&self) -> &[Number] {
        &self.output
    }

    /// Samples per second, where the signal's file gives them.
    ///
    /// ```
    /// let signal = "time (ms), volts\n0, 1.5\n2, 0.5\n4, -1".parse()?;
    /// assert_eq!(fftwalk::trace(&signal, &Default::default())?.sample_rate(), Some(500.0));
    /// # Ok::<(), fftwalk::Error>(())
    /// ```
    pub fn sample_rate(&self) -> Option<f64> {
        self.operands[0].provenance.rate.as_ref().map(|rate| rate.hertz)
    }

    /// Doubts about the text of [`Transform::convolve`], which was read all the same.
    pub fn warnings(&self) -> impl Iterator<Item = String> {
        self.warnings.iter().map(Error::as_warning)
    }

    /// The length of each transform.
    pub(crate) fn size(&self) -> usize {
        self.input().len()
    }

    pub(crate) fn speller(&self, style: &Style) -> Speller {
        let arrays = self.operands.iter().map(|operand| operand.values.as_slice()).chain([self.output()]);
        Speller::new(arrays, style.precision, style.notation)
    }

    pub(crate) fn is_convolution(&self) -> bool {
        self.operands.len() > 1
    }
}
