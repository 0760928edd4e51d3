//! KISS FFT: decimation in time with any radices. Each leg is first divided by the radix, and each product is rounded.

use std::f64::consts::PI;

use super::pad::{Pad, Term};
use super::routine::{RealPass, Routine, Site, Table, exponential, unfolded};
use crate::number::Word;
use crate::options::Sign;
use crate::schedule::{Schedule, StagePlan};
use crate::trace::UNIT;

/// Products of words with so many bits of fraction.
#[derive(Clone, Copy)]
pub(super) struct Products(pub u32);

impl Products {
    fn largest(self) -> i64 {
        (1 << self.0) - 1
    }

    fn word(self, part: f64) -> i64 {
        (0.5 + self.largest() as f64 * part).floor() as i64
    }

    fn times<'p>(self, value: Term<'p>, factor: Term<'p>) -> Term<'p> {
        (value * factor).rounded(self.0).wrapped()
    }

    /// It multiplies by a little less than the reciprocal.
    fn divided<'p>(self, pad: &'p Pad<'p>, value: Term<'p>, by: usize) -> Term<'p> {
        self.times(value, pad.number((self.largest() / by as i64).into()))
    }
}

pub(super) struct Kiss {
    products: Products,
    table: Table,
}

impl Kiss {
    pub fn new(products: Products, schedule: &Schedule) -> Self {
        // A sine of one half is a tie, which the error of the angle decides.
        let sign = if schedule.exponent == Sign::Negative { -1.0 } else { 1.0 };
        let entry = |power: usize| {
            let [cos, sin] = unfolded(power, schedule.size);
            [products.word(cos), products.word(sign * sin)]
        };
        Self { products, table: Table::of_factors(schedule.size, schedule.exponent, entry) }
    }

    fn three_legs<'p>(&self, pad: &'p Pad<'p>, [t0, t1, t2]: [Term<'p>; 3], write: impl Fn(usize, Term<'p>)) {
        let sum = (t1 + t2).named("s");
        write(0, t0 + sum);
        let even = (t0 - (sum >> 1)).named("E");
        let odd = self.products.times(t1 - t2, self.table.factor(pad, self.table.len() / 3).im()).named("G");
        write(1, even + odd.turned());
        write(2, even - odd.turned());
    }

    fn five_legs<'p>(&self, pad: &'p Pad<'p>, [t0, t1, t2, t3, t4]: [Term<'p>; 5], write: impl Fn(usize, Term<'p>)) {
        let [s1, s2] = [(t1 + t4).named("s1"), (t2 + t3).named("s2")];
        let [d1, d2] = [(t1 - t4).named("d1"), (t2 - t3).named("d2")];
        write(0, t0 + s1 + s2);
        let [fifth, two_fifths] = [1, 2].map(|fifths| self.table.factor(pad, fifths * self.table.len() / 5));
        let times = |value, factor| self.products.times(value, factor);
        for (output, own, other) in [(1, fifth, two_fifths), (2, two_fifths, fifth)] {
            let even = (t0 + times(s1, own.re()) + times(s2, other.re())).named(format_args!("E{output}"));
            let (first, second) = (times(d1, own.im()), times(d2, other.im()));
            let odd = if output == 1 { first + second } else { first - second }.named(format_args!("G{output}"));
            write(output, even + odd.turned());
            write(5 - output, even - odd.turned());
        }
    }

    /// The twiddle factor and the weight are one entry of the table.
    fn any_legs<'p>(&self, pad: &'p Pad<'p>, site: Site<'_>, legs: &[Term<'p>], write: impl Fn(usize, Term<'p>)) {
        let size = self.table.len();
        for output in 0..legs.len() {
            let stride = site.place(output) % site.stage.size * (size / site.stage.size);
            let powers = std::iter::successors(Some(stride), |power| Some((power + stride) % size));
            let terms = legs[1..].iter().zip(powers);
            let terms = terms.map(|(&leg, power)| self.products.times(leg, self.table.factor(pad, power)));
            write(output, terms.fold(legs[0], |sum, term| sum + term));
        }
    }
}

impl Routine for Kiss {
    fn twiddle(&self, stage: &StagePlan, index: usize) -> Word {
        self.table.word(self.table.power(stage, index)) + i64::from(!stage.is_turned(index))
    }

