//! Runs a model of fixed point over its schedule.

use super::cmsis::{Cmsis, CmsisReal};
use super::esp::Esp;
use super::fix_fft::FixFft;
use super::kiss::{Kiss, KissReal, Products};
use super::pad::Pad;
use super::routine::{RealPass, Routine, Site};
use super::textbook::TextbookFft;
use crate::number::{FloatArithmetic, Number, Word, paired, recorded, words};
use crate::options::{Maker, Model, Sign};
use crate::schedule::sums::Sum;
use crate::schedule::{Order, Schedule, StagePlan};
use crate::trace::event::{Butterfly, Leg};
use crate::trace::{Move, Piece, Plan, Replay, WorkedSum};

/// The arithmetic of a butterfly with more legs than this is not written down.
pub(crate) const MOST_LEGS_SHOWN: usize = 7;

pub(super) struct Machine {
    model: Model,
    /// Of the complex FFT.
    pub plan: Plan,
    pub schedule: Schedule,
    routine: Box<dyn Routine>,
    real: Option<Box<dyn RealPass>>,
}

/// What a step leaves.
#[derive(Default)]
pub(super) struct Stepped {
    pub words: Vec<Word>,
    /// What the steps so far divide by.
    pub divisor: u64,
    /// The bits that the values made a stage shift by.
    pub shift: u32,
    pub overflows: usize,
    /// The piece that has the first of them.
    pub first_overflow: Option<usize>,
}

impl Machine {
    /// The model has to take the `whole` transform's length.
    pub fn new(model: Model, whole: Plan) -> Self {
        let plan = Plan::new(if model.is_real() { whole.size / 2 } else { whole.size }, whole.method);
        let (schedule, bits) = (plan.schedule(), model.bits());
        let routine: Box<dyn Routine> = match model {
            Model::Textbook(settings) => Box::new(TextbookFft::new(settings, &schedule)),
            Model::Library(library) => match library.maker() {
                Maker::Cmsis => Box::new(Cmsis::new(library.complex(), &schedule)),
                Maker::Kiss => Box::new(Kiss::new(Products(bits - 1), &schedule)),
                Maker::FixFft => Box::new(FixFft::new(bits - 1, &schedule)),
                Maker::Esp => Box::new(Esp::new(&schedule)),
            },
        };
        let real: Option<Box<dyn RealPass>> = match model.maker() {
            _ if !model.is_real() => None,
            Some(Maker::Cmsis) => Some(Box::new(CmsisReal { size: whole.size, bits })),
            _ => Some(Box::new(KissReal { products: Products(bits - 1), half: plan.size })),
        };
        Self { model, plan, schedule, routine, real }
    }

    fn moves(&self) -> impl Iterator<Item = Move> {
        let Schedule { input, stages, output, .. } = &self.schedule;
        let (is_real, is_inverse, is_cmsis) = (self.real.is_some(), self.plan.is_inverse(), self.is_cmsis());
        let before =
            [(if is_inverse { Move::Tangle } else { Move::Pack }, is_real), (Move::Scramble, *input != Order::Natural)];
        let after = [
            (Move::Double, is_cmsis && stages[0].radix == 2),
            (Move::Unscramble, *output != Order::Natural),
            (Move::Restore, is_real && is_inverse && is_cmsis),
            (if is_inverse { Move::Unpack } else { Move::Untangle }, is_real),
        ];
        let all = before.into_iter().chain(stages.iter().map(|stage| (Move::Stage(stage.number), true))).chain(after);
        all.filter_map(|(kind, applies)| applies.then_some(kind))
    }

    fn is_cmsis(&self) -> bool {
        self.model.maker() == Some(Maker::Cmsis)
    }

    /// The last step's words, with all the overflows. `observe` sees each step, and the words before it.
    pub fn run(&self, input: Vec<Word>, mut observe: impl FnMut(Move, &[Word], &Stepped)) -> Stepped {
        self.moves().fold(Stepped { words: input, divisor: 1, ..Stepped::default() }, |before, kind| {
            let shift = self.shift(kind, &before.words);
            let divisor = match kind {
                Move::Stage(number) => before.divisor * self.routine.divisor(self.stage(number), shift),
                Move::Double | Move::Restore => before.divisor / 2,
                Move::Tangle if self.is_cmsis() => 4,
                Move::Tangle | Move::Untangle => 2 * before.divisor,
                _ => before.divisor,
            };
            let step = Stepped { divisor, ..self.step(kind, shift, &before.words) };
            observe(kind, &before.words, &step);
            Stepped { shift: before.shift + shift, overflows: before.overflows + step.overflows, ..step }
        })
    }

    pub fn stage(&self, number: usize) -> &StagePlan {
        &self.schedule.stages[number - 1]
    }

    pub fn shift(&self, kind: Move, before: &[Word]) -> u32 {
        let overflows = |shift: u32| self.step(kind, shift, before).overflows > 0;
        if let Move::Stage(_) = kind { self.routine.shift(before, &overflows) } else { 0 }
    }

