//! A signal in hand: its samples or its formula, and where it came from.

mod expr;
mod formula;
pub(crate) mod provenance;
mod samples;
mod selection;

use std::borrow::Cow;

pub(crate) use expr::{Expr, Function, Point, Tone};
pub(crate) use formula::Formula;
pub(crate) use provenance::Provenance;
pub(crate) use samples::{Extent, Samples};
pub(crate) use selection::too_long;

use crate::error::{Error, Result};
use crate::number::Float;
use crate::options::Selection;

/// A list of samples, or a formula for them.
///
/// ```
/// use fftwalk::Signal;
///
/// let typed: Signal = "x(n) = {1, 2-j, √2, 1/2}".parse()?;
/// let formula: Signal = "cos(2*pi*n/8), N = 8".parse()?;
/// let computed = Signal::from_samples([(1.0, 0.0), (2.0, -1.0)])?;
/// assert!("1 -j -1 j".parse::<Signal>().is_err(), "three values, or four?");
/// # Ok::<(), fftwalk::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct Signal {
    pub(crate) body: Definition,
    pub(crate) warnings: Vec<Error>,
    /// Whether it was read with `--decimal-comma`, which then holds for the text that goes with it too.
    pub(crate) decimal_comma: bool,
    /// The same for `--sample-rate`.
    pub(crate) sample_rate: Option<f64>,
}

#[derive(Debug, Clone)]
#[expect(clippy::large_enum_variant, reason = "a program has one or two")]
pub(crate) enum Definition {
    Samples(Samples),
    Formula(Formula),
}

impl Signal {
    /// A signal from each sample's real and imaginary part.
    ///
    /// # Errors
    /// If there is no sample, more than 1,048,576, or one that is not finite.
    pub fn from_samples(samples: impl IntoIterator<Item = (f64, f64)>) -> Result<Self, Error> {
        let values: Vec<_> =
            samples.into_iter().take(crate::limits::SAMPLES + 1).map(|(re, im)| Float::new(re, im)).collect();
        Selection::default().kept(values.len())?;
        Ok(Samples::computed(values, Provenance::default())?.into())
    }

    /// Doubts about text that was read all the same, such as a comma that may be missing.
    pub fn warnings(&self) -> impl Iterator<Item = String> {
        self.warnings.iter().map(Error::as_warning)
    }

    /// The samples. `size` is the length of a formula that states none.
    pub(crate) fn samples(&self, size: Option<usize>) -> Result<Cow<'_, Samples>> {
        match &self.body {
            Definition::Samples(samples) => Ok(Cow::Borrowed(samples)),
            Definition::Formula(formula) => formula.sample(size).map(Cow::Owned),
        }
    }

    pub(crate) fn take_warnings(&mut self) -> Vec<Error> {
        std::mem::take(&mut self.warnings)
    }

    fn new(body: Definition) -> Self {
        Self { body, warnings: Vec::new(), decimal_comma: false, sample_rate: None }
    }

    pub(crate) fn provenance_mut(&mut self) -> Option<&mut Provenance> {
        match &mut self.body {
            Definition::Samples(samples) => Some(&mut samples.provenance),
            Definition::Formula(_) => None,
        }
    }

    /// A long file can raise one doubt on every line, and the first few make the point.
    pub(crate) fn warned(mut self, warnings: impl IntoIterator<Item = Error>) -> Self {
        self.warnings.extend(warnings);
        self.warnings.truncate(5);
        self
    }
}

impl From<Samples> for Signal {
    fn from(samples: Samples) -> Self {
        Self::new(Definition::Samples(samples))
    }
}

impl From<Formula> for Signal {
    fn from(formula: Formula) -> Self {
        Self::new(Definition::Formula(formula))
    }
}
