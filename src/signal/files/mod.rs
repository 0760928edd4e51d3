//! Files and streams: finds the format, and hands each to its reader.

mod cells;
mod columns;
mod decode;
mod index;
mod json;
mod outline;
mod rows;
mod table;
mod wav;

use std::fs::File;
use std::io::{BufRead, BufReader, Cursor, Read};
use std::path::Path;

use super::grammar::Source;
use super::{Selection, Signal};
use crate::error::{Error, Result};
use crate::limits;
use table::Layout;

pub(super) fn read_file(path: &Path, selection: &Selection) -> Result<Signal> {
    let unreadable = |error| Error::io("read", path, &error);
    let file = File::open(path).map_err(unreadable)?;
    let metadata = file.metadata().map_err(unreadable)?;
    let mut reader = BufReader::new(file);
    let name = path.display().to_string();
    let start = reader.fill_buf().map_err(unreadable)?;
    if wav::is_wav(start) && metadata.is_file() {
        return wav::read(&name, reader, selection);
    }
    if metadata.len() > limits::TEXT_BYTES as u64 {
        decode::refuse_other_formats(&name, start)?;
        return Err(too_large(&name));
    }
    read_bytes(&name, &slurp(&name, reader)?, selection)
}

/// All of a stream, if it is within the limit.
pub(crate) fn slurp(name: &str, stream: impl Read) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    stream
        .take(limits::TEXT_BYTES as u64 + 1)
        .read_to_end(&mut bytes)
        .map_err(|error| Error::io("read", Path::new(name), &error))?;
    if bytes.len() > limits::TEXT_BYTES { Err(too_large(name)) } else { Ok(bytes) }
}

pub(super) fn read_bytes(name: &str, bytes: &[u8], selection: &Selection) -> Result<Signal> {
    if wav::is_wav(bytes) {
        return wav::read(name, Cursor::new(bytes), selection);
    }
    let text = decode::text(name, bytes)?;
    let extension = name.rsplit_once('.').map(|(_, extension)| extension.to_lowercase());
    let read = match extension.as_deref() {
        Some("json") => json::read(&text, selection),
        Some("csv" | "tsv") => read_list_or_table(&text, selection, true),
        _ => read_text(&text, selection),
    };
    Signal::placed(read, name, &text)
}

pub(super) fn read_text(text: &str, selection: &Selection) -> Result<Signal> {
    if text.len() > limits::TEXT_BYTES {
        return Err(too_large("the text"));
    }
    if json::has_objects(text) { json::read(text, selection) } else { read_list_or_table(text, selection, false) }
}

/// Text is a list where the grammar takes it, and otherwise a table or a list under a title.
fn read_list_or_table(text: &str, selection: &Selection, is_csv: bool) -> Result<Signal> {
    let list = |from| Source { text, from, is_json: false, selection }.read();
    let Some(layout) = Layout::find(text, selection) else {
        return if selection.column.is_some() { Err(columns::none_to_pick()) } else { list(0) };
    };
    if !layout.is_surely_a_table(is_csv) {
        match list(0) {
            Ok(signal) => return Ok(signal.warned(layout.gap_warning())),
            Err(error) if !layout.is_table() && !layout.has_title() => return Err(error),
            Err(_) if !layout.is_table() => return Ok(list(layout.data_start())?.warned(layout.title_warning())),
            Err(_) => {}
        }
    }
    layout.read()
}

fn too_large(name: &str) -> Error {
    Error::new(format!("{name} is over {} MiB, the limit for text and for standard input", limits::TEXT_BYTES >> 20))
        .hint("save the part that you need on its own; of a WAV file given with --file, --range reads any part")
}
