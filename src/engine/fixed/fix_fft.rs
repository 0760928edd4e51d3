//! fix_fft: radix 2 by decimation in time. A stage that halves does so to the top leg and to the twiddle factor.

use super::pad::Pad;
use super::routine::{Routine, Site, Table, folded};
use crate::number::Word;
use crate::options::Sign;
use crate::schedule::{Schedule, StagePlan};

/// A stage of the inverse halves if any part is larger. The port to 8 bits has the same limit, and so never halves.
const LIMIT: i64 = 16_383;

pub(super) struct FixFft {
    fraction: u32,
    table: Table,
}

impl FixFft {
    pub fn new(fraction: u32, schedule: &Schedule) -> Self {
        let word = |part: f64| if fraction == 7 { ((128.0 * part) as i64).min(127) } else { (32_767.0 * part) as i64 };
        let table = Table::new(schedule.size, schedule.exponent, |power| folded(power, schedule.size).map(word));
        Self { fraction, table }
    }
}

impl Routine for FixFft {
    fn twiddle(&self, stage: &StagePlan, index: usize) -> Word {
        self.table.word(self.table.power(stage, index)) + i64::from(!stage.is_turned(index))
    }

    fn shift(&self, before: &[Word], _: &dyn Fn(u32) -> bool) -> u32 {
        // The size of the lowest imaginary part wraps round to itself, and so escapes the test.
        let is_large = |word: &Word| word.re.abs() > LIMIT || (word.im.abs() > LIMIT && word.im != -32_768);
        u32::from(self.table.exponent == Sign::Negative || before.iter().any(is_large))
    }

    fn divisor(&self, _: &StagePlan, shift: u32) -> u64 {
        1 << shift
    }

    fn butterfly<'p>(&self, pad: &'p Pad<'p>, site: Site<'_>) {
        let [a, b] = site.read(pad);
        let factor = self.table.factor(pad, self.table.power(site.stage, site.place(1)));
        let [factor, a] = if site.shift == 0 { [factor, a] } else { [(factor >> 1).named("w"), (a >> 1).named("a1")] };
        let t = (factor.re() * b).rounded(self.fraction) + (factor.im() * b).rounded(self.fraction).turned();
        let t = t.named("t");
        site.write(0, (a + t).wrapped());
        site.write(1, (a - t).wrapped());
    }
}
