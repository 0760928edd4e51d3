//! The number in a table's cell, as any locale writes it.

use super::rows::{Cell, Delimiter};
use crate::error::{Error, Result, excerpt};
use crate::signal::grammar::{self, Expr, Mark, is_missing_value, ungroup};

/// Spaces and apostrophes group digits wherever they stand in a number.
const GROUPING: [char; 6] = [' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’'];

/// How one table writes its numbers.
pub(super) enum Numerals {
    Known(Mark),
    /// Every comma has three digits after it, so it may mark decimals or thousands.
    Unsettled,
}

impl Numerals {
    /// Judges by the cells that are `picked`, and where those leave it open, by `all` the others.
    pub fn infer<'c>(
        all: impl Iterator<Item = &'c Cell>,
        picked: impl Iterator<Item = String>,
        delimiter: Delimiter,
        decimal_comma: bool,
    ) -> Self {
        let picked: Vec<_> = picked.collect();
        let evidence =
            picked.iter().map(String::as_str).chain(all.map(|cell| cell.text.as_str())).find_map(telling_mark);
        match evidence {
            _ if decimal_comma => Self::Known(Mark::Comma),
            Some(mark) => Self::Known(mark),
            None if !picked.iter().any(|text| text.contains(',')) => Self::Known(Mark::Point),
            None if delimiter == Delimiter::Byte(b';') => Self::Known(Mark::Comma),
            None => Self::Unsettled,
        }
    }

    /// Whether `text` is one number if its comma, where it has one, marks decimals.
    pub fn is_decimal_comma(text: &str) -> bool {
        !text.contains('.') && grammar::cell(text, Mark::Comma).is_some()
    }

    pub fn read(&self, cell: &Cell) -> Result<Expr> {
        let shown = excerpt(&cell.text);
        let error = match *self {
            _ if cell.text.is_empty() => Error::new("this cell is empty, among the samples")
                .hint("write its value, 0 if it is zero; or stop short of it with --range"),
            Self::Unsettled if cell.text.contains(',') => {
                Error::new(format!("the comma in `{shown}` could mark decimals or thousands"))
                    .hint("add --decimal-comma, or save the numbers with no thousands separator")
            }
            Self::Known(Mark::Comma) if let Some(expr) = parse(&cell.text, Mark::Comma) => return Ok(expr),
            Self::Known(Mark::Point) | Self::Unsettled if let Some(expr) = parse(&cell.text, Mark::Point) => {
                return Ok(expr);
            }
            _ if is_value(&cell.text) && !is_missing_value(&cell.text) => {
                Error::new(format!("`{shown}` has another decimal mark than the rest of the table"))
                    .hint("use one decimal mark throughout")
            }
            _ => Error::new(format!("`{shown}` is not a finite number"))
                .hint("write a plain number with no unit, pick another --column, or leave the row out with --range"),
        };
        Err(error.at(cell.span.clone()))
    }
}

/// The mark under which alone a number with a point or a comma in it can be read.
fn telling_mark(text: &str) -> Option<Mark> {
    match text.contains([',', '.']).then(|| (parse(text, Mark::Point), parse(text, Mark::Comma)))? {
        (Some(_), None) => Some(Mark::Point),
        (None, Some(_)) => Some(Mark::Comma),
        _ => None,
    }
}

fn parse(text: &str, mark: Mark) -> Option<Expr> {
    // Accountants write -5 as (5), and programmers write 5 so.
    if text
        .strip_prefix('(')
        .and_then(|rest| rest.strip_suffix(')'))
        .is_some_and(|inside| inside.chars().all(|c| c.is_ascii_digit() || ".,$".contains(c)))
    {
        return None;
    }
    let unsigned = text.trim_start_matches(['+', '-', '−']);
    let (decimal, thousands) = if mark == Mark::Point { ('.', ',') } else { (',', '.') };
    let (whole, decimals) = unsigned.split_at(unsigned.find(decimal).unwrap_or(unsigned.len()));
    match ungroup(whole, &GROUPING).or_else(|| ungroup(whole, &[thousands])) {
        Some(digits) => grammar::cell(&format!("{}{digits}{decimals}", &text[..text.len() - unsigned.len()]), mark),
        None => grammar::cell(text, mark),
    }
}

/// Whether a cell holds a sample, or a word such as NaN that stands in for one.
pub(super) fn is_value(text: &str) -> bool {
    is_missing_value(text) || parse(text, Mark::Point).is_some() || parse(text, Mark::Comma).is_some()
}

/// Whether it starts as numbers, dates and times do.
pub(super) fn looks_numeric(text: &str) -> bool {
    text.trim_start_matches(['"', '+', '-', '−', '–', '.', '(', '$']).starts_with(char::is_numeric)
}
