//! A table's text as rows of cells, each with its place.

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

    pub fn cells(self, delimiter: Delimiter) -> Vec<Cell> {
        let ends: Vec<usize> = match delimiter {
            Delimiter::Byte(mark) => self.delimiters(mark).collect(),
            Delimiter::None => Vec::new(),
            // The unit in `time (s)` is no column of its own.
            Delimiter::Spaces => self
                .delimiters(b' ')
                .filter(|&at| {
                    !self.text[..at].trim_end_matches(' ').is_empty() && self.text[at + 1..].starts_with(|c| c != ' ')
                })
                .filter(|&at| {
                    !(self.text[at + 1..].starts_with(['(', '['])
                        && self.text[at + 2..].starts_with(char::is_alphabetic))
                })
                .collect(),
        };
        let mut start = 0;
        let cell = |end: usize| {
            let raw = &self.text[std::mem::replace(&mut start, end + 1)..end];
            let first = self.start + end - raw.trim_start().len();
            let raw = raw.trim();
            let text = match raw.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) {
                Some(quoted) => quoted.trim().replace("\"\"", "\""),
                None => raw.to_owned(),
            };
            Cell { text, span: first..first + raw.len() }
        };
        ends.into_iter().chain([self.text.len()]).map(cell).collect()
    }

    fn delimiters(self, mark: u8) -> impl Iterator<Item = usize> {
        let mut quoted = false;
        self.text.bytes().enumerate().filter_map(move |(at, byte)| {
            quoted ^= byte == b'"';
            (byte == mark && !quoted).then_some(at)
        })
    }
}
