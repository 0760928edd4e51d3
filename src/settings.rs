//! Options given as keys, in a block or in `book.toml`. They go through the command line's own parser,
//! so a key has the same name, values and checks as its flag.

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::path::PathBuf;
use std::sync::LazyLock;

use clap::error::{ContextKind, ContextValue};
use clap::{Arg, Command, CommandFactory, FromArgMatches, Parser};

use crate::error::{Change, Error, Result};
use crate::options::{Style, Transform};
use crate::signal::Selection;

/// Everything that a block can say.
#[derive(Parser)]
#[command(no_binary_name = true, disable_help_flag = true)]
pub(crate) struct Options {
    #[arg(long)]
    pub name: Option<String>,
    #[arg(long)]
    pub signal: Option<String>,
    #[arg(long)]
    pub file: Option<PathBuf>,
    #[arg(long)]
    pub exercise: bool,
    #[command(flatten)]
    pub selection: Selection,
    #[command(flatten)]
    pub transform: Transform,
    #[command(flatten)]
    pub style: Style,
}

static COMMAND: LazyLock<Command> = LazyLock::new(Options::command);

/// The declaration of the option that `key` names.
pub(crate) fn declaration(key: &str) -> Result<&'static Arg> {
    let found = COMMAND.get_arguments().find(|arg| arg.get_long() == Some(key));
    found.ok_or_else(|| Error::unknown("key", key, COMMAND.get_arguments().filter_map(Arg::get_long)))
}

#[derive(Debug, Clone)]
pub(crate) enum Setting {
    Switch(bool),
    Text(OsString),
}

/// Keys with values that are each valid on their own.
#[derive(Debug, Clone, Default)]
pub(crate) struct Settings(BTreeMap<&'static str, Setting>);

impl Settings {
    pub fn set(&mut self, key: &str, setting: Setting) -> Result<()> {
        let arg = declaration(key)?;
        let key = arg.get_long().unwrap_or_default();
        match (&setting, arg.get_action().takes_values()) {
            (Setting::Switch(_), true) => {
                return Err(
                    Error::new(format!("`{key}` is not true or false")).help("give it a value, or leave it out")
                );
            }
            (Setting::Text(_), false) => {
                return Err(
                    Error::new(format!("`{key}` is true or false")).help(format!("write {key} = true, with no quotes"))
                );
            }
            _ => {}
        }
        let alone = Self([(key, setting)].into());
        let options = alone.options()?;
        options.style.validate()?;
        if key == "size" {
            options.transform.validate()?;
        }
        self.0.extend(alone.0);
        Ok(())
    }

    pub fn changed(mut self, changes: &[Change]) -> Result<Self> {
        for change in changes {
            match change {
                Change::Set(key, text) => self.set(key, Setting::Text(text.into()))?,
                Change::Enable(key) => self.set(key, Setting::Switch(true))?,
                Change::Remove(key) => drop(self.0.remove(key)),
            }
        }
        Ok(self)
    }

    /// These settings, with `defaults` for what they leave open.
    pub fn over(mut self, defaults: &Self) -> Self {
        let sets_length = self.0.contains_key("size") || self.0.contains_key("pad");
        for (&key, setting) in defaults.0.iter().filter(|(key, _)| !(sets_length && ["size", "pad"].contains(key))) {
            self.0.entry(key).or_insert_with(|| setting.clone());
        }
        self
    }

    pub fn options(&self) -> Result<Options> {
        let arguments = self.0.iter().filter_map(|(key, setting)| match setting {
            Setting::Switch(false) => None,
            Setting::Switch(true) => Some(OsString::from(format!("--{key}"))),
            Setting::Text(text) if text.is_empty() && *key == "sections" => Some("--sections".into()),
            Setting::Text(text) => Some([OsString::from(format!("--{key}=")), text.clone()].into_iter().collect()),
        });
        let matches = COMMAND.clone().try_get_matches_from(arguments);
        matches.and_then(|matches| Options::from_arg_matches(&matches)).map_err(|error| explain(&error))
    }
}

fn explain(error: &clap::Error) -> Error {
    let context = |kind| error.get(kind).map(ContextValue::to_string).unwrap_or_default();
    let flag = context(ContextKind::InvalidArg);
    let key = flag.trim_start_matches('-').split([' ', '=']).next().unwrap_or_default();
    let value = context(ContextKind::InvalidValue);
    match (error.get(ContextKind::ValidValue), std::error::Error::source(error)) {
        (Some(ContextValue::Strings(choices)), _) if !choices.is_empty() => {
            Error::unknown(key, &value, choices.iter().map(String::as_str))
        }
        (_, reason) => Error::new(format!(
            "`{key}` cannot be `{value}`{}",
            reason.map(|reason| format!(": {reason}")).unwrap_or_default()
        ))
        .help(format!("`fftwalk page --help` describes --{key}")),
    }
}
