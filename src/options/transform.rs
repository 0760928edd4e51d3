//! What to compute.

use super::{
    Algorithm, Fixed, Model, Norm, Overflow, Overlap, Round, Scaling, Scheme, Sign, Textbook, Window, options,
};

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

        /// Which method to work by
        #[key("algorithm", value_enum, default_value_t)]
        pub algorithm: Algorithm,

        /// Work out only these outputs, as a comma list, by direct or goertzel
        #[key("bin", value_name = "K", value_delimiter = ',')]
        pub bin: Vec<usize>,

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

        /// Only bins 0 to N/2 of a real signal, as NumPy's rfft and irfft have them
        #[key("half-spectrum")]
        pub half_spectrum: bool,

        /// Transform this second real signal too, by the same FFT
        #[key("pair", value_name = "SIGNAL")]
        pub pair: Option<String>,

        /// Fill in a real signal's spectrum, where it has a ? or stops short of --size
        #[key("complete")]
        pub complete: bool,

        /// Transform a changed signal by the DFT's properties: give its formula, such as 2x(n-1), or its values
        #[key("property", value_name = "EXPR")]
        pub property: Option<String>,

        /// Convolve with this second signal
        #[key("convolve", value_name = "SIGNAL")]
        pub convolve: Option<String>,

        /// Correlate with this second signal
        #[key("correlate", value_name = "SIGNAL")]
        pub correlate: Option<String>,

        /// Make the convolution or correlation circular, not linear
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

        /// Work in fixed point: q15 for a word with 15 bits of fraction, or a library such as cmsis-q15 or kiss-16
        #[key("fixed", value_name = "NAME", value_parser = super::fixed::parse_flag)]
        pub fixed: Option<Fixed>,

        /// With --fixed qF, when the values are halved [default: stage]
        #[key("scale", value_name = "WHEN")]
        pub scale: Option<Scaling>,

        /// With --fixed qF, how a shift rounds [default: truncate]
        #[key("round", value_name = "HOW")]
        pub round: Option<Round>,

        /// With --fixed qF, what becomes of a value that does not fit [default: saturate]
        #[key("overflow", value_name = "HOW")]
        pub overflow: Option<Overflow>,
    }
}

impl Model {
    pub fn of(options: &Transform) -> Option<Self> {
        Some(match options.fixed? {
            Fixed::Library(library) => Self::Library(library),
            Fixed::Q(fraction) => Self::Textbook(Textbook {
                fraction,
                scaling: options.scale.unwrap_or_default(),
                rounding: options.round.unwrap_or_default(),
                overflow: options.overflow.unwrap_or_default(),
            }),
        })
    }
}
