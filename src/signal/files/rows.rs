//! A table's text as rows of cells, each with its place.

use std::cell::RefCell;

use csv_core::{ReadFieldResult, Reader, ReaderBuilder};

use crate::error::Span;
use crate::signal::grammar::is_comment;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Delimiter {
    Byte(u8),
    Spaces,
    /// One column.
    None,
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Line<'a> {
    pub start: usize,
    /// With any tabs at its ends, which may be empty cells.
    pub text: &'a str,
}

pub(super) struct Cell {
    pub text: String,
    pub span: Span,
}

/// The lines of `text` from byte `from` on, blank ones included.
pub(super) fn lines(text: &str, from: usize) -> impl Iterator<Item = Line<'_>> {
    text[from..].split('\n').scan(from, |start, text| {
        let line = Line { start: *start, text: text.trim_end_matches('\r') };
        *start += text.len() + 1;
        Some(line)
    })
}

impl Line<'_> {
    pub fn span(self) -> Span {
        self.start..self.start + self.text.len()
    }

    /// Whether it has nothing but separators. A lone `""` is how CSV writes one empty cell.
    pub fn is_blank(self) -> bool {
        self.text.trim() != "\"\"" && self.text.chars().all(|c| c.is_whitespace() || matches!(c, ',' | ';' | '"'))
    }

    pub fn is_comment(self) -> bool {
        is_comment(self.text.trim().trim_start_matches('"'))
    }

    /// Whether `mark` stands anywhere outside quotes.
    pub fn has(self, mark: u8) -> bool {
        self.delimiters(mark).next().is_some()
    }

    fn delimiters(self, mark: u8) -> impl Iterator<Item = usize> {
        let mut quoted = false;
        self.text.bytes().enumerate().filter_map(move |(at, byte)| {
            quoted ^= byte == b'"';
            (byte == mark && !quoted).then_some(at)
        })
    }
}

/// Cuts lines into cells.
pub(super) struct Splitter {
    pub delimiter: Delimiter,
    /// Costly to build, so one serves every line.
    csv: RefCell<Reader>,
}

impl Splitter {
    pub fn new(delimiter: Delimiter) -> Self {
        let mark = if let Delimiter::Byte(mark) = delimiter { mark } else { b'\n' };
        Self { delimiter, csv: RefCell::new(ReaderBuilder::new().delimiter(mark).build()) }
    }

    pub fn cells(&self, line: Line<'_>) -> Vec<Cell> {
        let cell = |span: Span, text: &str| {
            let raw = &line.text[span.clone()];
            let first = line.start + span.end - raw.trim_start().len();
            // CSV knows quotes only at the very start of a cell, but people put a space before them.
            let text = text.trim();
            let text = text.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(text);
            Cell { text: text.trim().to_owned(), span: first..first + raw.trim().len() }
        };
        let as_written = |span: Span| cell(span.clone(), &line.text[span]);
        match self.delimiter {
            Delimiter::Byte(_) => self.fields(line.text).into_iter().map(|(span, text)| cell(span, &text)).collect(),
            Delimiter::Spaces => words(line).into_iter().map(as_written).collect(),
            Delimiter::None => vec![as_written(0..line.text.len())],
        }
    }

    fn fields(&self, line: &str) -> Vec<(Span, String)> {
        let mut csv = self.csv.borrow_mut();
        csv.reset();
        let mut fields = Vec::new();
        let mut unquoted = vec![0; line.len() + 1];
        let mut start = 0;
        loop {
            let (result, read, written) = csv.read_field(&line.as_bytes()[start..], &mut unquoted);
            let is_last = result != ReadFieldResult::Field { record_end: false };
            let end = if is_last { line.len() } else { start + read - 1 };
            fields.push((start..end, String::from_utf8_lossy(&unquoted[..written]).into_owned()));
            if is_last {
                return fields;
            }
            start += read;
        }
    }
}

/// The stretches between spaces. The unit in `time (s)` is no column of its own.
fn words(line: Line<'_>) -> Vec<Span> {
    let text = line.text;
    let starts_word = |&at: &usize| {
        let next = &text[at + 1..];
        let is_unit = next.starts_with(['(', '[']) && next[1..].starts_with(char::is_alphabetic);
        next.starts_with(|c| c != ' ') && !is_unit && !text[..at].trim_end_matches(' ').is_empty()
    };
    let mut start = 0;
    line.delimiters(b' ')
        .filter(starts_word)
        .chain([text.len()])
        .map(|end| std::mem::replace(&mut start, end + 1)..end)
        .collect()
}
