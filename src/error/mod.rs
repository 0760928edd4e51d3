//! The one error type: what went wrong, where, and how to mend it.

mod place;
mod remedy;

use std::fmt;
use std::ops::Range;
#[cfg(feature = "disk")]
use std::{io, path::Path};

use annotate_snippets::{Group, Level, Renderer};
pub use place::Place;
pub(crate) use remedy::Change;

pub(crate) type Result<T, E = Error> = std::result::Result<T, E>;

/// A range of bytes in some text.
pub(crate) type Span = Range<usize>;

/// The place in `text` of a slice of it.
pub(crate) fn span_in(text: &str, part: &str) -> Span {
    let start = part.as_ptr().addr() - text.as_ptr().addr();
    start..start + part.len()
}

/// Why fftwalk refused. Printing it gives the message, a caret under the place, and a hint.
///
/// ```
/// let text = "1, 2, four, 8";
/// let error = text.parse::<fftwalk::Signal>().unwrap_err();
/// let place = error.place().unwrap();
/// assert_eq!((place.line(), place.column()), (1, 7));
/// assert_eq!(&text[place.span()], "four");
/// assert!(error.hint().is_some());
/// ```
#[derive(Debug, Clone, PartialEq)]
pub struct Error(Box<Report>);

#[derive(Debug, Clone, Default, PartialEq)]
struct Report {
    message: String,
    /// What one needs to know to choose, such as a table's columns.
    notes: Vec<String>,
    hint: Option<String>,
    /// A span that waits for the caller that knows the text: see [`Error::within`].
    span: Option<Span>,
    places: Vec<Place>,
    /// The keys of the options that it is about, the likeliest to be wrong first.
    options: Vec<&'static str>,
    remedy: Vec<Change>,
    /// The errors that come next, once the remedy is taken.
    further: Vec<Error>,
    /// A way to ask that gets past all of them.
    solution: Option<String>,
}

impl Error {
    pub(crate) fn new(message: impl Into<String>) -> Self {
        Self(Box::new(Report { message: message.into(), ..Report::default() }))
    }

    /// Two things that the user asked for, each as they would write it.
    pub(crate) fn conflict(first: &str, second: &str) -> Self {
        Self::new(format!("{first} and {second} do not go together"))
    }

    /// A conflict between two options, by their keys.
    pub(crate) fn clash(first: &'static str, second: &'static str) -> Self {
        Self::conflict(&format!("--{first}"), &format!("--{second}")).about(first).about(second)
    }

    #[cfg(feature = "disk")]
    pub(crate) fn io(verb: &str, path: &Path, error: &io::Error) -> Self {
        let hint = match error.kind() {
            io::ErrorKind::NotFound => "check the spelling of the path, and that its folder exists",
            io::ErrorKind::PermissionDenied => "check the permissions, or choose another path",
            _ => "choose another path",
        };
        // Some errors go on to name a temporary file, which differs from run to run.
        let reason = error.to_string();
        let reason = reason.split(" (os error").next().unwrap_or_default();
        Self::new(format!("cannot {verb} {}: {reason}", path.display())).help(hint)
    }

    pub(crate) fn toml(error: &toml_edit::TomlError) -> Self {
        Self::new(format!("this is not TOML: {}", error.message().trim().replace('\n', ", ")))
            .at(error.span().unwrap_or_default())
            .help(
                "write one `key = value` a line, with text in double quotes, or in single quotes if it has a backslash",
            )
    }

