//! Grades hand calculations against the trace, and sets exercises.

mod account;
mod answer;
mod blocks;
mod calculation;
mod case;
mod catalogue;
mod cause;
mod chain;
mod common;
mod convolution;
mod diagnosis;
mod entries;
mod exercises;
mod expected;
mod finding;
mod fixed;
#[cfg(feature = "cli")]
mod gaps;
mod grade;
mod hand;
mod json;
mod key;
mod layout;
mod length;
mod lesson;
mod manner;
mod matrix;
mod misconception;
mod mistake;
mod offer;
mod placing;
mod precision;
mod remainders;
mod route;
mod score;
mod search;
mod sheet;
mod slip;
mod solve;
mod source;
mod swaps;
mod verdict;
mod working;

pub use answer::Answer;
pub(crate) use answer::{Numbering, RemainderForm};
pub(crate) use cause::Cause;
pub(crate) use common::Common;
pub(crate) use entries::Entries;
pub use exercises::{ExerciseKind, Exercises};
pub(crate) use expected::Rounding;
pub(crate) use finding::{Disguise, Finding, Length, Rescaling, Slip};
pub(crate) use grade::grade;
pub use key::NodeMark;
pub(crate) use layout::{Layout, Order};
pub(crate) use lesson::Example;
pub(crate) use misconception::{Factors, Misconception, Rule};
pub(crate) use mistake::Mistake;
pub(crate) use route::Route;
pub(crate) use score::Score;
pub use sheet::FlowSheet;
pub use verdict::Verdict;
pub(crate) use working::StageMarks;
#[cfg(feature = "cli")]
pub(crate) use {
    answer::check_tolerance,
    exercises::{Assignment, Task, own_seed},
    gaps::{Gap, Gaps},
    placing::asked_places,
    working::stage_lengths,
};
