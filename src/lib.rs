//! Step-by-step FFT walkthroughs for any signal, as Markdown, HTML or LaTeX.
//!
//! There are two steps. [`trace()`] runs the FFT and records each thing that it does, and [`page()`] turns
//! that record into a worked example.
//!
//! ```
//! use fftwalk::{Signal, Style, Transform};
//!
//! let signal: Signal = "1 2 3 4".parse()?;
//! let trace = fftwalk::trace(&signal, &Transform::default())?;
//! let bin = &trace.output()[1];
//! assert_eq!((bin.re(), bin.im()), (-2.0, 2.0));
//!
//! let markdown = fftwalk::page(&trace, &Style::default())?;
//! assert!(markdown.contains("#### Butterfly Pair $j = 1$ (Indices 1 & 3)"));
//! # Ok::<(), fftwalk::Error>(())
//! ```
//!
//! [`grade()`] marks a hand calculation, [`Exercises`] sets new ones, and [`figure()`] draws one picture.
//!
//! | Feature | Adds |
//! |---|---|
//! | `disk` | Reading files: `Signal::from_path` and [`Style::templates`] |
//! | `threads` | Sharing long work among the processor's cores |
//! | `cli`, the default | Both of those, the command, and clap's traits on the options |
//!
//! With none of them the library needs nothing from the system, and builds for WebAssembly.

/// Has `cargo test` run the manual's Rust.
#[cfg(doctest)]
#[doc = include_str!("../docs/trace.md")]
struct Manual;

#[cfg(feature = "cli")]
mod class;
#[cfg(feature = "cli")]
mod cli;
#[cfg(feature = "disk")]
mod disk;
mod engine;
mod error;
mod escape;
mod figure;
mod formats;
mod html;
mod latex;
mod limits;
#[cfg(feature = "cli")]
mod literate;
mod markdown;
mod number;
mod options;
mod page;
mod parallel;
#[cfg(feature = "cli")]
mod quiz;
mod render;
mod schedule;
mod signal;
mod spectrum;
mod spell;
mod syntax;
mod trace;
mod tutor;
mod words;

#[cfg(fuzzing)]
pub use literate::fuzzing;

#[cfg(feature = "cli")]
#[doc(hidden)]
pub use cli::main;
pub use error::{Error, Place};
pub use number::Number;
pub use options::{
    Algorithm, Blank, Declaration, Detail, Fixed, Format, Library, Math, Norm, Notation, Options, Overflow, Overlap,
    Round, Scaling, Scheme, Section, Setting, Sign, Style, Transform, Window, WordForm,
};
pub use render::Page;
pub use signal::Signal;
pub use trace::{Trace, event};
pub use tutor::{Answer, ExerciseKind, Exercises, FlowSheet, NodeMark, Verdict};

/// Transforms the signal, and records every step.
///
/// ```
/// use fftwalk::{Algorithm, Transform, event::Event};
///
/// let mut options = Transform::default();
/// options.algorithm = Algorithm::Dif;
/// options.size = Some(8);
/// let trace = fftwalk::trace(&"2^n".parse()?, &options)?;
/// let butterflies = trace.events().iter().filter(|event| matches!(event, Event::Butterfly(_)));
/// assert_eq!(butterflies.count(), 12);
/// assert_eq!(trace.output()[0].re(), 255.0);
/// # Ok::<(), fftwalk::Error>(())
/// ```
///
/// # Errors
/// If the options do not go together or with this signal, if the signal is over a limit, or if a sum
/// overflows.
pub fn trace(signal: &Signal, options: &Transform) -> Result<Trace, Error> {
    engine::trace(signal, options)
}

/// Writes the walkthrough of a trace. HTML and LaTeX have their figures inline, and Markdown has none.
///
/// A [`Page`] also has its warnings, and can have figures beside its Markdown.
///
/// ```
/// use fftwalk::{Format, Style};
///
/// let trace = fftwalk::trace(&"1 0 -1 0".parse()?, &Default::default())?;
/// let mut style = Style::default();
/// style.format = Some(Format::Html);
/// style.title = Some("A & B".into());
/// assert!(fftwalk::page(&trace, &style)?.contains("<title>A &amp; B</title>"));
/// # Ok::<(), fftwalk::Error>(())
/// ```
///
/// # Errors
/// If the trace is too long for the detail asked for, if one of the style's templates is broken, or if a whole LaTeX
/// document would need a character that its fonts lack.
pub fn page(trace: &Trace, style: &Style) -> Result<String, Error> {
    Ok(render::page(trace, style, None)?.text)
}

/// Draws one figure as an SVG file, or as TikZ if the style asks for LaTeX.
///
/// The names are those that templates use, such as `flow-graph` and `magnitude`.
///
/// ```
/// let trace = fftwalk::trace(&"1 2 3 4".parse()?, &Default::default())?;
/// let svg = fftwalk::figure(&trace, "flow-graph", &Default::default())?;
/// assert!(svg.contains("<title>Signal-flow graph of the 4-point transform"));
/// assert!(svg.contains(">−2.00 + 2.00i</text>"));
/// # Ok::<(), fftwalk::Error>(())
/// ```
///
/// # Errors
/// If this trace has no figure of that name, or if one of the style's templates is broken.
pub fn figure(trace: &Trace, name: &str, style: &Style) -> Result<String, Error> {
    Ok(render::figure(trace, name, style)?.text)
}

/// Marks a hand calculation, and looks for the mistake that explains a wrong one.
///
/// ```
/// use fftwalk::Answer;
///
/// let trace = fftwalk::trace(&"1 2 3 4".parse()?, &Default::default())?;
/// let verdict = fftwalk::grade(&trace, &Answer::new("10, -2-2j, -2, -2+2j".parse()?))?;
/// assert_eq!(verdict.marks(), [true, false, true, false]);
/// assert!(verdict.report(&Default::default())?.contains("the twiddle factors have the wrong sign"));
/// # Ok::<(), fftwalk::Error>(())
/// ```
///
/// # Errors
/// If the answer's stages do not fit the transform, or if its tolerance is negative.
pub fn grade<'a>(trace: &'a Trace, answer: &Answer) -> Result<Verdict<'a>, Error> {
    tutor::grade(trace, answer)
}
