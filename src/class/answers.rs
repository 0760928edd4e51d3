//! `answers.csv`: the empty table, and what people have put in it.

use std::collections::HashSet;
use std::path::Path;

use encoding_rs::WINDOWS_1252;

use super::entry::Entry;
use super::key::Key;
use super::table::{self, exercise_number, text_cell, text_of};
use crate::error::{Error, Result};
use crate::formats::{Record, Records, simplified};
use crate::{disk, tutor};

const COLUMNS: [&str; 3] = ["id", "exercise", "answer"];

/// A table that has been filled in.
pub(crate) struct Answers {
    /// What messages call it.
    pub(super) file: String,
    pub(super) entries: Vec<Entry>,
}

impl Answers {
    pub fn open(path: &Path, warnings: &mut Vec<Error>) -> Result<Self> {
        let Records { name, header, rows, warnings: doubts } = Records::open(path, &is_header, lack(path))?;
        warnings.extend(doubts);
        let [id, exercise, answer] = COLUMNS.map(|name| header.column(name).unwrap_or_default());
        let stages: Vec<_> =
            (0..).zip(&header.cells).filter_map(|(at, name)| Some((stage_number(name)?, at))).collect();
        let repeats = |(at, name): (usize, &String)| {
            let is_read = COLUMNS.contains(&simplified(name).as_str()) || stage_number(name).is_some();
            (is_read && header.column(name) != Some(at)).then(|| name.clone())
        };
        if let Some(column) = header.cells.iter().enumerate().find_map(repeats) {
            return Err(Error::new(format!("{name} has two columns called `{column}`")).help("rename or delete one"));
        }
        let named = header.width();
        let entry = |row: &Record| {
            let filled = |&(number, column): &(usize, usize)| Some((number, row.cell(column).to_owned()));
            Entry {
                row: row.number,
                id: text_of(row.cell(id)).to_owned(),
                exercise: row.cell(exercise).to_owned(),
                answer: row.cell(answer).to_owned(),
                stages: stages
                    .iter()
                    .filter_map(filled)
                    .filter(|(_, text)| !["", "-", "–"].contains(&&**text))
                    .collect(),
                spill: row.cells.get(named..row.width()).unwrap_or_default().to_vec(),
                is_answer_last: answer + 1 == named,
                has_open_quote: row.has_open_quote,
            }
        };
        Ok(Self { file: name, entries: rows.iter().map(entry).collect() })
    }
}

/// A row for each exercise, with a column for each array that a sheet asks for. A chain's sheet asks for none.
pub(super) fn empty(key: &Key) -> String {
    let traces = key.all().map(|(_, exercise)| &exercise.trace).filter(|trace| trace.work.chain().is_none());
    let count = traces.map(|trace| tutor::stage_lengths(trace).len()).max().unwrap_or(0);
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

/// The ids for which the table at this `path` does not have every row.
pub(super) fn lacking_rows<'k>(path: &Path, key: &'k Key) -> Vec<&'k str> {
    let bytes = disk::peek_if_present(path).ok().flatten().unwrap_or_default();
    let Ok(Records { header, rows, .. }) = Records::read("", &bytes, &is_header, lack(path)) else { return Vec::new() };
    let [id, exercise, _] = COLUMNS.map(|name| header.column(name).unwrap_or_default());
    let place = |row: &Record| Some((loose_id(text_of(row.cell(id))), exercise_number(row.cell(exercise))?));
    let present: HashSet<_> = rows.iter().filter_map(place).collect();
    let lacking = key.all().filter(|(student, exercise)| !present.contains(&(loose_id(&student.id), exercise.number)));
    let mut ids: Vec<_> = lacking.map(|(student, _)| student.id.as_str()).collect();
    ids.dedup();
    ids
}

/// What is left of an id once it has been through a spreadsheet or a keyboard: no case, and no zeros in front.
pub(super) fn loose_id(id: &str) -> String {
    // A spreadsheet may take UTF-8 for Windows-1252, which turns ö into Ã¶.
    let (bytes, _, is_lossy) = WINDOWS_1252.encode(id);
    let id = str::from_utf8(&bytes).ok().filter(|_| !is_lossy).unwrap_or(id).trim_start_matches('\'');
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
