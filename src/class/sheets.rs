//! What a class is handed: a sheet and its solutions for each student, all sheets in one file, and the two tables.

use std::collections::HashMap;
use std::path::Path;

use serde::Serialize;

use super::answers;
use super::folder::{Folder, GROUP};
use super::key::{Exercise, Key};
use super::student::{Student, StudentView, listed, quoted};
use crate::engine::Progress;
use crate::error::{Error, Result, counted};
use crate::markdown::{Adapted, Destination, Placement};
use crate::options::{Format, Style};
use crate::page::Templates;
use crate::render::booklet::{Booklet, PAGE_BREAK};
use crate::tutor::{self, Assignment};
use crate::{escape, latex, limits, parallel, render};

const LIST: &str = ".fftwalk-sheets.json";
const KEY: &str = "key.csv";
const ANSWERS: &str = "answers.csv";
const ADD_ROWS: &str = "add a row for each exercise of theirs that has none";

/// What `class/sheet.md` and `class/student.md` see.
#[derive(Serialize)]
struct SheetView {
    title: Option<String>,
    student: StudentView,
    solutions: bool,
    count: usize,
    has_decimals: bool,
}

pub(crate) struct Handout<'a> {
    key: Key,
    style: &'a Style,
    /// Whether anybody's answer has a value that is not whole. It is the same on every sheet, so it gives none away.
    has_decimals: bool,
}

/// One student's files, and their part of the file of all sheets.
struct Pages {
    files: Vec<(String, String)>,
    part: Adapted,
}

impl<'a> Handout<'a> {
    pub fn new(students: Vec<Student>, assignment: &Assignment, seed: u64, style: &'a Style) -> Result<Self> {
        style.validate()?;
        let total = students.len().saturating_mul(assignment.count);
        if total > limits::CLASS_EXERCISES {
            return Err(Error::new(format!(
                "that makes {total} exercises, and the limit is {}",
                limits::CLASS_EXERCISES
            ))
            .help("lower --count, or split the roster: each student gets the same exercises either way"));
        }
        let set = |seed: u64| -> Result<Vec<_>> {
            (1..).zip(assignment.variant(seed)?).map(|(number, task)| Exercise::new(number, task, style)).collect()
        };
        let own = parallel::map(students.iter().collect(), |student: &Student| set(tutor::own_seed(seed, &student.id)));
        let exercises = own.into_iter().collect::<Result<_>>()?;
        let has_decimals = set(seed)?.iter().any(|exercise| exercise.answer.contains('.'));
        Ok(Self { key: Key { students, exercises }, style, has_decimals })
    }

    pub fn write(&self, root: &Path, progress: Progress<'_>, warnings: &mut Vec<Error>) -> Result<()> {
        let templates = Templates::load(self.style.templates.as_deref())?;
        let mut folder = Folder::open(root, LIST)?;
        self.add_tables(&mut folder, warnings)?;
        warnings.extend(self.twins().into_iter().chain(self.unset_names(&templates)?));

        let (count, mut all) = (self.key.students.len(), Adapted::default());
        for group in Vec::from_iter(0..count).chunks(GROUP) {
            let make = |at: usize| self.pages(at, &templates).inspect(|_| progress(count));
            for pages in parallel::map_singly(group.to_vec(), make) {
                let Pages { files, part } = pages?;
                folder.add_pages(&files)?;
                all.append(part);
            }
        }
        // Markdown shows the figures of the sheets, which are written already.
        let destination = render::destination(self.style, None);
        let all = render::finish(all, destination, &templates)?;
        folder.add_pages(&[(format!("all-sheets.{}", self.format().extension()), all.text)])?;
        warnings.extend(all.warnings);
        folder.finish()
    }

    fn format(&self) -> Format {
        self.style.asked_format().unwrap_or_default()
    }

    /// Answers that were filled in are kept, and so must be the exercises that they answer.
    fn add_tables(&self, folder: &mut Folder, warnings: &mut Vec<Error>) -> Result<()> {
        let own = folder.path(ANSWERS);
        let is_filled = answers::is_filled_in(&own)?;
        let saved_as = ["xlsx", "xls", "ods"].map(|kind| own.with_extension(kind)).into_iter().find(|it| it.exists());
        if let Some(filled) = saved_as.or(is_filled.then(|| own.clone())) {
            warnings.extend(Key::peek(&folder.path(KEY)).map_or(Ok(None), |old| self.follow(&old, &filled))?);
            let kept = Error::new(format!("{} has been filled in, so it is left as it is", filled.display()));
            warnings.push(match &answers::lacking_rows(&filled, &self.key)[..] {
                [] => kept,
                ids => kept.note(format!("it lacks rows for {}", listed(ids.iter().copied()))).help(ADD_ROWS),
            });
        }
        folder.add_table(KEY, self.key.to_csv())?;
        if is_filled { Ok(()) } else { folder.add_unlisted(ANSWERS, &answers::empty(&self.key)) }
    }

