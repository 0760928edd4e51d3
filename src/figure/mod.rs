//! Pictures of a trace, as SVG.

mod circle;
mod flow_graph;
mod graph_layout;
mod plot;
mod svg;

use std::collections::BTreeMap;

pub(crate) use circle::circle_step;
use flow_graph::Fill;
use plot::Plot;
use svg::Label;
pub(crate) use svg::{Figure, LIVE_GRAPH};

use crate::number::Number;
use crate::spell::Speller;
use crate::trace::{Run, Work};
use crate::words::Words;

/// The longest transform whose flow graph has a value at each node.
pub(crate) const MOST_WITH_VALUES: usize = 16;

/// By the name that follows `figure:` in a template.
pub(crate) type Figures = BTreeMap<String, Figure>;

pub(crate) struct Artist<'a> {
    pub work: &'a Work,
    pub speller: Speller,
    pub words: &'a Words,
}

impl Artist<'_> {
    pub fn flow_graphs(&self) -> Figures {
        let draw = |run: &Run| {
            let fill = if run.size() <= MOST_WITH_VALUES { Fill::Values } else { Fill::Structure };
            Some((format!("{}flow-graph", run.letters().id), flow_graph::draw(run, fill, self.speller, self.words)?))
        };
        self.work.runs().into_iter().filter_map(draw).collect()
    }

    pub fn empty_flow_graph(&self) -> Option<(String, Figure)> {
        Some((
            "empty-flow-graph".to_owned(),
            flow_graph::draw(self.work.opening(), Fill::Boxes, self.speller, self.words)?,
        ))
    }

    /// The signal and the spectrum of the last transform, which in a convolution are the result's.
    pub fn plots(&self) -> Figures {
        let run = self.work.closing();
        let (signal, spectrum) = run.signal_and_spectrum();
        let (signal_letter, spectrum_letter) = run.signal_and_spectrum_letters();
        let plot = |word: &str, letter, index, values: &[Number], part: &dyn Fn(&Number) -> Option<f64>| Plot {
            title: Label::text(&format!("{} ", self.words.get(word))).then(Label::indexed(
                letter,
                index,
                self.speller.notation,
            )),
            index,
            values: values.iter().map(part).collect(),
            is_angle: word == "phase",
        };
        let is_real = signal.iter().all(|sample| sample.im() == 0.0);
        let mut plots = vec![
            (
                "signal",
                plot(if is_real { "signal" } else { "real-part" }, signal_letter, "n", signal, &|z| Some(z.re())),
            ),
            ("magnitude", plot("magnitude", spectrum_letter, "k", spectrum, &|z| Some(z.magnitude()))),
            (
                "phase",
                plot("phase", spectrum_letter, "k", spectrum, &|z| self.speller.phase(z).map(|phase| phase.value)),
            ),
        ];
        if !is_real {
            plots.push(("signal-imaginary", plot("imaginary-part", signal_letter, "n", signal, &|z| Some(z.im()))));
        }
        let circle = ("twiddles".to_owned(), circle::draw(run, self.words));
        plots.into_iter().map(|(name, plot)| (name.to_owned(), plot.draw())).chain([circle]).collect()
    }
}
