//! The command line, with one file for each subcommand. Only here does anything reach the terminal.

mod advice;
mod borrowed;
mod build;
mod check;
mod completions;
mod exercises;
mod figure;
mod grade;
mod help;
mod init;
mod input;
mod mark;
mod mdbook;
mod output;
mod page;
mod pdf;
mod shell;
mod templates;
mod terminal;
mod trace;
mod words;

use std::ffi::OsString;
use std::process::ExitCode;

use clap::{ArgMatches, CommandFactory, FromArgMatches, Parser, Subcommand};

use crate::error::{Error, Result};

/// Step-by-step FFT walkthroughs for any signal, as Markdown, HTML, LaTeX or an mdBook course
#[derive(Parser)]
#[command(version, max_term_width = 100, after_help = EXAMPLES)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

const EXAMPLES: &str = "Examples:
  fftwalk page \"1 2 3 4 5 6 7 8\" -o fft.html
  fftwalk grade \"1 2 3 4\" --answer \"10, -2+2j, -2, -2-2j\"
  fftwalk page --file chord.wav --window hann -o chord.html
  fftwalk exercises --seed 7 --count 30 --format latex -o week-3
  fftwalk init course

Exit status: 0 done; 1 stale files or a wrong answer; 2 bad input, or any other error.";

#[derive(Subcommand)]
enum Command {
    Page(page::PageArgs),
    Figure(figure::FigureArgs),
    Trace(trace::TraceArgs),
    Build(build::BuildArgs),
    Mdbook(mdbook::MdbookArgs),
    Init(init::InitArgs),
    Templates(templates::TemplatesArgs),
    Grade(grade::GradeArgs),
    Exercises(exercises::ExercisesArgs),
    Mark(mark::MarkArgs),
    Completions(completions::CompletionsArgs),
}

impl Command {
    fn input(&self) -> Option<&input::Input> {
        match self {
            Self::Page(page::PageArgs { input, .. })
            | Self::Figure(figure::FigureArgs { input, .. })
            | Self::Trace(trace::TraceArgs { input, .. })
            | Self::Grade(grade::GradeArgs { input, .. }) => Some(input),
            _ => None,
        }
    }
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
    let arguments: Vec<_> = std::env::args_os().collect();
    let (cli, matches) = parse(arguments.clone()).unwrap_or_else(|error| error.exit());
    let can_rehearse = cli.command.input().is_some_and(input::Input::can_be_read_again);
    let own = own(&matches);
    let outcome = match cli.command {
        Command::Page(command) => command.run(),
        Command::Figure(command) => command.run(own),
        Command::Trace(command) => command.run(own),
        Command::Build(command) => command.run(own),
        Command::Mdbook(command) => command.run(),
        Command::Init(command) => command.run(),
        Command::Templates(command) => command.run(),
        Command::Grade(command) => command.run(own),
        Command::Exercises(command) => command.run(own),
        Command::Mark(command) => command.run(own),
        Command::Completions(command) => command.run(),
    };
    match outcome {
        Ok(Outcome::Done) => ExitCode::SUCCESS,
        Ok(Outcome::Finding) => ExitCode::from(1),
        Err(Failure(errors)) => {
            let advised = |error| if can_rehearse { advice::complete(error, &arguments, rehearse) } else { error };
            terminal::tell(
                &errors.into_iter().map(|error| advised(error).to_string()).collect::<Vec<_>>().join("\n\n"),
            );
            ExitCode::from(2)
        }
    }
}

fn parse(arguments: Vec<OsString>) -> Result<(Cli, ArgMatches), clap::Error> {
    let command = help::arrange(Cli::command());
    let arguments = words::separate(&command, arguments);
    let matches = command.try_get_matches_from(arguments).map_err(help::with_tip)?;
    Ok((Cli::from_arg_matches(&matches)?, matches))
}

/// Those of the subcommand.
fn own(matches: &ArgMatches) -> &ArgMatches {
    matches.subcommand().map_or(matches, |(_, own)| own)
}

/// Does a command's work, but tells and writes nothing.
fn rehearse(arguments: Vec<OsString>) -> Result<()> {
    let (cli, matches) = parse(arguments).map_err(|error| Error::new(error.kind().to_string()))?;
    match cli.command {
        Command::Page(page) => page.rehearse(),
        Command::Figure(figure) => figure.rehearse(own(&matches)),
        Command::Grade(grade) => grade.rehearse(own(&matches)),
        Command::Trace(trace) => trace.rehearse(own(&matches)),
        _ => Ok(()),
    }
}
