//! What a trace keeps of a transform in fixed point.

use std::sync::Arc;

use super::ideal::Ideal;
use super::machine::{Machine, Stepped};
use crate::engine::Progress;
use crate::number::{Arithmetic, FloatArithmetic, Number, Ring, Word, recorded};
use crate::options::{Maker, Model, Scaling, Textbook};
use crate::trace::{Derived, Dft, FixedStep, FixedWork, GLIMPSE, Move, Plan, Role, Run, SharedArray, StageRecord};

pub(super) fn work(model: Model, plan: Plan, input: Vec<Word>, progress: Progress<'_>) -> FixedWork {
    let (machine, mut ideal) = (Arc::new(Machine::new(model, plan)), Ideal::new(&input));
    let shared = |words: &[Word]| SharedArray::from(recorded(words));
    let (given, schedule) = (shared(&input), &machine.schedule);
    let (mut steps, mut records, mut sums) = (Vec::new(), Vec::new(), Vec::new());
    // Of the complex FFT.
    let (mut first, mut last) = (given.clone(), None);
    let end = machine.run(input, |kind, before, step| {
        ideal.step(kind, schedule);
        let piece = step.first_overflow.or_else(|| typical(&machine, kind, before));
        let after = (!matches!(kind, Move::Stage(_))).then(|| shared(&step.words));
        match (kind, &after, piece) {
            (Move::Pack | Move::Tangle, Some(after), _) => first = after.clone(),
            (Move::Untangle | Move::Restore | Move::Unpack, ..) => drop(last.get_or_insert_with(|| shared(before))),
            (Move::Stage(number), _, Some(top)) => {
                records.push(stage_record(&machine, number, top, before, step));
                let sum = |index| step.words[schedule.output.position_of(index)].into();
                sums = (0..schedule.size.min(GLIMPSE)).map(sum).collect();
                progress(schedule.stages.len());
            }
            _ => {}
        }
        steps.push(FixedStep {
            kind,
            after,
            divisor: step.divisor,
            overflows: step.overflows,
            accuracy: ideal.accuracy(&step.words, step.divisor),
            example: piece.map(|piece| machine.written_out(kind, step.shift, before, piece)),
        });
    });
    let output = shared(&end.words);
    let run = Run {
        role: if model.is_real() { Role::Packed } else { Role::Whole },
        plan: machine.plan,
        schedule: schedule.clone(),
        first_sums: if records.is_empty() { first.to_vec() } else { sums },
        input: first,
        output: last.unwrap_or_else(|| output.clone()),
        scale: steps.iter().any(|step| step.kind == Move::Double).then(|| Word::from(2).into()),
        records,
        replay: machine.clone(),
        reordered_input: Derived::default(),
    };
    let shifts = match model {
        Model::Textbook(Textbook { scaling: Scaling::Block, .. }) => Some(end.shift),
        // Forward it halves in every stage, and does not count them.
        _ if model.maker() == Some(Maker::FixFft) => Some(if plan.is_inverse() { end.shift } else { 0 }),
        _ => None,
    };
    let ideal = ideal.divided(end.divisor).map(Number::from).collect::<Vec<_>>().into();
    let (dft, divisor) = (Dft::CooleyTukey(run.into()), end.divisor);
    FixedWork { model, plan, fractions: None, input: given, dft, steps, output, ideal, divisor, shifts }
}

/// A piece whose twiddle factor is not trivial and whose values are not zero, as far as there is one.
fn typical(machine: &Machine, kind: Move, before: &[Word]) -> Option<usize> {
    let merit = |&piece: &usize| match kind {
        Move::Stage(number) => {
            let stage = machine.stage(number);
            let power = stage.power(piece + (stage.radix - 1) * stage.gap);
            let filled = stage.legs(piece).filter(|&at| before[at] != Word::ZERO).count();
            (filled.min(2), power > 0, !(4 * power).is_multiple_of(stage.root_order()))
        }
        _ => (usize::from(before[piece] != Word::ZERO), piece > 0, true),
    };
    machine.pieces(kind).into_iter().rev().max_by_key(merit)
}

fn stage_record(machine: &Machine, number: usize, top: usize, before: &[Word], step: &Stepped) -> StageRecord {
    let stage = machine.stage(number);
    let root = |power| FloatArithmetic.root(machine.schedule.exponent.turn(power, stage.radix), stage.radix);
    StageRecord {
        roots: (0..stage.radix).map(|power| FloatArithmetic.record(&root(power))).collect(),
        zetas: Vec::new(),
        example: machine.logged(stage, top, before, &step.words),
        glimpse: recorded(&step.words[..step.words.len().min(GLIMPSE)]),
        butterflies: Derived::default(),
        after: Derived::default(),
    }
}
