//! Times and frequencies, each in the unit that suits its size.

use super::{raised, typographic};
use crate::words::Words;

const DAY: f64 = 86_400.0;
const YEAR: f64 = 365.25 * DAY;
/// From 10⁻¹⁵ to 10¹⁵.
const PREFIXES: [&str; 11] = ["f", "p", "n", "µ", "m", "", "k", "M", "G", "T", "P"];

/// Gives the units of one signal.
#[derive(Clone, Copy)]
pub(crate) struct Timebase<'a> {
    /// In Hz. Without it, time is counted in samples.
    pub rate: Option<f64>,
    pub words: &'a Words,
}

pub(crate) struct Measure {
    pub name: String,
    /// How many of it make one sample, or one cycle per sample.
    pub factor: f64,
}

impl Timebase<'_> {
    /// For a time of about so many `samples`.
    pub fn time(self, samples: f64) -> Measure {
        let Some(rate) = self.rate else { return self.named("samples", 1.0) };
        let month = (1.0 / rate > 27.0 * DAY).then_some(("months", YEAR / 12.0));
        let long =
            [Some(("years", YEAR)), month, Some(("days", DAY)), Some(("hours", 3_600.0)), Some(("minutes", 60.0))];
        match long.into_iter().flatten().find(|(_, seconds)| samples / rate >= 1.99 * seconds) {
            Some((word, seconds)) => self.named(word, 1.0 / rate / seconds),
            None => self.prefixed("seconds", samples / rate, 1.0 / rate),
        }
    }

    /// For a frequency of about so many `cycles` per sample.
    pub fn frequency(self, cycles: f64) -> Measure {
        match self.rate {
            None => self.named("per-sample", 1.0),
            Some(rate) if 1.0 / rate > 0.9 * DAY => self.named("per-year", rate * YEAR),
            Some(rate) if 1.0 / rate > 100.0 => self.named("per-day", rate * DAY),
            Some(rate) if (0.1..10_000.0).contains(&(cycles * rate).abs()) => self.prefixed("hertz", 1.0, rate),
            Some(rate) => self.prefixed("hertz", (cycles * rate).abs(), rate),
        }
    }

    fn named(self, word: &str, factor: f64) -> Measure {
        Measure { name: self.words.get(word).to_owned(), factor }
    }

    fn prefixed(self, word: &str, size: f64, factor: f64) -> Measure {
        let thousands = (libm::log10(size * 1.0005) / 3.0).floor().clamp(-5.0, 5.0);
        let name = format!("{}{}", PREFIXES[(thousands + 5.0) as usize], self.words.get(word));
        Measure { name, factor: factor / libm::pow(1e3, thousands) }
    }
}

impl Measure {
    /// To so many significant `digits`.
    pub fn spell(&self, amount: f64, digits: i32) -> String {
        format!("{}\u{a0}{}", significant(amount * self.factor, digits), self.name)
    }

    /// With its last digit no coarser than `step`.
    pub fn spell_to(&self, amount: f64, step: f64) -> String {
        let place = |x: f64| libm::log10(x.abs() * (1.0 + 1e-9)).floor();
        let last = place(step * self.factor);
        // Rounding may carry into a new first digit.
        let first = place((amount * self.factor).abs() + libm::pow(10.0, last) / 2.0);
        self.spell(amount, (first - last + 1.0).clamp(2.0, 12.0) as i32)
    }
}

/// A number to so many significant `digits`, though with all those before its point.
pub(crate) fn significant(x: f64, digits: i32) -> String {
    // Halves go away from zero.
    let x = x * (1.0 + 1e-14);
    let text = format!("{x:.*e}", digits as usize - 1);
    let (mantissa, power) = text.split_once('e').unwrap_or((&text, "0"));
    typographic(&match power.parse::<i32>().unwrap_or(0) {
        power @ -4..6 => format!("{x:.*}", (digits - 1 - power).max(0) as usize),
        power => format!("{mantissa} × 10{}", raised(power.into())),
    })
}
