//! What the work cost, beside other ways to the same answer.

mod count;
mod formula;

use serde::Serialize;

use super::{Num, Presenter};
use crate::number::{Real, prime_factors};
use crate::options::{Algorithm, Method, Outputs, Shape};
use crate::trace::{Action, Dft, Goal, Plan, Trace, Work};
use count::Count;
use formula::Formulas;

#[derive(Serialize)]
pub(super) struct CostView {
    butterflies: u64,
    multiplications: u64,
    /// Those by 1, -1, i or -i.
    trivial: u64,
    additions: u64,
    /// A convolution's products of two bins, which `multiplications` includes.
    products: usize,
    /// Multiplications by 1/N or 1/√N, which it does not.
    scalings: usize,
    direct_multiplications: u64,
    direct_additions: u64,
    /// For a convolution in blocks, the same by three FFTs of one power of two.
    one_fft: Option<WayView>,
    /// The columns of the page's table, with this page's way first.
    ways: Vec<WayView>,
    /// For one FFT, how many times as many multiplications the definition takes.
    gain: Option<Num>,
    /// Whether a formula sums over the prime factors of N.
    has_factors: bool,
    /// Whether one has the lengths L and M of two signals, or the number B of outputs.
    has_lengths: bool,
    has_outputs: bool,
}

#[derive(Serialize, Clone)]
struct WayView {
    name: Way,
    /// Of its transforms.
    size: usize,
    multiplications: u64,
    trivial: u64,
    additions: u64,
    /// In TeX, for those two: in general, and with this work's lengths.
    formulas: Option<[String; 2]>,
}

#[derive(Serialize, Clone, Copy, PartialEq)]
#[serde(rename_all = "kebab-case")]
enum Way {
    Own,
    Definition,
    /// The usual FFT, of the whole input or for each transform of a convolution.
    Fft,
    RadixTwo,
    /// In place of blocks.
    OneFft,
    /// In place of a pair.
    TwoFfts,
}

fn way(name: Way, size: usize, count: Count, formulas: Option<Formulas>) -> WayView {
    let Count { multiplications, trivial, additions, .. } = count;
    let written = |Formulas([first, second])| {
        [(first, multiplications), (second, additions)]
            .map(|(it, value)| format!("{} = {} = {value}", it.general, it.filled))
    };
    WayView { name, size, multiplications, trivial, additions, formulas: formulas.map(written) }
}

pub(super) fn view(trace: &Trace, show: Presenter<'_>) -> CostView {
    let (size, products) = (trace.size(), products(trace));
    let own = count(trace) + Count::products(products);
    let definition = definition(trace);
    let is_definition =
        trace.spec.method.algorithm.is_by_definition() && matches!(trace.work, Work::Transform(_) | Work::Chain(_));
    let is_compared = !is_definition
        && trace.work.chain().is_none_or(|chain| !matches!(chain.goal, Goal::Completion | Goal::Property));
    let (direct_multiplications, direct_additions) = (definition.multiplications, definition.additions);
    let ways =
        [Some(way(Way::Own, size, own, own_formulas(trace))), alternative(trace), is_compared.then_some(definition)];
    let ways: Vec<_> = ways.into_iter().flatten().collect();
    let is_one_fft = trace.work.single().is_some_and(|run| !run.is_direct()) && own.multiplications > 0;
    let gain = Real::new(direct_multiplications as f64) / Real::new(own.multiplications as f64);
    CostView {
        butterflies: own.butterflies,
        multiplications: own.multiplications,
        trivial: own.trivial,
        additions: own.additions,
        products,
        scalings: scalings(trace),
        direct_multiplications,
        direct_additions,
        one_fft: ways.iter().find(|way| way.name == Way::OneFft).cloned(),
        gain: is_one_fft.then(|| show.unscaled().decimal(gain)),
        has_factors: ways.iter().any(|way| {
            way.formulas.is_some()
                && !way.size.is_power_of_two()
                && prime_factors(way.size).len() > 1
                && match way.name {
                    Way::Own => trace.work.has_butterflies(),
                    name => name != Way::Definition,
                }
        }),
        has_lengths: trace.spec.shape.slides() && (is_compared || trace.spec.shape.is_linear()),
        has_outputs: matches!(trace.spec.shape, Shape::Outputs(..))
            && (trace.output().len() < size || !trace.work.has_butterflies()),
        ways,
    }
}

