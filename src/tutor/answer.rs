//! What a student hands in, and its values in the number system of the work.

use num_bigint::BigInt;
use serde::Serialize;

use super::entries::Entries;
use super::placing;
use super::source::with_upper_bins;
use crate::error::{Error, Result};
use crate::number::{Arithmetic, ModularArithmetic, Number, Word, magnitude};
use crate::options::Options;
use crate::signal::{Samples, Signal};
use crate::trace::{FixedWork, Trace, Work};

/// A float has all the digits of a whole number up to here.
const LARGEST_WORD: f64 = 9e15;

/// What a student hands in to [`grade`](crate::grade()).
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Answer {
    /// Their result.
    pub result: Signal,
    /// Their array after each of the first stages, before any scaling. In blocks, each block's circular convolution.
    /// For a matrix, what stands between its two passes.
    pub stages: Vec<Signal>,
    /// How far each real and imaginary part may be off. Without it, as far as rounding by hand explains.
    pub tolerance: Option<f64>,
}

impl Answer {
    /// A result with no working.
    pub fn new(result: Signal) -> Self {
        Self { result, stages: Vec::new(), tolerance: None }
    }

    /// Reads a result and its stages as the command does, with blanks, labels from 1 and printouts understood.
    /// With an empty result, the stages are marked alone.
    ///
    /// ```
    /// let answer = fftwalk::Answer::from_text("X1 = 3, X2 = -1", [], &Default::default())?;
    /// let trace = fftwalk::trace(&"1 2".parse()?, &Default::default())?;
    /// assert!(fftwalk::grade(&trace, &answer)?.is_correct());
    /// # Ok::<(), fftwalk::Error>(())
    /// ```
    ///
    /// # Errors
    /// If one of the texts is no list of values. Its place is named `answer`, `stage 1` and so on.
    pub fn from_text<'a>(result: &str, stages: impl IntoIterator<Item = &'a str>, options: &Options) -> Result<Self> {
        let read = |name: &str, text: &str| Signal::from_answer_text(name, text, None, &options.reading());
        let result = read("answer", result)?;
        let stages = (1..).zip(stages).map(|(number, text)| read(&format!("stage {number}"), text));
        Ok(Self { result, stages: stages.collect::<Result<_>>()?, tolerance: None })
    }
}

/// An answer's values.
#[derive(Debug, Default)]
pub(crate) struct Submission {
    pub answer: Entries,
    pub stages: Vec<Entries>,
    /// Whether stages came with no final answer, which is then all blanks.
    pub is_working_only: bool,
    pub tolerance: Option<f64>,
    /// If the answer's labels count from 1.
    pub numbering: Option<Numbering>,
    pub form: RemainderForm,
}

/// What the labels 1 to N stand for.
#[derive(Debug, Clone, Copy, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Numbering {
    /// Bins 0 to N − 1, as in MATLAB.
    Shifted,
    /// Bins 1 to N, of which the last is bin 0 again.
    Wrapped,
}

/// How an answer's values differ from the usual remainders in their natural order.
#[derive(Debug, Default, Serialize)]
pub(crate) struct RemainderForm {
    /// Whether some are negative.
    pub signed: bool,
    /// Whether some are as large as the modulus.
    pub unreduced: bool,
    /// What the answer's values are multiplied by.
    pub factor: Option<Multiplier>,
    /// The same for the stages, which are marked without it.
    pub stage_factor: Option<Multiplier>,
    /// The root that gives the answer, if another does.
    pub root: Option<String>,
}

#[derive(Debug, Clone, Serialize)]
pub(crate) struct Multiplier {
    #[serde(skip)]
    pub value: u64,
    /// Its value.
    pub text: String,
    /// A Montgomery factor is 2 to this power.
    pub power: Option<i32>,
    /// 1 or -1, if it holds what the inverse divides by, or the inverse of that.
    pub scale: i32,
}

impl Submission {
    pub(super) fn read(answer: &Answer, trace: &Trace) -> Result<Self> {
        check_tolerance(answer.tolerance, trace)?;
        let mut submission = match trace.modular {
            Some(numbers) => Self::of_remainders(answer, trace, numbers)?,
            None if let Some(work) = trace.work.fixed() => Self::of_words(answer, trace, work)?,
            None => Self::of_decimals(answer, trace)?,
        };
        let result = answer.result.samples(Some(1))?;
        if let Some(first) = result.provenance.first_label
            && let Some(placed) = placing::by_labels(&submission.answer, first, trace)?
        {
            (submission.answer, submission.numbering) = (placed, None);
        }
        let listed = result.provenance.first_label.is_none().then_some(result.len());
        submission.answer = placing::with_known_bins(&submission.answer, listed, trace).unwrap_or(submission.answer);
        let is_working_only = !answer.stages.is_empty() && result.len() == 0;
        Ok(Self { is_working_only, ..submission })
    }

