//! What `grade.txt` sees of a verdict.

use serde::Serialize;

use super::{Templates, tidy};
use crate::error::Result;
use crate::number::Number;
use crate::options::{Algorithm, Sign, Style};
use crate::spell::{self, Script, Speller};
use crate::trace::Run;
use crate::tutor::{Diagnosis, Length, Slip, StageMarks, Verdict};

/// A longer answer has only its first wrong values listed.
const MOST_ROWS: usize = 128;

#[derive(Serialize)]
struct ReportView<'a> {
    correct: bool,
    coarse: bool,
    scaled: bool,
    algorithm: Algorithm,
    inverse: bool,
    convolution: bool,
    exponent: Sign,
    size: usize,
    radix_two: bool,
    length: usize,
    answer_length: usize,
    wrong: usize,
    rows: Vec<RowView>,
    /// The widest entry of any row.
    width: usize,
    diagnosis: Option<&'static str>,
    cause: CauseView<'a>,
    stages: &'a [StageMarks],
    stage_count: usize,
    first_wrong: Option<BlamedView>,
}

#[derive(Serialize)]
struct RowView {
    index: usize,
    right: bool,
    answer: String,
    expected: String,
    difference: String,
}

/// The particulars of the diagnosis.
#[derive(Serialize, Default)]
struct CauseView<'a> {
    too_large: bool,
    by_root: bool,
    swaps: &'a [[usize; 2]],
    length: Option<Length>,
    slip: Option<SlipView>,
}

#[derive(Serialize)]
struct SlipView {
    after_stage: usize,
    index: usize,
    value: String,
    expected: String,
    twiddle: Option<TwiddleView>,
    butterfly: Option<BlamedView>,
    /// The indices of the next stage's butterfly that reads the value.
    reader: Option<Vec<usize>>,
}

#[derive(Serialize)]
struct TwiddleView {
    name: String,
    value: String,
    expected: String,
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
        style.validate()?;
        let templates = Templates::load(style.templates.as_deref())?;
        let writer =
            Reporter { verdict: self, run: self.trace.work.closing().last_run(), speller: self.trace.speller(style) };
        Ok(tidy(&templates.render("grade.txt", &writer.report())?))
    }
}

struct Reporter<'a> {
    verdict: &'a Verdict<'a>,
    run: &'a Run,
    speller: Speller,
}

impl<'a> Reporter<'a> {
    fn report(&self) -> ReportView<'a> {
        let Verdict { trace, submission, marks, diagnosis, is_coarse, working } = self.verdict;
        let listed = (0..marks.len()).filter(|&index| marks.len() <= MOST_ROWS || !marks[index]).take(MOST_ROWS);
        let rows: Vec<_> = listed.map(|index| self.row(index)).collect();
        ReportView {
            correct: self.verdict.is_correct(),
            coarse: *is_coarse,
            scaled: trace.work.closing().scale().is_some(),
            algorithm: trace.work.closing().plan().algorithm,
            inverse: trace.options.inverse,
            convolution: trace.is_convolution(),
            exponent: trace.work.closing().plan().exponent(),
            size: trace.size(),
            radix_two: trace.size().is_power_of_two(),
            length: marks.len(),
            answer_length: submission.answer.len(),
            wrong: marks.iter().filter(|&&right| !right).count(),
            width: rows
                .iter()
                .flat_map(|row| [&row.answer, &row.expected, &row.difference])
                .map(|text| text.chars().count())
                .max()
                .unwrap_or(0),
            rows,
            diagnosis: diagnosis.as_ref().map(Diagnosis::name),
            cause: match diagnosis {
                &Some(Diagnosis::WrongScale { too_large, by_root }) => {
                    CauseView { too_large, by_root, ..CauseView::default() }
                }
                Some(Diagnosis::SwappedBins(swaps)) => CauseView { swaps, ..CauseView::default() },
                Some(Diagnosis::WrongLength(length)) => CauseView { length: *length, ..CauseView::default() },
                Some(Diagnosis::Slip(slip)) => CauseView { slip: Some(self.slip(slip)), ..CauseView::default() },
                _ => CauseView::default(),
            },
            stages: &working.0,
            stage_count: trace.work.closing().run().map_or(0, Run::stage_count),
            first_wrong: working.first_error().and_then(|(stage, index)| self.butterfly(stage, index)),
        }
    }

    fn decimal(&self, number: &Number) -> String {
        self.speller.decimal(number.float(), Script::Text).bare
    }

    fn row(&self, index: usize) -> RowView {
        let (expected, given) = (&self.verdict.trace.output()[index], self.verdict.submission.answer.get(index));
        let right = self.verdict.marks[index];
        let difference = given
            .filter(|_| !right)
            .map(|given| given.value() - expected.value())
            .filter(|difference| difference.is_finite());
        RowView {
            index,
            right,
            answer: given.map(|given| self.decimal(given)).unwrap_or_default(),
            expected: self.speller.spell(expected, Script::Text).bare,
            // Under a fine `--tolerance`, a difference can be too small for the usual decimals.
            difference: difference
                .map(|z| self.speller.for_size_of(crate::number::magnitude(z) * 5.0).decimal(z, Script::Text).bare)
                .unwrap_or_default(),
        }
    }

    fn slip(&self, slip: &Slip) -> SlipView {
        let twiddle = slip.twiddle.as_ref().and_then(|wrong| {
            let stage = self.run.stage(wrong.stage)?;
            let (butterfly, place) = stage.butterfly_at(slip.index);
            let spell = |z: num_complex::Complex64| self.speller.unscaled().decimal(z, Script::Text).bare;
            Some(TwiddleView {
                name: spell::twiddle_name(stage.plan().size, place * butterfly.offset, self.run.is_inverse()),
                value: spell(wrong.value),
                expected: spell(butterfly.legs[place].twiddle.value()),
            })
        });
        SlipView {
            after_stage: slip.column,
            index: slip.index,
            value: self.decimal(&slip.value.into()),
            expected: self.decimal(&self.run.array_after(slip.column)[slip.index]),
            twiddle,
            butterfly: self.butterfly(slip.stage, slip.index),
            reader: self.butterfly(slip.column + 1, slip.index).map(|reader| reader.indices),
        }
    }

    fn butterfly(&self, number: usize, index: usize) -> Option<BlamedView> {
        let stage = self.run.stage(number)?;
        let (butterfly, _) = stage.butterfly_at(index);
        let indices: Vec<_> = butterfly.legs.iter().map(|leg| leg.index).collect();
        let given = self
            .verdict
            .submission
            .stages
            .get(number - 1)
            .into_iter()
            .flat_map(|array| indices.iter().map(|&index| self.decimal(&array[index])));
        Some(BlamedView { stage: number, work: stage.worked(butterfly, self.speller), given: given.collect(), indices })
    }
}