/// Of the spectra of a convolution. A pair of remainders takes five multiplications.
fn products(trace: &Trace) -> usize {
    match &trace.work {
        Work::Blocks(parts) if parts.transforms.is_some() => parts.results.len(),
        Work::Convolution(_) => trace.size() + 3 * pairs(trace),
        _ => 0,
    }
}

fn pairs(trace: &Trace) -> usize {
    if trace.work.plan().method.wrap.leaf() == 2 { trace.size() / 2 } else { 0 }
}

/// All but those products.
fn count(trace: &Trace) -> Count {
    let of_rule = |[multiplications, additions]: [usize; 2]| Count::new(multiplications as u64, additions as u64);
    match &trace.work {
        Work::Transform(dft) => Count::of_plan(dft.plan()),
        Work::Fixed(parts) => Count::of_plan(parts.dft.plan()),
        Work::Convolution(parts) => Count::of_plan(parts.signal.plan()) * 3 + Count::new(0, 2 * pairs(trace) as u64),
        Work::Blocks(parts) => {
            let (cut, blocks) = (parts.cut, parts.cut.count());
            let joins = Count::new(0, (0..cut.length()).map(|index| cut.parts(index).count() as u64 - 1).sum());
            joins
                + match parts.transforms {
                    Some(_) => Count::of_plan(parts.plan) * (2 * blocks + 1),
                    None => of_rule(parts.by_sums(0).rule.operations()) * blocks,
                }
        }
        Work::Matrix(parts) => {
            Count::of_plan(parts.row.dft.plan()) * parts.extent.rows
                + Count::of_plan(parts.column.dft.plan()) * parts.extent.columns
        }
        Work::Chain(chain) => (chain.working().iter())
            .map(|step| match &step.action {
                Action::Transform(dft) => Count::of_plan(dft.plan()),
                Action::Sums(sums) => of_rule(sums.rule.operations()),
            })
            .sum(),
    }
}

fn scalings(trace: &Trace) -> usize {
    let of_dft = |dft: &Dft| {
        let inner = dft.runs().into_iter().filter(|run| run.scale.is_some()).map(|run| run.size());
        inner.chain(dft.bluestein().filter(|parts| parts.scale.is_some()).map(|parts| parts.plan.size)).sum::<usize>()
    };
    match &trace.work {
        Work::Matrix(parts) => parts.scale.as_ref().map_or(0, |_| parts.output.len()),
        Work::Blocks(parts) => parts.transforms.as_ref().map_or(0, |it| {
            of_dft(&it.filter) * (parts.cut.count() + 1) + of_dft(&it.first.product) * parts.cut.count()
        }),
        work => work.transforms().into_iter().map(of_dft).sum(),
    }
}

fn own_formulas(trace: &Trace) -> Option<Formulas> {
    let (plan, size, outputs) = (trace.work.plan(), trace.size(), trace.output().len());
    let is_radix_two = trace.work.transforms().iter().all(|dft| {
        dft.plan().size.is_power_of_two() && matches!(dft.plan().algorithm(), Algorithm::Dit | Algorithm::Dif)
    });
    match &trace.work {
        Work::Transform(_) => Formulas::of_plan(plan),
        Work::Convolution(_) => Some(Formulas::of_plan(plan)?.repeated(3, [1, 0], size)),
        Work::Matrix(parts) => {
            Formulas::of_matrix(parts.extent.rows, parts.extent.columns).into_iter().next().filter(|_| is_radix_two)
        }
        Work::Blocks(_) | Work::Fixed(_) => None,
        Work::Chain(chain) => match chain.goal {
            Goal::Outputs => Some(Formulas::of_outputs(outputs, size)),
            Goal::Goertzel => Some(Formulas::of_goertzel(outputs, size)),
            _ if trace.spec.slides_by_hand() && trace.spec.shape.is_linear() => {
                Some(Formulas::of_sliding(lengths(trace)?, outputs))
            }
            _ if trace.spec.slides_by_hand() => Some(Formulas::of_definition(size)),
            Goal::Correlation => Some(Formulas::of_plan(plan)?.repeated(3, [1, 0], size)),
            Goal::Pair => Some(Formulas::of_plan(plan)?.repeated(1, [0, if plan.is_inverse() { 1 } else { 2 }], size)),
            Goal::Real if is_radix_two && outputs == size && !plan.is_inverse() => Some(Formulas::of_real(size)),
            _ => None,
        },
    }
}

