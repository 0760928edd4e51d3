//! A book's continuous integration: a workflow where there is none and one can pass, and otherwise what to do.

use std::fs;
use std::path::{Path, PathBuf};

use toml_edit::{DocumentMut, Item};

use super::Scaffold;
use crate::disk;
use crate::error::Error;

const INSTALL: &str = "cargo install --locked --git URL fftwalk";
const FOLDER: &str = ".github/workflows";
/// Where other services keep their steps.
const OTHER_SERVICES: [&str; 6] =
    [".gitlab-ci.yml", "netlify.toml", ".readthedocs.yaml", ".readthedocs.yml", ".travis.yml", ".circleci/config.yml"];
/// Keys of mdBook 0.4 that 0.5 refuses.
const OLD_KEYS: [&str; 4] =
    ["book.multilingual", "output.html.curly-quotes", "output.html.copy-fonts", "output.html.google-analytics"];

/// `built` is the book's output folder.
pub(super) fn add(scaffold: &mut Scaffold, folder: &Path, config: &DocumentMut, built: &str, is_new: bool) {
    let resolved = disk::resolve(folder);
    let depth = resolved.ancestors().position(|folder| folder.join(".git").exists()).unwrap_or(0);
    let top = if depth == 0 { folder.to_owned() } else { disk::normalize(&folder.join("../".repeat(depth))) };
    let path = folder.join(FOLDER).join("course.yml");
    let jobs = jobs(&top);
    let (ready, lacking): (Vec<_>, Vec<_>) =
        jobs.iter().filter(|(_, text)| text.contains("mdbook")).partition(|(_, text)| text.contains("fftwalk"));
    scaffold.warnings.extend(lacking.iter().map(|(path, _)| {
        Error::new(format!("{} runs mdbook, and now needs fftwalk installed", path.display()))
            .help(format!("add the step `{INSTALL}` before it builds the book"))
    }));
    if !ready.is_empty() || !lacking.is_empty() || path.exists() {
        return;
    }
    let misplaced = (depth > 0).then(|| "the book is not at the top of its repository".to_owned());
    if let Some(obstacle) = obstacle(config).or(misplaced.filter(|_| !is_new)) {
        let hint = format!("a workflow of your own needs `{INSTALL}` before `mdbook build`");
        return scaffold.warnings.push(Error::new(format!("no workflow is added, since {obstacle}")).help(hint));
    }
    scaffold.warnings.extend((depth > 0).then(|| {
        Error::new("GitHub runs only the workflows at the top of a repository")
            .help("move course.yml there, and give it the book's folder")
    }));
    let katex = if names(config, "preprocessor").any(|name| name == "katex") { " mdbook-katex@^0.10" } else { "" };
    // With several renderers, each has a folder of its own.
    let pages = if names(config, "output").count() > 1 { format!("{built}/html") } else { built.to_owned() };
    let is_plain = pages.chars().all(|c| c.is_ascii_alphanumeric() || "._-/".contains(c));
    let pages = if is_plain { pages } else { serde_json::Value::from(pages).to_string() };
    let text = include_str!("course.yml").replace("TOOLS", &format!("mdbook@^0.5{katex}")).replace("BUILD_DIR", &pages);
    scaffold.files.push((path, text));
    scaffold.advice = Some("The workflow installs fftwalk from the git URL in the repository variable FFTWALK_GIT.");
}

/// The files that define the jobs of the repository at `top`, each with its text in lower case.
fn jobs(top: &Path) -> Vec<(PathBuf, String)> {
    let workflows = fs::read_dir(top.join(FOLDER)).into_iter().flatten().flatten().map(|file| file.path());
    let paths = workflows.chain(OTHER_SERVICES.map(|name| top.join(name)));
    let mut jobs: Vec<_> =
        paths.filter_map(|path| Some((disk::normalize(&path), disk::read_text(&path).ok()?.to_lowercase()))).collect();
    jobs.sort();
    jobs
}

/// Why the workflow could not build this book.
fn obstacle(config: &DocumentMut) -> Option<String> {
    let has = |key: &&str| key.split('.').try_fold(config.as_item(), |item, key| item.get(key)).is_some();
    let unknown = |table: &str, known: &[&str]| {
        let name = names(config, table).find(|name| !known.contains(name))?;
        Some(format!("it is not known how to install what [{table}.{name}] needs"))
    };
    (OLD_KEYS.into_iter().find(has).map(|key| format!("mdBook 0.5 refuses the key {key}")))
        .or_else(|| unknown("preprocessor", &["fftwalk", "katex", "links", "index"]))
        .or_else(|| unknown("output", &["html", "markdown"]))
        .or_else(|| (!has(&"output.html")).then(|| "the book has no HTML to publish".to_owned()))
}

fn names<'a>(config: &'a DocumentMut, table: &str) -> impl Iterator<Item = &'a str> + use<'a> {
    config.get(table).and_then(Item::as_table_like).into_iter().flat_map(|table| table.iter().map(|(name, _)| name))
}
