//! A trace to a finished page in either format.

use crate::error::{Error, Result};
use crate::html;
use crate::markdown::{Adapted, Destination, Placement};
use crate::options::{Format, Style};
use crate::page::{Purpose, Request, Templates};
use crate::trace::Trace;

/// A page, and the figures that go beside it.
pub(crate) struct Rendered {
    pub text: String,
    /// Each figure's file name and SVG.
    pub files: Vec<(String, String)>,
}

/// Markdown has figures only if it is given a `stem` for their files' names.
pub(crate) fn page(trace: &Trace, style: &Style, stem: Option<&str>) -> Result<Rendered> {
    let templates = Templates::load(style.templates.as_deref())?;
    let destination = destination(style, stem);
    let draft =
        Request { trace, style, purpose: Purpose::Page, figures: destination.holds_figures() }.draft(&templates)?;
    finish(Placement::whole_page(destination).adapt(&draft, &templates)?, destination, &templates)
}

pub(crate) fn destination<'a>(style: &Style, stem: Option<&'a str>) -> Destination<'a> {
    match style.format.unwrap_or_default() {
        Format::Html => Destination::Web,
        Format::Markdown => Destination::Portable { math: style.math, stem },
    }
}

/// Turns generated Markdown into HTML, if that is where it is going.
pub(crate) fn finish(
    Adapted { markdown, files }: Adapted,
    destination: Destination<'_>,
    templates: &Templates,
) -> Result<Rendered> {
    let first =
        |errors: Vec<Error>| errors.into_iter().next().unwrap_or_else(|| Error::new("the page cannot be typeset"));
    let text = match destination {
        Destination::Web => {
            html::document(&markdown, "FFT", templates).map_err(|errors| templates.locate(first(errors), &markdown))?
        }
        Destination::Portable { .. } => markdown,
    };
    Ok(Rendered { text, files })
}
