//! The short labels of figures and of the HTML round a page, from `words.toml`.

use std::collections::BTreeMap;

use pulldown_cmark::BlockQuoteKind;
use toml_edit::Document;

use crate::error::{Error, Result};

#[derive(Default, Clone)]
pub(crate) struct Words(BTreeMap<String, String>);

impl Words {
    pub fn built_in() -> Result<Self> {
        let mut words = Self::default();
        words.update(include_str!("../templates/words.toml"))?;
        Ok(words)
    }

    pub fn get(&self, key: &str) -> &str {
        debug_assert!(self.0.contains_key(key), "words.toml lacks {key}");
        self.0.get(key).map_or("", String::as_str)
    }

    pub fn alert(&self, kind: BlockQuoteKind) -> &str {
        self.get(match kind {
            BlockQuoteKind::Note => "note",
            BlockQuoteKind::Tip => "tip",
            BlockQuoteKind::Important => "important",
            BlockQuoteKind::Warning => "warning",
            BlockQuoteKind::Caution => "caution",
        })
    }

    /// Takes the labels in `toml`. Once there are some, it may only change those.
    pub fn update(&mut self, toml: &str) -> Result<()> {
        let known: Vec<_> = self.0.keys().cloned().collect();
        let document = Document::parse(toml).map_err(|error| Error::toml(&error))?;
        for (key, item) in document.iter() {
            let span = document.key(key).and_then(|key| key.span()).unwrap_or_default();
            if !known.is_empty() && !self.0.contains_key(key) {
                return Err(Error::unknown("word", key, known.iter().map(String::as_str)).at(span));
            }
            let word = item
                .as_str()
                .ok_or_else(|| Error::new(format!("`{key}` must be text")).at(span).help("put it in double quotes"))?;
            self.0.insert(key.to_owned(), word.to_owned());
        }
        Ok(())
    }
}
