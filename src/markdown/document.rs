//! A text as Markdown's events, with its math among them.

use std::borrow::Cow;

use either::Either;
use pulldown_cmark::{CowStr, Event, Options, Parser};

use super::dollars::{self, Found};
use super::{EXTENSIONS, MathSpan, formulas, preamble};
use crate::error::Span;

/// What differs between the readers of authors' Markdown.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Syntax {
    pub definition_lists: bool,
}

impl Default for Syntax {
    fn default() -> Self {
        Self { definition_lists: true }
    }
}

pub(crate) struct Document<'a> {
    pub text: &'a str,
    /// The text with letters for the inside of each formula, so that Markdown finds nothing in it.
    masked: Cow<'a, str>,
    options: Options,
    math: Vec<Found>,
}

impl<'a> Document<'a> {
    /// Text from templates, whose math is written as Markdown wants it.
    pub fn generated(text: &'a str) -> Self {
        Self { text, masked: text.into(), options: EXTENSIONS | Options::ENABLE_MATH, math: Vec::new() }
    }

    pub fn authored(text: &'a str, syntax: Syntax) -> Self {
        Self::with_math_in(text, syntax, std::slice::from_ref(&(0..text.len())))
    }

    /// An author's text, which has math only within each of the `stretches`.
    pub fn with_math_in(text: &'a str, syntax: Syntax, stretches: &[Span]) -> Self {
        let mut options = EXTENSIONS;
        options.set(Options::ENABLE_DEFINITION_LIST, syntax.definition_lists);
        let start = preamble(text);
        let math = match text.contains('$') {
            true => dollars::find(text, start, Parser::new_ext(&text[start..], options), stretches),
            false => Vec::new(),
        };
        let mut masked = String::with_capacity(text.len());
        for Found { span, .. } in &math {
            masked += &text[masked.len()..=span.start];
            masked.extend(std::iter::repeat_n('x', span.len() - 2));
        }
        masked += &text[masked.len()..];
        Self { text, masked: masked.into(), options, math }
    }

    /// Each with its place. Front matter counts only at the very start.
    pub fn events(&self) -> impl Iterator<Item = (Event<'_>, Span)> {
        let start = preamble(self.text);
        let events = Parser::new_ext(&self.masked[start..], self.options).into_offset_iter();
        let events = events.map(move |(event, span)| match (event, span.start + start..span.end + start) {
            // As in pandoc, a dollar before a digit closes nothing: `$5-$10` is a range of prices.
            (Event::InlineMath(_), span) if self.text[span.end..].starts_with(|c: char| c.is_ascii_digit()) => {
                (Event::Text(self.text[span.clone()].into()), span)
            }
            placed => placed,
        });
        match self.math.is_empty() {
            true => Either::Left(events),
            false => Either::Right(events.flat_map(|(event, span)| self.unmask(event, span))),
        }
    }

    /// The target and the place of each definition such as `[name]: target`.
    pub fn link_definitions(&self) -> Vec<(String, Span)> {
        let start = preamble(self.text);
        let parser = Parser::new_ext(&self.masked[start..], self.options);
        let definitions = parser.reference_definitions().iter();
        definitions.map(|(_, link)| (link.dest.to_string(), link.span.start + start..link.span.end + start)).collect()
    }

    /// The formulas among this document's `events`.
    pub fn formulas(&self, events: &[(Event<'_>, Span)]) -> Vec<MathSpan> {
        let mut all = formulas(self.text, events);
        all.iter_mut().for_each(|formula| formula.is_loose = self.is_loose(&formula.span));
        all
    }

    /// Whether Markdown on its own would leave the formula at `span` as text.
    pub fn is_loose(&self, span: &Span) -> bool {
        self.math_within(span).iter().any(|found| found.is_loose)
    }

    fn math_within(&self, span: &Span) -> &[Found] {
        let rest = &self.math[self.math.partition_point(|found| found.span.start < span.start)..];
        &rest[..rest.iter().take_while(|found| found.span.end <= span.end).count()]
    }

    /// Cuts text at the formulas in it.
    fn unmask<'s>(&'s self, event: Event<'s>, span: Span) -> impl Iterator<Item = (Event<'s>, Span)> {
        let alone = |event, span| Either::Left(std::iter::once((event, span)));
        let plain: fn(CowStr<'s>) -> Event<'s> = match event {
            Event::Code(_) if !self.math_within(&span).is_empty() => {
                return alone(Event::Code(self.text[span.clone()].trim_matches('`').into()), span);
            }
            Event::Text(_) => Event::Text,
            Event::Html(_) | Event::InlineHtml(_) => Event::Html,
            _ => return alone(event, span),
        };
        let inside = self.math_within(&span);
        if inside.is_empty() {
            return alone(event, span);
        }
        let stretch = |span: Span| (!span.is_empty()).then(|| (plain(self.text[span.clone()].into()), span));
        let (mut pieces, mut done) = (Vec::new(), span.start);
        for Found { span, tex, display, .. } in inside {
            let math = if *display { Event::DisplayMath } else { Event::InlineMath };
            pieces.extend(stretch(done..span.start).into_iter().chain([(math(tex.as_str().into()), span.clone())]));
            done = span.end;
        }
        pieces.extend(stretch(done..span.end));
        Either::Right(pieces.into_iter())
    }
}