    /// Refuses to take an exercise of the `old` key from a student, and warns of students who are gone.
    fn follow(&self, old: &Key, filled: &Path) -> Result<Option<Error>> {
        let now: HashMap<_, _> = self.key.students.iter().map(|student| &student.id).zip(&self.key.exercises).collect();
        let gone: Vec<_> = old.students.iter().map(|student| &student.id).filter(|id| !now.contains_key(id)).collect();
        let change = |(student, then): (&Student, &Exercise)| {
            let (id, number) = (quoted(&student.id), then.number);
            match now.get(&student.id)?.get(number - 1) {
                Some(own) if own.task == then.task => None,
                Some(_) => Some(format!("exercise {number} of {id} would change")),
                None => Some(format!("{id} would lose exercise {number}, since --count is lower")),
            }
        };
        let is_another_class = gone.len() == old.students.len();
        match old.all().find_map(change).or(is_another_class.then(|| "none of its students is on this roster".into())) {
            Some(change) => Err(Error::new(format!("{} has been filled in, and {change}", filled.display())).help(
                "nothing was changed: keep the seed, the options and the students, or give another folder after -o",
            )),
            None if gone.is_empty() => Ok(None),
            None => Ok(Some(
                Error::new(format!("the roster no longer has {}", listed(gone.into_iter().map(String::as_str))))
                    .help("their answers cannot be marked until you put them back, and run this again"),
            )),
        }
    }

    /// Nobody's numbers depend on anybody else's, so two students can draw the same.
    fn twins(&self) -> Option<Error> {
        let mut first = HashMap::new();
        let pairs = self.key.all().filter_map(|(student, exercise)| {
            let task = (exercise.number, &exercise.task.signal, &exercise.task.transform.convolve);
            Some((first.insert(task, &student.id)?, &student.id, exercise.number))
        });
        let pairs: Vec<_> = pairs.collect();
        let (one, other, number) = pairs.first()?;
        let example = format!("{} and {} have the same exercise {number}", quoted(one), quoted(other));
        let warning = Error::new(format!("by chance, the sheets repeat {}", counted(pairs.len(), "exercise")));
        Some(warning.note(example).help("marking is not affected, and a larger --size makes it rarer"))
    }

    fn is_printable(&self, text: &str, templates: &Templates) -> bool {
        let has_known_fonts = !self.style.fragment && templates.is_built_in("latex/page.tex");
        self.format() != Format::Latex || !has_known_fonts || latex::can_set(text)
    }

    /// One name in another script must not keep the class from its sheets.
    fn unset_names(&self, templates: &Templates) -> Result<Option<Error>> {
        const WAYS: &str = "use --format html, or load a font that has them in a template latex/page.tex";
        let unset = |text: fn(&Student) -> &str| {
            let students = self.key.students.iter().filter(|student| !self.is_printable(text(student), templates));
            Some(listed(students.map(|student| &*student.id))).filter(|ids| !ids.is_empty())
        };
        if let Some(ids) = unset(|student| &student.id) {
            return Err(Error::new(format!("LaTeX's standard fonts lack letters of the ids {ids}")).help(WAYS));
        }
        let warning =
            |ids| format!("LaTeX's standard fonts lack letters of the names of {ids}, who get only their ids");
        Ok(unset(|student| &student.name).map(|ids| Error::new(warning(ids)).help(WAYS)))
    }

    fn pages(&self, at: usize, templates: &Templates) -> Result<Pages> {
        let student = &self.key.students[at];
        let traces: Vec<_> = self.key.exercises[at].iter().map(|exercise| exercise.trace.clone()).collect();
        let booklet = |solutions: bool| {
            let mut own = student.view();
            own.name.retain(|_| self.is_printable(&student.name, templates));
            let title = self.style.title.as_deref().map(escape::markdown);
            let view =
                SheetView { title, student: own, solutions, count: traces.len(), has_decimals: self.has_decimals };
            let [top, owner] = ["class/sheet.md", "class/student.md"].map(|name| templates.render_alone(name, &view));
            Ok::<_, Error>(Booklet { top: top?, owner: Some(owner?), traces: &traces, solutions, style: self.style })
        };
        let (sheet, mut files, mut warnings) = (booklet(false)?, Vec::new(), Vec::new());
        for (folder, booklet) in [("sheets", &sheet), ("solutions", &booklet(true)?)] {
            let destination = render::destination(self.style, Some(&student.stem));
            let page =
                render::finish(booklet.adapt(&Placement::whole_page(destination), templates)?, destination, templates)?;
            let own = [(format!("{}.{}", student.stem, self.format().extension()), page.text)];
            files.extend(own.into_iter().chain(page.files).map(|(name, text)| (format!("{folder}/{name}"), text)));
            warnings.extend(page.warnings);
        }

        let stem = format!("sheets/{}", student.stem);
        let destination = render::destination(self.style, Some(&stem));
        let is_portable = matches!(destination, Destination::Portable { .. });
        let prefix = &if is_portable { String::new() } else { format!("s{}-", at + 1) };
        let mut part = sheet.adapt(&Placement { destination, prefix, top_level: 2, nested: false }, templates)?;
        part.markdown.insert_str(0, if at == 0 { "" } else { PAGE_BREAK });
        part.extras.files.retain(|_| !is_portable);
        part.extras.warnings = warnings;
        Ok(Pages { files, part })
    }
}
