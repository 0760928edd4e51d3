//! A worksheet and its solutions, as two documents.

use serde::Serialize;

use super::booklet::Booklet;
use crate::error::{Error, Result};
use crate::escape;
use crate::markdown::{Adapted, Destination, Placement};
use crate::options::Style;
use crate::page::Templates;
use crate::tutor::Exercises;

/// What `worksheet.md` sees.
#[derive(Serialize)]
struct WorksheetView {
    title: Option<String>,
    solutions: bool,
    seed: u64,
    count: usize,
}

impl Exercises {
    /// The name and the text of the worksheet, of the solutions, and of any figures that go beside them.
    ///
    /// # Errors
    /// If the style is not valid, or if one of its templates is broken.
    pub fn files(&self, style: &Style) -> Result<Vec<(String, String)>> {
        self.files_and_warnings(style, &mut Vec::new())
    }

    pub(crate) fn files_and_warnings(&self, style: &Style, warnings: &mut Vec<Error>) -> Result<Vec<(String, String)>> {
        let templates = Templates::load(style.templates.as_deref())?;
        let extension = style.asked_format().unwrap_or_default().extension();
        let mut files = Vec::new();
        for (stem, solutions) in [("solutions", true), ("worksheet", false)] {
            let destination = super::destination(style, Some(stem));
            let document =
                super::finish(self.document(style, solutions, destination, &templates)?, destination, &templates)?;
            files.push((format!("{stem}.{extension}"), document.text));
            files.extend(document.files);
            warnings.extend(document.warnings.into_iter().map(|doubt| doubt.note(format!("in {stem}.{extension}"))));
        }
        Ok(files)
    }

    fn document(
        &self,
        style: &Style,
        solutions: bool,
        destination: Destination<'_>,
        templates: &Templates,
    ) -> Result<Adapted> {
        let top = WorksheetView {
            title: style.title.as_deref().map(escape::markdown),
            solutions,
            seed: self.seed,
            count: self.traces.len(),
        };
        let top = templates.render_alone("worksheet.md", &top)?;
        Booklet { top, owner: None, traces: &self.traces, solutions, style }
            .adapt(&Placement::whole_page(destination), templates)
    }
}
