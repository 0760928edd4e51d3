//! `fftwalk exercises`

use std::collections::{BTreeSet, HashSet};
use std::path::{Path, PathBuf};

use clap::parser::ValueSource;
use clap::{ArgMatches, Args, ValueEnum};

use super::borrowed::Borrowed;
use super::{Failure, Outcome, shell, terminal};
use crate::class::{Handout, Roster};
use crate::disk::{self, FileChange};
use crate::error::{Error, Result, counted, excerpt};
use crate::options::{Algorithm, Choices, Format, Math, Options, Style, Transform};
use crate::quiz::{Platform, Quiz};
use crate::tutor::{Assignment, ExerciseKind, Exercises};

const OPTIONS: Borrowed = Borrowed(&[
    "size",
    "algorithm",
    "inverse",
    "exact",
    "property",
    "overlap",
    "block",
    "matrix",
    "modulus",
    "root",
    "negacyclic",
    "fixed",
    "scale",
    "round",
    "overflow",
    "fragment",
    "math",
    "precision",
    "trim-zeros",
    "notation",
    "detail",
    "blank",
    "title",
    "templates",
]);

/// Write fresh exercises with their solutions: a worksheet, a sheet for each student, or a quiz
#[derive(Args)]
#[command(args = OPTIONS.args(), after_help = "Examples:
  fftwalk exercises --seed 7 --count 30 --format html -o week-3
  fftwalk exercises --seed 7 --count 3 --roster class.csv --format latex -o exam
  fftwalk exercises --seed 7 --count 3 --kind circular --format moodle -o quiz
  fftwalk exercises --seed 7 --count 5 --size 4 --algorithm dif --inverse -o week-4")]
#[command(mut_arg("size", |size| size.help("The length of each signal, from 2 to 64 [default: 8 or 4]")))]
#[command(mut_arg("property", |property| property.help("With --kind property, the formula for every exercise")))]
#[command(mut_arg("inverse", |inverse| inverse.help("Ask for inverse transforms")))]
#[command(mut_arg("matrix", |matrix| matrix.help("Ask for square matrices, with --size or 4 as their side")))]
pub(super) struct ExercisesArgs {
    /// Any whole number from 0; the same seed always gives the same exercises
    #[arg(long, value_name = "S")]
    seed: u64,

    /// How many exercises; a larger count only adds to them
    #[arg(long, value_name = "K")]
    count: usize,

    /// What the exercises ask for
    #[arg(long, value_enum, default_value_t)]
    kind: ExerciseKind,

    /// Give each student of this table other numbers; it is a CSV file or a workbook, with a column of ids
    #[arg(long, value_name = "FILE")]
    roster: Option<PathBuf>,

    /// The roster's column of ids [default: id, or what Moodle or Canvas call it]
    #[arg(long, value_name = "NAME", requires = "roster")]
    id_column: Option<String>,

    /// The kind of files [default: markdown]
    #[arg(long, value_enum)]
    format: Option<Medium>,

    /// In a quiz, how many variants each exercise has [default: 20]
    #[arg(long, value_name = "V")]
    variants: Option<usize>,

    /// The folder to write to
    #[arg(short, long, value_name = "DIR")]
    output: PathBuf,
}

/// The formats of a page, and the platforms.
#[derive(Clone, Copy, ValueEnum)]
enum Medium {
    /// Markdown with TeX math
    Markdown,
    /// HTML files that work offline
    Html,
    /// LaTeX documents with TikZ figures
    Latex,
    /// quiz.xml, for Moodle's question bank
    Moodle,
    /// quiz.zip, a QTI package for Canvas
    Canvas,
}

const VARIANTS: usize = 20;

impl ExercisesArgs {
    pub fn run(self, matches: &ArgMatches) -> Result<Outcome, Failure> {
        let Options { transform, style, .. } = OPTIONS.options(matches)?;
        let assignment = self.assignment(transform, matches)?;
        let (format, platform) = match self.format {
            None => (None, None),
            Some(Medium::Markdown) => (Some(Format::Markdown), None),
            Some(Medium::Html) => (Some(Format::Html), None),
            Some(Medium::Latex) => (Some(Format::Latex), None),
            Some(Medium::Moodle) => (None, Some(Platform::Moodle)),
            Some(Medium::Canvas) => (None, Some(Platform::Canvas)),
        };
        let style = Style { format, ..style };
        terminal::tell(&match (platform, &self.roster) {
            (Some(platform), _) => self.write_quiz(platform, &assignment, &style)?,
            _ if self.variants.is_some() => {
                let error = Error::new("--variants is for a quiz");
                return Err(error.help("add --format moodle or --format canvas, or give --roster for sheets").into());
            }
            (None, Some(roster)) => self.write_sheets(roster, &assignment, &style)?,
            (None, None) => self.write_worksheet(&assignment, &style)?,
        });
        Ok(Outcome::Done)
    }

