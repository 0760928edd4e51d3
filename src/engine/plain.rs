//! Transforms of which nobody reads the steps. Their lengths are powers of two.

use num_complex::Complex64;

use super::kernel::Kernel;
use crate::number::{Arithmetic, DiscArithmetic, Float};
use crate::options::{Algorithm, Transform};
use crate::parallel;
use crate::trace::Plan;

/// The DFT of the samples at 0, 1, 2, … below `size`.
pub(crate) fn plain_fft(size: usize, sample: impl Fn(usize) -> Complex64 + Sync) -> Vec<Complex64> {
    let plan = Plan::new(size, &Transform { algorithm: Algorithm::Dif, ..Transform::default() });
    let mut work = parallel::tabulate(size, |n| Float::from(sample(n)).into());
    plan.stages().into_iter().for_each(|stage| Kernel::new(&DiscArithmetic, &plan, stage).apply(&mut work));
    parallel::tabulate(size, |bin| work[plan.source(bin)].centre)
}

/// The same for real samples, in half the time: the odd ones ride along as the imaginary parts of the even ones.
pub(crate) fn plain_real_fft(size: usize, sample: impl Fn(usize) -> f64 + Sync) -> Vec<Complex64> {
    let half = size / 2;
    let packed = plain_fft(half, |n| Complex64::new(sample(2 * n), sample(2 * n + 1)));
    let mut bins = parallel::tabulate(half + 1, |bin| {
        let (own, mirror) = (packed[bin % half], packed[(half - bin) % half].conj());
        let twiddle = DiscArithmetic.root(size - bin, size).centre;
        (own + mirror - Complex64::I * twiddle * (own - mirror)) / 2.0
    });
    bins.extend_from_within(1..half);
    bins[half + 1..].reverse();
    bins[half + 1..].iter_mut().for_each(|bin| *bin = bin.conj());
    bins
}
