//! `fftwalk page`

use std::path::{Path, PathBuf};

use clap::Args;

use super::input::Input;
use super::{Failure, Outcome, terminal};
use crate::error::{Error, Result};
use crate::limits::SAMPLES;
use crate::options::{Format, Style};
use crate::{disk, render};

/// Write a walkthrough of one signal
#[derive(Args)]
#[command(after_help = "Examples:
  fftwalk page \"1 2 3 4 5 6 7 8\" -o fft.html
  fftwalk page \"x(n) = 2^n\" --size 8 --algorithm dif --notation dsp
  fftwalk page \"10, -2+2j, -2, -2-2j\" --inverse --exact
  fftwalk page \"1 2 3\" --convolve \"1 1\" -o convolution.md")]
pub(super) struct PageArgs {
    /// Write to this file, and Markdown's figures beside it [default: standard output]
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,

    #[command(flatten)]
    pub input: Input,

    #[command(flatten)]
    style: Style,
}

impl PageArgs {
    pub fn run(mut self) -> Result<Outcome, Failure> {
        let Some(path) = self.output.clone().filter(|path| path.as_os_str() != "-") else {
            terminal::print(&self.render(None)?.text)?;
            return Ok(Outcome::Done);
        };
        if self.input.file.as_deref().is_some_and(|file| disk::resolve(file) == disk::resolve(&path)) {
            return Err(Error::new(format!("the page would overwrite its signal, {}", path.display()))
                .help("choose another name after -o")
                .into());
        }
        self.style.format = Some(format_of(&path, self.style.format)?);
        // A device or a pipe has no folder to put figures in.
        let stem = path.file_stem().filter(|_| path.is_file() || !path.exists()).map(|stem| stem.to_string_lossy());
        let page = self.render(stem.as_deref())?;
        let figures = page.files.into_iter().map(|(name, svg)| (path.with_file_name(name), svg));
        let files: Vec<_> = [(path.clone(), page.text)].into_iter().chain(figures).collect();
        disk::write_all(files.iter().map(|(path, text)| (path.as_path(), text.as_bytes())))?;
        Ok(Outcome::Done)
    }

    pub fn rehearse(&self) -> Result<()> {
        render::page(&self.input.rehearse(SAMPLES)?, &self.style, None).map(drop)
    }

    fn render(&self, stem: Option<&str>) -> Result<render::Rendered> {
        self.input.work(SAMPLES, |trace| render::page(&trace, &self.style, stem))
    }
}

/// The format that `--format` or the extension of `path` asks for.
pub(super) fn format_of(path: &Path, chosen: Option<Format>) -> Result<Format> {
    let extension = path.extension().map(|extension| extension.to_string_lossy().to_lowercase());
    let implied = match extension.as_deref() {
        Some("html" | "htm") => Some(Format::Html),
        Some("md" | "markdown" | "qmd" | "rmd") => Some(Format::Markdown),
        Some("txt") | None => None,
        Some(other) if chosen.is_none() => {
            return Err(Error::new(format!("fftwalk does not write .{other} files"))
                .help("end the name in .md or .html, or give --format; for a PDF, print the HTML from a browser"));
        }
        Some(_) => None,
    };
    match (chosen, implied) {
        (Some(chosen), Some(implied)) if chosen != implied => {
            Err(Error::conflict("--format", &format!("-o {}", path.display()))
                .help("drop --format, or change the extension"))
        }
        _ => Ok(chosen.or(implied).unwrap_or_default()),
    }
}
