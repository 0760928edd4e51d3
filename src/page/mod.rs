//! A trace, through the templates, to a draft: the Markdown that every output is made from.

mod detail;
mod report;
mod sections;
mod templates;
mod view;

#[cfg(feature = "cli")]
pub(crate) use templates::BUILT_IN;
pub(crate) use templates::{Templates, Topic, tidy};

use crate::error::{Change, Error, Result};
use crate::figure::{Artist, Drawing, not_among};
use crate::options::{Detail, Section, Style};
use crate::parallel;
use crate::signal::provenance::Rate;
use crate::spectrum::Survey;
use crate::trace::{Trace, Work};
use crate::words::Words;

/// The sections of a worksheet's solution that is not a model solution.
const SHEET: [Section; 4] = [Section::Input, Section::Steps, Section::Result, Section::FlowGraph];

/// Markdown with dollars, heading ids and `figure:` images, before it is fitted to its place.
pub(crate) struct Draft<'a> {
    pub markdown: String,
    /// None where there can be no figures.
    pub artist: Option<Artist<'a>>,
    pub warnings: Vec<Error>,
    /// For the author, on options that would show more.
    pub advice: Vec<String>,
}

impl Draft<'_> {
    /// One with no figures.
    pub fn plain(markdown: String) -> Self {
        Self { markdown, artist: None, warnings: Vec::new(), advice: Vec::new() }
    }

    pub fn draw(&self, name: &str, words: &Words) -> Result<Drawing> {
        let artist = self.artist.as_ref().ok_or_else(|| not_among(name, &[]))?;
        artist.draw(name, words).ok_or_else(|| artist.refusal(name))
    }
}

/// What the text is for, which picks the template that starts it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Purpose {
    /// A page of its own.
    Page,
    /// A part of an author's page, with no title unless one is given.
    Block,
    /// A task and then its solution, which is folded away where the renderer can.
    Exercise { folds: bool },
    /// One sheet of a worksheet.
    Task { number: usize },
    /// That sheet's solution.
    Solution { number: usize },
    /// The task of a quiz, where no working is handed in.
    Question,
    /// A page that places every figure, for the sake of their descriptions.
    Figures,
    /// The same for the figures that no page places.
    Explanations,
}

impl Purpose {
    fn is_task(self) -> bool {
        matches!(self, Self::Task { .. } | Self::Question)
    }

    fn is_solution(self) -> bool {
        matches!(self, Self::Exercise { .. } | Self::Solution { .. })
    }
}

pub(crate) struct Request<'a, 's> {
    pub trace: &'a Trace,
    pub style: &'s Style,
    pub purpose: Purpose,
    /// Whether the output can hold figures.
    pub figures: bool,
}

