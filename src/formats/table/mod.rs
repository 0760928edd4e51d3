//! Tables, from any instrument or program. There are more layouts than could be listed, so the structure is found.
//!
//! `grid` splits text into cells of known kinds, `body` finds the rows of data, `head` and `notes` read what stands
//! round them, and `delimited` makes columns of all that. A workbook's sheet comes as a grid, and logs, JSON and
//! saved variables as columns.
//! Then `role` says what each column is for, and [`Table::read`] decides.

mod body;
mod calendar;
mod cell;
mod clock;
mod delimited;
mod digits;
mod doubts;
mod grid;
mod head;
pub(super) mod labelled;
mod matrix;
mod notes;
mod numerals;
mod rate;
mod role;
mod units;
mod wrapped;

use std::ops::Range;

pub(super) use cell::{Cell, CellKind};
pub(super) use delimited::{Delimited, is_lone_letter, skipped_title};
pub(super) use grid::split_stamp;
pub(super) use notes::Notes;
pub(super) use numerals::Numerals;
use role::Sense;
use wrapped::Wrapping;

use super::choice::{self, Choice, ColumnRole, Course, Heading, Pick};
use super::words;
use crate::error::{Change, Error, Result, Span, excerpt};
use crate::options::Selection;
use crate::signal::provenance::{Named, Part};
use crate::signal::{Expr, Provenance, Samples, Signal};

#[derive(Default)]
pub(super) struct Column {
    pub name: String,
    /// From a row of units.
    unit: String,
    pub cells: Vec<Cell>,
}

impl Column {
    pub fn new(name: &str, cells: Vec<Cell>) -> Self {
        Self { name: name.to_owned(), unit: String::new(), cells }
    }

    fn sense(&self) -> Sense {
        Sense::of(&self.name, &self.unit)
    }
}

/// Columns of cells in `text`, and all that is known about them.
pub(super) struct Table<'a> {
    text: &'a str,
    columns: Vec<Column>,
    /// What the file's format calls a column.
    pub part: Part,
    /// When each row reached a terminal. They have no number among the columns.
    stamps: Column,
    numerals: Numerals,
    pub notes: Notes,
    /// What a question about the columns points to.
    place: Option<Span>,
    /// Something to say with such a question.
    remark: Option<String>,
    /// Whether the two cells of each row could be one number with a decimal comma.
    may_be_one_column: bool,
    /// An empty line among the rows.
    gap: Option<Span>,
    /// The first row that lacks cells, with its warning.
    short_row: Option<(usize, Error)>,
    wrapping: Wrapping,
    pub warnings: Vec<Error>,
}

impl<'a> Table<'a> {
    pub fn new(text: &'a str, columns: Vec<Column>, numerals: Numerals) -> Self {
        Self {
            text,
            columns,
            part: Part::Column,
            stamps: Column::default(),
            numerals,
            notes: Notes::default(),
            place: None,
            remark: None,
            may_be_one_column: false,
            gap: None,
            short_row: None,
            wrapping: Wrapping::Impossible,
            warnings: Vec::new(),
        }
    }

    pub fn has_names(&self) -> bool {
        self.columns.iter().any(|column| !column.name.is_empty())
    }

    /// Whether something besides the numbers shows that this is a table.
    pub fn is_announced(&self) -> bool {
        (self.has_names() && self.columns.len() > 1 && self.part != Part::Row)
            || !self.stamps.cells.is_empty()
            || self.notes.channels.is_some()
            || self.wrapping == Wrapping::Undone
    }

    /// Whether every row but the first and the last has all its cells, and each cell is a value of its own.
    pub fn is_rectangular(&self) -> bool {
        let is_whole = |cell: &Cell| cell.kind.is_data() && !cell.text(self.text).ends_with(['i', 'j']);
        self.columns.iter().all(|column| column.cells.iter().rev().skip(1).rev().skip(1).all(is_whole))
    }

    /// Whether each column goes on from row to row, as that of a wrapped list would not.
    pub fn has_own_columns(&self) -> bool {
        self.wrapping == Wrapping::Unlikely
    }

