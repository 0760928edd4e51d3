//! Exact arithmetic for the engine.

use std::sync::Arc;

use num_complex::Complex64;
use num_rational::BigRational;
use num_traits::ToPrimitive;

use super::basis::{Basis, Monomial};
use super::cyclotomic::{Cyclotomic, Field};
use super::{Arithmetic, FloatArithmetic, Number};
use crate::options::Sign;

/// An exact number as it is written: a sum of monomials with coefficients that are not zero.
#[derive(Debug, PartialEq)]
pub(crate) struct Form(pub Vec<(BigRational, Monomial)>);

/// Rationals and roots of unity, for transforms of one size.
pub(crate) struct ExactArithmetic {
    pub field: Field,
    basis: Basis,
}

impl ExactArithmetic {
    /// `sign` says which root of unity the symbol W stands for.
    pub fn new(size: usize, sign: Sign) -> Self {
        let field = Field::for_size(size);
        Self { basis: Basis::new(&field, size, sign), field }
    }

    /// The nearest double to a real number. Zero and the rationals take no rounding from roots of unity.
    pub fn approximate(&self, real: &Cyclotomic) -> f64 {
        let cosine = |power| FloatArithmetic.root(power, self.field.order()).re.value;
        real.terms()
            .fold(0.0, |sum, (power, coefficient)| sum + coefficient.to_f64().unwrap_or(f64::NAN) * cosine(power))
    }
}

impl Arithmetic for ExactArithmetic {
    type Value = Cyclotomic;

    fn zero(&self) -> Cyclotomic {
        Cyclotomic::default()
    }

    fn add(&self, a: &Cyclotomic, b: &Cyclotomic) -> Cyclotomic {
        a.plus(b)
    }

    fn sub(&self, a: &Cyclotomic, b: &Cyclotomic) -> Cyclotomic {
        a.minus(b)
    }

    fn mul(&self, a: &Cyclotomic, b: &Cyclotomic) -> Cyclotomic {
        self.field.mul(a, b)
    }

    fn root(&self, power: usize, order: usize) -> Cyclotomic {
        self.field.root(power, order)
    }

    fn inverse_sqrt(&self, n: u64) -> Option<Cyclotomic> {
        self.field.sqrt(&BigRational::new(1.into(), n.into()))
    }

    fn record(&self, value: &Cyclotomic) -> Number {
        let (re, im) = (self.field.real_part(value), self.field.imaginary_part(value));
        Number {
            value: Complex64::new(self.approximate(&re), self.approximate(&im)),
            exact: Some(Arc::new(Form(self.basis.express(value)))),
        }
    }
}
