//! Pictures of a trace. Each is drawn as data, which a writer then turns into SVG or TikZ.

mod arrows;
mod between;
mod blocks;
mod chart;
mod circle;
mod circles;
mod drawing;
mod flow_graph;
mod frame;
mod graph_layout;
mod grid;
mod growth;
mod label;
mod plot;
mod recording;
mod refusal;
mod svg;
mod tikz;
mod tree;

pub(crate) use circle::circle_step;
pub(crate) use drawing::Drawing;
use flow_graph::Fill;
pub(crate) use flow_graph::{MOST_WEIGHTS, MOST_WITH_VALUES};
use grid::ShadedGrid;
pub(crate) use grid::{MOST_SQUARES, is_logarithmic};
use label::Label;
use plot::Plot;
use recording::SurveyPlot;
pub(crate) use refusal::{check_options, not_among};

use crate::number::{Number, Real};
use crate::options::{Algorithm, Blank};
use crate::spectrum::Survey;
use crate::spell::Speller;
use crate::trace::{BlockConvolution, Dft, FixedWork, MatrixTransform, Role, Run, Side, Sums, Symbol, Trace, Work};
use crate::words::Words;

/// Stands for `arrows-0`, `arrows-1` and so on.
const ONE_BIN: &str = "arrows-K";

/// A figure's name in the catalogue, and the output that it is of, if it names one.
pub(crate) fn kind_and_bin(name: &str) -> (&str, Option<usize>) {
    let bin = name.strip_prefix("arrows-").and_then(|number| number.parse().ok());
    (if bin.is_some() { ONE_BIN } else { name }, bin)
}

/// What places a figure, and so has its description.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Home {
    Page,
    Task,
    /// It explains an idea, and only an author places it.
    Nowhere,
}

impl Home {
    pub fn of(kind: &str) -> Self {
        match kind {
            "arrows" | ONE_BIN | "roots" | "splits" | "leakage" | "alias" | "cost" => Self::Nowhere,
            "empty-flow-graph" => Self::Task,
            _ => Self::Page,
        }
    }
}

/// Draws the figures of one trace, each when it is asked for.
pub(crate) struct Artist<'a> {
    pub trace: &'a Trace,
    pub speller: Speller,
    /// Only for a page that tells what is in its signal.
    pub survey: Option<Survey>,
    /// The last stage whose values a flow graph shows, if it is not to show them all.
    pub up_to_stage: Option<usize>,
    /// What an empty flow graph leaves out.
    pub blanks: Vec<Blank>,
}

