//! The steps of a transform in fixed point, with their integer arithmetic.

use serde::Serialize;

use super::{Speaker, decibels};
use crate::engine::fixed;
use crate::number::Wide;
use crate::options::Detail;
use crate::page::view::ArrayView;
use crate::trace::{FixedWork, Line, LinePart, Move, Piece};

#[derive(Serialize)]
pub(super) struct StepView {
    number: usize,
    #[serde(flatten)]
    kind: Move,
    computes: bool,
    /// Of a stage's butterflies.
    radix: Option<usize>,
    gap: Option<usize>,
    /// What it divides by, and what it and the steps before it do.
    own_divisor: u64,
    divisor: u64,
    overflows: usize,
    decibels: Option<String>,
    is_exact: bool,
    /// The start of the order that a reordering takes its values in.
    order: Vec<usize>,
    /// All of them, or one as an example.
    pieces: Vec<PieceView>,
    is_example: bool,
    after: ArrayView,
}

#[derive(Serialize)]
pub(super) struct PieceView {
    places: Vec<usize>,
    lines: Vec<LineView>,
    has_shift: bool,
}

#[derive(Serialize)]
pub(super) struct LineView {
    #[serde(flatten)]
    part: LinePart,
    name: String,
    formula: String,
    /// The two together.
    working: String,
    wide: Option<String>,
    dropped: Option<String>,
    unfit: Option<String>,
    value: String,
    /// What it stands for, unless it is a value on the way.
    fraction: Option<String>,
}

/// An order is listed up to this length.
const MOST_LISTED: usize = 32;

impl Speaker<'_> {
    /// `are_shown` says whether the page has the steps, or only their accuracy.
    pub(super) fn steps(self, work: &FixedWork, are_shown: bool) -> Vec<StepView> {
        let is_whole = are_shown && matches!(self.show.detail, Detail::Full | Detail::Solution);
        let (all, run) = (is_whole.then(|| fixed::pieces(work)), work.run());
        let view = |at: usize| {
            let step = &work.steps[at];
            let stage = if let Move::Stage(number) = step.kind { run.stage(number) } else { None };
            // One value shows all that there is to doubling.
            let all = all.as_ref().filter(|_| !matches!(step.kind, Move::Double | Move::Restore));
            let pieces = all.map_or(step.example.as_slice(), |all| &all[at]);
            let source = |place: usize| match step.kind {
                Move::Scramble => Some(run.schedule.input.index_at(place)),
                Move::Unscramble => Some(run.schedule.output.position_of(place)),
                _ => None,
            };
            let count = if are_shown { self.show.count(run.size()) } else { 0 };
            StepView {
                number: at + 1,
                kind: step.kind,
                computes: step.kind.computes(),
                radix: stage.map(|stage| stage.plan().radix),
                gap: stage.map(|stage| stage.plan().gap),
                own_divisor: work.own_divisor(at),
                divisor: step.divisor,
                overflows: step.overflows,
                decibels: decibels(step.accuracy),
                is_exact: step.accuracy.is_exact(),
                order: (0..count.min(MOST_LISTED)).filter_map(source).collect(),
                pieces: pieces.iter().map(|piece| self.piece(piece)).collect(),
                is_example: all.is_none(),
                after: match stage {
                    Some(stage) => self.show.array_from(&run.start_after(stage.plan().number, count), run.size()),
                    None => self.show.array(work.before(at + 1)),
                },
            }
        };
        (0..work.steps.len()).map(view).collect()
    }

    fn piece(self, Piece { places, lines }: &Piece) -> PieceView {
        let has_shift = lines.iter().any(|line| line.shift.is_some());
        PieceView { places: places.clone(), lines: lines.iter().map(|line| self.line(line)).collect(), has_shift }
    }

    pub(super) fn line(self, line: &Line) -> LineView {
        let (speller, Wide { re, im }) = (self.show.speller, line.value);
        let whole = |value: Wide| speller.whole(value).bare;
        LineView {
            part: line.part,
            name: line.name.clone(),
            formula: line.formula(speller),
            working: line.working(speller),
            wide: line.shift.map(|[wide, _]| whole(wide)),
            dropped: line.shift.map(|[_, dropped]| whole(dropped)),
            unfit: line.unfit.map(whole),
            value: whole(line.value),
            fraction: (line.part != LinePart::Between).then(|| self.fraction((re as f64, im as f64))),
        }
    }
}
