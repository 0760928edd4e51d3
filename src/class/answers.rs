//! `answers.csv`: the empty table, and what people have put in it.

use std::collections::HashSet;
use std::path::Path;

use super::key::Key;
use super::student::Student;
use super::table::{self, text_cell, text_of};
use crate::error::{Error, Result};
use crate::formats::{Record, Records, simplified};
use crate::{disk, tutor};

const COLUMNS: [&str; 3] = ["id", "exercise", "answer"];

/// A row for each exercise, with a column for each stage of the longest working.
pub(super) fn empty(key: &Key) -> String {
    let count = key.all().map(|(_, exercise)| tutor::stage_lengths(&exercise.trace).len()).max().unwrap_or(0);
    let stages: Vec<_> = (1..=count).map(|number| format!("stage{number}")).collect();
    let header: Vec<_> = COLUMNS.into_iter().chain(stages.iter().map(String::as_str)).collect();
    let row =
        |id: &str, number: usize| [text_cell(id), number.to_string()].into_iter().chain(vec![String::new(); count + 1]);
    table::csv(&header, key.all().map(|(student, exercise)| row(&student.id, exercise.number)))
}

/// Whether a person has put anything into the table at this `path`, or it is no such table.
pub(super) fn is_filled_in(path: &Path) -> Result<bool> {
    let Some(bytes) = disk::peek_if_present(path)?.filter(|bytes| !bytes.is_empty()) else { return Ok(false) };
    let Ok(Records { header, rows, .. }) = Records::read("", &bytes, &is_header, lack(path)) else { return Ok(true) };
    let has_more = |row: &Record| row.width() > 2;
    let is_ours = |name: &String| COLUMNS.contains(&name.as_str()) || stage_number(name).is_some();
    Ok(header.number > 1 || !header.cells.iter().all(is_ours) || rows.iter().any(has_more))
}

/// The students for whom the table at this `path` has no row.
pub(super) fn absent<'k>(path: &Path, key: &'k Key) -> Vec<&'k Student> {
    let bytes = disk::peek_if_present(path).ok().flatten().unwrap_or_default();
    let Ok(Records { header, rows, .. }) = Records::read("", &bytes, &is_header, lack(path)) else { return Vec::new() };
    let ids: HashSet<_> =
        rows.iter().filter_map(|row| Some(loose_id(text_of(row.cell(header.column("id")?))))).collect();
    key.students.iter().filter(|student| !ids.contains(&loose_id(&student.id))).collect()
}

/// What is left of an id once it has been through a spreadsheet or a keyboard: no case, and no zeros in front.
fn loose_id(id: &str) -> String {
    let id = id.trim_start_matches('\'');
    let whole = id.strip_suffix(".0").unwrap_or(id);
    if whole.bytes().all(|byte| byte.is_ascii_digit()) {
        whole.trim_start_matches('0').into()
    } else {
        id.to_lowercase()
    }
}

fn stage_number(name: &str) -> Option<usize> {
    simplified(name).strip_prefix("stage")?.parse().ok().filter(|&number| number > 0)
}

fn is_header(row: &Record) -> bool {
    COLUMNS.iter().all(|name| row.column(name).is_some())
}

fn lack(path: &Path) -> Error {
    Error::new(format!("{} lacks one of the columns `id`, `exercise` and `answer`", path.display()))
        .help("fill in the answers.csv that `fftwalk exercises --roster` wrote, and keep its first row")
}
