//! Exact numbers with fractions, surds and powers of the twiddle factor.

use num_rational::BigRational;
use num_traits::{One, Signed};

use super::{Script, Spelled, imaginary, lowered, raised, sum};
use crate::number::{Atom, Form, Monomial};
use crate::options::Notation;

pub(super) fn spell(form: &Form, script: Script, notation: Notation) -> Spelled {
    let (im, re): (Vec<_>, Vec<_>) = form.0.iter().cloned().partition(|(_, monomial)| monomial.imaginary);
    let re = (!re.is_empty()).then(|| real(&re, script));
    Spelled::of_parts(re, imaginary_part(im, script, notation), || "0".to_owned())
}

fn real(terms: &[(BigRational, Monomial)], script: Script) -> Spelled {
    Spelled {
        bare: sum(terms.iter().map(|(coefficient, monomial)| term(coefficient, monomial, script))),
        is_sum: terms.len() > 1,
    }
}

/// The first term's sign goes in front: `-(4 + 4√2)i`.
fn imaginary_part(mut terms: Vec<(BigRational, Monomial)>, script: Script, notation: Notation) -> Option<String> {
    let (first, Monomial { surd, atom, .. }) = terms.first()?.clone();
    if first.is_negative() {
        terms.iter_mut().for_each(|(coefficient, _)| *coefficient = -&*coefficient);
    }
    let size = real(&terms, script);
    let trailing_i = notation == Notation::Math;
    let size = match script {
        _ if size.bare == "1" => String::new(),
        _ if size.is_sum => size.value(),
        _ if trailing_i && matches!(atom, Atom::Cos | Atom::Sin) => format!("({})", size.bare),
        Script::Text if !first.is_integer() => format!("({})", size.bare),
        Script::Tex if trailing_i && (surd > 1 || atom != Atom::One) => format!("{}\\,", size.bare),
        Script::Text if trailing_i && surd > 1 => format!("{}·", size.bare),
        _ => size.bare,
    };
    Some(imaginary(first.is_negative(), &size, notation))
}

fn term(coefficient: &BigRational, monomial: &Monomial, script: Script) -> String {
    let tex = script == Script::Tex;
    let surd = match monomial.surd {
        1 => String::new(),
        n if tex => format!("\\sqrt{{{n}}}"),
        n => format!("√{n}"),
    };
    let atom = match monomial.atom {
        Atom::One => String::new(),
        Atom::Cos if tex => "\\cos\\tfrac{\\pi}{8}".to_owned(),
        Atom::Sin if tex => "\\sin\\tfrac{\\pi}{8}".to_owned(),
        Atom::Cos => "cos(π/8)".to_owned(),
        Atom::Sin => "sin(π/8)".to_owned(),
        Atom::Twiddle { size, power } if tex => format!("W_{{{size}}}^{{{power}}}"),
        Atom::Twiddle { size, power } => format!("W{}{}", lowered(size), raised(power as i64)),
    };
    let sign = if coefficient.is_negative() { "-" } else { "" };
    let (numerator, denominator) = (coefficient.numer().abs(), coefficient.denom());
    let above = if numerator.is_one() && !surd.is_empty() { surd } else { format!("{numerator}{surd}") };
    let factor = if above == "1" && !atom.is_empty() { "" } else { &above };
    match script {
        _ if denominator.is_one() => format!("{sign}{factor}{atom}"),
        Script::Tex => format!("{sign}\\tfrac{{{above}}}{{{denominator}}}{atom}"),
        Script::Text => format!("{sign}{factor}{atom}/{denominator}"),
    }
}
