//! `fftwalk grade`

use clap::{ArgMatches, Args};

use super::borrowed::Borrowed;
use super::input::Input;
use super::{Failure, Outcome, terminal};
use crate::error::{Error, Result};
use crate::number::Number;
use crate::page::Templates;
use crate::signal::Signal;
use crate::trace::Trace;
use crate::tutor::{self, Submission};

const STYLE: Borrowed = Borrowed(&["precision", "notation", "templates"]);

/// Mark a hand calculation, and find where it went wrong
#[derive(Args)]
#[command(args = STYLE.args(), after_help = "Exit status: 0 if the answer is right, 1 if it is wrong.

Examples:
  fftwalk grade \"1 2 3 4\" --answer \"10, -2+2j, -2, -2-2j\"
  fftwalk grade \"1 2 3 4\" --stage \"4, -2, 6, -2\" --answer \"10, -2+2j, -2, -2-2j\" --json")]
pub(super) struct GradeArgs {
    /// Your result, written like any signal
    #[arg(long, value_name = "TEXT")]
    answer: String,

    /// Your array after a stage, before any scaling; give it once for each stage, in order
    #[arg(long, value_name = "TEXT")]
    stage: Vec<String>,

    /// How far each real and imaginary part may be off [default: as far as rounding by hand explains]
    #[arg(long, value_name = "AMOUNT")]
    tolerance: Option<f64>,

    /// Print the verdict as JSON
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    pub input: Input,
}

impl GradeArgs {
    pub fn run(self, matches: &ArgMatches) -> Result<Outcome, Failure> {
        let style = STYLE.options(matches)?.style;
        if self.tolerance.is_some_and(|tolerance| !(tolerance.is_finite() && tolerance >= 0.0)) {
            return Err(Error::new("--tolerance must be a number that is not negative")
                .help("try --tolerance 0.01")
                .into());
        }
        let trace = self.input.trace()?;
        let submission = terminal::with_warnings(|warnings| self.submission(&trace, warnings))?;
        let verdict = tutor::grade(&trace, &submission)?;
        let report = if self.json {
            verdict.json()
        } else {
            verdict.text(&style, &*Templates::load(style.templates.as_deref())?)?
        };
        terminal::print(&report)?;
        Ok(if verdict.is_correct() { Outcome::Done } else { Outcome::Finding })
    }

    pub fn rehearse(&self) -> Result<()> {
        let trace = self.input.compute(&mut Vec::new())?;
        tutor::grade(&trace, &self.submission(&trace, &mut Vec::new())?).map(drop)
    }

    fn submission(&self, trace: &Trace, warnings: &mut Vec<Error>) -> Result<Submission> {
        let answer = self.values("--answer", &self.answer, trace.output().len(), warnings)?;
        let stage =
            |(number, text): (usize, &String)| self.values(&format!("--stage {number}"), text, trace.size(), warnings);
        Ok(Submission {
            answer,
            stages: (1..).zip(&self.stage).map(stage).collect::<Result<_>>()?,
            tolerance: self.tolerance,
        })
    }

    fn values(&self, name: &str, text: &str, size: usize, warnings: &mut Vec<Error>) -> Result<Vec<Number>> {
        if text.trim().is_empty() {
            return Err(
                Error::new(format!("{name} is empty")).help("give your values, such as \"10, -2+2j, -2, -2-2j\"")
            );
        }
        let mut signal = Signal::from_second_text(name, text, self.input.selection.decimal_comma)?;
        warnings.append(&mut signal.take_warnings());
        Ok(signal.samples(Some(size))?.values.iter().map(|value| value.value().into()).collect())
    }
}
