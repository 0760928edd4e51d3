//! The signal-flow graph, drawn from the trace's butterflies.
//!
//! A node is named `column-row`. Its `data-from` lists the nodes that feed it, and a butterfly's
//! `data-work` holds its arithmetic, so that the page's script has only to show what is there.

use std::fmt::Write;

use super::graph_layout::{Grid, INSET, MARGIN, StageColumns, StageNeeds, widest};
use super::svg::{Anchor, At, Canvas, Figure, Kind, Label};
use crate::number::Number;
use crate::spell::{Script, Speller, typographic};
use crate::trace::event::Butterfly;
use crate::trace::{Run, Stage};
use crate::words::Words;
use crate::{escape, limits};

/// What stands at the nodes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Fill {
    Values,
    Structure,
    /// Room for a student's own values.
    Boxes,
}

const BOX_WIDTH: f64 = 84.0;
/// An exact value with more characters than this is drawn in decimals.
const LONGEST_EXACT: usize = 22;

pub(super) fn draw(run: &Run, fill: Fill, speller: Speller, words: &Words) -> Option<Figure> {
    if !(2..=limits::GRAPH_POINTS).contains(&run.size()) {
        return None;
    }
    let scrambled = run.scrambled_order();
    let natural: Vec<_> = (0..run.size()).collect();
    let (input_order, output_order) = if run.is_dif() { (&natural, &scrambled) } else { (&scrambled, &natural) };
    let names = |letter, order: &[usize]| {
        order.iter().map(|index| Label::indexed(letter, &index.to_string(), speller.notation)).collect::<Vec<_>>()
    };
    let (inputs, outputs) = (names(run.letters().input, input_order), names(run.letters().output, output_order));
    let row_height = match fill {
        Fill::Values => 48.0,
        Fill::Structure => 32.0,
        Fill::Boxes => 56.0,
    };
    let mut graph =
        Graph { run, fill, speller, words, canvas: Canvas::default(), grid: Grid::new(row_height, widest(&inputs)) };

    graph.side_labels("input", graph.grid.right - 10.0, Anchor::End, &inputs);
    for (row, value) in run.array_after(0).iter().enumerate() {
        graph.node((0, row), graph.grid.right, value, &[]);
    }
    run.stages().for_each(|stage| graph.stage(stage));
    let mut last = run.array_after(run.stage_count()).to_vec();
    if let Some(factor) = &run.scale {
        let scaled: Vec<_> = output_order.iter().map(|&index| run.output[index].clone()).collect();
        graph.scale(factor, &last, &scaled);
        last = scaled;
    }
    let (start, end) = graph.grid.level(graph.room_for(&last) + INSET + 12.0);
    for row in 0..run.size() {
        graph.canvas.path("wire", format_args!("M{} {}H{}", At(start + 3.5), At(graph.grid.y(row)), At(end)));
        graph.arrow(end, row);
    }
    graph.side_labels("output", end + 7.0, Anchor::Start, &outputs);
    let (width, height) = (end + 7.0 + widest(&outputs) + MARGIN, graph.grid.y(run.size() - 1) + 34.0);
    Some(graph.canvas.finish(width, height, if fill == Fill::Boxes { Kind::EmptyGraph } else { Kind::LiveGraph }))
}

struct Graph<'a> {
    run: &'a Run,
    fill: Fill,
    speller: Speller,
    words: &'a Words,
    canvas: Canvas,
    grid: Grid,
}

