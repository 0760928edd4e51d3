//! A place in a user's text.

use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Origin, Snippet};

use super::Span;

/// Where an [`Error`](super::Error) is.
#[derive(Debug, Clone, PartialEq)]
pub struct Place {
    name: String,
    line: usize,
    column: usize,
    span: Span,
    /// The line, or a part of it: the whole text may be 64 MiB.
    excerpt: String,
    span_in_excerpt: Span,
    has_line_start: bool,
}

impl Place {
    /// Bytes of the line that are kept on each side of the span's start.
    const CONTEXT: usize = 400;

    pub(super) fn new(name: &str, text: &str, span: Span) -> Self {
        let start = text.floor_char_boundary(span.start);
        let end = text.floor_char_boundary(span.end).max(start);
        let line_start = text[..start].rfind('\n').map_or(0, |at| at + 1);
        let line_end = text[start..].find(['\r', '\n']).map_or(text.len(), |at| start + at);
        let from = line_start.max(text.floor_char_boundary(start.saturating_sub(Self::CONTEXT)));
        let to = line_end.min(text.floor_char_boundary(start + Self::CONTEXT));
        Self {
            name: name.to_owned(),
            line: 1 + text[..start].matches('\n').count(),
            column: 1 + text[line_start..start].chars().count(),
            span: start..end,
            excerpt: text[from..to].to_owned(),
            span_in_excerpt: start - from..end.min(to) - from,
            has_line_start: from == line_start,
        }
    }

    /// What the text is called: a file's name, `signal`, or an option such as `--convolve`.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The line, from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// The column, in characters from 1.
    pub fn column(&self) -> usize {
        self.column
    }

    /// The bytes at fault, counted in the text as UTF-8.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// Adds the line to a message, with a caret under the place.
    pub(super) fn show<'a>(&'a self, group: Group<'a>) -> Group<'a> {
        let caret = AnnotationKind::Primary.span(self.span_in_excerpt.clone());
        let snippet = Snippet::source(&self.excerpt).line_start(self.line).annotation(caret);
        if self.has_line_start {
            group.element(snippet.path(&self.name))
        } else {
            group.element(Origin::path(&self.name).line(self.line).char_column(self.column)).element(snippet)
        }
    }
}
