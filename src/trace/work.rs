//! The parts of a trace, each under the name of what it is for.

use super::event::DirectSum;
use super::{BlockConvolution, Chain, Dft, FixedWork, MatrixTransform, Plan, Run, Step};

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Work {
    Transform(Dft),
    Convolution(Convolution),
    Blocks(Box<BlockConvolution>),
    Matrix(Box<MatrixTransform>),
    Chain(Box<Chain>),
    Fixed(Box<FixedWork>),
}

/// The kinds of work that have pages and reports of their own.
#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Family {
    Overlap,
    Matrix,
    Ntt,
    Chain,
    Fixed,
}

impl Family {
    pub fn name(self) -> &'static str {
        match self {
            Self::Overlap => "overlap",
            Self::Matrix => "matrix",
            Self::Ntt => "ntt",
            Self::Chain => "chain",
            Self::Fixed => "fixed",
        }
    }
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
    /// In the order in which they ran. Of many blocks, rows or columns, it has the one that a page works out.
    pub fn transforms(&self) -> Vec<&Dft> {
        match self {
            Self::Transform(dft) => vec![dft],
            Self::Fixed(parts) => vec![&parts.dft],
            Self::Convolution(parts) => vec![&parts.signal, &parts.filter, &parts.product],
            Self::Blocks(parts) => {
                parts.transforms.iter().flat_map(|it| [&it.filter, &it.first.signal, &it.first.product]).collect()
            }
            Self::Matrix(parts) => vec![&parts.row.dft, &parts.column.dft],
            Self::Chain(chain) => chain.steps.iter().filter_map(Step::dft).collect(),
        }
    }

    /// The FFTs of all the transforms.
    pub fn runs(&self) -> Vec<&Run> {
        self.transforms().into_iter().flat_map(Dft::runs).collect()
    }

    /// The first transform of the signal, or of a part of it.
    pub fn opening(&self) -> Option<&Dft> {
        match self {
            Self::Blocks(parts) => Some(&parts.transforms.as_ref()?.first.signal),
            _ => self.transforms().first().copied(),
        }
    }

    /// The transform that gives the answer, or a part of it. A chain has none.
    pub fn closing(&self) -> Option<&Dft> {
        self.transforms().pop().filter(|_| self.chain().is_none())
    }

    /// That of the closing transform, or of the work as a whole.
    pub fn plan(&self) -> Plan {
        match self {
            Self::Transform(dft) => dft.plan(),
            Self::Convolution(parts) => parts.product.plan(),
            Self::Blocks(parts) => parts.plan.inverse(),
            Self::Matrix(parts) => parts.column.dft.plan(),
            Self::Chain(chain) => chain.plan,
            Self::Fixed(parts) => parts.plan,
        }
    }

    pub fn chain(&self) -> Option<&Chain> {
        if let Self::Chain(chain) = self { Some(chain) } else { None }
    }

    pub fn fixed(&self) -> Option<&FixedWork> {
        if let Self::Fixed(parts) = self { Some(parts) } else { None }
    }

    /// Whether any of it is done by butterflies.
    pub fn has_butterflies(&self) -> bool {
        self.runs().iter().any(|run| !run.plan.method.algorithm.is_by_definition())
    }

    /// The one FFT, if that is all of the work.
    pub fn single(&self) -> Option<&Run> {
        match self {
            Self::Transform(dft) => dft.run(),
            Self::Fixed(parts) if !parts.model.is_real() => parts.dft.run(),
            _ => None,
        }
    }

    pub fn convolution(&self) -> Option<&Convolution> {
        if let Self::Convolution(parts) = self { Some(parts) } else { None }
    }

    /// Some of a convolution's outputs, by the definition.
    pub fn checks(&self) -> &[DirectSum] {
        match self {
            Self::Convolution(parts) => &parts.checks,
            Self::Blocks(parts) => &parts.checks,
            Self::Transform(_) | Self::Matrix(_) | Self::Chain(_) | Self::Fixed(_) => &[],
        }
    }

    /// Whether one of its several transforms is itself three FFTs. A page shows the steps of none of those.
    pub fn is_nested(&self) -> bool {
        !matches!(self, Self::Transform(_)) && self.transforms().iter().any(|dft| dft.bluestein().is_some())
    }
}
