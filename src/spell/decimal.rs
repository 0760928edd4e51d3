//! Decimal rounding as taught at school, powers of ten where plain decimals would fail, and no digit that is not known.

use super::{Script, Spelled, imaginary, raised};
use crate::number::{Float, Real, is_double};
use crate::options::Notation;

/// How a page writes decimals.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Decimals {
    pub precision: u8,
    /// Whether the signal is so faint that values under 0.1 get a power of ten.
    faint: bool,
    /// Whether zeros at the end are left out.
    pub trims: bool,
}

/// A complex number, rounded. Both parts share one power of ten.
pub(crate) struct Rounded {
    /// A part that rounds to zero has none.
    re: Option<Component>,
    im: Option<Component>,
    decimals: u8,
    trims: bool,
    pub(super) power: i32,
    /// Whether it has fewer decimals than were asked for, since the others are not known.
    pub is_cut: bool,
}

struct Component {
    is_negative: bool,
    /// How many last places it has.
    count: String,
}

impl Decimals {
    /// From ten digits on, a number gets a power of ten.
    const LARGE: i32 = 9;

    /// For a signal whose largest part is `peak`.
    pub fn for_peak(precision: u8, peak: f64) -> Self {
        let last_place = libm::pow(10.0, -f64::from(precision.max(1)));
        Self { precision, faint: peak < 5.0 * last_place, trims: false }
    }

    /// Rounds `z` times ten to the `shift`.
    pub fn round(&self, z: Float, shift: i32) -> Rounded {
        let parts = [z.re, z.im].map(|x| Digits::of(x, shift));
        let known = parts[0].known.max(parts[1].known);
        let at = |power: i32| {
            let decimals = power.saturating_sub(known).clamp(0, self.precision.into()) as u8;
            let [re, im] = parts.map(|part| part.rounded(power - i32::from(decimals)));
            let is_cut = decimals < self.precision || power == known && known > 0;
            Rounded { re, im, decimals, trims: self.trims, power, is_cut }
        };
        let larger = parts[usize::from(z.im.value.abs() > z.re.value.abs())];
        let is_plain = larger.exponent < Self::LARGE && !(self.faint && larger.exponent < -1);
        if larger.significand > 0 && (known > 0 || !is_plain) {
            let power = larger.exponent.max(known);
            let rounded = at(power);
            let carries = |part: &Component| part.count.len() > usize::from(rounded.decimals) + 1;
            // 9.999 rounds to 10.00, which is written 1.00 with the next power.
            if rounded.re.iter().chain(&rounded.im).any(carries) {
                return at(power + 1);
            } else if !rounded.is_zero() {
                return rounded;
            }
        }
        at(known.max(0))
    }
}

impl Rounded {
    pub fn is_zero(&self) -> bool {
        self.re.is_none() && self.im.is_none()
    }

    /// Whether it has a power of ten, without which it is the same in TeX and in text.
    pub fn has_power(&self) -> bool {
        self.power != 0
    }

    pub fn spell(&self, script: Script, notation: Notation) -> Spelled {
        let sign = |part: &Component| if part.is_negative { "-" } else { "" };
        let re = self.re.as_ref().map(|re| Spelled::single([sign(re), &self.with_point(&re.count)].concat()));
        let size = |im: &Component| Some(self.with_point(&im.count)).filter(|size| !(self.trims && size == "1"));
        let im = self.im.as_ref().map(|im| imaginary(im.is_negative, &size(im).unwrap_or_default(), notation));
        let mantissa = Spelled::of_parts(re, im, || self.with_point(""));
        match (self.power, script) {
            (0, _) => mantissa,
            (power, Script::Tex) => Spelled::single(format!("{} \\times 10^{{{power}}}", mantissa.value())),
            (power, Script::Text) => Spelled::single(format!("{} × 10{}", mantissa.value(), raised(power.into()))),
        }
    }

    /// Puts the decimal point into a count of last places.
    fn with_point(&self, count: &str) -> String {
        let decimals = usize::from(self.decimals);
        let mut text = format!("{count:0>width$}", width = decimals + 1);
        if decimals > 0 {
            text.insert(text.len() - decimals, '.');
            text.truncate(if self.trims { text.trim_end_matches('0').trim_end_matches('.').len() } else { text.len() });
        }
        text
    }
}

