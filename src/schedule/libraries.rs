//! The stages that libraries take in fixed point.

use super::order::{Order, bits_reversed};
use super::stage::{Decimation, Schedule, StagePlan, Twiddles, Zeta};
use crate::number::prime_factors;
use crate::options::{Maker, Method};

pub(super) fn schedule(size: usize, maker: Maker, method: Method) -> Schedule {
    let bits = size.trailing_zeros();
    let (fours, two) = (vec![4; bits as usize / 2], vec![2; bits as usize % 2]);
    match maker {
        Maker::Cmsis => {
            let mut schedule = Schedule::with_radices([fours, two].concat(), Decimation::Frequency, method);
            schedule.stages.iter_mut().filter(|stage| stage.radix == 4).for_each(|it| it.twiddles = Twiddles::Crossed);
            Schedule { output: Order::BitReversed(bits), ..schedule }
        }
        Maker::Kiss => {
            // Even a single value has a stage, which divides it by 1.
            let odd = if size == 1 { vec![1] } else { prime_factors(size >> bits) };
            Schedule::with_radices([fours, two, odd].concat().into_iter().rev().collect(), Decimation::Time, method)
        }
        Maker::FixFft => Schedule::with_radices(vec![2; bits as usize], Decimation::Time, method),
        Maker::Esp => Schedule {
            size,
            exponent: method.exponent(),
            decimation: Decimation::Time,
            input: Order::Natural,
            stages: (1..=bits as usize).map(|number| with_one_factor_a_block(size, number)).collect(),
            output: Order::BitReversed(bits),
        },
    }
}

fn with_one_factor_a_block(size: usize, number: usize) -> StagePlan {
    let blocks = 1 << (number - 1);
    let zeta = |entry: usize| {
        let power = bits_reversed(entry, size.ilog2() - 1);
        Zeta { power, entry, entry_power: power }
    };
    let twiddles = Twiddles::ByBlock { order: size, zetas: (0..blocks).map(zeta).collect() };
    StagePlan { number, radix: 2, size: size / blocks, gap: size / blocks / 2, twiddles }
}
