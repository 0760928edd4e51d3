//! Exercises or their solutions under one heading, each on a page of its own.

use crate::error::Result;
use crate::markdown::{Adapted, Destination, Placement};
use crate::options::Style;
use crate::page::{Draft, Purpose, Request, Templates, tidy};
use crate::trace::Trace;

pub(crate) const PAGE_BREAK: &str = "\n<div style=\"break-before: page\"></div>\n\n";

pub(crate) struct Booklet<'a> {
    /// The Markdown that it starts with.
    pub top: String,
    /// Where it is one student's, the Markdown that says so on each later page.
    pub owner: Option<String>,
    pub traces: &'a [Trace],
    pub solutions: bool,
    pub style: &'a Style,
}

impl Booklet<'_> {
    pub fn adapt(&self, place: &Placement<'_>, templates: &Templates) -> Result<Adapted> {
        let Self { traces, solutions, .. } = *self;
        let destination = place.destination;
        let mut document = place.adapt(&Draft::plain(tidy(&self.top)), templates)?;
        // A task has only whole numbers.
        let precision = if solutions { self.style.precision } else { 0 };
        let style = Style { title: None, sections: None, precision, ..self.style.clone() };
        let sheet = |at: usize| {
            let number = at + 1;
            let purpose = if solutions { Purpose::Solution { number } } else { Purpose::Task { number } };
            let draft = Request { trace: &traces[at], style: &style, purpose, figures: true }.draft(templates)?;
            let prefix = &format!("{}{number}-", place.prefix);
            Placement { prefix, top_level: place.top_level + 1, ..*place }.adapt(&draft, templates)
        };
        let sheets =
            super::parts(traces.len(), destination, sheet, |sheet| sheet.as_ref().map_or("", |sheet| &sheet.markdown))?;
        let signed = if self.owner.is_some() { " fftwalk-named" } else { "" };
        for (at, sheet) in sheets.into_iter().enumerate() {
            let mut sheet = sheet?;
            let owner = self.owner.as_deref().filter(|_| at > 0).map(|owner| format!("{}\n\n", owner.trim()));
            let text = owner.unwrap_or_default() + &sheet.markdown;
            sheet.markdown = match destination {
                Destination::Web => format!("\n<section class=\"fftwalk-sheet\">\n\n{text}\n</section>\n"),
                Destination::Print { .. } if !solutions => {
                    format!("\n<section class=\"fftwalk-task{signed}\">\n\n{text}\n</section>\n")
                }
                _ if at > 0 => format!("{PAGE_BREAK}{text}"),
                _ => format!("\n{text}"),
            };
            document.append(sheet);
        }
        Ok(document)
    }
}
