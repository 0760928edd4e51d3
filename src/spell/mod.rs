//! Numbers as a person writes them, in TeX and in plain text.

mod alphabet;
mod decimal;
mod exact;
mod product;
mod units;

pub(crate) use alphabet::{Alphabet, Letter};
pub(crate) use decimal::{Decimals, Rounded};
pub(crate) use units::{Measure, Timebase, significant};

use crate::number::{Float, Number, Real, Wide, peak, widened};
use crate::options::{Domain, Notation, Style};

/// What the spelling is for.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Script {
    Tex,
    Text,
}

/// A number, written out.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Spelled {
    /// With no brackets round the whole.
    pub bare: String,
    /// Whether it is a sum, which needs brackets wherever it is part of something.
    pub is_sum: bool,
}

impl Spelled {
    fn single(bare: String) -> Self {
        Self { bare, is_sum: false }
    }

    /// As one value among others: `-4.00` or `(-4.00 + 4.00i)`.
    pub fn value(&self) -> String {
        if self.is_sum { ["(", &self.bare, ")"].concat() } else { self.bare.clone() }
    }

    /// As it stands after a plus or a minus: `(-4.00)`.
    pub fn term(&self) -> String {
        bracket_negative(self.value())
    }

    /// The real and the imaginary part, either of which may be absent, as one number.
    fn of_parts(re: Option<Self>, im: Option<String>, zero: impl FnOnce() -> String) -> Self {
        match (re, im) {
            (None, None) => Self::single(zero()),
            (Some(re), None) => re,
            (None, Some(im)) => Self::single(im),
            (Some(re), Some(im)) => Self { bare: sum([re.bare, im]), is_sum: true },
        }
    }
}

pub(crate) fn bracket_negative(value: String) -> String {
    if value.starts_with('-') { format!("({value})") } else { value }
}

/// Values in TeX, as an array.
pub(crate) fn bracketed_list(values: &[String]) -> String {
    // After a plain `\big[`, TeX would space a minus as a subtraction.
    let [open, close] = if values.first().is_some_and(|first| first.starts_with('-')) { ["l", "r"] } else { [""; 2] };
    format!("\\big{open}[ {} \\big{close}]", values.join(", "))
}

/// Joins signed terms: `a`, `-b` gives `a - b`.
pub(crate) fn sum(terms: impl IntoIterator<Item = String>) -> String {
    let joined = terms.into_iter().reduce(|sum, term| match term.strip_prefix('-') {
        Some(size) => [&sum, " - ", size].concat(),
        None => [&sum, " + ", &term].concat(),
    });
    joined.unwrap_or_default()
}

/// An imaginary number from its sign and size: `-2i`, or `-j2`.
fn imaginary(negative: bool, size: &str, notation: Notation) -> String {
    let sign = if negative { "-" } else { "" };
    match notation {
        Notation::Math => [sign, size, "i"].concat(),
        Notation::Dsp | Notation::Brackets => [sign, "j", size].concat(),
    }
}

/// An integer in superscript or subscript characters.
pub(crate) fn raised(n: i64) -> String {
    shifted(n, "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")
}

fn lowered(n: usize) -> String {
    shifted(n as i64, "₀₁₂₃₄₅₆₇₈₉₋")
}

fn shifted(n: i64, glyphs: &str) -> String {
    n.to_string().chars().filter_map(|c| glyphs.chars().nth(c.to_digit(10).unwrap_or(10) as usize)).collect()
}

/// A letter with its index: X₃, X(3) or X\[3\].
pub(crate) fn indexed(letter: &str, index: usize, notation: Notation) -> String {
    match notation.brackets() {
        None => format!("{letter}{}", lowered(index)),
        Some([open, close]) => format!("{letter}{open}{index}{close}"),
    }
}

pub(crate) fn twiddle_name(size: usize, power: usize, inverse: bool) -> String {
    format!("W{}{}", lowered(size), raised(if inverse { -(power as i64) } else { power as i64 }))
}

/// The number in plain text, if it is exact.
pub(crate) fn exact_text(number: &Number) -> Option<String> {
    exactly(number, Script::Text, Notation::Math).map(|spelled| spelled.bare)
}

fn exactly(number: &Number, script: Script, notation: Notation) -> Option<Spelled> {
    let residue = number.residue().map(|residue| Spelled::single(residue.to_string()));
    residue.or_else(|| Some(exact::spell(number.exact()?, script, notation)))
}

