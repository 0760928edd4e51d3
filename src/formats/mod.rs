//! Files and pasted text: finds the format, and hands each to its reader. What could be read in two ways is refused,
//! never guessed.

mod abridged;
mod answer;
mod audio;
mod choice;
mod code;
mod decode;
mod json;
mod matrix;
mod npy;
#[cfg(feature = "disk")]
mod open;
mod printout;
mod read;
#[cfg(feature = "cli")]
mod records;
mod size;
mod table;
mod text;
mod variables;
mod words;
mod workbook;

use std::io::Cursor;

use audio::Container;
#[cfg(feature = "cli")]
pub(crate) use {
    open::slurp,
    records::{Record, Records, simplified},
};

use crate::error::{Change, Error, Result};
use crate::limits;
use crate::number::Float;
use crate::options::Selection;
use crate::signal::Signal;

/// ZIP, which holds today's workbooks, and the compound file of the older Excel.
const ARCHIVES: [&[u8]; 2] = [b"PK\x03\x04", b"\xD0\xCF\x11\xE0"];

fn read_bytes(name: &str, bytes: &[u8], selection: &Selection) -> Result<Signal> {
    selection.check_matrix()?;
    check_sheet(bytes, selection)?;
    match Container::find(&mut Cursor::new(bytes)) {
        Some(container) => audio::read(name, container, Cursor::new(bytes), selection),
        None if bytes.starts_with(npy::MAGIC) => npy::read(name, Cursor::new(bytes), selection),
        None if bytes.len() > limits::TEXT_BYTES => Err(too_large(name)),
        None if is_archive(bytes) => workbook::read(name, bytes, selection),
        None => {
            let text = decode::text(name, bytes)?;
            let extension = name.rsplit_once('.').map(|(_, extension)| extension.to_lowercase()).unwrap_or_default();
            Signal::placed(text::read(&text, &extension, selection), name, &text)
        }
    }
}

fn read_text(text: &str, selection: &Selection) -> Result<Signal> {
    if selection.may_be_empty && text.trim().is_empty() {
        return Signal::from_samples([(0.0, 0.0)]);
    }
    selection.check_matrix()?;
    check_sheet(&[], selection)?;
    if text.len() > limits::TEXT_BYTES { Err(too_large("the text")) } else { text::read(text, "", selection) }
}

fn is_archive(start: &[u8]) -> bool {
    ARCHIVES.iter().any(|magic| start.starts_with(magic))
}

/// Refuses `--sheet` for an input with this `start`, unless that is a workbook's.
fn check_sheet(start: &[u8], selection: &Selection) -> Result<()> {
    if selection.sheet.is_none() || is_archive(start) {
        return Ok(());
    }
    let error = Error::new("--sheet picks from a workbook, and this input is none").about("sheet");
    Err(error.help("drop --sheet").remedy(Change::Remove("sheet")))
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
