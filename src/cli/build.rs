//! `fftwalk build`

use std::path::{Path, PathBuf};

use clap::{ArgMatches, Args};

use super::borrowed::Borrowed;
use super::{Failure, Outcome, output, terminal};
use crate::error::{Error, Result, counted};
use crate::literate::build::{self, Difference, Site, State};
use crate::options::Style;

const DEFAULTS: Borrowed =
    Borrowed(&["format", "fragment", "math", "precision", "trim-zeros", "notation", "detail", "sections", "templates"]);

/// Expand the fft blocks and values of a Markdown file or folder
#[derive(Args)]
#[command(args = DEFAULTS.args(), after_help = "The options on how to show it are the defaults for every block.

Examples:
  fftwalk build notes.md -o notes.html
  fftwalk build notes.md -o notes.tex
  fftwalk build sources -o pages --math github
  fftwalk build sources -o pages --math github --check")]
pub(super) struct BuildArgs {
    /// A Markdown file, or a folder of them
    source: PathBuf,

    /// The file or folder to write
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,

    /// Write nothing; list what is out of date, and exit with status 1 if anything is
    #[arg(long, conflicts_with = "force")]
    check: bool,

    /// Replace or remove files that were edited by hand, or that fftwalk did not write
    #[arg(long)]
    force: bool,
}

impl BuildArgs {
    pub fn run(self, matches: &ArgMatches) -> Result<Outcome, Failure> {
        let defaults = DEFAULTS.settings(matches)?;
        let site = self.site(defaults.options()?.page.style)?;
        let changes = terminal::with_progress(|progress| build::compare(site, defaults, progress))?;
        terminal::warn(&changes.warnings);
        if self.check {
            terminal::print(&super::check::report(&changes))?;
            return Ok(if changes.differences.is_empty() { Outcome::Done } else { Outcome::Finding });
        }
        let guarded: Vec<_> =
            changes.differences.iter().filter(|file| file.state.needs_force() && !self.force).map(refusal).collect();
        if !guarded.is_empty() {
            return Err(guarded.into());
        }
        changes.carry_out()?;
        for orphan in changes.differences.iter().filter(|file| file.wanted.is_none()) {
            terminal::tell(&format!("Removed {}", orphan.shown.display()));
        }
        let written = changes.differences.iter().filter(|file| file.wanted.is_some()).count();
        terminal::tell(&format!(
            "{} written, {} removed, {} up to date.",
            counted(written, "file"),
            changes.differences.len() - written,
            changes.up_to_date
        ));
        Ok(Outcome::Done)
    }

    fn site(&self, style: Style) -> Result<Site> {
        let Self { source, output, .. } = self;
        let is_folder = source.metadata().map_err(|error| Error::io("read", source, &error))?.is_dir();
        let names_page = !output.is_dir()
            && !output.to_string_lossy().ends_with(std::path::is_separator)
            && output.extension().is_some();
        let format = match names_page && !is_folder {
            true => output::format_of(output, &style)?,
            false => style.asked_format().unwrap_or_default(),
        };
        if names_page && output::is_pdf(output, Some(format)) {
            return Err(Error::new("`build` writes no PDF, since a PDF cannot carry a stamp")
                .help("end the name in .tex, and run pdflatex on that"));
        }
        Style { format: Some(format), ..style }.validate()?;
        if is_folder
            && (output.is_file()
                || (names_page && matches!(output::extension(output).as_deref(), Some("md" | "html" | "tex"))))
        {
            return Err(Error::new(format!(
                "{} is a folder, so it cannot be built into the one file {}",
                source.display(),
                output.display()
            ))
            .help("name a folder after -o, and add --format for HTML or LaTeX"));
        }
        match source.file_name() {
            _ if is_folder => Site::of_folder(source, output, format),
            Some(name) if !names_page => {
                Site::of_file(source, &output.join(Site::page_name(Path::new(name), format)), format)
            }
            _ => Site::of_file(source, output, format),
        }
    }
}

fn refusal(file: &Difference) -> Error {
    let (problem, keep) = match file.state {
        State::Foreign => ("was not written by fftwalk", "move it away"),
        State::Taken => ("was generated from another source", "choose another place after -o"),
        State::OrphanedAndEdited => ("is no longer generated, but was edited by hand", "move it away"),
        _ => ("was edited by hand", "make the edit in its source"),
    };
    Error::new(format!("{} {problem}", file.shown.display()))
        .help(format!("nothing was changed: to keep your text, {keep}; --force discards it"))
}
