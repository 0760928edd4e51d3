//! The view of one transform: its reordering, stages and butterflies.

use serde::Serialize;

use super::{Array, Lens, Num};
use crate::options::{Algorithm, Detail, Sign};
use crate::trace::event::{self, StageStart};
use crate::trace::{self, Letters, Run};

/// A butterfly with more legs than this has only one of its sums worked, short of full detail.
const MOST_LEGS_IN_BRIEF: usize = 5;

#[derive(Serialize)]
pub(super) struct Transform {
    id: &'static str,
    letters: Letters,
    algorithm: Algorithm,
    inverse: bool,
    exponent: Sign,
    radices: Vec<usize>,
    radix_two: bool,
    direct: bool,
    reorder: Option<Reorder>,
    stages: Vec<Stage>,
    scale: Option<Scale>,
    output: Array,
}

#[derive(Serialize)]
struct Reorder {
    step: usize,
    passes: Vec<Pass>,
    order: Vec<usize>,
    moves: Vec<Move>,
    omitted: usize,
    after: Array,
}

#[derive(Serialize)]
struct Pass {
    number: usize,
    radix: usize,
    groups: Vec<Vec<usize>>,
}

#[derive(Serialize)]
struct Move {
    from: usize,
    to: usize,
    from_digits: String,
    to_digits: String,
    value: Num,
}

#[derive(Serialize)]
struct Stage {
    number: usize,
    step: usize,
    radix: usize,
    size: usize,
    gap: usize,
    block_count: usize,
    butterfly_count: usize,
    roots: Vec<Num>,
    /// The butterflies to work out: all of them, or one as an example.
    blocks: Vec<Block>,
    /// The butterflies of a compact table.
    rows: Vec<Butterfly>,
    after: Array,
}

#[derive(Serialize)]
struct Block {
    parts: Vec<Part>,
    butterflies: Vec<Butterfly>,
}

#[derive(Serialize)]
struct Part {
    first: usize,
    last: usize,
}

#[derive(Serialize)]
struct Butterfly {
    offset: usize,
    legs: Vec<Leg>,
    sums: Vec<Sum>,
}

#[derive(Serialize)]
struct Leg {
    index: usize,
    power: usize,
    half_turns: usize,
    twiddle: Num,
    input: Num,
    middle: Num,
    output: Num,
}

/// The small DFT for one leg: which of the stage's roots weighs each leg.
#[derive(Serialize)]
struct Sum {
    leg: usize,
    powers: Vec<usize>,
}

#[derive(Serialize)]
struct Scale {
    step: usize,
    factor: Num,
    rows: Vec<Scaled>,
    after: Array,
}

#[derive(Serialize)]
struct Scaled {
    index: usize,
    before: Num,
    after: Num,
}

/// `steps` says whether the page shows them. They are nearly all of the view's cost.
pub(super) fn view(run: &Run<'_>, steps: bool, lens: Lens<'_>) -> Transform {
    let radices: Vec<_> = run.stages.iter().map(|stage| stage.start.radix).collect();
    let direct = matches!(radices[..], [prime] if prime > 2);
    let reorder_steps = usize::from(!direct);
    let first_stage_step = if run.is_dif() { 1 } else { 1 + reorder_steps };
    let stages =
        run.stages.iter().filter(|_| steps).zip(first_stage_step..).map(|(each, step)| stage(each, step, lens));
    let unscaled = if run.is_dif() { run.reordered } else { run.array_after(radices.len()) };
    Transform {
        id: run.letters.id,
        letters: run.letters,
        algorithm: run.start.algorithm,
        inverse: run.is_inverse(),
        exponent: run.start.exponent,
        radix_two: run.size().is_power_of_two(),
        direct,
        reorder: (steps && !direct).then(|| reorder(run, &radices, lens)),
        stages: stages.collect(),
        scale: run.scale.map(|scale| Scale {
            step: radices.len() + reorder_steps + 1,
            factor: lens.for_size_of(scale.factor.re()).number(&scale.factor),
            rows: (lens.shown(unscaled).iter().zip(&scale.values).enumerate())
                .map(|(index, (before, after))| Scaled {
                    index,
                    before: lens.number(before),
                    after: lens.number(after),
                })
                .collect(),
            after: lens.array(&scale.values),
        }),
        output: lens.array(run.output),
        radices,
    }
}

