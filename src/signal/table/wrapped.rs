//! One signal whose samples are wrapped, several to a line, as Fortran programs and seismic archives write them.
//!
//! It looks just like a table with no header, and one column of it would be the signal at a fraction of its rate.

use super::cell::CellKind;
use super::grid::Grid;
use super::numerals::plain;
use crate::error::{Change, Error};

/// What `--column` takes for all the cells, row by row.
const ALL: &str = "all";
/// Rows that are measured to see whether they go on from one another.
const WITNESSES: usize = 500;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Wrapping {
    Impossible,
    Possible,
    Likely,
    /// The cells are read as one signal.
    Undone,
}

impl Wrapping {
    /// Of the `rows` of a table with no header, whose notes may state a `length`.
    pub fn of(grid: &Grid<'_>, rows: &[usize], length: Option<usize>, request: Option<&str>) -> Self {
        let widths = || rows.iter().map(|&row| grid.filled(row).len());
        let width = grid.filled(rows[0]).len();
        let is_numbers = |&row: &usize| grid.filled(row).iter().all(|cell| cell.kind == CellKind::Number);
        match request {
            Some(ALL) => Self::Undone,
            _ if width < 3 || rows.len() < 2 || !rows.iter().all(is_numbers) => Self::Impossible,
            None if length == Some(widths().sum()) => Self::Undone,
            _ if length == Some(rows.len()) => Self::Impossible,
            _ if length == Some(widths().sum()) || rows_go_on(grid, rows) => Self::Likely,
            _ => Self::Possible,
        }
    }

    /// Adds this way out to a question about the columns.
    pub fn advise(self, question: Error) -> Error {
        match self {
            Self::Possible => question.note("if the lines are one signal, --column all reads them row by row"),
            Self::Likely => question
                .note("each line seems to go on from the last, and --column all reads them row by row")
                .without_remedy()
                .remedy(Change::Set("column", ALL.to_owned())),
            Self::Impossible | Self::Undone => question,
        }
    }

    pub fn doubt(self) -> Option<Error> {
        (self == Self::Likely).then(|| {
            Error::new("each line seems to go on from the last, so one column may leave out most of the samples")
                .help("--column all reads them row by row")
        })
    }
}

/// Whether the steps along the rows, and from each row's end to the next one's start, are the small ones.
fn rows_go_on(grid: &Grid<'_>, rows: &[usize]) -> bool {
    let values = |&row: &usize| grid.filled(row).iter().map(|cell| plain(cell.text(grid.text))).collect();
    let rows: Vec<Vec<f64>> = rows.iter().take(WITNESSES).map_while(values).collect();
    let (mut along, mut round, mut down) = (0.0, 0.0, 0.0);
    for (above, below) in rows.iter().zip(rows.iter().skip(1)) {
        along += above.windows(2).map(|pair| (pair[1] - pair[0]).abs()).sum::<f64>() / (above.len() - 1) as f64;
        round += (below[0] - above[above.len() - 1]).abs();
        down += (below[0] - above[0]).abs();
    }
    rows.len() > 4 && f64::max(along, round) < 0.75 * down
}
