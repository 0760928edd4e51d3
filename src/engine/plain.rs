//! Transforms of which nobody reads the steps.

use num_complex::Complex64;

use super::kernel::Kernel;
use crate::number::{DiscArithmetic, Float, Ring};
use crate::options::{Algorithm, Transform};
use crate::parallel;
use crate::trace::Plan;

/// Runs the first `count` stages of a plan on `work`, in any numbers.
pub(crate) fn run_stages<R: Ring>(numbers: &R, plan: &Plan, count: usize, work: &mut [R::Value]) {
    plan.stages().into_iter().take(count).for_each(|stage| Kernel::new(numbers, plan, stage).apply(work));
}

/// The DFT of the samples at 0, 1, 2, … below `size`, which is a power of two.
pub(crate) fn plain_fft(size: usize, sample: impl Fn(usize) -> Complex64 + Sync) -> Vec<Complex64> {
    let plan = Plan::new(size, &Transform { algorithm: Algorithm::Dif, ..Transform::default() });
    let mut work = parallel::tabulate(size, |n| Float::from(sample(n)).into());
    run_stages(&DiscArithmetic, &plan, plan.stage_count(), &mut work);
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
