//! The number systems that the engine computes in, and the numbers that it records.

mod basis;
mod butterfly;
mod cosines;
mod cyclotomic;
mod disc;
mod exact;
mod float;
mod modular;
mod rational;
mod real;
mod word;

use std::panic::RefUnwindSafe;
use std::sync::Arc;

use num_complex::Complex64;

pub(crate) use basis::{Atom, Monomial, Spelling};
pub(crate) use butterfly::Butterflies;
pub(crate) use cyclotomic::{Cyclotomic, Field};
use disc::Disc;
pub(crate) use disc::DiscArithmetic;
use exact::Exact;
pub(crate) use exact::{ExactArithmetic, Form};
pub(crate) use float::{Float, FloatArithmetic};
pub(crate) use modular::{ModularArithmetic, Modulus, factors};
pub(crate) use real::{Real, is_double};
pub(crate) use word::{Wide, Word, paired, recorded, widened, word_value, words};

/// All that a butterfly asks of its numbers. They need not be complex: they need only roots of unity.
pub(crate) trait Ring: Send + Sync {
    type Value: Clone + Send + Sync;

    fn zero(&self) -> Self::Value;
    fn add(&self, a: &Self::Value, b: &Self::Value) -> Self::Value;
    fn sub(&self, a: &Self::Value, b: &Self::Value) -> Self::Value;
    fn mul(&self, a: &Self::Value, b: &Self::Value) -> Self::Value;
    /// A primitive root of unity of this `order`, to a `power`. Among complex numbers it turns counterclockwise.
    fn root(&self, power: usize, order: usize) -> Self::Value;
    /// A remainder is its own.
    fn conjugate(&self, value: &Self::Value) -> Self::Value {
        value.clone()
    }
    /// The same value, taken as exact.
    fn without_error(&self, value: &Self::Value) -> Self::Value {
        value.clone()
    }
}

/// A number system that a trace can be made in.
pub(crate) trait Arithmetic: Butterflies + RefUnwindSafe + 'static {
    fn fraction(&self, numerator: u64, denominator: u64) -> Self::Value;
    /// 1/√n, if the system holds it.
    fn inverse_sqrt(&self, n: u64) -> Option<Self::Value>;
    /// The value as a trace keeps it.
    fn record(&self, value: &Self::Value) -> Number;
    /// The very value that this system recorded as `number`, so that work can go on from any array of a trace.
    fn recall(&self, number: &Number) -> Self::Value;
}

/// A complex number in a trace, or with a modulus a remainder. In fixed point its parts are whole numbers.
#[derive(Debug, Clone)]
pub struct Number(Recorded);

/// One variant for each number system.
#[derive(Debug, Clone)]
enum Recorded {
    Float(Float),
    Disc(Disc),
    Exact(Arc<Exact>),
    Residue(u64),
    Word(Word),
}

/// Equal numbers may have come by different roads, with different bounds on their errors.
impl PartialEq for Number {
    fn eq(&self, other: &Self) -> bool {
        self.value() == other.value() && self.exact() == other.exact() && self.residue() == other.residue()
    }
}

impl Number {
    /// The real part.
    pub fn re(&self) -> f64 {
        self.float().re.value
    }

    /// The imaginary part.
    pub fn im(&self) -> f64 {
        self.float().im.value
    }

    /// In a number-theoretic transform, the whole number from 0 to the modulus less one. [`Self::re`] may round it.
    pub fn residue(&self) -> Option<u64> {
        if let Recorded::Residue(value) = self.0 { Some(value) } else { None }
    }

    /// That remainder, for sums and products that are not reduced.
    pub(crate) fn whole(&self) -> Option<num_bigint::BigInt> {
        self.residue().map(Into::into)
    }

    pub(crate) fn value(&self) -> Complex64 {
        self.float().value()
    }

    /// The value, with the bounds on its error.
    pub(crate) fn float(&self) -> Float {
        match &self.0 {
            Recorded::Float(float) => *float,
            Recorded::Disc(disc) => disc.float(),
            Recorded::Exact(exact) => exact.nearest,
            Recorded::Residue(value) => Float::new(*value as f64, 0.0),
            Recorded::Word(word) => Float::new(word.re as f64, word.im as f64),
        }
    }

    pub(crate) fn exact(&self) -> Option<&Form> {
        match &self.0 {
            Recorded::Float(_) | Recorded::Disc(_) | Recorded::Residue(_) | Recorded::Word(_) => None,
            Recorded::Exact(exact) => exact.form.as_ref(),
        }
    }

    /// Whether it is written as a decimal, and not with all that it is.
    pub(crate) fn is_decimal(&self) -> bool {
        self.exact().is_none() && self.residue().is_none() && self.word().is_none()
    }

    pub(crate) fn magnitude(&self) -> f64 {
        magnitude(self.value())
    }

    /// The angle in degrees, above -180 and up to 180.
    pub(crate) fn phase(&self) -> Real {
        let angle = self.float().angle();
        Real::computed(angle.value.to_degrees(), angle.error.to_degrees())
    }

    /// Whether this twiddle factor is 1, -1, i or -i, so that multiplying by it takes no work.
    pub(crate) fn is_quarter_turn(&self) -> bool {
        self.re() == 0.0 || self.im() == 0.0
    }
}

impl From<Float> for Number {
    fn from(float: Float) -> Self {
        Self(Recorded::Float(float))
    }
}

impl From<Complex64> for Number {
    fn from(value: Complex64) -> Self {
        Float::from(value).into()
    }
}

pub(crate) fn magnitude(z: Complex64) -> f64 {
    libm::hypot(z.re, z.im)
}

pub(crate) fn values(numbers: &[Number]) -> Vec<Complex64> {
    numbers.iter().map(Number::value).collect()
}

/// The largest real or imaginary part, without its sign.
pub(crate) fn peak(values: &[Number]) -> f64 {
    values.iter().map(|z| z.re().abs().max(z.im().abs())).fold(0.0, f64::max)
}

/// The prime factors of `n`, smallest first, each as often as it divides.
pub(crate) fn prime_factors(n: usize) -> Vec<usize> {
    factors(n as u64).into_iter().map(|prime| prime as usize).collect()
}

/// The nearest number with so many significant digits.
pub(crate) fn to_digits(x: f64, digits: usize) -> f64 {
    format!("{x:.*e}", digits - 1).parse().unwrap_or(x)
}

/// The worth of a written number's last digit.
pub(crate) fn last_place(number: &str) -> f64 {
    let (digits, exponent) = number.split_once(['e', 'E']).unwrap_or((number, "0"));
    let decimals = digits.rsplit_once(['.', ',']).map_or(0, |(_, decimals)| decimals.len());
    libm::pow(10.0, exponent.parse::<f64>().unwrap_or(0.0) - decimals as f64)
}
