//! The view of a model solution: all of the working, as short lists of equations.

mod fft;
mod matrix;

use serde::Serialize;

use super::Presenter;
use super::equation::{Pen, Term};
use super::sums::{self, SumsView};
use crate::number::Number;
use crate::options::Algorithm;
use crate::trace::event::Leg;
use crate::trace::{Action, BlockConvolution, Bluestein, Chain, Convolution, Dft, Letters, Sums, Trace, Twisted, Work};

/// The letters that the arrays after the stages may have.
const STAGE_LETTERS: &str = "abcdfgpqrstuv";

#[derive(Serialize)]
pub(super) struct SolutionView {
    /// An equation for each twiddle factor and weight that the steps use.
    factors: Vec<String>,
    steps: Vec<StepView>,
    /// The answer's values, in TeX. A matrix has a list for each row.
    answer: Vec<Vec<String>>,
    /// Those of the matrix that is given.
    given: Vec<Vec<String>>,
    is_rounded: bool,
}

/// Some equations under one heading.
#[derive(Serialize)]
struct StepView {
    kind: StepKind,
    /// Of the transform that it belongs to.
    letters: Letters,
    inverse: bool,
    /// Of a stage, a block, a row or a column.
    number: usize,
    /// In TeX.
    lines: Vec<String>,
    table: Option<matrix::TableView>,
    /// In place of the lines.
    sums: Option<SumsView>,
}

#[derive(Serialize, Clone, Copy)]
#[serde(rename_all = "kebab-case")]
enum StepKind {
    Stage,
    /// The one stage of a prime length.
    Sums,
    Scaling,
    Twist,
    Chirp,
    /// The two sequences that Bluestein's method convolves.
    Chirped,
    Dechirp,
    Products,
    Block,
    Rows,
    Columns,
    /// The start of the steps for one line of a matrix.
    Row,
    Column,
    /// A step that is no FFT.
    Rule,
    /// One of the two products of a matrix with DFT matrices.
    Product,
}

pub(super) fn view(trace: &Trace, show: Presenter<'_>) -> SolutionView {
    let reserved = trace.reserved_letters();
    let stage_letters =
        show.speller.alphabet.others(STAGE_LETTERS).filter(|letter| !reserved.contains(letter)).collect();
    let (pen, algorithm) = (Pen::new(show, largest_turned(trace)), trace.spec.method.algorithm);
    let mut sheet = Sheet { pen, show, algorithm, stage_letters, steps: Vec::new() };
    match &trace.work {
        Work::Transform(dft) => sheet.transform(dft),
        Work::Convolution(parts) => sheet.convolution(parts),
        Work::Blocks(parts) => sheet.blocks(parts),
        Work::Matrix(parts) => sheet.matrix(parts),
        Work::Chain(chain) => sheet.chain(chain),
        // Its own view has its lines.
        Work::Fixed(_) => {}
    }
    let Sheet { pen, steps, .. } = sheet;
    let columns = trace.shape().map_or(trace.output().len(), |(_, columns)| columns);
    let rows = |values: &[Number]| {
        values.chunks(columns).map(|row| row.iter().map(|value| pen.spell(value).bare).collect()).collect()
    };
    SolutionView {
        answer: rows(trace.output()),
        given: if trace.shape().is_some() { rows(trace.input()) } else { Vec::new() },
        factors: pen.factors(),
        is_rounded: pen.has_rounded(),
        steps,
    }
}

/// The largest value that a twiddle factor multiplies.
fn largest_turned(trace: &Trace) -> f64 {
    let butterflies = trace.work.runs().into_iter().flat_map(|run| run.stages()).flat_map(|it| it.butterflies());
    let is_turned = |leg: &&Leg| !leg.twiddle.is_quarter_turn();
    let turned = butterflies.flat_map(|it| it.legs.iter().filter(move |leg| it.legs.len() > 2 || is_turned(leg)));
    let in_sums = trace.work.chain().into_iter().flat_map(Chain::all_sums).map(sums::largest);
    turned.map(|leg| leg.input.magnitude().max(leg.middle.magnitude())).chain(in_sums).fold(0.0, f64::max)
}

/// The steps so far.
struct Sheet<'a> {
    pen: Pen,
    show: Presenter<'a>,
    algorithm: Algorithm,
    stage_letters: Vec<&'static str>,
    steps: Vec<StepView>,
}

