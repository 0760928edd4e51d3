//! Compares the files that a build wants with those on disk, and mends the differences.

use std::collections::{BTreeMap, HashSet};
use std::fs;
use std::path::{Path, PathBuf};

use walkdir::WalkDir;

use super::copies::{self, Entry};
use super::layout::Layout;
use super::{Output, stamp};
use crate::disk;
use crate::error::{Error, Result};
use crate::options::Format;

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

pub(crate) struct Plan {
    layout: Layout,
    pub differences: Vec<Difference>,
    pub up_to_date: usize,
}

impl Plan {
    pub(super) fn new(layout: Layout, outputs: BTreeMap<PathBuf, Output>) -> Result<Self> {
        let originals = outputs.values().filter_map(|output| output.original.as_ref());
        let sources: HashSet<_> =
            layout.pages.iter().map(|page| &page.source).chain(originals).map(|path| disk::resolve(path)).collect();
        if let Some(path) = outputs.keys().find(|path| sources.contains(&disk::resolve(path))) {
            return Err(Error::new(format!(
                "the build would write over its own source, {}",
                layout.shown(path).display()
            ))
            .hint("choose another place after -o"));
        }

        let list_path = layout.out_root.join(copies::FILE_NAME);
        let owner = disk::relative(&layout.source, &layout.out_root);
        let listed = copies::read(&list_path)?;
        let (ours, mut list): (Vec<_>, Vec<_>) = listed
            .iter()
            .cloned()
            .partition(|entry| entry.source == owner || !layout.out_root.join(&entry.source).exists());
        let mut orphans = stamped_orphans(&layout)?;
        orphans.extend(
            ours.iter()
                .filter(|entry| list.iter().all(|other| other.file != entry.file))
                .map(|entry| layout.out_root.join(&entry.file)),
        );
        orphans.retain(|path| !outputs.contains_key(path) && !sources.contains(&disk::resolve(path)));
        orphans.sort();
        orphans.dedup();

        let mut plan = Self { layout, differences: Vec::new(), up_to_date: 0 };
        let out_root = plan.layout.out_root.clone();
        let is_intact = |path: &Path, bytes: &[u8]| {
            let file = disk::relative(path, &out_root);
            let sums: Vec<_> = listed.iter().filter(|entry| entry.file == file).map(|entry| &entry.checksum).collect();
            if sums.is_empty() { stamp::is_intact(bytes) } else { Some(sums.contains(&&stamp::checksum(bytes))) }
        };
        for (path, output) in outputs {
            if output.original.is_some() {
                list.push(Entry {
                    file: disk::relative(&path, &out_root),
                    source: owner.clone(),
                    checksum: stamp::checksum(&output.bytes),
                });
            }
            if let Some(file) = plan.compare(path, Some(output.bytes), is_intact)?
                && file.state == State::Stale
                && is_taken(file, output.original.as_deref(), &listed, &out_root)
            {
                file.state = State::Taken;
            }
        }
        for path in orphans {
            plan.compare(path, None, is_intact)?;
        }
        plan.compare(list_path, copies::write(list), |_, _| Some(true))?;
        Ok(plan)
    }

    /// Records how the file differs from what is wanted, if it does.
    fn compare(
        &mut self,
        path: PathBuf,
        wanted: Option<Vec<u8>>,
        is_intact: impl Fn(&Path, &[u8]) -> Option<bool>,
    ) -> Result<Option<&mut Difference>> {
        let shown = self.layout.shown(&path);
        let found = disk::read_if_present(&shown)?;
        let state = match (&found, &wanted) {
            (None, None) => return Ok(None),
            (None, Some(_)) => State::Missing,
            (Some(found), Some(wanted)) if stamp::plain_line_ends(found) == stamp::plain_line_ends(wanted) => {
                self.up_to_date += 1;
                return Ok(None);
            }
            (Some(found), Some(_)) => match is_intact(&path, found) {
                Some(true) => State::Stale,
                Some(false) => State::Edited,
                None => State::Foreign,
            },
            (Some(found), None) if is_intact(&path, found) == Some(true) => State::Orphaned,
            (Some(_), None) => State::OrphanedAndEdited,
        };
        self.differences.push(Difference { state, shown, path, found, wanted });
        Ok(self.differences.last_mut())
    }

