//! What `grade.txt` sees of a verdict.

mod cause;
mod fixed;
mod learned;
mod score;

use cause::CauseView;
use fixed::FixedView;
use learned::LearnedView;
use score::ScoreView;
use serde::Serialize;

use super::{Templates, Topic, tidy};
use crate::error::{Error, Result};
use crate::number::{Float, Number, magnitude, widened};
use crate::options::{Algorithm, Sign, Style};
use crate::spell::{Script, Speller};
use crate::trace::{Dft, Family, Goal, Run, Work};
use crate::tutor::{Cause, Common, Entries, Numbering, RemainderForm, Rounding, StageMarks, Verdict};

/// A longer answer has only its first wrong values listed.
const MOST_ROWS: usize = 128;
const MOST_NAMED: usize = 8;

#[derive(Serialize)]
struct ReportView<'a> {
    /// Whether it is for a student's page of feedback, which has a table of its own and names no flags.
    is_page: bool,
    correct: bool,
    coarse: bool,
    rounding: Option<Rounding>,
    /// The imaginary unit.
    i: &'static str,
    scaled: bool,
    algorithm: Algorithm,
    inverse: bool,
    convolution: bool,
    exponent: Sign,
    size: usize,
    /// Of the samples, before any padding.
    given: usize,
    radices: Vec<usize>,
    radix_two: bool,
    length: usize,
    answer_length: usize,
    /// How many values are wrong or missing, and how many are blank.
    wrong: usize,
    blanks: usize,
    /// Whether there are stages and no final answer.
    working_only: bool,
    rows: Vec<RowView>,
    /// Whether those have labels.
    is_labelled: bool,
    /// What a chain is for.
    goal: Option<Goal>,
    /// The widest entry of any row.
    width: usize,
    diagnosis: Option<Cause>,
    causes: Vec<&'static str>,
    cause: CauseView<'a>,
    learned: LearnedView,
    /// Whether more than one cause would give the answer.
    undecided: bool,
    /// Whether there are sums and no butterflies, as for a length that is an odd prime.
    direct: bool,
    numbering: Option<Numbering>,
    /// The first few of each.
    wrong_indices: Vec<usize>,
    right_indices: Vec<usize>,
    common: Option<Common>,
    score: ScoreView,
    /// Two bins of a real signal that are not each other's conjugates, though one is right.
    unmirrored: Option<[usize; 2]>,
    stages: &'a [StageMarks],
    stage_count: usize,
    first_wrong: Option<BlamedView>,
    family: Option<Family>,
    /// Of a matrix, whose values are numbered row by row.
    columns: Option<usize>,
    modulus: Option<String>,
    fixed: Option<FixedView>,
    /// What follows `--fixed` for each other model that gives the answer.
    sources: Vec<String>,
    is_scheme: bool,
    /// What the inverse of a number-theoretic transform divides by.
    divisor: usize,
    #[serde(rename = "disguise")]
    form: &'a RemainderForm,
    /// For a convolution in blocks, the new samples of each and the filter's length.
    step: Option<usize>,
    taps: Option<usize>,
}

#[derive(Serialize)]
struct RowView {
    index: usize,
    /// A bin, a lag or a name, where its place in the answer is not its index.
    label: Option<String>,
    right: bool,
    blank: bool,
    answer: String,
    expected: String,
    difference: String,
}

#[derive(Serialize)]
struct BlamedView {
    stage: usize,
    indices: Vec<usize>,
    /// Its arithmetic, done right.
    work: Vec<String>,
    /// The student's outputs, where that stage was handed in.
    given: Vec<String>,
}

