//! A worksheet and its solutions, as two documents.

use rayon::prelude::*;
use serde::Serialize;

use super::signals;
use crate::error::{Error, Result};
use crate::figure::{Figures, MOST_POINTS};
use crate::markdown::{self, Adapted, Destination, Placement};
use crate::options::{Format, Section, Style, Transform};
use crate::page::{Draft, Purpose, Request, Templates};
use crate::signal::Signal;
use crate::trace::Trace;
use crate::{job, render};

const MOST_EXERCISES: usize = 200;

pub(crate) struct Worksheet {
    pub seed: u64,
    pub count: usize,
    pub transform: Transform,
    pub style: Style,
}

/// What `worksheet.md` sees.
#[derive(Serialize)]
struct Top {
    title: Option<String>,
    solutions: bool,
    seed: u64,
    count: usize,
}

impl Worksheet {
    /// Each file's name and text.
    pub fn files(&self) -> Result<Vec<(String, String)>> {
        let traces = self.traces()?;
        let templates = Templates::load(self.style.templates.as_deref())?;
        let extension = if self.style.format == Some(Format::Html) { "html" } else { "md" };
        let mut files = Vec::new();
        for (stem, solutions) in [("solutions", true), ("worksheet", false)] {
            let destination = render::destination(&self.style, Some(stem));
            let document =
                render::finish(self.document(&traces, solutions, destination, &templates)?, destination, &templates)?;
            files.push((format!("{stem}.{extension}"), document.text));
            files.extend(document.files);
        }
        Ok(files)
    }

    fn traces(&self) -> Result<Vec<Trace>> {
        let size = self.transform.size.unwrap_or(8);
        if !(2..=MOST_POINTS).contains(&size) {
            return Err(Error::new(format!("an exercise cannot have --size {size}"))
                .hint(format!("choose 2 to {MOST_POINTS}, the sizes that have a flow graph")));
        }
        if !(1..=MOST_EXERCISES).contains(&self.count) {
            return Err(Error::new(format!("--count {} is out of range", self.count))
                .hint(format!("ask for 1 to {MOST_EXERCISES} exercises; another seed gives more")));
        }
        let trace = |samples: Vec<(f64, f64)>, options: &Transform| {
            job::trace(&Signal::from_samples(samples)?, options, false, &mut Vec::new())
        };
        let exercise = |signal: Vec<i32>| {
            let mut given: Vec<_> = signal.into_iter().map(|sample| (sample.into(), 0.0)).collect();
            if self.transform.inverse {
                given = trace(given, &Transform::default())?
                    .output()
                    .iter()
                    .map(|bin| (bin.re().round(), bin.im().round()))
                    .collect();
            }
            trace(given, &self.transform)
        };
        let signals: Vec<_> = signals::draw(self.seed, size, self.transform.inverse).take(self.count).collect();
        let traces: Vec<_> = signals.into_par_iter().map(exercise).collect::<Result<_>>()?;
        if traces.len() < self.count {
            return Err(Error::new(format!("--size {size} has only {} such exercises", traces.len()))
                .hint("lower --count, or raise --size"));
        }
        Ok(traces)
    }

    fn document(
        &self,
        traces: &[Trace],
        solutions: bool,
        destination: Destination<'_>,
        templates: &Templates,
    ) -> Result<Adapted> {
        let top = Top {
            title: self.style.title.as_deref().map(markdown::escape),
            solutions,
            seed: self.seed,
            count: self.count,
        };
        let top = Draft { markdown: markdown::tidy(&templates.render("worksheet.md", &top)?), figures: Figures::new() };
        let mut document = Placement::whole_page(destination).adapt(&top, templates)?;
        let sections = vec![Section::Input, Section::Steps, Section::Result, Section::FlowGraph];
        // A task has only whole numbers.
        let precision = if solutions { self.style.precision } else { 0 };
        let style = Style { title: None, sections: Some(sections), precision, ..self.style.clone() };
        let sheet = |at: usize| {
            let number = at + 1;
            let purpose = if solutions { Purpose::Solution { number } } else { Purpose::Task { number } };
            let draft = Request { trace: &traces[at], style: &style, purpose, figures: true }.draft(templates)?;
            Placement { destination, prefix: &format!("{number}-"), top_level: 2, nested: false }
                .adapt(&draft, templates)
        };
        let sheets = render::parts(traces.len(), destination, sheet, |sheet| {
            sheet.as_ref().map_or("", |sheet| &sheet.markdown)
        })?;
        for (number, sheet) in (1..).zip(sheets) {
            let sheet = sheet?;
            document.markdown += &match destination {
                Destination::Web => format!("\n<section class=\"fftwalk-sheet\">\n\n{}\n</section>\n", sheet.markdown),
                Destination::Portable { .. } if number > 1 => {
                    format!("\n<div style=\"break-before: page\"></div>\n\n{}", sheet.markdown)
                }
                Destination::Portable { .. } => format!("\n{}", sheet.markdown),
            };
            document.files.extend(sheet.files);
        }
        Ok(document)
    }
}
