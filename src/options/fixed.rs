//! The kinds of fixed point: the textbook's model with its settings, and the libraries.

use std::ffi::OsStr;
use std::fmt;
use std::str::FromStr;

use super::{Algorithm, Choices, FromSetting, choices};
use crate::error::{Error, Result};

/// The most bits of fraction. With its sign, such a word has 32.
const MOST_FRACTION: u8 = 31;

/// The value of `--fixed`.
///
/// ```
/// use fftwalk::{Fixed, Library, Transform};
///
/// let mut transform = Transform::default();
/// transform.fixed = Some(Fixed::Library(Library::Kiss16));
/// let trace = fftwalk::trace(&"1000 2000 3000 4000".parse()?, &transform)?;
/// assert_eq!(trace.output()[0].re(), 2500.0);
/// assert_eq!("q15".parse::<Fixed>()?, Fixed::Q(15));
/// # Ok::<(), fftwalk::Error>(())
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fixed {
    /// The textbook's model. A word has a sign and this many bits of fraction, from 1 to 31.
    Q(u8),
    /// Just what a library does.
    Library(Library),
}

choices! {
    /// A library's FFT in fixed point.
    pub enum Library {
        /// `arm_cfft_q15` of CMSIS-DSP, without the DSP instructions
        CmsisQ15 = "cmsis-q15",
        /// The same with them, as on a Cortex-M4 or M7
        CmsisQ15Dsp = "cmsis-q15-dsp",
        /// `arm_cfft_q31`
        CmsisQ31 = "cmsis-q31",
        /// `arm_rfft_q15`, without the DSP instructions
        CmsisRfftQ15 = "cmsis-rfft-q15",
        /// The same with them
        CmsisRfftQ15Dsp = "cmsis-rfft-q15-dsp",
        /// `arm_rfft_q31`
        CmsisRfftQ31 = "cmsis-rfft-q31",
        /// `kiss_fft` with 16 bits
        Kiss16 = "kiss-16",
        /// `kiss_fft` with 32 bits
        Kiss32 = "kiss-32",
        /// `kiss_fftr` and `kiss_fftri` with 16 bits
        KissRfft16 = "kiss-rfft-16",
        /// `fix_fft` with 16 bits
        FixFft = "fix-fft",
        /// Its port to 8 bits, for Arduino
        FixFft8 = "fix-fft-8",
        /// `dsps_fft2r_sc16_ansi` of ESP-DSP, and its bit reversal
        EspDspSc16 = "esp-dsp-sc16",
    }

    /// When the textbook's model halves its values.
    #[derive(Default)]
    pub enum Scaling {
        /// In every stage
        #[default]
        Stage = "stage",
        /// Never
        None = "none",
        /// In a stage that would overflow otherwise: block floating point
        Block = "block",
    }

    /// What a shift does with the bits that it drops.
    #[derive(Default)]
    pub enum Round {
        /// Nothing, so it rounds down
        #[default]
        Truncate = "truncate",
        /// It rounds to the nearest word, and a tie goes up
        Nearest = "nearest",
        /// It rounds to the nearest word, and a tie goes to the even one
        Even = "even",
    }

    /// What becomes of a value that does not fit its word.
    #[derive(Default)]
    pub enum Overflow {
        /// It stops at the largest or the smallest word
        #[default]
        Saturate = "saturate",
        /// It loses its top bits, as in two's complement
        Wrap = "wrap",
    }
}

/// `--fixed` with its settings.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Model {
    Textbook(Textbook),
    Library(Library),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Serialize)]
pub(crate) struct Textbook {
    pub fraction: u8,
    pub scaling: Scaling,
    pub rounding: Round,
    pub overflow: Overflow,
}

/// The source that some libraries share.
#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Maker {
    Cmsis,
    Kiss,
    FixFft,
    Esp,
}

impl Library {
    pub(crate) fn maker(self) -> Maker {
        match self {
            Self::CmsisQ15 | Self::CmsisQ15Dsp | Self::CmsisQ31 => Maker::Cmsis,
            Self::CmsisRfftQ15 | Self::CmsisRfftQ15Dsp | Self::CmsisRfftQ31 => Maker::Cmsis,
            Self::Kiss16 | Self::Kiss32 | Self::KissRfft16 => Maker::Kiss,
            Self::FixFft | Self::FixFft8 => Maker::FixFft,
            Self::EspDspSc16 => Maker::Esp,
        }
    }

    fn bits(self) -> u32 {
        match self {
            Self::CmsisQ31 | Self::CmsisRfftQ31 | Self::Kiss32 => 32,
            Self::FixFft8 => 8,
            _ => 16,
        }
    }

