//! The lecturer's page: the spread of scores, the commonest mistakes, and what needs a look.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use serde::Serialize;

use super::feedback;
use super::lookalike::{Fit, FitView};
use super::marking::{Mark, Marked, Marking, Status, percent};
use super::problem::{Problem, ProblemView};
use super::student::{Student, StudentView};
use crate::escape;
use crate::markdown::Placement;

/// Of the longest bar, in ems.
const BAR_WIDTH: f64 = 9.0;

/// What `class/summary.md` sees. Scores are text, in percent.
#[derive(Serialize)]
pub(super) struct SummaryView {
    title: Option<String>,
    file: String,
    spread: Option<SpreadView>,
    exercises: Vec<ExerciseView>,
    mistakes: Vec<MistakeView>,
    /// Wrong answers with no cause.
    unexplained: usize,
    lookalikes: Vec<LookalikeView>,
    problems: Vec<ProblemView>,
    absent: Vec<StudentView>,
    students: Vec<TotalView>,
    has_names: bool,
}

/// Of the students who have a total.
#[derive(Serialize)]
struct SpreadView {
    count: usize,
    mean: String,
    median: String,
    lowest: String,
    highest: String,
    bands: Vec<BandView>,
}

#[derive(Serialize)]
struct BandView {
    from: usize,
    count: usize,
    share: usize,
    width: String,
}

#[derive(Serialize)]
struct ExerciseView {
    number: usize,
    scored: usize,
    right: usize,
    partly: usize,
    zero: usize,
    mean: String,
}

#[derive(Serialize)]
struct MistakeView {
    name: &'static str,
    students: usize,
    answers: usize,
    exercises: BTreeSet<usize>,
}

#[derive(Serialize)]
struct LookalikeView {
    row: usize,
    student: StudentView,
    link: String,
    exercise: usize,
    fits: FitView,
}

#[derive(Serialize)]
struct TotalView {
    student: StudentView,
    link: String,
    total: Option<String>,
    scores: Vec<Option<String>>,
}

/// An answer that fits another exercise.
pub(super) type Lookalike<'a, 'm> = (&'a Student, &'m Mark<'a>, Fit<'a>);

impl SummaryView {
    /// `file` is the table of answers.
    pub fn of(
        marking: &Marking<'_>,
        problems: &[Problem<'_>],
        lookalikes: &[Lookalike<'_, '_>],
        file: &str,
        title: Option<&str>,
    ) -> Self {
        let link = |student: &Student| Placement::link(&feedback::path(student));
        let numbers: BTreeSet<_> = marking.all().map(|(_, mark)| mark.exercise.number).collect();
        let lookalike = |(student, mark, fit): &Lookalike<'_, '_>| LookalikeView {
            row: mark.entries[0].row,
            student: student.view(),
            link: link(student),
            exercise: mark.exercise.number,
            fits: fit.view(),
        };
        let total = |own: &Marked<'_>| {
            let score = |&number: &usize| own.marks.iter().find(|mark| mark.exercise.number == number)?.score();
            TotalView {
                student: own.student.view(),
                link: link(own.student),
                total: own.total().map(percent),
                scores: numbers.iter().map(|number| score(number).map(percent)).collect(),
            }
        };
        let is_unexplained = |mark: &Mark<'_>| {
            let has_wrong_value = mark
                .verdict
                .as_ref()
                .is_some_and(|it| it.submission.answer.filled().any(|(at, _)| it.marks().get(at) != Some(&true)));
            has_wrong_value && mark.causes().next().is_none()
        };
        Self {
            title: title.map(escape::markdown),
            file: escape::markdown(file),
            spread: spread(marking.students.iter().filter_map(Marked::total).collect()),
            exercises: numbers.iter().map(|&number| exercise(marking, number)).collect(),
            mistakes: mistakes(marking),
            unexplained: marking.all().filter(|(_, mark)| is_unexplained(mark)).count(),
            lookalikes: lookalikes.iter().map(lookalike).collect(),
            problems: problems.iter().map(Problem::view).collect(),
            absent: marking.students.iter().filter(|own| own.is_absent()).map(|own| own.student.view()).collect(),
            students: marking.students.iter().map(total).collect(),
            has_names: marking.students.iter().any(|own| !own.student.name.is_empty()),
        }
    }
}

fn mean(scores: &[f64]) -> String {
    percent(scores.iter().fold(0.0, |sum, score| sum + score) / scores.len().max(1) as f64)
}

fn spread(mut totals: Vec<f64>) -> Option<SpreadView> {
    totals.sort_by(f64::total_cmp);
    let (count, lowest, highest) = (totals.len(), *totals.first()?, *totals.last()?);
    let mut counts = [0usize; 11];
    totals.iter().for_each(|total| counts[(10.0 * total + 1e-9) as usize] += 1);
    let most = counts.into_iter().max()?;
    let band = |(tenths, own): (usize, usize)| BandView {
        from: 10 * tenths,
        count: own,
        share: (100.0 * own as f64 / count as f64).round() as usize,
        width: format!("{:.2}", BAR_WIDTH * own as f64 / most as f64),
    };
    Some(SpreadView {
        count,
        mean: mean(&totals),
        median: mean(&totals[(count - 1) / 2..=count / 2]),
        lowest: percent(lowest),
        highest: percent(highest),
        bands: counts.into_iter().enumerate().rev().map(band).collect(),
    })
}

fn exercise(marking: &Marking<'_>, number: usize) -> ExerciseView {
    let marks = || marking.all().map(|(_, mark)| mark).filter(|mark| mark.exercise.number == number);
    let scores: Vec<_> = marks().filter_map(Mark::score).collect();
    let right = marks().filter(|mark| mark.status == Status::Right).count();
    let zero = scores.iter().filter(|&&score| score == 0.0).count();
    ExerciseView { number, scored: scores.len(), right, partly: scores.len() - right - zero, zero, mean: mean(&scores) }
}

/// The one that most students made comes first.
fn mistakes(marking: &Marking<'_>) -> Vec<MistakeView> {
    let mut made = BTreeMap::<_, Vec<_>>::new();
    for (student, mark) in marking.all() {
        let causes: BTreeSet<_> = mark.causes().collect();
        causes.into_iter().for_each(|name| made.entry(name).or_default().push((&student.id, mark.exercise.number)));
    }
    let view = |(name, made): (&'static str, Vec<(&String, usize)>)| MistakeView {
        name,
        students: made.chunk_by(|a, b| a.0 == b.0).count(),
        answers: made.len(),
        exercises: made.into_iter().map(|(_, number)| number).collect(),
    };
    let mut all: Vec<_> = made.into_iter().map(view).collect();
    all.sort_by_key(|mistake| Reverse((mistake.students, mistake.answers)));
    all
}