    fn of_decimals(answer: &Answer, trace: &Trace) -> Result<Self> {
        let values = |samples: &Samples, length| {
            Entries::read(samples, (0..samples.len()).map(|at| samples.as_written(at).into()), length)
        };
        let result = answer.result.samples(Some(trace.output().len()))?;
        let stage =
            |(at, stage): (usize, &Signal)| Ok(values(&*stage.samples(Some(trace.size()))?, stage_length(trace, at)));
        let mut submission = Self {
            answer: values(&result, trace.output().len()),
            stages: answer.stages.iter().enumerate().map(stage).collect::<Result<_>>()?,
            tolerance: answer.tolerance,
            numbering: (result.provenance.first_label == Some(1)).then_some(Numbering::Shifted),
            ..Self::default()
        };
        if let Work::Transform(_) | Work::Convolution(_) | Work::Fixed(_) = trace.work {
            submission.settle_numbering(trace.output());
        }
        Ok(submission)
    }

    fn of_words(answer: &Answer, trace: &Trace, work: &FixedWork) -> Result<Self> {
        let mut submission = Self::of_decimals(answer, trace)?;
        let lists = [&mut submission.answer].into_iter().chain(&mut submission.stages);
        for (stage, value) in lists.enumerate().flat_map(|(stage, list)| list.values_mut().map(move |it| (stage, it))) {
            let parts = [value.re(), value.im()];
            if let Some(part) = parts.into_iter().find(|part| part.fract() != 0.0 || part.abs() > LARGEST_WORD) {
                let name = if stage == 0 { "the answer".to_owned() } else { format!("stage {stage}") };
                let hint = format!("give whole numbers: a word is what it stands for times {}", work.model.one());
                return Err(Error::new(format!("{name} has {part:?}, which is no word")).help(hint));
            }
            *value = Word::new(parts[0] as i64, parts[1] as i64).into();
        }
        // A real transform may come with the upper bins too, as CMSIS-DSP writes them.
        let half = work.output.len();
        let given: Vec<_> = submission.answer.values().filter_map(Number::word).collect();
        let is_half = work.model.is_real() && half < given.len() && given.len() == work.plan.size;
        if is_half && with_upper_bins(&given[..half], work.model) == given {
            submission.answer = given[..half].iter().map(|&word| Some(word.into())).collect();
        }
        Ok(submission)
    }

    fn of_remainders(answer: &Answer, trace: &Trace, numbers: ModularArithmetic) -> Result<Self> {
        let mut form = RemainderForm::default();
        let mut read = |signal: &Signal, name: &str, length: usize| -> Result<Entries> {
            let samples = signal.samples(Some(trace.size()))?;
            let wholes = samples.wholes(name)?;
            form.signed |= wholes.iter().any(|whole| *whole < BigInt::ZERO);
            form.unreduced |= wholes.iter().any(|whole| *whole >= numbers.modulus.0.into());
            Ok(Entries::read(
                &samples,
                wholes.iter().map(|whole| numbers.record(&numbers.modulus.reduce(whole))),
                length,
            ))
        };
        let result = read(&answer.result, "the answer", trace.output().len())?;
        let stages = (1..)
            .zip(&answer.stages)
            .map(|(number, stage)| read(stage, &format!("stage {number}"), stage_length(trace, number - 1)));
        Ok(Self { stages: stages.collect::<Result<_>>()?, answer: result, form, ..Self::default() })
    }

    /// Takes the labels 1 to N in whichever way makes more of the answer a multiple of the right one.
    fn settle_numbering(&mut self, right: &[Number]) {
        if self.numbering.is_none() || self.answer.len() != right.len() {
            return;
        }
        let likeness =
            |answer: &Entries| magnitude(answer.filled().map(|(at, z)| right[at].value().conj() * z.value()).sum());
        let wrapped = self.answer.moved(|place| (place + right.len() - 1) % right.len());
        if wrapped.get(0).is_some() && likeness(&wrapped) > likeness(&self.answer) {
            (self.answer, self.numbering) = (wrapped, Some(Numbering::Wrapped));
        }
    }
}

pub(crate) fn check_tolerance(tolerance: Option<f64>, trace: &Trace) -> Result<()> {
    match (tolerance, trace.spec.domain.modulus_key()) {
        (Some(_), _) if trace.work.fixed().is_some() => {
            Err(Error::clash("tolerance", "fixed").help("words are right to the bit or wrong, so drop --tolerance"))
        }
        (Some(_), Some(key)) => {
            Err(Error::clash("tolerance", key).help("remainders are right or wrong, so drop --tolerance"))
        }
        (Some(tolerance), None) if !(tolerance.is_finite() && tolerance >= 0.0) => {
            let error = Error::new("--tolerance must be a number that is not negative").about("tolerance");
            Err(error.help("try --tolerance 0.01"))
        }
        _ => Ok(()),
    }
}

/// Of the stage at this `place`, from 0.
pub(super) fn stage_length(trace: &Trace, place: usize) -> usize {
    match &trace.work {
        Work::Matrix(parts) => parts.between.len(),
        Work::Chain(chain) => chain.stages().get(place).map_or(0, |&array| chain.arrays[array].values.len()),
        work => work.plan().size,
    }
}
