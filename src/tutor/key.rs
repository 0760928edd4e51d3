//! What counts as equal, which the number system decides.

use num_complex::Complex64;

use super::entries::Entries;
use super::expected::{Expected, Rounding};
use crate::number::{Number, magnitude};
use crate::trace::{Run, Trace};

/// What one value of the working is.
#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum NodeMark {
    /// Right, to within rounding.
    Right,
    /// Wrong, but right for the student's own earlier values.
    Carried,
    /// A new error.
    Wrong,
}

/// The values that an array should have.
pub(super) enum Key<'a> {
    /// Complex numbers are right to within what rounding by hand explains.
    Rounded(Expected),
    /// Remainders and words are right or wrong.
    Exact(&'a [Number]),
}

impl<'a> Key<'a> {
    /// For the student's `given` array after a stage of one of the trace's FFTs.
    pub fn after_stage(trace: &Trace, run: &'a Run, stage: usize, given: &Entries, tolerance: Option<f64>) -> Self {
        match trace.spec.domain.is_whole() {
            true => Self::Exact(run.array_after(stage)),
            false => Self::Rounded(Expected::after_stage(run, stage, given, tolerance)),
        }
    }

    /// For each value that there should be, whether it is given and right.
    pub fn marks(&self, given: &Entries) -> Vec<bool> {
        match self {
            Self::Rounded(expected) => expected.marks(given),
            Self::Exact(right) => right.iter().enumerate().map(|(at, value)| given.get(at) == Some(value)).collect(),
        }
    }

    /// Whether it has the right length and no wrong value. It may have blanks.
    pub fn is_met_by(&self, given: &Entries) -> bool {
        match self {
            Self::Rounded(expected) => expected.is_met_by(given),
            Self::Exact(right) => right.len() == given.len() && given.filled().all(|(at, own)| *own == right[at]),
        }
    }

    pub fn rounding(&self) -> Option<Rounding> {
        if let Self::Rounded(expected) = self { expected.rounding } else { None }
    }

    /// `followed` is what the student's earlier values lead to. If none was wrong, it differs only by rounding.
    pub fn mark(&self, index: usize, given: &Number, followed: &Number, follows_error: bool) -> NodeMark {
        let (is_right, is_followed) = match self {
            Self::Rounded(expected) => {
                (expected.accepts(index, given), follows(expected, index, given, followed.value()))
            }
            Self::Exact(right) => (*given == right[index], given == followed),
        };
        match (is_right, is_followed) {
            (false, true) if follows_error => NodeMark::Carried,
            (false, false) => NodeMark::Wrong,
            _ => NodeMark::Right,
        }
    }
}

fn follows(expected: &Expected, index: usize, given: &Number, followed: Complex64) -> bool {
    // An earlier error meets the rounded twiddle factors too.
    let inherited = magnitude(followed - expected.value(index));
    inherited > 0.0 && expected.is_near(expected.targets[index].moved_to(followed, 0.01 * inherited), given)
}
