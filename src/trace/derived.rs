//! What a trace works out only when it is asked.

use std::fmt;
use std::panic::RefUnwindSafe;
use std::sync::OnceLock;

use super::event::Butterfly;
use super::piece::Piece;
use crate::number::Number;
use crate::options::Sign;
use crate::schedule::sums::Sum;
use crate::schedule::{Schedule, StagePlan};

/// The number system of one run, ready to do any of its stages again with the engine's own code.
pub(crate) trait Replay: Send + Sync + RefUnwindSafe {
    /// Each butterfly of a stage that starts from the array `before`.
    fn butterflies(&self, schedule: &Schedule, stage: &StagePlan, before: &[Number]) -> Vec<Butterfly>;

    /// The array after these `stages`, with no record of the steps.
    fn advance(&self, schedule: &Schedule, stages: &[StagePlan], before: &[Number]) -> Vec<Number>;

    /// The arithmetic of the butterfly that starts at `top`, if its legs do not tell all of it.
    fn piece(&self, _stage: &StagePlan, _before: &[Number], _top: usize) -> Option<Piece> {
        None
    }

    /// A `sum` of values from these `sources`, and of `earlier` ones of its own array.
    fn work_out(&self, sum: &Sum, sign: Sign, sources: &[&[Number]], earlier: &[Number]) -> WorkedSum;
}

/// The numbers of a [`Sum`], part by part.
pub(crate) struct WorkedSum {
    pub scale: Vec<Number>,
    pub terms: Vec<WorkedTerm>,
    /// Of the terms, before the scale.
    pub total: Number,
}

pub(crate) struct WorkedTerm {
    pub factors: Vec<Number>,
    /// Without the term's sign.
    pub product: Number,
}

impl fmt::Debug for dyn Replay {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Replay")
    }
}

/// A list that follows from its owner's other fields, and so has no part in comparing or printing them.
#[derive(Clone)]
pub(crate) struct Derived<T>(OnceLock<Vec<T>>);

impl<T> Derived<T> {
    pub fn get(&self) -> Option<&[T]> {
        self.0.get().map(Vec::as_slice)
    }

    pub fn get_or(&self, derive: impl FnOnce() -> Vec<T>) -> &[T] {
        // It is derived outside the lock, since a thread that waits for others there may take up a job that needs it.
        self.get().unwrap_or_else(|| {
            let list = derive();
            self.0.get_or_init(|| list)
        })
    }
}

impl<T> Default for Derived<T> {
    fn default() -> Self {
        Self(OnceLock::new())
    }
}

impl<T> PartialEq for Derived<T> {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl<T> fmt::Debug for Derived<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("..")
    }
}
