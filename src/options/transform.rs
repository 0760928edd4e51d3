//! What to compute.

use super::{choices, options};
use crate::error::{Change, Error, Result};
use crate::limits;

options! {
    /// What to compute. The default is the forward transform, by decimation in time.
    #[heading = "What to compute"]
    pub struct Transform {
        /// Zero-pad to N samples; also the length of a formula
        #[key("size", value_name = "N")]
        pub size: Option<usize>,

        /// Zero-pad to the next power of two
        #[key("pad")]
        pub pad: bool,

        /// Which way to split the transform
        #[key("algorithm", value_enum, default_value_t)]
        pub algorithm: Algorithm,

        /// Treat the input as a spectrum, and find its signal
        #[key("inverse")]
        pub inverse: bool,

        /// Which direction is scaled, as in NumPy
        #[key("norm", value_enum, default_value_t)]
        pub norm: Norm,

        /// The sign of the forward transform's exponent
        #[key("sign", value_enum, default_value_t)]
        pub sign: Sign,

        /// Use fractions and surds in place of decimals
        #[key("exact")]
        pub exact: bool,

        /// Convolve with this second signal, by FFT
        #[key("convolve", value_name = "SIGNAL")]
        pub convolve: Option<String>,

        /// Make the convolution circular, not linear
        #[key("circular")]
        pub circular: bool,
    }
}

impl Transform {
    pub(crate) fn validate(&self) -> Result<()> {
        let convolves = self.convolve.is_some();
        if self.pad && self.size.is_some() {
            return Err(Error::clash("pad", "size").help("each sets the length, so keep one of them"));
        }
        if convolves && self.inverse {
            let clash = Error::clash("convolve", "inverse");
            return Err(clash.help("a convolution has its own inverse step, so drop --inverse"));
        }
        if convolves && self.norm != Norm::Backward {
            return Err(Error::clash("convolve", "norm").help("a convolution has one right scale, so drop --norm"));
        }
        if self.exact && self.algorithm == Algorithm::Bluestein {
            return Err(Error::conflict("--exact", "--algorithm bluestein")
                .about("exact")
                .about("algorithm")
                .help("the method mixes roots of unity of two lengths, which have no short exact form: drop --exact")
                .remedy(Change::Remove("exact")));
        }
        if self.circular && !convolves {
            return Err(Error::new("--circular needs --convolve")
                .about("circular")
                .help("give the second signal: --convolve \"1 1 0 0\""));
        }
        match self.size {
            Some(size) if !(1..=limits::SAMPLES).contains(&size) => {
                Err(Error::new(format!("--size {size} is out of range"))
                    .about("size")
                    .help(format!("choose a size from 1 to {}", limits::SAMPLES)))
            }
            _ => Ok(()),
        }
    }
}

choices! {
    /// Which way to split the transform.
    #[derive(Default)]
    pub enum Algorithm {
        /// Decimation in time: reorder first
        #[default]
        Dit = "dit",
        /// Decimation in frequency: reorder last
        Dif = "dif",
        /// A convolution with a chirp, which suits any length
        Bluestein = "bluestein",
    }

    /// Which direction is scaled.
    #[derive(Default)]
    pub enum Norm {
        /// The inverse, by 1/N
        #[default]
        Backward = "backward",
        /// Both, by 1/√N
        Ortho = "ortho",
        /// The forward transform, by 1/N
        Forward = "forward",
    }

    /// The sign of an exponent.
    #[derive(Default)]
    pub enum Sign {
        /// As in NumPy, MATLAB and most textbooks
        #[default]
        Negative = "negative",
        /// As in Mathematica and SymPy
        Positive = "positive",
    }
}

impl Sign {
    /// The counterclockwise steps, round a circle of `order`, that lead where `power` steps with this sign do.
    pub(crate) fn turn(self, power: usize, order: usize) -> usize {
        if self == Self::Positive { power } else { order - power }
    }

    pub(crate) fn opposite(self) -> Self {
        match self {
            Self::Negative => Self::Positive,
            Self::Positive => Self::Negative,
        }
    }
}
