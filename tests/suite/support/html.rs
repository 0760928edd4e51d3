//! Plain searches in the HTML that fftwalk and mdBook write, which always has double quotes.

use std::collections::HashSet;

/// Each stretch that lies between an `open` and the next `close`.
pub fn between<'a>(html: &'a str, open: &'a str, close: &'a str) -> impl Iterator<Item = &'a str> {
    html.split(open).skip(1).filter_map(move |rest| Some(rest.split_once(close)?.0))
}

/// The page with the inside of each such stretch removed.
pub fn without(html: &str, open: &str, close: &str) -> String {
    let mut parts = html.split(open);
    let first = parts.next().unwrap_or_default().to_owned();
    parts.fold(first, |kept, part| kept + open + part.find(close).map_or(part, |end| &part[end..]))
}

pub fn ids(html: &str) -> Vec<&str> {
    between(html, " id=\"", "\"").collect()
}

#[track_caller]
pub fn assert_unique_ids(html: &str, name: &str) {
    let mut seen = HashSet::new();
    ids(html).into_iter().for_each(|id| assert!(seen.insert(id), "{name} has the id {id} twice"));
}

/// The TeX of each typeset formula, as its MathML keeps it.
pub fn formulas(html: &str) -> Vec<String> {
    between(html, "<annotation encoding=\"application/x-tex\">", "</annotation>").map(unescape).collect()
}

/// The words that a reader sees outside formulas and code.
pub fn prose(html: &str) -> String {
    let hidden = ["annotation", "code", "script", "style"];
    let shown =
        hidden.iter().fold(html.to_owned(), |html, tag| without(&html, &format!("<{tag}"), &format!("</{tag}>")));
    unescape(&without(&shown.replace('<', "\u{1}"), "\u{1}", ">").replace("\u{1}>", ""))
}

fn unescape(text: &str) -> String {
    let mut parts = text.split('&');
    let first = parts.next().unwrap_or_default().to_owned();
    parts.fold(first, |text, part| {
        let (name, rest) = part.split_once(';').unwrap_or(("", part));
        let named = [("lt", '<'), ("gt", '>'), ("amp", '&'), ("quot", '"'), ("#x27", '\'')];
        let numbered = || char::from_u32(name.strip_prefix('#')?.parse().ok()?);
        match named.iter().find(|(known, _)| *known == name).map(|&(_, c)| c).or_else(numbered) {
            Some(c) => format!("{text}{c}{rest}"),
            None => format!("{text}&{part}"),
        }
    })
}
