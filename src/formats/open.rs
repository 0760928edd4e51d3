//! Files on a disk, and streams. Of a long recording, only the part that is wanted is read.

use std::io::{BufReader, Read, Seek};
use std::path::Path;

use super::audio::{self, Container};
use super::{check_sheet, decode, npy, read_bytes, too_large};
use crate::error::{Error, Result};
use crate::options::{Options, Selection};
use crate::signal::Signal;
use crate::{disk, limits};

impl Signal {
    /// Reads a file, in any format that the command reads. Of a long recording, only the `range` is read.
    ///
    /// ```
    /// let error = fftwalk::Signal::from_path("no such file.wav", &Default::default()).unwrap_err();
    /// assert!(error.message().contains("no such file.wav"));
    /// ```
    ///
    /// # Errors
    /// If the file cannot be read, and otherwise as [`Signal::from_bytes`].
    pub fn from_path(path: impl AsRef<Path>, options: &Options) -> Result<Self, Error> {
        Self::from_file(path.as_ref(), &options.reading())
    }

    pub(crate) fn from_file(path: &Path, selection: &Selection) -> Result<Self> {
        read_file(path, selection).map(|signal| signal.read_with(selection))
    }
}

fn read_file(path: &Path, selection: &Selection) -> Result<Signal> {
    selection.check_matrix()?;
    let unreadable = |error| Error::io("read", path, &error);
    let mut file = disk::open(path)?;
    let metadata = file.metadata().map_err(unreadable)?;
    let name = path.display().to_string();
    let (mut start, mut container) = (Vec::new(), None);
    if metadata.is_file() {
        (&file).take(32).read_to_end(&mut start).map_err(unreadable)?;
        container = Container::find(&mut file);
        file.rewind().map_err(unreadable)?;
        check_sheet(&start, selection)?;
    }
    let signal = match container {
        Some(container) => audio::read(&name, container, file, selection),
        None if start.starts_with(npy::MAGIC) => npy::read(&name, BufReader::new(file), selection),
        None if metadata.len() > limits::TEXT_BYTES as u64 => {
            decode::refuse_other_formats(&name, &start).and(Err(too_large(&name)))
        }
        None => read_bytes(&name, &slurp(&name, file)?, selection),
    }?;
    Ok(if metadata.is_file() { signal.of_file(path) } else { signal })
}

/// All of a stream, if it is within the limit.
pub(crate) fn slurp(name: &str, stream: impl Read) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    stream
        .take(limits::TEXT_BYTES as u64 + 1)
        .read_to_end(&mut bytes)
        .map_err(|error| Error::io("read", Path::new(name), &error))?;
    if bytes.len() > limits::TEXT_BYTES { Err(too_large(name)) } else { Ok(bytes) }
}
