//! Each row of answers goes to its student's exercise, and gets a score or a reason why it has none.

use std::collections::HashMap;

use serde::Serialize;

use super::answers::{Answers, loose_id};
use super::entry::{Entry, Reading};
use super::key::{Exercise, Key};
use super::student::Student;
use super::table::exercise_number;
use crate::error::Error;
use crate::options::Choices;
use crate::parallel;
use crate::tutor::{Cause, Verdict};

pub(super) struct Marking<'a> {
    /// In the order of the key.
    pub students: Vec<Marked<'a>>,
    /// The rows with answers that belong to no exercise, each with its student if that is known.
    pub strays: Vec<(&'a Entry, Option<&'a Student>)>,
    /// Ids as the table has them, where that is not quite as the key has.
    pub respelled: Vec<(&'a str, &'a Student)>,
}

pub(super) struct Marked<'a> {
    pub student: &'a Student,
    pub marks: Vec<Mark<'a>>,
}

pub(super) struct Mark<'a> {
    pub exercise: &'a Exercise,
    /// The rows that have an answer to it.
    pub entries: Vec<&'a Entry>,
    pub status: Status,
    pub verdict: Option<Verdict<'a>>,
    /// Why the answer cannot be read, or beside a verdict why its working cannot.
    pub reason: Option<Error>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Status {
    Right,
    Wrong,
    /// Its row is empty, and the student has answered others.
    Blank,
    /// It has no row, or the student has answered nothing.
    Missing,
    Unreadable,
    /// It has different answers in several rows.
    Repeated,
    /// The key's own answer is not that of its signal.
    BadKey,
}

impl<'a> Marking<'a> {
    /// `after_student` is called as each is done.
    pub fn of(key: &'a Key, answers: &'a Answers, reading: Reading, after_student: impl Fn() + Sync) -> Self {
        let exact: HashMap<_, _> = key.students.iter().map(|student| student.id.as_str()).zip(0..).collect();
        // None where two ids are alike but for their case or their zeros.
        let mut loose = HashMap::new();
        for (at, student) in key.students.iter().enumerate() {
            loose.entry(loose_id(&student.id)).and_modify(|place| *place = None).or_insert(Some(at));
        }
        let mut rows: Vec<_> = key.exercises.iter().map(|own| vec![Vec::new(); own.len()]).collect();
        let (mut strays, mut respelled) = (Vec::new(), Vec::new());
        for entry in &answers.entries {
            let guess = || loose.get(&loose_id(&entry.id)).copied().flatten().filter(|_| !entry.id.is_empty());
            let at: Option<usize> = exact.get(entry.id.as_str()).copied().or_else(guess);
            let student = at.map(|at| &key.students[at]);
            respelled.extend(student.filter(|student| student.id != entry.id).map(|student| (&*entry.id, student)));
            let number = exercise_number(&entry.exercise);
            match at.and_then(|at| Some((at, key.exercises[at].iter().position(|it| Some(it.number) == number)?))) {
                Some((at, place)) => rows[at][place].push(entry),
                None if entry.is_blank() && (student.is_some() || entry.id.is_empty()) => {}
                None => strays.push((entry, student)),
            }
        }
        respelled.sort_by_key(|&(typed, _)| typed);
        respelled.dedup_by_key(|&mut (typed, _)| typed);

        let mark = |(at, rows): (usize, Vec<Vec<&'a Entry>>)| {
            let has_answered = rows.iter().flatten().any(|entry| !entry.is_blank());
            let mark = |(exercise, rows)| Mark::of(exercise, rows, has_answered, reading);
            let marks = key.exercises[at].iter().zip(rows).map(mark).collect();
            after_student();
            Marked { student: &key.students[at], marks }
        };
        Self { students: parallel::map_singly(rows.into_iter().enumerate().collect(), mark), strays, respelled }
    }

    pub fn all(&self) -> impl Iterator<Item = (&'a Student, &Mark<'a>)> {
        self.students.iter().flat_map(|own| own.marks.iter().map(|mark| (own.student, mark)))
    }
}

impl Marked<'_> {
    /// The mean of the scores, once every exercise has one.
    pub fn total(&self) -> Option<f64> {
        Some(self.marks.iter().map(Mark::score).sum::<Option<f64>>()? / self.marks.len() as f64)
    }

    pub fn is_absent(&self) -> bool {
        self.marks.iter().all(|mark| mark.status == Status::Missing)
    }
}

impl<'a> Mark<'a> {
    fn of(exercise: &'a Exercise, rows: Vec<&'a Entry>, has_answered: bool, reading: Reading) -> Self {
        let entries: Vec<_> = rows.iter().copied().filter(|entry| !entry.is_blank()).collect();
        let (status, verdict, reason) = match entries[..] {
            [] if has_answered && !rows.is_empty() => (Status::Blank, None, None),
            [] => (Status::Missing, None, None),
            [first, ..] if !entries.iter().all(|other| other.says_the_same_as(first)) => (Status::Repeated, None, None),
            _ if !exercise.has_own_answer() => (Status::BadKey, None, None),
            [entry, ..] => match entry.grade(exercise, reading) {
                // Stages that are right so far are no right answer.
                Ok((verdict, reason)) if verdict.score() < 1.0 => (Status::Wrong, Some(verdict), reason),
                Ok((verdict, reason)) => (Status::Right, Some(verdict), reason),
                Err(reason) => (Status::Unreadable, None, Some(reason)),
            },
        };
        Self { exercise, entries, status, verdict, reason }
    }

    pub fn score(&self) -> Option<f64> {
        self.verdict.as_ref().map(Verdict::score).or((self.status == Status::Blank).then_some(0.0))
    }

    pub fn causes(&self) -> impl Iterator<Item = &'static str> {
        self.verdict.iter().flat_map(Verdict::causes)
    }

    /// Whether a mistake is named that gives the answer.
    pub fn is_explained(&self) -> bool {
        self.causes().any(|name| ![Cause::OtherAlgorithm.name(), Cause::WrongLength.name()].contains(&name))
    }
}

/// A share as a percentage, to two decimals. Only a full one is 100.
pub(super) fn percent(share: f64) -> String {
    let hundredths = (10_000.0 * share + 1e-6).round();
    (if share < 1.0 { hundredths.min(9_999.0) } else { hundredths } / 100.0).to_string()
}
