//! The exercises of a seed.

use super::signals;
use crate::error::{Error, Result};
use crate::limits::{EXERCISES, GRAPH_POINTS};
use crate::options::Transform;
use crate::signal::{Extent, Signal};
use crate::trace::Trace;
use crate::{engine, parallel};

/// Of the filter in an exercise on blocks.
const TAPS: usize = 3;

/// Small signals to transform by hand. A seed gives the same ones in every release.
///
/// ```
/// use fftwalk::{Exercises, Style, Transform};
///
/// let exercises = Exercises::new(7, 3, &Transform::default())?;
/// assert!(exercises.traces().iter().all(|trace| trace.input().len() == 8));
///
/// let files = exercises.files(&Style::default())?;
/// assert!(files.iter().any(|(name, text)| name == "worksheet.md" && text.contains("Exercise 3")));
/// # Ok::<(), fftwalk::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct Exercises {
    pub(crate) seed: u64,
    pub(crate) traces: Vec<Trace>,
}

impl Exercises {
    /// The first `count` exercises of the seed. Their length is the transform's `size`, or 8. A matrix is square, with
    /// that side or 4. For `overlap` it is the signal's length, and each exercise gets a filter of three values.
    ///
    /// # Errors
    /// If the size or the count is out of range, or if that size has too few exercises.
    pub fn new(seed: u64, count: usize, transform: &Transform) -> Result<Self> {
        let size = transform.size.unwrap_or(if transform.matrix { 4 } else { 8 });
        if transform.scheme.is_some() {
            return Err(Error::new("nobody works a scheme's 256 values by hand")
                .about("scheme")
                .help("set a small one of the same kind, with --modulus 17 --negacyclic"));
        }
        if transform.matrix && size * size > GRAPH_POINTS {
            return Err(Error::new(format!("a matrix of side {size} is too large for an exercise"))
                .about("size")
                .help(format!("choose 2 to {}", GRAPH_POINTS.isqrt())));
        }
        if !(2..=GRAPH_POINTS).contains(&size) {
            return Err(Error::new(format!("an exercise cannot have --size {size}"))
                .about("size")
                .help(format!("choose 2 to {GRAPH_POINTS}, the sizes that have a flow graph")));
        }
        if !(1..=EXERCISES).contains(&count) {
            return Err(Error::new(format!("--count {count} is out of range"))
                .about("count")
                .help(format!("ask for 1 to {EXERCISES} exercises; another seed gives more")));
        }
        let (length, is_plain) =
            (if transform.matrix { size * size } else { size }, !transform.matrix && transform.modulus.is_none());
        let signals = signals::draw(seed, length, transform.inverse && is_plain);
        let tasks: Vec<_> = signals.zip(signals::draw(!seed, TAPS, false)).take(count).collect();
        let exercise = |(signal, filter): (Vec<i32>, Vec<i32>)| exercise(&signal, &filter, size, transform);
        let traces: Vec<_> = parallel::map(tasks, exercise).into_iter().collect::<Result<_>>()?;
        if traces.len() < count {
            return Err(Error::new(format!("--size {size} has only {} such exercises", traces.len()))
                .about("count")
                .about("size")
                .help("lower --count, or raise --size"));
        }
        Ok(Self { seed, traces })
    }

    /// Each exercise, worked out. Its input is the task.
    pub fn traces(&self) -> &[Trace] {
        &self.traces
    }
}

/// An inverse starts from the transform of the `signal`.
fn exercise(signal: &[i32], filter: &[i32], size: usize, transform: &Transform) -> Result<Trace> {
    let mut options = transform.clone();
    if options.overlap.is_some() {
        options.convolve = Some(filter.iter().map(i32::to_string).collect::<Vec<_>>().join(", "));
    }
    let extent = options.matrix.then_some(Extent { rows: size, columns: size });
    options.size = options.size.filter(|_| extent.is_none());
    let trace = |samples: Vec<(f64, f64)>, options: &Transform| {
        engine::trace(&Signal::from_samples(samples)?.with_extent(extent), options)
    };
    let mut given: Vec<_> = signal.iter().map(|&sample| (sample.into(), 0.0)).collect();
    if options.inverse && options.modulus.is_none() {
        let spectrum = trace(given, &Transform { matrix: options.matrix, ..Transform::default() })?;
        given = spectrum.output().iter().map(|bin| (bin.re().round(), bin.im().round())).collect();
    }
    trace(given, &options)
}
