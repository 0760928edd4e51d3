//! Fits a draft to its place: its heading levels and ids, its figures, and the dialect of its math.

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use pulldown_cmark::{Event, HeadingLevel, Tag, TagEnd};

use super::{Document, Edits, Placed, inline_math};
use crate::error::{Error, Result, Span, add_new};
use crate::escape;
use crate::options::Math;
use crate::page::{Draft, Templates, tidy};
use crate::spell::typographic;

/// What the address of an image starts with, where it places a figure.
pub(crate) const FIGURE: &str = "figure:";

/// What a file's name may keep unescaped in a link.
const LINK: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'.').remove(b'_').remove(b'/');

#[derive(Debug, Clone, Copy)]
pub(crate) enum Destination<'a> {
    /// Markdown that becomes HTML, so it keeps its ids and holds its figures inline.
    Web,
    /// Markdown that becomes LaTeX. Its figures stay images, which name their TikZ.
    Print { is_fragment: bool },
    /// Markdown for any reader. Figures become files whose names start with `stem`, if it has any.
    Portable { math: Math, stem: Option<&'a str> },
}

impl Destination<'_> {
    pub fn holds_figures(self) -> bool {
        !matches!(self, Self::Portable { stem: None, .. })
    }

    pub fn math(self) -> Math {
        match self {
            Self::Web | Self::Print { .. } => Math::Dollars,
            Self::Portable { math, .. } => math,
        }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Placement<'a> {
    pub destination: Destination<'a>,
    /// Put before each id and figure's name, to keep them unique.
    pub prefix: &'a str,
    /// The level that the draft's highest heading gets.
    pub top_level: usize,
    /// Whether it stands in a list or a quote, where GitHub has no display math and no alerts.
    pub nested: bool,
}

/// A draft in its place, both as events and as the edits that would make its text so.
pub(crate) struct Fitted<'d> {
    /// Its text is still the draft's.
    pub document: Document<'d>,
    edits: Edits,
    pub extras: Extras,
}

/// A draft in its place, as text that can stand in other Markdown.
#[derive(Default)]
pub(crate) struct Adapted {
    pub markdown: String,
    pub extras: Extras,
}

/// What goes with a draft's text.
#[derive(Default)]
pub(crate) struct Extras {
    /// Each figure's file name and SVG, or in print its name and TikZ.
    pub files: Vec<(String, String)>,
    pub has_live_graph: bool,
    pub warnings: Vec<Error>,
}

impl Adapted {
    pub fn append(&mut self, other: Self) {
        self.markdown += &other.markdown;
        self.extras.join(other.extras);
    }
}

impl Extras {
    pub fn join(&mut self, other: Self) {
        self.files.extend(other.files);
        self.has_live_graph |= other.has_live_graph;
        add_new(&mut self.warnings, other.warnings);
    }
}

impl Fitted<'_> {
    pub fn into_text(self) -> Adapted {
        Adapted { markdown: tidy(&self.edits.apply(self.document.text).text), extras: self.extras }
    }
}

impl<'a> Placement<'a> {
    pub fn whole_page(destination: Destination<'a>) -> Self {
        Self { destination, prefix: "", top_level: 1, nested: false }
    }

    pub fn adapt(&self, draft: &Draft<'_>, templates: &Templates) -> Result<Adapted> {
        self.fit(draft, templates).map(Fitted::into_text)
    }

    pub fn fit<'d>(&self, draft: &'d Draft<'_>, templates: &Templates) -> Result<Fitted<'d>> {
        let (text, mut document) = (&draft.markdown, Document::generated(&draft.markdown));
        let portable = matches!(self.destination, Destination::Portable { .. });
        let github = self.destination.math() == Math::Github;
        let levels = document.events.iter().filter_map(|(event, _)| {
            if let Event::Start(Tag::Heading { level, .. }) = event { Some(*level as usize) } else { None }
        });
        let highest = levels.min().unwrap_or(1);
        let moved = |level: HeadingLevel| {
            HeadingLevel::try_from(self.top_level + level as usize - highest).unwrap_or(HeadingLevel::H6)
        };

        let (mut edits, mut extras) =
            (Edits::default(), Extras { warnings: draft.warnings.clone(), ..Extras::default() });
        if github {
            self.math_for_github(&document, &mut edits);
        }
        let (mut inlined, mut table_rows_end) = (Vec::new(), 0);
        for at in 0..document.events.len() {
            let ((event, span), after) = document.events[at..].split_first_mut().expect("it is within them");
            match event {
                Event::Start(Tag::Heading { level, id, .. }) => {
                    *level = moved(*level);
                    *id = id.take().map(|id| format!("{}{id}", self.prefix).into());
                    self.heading(text, span, *level, id.as_deref(), &mut edits);
                }
                Event::End(TagEnd::Heading(level)) => *level = moved(*level),
                Event::Start(Tag::HtmlBlock)
                    if portable && ["<section", "</section"].iter().any(|tag| text[span.clone()].starts_with(tag)) =>
                {
                    edits.replace(span.clone(), "");
                }
                Event::Start(Tag::BlockQuote(Some(kind))) if github && self.nested => {
                    let label = escape::markdown(templates.words.alert(*kind));
                    edits.replace(first_line(text, span), format!("> **{label}:**"));
                }
                Event::Start(Tag::TableRow) => table_rows_end = span.end,
                Event::Text(cell) if !portable && span.start < table_rows_end && is_signed_number(cell) => {
                    edits.replace(span.clone(), typographic(&text[span.clone()]));
                    *cell = typographic(cell).into();
                }
                Event::Start(Tag::Image { dest_url, .. }) => {
                    let Some(name) = dest_url.strip_prefix(FIGURE) else { continue };
                    let (figure, description) = (draft.draw(name, &templates.words)?, description(after));
                    let name = format!("{}{name}", self.prefix);
                    match self.destination {
                        Destination::Web => {
                            let svg = figure.inline_svg(&description, self.prefix, &templates.words);
                            extras.has_live_graph |= figure.is_live();
                            edits.replace(span.clone(), &svg);
                            inlined.push((at, svg));
                        }
                        Destination::Print { .. } => {
                            *dest_url = format!("{FIGURE}{name}").into();
                            edits.replace(span.clone(), format!("![]({dest_url})"));
                            extras.files.push((name, figure.tikz(&description)));
                        }
                        Destination::Portable { stem, .. } => {
                            let file = format!("{}-{name}.svg", stem.unwrap_or_default());
                            let image = format!("![{}]({})", escape::markdown(&description), Self::link(&file));
                            edits.replace(span.clone(), image);
                            extras.files.push((file, figure.svg_file(&description, templates.asset("web/figure.css"))));
                        }
                    }
                }
                _ => {}
            }
        }
        inlined.into_iter().rev().for_each(|(at, svg)| inline(&mut document.events, at, svg));
        Ok(Fitted { document, edits, extras })
    }