/// Spells the numbers of one page.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Speller {
    pub decimals: Decimals,
    pub notation: Notation,
    pub alphabet: Alphabet,
    /// Whether they are remainders, and so congruent where others are equal.
    pub has_modulus: bool,
}

impl Speller {
    /// With decimals enough to show the faintest of the `arrays`.
    pub fn new<'a>(
        arrays: impl Iterator<Item = &'a [Number]>,
        domain: Domain,
        alphabet: Alphabet,
        style: &Style,
    ) -> Self {
        let faintest = arrays.map(peak).filter(|&peak| peak > 0.0).fold(f64::INFINITY, f64::min);
        let mut decimals = Decimals::for_peak(style.precision, faintest);
        decimals.trims = style.trim_zeros;
        Self { decimals, notation: style.notation, alphabet, has_modulus: domain.has_modulus() }
    }

    /// The same, for numbers whose size does not depend on the signal's, such as twiddle factors.
    pub fn unscaled(self) -> Self {
        self.for_size_of(1.0)
    }

    /// The same, for a quantity of about this `size`.
    pub fn for_size_of(self, size: f64) -> Self {
        let mut decimals = Decimals::for_peak(self.decimals.precision, size);
        decimals.trims = self.decimals.trims;
        Self { decimals, ..self }
    }

    /// The same, with at least so many decimals.
    pub fn with_at_least(mut self, precision: u8) -> Self {
        self.decimals.precision = self.decimals.precision.max(precision);
        self
    }

    /// Exactly where the number is exact, and otherwise in decimals.
    pub fn spell(&self, number: &Number, script: Script) -> Spelled {
        let word = number.word().map(|word| self.whole(widened(word)));
        word.or_else(|| exactly(number, script, self.notation)).unwrap_or_else(|| self.decimal(number.float(), script))
    }

    /// With all its digits, which are the same in TeX and in text.
    pub fn whole(&self, Wide { re, im }: Wide) -> Spelled {
        let size = if im.abs() == 1 { String::new() } else { im.abs().to_string() };
        let im = (im != 0).then(|| imaginary(im < 0, &size, self.notation));
        Spelled::of_parts((re != 0).then(|| Spelled::single(re.to_string())), im, || "0".into())
    }

    pub fn decimal(&self, z: impl Into<Float>, script: Script) -> Spelled {
        self.decimals.round(z.into(), 0).spell(script, self.notation)
    }

    /// Whether the decimals of `z` leave something out.
    pub fn rounds(&self, z: Float) -> bool {
        self.leaves_out(z, &self.decimals.round(z, 0))
    }

    /// The same, where `z` is already `rounded`.
    pub fn leaves_out(&self, z: Float, rounded: &Rounded) -> bool {
        let unit = libm::pow(10.0, f64::from(self.decimals.precision) - f64::from(rounded.power));
        [z.re, z.im].into_iter().any(|x| {
            let places = x.value * unit;
            (places - places.round()).abs() > (x.error * unit + 1e-14 * places.abs()).min(1e-3)
        })
    }

    /// Whether the number's size is shown as zero.
    pub fn rounds_to_zero(&self, number: &Number) -> bool {
        self.decimals.round(number.float().magnitude().into(), 0).is_zero()
    }

    /// Whether the number is known to be zero to all the decimals of the page.
    pub fn is_surely_zero(&self, number: &Number) -> bool {
        let size = self.decimals.round(number.float().magnitude().into(), 0);
        size.is_zero() && !size.is_cut
    }

    /// In degrees, unless the number is shown as zero or its angle is not known to a degree.
    pub fn phase(&self, number: &Number) -> Option<Real> {
        Some(number.phase()).filter(|phase| phase.error <= 0.05 && !self.rounds_to_zero(number))
    }
}

/// Plain text with real minus signs, for the eye and not for pasting.
pub(crate) fn typographic(text: &str) -> String {
    text.replace('-', "−")
}

/// An index in TeX, as the notation writes it after a name: `_k`, `_{12}`, `(k)` or `[k]`.
pub(crate) fn subscript(index: &str, notation: Notation) -> String {
    match notation.brackets() {
        Some([open, close]) => [open, index, close].concat(),
        _ if index.len() == 1 && index.starts_with(char::is_alphabetic) => format!("_{index}"),
        _ => format!("_{{{index}}}"),
    }
}
