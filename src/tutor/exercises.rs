//! The exercises of a seed.

use super::signals;
use crate::error::{Error, Result};
use crate::limits::{EXERCISES, GRAPH_POINTS};
use crate::options::Transform;
use crate::signal::Signal;
use crate::trace::Trace;
use crate::{engine, parallel};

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
    /// The first `count` exercises of the seed. Their length is the transform's `size`, or 8.
    ///
    /// # Errors
    /// If the size or the count is out of range, or if that size has too few exercises.
    pub fn new(seed: u64, count: usize, transform: &Transform) -> Result<Self> {
        let size = transform.size.unwrap_or(8);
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
        let trace =
            |samples: Vec<(f64, f64)>, options: &Transform| engine::trace(&Signal::from_samples(samples)?, options);
        let exercise = |signal: Vec<i32>| {
            let mut given: Vec<_> = signal.into_iter().map(|sample| (sample.into(), 0.0)).collect();
            if transform.inverse {
                given = trace(given, &Transform::default())?
                    .output()
                    .iter()
                    .map(|bin| (bin.re().round(), bin.im().round()))
                    .collect();
            }
            trace(given, transform)
        };
        let signals: Vec<_> = signals::draw(seed, size, transform.inverse).take(count).collect();
        let traces: Vec<_> = parallel::map(signals, exercise).into_iter().collect::<Result<_>>()?;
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
