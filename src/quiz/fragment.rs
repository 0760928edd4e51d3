//! Markdown as HTML for a platform's own page. The platform typesets the math, and keeps the figures as files.

use std::collections::BTreeMap;

use pulldown_cmark::{Event, Tag};
use serde::Serialize;

use super::Quiz;
use crate::disk;
use crate::error::{Error, Result};
use crate::markdown::{Adapted, Destination, Document, Extras, Placement};
use crate::options::{Detail, Math, Section, Style};
use crate::page::{Purpose, Request, tidy};
use crate::trace::Trace;

#[derive(Default)]
pub(super) struct Fragment {
    pub html: String,
    /// Each figure's SVG, by a name that comes from it. So variants share those that are the same.
    pub figures: BTreeMap<String, String>,
    pub warnings: Vec<Error>,
}

impl Quiz<'_> {
    pub(super) fn task(&self, trace: &Trace) -> Result<Adapted> {
        // A task has only whole numbers.
        self.part(trace, Purpose::Question, true, Style { precision: 0, ..self.style.clone() })
    }

    /// With no `sections`, it has the usual ones.
    pub(super) fn solution(&self, trace: &Trace, figures: bool, sections: Option<&[Section]>) -> Result<Adapted> {
        let detail = if self.style.detail == Detail::Auto { Detail::Solution } else { self.style.detail };
        self.part(
            trace,
            Purpose::Block,
            figures,
            Style { detail, sections: sections.map(Vec::from), ..self.style.clone() },
        )
    }

    fn part(&self, trace: &Trace, purpose: Purpose, figures: bool, style: Style) -> Result<Adapted> {
        let draft =
            Request { trace, style: &Style { title: None, ..style }, purpose, figures }.draft(&self.templates)?;
        let destination = Destination::Portable { math: Math::Dollars, stem: Some("quiz") };
        Placement { destination, prefix: "", top_level: 4, nested: false }.adapt(&draft, &self.templates)
    }

    /// A `template` whose `view` holds the Markdown of a part. The `extras` are that part's.
    pub(super) fn round(&self, template: &str, view: &impl Serialize, extras: Extras) -> Result<Adapted> {
        Ok(Adapted { markdown: tidy(&self.templates.render_alone(template, view)?), extras })
    }
}

impl Fragment {
    /// The address of a figure is its name after `folder`.
    pub fn of(Adapted { markdown, extras }: Adapted, folder: &str) -> Self {
        let mut figures = BTreeMap::new();
        let mut address = |link: &str| {
            let (_, svg) = extras.files.iter().find(|(file, _)| Placement::link(file) == link)?;
            let name = format!("fft-{}.svg", &disk::checksum(svg.as_bytes())[..12]);
            figures.insert(name.clone(), svg.clone());
            Some(format!("{folder}{name}"))
        };
        let events = Document::generated(&markdown).events.into_iter().map(|(event, _)| match event {
            Event::InlineMath(tex) => Event::Text(format!("\\({}\\)", for_platform(&tex)).into()),
            Event::DisplayMath(tex) => Event::Text(format!("\\[{}\\]", for_platform(&tex)).into()),
            Event::Start(Tag::Image { link_type, dest_url, title, id }) => Event::Start(Tag::Image {
                dest_url: address(&dest_url).map_or(dest_url, Into::into),
                link_type,
                title,
                id,
            }),
            other => other,
        });
        let mut html = String::new();
        pulldown_cmark::html::push_html(&mut html, events);
        // No stylesheet comes with a question.
        let html =
            html.replace("<table>", "<table cellpadding=\"6\">").replace("<img ", "<img style=\"max-width: 100%\" ");
        Self { html, figures, warnings: extras.warnings }
    }
}

/// On one line, and with nothing that Moodle would take for the place of a gap.
fn for_platform(tex: &str) -> String {
    tex.trim().replace('\n', " ").replace("{#", "{ #")
}
