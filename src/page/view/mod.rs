//! What templates see of a trace. `docs/templates.md` lists every field, and users' templates rely on them.

mod advice;
mod bluestein;
mod chain;
mod checks;
mod convolution;
mod cost;
mod equation;
mod fixed;
mod matrix;
mod ntt;
mod overlap;
mod polar;
mod preparation;
mod presenter;
mod property;
mod reading;
mod recording;
mod sampling;
mod solution;
mod spectrum;
mod sums;
mod transform;

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicBool, Ordering};

use presenter::{ArrayView, Num, Presenter, divisor, strongest};
pub(super) use recording::view as recording;
use serde::Serialize;

use super::{Purpose, Request, detail, sections};
use crate::number::{Number, Spelling};
use crate::options::{Algorithm, Detail, Domain, Format, Method, Norm, Notation, Section, Sign};
use crate::signal::provenance::Rate;
use crate::spell::{Alphabet, Speller};
use crate::trace::{Dft, Family, Letters, Operand, Role, Side, Trace, Work};
use crate::{escape, figure, limits};

const MOST_AT_A_GLANCE: usize = 16;

#[derive(Serialize)]
pub(super) struct PageView {
    title: Option<String>,
    titled: bool,
    number: Option<usize>,
    folds: bool,
    /// Whether it is a task for which no working is handed in.
    is_quiz: bool,
    /// Whether it is a whole page of HTML.
    is_web_page: bool,
    /// Whether it is for a class: an exercise's solution, or a page for print.
    is_handout: bool,
    is_reference_form: bool,
    sections: Vec<Section>,
    /// Whether those were asked for by name.
    names_sections: bool,
    /// The one that was asked for.
    algorithm: Algorithm,
    /// Whether that works the definition's own sums.
    by_definition: bool,
    has_butterflies: bool,
    detail: Detail,
    fullest_detail: Detail,
    figures: bool,
    every_figure: bool,
    notation: Notation,
    /// The letters of the signal, of a convolution's second signal and of its result, each by its usual one.
    names: BTreeMap<&'static str, &'static str>,
    /// The imaginary unit.
    i: &'static str,
    /// A butterfly's place in its block.
    j: &'static str,
    /// The unit with the sign that it has in the forward transform's exponent.
    signed_unit: String,
    /// In TeX, what each direction divides by. Empty where it does not.
    forward_divisor: &'static str,
    inverse_divisor: &'static str,
    precision: u8,
    trim_zeros: bool,
    exact: Option<Spelling>,
    sign: Sign,
    norm: Norm,
    size: usize,
    is_power_of_two: bool,
    next_power_of_two: usize,
    graph_values_limit: usize,
    graph_weights_limit: usize,
    graph_limit: usize,
    trace_limit: usize,
    signals: Vec<SignalView>,
    preparation: Option<preparation::PreparationView>,
    transforms: Vec<transform::TransformView>,
    convolution: Option<convolution::ConvolutionView>,
    family: Option<Family>,
    overlap: Option<overlap::OverlapView>,
    matrix: Option<matrix::MatrixView>,
    ntt: Option<ntt::NttView>,
    chain: Option<chain::ChainView>,
    fixed: Option<fixed::FixedView>,
    solution: Option<solution::SolutionView>,
    checks: Option<checks::ChecksView>,
    spacing: spectrum::SpacingView,
    result: AnswerView,
    spectrum: Option<spectrum::SpectrumView>,
    pub recording: Option<recording::RecordingView>,
    cost: cost::CostView,
    /// Whether some value has fewer decimals than `precision`, since the others are not known.
    has_unknown_digits: bool,
}

#[derive(Serialize)]
struct SignalView {
    letter: &'static str,
    index: &'static str,
    /// The two together, in TeX.
    name: String,
    given: usize,
    zeros: usize,
    samples: ArrayView,
    padded: ArrayView,
    has_hidden_samples: bool,
    formula: Option<FormulaView>,
    sampling: Option<sampling::SamplingView>,
    /// How many of its values are to be found.
    unknown: usize,
    first: usize,
    last: usize,
    is_window: bool,
    integer_bits: Option<u16>,
    reading: Option<reading::ReadingView>,
    rate: Option<reading::RateView>,
}

#[derive(Serialize)]
struct FormulaView {
    tex: String,
    size: usize,
    uses_size: bool,
    uses_step: bool,
    uses_delta: bool,
}