    /// Of a real transform, the complex one that it is built on.
    pub(crate) fn complex(self) -> Self {
        match self {
            Self::CmsisRfftQ15 => Self::CmsisQ15,
            Self::CmsisRfftQ15Dsp => Self::CmsisQ15Dsp,
            Self::CmsisRfftQ31 => Self::CmsisQ31,
            Self::KissRfft16 => Self::Kiss16,
            complex => complex,
        }
    }

    pub(crate) fn is_real(self) -> bool {
        self.complex() != self
    }

    pub(crate) fn algorithm(self) -> Algorithm {
        if self.maker() == Maker::Cmsis { Algorithm::Dif } else { Algorithm::Dit }
    }

    /// The least and the greatest power of two that it takes, unless it takes other lengths too.
    pub(crate) fn powers_of_two(self) -> Option<[usize; 2]> {
        Some(match self.maker() {
            Maker::Cmsis if self.is_real() => [32, 8192],
            Maker::Cmsis => [16, 4096],
            Maker::Kiss => return None,
            Maker::FixFft => [1, if self == Self::FixFft8 { 256 } else { 1024 }],
            Maker::Esp => [1, 4096],
        })
    }
}

impl Overflow {
    /// One part of a value, as a word from minus `one` to just under it.
    #[inline]
    pub(crate) fn fit(self, part: i128, one: i128) -> i128 {
        match self {
            Self::Saturate => part.clamp(-one, one - 1),
            Self::Wrap => ((part + one) & (2 * one - 1)) - one,
        }
    }
}

impl Model {
    pub fn library(self) -> Option<Library> {
        if let Self::Library(library) = self { Some(library) } else { None }
    }

    pub fn maker(self) -> Option<Maker> {
        self.library().map(Library::maker)
    }

    pub fn fixed(self) -> Fixed {
        match self {
            Self::Textbook(textbook) => Fixed::Q(textbook.fraction),
            Self::Library(library) => Fixed::Library(library),
        }
    }

    /// Of a word, with its sign.
    pub fn bits(self) -> u32 {
        match self {
            Self::Textbook(textbook) => u32::from(textbook.fraction) + 1,
            Self::Library(library) => library.bits(),
        }
    }

    /// The number that would stand for 1. It is one more than the largest word.
    pub fn one(self) -> i64 {
        1 << (self.bits() - 1)
    }

    pub fn is_real(self) -> bool {
        self.library().is_some_and(Library::is_real)
    }

    pub fn has_inverse(self) -> bool {
        self.maker() != Some(Maker::Esp)
    }

    /// The first length from `size` on that it takes, if there is one.
    pub fn next_size(self, size: usize) -> Option<usize> {
        match self.library().map(Library::powers_of_two) {
            None => Some(size.next_power_of_two()),
            Some(None) => Some(size.next_multiple_of(1 + usize::from(self.is_real()))),
            Some(Some([least, most])) => Some(size.next_power_of_two().max(least)).filter(|&size| size <= most),
        }
    }
}

impl Fixed {
    pub(crate) fn check(self) -> Result<Self> {
        match self {
            Self::Q(fraction) if !(1..=MOST_FRACTION).contains(&fraction) => Err(out_of_range(&self.to_string())),
            _ => Ok(self),
        }
    }
}

fn out_of_range(name: &str) -> Error {
    let hint = format!("a word has 1 to {MOST_FRACTION} bits of fraction; q15 is the usual word of 16 bits");
    Error::new(format!("--fixed {name} is out of range")).about("fixed").help(hint)
}

impl FromStr for Fixed {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let name = text.to_ascii_lowercase();
        let is_number = |digits: &&str| !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
        // Q1.15 and Q15 are one format.
        if let Some(digits) = name.strip_prefix("q1.").or(name.strip_prefix('q')).filter(is_number) {
            return Self::Q(digits.parse().map_err(|_| out_of_range(&name))?).check();
        }
        let known = || ["q7", "q15", "q31"].into_iter().chain(Library::ALL.iter().map(|library| library.name()));
        let library = Library::ALL.iter().find(|library| library.name() == name);
        library
            .map(|&library| Self::Library(library))
            .ok_or_else(|| Error::unknown("kind of fixed point", text, known()))
    }
}

impl fmt::Display for Fixed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Q(fraction) => write!(f, "q{fraction}"),
            Self::Library(library) => f.write_str(library.name()),
        }
    }
}

impl serde::Serialize for Fixed {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl FromSetting for Fixed {
    fn parse(_: &str, text: &OsStr) -> Result<Self> {
        text.to_string_lossy().parse()
    }
}

/// For clap, which shows only an error's first line of its own accord.
#[cfg(feature = "cli")]
pub(super) fn parse_flag(text: &str) -> Result<Fixed, String> {
    text.parse().map_err(|error: Error| error.hint().unwrap_or(error.message()).to_owned())
}
