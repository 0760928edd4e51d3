//! Text, files and formulas to samples. What could be read in two ways is refused, never guessed.

mod choice;
mod files;
mod grammar;
pub(crate) mod provenance;
mod samples;
mod selection;
mod table;
mod words;

use std::borrow::Cow;
use std::path::Path;
use std::str::FromStr;

#[cfg(feature = "cli")]
pub(crate) use files::open::slurp;
pub(crate) use provenance::Provenance;
pub(crate) use samples::{Extent, Samples};

use crate::error::{Change, Error, Result};
use crate::number::Float;
use crate::options::{Options, Selection};
use grammar::Formula;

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
    body: Definition,
    warnings: Vec<Error>,
    /// Whether it was read with `--decimal-comma`, which then holds for the text that goes with it too.
    decimal_comma: bool,
}

#[derive(Debug, Clone)]
#[expect(clippy::large_enum_variant, reason = "a program has one or two")]
enum Definition {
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

    /// Reads typed or pasted text. Unlike `parse`, it follows options such as `range` and `decimal-comma`.
    ///
    /// ```
    /// use fftwalk::{Options, Signal};
    ///
    /// let options = Options::from_pairs([("decimal-comma", "true")])?;
    /// let signal = Signal::from_text("1,5 2,25", &options)?;
    /// assert_eq!(fftwalk::trace(&signal, &options.transform)?.output()[0].re(), 3.75);
    /// # Ok::<(), fftwalk::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the text is no signal, or could be more than one.
    pub fn from_text(text: &str, options: &Options) -> Result<Self, Error> {
        Self::from_named_text("signal", text, &options.reading())
    }

    /// Reads the contents of a file, in any format that the command reads. Errors and pages call it `name`.
    ///
    /// ```
    /// use fftwalk::{Options, Signal};
    ///
    /// let csv = b"time (s),left,right\n0,1,5\n0.5,2,6\n1,4,7\n";
    /// assert!(Signal::from_bytes("log.csv", csv, &Options::default()).is_err(), "left, or right?");
    ///
    /// let options = Options::from_pairs([("column", "right")])?;
    /// let trace = fftwalk::trace(&Signal::from_bytes("log.csv", csv, &options)?, &options.transform)?;
    /// assert_eq!((trace.output()[0].re(), trace.sample_rate()), (18.0, Some(2.0)));
    /// # Ok::<(), fftwalk::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the bytes hold no signal, or if the options do not say which of several to take.
    pub fn from_bytes(name: &str, bytes: &[u8], options: &Options) -> Result<Self, Error> {
        Ok(Self::read_bytes(name, bytes, &options.reading())?.of_file(Path::new(name)))
    }

    /// Doubts about text that was read all the same, such as a comma that may be missing.
    pub fn warnings(&self) -> impl Iterator<Item = String> {
        self.warnings.iter().map(Error::as_warning)
    }

    /// Reads text. Errors and warnings carry a span in it, for the caller to place.
    pub(crate) fn read_text(text: &str, selection: &Selection) -> Result<Self> {
        files::read_text(text, selection).map(|signal| signal.read_with(selection))
    }

    /// Reads text that messages call `name`.
    pub(crate) fn from_named_text(name: &str, text: &str, selection: &Selection) -> Result<Self> {
        Self::placed(Self::read_text(text, selection), name, text)
    }

    /// Reads an option's text. It is read whole: `--column` and `--range` are for the first signal.
    pub(crate) fn from_second_text(name: &str, text: &str, decimal_comma: bool) -> Result<Self> {
        Self::from_whole_text(name, text, &Selection { decimal_comma, ..Selection::default() })
    }