impl Verdict<'_> {
    /// The verdict in plain text, as `fftwalk grade` prints it.
    ///
    /// # Errors
    /// If the style is not valid, or if one of its templates is broken.
    pub fn report(&self, style: &Style) -> Result<String> {
        self.report_and_warn(style, &mut Vec::new())
    }

    pub(crate) fn report_and_warn(&self, style: &Style, warnings: &mut Vec<Error>) -> Result<String> {
        style.validate()?;
        self.written(false, style, &*Templates::load(style.templates.as_deref())?, warnings)
    }

    /// As Markdown if it `is_page`, and otherwise as plain text.
    pub(crate) fn written(
        &self,
        is_page: bool,
        style: &Style,
        templates: &Templates,
        warnings: &mut Vec<Error>,
    ) -> Result<String> {
        let writer = Reporter { verdict: self, run: self.run(), speller: self.trace.speller(style) };
        let name = match self.trace.family() {
            _ if is_page => "class/verdict.md",
            Some(_) => "grade-family.txt",
            None => "grade.txt",
        };
        let says_more = !self.diagnosis.findings.iter().map(|(cause, _)| *cause).eq(self.diagnosis.summary);
        let report = ReportView { is_page, ..writer.report() };
        let has_own_causes = report.goal.is_some() || report.fixed.is_some();
        let has_blanks = self.submission.stages.iter().chain([&self.submission.answer]).any(Entries::has_blanks);
        let topics: Vec<_> = [Topic::Report]
            .into_iter()
            .chain(says_more.then_some(Topic::Causes))
            .chain(has_blanks.then_some(Topic::Blanks))
            .chain(report.is_labelled.then_some(Topic::Labels))
            .chain((!report.learned.lessons.is_empty() || has_own_causes).then_some(Topic::Lessons))
            .collect();
        Ok(tidy(&templates.render(name, &topics, &report, warnings)?))
    }
}

struct Reporter<'a> {
    verdict: &'a Verdict<'a>,
    /// The FFT that gives the answer, if one does.
    run: Option<&'a Run>,
    speller: Speller,
}

