//! Marks a class, and writes the tables, the feedback and the summary.

use std::path::Path;

use super::answers::Answers;
use super::entry::Reading;
use super::folder::{Folder, GROUP};
use super::key::Key;
use super::lookalike::Index;
use super::marking::{Marked, Marking};
use super::student::{listed, quoted};
use super::summary::SummaryView;
use super::{feedback, gradebook, problem};
use crate::engine::Progress;
use crate::error::{Error, Result, add_new, counted};
use crate::markdown::{Adapted, Destination};
use crate::options::Style;
use crate::page::{Templates, Topic, tidy};
use crate::{limits, parallel, render};

const LIST: &str = ".fftwalk-marks.json";

/// How the marking came out.
pub(crate) struct Results {
    pub students: usize,
    /// Of those, the ones who have a total.
    pub totals: usize,
    /// Answers that have a score.
    pub scored: usize,
    pub lookalikes: usize,
}

impl Results {
    /// Of the `style`, it takes the title and the templates.
    pub fn write(
        (key, answers, reading): (&Key, &Answers, Reading),
        style: &Style,
        root: &Path,
        progress: Progress<'_>,
        warnings: &mut Vec<Error>,
    ) -> Result<Self> {
        let (templates, title) = (Templates::load(style.templates.as_deref())?, style.title.as_deref());
        let after_student = || progress(2 * key.students.len());
        let marking = Marking::of(key, answers, reading, after_student);
        let index = Index::of(&marking, reading);
        let problems = problem::all(key, &marking, &index);
        let lookalikes = marking.all().filter_map(|(student, mark)| Some((student, mark, index.for_mark(mark)?)));
        let lookalikes: Vec<_> = lookalikes.collect();

        let mut folder = Folder::open(root, LIST)?;
        folder.add_table("marks.csv", gradebook::marks(&marking))?;
        folder.add_table(
            "gradebook.csv",
            gradebook::totals(&marking, title.unwrap_or(templates.words.get("exercises"))),
        )?;
        for group in marking.students.chunks(GROUP) {
            let make = |own: &Marked<'_>| feedback::page(own, title, &templates).inspect(|_| after_student());
            for (own, page) in group.iter().zip(parallel::map_singly(group.iter().collect(), make)) {
                let page = page?;
                folder.add_pages(&[(feedback::path(own.student), page.text)])?;
                add_new(warnings, page.warnings);
            }
        }
        let view = SummaryView::of(&marking, &problems, &lookalikes, &answers.file, title);
        let markdown = tidy(&templates.render("class/summary.md", &[Topic::Class], &view, warnings)?);
        let summary = render::finish(Adapted { markdown, ..Adapted::default() }, Destination::Web, &templates)?;
        folder.add_pages(&[("summary.html".to_owned(), summary.text)])?;
        folder.finish()?;

        warnings.extend(summary.warnings);
        warnings.extend(problems.iter().take(limits::MESSAGES).map(|problem| problem.warning(&answers.file)));
        let more = problems.len().saturating_sub(limits::MESSAGES);
        warnings
            .extend((more > 0).then(|| Error::new(format!("the summary lists {} like these", counted(more, "other")))));
        warnings.extend(of_ids(&marking));
        Ok(Self {
            students: marking.students.len(),
            totals: marking.students.iter().filter_map(Marked::total).count(),
            scored: marking.all().filter_map(|(_, mark)| mark.score()).count(),
            lookalikes: lookalikes.len(),
        })
    }
}

/// The ids that were not quite the key's, and those under which nothing came.
fn of_ids(marking: &Marking<'_>) -> impl Iterator<Item = Error> {
    let respelled = marking.respelled.first().map(|(typed, student)| {
        let example = format!("{} is taken for {}", quoted(typed), quoted(&student.id));
        let count = counted(marking.respelled.len(), "id");
        Error::new(format!("{example}, as a spreadsheet or a typist may have changed it"))
            .help(format!("the table has {count} like that, and just one id of the key fits each"))
    });
    let absent = listed(marking.students.iter().filter(|own| own.is_absent()).map(|own| &*own.student.id));
    let absent = (!absent.is_empty()).then(|| {
        Error::new(format!("the answers of {absent} are missing, so they have no scores")).help(
            match marking.students.iter().all(Marked::is_absent) {
                true => "if you saved the table under another name, or as a workbook, mark that file",
                false => "that is not a score of 0, so give one in the gradebook where it is due",
            },
        )
    });
    respelled.into_iter().chain(absent)
}
