//! `fftwalk mdbook`

use std::io::{self, IsTerminal, Read};
use std::path::Path;

use clap::{Args, Subcommand};

use super::{Failure, Outcome, terminal};
use crate::error::Error;
use crate::literate::book;

/// Act as an mdBook preprocessor
#[derive(Args)]
#[command(after_help = "mdBook runs this itself. `fftwalk init DIR` sets it up.")]
pub(super) struct MdbookArgs {
    #[command(subcommand)]
    question: Option<Question>,
}

#[derive(Subcommand)]
enum Question {
    /// Say whether a renderer is supported, which every one is
    Supports {
        /// The renderer's name
        renderer: String,
    },
}

impl MdbookArgs {
    pub fn run(self) -> Result<Outcome, Failure> {
        if self.question.is_some() {
            return Ok(Outcome::Done);
        }
        let mut input = Vec::new();
        if !io::stdin().is_terminal() {
            io::stdin()
                .read_to_end(&mut input)
                .map_err(|error| Error::io("read", Path::new("standard input"), &error))?;
        }
        let (book, warnings) = terminal::with_progress(|progress| book::preprocess(&input, progress))?;
        terminal::warn(&warnings);
        terminal::emit(|out| Ok(serde_json::to_writer(out, &book)?))?;
        Ok(Outcome::Done)
    }
}
