//! Reading and writing files. A file is written whole or not at all, and only if its bytes change.

use std::fs;
use std::io::{self, Write};
use std::path::{Component, Path, PathBuf};

use tempfile::TempPath;
use walkdir::DirEntry;

use crate::error::{Error, Result};

/// A temporary file's name is these two with random letters between them.
const TEMPORARY: (&str, &str) = (".fftwalk-", ".partial");

/// The file's bytes, or none if there is no such file.
pub(crate) fn read_if_present(path: &Path) -> Result<Option<Vec<u8>>> {
    match fs::read(path) {
        Ok(bytes) => Ok(Some(bytes)),
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(None),
        Err(error) => Err(Error::io("read", path, &error)),
    }
}

/// UTF-8 as it stands, or UTF-16 that has a byte-order mark.
pub(crate) fn read_text(path: &Path) -> Result<String> {
    let bytes = fs::read(path).map_err(|error| Error::io("read", path, &error))?;
    if let Some((encoding, _)) =
        encoding_rs::Encoding::for_bom(&bytes).filter(|(encoding, _)| *encoding != encoding_rs::UTF_8)
    {
        return Ok(encoding.decode(&bytes).0.into_owned());
    }
    let first_bad = str::from_utf8(&bytes)
        .err()
        .map(|error| error.valid_up_to())
        .or_else(|| bytes.iter().position(|&byte| byte == 0));
    let text = String::from_utf8_lossy(&bytes).into_owned();
    match first_bad {
        None if text.contains('\r') && !text.contains('\n') => {
            Err(Error::new(format!("the lines of {} end in CR alone", path.display()))
                .help("save it with LF or CRLF line ends"))
        }
        None => Ok(text),
        Some(at) => Err(Error::new("this file is not in UTF-8")
            .at(at..at)
            .within(&path.display().to_string(), &text)
            .help("save it as UTF-8")),
    }
}

/// Writes all the files or, as far as the system allows, none. Returns how many changed.
pub(crate) fn write_all<'a>(files: impl IntoIterator<Item = (&'a Path, &'a [u8])>) -> Result<usize> {
    let files: Vec<_> = files.into_iter().collect();
    let _in_progress = lock_shared(files.iter().map(|(path, _)| *path));
    let mut staged = Vec::new();
    for (path, bytes) in files {
        staged.extend(stage(path, bytes).map_err(|error| Error::io("write", path, &error))?);
    }
    let count = staged.len();
    for (temporary, path) in staged {
        temporary.persist(&path).map_err(|failure| Error::io("write", &path, &failure.error))?;
    }
    Ok(count)
}

/// The same, making the folders that the files need, and removing them again on a failure.
pub(crate) fn write_tree<'a>(files: impl IntoIterator<Item = (&'a Path, &'a [u8])>) -> Result<usize> {
    let files: Vec<_> = files.into_iter().collect();
    let mut made = Vec::new();
    let mut make_folders = |path: &Path| {
        let missing: Vec<_> =
            path.ancestors().skip(1).take_while(|folder| !folder.as_os_str().is_empty() && !folder.exists()).collect();
        missing.into_iter().rev().try_for_each(|folder| {
            made.push(folder.to_owned());
            fs::create_dir_all(folder).map_err(|error| Error::io("make the folder", folder, &error))
        })
    };
    let written = files.iter().try_for_each(|(path, _)| make_folders(path)).and_then(|()| write_all(files));
    if written.is_err() {
        // The first error is the one to report, and an empty folder that stays does no harm.
        made.iter().rev().for_each(|folder| drop(fs::remove_dir(folder)));
    }
    written
}

/// Writes the bytes beside their place, ready to be renamed into it.
fn stage(path: &Path, bytes: &[u8]) -> io::Result<Option<(TempPath, PathBuf)>> {
    let old = fs::metadata(path).ok();
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        // A rename would replace a device or a pipe. On a folder this fails, as it should.
        return fs::write(path, bytes).map(|()| None);
    }
    if old.as_ref().is_some_and(|old| old.len() == bytes.len() as u64) && fs::read(path)? == bytes {
        return Ok(None);
    }
    let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    // Opened like any new file, so that it gets the usual permissions and not a temporary file's.
    let mut names = tempfile::Builder::new();
    let mut file =
        names.prefix(TEMPORARY.0).suffix(TEMPORARY.1).make_in(folder_of(&target), |path| fs::File::create_new(path))?;
    file.write_all(bytes)?;
    if let Some(old) = old {
        file.as_file().set_permissions(old.permissions())?;
    }
    Ok(Some((file.into_temp_path(), target)))
}

/// Locks the folder that holds all the paths, to show other processes that the temporary files in it are in use.
fn lock_shared<'a>(mut paths: impl Iterator<Item = &'a Path> + Clone) -> Option<fs::File> {
    let common = paths.next()?.ancestors().skip(1).find(|folder| paths.clone().all(|path| path.starts_with(folder)))?;
    fs::File::open(Path::new(".").join(common)).ok().filter(|folder| folder.try_lock_shared().is_ok())
}

pub(crate) fn is_temporary(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    name.starts_with(TEMPORARY.0) && name.ends_with(TEMPORARY.1)
}

/// Removes a temporary file, unless a process that is still running may be writing it.
pub(crate) fn remove_if_abandoned(path: &Path) {
    let is_locked = |folder: &Path| {
        fs::File::open(folder).is_ok_and(|folder| matches!(folder.try_lock(), Err(fs::TryLockError::WouldBlock)))
    };
    if !path.ancestors().skip(1).any(is_locked) {
        // One that stays does no harm, and the next build tries again.
        let _ = fs::remove_file(path);
    }
}

pub(crate) fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// The absolute path with links and `..` resolved, as far as it exists.
pub(crate) fn resolve(path: &Path) -> PathBuf {
    let absolute = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
    let existing = absolute
        .ancestors()
        .find_map(|start| Some(fs::canonicalize(start).ok()?.join(absolute.strip_prefix(start).ok()?)));
    normalize(&existing.unwrap_or(absolute))
}

/// The path with `.` and `..` worked out, as a browser would.
pub(crate) fn normalize(path: &Path) -> PathBuf {
    let mut plain = PathBuf::new();
    for component in path.components() {
        match component {
            Component::CurDir => {}
            Component::ParentDir if plain.file_name().is_some() => drop(plain.pop()),
            _ => plain.push(component),
        }
    }
    plain
}

/// The way from `folder` to `path`, with forward slashes on every platform.
pub(crate) fn relative(path: &Path, folder: &Path) -> String {
    let way = pathdiff::diff_paths(path, folder).unwrap_or_else(|| path.to_owned());
    way.iter().map(|part| part.to_string_lossy()).collect::<Vec<_>>().join("/")
}

pub(crate) fn is_hidden(entry: &DirEntry) -> bool {
    entry.depth() > 0 && entry.file_name().to_string_lossy().starts_with('.')
}

/// The system's own error, where the walk has one.
pub(crate) fn walk_error(error: walkdir::Error) -> io::Error {
    error.into_io_error().unwrap_or_else(|| io::Error::other("its links form a loop"))
}
