//! Checks a student's stages, and tells new errors from those only carried forward.

use super::answer::Submission;
use super::entries::Entries;
use super::key::{Key, NodeMark};
use crate::engine;
use crate::error::{Error, Result, counted};
use crate::number::{Arithmetic, Number, Ring, magnitude};
use crate::options::Choices;
use crate::schedule::StagePlan;
use crate::trace::{Run, Trace, Work};

#[derive(Debug, Default)]
pub(crate) struct Working {
    /// One entry for each stage that was handed in.
    pub stages: Vec<StageMarks>,
    /// The student's arrays, where they are those of one FFT. Each value is in the place where its butterfly left it.
    pub arrays: Vec<Entries>,
    /// How much of the whole work they are. The final answer counts as one more stage.
    pub share_done: f64,
    /// How many slips it takes to make their new errors.
    pub slips: usize,
    /// How many values of the answer neither are right nor follow from them, where they are the stages of one FFT.
    pub strays: Option<usize>,
    /// The answer that they lead to, where they are the arrays of a chain.
    pub(super) followed: Option<Vec<Number>>,
    /// The FFT that they are stages of, if that has the other decimation than was asked for.
    pub other_run: Option<Run>,
}

/// The positions whose values are wrong after one stage.
#[derive(Debug, Default, serde::Serialize)]
pub(crate) struct StageMarks {
    pub stage: usize,
    pub new_errors: Vec<usize>,
    /// Right for the student's own earlier values.
    pub carried_errors: Vec<usize>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub blanks: Vec<usize>,
}

impl Working {
    /// For work that is one FFT. The stages are marked by the other decimation if they are plainly that one's.
    pub(super) fn of_fft(trace: &Trace, submission: &Submission) -> Result<Self> {
        if let Some(name) = Some(trace.spec.method.algorithm).filter(|it| it.is_by_definition()).map(Choices::name) {
            let error = Error::conflict("--stage", &format!("--algorithm {name}")).about("stage");
            return Err(error.help("its sums lead straight to the result, so give only --answer"));
        }
        let is_right = |run: &Run, stage: usize| is_right(trace, run, stage, &submission.stages[0], submission);
        let is_unworked = |run: &Run| {
            run.stage_count() > 0 && !submission.stages[0].has_blanks() && is_right(run, 0) && !is_right(run, 1)
        };
        // Among whole numbers, such a stage is only marked as wrong.
        if !trace.spec.domain.is_whole() && trace.work.single().is_some_and(is_unworked) {
            return Err(Error::new("the first stage that is given is the array before any butterfly")
                .about("stage")
                .help("leave it out, and start with the array after stage 1"));
        }
        let run = Self::run_for(trace, submission.stages.iter().map(Entries::len))?;
        let own = Self::mark(trace, run, submission);
        if own.first_error().is_none() {
            return Ok(own);
        }
        let Some(other_run) = engine::rerun_mirrored(trace, run) else { return Ok(own) };
        let other = Self::mark(trace, &other_run, submission);
        Ok(own.or_better(Self { other_run: Some(other_run), ..other }))
    }

    /// The FFT that arrays of these `lengths` can be the stages of.
    fn run_for(trace: &Trace, lengths: impl ExactSizeIterator<Item = usize>) -> Result<&Run> {
        let Some(run) = trace.work.single() else {
            if let Some(work) = trace.work.fixed() {
                let error = Error::conflict("--stage", &format!("--fixed {}", work.model.fixed())).about("stage");
                return Err(
                    error.help("give only --answer, or grade the complex FFT of the pairs of samples on its own")
                );
            }
            let error = match trace.is_convolution() {
                true => Error::clash("stage", "convolve"),
                false => Error::conflict("--stage", "Bluestein's method").about("stage"),
            };
            return Err(error.help("grade each of the three transforms on its own"));
        };
        let (count, stages) = (lengths.len(), run.stage_count());
        let refuse = |message: String, hint: &str| Err(Error::new(message).about("stage").help(hint));
        match (1..).zip(lengths).find(|&(_, length)| length != run.size()) {
            _ if count > stages => refuse(
                format!(
                    "--stage is given {}, but this transform has {}",
                    counted(count, "time"),
                    counted(stages, "stage")
                ),
                "give only the arrays after butterflies, not the reordered or the scaled one",
            ),
            Some((stage, length)) => refuse(
                format!("--stage {stage} has {}, but the array has {}", counted(length, "value"), run.size()),
                "give the whole array, from top to bottom, with commas between the values",
            ),
            None => Ok(run),
        }
    }