impl Graph<'_> {
    fn stage(&mut self, stage: Stage<'_>) {
        let start = stage.plan();
        let title = Label::text(&self.words.get("stage").replace("{number}", &start.number.to_string()));
        let needs = StageNeeds {
            values: self.room_for(self.run.array_after(start.number - 1)),
            twiddles: Label::twiddle(start.size, start.highest_power(), self.run.is_inverse()).width,
            title: title.width + 12.0,
            reach: (start.radix - 1) * start.gap,
        };
        let columns = self.grid.stage(&needs, self.run.is_dif());
        self.title(&title, columns.from.max((columns.split - 8.0).min(columns.to - needs.title)), columns.to);
        stage.butterflies().iter().for_each(|butterfly| self.butterfly(stage, butterfly, columns));
    }

    fn butterfly(&mut self, stage: Stage<'_>, butterfly: &Butterfly, columns: StageColumns) {
        let (number, rows) = (butterfly.stage, butterfly.legs.iter().map(|leg| leg.index).collect::<Vec<_>>());
        self.canvas.raw(format_args!("<g class=\"butterfly\""));
        if self.fill != Fill::Boxes {
            let work =
                escape::html(&typographic(&stage.worked(butterfly, self.speller).join("\n"))).replace('\n', "&#10;");
            self.canvas.raw(format_args!(
                " data-anchor=\"{}stage-{number}-butterfly-{}\" data-work=\"{work}\"",
                self.run.letters().id,
                rows[0]
            ));
        }
        self.canvas.raw(format_args!(">"));
        for &row in &rows {
            let y = At(self.grid.y(row));
            // All the wires into one node are one path, which lights up as one.
            let mut data = String::new();
            for &source in &rows {
                let _ = write!(
                    data,
                    "M{} {}H{}L{} {y}",
                    At(columns.from + 3.5),
                    At(self.grid.y(source)),
                    At(columns.split),
                    At(columns.join)
                );
            }
            self.canvas
                .raw(format_args!("<path class=\"wire\" data-to=\"{number}-{row}\" d=\"{data}H{}\"/>", At(columns.to)));
        }
        for (place, leg) in butterfly.legs.iter().enumerate() {
            let y = self.grid.y(leg.index);
            if place > 0 {
                let (left, right) =
                    if self.run.is_dif() { (columns.join + 4.0, columns.to) } else { (columns.from, columns.split) };
                let label = Label::twiddle(stage.plan().size, place * butterfly.offset, self.run.is_inverse());
                let x = left.max(right - label.width - 6.0);
                self.canvas.label("twiddle", x, y + 19.0, Anchor::Start, &label);
                self.arrow(x + 14.0, leg.index);
            }
            if place == 1 && rows.len() == 2 {
                self.canvas.label("minus", columns.join - 5.0, y + 14.0, Anchor::End, &Label::number("-1"));
            }
            if self.run.is_dif() {
                self.canvas.dot("junction", columns.join, y, 2.2);
            }
            self.node((number, leg.index), columns.to, &leg.output, &rows);
        }
        self.canvas.raw(format_args!("</g>"));
    }

    fn scale(&mut self, factor: &Number, before: &[Number], after: &[Number]) {
        let size = self.run.size();
        let is_root = factor.re() * size as f64 > 1.2;
        let label = Label::text(&format!("1/{}{size}", if is_root { "√" } else { "" }));
        let title = Label::text(self.words.get("scale"));
        let (start, end) = self.grid.level(self.room_for(before) + INSET + label.width.max(title.width) + 16.0);
        self.title(&title, end - label.width.max(title.width) - 12.0, end);
        let column = self.run.stage_count() + 1;
        for (row, value) in after.iter().enumerate() {
            let y = self.grid.y(row);
            self.canvas.raw(format_args!(
                "<path class=\"wire\" data-to=\"{column}-{row}\" d=\"M{} {}H{}\"/>",
                At(start + 3.5),
                At(y),
                At(end)
            ));
            self.canvas.label("twiddle", end - 8.0, y + 17.0, Anchor::End, &label);
            self.arrow(end - 14.0, row);
            self.node((column, row), end, value, &[row]);
        }
    }

    fn node(&mut self, (column, row): (usize, usize), x: f64, value: &Number, sources: &[usize]) {
        let y = self.grid.y(row);
        let from: Vec<_> = sources.iter().map(|source| format!("{}-{source}", column - 1)).collect();
        self.canvas
            .raw(format_args!("<g class=\"node\" data-node=\"{column}-{row}\" data-from=\"{}\"", from.join(" ")));
        if self.fill == Fill::Structure {
            self.canvas.raw(format_args!(" data-value=\"{}\"", escape::html(&typographic(&self.text(value)))));
        }
        self.canvas.raw(format_args!(">"));
        self.canvas.dot("point", x, y, 3.5);
        match self.fill {
            Fill::Values => {
                self.canvas.label("value", x + INSET, y - 7.0, Anchor::Start, &Label::number(&self.text(value)))
            }
            Fill::Boxes => self
                .canvas
                .path("blank", format_args!("M{} {}h{BOX_WIDTH}v-24h-{BOX_WIDTH}z", At(x + INSET), At(y - 5.0))),
            Fill::Structure => {}
        }
        self.canvas.raw(format_args!("</g>"));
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
        match self.fill {
            Fill::Values => values.iter().map(|value| Label::number(&self.text(value)).width).fold(0.0, f64::max),
            Fill::Boxes => BOX_WIDTH,
            Fill::Structure => 0.0,
        }
    }

    fn title(&mut self, title: &Label, left: f64, right: f64) {
        self.canvas.label("stage", left.midpoint(right), 19.0, Anchor::Middle, title);
        self.canvas.path("rule", format_args!("M{} 30v-4H{}v4", At(left + 2.0), At(right - 2.0)));
    }

    fn side_labels(&mut self, class: &str, x: f64, anchor: Anchor, labels: &[Label]) {
        for (row, label) in labels.iter().enumerate() {
            self.canvas.label(class, x, self.grid.y(row) + 4.0, anchor, label);
        }
    }

    fn arrow(&mut self, tip: f64, row: usize) {
        self.canvas.path("arrow", format_args!("M{} {}l-8-3v6z", At(tip), At(self.grid.y(row))));
    }
}
