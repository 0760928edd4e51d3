//! Files and streams: finds the format, and hands each to its reader.

mod abridged;
mod audio;
mod code;
mod decode;
mod json;
mod npy;
mod text;
mod variables;
mod workbook;

use std::fs::File;
use std::io::{BufReader, Cursor, Read, Seek};
use std::path::Path;

use audio::Container;

use super::{Selection, Signal};
use crate::error::{Error, Result};
use crate::limits;
use crate::number::Float;

/// ZIP, which holds today's workbooks, and the compound file of the older Excel.
const ARCHIVES: [&[u8]; 2] = [b"PK\x03\x04", b"\xD0\xCF\x11\xE0"];

pub(super) fn read_file(path: &Path, selection: &Selection) -> Result<Signal> {
    let unreadable = |error| Error::io("read", path, &error);
    let mut file = File::open(path).map_err(unreadable)?;
    let metadata = file.metadata().map_err(unreadable)?;
    let name = path.display().to_string();
    let mut start = Vec::new();
    if metadata.is_file() {
        (&file).take(32).read_to_end(&mut start).and_then(|_| file.rewind()).map_err(unreadable)?;
    }
    let mut signal = match Container::of(&start) {
        Some(container) => audio::read(&name, container, file, selection),
        None if start.starts_with(npy::MAGIC) => npy::read(&name, BufReader::new(file), selection),
        None if metadata.len() > limits::TEXT_BYTES as u64 => {
            decode::refuse_other_formats(&name, &start).and(Err(too_large(&name)))
        }
        None => read_bytes(&name, &slurp(&name, file)?, selection),
    }?;
    if let Some(provenance) = signal.provenance_mut().filter(|_| metadata.is_file()) {
        provenance.reading.get_or_insert_default().file = path.file_name().map(|name| name.display().to_string());
    }
    Ok(signal)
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
    match Container::of(bytes) {
        Some(container) => audio::read(name, container, Cursor::new(bytes), selection),
        None if bytes.starts_with(npy::MAGIC) => npy::read(name, Cursor::new(bytes), selection),
        None if ARCHIVES.iter().any(|magic| bytes.starts_with(magic)) => workbook::read(name, bytes, selection),
        None => {
            let text = decode::text(name, bytes)?;
            let extension = name.rsplit_once('.').map(|(_, extension)| extension.to_lowercase()).unwrap_or_default();
            Signal::placed(text::read(&text, &extension, selection), name, &text)
        }
    }
}

pub(super) fn read_text(text: &str, selection: &Selection) -> Result<Signal> {
    if text.len() > limits::TEXT_BYTES { Err(too_large("the text")) } else { text::read(text, "", selection) }
}

/// Samples that were never text, as a question shows them.
fn first_values(values: Option<Vec<Float>>) -> Vec<String> {
    let spell = |value: &Float| match value.value() {
        z if z.im == 0.0 => format!("{}", z.re as f32),
        z => format!("{}{:+}i", z.re as f32, z.im as f32),
    };
    values.iter().flatten().map(spell).collect()
}

fn too_large(name: &str) -> Error {
    Error::new(format!(
        "{name} is over {} MiB, the limit for text, workbooks and standard input",
        limits::TEXT_BYTES >> 20
    ))
    .help("save the part that you need on its own; of a recording or a .npy given with --file, --range reads any part")
}
