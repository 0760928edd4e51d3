//! Tools for the tests. None of them uses fftwalk's own arithmetic.

pub mod class;
pub mod congruences;
pub mod equations;
pub mod html;
mod layouts;
pub mod marker;
mod sandbox;
pub mod student;
mod tex;
pub mod words;

use std::f64::consts::TAU;

use fftwalk::{Number, Signal, Style, Trace, Transform};
pub use num_complex::Complex64 as C;
use proptest::test_runner::{Config, RngSeed};
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};
pub use sandbox::{Run, Sandbox, fixtures, run};
use serde_json::Value;

/// The DFT by its definition, unscaled. `sign` is that of the exponent.
pub fn naive_dft(signal: &[C], sign: f64) -> Vec<C> {
    let size = signal.len();
    let root = |power: usize| C::cis(sign * TAU * (power % size) as f64 / size as f64);
    (0..size).map(|k| signal.iter().enumerate().map(|(n, x)| x * root(k * n)).sum()).collect()
}

/// What passes the end of a circle of this `size` comes back times `wrap`.
pub fn convolved(left: &[C], right: &[C], size: usize, wrap: f64) -> Vec<C> {
    let mut sums = vec![C::ZERO; size];
    for ((m, a), (n, b)) in left.iter().enumerate().flat_map(|a| right.iter().enumerate().map(move |b| (a, b))) {
        sums[(m + n) % size] += a * b * if m + n < size { 1.0 } else { wrap };
    }
    sums
}

pub fn complex(number: &Number) -> C {
    C::new(number.re(), number.im())
}

pub fn values(numbers: &[Number]) -> Vec<C> {
    numbers.iter().map(complex).collect()
}

pub fn reals(samples: &[f64]) -> Vec<C> {
    samples.iter().map(C::from).collect()
}

/// A JSON list of `[re, im]`.
pub fn pairs(json: &Value) -> Vec<C> {
    let pair = |pair: &Value| C::new(pair[0].as_f64().unwrap(), pair[1].as_f64().unwrap());
    json.as_array().unwrap().iter().map(pair).collect()
}

/// The values as a user might type them, with every digit.
pub fn typed(values: &[C]) -> String {
    values.iter().map(|z| format!("{}{:+}i", z.re, z.im)).collect::<Vec<_>>().join(", ")
}

/// With every array in the same brackets. Those of one that starts with a minus differ, for their spacing.
pub fn with_plain_arrays(tex: &str) -> String {
    tex.replace("\\bigl[", "\\big[").replace("\\bigr]", "\\big]")
}

pub fn trace_of(samples: &[C], options: &Transform) -> Trace {
    fftwalk::trace(&Signal::from_samples(samples.iter().map(|z| (z.re, z.im))).unwrap(), options).unwrap()
}

/// The default options after `change`. They are non-exhaustive, so a literal cannot build them.
pub fn with<T: Default>(change: impl FnOnce(&mut T)) -> T {
    let mut options = T::default();
    change(&mut options);
    options
}

pub fn page_of(text: &str, options: &Transform, style: &Style) -> String {
    fftwalk::page(&fftwalk::trace(&text.parse().unwrap(), options).unwrap(), style).unwrap()
}

#[track_caller]
pub fn assert_close(found: &[C], expected: &[C], tolerance: f64, context: &str) {
    assert_eq!(found.len(), expected.len(), "{context}: {found:?} is not {expected:?}");
    for (index, (found, expected)) in found.iter().zip(expected).enumerate() {
        let off = found - expected;
        assert!(
            off.re.abs() <= tolerance && off.im.abs() <= tolerance,
            "{context}: [{index}] is {found}, not {expected}"
        );
    }
}

#[track_caller]
pub fn assert_has(text: &str, parts: &[&str]) {
    for part in parts {
        assert!(text.contains(part), "`{part}` is missing from:\n{}", &text[..text.floor_char_boundary(6000)]);
    }
}

#[track_caller]
pub fn assert_lacks(text: &str, parts: &[&str]) {
    for part in parts {
        let line = text.lines().find(|line| line.contains(part));
        assert!(line.is_none(), "`{part}` should not be in: {}", line.unwrap_or_default());
    }
}

/// The same cases on every run.
pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1965), failure_persistence: None, ..Config::default() }
}

/// For tests that sweep every length or count their successes, which proptest does not do.
pub struct Random(ChaCha8Rng);

impl Random {
    pub fn new(seed: u64) -> Self {
        Self(ChaCha8Rng::seed_from_u64(seed))
    }

    pub fn below(&mut self, end: usize) -> usize {
        self.0.next_u32() as usize % end
    }

    pub fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())].clone()
    }

    /// Whole numbers from -9 to 9.
    pub fn integers(&mut self, size: usize) -> Vec<C> {
        (0..size).map(|_| C::from(self.below(19) as f64 - 9.0)).collect()
    }

    /// Both parts from -10 to 10, with three decimals.
    pub fn signal(&mut self, size: usize) -> Vec<C> {
        let mut part = || (self.below(20_001) as f64 - 10_000.0) / 1000.0;
        (0..size).map(|_| C::new(part(), part())).collect()
    }
}