impl<'a> Reporter<'a> {
    fn report(&self) -> ReportView<'a> {
        let Verdict { trace, submission, marks, diagnosis, rounding, working, .. } = self.verdict;
        let wrong = || (0..marks.len()).filter(|&index| self.is_wrong(index));
        let listed = (0..marks.len()).filter(|&index| marks.len() <= MOST_ROWS || self.is_wrong(index)).take(MOST_ROWS);
        let (labels, plan) = (self.labels(), trace.work.plan());
        let rows: Vec<_> =
            listed.map(|index| RowView { label: labels.get(index).cloned(), ..self.row(index) }).collect();
        let cut = if let Work::Blocks(parts) = &trace.work { Some(parts.cut) } else { None };
        ReportView {
            is_page: false,
            correct: self.verdict.is_correct(),
            coarse: *rounding == Some(Rounding::ToWholes),
            rounding: *rounding,
            i: self.speller.notation.unit(),
            scaled: plan.squared_divisor().is_some(),
            algorithm: working.other_run.as_ref().map_or(plan, |run| run.plan).algorithm(),
            inverse: trace.spec.method.is_inverse(),
            convolution: trace.is_convolution(),
            exponent: plan.exponent(),
            size: trace.size(),
            given: trace.signal.given,
            radices: self.run.map_or(Vec::new(), |run| run.schedule.radices()),
            radix_two: trace.size().is_power_of_two() && self.run.is_some_and(|run| run.schedule.is_radix_two()),
            length: marks.len(),
            answer_length: submission.answer.len(),
            wrong: wrong().count(),
            blanks: submission.answer.blanks().count(),
            working_only: submission.is_working_only,
            width: rows
                .iter()
                .flat_map(|row| [&row.answer, &row.expected, &row.difference])
                .map(|text| text.chars().count())
                .max()
                .unwrap_or(0),
            rows,
            is_labelled: !labels.is_empty(),
            goal: trace.work.chain().map(|chain| chain.goal),
            diagnosis: diagnosis.summary,
            undecided: diagnosis.is_undecided,
            learned: self.learned(),
            causes: self.verdict.causes().collect(),
            cause: self.cause(),
            direct: trace.work.single().is_some_and(Run::is_direct) && trace.work.fixed().is_none(),
            numbering: submission.numbering,
            wrong_indices: wrong().take(MOST_NAMED + 1).collect(),
            right_indices: (0..marks.len()).filter(|&index| marks[index]).take(MOST_NAMED + 1).collect(),
            common: diagnosis.common,
            score: ScoreView::of(&self.verdict.score),
            unmirrored: self.unmirrored(),
            stages: &working.stages,
            stage_count: trace.work.closing().and_then(Dft::run).map_or(0, Run::stage_count),
            first_wrong: self.verdict.first_wrong_butterfly().and_then(|(stage, index)| self.butterfly(stage, index)),
            family: trace.family(),
            columns: trace.shape().map(|(_, columns)| columns),
            modulus: trace.modular.map(|numbers| numbers.modulus.0.to_string()),
            fixed: self.fixed(),
            sources: self.verdict.sources().iter().map(|source| source.flags()).collect(),
            is_scheme: trace.spec.domain.scheme().is_some(),
            divisor: plan.leaves(),
            form: &submission.form,
            step: cut.map(|cut| cut.step),
            taps: cut.map(|cut| cut.taps),
        }
    }

    /// For each value of the answer. It is empty where they just count from 0.
    fn labels(&self) -> Vec<String> {
        let Some(chain) = self.verdict.trace.work.chain().filter(|chain| chain.has_own_indices()) else {
            return Vec::new();
        };
        let letter = |place: usize| match chain.goal {
            Goal::Pair => chain.arrays[chain.results[place / chain.plan.size]].symbol.letter(self.speller.alphabet),
            _ => "",
        };
        chain.indices().iter().enumerate().map(|(place, index)| format!("{}{index}", letter(place))).collect()
    }

    fn is_blank(&self, index: usize) -> bool {
        let answer = &self.verdict.submission.answer;
        index < answer.len() && answer.get(index).is_none()
    }

    fn is_wrong(&self, index: usize) -> bool {
        !self.verdict.marks[index] && !self.is_blank(index)
    }

    fn decimal(&self, z: impl Into<Float>) -> String {
        self.speller.decimal(z, Script::Text).bare
    }

    /// One of the student's own values.
    fn given(&self, value: &Number) -> String {
        if self.verdict.trace.spec.domain.is_whole() {
            self.speller.spell(value, Script::Text).bare
        } else {
            self.decimal(value.value())
        }
    }

    fn unmirrored(&self) -> Option<[usize; 2]> {
        let Verdict { trace, marks, submission, .. } = self.verdict;
        let is_real = !trace.is_convolution()
            && trace.family().is_none()
            && trace.input().iter().all(|sample| sample.im() == 0.0);
        let size = Some(marks.len()).filter(|&size| is_real && size == submission.answer.len())?;
        let given = |bin: usize| submission.answer.get(bin).map(Number::value).unwrap_or_default();
        let differ = |bin: usize| self.decimal(given(bin)) != self.decimal(given(size - bin).conj());
        (1..size).find(|&bin| self.is_wrong(bin) && marks[size - bin] && differ(bin)).map(|bin| [bin, size - bin])
    }

    fn row(&self, index: usize) -> RowView {
        let (expected, given) = (&self.verdict.trace.output()[index], self.verdict.submission.answer.get(index));
        let right = self.verdict.marks[index];
        let difference = given
            .filter(|_| !right && !self.speller.has_modulus)
            .map(|given| given.value() - expected.value())
            .filter(|difference| difference.is_finite());
        RowView {
            index,
            label: None,
            right,
            blank: self.is_blank(index),
            answer: given.map(|given| self.given(given)).unwrap_or_default(),
            // Whoever leaves a place blank may still want to work it out.
            expected: if self.is_blank(index) {
                String::new()
            } else {
                self.speller.spell(expected, Script::Text).bare
            },
            // Under a fine `--tolerance`, a difference can be too small for the usual decimals.
            difference: match (difference, given.and_then(Number::word).zip(expected.word())) {
                (None, _) => String::new(),
                (_, Some((given, expected))) => self.speller.whole(widened(given - expected)).bare,
                (Some(z), None) => self.speller.for_size_of(magnitude(z) * 5.0).decimal(z, Script::Text).bare,
            },
        }
    }

    fn butterfly(&self, number: usize, index: usize) -> Option<BlamedView> {
        let stage = self.run?.stage(number)?;
        let (butterfly, _) = stage.butterfly_at(index);
        let indices: Vec<_> = butterfly.legs.iter().map(|leg| leg.index).collect();
        let given = self.verdict.submission.stages.get(number - 1).into_iter().flat_map(|array| {
            indices.iter().map(|&index| array.get(index).map_or_else(|| "?".into(), |own| self.given(own)))
        });
        let work = stage.worked(butterfly, self.speller).iter().map(ToString::to_string).collect();
        Some(BlamedView { stage: number, work, given: given.collect(), indices })
    }
}
