//! The symbols that exact numbers are written in, and how to express a number in them.

use std::collections::BTreeMap;

use num_rational::BigRational;
use num_traits::{One, Zero};
use serde::Serialize;

use super::cyclotomic::{Cyclotomic, Field};
use super::rational;
use crate::options::Sign;

/// Which symbols a length needs.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Spelling {
    /// √2 and √3.
    Surds,
    /// Those, and the cosine and sine of π/8.
    Eighths,
    /// Powers of the twiddle factor.
    Powers,
}

impl Spelling {
    pub fn for_size(size: usize) -> Self {
        match size {
            _ if 24usize.is_multiple_of(size) => Self::Surds,
            16 => Self::Eighths,
            _ => Self::Powers,
        }
    }
}

/// The part of a monomial that is neither a surd nor i.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Atom {
    One,
    /// cos(π/8)
    Cos,
    /// sin(π/8)
    Sin,
    Twiddle {
        size: usize,
        power: usize,
    },
}

/// √`surd` times `atom`, and times i if `imaginary`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Monomial {
    pub surd: u8,
    pub atom: Atom,
    pub imaginary: bool,
}

/// Coefficients, by position in the list of monomials.
type Coordinates = BTreeMap<usize, BigRational>;

/// Independent monomials that span a field, in echelon form.
pub(super) struct Basis {
    monomials: Vec<Monomial>,
    /// By lowest power: a number whose coefficient there is one, and its coordinates.
    rows: BTreeMap<usize, (Cyclotomic, Coordinates)>,
}

impl Basis {
    /// Tries monomials from the plainest on, and keeps those that the earlier ones cannot express.
    pub fn new(field: &Field, size: usize, sign: Sign) -> Self {
        let twiddle = |power| field.root(if sign == Sign::Positive { power } else { size - power }, size);
        let mut atoms = vec![(Atom::One, Cyclotomic::integer(1))];
        let surd_groups: &[&[u8]] = match Spelling::for_size(size) {
            Spelling::Surds => &[&[1, 2, 3, 6]],
            Spelling::Eighths => {
                let root = field.root(1, 16);
                atoms.extend([(Atom::Cos, field.real_part(&root)), (Atom::Sin, field.imaginary_part(&root))]);
                &[&[1, 2], &[3, 6]]
            }
            Spelling::Powers => {
                atoms.extend((1..size).map(|power| (Atom::Twiddle { size, power }, twiddle(power))));
                &[&[1], &[2], &[3], &[6]]
            }
        };
        let mut basis = Self { monomials: Vec::new(), rows: BTreeMap::new() };
        // A real signal should not gain an i where the twiddle factors need none, so i comes last.
        let unit_groups: &[&[bool]] = if size.is_multiple_of(4) { &[&[false, true]] } else { &[&[false], &[true]] };
        for surds in surd_groups {
            for units in unit_groups {
                for &surd in *surds {
                    for (atom, value) in &atoms {
                        let real = field.mul(value, &field.surd(surd));
                        for &imaginary in *units {
                            let value = if imaginary { field.mul(&real, &field.i()) } else { real.clone() };
                            basis.offer(Monomial { surd, atom: *atom, imaginary }, value);
                        }
                    }
                }
            }
        }
        basis
    }

    /// The monomials of `number`, each with its coefficient.
    pub fn express(&self, number: &Cyclotomic) -> Vec<(BigRational, Monomial)> {
        let (rest, coordinates) = self.eliminate(number.clone());
        debug_assert!(rest.is_zero(), "the basis spans the field");
        coordinates
            .into_iter()
            .filter(|(_, value)| !value.is_zero())
            .map(|(at, value)| (value, self.monomials[at]))
            .collect()
    }

    fn offer(&mut self, monomial: Monomial, value: Cyclotomic) {
        let (rest, mut coordinates) = self.eliminate(value);
        let Some((lowest, leading)) = rest.terms().next() else { return };
        let factor = leading.recip();
        coordinates.insert(self.monomials.len(), -BigRational::one());
        coordinates.values_mut().for_each(|coordinate| *coordinate *= -&factor);
        self.rows.insert(lowest, (rest.scaled(&factor), coordinates));
        self.monomials.push(monomial);
    }

    /// Splits `rest` into what the rows cannot express and the coordinates of what they can.
    fn eliminate(&self, mut rest: Cyclotomic) -> (Cyclotomic, Coordinates) {
        let mut total = Coordinates::new();
        for (&lowest, (row, coordinates)) in &self.rows {
            let Some(factor) = rest.coefficient(lowest).cloned() else { continue };
            rest = rest.minus(&row.scaled(&factor));
            for (&at, coordinate) in coordinates {
                let sum = total.entry(at).or_default();
                *sum = rational::sum(sum, &rational::product(coordinate, &factor));
            }
        }
        (rest, total)
    }
}
