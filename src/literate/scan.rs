//! Finds the real `fft` fences and code spans in a source, and not those shown inside other code.

use pulldown_cmark::{CodeBlockKind, Event, Tag, TagEnd};

use crate::error::Span;
use crate::markdown;

pub(super) struct Fence {
    /// From the opening fence to the closing one.
    pub span: Span,
    /// Anything after `fft` on the opening line.
    pub trailing_info: String,
    pub body: String,
    /// Where each piece of the body starts, in the body and in the source.
    pieces: Vec<(usize, usize)>,
    /// The level of the heading that it stands under.
    pub level: usize,
    /// Whether it is in a list, a quote or a footnote.
    pub nested: bool,
}

pub(super) struct Mention {
    pub span: Span,
    /// What follows `fft `.
    pub path: String,
    pub surroundings: Surroundings,
}

/// What a mention stands in, which decides what can take its place.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Surroundings {
    Prose,
    /// An image's description, where math cannot go.
    Description,
    Math,
    /// A block of HTML, in which Markdown has no code spans and no math.
    Html,
}

#[derive(Default)]
pub(super) struct Scan {
    pub fences: Vec<Fence>,
    pub mentions: Vec<Mention>,
    /// Each `$$` that Markdown took for text.
    pub stray_dollars: Vec<Span>,
}

pub(super) fn scan(text: &str) -> Scan {
    let mut found = Scan::default();
    let mut in_code = false;
    let (mut level, mut depth, mut image_end) = (1, 0, 0);
    let mut open: Option<Fence> = None;
    for (event, span) in markdown::parse(text) {
        match event {
            Event::Start(Tag::Heading { level: heading, .. }) => level = heading as usize,
            Event::Start(Tag::Item | Tag::BlockQuote(_) | Tag::FootnoteDefinition(_)) => depth += 1,
            Event::End(TagEnd::Item | TagEnd::BlockQuote(_) | TagEnd::FootnoteDefinition) => depth -= 1,
            Event::Start(Tag::Image { .. }) => image_end = span.end,
            Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(info)))
                if info.split(|c: char| c.is_whitespace() || c == ',').next() == Some("fft") =>
            {
                let span = span.start..span.start + text[span].trim_end().len();
                open = Some(Fence {
                    span,
                    trailing_info: info[3..].trim().to_owned(),
                    body: String::new(),
                    pieces: Vec::new(),
                    level,
                    nested: depth > 0,
                });
            }
            Event::Text(piece) if let Some(fence) = &mut open => {
                fence.pieces.push((fence.body.len(), span.start));
                fence.body += &piece;
            }
            Event::Start(Tag::CodeBlock(_)) => in_code = true,
            Event::End(TagEnd::CodeBlock) => {
                in_code = false;
                found.fences.extend(open.take());
            }
            Event::Text(_)
                if !in_code && text[span.start..].starts_with("$$") && !text[..span.start].ends_with('\\') =>
            {
                found.stray_dollars.push(span.start..span.start + 2);
            }
            Event::InlineMath(_) | Event::DisplayMath(_) => {
                found.mentions.extend(inside(text, span, Surroundings::Math))
            }
            Event::Start(Tag::HtmlBlock)
                if !["<!--", "<pre", "<script"].iter().any(|code| text[span.clone()].contains(code)) =>
            {
                found.mentions.extend(inside(text, span, Surroundings::Html));
            }
            Event::Code(ref code)
                if let Some(path) = code.strip_prefix("fft").filter(|rest| rest.starts_with(char::is_whitespace)) =>
            {
                let surroundings = if span.start < image_end { Surroundings::Description } else { Surroundings::Prose };
                found.mentions.push(Mention { path: path.trim().to_owned(), span, surroundings });
            }
            _ => {}
        }
    }
    found
}

/// The mentions in a stretch that Markdown leaves unparsed.
fn inside(text: &str, within: Span, surroundings: Surroundings) -> impl Iterator<Item = Mention> {
    text[within.clone()].match_indices("`fft ").filter_map(move |(at, opening)| {
        let start = within.start + at;
        let (path, _) = text[start + opening.len()..within.end].split_once('`')?;
        Some(Mention {
            path: path.trim().to_owned(),
            span: start..start + opening.len() + path.len() + 1,
            surroundings,
        })
    })
}

impl Fence {
    /// The place in the source of a span of the body.
    pub fn locate(&self, span: Span) -> Span {
        let piece = self.pieces.iter().rfind(|(in_body, _)| *in_body <= span.start);
        let start = piece.map_or(self.span.start, |(in_body, in_source)| in_source + span.start - in_body);
        start..start + span.len()
    }

    pub fn is_closed(&self, text: &str) -> bool {
        let source = &text[self.span.clone()];
        let mark = &source[..source.len() - source.trim_start_matches(['`', '~']).len()];
        source.rsplit_once('\n').is_some_and(|(_, last)| last.trim_start_matches([' ', '\t', '>']).starts_with(mark))
    }

    /// `markdown` as the lines that take this fence's place: inside the same lists and quotes, with the
    /// source's line ends, and apart from the text round it.
    pub fn fit(&self, markdown: &str, text: &str) -> String {
        if markdown.trim().is_empty() {
            return String::new();
        }
        let (above, lead) = text[..self.span.start].rsplit_once('\n').unwrap_or(("", &text[..self.span.start]));
        let lead = lead.trim_start_matches('\u{feff}');
        let indent: String = lead.chars().map(|c| if matches!(c, '>' | '\t') { c } else { ' ' }).collect();
        let line_end = if text[self.span.clone()].contains("\r\n") { "\r\n" } else { "\n" };
        let has_text =
            |line: Option<&str>| line.is_some_and(|line| line.contains(|c: char| c != '>' && !c.is_whitespace()));
        let blank_before = lead == indent && has_text(above.rsplit('\n').next());
        let blank_after = has_text(text[self.span.end..].lines().nth(1));

        let lines = blank_before.then_some("").into_iter().chain(markdown.lines()).chain(blank_after.then_some(""));
        let indented = lines.enumerate().map(|(at, line)| match (at, line) {
            (0, _) => line.to_owned(),
            (_, "") => indent.trim_end().to_owned(),
            _ => format!("{indent}{line}"),
        });
        indented.collect::<Vec<_>>().join(line_end)
    }
}