/// The 15 digits that a double can promise. Rounding these, not the binary value, makes 1.005 a half.
#[derive(Clone, Copy)]
struct Digits {
    is_negative: bool,
    significand: u64,
    /// The place of the first digit, as a power of ten.
    exponent: i32,
    /// The place of the last digit that is known.
    known: i32,
    /// The place past which the digits may be noise.
    noise: i32,
}

impl Digits {
    const PLACES: i32 = 14;
    /// A digit is known where the error is at most a twentieth of its place.
    const MARGIN: f64 = 20.0;

    fn of(x: Real, shift: i32) -> Self {
        let (significand, exponent) = scientific(x.value.abs());
        let last = exponent - Self::PLACES;
        let reach = match (x.error * Self::MARGIN).min(f64::MAX) {
            0.0 => i32::MIN,
            error => libm::log10(error).ceil() as i32,
        };
        let is_whole = significand == 0 || (x.error == 0.0 && is_double(significand, last));
        let known = if is_whole { reach } else { reach.max(last) };
        Self {
            is_negative: x.value < 0.0,
            significand,
            exponent: exponent + shift,
            known: known.saturating_add(shift),
            noise: reach.saturating_add(shift),
        }
    }

    /// The number to that `place`, with halves away from zero, unless that is zero.
    fn rounded(self, place: i32) -> Option<Component> {
        /// A computed 0.005 can be 0.004999999999. It is a half if its error allows that, at least so many places on.
        const GUARD: i32 = 3;
        let shorten =
            |n: u64, places: i32| 10u64.checked_pow(places.unsigned_abs()).map_or(0, |unit| (n + unit / 2) / unit);
        let last = self.exponent - Self::PLACES;
        let clean = self.noise.min(place - GUARD).max(last);
        let kept = match place - last {
            ..=0 => self.significand,
            _ => shorten(shorten(self.significand, clean - last), place - clean),
        };
        let zeros = "0".repeat((last - place).max(0) as usize);
        (kept > 0).then(|| Component { is_negative: self.is_negative, count: kept.to_string() + &zeros })
    }
}

/// The digits of `size` as a whole number, and the place of the first.
fn scientific(size: f64) -> (u64, i32) {
    if size == 0.0 {
        return (0, 0);
    }
    let text = format!("{size:.places$e}", places = Digits::PLACES as usize);
    let (digits, exponent) = text.split_once('e').unwrap_or_default();
    let significand = digits.bytes().filter(u8::is_ascii_digit).fold(0, |n, digit| 10 * n + u64::from(digit - b'0'));
    (significand, exponent.parse().unwrap_or(0))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn text(re: f64, im: f64, precision: u8, peak: f64) -> String {
        text_of(Float::new(re, im), precision, peak)
    }

    fn text_of(z: impl Into<Float>, precision: u8, peak: f64) -> String {
        Decimals::for_peak(precision, peak).round(z.into(), 0).spell(Script::Text, Notation::Math).value()
    }

    #[test]
    fn halves_round_away_from_zero() {
        for (x, expected) in
            [(0.125, "0.13"), (-0.125, "-0.13"), (1.005, "1.01"), (2.675, "2.68"), (0.1249, "0.12"), (9.995, "10.00")]
        {
            assert_eq!(text(x, 0.0, 2, 1.0), expected);
        }
        assert_eq!(text_of(Real::new(100.005) - Real::new(100.0), 2, 1.0), "0.01");
        assert_eq!(text(0.124_999_999_99, 0.0, 2, 1.0), "0.12");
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
    }

    #[test]
    fn a_digit_that_is_not_known_is_left_out() {
        for (value, error, precision, peak, expected) in [
            (123_456_789.123_456_79, 1e-8, 12, 1.0, "123456789.123457"),
            (123_456_789.25, 0.0, 12, 1.0, "123456789.250000000000"),
            (123_456_789.000_976_56, 0.0, 12, 1.0, "123456789.000977"),
            (128.004, 0.003, 2, 1.0, "128.0"),
            (12_345.0, 30.0, 2, 1.0, "1.2 × 10⁴"),
            (99_700.0, 30.0, 2, 1.0, "1.00 × 10⁵"),
            (3.0, 4.0, 2, 1.0, "0 × 10²"),
            (0.0, 1e-14, 2, 1.0, "0.00"),
            (3.21e-25, 1e-28, 2, 1e-9, "3.2 × 10⁻²⁵"),
            (3.21e-25, 1e-24, 2, 1e-9, "0.00"),
        ] {
            assert_eq!(text_of(Real::within(value, error), precision, peak), expected);
        }
    }
}
