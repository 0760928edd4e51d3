//! The parts of a trace, each under the name of what it is for.

use super::event::DirectSum;
use super::{Dft, Run};

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Work {
    Transform(Dft),
    Convolution(Convolution),
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Convolution {
    pub signal: Dft,
    pub filter: Dft,
    /// The inverse transform, whose input is the product of the other two's outputs.
    pub product: Dft,
    /// Some of the outputs, by the definition.
    pub checks: Vec<DirectSum>,
}

impl Work {
    /// In the order in which they ran.
    pub fn transforms(&self) -> Vec<&Dft> {
        match self {
            Self::Transform(dft) => vec![dft],
            Self::Convolution(parts) => vec![&parts.signal, &parts.filter, &parts.product],
        }
    }

    /// The FFTs of all the transforms.
    pub fn runs(&self) -> Vec<&Run> {
        self.transforms().into_iter().flat_map(Dft::runs).collect()
    }

    /// The transform that takes the signal.
    pub fn opening(&self) -> &Dft {
        match self {
            Self::Transform(dft) => dft,
            Self::Convolution(parts) => &parts.signal,
        }
    }

    /// The transform that gives the answer.
    pub fn closing(&self) -> &Dft {
        match self {
            Self::Transform(dft) => dft,
            Self::Convolution(parts) => &parts.product,
        }
    }

    /// The one FFT, if that is all of the work.
    pub fn single(&self) -> Option<&Run> {
        if let Self::Transform(dft) = self { dft.run() } else { None }
    }

    pub fn convolution(&self) -> Option<&Convolution> {
        if let Self::Convolution(parts) = self { Some(parts) } else { None }
    }

    /// Whether it is a convolution whose transforms are each three FFTs. A page shows the steps of none of those.
    pub fn is_nested(&self) -> bool {
        self.convolution().is_some_and(|parts| parts.signal.run().is_none())
    }
}
