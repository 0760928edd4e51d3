//! The list of files that builds have copied into an output folder. An image cannot carry a stamp.

use std::collections::BTreeMap;
use std::path::{Component, Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::site::Site;
use super::stamp;
use crate::disk;
use crate::error::{Error, Result};

const FILE_NAME: &str = ".fftwalk-copies.json";
const VERSION: u32 = 1;

#[derive(Serialize, Deserialize)]
struct Stored {
    version: u32,
    copies: Vec<Listing>,
}

/// Paths start from the output folder.
#[derive(Serialize, Deserialize, Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Listing {
    file: String,
    /// The file or folder that was being built, since several builds may share one output folder.
    source: String,
    checksum: String,
}

/// The list, as one build sees it.
#[derive(Clone)]
pub(super) struct Copies {
    out_root: PathBuf,
    /// The `source` of this build's entries.
    owner: String,
    entries: BTreeMap<PathBuf, Vec<Listing>>,
}

impl Copies {
    pub fn read(site: &Site) -> Result<Self> {
        let out_root = site.out_root.clone();
        let mut list = Self { owner: disk::relative(&site.source, &out_root), out_root, entries: BTreeMap::new() };
        let Some(bytes) = disk::peek_if_present(&list.path())? else { return Ok(list) };
        let stays_inside =
            |entry: &Listing| Path::new(&entry.file).components().all(|part| matches!(part, Component::Normal(_)));
        let is_sound = |stored: &Stored| stored.version == VERSION && stored.copies.iter().all(stays_inside);
        let stored = serde_json::from_slice(&bytes).ok().filter(is_sound).ok_or_else(|| {
            Error::new(format!("{} is damaged, or comes from a later fftwalk", list.path().display()))
                .help("delete it, and build again")
        })?;
        for entry in stored.copies {
            list.entries.entry(list.out_root.join(&entry.file)).or_default().push(entry);
        }
        Ok(list)
    }

    pub fn path(&self) -> PathBuf {
        self.out_root.join(FILE_NAME)
    }

    pub fn is_list(path: &Path) -> bool {
        path.ends_with(FILE_NAME)
    }

    /// The list's text, unless it would be empty.
    pub fn to_bytes(&self) -> Option<Vec<u8>> {
        let mut copies: Vec<_> = self.entries.values().flatten().cloned().collect();
        copies.sort();
        let stored = (!copies.is_empty()).then_some(Stored { version: VERSION, copies })?;
        Some((serde_json::to_string_pretty(&stored).ok()? + "\n").into_bytes())
    }

    pub fn has(&self, path: &Path) -> bool {
        !self.of(path).is_empty()
    }

    pub fn author(&self, path: &Path, bytes: &[u8]) -> stamp::Author {
        if !self.has(path) {
            return stamp::Author::Unknown;
        }
        let checksum = disk::checksum(bytes);
        let is_intact = self.of(path).iter().any(|claim| claim.checksum == checksum);
        if is_intact { stamp::Author::Fftwalk } else { stamp::Author::Both }
    }

    /// Whether the file is a copy of another one than `original`, which is still there.
    pub fn is_taken(&self, path: &Path, original: &Path) -> bool {
        let is_other = |theirs: PathBuf| theirs.exists() && disk::resolve(&theirs) != disk::resolve(original);
        self.of(path).iter().map(|entry| self.original(entry)).any(is_other)
    }

    /// The files that this build has copied, each with whether another build has too.
    pub fn ours(&self) -> impl Iterator<Item = (&Path, bool)> {
        let ours = self.entries.iter().filter(|(_, entries)| entries.iter().any(|entry| entry.source == self.owner));
        ours.map(|(path, entries)| (path.as_path(), entries.iter().any(|entry| entry.source != self.owner)))
    }

    /// The files of builds whose sources are no longer where they were.
    pub fn abandoned(&self) -> impl Iterator<Item = &Path> {
        let is_abandoned = |entries: &[Listing]| !entries.is_empty() && entries.iter().all(|entry| self.is_lost(entry));
        self.entries.iter().filter(move |(_, entries)| is_abandoned(entries)).map(|(path, _)| path.as_path())
    }

    /// Lists a file as this build's, in place of any build whose sources are gone.
    pub fn claim(&mut self, path: &Path, bytes: &[u8]) {
        let mut entries = self.entries.remove(path).unwrap_or_default();
        entries.retain(|entry| entry.source != self.owner && !self.is_lost(entry));
        let file = disk::relative(path, &self.out_root);
        entries.push(Listing { file, source: self.owner.clone(), checksum: disk::checksum(bytes) });
        self.entries.insert(path.to_owned(), entries);
    }

    /// The entries of both lists, so that a file is known whether it has its old bytes or its new ones.
    pub fn joined_with(mut self, other: &Self) -> Self {
        for (path, theirs) in &other.entries {
            let entries = self.entries.entry(path.clone()).or_default();
            entries.extend_from_slice(theirs);
            entries.sort();
            entries.dedup();
        }
        self
    }

    pub fn disown(&mut self, path: &Path) {
        if let Some(entries) = self.entries.get_mut(path) {
            entries.retain(|entry| entry.source != self.owner);
        }
    }

    fn of(&self, path: &Path) -> &[Listing] {
        self.entries.get(path).map_or(&[], Vec::as_slice)
    }

    fn is_lost(&self, entry: &Listing) -> bool {
        !self.out_root.join(&entry.source).exists()
    }

    fn original(&self, entry: &Listing) -> PathBuf {
        let source = self.out_root.join(&entry.source);
        if source.is_dir() { &source } else { disk::folder_of(&source) }.join(&entry.file)
    }
}
