//! Changing files. Each is written whole or not at all, and only if its bytes change.

use std::fs::{self, TryLockError};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::thread;
use std::time::Duration;

use tempfile::TempPath;

use super::{folder_of, guard};
use crate::error::{Error, Result};

/// A temporary file's name is these two with random letters between them.
const TEMPORARY: (&str, &str) = (".fftwalk-", ".partial");
const LOCK_RETRIES: usize = 25;
const LOCK_PAUSE: Duration = Duration::from_millis(10);

/// One change to the disk.
#[derive(Clone, Copy)]
pub(crate) enum FileChange<'a> {
    Write(&'a Path, &'a [u8]),
    Remove(&'a Path),
}

impl<'a> FileChange<'a> {
    fn path(self) -> &'a Path {
        let (Self::Write(path, _) | Self::Remove(path)) = self;
        path
    }
}

/// A change that has passed the guard, and is one call of the system from being made.
enum Staged {
    Rename(TempPath, PathBuf),
    /// A rename would replace a device or a pipe.
    Stream(PathBuf, Vec<u8>),
    Remove(PathBuf),
}

/// Changes that wait on the disk, so that they need not all be in memory. Dropping it undoes them.
#[derive(Default)]
pub(crate) struct Batch {
    staged: Vec<Staged>,
    made_folders: Vec<PathBuf>,
    in_progress: Option<fs::File>,
}

impl Batch {
    fn add(&mut self, changes: &[FileChange<'_>]) -> Result<()> {
        let paths = changes.iter().map(|change| change.path());
        guard::refuse_inputs(paths.clone())?;
        self.in_progress = self.in_progress.take().or_else(|| lock_shared(paths));
        changes.iter().try_for_each(|&change| stage(change).map(|staged| self.staged.extend(staged)))
    }

    /// Also makes the folders that the files need.
    pub fn add_with_folders<'a>(&mut self, changes: impl IntoIterator<Item = FileChange<'a>>) -> Result<()> {
        let changes: Vec<_> = changes.into_iter().collect();
        for change in &changes {
            let is_missing = |folder: &&Path| !folder.as_os_str().is_empty() && !folder.exists();
            let missing: Vec<_> = change.path().ancestors().skip(1).take_while(is_missing).collect();
            for folder in missing.into_iter().rev() {
                self.made_folders.push(folder.to_owned());
                fs::create_dir_all(folder).map_err(|error| Error::io("make the folder", folder, &error))?;
            }
        }
        self.add(&changes)
    }

    /// Makes the changes in their order. Returns how many were needed.
    pub fn finish(mut self) -> Result<usize> {
        let count = self.staged.len();
        self.staged.drain(..).try_for_each(Staged::finish)?;
        self.made_folders.clear();
        Ok(count)
    }
}

impl Drop for Batch {
    fn drop(&mut self) {
        self.staged.clear();
        // There is an error to report already, and an empty folder that stays does no harm.
        self.made_folders.iter().rev().for_each(|folder| drop(fs::remove_dir(folder)));
    }
}

/// Makes all the changes in their order or, as far as the system allows, none. Returns how many were needed.
pub(crate) fn apply<'a>(changes: impl IntoIterator<Item = FileChange<'a>>) -> Result<usize> {
    let mut batch = Batch::default();
    batch.add(&Vec::from_iter(changes))?;
    batch.finish()
}

/// The same, making the folders that the files need, and removing them again on a failure.
pub(crate) fn apply_with_folders<'a>(changes: impl IntoIterator<Item = FileChange<'a>>) -> Result<usize> {
    let mut batch = Batch::default();
    batch.add_with_folders(changes)?;
    batch.finish()
}

/// Removes the folders round a file that is gone, up to `top`, as far as they are empty.
pub(crate) fn remove_empty_folders(file: &Path, top: &Path) {
    // Removing a folder fails unless it is empty, which is just the test that is wanted.
    let _ = file.ancestors().skip(1).take_while(|folder| *folder != top).try_for_each(fs::remove_dir);
}

/// None if the file has these bytes already.
fn stage(change: FileChange<'_>) -> Result<Option<Staged>> {
    let FileChange::Write(path, bytes) = change else {
        return guard::refuse_read_only(change.path()).map(|()| Some(Staged::Remove(change.path().to_owned())));
    };
    let unwritable = |error| Error::io("write", path, &error);
    let old = fs::metadata(path).ok();
    match &old {
        Some(old) if old.is_dir() => return Err(unwritable(io::ErrorKind::IsADirectory.into())),
        Some(old) if !old.is_file() => return Ok(Some(Staged::Stream(path.to_owned(), bytes.to_vec()))),
        Some(old) if old.len() == bytes.len() as u64 && fs::read(path).map_err(unwritable)? == bytes => {
            return Ok(None);
        }
        _ => guard::refuse_read_only(path)?,
    }
    let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let temporary = write_beside(&target, bytes, old.map(|old| old.permissions())).map_err(unwritable)?;
    Ok(Some(Staged::Rename(temporary, target)))
}

fn write_beside(target: &Path, bytes: &[u8], permissions: Option<fs::Permissions>) -> io::Result<TempPath> {
    // Opened like any new file, so that it gets the usual permissions and not a temporary file's.
    let mut names = tempfile::Builder::new();
    let mut file =
        names.prefix(TEMPORARY.0).suffix(TEMPORARY.1).make_in(folder_of(target), |path| fs::File::create_new(path))?;
    file.write_all(bytes)?;
    if let Some(permissions) = permissions {
        file.as_file().set_permissions(permissions)?;
    }
    Ok(file.into_temp_path())
}

impl Staged {
    fn finish(self) -> Result<()> {
        match self {
            Self::Rename(temporary, path) => {
                temporary.persist(&path).map_err(|failure| Error::io("write", &path, &failure.error))
            }
            Self::Stream(path, bytes) => fs::write(&path, bytes).map_err(|error| Error::io("write", &path, &error)),
            Self::Remove(path) => fs::remove_file(&path).map_err(|error| Error::io("remove", &path, &error)),
        }
    }
}

/// Locks the folder that holds all the paths, to show other processes that the temporary files in it are in use.
fn lock_shared<'a>(mut paths: impl Iterator<Item = &'a Path> + Clone) -> Option<fs::File> {
    let common = paths.next()?.ancestors().skip(1).find(|folder| paths.clone().all(|path| path.starts_with(folder)))?;
    fs::File::open(Path::new(".").join(common)).ok().filter(|folder| patiently(|| folder.try_lock_shared()).is_ok())
}

/// A process that only tests a folder's lock holds it for a moment, and must not be taken for one that is writing.
fn patiently(try_lock: impl Fn() -> Result<(), TryLockError>) -> Result<(), TryLockError> {
    for _ in 0..LOCK_RETRIES {
        match try_lock() {
            Err(TryLockError::WouldBlock) => thread::sleep(LOCK_PAUSE),
            settled => return settled,
        }
    }
    try_lock()
}

pub(crate) fn is_temporary(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    name.starts_with(TEMPORARY.0) && name.ends_with(TEMPORARY.1)
}

/// Removes a temporary file, unless a process that is still running may be writing it.
pub(crate) fn remove_if_abandoned(path: &Path) {
    let is_locked = |folder: &Path| {
        fs::File::open(folder)
            .is_ok_and(|folder| matches!(patiently(|| folder.try_lock()), Err(TryLockError::WouldBlock)))
    };
    if !path.ancestors().skip(1).any(is_locked) {
        // One that stays does no harm, and the next build tries again.
        let _ = fs::remove_file(path);
    }
}
