//! A table of text under named columns, such as a list of students, from CSV or a workbook.

use std::path::Path;

use super::{ARCHIVES, decode, size, slurp, workbook};
use crate::disk;
use crate::error::{Error, Result, excerpt};

/// The header may stand under a title, within this many rows that are not empty.
const HEADER_DEPTH: usize = 20;

pub(crate) struct Records {
    /// What messages call the file.
    pub name: String,
    pub header: Record,
    /// Those under the header that are not empty.
    pub rows: Vec<Record>,
    pub warnings: Vec<Error>,
}

#[derive(Debug, Clone, Default)]
pub(crate) struct Record {
    /// From 1, as a spreadsheet counts.
    pub number: usize,
    /// Without the spaces round them.
    pub cells: Vec<String>,
    /// Whether a quote opens in it and never closes, so that its cells are in doubt.
    pub has_open_quote: bool,
}

/// A column's name without its case, spaces and punctuation.
pub(crate) fn simplified(name: &str) -> String {
    name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

impl Record {
    fn new<'a>(number: usize, cells: impl IntoIterator<Item = &'a str>) -> Self {
        Self { number, cells: cells.into_iter().map(|cell| cell.trim().to_owned()).collect(), has_open_quote: false }
    }

    /// Empty past the end of the row.
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    /// In a header, the first column of this name.
    pub fn column(&self, name: &str) -> Option<usize> {
        let name = simplified(name);
        self.cells.iter().position(|cell| simplified(cell) == name)
    }

    /// Up to the last cell that is not empty.
    pub fn width(&self) -> usize {
        self.cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)
    }
}

impl Records {
    /// `lack` is the error where no row `is_header`. It gets a note of the columns that there are.
    pub fn open(path: &Path, is_header: &dyn Fn(&Record) -> bool, lack: Error) -> Result<Self> {
        let name = path.display().to_string();
        Self::read(&name, &slurp(&name, disk::open(path)?)?, is_header, lack)
    }

    pub fn read(name: &str, bytes: &[u8], is_header: &dyn Fn(&Record) -> bool, lack: Error) -> Result<Self> {
        let mut search = Search { is_header, found: Vec::new(), first_row: Record::default() };
        if ARCHIVES.iter().any(|magic| bytes.starts_with(magic)) {
            workbook::each_sheet(name, bytes, |sheet, rows| {
                search.look(format!("{name}, sheet {sheet}"), (1..).zip(rows).map(|(at, row)| Record::new(at, row)));
            })?;
        } else {
            let text = decode::text(name, bytes).map_err(|error| error.help("save the table as CSV or a workbook"))?;
            size::check(&text)?;
            for delimiter in [',', ';', '\t'] {
                if search.found.is_empty() {
                    search.look(name.to_owned(), delimited(&text, delimiter).into_iter());
                }
            }
        }
        search.finish(lack)
    }
}

/// For the header, in each sheet or by each delimiter.
struct Search<'a> {
    is_header: &'a dyn Fn(&Record) -> bool,
    found: Vec<Records>,
    /// The widest of those that were tried.
    first_row: Record,
}

impl Search<'_> {
    fn look(&mut self, name: String, rows: impl Iterator<Item = Record>) {
        let mut rows = rows.filter(|row| row.width() > 0).peekable();
        if let Some(first) = rows.peek().filter(|first| first.width() > self.first_row.width()) {
            self.first_row = first.clone();
        }
        if let Some(header) = rows.by_ref().take(HEADER_DEPTH).find(self.is_header) {
            // Files that are joined end to end repeat it.
            let rows = rows.filter(|row| row.cells != header.cells).collect();
            self.found.push(Records { name, header, rows, warnings: Vec::new() });
        }
    }

    fn finish(self, lack: Error) -> Result<Records> {
        let mut found = self.found.into_iter();
        let Some(mut records) = found.next() else {
            let names: Vec<_> =
                self.first_row.cells.iter().take(12).map(|name| format!("`{}`", excerpt(name))).collect();
            let note =
                if names.is_empty() { "it is empty".into() } else { format!("it starts with {}", names.join(", ")) };
            return Err(lack.note(note));
        };
        let unread = |other: Records| {
            Error::new(format!("{} has such a table too, and is not read", other.name))
                .help(format!("move its rows to {}, if they belong there", records.name))
        };
        records.warnings = found.filter(|other| !other.rows.is_empty()).map(unread).collect();
        Ok(records)
    }
}

fn delimited(text: &str, delimiter: char) -> Vec<Record> {
    // By hand, people put a space before a quote, which would then open nothing.
    let text = text.replace(&format!("{delimiter} \""), &format!("{delimiter}\""));
    let reader = |text| {
        let mut settings = csv::ReaderBuilder::new();
        settings.delimiter(delimiter as u8).has_headers(false).flexible(true).from_reader(str::as_bytes(text))
    };
    let (mut rest, mut records, mut number) = (text.as_str(), Vec::new(), 0);
    let (mut rows, mut start, mut cells) = (reader(rest), 0, csv::StringRecord::new());
    while rows.read_record(&mut cells).unwrap_or(false) {
        let end = rows.position().byte() as usize;
        let typed = rest[start..end].trim_start_matches('\n');
        number += 1 + (end - start - typed.len());
        start = end;
        let has_lines = typed.trim_end().contains('\n');
        match typed.split_once('\n').filter(|_| has_lines && typed.matches('"').count() % 2 == 1) {
            None => records.push(Record::new(number, &cells)),
            // The open quote has swallowed other rows, so they are read again.
            Some((line, swallowed)) => {
                let own = reader(line).records().flatten().next().unwrap_or_default();
                records.push(Record { has_open_quote: true, ..Record::new(number, &own) });
                rest = &rest[end - swallowed.len()..];
                (rows, start) = (reader(rest), 0);
            }
        }
    }
    records
}
