//! The signals of a seed. Courses rely on getting the same ones from every release, so nothing here may
//! change: not the generator, not the order of the draws, and not what counts as trivial.

use std::collections::{BTreeSet, HashSet};

use num_integer::Integer;
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

/// After this many draws in a row with nothing new, there is taken to be nothing left.
const PATIENCE: usize = 20_000;

/// Distinct signals of small integers. With `whole_spectrum`, their spectra are integers too.
pub(super) fn draw(seed: u64, size: usize, whole_spectrum: bool) -> impl Iterator<Item = Vec<i32>> {
    let mut key = [0; 32];
    key[..8].copy_from_slice(&seed.to_le_bytes());
    let mut random = ChaCha8Rng::from_seed(key);
    let leaders: Vec<_> = (0..size).map(|index| if whole_spectrum { leader(index, size) } else { index }).collect();
    let free = leaders.iter().collect::<BTreeSet<_>>().len();
    let largest: u32 = if free <= 4 { 9 } else { 5 };
    let mut seen = HashSet::new();
    std::iter::from_fn(move || {
        (0..PATIENCE).find_map(|_| {
            let drawn: Vec<_> =
                (0..size).map(|_| (random.next_u32() % (2 * largest + 1)) as i32 - largest as i32).collect();
            let signal: Vec<_> = leaders.iter().map(|&leader| drawn[leader]).collect();
            (!is_trivial(&signal, free) && seen.insert(signal.clone())).then_some(signal)
        })
    })
}

/// The first index whose sample must equal this one's for the surds to cancel in every bin.
///
/// Raising each root of unity to a power coprime to the size swaps the surds about. A bin has none if
/// that leaves it alone, for every such power that leaves i alone.
fn leader(index: usize, size: usize) -> usize {
    let powers = (1..size).filter(|power| power.gcd(&size) == 1 && (!size.is_multiple_of(4) || power % 4 == 1));
    powers.map(|power| index * power % size).min().unwrap_or(index)
}

/// Mostly zeros, too few different sizes, or one short pattern over and over, with or without its sign.
fn is_trivial(signal: &[i32], free: usize) -> bool {
    let sizes: BTreeSet<_> = signal.iter().map(|sample| sample.abs()).collect();
    let repeats = |period: usize| {
        signal.len().is_multiple_of(period)
            && [1, -1].iter().any(|sign| signal.iter().zip(&signal[period..]).all(|(a, b)| *a == sign * b))
    };
    4 * signal.iter().filter(|&&sample| sample == 0).count() > signal.len()
        || sizes.len() < free.min(3)
        || (1..signal.len()).any(repeats)
}
