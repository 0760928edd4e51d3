//! `fftwalk exercises`

use std::path::PathBuf;

use clap::{ArgMatches, Args};

use super::borrowed::Borrowed;
use super::{Failure, Outcome, terminal};
use crate::disk;
use crate::error::counted;
use crate::tutor;

const OPTIONS: Borrowed = Borrowed(&[
    "size",
    "algorithm",
    "inverse",
    "exact",
    "format",
    "math",
    "precision",
    "notation",
    "detail",
    "title",
    "templates",
]);

/// Write a worksheet of fresh exercises, and its solutions
#[derive(Args)]
#[command(args = OPTIONS.args(), after_help = "Examples:
  fftwalk exercises --seed 7 --count 30 --format html -o week-3
  fftwalk exercises --seed 7 --count 5 --size 4 --algorithm dif --inverse -o week-4")]
#[command(mut_arg("size", |size| size.help("The length of each signal, from 2 to 64 [default: 8]")))]
#[command(mut_arg("inverse", |inverse| inverse.help("Ask for inverse transforms")))]
#[command(mut_arg("format", |format| format.help("The kind of files [default: markdown]")))]
pub(super) struct ExercisesArgs {
    /// Any whole number from 0; the same seed always gives the same exercises
    #[arg(long, value_name = "S")]
    seed: u64,

    /// How many exercises; a larger count only adds to them
    #[arg(long, value_name = "K")]
    count: usize,

    /// The folder to write the worksheet and the solutions to
    #[arg(short, long, value_name = "DIR")]
    output: PathBuf,
}

impl ExercisesArgs {
    pub fn run(self, matches: &ArgMatches) -> Result<Outcome, Failure> {
        let options = OPTIONS.options(matches)?;
        let write = || tutor::Exercises::new(self.seed, self.count, &options.transform)?.files(&options.style);
        let files = terminal::with_progress(|_| write())?;
        let files: Vec<_> = files.into_iter().map(|(name, text)| (self.output.join(name), text)).collect();
        disk::write_tree(files.iter().map(|(path, text)| (path.as_path(), text.as_bytes())))?;
        terminal::tell(&format!(
            "Wrote a worksheet of {}, and its solutions, to {}.",
            counted(self.count, "exercise"),
            self.output.display()
        ));
        Ok(Outcome::Done)
    }
}
