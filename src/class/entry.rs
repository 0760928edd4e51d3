//! One row of a table of answers, and what the grader makes of it.

use std::collections::BTreeMap;

use super::key::Exercise;
use crate::error::{Error, Result, counted};
use crate::formats::simplified;
use crate::options::Selection;
use crate::signal::Signal;
use crate::tutor::{self, Answer, Verdict};

/// What a spreadsheet leaves of a value that it took for a formula.
const FORMULA_ERRORS: [&str; 7] = ["#NAME?", "#VALUE!", "#REF!", "#NUM!", "#ERROR!", "#DIV/0!", "Err:5"];

/// How the lecturer wants answers to be read.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Reading {
    pub tolerance: Option<f64>,
    pub decimal_comma: bool,
}

#[derive(Debug)]
pub(super) struct Entry {
    pub row: usize,
    pub id: String,
    pub exercise: String,
    pub answer: String,
    /// Those that are filled in, by their numbers.
    pub stages: BTreeMap<usize, String>,
    /// The cells after the last column that has a name.
    pub spill: Vec<String>,
    pub is_answer_last: bool,
    pub has_open_quote: bool,
}

/// A verdict, and why the working had to be left out of it, if it had.
pub(super) type Graded<'a> = (Verdict<'a>, Option<Error>);

impl Entry {
    pub fn is_blank(&self) -> bool {
        self.answer.is_empty() && self.stages.is_empty() && self.spill.is_empty()
    }

    pub fn says_the_same_as(&self, other: &Self) -> bool {
        let words = |entry: &'_ Self| {
            let cells = [&entry.answer].into_iter().chain(entry.stages.values()).chain(&entry.spill);
            let words = cells.flat_map(|cell| cell.split(|c: char| c.is_whitespace() || ",;[]{}".contains(c)));
            words.filter(|word| !word.is_empty()).map(str::to_owned).collect::<Vec<_>>()
        };
        self.stages.keys().eq(other.stages.keys()) && words(self) == words(other)
    }

    /// A right answer scores 1 whatever its working, so only a wrong one needs that to be readable.
    pub fn grade<'a>(&self, exercise: &'a Exercise, reading: Reading) -> Result<Graded<'a>> {
        let alone = self.answer_alone(exercise, reading)?;
        let with_stages = |stages| tutor::grade(&exercise.trace, &Answer { stages, ..alone.clone() });
        match self.read_stages(exercise, reading).and_then(with_stages) {
            Ok(verdict) => Ok((verdict, None)),
            Err(error) => match tutor::grade(&exercise.trace, &alone)? {
                verdict if verdict.is_correct() => Ok((verdict, Some(error))),
                _ => Err(error),
            },
        }
    }

    pub fn answer_alone(&self, exercise: &Exercise, reading: Reading) -> Result<Answer> {
        if self.has_open_quote {
            return Err(Error::new("the row has a quote that is never closed").help("close it, or take it out"));
        }
        let read = |text: &str| values("the answer", text, exercise, reading);
        let own = read(&self.answer);
        let is_list = own.as_ref().is_ok_and(|signal| signal.samples(Some(1)).is_ok_and(|samples| samples.len() > 1));
        let result = match &self.spill[..] {
            [] if own.is_ok() && !is_list && numbers_in(&self.answer) > 3 => {
                return Err(
                    Error::new("all of its numbers are read as one value").help("put commas between the values")
                );
            }
            // Beside a whole answer, it is somebody's remark.
            spill if spill.is_empty() || is_list => own?,
            spill if self.is_answer_last => read(&format!("{}, {}", self.answer, spill.join(", ")))?,
            _ => {
                return Err(Error::new("its values are spread over several cells")
                    .help("put the whole answer in one cell, which in a text editor means quotes round it"));
            }
        };
        Ok(Answer { result, stages: Vec::new(), tolerance: reading.tolerance })
    }

    /// One that is skipped is all blanks.
    fn read_stages(&self, exercise: &Exercise, reading: Reading) -> Result<Vec<Signal>> {
        let lengths = tutor::stage_lengths(&exercise.trace);
        let last = self.stages.keys().last().copied().unwrap_or(0);
        if last > lengths.len() {
            let stages = if lengths.is_empty() { "no stages".into() } else { counted(lengths.len(), "stage") };
            return Err(Error::new(format!("stage {last} is filled in, but this exercise has {stages}"))
                .help("empty that cell, or put quotes round an answer that has run over into it"));
        }
        let read = |(number, length): (usize, usize)| {
            let text = self.stages.get(&number).cloned().unwrap_or_else(|| vec!["?"; length].join(", "));
            let stage = values(&format!("stage {number}"), &text, exercise, reading)?;
            let samples = stage.samples(Some(length))?;
            let is_open = samples.ends_open || samples.blanks.last().is_some_and(|last| last + 1 == samples.len());
            if samples.len() > length || (samples.len() < length && !is_open) {
                let given = counted(samples.len(), "value");
                return Err(Error::new(format!("stage {number} has {given}, and should have {length}"))
                    .help("give the whole array in one cell, with ? for a blank, or empty the cell"));
            }
            drop(samples);
            Ok(stage)
        };
        (1..=last).zip(lengths).map(read).collect()
    }
}

fn numbers_in(text: &str) -> usize {
    text.split(|c: char| !c.is_ascii_digit() && c != '.').filter(|digits| !digits.is_empty()).count()
}

/// A cell without what it has for the spreadsheet or for the marker: `'`, `=`, `Answer:` or `(mod 17)`.
fn bare(cell: &str, modulus: Option<u64>) -> &str {
    let cell = cell.strip_prefix(['\'', '=']).unwrap_or(cell);
    let is_label = |(label, _): &(&str, &str)| ["ans", "answer"].contains(&simplified(label).as_str());
    let cell = cell.split_once([':', '=']).filter(is_label).map_or(cell, |(_, values)| values);
    let is_modulus =
        |(_, own): &(&str, &str)| modulus.is_some() && own.trim_matches([' ', ')']).parse().ok() == modulus;
    cell.rsplit_once("mod").filter(is_modulus).map_or(cell, |(values, _)| values.trim_end_matches([' ', '(']))
}

/// The cell that messages call `name`.
fn values(name: &str, cell: &str, exercise: &Exercise, reading: Reading) -> Result<Signal> {
    if FORMULA_ERRORS.iter().any(|error| cell.starts_with(error)) {
        return Err(Error::new(format!("the spreadsheet took {name} for a formula, and left `{cell}`"))
            .help("type it again, in square brackets"));
    }
    let like = Selection { decimal_comma: reading.decimal_comma, ..exercise.task.reading() };
    Signal::from_answer_text(name, bare(cell, exercise.task.transform.modulus), None, &like).map_err(|error| {
        let placed = Error::new(format!("in {name}, {}", error.message()));
        error.hint().into_iter().fold(placed, Error::help)
    })
}
