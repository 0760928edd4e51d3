//! `fftwalk mark`

use std::path::PathBuf;

use clap::{ArgMatches, Args};

use super::borrowed::Borrowed;
use super::{Failure, Outcome, terminal};
use crate::class::{Answers, Key, Reading, Results};
use crate::error::counted;
use crate::tutor;

const STYLE: Borrowed = Borrowed(&["title", "templates"]);

/// Mark a class: scores for the gradebook, feedback for each student, and a summary
#[derive(Args)]
#[command(args = STYLE.args(), after_help = "An answer that cannot be read is listed, and does not stop the others.

Examples:
  fftwalk exercises --seed 7 --count 5 --roster class.csv --format html -o week-3
  fftwalk mark week-3/answers.csv --key week-3/key.csv -o week-3/marked")]
#[command(mut_arg("title", |title| title.help("The title of the pages, and of the gradebook's column")))]
pub(super) struct MarkArgs {
    /// The table of answers, as CSV or a workbook, with the columns id, exercise and answer
    answers: PathBuf,

    /// The key.csv that was written with the sheets
    #[arg(long, value_name = "FILE")]
    key: PathBuf,

    /// How far each real and imaginary part may be off [default: as far as rounding by hand explains]
    #[arg(long, value_name = "AMOUNT")]
    tolerance: Option<f64>,

    /// Read 1,5 as one and a half in every answer
    #[arg(long)]
    decimal_comma: bool,

    /// The folder to write to
    #[arg(short, long, value_name = "DIR")]
    output: PathBuf,
}

impl MarkArgs {
    pub fn run(self, matches: &ArgMatches) -> Result<Outcome, Failure> {
        let style = STYLE.options(matches)?.style;
        let reading = Reading { tolerance: self.tolerance, decimal_comma: self.decimal_comma };
        let Results { students, totals, scored, lookalikes } = terminal::with_warnings(|warnings| {
            terminal::with_progress(|progress| {
                let key = Key::open(&self.key)?;
                key.all().try_for_each(|(_, exercise)| tutor::check_tolerance(self.tolerance, &exercise.trace))?;
                let answers = Answers::open(&self.answers, warnings)?;
                Ok::<_, Failure>(Results::write((&key, &answers, reading), &style, &self.output, progress, warnings)?)
            })
        })?;
        let (scored, students) = (counted(scored, "answer"), counted(students, "student"));
        terminal::tell(&format!("Marked {scored}, and found a total for {totals} of {students}."));
        if lookalikes > 0 {
            terminal::tell(&format!("Found {} whose values fit another exercise.", counted(lookalikes, "answer")));
        }
        terminal::tell(&format!("The summary is {}.", self.output.join("summary.html").display()));
        Ok(Outcome::Done)
    }
}
