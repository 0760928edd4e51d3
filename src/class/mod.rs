//! A class: a sheet for each student of a roster, and marks for their answers.

mod answers;
mod folder;
mod key;
mod roster;
mod sheets;
mod student;
mod table;

pub(crate) use roster::Roster;
pub(crate) use sheets::Handout;
