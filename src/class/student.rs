//! Who is in a class, and what their files are called.

use std::collections::HashSet;

use serde::Serialize;

use crate::error::excerpt;
use crate::{disk, escape};

/// Bytes of an id in a file's name, which leaves room for a figure's name after it.
const LONGEST_STEM: usize = 100;

#[derive(Debug, Clone)]
pub(crate) struct Student {
    pub id: String,
    /// Empty if it is not known.
    pub name: String,
    /// The name of their files, before the extension.
    pub stem: String,
}

/// A student as templates see them, in Markdown.
#[derive(Serialize)]
pub(super) struct StudentView {
    pub id: String,
    pub name: String,
}

/// Gives each student files of their own, even on a disk that ignores case.
#[derive(Default)]
pub(super) struct Register(HashSet<String>);

impl Register {
    pub fn enter(&mut self, id: &str, name: &str) -> Student {
        let stem = match is_file_name(id) && self.0.insert(id.to_lowercase()) {
            true => id.to_owned(),
            false => {
                let start = id[..id.floor_char_boundary(LONGEST_STEM / 2)].replace(|c: char| !c.is_alphanumeric(), "_");
                // An id that serves as it is has no tilde, so none can clash with this.
                format!("{start}~{}", &disk::checksum(id.as_bytes())[..12])
            }
        };
        Student { id: id.to_owned(), name: name.to_owned(), stem }
    }
}

/// Whether every system takes it for the name of a plain file that is in sight.
fn is_file_name(id: &str) -> bool {
    let device = id.split('.').next().unwrap_or_default().trim_end().to_lowercase();
    let is_numbered = |kind: &str| device.strip_prefix(kind).is_some_and(|number| number.parse::<u8>().is_ok());
    let is_device = ["con", "prn", "aux", "nul"].contains(&device.as_str()) || is_numbered("com") || is_numbered("lpt");
    id.len() <= LONGEST_STEM
        && id.starts_with(char::is_alphanumeric)
        && id.chars().all(|c| c.is_alphanumeric() || " -_.@+".contains(c))
        && !id.contains("..")
        && !is_device
}

impl Student {
    pub(super) fn view(&self) -> StudentView {
        StudentView { id: escape::markdown(&self.id), name: escape::markdown(&self.name) }
    }
}

/// An id as a message shows it.
pub(super) fn quoted(id: &str) -> String {
    format!("`{}`", excerpt(id).replace(char::is_control, "\u{FFFD}"))
}

/// Some ids for a message. Past a screenful, the rest are counted.
pub(super) fn listed<'a>(ids: impl IntoIterator<Item = &'a str>) -> String {
    const MOST: usize = 100;
    let ids: Vec<_> = ids.into_iter().collect();
    let shown = ids.iter().take(MOST).map(|id| quoted(id)).collect::<Vec<_>>().join(", ");
    if ids.len() > MOST { format!("{shown} and {} more", ids.len() - MOST) } else { shown }
}
