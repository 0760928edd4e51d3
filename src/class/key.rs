//! `key.csv`: each student's exercises, as the arguments of `fftwalk grade`.

use std::collections::HashMap;
use std::path::Path;

use serde_json::Value;

use super::student::{Register, Student, quoted};
use super::table::{self, code_cell, exercise_number, text_cell, text_of};
use crate::error::{Error, Result, excerpt};
use crate::formats::{Record, Records};
use crate::number::Number;
use crate::options::{Keyed, Notation, Options, Style, Transform};
use crate::spell::Script;
use crate::trace::Trace;
use crate::tutor::{self, Answer, Task};
use crate::{limits, parallel};

const COLUMNS: [&str; 6] = ["id", "exercise", "signal", "options", "answer", "name"];

/// The options of the sheets that the feedback follows.
const SHOWN: [&str; 3] = ["notation", "precision", "trim-zeros"];

/// Decimals of an answer.
const PRECISION: u8 = 4;

pub(crate) struct Key {
    pub students: Vec<Student>,
    /// For each student, in order of their numbers.
    pub exercises: Vec<Vec<Exercise>>,
}

pub(crate) struct Exercise {
    pub number: usize,
    pub task: Task,
    pub style: Style,
    pub trace: Trace,
    /// As the key has it.
    pub answer: String,
}

impl Exercise {
    pub fn new(number: usize, task: Task, style: &Style) -> Result<Self> {
        let trace = task.trace()?;
        let answer = spelled(&trace);
        let Style { notation, precision, trim_zeros, .. } = *style;
        Ok(Self { number, task, style: Style { notation, precision, trim_zeros, ..Style::default() }, trace, answer })
    }

    /// Whether the key's answer, if it has one, is right. If not, the signal may no longer be the one on the sheet.
    pub fn has_own_answer(&self) -> bool {
        let options = Options { transform: self.task.transform.clone(), ..Options::default() };
        let verdict = || tutor::grade(&self.trace, &Answer::from_text(&self.answer, [], &options)?);
        self.answer.is_empty() || self.answer == spelled(&self.trace) || verdict().is_ok_and(|it| it.is_correct())
    }

    fn flags(&self) -> String {
        let plain = |value: &Value| value.as_str().map_or_else(|| value.to_string(), str::to_owned);
        let flag = |(key, value): (&str, Value)| match value {
            Value::Bool(_) => format!("--{key}"),
            _ => format!("--{key} {}", shlex::try_quote(&plain(&value)).unwrap_or_default()),
        };
        self.task.transform.changed().into_iter().chain(self.style.changed()).map(flag).collect::<Vec<_>>().join(" ")
    }
}

impl Key {
    /// Each exercise with its student.
    pub fn all(&self) -> impl Iterator<Item = (&Student, &Exercise)> {
        self.students.iter().zip(&self.exercises).flat_map(|(student, own)| own.iter().map(move |it| (student, it)))
    }

    pub fn to_csv(&self) -> String {
        let row = |(student, it): (&Student, &Exercise)| {
            let [signal, flags, answer] = [&it.task.signal, &it.flags(), &it.answer].map(|code| code_cell(code));
            [text_cell(&student.id), it.number.to_string(), signal, flags, answer, text_cell(&student.name)]
        };
        table::csv(&COLUMNS, self.all().map(row))
    }

    pub fn open(path: &Path) -> Result<Self, Vec<Error>> {
        Self::of(&Records::open(path, &is_header, lack(path)).map_err(|error| vec![error])?)
    }

    /// The key that is about to be replaced, if there is one that can be read.
    pub fn peek(path: &Path) -> Option<Self> {
        let bytes = crate::disk::peek_if_present(path).ok()??;
        Self::of(&Records::read("", &bytes, &is_header, lack(path)).ok()?).ok()
    }

