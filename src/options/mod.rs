//! Every option, declared once. A flag, a key in TOML and a key-value pair set the same field.

mod conflicts;
mod declare;
mod fixed;
mod selection;
mod setting;
mod spec;
mod style;
mod transform;
mod values;

use std::ops::Range;

pub use declare::Declaration;
pub(crate) use declare::{Keyed, choices, options};
pub use fixed::{Fixed, Library, Overflow, Round, Scaling};
pub(crate) use fixed::{Maker, Model, Textbook};
pub(crate) use selection::{SampleRange, Selection};
pub(crate) use setting::{Choices, FromSetting};
pub use spec::Direction;
pub(crate) use spec::{ConvolutionKind, Domain, Length, Method, Outputs, Preparing, Shape, Spec, Wrap};
pub use style::{Blank, Detail, Format, Math, Notation, Section, Style};
pub use transform::Transform;
pub use values::{Algorithm, Norm, Overlap, Scheme, Sign, Window};
pub use {selection::WordForm, setting::Setting};

use crate::error::{Error, Result};

/// All the options of a page: which part of the input to read, what to compute, and how to show it.
///
/// ```
/// use fftwalk::{Algorithm, Options};
///
/// let options = Options::from_pairs([("algorithm", "dif"), ("exact", "true"), ("range", "0..8")])?;
/// assert_eq!(options.transform.algorithm, Algorithm::Dif);
///
/// let error = Options::from_pairs([("notation", "dps")]).unwrap_err();
/// assert_eq!(error.options().next(), Some("notation"));
/// assert_eq!(error.hint(), Some("did you mean `dsp`?"));
/// # Ok::<(), fftwalk::Error>(())
/// ```
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Options {
    pub(crate) selection: Selection,
    /// What to compute.
    pub transform: Transform,
    /// How to show it.
    pub style: Style,
}

impl Options {
    /// Every option, for a program that offers them in a form of its own.
    ///
    /// ```
    /// let norm = fftwalk::Options::all().find(|option| option.key == "norm").unwrap();
    /// assert_eq!(norm.choices(), ["backward", "ortho", "forward"]);
    /// assert_eq!(norm.help, "Which direction is scaled, as in NumPy");
    /// ```
    pub fn all() -> impl Iterator<Item = Declaration> {
        Self::declarations()
    }

    /// The defaults, changed by each pair in turn. A key is a flag's name, and its value is what would follow the
    /// flag. A switch takes `true` or `false`.
    ///
    /// # Errors
    /// If a key is unknown, or if its option cannot have that value.
    pub fn from_pairs(pairs: impl IntoIterator<Item = (impl AsRef<str>, impl AsRef<str>)>) -> Result<Self, Error> {
        let mut options = Self::default();
        for (key, text) in pairs {
            let (Declaration { key, is_switch, .. }, text) = (Self::declaration(key.as_ref())?, text.as_ref());
            let setting = match is_switch {
                true => Setting::Switch(bool::parse(key, text.as_ref()).map_err(|error| error.about(key))?),
                false => Setting::Text(text.into()),
            };
            options.assign(key, &setting)?;
        }
        Ok(options)
    }

    /// Sets one option by its key, to a value of any type that suits it.
    ///
    /// ```
    /// let mut options = fftwalk::Options::default();
    /// options.set("exact", true)?.set("size", 8)?.set("sample-rate", 0.1)?.set("range", 0..4)?;
    /// assert_eq!((options.transform.size, options.style.sample_rate), (Some(8), Some(0.1)));
    /// assert_eq!(options.set("size", true).unwrap_err().options().next(), Some("size"));
    /// # Ok::<(), fftwalk::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the key is unknown, or if its option cannot have that value.
    pub fn set(&mut self, key: &str, value: impl Into<Setting>) -> Result<&mut Self, Error> {
        self.assign(Self::declaration(key)?.key, &value.into())?;
        Ok(self)
    }

    /// Picks a column, a channel or a variable, as `--column` does.
    ///
    /// ```
    /// let mut options = fftwalk::Options::default();
    /// options.set_column("b").set_range(1..3)?.set_decimal_comma(true);
    /// let signal = fftwalk::Signal::from_text("a;b\n1;5,5\n2;6,5\n4;7\n", &options)?;
    /// assert_eq!(fftwalk::trace(&signal, &options.transform)?.output()[0].re(), 13.5);
    /// # Ok::<(), fftwalk::Error>(())
    /// ```
    pub fn set_column(&mut self, name_or_number: impl Into<String>) -> &mut Self {
        self.selection.column = Some(name_or_number.into());
        self
    }

    /// Keeps only these samples.
    ///
    /// # Errors
    /// If the range is empty.
    pub fn set_range(&mut self, range: Range<usize>) -> Result<&mut Self, Error> {
        self.set("range", range)
    }

    /// Says whether `1,5` is one and a half.
    pub fn set_decimal_comma(&mut self, decimal_comma: bool) -> &mut Self {
        self.selection.decimal_comma = decimal_comma;
        self
    }

    /// Says how a memory image writes its numbers.
    pub fn set_words(&mut self, form: WordForm) -> &mut Self {
        self.selection.words = Some(form);
        self
    }

    /// How to read the input.
    pub(crate) fn reading(&self) -> Selection {
        self.selection.for_work(&self.transform, &self.style)
    }
}

impl Keyed for Options {
    fn declarations() -> impl Iterator<Item = Declaration> {
        Selection::declarations().chain(Transform::declarations()).chain(Style::declarations())
    }

    fn assign(&mut self, key: &str, setting: &Setting) -> Result<()> {
        self.selection.assign(key, setting)?;
        self.transform.assign(key, setting)?;
        self.style.assign(key, setting)
    }
}
