//! A product of two complex numbers, multiplied out with enough digits that a calculator agrees with the page.

use num_complex::Complex64;

use super::{Script, Speller, imaginary, sum};
use crate::number::{Float, Number};

/// The decimals of the twiddle factor, and those of the value and of the partial products.
#[derive(Clone, Copy)]
struct Places {
    twiddle: i32,
    value: i32,
}

impl Speller {
    /// As TeX, up to the equals sign before the `result`. None if there is nothing to multiply out, or if that would
    /// take digits which are not known.
    pub fn multiplied_out(&self, twiddle: &Number, value: &Number, result: &Number) -> Option<String> {
        let shown = self.decimals.round(result.float(), 0);
        if twiddle.is_quarter_turn() || result.exact().is_some() || shown.is_cut || self.rounds_to_zero(value) {
            return None;
        }
        let unit = libm::pow(10.0, shown.power.into());
        let is_shown = |z: Complex64| {
            self.decimal(Float::from(z * unit), Script::Text) == shown.spell(Script::Text, self.notation)
        };
        let least = i32::from(self.decimals.precision);
        let known = -libm::log10((20.0 * value.float().error()).max(1e-14 * value.magnitude()) / unit);
        let choices = (0..16).flat_map(|more| {
            (0..=more.min(5)).map(move |part| Places { twiddle: least.max(3) + more - part, value: least + part })
        });
        choices.filter(|places| places.twiddle <= 14 && f64::from(places.value) <= known).find_map(|places| {
            let (w, z) = (rounded(twiddle.value(), places.twiddle), rounded(value.value() / unit, places.value));
            let [first, second] = [w * z.re, w * Complex64::I * z.im].map(|partial| rounded(partial, places.value));
            (is_shown(w * z) && is_shown(first + second))
                .then(|| self.written_out(w, z, [first, second], places, shown.power))
        })
    }

    fn written_out(&self, w: Complex64, z: Complex64, partials: [Complex64; 2], places: Places, power: i32) -> String {
        let times_i = |x: f64, decimals| imaginary(x < 0.0, &trimmed(x.abs(), decimals), self.notation);
        let complex = |z: Complex64, decimals| match (z.re == 0.0, z.im == 0.0) {
            (_, true) => trimmed(z.re, decimals),
            (true, _) => times_i(z.im, decimals),
            _ => sum([trimmed(z.re, decimals), times_i(z.im, decimals)]),
        };
        let pair =
            |part: fn(&Complex64) -> f64| format!("({})", sum(partials.iter().map(|z| trimmed(part(z), places.value))));
        let worked = match z.re == 0.0 || z.im == 0.0 {
            true => None,
            false => Some(format!("{} + {}", pair(|z| z.re), imaginary(false, &pair(|z| z.im), self.notation))),
        };
        let factors = format!("({})({})", complex(w, places.twiddle), complex(z, places.value));
        match (worked, power) {
            (None, 0) => factors,
            (None, _) => format!("{factors} \\times 10^{{{power}}}"),
            (Some(worked), 0) => format!("{factors} = {worked}"),
            (Some(worked), _) => format!("{factors} \\times 10^{{{power}}} = ({worked}) \\times 10^{{{power}}}"),
        }
    }
}

/// Halves go away from zero, even where floating point leaves them a shade short.
fn rounded(z: Complex64, decimals: i32) -> Complex64 {
    let unit = libm::pow(10.0, decimals.into());
    let part = |x: f64| (x * unit * (1.0 + 4.0 * f64::EPSILON)).round() / unit + 0.0;
    Complex64::new(part(z.re), part(z.im))
}

/// Without zeros at the end of its decimals.
fn trimmed(x: f64, decimals: i32) -> String {
    let text = format!("{x:.*}", decimals as usize);
    if text.contains('.') { text.trim_end_matches('0').trim_end_matches('.').to_owned() } else { text }
}
