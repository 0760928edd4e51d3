//! The one grader. The number system says what is equal, and the kind of work offers its mistakes.

use std::borrow::Cow;

use super::answer::{Answer, Submission};
use super::cause::Cause;
use super::diagnosis::{Diagnosis, diagnose};
use super::expected::Expected;
use super::finding::Finding;
use super::key::Key;
use super::placing::known_bins;
use super::score::{Evidence, Score};
use super::verdict::Verdict;
use super::working::Working;
use super::{blocks, chain, matrix, remainders};
use crate::error::Result;
use crate::trace::{Trace, Work};

pub(crate) fn grade<'a>(trace: &'a Trace, answer: &Answer) -> Result<Verdict<'a>> {
    let mut submission = Submission::read(answer, trace)?;
    remainders::undo_factor_of_stages(trace, &mut submission);
    let key = key(trace, answer, &submission)?;
    let mut working = match &trace.work {
        _ if submission.stages.is_empty() => Working::default(),
        Work::Transform(_) | Work::Convolution(_) | Work::Fixed(_) => Working::of_fft(trace, &submission)?,
        Work::Blocks(parts) => blocks::working(parts, &submission)?,
        Work::Matrix(parts) => matrix::working(parts, &submission)?,
        Work::Chain(own) => chain::working(trace, own, &submission)?,
    };
    working.weigh(trace, &key, &submission);

    let rounding = key.rounding();
    let is_wrong = match submission.answer.values().next() {
        Some(_) => !key.is_met_by(&submission.answer),
        None => working.first_error().is_some(),
    };
    let mut diagnosis = match is_wrong && rounding.is_none() {
        true => diagnose(trace, &key, &mut submission, &working),
        false => Diagnosis::default(),
    };
    if working.other_run.is_some() {
        diagnosis.findings.insert(0, (Cause::OtherAlgorithm, Finding::Named));
    }
    let marks = key.marks(&submission.answer);
    // A bin that the question gave earns nothing by being copied.
    let known = known_bins(trace);
    let counts = |&at: &usize| !(known.get(at) == Some(&true) && marks[at]);
    let score = Score::of(&Evidence {
        answer: &(0..submission.answer.len()).filter(counts).map(|at| submission.answer.get(at).cloned()).collect(),
        marks: &(0..marks.len()).filter(counts).map(|at| marks[at]).collect::<Vec<_>>(),
        diagnosis: &diagnosis,
        rounding,
        working: &working,
    });
    Ok(Verdict { trace: Cow::Borrowed(trace), submission, marks, diagnosis, rounding, working, score })
}

pub(super) fn key<'a>(trace: &'a Trace, answer: &Answer, submission: &Submission) -> Result<Key<'a>> {
    Ok(match &trace.work {
        Work::Fixed(_) => Key::Exact(trace.output()),
        _ if trace.spec.domain.has_modulus() => Key::Exact(trace.output()),
        Work::Transform(_) | Work::Convolution(_) => Key::Rounded(Expected::output(trace, submission)),
        Work::Blocks(parts) => Key::Rounded(blocks::expected(parts, submission)),
        Work::Matrix(parts) => Key::Rounded(matrix::expected(parts, answer, submission)?),
        Work::Chain(own) => Key::Rounded(chain::expected(own, submission)),
    })
}
