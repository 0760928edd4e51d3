//! The exercises of a seed.

mod assignment;
#[cfg(feature = "cli")]
mod seeds;
mod signals;
mod task;

pub(crate) use assignment::Assignment;
pub use assignment::ExerciseKind;
#[cfg(feature = "cli")]
pub(crate) use seeds::own_seed;
pub(crate) use task::Task;

use crate::error::Result;
use crate::options::Transform;
use crate::parallel;
use crate::trace::Trace;

/// Small signals to work by hand. A seed gives the same ones in every release.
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
        Self::of_kind(ExerciseKind::Transform, seed, count, transform)
    }

    /// The same for any kind of exercise. The `transform` says how it is to be worked.
    ///
    /// ```
    /// use fftwalk::{Algorithm, ExerciseKind, Exercises, Transform};
    ///
    /// let mut transform = Transform::default();
    /// transform.algorithm = Algorithm::Circles;
    /// let exercises = Exercises::of_kind(ExerciseKind::Circular, 7, 2, &transform)?;
    /// assert_eq!(exercises.traces()[1].output().len(), 4);
    /// # Ok::<(), fftwalk::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`Exercises::new`], and if this kind cannot be worked in that way.
    pub fn of_kind(kind: ExerciseKind, seed: u64, count: usize, transform: &Transform) -> Result<Self> {
        Self::set(&Assignment::new(kind, count, transform)?, seed)
    }

    pub(crate) fn set(assignment: &Assignment, seed: u64) -> Result<Self> {
        let traces = parallel::map(assignment.worksheet(seed)?, |task: Task| task.trace());
        Ok(Self { seed, traces: traces.into_iter().collect::<Result<_>>()? })
    }

    /// Each exercise, worked out. Its input is the task.
    pub fn traces(&self) -> &[Trace] {
        &self.traces
    }
}
