//! `fftwalk init`

use std::path::PathBuf;

use clap::Args;

use super::{Failure, Outcome, terminal};
use crate::disk;
use crate::error::Error;
use crate::literate::scaffold;

/// Start an mdBook course, or add what an existing book lacks
#[derive(Args)]
#[command(after_help = "Examples:
  fftwalk init course")]
pub(super) struct Init {
    /// The book's folder
    dir: PathBuf,
}

impl Init {
    pub fn run(self) -> Result<Outcome, Failure> {
        let files = scaffold::files(&self.dir)?;
        disk::write_tree(files.iter().map(|(path, text)| (path.as_path(), text.as_bytes())))?;
        files.iter().for_each(|(path, _)| terminal::tell(&format!("Wrote {}", path.display())));
        let is_in_repository = disk::resolve(&self.dir).ancestors().skip(1).any(|folder| folder.join(".git").exists());
        if is_in_repository
            && !self.dir.join(".git").exists()
            && files.iter().any(|(path, _)| path.ends_with("course.yml"))
        {
            terminal::warn(&[Error::new("GitHub runs only the workflows at the top of a repository")
                .hint("move course.yml there, and give it the book's folder")]);
        }
        let start = if files.is_empty() { "The book has all that it needs. " } else { "" };
        terminal::tell(&format!("{start}With fftwalk on the PATH, `mdbook serve {}` shows it.", self.dir.display()));
        Ok(Outcome::Done)
    }
}
