//! Answers that fit another exercise, and not their own.
//!
//! A mistake can turn one signal into another by chance. So an answer is left alone if a mistake explains it, or if
//! half of it is right.

use num_complex::Complex64;
use serde::Serialize;

use super::entry::{Entry, Reading};
use super::key::Exercise;
use super::marking::{Mark, Marking, Status};
use super::student::{Student, StudentView};
use crate::tutor::{self, Verdict};

/// With fewer values to find, two exercises have one answer too often.
const FEWEST_VALUES: usize = 3;

/// How far each part of an answer may be from a key's, for the grader to be asked.
const NEAR: f64 = 0.5;

/// The exercise that an answer fits.
#[derive(Clone, Copy)]
pub(super) struct Fit<'a> {
    pub student: &'a Student,
    pub exercise: &'a Exercise,
    /// If not, it is that student's own wrong answer, which a mistake in that exercise gives.
    pub is_right: bool,
}

#[derive(Serialize)]
pub(super) struct FitView {
    student: StudentView,
    exercise: usize,
    is_right: bool,
}

impl Fit<'_> {
    pub fn view(&self) -> FitView {
        FitView { student: self.student.view(), exercise: self.exercise.number, is_right: self.is_right }
    }
}

/// Every right answer of a class, and every wrong one that is explained.
pub(super) struct Index<'a> {
    /// In order of the real part of the first value.
    answers: Vec<(Vec<Complex64>, Fit<'a>)>,
    reading: Reading,
}

impl<'a> Index<'a> {
    pub fn of(marking: &Marking<'a>, reading: Reading) -> Self {
        let mut answers = Vec::new();
        for (student, mark) in marking.all() {
            let fit = |is_right| Fit { student, exercise: mark.exercise, is_right };
            let right = tutor::asked_places(&mark.exercise.trace).map(|at| mark.exercise.trace.output()[at].value());
            answers.push((right.collect::<Vec<_>>(), fit(true)));
            let explained = mark.verdict.as_ref().filter(|_| mark.is_explained()).and_then(given);
            answers.extend(explained.map(|values| (values, fit(false))));
        }
        answers.retain(|(values, _)| values.len() >= FEWEST_VALUES);
        answers.sort_by(|(a, _), (b, _)| a[0].re.total_cmp(&b[0].re));
        Self { answers, reading }
    }

    pub fn for_mark(&self, mark: &Mark<'_>) -> Option<Fit<'a>> {
        let verdict = mark.verdict.as_ref().filter(|_| mark.status == Status::Wrong && !mark.is_explained())?;
        let asked: Vec<_> = tutor::asked_places(&mark.exercise.trace).collect();
        let right = asked.iter().filter(|&&at| verdict.marks()[at]).count();
        self.find(mark.entries[0], verdict, mark.exercise.number).filter(|_| 2 * right < asked.len())
    }

    /// For a row that belongs to nobody. It is read as an answer to an exercise `like` this one.
    pub fn for_stray(&self, entry: &Entry, like: &Exercise) -> Option<Fit<'a>> {
        self.find(entry, &self.grade(entry, like)?, like.number).filter(|fit| fit.is_right)
    }

    /// A right answer comes before a wrong one, and an exercise of this `number` before another.
    fn find(&self, entry: &Entry, verdict: &Verdict<'_>, number: usize) -> Option<Fit<'a>> {
        let own = given(verdict)?;
        let first = own.first()?.re;
        let start = self.answers.partition_point(|(values, _)| values[0].re < first - NEAR);
        let near = self.answers[start..].iter().take_while(|(values, _)| values[0].re <= first + NEAR);
        let is_within = |values: &[Complex64], most: f64| {
            values.len() == own.len() && values.iter().zip(&own).all(|(a, b)| (a - b).l1_norm() <= 2.0 * most)
        };
        let fits = |(values, fit): &&(Vec<Complex64>, Fit<'a>)| match fit.is_right {
            true => is_within(values, NEAR) && self.grade(entry, fit.exercise).is_some_and(|it| it.is_correct()),
            false => is_within(values, 0.0),
        };
        near.filter(fits).map(|(_, fit)| *fit).min_by_key(|fit| (!fit.is_right, fit.exercise.number != number))
    }

    fn grade<'e>(&self, entry: &Entry, exercise: &'e Exercise) -> Option<Verdict<'e>> {
        tutor::grade(&exercise.trace, &entry.answer_alone(exercise, self.reading).ok()?).ok()
    }
}

/// The values that were asked for, if the answer has just those.
fn given(verdict: &Verdict<'_>) -> Option<Vec<Complex64>> {
    let answer = Some(&verdict.submission.answer).filter(|answer| answer.len() == verdict.marks().len())?;
    tutor::asked_places(&verdict.trace).map(|at| Some(answer.get(at)?.value())).collect()
}
