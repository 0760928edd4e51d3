//! CMSIS-DSP: decimation in frequency with four legs, after one stage of two for an odd power of two.

use super::pad::{Pad, Term};
use super::routine::{RealPass, Routine, Site, Table, exponential, folded};
use crate::number::Word;
use crate::options::{Library, Sign};
use crate::schedule::{Schedule, StagePlan};
use crate::trace::UNIT;

pub(super) struct Cmsis {
    path: Path,
    table: Table,
    /// The number of the first stage with four legs.
    first: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Path {
    Plain,
    /// With the instructions that work on both parts at once.
    Dsp,
    Q31,
}

/// Where a stage stands among those with four legs.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Turn {
    First,
    Middle,
    Last,
}

impl Cmsis {
    pub fn new(library: Library, schedule: &Schedule) -> Self {
        // The table of Q31 is cut a little above each whole number.
        let (path, one, nudge) = match library {
            Library::CmsisQ31 => (Path::Q31, 1_i64 << 31, 0.05),
            Library::CmsisQ15Dsp => (Path::Dsp, 1 << 15, 0.0),
            _ => (Path::Plain, 1 << 15, 0.0),
        };
        let word = |part: f64| ((one as f64 * part + nudge).floor() as i64).min(one - 1);
        let table = Table::new(schedule.size, schedule.exponent, |power| folded(power, schedule.size).map(word));
        Self { path, table, first: 1 + schedule.size.ilog2() as usize % 2 }
    }

    fn turn(&self, stage: &StagePlan) -> Turn {
        match stage {
            StagePlan { size: 4, .. } => Turn::Last,
            _ if stage.number == self.first => Turn::First,
            _ => Turn::Middle,
        }
    }

    fn power(&self, site: Site<'_>, output: usize) -> usize {
        self.table.power(site.stage, site.place(site.stage.output_at(output)))
    }

    /// Times a twiddle factor, with its cosine's product and its sine's each shifted on its own.
    fn apart<'p>(&self, pad: &'p Pad<'p>, value: Term<'p>, power: usize, bits: u32) -> Term<'p> {
        let [cos, sin] = self.table.parts(pad, power);
        ((value * cos) >> bits).plus_turned(self.table.exponent, (value * sin) >> bits)
    }

    fn two_legs<'p>(&self, pad: &'p Pad<'p>, site: Site<'_>) {
        let [a, b] = lowered(site.read(pad), if self.path == Path::Q31 { 2 } else { 1 });
        site.write(0, (a + b) >> u32::from(self.path != Path::Q31));
        let (d, power) = ((a - b).named("d"), self.power(site, 1));
        let product = match self.path {
            Path::Plain => self.apart(pad, d, power, 16),
            Path::Dsp => (d * self.table.factor(pad, power)) >> 16,
            Path::Q31 => {
                let [cos, sin] = self.table.parts(pad, power);
                let turned = if self.table.exponent == Sign::Negative { -d.turned() } else { d.turned() };
                pad.number(2.into()) * ((d * cos).rounded(32) + (turned * sin).rounded(32))
            }
        };
        site.write(1, product);
    }

    fn four_legs_of_q15<'p>(&self, pad: &'p Pad<'p>, site: Site<'_>) {
        let (turn, sign) = (self.turn(site.stage), self.table.exponent);
        let [a, b, c, d] = lowered(site.read(pad), if turn == Turn::First { 2 } else { 0 });
        let [p, q, r, t] =
            [("P", &(|| a + c) as &dyn Fn() -> Term<'p>), ("Q", &|| a - c), ("R", &|| b + d), ("T", &|| b - d)]
                .map(|(name, sum)| sum().saturated().named(name));
        // The plain path halves before it adds, and the other one after.
        let (halving, is_plain) = (u32::from(turn != Turn::First), self.path == Path::Plain);
        let [before, after] = if is_plain { [halving, 0] } else { [0, halving] };
        let [half_p, half_r] = [p, r].map(|sum| sum >> u32::from(is_plain));
        site.write(0, (half_p + half_r) >> (u32::from(!is_plain) + u32::from(turn == Turn::Middle)));
        let ([p, r], [q, t]) =
            (if turn == Turn::First { [p, r] } else { [half_p, half_r] }, [q >> before, t >> before]);
        for output in 1..4 {
            let sum = match output {
                1 => q.plus_turned(sign, t),
                2 => p - r,
                _ => q.plus_turned(sign.opposite(), t),
            } >> after;
            let product =
                || (sum.named(format_args!("u{output}")) * self.table.factor(pad, self.power(site, output))) >> 16;
            site.write(output, if turn == Turn::Last { sum } else { product() });
        }
    }

    fn four_legs_of_q31<'p>(&self, pad: &'p Pad<'p>, site: Site<'_>) {
        let (turn, sign) = (self.turn(site.stage), self.table.exponent);
        let [a, b, c, d] = lowered(site.read(pad), if turn == Turn::First { 4 } else { 0 });
        for output in 0..4 {
            let sum = match output {
                0 => a + b + c + d,
                1 => (a - c).plus_turned(sign, b - d),
                2 => a - b + c - d,
                _ => (a - c).plus_turned(sign.opposite(), b - d),
            }
            .wrapped();
            let product = || self.apart(pad, sum.named(format_args!("u{output}")), self.power(site, output), 32);
            let result = match (turn, output) {
                (Turn::Last, _) | (Turn::First, 0) => sum,
                (Turn::Middle, 0) => sum >> 2,
                (Turn::First, _) => pad.number(2.into()) * product(),
                (Turn::Middle, _) => product() >> 1,
            };
            site.write(output, result);
        }
    }
}

