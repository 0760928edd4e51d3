//! Readies a chapter for mdBook's HTML renderer, which will parse it as Markdown again.

use pulldown_cmark::{Event, Tag};

use super::config::Config;
use crate::error::Error;
use crate::html::math::{Fonts, Typesetter};
use crate::html::{Ids, alert_label, plain_text, slug};
use crate::markdown::{self, Edits};
use crate::page::Words;

/// The chapter with its math as markup, and the fonts that it needs. Errors have spans in `text`.
pub(super) fn chapter(
    text: &str,
    config: &Config,
    words: &Words,
    typesetter: &Typesetter,
) -> Result<(String, Fonts), Vec<Error>> {
    let events: Vec<_> = markdown::parse(text).collect();
    let formulas = if config.typesets { markdown::formulas(text, &events) } else { Vec::new() };
    let typeset = typesetter.typeset(&formulas)?;
    let mut edits = Edits::default();
    let mut ids = Ids::default();
    for (at, (event, span)) in events.iter().enumerate() {
        let source = &text[span.clone()];
        match event {
            // mdBook would make an id from the markup's text, which has each formula three times.
            Event::Start(Tag::Heading { id: None, classes, attrs, .. }) if classes.is_empty() && attrs.is_empty() => {
                let id = ids.unique(&slug(&plain_text(events[at..].iter().map(|(event, _)| event))));
                if formulas.iter().any(|formula| span.contains(&formula.span.start)) {
                    let last_line_end =
                        if source.starts_with('#') { source.len() } else { source.trim_end().rfind('\n').unwrap_or(0) };
                    let end = span.start + source[..last_line_end].trim_end().len();
                    edits.replace(end..end, format!(" {{#{id}}}"));
                }
            }
            Event::Start(Tag::BlockQuote(Some(kind))) if !config.has_alerts => {
                if let Some((open, close)) = source.find('[').zip(source.find(']')) {
                    edits.replace(span.start + open..span.start + close + 1, alert_label(*kind, words));
                }
            }
            _ => {}
        }
    }
    for (formula, markup) in formulas.iter().zip(typeset.markup) {
        let markup: String = markup.pieces().collect();
        let is_fence = text[formula.span.clone()].starts_with(['`', '~']);
        let end = formula.span.end + formula.punctuation.map_or(0, char::len_utf8);
        edits.replace(formula.span.start..end, if is_fence { format!("<div>{markup}</div>\n") } else { markup });
    }
    Ok((edits.apply(text), typeset.fonts))
}
