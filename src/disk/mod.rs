//! The disk. Files are read and changed only here, so one guard knows all that a run must not write over.

#[cfg(feature = "cli")]
mod checksum;
#[cfg(feature = "cli")]
mod guard;
mod paths;
mod read;
#[cfg(feature = "cli")]
mod write;

pub(crate) use paths::{is_hidden, relative, walk_error};
pub(crate) use read::{open, peek_text};
#[cfg(feature = "cli")]
pub(crate) use {
    checksum::{are_alike, checksum, checksum_of_parts},
    guard::{is_input, protect, refuse_inputs},
    paths::{folder_of, normalize, resolve},
    read::{peek_if_present, read, read_text},
    write::{Batch, FileChange, apply, apply_with_folders, is_temporary, remove_empty_folders, remove_if_abandoned},
};

/// Only the command writes, so without it no input needs the guard.
#[cfg(not(feature = "cli"))]
pub(crate) fn protect(_: &std::path::Path) {}
