//! Fixed point. A model runs the stages of its schedule on words, with its own shifts and rounding.

mod cmsis;
mod esp;
mod fix_fft;
mod ideal;
mod input;
mod kiss;
mod machine;
mod pad;
mod record;
mod routine;
mod textbook;
mod trials;

use std::sync::Arc;

pub(crate) use input::{are_words, to_words};
pub(crate) use machine::MOST_LEGS_SHOWN;
use machine::Machine;
pub(crate) use trials::{headroom, round_trip};

use super::Progress;
use crate::error::Result;
use crate::number::{FloatArithmetic, Word, recorded, words};
use crate::options::{Method, Model, Spec};
use crate::schedule::Order;
use crate::signal::Samples;
use crate::trace::{Derived, FixedWork, NumberSystem, Operand, Piece, Plan, Preparation, Trace, Work};

pub(super) fn trace(
    samples: &Samples,
    spec: &Spec,
    model: Model,
    most: usize,
    progress: Progress<'_>,
) -> Result<Trace> {
    let plan = Plan::new(input::size(samples, spec, model, most)?, spec.method);
    let given = input::words(samples, spec, model)?;
    let mut padded = given.clone();
    padded.resize(if model.is_real() && plan.is_inverse() { plan.size / 2 + 1 } else { plan.size }, Word::ZERO);
    let fractions = || samples.values.iter().map(|&z| z.into()).collect::<Vec<_>>().into();
    let work = FixedWork {
        fractions: (!are_words(&samples.values, &samples.provenance)).then(fractions),
        ..record::work(model, plan, padded, progress)
    };
    let signal = Operand {
        values: work.input.clone(),
        given: given.len(),
        unknown: Vec::new(),
        preparation: Preparation { samples: recorded(&given).into(), centring: None, taper: None },
        provenance: samples.provenance.clone(),
    };
    Ok(Trace {
        spec: spec.clone(),
        signal,
        filter: None,
        numbers: NumberSystem(Arc::new(FloatArithmetic)),
        modular: None,
        length: work.output.len(),
        work: Work::Fixed(work.into()),
        warnings: Vec::new(),
        events: Derived::default(),
    })
}

/// What a model makes of these words, with or without its bit reversal. None if it does not take them.
pub(crate) fn output(model: Model, method: Method, input: &[Word], reorders: bool) -> Option<Vec<Word>> {
    let plan =
        Plan::new(if model.is_real() && method.is_inverse() { 2 * (input.len() - 1) } else { input.len() }, method);
    let is_real_input = model.is_real() && !plan.is_inverse();
    let fits = |word: &Word| {
        [word.re, word.im].iter().all(|part| (-model.one()..model.one()).contains(part))
            && (word.im == 0 || !is_real_input)
    };
    let takes =
        plan.size > 0 && model.next_size(plan.size) == Some(plan.size) && (model.has_inverse() || !plan.is_inverse());
    let mut machine =
        (takes && input::is_within_limit(plan) && input.iter().all(fits)).then(|| Machine::new(model, plan))?;
    if !reorders {
        (machine.schedule.input, machine.schedule.output) = (Order::Natural, Order::Natural);
    }
    Some(machine.run(input.to_vec(), |_, _, _| ()).words)
}

/// The arithmetic of every piece of every step.
pub(crate) fn pieces(work: &FixedWork) -> Vec<Vec<Piece>> {
    let (machine, mut all) = (Machine::new(work.model, work.plan), Vec::new());
    machine.run(words(&work.input), |kind, before, step| {
        let pieces = machine.pieces(kind).into_iter();
        all.push(pieces.map(|piece| machine.written_out(kind, step.shift, before, piece)).collect());
    });
    all
}
