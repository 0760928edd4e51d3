//! Every option, declared once. A flag, a key in an `fft` block and a key in `book.toml` are the same field.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use serde::Serialize;

use crate::error::{Change, Error, Result};
use crate::limits;

/// What to compute. The default is the forward transform, by decimation in time.
#[derive(Args, Debug, Clone, Default, PartialEq)]
#[command(next_help_heading = "What to compute", about = None, long_about = None)]
#[non_exhaustive]
pub struct Transform {
    /// Zero-pad to N samples; also the length of a formula
    #[arg(long, value_name = "N")]
    pub size: Option<usize>,

    /// Zero-pad to the next power of two
    #[arg(long)]
    pub pad: bool,

    /// Which way to split the transform
    #[arg(long, value_enum, default_value_t)]
    pub algorithm: Algorithm,

    /// Treat the input as a spectrum, and find its signal
    #[arg(long)]
    pub inverse: bool,

    /// Which direction is scaled, as in NumPy
    #[arg(long, value_enum, default_value_t)]
    pub norm: Norm,

    /// The sign of the forward transform's exponent
    #[arg(long, value_enum, default_value_t)]
    pub sign: Sign,

    /// Use fractions and surds in place of decimals
    #[arg(long)]
    pub exact: bool,

    /// Convolve with this second signal, by FFT
    #[arg(long, value_name = "SIGNAL")]
    pub convolve: Option<String>,

    /// Make the convolution circular, not linear
    #[arg(long)]
    pub circular: bool,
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

/// How to show a trace. The default is the whole walkthrough, as Markdown.
#[derive(Args, Debug, Clone, PartialEq)]
#[command(next_help_heading = "How to show it", about = None, long_about = None)]
#[non_exhaustive]
pub struct Style {
    /// The kind of file [default: by the output's extension, or else markdown]
    #[arg(long, value_enum)]
    pub format: Option<Format>,

    /// How Markdown marks math
    #[arg(long, value_enum, default_value_t)]
    pub math: Math,

    /// Decimals to show, from 0 to 12
    #[arg(long, value_name = "DECIMALS", default_value_t = Style::default().precision)]
    pub precision: u8,

    /// Which symbols to use
    #[arg(long, value_enum, default_value_t)]
    pub notation: Notation,

    /// How much of the work to show
    #[arg(long, value_enum, default_value_t)]
    pub detail: Detail,

    /// The sections to show, as a comma list [default: all]
    #[arg(long, value_enum, value_name = "LIST", value_delimiter = ',', num_args = 0..=1)]
    pub sections: Option<Vec<Section>>,

    /// The page's title, as plain text
    #[arg(long, value_name = "TEXT")]
    pub title: Option<String>,

    /// Samples per second, to give frequencies in Hz [default: the file's own]
    #[arg(long, value_name = "HZ")]
    pub sample_rate: Option<f64>,

    /// A folder of templates that replace the built-in ones of the same name
    #[arg(long, value_name = "DIR")]
    pub templates: Option<PathBuf>,
}

impl Default for Style {
    fn default() -> Self {
        Self {
            format: None,
            math: Math::default(),
            precision: 2,
            notation: Notation::default(),
            detail: Detail::default(),
            sections: None,
            title: None,
            sample_rate: None,
            templates: None,
        }
    }
}

impl Style {
    pub(crate) fn validate(&self) -> Result<()> {
        if self.precision > limits::PRECISION {
            return Err(Error::new(format!("--precision {} is more than floating point can promise", self.precision))
                .about("precision")
                .help(format!("choose 0 to {} decimals", limits::PRECISION))
                .remedy(Change::Set("precision", limits::PRECISION.to_string())));
        }
        if self.format == Some(Format::Html) && self.math == Math::Github {
            return Err(Error::conflict("--math github", "--format html")
                .about("math")
                .about("format")
                .help("HTML has its math typeset, so drop --math"));
        }
        if self.title.as_ref().is_some_and(|title| title.trim().is_empty()) {
            return Err(Error::new("--title is empty").about("title").help("give it some text, or leave it out"));
        }
        match self.sample_rate {
            Some(rate) if !(rate.is_normal() && rate > 0.0) => {
                Err(Error::new(format!("--sample-rate {rate} is not a positive number"))
                    .about("sample-rate")
                    .help("give samples per second, such as --sample-rate 8000"))
            }
            _ => Ok(()),
        }
    }

    pub(crate) fn shows(&self, section: Section) -> bool {
        self.sections.as_ref().is_none_or(|sections| sections.contains(&section))
    }
}

impl Sign {
    pub(crate) fn opposite(self) -> Self {
        match self {
            Self::Negative => Self::Positive,
            Self::Positive => Self::Negative,
        }
    }
}

/// Declares the values of an option, under the same names for flags, keys, templates and JSON.
macro_rules! choices {
    ($($(#[$meta:meta])* enum $name:ident $variants:tt)*) => {$(
        #[derive(ValueEnum, Serialize, Debug, Clone, Copy, PartialEq, Eq)]
        $(#[$meta])*
        #[serde(rename_all = "kebab-case")]
        #[non_exhaustive]
        pub enum $name $variants
    )*};
}

choices! {
    /// Which way to split the transform.
    #[derive(Default)]
    enum Algorithm {
        /// Decimation in time: reorder first
        #[default]
        Dit,
        /// Decimation in frequency: reorder last
        Dif,
    }

    /// Which direction is scaled.
    #[derive(Default)]
    enum Norm {
        /// The inverse, by 1/N
        #[default]
        Backward,
        /// Both, by 1/√N
        Ortho,
        /// The forward transform, by 1/N
        Forward,
    }

    /// The sign of an exponent.
    #[derive(Default)]
    enum Sign {
        /// As in NumPy, MATLAB and most textbooks
        #[default]
        Negative,
        /// As in Mathematica and SymPy
        Positive,
    }

    /// The kind of file.
    #[derive(Default)]
    enum Format {
        /// Markdown with TeX math
        #[default]
        Markdown,
        /// One HTML file that works offline
        Html,
    }

    /// How Markdown marks math.
    #[derive(Default)]
    enum Math {
        /// $…$ and $$…$$, for Obsidian, Jupyter and pandoc
        #[default]
        Dollars,
        /// The forms that GitHub leaves intact
        Github,
    }

    /// Which symbols to use.
    #[derive(Default)]
    enum Notation {
        /// Subscripts, and 4 + 2i
        #[default]
        Math,
        /// x(n), X(k), and 4 + j2
        Dsp,
    }

    /// How much of the work to show.
    #[derive(Default)]
    enum Detail {
        /// Full up to 16 samples, compact up to 128, then summary
        #[default]
        Auto,
        /// Every butterfly, worked out
        Full,
        /// A table for each stage
        Compact,
        /// Each stage's rule, a few butterflies and the strongest bins
        Summary,
    }

    /// A part of the page.
    enum Section {
        /// The derivation
        Theory,
        /// The samples, and any padding
        Input,
        /// The reordering and the butterflies
        Steps,
        /// The output
        Result,
        /// The butterfly diagram
        FlowGraph,
        /// Plots and a table of the bins
        Spectrum,
        /// Operation counts
        Cost,
    }
}
