//! The macros that declare options. One declaration gives the field, its default, its flag and its key.

use super::Setting;
use crate::error::{Error, Result};

/// What is known of an option before it has a value.
#[derive(Debug, Clone, Copy)]
#[non_exhaustive]
pub struct Declaration {
    /// Its name in TOML and in pairs, and after the dashes of its flag.
    pub key: &'static str,
    /// One line on what it does.
    pub help: &'static str,
    /// The heading that it stands under.
    pub group: &'static str,
    /// Whether it is only on or off.
    pub is_switch: bool,
    pub(crate) choices: fn() -> Vec<&'static str>,
}

impl Declaration {
    /// Its values, if it has only a few. The first is the default, and is empty if that is to leave it out.
    pub fn choices(&self) -> Vec<&'static str> {
        (self.choices)()
    }
}

/// A set of options that can be reached by their keys.
pub(crate) trait Keyed {
    fn declarations() -> impl Iterator<Item = Declaration>;

    /// Does nothing for a key that is not one of these.
    fn assign(&mut self, key: &str, setting: &Setting) -> Result<()>;

    fn declaration(key: &str) -> Result<Declaration> {
        let unknown = || Error::unknown("key", key, Self::declarations().map(|declared| declared.key));
        Self::declarations().find(|declared| declared.key == key).ok_or_else(unknown)
    }
}

/// Declares a struct of options. What follows a field's key is for its flag, in the words of clap's `arg`.
macro_rules! options {
    (
        $(#[doc = $about:literal])*
        #[heading = $heading:literal]
        $visibility:vis struct $name:ident {$(
            $(#[doc = $help:literal])*
            #[key($key:literal $($flag:tt)*)]
            pub $field:ident: $type:ty $(= $default:expr)?,
        )*}
        $(, and for callers {$(
            $(#[doc = $note:literal])*
            pub $inner:ident: $inner_type:ty,
        )*})?
    ) => {
        $(#[doc = $about])*
        #[derive(Debug, Clone, PartialEq)]
        #[cfg_attr(feature = "cli", derive(clap::Args))]
        #[cfg_attr(feature = "cli", command(next_help_heading = $heading, about = None, long_about = None))]
        #[non_exhaustive]
        $visibility struct $name {$(
            $(#[doc = $help])*
            #[cfg_attr(feature = "cli", arg(long = $key $($flag)*))]
            pub $field: $type,
        )* $($(
            $(#[doc = $note])*
            #[cfg_attr(feature = "cli", arg(skip))]
            pub $inner: $inner_type,
        )*)?}

        impl Default for $name {
            fn default() -> Self {
                Self { $($field: options!(@default $($default)?),)* $($($inner: Default::default(),)*)? }
            }
        }

        impl $name {
            /// Each option that differs from its default, by its key.
            #[allow(dead_code, reason = "only some sets of options are ever written out")]
            pub(crate) fn changed(&self) -> Vec<(&'static str, serde_json::Value)> {
                let usual = Self::default();
                let own = [$((self.$field != usual.$field).then(|| ($key, serde_json::json!(self.$field))),)*];
                own.into_iter().flatten().collect()
            }
        }

        impl $crate::options::Keyed for $name {
            fn declarations() -> impl Iterator<Item = $crate::options::Declaration> {
                use $crate::options::{Declaration, FromSetting};
                [$(Declaration {
                    key: $key,
                    help: concat!($($help),*).trim_ascii(),
                    group: $heading,
                    is_switch: <$type>::IS_SWITCH,
                    choices: <$type>::choices,
                },)*]
                .into_iter()
            }

            fn assign(&mut self, key: &str, setting: &$crate::options::Setting) -> $crate::error::Result<()> {
                match key {
                    $($key => self.$field = setting.read($key)?,)*
                    _ => {}
                }
                Ok(())
            }
        }
    };
    (@default $default:expr) => { $default };
    (@default) => { Default::default() };
}

/// Declares the values of options, each under one name for flags, keys, templates and JSON.
macro_rules! choices {
    ($(
        $(#[$meta:meta])*
        $visibility:vis enum $name:ident { $($(#[$variant_meta:meta])* $variant:ident = $text:literal,)* }
    )*) => {$(
        #[derive(serde::Serialize, Debug, Clone, Copy, PartialEq, Eq)]
        #[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
        $(#[$meta])*
        #[non_exhaustive]
        $visibility enum $name {$(
            $(#[$variant_meta])*
            #[serde(rename = $text)]
            #[cfg_attr(feature = "cli", value(name = $text))]
            $variant,
        )*}

        impl $crate::options::Choices for $name {
            const ALL: &'static [Self] = &[$(Self::$variant,)*];

            fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $text,)*
                }
            }
        }
    )*};
}

pub(crate) use {choices, options};
