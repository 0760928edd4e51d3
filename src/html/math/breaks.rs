//! Where a formula may break across lines.
//!
//! KaTeX breaks after any operator and never at a comma, so it would cut a complex number in two and
//! leave an array too wide. Here a formula is regrouped into boxes inside boxes. A browser breaks inside
//! a box only when the box alone is wider than the line.

use katex::dom_tree::{DomSpan, HtmlDomNode};
use katex::types::ClassList;

pub(super) enum LineSegment<'a> {
    /// A box begins: a phrase, a clause of it up to an equals sign or a comma, or a bracket in that.
    Open,
    Close,
    /// Atoms that stay on one line, and the strut that gives them their height.
    Run {
        strut: &'a HtmlDomNode,
        atoms: &'a [HtmlDomNode],
    },
    /// A tag or a forced line break.
    Other(&'a HtmlDomNode),
}

/// The children of KaTeX's `katex-html` span, regrouped.
pub(super) fn pieces(children: &[HtmlDomNode]) -> Vec<LineSegment<'_>> {
    let mut layout = Lines::default();
    for child in children {
        match child {
            HtmlDomNode::DomSpan(DomSpan { classes, children, .. })
                if classes.contains("katex-base") && !children.is_empty() =>
            {
                layout.base(&children[0], &children[1..])
            }
            other => {
                layout.end_phrase();
                layout.pieces.push(LineSegment::Other(other));
            }
        }
    }
    layout.end_phrase();
    layout.pieces
}

#[derive(Default)]
struct Lines<'a> {
    pieces: Vec<LineSegment<'a>>,
    /// The runs of the clause in hand, each with whether a break after it would split a value.
    clause: Vec<(LineSegment<'a>, bool)>,
    brackets: usize,
    /// Whether a box is open for what follows a `\quad`, such as "for k = 0, 1, …".
    in_phrase: bool,
}

impl<'a> Lines<'a> {
    fn base(&mut self, strut: &'a HtmlDomNode, atoms: &'a [HtmlDomNode]) {
        let mut start = 0;
        let (mut ends_clause, mut after_quad, mut in_value) = (false, false, false);
        for (at, atom) in atoms.iter().enumerate() {
            let (classes, text) = describe(atom);
            if classes.contains("mspace") {
                after_quad |= self.brackets == 0 && is_quad(atom);
                continue;
            }
            if (ends_clause || after_quad) && at > start {
                self.clause.push((LineSegment::Run { strut, atoms: &atoms[start..at] }, false));
                self.end_clause();
                start = at;
            }
            if std::mem::take(&mut after_quad) {
                self.end_phrase();
                self.pieces.push(LineSegment::Open);
                self.in_phrase = true;
            }
            self.brackets = (self.brackets + usize::from(text == "(")).saturating_sub(usize::from(text == ")"));
            ends_clause = self.brackets == 0 && (classes.contains("mpunct") || classes.contains("mrel"));
            in_value = self.brackets > 0 || text == "×";
        }
        self.clause.push((LineSegment::Run { strut, atoms: &atoms[start..] }, in_value));
        if ends_clause {
            self.end_clause();
        }
    }

    fn end_phrase(&mut self) {
        self.end_clause();
        self.pieces.extend(std::mem::take(&mut self.in_phrase).then_some(LineSegment::Close));
    }

    fn end_clause(&mut self) {
        let values: Vec<_> = self.clause.split_inclusive(|(_, in_value)| !in_value).map(<[_]>::len).collect();
        let mut runs = self.clause.drain(..).map(|(run, _)| run);
        let boxed = values.len() > 1;
        self.pieces.extend(boxed.then_some(LineSegment::Open));
        for length in values {
            self.pieces.extend((length > 1).then_some(LineSegment::Open));
            self.pieces.extend(runs.by_ref().take(length));
            self.pieces.extend((length > 1).then_some(LineSegment::Close));
        }
        self.pieces.extend(boxed.then_some(LineSegment::Close));
    }
}

fn describe(atom: &HtmlDomNode) -> (&ClassList, &str) {
    match atom {
        HtmlDomNode::Symbol(symbol) => (&symbol.classes, &symbol.text),
        HtmlDomNode::DomSpan(span) => (&span.classes, ""),
        _ => (&ClassList::Empty, ""),
    }
}

fn is_quad(space: &HtmlDomNode) -> bool {
    let HtmlDomNode::DomSpan(span) = space else { return false };
    matches!(span.style.get(katex::types::CssProperty::MarginRight), Some("1em" | "2em"))
}
