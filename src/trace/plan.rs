//! One transform's length and method.

use crate::limits;
use crate::number::prime_factors;
use crate::options::{Algorithm, Direction, Method, Norm, Sign, Wrap};
use crate::schedule::{self, Schedule};

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Plan {
    pub size: usize,
    /// As it was asked for. A length that no butterfly can split takes Bluestein's method all the same.
    pub method: Method,
}

impl Plan {
    pub fn new(size: usize, method: Method) -> Self {
        Self { size, method }
    }

    /// The algorithm that it takes.
    pub fn algorithm(self) -> Algorithm {
        match self.method {
            Method { algorithm: asked @ (Algorithm::Real | Algorithm::Goertzel), .. } => asked,
            asked if asked.algorithm.is_by_definition() || asked.library.is_some() => asked.algorithm,
            _ if !schedule::has_small_factors(self.size) => Algorithm::Bluestein,
            Method { wrap: Wrap::Layered { .. }, direction: Direction::Inverse, .. } => Algorithm::Dif,
            asked => asked.algorithm,
        }
    }

    pub fn is_bluestein(self) -> bool {
        self.algorithm() == Algorithm::Bluestein
    }

    pub fn is_inverse(self) -> bool {
        self.method.is_inverse()
    }

    pub fn exponent(self) -> Sign {
        self.method.exponent()
    }

    /// The FFT that it runs. In Bluestein's method there are three of those, and they are longer than the signal.
    pub fn fft(self) -> Self {
        if !self.is_bluestein() {
            return self;
        }
        let Method { algorithm, sign, .. } = self.method;
        let algorithm = if algorithm == Algorithm::Bluestein { Algorithm::Dit } else { algorithm };
        // It is long enough that nothing wraps round.
        Self::new((2 * self.size - 1).next_power_of_two(), Method { algorithm, sign, ..Method::default() })
    }

    /// Of that FFT.
    pub fn schedule(self) -> Schedule {
        let Self { size, method } = self.fft();
        schedule::of(size, method)
    }

    /// The stages of all the FFTs that it runs.
    pub fn stage_count(self) -> usize {
        self.schedule().stages.len() * if self.is_bluestein() { 3 } else { 1 }
    }

    /// The plan that undoes a forward one.
    pub fn inverse(self) -> Self {
        Self::new(self.size, Method { direction: Direction::Inverse, ..self.method })
    }

    pub fn unscaled(self) -> Self {
        let norm = if self.is_inverse() { Norm::Forward } else { Norm::Backward };
        Self::new(self.size, Method { norm, ..self.method })
    }

    /// How many remainders the stages leave, which is what the inverse divides by. Outside a scheme it is the size.
    pub fn leaves(self) -> usize {
        self.size / self.method.wrap.leaf()
    }

    /// The output is divided by the square root of this, if it is scaled at all.
    pub fn squared_divisor(self) -> Option<u64> {
        Some(self.method.root_divisions()).filter(|&count| count > 0).map(|count| (self.leaves() as u64).pow(count))
    }

    /// What that multiplies it by.
    pub fn scale(self) -> f64 {
        self.squared_divisor().map_or(1.0, |squared| (squared as f64).sqrt().recip())
    }

    /// The prime factor that is too large for a butterfly, if there is one.
    pub fn excessive_factor(self) -> Option<usize> {
        prime_factors(self.size).pop().filter(|&prime| prime > limits::RADIX)
    }

    /// The chirp's sample n is the root of unity of order 2N to this power. A float could not hold all of n².
    pub fn chirp_power(self, n: usize) -> usize {
        ((n as u64).pow(2) % (2 * self.size as u64)) as usize
    }
}
