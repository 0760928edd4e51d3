//! Results to standard output, and all else to standard error.

use std::io::{self, BufWriter, Write};
use std::path::Path;

use crate::error::{Error, Result};

/// Writes a result. A reader that has stopped reading, as `head` does, is no error.
pub(super) fn emit(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    match write(&mut out).and_then(|()| out.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Error::io("write", Path::new("standard output"), &error))
        }
        _ => Ok(()),
    }
}

pub(super) fn print(text: &str) -> Result<()> {
    emit(|out| out.write_all(text.as_bytes()))
}

/// If standard error is closed, there is nobody left to tell.
pub(super) fn tell(message: &str) {
    let _ = writeln!(io::stderr(), "{message}");
}

pub(super) fn warn(warnings: &[Error]) {
    warnings.iter().for_each(|warning| tell(&warning.as_warning()));
}
