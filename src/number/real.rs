//! Floating point that knows how far off it may be.
//!
//! Values that cancel leave rounding noise such as 5.6e-17. On a page about a signal of size 1e-15 that
//! would pass for a result, and it would give an empty bin a phase. So each number carries a bound on its
//! error. A difference that lies within its bound is zero, and a digit that the bound reaches is not printed.

use std::ops::{Add, Div, Mul, Neg, Sub};

/// A real number with a bound on its rounding error.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(crate) struct Real {
    pub value: f64,
    pub error: f64,
}

/// The most that one correctly rounded operation is off, relative to its result.
pub(super) const ROUNDING: f64 = f64::EPSILON / 2.0;

impl Real {
    /// What is left of the operands, at most, where a result is taken for noise.
    const CANCELLED: f64 = 1e-9;

    /// A number of unknown origin. It is taken to be rounded, unless it is a count.
    pub fn new(value: f64) -> Self {
        let is_count = value.abs() < (1u64 << f64::MANTISSA_DIGITS) as f64 && value as i64 as f64 == value;
        if is_count { Self::within(value, 0.0) } else { Self::nearest(value) }
    }

    /// The double that is nearest to a true value.
    pub fn nearest(value: f64) -> Self {
        Self::within(value, value.abs() * ROUNDING)
    }

    /// The `value` that was read from `digits`, such as `1.25e-3`.
    pub fn written(value: f64, digits: &str) -> Self {
        let is_exact = decimal(digits).is_some_and(|(significand, exponent)| is_double(significand, exponent));
        if is_exact { Self::within(value, 0.0) } else { Self::nearest(value) }
    }

    pub fn within(value: f64, error: f64) -> Self {
        // Adding zero turns -0 into 0.
        Self { value: value + 0.0, error }
    }

    /// A value from the mathematics library, which is off by under one last place, of an argument whose own
    /// error moves it by `inherited`.
    pub fn computed(value: f64, inherited: f64) -> Self {
        Self::within(value, inherited + value.abs() * f64::EPSILON)
    }

    /// Whether the two may be the same number.
    pub fn may_equal(self, other: Self) -> bool {
        (self.value - other.value).abs() <= self.error + other.error
    }

    /// Zero, if that is within the error and tiny beside the `scale` of what it was computed from.
    fn without_noise(self, scale: f64) -> Self {
        let size = self.value.abs();
        if size <= self.error && size < scale * Self::CANCELLED { Self::within(0.0, self.error + size) } else { self }
    }

    pub fn abs(self) -> Self {
        Self { value: self.value.abs(), ..self }
    }

    pub fn cos(self) -> Self {
        self.wave(libm::cos, libm::sin)
    }

    pub fn sin(self) -> Self {
        self.wave(libm::sin, libm::cos)
    }

    fn wave(self, function: fn(f64) -> f64, slope: fn(f64) -> f64) -> Self {
        if self == Self::default() {
            return Self::new(function(0.0));
        }
        let inherited = (self.error * (slope(self.value).abs() + self.error)).min(2.0);
        Self::computed(function(self.value), inherited).without_noise(1.0)
    }

    pub fn exp(self) -> Self {
        if self == Self::default() {
            return Self::new(1.0);
        }
        let value = libm::exp(self.value);
        Self::computed(value, value * libm::expm1(self.error.min(700.0)))
    }

    pub fn ln(self) -> Self {
        Self::computed(libm::log(self.value), self.relative_error())
    }

    pub fn sqrt(self) -> Self {
        let root = self.value.sqrt();
        if self.error == 0.0 && libm::fma(root, root, -self.value) == 0.0 {
            return Self::within(root, 0.0);
        }
        Self::within(root, (self.error / root).min(self.error.sqrt()) + root * ROUNDING)
    }

    /// The error, over the smallest size that the number may have.
    pub fn relative_error(self) -> f64 {
        self.error / (self.value.abs() - self.error).max(f64::MIN_POSITIVE)
    }
}

/// The whole number and the power of ten that `digits` stand for, if they are few.
fn decimal(digits: &str) -> Option<(u64, i32)> {
    let (mantissa, exponent) = digits.split_once('e').unwrap_or((digits, "0"));
    let (whole, decimals) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let decimals = decimals.trim_end_matches('0');
    let append = |number: u64, digit: char| number.checked_mul(10)?.checked_add(digit.to_digit(10)?.into());
    let significand = whole.chars().chain(decimals.chars()).try_fold(0, append)?;
    Some((significand, exponent.parse::<i32>().ok()?.checked_sub(decimals.len().try_into().ok()?)?))
}

/// Whether a double holds `significand` times ten to the `exponent`, with no rounding.
pub(crate) fn is_double(significand: u64, exponent: i32) -> bool {
    let Some(odd) = significand.checked_shr(significand.trailing_zeros()) else { return true };
    let with_fives = 5u64.checked_pow(exponent.unsigned_abs()).and_then(|fives| match exponent {
        0.. => odd.checked_mul(fives),
        _ => odd.is_multiple_of(fives).then(|| odd / fives),
    });
    with_fives.is_some_and(|bits| bits < 1 << f64::MANTISSA_DIGITS)
}

impl Add for Real {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        let sum = self.value + other.value;
        // Knuth's two-sum, which gives just what the rounding lost.
        let taken = sum - self.value;
        let lost = (self.value - (sum - taken)) + (other.value - taken);
        Self::within(sum, self.error + other.error + lost.abs()).without_noise(self.value.abs())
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
        let product = self.value * other.value;
        let inherited = self.error * (other.value.abs() + other.error) + other.error * self.value.abs();
        let lost = match self.value.abs() {
            0.0 | 1.0 => 0.0,
            _ if inherited == 0.0 => libm::fma(self.value, other.value, -product),
            _ => product * ROUNDING,
        };
        Self::within(product, inherited + lost.abs())
    }
}

impl Div for Real {
    type Output = Self;
    fn div(self, other: Self) -> Self {
        let quotient = self.value / other.value;
        let lost = if libm::fma(quotient, other.value, -self.value) == 0.0 { 0.0 } else { quotient.abs() * ROUNDING };
        let above = self.error / other.value.abs();
        Self::within(quotient, above + (quotient.abs() + above) * other.relative_error() + lost)
    }
}

#[cfg(test)]
mod tests {
    use std::f64::consts::FRAC_PI_2;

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

    #[test]
    fn a_written_number_is_exact_only_if_a_double_holds_it() {
        let is_exact = |digits: &str| Real::written(digits.parse().unwrap(), digits).error == 0.0;
        assert!(["0", "1000.5", "0.06250", "1e22", "125e-3", "9007199254740992"].into_iter().all(is_exact));
        assert!(!["0.1", "1e23", "9007199254740993", "100000000.000000001"].into_iter().any(is_exact));
    }
}
