//! What `lessons.txt` sees of the causes that it explains, most of which were solved for from the student's values.

use num_complex::Complex64;
use serde::Serialize;

use super::Reporter;
use crate::number::{FloatArithmetic, Ring};
use crate::options::{Algorithm, Choices, Sign};
use crate::spell::{self, Script};
use crate::tutor::{Cause, Factors, Finding, Misconception, Mistake, Route, Rule};

#[derive(Serialize, Default)]
pub(super) struct LearnedView {
    /// The causes of this verdict whose lessons are there.
    pub lessons: Vec<&'static str>,
    /// The one that has the mistake, if not all do.
    stage: Option<usize>,
    constant: Option<Replaced>,
    factors: Vec<Replaced>,
    /// A butterfly's two outputs, from its inputs `a` and `b` and its twiddle factor `W`.
    rule: Option<[String; 2]>,
    right_rule: Option<[String; 2]>,
    /// Whether that rule has the same effect as a signal that is taken backwards.
    is_like_reversal: bool,
    /// The indices of the samples, as they were taken.
    order: Vec<usize>,
    shift: Option<isize>,
    /// Of the one slip that the working has beside another mistake.
    stray_stage: Option<usize>,
    stray_indices: Vec<usize>,
}

#[derive(Serialize)]
struct Replaced {
    name: String,
    value: String,
    expected: String,
}

impl Reporter<'_> {
    pub(super) fn learned(&self) -> LearnedView {
        let mut view = LearnedView::default();
        for (cause, finding) in &self.verdict.diagnosis.findings {
            view.lessons.extend((is_lesson(*cause) || matches!(finding, Finding::InStage(..))).then(|| cause.name()));
            match *finding {
                Finding::Made(Mistake::Arithmetic(ref idea, route)) => self.misconception(idea, route, &mut view),
                Finding::Made(Mistake::Shuffled(ref sources)) => view.order.clone_from(sources),
                Finding::Shift(by) => view.shift = Some(by),
                Finding::InStage(stage, index) => {
                    view.stray_stage = Some(stage);
                    view.stray_indices = self.butterfly(stage, index).map(|it| it.indices).unwrap_or_default();
                }
                _ => {}
            }
        }
        view
    }

    fn misconception(&self, idea: &Misconception, route: Route, view: &mut LearnedView) {
        match *idea {
            Misconception::Constant { right, used } => {
                let [value, expected] =
                    [used, right].map(|x| crate::number::to_digits(x, if x < 1.0 { 3 } else { 4 }).to_string());
                view.constant = Some(Replaced { name: String::new(), value, expected });
            }
            Misconception::Factors(ref factors) => (view.stage, view.factors) = (factors.stage, self.factors(factors)),
            Misconception::Rule { rule, stage } => {
                let right = Rule::right(route == Route::Fft(Algorithm::Dif));
                view.is_like_reversal = stage.is_none() && rule == right.with_inputs_reversed();
                (view.stage, view.rule, view.right_rule) = (stage, Some(outputs(rule)), Some(outputs(right)));
            }
            Misconception::Skips(stage) => view.stage = Some(stage),
            _ => {}
        }
    }

    fn factors(&self, Factors { order, values, .. }: &Factors) -> Vec<Replaced> {
        let is_conjugate = self.verdict.trace.spec.method.exponent() == Sign::Negative;
        let spell =
            |z: Complex64| self.speller.unscaled().decimal(if is_conjugate { z.conj() } else { z }, Script::Text).bare;
        let replaced = |&(power, value): &(usize, Complex64)| Replaced {
            name: spell::twiddle_name(*order, power, self.verdict.trace.spec.method.is_inverse()),
            value: spell(value),
            expected: spell(FloatArithmetic.root(power, *order).value()),
        };
        values.iter().map(replaced).collect()
    }
}

/// Users' copies of `causes.txt` and `family-causes.txt` need not know these.
fn is_lesson(cause: Cause) -> bool {
    use Cause::*;
    matches!(cause, UpperHalfZero | FirstValuesOnly | WrongInputOrder | StageLeftOut | FixedPoint)
        || matches!(cause, WrongConstant | SineCosineSwapped | WrongTwiddles)
        || matches!(cause, LegsReversed | TwiddleOnWrongLeg | WrongButterfly)
        || matches!(cause, NotFlipped | LinearForCircular | CircularForLinear | Shifted | WrongWrap)
}

/// As in `a + W · b` and `W · (b - a)`.
fn outputs(rule: Rule) -> [String; 2] {
    [0, 1].map(|leg| {
        let mut terms: Vec<_> = (0..2).filter(|&from| rule.signs[leg][from] != 0).collect();
        terms.sort_by_key(|&from| rule.signs[leg][from] < 0);
        let is_all_turned = terms.len() > 1 && rule.turns[leg] == [true; 2];
        let term = |(at, &from): (usize, &usize)| {
            let sign = [["", "-"], [" + ", " - "]][at][usize::from(rule.signs[leg][from] < 0)];
            format!("{sign}{}{}", if rule.turns[leg][from] && !is_all_turned { "W · " } else { "" }, ["a", "b"][from])
        };
        let sum: String = terms.iter().enumerate().map(term).collect();
        if is_all_turned { format!("W · ({sum})") } else { sum }
    })
}
