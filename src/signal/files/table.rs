//! CSV, TSV and columns of text: finds the title, the header and the delimiter, and reads the cells.

use super::cells::{Numerals, looks_numeric};
use super::columns::{Pick, is_index};
use super::outline::{delimiter, filled, first_sample, is_frame_header, is_header, is_list};
use super::rows::{Cell, Delimiter, Line, Splitter, lines};
use crate::error::{Error, Result};
use crate::signal::grammar::Expr;
use crate::signal::{Samples, Selection, Signal};

/// The lines that are searched for a header and a delimiter.
const PREVIEW: usize = 200;

pub(super) struct Layout<'a> {
    text: &'a str,
    selection: &'a Selection,
    splitter: Splitter,
    /// The lines above the samples, comments aside.
    top: Vec<Line<'a>>,
    header: Option<(Line<'a>, Vec<String>)>,
    /// The first rows of samples.
    body: Vec<Line<'a>>,
    width: usize,
}

impl<'a> Layout<'a> {
    /// How `text` would be read as a table, unless it plainly is none.
    pub fn find(text: &'a str, selection: &'a Selection) -> Option<Self> {
        let (comments, mut top): (Vec<_>, Vec<_>) =
            lines(text, 0).filter(|line| !line.is_blank()).take(PREVIEW).partition(|line| line.is_comment());
        let delimiter = delimiter(&top, selection.decimal_comma);
        let splitter = Splitter::new(delimiter);
        let body = top.split_off(first_sample(&top, &splitter));
        let first_row = *body.first()?;
        let mut layout = Self { text, selection, splitter, top, header: None, body, width: 0 };
        if is_list(first_row) {
            layout.body.truncate(1);
            return layout.has_title().then_some(layout);
        }
        layout.width = layout
            .body
            .iter()
            .filter(|line| !is_list(**line))
            .map(|line| filled(&layout.splitter.cells(*line)))
            .max()
            .unwrap_or(1);
        layout.header = layout.choose_header(comments.into_iter().rfind(|line| line.start < first_row.start));
        if layout.is_one_column_with_decimal_commas() {
            (layout.splitter, layout.width) = (Splitter::new(Delimiter::None), 1);
            layout.header = layout.choose_header(None);
        }
        if let Some((_, names)) = &layout.header {
            layout.width = names.len();
        }
        Some(layout)
    }