/// The legs, shifted to make room for their sums.
fn lowered<const LEGS: usize>(legs: [Term<'_>; LEGS], bits: u32) -> [Term<'_>; LEGS] {
    let name = |leg: usize| ["a1", "b1", "c1", "d1"][leg];
    if bits == 0 { legs } else { std::array::from_fn(|leg| (legs[leg] >> bits).named(name(leg))) }
}

impl Routine for Cmsis {
    fn twiddle(&self, stage: &StagePlan, index: usize) -> Word {
        match stage.is_turned(index) && self.turn(stage) != Turn::Last {
            true => self.table.word(self.table.power(stage, index)),
            false => self.table.word(0) + 1,
        }
    }

    fn divisor(&self, stage: &StagePlan, _: u32) -> u64 {
        match (self.turn(stage), self.path) {
            _ if stage.radix == 2 => 4,
            (Turn::Middle, _) => 4,
            (Turn::First, Path::Q31) => 16,
            (Turn::First, _) => 8,
            (Turn::Last, Path::Q31) => 1,
            (Turn::Last, _) => 2,
        }
    }

    fn butterfly<'p>(&self, pad: &'p Pad<'p>, site: Site<'_>) {
        match self.path {
            _ if site.stage.radix == 2 => self.two_legs(pad, site),
            Path::Q31 => self.four_legs_of_q31(pad, site),
            Path::Plain | Path::Dsp => self.four_legs_of_q15(pad, site),
        }
    }
}

/// Each bin is a mixture of one value and its mirror image, by two tables.
pub(super) struct CmsisReal {
    /// The number of samples.
    pub size: usize,
    pub bits: u32,
}

impl CmsisReal {
    fn mix<'p>(&self, pad: &'p Pad<'p>, bin: usize, weigh: impl Fn(Term<'p>) -> Term<'p>) -> Term<'p> {
        let (own, mirror) = (pad.read("a", bin), pad.read("b", self.size / 2 - bin));
        let ([cos, sin], one) = (folded(bin, self.size), 1_i64 << (self.bits - 1));
        let word = |part: f64| ((part * (one / 2) as f64).round() as i64).min(one - 1);
        let [first, second] = [("A", '-', -1.0), ("B", '+', 1.0)].map(|(letter, symbol, sign)| {
            let formula = || format!("(1 {symbol} {UNIT}*{})/2", exponential(Sign::Negative, bin, self.size));
            let entry = Word::new(word(1.0 + sign * sin), word(sign * cos));
            weigh(pad.constant(entry, || [format!("{letter}[{bin}]"), formula()]))
        });
        if self.bits == 16 {
            return ((own * first + mirror.conjugate() * second) >> 16).wrapped();
        }
        let product = |value: Term<'p>, weight: Term<'p>| {
            (value * weight.re()).rounded(32) + (value.turned() * weight.im()).rounded(32)
        };
        (product(own, first).named("p") + product(mirror.conjugate(), second).named("q")).wrapped()
    }
}

impl RealPass for CmsisReal {
    fn pieces(&self) -> usize {
        self.size / 2
    }

    fn untangle<'p>(&self, pad: &'p Pad<'p>, bin: usize) {
        if bin > 0 {
            return self.mix(pad, bin, |weight| weight).write("y", bin);
        }
        let a = pad.read("a", 0);
        let halved = |sum: Term<'p>| (if self.bits == 16 { sum } else { sum.wrapped() }) >> 1;
        halved(a.re() + a.im()).write("y0", 0);
        halved(a.re() - a.im()).write("y1", self.size / 2);
    }

    fn tangle<'p>(&self, pad: &'p Pad<'p>, bin: usize) {
        self.mix(pad, bin, Term::conjugate).write("y", bin);
    }
}
