//! Floating point that knows how far off it may be.
//!
//! Values that cancel leave rounding noise such as 5.6e-17. On a page about a signal of size 1e-15 that
//! would pass for a result, and it would give an empty bin a phase. So each part carries a bound on its
//! error, and a difference that lies within its bound is zero.

use std::f64::consts::{FRAC_1_SQRT_2, FRAC_PI_2};
use std::ops::{Add, Div, Mul, Neg, Sub};

use num_complex::Complex64;

use super::{Arithmetic, Number};

/// A real number with a bound on its rounding error.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(crate) struct Real {
    pub value: f64,
    error: f64,
}

impl Real {
    /// Below this, a double holds every integer.
    const INTEGERS: f64 = (1u64 << f64::MANTISSA_DIGITS) as f64;
    /// What is left of the operands, at most, where a result is taken for noise.
    const CANCELLED: f64 = 1e-9;

    pub fn new(value: f64) -> Self {
        Self::rounded(value, 0.0)
    }

    /// The result of one operation whose operands put `inherited` error into it.
    fn rounded(value: f64, inherited: f64) -> Self {
        let exact = inherited == 0.0 && value.abs() < Self::INTEGERS && value as i64 as f64 == value;
        // Adding zero turns -0 into 0.
        Self { value: value + 0.0, error: if exact { 0.0 } else { inherited + value.abs() * f64::EPSILON } }
    }

    /// Zero, if that is within the error and tiny beside the `scale` of what it was computed from.
    fn without_noise(self, scale: f64) -> Self {
        let size = self.value.abs();
        if size <= self.error && size < scale * Self::CANCELLED {
            Self { value: 0.0, error: self.error + size }
        } else {
            self
        }
    }

    /// `function` of this number, where the function's derivative is `slope`.
    pub fn apply(self, function: fn(f64) -> f64, slope: f64) -> Self {
        let inherited = if self.error == 0.0 || !slope.is_finite() { 0.0 } else { self.error * slope.abs() };
        Self::rounded(function(self.value), inherited)
    }

    pub fn cos(self) -> Self {
        self.apply(libm::cos, libm::sin(self.value)).without_noise(1.0)
    }

    pub fn sin(self) -> Self {
        self.apply(libm::sin, libm::cos(self.value)).without_noise(1.0)
    }

    pub fn exp(self) -> Self {
        self.apply(libm::exp, libm::exp(self.value))
    }

    pub fn sqrt(self) -> Self {
        self.apply(f64::sqrt, 0.5 / self.value.sqrt())
    }
}

impl Add for Real {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self::rounded(self.value + other.value, self.error + other.error).without_noise(self.value.abs())
    }
}

impl Neg for Real {
    type Output = Self;
    fn neg(self) -> Self {
        Self { value: 0.0 - self.value, error: self.error }
    }
}

impl Sub for Real {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Real {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        Self::rounded(self.value * other.value, self.error * other.value.abs() + other.error * self.value.abs())
    }
}

impl Div for Real {
    type Output = Self;
    fn div(self, other: Self) -> Self {
        let quotient = self.value / other.value;
        Self::rounded(quotient, (self.error + other.error * quotient.abs()) / other.value.abs())
    }
}

/// A complex number of two such parts.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(crate) struct Float {
    pub re: Real,
    pub im: Real,
}

impl Float {
    pub fn new(re: f64, im: f64) -> Self {
        Self { re: Real::new(re), im: Real::new(im) }
    }

    pub fn value(self) -> Complex64 {
        Complex64::new(self.re.value, self.im.value)
    }
}

impl From<Real> for Float {
    fn from(re: Real) -> Self {
        Self { re, im: Real::default() }
    }
}

impl From<Complex64> for Float {
    fn from(z: Complex64) -> Self {
        Self::new(z.re, z.im)
    }
}

impl Add for Float {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self { re: self.re + other.re, im: self.im + other.im }
    }
}

impl Neg for Float {
    type Output = Self;
    fn neg(self) -> Self {
        Self { re: -self.re, im: -self.im }
    }
}

impl Mul for Float {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        Self { re: self.re * other.re - self.im * other.im, im: self.re * other.im + self.im * other.re }
    }
}

impl Div for Float {
    type Output = Self;
    fn div(self, other: Self) -> Self {
        if other.im.value == 0.0 {
            return Self { re: self.re / other.re, im: self.im / other.re };
        }
        // Dividing by the larger part first keeps the squares in range.
        let size = Self::new(other.re.value.abs().max(other.im.value.abs()), 0.0);
        let unit = other / size;
        self / size * Self { re: unit.re, im: -unit.im } / Self::from(unit.re * unit.re + unit.im * unit.im)
    }
}

/// Double-precision complex numbers.
pub(crate) struct FloatArithmetic;

impl Arithmetic for FloatArithmetic {
    type Value = Float;

    fn zero(&self) -> Float {
        Float::default()
    }

    fn add(&self, a: &Float, b: &Float) -> Float {
        *a + *b
    }

    fn sub(&self, a: &Float, b: &Float) -> Float {
        *a + -*b
    }

    fn mul(&self, a: &Float, b: &Float) -> Float {
        *a * *b
    }

    /// Works in the first eighth of the circle and reflects, so that quarter turns are exact and
    /// mirror images have the very same digits.
    fn root(&self, power: usize, order: usize) -> Float {
        let quarters = 4 * (power % order);
        let first_eighth = |steps: usize| match steps {
            0 => (1.0, 0.0),
            _ if 2 * steps == order => (FRAC_1_SQRT_2, FRAC_1_SQRT_2),
            _ if 3 * steps == order => (0.75f64.sqrt(), 0.5),
            _ => {
                let angle = FRAC_PI_2 * steps as f64 / order as f64;
                (libm::cos(angle), libm::sin(angle))
            }
        };
        let rest = quarters % order;
        let (cos, sin) = if 2 * rest <= order {
            first_eighth(rest)
        } else {
            let (sin, cos) = first_eighth(order - rest);
            (cos, sin)
        };
        match quarters / order {
            0 => Float::new(cos, sin),
            1 => Float::new(-sin, cos),
            2 => Float::new(-cos, -sin),
            _ => Float::new(sin, -cos),
        }
    }

    fn inverse_sqrt(&self, n: u64) -> Option<Float> {
        Some(Float::new(1.0 / (n as f64).sqrt(), 0.0))
    }

    fn record(&self, value: &Float) -> Number {
        value.value().into()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn noise_left_by_cancellation_is_zero() {
        assert_eq!((Real::new(0.1) + Real::new(0.2) - Real::new(0.3)).value, 0.0);
        assert_eq!(Real::new(FRAC_PI_2).cos().value, 0.0);
    }

    #[test]
    fn a_small_true_difference_survives() {
        assert_eq!((Real::new(1e15 + 1.0) - Real::new(1e15)).value, 1.0);
        assert_eq!(Real::new(1e-30).sin().value, 1e-30);
        assert!((Real::new(1.0 + 1e-13) - Real::new(1.0)).value > 0.9e-13);
    }
}
