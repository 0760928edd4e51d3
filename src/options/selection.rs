//! Which part of the input is the signal.

use std::str::FromStr;

use super::setting::refusal;
use super::{FromSetting, Model, Style, Transform, choices, options};

options! {
    #[heading = "Input"]
    pub(crate) struct Selection {
        /// Pick a column, channel or variable, by name or by number from 1; RE,IM picks two
        #[key("column", value_name = "C")]
        pub column: Option<String>,

        /// Pick a workbook's sheet, by name or by number from 1
        #[key("sheet", value_name = "NAME")]
        pub sheet: Option<String>,

        /// Keep these samples, counted from 0, with B excluded
        #[key("range", value_name = "A..B")]
        pub range: Option<SampleRange>,

        /// Read 1,5 as one and a half
        #[key("decimal-comma")]
        pub decimal_comma: bool,

        /// How to read the words of a memory image, such as a .coe or .mem file
        #[key("words", value_name = "FORM")]
        pub words: Option<WordForm>,
    }, and for callers {
        /// Whether it is someone's answer, which may have blanks, and labels that count from 1.
        pub is_answer: bool,
        /// Whether the input is a matrix, and all of it is wanted.
        pub is_matrix: bool,
        /// Whether an answer has two sequences.
        pub is_pair: bool,
        /// Whether it is a spectrum to complete, which may have blanks.
        pub has_unknowns: bool,
        /// Whether only its length matters, and that is known.
        pub may_be_empty: bool,
        /// Those of a word in fixed point, whose top bit is its sign.
        pub word_bits: Option<u32>,
        /// For a formula in t.
        pub sample_rate: Option<f64>,
    }
}

impl Selection {
    pub fn for_work(&self, transform: &Transform, style: &Style) -> Self {
        let Transform { convolve, correlate, pair, property, .. } = transform;
        let is_one_signal = [convolve, correlate, pair, property].iter().all(|second| second.is_none());
        Self {
            is_matrix: transform.matrix,
            is_pair: pair.is_some(),
            has_unknowns: transform.complete,
            may_be_empty: style.is_only_cost() && transform.size.is_some() && is_one_signal && !transform.complete,
            word_bits: Model::of(transform).map(Model::bits),
            sample_rate: style.sample_rate,
            ..self.clone()
        }
    }

    pub fn allows_blanks(&self) -> bool {
        self.is_answer || self.has_unknowns
    }
}

choices! {
    /// How a memory image writes its numbers.
    pub enum WordForm {
        /// Unsigned, in base 2
        Binary = "binary",
        /// Two's complement, in base 2
        SignedBinary = "signed-binary",
        /// Unsigned, in base 16
        Hex = "hex",
        /// Two's complement, in base 16
        SignedHex = "signed-hex",
        /// Plain numbers
        Decimal = "decimal",
    }
}

impl WordForm {
    pub(crate) fn of_radix(radix: Option<u32>) -> Self {
        match radix {
            Some(2) => Self::Binary,
            Some(10) => Self::Decimal,
            _ => Self::Hex,
        }
    }

    pub(crate) fn radix(self) -> u32 {
        match self {
            Self::Binary | Self::SignedBinary => 2,
            Self::Hex | Self::SignedHex => 16,
            Self::Decimal => 10,
        }
    }

    pub(crate) fn is_signed(self) -> bool {
        matches!(self, Self::SignedBinary | Self::SignedHex)
    }
}

/// `A..B`, where either end may be left out.
#[derive(Debug, Clone, Copy, Default, PartialEq, serde::Serialize)]
pub(crate) struct SampleRange {
    pub start: usize,
    pub end: Option<usize>,
}

impl FromStr for SampleRange {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        const FORM: &str = "write two sample numbers, such as 0..8";
        let (start, end) = text.split_once("..").ok_or(FORM)?;
        let bound = |text: &str| {
            (!text.is_empty()).then(|| text.parse::<u32>().map(|n| n as usize).map_err(|_| FORM)).transpose()
        };
        let range = Self { start: bound(start.trim())?.unwrap_or(0), end: bound(end.trim())? };
        if range.end.is_some_and(|end| end <= range.start) {
            return Err("the end is excluded, so it must be greater than the start");
        }
        Ok(range)
    }
}

impl FromSetting for SampleRange {
    fn parse(key: &str, text: &std::ffi::OsStr) -> crate::error::Result<Self> {
        text.to_string_lossy().parse().map_err(|hint| refusal(key, text, hint))
    }
}
