//! A schedule and its stages.

use super::order::Order;
use crate::options::{Method, Sign};

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Schedule {
    pub size: usize,
    /// Of every twiddle factor and weight.
    pub exponent: Sign,
    pub decimation: Decimation,
    /// As the first stage needs it.
    pub input: Order,
    /// In the order in which they run.
    pub stages: Vec<StagePlan>,
    /// As the last stage leaves it.
    pub output: Order,
}

/// Where a butterfly has its twiddle factors.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Decimation {
    /// On its inputs.
    Time,
    /// On its outputs.
    Frequency,
}

/// One stage. The array is cut into blocks, and each block has `gap` butterflies side by side.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct StagePlan {
    /// From 1.
    pub number: usize,
    /// The legs of each butterfly.
    pub radix: usize,
    /// The length of each block.
    pub size: usize,
    /// The distance between a butterfly's legs.
    pub gap: usize,
    pub twiddles: Twiddles,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Twiddles {
    /// Leg q of a block's butterfly j has the power q·j of the root whose order is the block's length.
    ByOffset,
    /// The same, but that the two middle outputs of four change places. That leaves the end in bit-reversed order.
    Crossed,
    /// All the butterflies of a block have one factor, a power of the root of this `order`.
    ByBlock { order: usize, zetas: Vec<Zeta> },
    /// Those of split radix, as powers of the root of this `order`. A top leg may have one too.
    Split { order: usize, blocks: usize },
}

/// The twiddle factor of one block, in a standard that has a table of them.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Zeta {
    pub power: usize,
    /// The entry of the table that the standard reads for it.
    pub entry: usize,
    /// The power at that entry. In an inverse it is that of minus the factor.
    pub entry_power: usize,
}

impl Schedule {
    /// Cooley and Tukey's FFT with these `radices`, from the stage with the smallest blocks to that with the largest.
    /// By decimation in frequency it is the same, backwards.
    pub(super) fn with_radices(radices: Vec<usize>, decimation: Decimation, method: Method) -> Self {
        let mut size = 1;
        let grown = |&radix: &usize| {
            size *= radix;
            (radix, size)
        };
        let mut blocks: Vec<_> = radices.iter().map(grown).collect();
        let (mut input, mut output) = (Order::reversing(radices), Order::Natural);
        if decimation == Decimation::Frequency {
            blocks.reverse();
            (input, output) = (output, input);
        }
        let stage = |(number, (radix, size))| StagePlan {
            number,
            radix,
            size,
            gap: size / radix,
            twiddles: Twiddles::ByOffset,
        };
        let stages = (1..).zip(blocks).map(stage).collect();
        Self { size, exponent: method.exponent(), decimation, input, stages, output }
    }

    /// The definition, as one butterfly with a leg for each value.
    pub(super) fn unsplit(size: usize, method: Method) -> Self {
        let radices = if size > 1 { vec![size] } else { Vec::new() };
        Self { input: Order::Natural, ..Self::with_radices(radices, Decimation::Time, method) }
    }

    pub fn is_dif(&self) -> bool {
        self.decimation == Decimation::Frequency
    }

    /// The order of whichever end is not in the natural one.
    pub fn scrambled(&self) -> &Order {
        if self.input == Order::Natural { &self.output } else { &self.input }
    }

    pub fn reorders(&self) -> bool {
        *self.scrambled() != Order::Natural
    }

    /// Where the reordering, before the stages or after them, takes the value at `from`.
    pub fn destination(&self, from: usize) -> usize {
        self.output.index_at(self.input.position_of(from))
    }

    pub fn is_radix_two(&self) -> bool {
        self.stages.iter().all(|stage| stage.radix == 2)
    }

    pub fn radices(&self) -> Vec<usize> {
        self.stages.iter().map(|stage| stage.radix).collect()
    }
}

impl StagePlan {
    /// The order of the root that its twiddle factors are powers of.
    pub fn root_order(&self) -> usize {
        match self.twiddles {
            Twiddles::ByOffset | Twiddles::Crossed => self.size,
            Twiddles::ByBlock { order, .. } | Twiddles::Split { order, .. } => order,
        }
    }

    /// The power that is the twiddle factor of the leg at this `index` of the work array.
    pub fn power(&self, index: usize) -> usize {
        let leg = index % self.size / self.gap;
        match &self.twiddles {
            Twiddles::ByOffset | Twiddles::Crossed => self.output_at(leg) * (index % self.gap),
            Twiddles::ByBlock { zetas, .. } => leg * zetas[index / self.size].power,
            Twiddles::Split { .. } if self.joins_quarters(index) => (2 * leg + 1) * (index % self.gap),
            Twiddles::Split { order, .. } => leg * (2 * (index % self.gap) / self.gap) * order / 4,
        }
    }

    /// Which output of a butterfly's small DFT goes to this `leg`.
    pub fn output_at(&self, leg: usize) -> usize {
        if self.twiddles == Twiddles::Crossed { [0, 2, 1, 3][leg] } else { leg }
    }

    /// The index of each butterfly's top leg, in an array of this `length`.
    pub fn tops(&self, length: usize) -> impl Iterator<Item = usize> + use<> {
        let gap = self.gap;
        (0..length).step_by(self.size).flat_map(move |start| start..start + gap)
    }

    /// The indices of the butterfly that starts at `top`.
    pub fn legs(&self, top: usize) -> impl Iterator<Item = usize> + use<> {
        (top..).step_by(self.gap).take(self.radix)
    }

    /// In split radix, whether the block at this `index` is the first step of an L. That is the second half of each
    /// block that is not one itself.
    pub fn joins_quarters(&self, index: usize) -> bool {
        matches!(self.twiddles, Twiddles::Split { .. }) && (index / self.size).trailing_ones() % 2 == 1
    }

    /// Whether the leg at this `index` is multiplied by a twiddle factor, even if that is 1.
    pub fn is_turned(&self, index: usize) -> bool {
        match self.twiddles {
            Twiddles::Split { .. } => self.joins_quarters(index) || self.power(index) > 0,
            _ => index % self.size >= self.gap,
        }
    }

    /// The powers that it multiplies by, up to the place from which they repeat.
    pub fn powers(&self) -> impl Iterator<Item = usize> {
        // A quarter turn between the two steps of an L is a weight, as it is in a butterfly of four legs.
        let is_split = matches!(self.twiddles, Twiddles::Split { .. });
        let counts = move |&index: &usize| if is_split { self.joins_quarters(index) } else { self.is_turned(index) };
        (0..self.period()).filter(counts).map(|index| self.power(index))
    }

    /// That place.
    pub fn period(&self) -> usize {
        match &self.twiddles {
            Twiddles::ByOffset | Twiddles::Crossed => self.size,
            Twiddles::ByBlock { zetas, .. } => self.size * zetas.len(),
            Twiddles::Split { blocks, .. } => self.size * blocks,
        }
    }

    pub fn zetas(&self) -> &[Zeta] {
        if let Twiddles::ByBlock { zetas, .. } = &self.twiddles { zetas } else { &[] }
    }
}
