//! One butterfly's arithmetic as lines of plain text, for the live graph and the grader.

use std::fmt;

use num_bigint::BigInt;

use super::event::{Butterfly, Leg};
use super::{Line, Stage};
use crate::limits;
use crate::number::Number;
use crate::options::Notation;
use crate::schedule::Twiddles;
use crate::spell::{Script, Speller, indexed, raised, twiddle_name};

/// A sum with more terms than this shows only its value.
const MOST_TERMS: usize = 5;

/// One line of a butterfly's arithmetic.
pub(crate) struct WorkedStep {
    /// What is to be worked out.
    pub working: String,
    /// From the equals sign on.
    result: String,
}

impl fmt::Display for WorkedStep {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", self.working, self.result)
    }
}

impl Stage<'_> {
    /// In a number-theoretic transform, each leg's middle value and output before they are reduced.
    pub fn unreduced(self, butterfly: &Butterfly, leg: usize) -> Option<[BigInt; 2]> {
        let own = &butterfly.legs[leg];
        let sum = |of: fn(&Leg) -> &Number| match &*butterfly.legs {
            [a, b] if leg == 1 => Some(of(a).whole()? - of(b).whole()?),
            all => all.iter().enumerate().map(|(from, it)| Some(self.root(from, leg).whole()? * of(it).whole()?)).sum(),
        };
        Some(match self.run.is_dif() {
            true => [sum(|leg| &leg.input)?, own.middle.whole()? * own.twiddle.whole()?],
            false => [own.input.whole()? * own.twiddle.whole()?, sum(|leg| &leg.middle)?],
        })
    }

    pub fn worked(self, butterfly: &Butterfly, speller: Speller) -> Vec<WorkedStep> {
        let (run, plan) = (self.run, self.plan());
        if let Some(piece) = run.replay.piece(plan, run.array_after(plan.number - 1), butterfly.legs[0].index) {
            let step = |line: &Line| WorkedStep {
                working: line.working(speller),
                result: format!("= {}", speller.whole(line.value).bare),
            };
            return piece.lines.iter().map(step).collect();
        }
        // Exact values of large butterflies run to hundreds of terms.
        let spelled = |speller: Speller, z: &Number| {
            if butterfly.legs.len() > MOST_TERMS && !speller.has_modulus {
                speller.decimal(z.float(), Script::Text)
            } else {
                speller.spell(z, Script::Text)
            }
        };
        let (bare, term) = (|z: &Number| spelled(speller, z).bare, |z: &Number| spelled(speller, z).term());
        // A factor needs as many more decimals as what it multiplies has digits, or the line would not check.
        let largest =
            butterfly.legs.iter().map(|leg| leg.input.magnitude().max(leg.middle.magnitude())).fold(1.0, f64::max);
        let decimals = (speller.decimals.precision + libm::log10(largest).min(8.0) as u8 + 2).min(limits::PRECISION);
        let root = |z: &Number| {
            let plain = speller.unscaled();
            spelled(if plain.rounds(z.float()) { plain.with_at_least(decimals) } else { plain }, z).term()
        };
        // A position's name would be taken for that of an output, so the values are named within the butterfly.
        let is_pair = butterfly.legs.len() == 2;
        let input = |place: usize| if is_pair { ["A", "B"][place].into() } else { indexed("A", place, Notation::Math) };
        let twiddle = |place: usize| {
            let power = self.plan().power(butterfly.legs[place].index);
            match self.plan().twiddles {
                Twiddles::ByOffset | Twiddles::Crossed | Twiddles::Split { .. } => {
                    twiddle_name(self.plan().root_order(), power, run.is_inverse())
                }
                Twiddles::ByBlock { .. } => {
                    format!("ζ{}", raised(if run.is_inverse() { -(power as i64) } else { power as i64 }))
                }
            }
        };
        // What leads from a step to its value, by way of any reduction.
        let gives = |place: usize, step: usize, value: &Number| {
            let raw = self.unreduced(butterfly, place).map(|raw| raw[step].to_string());
            raw.filter(|raw| *raw != bare(value)).map_or("=".to_owned(), |raw| format!("= {raw} ≡"))
        };
        let same = if speller.has_modulus { "≡" } else { "=" };
        let legs = || butterfly.legs.iter().enumerate();
        let sum = |to: usize, of: fn(&Leg) -> &Number| match &*butterfly.legs {
            [a, b] => format!("{} {} {}", spelled(speller, of(a)).value(), ["+", "-"][to], term(of(b))),
            all if all.len() > MOST_TERMS => "Σ".to_owned(),
            _ => legs()
                .map(|(from, leg)| {
                    if from * to == 0 {
                        term(of(leg))
                    } else {
                        format!("{} · {}", root(self.root(from, to)), term(of(leg)))
                    }
                })
                .collect::<Vec<_>>()
                .join(" + "),
        };
        let turns_top = self.plan().is_turned(butterfly.legs[0].index);
        let sum_name = |place: usize| match (is_pair, run.is_dif()) {
            (true, true) => format!("A {} B", ["+", "-"][place]),
            (true, false) if turns_top => format!("{} · A {} {} · B", twiddle(0), ["+", "-"][place], twiddle(1)),
            (true, false) => format!("A {} {} · B", ["+", "-"][place], twiddle(1)),
            (false, _) => indexed("S", place, Notation::Math),
        };
        let middle = |place: usize, leg: &Leg| format!("{} {}", gives(place, 0, &leg.middle), bare(&leg.middle));
        let output = |place: usize, leg: &Leg| format!("{} {}", gives(place, 1, &leg.output), bare(&leg.output));
        if run.is_dif() {
            let line = |(place, leg): (usize, &Leg)| match sum(place, |leg| &leg.input) {
                sum if place == 0 => {
                    WorkedStep { working: format!("{} = {sum}", sum_name(place)), result: middle(place, leg) }
                }
                sum => {
                    let product = format!("{} · {}", term(&leg.middle), root(&leg.twiddle));
                    let name = if is_pair { format!("({})", sum_name(place)) } else { sum_name(place) };
                    let working = format!("{name} · {0} = [{sum}] · {0} {same} {product}", twiddle(place));
                    WorkedStep { working, result: output(place, leg) }
                }
            };
            return legs().map(line).collect();
        }
        let products = legs().skip(usize::from(!turns_top)).map(|(place, leg)| {
            let product = format!("{} · {}", root(&leg.twiddle), term(&leg.input));
            WorkedStep {
                working: format!("{} · {} = {product}", twiddle(place), input(place)),
                result: middle(place, leg),
            }
        });
        let sums = legs().map(|(place, leg)| WorkedStep {
            working: format!("{} = {}", sum_name(place), sum(place, |leg| &leg.middle)),
            result: output(place, leg),
        });
        products.chain(sums).collect()
    }
}
