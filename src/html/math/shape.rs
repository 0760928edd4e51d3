//! Formulas that differ only in their numbers share one layout, so KaTeX need set only one of them.
//!
//! KaTeX leaves widths to the browser, and all its digits have one height. So the markup for one decimal or
//! index serves for any other, with the text exchanged. Plus and minus have one height too, so a number's sign
//! is exchanged with it.

use std::fmt::Write;

/// Stands for a number, with three more digits that say which. Nothing else in the markup has these digits.
const MARK: &str = "9876501";
const MOST_NUMBERS: usize = 1000;

/// The commands of our own arithmetic. Others, such as `\kern`, may take a number as a length.
const COMMANDS: [&str; 11] =
    ["cdot", "dots", "times", "pi", "big", "cos", "sin", "mathbf{", "frac{", "tfrac{", "sqrt{"];

/// A formula with marks in place of its numbers, and a plus for each one's sign.
pub(super) struct Shape {
    pub tex: String,
    pub numbers: Vec<Numeral>,
}

pub(super) struct Numeral {
    digits: String,
    is_after_minus: bool,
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
                    let before = &tex[done..start];
                    let (head, gap) = before.split_at(before.trim_end_matches([' ', 'j']).len());
                    let unsigned = head.strip_suffix('-');
                    shape.tex.extend(unsigned.map_or([head, "", gap], |head| [head, "+", gap]));
                    let _ = write!(shape.tex, "{MARK}{:03}", shape.numbers.len());
                    shape
                        .numbers
                        .push(Numeral { digits: tex[start..end].to_owned(), is_after_minus: unsigned.is_some() });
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
    holes: Vec<Hole>,
    end: String,
}

/// A place for a number, and the markup since the last one.
struct Hole {
    before: String,
    /// The same, with a minus for its last plus.
    before_minus: String,
    number: usize,
}

impl Stencil {
    /// `has_marks` is false for a formula that is its own shape, whose digits are all its own.
    /// `hyphen` is how the markup writes the minus in its copy of the TeX.
    pub fn new(markup: String, has_marks: bool, hyphen: &str) -> Self {
        if !has_marks {
            return Self { holes: Vec::new(), end: markup };
        }
        let (mut holes, mut rest, mut in_tex) = (Vec::new(), markup.as_str(), false);
        while let Some((before, after)) = rest.split_once(MARK) {
            let Some(number) = after.get(..3).and_then(|digits| digits.parse().ok()) else { break };
            in_tex = (in_tex || before.contains("<annotation")) && !before.contains("</annotation");
            let minus = if in_tex { hyphen } else { "−" };
            let before_minus = before.rsplit_once('+').map(|(head, gap)| [head, minus, gap].concat());
            holes.push(Hole { before: before.to_owned(), before_minus: before_minus.unwrap_or_default(), number });
            rest = &after[3..];
        }
        Self { holes, end: rest.to_owned() }
    }

    /// The pieces of the markup with these numbers in it.
    pub fn fill<'a>(&'a self, numbers: &'a [Numeral]) -> impl Iterator<Item = &'a str> {
        let filled = self.holes.iter().flat_map(|hole| {
            let Numeral { digits, is_after_minus } = &numbers[hole.number];
            [if *is_after_minus { hole.before_minus.as_str() } else { &hole.before }, digits]
        });
        filled.chain([self.end.as_str()])
    }
}