    /// Writes what is wanted, and then removes the orphans and any folders that they leave empty.
    pub fn carry_out(&self) -> Result<()> {
        disk::write_tree(
            self.differences.iter().filter_map(|file| Some((file.shown.as_path(), file.wanted.as_deref()?))),
        )?;
        for orphan in self.differences.iter().filter(|file| file.wanted.is_none()) {
            fs::remove_file(&orphan.path).map_err(|error| Error::io("remove", &orphan.shown, &error))?;
            let mut folders = orphan.path.ancestors().skip(1).take_while(|folder| *folder != self.layout.out_root);
            // Removing a folder fails unless it is empty, which is just the test that is wanted.
            let _ = folders.try_for_each(fs::remove_dir);
        }
        Ok(())
    }
}

/// Whether what was found came from another source than what is wanted, and that source is still there.
fn is_taken(file: &Difference, original: Option<&Path>, listed: &[Entry], out_root: &Path) -> bool {
    let is_other = |theirs: PathBuf, ours: &Path| theirs.exists() && disk::resolve(&theirs) != disk::resolve(ours);
    let Some(original) = original else {
        let folder = disk::folder_of(&file.path);
        let origins = file.found.as_deref().and_then(stamp::origin).zip(file.wanted.as_deref().and_then(stamp::origin));
        return origins.is_some_and(|(theirs, ours)| is_other(folder.join(theirs), &folder.join(ours)));
    };
    listed.iter().filter(|entry| out_root.join(&entry.file) == file.path).any(|entry| {
        let source = out_root.join(&entry.source);
        is_other(if source.is_dir() { &source } else { disk::folder_of(&source) }.join(&entry.file), original)
    })
}

/// The stamped files that belong to this build: those that stand where it would put their source's
/// page, and those whose source is gone. Other builds' files may share the folder.
fn stamped_orphans(layout: &Layout) -> Result<Vec<PathBuf>> {
    let mut found = Vec::new();
    let walk = WalkDir::new(&layout.out_root).max_depth(if layout.is_folder() { usize::MAX } else { 1 });
    for entry in walk.into_iter().filter_entry(|entry| !disk::is_hidden(entry)).filter(|_| layout.out_root.is_dir()) {
        let entry =
            entry.map_err(|error| Error::io("read", &layout.shown(&layout.out_root), &disk::walk_error(error)))?;
        let (path, name) = (entry.path(), entry.file_name().to_string_lossy());
        let may_be_ours = match &layout.pages[..] {
            [page] if !layout.is_folder() => {
                name.ends_with(".svg")
                    && name.starts_with(&format!("{}-", page.output.file_stem().unwrap_or_default().display()))
            }
            _ => super::layout::is_markdown(path) || name.ends_with(".html") || name.ends_with(".svg"),
        };
        let Some(origin) = (entry.file_type().is_file() && may_be_ours).then(|| stamp::origin_of_file(path)).flatten()
        else {
            continue;
        };
        let origin = disk::normalize(&disk::folder_of(path).join(origin));
        let is_in_place = origin.starts_with(&layout.source)
            && layout.mirror(&origin).is_some_and(|page| page.parent() == path.parent());
        // The same sources may be built to both formats, and only Markdown has figures beside it.
        let has_our_format = name.ends_with(".html") == (layout.format == Format::Html);
        let is_ours = if origin.exists() { is_in_place && has_our_format } else { is_in_place || layout.is_folder() };
        if is_ours {
            found.push(path.to_owned());
        }
    }
    Ok(found)
}
