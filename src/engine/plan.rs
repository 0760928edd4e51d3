//! A transform's shape as data: its radices, their order and its direction.

use crate::number::prime_factors;
use crate::options::{Algorithm, Norm, Sign, Transform};
use crate::trace::event::{Direction, Pass};

#[derive(Debug, Clone)]
pub(crate) struct Plan {
    pub size: usize,
    /// From the stage with the smallest blocks to the stage with the largest.
    radices: Vec<usize>,
    pub algorithm: Algorithm,
    pub direction: Direction,
    sign: Sign,
    norm: Norm,
}

/// The shape of one stage.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Shape {
    pub stage: usize,
    pub radix: usize,
    pub size: usize,
}

impl Plan {
    pub fn new(size: usize, options: &Transform) -> Self {
        let direction = if options.inverse { Direction::Inverse } else { Direction::Forward };
        Self {
            size,
            radices: prime_factors(size),
            algorithm: options.algorithm,
            direction,
            sign: options.sign,
            norm: options.norm,
        }
    }

    /// The sign of the exponent in this transform's twiddle factors.
    pub fn exponent(&self) -> Sign {
        match self.direction {
            Direction::Forward => self.sign,
            Direction::Inverse => self.sign.opposite(),
        }
    }

    /// The output is divided by the square root of this, if it is scaled at all.
    pub fn squared_divisor(&self) -> Option<u64> {
        let size = self.size as u64;
        match (self.norm, self.direction) {
            (Norm::Ortho, _) => Some(size),
            (Norm::Backward, Direction::Inverse) | (Norm::Forward, Direction::Forward) => Some(size * size),
            _ => None,
        }
    }

    /// The stages in the order in which they run. DIF is DIT backwards.
    pub fn stages(&self) -> Vec<Shape> {
        let mut size = 1;
        let mut blocks: Vec<_> = self
            .radices
            .iter()
            .map(|&radix| {
                size *= radix;
                (radix, size)
            })
            .collect();
        if self.algorithm == Algorithm::Dif {
            blocks.reverse();
        }
        (1..).zip(blocks).map(|(stage, (radix, size))| Shape { stage, radix, size }).collect()
    }

    /// The passes that deal the indices out into groups, down to groups of one butterfly.
    pub fn passes(&self) -> Vec<Pass> {
        let mut order: Vec<_> = (0..self.size).collect();
        let mut group_size = self.size;
        (1..)
            .zip(self.radices.iter().skip(1).rev())
            .map(|(pass, &radix)| {
                let deal = |group: &'_ [usize]| -> Vec<usize> {
                    (0..radix).flat_map(|first| group[first..].iter().step_by(radix)).copied().collect()
                };
                order = order.chunks(group_size).flat_map(deal).collect();
                group_size /= radix;
                Pass { pass, radix, group_size, order: order.clone() }
            })
            .collect()
    }

    /// The index whose digits are those of `position`, read backwards.
    pub fn digit_reversed(&self, mut position: usize) -> usize {
        self.radices.iter().fold(0, |index, radix| {
            let digit = position % radix;
            position /= radix;
            index * radix + digit
        })
    }
}