impl Sheet<'_> {
    fn add(&mut self, kind: StepKind, dft: &Dft, number: usize, lines: Vec<String>) {
        let (letters, inverse) = (dft.letters(self.pen.alphabet()), dft.plan().is_inverse());
        self.steps.push(StepView { kind, letters, inverse, number, lines, table: None, sums: None });
    }

    fn add_sums(&mut self, kind: StepKind, own: &Sums, number: usize, lines: Vec<String>) {
        let letters = own.sources[0].symbol.letters(self.pen.alphabet());
        let sums = Some(sums::view(own, self.algorithm, &self.pen, self.show));
        self.steps.push(StepView { kind, letters, inverse: false, number, lines, table: None, sums });
    }

    fn chain(&mut self, chain: &Chain) {
        for step in chain.working() {
            match &step.action {
                Action::Transform(dft) => self.transform(dft),
                Action::Sums(sums) => self.add_sums(StepKind::Rule, sums, 0, Vec::new()),
            }
        }
    }

    fn transform(&mut self, dft: &Dft) {
        match dft {
            Dft::CooleyTukey(run) => self.fft(run),
            Dft::Bluestein(parts) => self.bluestein(dft, parts),
            Dft::Twisted(parts) if parts.run.is_inverse() => {
                self.fft(&parts.run);
                self.twist(dft, parts);
            }
            Dft::Twisted(parts) => {
                self.twist(dft, parts);
                self.fft(&parts.run);
            }
        }
    }

    fn convolution(&mut self, Convolution { signal, filter, product, .. }: &Convolution) {
        self.transform(signal);
        self.transform(filter);
        let letters = [signal, filter].map(|dft| dft.letters(self.pen.alphabet()).output);
        let own = product.letters(self.pen.alphabet()).input;
        // The template has the products of pairs, from the view of the scheme.
        let lines = match product.plan().method.wrap.leaf() {
            1 => self.products([own, letters[0], letters[1]], [product.input(), signal.output(), filter.output()]),
            _ => Vec::new(),
        };
        self.add(StepKind::Products, product, 0, lines);
        self.transform(product);
    }

    /// Each value of the first of the `arrays`, as the product of those of the other two.
    fn products(&self, letters: [&str; 3], arrays: [&[Number]; 3]) -> Vec<String> {
        let line = |index: usize| {
            let [own, left, right] = [0, 1, 2].map(|at| self.pen.named(letters[at], index, &arrays[at][index]));
            self.pen.equation(&own, &[Term::product(left, right)])
        };
        (0..arrays[0].len()).map(line).collect()
    }

    fn twist(&mut self, dft: &Dft, parts: &Twisted) {
        let [outer, inner] = [dft.letters(self.pen.alphabet()), parts.run.letters(self.pen.alphabet())];
        let (from, to, sign) =
            if parts.run.is_inverse() { (inner.output, outer.output, "-") } else { (outer.input, inner.input, "") };
        let (before, after) = parts.sides();
        let line = |index: usize| {
            let power = format!("\\psi^{{{}{index}}}", if index > 0 { sign } else { "" });
            let term = Term::product(
                self.pen.factor(power, &parts.factors[index]),
                self.pen.named(from, index, &before[index]),
            );
            self.pen.equation(&self.pen.named(to, index, &after[index]), &[term])
        };
        let lines = (0..before.len()).map(line).collect();
        self.add(StepKind::Twist, dft, 0, lines);
    }

    fn bluestein(&mut self, dft: &Dft, parts: &Bluestein) {
        let Bluestein { plan, chirp, signal, filter, product, .. } = parts;
        let (letters, size, pen) = (dft.letters(self.pen.alphabet()), plan.size, &self.pen);
        let sign = |power: usize| if plan.is_inverse() && power > 0 { "-" } else { "" };
        let chirp_at = |index: usize| pen.factor(pen.name("c", index), &chirp[index]);
        let powers = (0..size).map(|index| (chirp_at(index), plan.chirp_power(index)));
        let chirps = powers.map(|(c, power)| {
            format!("{} = W_{{{}}}^{{{}{power}}} = {}", c.name, 2 * size, sign(power), c.spelled.bare)
        });
        let turned = |[own, other]: [&str; 2], [values, others]: [&[Number]; 2]| -> Vec<_> {
            let term = |index: usize| Term::product(chirp_at(index), pen.named(other, index, &others[index]));
            (0..size).map(|index| pen.equation(&pen.named(own, index, &values[index]), &[term(index)])).collect()
        };
        let mut sequences = turned(["f", letters.input], [&signal.input, &parts.input]);
        sequences.extend([pen.array("f", &signal.input), pen.array("g", &filter.input)]);
        let sums = if parts.scale.is_some() { self.stage_letters[0] } else { letters.output };
        let dechirped = turned([sums, "z"], [&parts.sums, &product.output]);
        let chirps = chirps.collect();

        self.add(StepKind::Chirp, dft, 0, chirps);
        self.add(StepKind::Chirped, dft, 0, sequences);
        self.fft(signal);
        self.fft(filter);
        let lines = self.products(["Z", "F", "G"], [&product.input, &signal.output, &filter.output]);
        self.add(StepKind::Products, dft, 0, lines);
        self.fft(product);
        self.add(StepKind::Dechirp, dft, 0, dechirped);
        if let Some(factor) = &parts.scale {
            let line = |index: usize| {
                let sum = self.pen.named(sums, index, &parts.sums[index]);
                self.pen.scaled(&self.pen.named(letters.output, index, &parts.output[index]), *plan, factor, sum)
            };
            let lines = (0..size).map(line).collect();
            self.add(StepKind::Scaling, dft, 0, lines);
        }
    }

    /// By hand, a short block's circular convolution is quickest by its definition.
    fn blocks(&mut self, parts: &BlockConvolution) {
        let (size, filter) = (parts.cut.size(), &parts.filter[..parts.cut.taps]);
        for block in 0..parts.cut.count() {
            let (input, result, pen) = (&parts.input(block), parts.result(block), &self.pen);
            let Some(transforms) = &parts.transforms else {
                self.add_sums(StepKind::Block, &parts.by_sums(block), block + 1, vec![pen.array("u", input)]);
                continue;
            };
            let sum = |index: usize| {
                let term = |(m, tap)| Term::product(pen.unnamed(tap), pen.unnamed(&input[(index + size - m) % size]));
                let terms: Vec<_> = filter.iter().enumerate().map(term).collect();
                pen.equation(&pen.named("v", index, &result[index]), &terms)
            };
            let lines = [pen.array("u", input)].into_iter().chain((0..size).map(sum)).collect();
            self.add(StepKind::Block, &transforms.first.signal, block + 1, lines);
        }
    }
}
