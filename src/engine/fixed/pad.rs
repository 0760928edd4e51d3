//! Integer arithmetic that can write itself down. A library's steps are coded once, with these terms, and so the
//! formulas on a page are those that gave its numbers.

use std::cell::{Cell, RefCell};
use std::ops::{Add, Mul, Neg, Shr, Sub};

use crate::number::{Wide, Word, widened};
use crate::options::{Overflow, Round, Sign};
use crate::trace::{Line, LinePart, Piece, UNIT};

/// Where one step reads and writes its words.
pub(super) struct Pad<'a> {
    bits: u32,
    source: &'a [Word],
    /// Each position that has been written, with its word.
    pub written: RefCell<Vec<(usize, Word)>>,
    pub overflows: Cell<usize>,
    notes: Option<RefCell<Notes>>,
}

#[derive(Default)]
struct Notes {
    /// One for each term.
    formulas: Vec<Formula>,
    lines: Vec<Line>,
}

#[derive(Clone)]
struct Formula {
    text: String,
    binding: Binding,
    /// The line that gives it, as long as that has no name.
    line: Option<usize>,
}

/// How tightly a formula holds together.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Binding {
    Shift,
    Sum,
    Product,
    Atom,
}

/// An exact value, and where the pad has its formula.
#[derive(Clone, Copy)]
pub(super) struct Term<'p> {
    value: Wide,
    pad: &'p Pad<'p>,
    formula: usize,
}

impl<'a> Pad<'a> {
    pub fn new(bits: u32, source: &'a [Word], takes_notes: bool) -> Self {
        let notes = takes_notes.then(RefCell::default);
        Self { bits, source, written: RefCell::default(), overflows: Cell::new(0), notes }
    }

    pub fn into_piece(self) -> Piece {
        let mut places: Vec<_> = self.written.into_inner().into_iter().map(|(place, _)| place).collect();
        places.sort_unstable();
        places.dedup();
        Piece { places, lines: self.notes.map(|notes| notes.into_inner().lines).unwrap_or_default() }
    }