fn reorder(run: &Run<'_>, radices: &[usize], lens: Lens<'_>) -> Reorder {
    let separator = if run.size().is_power_of_two() { "" } else { " " };
    let moved = |step: &&event::Move| {
        let mut rest = step.from;
        let mut digits: Vec<_> = radices
            .iter()
            .rev()
            .map(|radix| {
                let digit = rest % radix;
                rest /= radix;
                digit.to_string()
            })
            .collect();
        digits.resize(digits.len().max(1), "0".to_owned());
        let to_digits = digits.join(separator);
        digits.reverse();
        Move {
            from: step.from,
            to: step.to,
            from_digits: digits.join(separator),
            to_digits,
            value: lens.number(&step.value),
        }
    };
    let pass = |pass: &&event::Pass| Pass {
        number: pass.pass,
        radix: pass.radix,
        groups: pass.groups().filter(|_| lens.detail != Detail::Summary).map(<[usize]>::to_vec).collect(),
    };
    let moves: Vec<_> = lens.shown(&run.moves).iter().map(moved).collect();
    Reorder {
        step: if run.is_dif() { radices.len() + 1 } else { 1 },
        passes: run.passes.iter().map(pass).collect(),
        order: lens.shown(&run.scrambled_order()).to_vec(),
        omitted: run.size() - moves.len(),
        moves,
        after: lens.array(run.reordered),
    }
}

fn stage(stage: &trace::Stage<'_>, step: usize, lens: Lens<'_>) -> Stage {
    let StageStart { stage: number, radix, size, gap, ref roots } = *stage.start;
    let worked_sums = match radix {
        2 => 0..0,
        _ if lens.detail == Detail::Full || radix <= MOST_LEGS_IN_BRIEF => 0..radix,
        _ => 1..2,
    };
    let block = |butterflies: &[&event::Butterfly]| {
        let start = butterflies[0].legs[0].index - butterflies[0].offset;
        let sums = || {
            worked_sums
                .clone()
                .map(|leg| Sum { leg, powers: (0..radix).map(|from| from * leg % radix).collect() })
                .collect()
        };
        Block {
            parts: (0..radix).map(|leg| Part { first: start + leg * gap, last: start + (leg + 1) * gap - 1 }).collect(),
            butterflies: butterflies.iter().map(|each| Butterfly { sums: sums(), ..butterfly(each, lens) }).collect(),
        }
    };
    // A quarter of the way along, the twiddle factor is as far from trivial as it gets.
    let example = gap.div_ceil(4) % gap;
    let blocks = match lens.detail {
        Detail::Full => stage.butterflies.chunks(gap).map(block).collect(),
        Detail::Compact if radix == 2 => Vec::new(),
        _ => vec![block(&stage.butterflies[example..=example])],
    };
    Stage {
        number,
        step,
        radix,
        size,
        gap,
        block_count: stage.butterflies.len() / gap,
        butterfly_count: stage.butterflies.len(),
        roots: roots.iter().map(|root| lens.unscaled().number(root)).collect(),
        blocks,
        rows: stage
            .butterflies
            .iter()
            .filter(|_| lens.detail == Detail::Compact)
            .map(|each| butterfly(each, lens))
            .collect(),
        after: lens.array(stage.after),
    }
}

fn butterfly(butterfly: &event::Butterfly, lens: Lens<'_>) -> Butterfly {
    let leg = |(place, leg): (usize, &event::Leg)| Leg {
        index: leg.index,
        power: place * butterfly.offset,
        half_turns: 2 * place * butterfly.offset,
        twiddle: lens.unscaled().number(&leg.twiddle),
        input: lens.number(&leg.input),
        middle: lens.number(&leg.middle),
        output: lens.number(&leg.output),
    };
    Butterfly { offset: butterfly.offset, legs: butterfly.legs.iter().enumerate().map(leg).collect(), sums: Vec::new() }
}
