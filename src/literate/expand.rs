//! One source to the edits that expand it. Every byte that is no block or value stays.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use super::block::{Block, Computed};
use super::scan::{Mention, Scan, Surroundings, scan};
use super::{Project, value};
use crate::disk;
use crate::error::{Error, Result};
use crate::html::Ids;
use crate::markdown::{self, Adapted, Destination, Edits, Placement};
use crate::options::Math;
use crate::page::{Purpose, Request};
use crate::spell::Script;

pub(super) struct Source<'a> {
    /// As messages name it, and as its files are found from.
    pub path: &'a Path,
    pub text: &'a str,
    pub destination: Destination<'a>,
    /// Put before its blocks' ids, where several sources end up on one page.
    pub prefix: &'a str,
}

/// Errors and warnings have spans in the source.
#[derive(Default)]
pub(super) struct Expansion {
    pub edits: Edits,
    /// Each figure's file name and SVG.
    pub figures: Vec<(String, String)>,
    /// The files that its blocks read.
    pub data_files: Vec<PathBuf>,
    pub errors: Vec<Error>,
    pub warnings: Vec<Error>,
}

impl Source<'_> {
    /// Expands all that is right, so that the author's own math can still be checked after an error.
    pub fn expand(&self, project: &Project) -> Expansion {
        let Scan { fences, mentions, stray_dollars } = scan(self.text);
        let mut expansion = Expansion::default();
        expansion.warnings.extend(stray_dollars.into_iter().step_by(2).map(|span| {
            Error::new("this `$$` is left as text, since Markdown ends the paragraph before the formula ends")
                .at(span)
                .hint(
                    "have no empty line in a formula, and no line that starts with +, -, = or *; or use a `math` fence",
                )
        }));
        let folder = disk::folder_of(self.path);
        let mut named = HashMap::new();
        let mut prefixes = Ids::default();
        for (number, fence) in (1..).zip(&fences) {
            let block = Block::read(fence);
            let mut computed =
                block.compute(self.text, folder, project).map_err(|errors| expansion.errors.extend(errors)).ok();
            if let Some(computed) = &mut computed {
                expansion.warnings.append(&mut computed.warnings);
                expansion.data_files.extend(computed.options.file.iter().map(|file| folder.join(file)));
                let label = block.name.as_ref().map_or(format!("fft-{number}"), |name| name.to_lowercase());
                match self.render(&block, computed, &format!("{}{}-", self.prefix, prefixes.unique(&label)), project) {
                    Ok(Adapted { markdown, files }) => {
                        expansion.edits.replace(fence.span.clone(), fence.fit(&markdown, self.text));
                        expansion.figures.extend(files);
                    }
                    Err(error) => expansion.errors.push(block.blame(error)),
                }
            }
            if let Some(name) = &block.name
                && named.insert(name.clone(), computed).is_some()
            {
                expansion.errors.push(
                    Error::new(format!("two blocks are named `{name}`"))
                        .at(block.place("name"))
                        .hint("give each its own name"),
                );
            }
        }
        for mention in mentions {
            match self.quote(&mention, &named) {
                Ok(Some(_)) if mention.surroundings == Surroundings::Html => expansion.warnings.push(
                    Error::new("this value is left as it stands, since it is inside a block of HTML")
                        .at(mention.span)
                        .hint("put an empty line between it and the tags round it"),
                ),
                Ok(Some(text)) => expansion.edits.replace(mention.span, text),
                Ok(None) => {}
                Err(_) if mention.surroundings == Surroundings::Html => {}
                Err(error) => expansion.errors.push(error.at(mention.span)),
            }
        }
        expansion
    }

    /// Errors in the order of their places, each with this source's name and line.
    pub fn placed(&self, mut errors: Vec<Error>) -> Vec<Error> {
        errors.sort_by_key(|error| error.span().map(|span| span.start));
        errors.into_iter().map(|error| error.within(&self.path.display().to_string(), self.text)).collect()
    }

    fn render(&self, block: &Block<'_>, computed: &Computed, prefix: &str, project: &Project) -> Result<Adapted> {
        let Computed { options, trace, .. } = computed;
        let destination = match self.destination {
            Destination::Portable { stem, .. } if block.has("math") => {
                Destination::Portable { math: options.style.math, stem }
            }
            destination => destination,
        };
        let purpose = if options.exercise {
            Purpose::Exercise { folds: destination.math() != Math::Github }
        } else {
            Purpose::Block
        };
        let templates = project.templates(options.style.templates.as_deref())?;
        let draft = Request { trace, style: &options.style, purpose, figures: destination.holds_figures() }
            .draft(&templates)?;
        Placement { destination, prefix, top_level: block.fence.level + 1, nested: block.fence.nested }
            .adapt(&draft, &templates)
    }

    /// None for a span that is only code, and for one whose block has an error of its own.
    fn quote(&self, mention: &Mention, named: &HashMap<String, Option<Computed>>) -> Result<Option<String>> {
        let Some((name, query)) = value::split(&mention.path) else {
            let name = mention.path.split(['[', ' ']).next().unwrap_or_default();
            let lacks_field = || {
                Error::new(format!("this does not say which value of `{name}` to quote"))
                    .hint(format!("write `fft {name}.output[0]`"))
            };
            return if named.contains_key(name) { Err(lacks_field()) } else { Ok(None) };
        };
        let mut names: Vec<_> = named.keys().map(String::as_str).collect();
        names.sort_unstable();
        let Some(block) = named.get(name).ok_or_else(|| Error::unknown("block name", name, names))? else {
            return Ok(None);
        };
        let spell = |script| value::spell(query, &block.trace, &block.options.style, script);
        Ok(Some(match mention.surroundings {
            Surroundings::Description => markdown::escape(&spell(Script::Text)?),
            Surroundings::Math => format!("{{{}}}", spell(Script::Tex)?),
            Surroundings::Prose | Surroundings::Html => {
                markdown::inline_math(&spell(Script::Tex)?, self.destination.math())
            }
        }))
    }
}
