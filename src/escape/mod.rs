//! Users' text, written so that it stays text in each kind of output.

mod glyphs;
pub(crate) mod tex;

pub(crate) fn html(text: &str) -> String {
    let mut escaped = String::new();
    let _ = pulldown_cmark_escape::escape_html(&mut escaped, text);
    escaped
}

/// Plain text as Markdown that shows just that text, on one line.
pub(crate) fn markdown(text: &str) -> String {
    let mut escaped = String::new();
    for c in text.split_whitespace().collect::<Vec<_>>().join(" ").chars() {
        if "\\`*_[]<>&$#|~{}^".contains(c) {
            escaped.push('\\');
        }
        escaped.push(if c.is_control() { char::REPLACEMENT_CHARACTER } else { c });
    }
    escaped
}
