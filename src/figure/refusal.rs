//! Why a figure cannot be drawn.

use super::{Artist, MOST_WITH_VALUES, ONE_BIN, between, kind_and_bin};
use crate::error::{Change, Error, Result};
use crate::limits::GRAPH_POINTS;
use crate::options::Style;

impl Artist<'_> {
    /// Whether the flow graphs can stop at the stage that was asked for.
    pub fn check_stage(&self) -> Result<()> {
        let (Some(stage), runs) = (self.up_to_stage, self.trace.work.runs()) else { return Ok(()) };
        // Any scaling is one more.
        let last = runs.iter().map(|run| run.stage_count() + usize::from(run.scale.is_some())).max().unwrap_or(0);
        let error = match runs.iter().map(|run| run.size()).max() {
            Some(size) if size > MOST_WITH_VALUES => {
                Error::new(format!("a flow graph has values up to {MOST_WITH_VALUES} points, and this has {size}"))
                    .help("drop --up-to-stage, or use a shorter signal")
                    .remedy(Change::Remove("up-to-stage"))
            }
            _ if stage > last => Error::new(format!("the flow graph has no stage {stage}"))
                .help(format!("give --up-to-stage from 0, for only the input, to {last}"))
                .remedy(Change::Set("up-to-stage", last.to_string())),
            _ => return Ok(()),
        };
        Err(error.about("up-to-stage"))
    }

    /// For a `name` that it does not draw.
    pub fn refusal(&self, name: &str) -> Error {
        let size = self.trace.work.runs().last().map_or(0, |run| run.size());
        if name.ends_with("flow-graph") && !self.trace.work.has_butterflies() {
            return Error::new("this work has no butterflies to draw")
                .help(format!("choose from: {}", self.names().join(", ")));
        }
        if (name.ends_with("flow-graph") || name == "splits") && !(2..=GRAPH_POINTS).contains(&size) {
            if self.trace.spec.domain.scheme().is_some() {
                return Error::new("a scheme has too many points for this figure").help("draw `layers`");
            }
            return Error::new(format!("this figure has 2 to {GRAPH_POINTS} points, and the FFT here has {size}"))
                .help("choose a length with --size or --range");
        }
        let names = self.names();
        if kind_and_bin(name).0 == ONE_BIN && names.iter().any(|name| name == ONE_BIN) {
            let last = self.trace.size() - 1;
            return Error::new(format!("`{name}` names no output")).help(format!("choose arrows-0 to arrows-{last}"));
        }
        let graphs: Vec<_> = names.iter().map(String::as_str).filter(|name| name.ends_with("-flow-graph")).collect();
        if name == "flow-graph" && graphs.len() > 1 {
            return Error::new("this work has several FFTs").help(format!("choose from: {}", graphs.join(", ")));
        }
        not_among(name, &names)
    }
}

/// Refuses the options that mean nothing for the figure of this `name`.
pub(crate) fn check_options(name: &str, style: &Style) -> Result<()> {
    let is_empty = name == "empty-flow-graph";
    let (key, figure) = match () {
        () if style.up_to_stage.is_some() && (is_empty || !name.ends_with("flow-graph")) => {
            ("up-to-stage", "flow-graph")
        }
        () if !style.blank.is_empty() && !is_empty => ("blank", "empty-flow-graph"),
        () => return Ok(()),
    };
    let error = Error::new(format!("--{key} is only for the figure `{figure}`")).about(key);
    Err(error.help(format!("draw that figure, or drop --{key}")).remedy(Change::Remove(key)))
}

pub(crate) fn not_among(name: &str, names: &[String]) -> Error {
    match condition(name) {
        Some(condition) => {
            Error::new(format!("`{name}` is only for {condition}")).help(format!("choose from: {}", names.join(", ")))
        }
        None => Error::unknown("figure", name, names.iter().map(String::as_str)),
    }
}

/// The work that a figure is for, if it is one that not all work has.
fn condition(name: &str) -> Option<String> {
    let measured = format!("a forward transform of at least {} samples", crate::spectrum::FEWEST_SAMPLES);
    Some(match kind_and_bin(name).0 {
        "waveform" | "close-up" | "amplitudes" | "levels" => measured,
        "waveform-imaginary" => format!("{measured}, which are complex"),
        "alias" => format!("a signal of up to {} samples, not in blocks or with a modulus", between::MOST_SAMPLES),
        "signal-imaginary" => "a complex signal".to_owned(),
        "arrows" | ONE_BIN => "one transform of real or complex numbers".to_owned(),
        "leakage" => "one forward transform of real or complex numbers".to_owned(),
        "blocks" => "a convolution with --overlap".to_owned(),
        "errors" => "a transform with --fixed".to_owned(),
        "circles" => "--algorithm circles".to_owned(),
        "layers" => "a transform with --scheme".to_owned(),
        _ => return None,
    })
}
