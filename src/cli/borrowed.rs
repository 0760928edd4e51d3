//! Lets a subcommand take just some of `page`'s options, from their one declaration.

use clap::parser::ValueSource;
use clap::{Arg, ArgMatches};

use crate::error::Result;
use crate::settings::{self, Setting, Settings};

/// The keys of the options that a subcommand borrows.
pub(super) struct Borrowed(pub &'static [&'static str]);

impl Borrowed {
    pub fn args(&self) -> impl Iterator<Item = Arg> {
        self.declarations().map(|(_, arg)| arg.clone())
    }

    /// Those that the user gave.
    pub fn settings(&self, matches: &ArgMatches) -> Result<Settings> {
        let mut settings = Settings::default();
        for (key, arg) in self.declarations() {
            let id = arg.get_id().as_str();
            if matches.value_source(id) == Some(ValueSource::CommandLine) {
                let words: Vec<_> = matches.get_raw(id).into_iter().flatten().collect();
                settings.set(
                    key,
                    if arg.get_action().takes_values() {
                        Setting::Text(words.join(",".as_ref()))
                    } else {
                        Setting::Switch(true)
                    },
                )?;
            }
        }
        Ok(settings)
    }

    fn declarations(&self) -> impl Iterator<Item = (&'static str, &'static Arg)> {
        self.0.iter().filter_map(|&key| Some((key, settings::declaration(key).ok()?)))
    }
}
