//! Lets a subcommand take just some of `page`'s options, from their one declaration.

use clap::parser::ValueSource;
use clap::{Arg, ArgMatches, Args, Command};

use crate::error::Result;
use crate::literate::Settings;
use crate::options::{Options, Setting, Style, Transform};

/// The keys of the options that a subcommand borrows.
pub(super) struct Borrowed(pub &'static [&'static str]);

impl Borrowed {
    pub fn args(&self) -> Vec<Arg> {
        let page = Style::augment_args(Transform::augment_args(Command::new("page")));
        let flag = |&key| page.get_arguments().find(|arg| arg.get_long() == Some(key)).cloned();
        self.0.iter().filter_map(flag).collect()
    }

    /// Those that the user gave.
    pub fn settings(&self, matches: &ArgMatches) -> Result<Settings> {
        let mut settings = Settings::default();
        for (key, arg) in self.0.iter().zip(self.args()) {
            let id = arg.get_id().as_str();
            if matches.value_source(id) == Some(ValueSource::CommandLine) {
                let words: Vec<_> = matches.get_raw(id).into_iter().flatten().collect();
                let takes_value = arg.get_action().takes_values();
                settings.set(
                    key,
                    if takes_value { Setting::Text(words.join(",".as_ref())) } else { Setting::Switch(true) },
                )?;
            }
        }
        Ok(settings)
    }

    pub fn options(&self, matches: &ArgMatches) -> Result<Options> {
        Ok(self.settings(matches)?.options()?.page)
    }
}
