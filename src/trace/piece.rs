//! The integer arithmetic of one butterfly in fixed point, line by line.

use serde::Serialize;

use crate::number::Wide;
use crate::spell::Speller;

/// Stands for the imaginary unit in a formula, until the notation is known.
pub(crate) const UNIT: &str = "ⅈ";

/// The arithmetic of one butterfly, or of one bin or value in another step.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Piece {
    /// The positions that it writes.
    pub places: Vec<usize>,
    /// Empty for a butterfly with too many legs to show.
    pub lines: Vec<Line>,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Line {
    pub part: LinePart,
    /// Empty where later lines repeat its formula.
    pub name: String,
    /// Much as in C, but with complex numbers.
    pub formula: String,
    /// If its last operation is a shift: what was shifted, and what that has beyond the result shifted back.
    pub shift: Option<[Wide; 2]>,
    /// What it came to, if that did not fit.
    pub unfit: Option<Wide>,
    pub value: Wide,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case", tag = "part", content = "place")]
pub(crate) enum LinePart {
    /// From this position.
    Input(usize),
    /// From a table.
    Constant,
    Between,
    /// To this position.
    Output(usize),
}

impl Piece {
    pub fn first_unfit(&self) -> Option<&Line> {
        self.lines.iter().find(|line| line.unfit.is_some())
    }

    /// The position whose value overflows first, or all of them if it is a value on the way.
    pub fn overflowed(&self) -> &[usize] {
        match self.first_unfit() {
            Some(Line { part: LinePart::Output(place), .. }) => std::slice::from_ref(place),
            _ => &self.places,
        }
    }
}

impl Line {
    pub fn formula(&self, speller: Speller) -> String {
        self.formula.replace(UNIT, speller.notation.unit())
    }

    /// All that stands before its value.
    pub fn working(&self, speller: Speller) -> String {
        match self.part {
            LinePart::Input(_) | LinePart::Constant => self.name.clone(),
            _ if self.name.is_empty() => self.formula(speller),
            _ => format!("{} = {}", self.name, self.formula(speller)),
        }
    }
}
