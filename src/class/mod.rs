//! A class: a sheet for each student of a roster, and marks for their answers.

mod answers;
mod entry;
mod feedback;
mod folder;
mod gradebook;
mod key;
mod lookalike;
mod marking;
mod problem;
mod results;
mod roster;
mod sheets;
mod student;
mod summary;
mod table;

pub(crate) use answers::Answers;
pub(crate) use entry::Reading;
pub(crate) use key::Key;
pub(crate) use results::Results;
pub(crate) use roster::Roster;
pub(crate) use sheets::Handout;