    fn divisor(&self, stage: &StagePlan, _: u32) -> u64 {
        stage.radix as u64
    }

    fn butterfly<'p>(&self, pad: &'p Pad<'p>, site: Site<'_>) {
        let (radix, sign) = (site.stage.radix, self.table.exponent);
        let mut legs: Vec<_> = (0..radix).map(|leg| pad.read(format_args!("a{leg}"), site.place(leg))).collect();
        for (leg, value) in legs.iter_mut().enumerate() {
            *value = self.products.divided(pad, *value, radix).named(format_args!("v{leg}"));
        }
        let write = |output: usize, sum: Term<'p>| site.write(output, sum.wrapped());
        for (leg, value) in legs.iter_mut().enumerate().skip(1).filter(|_| radix <= 5) {
            let factor = self.table.factor(pad, self.table.power(site.stage, site.place(leg)));
            *value = self.products.times(*value, factor).named(format_args!("t{leg}"));
        }
        match legs[..] {
            [t0, t1] => {
                write(0, t0 + t1);
                write(1, t0 - t1);
            }
            [t0, t1, t2] => self.three_legs(pad, [t0, t1, t2], write),
            [t0, t1, t2, t3] => {
                write(0, t0 + t2 + (t1 + t3));
                write(1, (t0 - t2).plus_turned(sign, t1 - t3));
                write(2, t0 + t2 - (t1 + t3));
                write(3, (t0 - t2).plus_turned(sign.opposite(), t1 - t3));
            }
            [t0, t1, t2, t3, t4] => self.five_legs(pad, [t0, t1, t2, t3, t4], write),
            _ => self.any_legs(pad, site, &legs, write),
        }
    }
}

/// Each bin is worked out together with its mirror image.
pub(super) struct KissReal {
    pub products: Products,
    /// Half the number of samples.
    pub half: usize,
}

impl KissReal {
    /// The part that belongs to the even samples, and that of the odd ones.
    fn parts<'p>(&self, pad: &'p Pad<'p>, bin: usize, sign: Sign) -> [Term<'p>; 2] {
        let (a, b) = (pad.read("a", bin), pad.read("b", self.half - bin));
        let a = self.products.divided(pad, a, 2).named("a1");
        let b = self.products.divided(pad, b.conjugate().wrapped(), 2).named("b1");
        let (angle, minus) = if sign == Sign::Negative { (-PI, "-") } else { (PI, "") };
        let angle = angle * (bin as f64 / self.half as f64 + 0.5);
        let word = Word::new(self.products.word(libm::cos(angle)), self.products.word(libm::sin(angle)));
        let describe = || [format!("U[{bin}]"), format!("{minus}{UNIT}*{}", exponential(sign, bin, 2 * self.half))];
        [(a + b).named("e"), self.products.times(a - b, pad.constant(word, describe)).named("o")]
    }

    /// The bin in the middle is its own mirror image, and gets the second value.
    fn write<'p>(&self, bin: usize, own: impl FnOnce() -> Term<'p>, mirror: impl FnOnce() -> Term<'p>) {
        if 2 * bin < self.half {
            own().write("y0", bin);
        }
        mirror().write("y1", self.half - bin);
    }
}

impl RealPass for KissReal {
    fn pieces(&self) -> usize {
        self.half / 2 + 1
    }

    fn untangle<'p>(&self, pad: &'p Pad<'p>, bin: usize) {
        if bin == 0 {
            let halved = self.products.divided(pad, pad.read("a", 0), 2).named("a1");
            return self.write(0, || halved.re() + halved.im(), || halved.re() - halved.im());
        }
        let [even, odd] = self.parts(pad, bin, Sign::Negative);
        self.write(bin, || (even + odd) >> 1, || (even - odd).conjugate() >> 1);
    }

    fn tangle<'p>(&self, pad: &'p Pad<'p>, bin: usize) {
        if bin == 0 {
            let (first, last) = (pad.read("a", 0).re(), pad.read("b", self.half).re());
            let sum = (first + last + (first - last).turned()).wrapped().named("s");
            return self.products.divided(pad, sum, 2).write("y", 0);
        }
        let [even, odd] = self.parts(pad, bin, Sign::Positive);
        self.write(bin, || (even + odd).wrapped(), || (even - odd).conjugate().wrapped());
    }
}
