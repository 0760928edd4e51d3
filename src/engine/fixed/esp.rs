//! ESP-DSP: radix 2 on the input as it stands, with one twiddle factor for each block and one shift for each output.

use std::f64::consts::TAU;

use super::pad::Pad;
use super::routine::{Routine, Site, Table};
use crate::number::Word;
use crate::schedule::{Schedule, StagePlan};

const LARGEST: i64 = 32_767;

pub(super) struct Esp(Table);

impl Esp {
    /// The library fills its table in single precision.
    pub fn new(schedule: &Schedule) -> Self {
        let step = (TAU / schedule.size as f64) as f32;
        let entry = |power: usize| {
            [libm::cosf, libm::sinf].map(|function| (LARGEST as f32 * function(power as f32 * step)) as i64)
        };
        Self(Table::new(schedule.size, schedule.exponent, entry))
    }
}

impl Routine for Esp {
    fn twiddle(&self, stage: &StagePlan, index: usize) -> Word {
        self.0.word(self.0.power(stage, index))
    }

    fn divisor(&self, _: &StagePlan, _: u32) -> u64 {
        2
    }

    fn butterfly<'p>(&self, pad: &'p Pad<'p>, site: Site<'_>) {
        let [a, b] = site.read(pad);
        let t = (b * self.0.factor(pad, self.0.power(site.stage, site.place(1)))).named("t");
        // What is added makes the shift round.
        let s = (pad.number(LARGEST.into()) * a + pad.number(Word::new(LARGEST, LARGEST))).named("s");
        site.write(0, ((s + t) >> 16).wrapped());
        site.write(1, ((s - t) >> 16).wrapped());
    }
}
