//! The signal-flow graph, drawn from the trace's butterflies.

use super::Artist;
use super::drawing::{Anchor, Canvas, DotRole, Drawing, Element, Genre, LineRole, NodeId, Pen, Steps, TextRole};
use super::graph_layout::{GraphLayout, INSET, MARGIN, StageColumns, StageNeeds, widest};
use super::label::Label;
use crate::limits;
use crate::number::Number;
use crate::options::Blank;
use crate::schedule::{Order, StagePlan};
use crate::spell::{Script, Speller, typographic};
use crate::trace::event::Butterfly;
use crate::trace::{FixedWork, Move, Run, Stage};
use crate::words::Words;

/// What stands at the nodes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Fill {
    Values,
    Structure,
    /// Room for a student's own values.
    Boxes,
    /// Values up to this stage, and then boxes. Each stage has room for both, so that nothing moves as more is shown.
    UpTo(usize),
}

/// The longest transform whose flow graph has a value at each node.
pub(crate) const MOST_WITH_VALUES: usize = 16;
/// The most legs of a butterfly whose weights are written out.
pub(crate) const MOST_WEIGHTS: usize = 5;

const NODE_RADIUS: f64 = 3.5;
const RING_RADIUS: f64 = 9.0;
const BOX_WIDTH: f64 = 84.0;
/// Of a box for a label.
const LABEL_BOX_WIDTH: f64 = 40.0;
/// An exact value with more characters than this is drawn in decimals.
const LONGEST_EXACT: usize = 22;

pub(super) fn fits(run: &Run) -> bool {
    (2..=limits::GRAPH_POINTS).contains(&run.size())
}

/// The `run` is one of the artist's trace.
pub(super) fn draw(artist: &Artist<'_>, run: &Run, fill: Fill, words: &Words) -> Drawing {
    let (speller, blanks) = (artist.speller, if fill == Fill::Boxes { &artist.blanks[..] } else { &[] });
    let indices: Vec<_> = (0..run.size()).collect();
    let [input_order, output_order] = &[&run.schedule.input, &run.schedule.output].map(|order| order.arrange(&indices));
    let names = |letter, order: &[usize], is_scrambled: bool| {
        let name = |index: &usize| Label::indexed(letter, &index.to_string(), speller.notation);
        (!(is_scrambled && blanks.contains(&Blank::Order))).then(|| order.iter().map(name).collect::<Vec<_>>())
    };
    let room = |names: &Option<Vec<Label>>| names.as_ref().map_or(LABEL_BOX_WIDTH, widest);
    let letters = run.letters(speller.alphabet);
    let inputs = names(letters.input, input_order, run.schedule.input != Order::Natural);
    let outputs = names(letters.output, output_order, run.schedule.input == Order::Natural);
    let row_height = match fill {
        Fill::Values => 48.0,
        Fill::Structure => 32.0,
        Fill::Boxes | Fill::UpTo(_) => 56.0,
    };
    let mut graph = Graph {
        run,
        fixed: artist.trace.work.fixed(),
        fill,
        shows_twiddles: !blanks.contains(&Blank::Twiddles),
        speller,
        words,
        canvas: Canvas::default(),
        layout: GraphLayout::new(row_height, room(&inputs)),
    };

    graph.side_labels(TextRole::Input, graph.layout.right - 10.0, Anchor::End, inputs.as_deref());
    for (row, value) in run.array_after(0).iter().enumerate() {
        graph.canvas.add(graph.node(NodeId { column: 0, row }, graph.layout.right, value, &[]));
    }
    run.stages().for_each(|stage| graph.stage(stage));
    let mut last = run.array_after(run.stage_count()).to_vec();
    if run.scale.is_some() {
        let scaled: Vec<_> = output_order.iter().map(|&index| run.output[index].clone()).collect();
        graph.scale(&last, &scaled);
        last = scaled;
    }
    let (start, end) = graph.layout.level(graph.room_for(&last) + INSET + 12.0);
    for row in 0..run.size() {
        let y = graph.layout.y(row);
        graph.canvas.line(LineRole::Wire(None), [Pen::Jump(start + NODE_RADIUS, y), Pen::ToX(end)]);
        graph.canvas.add(Element::Arrow { x: end, y });
    }
    graph.side_labels(TextRole::Output, end + 7.0, Anchor::Start, outputs.as_deref());
    let (width, height) = (end + 7.0 + room(&outputs) + MARGIN, graph.layout.y(run.size() - 1) + 34.0);
    graph.canvas.finish(if graph.fill.is_worked() { Genre::WorkedGraph } else { Genre::EmptyGraph }, width, height)
}

impl Fill {
    /// Whether the graph may tell each butterfly's arithmetic.
    fn is_worked(self) -> bool {
        matches!(self, Self::Values | Self::Structure)
    }
}

