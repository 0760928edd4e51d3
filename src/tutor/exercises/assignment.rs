//! What a lecturer sets: a kind of exercise, its size and its method. A seed then gives the numbers.

use num_complex::Complex;

use super::signals::{self, Use};
use super::task::Task;
use crate::error::{Error, Result};
use crate::limits::{EXERCISES, GRAPH_POINTS};
use crate::number::Number;
use crate::options::{Algorithm, Choices, Fixed, Model, Transform, choices};

/// Of the filter in an exercise on blocks.
const TAPS: usize = 3;
/// Of a word in fixed point.
const FEWEST_BITS: u32 = 5;

choices! {
    /// What an exercise asks for.
    #[derive(Default)]
    pub enum ExerciseKind {
        /// A DFT, or its inverse
        #[default]
        Transform = "transform",
        /// A linear convolution
        Convolution = "convolution",
        /// A circular convolution
        Circular = "circular",
        /// The unknown bins of a real signal's spectrum
        Complete = "complete",
        /// The DFT of a changed signal, by a property
        Property = "property",
    }
}

impl ExerciseKind {
    /// Whether such an exercise has a transform or sums, and so a method to choose.
    pub(crate) fn has_method(self, is_inverse: bool) -> bool {
        !matches!((self, is_inverse), (Self::Complete, false) | (Self::Property, true))
    }

    /// The flag of `page` that asks for the same work.
    fn flag(self) -> Option<&'static str> {
        match self {
            Self::Transform => None,
            Self::Convolution => Some("--convolve"),
            Self::Circular => Some("--convolve with --circular"),
            Self::Complete => Some("--complete"),
            Self::Property => Some("--property"),
        }
    }
}

/// A sample or a bin of a question.
type Whole = Complex<i32>;

/// Options that are known to give exercises.
#[derive(Debug, Clone)]
pub(crate) struct Assignment {
    kind: ExerciseKind,
    pub count: usize,
    size: usize,
    transform: Transform,
}

impl Assignment {
    pub fn new(kind: ExerciseKind, count: usize, transform: &Transform) -> Result<Self> {
        transform.fixed.map(Fixed::check).transpose()?;
        let is_short = match kind {
            ExerciseKind::Transform | ExerciseKind::Complete => transform.matrix,
            _ => transform.overlap.is_none(),
        };
        let usual = if is_short { 4 } else { 8 };
        let size = transform.size.or_else(|| Model::of(transform)?.next_size(usual)).unwrap_or(usual);
        let algorithm = if kind.has_method(transform.inverse) { transform.algorithm } else { Algorithm::default() };
        let assignment = Self { kind, count, size, transform: Transform { algorithm, ..transform.clone() } };
        assignment.check()?;
        if let Some(flag) = kind.flag() {
            let first = Self { count: 1, ..assignment.clone() }.variant(0)?;
            first[0].trace().map_err(|error| error.note(format!("--kind {} stands for {flag}", kind.name())))?;
        }
        Ok(assignment)
    }

    fn check(&self) -> Result<()> {
        let Self { kind, count, size, ref transform } = *self;
        let least = if matches!(kind, ExerciseKind::Complete | ExerciseKind::Property) { 3 } else { 2 };
        if transform.scheme.is_some() {
            return Err(Error::new("nobody works a scheme's 256 values by hand")
                .about("scheme")
                .help("set a small one of the same kind, with --modulus 17 --negacyclic"));
        }
        if Model::of(transform).is_some_and(|model| model.bits() < FEWEST_BITS) {
            return Err(Error::new("so short a word has no room for an exercise's samples")
                .about("fixed")
                .help(format!("choose q{} or more", FEWEST_BITS - 1)));
        }
        if transform.matrix && size.saturating_mul(size) > GRAPH_POINTS {
            return Err(Error::new(format!("a matrix of side {size} is too large for an exercise"))
                .about("size")
                .help(format!("choose 2 to {}", GRAPH_POINTS.isqrt())));
        }
        if !(least..=GRAPH_POINTS).contains(&size) {
            return Err(Error::new(format!("an exercise cannot have --size {size}"))
                .about("size")
                .help(format!("choose {least} to {GRAPH_POINTS}, the sizes that have a flow graph")));
        }
        if !(1..=EXERCISES).contains(&count) {
            return Err(Error::new(format!("--count {count} is out of range"))
                .about("count")
                .help(format!("ask for 1 to {EXERCISES} exercises; another seed gives more")));
        }
        let slides = transform.overlap.is_some() || transform.convolve.is_some() || transform.correlate.is_some();
        if transform.algorithm == Algorithm::Circles && kind != ExerciseKind::Circular && !slides {
            return Err(Error::new("--algorithm circles is for a circular convolution")
                .about("algorithm")
                .help("ask for one with --kind circular"));
        }
        Ok(())
    }

    /// The exercises that everybody gets.
    pub fn worksheet(&self, seed: u64) -> Result<Vec<Task>> {
        match self.kind {
            ExerciseKind::Transform => self.tasks(seed, signals::draw),
            _ => self.variant(seed),
        }
    }

    /// Those of one student. Each is as hard as the one of the same number from any other seed.
    pub fn variant(&self, seed: u64) -> Result<Vec<Task>> {
        self.tasks(seed, signals::draw_even)
    }

