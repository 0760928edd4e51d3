//! What a transform is for, and so what a page calls its arrays.

use serde::Serialize;

use super::event::Direction;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    /// It is all of the work.
    Whole,
    /// It finds the spectrum of a convolution's first signal.
    Signal,
    /// It finds the spectrum of the second.
    Filter,
    /// It takes the product of the two spectra back to a signal.
    Product,
    /// In Bluestein's method, it finds the spectrum of the input times the chirp.
    Chirped,
    /// It finds the spectrum of the chirp that turns the other way.
    Chirp,
    /// It takes the product of those two spectra back.
    ChirpProduct,
    /// It finds the spectrum of one block of a long signal.
    Block,
    /// It takes that spectrum times the filter's back.
    BlockProduct,
    Row,
    Column,
    /// It is the FFT inside a negacyclic transform, with the id and the letters that the page gives it.
    Twisted([&'static str; 3]),
}

/// What a page calls one transform's arrays and indices.
#[derive(Debug, Clone, Copy, Serialize)]
pub(crate) struct Letters {
    /// Keeps apart the heading ids and the figures of a page's transforms.
    #[serde(skip)]
    pub id: &'static str,
    pub input: &'static str,
    pub output: &'static str,
    pub input_index: &'static str,
    pub output_index: &'static str,
}

impl Role {
    pub fn twisted(self) -> Self {
        let Letters { id, output, .. } = self.letters(Direction::Forward);
        let signal = match self {
            Self::Filter => "v",
            Self::Product => "z",
            _ => "u",
        };
        Self::Twisted([id, signal, output])
    }

    pub fn letters(self, direction: Direction) -> Letters {
        let (id, signal, spectrum) = match self {
            Self::Whole => ("", "x", "X"),
            Self::Signal => ("x-", "x", "X"),
            Self::Filter => ("h-", "h", "H"),
            Self::Product => ("y-", "y", "Y"),
            Self::Chirped => ("f-", "f", "F"),
            Self::Chirp => ("g-", "g", "G"),
            Self::ChirpProduct => ("z-", "z", "Z"),
            Self::Block => ("u-", "u", "U"),
            Self::BlockProduct => ("v-", "v", "V"),
            Self::Row => ("row-", "u", "U"),
            Self::Column => ("column-", "v", "V"),
            Self::Twisted(names) => names.into(),
        };
        match direction {
            Direction::Forward => Letters { id, input: signal, output: spectrum, input_index: "n", output_index: "k" },
            Direction::Inverse => Letters { id, input: spectrum, output: signal, input_index: "k", output_index: "n" },
        }
    }
}
