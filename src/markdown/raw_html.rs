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

fn tokens<T>(text: &str, within: Span, mut pick: impl FnMut(CallbackEvent<'_>, Span) -> Option<T>) -> Vec<T> {
    let mut emitter = CallbackEmitter::new(|event: CallbackEvent<'_>, span: html5gum::Span<usize>| {
        let span = within.start + span.start..within.start + span.end;
        text.get(span.clone()).and_then(|_| pick(event, span))
    });
    emitter.naively_switch_states(true);
    Tokenizer::new_with_emitter(&text[within.clone()], emitter).flatten().collect()
}
