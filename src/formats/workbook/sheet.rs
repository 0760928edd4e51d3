//! The cells of a sheet, each with the kind that the workbook gives it.

use std::collections::HashMap;
use std::fmt::{self, Write};
use std::iter::repeat_n;

use super::WorkbookFault;
use crate::error::{Error, Result, span_in};
use crate::formats::table::{Cell, CellKind, split_stamp};
use crate::limits;
use crate::number::to_digits;
use crate::signal::Signal;

const DAY: f64 = 86_400.0;

pub(super) enum CellValue {
    Empty,
    Number(f64),
    Text(String),
    /// In seconds.
    Duration(f64),
    /// Excel's count of days, which is a date with its time, or just a time.
    Serial {
        days: f64,
        date: (u16, u8, u8),
    },
    /// A formula that a program wrote, and that no spreadsheet has worked out yet.
    UnsavedFormula,
}

impl CellValue {
    pub fn duration_in_days(days: f64) -> Self {
        Self::Duration(days * DAY)
    }

    /// A date in ISO 8601, which tables read as it is, or a duration such as `-PT1H02M03.5S`.
    pub fn from_iso(text: String) -> Self {
        let duration = || {
            let (sign, rest) = text.strip_prefix('-').map_or((1.0, text.as_str()), |rest| (-1.0, rest));
            let rest = rest.strip_prefix('P')?;
            let (days, time) = rest.split_once('T').unwrap_or((rest, ""));
            let seconds = |field: &str| {
                let units = [("D", DAY), ("H", 3600.0), ("M", 60.0), ("S", 1.0)];
                units.iter().find_map(|(unit, worth)| Some(field.strip_suffix(unit)?.parse::<f64>().ok()? * worth))
            };
            let fields = days.split_inclusive('D').chain(time.split_inclusive(['H', 'M', 'S']));
            Some(sign * fields.map(seconds).sum::<Option<f64>>()?)
        };
        duration().map_or(Self::Text(text), Self::Duration)
    }

    pub fn is_empty(&self) -> bool {
        matches!(self, Self::Empty) || matches!(self, Self::Text(text) if text.is_empty())
    }

    pub fn is_zero(&self) -> bool {
        matches!(self, Self::Number(0.0) | Self::Duration(0.0) | Self::Serial { days: 0.0, .. })
    }
}

#[derive(Default)]
pub(super) struct Sheet {
    /// The sheet as messages show it, with tabs between the cells. It starts at A1, so that lines count its rows.
    text: String,
    /// Those that are not empty.
    cells: Vec<Cell>,
    /// The row and the column of the last cell.
    last: Option<(u32, u32)>,
    /// Where each unsaved formula stands in the text.
    unsaved: Vec<usize>,
    /// The cells of several lines, which the text has on one, by where they start in it.
    wrapped: HashMap<usize, String>,
    /// For each column that counts time with no date, its last count of days.
    clocks: HashMap<u32, f64>,
}

impl Sheet {
    pub fn as_str(&self) -> &str {
        &self.text
    }

    pub fn cells(&self) -> &[Cell] {
        &self.cells
    }

    pub fn len(&self) -> usize {
        self.text.len()
    }

    /// The cells of each row from the first, as they were typed.
    #[cfg(feature = "cli")]
    pub fn rows(&self) -> impl Iterator<Item = Vec<&str>> {
        let typed = |cell| self.wrapped.get(&span_in(&self.text, cell).start).map_or(cell, String::as_str);
        self.text.split('\n').map(move |line| line.split('\t').map(typed).collect())
    }

    /// Cells must come row by row, as every format stores them.
    pub fn push(&mut self, (row, column): (u32, u32), value: &CellValue) -> Result<(), WorkbookFault> {
        if value.is_empty() {
            return Ok(());
        }
        let (lines, tabs) = match self.last.replace((row, column)) {
            Some(last) if last >= (row, column) => return Err(WorkbookFault::Damaged),
            Some((last_row, last_column)) if last_row == row => (0, column - last_column),
            last => (row - last.map_or(0, |(last_row, _)| last_row), column),
        };
        if self.len() as u64 + u64::from(lines) + u64::from(tabs) > limits::TEXT_BYTES as u64 {
            return Err(WorkbookFault::TooLarge);
        }
        self.text.extend(repeat_n('\n', lines as usize).chain(repeat_n('\t', tabs as usize)));
        let start = self.len();
        self.write(column, value).map_err(|_| WorkbookFault::Damaged)?;
        let span = start..self.len();
        // One more than the limit is enough to be refused.
        if self.cells.len() <= limits::CELLS {
            self.cells.push(match value {
                CellValue::Number(x) if x.is_finite() => Cell::stored_number(span),
                CellValue::Number(_) | CellValue::UnsavedFormula => Cell::new(span, CellKind::Missing),
                CellValue::Duration(_) | CellValue::Serial { .. } => Cell::new(span, CellKind::Time),
                // People paste numbers into a sheet as text, and whole lines of a terminal too.
                _ if column == 0 => Cell::read(&self.text, span_in(&self.text, split_stamp(&self.text[span]).1)),
                _ => Cell::read(&self.text, span),
            });
        }
        Ok(())
    }

