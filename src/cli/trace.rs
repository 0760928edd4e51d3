//! `fftwalk trace`

use clap::Args;

use super::input::Input;
use super::{Failure, Outcome, terminal};

/// Print every step as JSON
#[derive(Args)]
#[command(after_help = "Examples:
  fftwalk trace \"1 2 3 4\"
  fftwalk trace \"1 2 3\" --pad --exact")]
pub(super) struct Trace {
    #[command(flatten)]
    pub input: Input,
}

impl Trace {
    pub fn run(self) -> Result<Outcome, Failure> {
        let trace = self.input.trace()?;
        terminal::emit(|out| trace.write_json(out))?;
        Ok(Outcome::Done)
    }
}
