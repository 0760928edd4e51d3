//! One exercise, as it would be typed.

use crate::engine;
use crate::error::Result;
use crate::options::{Selection, Style, Transform};
use crate::signal::Signal;
use crate::trace::Trace;

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Task {
    pub signal: String,
    pub transform: Transform,
}

impl Task {
    /// How its signal, or an answer to it, is read.
    pub fn reading(&self) -> Selection {
        Selection::default().for_work(&self.transform, &Style::default())
    }

    pub fn trace(&self) -> Result<Trace> {
        engine::trace(&Signal::from_named_text("signal", &self.signal, &self.reading())?, &self.transform)
    }
}