    /// A slip in its first stage leaves the `other` decimation with few new errors, and this one with many.
    fn or_better(self, other: Self) -> Self {
        let new_errors = |working: &Self| working.stages.iter().map(|marks| marks.new_errors.len()).sum::<usize>();
        let is_other = other.right_stages() > self.right_stages() || 4 * new_errors(&other) <= new_errors(&self);
        if is_other { other } else { self }
    }

    /// Marks one more array, which does not follow from the others.
    pub fn add_unrelated(&mut self, given: &Entries, wrong: impl Iterator<Item = usize>) {
        let new_errors: Vec<_> = wrong.collect();
        self.slips += new_errors.len();
        self.stages.push(StageMarks {
            stage: self.stages.len() + 1,
            new_errors,
            blanks: given.blanks().collect(),
            ..StageMarks::default()
        });
    }

    /// Marks one more array, of which the student's earlier values lead to the `followed` one.
    pub(super) fn add_followed(&mut self, key: &Key<'_>, given: &Entries, followed: &[Number]) {
        let mut marks =
            StageMarks { stage: self.stages.len() + 1, blanks: given.blanks().collect(), ..StageMarks::default() };
        for (index, own) in given.filled() {
            // A recurrence carries an error on within its own array.
            match key.mark(index, own, &followed[index], self.slips + marks.new_errors.len() > 0) {
                NodeMark::Wrong => marks.new_errors.push(index),
                NodeMark::Carried => marks.carried_errors.push(index),
                NodeMark::Right => {}
            }
        }
        self.slips += marks.new_errors.len();
        self.stages.push(marks);
    }

    fn mark(trace: &Trace, run: &Run, submission: &Submission) -> Self {
        // Some books write the last stage of DIF with its values already put back in order.
        let put_back =
            submission.stages.last().filter(|_| run.is_dif() && submission.stages.len() == run.stage_count());
        let in_place = put_back.map(|last| last.moved(|position| run.schedule.output.index_at(position)));
        let mut previous = run.array_after(0).to_vec();
        let (mut marks, mut arrays, mut slips) = (Vec::new(), Vec::new(), 0);
        for (step, given) in run.stages().zip(&submission.stages) {
            let stage = step.plan().number;
            let given = in_place
                .as_ref()
                .filter(|last| stage == run.stage_count() && is_right(trace, run, stage, last, submission))
                .unwrap_or(given);
            let key = Key::after_stage(trace, run, stage, given, submission.tolerance);
            let followed = engine::rerun_stage(trace, step, &previous);
            let mut stage_marks = StageMarks { stage, blanks: given.blanks().collect(), ..StageMarks::default() };
            let follows_error = marks.iter().any(|earlier: &StageMarks| !earlier.new_errors.is_empty());
            for (index, given) in given.filled() {
                match key.mark(index, given, &followed[index], follows_error) {
                    NodeMark::Wrong => stage_marks.new_errors.push(index),
                    NodeMark::Carried => stage_marks.carried_errors.push(index),
                    NodeMark::Right => {}
                }
            }
            previous = given.or(&followed);
            slips += count_slips(trace, step.plan(), &stage_marks.new_errors, &previous, &followed);
            marks.push(stage_marks);
            arrays.push(given.clone());
        }
        Self { stages: marks, arrays, slips, ..Self::default() }
    }

