//! Reading Markdown as pulldown-cmark does, and editing it in place so that all other bytes stay.

mod adapt;
mod math;
pub(crate) mod raw_html;

use pulldown_cmark::{Event, Options, Parser};

pub(crate) use adapt::{Adapted, Destination, Placement};
pub(crate) use math::{Formula, formulas, inline_math};

use crate::error::{Error, Span};

/// The events of a text, each with its place. Front matter counts only at the very start.
pub(crate) fn parse(text: &str) -> impl Iterator<Item = (Event<'_>, Span)> {
    let start = preamble(text);
    parser(&text[start..]).into_offset_iter().map(move |(event, span)| (event, span.start + start..span.end + start))
}

/// The target and the place of each definition such as `[name]: target`.
pub(crate) fn link_definitions(text: &str) -> Vec<(String, Span)> {
    let start = preamble(text);
    let parser = parser(&text[start..]);
    let definitions = parser.reference_definitions().iter();
    definitions.map(|(_, link)| (link.dest.to_string(), link.span.start + start..link.span.end + start)).collect()
}

fn parser(text: &str) -> Parser<'_> {
    let options = Options::ENABLE_TABLES
        | Options::ENABLE_FOOTNOTES
        | Options::ENABLE_STRIKETHROUGH
        | Options::ENABLE_TASKLISTS
        | Options::ENABLE_HEADING_ATTRIBUTES
        | Options::ENABLE_MATH
        | Options::ENABLE_GFM;
    Parser::new_ext(text, options)
}

/// The bytes of a byte-order mark and front matter, which must stay first in a file.
pub(crate) fn preamble(text: &str) -> usize {
    let body = text.trim_start_matches('\u{feff}');
    let options = Options::ENABLE_YAML_STYLE_METADATA_BLOCKS | Options::ENABLE_PLUSES_DELIMITED_METADATA_BLOCKS;
    let first = (body.starts_with("---") || body.starts_with("+++"))
        .then(|| Parser::new_ext(body, options).into_offset_iter().next());
    let front_matter = match first.flatten() {
        Some((Event::Start(pulldown_cmark::Tag::MetadataBlock(_)), span)) => {
            body[span.end - 1..].find('\n').map_or(body.len(), |at| span.end + at)
        }
        // Jekyll's may be empty.
        _ => ["---\n---\n", "---\r\n---\r\n"]
            .iter()
            .find(|empty| body.starts_with(**empty))
            .map_or(0, |empty| empty.len()),
    };
    text.len() - body.len() + front_matter
}

/// Replacements for parts of a text that do not overlap.
#[derive(Default)]
pub(crate) struct Edits(Vec<(Span, String)>);

impl Edits {
    pub fn replace(&mut self, span: Span, text: impl Into<String>) {
        self.0.push((span, text.into()));
    }

    pub fn apply(&mut self, text: &str) -> String {
        self.0.sort_by_key(|(span, _)| (span.start, span.end));
        let mut edited = String::with_capacity(text.len() + self.0.iter().map(|(_, new)| new.len()).sum::<usize>());
        let mut done = 0;
        for (span, new) in &self.0 {
            edited += &text[done..span.start];
            edited += new;
            done = span.end;
        }
        edited + &text[done..]
    }

    /// Moves an error in the text that [`apply`](Self::apply) made to where that text came from.
    pub fn trace_back(&self, error: Error) -> Error {
        match error.span() {
            Some(span) => error.at(self.origin(span)),
            None => error,
        }
    }

    fn origin(&self, span: Span) -> Span {
        let (mut old_done, mut new_done) = (0, 0);
        for (old, new) in &self.0 {
            let new_start = new_done + old.start - old_done;
            if span.start < new_start {
                break;
            }
            (old_done, new_done) = (old.end, new_start + new.len());
            if span.start < new_done {
                return old.clone();
            }
        }
        let start = span.start - new_done + old_done;
        start..start + span.len()
    }
}

/// Plain text as Markdown that shows just that text, on one line.
pub(crate) fn escape(text: &str) -> String {
    let mut escaped = String::new();
    for c in text.split_whitespace().collect::<Vec<_>>().join(" ").chars() {
        if "\\`*_[]<>&$#|~{}^".contains(c) {
            escaped.push('\\');
        }
        escaped.push(if c.is_control() { char::REPLACEMENT_CHARACTER } else { c });
    }
    escaped
}

/// Reduces each run of blank lines to one, so that a template's tags can have lines of their own.
pub(crate) fn tidy(text: &str) -> String {
    let mut tidy = String::with_capacity(text.len());
    for line in text.trim().lines() {
        if !(line.trim().is_empty() && tidy.ends_with("\n\n")) {
            tidy += if line.trim().is_empty() { "" } else { line };
            tidy.push('\n');
        }
    }
    tidy
}
