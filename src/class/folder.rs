//! A folder that a class's files go into. A list there tells fftwalk's own files from those that a person changed.

use std::collections::BTreeMap;
use std::path::{Component, Path, PathBuf};

use serde::{Deserialize, Serialize};
use walkdir::WalkDir;

use crate::disk::{self, Batch, FileChange};
use crate::error::{Error, Result};

const VERSION: u32 = 1;

/// Students whose pages are in memory at once.
pub(super) const GROUP: usize = 32;

/// The checksum of each file, by its path from the folder.
#[derive(Serialize, Deserialize, Default)]
struct List {
    version: u32,
    files: BTreeMap<String, String>,
}

/// Nothing changes in it until it is finished.
pub(super) struct Folder {
    root: PathBuf,
    list: &'static str,
    before: BTreeMap<String, String>,
    now: BTreeMap<String, String>,
    has_new_table: bool,
    batch: Batch,
}

impl Folder {
    /// Each command has a `list` of its own, so that they can share a folder. Without one, nothing counts as fftwalk's.
    pub fn open(root: &Path, list: &'static str) -> Result<Self> {
        if root.is_file() {
            return Err(Error::new(format!("{} is a file", root.display())).help("give a folder after -o"));
        }
        let stored = disk::peek_if_present(&root.join(list))?.and_then(|bytes| serde_json::from_slice(&bytes).ok());
        let mut before = stored.filter(|list: &List| list.version == VERSION).unwrap_or_default().files;
        before.retain(|name, _| Path::new(name).components().all(|part| matches!(part, Component::Normal(_))));
        // A run that was stopped leaves these.
        let files = WalkDir::new(root).max_depth(2).into_iter().flatten();
        files.filter(|file| disk::is_temporary(file.path())).for_each(|file| disk::remove_if_abandoned(file.path()));
        Ok(Self {
            root: root.to_owned(),
            list,
            before,
            now: BTreeMap::new(),
            has_new_table: false,
            batch: Batch::default(),
        })
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.root.join(name)
    }

    /// Each with its name and its text. They replace any files of those names.
    pub fn add_pages(&mut self, pages: &[(String, String)]) -> Result<()> {
        self.now.extend(pages.iter().map(|(name, text)| (name.clone(), disk::checksum(text.as_bytes()))));
        pages.iter().try_for_each(|(name, text)| self.add_unlisted(name, text))
    }

    /// It replaces only a table that nobody has changed.
    pub fn add_table(&mut self, name: &str, text: String) -> Result<()> {
        let path = self.path(name);
        disk::refuse_inputs([path.as_path()])?;
        let is_lost =
            |old: Vec<u8>| !(old.is_empty() || disk::are_alike(&old, text.as_bytes()) || self.is_own(name, &old));
        if disk::peek_if_present(&path)?.is_some_and(is_lost) {
            return Err(Error::new(format!("{} is not as fftwalk left it, and would be written over", path.display()))
                .help("nothing was changed: rename or delete it, or choose another folder after -o"));
        }
        self.has_new_table |= !self.is_own(name, text.as_bytes());
        self.add_pages(&[(name.to_owned(), text)])
    }

    /// For a file that a later run must not remove.
    pub fn add_unlisted(&mut self, name: &str, text: &str) -> Result<()> {
        self.batch.add_with_folders([FileChange::Write(&self.root.join(name), text.as_bytes())])
    }

    /// Other pages of an earlier run, such as those of a student who has left, stay only while the tables do.
    pub fn finish(mut self) -> Result<()> {
        if !self.has_new_table {
            self.now = self.before.clone().into_iter().chain(self.now).collect();
        }
        let is_stale = |name: &&String| {
            let is_unchanged = |old: Vec<u8>| self.is_own(name, &old);
            !self.now.contains_key(*name)
                && disk::peek_if_present(&self.path(name)).ok().flatten().is_some_and(is_unchanged)
        };
        let stale: Vec<_> = self.before.keys().filter(is_stale).map(|name| self.path(name)).collect();
        self.batch.add_with_folders(stale.iter().map(|path| FileChange::Remove(path)))?;
        let list = serde_json::json!(List { version: VERSION, files: std::mem::take(&mut self.now) });
        self.add_unlisted(self.list, &format!("{list:#}\n"))?;
        self.batch.finish().map(drop)
    }

    fn is_own(&self, name: &str, bytes: &[u8]) -> bool {
        self.before.get(name) == Some(&disk::checksum(bytes))
    }
}