    fn tasks<I: Iterator<Item = Vec<i32>>>(&self, seed: u64, draw: fn(u64, usize, Use) -> I) -> Result<Vec<Task>> {
        let Self { kind, count, size, ref transform } = *self;
        let (purpose, filter) = match kind {
            ExerciseKind::Convolution if transform.overlap.is_some() => (Use::Factor, (TAPS, Use::Factor)),
            ExerciseKind::Convolution if !transform.negacyclic => (Use::Factor, ((size - 1).max(2), Use::Factor)),
            ExerciseKind::Convolution | ExerciseKind::Circular => (Use::Factor, (size, Use::Factor)),
            _ if self.asks_for_signal() && !transform.matrix => (Use::WholeSpectrum, (TAPS, Use::Plain)),
            _ => (Use::Plain, (TAPS, Use::Plain)),
        };
        let signals = draw(seed, if transform.matrix { size * size } else { size }, purpose);
        let drawn = signals.zip(draw(!seed, filter.0, filter.1)).take(count).enumerate();
        let tasks: Vec<_> =
            drawn.map(|(at, (signal, filter))| self.task(at, &signal, &filter)).collect::<Result<_>>()?;
        if tasks.len() < count {
            return Err(Error::new(format!("--size {size} has only {} such exercises", tasks.len()))
                .about("count")
                .about("size")
                .help("lower --count, or raise --size"));
        }
        Ok(tasks)
    }

    /// Whether the drawn signal is the answer, so that the question is its spectrum.
    fn asks_for_signal(&self) -> bool {
        matches!(self.kind, ExerciseKind::Transform | ExerciseKind::Complete)
            && self.transform.inverse
            && self.transform.modulus.is_none()
            && self.transform.fixed.is_none()
    }

    /// The exercise `at` this place, from 0.
    fn task(&self, at: usize, signal: &[i32], filter: &[i32]) -> Result<Task> {
        let (kind, mut transform) = (self.kind, self.transform.clone());
        let slides = matches!(kind, ExerciseKind::Convolution | ExerciseKind::Circular);
        if slides || transform.overlap.is_some() {
            transform.convolve = Some(spelled(&reals(filter)).join(", "));
        }
        transform.circular |= kind == ExerciseKind::Circular;
        transform.complete |= kind == ExerciseKind::Complete;
        if kind == ExerciseKind::Property {
            transform.property.get_or_insert_with(|| property(at, self.size));
        }
        // Elsewhere that option is the length of the transforms.
        transform.size = transform.size.filter(|_| kind == ExerciseKind::Transform && !transform.matrix);

        let mut given = spelled(&match kind {
            _ if self.asks_for_signal() => self.spectrum_of(signal)?,
            _ if let Some(model) = Model::of(&transform) => words(signal, model, transform.inverse),
            ExerciseKind::Complete => mirrored(signal),
            ExerciseKind::Property if transform.inverse => mirrored(signal),
            _ => reals(signal),
        });
        if kind == ExerciseKind::Complete {
            unknown_bins(at, self.size).for_each(|bin| given[bin] = "?".into());
        }
        Ok(Task { signal: self.typed(&given), transform })
    }

    fn spectrum_of(&self, signal: &[i32]) -> Result<Vec<Whole>> {
        let transform = Transform { matrix: self.transform.matrix, ..Transform::default() };
        let trace = Task { signal: self.typed(&spelled(&reals(signal))), transform }.trace()?;
        let whole = |bin: &Number| Whole::new(bin.re().round() as i32, bin.im().round() as i32);
        Ok(trace.output().iter().map(whole).collect())
    }

    fn typed(&self, values: &[String]) -> String {
        let rows = || values.chunks(self.size).map(|row| row.join(", ")).collect::<Vec<_>>();
        if self.transform.matrix { format!("[{}]", rows().join("; ")) } else { values.join(", ") }
    }
}

fn reals(signal: &[i32]) -> Vec<Whole> {
    signal.iter().map(Whole::from).collect()
}

/// Each sample counts tenths of full scale. They are odd numbers of words, so that the shifts have something to drop.
fn words(signal: &[i32], model: Model, is_inverse: bool) -> Vec<Whole> {
    let (tenth, is_half) = ((model.one() / 10) as i32 | 1, model.is_real() && is_inverse);
    signal.iter().take(if is_half { signal.len() / 2 + 1 } else { signal.len() }).map(|x| (x * tenth).into()).collect()
}

fn spelled(values: &[Whole]) -> Vec<String> {
    values.iter().map(|z| if z.im == 0 { z.re.to_string() } else { z.to_string() }).collect()
}

/// The spectrum of some real signal. The first half of the `parts` are real, and the rest imaginary.
fn mirrored(parts: &[i32]) -> Vec<Whole> {
    let size = parts.len();
    let bin = |bin: usize| match (size - bin) % size {
        mirror if mirror == bin => Whole::from(parts[bin]),
        mirror if mirror > bin => Whole::new(parts[bin], parts[mirror]),
        mirror => Whole::new(parts[mirror], -parts[bin]),
    };
    (0..size).map(bin).collect()
}

/// One of each bin and its mirror image. The first exercise lacks the upper half, and the others a mixture.
fn unknown_bins(at: usize, size: usize) -> impl Iterator<Item = usize> {
    (1..size.div_ceil(2)).map(move |bin| if (at >> ((bin - 1) % 3)) & 1 == 1 { bin } else { size - bin })
}

/// The exercises take these in turn.
fn property(at: usize, size: usize) -> String {
    // A quarter of the way round needs no twiddle factor but i.
    let shift = if size.is_multiple_of(4) { size / 4 } else { 1 };
    match at % 6 {
        0 => format!("x[n-{shift}]"),
        1 => format!("exp(j*2*pi*n/{size}) x[n]"),
        2 => format!("x[{shift}-n]"),
        3 => format!("2x[n] - x[n+{shift}]"),
        4 => format!("2cos(2*pi*n/{size}) x[n]"),
        _ => "x[n/2]".to_owned(),
    }
}