#[derive(Serialize)]
struct AnswerView {
    letter: &'static str,
    index: &'static str,
    /// The two together, in TeX.
    name: String,
    length: usize,
    values: ArrayView,
    /// As many of those as can be taken in at a glance.
    start: ArrayView,
    decimals: ArrayView,
    /// All the entries, or in a summary the largest.
    rows: Vec<EntryView>,
    rest_is_zero: bool,
}

#[derive(Serialize)]
struct EntryView {
    index: usize,
    value: Num,
    decimal: Num,
    magnitude: Num,
}

pub(super) fn page(request: &Request<'_, '_>, detail: Detail, speller: Speller) -> PageView {
    let Request { trace, style, purpose, figures } = *request;
    let has_unknown_digits = AtomicBool::new(false);
    let is_reference_form = detail != Detail::Solution && !purpose.is_solution() && is_reference_form(trace, speller);
    let (modular, has_unknown_digits) = (trace.modular, &has_unknown_digits);
    let show = Presenter { speller, detail, modular, is_reference_form, has_unknown_digits };
    let ([first, last], steps) = (trace.letters(), style.shows(Section::Steps));
    // Of a transform that is three FFTs among others, a page shows only the outline.
    let has_steps =
        |dft: &Dft| steps && detail != Detail::Solution && !(trace.work.is_nested() && dft.bluestein().is_some());
    let rate = request.rate();
    let sample_rate = rate.as_ref().map(|rate| rate.hertz);
    let i = style.notation.unit();
    let (forward_divisor, inverse_divisor) = match trace.spec.method.norm {
        Norm::Backward => ("", "N"),
        Norm::Ortho => ("\\sqrt{N}", "\\sqrt{N}"),
        Norm::Forward => ("N", ""),
    };
    let second = Role::Filter.on(if first.input_index == "k" { Side::Frequency } else { Side::Time });
    PageView {
        title: style.title.as_deref().map(escape::markdown),
        titled: purpose == Purpose::Page,
        number: match purpose {
            Purpose::Task { number } | Purpose::Solution { number } => Some(number),
            _ => None,
        },
        folds: purpose == Purpose::Exercise { folds: true },
        is_quiz: purpose == Purpose::Question,
        is_web_page: purpose == Purpose::Page && style.asked_format() == Some(Format::Html),
        is_handout: purpose.is_solution() || style.asked_format() == Some(Format::Latex),
        is_reference_form,
        sections: sections::shown(trace, style),
        names_sections: style.sections.is_some(),
        algorithm: trace.spec.method.algorithm,
        by_definition: trace.spec.method.algorithm.is_by_definition(),
        has_butterflies: trace.work.has_butterflies(),
        detail,
        fullest_detail: detail::fullest(trace),
        figures,
        every_figure: purpose == Purpose::Figures,
        notation: style.notation,
        names: names(speller.alphabet),
        i,
        j: if i == "j" { "r" } else { "j" },
        signed_unit: show.signed_unit(trace.spec.method.sign),
        forward_divisor,
        inverse_divisor,
        precision: style.precision,
        trim_zeros: style.trim_zeros,
        exact: (trace.spec.domain == Domain::Exact).then(|| Spelling::for_size(trace.spec.root_order(trace.size()))),
        sign: trace.spec.method.sign,
        norm: trace.spec.method.norm,
        size: trace.size(),
        is_power_of_two: trace.size().is_power_of_two(),
        next_power_of_two: trace.size().next_power_of_two(),
        graph_values_limit: figure::MOST_WITH_VALUES,
        graph_weights_limit: figure::MOST_WEIGHTS,
        graph_limit: limits::GRAPH_POINTS,
        trace_limit: limits::LOGGED_SAMPLES,
        signals: (trace.operands().zip([first, second.letters(speller.alphabet)]))
            .map(|(operand, letters)| signal(operand, letters, i, rate.as_ref(), show))
            .collect(),
        preparation: preparation::view(trace, show),
        transforms: match trace.work.closing().filter(|_| trace.work.fixed().is_none()) {
            Some(_) => trace.work.transforms().iter().map(|dft| transform::view(dft, has_steps(dft), show)).collect(),
            None => vec![transform::of_whole(trace, show)],
        },
        convolution: convolution::view(trace, show),
        family: trace.family(),
        overlap: if let Work::Blocks(parts) = &trace.work { Some(overlap::view(trace, parts, show)) } else { None },
        matrix: if let Work::Matrix(parts) = &trace.work {
            Some(matrix::view(parts, trace.spec.method.norm, show))
        } else {
            None
        },
        ntt: trace.modular.map(|numbers| ntt::view(trace, numbers, show)),
        chain: trace.work.chain().map(|own| chain::view(trace, own, steps && detail != Detail::Solution, show)),
        fixed: trace.work.fixed().map(|work| fixed::view(work, trace.signal.given, steps && !purpose.is_task(), show)),
        checks: style.shows(Section::Checks).then(|| checks::view(trace, show)).flatten(),
        spacing: spectrum::spacing(trace, sample_rate, show),
        solution: (detail == Detail::Solution && trace.work.fixed().is_none()).then(|| solution::view(trace, show)),
        result: answer(trace.output(), last, show),
        spectrum: (style
            .shows(Section::Spectrum)
            .then(|| spectrum::view(trace, sample_rate, style.sections.is_some(), show)))
        .flatten(),
        recording: None,
        cost: cost::view(trace, show),
        has_unknown_digits: has_unknown_digits.load(Ordering::Relaxed),
    }
}

