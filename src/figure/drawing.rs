//! A figure as data: lines, dots and labels with roles. Lengths are in pixels, and y grows downwards.

use std::fmt::{self, Display, Formatter};

use super::label::Label;

pub(crate) struct Drawing {
    pub genre: Genre,
    pub width: f64,
    pub height: f64,
    pub elements: Vec<Element>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Genre {
    Plot,
    /// A flow graph for a student to fill in.
    EmptyGraph,
    /// A flow graph whose butterflies know their arithmetic.
    WorkedGraph,
}

pub(crate) enum Element {
    Line {
        role: LineRole,
        path: Vec<Pen>,
    },
    Dot {
        role: DotRole,
        x: f64,
        y: f64,
        radius: f64,
    },
    /// `y` is the baseline.
    Text {
        role: TextRole,
        x: f64,
        y: f64,
        anchor: Anchor,
        label: Label,
    },
    /// The head of an arrow that points right, by its tip.
    Arrow {
        x: f64,
        y: f64,
    },
    /// A box to write in, by its lower left corner.
    Blank {
        x: f64,
        y: f64,
        width: f64,
        height: f64,
    },
    /// A box by its upper left corner, filled from 0 for paper to 1 for the full colour.
    Patch {
        x: f64,
        y: f64,
        width: f64,
        height: f64,
        shade: f64,
        is_framed: bool,
    },
    /// Gathers what is below it under one title. `y` is the height of its ends.
    Bracket {
        left: f64,
        right: f64,
        y: f64,
    },
    Butterfly {
        steps: Option<Steps>,
        elements: Vec<Element>,
    },
    /// `value` is given where none of its elements shows it.
    Node {
        id: NodeId,
        sources: Vec<NodeId>,
        value: Option<String>,
        elements: Vec<Element>,
    },
}

/// One movement of the pen.
#[derive(Clone, Copy)]
pub(crate) enum Pen {
    Jump(f64, f64),
    To(f64, f64),
    ToX(f64),
    ToY(f64),
}

/// A butterfly's arithmetic.
pub(crate) struct Steps {
    /// The id of the heading under which a page works it out.
    pub heading: String,
    pub lines: Vec<String>,
}

#[derive(Clone, Copy)]
pub(crate) struct NodeId {
    pub column: usize,
    pub row: usize,
}

#[derive(Clone, Copy)]
pub(crate) enum LineRole {
    /// With the node that it feeds, if there is one.
    Wire(Option<NodeId>),
    Axis,
    Grid,
    Stem,
    /// The sum of some arrows.
    Total,
    Curve,
    /// A second curve, behind the first.
    FaintCurve,
    /// A curve with gaps, where a point that stands alone must still show.
    SparseCurve,
}

#[derive(Clone, Copy)]
pub(crate) enum DotRole {
    Node,
    /// Where wires add, short of a node.
    Junction,
    /// The unit circle.
    Axis,
    Filled,
    Hollow,
}

#[derive(Clone, Copy)]
pub(crate) enum TextRole {
    Title,
    Tick,
    /// The name of an axis.
    Index,
    Stage,
    Input,
    Output,
    Value,
    Twiddle,
    Minus,
}

impl TextRole {
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Title => "title",
            Self::Tick => "tick",
            Self::Index => "index",
            Self::Stage => "stage",
            Self::Input => "input",
            Self::Output => "output",
            Self::Value => "value",
            Self::Twiddle => "twiddle",
            Self::Minus => "minus",
        }
    }
}

#[derive(Clone, Copy)]
pub(crate) enum Anchor {
    Start,
    Middle,
    End,
}

/// Gathers a drawing's elements, from the back to the front.
#[derive(Default)]
pub(super) struct Canvas(pub Vec<Element>);

impl Canvas {
    pub fn add(&mut self, element: Element) {
        self.0.push(element);
    }

    pub fn line(&mut self, role: LineRole, path: impl IntoIterator<Item = Pen>) {
        self.add(Element::Line { role, path: path.into_iter().collect() });
    }

    pub fn dot(&mut self, role: DotRole, x: f64, y: f64, radius: f64) {
        self.add(Element::Dot { role, x, y, radius });
    }

    pub fn text(&mut self, role: TextRole, x: f64, y: f64, anchor: Anchor, label: Label) {
        self.add(Element::Text { role, x, y, anchor, label });
    }

    pub fn finish(self, genre: Genre, width: f64, height: f64) -> Drawing {
        Drawing { genre, width: width.ceil(), height: height.ceil(), elements: self.0 }
    }
}

/// Prints a length with at most one decimal.
pub(super) struct Tenths(pub f64);

impl Display for Tenths {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let tenths = (self.0 * 10.0).round() as i64;
        let sign = if tenths < 0 { "-" } else { "" };
        match tenths.abs() % 10 {
            0 => write!(f, "{}", tenths / 10),
            decimal => write!(f, "{sign}{}.{decimal}", tenths.abs() / 10),
        }
    }
}