    /// The signal, or the question that stands in its way.
    pub fn read(mut self, selection: &Selection) -> Result<Signal> {
        if selection.is_matrix {
            return self.read_matrix();
        }
        self.separate_channels();
        let roles = self.roles();
        let pick = self.pick(&roles, selection)?;
        let length = self.columns[pick.re].cells.len();
        if let Some(count) = pick.im.map(|im| self.columns[im].cells.len()).filter(|&count| count != length) {
            return Err(choice::unequal_parts(length, count));
        }
        self.refuse_joined_channels(&roles, length, selection)?;
        let window = selection.kept(length)?;
        let mut samples = self.words(pick, selection).unwrap_or_else(|| {
            self.samples(&roles, pick, &window).map_err(|error| self.sound_part(error, &roles, pick, &window))
        })?;
        let mut spacing = self.spacing(&roles, pick.re, &window);
        if spacing.is_disordered && selection.column.is_none() {
            let hint = "sort the rows, or pick the signal with --column to take them as they stand";
            let change = Change::Set("column", self.choice(&roles).request_for(pick));
            return Err(spacing.doubts.remove(0).help(hint).remedy(change));
        }
        let doubts = self.doubts(&roles, pick, &window, &spacing, selection);
        let calendar_step = spacing.calendar_step.or_else(|| self.calendar_step(pick.re, &window));
        let reading = Some(self.choice(&roles).reading(pick));
        samples.provenance =
            Provenance { reading, rate: spacing.rate, calendar_step, ..Provenance::new(selection, &window, length) };
        Ok(Signal::from(samples).warned(self.warnings.into_iter().chain(spacing.doubts).chain(doubts)))
    }

