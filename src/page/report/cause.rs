//! What `causes.txt` sees of the causes' particulars. No cause comes twice, so they share one view.

use num_complex::Complex64;
use serde::Serialize;

use super::{BlamedView, Reporter};
use crate::number::Number;
use crate::options::{Choices, Direction, Method, Norm};
use crate::spell::{self, Script, significant};
use crate::trace::Run;
use crate::tutor::{Example, Finding, Layout, Length, Misconception, Mistake, Order, Route, Slip};

/// The most indices of an order that are listed.
const MOST_LISTED: usize = 16;

#[derive(Serialize, Default)]
pub(super) struct CauseView<'a> {
    too_large: bool,
    by_root: bool,
    /// As in `8` or `√8`, but `2` for √4.
    factor: String,
    /// The one that has the answer's scale.
    norm: Option<Norm>,
    /// Whether the answer is the transform in the other direction.
    is_reversed: bool,
    swaps: &'a [[usize; 2]],
    length: Option<Length>,
    /// Whether the values that a short answer lacks are all zero.
    lacks_only_zeros: bool,
    layout: Option<Layout>,
    is_paired: bool,
    /// The start of the order that was used, and of the right one.
    order: Vec<usize>,
    right_order: Vec<usize>,
    /// That by which a wrong method gives the answer, unless it is the one asked for.
    route: Option<Route>,
    /// The size of the twiddle factors that were used in every stage.
    table: Option<usize>,
    example: Option<ExampleView>,
    sample: Option<WrongValueView>,
    stray: Option<WrongValueView>,
    slip: Option<SlipView>,
}

#[derive(Serialize)]
struct ExampleView {
    stage: Option<usize>,
    name: String,
    twiddle: String,
    /// Its angle, in radians and in degrees.
    radians: String,
    degrees: String,
    operand: Option<String>,
    value: String,
    expected: String,
}

#[derive(Serialize)]
struct WrongValueView {
    index: usize,
    name: String,
    value: String,
    expected: String,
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

impl<'a> Reporter<'a> {
    pub(super) fn cause(&self) -> CauseView<'a> {
        let mut view = CauseView::default();
        let answer = &self.verdict.submission.answer;
        let missing = self.verdict.trace.output().get(answer.len()..).unwrap_or_default();
        view.lacks_only_zeros = !missing.is_empty() && missing.iter().all(|z| self.speller.is_surely_zero(z));
        // Only a mistake in a transform has particulars.
        let Some(run) = self.run else { return view };
        for (_, finding) in &self.verdict.diagnosis.findings {
            match finding {
                Finding::Made(mistake) => self.mistake(run, mistake, &mut view),
                Finding::Swaps(swaps) => view.swaps = swaps,
                Finding::Length(length) => view.length = *length,
                Finding::Sample(slip) => {
                    let index = run.schedule.input.index_at(slip.index);
                    view.sample = Some(self.wrong_value(
                        run.letters(self.speller.alphabet).input,
                        index,
                        slip.value,
                        run.input[index].value(),
                    ));
                }
                &Finding::Stray(index, expected) => {
                    view.stray = Some(self.wrong_value(
                        run.letters(self.speller.alphabet).output,
                        index,
                        answer.get(index).map_or(expected, Number::value),
                        expected,
                    ));
                }
                Finding::Slip(slip) => view.slip = Some(self.slip(run, slip)),
                Finding::InStage(..) | Finding::Shift(_) | Finding::Named => {}
                Finding::Sources(_) | Finding::Disguise(_) => {}
            }
        }
        view
    }

    fn has_made(&self, mistake: Mistake) -> bool {
        self.verdict
            .diagnosis
            .findings
            .iter()
            .any(|(_, finding)| matches!(finding, Finding::Made(made) if *made == mistake))
    }

