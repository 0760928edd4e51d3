//! Lone samples that dwarf all the others. Each adds to every bin, and would hide a tone or spoil its amplitude.

use num_complex::Complex64;

/// More than so many are a part of the signal.
const MOST: usize = 2;
/// How many times larger a click is than any other sample.
const RATIO: f64 = 5.0;

/// Puts the mean of the others in place of each click, and returns their indices.
pub(super) fn remove(samples: &mut [Complex64]) -> Vec<usize> {
    let mean = samples.iter().sum::<Complex64>() / samples.len() as f64;
    let mut largest = [(0.0, 0); MOST + 1];
    for (index, sample) in samples.iter().enumerate() {
        let power = (sample - mean).norm_sqr();
        if power > largest[MOST].0 {
            largest[MOST] = (power, index);
            largest.sort_by(|a, b| b.0.total_cmp(&a.0));
        }
    }
    let count = (1..=MOST).rfind(|&count| largest[count - 1].0 > RATIO * RATIO * largest[count].0).unwrap_or(0);
    let mut clicks: Vec<_> = largest[..count].iter().map(|&(_, index)| index).collect();
    clicks.sort_unstable();
    let others = samples.iter().enumerate().filter(|(index, _)| count > 0 && !clicks.contains(index));
    let level = others.map(|(_, sample)| sample).sum::<Complex64>() / (samples.len() - count) as f64;
    clicks.iter().for_each(|&index| samples[index] = level);
    clicks
}
