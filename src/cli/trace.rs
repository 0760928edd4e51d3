//! `fftwalk trace`

use clap::{ArgMatches, Args};

use super::borrowed::Borrowed;
use super::input::Input;
use super::{Failure, Outcome, terminal};
use crate::signal::provenance::Rate;

const RATE: Borrowed = Borrowed(&["sample-rate"]);

/// Print every step as JSON
#[derive(Args)]
#[command(args = RATE.args(), after_help = "Examples:
  fftwalk trace \"1 2 3 4\"
  fftwalk trace \"1 2 3\" --pad --exact")]
pub(super) struct TraceArgs {
    #[command(flatten)]
    pub input: Input,
}

impl TraceArgs {
    pub fn run(self, matches: &ArgMatches) -> Result<Outcome, Failure> {
        let given = RATE.options(matches)?.style.sample_rate;
        let mut trace = self.input.trace()?;
        let rate = &mut trace.signal.provenance.rate;
        *rate = given.map(Rate::from_option).or(rate.take());
        terminal::emit(|out| trace.write_json(out))?;
        Ok(Outcome::Done)
    }
}
