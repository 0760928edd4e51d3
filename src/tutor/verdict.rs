//! What the grader makes of an answer.

use std::borrow::Cow;

use super::answer::Submission;
use super::diagnosis::Diagnosis;
use super::expected::Rounding;
use super::finding::{Finding, Slip};
use super::score::Score;
use super::source::Source;
use super::working::Working;
use crate::options::Choices;
use crate::trace::{Dft, Run, Trace};

/// What [`grade`](crate::grade()) makes of an answer.
#[derive(Debug)]
pub struct Verdict<'a> {
    pub(crate) trace: Cow<'a, Trace>,
    pub(crate) submission: Submission,
    pub(crate) marks: Vec<bool>,
    pub(crate) diagnosis: Diagnosis,
    pub(crate) rounding: Option<Rounding>,
    pub(crate) working: Working,
    pub(crate) score: Score,
}

impl Verdict<'_> {
    /// Whether the final answer is right, whatever the working. If there is none, whether the stages are.
    pub fn is_correct(&self) -> bool {
        if self.submission.is_working_only {
            return self.working.is_right();
        }
        self.submission.answer.len() == self.marks.len() && self.marks.iter().all(|&right| right)
    }

    /// The share of the credit that it earns: 1 for a right answer and 0 for none. Between them a mistake costs once,
    /// however many values it spoils.
    ///
    /// ```
    /// let trace = fftwalk::trace(&"1 2 3 4".parse()?, &Default::default())?;
    /// let conjugated = fftwalk::Answer::new("10, -2-2i, -2, -2+2i".parse()?);
    /// assert_eq!(fftwalk::grade(&trace, &conjugated)?.score(), 0.75);
    /// # Ok::<(), fftwalk::Error>(())
    /// ```
    pub fn score(&self) -> f64 {
        self.score.share
    }

    /// For each value that the answer should have, whether it has it right.
    pub fn marks(&self) -> &[bool] {
        &self.marks
    }

    /// The names of the causes that together reproduce a wrong answer. `other-algorithm` may come with a right one.
    pub fn causes(&self) -> impl Iterator<Item = &'static str> {
        self.diagnosis.findings.iter().map(|(cause, _)| cause.name())
    }

    /// The same verdict with its own copy of the trace, so that it can outlive the original.
    ///
    /// ```
    /// fn mark(answer: &str) -> Result<fftwalk::Verdict<'static>, fftwalk::Error> {
    ///     let trace = fftwalk::trace(&"1 2".parse()?, &Default::default())?;
    ///     Ok(fftwalk::grade(&trace, &fftwalk::Answer::new(answer.parse()?))?.into_owned())
    /// }
    /// assert!(mark("3, -1")?.report(&Default::default())?.starts_with("Right."));
    /// # Ok::<(), fftwalk::Error>(())
    /// ```
    pub fn into_owned(self) -> Verdict<'static> {
        let Self { trace, submission, marks, diagnosis, rounding, working, score } = self;
        Verdict { trace: Cow::Owned(trace.into_owned()), submission, marks, diagnosis, rounding, working, score }
    }

    /// The FFT that gives the answer, as the student ran it, if one does.
    pub(crate) fn run(&self) -> Option<&Run> {
        self.working.other_run.as_ref().or(self.trace.work.closing().map(Dft::fft_of_output))
    }

    /// The stage and the position of the first wrong value, where the stages are those of one FFT.
    pub(crate) fn first_wrong_butterfly(&self) -> Option<(usize, usize)> {
        self.trace.work.single().and(self.working.first_error())
    }

    /// The models of fixed point that give the answer, if another than the one asked for does.
    pub(crate) fn sources(&self) -> &[Source] {
        let findings = self.diagnosis.findings.iter();
        let mut lists =
            findings.filter_map(|(_, it)| if let Finding::Sources(all) = it { Some(&all[..]) } else { None });
        lists.next().unwrap_or_default()
    }

    pub(crate) fn slip(&self) -> Option<&Slip> {
        self.diagnosis
            .findings
            .iter()
            .find_map(|(_, finding)| if let Finding::Slip(slip) = finding { Some(slip) } else { None })
    }
}
