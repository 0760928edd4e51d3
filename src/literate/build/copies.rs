//! The list of files that builds have copied into an output folder. An image cannot carry a stamp.

use std::path::{Component, Path};

use serde::{Deserialize, Serialize};

use crate::disk;
use crate::error::{Error, Result};

pub(super) const FILE_NAME: &str = ".fftwalk-copies.json";
const VERSION: u32 = 1;

#[derive(Serialize, Deserialize)]
struct List {
    version: u32,
    copies: Vec<Entry>,
}

/// Paths start from the output folder.
#[derive(Serialize, Deserialize, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Entry {
    pub file: String,
    /// The file or folder that was being built, since several builds may share one output folder.
    pub source: String,
    pub checksum: String,
}

pub(super) fn read(path: &Path) -> Result<Vec<Entry>> {
    let Some(bytes) = disk::read_if_present(path)? else { return Ok(Vec::new()) };
    let stays_inside =
        |entry: &Entry| Path::new(&entry.file).components().all(|part| matches!(part, Component::Normal(_)));
    match serde_json::from_slice::<List>(&bytes) {
        Ok(list) if list.version == VERSION && list.copies.iter().all(stays_inside) => Ok(list.copies),
        _ => Err(Error::new(format!("{} is damaged, or comes from a later fftwalk", path.display()))
            .hint("delete it, and build again")),
    }
}

/// The list's text, unless it would be empty.
pub(super) fn write(mut copies: Vec<Entry>) -> Option<Vec<u8>> {
    copies.sort();
    let json =
        (!copies.is_empty()).then(|| serde_json::to_string_pretty(&List { version: VERSION, copies }).ok())??;
    Some((json + "\n").into_bytes())
}
