//! Decimal rounding as taught at school, and powers of ten where plain decimals would fail.

use num_complex::Complex64;

use super::{Script, Spelled, imaginary, raised};
use crate::options::Notation;

/// How a page writes decimals.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Decimals {
    pub precision: u8,
    /// Whether the signal is so faint that values under 0.1 get a power of ten.
    faint: bool,
}

impl Decimals {
    /// From ten digits on, a number gets a power of ten.
    const LARGE: i32 = 9;

    /// For a signal whose largest part is `peak`.
    pub fn for_peak(precision: u8, peak: f64) -> Self {
        let last_place = libm::pow(10.0, -f64::from(precision.max(1)));
        Self { precision, faint: peak < 5.0 * last_place }
    }

    pub fn rounds_to_zero(&self, x: f64) -> bool {
        x == 0.0 || (!self.faint && self.rounded(Digits::of(x, 0)).is_none())
    }

    /// Spells `z` times ten to the `shift`. Both parts share one power of ten.
    pub fn spell(&self, z: Complex64, shift: i32, script: Script, notation: Notation) -> Spelled {
        let power = self.power_of_ten(z.re.abs().max(z.im.abs()), shift);
        let part = |x: f64| (x != 0.0).then(|| self.rounded(Digits::of(x, shift - power)))?;
        let re = part(z.re).map(|size| Spelled::single(if z.re < 0.0 { format!("-{size}") } else { size }));
        let im = part(z.im).map(|size| imaginary(z.im < 0.0, &size, notation));
        let mantissa = Spelled::of_parts(re, im, || self.with_point(String::new()));
        match (power, script) {
            (0, _) => mantissa,
            (_, Script::Tex) => Spelled::single(format!("{} \\times 10^{{{power}}}", mantissa.value())),
            (_, Script::Text) => Spelled::single(format!("{} × 10{}", mantissa.value(), raised(power.into()))),
        }
    }

    fn power_of_ten(&self, size: f64, shift: i32) -> i32 {
        if size == 0.0 || (shift == 0 && (0.1..1e8).contains(&size)) {
            return 0;
        }
        let digits = Digits::of(size, shift);
        if !(digits.exponent >= Self::LARGE || (self.faint && digits.exponent < -1)) {
            return 0;
        }
        // 9.999 rounds to 10.00, which is written 1.00 with the next power.
        let carries = self.rounded(Digits { exponent: 0, ..digits }).is_some_and(|text| text.starts_with("10"));
        digits.exponent + i32::from(carries)
    }

    /// The number at this precision, with halves away from zero, unless that is zero.
    fn rounded(&self, digits: Digits) -> Option<String> {
        /// A computed 0.005 can be 0.004999999999. Digits this far past the last one shown are such noise.
        const GUARD: i32 = 7;
        let shorten =
            |n: u64, places: i32| 10u64.checked_pow(places.unsigned_abs()).map_or(0, |unit| (n + unit / 2) / unit);
        let excess = Digits::PLACES - digits.exponent - i32::from(self.precision);
        let kept = match excess {
            ..=0 => digits.significand,
            1..=GUARD => shorten(digits.significand, excess),
            _ => shorten(shorten(digits.significand, excess - GUARD), GUARD),
        };
        (kept > 0).then(|| self.with_point(kept.to_string() + &"0".repeat((-excess).max(0) as usize)))
    }

    /// Puts the decimal point into a count of last places.
    fn with_point(&self, count: String) -> String {
        let precision = usize::from(self.precision);
        let mut text = format!("{count:0>width$}", width = precision + 1);
        if precision > 0 {
            text.insert(text.len() - precision, '.');
        }
        text
    }
}

/// The 15 digits that a double can promise. Rounding these, not the binary value, makes 1.005 a half.
#[derive(Clone, Copy)]
struct Digits {
    significand: u64,
    /// The place of the first digit.
    exponent: i32,
}

impl Digits {
    const PLACES: i32 = 14;

    fn of(x: f64, shift: i32) -> Self {
        let text = format!("{:.places$e}", x.abs(), places = Self::PLACES as usize);
        let (digits, exponent) = text.split_once('e').unwrap_or_default();
        let significand =
            digits.bytes().filter(u8::is_ascii_digit).fold(0, |n, digit| 10 * n + u64::from(digit - b'0'));
        Self { significand, exponent: exponent.parse().unwrap_or(0) + shift }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn text(re: f64, im: f64, precision: u8, peak: f64) -> String {
        Decimals::for_peak(precision, peak).spell(Complex64::new(re, im), 0, Script::Text, Notation::Math).value()
    }

    #[test]
    fn halves_round_away_from_zero() {
        for (x, expected) in [
            (0.125, "0.13"),
            (-0.125, "-0.13"),
            (1.005, "1.01"),
            (2.675, "2.68"),
            (100.005 - 100.0, "0.01"),
            (0.1249, "0.12"),
            (9.995, "10.00"),
        ] {
            assert_eq!(text(x, 0.0, 2, 1.0), expected);
        }
        assert_eq!(text(2.5, -0.5, 0, 1.0), "(3 - 1i)");
    }

    #[test]
    fn a_part_that_rounds_to_zero_is_left_out() {
        assert_eq!(text(-0.004, 0.0, 2, 1.0), "0.00");
        assert_eq!(text(-0.0, -1e-17, 2, 1.0), "0.00");
        assert_eq!(text(3.0, 0.001, 2, 1.0), "3.00");
        assert_eq!(text(0.001, -3.0, 2, 1.0), "-3.00i");
    }

    #[test]
    fn very_small_and_very_large_signals_get_powers_of_ten() {
        assert_eq!(text(3.6e-5, 0.0, 2, 1e-6), "3.60 × 10⁻⁵");
        assert_eq!(text(-4e-6, 9.657e-6, 2, 1e-6), "(-4.00 + 9.66i) × 10⁻⁶");
        assert_eq!(text(9.999e15, 0.0, 2, 1e15), "1.00 × 10¹⁶");
        assert_eq!(text(4.0, 0.0, 2, 1e15), "4.00");
        assert_eq!(text(123_456_789.25, 0.0, 12, 1e8), "123456789.250000000000");
    }
}
