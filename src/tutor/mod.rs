//! Grades hand calculations against the trace, and sets exercises.

mod diagnosis;
mod exercises;
mod json;
mod rounding;
mod signals;
mod slip;
mod working;

pub(crate) use diagnosis::{Diagnosis, Length};
pub use exercises::Exercises;
use rounding::Expected;
pub(crate) use slip::Slip;
pub(crate) use working::StageMarks;
use working::Working;

use crate::error::{Error, Result};
use crate::number::Number;
use crate::signal::Signal;
use crate::trace::Trace;

/// What a student hands in to [`grade`](crate::grade()).
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Answer {
    /// Their result.
    pub result: Signal,
    /// Their array after each of the first stages, before any scaling.
    pub stages: Vec<Signal>,
    /// How far each real and imaginary part may be off. Without it, as far as rounding by hand explains.
    pub tolerance: Option<f64>,
}

impl Answer {
    /// A result with no working.
    pub fn new(result: Signal) -> Self {
        Self { result, stages: Vec::new(), tolerance: None }
    }
}

/// An answer's values.
#[derive(Debug)]
pub(crate) struct Submission {
    pub answer: Vec<Number>,
    pub stages: Vec<Vec<Number>>,
    pub tolerance: Option<f64>,
}

impl Submission {
    fn new(answer: &Answer, trace: &Trace) -> Result<Self> {
        if answer.tolerance.is_some_and(|tolerance| !(tolerance.is_finite() && tolerance >= 0.0)) {
            let error = Error::new("--tolerance must be a number that is not negative").about("tolerance");
            return Err(error.help("try --tolerance 0.01"));
        }
        let values = |signal: &Signal, size| {
            Ok(signal.samples(Some(size))?.values.iter().map(|value| value.value().into()).collect())
        };
        Ok(Self {
            answer: values(&answer.result, trace.output().len())?,
            stages: answer.stages.iter().map(|stage| values(stage, trace.size())).collect::<Result<_>>()?,
            tolerance: answer.tolerance,
        })
    }
}

/// What [`grade`](crate::grade()) makes of an answer.
#[derive(Debug)]
pub struct Verdict<'a> {
    pub(crate) trace: &'a Trace,
    pub(crate) submission: Submission,
    pub(crate) marks: Vec<bool>,
    pub(crate) diagnosis: Option<Diagnosis>,
    /// Whether its only fault may be that it was rounded to whole numbers.
    pub(crate) is_coarse: bool,
    pub(crate) working: Working,
}

pub(crate) fn grade<'a>(trace: &'a Trace, answer: &Answer) -> Result<Verdict<'a>> {
    let submission = Submission::new(answer, trace)?;
    let expected = Expected::output(trace, &submission);
    let marks = expected.marks(&submission.answer);
    let working = Working::check(trace, &submission)?;
    let mut verdict = Verdict { trace, submission, marks, diagnosis: None, is_coarse: false, working };
    let submission = &verdict.submission;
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

    /// For each value that the answer should have, whether it has it right.
    pub fn marks(&self) -> &[bool] {
        &self.marks
    }
}