    fn write(&mut self, column: u32, value: &CellValue) -> fmt::Result {
        let text = &mut self.text;
        match *value {
            CellValue::Empty => Ok(()),
            CellValue::Number(x) if x != 0.0 && !(1e-7..1e19).contains(&x.abs()) => write!(text, "{x:e}"),
            CellValue::Number(x) => write!(text, "{x}"),
            CellValue::Text(ref words) => {
                self.wrapped.extend(words.contains('\n').then(|| (text.len(), words.replace('\r', ""))));
                text.write_str(&words.replace(['\t', '\r', '\n'], " "))
            }
            CellValue::Duration(seconds) => write_clock(text, seconds, 0.0),
            // A time that a formula has carried past midnight is no day in the year 1900.
            CellValue::Serial { days, .. }
                if days < 1.0 || self.clocks.get(&column).is_some_and(|last| (days - last).abs() < 1.0) =>
            {
                self.clocks.insert(column, days);
                write_clock(text, days * DAY, 0.0)
            }
            CellValue::Serial { days, date: (year, month, day) } => {
                write!(text, "{year:04}-{month:02}-{day:02} ")?;
                // Some programs save 15 digits of the count, which is then right to 4.4 µs. With more it is to 1 µs.
                write_clock(text, days.fract() * DAY, if to_digits(days, 15) == days { 4.7e-6 } else { 1e-6 })
            }
            // It holds the cell's place, so that its row and its column stay part of the table.
            CellValue::UnsavedFormula => {
                self.unsaved.push(text.len());
                text.write_str("NaN")
            }
        }
    }

    /// What was `read` from this text, in terms of its unsaved formulas if it has any. `place` names the sheet.
    pub fn with_unsaved_formulas(&self, read: Result<Signal>, place: &str) -> Result<Signal> {
        let Some(&first) = self.unsaved.first() else { return read };
        let unsaved = |at: usize| {
            Error::new(format!("cell {} of {place} is a formula with no saved value", self.cell_name(at)))
                .help("open the file in Excel or LibreOffice and save it, which works out its formulas")
        };
        let cause = |error: &Error| error.span().map(|span| span.start).filter(|at| self.unsaved.contains(at));
        match read {
            Ok(mut signal) => {
                let mut warnings = signal.take_warnings();
                let at = warnings.iter().find_map(cause).unwrap_or(first);
                warnings.retain(|warning| cause(warning).is_none());
                Ok(signal.warned([unsaved(at)]).warned(warnings))
            }
            Err(error) => Err(match cause(&error) {
                Some(at) => unsaved(at),
                None => error.note(format!("{}: open the file and save it", unsaved(first).message())),
            }),
        }
    }

    /// Such as `AB12`.
    fn cell_name(&self, at: usize) -> String {
        let before = &self.text[..at];
        let mut column = before.rsplit('\n').next().unwrap_or_default().matches('\t').count() + 1;
        let mut name = (before.matches('\n').count() + 1).to_string();
        while column > 0 {
            name.insert(0, char::from(b'A' + ((column - 1) % 26) as u8));
            column = (column - 1) / 26;
        }
        name
    }
}

/// With the fewest decimals, from 3 to 9, that come within `slack` of the time.
fn write_clock(text: &mut String, seconds: f64, slack: f64) -> fmt::Result {
    let ticks = |decimals: u32| (seconds.abs() * f64::from(10u32.pow(decimals))).round();
    let fits =
        |&decimals: &u32| (ticks(decimals) / f64::from(10u32.pow(decimals)) - seconds.abs()).abs() <= slack.max(0.5e-9);
    let decimals = (3..9).find(fits).unwrap_or(9);
    let (ticks, per_second) = (ticks(decimals) as u64, 10u64.pow(decimals));
    let (whole, fraction, width) = (ticks / per_second, ticks % per_second, decimals as usize);
    let sign = if seconds < 0.0 && ticks > 0 { "-" } else { "" };
    write!(text, "{sign}{:02}:{:02}:{:02}.{fraction:0width$}", whole / 3600, whole / 60 % 60, whole % 60)
}