    /// Notes what the arrays mean for the score. The `key` is for the answer.
    pub(super) fn weigh(&mut self, trace: &Trace, key: &Key<'_>, submission: &Submission) {
        let done = submission.stages.iter().map(|stage| stage.filled().count() as f64 / stage.len().max(1) as f64);
        self.share_done = done.fold(0.0, |sum, share| sum + share) / (stage_count(trace) + 1) as f64;
        let answer = &submission.answer;
        let run = self.other_run.as_ref().or(trace.work.single());
        let is_followed = self.first_error().is_some() && answer.len() == trace.output().len();
        let followed = || run.map(|run| self.followed(trace, run)).or_else(|| self.followed.clone());
        if let Some(followed) = is_followed.then(followed).flatten() {
            let is_stray = |&(at, own): &(usize, &Number)| key.mark(at, own, &followed[at], true) == NodeMark::Wrong;
            self.strays = Some(answer.filled().filter(is_stray).count());
        } else if run.is_none() {
            // These arrays do not follow from each other, so a slip in one is already counted in the answer.
            self.slips *= usize::from(answer.values().next().is_none());
        }
    }

    /// The result that follows from the last of the arrays.
    fn followed(&self, trace: &Trace, run: &Run) -> Vec<Number> {
        let last = run.stages().fold(run.array_after(0).to_vec(), |before, stage| {
            let after = engine::rerun_stage(trace, stage, &before);
            self.arrays.get(stage.plan().number - 1).map_or(after.clone(), |given| given.or(&after))
        });
        let scaled = |sum: Number| match (trace.modular, &run.scale) {
            (_, None) => sum,
            (Some(numbers), Some(scale)) => numbers.record(&numbers.mul(&numbers.recall(&sum), &numbers.recall(scale))),
            (None, Some(scale)) => (sum.value() * scale.re()).into(),
        };
        run.schedule.output.restore(&last).into_iter().map(scaled).collect()
    }

    /// Whether every value is there, and right.
    pub fn is_right(&self) -> bool {
        self.first_error().is_none() && self.stages.iter().all(|marks| marks.blanks.is_empty())
    }

    /// How many of the first stages have no wrong value.
    pub fn right_stages(&self) -> usize {
        self.first_error().map_or(self.stages.len(), |(stage, _)| stage - 1)
    }

    /// The stage and the position of the first wrong value.
    pub fn first_error(&self) -> Option<(usize, usize)> {
        self.stages
            .iter()
            .find_map(|marks| Some((marks.stage, *marks.new_errors.first().or(marks.carried_errors.first())?)))
    }
}

/// One wrong input spoils every output of its butterfly by the same amount, and that is one slip.
fn count_slips(trace: &Trace, plan: &StagePlan, wrong: &[usize], given: &[Number], followed: &[Number]) -> usize {
    let size = |index: usize| match trace.modular {
        Some(numbers) => {
            let error = numbers.sub(&numbers.recall(&given[index]), &numbers.recall(&followed[index]));
            error.min(numbers.modulus.0 - error) as f64
        }
        None => magnitude(given[index].value() - followed[index].value()),
    };
    let repeats = |&&index: &&usize| {
        let top = index - index % plan.size / plan.gap * plan.gap;
        top < index && wrong.binary_search(&top).is_ok() && (size(index) - size(top)).abs() <= 0.05 * size(top)
    };
    wrong.len() - wrong.iter().filter(repeats).count()
}

fn is_right(trace: &Trace, run: &Run, stage: usize, given: &Entries, submission: &Submission) -> bool {
    Key::after_stage(trace, run, stage, given, submission.tolerance).is_met_by(given)
}

/// The length of each array that may be handed in as a stage.
#[cfg(feature = "cli")]
pub(crate) fn stage_lengths(trace: &Trace) -> Vec<usize> {
    let count = if trace.work.single().is_some() && !trace.work.has_butterflies() { 0 } else { stage_count(trace) };
    (0..count).map(|place| super::answer::stage_length(trace, place)).collect()
}

/// How many arrays the work has on the way to its answer.
pub(super) fn stage_count(trace: &Trace) -> usize {
    match &trace.work {
        Work::Blocks(parts) => parts.cut.count(),
        Work::Matrix(_) => 1,
        Work::Chain(own) => own.stages().len(),
        work => work.single().map_or(0, Run::stage_count),
    }
}
