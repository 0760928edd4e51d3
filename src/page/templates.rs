//! The built-in templates, and a user's replacements for some of them.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use serde::Serialize;
use tera::{Context, Delimiters, ErrorKind, Tera};

use crate::error::{Error, Result};
use crate::words::Words;

macro_rules! built_in {
    ($($name:literal)*) => {
        &[$(($name, include_str!(concat!("../../templates/", $name)))),*]
    };
}

/// Each file of `templates/`, by its name there.
pub(crate) const BUILT_IN: &[(&str, &str)] = built_in! {
    "page.md" "title.md" "input.md" "preparation.md" "padding.md" "reading.md" "digits.md" "result.md" "convention.md"
    "flow-graph.md" "recording.md" "spectrum.md" "cost.md" "convolution.md"
    "theory/definition.md" "theory/dit.md" "theory/dif.md" "theory/lemmas.md" "theory/mixed.md" "theory/convolution.md"
    "theory/bluestein.md" "steps/bluestein.md" "steps/bluestein-brief.md"
    "steps/transform.md" "steps/reorder.md" "steps/stage.md" "steps/table.md" "steps/twiddle.md"
    "steps/pair.md" "steps/legs.md" "steps/scale.md"
    "overlap/page.md" "overlap/theory.md" "overlap/steps.md" "overlap/join.md" "overlap/task.md"
    "matrix/page.md" "matrix/theory.md" "matrix/steps.md" "matrix/grid.md" "matrix/task.md"
    "ntt/page.md" "ntt/theory.md" "ntt/root.md" "ntt/scheme.md" "ntt/transform.md" "ntt/stage.md" "ntt/butterfly.md"
    "ntt/product.md" "ntt/array.md" "ntt/task.md" "check.md" "figures.md" "grade-family.txt" "marks.txt"
    "playground.md" "task.md" "exercise.md" "sheet.md" "worksheet.md" "grade.txt" "causes.txt" "words.toml"
    "web/page.html" "web/page.css" "web/content.css" "web/math.css" "web/figure.css" "web/graph.js"
    "latex/page.tex" "latex/page.sty" "latex/figure.tex" "latex/figure.sty"
};

const WORDS: &str = "words.toml";

/// Parts of the names of templates that most pages never reach. Parsing them would take longer than a short page.
const RARE: [&str; 11] = [
    "overlap/",
    "matrix/",
    "ntt/",
    "latex/",
    ".txt",
    "bluestein",
    "convolution",
    "check",
    "recording",
    "preparation",
    "mixed",
];

pub(crate) struct Templates {
    /// The built-in ones, with a failure in the place of each that is rare. It is tried first.
    common: Option<Tera>,
    all: OnceLock<Result<Tera>>,
    /// The text of every file, whether built in or the user's.
    sources: BTreeMap<String, Cow<'static, str>>,
    folder: PathBuf,
    pub words: Words,
}

impl Templates {
    /// The built-in templates, with those in `folder` in place of their namesakes.
    pub fn load(folder: Option<&Path>) -> Result<Arc<Self>> {
        static PLAIN: OnceLock<Result<Arc<Templates>>> = OnceLock::new();
        match folder {
            #[cfg(feature = "cli")]
            Some(folder) => Self::new(folder, super::overrides::read(folder)?).map(Arc::new),
            #[cfg(not(feature = "cli"))]
            Some(_) => Err(Error::new("this build of fftwalk reads no files")
                .about("templates")
                .help("leave out `templates`, or turn on the `cli` feature")),
            None => PLAIN.get_or_init(|| Self::new(Path::new("templates"), Vec::new()).map(Arc::new)).clone(),
        }
    }

