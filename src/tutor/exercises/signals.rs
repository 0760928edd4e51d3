//! The signals of a seed. Courses rely on getting the same ones from every release, so nothing here may
//! change: not the generator, not the order of the draws, and not what counts as trivial.

use std::collections::{BTreeSet, HashSet};

use num_integer::Integer;
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

/// After this many draws in a row with nothing new, there is taken to be nothing left.
const PATIENCE: usize = 20_000;

/// Up to this length, an even signal has no lucky zeros in its working. In a longer one they average out.
const LONGEST_WITHOUT_LUCK: usize = 16;

/// What a signal is for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Use {
    Plain,
    /// It is the answer of an inverse transform, so its spectrum has to be whole too.
    WholeSpectrum,
    /// Its samples are multiplied by others, so they stay small.
    Factor,
}

/// Distinct signals of small integers.
pub(super) fn draw(seed: u64, size: usize, purpose: Use) -> impl Iterator<Item = Vec<i32>> {
    let mut key = [0; 32];
    key[..8].copy_from_slice(&seed.to_le_bytes());
    let mut random = ChaCha8Rng::from_seed(key);
    let leaders = leaders(size, purpose);
    let free = leaders.iter().collect::<BTreeSet<_>>().len();
    let largest: u32 = if free <= 4 && purpose != Use::Factor { 9 } else { 5 };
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

/// Those of [`draw`] that are as hard as each other. No sample is zero, about half are negative, and nothing cancels
/// by luck.
pub(super) fn draw_even(seed: u64, size: usize, purpose: Use) -> impl Iterator<Item = Vec<i32>> {
    let leaders = leaders(size, purpose);
    // No two sums of distinct powers of two are equal, so this signal has only the zeros that all have.
    let patternless = || leaders.iter().map(|&leader| 1 << leader).collect::<Vec<_>>();
    let unavoidable = (size <= LONGEST_WITHOUT_LUCK).then(|| cancellations(&patternless()));
    let free: BTreeSet<_> = leaders.into_iter().collect();
    draw(seed, size, purpose).filter(move |signal| {
        !signal.contains(&0)
            && free.iter().filter(|&&index| signal[index] < 0).count().abs_diff(free.len() / 2) <= 1
            && unavoidable.is_none_or(|most| cancellations(signal) <= most)
    })
}

/// How many sums or differences are zero, among those that save work or hide a mistake.
fn cancellations(signal: &[i32]) -> usize {
    let size = signal.len();
    // These make it look the same backwards, along a line or round a circle.
    let mut pairs = vec![(signal[0], signal[size - 1]), (signal[1], signal[size - 1])];
    if size.is_multiple_of(8) {
        // These meet the factor 0.707.
        let difference = |eighths: usize| signal[eighths * size / 8] - signal[(eighths + 4) * size / 8];
        pairs.push((difference(1), difference(3)));
    }
    let mut sums = signal.to_vec();
    while sums.len().is_multiple_of(2) {
        let butterflies: Vec<_> = sums.iter().copied().zip(sums[sums.len() / 2..].iter().copied()).collect();
        sums = butterflies.iter().map(|(a, b)| a + b).collect();
        pairs.extend(butterflies);
    }
    pairs.into_iter().flat_map(|(a, b)| [a + b, a - b]).filter(|&value| value == 0).count()
}

fn leaders(size: usize, purpose: Use) -> Vec<usize> {
    (0..size).map(|index| if purpose == Use::WholeSpectrum { leader(index, size) } else { index }).collect()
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
