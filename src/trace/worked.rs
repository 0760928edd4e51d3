//! One butterfly's arithmetic as lines of plain text, for the live graph and the grader.

use super::Stage;
use super::event::{Butterfly, Leg};
use crate::limits;
use crate::number::Number;
use crate::spell::{Script, Speller, indexed, twiddle_name};

/// A sum with more terms than this shows only its value.
const MOST_TERMS: usize = 5;

impl Stage<'_> {
    pub fn worked(self, butterfly: &Butterfly, speller: Speller) -> Vec<String> {
        let run = self.run;
        // Exact values of large butterflies run to hundreds of terms.
        let spelled = |speller: Speller, z: &Number| {
            if butterfly.legs.len() > MOST_TERMS {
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
        let name = |leg: &Leg| indexed(run.letters().output, leg.index, speller.notation);
        let twiddle = |place: usize| twiddle_name(self.plan().size, place * butterfly.offset, run.is_inverse());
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
        if run.is_dif() {
            let line = |(place, leg): (usize, &Leg)| match sum(place, |leg| &leg.input) {
                sum if place == 0 => format!("{} = {sum} = {}", name(leg), bare(&leg.output)),
                sum => format!(
                    "{} = [{sum}] · {} = {} · {} = {}",
                    name(leg),
                    twiddle(place),
                    term(&leg.middle),
                    root(&leg.twiddle),
                    bare(&leg.output)
                ),
            };
            return legs().map(line).collect();
        }
        let products = legs().skip(1).map(|(place, leg)| {
            format!(
                "{} · {} = {} · {} = {}",
                twiddle(place),
                name(leg),
                root(&leg.twiddle),
                term(&leg.input),
                bare(&leg.middle)
            )
        });
        let sums = legs()
            .map(|(place, leg)| format!("{} = {} = {}", name(leg), sum(place, |leg| &leg.middle), bare(&leg.output)));
        products.chain(sums).collect()
    }
}
