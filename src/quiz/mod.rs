//! Exercises as a quiz for a learning platform. Each is a pool of variants, from which the platform draws one.

mod canvas;
mod fragment;
mod moodle;
mod pool;
mod xml;

use std::collections::BTreeSet;
use std::sync::Arc;

use pool::Pool;

use crate::disk;
use crate::engine::Progress;
use crate::error::{Error, Result};
use crate::options::Style;
use crate::page::Templates;
use crate::tutor::Assignment;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Platform {
    Moodle,
    Canvas,
}

pub(crate) struct Quiz<'a> {
    platform: Platform,
    title: String,
    /// It differs wherever the questions do, since a platform takes one that it knows for the same quiz.
    ident: String,
    pools: Vec<Pool>,
    style: &'a Style,
    templates: Arc<Templates>,
}

impl<'a> Quiz<'a> {
    pub fn new(
        platform: Platform,
        assignment: &Assignment,
        seed: u64,
        variants: usize,
        style: &'a Style,
    ) -> Result<Self> {
        style.validate()?;
        let templates = Templates::load(style.templates.as_deref())?;
        let pools = Pool::all(assignment, seed, variants, platform)?;
        let first = pools.iter().map(|pool| &pool.variants[0].task);
        let tasks: BTreeSet<_> =
            first.map(|task| serde_json::json!([task.signal, task.transform.changed()]).to_string()).collect();
        let ident = disk::checksum(serde_json::json!([tasks, style.changed()]).to_string().as_bytes());
        // Two quizzes of one title would share their pools.
        let title =
            style.title.clone().unwrap_or_else(|| format!("{} {}", templates.words.get("exercises"), &ident[..4]));
        Ok(Self { platform, title, ident, pools, style, templates })
    }

    /// The name of the file to import, and its bytes.
    pub fn file(&self, progress: Progress<'_>, warnings: &mut Vec<Error>) -> Result<(&'static str, Vec<u8>)> {
        let count = self.pools.iter().map(|pool| pool.variants.len()).sum();
        let after_variant = &|| progress(count);
        match self.platform {
            Platform::Moodle => Ok(("quiz.xml", moodle::file(self, after_variant, warnings)?)),
            Platform::Canvas => Ok(("quiz.zip", canvas::file(self, after_variant, warnings)?)),
        }
    }

    pub fn title(&self) -> &str {
        &self.title
    }

    /// The name of an exercise, or of one of its variants.
    fn name(&self, number: usize, variant: Option<usize>) -> String {
        let words = self.templates.words.get(if variant.is_some() { "variant" } else { "exercise" });
        words.replace("{number}", &number.to_string()).replace("{variant}", &variant.unwrap_or_default().to_string())
    }
}
