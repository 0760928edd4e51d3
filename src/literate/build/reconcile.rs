//! Compares the files that a build wants with those on disk, and mends the differences.

use std::path::{Path, PathBuf};

use super::copies::Copies;
use super::leftovers::Leftovers;
use super::site::{Site, is_page};
use super::stamp::{self, Author};
use super::{Output, Wanted};
use crate::disk::{self, FileChange};
use crate::error::{Error, Result};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum State {
    Missing,
    /// As fftwalk wrote it, but its source, data or templates have changed.
    Stale,
    Edited,
    /// In the place of an output, but not written by fftwalk.
    Foreign,
    /// In the place of an output, but generated from another source that still exists.
    Taken,
    /// Generated once, and no longer wanted.
    Orphaned,
    OrphanedAndEdited,
}

impl State {
    /// Whether mending it would lose somebody's work.
    pub fn needs_force(self) -> bool {
        matches!(self, Self::Edited | Self::Foreign | Self::Taken | Self::OrphanedAndEdited)
    }
}

pub(crate) struct Difference {
    pub state: State,
    pub shown: PathBuf,
    path: PathBuf,
    pub found: Option<Vec<u8>>,
    pub wanted: Option<Vec<u8>>,
}

impl Difference {
    fn change(&self) -> FileChange<'_> {
        self.wanted.as_ref().map_or(FileChange::Remove(&self.shown), |bytes| FileChange::Write(&self.shown, bytes))
    }

    fn turn(&self) -> Turn {
        match (&self.wanted, is_page(&self.path)) {
            _ if Copies::is_list(&self.path) => Turn::List,
            (None, false) => Turn::OldFile,
            (None, true) => Turn::OldPage,
            (Some(_), true) => Turn::NewPage,
            (Some(_), false) => Turn::NewFile,
        }
    }
}

/// The order of a build's changes. Wherever it is killed, each file that it has written is still provably its own: a
/// figure by the page that shows it, and a copy by the list.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Turn {
    OldFile,
    OldPage,
    NewPage,
    NewFile,
    List,
}

/// What a build would do to the disk.
pub(crate) struct Changes {
    site: Site,
    pub differences: Vec<Difference>,
    pub up_to_date: usize,
    temporaries: Vec<PathBuf>,
    /// The list of copies as it stands while they are being written, with their old checksums and their new ones.
    interim_list: Option<(PathBuf, Vec<u8>)>,
    pub warnings: Vec<Error>,
}

impl Changes {
    pub(super) fn new(site: Site, wanted: Wanted) -> Result<Self> {
        wanted.outputs.keys().try_for_each(|path| disk::refuse_inputs([site.shown(path).as_path()]))?;
        let listed = Copies::read(&site)?;
        let leftovers = Leftovers::find(&site, &wanted, &listed);
        let warnings = leftovers.warnings(&site).collect();
        let temporaries = leftovers.temporaries;
        let mut changes =
            Self { site, differences: Vec::new(), up_to_date: 0, temporaries, interim_list: None, warnings };

        let mut list = listed.clone();
        listed.ours().for_each(|(path, _)| list.disown(path));
        for (path, output) in wanted.outputs {
            let found = changes.read(&path)?;
            let state = changes.state(&path, found.as_deref(), &output, &listed);
            // A file that merely has the right bytes is somebody else's, and must not be removed later.
            if output.original.is_some() && (state.is_some() || listed.has(&path)) {
                list.claim(&path, &output.bytes);
            }
            changes.record(state, path, found, Some(output.bytes));
        }
        for path in leftovers.orphans {
            let Some(found) = changes.read(&path)? else { continue };
            let state = match listed.author(&path, &found).or_else(|| stamp::author(&found)) {
                Author::Fftwalk => State::Orphaned,
                Author::Both | Author::Unknown => State::OrphanedAndEdited,
            };
            changes.record(Some(state), path, Some(found), None);
        }
        let (found, wanted) = (changes.read(&list.path())?, list.to_bytes());
        let state = match (&found, &wanted) {
            (None, None) => return Ok(changes),
            (None, Some(_)) => Some(State::Missing),
            (Some(_), None) => Some(State::Orphaned),
            (Some(found), Some(wanted)) => (!disk::are_alike(found, wanted)).then_some(State::Stale),
        };
        if state.is_some() && wanted.is_some() {
            let shown = changes.site.shown(&list.path());
            changes.interim_list = listed.joined_with(&list).to_bytes().map(|bytes| (shown, bytes));
        }
        changes.record(state, list.path(), found, wanted);
        Ok(changes)
    }

    /// Writes what is wanted, and removes the orphans and any folders that they leave empty.
    pub fn carry_out(&self) -> Result<()> {
        self.temporaries.iter().for_each(|path| disk::remove_if_abandoned(path));
        let mut files: Vec<_> = self.differences.iter().collect();
        files.sort_by_key(|file| file.turn());
        let interim = self.interim_list.iter().map(|(path, bytes)| FileChange::Write(path, bytes));
        disk::apply_with_folders(interim.chain(files.iter().map(|file| file.change())))?;
        let orphans = files.iter().filter(|file| file.wanted.is_none());
        orphans.for_each(|orphan| disk::remove_empty_folders(&orphan.path, &self.site.out_root));
        Ok(())
    }

    fn read(&self, path: &Path) -> Result<Option<Vec<u8>>> {
        disk::peek_if_present(&self.site.shown(path))
    }

    /// None if what was `found` in the place of an output is up to date.
    fn state(&self, path: &Path, found: Option<&[u8]>, output: &Output, listed: &Copies) -> Option<State> {
        let Some(found) = found else { return Some(State::Missing) };
        if disk::are_alike(found, &output.bytes) {
            return None;
        }
        let author = listed.author(path, found).or_else(|| match output.original {
            None => stamp::author(found),
            // A stamped file in the place of a copy was moved there by somebody.
            Some(_) => Author::Unknown,
        });
        Some(match (author, &output.original) {
            (Author::Unknown, _) => State::Foreign,
            (Author::Both, _) => State::Edited,
            (Author::Fftwalk, _) if self.site.is_among_sources(&disk::resolve(path)) => State::Foreign,
            (Author::Fftwalk, Some(original)) if listed.is_taken(path, original) => State::Taken,
            (Author::Fftwalk, None) if has_other_source(path, found, &output.bytes) => State::Taken,
            (Author::Fftwalk, _) => State::Stale,
        })
    }

    fn record(&mut self, state: Option<State>, path: PathBuf, found: Option<Vec<u8>>, wanted: Option<Vec<u8>>) {
        match state {
            Some(state) => {
                self.differences.push(Difference { state, shown: self.site.shown(&path), path, found, wanted })
            }
            None => self.up_to_date += 1,
        }
    }
}

/// Whether what was found came from another source than what is wanted, and that source is still there.
fn has_other_source(path: &Path, found: &[u8], wanted: &[u8]) -> bool {
    let source = |bytes| Some(disk::resolve(&disk::folder_of(path).join(stamp::origin(bytes)?)));
    source(found).is_some_and(|theirs| theirs.exists() && Some(theirs) != source(wanted))
}
