//! The engine's record of its work, and the only source of numbers for everything after it.

mod array;
mod blocks;
mod chain;
mod derived;
mod dft;
pub mod event;
mod fixed;
mod json;
mod log;
mod matrix;
mod operand;
mod piece;
mod plan;
mod rerun;
mod role;
mod run;
mod sums;
mod work;
mod worked;

use std::convert::Infallible;

pub(crate) use array::SharedArray;
pub(crate) use blocks::{BlockConvolution, BlockReason, BlockTransforms, Segmenting};
pub(crate) use chain::{Action, Chain, Goal, Step};
pub(crate) use derived::{Derived, Replay, WorkedSum, WorkedTerm};
pub(crate) use dft::{BlockWork, Bluestein, Dft, Twisted};
use event::Event;
pub(crate) use fixed::{Accuracy, FixedStep, FixedWork, Move};
pub(crate) use json::{FoundPeak, Parts};
pub(crate) use matrix::{MatrixTransform, WorkedLine};
pub(crate) use operand::{Centring, Operand, Preparation, Taper};
pub(crate) use piece::{Line, LinePart, Piece, UNIT};
pub(crate) use plan::Plan;
pub(crate) use rerun::{NumberSystem, Rerun};
pub(crate) use role::{Letters, Role, Side, Symbol};
pub(crate) use run::{GLIMPSE, Run, Stage, StageRecord};
pub(crate) use sums::{Crossing, Named, Sums};
pub(crate) use work::{Convolution, Family, Work};

use crate::error::Error;
use crate::number::{ModularArithmetic, Number};
use crate::options::{Model, Shape, Spec, Style};
use crate::schedule::sums::{Checks, Rule};
use crate::spell::{Alphabet, Speller};

/// Every step of a transform or a convolution, as [`trace`](crate::trace()) records it.
#[derive(Debug, Clone, PartialEq)]
pub struct Trace {
    pub(crate) spec: Spec,
    pub(crate) signal: Operand,
    /// The second signal of a convolution, a correlation or a pair, or the listed one of a property.
    pub(crate) filter: Option<Operand>,
    pub(crate) work: Work,
    pub(crate) numbers: NumberSystem,
    /// The arithmetic of a number-theoretic transform.
    pub(crate) modular: Option<ModularArithmetic>,
    /// How many of the closing transform's outputs are the answer.
    pub(crate) length: usize,
    pub(crate) warnings: Vec<Error>,
    pub(crate) events: Derived<Event>,
}

impl Trace {
    /// The signal as it is transformed: after any removal of its mean, window and padding.
    pub fn input(&self) -> &[Number] {
        &self.signal.values
    }

    /// The steps, in order. They are worked out on the first call, and take about 150 bytes for each sample and stage.
    pub fn events(&self) -> &[Event] {
        self.events.get_or(|| {
            let mut events = Vec::new();
            let Ok(()) = self.log::<Infallible>(&mut |event| {
                events.push(event);
                Ok(())
            });
            events
        })
    }

    /// The answer, in natural order or in that of its scheme. A matrix goes row by row.
    pub fn output(&self) -> &[Number] {
        match &self.work {
            Work::Blocks(parts) => &parts.output,
            Work::Matrix(parts) => &parts.output,
            Work::Chain(chain) => &chain.output,
            Work::Fixed(parts) => &parts.output,
            Work::Transform(dft) => dft.output(),
            Work::Convolution(parts) => &parts.product.output()[..self.length],
        }
    }

    /// The rows and the columns of the input and the output, if they are matrices.
    ///
    /// ```
    /// let options = fftwalk::Options::from_pairs([("matrix", "true")])?;
    /// let trace = fftwalk::trace(&fftwalk::Signal::from_text("[1 2 3; 3 4 5]", &options)?, &options.transform)?;
    /// assert_eq!((trace.shape(), trace.output()[3].re()), (Some((2, 3)), -6.0));
    /// # Ok::<(), fftwalk::Error>(())
    /// ```
    pub fn shape(&self) -> Option<(usize, usize)> {
        if let Work::Matrix(parts) = &self.work { Some((parts.extent.rows, parts.extent.columns)) } else { None }
    }

    /// Samples per second, where the signal's file gives them.
    ///
    /// ```
    /// let signal = "time (ms), volts\n0, 1.5\n2, 0.5\n4, -1".parse()?;
    /// assert_eq!(fftwalk::trace(&signal, &Default::default())?.sample_rate(), Some(500.0));
    /// # Ok::<(), fftwalk::Error>(())
    /// ```
    pub fn sample_rate(&self) -> Option<f64> {
        self.signal.provenance.rate.as_ref().map(|rate| rate.hertz)
    }

    /// Doubts about the text of a second signal, such as [`Transform::convolve`](crate::Transform::convolve), which
    /// was read all the same.
    pub fn warnings(&self) -> impl Iterator<Item = String> {
        self.warnings.iter().map(Error::as_warning)
    }

    /// The length of each transform. For a matrix, the least multiple of its two.
    pub(crate) fn size(&self) -> usize {
        self.shape().map_or(self.work.plan().size, |(rows, columns)| num_integer::lcm(rows, columns))
    }