    fn mistake(&self, run: &Run, mistake: &Mistake, view: &mut CauseView<'_>) {
        let (trace, plan) = (&self.verdict.trace, run.plan);
        let listed = |index: &dyn Fn(usize) -> usize| (0..plan.size.min(MOST_LISTED)).map(index).collect();
        match *mistake {
            Mistake::Scale { too_large, by_root } => {
                let (size, root) = (trace.size(), trace.size().isqrt());
                (view.too_large, view.by_root) = (too_large, by_root);
                view.factor = match by_root {
                    true if root * root == size => root.to_string(),
                    true => format!("√{size}"),
                    false => size.to_string(),
                };
                let asked = trace.spec.method;
                let off = if too_large { -1 } else { 1 } * if by_root { 1 } else { 2 };
                let has_scale =
                    |method: Method| asked.root_divisions().checked_add_signed(off) == Some(method.root_divisions());
                view.norm = Norm::ALL.iter().copied().find(|&norm| has_scale(Method { norm, ..asked }));
                let direction = if asked.is_inverse() { Direction::Forward } else { Direction::Inverse };
                view.is_reversed = self.has_made(Mistake::Sign) && has_scale(Method { direction, ..asked });
            }
            Mistake::Input(Order::SplitOnce) | Mistake::Output(Order::SplitOnce) => {
                view.order = listed(&|position| 2 * position % plan.size + 2 * position / plan.size);
                view.right_order = listed(&|position| run.schedule.scrambled().index_at(position));
            }
            Mistake::Arithmetic(ref misconception, route) => {
                let exponent = if self.has_made(Mistake::Sign) { plan.exponent().opposite() } else { plan.exponent() };
                view.example =
                    misconception.example(route, exponent, &run.input).map(|example| self.example(run, &example));
                view.route = (route != Route::of(plan)).then_some(route);
                if let Misconception::Table { stage: None, to } = *misconception {
                    view.table = Some(to);
                }
            }
            Mistake::Cut(layout) => view.layout = Some(layout),
            Mistake::Paired => view.is_paired = true,
            _ => {}
        }
    }

    fn example(&self, run: &Run, example: &Example) -> ExampleView {
        let turns = example.power as f64 / example.size as f64;
        let plain = self.speller.unscaled();
        let fine = |z: Complex64| {
            if plain.rounds(z.into()) { plain.with_at_least(3) } else { plain }.decimal(z, Script::Text).bare
        };
        let result = |z: Complex64| if example.operand.is_some() { self.decimal(z) } else { fine(z) };
        ExampleView {
            stage: example.stage,
            name: spell::twiddle_name(example.size, example.power, run.is_inverse()),
            twiddle: self.speller.unscaled().decimal(example.twiddle, Script::Text).term(),
            radians: significant(std::f64::consts::TAU * turns, 3),
            degrees: crate::number::to_digits(360.0 * turns, 4).to_string(),
            operand: example.operand.map(|z| self.speller.decimal(z, Script::Text).term()),
            value: result(example.wrong),
            expected: result(example.right),
        }
    }

    fn wrong_value(&self, letter: &str, index: usize, value: Complex64, expected: Complex64) -> WrongValueView {
        let name = spell::indexed(letter, index, self.speller.notation);
        WrongValueView { index, name, value: self.decimal(value), expected: self.decimal(expected) }
    }

    fn slip(&self, run: &Run, slip: &Slip) -> SlipView {
        let twiddle = slip.twiddle.as_ref().and_then(|wrong| {
            let stage = run.stage(wrong.stage)?;
            let (butterfly, place) = stage.butterfly_at(slip.index);
            let spell = |z: Complex64| self.speller.unscaled().decimal(z, Script::Text).bare;
            Some(TwiddleView {
                name: spell::twiddle_name(stage.plan().root_order(), stage.plan().power(slip.index), run.is_inverse()),
                value: spell(wrong.value),
                expected: spell(butterfly.legs[place].twiddle.value()),
            })
        });
        SlipView {
            after_stage: slip.column,
            index: slip.index,
            value: self.decimal(slip.value),
            expected: self.decimal(run.array_after(slip.column)[slip.index].float()),
            twiddle,
            butterfly: self.butterfly(slip.stage, slip.index),
            reader: self.butterfly(slip.column + 1, slip.index).map(|reader| reader.indices),
        }
    }
}