struct Graph<'a> {
    run: &'a Run,
    fixed: Option<&'a FixedWork>,
    fill: Fill,
    shows_twiddles: bool,
    speller: Speller,
    words: &'a Words,
    canvas: Canvas,
    layout: GraphLayout,
}

impl Graph<'_> {
    fn stage(&mut self, stage: Stage<'_>) {
        let start = stage.plan();
        let title = match self.divisor(start.number) {
            Some(divisor) => self.words.get("dividing-stage").replace("{divisor}", &divisor.to_string()),
            None => self.words.get("stage").to_owned(),
        };
        let title = Label::words(&title.replace("{number}", &start.number.to_string()));
        let highest = (0..start.period()).map(|index| start.power(index)).max().unwrap_or(0);
        let needs = StageNeeds {
            values: self.room_for(self.run.array_after(start.number - 1)),
            twiddles: match self.shows_twiddles {
                true => Label::twiddle(start.root_order(), highest, self.run.is_inverse()).width(),
                false => LABEL_BOX_WIDTH,
            },
            weights: widest(&(0..start.radix).filter_map(|leg| self.weights(start, leg)).collect::<Vec<_>>()),
            title: title.width() + 12.0,
            reach: (start.radix - 1) * start.gap,
        };
        let columns = self.layout.stage(&needs, self.run.is_dif());
        self.title(title, columns.from.max((columns.split - 8.0).min(columns.to - needs.title)), columns.to);
        for butterfly in stage.butterflies() {
            self.canvas.add(self.butterfly(stage, butterfly, columns));
        }
    }

    fn butterfly(&self, stage: Stage<'_>, butterfly: &Butterfly, columns: StageColumns) -> Element {
        let (column, rows) = (butterfly.stage, butterfly.legs.iter().map(|leg| leg.index).collect::<Vec<_>>());
        let StageColumns { from, split, join, weighed, to } = columns;
        let mut canvas = Canvas::default();
        for &row in &rows {
            // All the wires into one node are one path, which lights up as one.
            let wire = |&source: &usize| {
                [
                    Pen::Jump(from + NODE_RADIUS, self.layout.y(source)),
                    Pen::ToX(split),
                    Pen::To(join, self.layout.y(row)),
                ]
            };
            canvas.line(LineRole::Wire(Some(NodeId { column, row })), rows.iter().flat_map(wire).chain([Pen::ToX(to)]));
        }
        for (place, leg) in butterfly.legs.iter().enumerate() {
            let y = self.layout.y(leg.index);
            if stage.plan().is_turned(leg.index) {
                let (left, right) = if self.run.is_dif() { (weighed + 4.0, to) } else { (from, split) };
                let label =
                    Label::twiddle(stage.plan().root_order(), stage.plan().power(leg.index), self.run.is_inverse());
                let width = if self.shows_twiddles { label.width() } else { LABEL_BOX_WIDTH };
                let x = left.max(right - width - 6.0);
                match self.shows_twiddles {
                    true => canvas.text(TextRole::Twiddle, x, y + 19.0, Anchor::Start, label),
                    false => canvas.add(Element::Blank { x, y: y + 24.0, width, height: 19.0 }),
                }
                canvas.add(Element::Arrow { x: x + 14.0, y });
            }
            if place == 1 && rows.len() == 2 {
                canvas.text(TextRole::Minus, join - 5.0, y + 14.0, Anchor::End, Label::number("-1"));
            }
            if let Some(weights) = self.weights(stage.plan(), place) {
                canvas.text(TextRole::Twiddle, join + 6.0, y + 19.0, Anchor::Start, weights);
            }
            if join < to {
                canvas.dot(DotRole::Junction, join, y, 2.2);
            }
            canvas.add(self.node(NodeId { column, row: leg.index }, to, &leg.output, &rows));
        }
        let steps = self.fill.is_worked().then(|| Steps {
            heading: format!("{}stage-{column}-butterfly-{}", self.run.role.id(), rows[0]),
            lines: stage.worked(butterfly, self.speller).iter().map(|line| typographic(&line.to_string())).collect(),
        });
        Element::Butterfly { steps, elements: canvas.0 }
    }

    /// Those of the wires that meet at one `leg` of a butterfly with more than two.
    fn weights(&self, stage: &StagePlan, leg: usize) -> Option<Label> {
        let (radix, output) = (stage.radix, stage.output_at(leg));
        let powers = (0..radix).map(|from| from * output % radix);
        (3..=MOST_WEIGHTS).contains(&radix).then(|| Label::weights(radix, powers, self.run.is_inverse()))
    }

    /// What a stage in fixed point divides by. On an exercise that may be a part of the answer.
    fn divisor(&self, stage: usize) -> Option<u64> {
        let work = self.fixed.filter(|_| self.fill != Fill::Boxes)?;
        let at = work.steps.iter().position(|step| step.kind == Move::Stage(stage))?;
        Some(work.own_divisor(at)).filter(|&divisor| divisor > 1)
    }

    fn has_first_overflow(&self, id: NodeId) -> bool {
        let Some((step, piece)) = self.fixed.and_then(FixedWork::first_overflow) else { return false };
        let kind = if id.column > self.run.stage_count() { Move::Double } else { Move::Stage(id.column) };
        let is_shown = self.fill.is_worked() || matches!(self.fill, Fill::UpTo(stage) if id.column <= stage);
        is_shown && step.kind == kind && piece.overflowed().contains(&id.row)
    }

    fn scale(&mut self, before: &[Number], after: &[Number]) {
        let size = self.run.size();
        let is_root = self.run.plan.squared_divisor() == Some(size as u64);
        let label = match (self.fixed, &self.run.scale) {
            (Some(_), Some(factor)) => Label::number(&self.text(factor)),
            _ => Label::number(&format!("1/{}{size}", if is_root { "√" } else { "" })),
        };
        let title = Label::words(self.words.get("scale"));
        let width = label.width().max(title.width());
        let (start, end) = self.layout.level(self.room_for(before) + INSET + width + 16.0);
        self.title(title, end - width - 12.0, end);
        for (row, value) in after.iter().enumerate() {
            let (id, y) = (NodeId { column: self.run.stage_count() + 1, row }, self.layout.y(row));
            self.canvas.line(LineRole::Wire(Some(id)), [Pen::Jump(start + NODE_RADIUS, y), Pen::ToX(end)]);
            self.canvas.text(TextRole::Twiddle, end - 8.0, y + 17.0, Anchor::End, label.clone());
            self.canvas.add(Element::Arrow { x: end - 14.0, y });
            self.canvas.add(self.node(id, end, value, &[row]));
        }
    }

    /// `sources` are rows of the column before.
    fn node(&self, id: NodeId, x: f64, value: &Number, sources: &[usize]) -> Element {
        let y = self.layout.y(id.row);
        let mut canvas = Canvas::default();
        if self.has_first_overflow(id) {
            [RING_RADIUS, RING_RADIUS - 2.5].into_iter().for_each(|radius| canvas.dot(DotRole::Hollow, x, y, radius));
        }
        canvas.dot(DotRole::Node, x, y, NODE_RADIUS);
        let blank = Element::Blank { x: x + INSET, y: y - 5.0, width: BOX_WIDTH, height: 24.0 };
        match self.fill {
            Fill::Structure => {}
            Fill::Boxes => canvas.add(blank),
            Fill::UpTo(stage) if id.column > stage => canvas.add(blank),
            Fill::Values | Fill::UpTo(_) => {
                canvas.text(TextRole::Value, x + INSET, y - 7.0, Anchor::Start, Label::number(&self.text(value)));
            }
        }
        Element::Node {
            id,
            sources: sources.iter().map(|&row| NodeId { column: id.column - 1, row }).collect(),
            value: (self.fill == Fill::Structure).then(|| typographic(&self.text(value))),
            elements: canvas.0,
        }
    }

    fn text(&self, value: &Number) -> String {
        let text = self.speller.spell(value, Script::Text).bare;
        if value.exact().is_some() && text.chars().count() > LONGEST_EXACT {
            format!("≈ {}", self.speller.decimal(value.float(), Script::Text).bare)
        } else {
            text
        }
    }

    fn room_for(&self, values: &[Number]) -> f64 {
        let widths = values.iter().map(|value| Label::number(&self.text(value)).width());
        match self.fill {
            Fill::Values => widths.fold(0.0, f64::max),
            Fill::UpTo(_) => widths.fold(BOX_WIDTH, f64::max),
            Fill::Boxes => BOX_WIDTH,
            Fill::Structure => 0.0,
        }
    }

    fn title(&mut self, title: Label, left: f64, right: f64) {
        self.canvas.text(TextRole::Stage, left.midpoint(right), 19.0, Anchor::Middle, title);
        self.canvas.add(Element::Bracket { left: left + 2.0, right: right - 2.0, y: 30.0 });
    }

    /// With no `labels`, each row gets a box for its own.
    fn side_labels(&mut self, role: TextRole, x: f64, anchor: Anchor, labels: Option<&[Label]>) {
        for row in 0..self.run.size() {
            let (y, width) = (self.layout.y(row), LABEL_BOX_WIDTH);
            match (labels, anchor) {
                (Some(labels), _) => self.canvas.text(role, x, y + 4.0, anchor, labels[row].clone()),
                (None, Anchor::End) => {
                    self.canvas.add(Element::Blank { x: x - width, y: y + 12.0, width, height: 24.0 })
                }
                (None, _) => self.canvas.add(Element::Blank { x, y: y + 12.0, width, height: 24.0 }),
            }
        }
    }
}
