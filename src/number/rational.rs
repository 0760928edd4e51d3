//! Sums and products of fractions. `num-rational` reduces each by the binary GCD, which takes the square of a long
//! numerator's bits even over a denominator of 1.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::One;

pub(super) fn sum(a: &BigRational, b: &BigRational) -> BigRational {
    if a.denom() == b.denom() {
        return reduced(a.numer() + b.numer(), a.denom().clone());
    }
    reduced(a.numer() * b.denom() + b.numer() * a.denom(), a.denom() * b.denom())
}

pub(super) fn product(a: &BigRational, b: &BigRational) -> BigRational {
    reduced(a.numer() * b.numer(), a.denom() * b.denom())
}

/// `denominator` is positive.
fn reduced(numerator: BigInt, denominator: BigInt) -> BigRational {
    if denominator.is_one() {
        return BigRational::new_raw(numerator, denominator);
    }
    let common = (&numerator % &denominator).gcd(&denominator);
    BigRational::new_raw(numerator / &common, denominator / common)
}