/// Whether the page is the default one of a radix-2 FFT. That keeps the reference page's headings and formulas, with
/// some habits that no other page has.
fn is_reference_form(trace: &Trace, speller: Speller) -> bool {
    trace.work.single().is_some_and(|run| run.schedule.is_radix_two())
        && (trace.spec.method, trace.spec.domain) == (Method::default(), Domain::Complex)
        && (speller.notation, speller.alphabet) == (Notation::Math, Alphabet::USUAL)
}

fn names(Alphabet { signal, filter, result }: Alphabet) -> BTreeMap<&'static str, &'static str> {
    let pairs = [("x", "X", signal), ("h", "H", filter), ("y", "Y", result)];
    pairs.into_iter().flat_map(|(small, capital, own)| [(small, own.small()), (capital, own.capital())]).collect()
}

fn signal(operand: &Operand, letters: Letters, unit: &str, rate: Option<&Rate>, show: Presenter<'_>) -> SignalView {
    let Operand { values, given, unknown, preparation, provenance } = operand;
    // The end of a spectrum to complete is no padding.
    let (samples, given) = if unknown.is_empty() { (&preparation.samples, *given) } else { (values, values.len()) };
    let first = provenance.window.as_ref().map_or(0, |window| window.start);
    let is_hidden =
        |sample: &Number| sample.exact().is_none() && sample.magnitude() > 0.0 && show.speller.rounds_to_zero(sample);
    SignalView {
        letter: letters.input,
        index: letters.input_index,
        name: show.name(letters.input, letters.input_index),
        given,
        zeros: values.len() - given,
        samples: show.array_with_unknowns(samples, unknown),
        padded: show.array_with_unknowns(values, unknown),
        unknown: unknown.len(),
        sampling: sampling::view(provenance, show),
        has_hidden_samples: show.shown(&preparation.samples).iter().any(is_hidden),
        formula: provenance.formula.as_ref().map(|expr| FormulaView {
            tex: expr.tex(letters.input_index, unit),
            size: provenance.formula_size,
            uses_size: expr.uses_size(),
            uses_step: expr.uses_step(),
            uses_delta: expr.uses_delta(),
        }),
        first,
        last: first + given - 1,
        is_window: provenance.window.is_some(),
        integer_bits: provenance.integer_bits,
        reading: reading::reading(provenance),
        rate: rate.map(reading::rate),
    }
}

fn answer(output: &[Number], letters: Letters, show: Presenter<'_>) -> AnswerView {
    let entry = |index: usize| {
        let number = &output[index];
        EntryView {
            index,
            value: show.number(number),
            decimal: show.decimal(number.float()),
            magnitude: show.decimal(number.float().magnitude()),
        }
    };
    let notable = show.notable(output);
    AnswerView {
        rest_is_zero: show.rest_is_zero(output, &notable),
        letter: letters.output,
        index: letters.output_index,
        name: show.name(letters.output, letters.output_index),
        length: output.len(),
        values: show.array(output),
        start: show.array_from(&output[..show.count(output.len()).min(MOST_AT_A_GLANCE)], output.len()),
        decimals: show.array_of(output, |number| show.decimal(number.float())),
        rows: notable.into_iter().map(entry).collect(),
    }
}
