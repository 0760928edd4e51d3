//! The parts of a trace, each under the name of what it is for.

use super::Run;
use super::event::DirectSum;

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Work {
    Transform(Box<Run>),
    Convolution(Box<Convolution>),
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Convolution {
    pub signal: Run,
    pub filter: Run,
    /// The inverse transform, whose input is the product of the other two's outputs.
    pub product: Run,
    /// Some of the outputs, by the definition.
    pub checks: Vec<DirectSum>,
}

impl Work {
    /// In the order in which they ran.
    pub fn runs(&self) -> Vec<&Run> {
        match self {
            Self::Transform(run) => vec![run],
            Self::Convolution(parts) => vec![&parts.signal, &parts.filter, &parts.product],
        }
    }

    /// The run that takes the signal.
    pub fn opening(&self) -> &Run {
        match self {
            Self::Transform(run) => run,
            Self::Convolution(parts) => &parts.signal,
        }
    }

    /// The run that gives the answer.
    pub fn closing(&self) -> &Run {
        match self {
            Self::Transform(run) => run,
            Self::Convolution(parts) => &parts.product,
        }
    }

    /// The one run, if that is all of the work.
    pub fn single(&self) -> Option<&Run> {
        if let Self::Transform(run) = self { Some(run) } else { None }
    }

    pub fn convolution(&self) -> Option<&Convolution> {
        if let Self::Convolution(parts) = self { Some(parts) } else { None }
    }
}