    /// Returns what to tell.
    fn write_worksheet(&self, assignment: &Assignment, style: &Style) -> Result<String> {
        let files = terminal::with_warnings(|warnings| {
            terminal::with_progress(|_| Exercises::set(assignment, self.seed)?.files_and_warnings(style, warnings))
        })?;
        let files: Vec<_> = files.into_iter().map(|(name, text)| (self.output.join(name), text)).collect();
        let wanted: HashSet<_> = files.iter().map(|(path, _)| path).collect();
        let earlier: Vec<_> = files.iter().flat_map(|(path, _)| figures_of(path)).collect();
        let removals = earlier.iter().filter(|path| !wanted.contains(path)).map(|path| FileChange::Remove(path));
        let writes = files.iter().map(|(path, text)| FileChange::Write(path, text.as_bytes()));
        disk::apply_with_folders(removals.chain(writes))?;
        let exercises = counted(self.count, "exercise");
        Ok(format!("Wrote a worksheet of {exercises}, and its solutions, to {}.", self.output.display()))
    }

    fn write_sheets(&self, roster: &Path, assignment: &Assignment, style: &Style) -> Result<String, Failure> {
        let Roster { students, id_column } =
            terminal::with_warnings(|warnings| Roster::open(roster, self.id_column.as_deref(), warnings))?;
        let class = counted(students.len(), "student");
        terminal::with_warnings(|warnings| {
            terminal::with_progress(|progress| {
                Handout::new(students, assignment, self.seed, style)?.write(&self.output, progress, warnings)
            })
        })?;
        let [answers, key, marked] =
            ["answers.csv", "key.csv", "marked"].map(|name| shell::word(self.output.join(name)));
        Ok(format!(
            "Wrote {} each for {class}, by their `{}`, to {}.\n\
             Once the answers are filled in, mark them:\n  fftwalk mark {answers} --key {key} -o {marked}",
            counted(self.count, "exercise"),
            excerpt(&id_column),
            self.output.display(),
        ))
    }

    fn write_quiz(&self, platform: Platform, assignment: &Assignment, style: &Style) -> Result<String> {
        let idle = [
            ("--roster", self.roster.is_some(), "the platform draws a variant for each student"),
            ("--fragment", style.fragment, "only LaTeX has fragments"),
            ("--math github", style.math == Math::Github, "the platform typesets the math"),
        ];
        if let Some((flag, _, why)) = idle.into_iter().find(|&(_, is_given, _)| is_given) {
            return Err(Error::conflict(flag, "a quiz").help(format!("{why}, so drop {flag}")));
        }
        let variants = self.variants.unwrap_or(VARIANTS);
        let (title, (name, bytes)) = terminal::with_warnings(|warnings| {
            terminal::with_progress(|progress| {
                let quiz = Quiz::new(platform, assignment, self.seed, variants, style)?;
                Ok::<_, Error>((excerpt(quiz.title()), quiz.file(progress, warnings)?))
            })
        })?;
        let path = self.output.join(name);
        disk::apply_with_folders([FileChange::Write(&path, &bytes)])?;
        let next = match platform {
            Platform::Moodle => {
                "Import it into the question bank as Moodle XML, with \"Get category from file\" ticked."
            }
            Platform::Canvas => "Import it under Settings, Import Course Content, as a QTI .zip file.",
        };
        let (exercises, variants) = (counted(self.count, "exercise"), counted(variants, "variant"));
        Ok(format!("Wrote \"{title}\", {exercises} with {variants} each, to {}.\n{next}", path.display()))
    }

    fn assignment(&self, mut transform: Transform, matches: &ArgMatches) -> Result<Assignment> {
        let names_method = matches.value_source("algorithm") == Some(ValueSource::CommandLine);
        let slides = matches!(self.kind, ExerciseKind::Convolution | ExerciseKind::Circular);
        // Three FFTs by hand are too much to set unasked.
        if slides && !names_method && transform.modulus.is_none() {
            transform.algorithm = Algorithm::Direct;
        }
        if names_method && !self.kind.has_method(transform.inverse) {
            let idle = format!("these exercises need no transform, so --algorithm {}", transform.algorithm.name());
            terminal::warn(&[Error::new(idle + " is not used").help(match transform.inverse {
                true => "drop --inverse to give the signal, so that it has to be transformed first",
                false => "add --inverse to go on to the signal by that method",
            })]);
        }
        Assignment::new(self.kind, self.count, &transform)
    }
}

/// The figures that were written with a Markdown file as it stands on disk: named after it, shown by it, and ours.
fn figures_of(document: &Path) -> BTreeSet<PathBuf> {
    let is_markdown = document.extension().is_some_and(|extension| extension == "md");
    let text = if is_markdown { disk::peek_text(document).unwrap_or_default() } else { String::new() };
    let start = format!("{}-", document.file_stem().unwrap_or_default().display());
    let names = text.split("](").skip(1).filter_map(|rest| Some(rest.split_once(')')?.0));
    let paths = names.filter(|name| name.starts_with(&start) && name.ends_with(".svg") && !name.contains(['/', '\\']));
    let is_ours = |path: &PathBuf| disk::peek_text(path).is_ok_and(|svg| svg.contains("class=\"fftwalk-svg\""));
    paths.map(|name| document.with_file_name(name)).filter(is_ours).collect()
}
