//! Results to standard output, and all else to standard error.

use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::Path;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

use crate::error::{Error, Result};

/// Writes a result. A reader that has stopped reading, as `head` does, is no error.
pub(super) fn emit(write: impl FnOnce(&mut BufWriter<io::StdoutLock<'_>>) -> io::Result<()>) -> Result<()> {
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

/// Runs `work`, which may call back with the number of its steps each time it finishes one. After a second, a
/// terminal shows the time taken, and a bar if there are steps.
pub(super) fn with_progress<T>(work: impl FnOnce(&(dyn Fn(usize) + Sync)) -> T) -> T {
    if !io::stderr().is_terminal() {
        return work(&|_| ());
    }
    let style = |template| ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar());
    let bar = ProgressBar::hidden().with_style(style("{spinner} Working: {elapsed}"));
    let (running, finished) = mpsc::channel::<()>();
    let result = thread::scope(|scope| {
        let bar = &bar;
        scope.spawn(move || {
            let goes_on = |time| finished.recv_timeout(Duration::from_millis(time)) == Err(RecvTimeoutError::Timeout);
            if goes_on(1_000) {
                bar.set_draw_target(ProgressDrawTarget::stderr());
                bar.tick();
                while goes_on(100) {
                    bar.tick();
                }
            }
        });
        let _running = running;
        work(&|steps| {
            if bar.length().is_none() {
                bar.set_style(style("{spinner} Working: {elapsed} {wide_bar} {pos}/{len}"));
            }
            bar.set_length(steps as u64);
            bar.inc(1);
        })
    });
    bar.finish_and_clear();
    result
}

pub(super) fn warn(warnings: &[Error]) {
    warnings.iter().for_each(|warning| tell(&warning.as_warning()));
}

/// Runs `work`, and tells the warnings that it gathered, even if it then failed.
pub(super) fn with_warnings<T>(work: impl FnOnce(&mut Vec<Error>) -> T) -> T {
    let mut warnings = Vec::new();
    let result = work(&mut warnings);
    warn(&warnings);
    result
}
