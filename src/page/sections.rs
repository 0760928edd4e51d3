//! Which sections some work has.

use crate::error::{Error, Result};
use crate::options::{Choices, Section, Style};
use crate::trace::{Side, Trace, Work};

/// Those that are asked for, and that the work has.
pub(super) fn shown(trace: &Trace, style: &Style) -> Vec<Section> {
    Section::ALL.iter().copied().filter(|&section| style.shows(section) && lack(trace, section).is_none()).collect()
}

/// Refuses checks that the work cannot have, and a page that would be empty.
pub(super) fn check(trace: &Trace, style: &Style) -> Result<()> {
    let asked = style.sections.as_deref().unwrap_or_default();
    let is_empty = shown(trace, style).is_empty();
    let mut needed = asked.iter().filter(|&&section| is_empty || section == Section::Checks);
    match needed.find_map(|&section| Some((section, lack(trace, section)?))) {
        Some((section, work)) => Err(Error::new(format!("{work} no section `{}`", section.name()))
            .about("sections")
            .help("choose others, such as --sections steps,result")),
        None => Ok(()),
    }
}

/// The start of a sentence on the work that lacks a `section`, if this does.
fn lack(trace: &Trace, section: Section) -> Option<&'static str> {
    match (section, &trace.work) {
        (Section::Spectrum, Work::Chain(chain)) => {
            let is_spectrum = chain.arrays[chain.results[0]].symbol.side == Side::Frequency;
            (chain.sides.is_none() && !is_spectrum).then_some("work that finds no spectrum has")
        }
        (Section::Spectrum, work) if matches!(work, Work::Blocks(_)) || trace.modular.is_some() => {
            Some("blocks and remainders have")
        }
        (Section::Cost, Work::Fixed(_)) => Some("work in fixed point has"),
        (Section::FlowGraph, work) if trace.has_sums() && !work.has_butterflies() => {
            Some("work with no butterflies has")
        }
        (Section::Checks, _) if trace.checked_input().is_none() => {
            Some("work that is not the DFT of one real or complex signal has")
        }
        _ => None,
    }
}