/// Those of two signals, without their padding.
fn lengths(trace: &Trace) -> Option<[usize; 2]> {
    Some([trace.signal.given, trace.filter.as_ref().filter(|_| trace.spec.shape.slides())?.given])
}

fn definition(trace: &Trace) -> WayView {
    let (size, outputs, leaf) = (trace.size(), trace.output().len(), trace.work.plan().method.wrap.leaf());
    let (count, formulas) = match (lengths(trace), trace.shape()) {
        (Some([first, second]), _) => {
            let (terms, sums) = (first as u64 * second as u64, outputs.min(first + second - 1) as u64);
            // A page of blocks has another use for the letter L.
            let has_letters = !matches!(trace.work, Work::Blocks(_));
            (Count::new(terms, terms - sums), has_letters.then(|| Formulas::of_sliding([first, second], outputs)))
        }
        (_, Some((rows, columns))) => {
            (Count::of_sums(outputs, outputs), Formulas::of_matrix(rows, columns).into_iter().nth(1))
        }
        _ => {
            let formulas = match trace.spec.shape {
                Shape::Pair { .. } => Formulas::of_definition(size).repeated(2, [0, 0], size),
                Shape::Outputs(_, Outputs::Listed(_) | Outputs::Half) if outputs < size => {
                    Formulas::of_outputs(outputs, size)
                }
                _ => Formulas::of_definition(size),
            };
            (Count::of_sums(outputs, size / leaf), Some(formulas).filter(|_| leaf == 1))
        }
    };
    way(Way::Definition, size, count, formulas)
}

/// The FFT that a reader would weigh this work against, if there is one.
fn alternative(trace: &Trace) -> Option<WayView> {
    let (size, Method { algorithm, wrap, .. }) = (trace.size(), trace.spec.method);
    let usual = |name, size, times, products: usize| {
        let plan = Plan::new(size, Method { wrap, ..Method::default() });
        let formulas = Formulas::of_plan(plan).map(|it| it.repeated(times, [products, 0], size));
        let splits = size == 2 || prime_factors(size).len() > 1 || name == Way::OneFft;
        splits.then(|| way(name, size, Count::of_plan(plan) * times + Count::products(products * size), formulas))
    };
    match &trace.work {
        Work::Blocks(parts) => {
            usual(Way::OneFft, parts.cut.length().next_power_of_two(), 3, 1).map(|it| WayView { formulas: None, ..it })
        }
        Work::Transform(_) if matches!(algorithm, Algorithm::Radix4 | Algorithm::SplitRadix) => {
            usual(Way::RadixTwo, size, 1, 0)
        }
        Work::Transform(_) if algorithm.is_by_definition() => usual(Way::Fft, size, 1, 0),
        Work::Chain(chain) => match chain.goal {
            _ if trace.spec.slides_by_hand() => {
                usual(Way::Fft, if trace.spec.shape.is_linear() { size.next_power_of_two() } else { size }, 3, 1)
            }
            Goal::Pair => usual(Way::TwoFfts, size, 2, 0),
            Goal::Outputs | Goal::Goertzel | Goal::Real | Goal::Property => usual(Way::Fft, size, 1, 0),
            _ => None,
        },
        _ => None,
    }
}
