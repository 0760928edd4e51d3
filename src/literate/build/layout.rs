//! Which sources a build has, and where each one's page goes. Paths are absolute unless they are `shown`.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use walkdir::WalkDir;

use super::stamp;
use crate::disk;
use crate::error::{Error, Result};
use crate::options::Format;

pub(crate) struct Layout {
    pub(super) format: Format,
    /// The file or folder that the user named.
    pub(super) source: PathBuf,
    pub(super) source_root: PathBuf,
    pub(super) out_root: PathBuf,
    shown_out_root: PathBuf,
    /// In the order of their sources' paths.
    pub(super) pages: Vec<Page>,
}

pub(super) struct Page {
    pub source: PathBuf,
    /// The source as the user would name it.
    pub shown: PathBuf,
    pub output: PathBuf,
}

impl Layout {
    /// One file to one file.
    pub fn of_file(source: &Path, out: &Path, format: Format) -> Result<Self> {
        let mut layout = Self::empty(source, disk::folder_of(source), disk::folder_of(out), format);
        layout.source = layout.source_root.join(source.file_name().unwrap_or_default());
        let output = layout.out_root.join(out.file_name().unwrap_or_default());
        layout.pages.push(Page { source: layout.source.clone(), shown: source.to_owned(), output });
        if !is_markdown(source) {
            return Err(no_source(source));
        }
        Ok(layout)
    }

    /// Each Markdown file of a folder to the same place in another.
    pub fn of_folder(source: &Path, out: &Path, format: Format) -> Result<Self> {
        let mut layout = Self::empty(source, source, out, format);
        let is_output = |path: &Path| layout.out_root != layout.source_root && disk::resolve(path) == layout.out_root;
        let walk = WalkDir::new(source).follow_links(true).sort_by_file_name().into_iter();
        let mut pages = Vec::new();
        for entry in walk
            .filter_entry(|entry| !(disk::is_hidden(entry) || entry.file_type().is_dir() && is_output(entry.path())))
        {
            let entry = entry.map_err(|error| {
                Error::io("read", error.path().unwrap_or(source).to_owned().as_path(), &disk::walk_error(error))
            })?;
            if entry.file_type().is_file() && is_markdown(entry.path()) && stamp::origin_of_file(entry.path()).is_none()
            {
                let inner = entry.path().strip_prefix(source).unwrap_or(entry.path());
                pages.push(Page {
                    source: layout.source_root.join(inner),
                    shown: entry.path().to_owned(),
                    output: layout.out_root.join(Self::page_name(inner, format)),
                });
            }
        }
        layout.pages = pages;
        if layout.pages.is_empty() { Err(no_source(source)) } else { Ok(layout) }
    }

    pub fn page_name(source: &Path, format: Format) -> PathBuf {
        if format == Format::Html { source.with_extension("html") } else { source.to_owned() }
    }

    fn empty(source: &Path, source_root: &Path, out_root: &Path, format: Format) -> Self {
        Self {
            format,
            source: disk::resolve(source),
            source_root: disk::resolve(source_root),
            out_root: disk::resolve(out_root),
            shown_out_root: out_root.to_owned(),
            pages: Vec::new(),
        }
    }

    pub(super) fn is_folder(&self) -> bool {
        self.source == self.source_root
    }

    pub(super) fn page_of(&self, source: &Path) -> Option<&Page> {
        self.pages.binary_search_by(|page| page.source.as_path().cmp(source)).ok().map(|at| &self.pages[at])
    }

    /// The place under the output folder that matches a place under the sources' folder.
    pub(super) fn mirror(&self, path: &Path) -> Option<PathBuf> {
        Some(self.out_root.join(path.strip_prefix(&self.source_root).ok()?))
    }

    /// An output as the user would name it.
    pub(super) fn shown(&self, output: &Path) -> PathBuf {
        disk::normalize(&self.shown_out_root.join(output.strip_prefix(&self.out_root).unwrap_or(output)))
    }
}

pub(super) fn is_markdown(path: &Path) -> bool {
    path.extension()
        .and_then(OsStr::to_str)
        .is_some_and(|extension| ["md", "markdown"].contains(&extension.to_lowercase().as_str()))
}

fn no_source(source: &Path) -> Error {
    Error::new(format!("no source was found at {}", source.display()))
        .hint("give a file whose name ends in .md, or a folder that has some")
}
