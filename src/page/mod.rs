//! A trace, through the templates, to a draft: the Markdown that every output is made from.

mod detail;
mod filters;
#[cfg(feature = "cli")]
mod overrides;
mod report;
mod templates;
mod view;

pub(crate) use templates::{BUILT_IN, Templates, tidy};

use crate::error::Result;
use crate::figure::{self, Figures};
use crate::options::{Section, Style};
use crate::trace::Trace;

/// Markdown with dollars, heading ids and `figure:` images, before it is fitted to its place.
pub(crate) struct Draft {
    pub markdown: String,
    pub figures: Figures,
}

/// What the text is for, which picks the template that starts it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Purpose {
    /// A page of its own.
    Page,
    /// A part of an author's page, with no title unless one is given.
    Block,
    /// A task and then its solution, which is folded away where the renderer can.
    Exercise { folds: bool },
    /// One sheet of a worksheet.
    Task { number: usize },
    /// That sheet's solution.
    Solution { number: usize },
}

pub(crate) struct Request<'a> {
    pub trace: &'a Trace,
    pub style: &'a Style,
    pub purpose: Purpose,
    /// Whether the output can hold figures.
    pub figures: bool,
}

impl Request<'_> {
    pub fn draft(&self, templates: &Templates) -> Result<Draft> {
        self.style.validate()?;
        let detail = detail::resolve(self.style.detail, &self.trace.work)?;
        let speller = self.trace.speller(self.style);
        let template = match self.purpose {
            Purpose::Page | Purpose::Block | Purpose::Solution { .. } => "page.md",
            Purpose::Exercise { .. } => "exercise.md",
            Purpose::Task { .. } => "sheet.md",
        };
        let markdown = templates.render(template, &view::page(self, detail, speller))?;

        let mut figures = Figures::new();
        if self.figures {
            let artist = figure::Artist { work: &self.trace.work, speller, words: &templates.words };
            let solves = !matches!(self.purpose, Purpose::Task { .. });
            if matches!(self.purpose, Purpose::Task { .. } | Purpose::Exercise { .. }) {
                figures.extend(artist.empty_flow_graph());
            }
            if solves && self.style.shows(Section::FlowGraph) {
                figures.extend(artist.flow_graphs());
            }
            if solves && self.style.shows(Section::Spectrum) {
                figures.extend(artist.plots());
            }
        }
        Ok(Draft { markdown: tidy(&markdown), figures })
    }
}