impl<'a> Request<'a, '_> {
    pub fn draft(&self, templates: &Templates) -> Result<Draft<'a>> {
        self.style.validate()?;
        let is_solution = match self.style.detail {
            // It has no working, so no length is too much for it.
            Detail::Full | Detail::Solution if self.style.is_only_cost() => {
                return Request { style: &Style { detail: Detail::Auto, ..self.style.clone() }, ..*self }
                    .write(templates);
            }
            // A lecturer's own wording must not give way to ours.
            Detail::Auto if self.purpose.is_solution() => {
                detail::is_by_hand(self.trace) && !templates.has_only_own_tutorial()
            }
            asked => asked == Detail::Solution,
        };
        let style = match self.purpose {
            _ if is_solution => &detail::of_solution(self.style, self.trace, self.figures),
            Purpose::Solution { .. } => &Style { sections: Some(SHEET.into()), ..self.style.clone() },
            _ => self.style,
        };
        // Sums by hand are mostly of whole numbers.
        let style = &Style { trim_zeros: style.trim_zeros || self.trace.has_sums(), ..style.clone() };
        Request { style, ..*self }.write(templates)
    }

    fn write(&self, templates: &Templates) -> Result<Draft<'a>> {
        if let Some(key) = self.trace.spec.key_without_time().filter(|_| self.style.sample_rate.is_some()) {
            let error = Error::clash("sample-rate", key).help("these values have no times, so drop --sample-rate");
            return Err(error.remedy(Change::Remove("sample-rate")));
        }
        sections::check(self.trace, self.style)?;
        let detail = detail::resolve(self.style.detail, self.trace)?;
        let speller = self.trace.speller(self.style);
        let template = match self.purpose {
            Purpose::Page | Purpose::Block | Purpose::Figures | Purpose::Solution { .. } => "page.md",
            Purpose::Exercise { .. } => "exercise.md",
            Purpose::Task { .. } => "sheet.md",
            Purpose::Question => "task.md",
            Purpose::Explanations => "figures.md",
        };
        let (survey, mut view) =
            parallel::both(self.trace.size(), || self.survey(detail), || view::page(self, detail, speller));
        view.recording = survey.as_ref().map(|survey| view::recording(survey, self.trace, &templates.words, speller));
        let mut warnings = Vec::new();
        let markdown = templates.render(template, &self.topics(detail, survey.is_some()), &view, &mut warnings)?;
        let (up_to_stage, blanks) = (self.style.up_to_stage, self.style.blank.clone());
        let artist = self.figures.then_some(Artist { trace: self.trace, speller, survey, up_to_stage, blanks });
        artist.as_ref().map_or(Ok(()), Artist::check_stage)?;
        Ok(Draft { markdown: tidy(&markdown), artist, warnings, advice: view.advice(self.trace, self.style) })
    }

    fn topics(&self, detail: Detail, is_surveyed: bool) -> Vec<Topic> {
        let Trace { work, signal, spec, .. } = self.trace;
        let (transforms, runs) = (work.transforms(), work.runs());
        let topics = [
            (Topic::Page, true),
            // A solution in fixed point has the lines of its page, in a shorter form.
            (Topic::Solution, detail == Detail::Solution && work.fixed().is_none()),
            (Topic::Method(spec.method.algorithm), true),
            (Topic::Sums, self.trace.has_sums()),
            (Topic::Checks, self.style.shows(Section::Checks)),
            (Topic::Sampling, self.trace.operands().any(|operand| operand.provenance.in_time.is_some())),
            (Topic::Convolution, self.trace.is_convolution()),
            (Topic::Bluestein, transforms.iter().any(|dft| dft.bluestein().is_some())),
            (Topic::Legs, runs.iter().flat_map(|run| &run.schedule.stages).any(|stage| stage.radix > 2)),
            (Topic::Scaling, transforms.iter().any(|dft| dft.scale().is_some() || dft.bluestein().is_some())),
            (Topic::Compact, detail == Detail::Compact),
            (Topic::Preparation, signal.preparation.changes_samples()),
            (Topic::Recording, is_surveyed),
            (Topic::Exercise, self.purpose.is_task() || matches!(self.purpose, Purpose::Exercise { .. })),
        ];
        let topics = topics.into_iter().filter_map(|(topic, applies)| applies.then_some(topic));
        topics.chain(self.trace.family().map(Topic::Family)).collect()
    }

    fn rate(&self) -> Option<Rate> {
        self.style.sample_rate.map(Rate::from_option).or_else(|| self.trace.signal.provenance.rate.clone())
    }

    /// What is in the signal, where it is too long to follow or seems to be a measurement.
    fn survey(&self, detail: Detail) -> Option<Survey> {
        let signal = &self.trace.signal;
        let rate = self.rate().map(|rate| rate.hertz).or(signal.provenance.calendar_step.map(f64::recip));
        let is_measured = rate.is_some() || signal.provenance.reading.is_some() || signal.preparation.changes_samples();
        let is_shown = self.style.shows(Section::Spectrum) && !self.purpose.is_task();
        (is_shown
            && matches!(self.trace.work, Work::Transform(_) | Work::Chain(_))
            && (is_measured || detail == Detail::Summary))
            .then(|| Survey::of(self.trace, rate))?
    }
}
