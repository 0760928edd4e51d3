//! A page's body: pulldown-cmark's events with math typeset, headings given ids and alerts labelled.

use pulldown_cmark::html::push_html;
use pulldown_cmark::{BlockQuoteKind, Event, HeadingLevel, Tag, TagEnd};
use rayon::iter::Either;

use super::headings::{Entry, Ids, plain_text, slug};
use super::math::{Fonts, Host, Markup, Typesetter};
use crate::error::{Error, Span};
use crate::markdown;
use crate::page::Words;

/// With more entries than this, the table of contents keeps to the top level.
const MOST_ENTRIES: usize = 20;

pub(super) struct Body<'a> {
    parts: Vec<Part<'a>>,
    /// The text of the first top-level heading.
    pub title: Option<String>,
    /// That heading, where the page starts with it.
    pub header: String,
    pub contents: Vec<Entry>,
    pub fonts: Fonts,
    pub size_hint: usize,
}

enum Part<'a> {
    Event(Event<'a>),
    Math(Markup),
}

impl Part<'_> {
    fn events(&self) -> impl Iterator<Item = Event<'_>> {
        match self {
            Self::Event(event) => Either::Left(std::iter::once(event.clone())),
            Self::Math(markup) => Either::Right(markup.pieces().map(|piece| Event::InlineHtml(piece.into()))),
        }
    }
}

impl<'a> Body<'a> {
    pub fn new(text: &'a str, words: &Words) -> Result<Self, Vec<Error>> {
        let mut events: Vec<_> = markdown::parse(text).collect();
        let formulas = markdown::formulas(text, &events);
        let typeset = Typesetter::new(Host::Html).typeset(&formulas)?;
        let mut body = Self {
            parts: Vec::with_capacity(events.len()),
            title: name_headings(&mut events),
            header: String::new(),
            contents: Vec::new(),
            fonts: typeset.fonts,
            size_hint: 2 * text.len() + typeset.markup.iter().flat_map(Markup::pieces).map(str::len).sum::<usize>(),
        };
        let mut formulas = formulas.iter().zip(typeset.markup).peekable();
        let mut events = events.into_iter().peekable();
        while let Some((event, span)) = events.next() {
            let starts_formula =
                matches!(event, Event::InlineMath(_) | Event::DisplayMath(_) | Event::Start(Tag::CodeBlock(_)));
            let Some((formula, markup)) = formulas.next_if(|(formula, _)| starts_formula && formula.span == span)
            else {
                body.push(event, &text[span], words);
                continue;
            };
            if matches!(event, Event::Start(_)) {
                events.find(|(event, _)| *event == Event::End(TagEnd::CodeBlock));
            }
            if let (Some(mark), Some((Event::Text(after), _))) = (formula.punctuation, events.peek_mut()) {
                *after = after.strip_prefix(mark).unwrap_or(after).to_owned().into();
            }
            body.parts.push(Part::Math(markup));
        }
        body.take_header();
        body.list_contents();
        Ok(body)
    }

    pub fn write(&self, html: &mut String) {
        push_html(html, self.parts.iter().flat_map(Part::events));
    }

    fn push(&mut self, event: Event<'a>, source: &'a str, words: &Words) {
        let html = |html: String| Event::Html(html.into());
        let events = match event {
            // Prices that only looked like math.
            Event::InlineMath(_) => [Some(Event::Text(source.into())), None],
            Event::Start(Tag::BlockQuote(Some(kind))) => {
                [Some(event), Some(html(format!("<p>{}</p>\n", alert_label(kind, words))))]
            }
            Event::Start(Tag::Table(_)) => {
                [Some(html("<div class=\"table-wrapper\" tabindex=\"0\">".to_owned())), Some(event)]
            }
            Event::End(TagEnd::Table) => [Some(event), Some(html("</div>\n".to_owned()))],
            _ => [Some(event), None],
        };
        self.parts.extend(events.into_iter().flatten().map(Part::Event));
    }

    fn take_header(&mut self) {
        if matches!(self.parts.first(), Some(Part::Event(Event::Start(Tag::Heading { level: HeadingLevel::H1, .. })))) {
            let length = heading_length(&self.parts);
            push_html(&mut self.header, self.parts[..length].iter().flat_map(Part::events));
            self.parts.drain(..length);
        }
    }

    /// Headings inside a folded solution would give it away, and cannot be reached while it is shut.
    fn list_contents(&mut self) {
        let mut folds = 0;
        for (at, part) in self.parts.iter().enumerate() {
            match part {
                Part::Event(Event::Html(html)) => {
                    folds += html.matches("<details").count() as isize - html.matches("</details").count() as isize
                }
                Part::Event(Event::Start(Tag::Heading {
                    level: level @ (HeadingLevel::H2 | HeadingLevel::H3),
                    id: Some(id),
                    ..
                })) if folds <= 0 => {
                    let inside =
                        self.parts[at + 1..at + heading_length(&self.parts[at..]) - 1].iter().flat_map(Part::events);
                    let mut html = String::new();
                    push_html(
                        &mut html,
                        inside.filter(|event| {
                            !matches!(
                                event,
                                Event::Start(Tag::Link { .. }) | Event::End(TagEnd::Link) | Event::FootnoteReference(_)
                            )
                        }),
                    );
                    self.contents.push(Entry { level: *level as usize, id: id.to_string(), html });
                }
                _ => {}
            }
        }
        if self.contents.len() > MOST_ENTRIES {
            self.contents.retain(|entry| entry.level == 2);
        }
    }
}

fn heading_length(parts: &[Part<'_>]) -> usize {
    parts
        .iter()
        .position(|part| matches!(part, Part::Event(Event::End(TagEnd::Heading(_)))))
        .map_or(parts.len(), |end| end + 1)
}

/// Gives every heading an id of its own, and returns the page's title.
fn name_headings(events: &mut [(Event<'_>, Span)]) -> Option<String> {
    let mut ids = Ids::default();
    let mut title = None;
    // Ids that were written out come first, so that no derived one takes their name.
    for explicit in [true, false] {
        for at in 0..events.len() {
            let [(Event::Start(Tag::Heading { level, id, .. }), _), inside @ ..] = &mut events[at..] else { continue };
            let text = plain_text(inside.iter().map(|(event, _)| event));
            if id.is_some() == explicit {
                *id = Some(ids.unique(&id.as_deref().map_or_else(|| slug(&text), str::to_owned)).into());
            }
            title = title.or((*level == HeadingLevel::H1).then_some(text));
        }
    }
    title
}

pub(crate) fn alert_label(kind: BlockQuoteKind, words: &Words) -> String {
    format!("<strong class=\"fftwalk-alert\">{}</strong>", super::escape(words.alert(kind)))
}