/// The plots are of the closing transform, so in a convolution they show the result.
#[derive(Clone, Copy)]
enum Figure<'a> {
    FlowGraph(&'a Run),
    EmptyFlowGraph(&'a Run),
    Signal,
    ImaginaryPart,
    Magnitude,
    Phase,
    Twiddles(&'a Run),
    /// Of the output in fixed point.
    WordMagnitudes(&'a FixedWork),
    Errors(&'a FixedWork),
    Circles(&'a Sums),
    /// Of one block, from 0.
    BlockCircles(&'a BlockConvolution, usize),
    Surveyed(SurveyPlot, &'a Survey),
    Blocks(&'a BlockConvolution),
    Layers(&'a Run),
    /// Of one output, or of the first few.
    Arrows(&'a Dft, Option<usize>),
    Roots,
    Splits(&'a Run),
    Leakage,
    Alias,
    Cost,
    /// Of a matrix: its real parts, its imaginary parts or its magnitudes.
    Grid(&'a MatrixTransform, GridPart),
}

#[derive(Clone, Copy)]
enum GridPart {
    Real,
    Imaginary,
    Magnitude,
}

impl Artist<'_> {
    fn names(&self) -> Vec<String> {
        self.catalogue().map(|(name, _)| name).collect()
    }

    /// The figures that this trace has, by the names that follow `figure:` in a template.
    fn catalogue(&self) -> impl Iterator<Item = (String, Figure<'_>)> {
        let (work, spec) = (&self.trace.work, &self.trace.spec);
        let has_graph = |run: &&Run| flow_graph::fits(run) && work.has_butterflies();
        let graphs = work.runs().into_iter().filter(has_graph).filter(|_| !work.is_nested());
        let empty = work.opening().and_then(Dft::run).filter(has_graph);
        let empty = empty.map(|run| ("empty-flow-graph".to_owned(), Figure::EmptyFlowGraph(run)));
        let graphs = graphs.map(|run| (format!("{}flow-graph", run.role.id()), Figure::FlowGraph(run)));
        let (first, last) = (work.opening().map(Dft::fft_of_input), work.closing());
        let has_circles = spec.method.algorithm == Algorithm::Circles;
        let blocks = if let Work::Blocks(parts) = work { Some(&**parts) } else { None };
        let block_circles = blocks.filter(|_| has_circles).into_iter().flat_map(|parts| {
            let each = 0..parts.cut.count().min(blocks::MOST_BLOCKS);
            each.map(move |block| (format!("block-{}-circles", block + 1), Figure::BlockCircles(parts, block)))
        });
        let own = match work {
            Work::Blocks(parts) => vec![("blocks", Some(Figure::Blocks(parts)))],
            Work::Matrix(parts) => vec![
                ("signal", Some(Figure::Grid(parts, GridPart::Real))),
                ("signal-imaginary", (!self.is_real()).then_some(Figure::Grid(parts, GridPart::Imaginary))),
                ("magnitude", Some(Figure::Grid(parts, GridPart::Magnitude))),
            ],
            Work::Fixed(parts) => {
                vec![("magnitude", Some(Figure::WordMagnitudes(parts))), ("errors", Some(Figure::Errors(parts)))]
            }
            Work::Chain(chain) if has_circles => vec![("circles", chain.all_sums().next().map(Figure::Circles))],
            _ if self.trace.sides().is_some() => vec![
                ("signal", Some(Figure::Signal)),
                ("signal-imaginary", (!self.is_real()).then_some(Figure::ImaginaryPart)),
                ("magnitude", Some(Figure::Magnitude)),
                ("phase", Some(Figure::Phase)),
                ("twiddles", last.map(|dft| Figure::Twiddles(dft.fft_of_output()))),
            ],
            _ => vec![("layers", first.filter(|_| spec.domain.scheme().is_some()).map(Figure::Layers))],
        };
        let surveyed = self.survey.iter().flat_map(|survey| {
            let plots = [
                ("waveform", SurveyPlot::Waveform, true),
                ("waveform-imaginary", SurveyPlot::ImaginaryWaveform, !survey.is_real),
                ("close-up", SurveyPlot::CloseUp, true),
                ("amplitudes", SurveyPlot::Amplitudes, true),
                ("levels", SurveyPlot::Levels, true),
            ];
            plots.map(|(name, plot, exists)| (name, exists.then_some(Figure::Surveyed(plot, survey))))
        });
        let size = self.trace.size();
        let one = last.filter(|_| self.trace.family().is_none() && !self.trace.is_convolution());
        let explaining = [
            ("arrows", one.map(|dft| Figure::Arrows(dft, None))),
            (ONE_BIN, one.map(|dft| Figure::Arrows(dft, Some(0)))),
            ("roots", (self.trace.shape().is_none() && !spec.slides_by_hand()).then_some(Figure::Roots)),
            ("splits", first.filter(has_graph).map(Figure::Splits)),
            ("leakage", (one.is_some() && !spec.method.is_inverse() && size > 1).then_some(Figure::Leakage)),
            ("alias", (self.trace.sides().is_some() && size <= between::MOST_SAMPLES).then_some(Figure::Alias)),
            ("cost", Some(Figure::Cost)),
        ];
        let plots = own.into_iter().chain(explaining).chain(surveyed);
        graphs.chain(empty).chain(block_circles).chain(plots.filter_map(|(name, figure)| Some((name.into(), figure?))))
    }

    pub fn draw(&self, name: &str, words: &Words) -> Option<Drawing> {
        let (kind, bin) = kind_and_bin(name);
        let figure = match self.catalogue().find(|(known, _)| known == kind)?.1 {
            Figure::Arrows(dft, Some(_)) => Figure::Arrows(dft, Some(bin.filter(|&bin| bin < self.trace.size())?)),
            figure => figure,
        };
        let plot = |word: &str, (symbol, values): (Symbol, &[Number]), part: &dyn Fn(&Number) -> Option<f64>| {
            let letters = symbol.letters(self.speller.alphabet);
            let title =
                Label::indexed(letters.input, letters.input_index, self.speller.notation).within(words.get(word));
            let (index, values) = (letters.input_index, values.iter().map(part).collect());
            Plot { title, index, values, is_angle: matches!(figure, Figure::Phase) }
        };
        let of_signal = |word, part: fn(&Number) -> f64| Some(plot(word, self.trace.sides()?[0], &|z| Some(part(z))));
        let of_spectrum = |word, part: &dyn Fn(&Number) -> Option<f64>| Some(plot(word, self.trace.sides()?[1], part));
        let of_output = |word, work: &FixedWork| {
            let symbol = Role::Whole.on(Side::before(work.plan.method.direction).other());
            plot(word, (symbol, &work.output), &|z| Some(z.magnitude()))
        };
        Some(match figure {
            Figure::FlowGraph(run) => {
                let fill = if run.size() <= MOST_WITH_VALUES { Fill::Values } else { Fill::Structure };
                flow_graph::draw(self, run, self.up_to_stage.map_or(fill, Fill::UpTo), words)
            }
            Figure::EmptyFlowGraph(run) => flow_graph::draw(self, run, Fill::Boxes, words),
            Figure::Signal => of_signal(if self.is_real() { "signal" } else { "real-part" }, Number::re)?.draw(),
            Figure::ImaginaryPart => of_signal("imaginary-part", Number::im)?.draw(),
            Figure::Magnitude => of_spectrum("magnitude", &|z| Some(z.magnitude()))?.draw(),
            Figure::Phase => of_spectrum("phase", &|z| Some(self.speller.phase(z)?.value))?.draw(),
            Figure::WordMagnitudes(work) => of_output("magnitude", work).draw(),
            Figure::Errors(work) => {
                Plot { values: work.errors().map(Some).collect(), ..of_output("errors", work) }.draw()
            }
            Figure::Surveyed(plot, survey) => recording::draw(plot, survey, self.trace, words),
            Figure::Twiddles(run) => circle::twiddles(run, words),
            Figure::Circles(sums) => circles::draw(sums, self.speller),
            Figure::BlockCircles(parts, block) => circles::draw(&parts.by_sums(block), self.speller),
            Figure::Roots => circle::roots(self.trace, words),
            Figure::Arrows(dft, bin) => {
                let first = || (0..self.trace.size().min(arrows::MOST_PANELS)).collect();
                arrows::draw(dft, &bin.map_or_else(first, |bin| vec![bin]), self.speller, words)
            }
            Figure::Splits(run) => tree::draw(&run.schedule, words),
            Figure::Leakage => between::leakage(self.trace, words)?,
            Figure::Alias => between::alias(self.trace.sides()?[0].1, words)?,
            Figure::Cost => growth::draw(self.trace.input().len(), words),
            Figure::Blocks(parts) => blocks::overlap(parts, self.speller, words),
            Figure::Layers(run) => blocks::layers(run, words),
            Figure::Grid(parts, part) => self.grid(parts, part, words).draw(self.speller),
        })
    }

    fn grid(&self, parts: &MatrixTransform, part: GridPart, words: &Words) -> ShadedGrid {
        let ((signal, spectrum), x) = (parts.signal_and_spectrum(), self.speller.alphabet.signal);
        let (word, letter, values, pick): (_, _, _, fn(&Number) -> Real) = match part {
            GridPart::Real => {
                (if self.is_real() { "signal" } else { "real-part" }, x.small(), signal, |z| z.float().re)
            }
            GridPart::Imaginary => ("imaginary-part", x.small(), signal, |z| z.float().im),
            GridPart::Magnitude => ("magnitude", x.capital(), spectrum, |z| z.float().magnitude()),
        };
        let (title, values) = (Label::variable(letter).within(words.get(word)), values.iter().map(pick).collect());
        ShadedGrid { title, extent: parts.extent, values, is_spectrum: matches!(part, GridPart::Magnitude) }
    }

    fn is_real(&self) -> bool {
        let samples = match &self.trace.work {
            Work::Matrix(parts) => parts.signal_and_spectrum().0,
            _ => self.trace.sides().map_or(&[][..], |[(_, signal), _]| signal),
        };
        self.survey.as_ref().map_or_else(|| samples.iter().all(|sample| sample.im() == 0.0), |survey| survey.is_real)
    }
}
