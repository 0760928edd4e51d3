//! The built-in templates, and a user's replacements for some of them.

mod built_in;
mod engine;
mod filters;
#[cfg(feature = "disk")]
mod folder;
mod outdated;
mod parts;
#[cfg(feature = "disk")]
mod probe;

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

pub(crate) use built_in::{BUILT_IN, Topic};
use engine::COMPONENTS;
use outdated::{Duty, Uses};
use serde::Serialize;
use tera::{Context, ErrorKind, Kwargs, State, Tera};

use crate::error::{Error, Result};
use crate::words::Words;

/// Stands for a built-in template that none of a text's topics needs.
const LEFT_OUT: &str = "<< throw(message=\"this template is not listed under a topic of the page\") >>";

/// The template that a text starts from, and its topics.
type Subject = (String, Vec<Topic>);

pub(crate) struct Templates {
    /// The user's files.
    own: BTreeMap<String, String>,
    /// What each of those uses.
    uses: BTreeMap<String, Uses>,
    folder: PathBuf,
    compiled: Mutex<Vec<(Subject, Arc<Tera>)>>,
    pub words: Words,
}

impl Templates {
    /// The built-in templates, with those in `folder` in place of their namesakes.
    pub fn load(folder: Option<&Path>) -> Result<Arc<Self>> {
        static PLAIN: OnceLock<Result<Arc<Templates>>> = OnceLock::new();
        match folder {
            #[cfg(feature = "disk")]
            Some(folder) => Self::with_own(folder).map(Arc::new),
            #[cfg(not(feature = "disk"))]
            Some(_) => Err(Error::new("this build of fftwalk reads no files")
                .about("templates")
                .help("leave out `templates`, or turn on the `disk` feature")),
            None => PLAIN.get_or_init(|| Self::built_in(Path::new("templates")).map(Arc::new)).clone(),
        }
    }

    fn built_in(folder: &Path) -> Result<Self> {
        let (own, uses, compiled) = Default::default();
        Ok(Self { own, uses, folder: folder.to_owned(), compiled, words: Words::built_in()? })
    }

    /// A template that is used on its own.
    pub fn render_alone(&self, name: &str, view: &impl Serialize) -> Result<String> {
        self.render(name, &[], view, &mut Vec::new())
    }

    /// A text about these `topics`. Where a user's copy would say false things of them, the built-in template takes
    /// its place, with a warning.
    pub fn render(
        &self,
        name: &str,
        topics: &[Topic],
        view: &impl Serialize,
        warnings: &mut Vec<Error>,
    ) -> Result<String> {
        let context = Context::from_serialize(view).map_err(|error| self.explain(&error))?;
        let neglected = |(name, uses): (&'_ String, _)| Some((name.clone(), Duty::neglected(name, uses, topics)?));
        let outdated: BTreeMap<_, _> = self.uses.iter().filter_map(neglected).collect();
        if outdated.is_empty() {
            return self.compiled(name, topics)?.render(name, &context).map_err(|error| self.explain(&error));
        }
        let reached = Arc::new(Mutex::new(BTreeSet::new()));
        let (mut tera, noted) = (self.engine()?, Arc::clone(&reached));
        tera.register_function("reached", move |arguments: Kwargs, _: &State<'_>| {
            lock(&noted).insert(arguments.must_get::<String>("name")?);
            tera::TeraResult::Ok("")
        });
        let source = |name: &str| match built_in::find(name).filter(|_| outdated.contains_key(name)) {
            Some(file) => format!("<< reached(name=\"{name}\") >>{}", file.text).into(),
            None => self.asset(name).into(),
        };
        let text = self.compile(tera, topics, source)?.render(name, &context).map_err(|error| self.explain(&error))?;
        warnings.extend(lock(&reached).iter().map(|name| outdated[name].warning(&self.folder.join(name))));
        Ok(text)
    }

