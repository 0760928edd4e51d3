//! What the lecturer has to look at: rows that have no score, or that belong to nobody.

use serde::Serialize;

use super::key::Key;
use super::lookalike::{Fit, FitView, Index};
use super::marking::{Mark, Marking, Status};
use super::student::quoted;
use super::table::exercise_number;
use crate::error::{Error, excerpt};
use crate::escape;

pub(super) struct Problem<'a> {
    kind: Kind,
    rows: Vec<usize>,
    id: &'a str,
    exercise: String,
    reason: Option<Error>,
    fits: Option<Fit<'a>>,
}

#[derive(Debug, Clone, Copy, Serialize)]
#[serde(rename_all = "kebab-case")]
enum Kind {
    Unreadable,
    Repeated,
    Missing,
    BadKey,
    UnknownId,
    UnknownExercise,
    /// The same answer in several rows.
    Twice,
    /// That of a right answer cannot be read.
    Working,
    /// There are stages, and no final answer.
    Unfinished,
}

#[derive(Serialize)]
pub(super) struct ProblemView {
    kind: Kind,
    rows: Vec<usize>,
    id: String,
    exercise: String,
    reason: String,
    fits: Option<FitView>,
}

/// In the order of their rows. Students who handed in nothing are not among them.
pub(super) fn all<'a>(key: &Key, marking: &Marking<'a>, index: &Index<'a>) -> Vec<Problem<'a>> {
    let present = marking.students.iter().filter(|own| !own.is_absent());
    let of_marks = present.flat_map(|own| own.marks.iter().filter_map(|mark| Problem::of(&own.student.id, mark)));
    let of_strays = marking.strays.iter().map(|&(entry, student)| {
        let like = key.exercises[0].iter().find(|it| Some(it.number) == exercise_number(&entry.exercise));
        Problem {
            kind: if student.is_some() { Kind::UnknownExercise } else { Kind::UnknownId },
            rows: vec![entry.row],
            id: &entry.id,
            exercise: excerpt(&entry.exercise),
            reason: None,
            fits: index.for_stray(entry, like.unwrap_or(&key.exercises[0][0])),
        }
    });
    let mut all: Vec<_> = of_marks.chain(of_strays).collect();
    all.sort_by_key(|problem| problem.rows.first().copied().unwrap_or(usize::MAX));
    all
}

impl<'a> Problem<'a> {
    fn of(id: &'a str, mark: &Mark<'_>) -> Option<Self> {
        let kind = match mark.status {
            Status::Unreadable => Kind::Unreadable,
            Status::Repeated => Kind::Repeated,
            Status::Missing => Kind::Missing,
            Status::BadKey => Kind::BadKey,
            _ if mark.entries.len() > 1 => Kind::Twice,
            _ if mark.verdict.as_ref().is_some_and(|it| it.submission.is_working_only) => Kind::Unfinished,
            _ => mark.reason.as_ref().and(Some(Kind::Working))?,
        };
        let rows = mark.entries.iter().map(|entry| entry.row).collect();
        Some(Self {
            kind,
            rows,
            id,
            exercise: mark.exercise.number.to_string(),
            reason: mark.reason.clone(),
            fits: None,
        })
    }

    pub fn view(&self) -> ProblemView {
        ProblemView {
            kind: self.kind,
            rows: self.rows.clone(),
            id: escape::markdown(&excerpt(self.id)),
            exercise: escape::markdown(&self.exercise),
            reason: escape::markdown(self.reason.as_ref().map_or("", Error::message)),
            fits: self.fits.as_ref().map(Fit::view),
        }
    }

    /// `file` is the table of answers.
    pub fn warning(&self, file: &str) -> Error {
        let (id, reason) = (quoted(self.id), self.reason.as_ref().map_or("", Error::message));
        let rows = self.rows.iter().map(usize::to_string).collect::<Vec<_>>().join(" and ");
        let place = format!("{} {rows} of {file}", if self.rows.len() == 1 { "row" } else { "rows" });
        let own = format!("exercise {} of {id}", self.exercise);
        let (message, hint) = match self.kind {
            Kind::Unreadable => (format!("{place}, {own}, has no score: {reason}"), "mend the row, and mark again"),
            Kind::Repeated => (format!("{place} repeat {own} with different answers, so it has no score"), "keep one"),
            Kind::Missing => (format!("{own} is missing from {file}, so it has no score"), "an empty row scores 0"),
            Kind::BadKey => (
                format!("{own} has no score, since the key's answer is not that of its signal"),
                "write the key again, with the command that wrote the sheets",
            ),
            Kind::UnknownId if self.id.is_empty() => (format!("{place} has no id"), "fill it in, and mark again"),
            Kind::UnknownId => (format!("{place} has the unknown id {id}"), "correct it, and mark again"),
            Kind::UnknownExercise => (
                format!("{place} is for exercise {}, which {id} does not have", quoted(&self.exercise)),
                "give its number, from 1",
            ),
            Kind::Unfinished => (
                format!("{place}, {own}, has stages but no final answer, so it is scored as unfinished"),
                "if the last stage was meant as the answer, copy it into that column",
            ),
            Kind::Twice => (format!("{place} repeat {own}, with the same answer"), "it is marked once"),
            Kind::Working => {
                (format!("{place}, {own}, is right, but its working is not marked: {reason}"), "it scores 1")
            }
        };
        let fits = self.fits.map(|fit| (fit.exercise.number, quoted(&fit.student.id)));
        let fits = fits.map(|(number, id)| format!("it has the right answer to exercise {number} of {id}"));
        fits.into_iter()
            .fold(Error::new(message), Error::note)
            .help(self.reason.as_ref().and_then(Error::hint).unwrap_or(hint))
    }
}