    fn math_for_github(&self, document: &Document<'_>, edits: &mut Edits) {
        for formula in document.formulas() {
            let (before, after) = (&document.text[..formula.span.start], &document.text[formula.span.end..]);
            let has_own_lines = (before.is_empty() || before.ends_with('\n')) && after.starts_with('\n');
            let marked = match formula.display {
                true if has_own_lines && !self.nested => format!("```math\n{}\n```", formula.tex.trim_end()),
                true => {
                    inline_math(&format!("\\displaystyle {}", formula.tex.replace('\n', " ").trim_end()), Math::Github)
                }
                false => inline_math(&formula.tex, Math::Github),
            };
            edits.replace(formula.span, marked);
        }
    }

    /// A relative path as the target of a link.
    pub fn link(path: &str) -> String {
        utf8_percent_encode(path, LINK).to_string()
    }

    fn heading(&self, text: &str, span: &Span, level: HeadingLevel, id: Option<&str>, edits: &mut Edits) {
        let line = first_line(text, span);
        let source = &text[line.clone()];
        let hashes = source.len() - source.trim_start_matches('#').len();
        if hashes > 0 {
            edits.replace(line.start..line.start + hashes, "#".repeat(level as usize));
        }
        if let Some((id, open)) = id.zip(source.rfind('{')) {
            let attributes = line.start + source[..open].trim_end().len()..line.end;
            edits.replace(
                attributes,
                match self.destination {
                    Destination::Web | Destination::Print { .. } => format!(" {{#{id}}}"),
                    Destination::Portable { .. } => String::new(),
                },
            );
        }
    }
}

/// The name and the description of each figure that a draft places.
pub(crate) fn figures(draft: &Draft<'_>) -> Vec<(String, String)> {
    let events = Document::generated(&draft.markdown).events;
    let figure = |at: usize| match &events[at].0 {
        Event::Start(Tag::Image { dest_url, .. }) => {
            Some((dest_url.strip_prefix(FIGURE)?.to_owned(), description(&events[at..])))
        }
        _ => None,
    };
    (0..events.len()).filter_map(figure).collect()
}

/// Puts a figure in the place of the image that starts `at` an event. One that has a paragraph to itself is a block.
fn inline(events: &mut Vec<Placed<'_>>, at: usize, svg: String) {
    let span = events[at].1.clone();
    let end = at + events[at..].iter().take_while(|(event, _)| *event != Event::End(TagEnd::Image)).count();
    let (replaced, figure) = match (&events[at - 1].0, &events[end + 1].0) {
        (Event::Start(Tag::Paragraph), Event::End(TagEnd::Paragraph)) => {
            (at - 1..=end + 1, Event::Html((svg + "\n").into()))
        }
        _ => (at..=end, Event::InlineHtml(svg.into())),
    };
    events.splice(replaced, [(figure, span)]);
}

fn first_line(text: &str, span: &Span) -> Span {
    span.start..text[span.clone()].find('\n').map_or(span.end, |length| span.start + length)
}

/// A hyphen between two letters is part of a word.
fn is_signed_number(cell: &str) -> bool {
    cell.contains('-') && cell.split('-').rev().skip(1).all(|before| !before.ends_with(char::is_alphabetic))
}

/// The text alternative of the image that `events` start in.
fn description(events: &[(Event<'_>, Span)]) -> String {
    let inside = events.iter().map(|(event, _)| event).take_while(|event| **event != Event::End(TagEnd::Image));
    inside
        .filter_map(|event| {
            if let Event::Text(text) | Event::Code(text) | Event::InlineMath(text) = event {
                Some(&**text)
            } else {
                None
            }
        })
        .collect()
}
