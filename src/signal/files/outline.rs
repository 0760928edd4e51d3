//! What a table's first lines are: which mark divides their cells, and where titles end and samples begin.

use super::cells::{is_value, looks_numeric};
use super::rows::{Cell, Delimiter, Line, Splitter};
use crate::signal::grammar::starts_list;

/// A longer line is a list, and no row of a table.
const LONGEST_ROW: usize = 1 << 16;

/// The delimiter of most of the last lines, which are past any title.
pub(super) fn delimiter(lines: &[Line<'_>], decimal_comma: bool) -> Delimiter {
    let last = &lines[lines.len().saturating_sub(3)..];
    let most = |test: &dyn Fn(&Line<'_>) -> bool| {
        2 * last.iter().filter(|line| test(line)).count() >= last.len()
            && last.last().is_some_and(|line| last.len() > 2 || test(line))
    };
    let commas_separate = !decimal_comma || last.iter().any(|line| line.text.contains('"'));
    let spaced = |line: &Line<'_>| {
        line.text.len() <= LONGEST_ROW
            && !is_value(line.text.trim())
            && line.text.split_ascii_whitespace().filter(|word| is_value(word) && !word.ends_with(',')).count() > 1
    };
    match [b'\t', b';', b'|'].into_iter().find(|&mark| most(&|line| line.has(mark))) {
        Some(mark) => Delimiter::Byte(mark),
        None if most(&spaced) && !most(&|line| line.text.contains(", ")) => Delimiter::Spaces,
        None if commas_separate && most(&|line| line.has(b',')) => Delimiter::Byte(b','),
        None => Delimiter::None,
    }
}

/// The cells up to the last that is not empty.
pub(super) fn filled(cells: &[Cell]) -> usize {
    cells.iter().rposition(|cell| !cell.text.is_empty()).map_or(1, |last| last + 1)
}

/// How many of the lines are titles and headers. A damaged row under the header is neither, and must raise its error.
pub(super) fn first_sample(lines: &[Line<'_>], splitter: &Splitter) -> usize {
    let cells = |at: usize| splitter.cells(lines[at]);
    if lines.len() > 1 && !is_list(lines[0]) && is_frame_header(&cells(0)) && cells(1)[0].text == "0" {
        return 1;
    }
    let surely_data = (0..lines.len()).find(|&at| is_list(lines[at]) || is_data(&cells(at))).unwrap_or(lines.len());
    let header = (0..surely_data).rfind(|&at| is_header(&cells(at)));
    let is_row = |&at: &usize| {
        // Under a title, rows such as `Rate, 8000` still belong to the top.
        looks_numeric(lines[at].text.trim())
            || is_empty(&cells(at))
            || header.is_some_and(|header| surely_data == lines.len() || filled(&cells(header)) >= filled(&cells(at)))
    };
    (header.map_or(0, |header| header + 1)..surely_data).find(is_row).unwrap_or(surely_data)
}

pub(super) fn is_list(line: Line<'_>) -> bool {
    line.text.len() > LONGEST_ROW || starts_list(line.text.trim())
}

/// A spreadsheet may show zero as a dash.
fn is_empty(cells: &[Cell]) -> bool {
    cells.iter().all(|cell| ["", "-", "–", "—"].contains(&cell.text.as_str()))
}

fn is_data(cells: &[Cell]) -> bool {
    let mut texts = cells.iter().map(|cell| cell.text.as_str()).filter(|text| !text.is_empty()).peekable();
    let numeric_start = texts.peek().is_some_and(|first| looks_numeric(first));
    !is_empty(cells) && if numeric_start { texts.any(is_value) } else { texts.all(is_value) }
}

pub(super) fn is_header(cells: &[Cell]) -> bool {
    !is_empty(cells) && !is_data(cells) && !cells.iter().any(|cell| looks_numeric(&cell.text))
}

/// pandas heads its index with nothing, and a column that has no name with 0.
pub(super) fn is_frame_header(cells: &[Cell]) -> bool {
    matches!(cells, [index, column] if index.text.is_empty() && column.text == "0")
}