    /// What a step does one at a time: butterflies by their top legs, or bins, or values.
    pub fn pieces(&self, kind: Move) -> Vec<usize> {
        match (kind, &self.real) {
            (Move::Stage(number), _) => self.stage(number).tops(self.plan.size).collect(),
            (Move::Tangle | Move::Untangle, Some(real)) => (0..real.pieces()).collect(),
            _ => (0..self.plan.size).filter(|_| kind.computes()).collect(),
        }
    }

    fn step(&self, kind: Move, shift: u32, before: &[Word]) -> Stepped {
        let words = match kind {
            Move::Pack => paired(before),
            Move::Unpack => before.iter().flat_map(|word| [word.re.into(), word.im.into()]).collect(),
            Move::Scramble => self.schedule.input.arrange(before),
            Move::Unscramble => self.schedule.output.restore(before),
            _ => vec![Word::ZERO; self.plan.size + usize::from(kind == Move::Untangle)],
        };
        let (pad, mut step) =
            (Pad::new(self.model.bits(), before, false), Stepped { words, shift, ..Stepped::default() });
        for piece in self.pieces(kind) {
            self.work(&pad, kind, shift, piece);
            pad.written.borrow_mut().drain(..).for_each(|(place, word)| step.words[place] = word);
            step.first_overflow = step.first_overflow.or((pad.overflows.get() > 0).then_some(piece));
        }
        Stepped { overflows: pad.overflows.get(), ..step }
    }

    fn work<'p>(&self, pad: &'p Pad<'p>, kind: Move, shift: u32, piece: usize) {
        let doubled = || pad.number(2.into()) * pad.read("a", piece);
        match (kind, &self.real) {
            (Move::Stage(number), _) => {
                self.routine.butterfly(pad, Site { stage: self.stage(number), top: piece, shift })
            }
            (Move::Tangle, Some(real)) => real.tangle(pad, piece),
            (Move::Untangle, Some(real)) => real.untangle(pad, piece),
            (Move::Double, _) => doubled().wrapped().write("y", piece),
            (Move::Restore, _) => doubled().saturated().write("y", piece),
            _ => {}
        }
    }

    /// One piece of a step, with its arithmetic written down.
    pub fn written_out(&self, kind: Move, shift: u32, before: &[Word], piece: usize) -> Piece {
        let is_long = matches!(kind, Move::Stage(number) if self.stage(number).radix > MOST_LEGS_SHOWN);
        let pad = Pad::new(self.model.bits(), before, !is_long);
        self.work(&pad, kind, shift, piece);
        pad.into_piece()
    }

    /// The butterfly at `top`, as the log has it. Its middle values are exact, with no shift.
    pub fn logged(&self, stage: &StagePlan, top: usize, before: &[Word], after: &[Word]) -> Butterfly {
        let quarter_turn = Word::new(0, if self.plan.is_inverse() { 1 } else { -1 });
        let weight =
            |from: usize, leg: usize| quarter_turn.powu((from * stage.output_at(leg) * 4 / stage.radix) as u32);
        let leg = |(leg, index): (usize, usize)| {
            let twiddle = self.routine.twiddle(stage, index);
            let middle = match self.schedule.is_dif() {
                true => stage.legs(top).enumerate().map(|(from, at)| weight(from, leg) * before[at]).sum(),
                false => twiddle * before[index],
            };
            let [twiddle, input, middle, output] = [twiddle, before[index], middle, after[index]].map(Number::from);
            Leg { index, twiddle, input, middle, output }
        };
        Butterfly { stage: stage.number, offset: top % stage.gap, legs: stage.legs(top).enumerate().map(leg).collect() }
    }

    fn advanced(&self, stage: &StagePlan, before: &[Word]) -> Vec<Word> {
        let kind = Move::Stage(stage.number);
        self.step(kind, self.shift(kind, before), before).words
    }
}

impl Replay for Machine {
    fn butterflies(&self, _: &Schedule, stage: &StagePlan, before: &[Number]) -> Vec<Butterfly> {
        let before = words(before);
        let after = self.advanced(stage, &before);
        stage.tops(before.len()).map(|top| self.logged(stage, top, &before, &after)).collect()
    }

    fn advance(&self, _: &Schedule, stages: &[StagePlan], before: &[Number]) -> Vec<Number> {
        recorded(&stages.iter().fold(words(before), |before, stage| self.advanced(stage, &before)))
    }

    /// Words have no plain sums of their own.
    fn work_out(&self, sum: &Sum, sign: Sign, sources: &[&[Number]], earlier: &[Number]) -> WorkedSum {
        FloatArithmetic.work_out(sum, sign, sources, earlier)
    }

    fn piece(&self, stage: &StagePlan, before: &[Number], top: usize) -> Option<Piece> {
        let (kind, before) = (Move::Stage(stage.number), words(before));
        Some(self.written_out(kind, self.shift(kind, &before), &before, top))
    }
}
