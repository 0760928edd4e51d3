//! The HTML that authors write among their Markdown, split as a browser would split it.

use html5gum::Tokenizer;
use html5gum::emitters::callback::{CallbackEmitter, CallbackEvent};

use crate::error::Span;

/// Each attribute of the tags `within` the text: its name in lower case, and the place of its value.
pub(crate) fn attributes(text: &str, within: Span) -> Vec<(String, Span)> {
    let mut last_name = String::new();
    tokens(text, within, |event, span| match event {
        CallbackEvent::AttributeName { name } => {
            last_name = String::from_utf8_lossy(name).into_owned();
            None
        }
        CallbackEvent::AttributeValue { .. } => Some((last_name.clone(), span)),
        _ => None,
    })
}

/// What a reader of some HTML meets, less its comments.
pub(crate) enum RawPart {
    /// With the name and the value of each attribute.
    Open {
        name: String,
        attributes: Vec<(String, String)>,
    },
    Close {
        name: String,
    },
    Text(String),
}

pub(crate) fn read(html: &str) -> Vec<RawPart> {
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    let (mut tag, mut values) = (String::new(), Vec::new());
    tokens(html, 0..html.len(), |event, _| match event {
        CallbackEvent::OpenStartTag { name } => {
            (tag, values) = (text(name), Vec::new());
            None
        }
        CallbackEvent::AttributeValue { value } => {
            values.last_mut().into_iter().for_each(|(_, own): &mut (_, String)| *own += &text(value));
            None
        }
        CallbackEvent::AttributeName { name } => {
            values.push((text(name), String::new()));
            None
        }
        CallbackEvent::CloseStartTag { .. } => {
            Some(RawPart::Open { name: tag.clone(), attributes: std::mem::take(&mut values) })
        }
        CallbackEvent::EndTag { name } => Some(RawPart::Close { name: text(name) }),
        CallbackEvent::String { value } => Some(RawPart::Text(text(value))),
        _ => None,
    })
}

/// Elements whose text is shown or run as it stands.
const VERBATIM: [&str; 9] = ["code", "pre", "kbd", "samp", "script", "style", "textarea", "svg", "math"];

/// The tags, the comments and the verbatim elements `within` the text.
pub(super) fn all_but_prose(text: &str, within: Span) -> Vec<Span> {
    let (mut depth, mut tag_start, mut outermost) = (0usize, 0, None);
    let is_verbatim = |name: &[u8]| VERBATIM.iter().any(|verbatim| verbatim.as_bytes() == name);
    let mut spans = tokens(text, within.clone(), |event, span| match event {
        CallbackEvent::OpenStartTag { name } => {
            tag_start = span.start;
            depth += usize::from(is_verbatim(name));
            outermost = outermost.or(Some(span.start).filter(|_| depth > 0));
            None
        }
        CallbackEvent::CloseStartTag { .. } => Some(tag_start..span.end),
        CallbackEvent::EndTag { name } => {
            depth = depth.saturating_sub(is_verbatim(name).into());
            Some(outermost.take_if(|_| depth == 0).unwrap_or(span.start)..span.end)
        }
        CallbackEvent::Comment { .. } => Some(span),
        _ => None,
    });
    spans.extend(outermost.map(|start| start..within.end));
    spans
}

pub(super) fn opens_verbatim(tag: &str) -> bool {
    let name = tag.trim_start_matches('<').split(|c: char| !c.is_ascii_alphanumeric()).next().unwrap_or_default();
    VERBATIM.iter().any(|verbatim| verbatim.eq_ignore_ascii_case(name))
}

pub(super) fn closes_verbatim(tag: &str) -> bool {
    tag.strip_prefix("</").is_some_and(opens_verbatim)
}

fn tokens<T>(text: &str, within: Span, mut pick: impl FnMut(CallbackEvent<'_>, Span) -> Option<T>) -> Vec<T> {
    let mut picked = Vec::new();
    visit(text, within, &mut |event, span| picked.extend(pick(event, span)));
    picked
}

/// Not generic, since the tokenizer is large and would be compiled for each caller.
fn visit(text: &str, within: Span, take: &mut dyn FnMut(CallbackEvent<'_>, Span)) {
    let mut emitter = CallbackEmitter::new(|event: CallbackEvent<'_>, span: html5gum::Span<usize>| {
        let span = within.start + span.start..within.start + span.end;
        text.get(span.clone()).map(|_| take(event, span))
    });
    emitter.naively_switch_states(true);
    Tokenizer::new_with_emitter(&text[within.clone()], emitter).for_each(drop);
}