    fn of(Records { name, header, rows, .. }: &Records) -> Result<Self, Vec<Error>> {
        if !(1..=limits::CLASS_EXERCISES).contains(&rows.len()) {
            let error = Error::new(format!("{name} has {} exercises", rows.len()));
            return Err(vec![error.help(format!("a key has 1 to {}", limits::CLASS_EXERCISES))]);
        }
        let columns = COLUMNS.map(|name| header.column(name));
        let read = |row: &Record| {
            let [id, number, signal, flags, answer, student] =
                columns.map(|column| column.map_or("", |column| text_of(row.cell(column))).to_owned());
            let exercise = read_exercise(&id, &number, signal, &flags).map_err(|error| {
                Error::new(format!("row {} of {name} cannot be read: {}", row.number, error.message())).help(RESTORE)
            })?;
            Ok((row.number, id, student, Exercise { answer, ..exercise }))
        };
        let rows = crate::error::all(parallel::map(rows.iter().collect(), read))?;

        let mut key = Self { students: Vec::new(), exercises: Vec::new() };
        let (mut register, mut places) = (Register::default(), HashMap::new());
        for (row, id, student, exercise) in rows {
            let place = *places.entry(id.clone()).or_insert_with(|| {
                key.students.push(register.enter(&id, &student));
                key.exercises.push(Vec::new());
                key.students.len() - 1
            });
            let own = &mut key.exercises[place];
            let Err(at) = own.binary_search_by_key(&exercise.number, |it| it.number) else {
                let repeat = format!("row {row} of {name} repeats exercise {} of {}", exercise.number, quoted(&id));
                return Err(vec![Error::new(repeat).help(RESTORE)]);
            };
            own.insert(at, exercise);
        }
        Ok(key)
    }
}

fn spelled(trace: &Trace) -> String {
    let plain = Style { precision: PRECISION, trim_zeros: true, notation: Notation::Math, ..Style::default() };
    let speller = trace.speller(&plain);
    let spell = |z: &Number| match z.residue() {
        Some(residue) => residue.to_string(),
        None => speller.decimal(z.float(), Script::Text).bare.replace(' ', ""),
    };
    trace.output().iter().map(spell).collect::<Vec<_>>().join(", ")
}

const RESTORE: &str = "use the key.csv that `fftwalk exercises` wrote, or write it again with the same command";

fn is_header(row: &Record) -> bool {
    COLUMNS[..4].iter().all(|name| row.column(name).is_some())
}

fn lack(path: &Path) -> Error {
    let columns = "`id`, `exercise`, `signal` and `options`";
    Error::new(format!("{} is no key, since it lacks one of the columns {columns}", path.display())).help(RESTORE)
}

fn read_exercise(id: &str, number: &str, signal: String, flags: &str) -> Result<Exercise> {
    if id.is_empty() {
        return Err(Error::new("it has no id"));
    }
    let no_number = || Error::new(format!("`{}` is not the number of an exercise", excerpt(number)));
    let (number, Options { transform, style, .. }) = (exercise_number(number).ok_or_else(no_number)?, options(flags)?);
    style.validate()?;
    Exercise::new(number, Task { signal, transform }, &style)
}

/// Only those that say what to compute and how to spell it. None of them reads a file.
fn options(flags: &str) -> Result<Options> {
    let mut words =
        shlex::split(flags).ok_or_else(|| Error::new("a quote in its options is never closed"))?.into_iter();
    let (mut pairs, no_option) = (Vec::new(), |word: &str| Error::new(format!("`{}` is no option", excerpt(word))));
    if flags.starts_with('#') {
        return Err(no_option(flags));
    }
    while let Some(word) = words.next() {
        let (flag, joined) =
            word.split_once('=').map_or((&*word, None), |(flag, value)| (flag, Some(value.to_owned())));
        let is_allowed = |key: &&str| SHOWN.contains(key) || Transform::declaration(key).is_ok();
        let declared =
            Options::declaration(flag.strip_prefix("--").filter(is_allowed).ok_or_else(|| no_option(flag))?)?;
        let value = joined.or_else(|| if declared.is_switch { None } else { words.next() });
        pairs.push((declared.key, value.unwrap_or_default()));
    }
    Options::from_pairs(pairs)
}