    fn new(folder: &Path, overrides: Vec<(String, String)>) -> Result<Self> {
        let sources = BUILT_IN.iter().map(|&(name, text)| (name.to_owned(), text.into())).collect();
        let mut templates =
            Self { common: None, all: OnceLock::new(), sources, folder: folder.to_owned(), words: Words::built_in()? };
        let is_plain = overrides.is_empty();
        for (name, text) in overrides {
            if name == WORDS {
                templates
                    .words
                    .update(&text)
                    .map_err(|error| error.within(&folder.join(WORDS).display().to_string(), &text))?;
            }
            templates.sources.insert(name, text.into());
        }
        if is_plain {
            templates.common = Some(templates.compile(is_rare)?);
        } else {
            templates.all()?;
        }
        Ok(templates)
    }

    /// These templates, without any of the user's copies that ignore one of the `variables` where the built-in one
    /// acts on it. Such a copy would say false things of this work. None if there is no such copy.
    pub fn heeding(&self, variables: &[&str]) -> Result<Option<Self>> {
        let is_unaware = |name: &str, own: &str| {
            let built_in = BUILT_IN.iter().find(|(known, _)| *known == name && is_tera(name));
            built_in.is_some_and(|(_, text)| variables.iter().any(|word| text.contains(word) && !own.contains(word)))
        };
        if variables.is_empty() || !self.sources.iter().any(|(name, text)| is_unaware(name, text)) {
            return Ok(None);
        }
        let kept = self.sources.iter().filter(|(name, text)| !is_unaware(name, text));
        Self::new(&self.folder, kept.map(|(name, text)| (name.clone(), text.to_string())).collect()).map(Some)
    }

    fn all(&self) -> Result<&Tera> {
        self.all.get_or_init(|| self.compile(|_| false)).as_ref().map_err(Error::clone)
    }

    fn compile(&self, is_left_out: fn(&str) -> bool) -> Result<Tera> {
        // Tera's own braces would collide with TeX's.
        let delimiters = Delimiters {
            block_start: "<%".into(),
            block_end: "%>".into(),
            variable_start: "<<".into(),
            variable_end: ">>".into(),
            comment_start: "<#".into(),
            comment_end: "#>".into(),
        };
        let mut tera = Tera::new();
        super::filters::register(&mut tera);
        let sources = self.sources.iter().filter(|(name, _)| is_tera(name));
        let sources =
            sources.map(|(name, text)| (name, if is_left_out(name) { "<< throw(message=\"rare\") >>" } else { text }));
        tera.set_delimiters(delimiters)
            .and_then(|()| tera.add_raw_templates(sources))
            .map_err(|error| self.explain(&error))?;
        Ok(tera)
    }

    pub fn render(&self, name: &str, view: &impl Serialize) -> Result<String> {
        let context = Context::from_serialize(view).map_err(|error| self.explain(&error))?;
        let common = self.common.as_ref().filter(|_| self.all.get().is_none());
        match common.and_then(|common| common.render(name, &context).ok()) {
            Some(text) => Ok(text),
            None => self.all()?.render(name, &context).map_err(|error| self.explain(&error)),
        }
    }

    /// A stylesheet or a script, which is used as it stands.
    pub fn asset(&self, name: &str) -> &str {
        self.sources.get(name).map_or("", |text| text)
    }

    pub fn is_built_in(&self, name: &str) -> bool {
        BUILT_IN.contains(&(name, self.asset(name)))
    }

    /// Places an error in the rendered `markdown`: in the template that has the same text, if just one does.
    pub fn locate(&self, error: Error, markdown: &str) -> Error {
        let text = error.span().map_or("", |span| &markdown[span]);
        let mut found = self.sources.iter().filter_map(|(name, source)| Some((name, source, source.find(text)?)));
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

fn is_rare(name: &str) -> bool {
    RARE.iter().any(|part| name.contains(part))
}

pub(super) fn is_tera(name: &str) -> bool {
    [".md", ".txt", ".html"].iter().any(|extension| name.ends_with(extension))
        || (name.starts_with("latex/") && name.ends_with(".tex"))
}