    pub fn read(&'a self, name: impl ToString, place: usize) -> Term<'a> {
        self.given(LinePart::Input(place), self.source[place], || [name.to_string(), String::new()])
    }

    /// An entry of a table. `describe` gives its name, and a formula for what it stands for.
    pub fn constant(&'a self, word: Word, describe: impl FnOnce() -> [String; 2]) -> Term<'a> {
        self.given(LinePart::Constant, word, describe)
    }

    pub fn number(&'a self, word: Word) -> Term<'a> {
        self.term(widened(word), || match word.im {
            0 => (word.re.to_string(), Binding::Atom),
            im => (format!("{} + {im}*{UNIT}", word.re), Binding::Sum),
        })
    }

    fn given(&'a self, part: LinePart, word: Word, describe: impl FnOnce() -> [String; 2]) -> Term<'a> {
        let value = widened(word);
        let Some(notes) = &self.notes else { return Term { value, pad: self, formula: 0 } };
        let [name, formula] = describe();
        let line = Line { part, name: name.clone(), formula, shift: None, unfit: None, value };
        if !notes.borrow().lines.contains(&line) {
            notes.borrow_mut().lines.push(line);
        }
        self.term(value, || (name, Binding::Atom))
    }

    #[inline]
    fn term(&'a self, value: Wide, write: impl FnOnce() -> (String, Binding)) -> Term<'a> {
        let formula = self.notes.as_ref().map_or(0, |notes| {
            let (text, binding) = write();
            let formulas = &mut notes.borrow_mut().formulas;
            formulas.push(Formula { text, binding, line: None });
            formulas.len() - 1
        });
        Term { value, pad: self, formula }
    }
}

impl<'p> Term<'p> {
    /// Divided by 2 to the `bits`.
    #[inline]
    pub fn shifted(self, bits: u32, rounding: Round) -> Self {
        if bits == 0 {
            return self;
        }
        let half = 1 << (bits - 1);
        let value = each(self.value, |part| match rounding {
            Round::Truncate => part >> bits,
            Round::Nearest => (part + half) >> bits,
            Round::Even => (part + half - 1 + (part >> bits & 1)) >> bits,
        });
        let result = self.pad.term(value, || match rounding {
            Round::Truncate => (format!("{} >> {bits}", self.text(Binding::Atom)), Binding::Shift),
            Round::Nearest => self.call("round", &format!(", {bits}")),
            Round::Even => self.call("even", &format!(", {bits}")),
        });
        result.note(None, |line| line.shift = Some([self.value, self.value - each(value, |part| part << bits)]))
    }

    /// The same, to the nearest, with ties going up.
    #[inline]
    pub fn rounded(self, bits: u32) -> Self {
        self.shifted(bits, Round::Nearest)
    }

    /// As a word. Its formula says so only where that changes it.
    #[inline]
    pub fn fitted(self, overflow: Overflow) -> Self {
        let one = 1 << (self.pad.bits - 1);
        let value = each(self.value, |part| overflow.fit(part, one));
        if value == self.value {
            return self;
        }
        self.pad.overflows.set(self.pad.overflows.get() + 1);
        let result = self.pad.term(value, || self.call(if overflow == Overflow::Wrap { "wrap" } else { "sat" }, ""));
        result.note(Some(self), |line| line.unfit = Some(self.value))
    }

    #[inline]
    pub fn wrapped(self) -> Self {
        self.fitted(Overflow::Wrap)
    }

    #[inline]
    pub fn saturated(self) -> Self {
        self.fitted(Overflow::Saturate)
    }

    /// Later formulas have just this name for it.
    #[inline]
    pub fn named(self, name: impl ToString) -> Self {
        self.note(Some(self), |line| line.name = name.to_string());
        self.pad.term(self.value, || (name.to_string(), Binding::Atom))
    }

    /// It has to fit a word.
    #[inline]
    pub fn write(self, name: impl ToString, place: usize) {
        self.note(Some(self), |line| (line.name, line.part) = (name.to_string(), LinePart::Output(place)));
        self.pad.written.borrow_mut().push((place, Word::new(self.value.re as i64, self.value.im as i64)));
    }

    #[inline]
    pub fn re(self) -> Self {
        self.pad.term(self.value.re.into(), || (format!("{}.re", self.text(Binding::Atom)), Binding::Atom))
    }

    #[inline]
    pub fn im(self) -> Self {
        self.pad.term(self.value.im.into(), || (format!("{}.im", self.text(Binding::Atom)), Binding::Atom))
    }

    #[inline]
    pub fn conjugate(self) -> Self {
        self.pad.term(self.value.conj(), || self.call("conj", ""))
    }

    /// Times the imaginary unit.
    #[inline]
    pub fn turned(self) -> Self {
        let value = Wide::new(-self.value.im, self.value.re);
        self.pad.term(value, || (format!("{UNIT}*{}", self.text(Binding::Product)), Binding::Product))
    }

    /// Plus `other` times the imaginary unit with this `sign`.
    #[inline]
    pub fn plus_turned(self, sign: Sign, other: Self) -> Self {
        if sign == Sign::Positive { self + other.turned() } else { self - other.turned() }
    }

    /// Gives it a line, and does not give it a second if `earlier` was a step towards it and has one.
    #[inline]
    fn note(self, earlier: Option<Self>, edit: impl FnOnce(&mut Line)) -> Self {
        let Some(notes) = &self.pad.notes else { return self };
        let Notes { formulas, lines } = &mut *notes.borrow_mut();
        let at = earlier.and_then(|earlier| formulas[earlier.formula].line.take()).unwrap_or_else(|| {
            let (name, formula) = Default::default();
            lines.push(Line { part: LinePart::Between, name, formula, shift: None, unfit: None, value: self.value });
            lines.len() - 1
        });
        let (line, own) = (&mut lines[at], &mut formulas[self.formula]);
        (line.formula, line.value) = (own.text.clone(), self.value);
        edit(line);
        own.line = line.name.is_empty().then_some(at);
        self
    }

    /// Its formula, in brackets if it binds less tightly than is `needed`.
    fn text(self, needed: Binding) -> String {
        let Some(notes) = &self.pad.notes else { return String::new() };
        let Formula { text, binding, .. } = notes.borrow().formulas[self.formula].clone();
        if binding < needed { format!("({text})") } else { text }
    }

    fn call(self, function: &str, more: &str) -> (String, Binding) {
        (format!("{function}({}{more})", self.text(Binding::Shift)), Binding::Atom)
    }
}

#[inline]
fn each(value: Wide, function: impl Fn(i128) -> i128) -> Wide {
    Wide::new(function(value.re), function(value.im))
}

macro_rules! operators {
    ($($name:ident::$method:ident = $symbol:literal, $own:ident, $right:ident;)*) => {$(
        impl $name for Term<'_> {
            type Output = Self;

            #[inline]
            fn $method(self, other: Self) -> Self {
                let text = || [self.text(Binding::$own), other.text(Binding::$right)].join($symbol);
                self.pad.term(self.value.$method(other.value), || (text(), Binding::$own))
            }
        }
    )*};
}

operators! {
    Add::add = " + ", Sum, Product;
    Sub::sub = " - ", Sum, Product;
    Mul::mul = "*", Product, Product;
}

impl Neg for Term<'_> {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        self.pad.term(-self.value, || (format!("-{}", self.text(Binding::Product)), Binding::Sum))
    }
}

/// It rounds down, as in C.
impl Shr<u32> for Term<'_> {
    type Output = Self;

    #[inline]
    fn shr(self, bits: u32) -> Self {
        self.shifted(bits, Round::Truncate)
    }
}