    /// For the template that a text starts from. Parsing all the built-in ones would take longer than a short page.
    fn compiled(&self, start: &str, topics: &[Topic]) -> Result<Arc<Tera>> {
        let key = (start.to_owned(), topics.to_vec());
        if let Some((_, tera)) = lock(&self.compiled).iter().find(|(known, _)| *known == key) {
            return Ok(Arc::clone(tera));
        }
        let is_needed = |file: &built_in::File| file.name == start || topics.contains(&file.topic);
        let source = |name: &str| match built_in::find(name) {
            Some(file) if self.own.is_empty() && !is_needed(file) => LEFT_OUT.into(),
            _ => self.asset(name).into(),
        };
        let tera = Arc::new(self.compile(self.engine()?, topics, source)?);
        lock(&self.compiled).push((key, Arc::clone(&tera)));
        Ok(tera)
    }

    fn engine(&self) -> Result<Tera> {
        engine::engine().map_err(|error| self.explain(&error))
    }

    fn compile<'a>(&'a self, mut tera: Tera, topics: &[Topic], source: impl Fn(&str) -> Cow<'a, str>) -> Result<Tera> {
        let names: BTreeSet<_> = self.names().filter(|name| built_in::is_tera(name)).collect();
        let parts = parts::bind(topics, |name| names.contains(name)).map(|(part, text)| (part.into(), text.into()));
        let components = self.own.contains_key(COMPONENTS).then(engine::fallback_components);
        let components = components.map(|(name, text)| (name.into(), text.into()));
        let sources = names.iter().map(|&name| (Cow::from(name), source(name))).chain(parts).chain(components);
        tera.add_raw_templates(sources).map_err(|error| self.explain(&error))?;
        Ok(tera)
    }

    fn names(&self) -> impl Iterator<Item = &str> {
        let built_in = BUILT_IN.iter().map(|file| file.name).filter(|&name| !self.own.contains_key(name));
        self.own.keys().map(String::as_str).chain(built_in)
    }

    /// A stylesheet or a script, which is used as it stands.
    pub fn asset(&self, name: &str) -> &str {
        self.own.get(name).map_or_else(|| built_in::find(name).map_or("", |file| file.text), String::as_str)
    }

    /// Whether the user has reworded the tutorial's page, but has nothing for a model solution.
    pub fn has_only_own_tutorial(&self) -> bool {
        let own = || self.own.keys().filter(|name| name.ends_with(".md")).filter_map(|name| built_in::find(name));
        own().any(|file| ![Topic::Exercise, Topic::Class, Topic::Alone].contains(&file.topic))
            && own().all(|file| file.topic != Topic::Solution)
    }

    pub fn is_built_in(&self, name: &str) -> bool {
        built_in::find(name).is_some_and(|file| file.text == self.asset(name))
    }

    /// Places an error in the rendered `markdown`: in the template that has the same text, if just one does.
    pub fn locate(&self, error: Error, markdown: &str) -> Error {
        let text = error.span().map_or("", |span| &markdown[span]);
        let mut found = self.names().filter_map(|name| Some((name, self.asset(name), self.asset(name).find(text)?)));
        match (found.next(), found.next()) {
            (Some((name, source, at)), None) => {
                error.at(at..at + text.len()).within(&self.folder.join(name).display().to_string(), source)
            }
            _ => error.within("the page's Markdown", markdown),
        }
    }

    fn explain(&self, error: &tera::Error) -> Error {
        let hint = "`fftwalk templates DIR` writes out the built-in templates, to compare with";
        let (ErrorKind::SyntaxError(report) | ErrorKind::RenderingError(report)) = error.kind() else {
            let text = error.to_string();
            return Error::new(format!(
                "the templates in {} do not fit together: {}",
                self.folder.display(),
                text.trim_start_matches("error: ")
            ))
            .help(hint);
        };
        Error::new(format!("a template is broken: {}", report.message()))
            .at(report.span().range.clone())
            .within(&self.folder.join(report.filename()).display().to_string(), self.asset(report.filename()))
            .help(hint)
    }
}

/// Reduces each run of blank lines to one, so that a template's tags can have lines of their own.
pub(crate) fn tidy(text: &str) -> String {
    let mut tidy = String::with_capacity(text.len());
    for line in text.trim().lines() {
        if !(line.trim().is_empty() && tidy.ends_with("\n\n")) {
            tidy += if line.trim().is_empty() { "" } else { line };
            tidy.push('\n');
        }
    }
    tidy
}

fn lock<T>(shared: &Mutex<T>) -> MutexGuard<'_, T> {
    shared.lock().unwrap_or_else(PoisonError::into_inner)
}
