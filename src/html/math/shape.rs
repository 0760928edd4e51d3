//! Formulas that differ only in their numbers share one layout, so KaTeX need set only one of them.
//!
//! KaTeX leaves widths to the browser, and all its digits have one height. So the markup for one decimal or
//! index serves for any other, with the text exchanged.

use std::fmt::Write;

/// Stands for a number, with three more digits that say which. Nothing else in the markup has these digits.
const MARK: &str = "9876501";
const MOST_NUMBERS: usize = 1000;

/// The commands of our own arithmetic. Others, such as `\kern`, may take a number as a length.
const COMMANDS: [&str; 11] =
    ["cdot", "dots", "times", "pi", "big", "cos", "sin", "mathbf{", "frac{", "tfrac{", "sqrt{"];

/// A formula with marks in place of its numbers.
pub(super) struct Shape {
    pub tex: String,
    pub numbers: Vec<String>,
}

impl Shape {
    /// A formula that is not plain arithmetic is its own shape, with no numbers.
    pub fn of(tex: &str) -> Self {
        let is_known = |rest: &str| COMMANDS.iter().any(|command| rest.starts_with(command));
        let mut shape = Self { tex: String::with_capacity(2 * tex.len()), numbers: Vec::new() };
        let mut done = 0;
        if tex.split('\\').skip(1).all(is_known) && !tex.contains(MARK) && tex.is_ascii() && !tex.contains('%') {
            let is_numeral = |c: char| c.is_ascii_digit() || c == '.';
            let mut end = 0;
            while let Some(start) = tex[end..].find(is_numeral).map(|at| end + at) {
                end = tex[start..].find(|c| !is_numeral(c)).map_or(tex.len(), |length| start + length);
                if shape.numbers.len() < MOST_NUMBERS && stands_alone(&tex[..start], &tex[start..end], &tex[end..]) {
                    let _ = write!(shape.tex, "{}{MARK}{:03}", &tex[done..start], shape.numbers.len());
                    shape.numbers.push(tex[start..end].to_owned());
                    done = end;
                }
            }
        }
        shape.tex += &tex[done..];
        shape
    }
}

/// Whether a number is one piece to TeX. In `x^12` a script takes one digit, and in `{1}^2` it sits on one.
fn stands_alone(before: &str, number: &str, after: &str) -> bool {
    let before = before.trim_end();
    let is_number = number.split('.').all(|digits| !digits.is_empty()) && number.matches('.').count() < 2;
    let starts_anew = before.is_empty()
        || before.ends_with(['{', '(', '=', '+', '-', ',', 'j'])
        || ["\\cdot", "\\big["].iter().any(|command| before.ends_with(command));
    let is_script = (before.ends_with("_{") || before.ends_with("^{")) && after.starts_with('}');
    is_number && starts_anew && (is_script || !after.trim_start_matches([' ', '}']).starts_with(['^', '_', '\'']))
}

/// The markup of a shape, cut at its marks.
pub(super) struct Stencil {
    start: String,
    /// Which number comes next, and the markup after it.
    rest: Vec<(usize, String)>,
}

impl Stencil {
    /// `has_marks` is false for a formula that is its own shape, whose digits are all its own.
    pub fn new(markup: String, has_marks: bool) -> Self {
        if !has_marks {
            return Self { start: markup, rest: Vec::new() };
        }
        let mut pieces = markup.split(MARK);
        let start = pieces.next().unwrap_or_default().to_owned();
        let numbered = |piece: &str| Some((piece.get(..3)?.parse().ok()?, piece[3..].to_owned()));
        Self { start, rest: pieces.filter_map(numbered).collect() }
    }

    /// The pieces of the markup with these numbers in it.
    pub fn fill<'a>(&'a self, numbers: &'a [String]) -> impl Iterator<Item = &'a str> {
        let rest = self.rest.iter().flat_map(|(number, markup)| [numbers[*number].as_str(), markup]);
        std::iter::once(self.start.as_str()).chain(rest)
    }
}
