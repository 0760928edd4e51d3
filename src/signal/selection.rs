//! The options that say which part of the input is the signal.

use std::ops::Range;
use std::str::FromStr;

use clap::{Args, ValueEnum};

use crate::error::{Change, Error, Result, counted};
use crate::limits;

#[derive(Args, Debug, Clone, Default)]
#[command(next_help_heading = "Input", about = None, long_about = None)]
pub(crate) struct Selection {
    /// Pick a column, channel or variable, by name or by number from 1; RE,IM picks two
    #[arg(long, value_name = "C")]
    pub column: Option<String>,

    /// Keep these samples, counted from 0, with B excluded
    #[arg(long, value_name = "A..B")]
    pub range: Option<Window>,

    /// Read 1,5 as one and a half
    #[arg(long)]
    pub decimal_comma: bool,

    /// How to read the words of a memory image, such as a .coe or .mem file
    #[arg(long, value_enum, value_name = "FORM")]
    pub words: Option<Words>,
}

#[derive(ValueEnum, Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Words {
    Binary,
    SignedBinary,
    Hex,
    SignedHex,
    Decimal,
}

impl Words {
    pub(super) fn of_radix(radix: Option<u32>) -> Self {
        match radix {
            Some(2) => Self::Binary,
            Some(10) => Self::Decimal,
            _ => Self::Hex,
        }
    }

    pub(super) fn radix(self) -> u32 {
        match self {
            Self::Binary | Self::SignedBinary => 2,
            Self::Hex | Self::SignedHex => 16,
            Self::Decimal => 10,
        }
    }

    pub(super) fn is_signed(self) -> bool {
        matches!(self, Self::SignedBinary | Self::SignedHex)
    }

    pub(super) fn name(self) -> String {
        self.to_possible_value().map(|value| value.get_name().to_owned()).unwrap_or_default()
    }
}

impl Selection {
    /// The samples to keep of `available`, within the limit on a transform's length.
    pub(super) fn window(&self, available: usize) -> Result<Range<usize>> {
        if available == 0 {
            return Err(Error::new("the signal has no samples").help("give some numbers, such as \"1 2 3 4\""));
        }
        let Window { start, end } = self.range.unwrap_or_default();
        let end = end.unwrap_or(available);
        if start >= available || end > available {
            return Err(Error::new(format!(
                "--range reaches past the end of the signal, which has {}",
                counted(available, "sample")
            ))
            .about("range")
            .help(format!("stay within 0..{available}"))
            .remedy(if start < available {
                Change::range(start, available - start)
            } else {
                Change::Remove("range")
            }));
        }
        if end - start > limits::SAMPLES {
            return Err(too_long(start));
        }
        Ok(start..end)
    }
}

pub(super) fn too_long(start: usize) -> Error {
    Error::new(format!("the signal has more than {} samples, the limit of one transform", limits::SAMPLES))
        .help("take a part of it with --range")
        .remedy(Change::range(start, limits::SAMPLES))
}

/// `A..B`, where either end may be left out.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Window {
    pub start: usize,
    pub end: Option<usize>,
}

impl FromStr for Window {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        const FORM: &str = "write two whole numbers, such as 0..8";
        let (start, end) = text.split_once("..").ok_or(FORM)?;
        let bound = |text: &str| {
            (!text.is_empty()).then(|| text.parse::<u32>().map(|n| n as usize).map_err(|_| FORM)).transpose()
        };
        let window = Self { start: bound(start.trim())?.unwrap_or(0), end: bound(end.trim())? };
        if window.end.is_some_and(|end| end <= window.start) {
            return Err("the end is excluded, so it must be greater than the start");
        }
        Ok(window)
    }
}
