//! Markdown to one HTML file that makes no request and needs no script.

mod body;
mod headings;
pub(crate) mod math;

use serde::Serialize;

pub(crate) use body::alert_label;
pub(crate) use headings::{Ids, plain_text, slug};
use math::Fonts;

use crate::error::Error;
use crate::page::Templates;

/// The class of a flow graph that the script can bring to life.
pub(crate) const LIVE_GRAPH: &str = "fftwalk-live";

/// What `web/page.html` sees.
#[derive(Serialize)]
struct Layout<'a> {
    language: &'a str,
    title: &'a str,
    contents_label: &'a str,
    contents: &'a [headings::Entry],
    header: &'a str,
    body: &'a str,
    styles: &'a str,
    script: &'a str,
}

/// `fallback_title` names a page with no heading. Errors carry spans in `markdown`.
pub(crate) fn document(markdown: &str, fallback_title: &str, templates: &Templates) -> Result<String, Vec<Error>> {
    // The body can be tens of megabytes, so it is written straight into its place in the layout.
    const BODY: &str = "\0body\0";
    let body = body::Body::new(markdown, &templates.words)?;
    let mut fonts = body.fonts;
    if markdown.contains("fftwalk-svg") {
        fonts |= Fonts::BASIC;
    }
    let layout = Layout {
        language: templates.words.get("language"),
        title: body.title.as_deref().unwrap_or(fallback_title),
        contents_label: templates.words.get("contents"),
        contents: &body.contents,
        header: &body.header,
        body: BODY,
        styles: &(styles(templates, fonts) + templates.asset("web/page.css")),
        script: if markdown.contains(LIVE_GRAPH) { templates.asset("web/graph.js") } else { "" },
    };
    let shell = templates.render("web/page.html", &layout).map_err(|error| vec![error])?;
    let Some((before, after)) = shell.split_once(BODY) else { return Ok(shell) };
    let mut html = String::with_capacity(shell.len() + body.size_hint);
    html += before;
    body.write(&mut html);
    Ok(html + after)
}

/// The rules that walkthroughs need in any page, ours or a book's.
pub(crate) fn styles(templates: &Templates, fonts: Fonts) -> String {
    ["web/math.css", "web/content.css", "web/figure.css"]
        .iter()
        .fold(fonts.css(), |css, name| css + templates.asset(name))
}

pub(crate) fn escape(text: &str) -> String {
    let mut escaped = String::new();
    let _ = pulldown_cmark_escape::escape_html(&mut escaped, text);
    escaped
}
