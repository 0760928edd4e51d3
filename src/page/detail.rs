//! How much of the work a page shows.

use crate::error::{Change, Error, Result};
use crate::figure::MOST_WITH_VALUES;
use crate::limits;
use crate::options::{Choices, Detail, Section, Style};
use crate::trace::{Chain, Goal, Run, Trace, Work};

/// Terms in all of a page's sums. It admits 1,024 samples at any small radix, and one direct DFT of 127.
const MOST_TERMS: usize = 65_536;

/// The values of all the blocks, or of a matrix, that a page lists unless it is asked.
const MOST_LISTED: usize = 256;

const LONGEST_BY_HAND: usize = 64;

/// The level for this trace, never [`Detail::Auto`].
pub(super) fn resolve(asked: Detail, trace: &Trace) -> Result<Detail> {
    let work = &trace.work;
    // The steps are those of the FFTs, which in Bluestein's method are longer than the signal.
    let size = work.runs().into_iter().map(Run::size).max().unwrap_or(0);
    let values = match work {
        Work::Blocks(parts) => parts.results.len(),
        Work::Matrix(parts) => parts.input.len(),
        Work::Chain(chain) => rows(chain),
        Work::Transform(_) | Work::Convolution(_) | Work::Fixed(_) => 0,
    };
    let less_detail = |message: String| {
        let level = fitting(size.max(values));
        Error::new(message)
            .about("detail")
            .help(format!("use --detail {level}, or a shorter signal"))
            .remedy(Change::Set("detail", level.into()))
    };
    let too_long = |level: &str, limit: usize| {
        let found = if values > size { format!("this work has {values}") } else { format!("the FFT here has {size}") };
        less_detail(format!("--detail {level} takes up to {limit} samples, and {found}"))
    };
    let terms_of = |run: &Run| run.stages().map(|stage| run.size() * stage.plan().radix).sum();
    let terms: usize = work.runs().into_iter().map(terms_of).max().unwrap_or(0);
    match asked {
        // Whoever brings a scheme wants its arrays.
        Detail::Auto if trace.spec.domain.scheme().is_some() => Ok(Detail::Compact),
        Detail::Auto if matches!(work, Work::Blocks(_)) => Ok(match (size, values) {
            (..=8, ..=32) => Detail::Full,
            (..=20, ..=MOST_LISTED) => Detail::Compact,
            _ => Detail::Summary,
        }),
        Detail::Auto if let Work::Chain(chain) = work => Ok(match chain.goal {
            Goal::Goertzel if values <= MOST_LISTED => Detail::Full,
            Goal::Goertzel => Detail::Summary,
            Goal::Outputs | Goal::Convolution | Goal::Correlation if work.runs().is_empty() => {
                if trace.input().len() <= 16 { Detail::Full } else { Detail::Compact }
            }
            _ => by_length(if work.runs().len() > 1 { 2 * size } else { size.max(values) }),
        }),
        // With three FFTs, a page steps down at half the length.
        Detail::Auto => Ok(match if work.single().is_none() { (2 * size).max(values.div_ceil(4)) } else { size } {
            17.. if values > MOST_LISTED => Detail::Summary,
            length => by_length(length),
        }),
        Detail::Full | Detail::Solution if size.max(values) > limits::FULL_DETAIL => {
            Err(too_long(asked.name(), limits::FULL_DETAIL))
        }
        Detail::Full | Detail::Solution if terms > MOST_TERMS => Err(less_detail(format!(
            "--detail {} would print {terms} terms, since {size} has a large prime factor",
            asked.name()
        ))),
        Detail::Compact if size.max(values) > limits::COMPACT_DETAIL => {
            Err(too_long("compact", limits::COMPACT_DETAIL))
        }
        chosen => Ok(chosen),
    }
}

fn by_length(length: usize) -> Detail {
    match length {
        ..=16 => Detail::Full,
        17..=128 => Detail::Compact,
        _ => Detail::Summary,
    }
}

/// Those of its longest step. Goertzel's method repeats that for each bin.
fn rows(chain: &Chain) -> usize {
    let longest = chain.all_sums().map(|sums| sums.own.values.len()).max().unwrap_or(0);
    longest * if chain.goal == Goal::Goertzel { chain.results.len() } else { 1 }
}

/// Whether the work is short enough to be set as an exercise by hand.
pub(super) fn is_by_hand(trace: &Trace) -> bool {
    trace.input().len().max(trace.size()) <= LONGEST_BY_HAND && resolve(Detail::Solution, trace).is_ok()
}

/// The `style` of a model solution. Its numbers are as a person writes them, and it has a graph only of one short FFT.
pub(super) fn of_solution(style: &Style, trace: &Trace, figures: bool) -> Style {
    let is_drawn = |run: &Run| figures && (2..=MOST_WITH_VALUES).contains(&run.size()) && !run.is_direct();
    let graph = trace.work.single().is_some_and(is_drawn).then_some(Section::FlowGraph);
    let usual = || [Section::Input, Section::Steps, Section::Result].into_iter().chain(graph).collect();
    let sections = Some(style.sections.clone().unwrap_or_else(usual));
    Style { detail: Detail::Solution, trim_zeros: true, sections, ..style.clone() }
}

/// The fullest level that a transform of this shape may have.
pub(super) fn fullest(trace: &Trace) -> Detail {
    let allowed = |&detail: &Detail| resolve(detail, trace).is_ok();
    [Detail::Full, Detail::Compact].into_iter().find(allowed).unwrap_or(Detail::Summary)
}

fn fitting(size: usize) -> &'static str {
    if size <= limits::COMPACT_DETAIL { "compact" } else { "summary" }
}
