//! One student's page: each exercise, the verdict on their answer, and the model solution.

use serde::Serialize;

use super::marking::{Mark, Marked, Status, percent};
use super::student::{Student, StudentView};
use crate::error::{Error, Result};
use crate::escape;
use crate::markdown::{Adapted, Destination, Extras, Placement};
use crate::options::{Detail, Style};
use crate::page::{Draft, Purpose, Request, Templates, tidy};
use crate::render::{self, Page};

/// Bytes of an unreadable answer that are shown.
const MOST_TYPED: usize = 500;

/// What `class/feedback.md` sees.
#[derive(Serialize)]
struct FeedbackView {
    title: Option<String>,
    student: StudentView,
    /// In percent.
    total: Option<String>,
    is_absent: bool,
    exercises: Vec<ExerciseView>,
}

#[derive(Serialize)]
struct ExerciseView {
    number: usize,
    status: Status,
    score: Option<String>,
    typed: String,
    reason: String,
    task: String,
    verdict: String,
    solution: String,
}

/// From the folder of marks.
pub(super) fn path(student: &Student) -> String {
    format!("feedback/{}.html", student.stem)
}

pub(super) fn page(own: &Marked<'_>, title: Option<&str>, templates: &Templates) -> Result<Page> {
    let mut extras = Extras::default();
    let view = FeedbackView {
        title: title.map(escape::markdown),
        student: own.student.view(),
        total: own.total().map(percent),
        is_absent: own.is_absent(),
        exercises: own.marks.iter().map(|mark| exercise(mark, templates, &mut extras)).collect::<Result<_>>()?,
    };
    let markdown = tidy(&templates.render_alone("class/feedback.md", &view)?);
    render::finish(Adapted { markdown, extras }, Destination::Web, templates)
}

fn exercise(mark: &Mark<'_>, templates: &Templates, extras: &mut Extras) -> Result<ExerciseView> {
    let (number, trace, style) = (mark.exercise.number, &mark.exercise.trace, &mark.exercise.style);
    let draft = |purpose, figures, style: Style| Request { trace, style: &style, purpose, figures }.draft(templates);
    let task = draft(Purpose::Task { number }, false, Style { precision: 0, ..style.clone() })?;
    let solution = draft(Purpose::Block, true, Style { detail: Detail::Solution, ..style.clone() })?;
    let mut warnings = Vec::new();
    let verdict = mark.verdict.as_ref().map(|verdict| verdict.written(true, style, templates, &mut warnings));
    let verdict = Draft { warnings, ..Draft::plain(verdict.transpose()?.unwrap_or_default()) };

    let mut place = |draft: Draft<'_>, top_level: usize| {
        let prefix = &format!("{number}-");
        let part =
            Placement { destination: Destination::Web, prefix, top_level, nested: false }.adapt(&draft, templates)?;
        extras.join(part.extras);
        Ok::<_, Error>(part.markdown)
    };
    let typed = mark.entries.first().map_or("", |entry| &entry.answer[..entry.answer.floor_char_boundary(MOST_TYPED)]);
    Ok(ExerciseView {
        number,
        status: mark.status,
        score: mark.score().map(percent),
        typed: escape::markdown(typed),
        reason: escape::markdown(mark.reason.as_ref().map_or("", Error::message)),
        task: place(task, 2)?,
        verdict: place(verdict, 4)?,
        solution: place(solution, 4)?,
    })
}
