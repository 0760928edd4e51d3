//! Which columns hold the signal: those that `--column` names, or those whose headers are plain.

use crate::error::{Error, Result, excerpt};

#[derive(Debug, Clone, Copy)]
pub(super) struct Pick {
    pub re: usize,
    pub im: Option<usize>,
}

impl Pick {
    /// `names` has one entry for each column, empty where it has no header. `noun` is what messages call one.
    pub fn choose(names: &[String], request: Option<&str>, noun: &str) -> Result<Self> {
        let picked = match request {
            Some(request) => Self::requested(names, request),
            None => Self::plain(names),
        };
        picked.ok_or_else(|| {
            let entry = |(at, name): (usize, &String)| {
                if name.is_empty() { format!("{}", at + 1) } else { format!("{} `{}`", at + 1, excerpt(name)) }
            };
            let listing = names.iter().enumerate().take(30).map(entry).collect::<Vec<_>>().join(", ");
            let problem = match request {
                Some(request) => format!("--column {request} does not name one {noun} or a pair of them"),
                None => format!("it is not plain which {noun} is the signal"),
            };
            Error::new(format!("{problem}; the {noun}s are: {listing}"))
                .hint("pick one by name or number, as in --column 2, or the real and imaginary parts with --column 1,2")
                .remedy(crate::error::Change::Set("column", "1".into()))
        })
    }

    fn requested(names: &[String], request: &str) -> Option<Self> {
        let find = |wanted: &str| {
            let wanted = wanted.trim();
            let by_number =
                wanted.parse::<usize>().ok().and_then(|number| number.checked_sub(1)).filter(|&at| at < names.len());
            only(names, |name| !name.is_empty() && name == wanted)
                .or(by_number)
                .or_else(|| only(names, |name| !name.is_empty() && name.to_lowercase() == wanted.to_lowercase()))
        };
        if let Some(re) = find(request) {
            return Some(Self { re, im: None });
        }
        let (re, im) = request.split_once(',')?;
        Some(Self { re: find(re)?, im: Some(find(im)?) })
    }

    pub fn plain(names: &[String]) -> Option<Self> {
        let mut left: Vec<_> = (0..names.len()).collect();
        let column = |words: &[&str]| only(names, |name| has_word(name, words));
        let parts = column(&["re", "real"])
            .zip(column(&["im", "imag", "imaginary"]))
            .or_else(|| column(&["i"]).zip(column(&["q"])));
        if let Some((re, im)) = parts.filter(|(re, im)| re != im) {
            left.retain(|&at| at != re && at != im && !is_index(&names[at]));
            return left.is_empty().then_some(Self { re, im: Some(im) });
        }
        if names.len() > 1 && names.iter().any(|name| !name.is_empty()) {
            left.retain(|&at| !is_index(&names[at]));
            // In `n, sample` the second word names the values.
            left.extend(
                names.iter().rposition(|name| has_word(name, &["sample"])).filter(|&at| at > 0 && left.is_empty()),
            );
        }
        match left[..] {
            [re] if names.len() == 1 || !has_word(&names[re], &["im", "imag", "imaginary"]) => {
                Some(Self { re, im: None })
            }
            _ => None,
        }
    }
}

pub(super) fn none_to_pick() -> Error {
    Error::new("--column picks from a table or a WAV file, but this signal is a plain list").hint("drop --column")
}

/// Whether a header names a time or a position. A data frame leaves its index with no name.
pub(super) fn is_index(name: &str) -> bool {
    let indices = [
        "n",
        "k",
        "i",
        "t",
        "index",
        "idx",
        "no",
        "nr",
        "row",
        "bin",
        "sample",
        "time",
        "timestamp",
        "date",
        "datetime",
        "seconds",
        "unnamed",
        "zeit",
        "temps",
        "tiempo",
    ];
    let fillers = ["s", "ms", "us", "sec", "seconds", "0", "no", "nr", "number", "index", "stamp", "time"];
    let bare = name.split(['(', '[', '/']).next().unwrap_or_default();
    let mut words = words(bare);
    words.next().is_none_or(|first| indices.contains(&first.as_str()))
        && words.all(|word| fillers.contains(&word.as_str()))
}

fn words(name: &str) -> impl Iterator<Item = String> {
    name.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).map(str::to_lowercase)
}

fn has_word(name: &str, wanted: &[&str]) -> bool {
    words(name).any(|word| wanted.contains(&word.as_str()))
}

fn only(names: &[String], wanted: impl Fn(&str) -> bool) -> Option<usize> {
    let mut matches = names.iter().enumerate().filter(|(_, name)| wanted(name)).map(|(at, _)| at);
    matches.next().filter(|_| matches.next().is_none())
}