    fn choice(&self, roles: &[ColumnRole]) -> Choice<'_> {
        let headings = self.columns.iter().zip(roles).map(|(column, &role)| Heading {
            name: &column.name,
            unit: &column.unit,
            role,
        });
        Choice { part: self.part, headings: headings.collect() }
    }

    fn describe(&self, at: usize) -> Named {
        Named { number: at + 1, name: self.columns[at].name.clone() }
    }

    fn pick(&self, roles: &[ColumnRole], selection: &Selection) -> Result<Pick> {
        let first_values =
            |at: usize| self.columns[at].cells.iter().take(4).map(|cell| excerpt(cell.text(self.text))).collect();
        let request = selection.column.as_deref().filter(|_| self.wrapping != Wrapping::Undone);
        self.choice(roles).pick(request, first_values, |at| Course::of(self.reals(at))).map_err(|error| {
            let mut error = self.wrapping.advise(error);
            let doubt =
                self.may_be_one_column.then(|| "if a row such as 1,5 is one number, add --decimal-comma".to_owned());
            for remark in self.remark.iter().cloned().chain(doubt.filter(|_| self.text.contains(','))) {
                error = error.note(remark);
            }
            if self.columns.len() > 1 && !self.has_names() && request.is_none() {
                error = error.note(choice::AS_MATRIX);
            }
            self.place.clone().into_iter().fold(error, Error::at)
        })
    }

    /// Where the notes say that the channels take turns, gives each its own column.
    fn separate_channels(&mut self) {
        let Some((count @ 2..=64, _)) = self.notes.channels.clone().filter(|_| self.notes.interleaved.is_some()) else {
            return;
        };
        // With more columns than an index and the samples, the channels have their own already.
        let is_joined = self.columns.len() <= 2
            && self.roles().iter().filter(|&&role| role == ColumnRole::Value).count() == 1
            || self.has_repeating_keys();
        let Some(joined) = self.columns.pop_if(|_| is_joined) else { return };
        let every = |cells: &[Cell], first: usize| cells.iter().skip(first).step_by(count).copied().collect();
        self.columns.iter_mut().for_each(|axis| axis.cells = every(&axis.cells, 0));
        let names = choice::channel_names(count);
        self.columns.extend(names.enumerate().map(|(first, name)| Column::new(name, every(&joined.cells, first))));
        (self.part, self.notes.channels, self.notes.interleaved) = (Part::Channel, None, None);
    }

    /// Whether the first of two columns starts with the same entry twice.
    fn has_repeating_keys(&self) -> bool {
        let [keys, _] = &self.columns[..] else { return false };
        matches!(keys.cells[..], [a, b, ..] if a.text(self.text) == b.text(self.text))
    }

    fn refuse_joined_channels(&self, roles: &[ColumnRole], length: usize, selection: &Selection) -> Result<()> {
        let is_alone = roles.iter().filter(|&&role| role == ColumnRole::Value).count() == 1;
        match (&self.notes.channels, self.notes.length) {
            (Some((count @ 2.., span)), Some(each))
                if is_alone && Some(length) == count.checked_mul(each) && selection.range.is_none() =>
            {
                Err(Error::new(format!("this says {count} channels of {each} samples, but they stand in one column"))
                    .at(span.clone())
                    .help(format!(
                        "if one follows the other, take the first with --range 0..{each}; \
                         if they take turns, add the line # interleaved"
                    )))
            }
            _ => Ok(()),
        }
    }

    fn unit_of(&self, cell: &Cell) -> &'a str {
        digits::split_unit(cell.text(self.text))
            .filter(|_| cell.kind == CellKind::Quantity)
            .map_or("", |(_, unit)| unit)
    }

    /// The column in which every row of samples must have its place.
    fn keys(&self, roles: &[ColumnRole], pick: Pick) -> Option<&[Cell]> {
        let at = (0..roles.len()).find(|&at| {
            matches!(roles[at], ColumnRole::Time | ColumnRole::Index) && !pick.columns().any(|picked| picked == at)
        })?;
        let cells = &self.columns[at].cells;
        let placed = cells.iter().filter(|cell| cell.kind.is_data()).count();
        (cells.len() == self.columns[pick.re].cells.len() && 2 * placed > cells.len()).then_some(cells)
    }

    fn numerals_of(&self, pick: Pick, window: &Range<usize>) -> Numerals {
        self.numerals
            .refined(self.text, pick.columns().flat_map(|at| self.columns[at].cells[window.clone()].iter().copied()))
    }

    fn words(&self, pick: Pick, selection: &Selection) -> Option<Result<Samples>> {
        let column = Some(&self.columns[pick.re]).filter(|_| pick.im.is_none())?;
        words::of_column(self.text, column.cells.iter().map(|cell| cell.text(self.text)), &column.unit, selection)
    }

    fn samples(&self, roles: &[ColumnRole], pick: Pick, window: &Range<usize>) -> Result<Samples> {
        let (numerals, keys) = (self.numerals_of(pick, window), self.keys(roles, pick));
        let reader = |at: usize| {
            let cells = &self.columns[at].cells;
            let is_shared = |unit: &&str| cells.get(window.start + 1).is_none_or(|next| self.unit_of(next) == *unit);
            let unit = Some(self.unit_of(&cells[window.start])).filter(is_shared).unwrap_or_default();
            move |row: usize| numerals.read(self.text, cells[row], unit)
        };
        let (re, im) = (reader(pick.re), pick.im.map(reader));
        let mut samples = Samples::default();
        for row in window.clone() {
            let value = match &im {
                Some(im) => Expr::complex(re(row)?, im(row)?),
                None => re(row)?,
            };
            if let Some(key) = keys
                .map(|keys| keys[row])
                .filter(|key| !key.kind.is_data() && !cell::looks_numeric(key.text(self.text)))
            {
                return Err(Error::new("this row has no time or index, so it may be no sample")
                    .at(key.span())
                    .help("remove the row, or leave it out with --range"));
            }
            samples.push_constant(value, self.text, self.columns[pick.re].cells[row].span())?;
        }
        Ok(samples)
    }

    /// Gives a bad cell's error the longest stretch with none as its remedy, if that is a fair part of the signal.
    fn sound_part(&self, error: Error, roles: &[ColumnRole], pick: Pick, window: &Range<usize>) -> Error {
        let keys = self.keys(roles, pick);
        let is_sound = |row: usize| {
            pick.columns().all(|at| self.columns[at].cells[row].kind == CellKind::Number)
                && keys.is_none_or(|keys| keys[row].kind.is_data())
        };
        let (mut longest, mut start) = (0..0, window.start);
        for row in window.clone() {
            if !is_sound(row) {
                start = row + 1;
            } else if row + 1 - start > longest.len() {
                longest = start..row + 1;
            }
        }
        let is_fair = longest.len() >= 16 || (longest.len() > 1 && 2 * longest.len() + 1 >= window.len());
        if is_fair && longest != *window && error.changes().is_empty() {
            error.remedy(Change::range(longest.start, longest.len()))
        } else {
            error
        }
    }
}
