//! The textbook's model: radix 2, with each product rounded once, and a shift on each butterfly's sums.

use super::pad::{Pad, Term};
use super::routine::{Routine, Site, Table, folded};
use crate::number::Word;
use crate::options::{Scaling, Sign, Textbook};
use crate::schedule::{Schedule, StagePlan};

/// No part of a value grows fourfold in one butterfly.
const MOST_SHIFT: u32 = 2;

pub(super) struct TextbookFft {
    settings: Textbook,
    is_dif: bool,
    table: Table,
}

impl TextbookFft {
    pub fn new(settings: Textbook, schedule: &Schedule) -> Self {
        let (size, one) = (schedule.size, 1_i64 << settings.fraction);
        let word = |part: f64| ((part * one as f64).round() as i64).clamp(-one, one - 1);
        let entry = |power: usize| match folded(schedule.exponent.turn(power, size), size) {
            // These need no multiplication, so they need not fit.
            parts if (4 * power).is_multiple_of(size) => parts.map(|part| part as i64 * one),
            parts => parts.map(word),
        };
        Self { settings, is_dif: schedule.is_dif(), table: Table::of_factors(size, schedule.exponent, entry) }
    }

    fn times<'p>(&self, pad: &'p Pad<'p>, value: Term<'p>, power: usize) -> Term<'p> {
        match (4 * power == self.table.len(), self.table.exponent) {
            _ if power == 0 => value,
            (true, Sign::Positive) => value.turned(),
            (true, Sign::Negative) => -value.turned(),
            _ => (self.table.factor(pad, power) * value).shifted(self.settings.fraction.into(), self.settings.rounding),
        }
    }
}

impl Routine for TextbookFft {
    fn twiddle(&self, stage: &StagePlan, index: usize) -> Word {
        self.table.word(self.table.power(stage, index))
    }

    fn shift(&self, _: &[Word], overflows: &dyn Fn(u32) -> bool) -> u32 {
        match self.settings.scaling {
            Scaling::Stage => 1,
            Scaling::None => 0,
            Scaling::Block => (0..MOST_SHIFT).find(|&shift| !overflows(shift)).unwrap_or(MOST_SHIFT),
        }
    }

    fn divisor(&self, _: &StagePlan, shift: u32) -> u64 {
        1 << shift
    }

    fn butterfly<'p>(&self, pad: &'p Pad<'p>, site: Site<'_>) {
        let ([a, b], power) = (site.read(pad), self.table.power(site.stage, site.place(1)));
        let scaled = |sum: Term<'p>| sum.shifted(site.shift, self.settings.rounding);
        let named = |term: Term<'p>, name: &str| if power == 0 { term } else { term.named(name) };
        let write = |output: usize, term: Term<'p>| site.write(output, term.fitted(self.settings.overflow));
        if self.is_dif {
            write(0, scaled(a + b));
            write(1, self.times(pad, named(scaled(a - b), "d"), power));
        } else {
            let t = named(self.times(pad, b, power), "t");
            write(0, scaled(a + t));
            write(1, scaled(a - t));
        }
    }
}
