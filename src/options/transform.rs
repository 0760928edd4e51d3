//! What to compute.

use super::{Overlap, Scheme, choices, options};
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

        /// Subtract the mean of the samples, before any window
        #[key("remove-mean")]
        pub remove_mean: bool,

        /// Taper the samples, before any padding, so that a tone leaks less
        #[key("window", value_enum, default_value_t)]
        pub window: Window,

        /// Use the window's symmetric form, as NumPy and MATLAB do
        #[key("symmetric-window")]
        pub symmetric_window: bool,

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

        /// Convolve in blocks, by overlap-add or overlap-save
        #[key("overlap", value_name = "METHOD")]
        pub overlap: Option<Overlap>,

        /// New samples in each block [default: the cheapest for a power of two]
        #[key("block", value_name = "L")]
        pub block: Option<usize>,

        /// Read the input as the rows of a matrix, and transform it in two dimensions
        #[key("matrix")]
        pub matrix: bool,

        /// Work with whole numbers modulo this prime: the number-theoretic transform
        #[key("modulus", value_name = "Q")]
        pub modulus: Option<u64>,

        /// Its root of unity [default: a power of the smallest primitive root]
        #[key("root", value_name = "W")]
        pub root: Option<u64>,

        /// Work modulo X^N + 1, with a root of twice the order
        #[key("negacyclic")]
        pub negacyclic: bool,

        /// The number-theoretic transform of a standard
        #[key("scheme")]
        pub scheme: Option<Scheme>,
    }
}

impl Transform {
    pub(crate) fn validate(&self) -> Result<()> {
        self.validate_family()?;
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
        self.validate_preparation()?;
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

    fn validate_preparation(&self) -> Result<()> {
        if self.symmetric_window && self.window == Window::None {
            return Err(Error::new("--symmetric-window needs --window")
                .about("symmetric-window")
                .help("name the window, as in --window hann"));
        }
        let step = [("window", self.window != Window::None), ("remove-mean", self.remove_mean)];
        let work = [("inverse", self.inverse), ("convolve", self.convolve.is_some())];
        let first =
            |options: [(&'static str, bool); 2]| options.into_iter().find_map(|(key, is_set)| is_set.then_some(key));
        match first(step).zip(first(work)) {
            Some((step, work)) => {
                Err(Error::clash(step, work)
                    .help(format!("--{step} prepares a signal for its spectrum, so drop it here")))
            }
            None => Ok(()),
        }
    }

    /// The samples in one cycle of the window's cosine, for a signal of this `length`.
    pub(crate) fn window_period(&self, length: usize) -> usize {
        length - usize::from(self.symmetric_window && length > 1)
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

    /// The taper that the samples are multiplied by.
    #[derive(Default)]
    pub enum Window {
        /// The samples as they are
        #[default]
        None = "none",
        /// A raised cosine, which suits most signals
        Hann = "hann",
        /// Lower side lobes next to a tone, but higher ones far from it
        Hamming = "hamming",
        /// Lower side lobes everywhere, but a wider peak
        Blackman = "blackman",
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

impl Window {
    /// The window is a₀ − a₁ cos θ + a₂ cos 2θ, as θ goes once round. These are a₀, a₁, … in hundredths.
    pub(crate) fn hundredths(self) -> &'static [u64] {
        match self {
            Self::None => &[100],
            Self::Hann => &[50, 50],
            Self::Hamming => &[54, 46],
            Self::Blackman => &[42, 50, 8],
        }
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