    /// Reads a student's values. Their labels may count from 1, and two columns are the real and the imaginary parts.
    pub(crate) fn from_answer_text(name: &str, text: &str, column: Option<&str>, like: &Selection) -> Result<Self> {
        let Selection { decimal_comma, is_matrix, .. } = *like;
        let words = like.words.filter(|_| text.contains("0x"));
        let plain = Selection { decimal_comma, is_matrix, words, may_count_from_one: true, ..Selection::default() };
        // The values of a matrix may also come as one list.
        let is_list = is_matrix && Self::read_text(text, &plain).is_err();
        let as_list = Selection { is_matrix: false, ..plain.clone() };
        if let Some(list) = is_list.then(|| Self::from_named_text(name, text, &as_list).ok()).flatten() {
            return Ok(list);
        }
        let pick = |column: &str| {
            Self::from_named_text(name, text, &Selection { column: Some(column.into()), ..plain.clone() })
        };
        if let Some(column) = column.filter(|_| text.trim().contains('\n')) {
            return pick(column);
        }
        let counts = |signal: Self| {
            signal
                .samples(None)
                .is_ok_and(|rows| rows.values.windows(2).all(|pair| pair[1].value() - pair[0].value() == 1.0.into()))
        };
        Self::from_whole_text(name, text, &plain).or_else(|error| {
            let columns = if pick("3").is_err() {
                Some("1,2")
            } else {
                (pick("4").is_err() && pick("1").is_ok_and(counts)).then_some("2,3")
            };
            columns.filter(|_| text.trim().contains('\n')).and_then(|columns| pick(columns).ok()).ok_or(error)
        })
    }

    fn from_whole_text(name: &str, text: &str, selection: &Selection) -> Result<Self> {
        let selects = |change: &Change| !["decimal-comma", "words"].contains(&change.option());
        Self::from_named_text(name, text, selection).map_err(|error| match error.changes().iter().any(selects) {
            true => error.without_remedy().help(format!("give {name} just its values, as one list")),
            false => error,
        })
    }

    pub(crate) fn read_bytes(name: &str, bytes: &[u8], selection: &Selection) -> Result<Self> {
        files::read_bytes(name, bytes, selection).map(|signal| signal.read_with(selection))
    }

    /// The samples. `size` is the length of a formula that states none.
    pub(crate) fn samples(&self, size: Option<usize>) -> Result<Cow<'_, Samples>> {
        match &self.body {
            Definition::Samples(samples) => Ok(Cow::Borrowed(samples)),
            Definition::Formula(formula) => formula.sample(size).map(Cow::Owned),
        }
    }

    /// These samples as a matrix, if there is an `extent`.
    pub(crate) fn with_extent(mut self, extent: Option<Extent>) -> Self {
        if let Definition::Samples(samples) = &mut self.body {
            samples.extent = extent;
        }
        self
    }

    pub(crate) fn take_warnings(&mut self) -> Vec<Error> {
        std::mem::take(&mut self.warnings)
    }

    /// Reads the text of `--convolve`, as this signal was read.
    pub(crate) fn second(&self, text: &str) -> Result<Self> {
        Self::from_second_text("--convolve", text, self.decimal_comma).map_err(|error| error.about("convolve"))
    }

    fn new(body: Definition) -> Self {
        Self { body, warnings: Vec::new(), decimal_comma: false }
    }

    /// Notes the file's name, for the page to tell.
    fn of_file(mut self, path: &Path) -> Self {
        if let Some(provenance) = self.provenance_mut() {
            provenance.reading.get_or_insert_default().file = path.file_name().map(|name| name.display().to_string());
        }
        self
    }

    fn read_with(self, selection: &Selection) -> Self {
        Self { decimal_comma: selection.decimal_comma, ..self }
    }

    fn provenance_mut(&mut self) -> Option<&mut Provenance> {
        match &mut self.body {
            Definition::Samples(samples) => Some(&mut samples.provenance),
            Definition::Formula(_) => None,
        }
    }

    fn placed(read: Result<Self>, name: &str, text: &str) -> Result<Self> {
        let mut signal = read.map_err(|error| error.within(name, text))?;
        signal.warnings = signal.warnings.into_iter().map(|warning| warning.within(name, text)).collect();
        Ok(signal)
    }

    /// A long file can raise one doubt on every line, and the first few make the point.
    fn warned(mut self, warnings: impl IntoIterator<Item = Error>) -> Self {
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

impl FromStr for Signal {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::from_named_text("signal", text, &Selection::default())
    }
}
