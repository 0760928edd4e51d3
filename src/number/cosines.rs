//! The nearest double to an exact number, however much its terms cancel.

use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

use num_bigint::BigInt;
use num_complex::Complex;
use num_rational::BigRational;
use num_traits::{FromPrimitive, One, ToPrimitive, Zero};

use super::{Cyclotomic, FloatArithmetic, Real, Ring};

/// The cosines of the roots of unity of one order, in fixed point, to as many bits as are asked for.
pub(super) struct Cosines {
    order: usize,
    /// By the bits after the point.
    tables: Mutex<BTreeMap<u64, Vec<BigInt>>>,
}

impl Cosines {
    /// Bits beyond those of the largest coefficient. The first is nearly always enough, and the second reaches
    /// below the smallest double.
    const SPARE_BITS: [u64; 2] = [128, 1_280];
    /// A sum with so many bits has a double's 53 well clear of its error.
    const ENOUGH: u64 = 96;

    pub fn new(order: usize) -> Self {
        Self { order, tables: Mutex::default() }
    }

    pub fn approximate(&self, real: &Cyclotomic) -> Real {
        let nearest = |value: &BigRational| value.to_f64().unwrap_or(f64::NAN);
        if let Some(rational) = real.as_rational() {
            let value = nearest(&rational);
            let is_exact = BigRational::from_float(value) == Some(rational);
            return if is_exact { Real::within(value, 0.0) } else { Real::nearest(value) };
        }
        let size = |value: &BigRational| value.numer().bits().saturating_sub(value.denom().bits());
        let largest = real.terms().map(|(_, coefficient)| size(coefficient)).max().unwrap_or(0);
        let settled = Self::SPARE_BITS.into_iter().find_map(|spare| {
            let bits = (largest + spare).next_power_of_two();
            let sum = self.sum(real, bits);
            (sum.bits() >= largest + Self::ENOUGH).then(|| BigRational::new_raw(sum, BigInt::one() << bits))
        });
        Real::nearest(settled.as_ref().map_or(0.0, nearest))
    }

    fn sum(&self, real: &Cyclotomic, bits: u64) -> BigInt {
        let mut tables = self.tables.lock().unwrap_or_else(PoisonError::into_inner);
        let table = tables.entry(bits).or_insert_with(|| table(self.order, bits));
        real.terms().map(|(power, coefficient)| &table[power] * coefficient.numer() / coefficient.denom()).sum()
    }
}

/// Each cosine, times two to the `bits`. Newton's method on zⁿ = 1 sharpens the double's root, and needs no π.
fn table(order: usize, bits: u64) -> Vec<BigInt> {
    const START: u64 = 52;
    let mul = |a: &Complex<BigInt>, b: &Complex<BigInt>| {
        let product = a * b;
        Complex::new(product.re >> bits, product.im >> bits)
    };
    let one = Complex::new(BigInt::one() << bits, BigInt::zero());
    let fixed = |x: Real| BigInt::from_f64(x.value * (1u64 << START) as f64).unwrap_or_default() << (bits - START);
    let start = FloatArithmetic.root(1, order);
    let mut root = Complex::new(fixed(start.re), fixed(start.im));
    // Each step doubles the right bits, of which there are over 32 at first.
    for _ in 0..(bits / 16).ilog2() {
        let power = (0..=order.ilog2()).rev().fold(one.clone(), |product, bit| {
            let square = mul(&product, &product);
            if order >> bit & 1 == 1 { mul(&square, &root) } else { square }
        });
        root = &root - mul(&root, &(power - &one)).unscale(order.into());
    }
    std::iter::successors(Some(one), |power| Some(mul(power, &root))).take(order).map(|power| power.re).collect()
}