    /// Of the lines with a name for each column, the one that settles the pick, or else the last.
    fn choose_header(&self, comment: Option<Line<'a>>) -> Option<(Line<'a>, Vec<String>)> {
        let names = |line: Line<'_>| {
            let mut cells = self.splitter.cells(line);
            cells.truncate(filled(&cells));
            let fits =
                cells.len() == self.width || (cells.len() > self.width && self.splitter.delimiter != Delimiter::Spaces);
            (fits && (is_header(&cells) || is_frame_header(&cells)))
                .then(|| cells.into_iter().map(|cell| cell.text).collect::<Vec<_>>())
        };
        let settles = |names: &[String]| Pick::choose(names, self.selection.column.as_deref(), "").is_ok();
        let candidates = || self.top.iter().rev().filter_map(|&line| Some((line, names(line)?)));
        // np.savetxt writes its header as a comment.
        let commented = || {
            let line = comment?;
            let names = names(Line { text: line.text.trim_start_matches(['#', '%', '/', ' ']), ..line })?;
            (names.len() > 1 && settles(&names)).then_some((line, names))
        };
        candidates().find(|(_, names)| settles(names)).or_else(|| candidates().next()).or_else(commented)
    }

    /// `1,5` on each line is one number if there is one name above it, or if some lines have no comma.
    fn is_one_column_with_decimal_commas(&self) -> bool {
        let one_name = self.top.last().is_some_and(|line| !line.has(b','));
        let ragged = self.body.iter().filter(|line| !line.has(b',')).count() > 0 && self.body.len() > 2;
        self.header.is_none()
            && self
                .selection
                .column
                .as_deref()
                .is_none_or(|column| column.parse::<usize>().is_err() && !column.contains(','))
            && (one_name || ragged)
            && self.body.iter().any(|line| line.has(b','))
            && self.body.iter().all(|line| Numerals::is_decimal_comma(line.text.trim()))
    }

    pub fn is_surely_a_table(&self, is_csv: bool) -> bool {
        self.selection.column.is_some()
            || (self.width > 1 && self.header.is_some())
            || (is_csv && self.body.len() > 1 && self.width > 1)
    }

    pub fn is_table(&self) -> bool {
        self.header.is_some()
            || (self.width == 1 && self.body.len() > 1 && self.body.iter().any(|line| line.has(b',') || line.has(b'"')))
    }

    pub fn has_title(&self) -> bool {
        !self.top.is_empty()
    }

    pub fn data_start(&self) -> usize {
        self.body[0].start
    }

    /// A skipped line with digits in it may be samples with a typing error, unless a header follows it. So may a
    /// lone header such as `ca. 1.5`.
    pub fn title_warning(&self) -> Option<Error> {
        let header = self.header.as_ref().map(|(line, _)| line.start);
        let line = self.top.iter().find(|line| match header {
            Some(header) if line.start <= header => {
                line.start == header && self.width == 1 && line.text.split_whitespace().any(looks_numeric)
            }
            _ => line.text.contains(char::is_numeric),
        })?;
        Some(
            Error::new("this line is taken for a title, and skipped")
                .at(line.span())
                .hint("start it with # if it is one; if it holds samples, remove its words"),
        )
    }

    /// In one column, a spreadsheet saves an empty cell and an empty row alike.
    pub fn gap_warning(&self) -> Option<Error> {
        let blank_between =
            |pair: &[Line<'a>]| lines(&self.text[..pair[1].start - 1], pair[0].start).find(|line| line.is_blank());
        let gaps: Vec<_> = self.body.windows(2).filter_map(blank_between).collect();
        let double_spaced = gaps.len() > 1 && gaps.len() + 1 == self.body.len();
        let gap = gaps.first().filter(|_| self.width == 1 && !double_spaced)?;
        Some(
            Error::new("this empty line among the samples is skipped")
                .at(gap.span())
                .hint("if it is an empty cell, write its value in it"),
        )
    }

    pub fn read(&self) -> Result<Signal> {
        if self.width == 0 {
            return Err(super::columns::none_to_pick());
        }
        let unnamed = (self.body[0], vec![String::new(); self.width]);
        let (place, names) = self.header.as_ref().unwrap_or(&unnamed);
        let pick = Pick::choose(names, self.selection.column.as_deref(), "column")
            .map_err(|error| self.doubt_commas(error).at(place.span()))?;
        let rows = || lines(self.text, self.data_start()).filter(|line| !line.is_blank() && !line.is_comment());
        let window = self.selection.window(rows().count())?;
        let table: Vec<_> =
            rows().skip(window.start).take(window.len()).map(|line| self.row(line)).collect::<Result<_>>()?;
        let picked = |row: &'_ Vec<Cell>| {
            [Some(pick.re), pick.im].into_iter().flatten().map(|at| row[at].text.clone()).collect::<Vec<_>>()
        };
        let numerals = Numerals::infer(
            table.iter().flat_map(|row| row.iter()),
            table.iter().flat_map(picked),
            self.splitter.delimiter,
            self.selection.decimal_comma,
        );

        let mut samples = Samples::default();
        samples.provenance.window = self.selection.range.map(|_| window);
        let index = names
            .iter()
            .position(|name| is_index(name))
            .filter(|&at| at != pick.re && self.header.is_some() && looks_numeric(&table[0][at].text));
        let check = |at: usize| {
            super::index::check(
                &names[at],
                &table.iter().map(|row| &row[at]).collect::<Vec<_>>(),
                self.selection.column.is_none(),
            )
        };
        let uneven = index.map(check).transpose()?.flatten();
        for row in &table {
            let re = numerals.read(&row[pick.re])?;
            let value = match pick.im {
                Some(im) => Expr::complex(re, numerals.read(&row[im])?),
                None => re,
            };
            samples.push_constant(value, self.text, row[pick.re].span.clone())?;
        }
        Ok(Signal::from(samples)
            .warned([self.title_warning(), self.gap_warning(), self.comma_warning(), uneven].into_iter().flatten()))
    }

    /// A row's cells, as many as the table is wide.
    fn row(&self, line: Line<'_>) -> Result<Vec<Cell>> {
        let mut cells = self.splitter.cells(line);
        // With no mark for an empty cell, a short row does not say which of its cells is missing.
        if filled(&cells) > self.width || (self.splitter.delimiter == Delimiter::Spaces && cells.len() < self.width) {
            return Err(Error::new(format!(
                "this row has {}, but the table has {}",
                crate::error::counted(filled(&cells), "cell"),
                self.width
            ))
            .at(line.span())
            .hint("give every row the same cells; with decimal commas, put semicolons between them"));
        }
        let end = line.span().end;
        cells.resize_with(self.width, || Cell { text: String::new(), span: end..end });
        Ok(cells)
    }

    fn doubt_commas(&self, error: Error) -> Error {
        if self.header.is_some() || !self.body.iter().all(|line| Numerals::is_decimal_comma(line.text.trim())) {
            return error;
        }
        error.hint("pick with --column 2, or --column 1,2 for real and imaginary parts; if 1,5 is one number, add --decimal-comma")
    }

    fn comma_warning(&self) -> Option<Error> {
        let line = self
            .body
            .iter()
            .find(|line| line.has(b','))
            .filter(|_| self.splitter.delimiter == Delimiter::None && !self.selection.decimal_comma)?;
        Some(
            Error::new("this is read as one number with a decimal comma")
                .at(line.span())
                .hint("confirm it with --decimal-comma, or pick one of two columns with --column"),
        )
    }
}
