//! `fftwalk completions`

use std::io::Write;

use clap::{Args, CommandFactory};
use clap_complete::Shell;

use super::{Cli, Failure, Outcome, terminal};

/// Print a completion script for a shell
#[derive(Args)]
#[command(after_help = "Examples:
  fftwalk completions bash > fftwalk.bash")]
pub(super) struct CompletionsArgs {
    /// The shell
    shell: Shell,
}

impl CompletionsArgs {
    pub fn run(self) -> Result<Outcome, Failure> {
        // The generator panics if its writer fails, as a closed pipe does.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Cli::command(), "fftwalk", &mut script);
        terminal::emit(|out| out.write_all(&script))?;
        Ok(Outcome::Done)
    }
}