    /// A name that is none of `known`, with the nearest of them as the hint.
    pub(crate) fn unknown<'a>(kind: &str, name: &str, known: impl IntoIterator<Item = &'a str>) -> Self {
        let known: Vec<_> = known.into_iter().collect();
        let distance = |other: &&str| strsim::damerau_levenshtein(&name.to_lowercase(), &other.to_lowercase());
        let nearest = known.iter().copied().min_by_key(distance);
        let hint = match nearest {
            Some(nearest) if distance(&nearest) <= 1 + name.len() / 3 => format!("did you mean `{nearest}`?"),
            Some(_) => format!("choose from: {}", known.join(", ")),
            None => format!("no {kind} is defined here"),
        };
        Self::new(format!("unknown {kind} `{name}`")).help(hint)
    }

    pub(crate) fn help(mut self, hint: impl Into<String>) -> Self {
        self.0.hint = Some(hint.into());
        self
    }

    /// Names an option that is at fault, by its key.
    pub(crate) fn about(mut self, option: &'static str) -> Self {
        self.0.options.push(option);
        self
    }

    pub(crate) fn note(mut self, note: impl Into<String>) -> Self {
        self.0.notes.push(note.into());
        self
    }

    pub(crate) fn at(mut self, span: Span) -> Self {
        self.0.span = Some(span);
        self
    }

    /// Moves the waiting span, or its absence, into the coordinates of a larger text.
    #[cfg(feature = "cli")]
    pub(crate) fn relocate(self, to: impl FnOnce(Option<Span>) -> Span) -> Self {
        let span = to(self.0.span.clone());
        self.at(span)
    }

    pub(crate) fn span(&self) -> Option<Span> {
        self.0.span.clone()
    }

    /// Resolves the waiting span against the text that it counts in.
    pub(crate) fn within(mut self, name: &str, text: &str) -> Self {
        if let Some(span) = self.0.span.take() {
            self.0.places.push(Place::new(name, text, span));
        }
        self
    }

    /// What went wrong, in one sentence.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// How to mend it.
    pub fn hint(&self) -> Option<&str> {
        self.0.hint.as_deref()
    }

    /// What one needs to know to mend it, such as a table's columns.
    pub fn notes(&self) -> impl Iterator<Item = &str> {
        self.0.notes.iter().map(String::as_str)
    }

    /// Where it is, if it is in some text.
    pub fn place(&self) -> Option<&Place> {
        self.0.places.first()
    }

    /// The keys of the options that it is about, such as `size`.
    pub fn options(&self) -> impl Iterator<Item = &str> {
        self.0.options.iter().copied()
    }

    pub(crate) fn as_warning(&self) -> String {
        self.render(Level::WARNING)
    }

    fn render(&self, level: Level<'_>) -> String {
        let mut groups = vec![self.explain(Group::with_title(level.primary_title(self.message())))];
        for error in &self.0.further {
            groups
                .push(error.explain(Group::with_title(Level::NOTE.with_name("also").secondary_title(error.message()))));
        }
        let text = Renderer::plain().render(&groups);
        match &self.0.solution {
            // Outside the frame, so that it can be copied.
            Some(solution) => format!("{text}\nhelp: {}", solution.replace('\n', "\n  ")),
            None => text,
        }
    }

    fn explain<'a>(&'a self, group: Group<'a>) -> Group<'a> {
        let group = self.0.places.iter().fold(group, |group, place| place.show(group));
        let notes = self.0.notes.iter().map(|note| Level::NOTE.message(note));
        group.elements(notes.chain(self.0.hint.iter().map(|hint| Level::HELP.message(hint))))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.render(Level::ERROR))
    }
}

impl std::error::Error for Error {}

/// Every value, or every error.
pub(crate) fn all<T, E>(results: impl IntoIterator<Item = Result<T, E>>) -> Result<Vec<T>, Vec<E>> {
    let mut errors = Vec::new();
    let values = results.into_iter().filter_map(|result| result.map_err(|error| errors.push(error)).ok()).collect();
    if errors.is_empty() { Ok(values) } else { Err(errors) }
}

/// Parts that are made alike repeat their warnings, so each is kept once.
pub(crate) fn add_new(warnings: &mut Vec<Error>, more: impl IntoIterator<Item = Error>) {
    for warning in more {
        if !warnings.contains(&warning) {
            warnings.push(warning);
        }
    }
}

/// The start of a user's text, short enough to quote in a message.
pub(crate) fn excerpt(text: &str) -> String {
    let cut = text.floor_char_boundary(60);
    let words: Vec<_> = text[..cut].split_whitespace().collect();
    words.join(" ") + if cut < text.len() { "…" } else { "" }
}

/// A count with its noun: "1 sample", "8 samples".
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
