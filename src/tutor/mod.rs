//! Grades hand calculations against the trace, and sets exercises.

mod diagnosis;
mod exercises;
mod json;
mod rounding;
mod signals;
mod slip;
mod working;

pub(crate) use diagnosis::{Diagnosis, Length};
pub(crate) use exercises::Exercises;
use rounding::Expected;
pub(crate) use slip::Slip;
pub(crate) use working::StageMarks;
use working::Working;

use crate::error::Result;
use crate::number::Number;
use crate::trace::Trace;

/// What a student hands in.
pub(crate) struct Submission {
    pub answer: Vec<Number>,
    /// The array after each of the first stages.
    pub stages: Vec<Vec<Number>>,
    pub tolerance: Option<f64>,
}

pub(crate) struct Verdict<'a> {
    pub trace: &'a Trace,
    pub submission: &'a Submission,
    /// For each value that the answer should have, whether it has it right.
    pub marks: Vec<bool>,
    pub diagnosis: Option<Diagnosis>,
    /// Whether its only fault may be that it was rounded to whole numbers.
    pub is_coarse: bool,
    pub working: Working,
}

pub(crate) fn grade<'a>(trace: &'a Trace, submission: &'a Submission) -> Result<Verdict<'a>> {
    let expected = Expected::output(trace, submission);
    let marks = expected.marks(&submission.answer);
    let working = Working::check(trace, submission)?;
    let mut verdict = Verdict { trace, submission, marks, diagnosis: None, is_coarse: false, working };
    verdict.is_coarse = !verdict.is_correct() && expected.rounds_to(&submission.answer);
    if !verdict.is_correct() && !verdict.is_coarse {
        let right_stages = verdict.working.first_error().map_or(submission.stages.len(), |(stage, _)| stage - 1);
        verdict.diagnosis = diagnosis::find(trace, submission, &expected, right_stages);
    }
    Ok(verdict)
}

impl Verdict<'_> {
    /// Whether the final answer is right, whatever the working.
    pub fn is_correct(&self) -> bool {
        self.submission.answer.len() == self.marks.len() && self.marks.iter().all(|&right| right)
    }
}
