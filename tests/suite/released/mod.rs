//! The promises of commit 98ee541: programs written against it keep working, and what it stored opens whole.
//!
//! The fixtures in `tests/released/` were written by that commit. Nothing here is a snapshot to accept.

mod api;
mod command;
mod seeds;
mod stored;
mod templates;

use crate::support::*;

/// The arguments of each recorded command in a folder of `tests/released/`, and what it printed.
fn transcripts(folder: &str) -> Vec<(String, String)> {
    let split = |bytes: Vec<u8>| {
        let text = String::from_utf8(bytes).unwrap();
        let (line, printed) = text.split_once('\n').unwrap();
        (line.to_owned(), printed.to_owned())
    };
    let transcripts: Vec<_> = fixtures(&format!("tests/released/{folder}")).into_values().map(split).collect();
    assert!(!transcripts.is_empty());
    transcripts
}
