//! A table's time or index column. It gives no samples, but it shows when rows are out of order or missing.

use super::cells::looks_numeric;
use super::rows::Cell;
use crate::error::{Error, Result, excerpt};

/// Times that were rounded have steps of 2 and 3 units, but a missing row doubles a step.
const UNEVEN: f64 = 1.75;

/// Returns a warning, if there is a doubt. `is_assumed` says that only its name kept the column from being the signal.
pub(super) fn check(name: &str, cells: &[&Cell], is_assumed: bool) -> Result<Option<Error>> {
    if let Some(cell) = cells.iter().find(|cell| !looks_numeric(&cell.text)) {
        return Err(Error::new("this row has no time or index, so it may be no sample")
            .at(cell.span.clone())
            .hint("remove the row, or leave it out with --range"));
    }
    let numbers: Option<Vec<f64>> = cells.iter().map(|cell| cell.text.replace(',', ".").parse().ok()).collect();
    let steps: Vec<_> = numbers.unwrap_or_default().windows(2).map(|pair| pair[1] - pair[0]).collect();
    let doubt =
        |at: usize, problem: &str| Error::new(format!("`{}` {problem}", excerpt(name))).at(cells[at + 1].span.clone());
    if let Some(at) = steps.iter().position(|&step| step < 0.0) {
        let disorder = doubt(at, "goes down here, so it is no time or index of these rows in order");
        return match is_assumed {
            true => Err(disorder.hint("sort the rows, or pick the signal with --column to take them as they stand")),
            false => Ok(None),
        };
    }
    let least = steps.iter().copied().filter(|&step| step > 0.0).fold(f64::INFINITY, f64::min);
    let gap = steps.iter().position(|&step| step > UNEVEN * least);
    Ok(gap.map(|at| {
        doubt(at, "jumps here, but the samples are taken as evenly spaced").hint("if a row is missing, add it")
    }))
}