    /// None for one transform or convolution of complex numbers.
    pub(crate) fn family(&self) -> Option<Family> {
        match &self.work {
            Work::Blocks(_) => Some(Family::Overlap),
            Work::Matrix(_) => Some(Family::Matrix),
            Work::Chain(_) => Some(Family::Chain),
            Work::Fixed(_) => Some(Family::Fixed),
            _ => self.spec.domain.has_modulus().then_some(Family::Ntt),
        }
    }

    /// What a page calls the signal and the answer.
    pub(crate) fn letters(&self) -> [Letters; 2] {
        let (direction, alphabet) = (self.work.plan().method.direction, self.alphabet());
        match self.work.chain() {
            Some(chain) => {
                let Symbol { role, side } = chain.arrays[chain.results[0]].symbol;
                let last = role.on(side.other()).letters(alphabet);
                let output_index = if chain.goal == Goal::Correlation { "l" } else { last.output_index };
                [chain.arrays[0].symbol.letters(alphabet), Letters { output_index, ..last }]
            }
            None if self.is_convolution() => {
                [Role::Signal.letters(event::Direction::Forward, alphabet), Role::Product.letters(direction, alphabet)]
            }
            None => [Role::Whole.letters(direction, alphabet); 2],
        }
    }

    /// The signals keep the letters that they were typed with, where they can.
    pub(crate) fn alphabet(&self) -> Alphabet {
        let [signal, second] = [Some(&self.signal), self.filter.as_ref()].map(|operand| operand?.provenance.letter);
        let second = second.or_else(|| self.work.chain()?.formula.as_ref()?.1);
        let usual = match self.spec.shape {
            Shape::Correlation { .. } | Shape::Pair { .. } | Shape::Property { .. } => ["yghb", "rsabp"],
            _ => ["hgb", "yzsab"],
        };
        Alphabet::choose([signal, second], usual, &self.reserved_letters())
    }

    /// Whether some of the work is plain sums, and not only FFTs.
    pub(crate) fn has_sums(&self) -> bool {
        self.work.chain().is_some() || self.spec.method.algorithm.is_by_definition()
    }

    /// The one signal and its whole spectrum, where the work has those. In a convolution they are the result's.
    pub(crate) fn sides(&self) -> Option<[(Symbol, &[Number]); 2]> {
        let (role, (signal, spectrum)) = match &self.work {
            Work::Chain(chain) => (Role::Whole, chain.sides.as_ref().map(|[time, frequency]| (&**time, &**frequency))?),
            _ if self.family().is_some() => return None,
            work => work.closing().map(|dft| (dft.role(), dft.signal_and_spectrum()))?,
        };
        Some([(role.on(Side::Time), signal), (role.on(Side::Frequency), spectrum)])
    }

    /// The input whose transform has checks, if the work is about one list of complex numbers.
    pub(crate) fn checked_input(&self) -> Option<Named> {
        let symbol = Role::Whole.on(Side::before(self.spec.method.direction));
        match (&self.work, &self.spec.shape) {
            (Work::Transform(_), _) if self.modular.is_none() => {
                Some(Named { symbol, values: self.signal.values.clone() })
            }
            (Work::Chain(chain), Shape::Outputs(..) | Shape::Completion { .. }) => Some(chain.whole_input().clone()),
            _ => None,
        }
    }

    /// What that input tells of its transform.
    pub(crate) fn checks(&self) -> Option<Sums> {
        let (input, method) = (self.checked_input()?, self.spec.method);
        let rule = Rule::Checks(Checks { size: input.values.len(), divisions: method.root_divisions() });
        let symbol = Role::Whole.on(input.symbol.side.other());
        Some(self.numbers.0.clone().sums(rule, method.sign, vec![input], symbol))
    }

    /// The letters that a page about this work needs for other things, in either case.
    pub(crate) fn reserved_letters(&self) -> String {
        let uses_step = |operand: &Operand| operand.provenance.formula.as_ref().is_some_and(|expr| expr.uses_step());
        let goal = self.work.chain().map(|chain| chain.goal);
        let needs = [
            ("eijklmnow", true),
            ("cfgrz", self.work.transforms().iter().any(|dft| dft.bluestein().is_some())),
            ("uv", matches!(self.work, Work::Blocks(_))),
            ("guv", matches!(self.work, Work::Matrix(_))),
            ("qt", self.spec.domain.has_modulus()),
            ("uvz", matches!(self.work.closing(), Some(Dft::Twisted(_)))),
            (
                "z",
                matches!(goal, Some(Goal::Pair | Goal::Real)) || self.spec.domain.model().is_some_and(Model::is_real),
            ),
            ("v", goal == Some(Goal::Goertzel)),
            ("c", matches!(goal, Some(Goal::Convolution | Goal::Correlation))),
            ("t", self.operands().any(|operand| operand.provenance.in_time.is_some())),
            ("u", self.operands().any(uses_step)),
        ];
        needs.into_iter().filter_map(|(letters, applies)| applies.then_some(letters)).collect()
    }

    pub(crate) fn operands(&self) -> impl Iterator<Item = &Operand> + Clone {
        [&self.signal].into_iter().chain(&self.filter)
    }

    pub(crate) fn speller(&self, style: &Style) -> Speller {
        let arrays = self.operands().map(|operand| &*operand.values).chain([self.output()]);
        Speller::new(arrays, self.spec.domain, self.alphabet(), style)
    }

    pub(crate) fn is_convolution(&self) -> bool {
        self.spec.shape.convolution().is_some()
    }
}
