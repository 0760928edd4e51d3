//! The view of what was read from a file, and of where its sample rate comes from. Its text is already escaped.

use serde::Serialize;

use crate::error::excerpt;
use crate::escape;
use crate::number::to_digits;
use crate::signal::Provenance;
use crate::signal::provenance::{self, Named, Part, RateSource};

#[derive(Serialize)]
pub(super) struct ReadingView {
    file: Option<String>,
    sheet: Option<String>,
    part: Part,
    picked: Vec<ColumnView>,
    available: usize,
    by_calendar: bool,
}

#[derive(Serialize)]
struct ColumnView {
    number: usize,
    name: Option<String>,
    /// Both: `2 (“CH1”)`.
    label: String,
}

#[derive(Serialize, Default)]
pub(super) struct RateView {
    hertz: String,
    source: &'static str,
    setting: Option<String>,
    column: Option<ColumnView>,
    assumed_unit: Option<&'static str>,
    is_approximate: bool,
}

pub(super) fn reading(provenance: &Provenance) -> Option<ReadingView> {
    let provenance::Reading { file, sheet, part, picked } = provenance.reading.as_ref()?;
    Some(ReadingView {
        file: file.as_deref().map(escape::markdown),
        sheet: sheet.as_deref().map(escape::markdown),
        part: *part,
        picked: picked.iter().map(column).collect(),
        available: provenance.available,
        by_calendar: provenance.calendar_step.is_some(),
    })
}

pub(super) fn rate(rate: &provenance::Rate) -> RateView {
    let plain = |source| RateView { hertz: hertz(rate.hertz, 9), source, ..RateView::default() };
    match &rate.source {
        RateSource::Option => plain("option"),
        RateSource::Header => plain("header"),
        RateSource::Setting(setting) => RateView { setting: Some(escape::markdown(setting)), ..plain("setting") },
        RateSource::Times { column: times, assumed_unit, is_approximate } => RateView {
            hertz: hertz(rate.hertz, if *is_approximate { 5 } else { 9 }),
            column: times.as_ref().map(column),
            assumed_unit: *assumed_unit,
            is_approximate: *is_approximate,
            ..plain("times")
        },
    }
}

fn column(Named { number, name }: &Named) -> ColumnView {
    let name = (!name.is_empty()).then(|| escape::markdown(&excerpt(name)));
    let label = name.as_ref().map_or(number.to_string(), |name| format!("{number} (“{name}”)"));
    ColumnView { number: *number, name, label }
}

/// To at most so many digits, whatever the page's precision, since a rate is a fact about the file.
fn hertz(rate: f64, digits: usize) -> String {
    let rounded = to_digits(rate, digits);
    if (1e-9..1e15).contains(&rounded) { rounded.to_string() } else { format!("{rounded:e}") }
}
