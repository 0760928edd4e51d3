//! The arguments that give a signal and say what to compute from it.

use std::io::{self, IsTerminal};
use std::path::PathBuf;

use clap::Args;

use super::terminal;
use crate::error::{Error, Result};
use crate::job;
use crate::options::{Transform, conflict};
use crate::signal::{Selection, Signal};
use crate::trace::Trace;

#[derive(Args)]
#[command(about = None, long_about = None)]
pub(super) struct Input {
    /// The samples, or a formula in n [default: standard input]
    signal: Vec<String>,

    /// Read the signal from a text, CSV, TSV, JSON or WAV file
    #[arg(short, long, value_name = "PATH", help_heading = "Input")]
    pub file: Option<PathBuf>,

    #[command(flatten)]
    pub selection: Selection,

    #[command(flatten)]
    pub transform: Transform,
}

impl Input {
    pub fn trace(&self) -> Result<Trace> {
        let mut signal = self.read()?;
        let mut warnings = signal.take_warnings();
        let trace = job::trace(&signal, &self.transform, self.selection.decimal_comma, &mut warnings);
        terminal::warn(&warnings);
        trace
    }

    fn read(&self) -> Result<Signal> {
        let text = self.signal.join(" ");
        let from_stdin = || Signal::from_stream("standard input", io::stdin().lock(), &self.selection);
        match &self.file {
            Some(_) if !self.signal.is_empty() => {
                Err(conflict("--file", "samples on the command line", "give the signal in one way"))
            }
            Some(path) if path.as_os_str() == "-" => from_stdin(),
            Some(path) => Signal::from_file(path, &self.selection),
            None if text == "-" => from_stdin(),
            None if !self.signal.is_empty() => {
                Signal::from_named_text("signal", &text, &self.selection).map_err(|error| {
                    match PathBuf::from(&text).is_file() {
                        true => error.hint(format!("to read the file, write --file {text}")),
                        false => error,
                    }
                })
            }
            None if io::stdin().is_terminal() => Err(Error::new("no signal is given")
                .hint("give samples such as \"1 2 3 4\", a file with --file, or text on standard input")),
            None => from_stdin(),
        }
    }
}
