//! The command line, with one file for each subcommand. Only here does anything reach the terminal.

mod borrowed;
mod build;
mod check;
mod completions;
mod exercises;
mod grade;
mod init;
mod input;
mod mdbook;
mod page;
mod templates;
mod terminal;
mod trace;
mod words;

use std::process::ExitCode;

use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};

use crate::error::Error;

/// Step-by-step FFT walkthroughs for any signal, as Markdown, HTML or an mdBook course
#[derive(Parser)]
#[command(version, max_term_width = 100, after_help = EXAMPLES)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

const EXAMPLES: &str = "Examples:
  fftwalk page \"1 2 3 4 5 6 7 8\" -o fft.html
  fftwalk grade \"1 2 3 4\" --answer \"10, -2+2j, -2, -2-2j\"
  fftwalk init course

Exit status: 0 done; 1 stale files or a wrong answer; 2 bad input, or any other error.";

#[derive(Subcommand)]
enum Command {
    Page(page::Page),
    Trace(trace::Trace),
    Build(build::Build),
    Mdbook(mdbook::Mdbook),
    Init(init::Init),
    Templates(templates::Templates),
    Grade(grade::Grade),
    Exercises(exercises::Exercises),
    Completions(completions::Completions),
}

/// How a command that ran to its end came out.
enum Outcome {
    Done,
    /// Stale files, or a wrong answer.
    Finding,
}

/// Why a command stopped: every error that it found.
struct Failure(Vec<Error>);

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self(vec![error])
    }
}

impl From<Vec<Error>> for Failure {
    fn from(errors: Vec<Error>) -> Self {
        Self(errors)
    }
}

/// Runs the `fftwalk` command with this process's arguments.
pub fn main() -> ExitCode {
    let command = Cli::command();
    let arguments = words::separate(&command, std::env::args_os().collect());
    let matches = command.get_matches_from(arguments);
    let cli = Cli::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    let own = matches.subcommand().map_or(&matches, |(_, own)| own);
    let outcome = match cli.command {
        Command::Page(command) => command.run(),
        Command::Trace(command) => command.run(),
        Command::Build(command) => command.run(own),
        Command::Mdbook(command) => command.run(),
        Command::Init(command) => command.run(),
        Command::Templates(command) => command.run(),
        Command::Grade(command) => command.run(own),
        Command::Exercises(command) => command.run(own),
        Command::Completions(command) => command.run(),
    };
    match outcome {
        Ok(Outcome::Done) => ExitCode::SUCCESS,
        Ok(Outcome::Finding) => ExitCode::from(1),
        Err(Failure(errors)) => {
            terminal::tell(&errors.iter().map(Error::to_string).collect::<Vec<_>>().join("\n\n"));
            ExitCode::from(2)
        }
    }
}
