//! What each column is for, by its name and by its values.

use std::collections::HashSet;

use super::cell::{Cell, CellKind, looks_numeric};
use super::{Column, Table, units};
use crate::formats::choice::ColumnRole;

/// Fewer rows may rise in equal steps by chance.
const LEAST_FOR_EVENNESS: usize = 5;

/// Times and indices stand among the first columns, however many there are.
const MOST_EXAMINED: usize = 1_000;

const TIME: &[&str] = &[
    "t",
    "time",
    "times",
    "timestamp",
    "stamp",
    "ts",
    "date",
    "datetime",
    "elapsed",
    "epoch",
    "uptime",
    "zeit",
    "temps",
    "tiempo",
    "tempo",
    "tijd",
    "tid",
    "czas",
    "время",
    "时间",
];
const COUNTER: &[&str] = &[
    "n", "k", "i", "x", "index", "idx", "no", "nr", "row", "bin", "sample", "sequence", "seq", "id", "unnamed",
    "point", "scan", "frame", "record", "counter", "packet",
];
const CALENDAR: &[&str] = &[
    "year", "yr", "quarter", "month", "mon", "mo", "week", "weekday", "day", "hour", "minute", "jahr", "monat", "tag",
];
/// What records from ice, rock and sediment have in place of a time.
const DEPTHS: &[&str] = &["age", "depth"];
const FILLERS: &[&str] = &[
    "dec", "0", "in", "no", "nr", "num", "number", "index", "axis", "value", "interval", "utc", "unix", "local",
    "decimal", "of",
];

/// What a name suggests.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Sense {
    /// `Time (s)`
    Time,
    /// `Response time`, or `Czas (s)`: a time, but perhaps one that was measured.
    Duration,
    Counter,
    Calendar,
    Other,
}

impl Sense {
    pub fn of(name: &str, unit: &str) -> Self {
        let (bare, own_unit) = units::split_name(name);
        let words = units::words(bare);
        let is_any = |list: &[&str]| words.iter().any(|word| list.contains(&word.as_str()));
        let is_all = |list: &[&str]| {
            let fits = |word: &String| list.contains(&word.as_str()) || FILLERS.contains(&word.as_str());
            words.iter().all(|word| fits(word) || units::seconds(word).is_some())
        };
        let is_timed = [own_unit, unit].iter().any(|unit| units::seconds(unit).is_some());
        match words.as_slice() {
            _ if is_any(CALENDAR) && is_all(CALENDAR) => Self::Calendar,
            // `T (°C)` is a temperature.
            [t] if t == "t" && !is_timed && !own_unit.is_empty() => Self::Other,
            _ if is_any(TIME) && is_all(TIME) => Self::Time,
            _ if is_timed || is_any(&TIME[1..]) || (is_all(&[]) && !unit_in(name).is_empty()) => Self::Duration,
            _ if name == "#" || (is_any(COUNTER) && is_all(COUNTER)) => Self::Counter,
            _ if units::words(unit).iter().any(|word| COUNTER[4..].contains(&word.as_str())) => Self::Counter,
            _ => Self::Other,
        }
    }
}

/// Whether a name means something here, and so shows its line to be a header.
pub(super) fn is_telling(name: &str) -> bool {
    Sense::of(name, "") != Sense::Other || crate::formats::choice::names_part(name)
}

/// The unit that a column's name states: in brackets, or as one of its words.
pub(super) fn unit_in(name: &str) -> String {
    match units::split_name(name) {
        (_, "") => units::words(name).into_iter().rfind(|word| units::seconds(word).is_some()).unwrap_or_default(),
        (_, unit) => unit.to_owned(),
    }
}

/// How the numbers of a column go on.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Trend {
    Wanders,
    Rises,
    /// In equal steps.
    Even,
}

/// How many cells of a column are of each kind.
#[derive(Default)]
struct Census {
    numbers: usize,
    times: usize,
    texts: usize,
    /// Texts that start as numbers do.
    damaged: usize,
    empty: usize,
}

impl Census {
    fn of(text: &str, cells: &[Cell]) -> Self {
        let mut census = Self::default();
        for cell in cells {
            match cell.kind {
                CellKind::Number | CellKind::Quantity | CellKind::Missing => census.numbers += 1,
                CellKind::Time => census.times += 1,
                CellKind::Text if looks_numeric(cell.text(text)) => census.damaged += 1,
                CellKind::Text => census.texts += 1,
                CellKind::Empty => census.empty += 1,
                CellKind::Stray => {}
            }
        }
        census
    }
}

impl Table<'_> {
    pub(super) fn roles(&self) -> Vec<ColumnRole> {
        let mut roles: Vec<_> = (0..self.columns.len()).map(|at| self.role_by_kinds(at)).collect();
        let numeric: Vec<_> = (0..roles.len()).filter(|&at| roles[at] == ColumnRole::Value).collect();
        let mut has_axis = roles.contains(&ColumnRole::Time);
        if let [only] = numeric[..]
            && roles.iter().filter(|&&role| role != ColumnRole::Empty).count() == 1
        {
            roles[only] = self.role_alone(only);
            return roles;
        }
        let mut is_leading = true;
        for &at in numeric.iter().take(MOST_EXAMINED) {
            let next = numeric.get(1).filter(|_| !has_axis && is_leading);
            let role = self.role_by_name(at, is_leading).or_else(|| self.role_by_values(at, *next?));
            roles[at] = role.unwrap_or(ColumnRole::Value);
            has_axis |= roles[at] != ColumnRole::Value;
            is_leading &= roles[at] != ColumnRole::Value;
        }
        // In `n, sample` or `t, x` the last word names the values, however they go on.
        if let Some(&last) = numeric.last()
            && !roles.contains(&ColumnRole::Value)
            && self.columns[last].sense() != Sense::Time
            && (roles[last] != ColumnRole::Time || self.columns[last].cells.len() < LEAST_FOR_EVENNESS)
            && (last + 1..roles.len()).all(|at| roles[at] != ColumnRole::Empty || self.columns[at].name.is_empty())
            && (numeric.len() > 1 || roles.contains(&ColumnRole::Time))
        {
            roles[last] = ColumnRole::Value;
        }
        roles
    }

    /// Whether each number has a name of its own, beside it or above it, as in a sheet of settings.
    pub fn names_each_number(&self) -> bool {
        let Some(first) = self.columns.first() else { return false };
        let is_word = |cell: &&Cell| cell.kind == CellKind::Text && !cell.text(self.text).contains(char::is_numeric);
        let words: HashSet<_> = first.cells.iter().filter(is_word).map(|cell| cell.text(self.text)).collect();
        2 * words.len() > first.cells.len() || (first.cells.len() == 1 && self.has_names())
    }

    /// Of the only column that has numbers. It is the signal, unless it is plainly the axis of one that is missing.
    fn role_alone(&self, at: usize) -> ColumnRole {
        let Column { name, unit, .. } = &self.columns[at];
        // Where the rows have one cell each, a whole header is taken for its name.
        let (own, others) = name.split_once([',', ';', '\t']).unwrap_or((name, ""));
        let is_first_of_several = !others.is_empty() || self.columns[at + 1..].iter().any(|next| !next.name.is_empty());
        match Sense::of(own, unit) {
            Sense::Time if self.trend(at) >= Trend::Rises => ColumnRole::Time,
            Sense::Duration if is_first_of_several && self.trend(at) == Trend::Even => ColumnRole::Time,
            Sense::Counter if is_first_of_several && self.trend(at) == Trend::Even => ColumnRole::Index,
            _ => ColumnRole::Value,
        }
    }

    fn role_by_kinds(&self, at: usize) -> ColumnRole {
        let census = |at: usize| Census::of(self.text, &self.columns[at].cells);
        let Census { numbers, times, texts, damaged, empty } = census(at);
        let follows_keys = || {
            let keys = &self.columns[at - 1].cells;
            let pairs = keys.iter().zip(&self.columns[at].cells);
            (texts > 1 || census(at - 1).empty > 0)
                && pairs
                    .filter(|(_, value)| value.kind != CellKind::Empty)
                    .all(|(key, _)| matches!(key.kind, CellKind::Text | CellKind::Stray))
        };
        match numbers + damaged {
            _ if numbers + times + texts + damaged == 0 => ColumnRole::Empty,
            _ if times > numbers + texts + damaged => ColumnRole::Time,
            _ if at > 0 && texts + empty > 0 && follows_keys() => ColumnRole::Label,
            _ if at == 0 && damaged > numbers && self.columns.len() > 1 => ColumnRole::Label,
            values if values >= texts => ColumnRole::Value,
            _ => ColumnRole::Label,
        }
    }

    /// `is_leading` is whether no column of values stands before it.
    fn role_by_name(&self, at: usize, is_leading: bool) -> Option<ColumnRole> {
        let column = &self.columns[at];
        let is_weak = column.name.len() == 1 && !["n", "t"].contains(&column.name.as_str());
        let least = if is_leading { Trend::Rises } else { Trend::Even };
        let is_long = column.cells.len() >= LEAST_FOR_EVENNESS;
        match column.sense() {
            _ if at == 0 && self.notes.is_series => Some(ColumnRole::Index),
            // A data frame leaves its index with no name.
            _ if at == 0 && column.name.is_empty() && self.has_names() => {
                (self.trend(at) >= Trend::Rises).then_some(ColumnRole::Index)
            }
            Sense::Time => (!is_weak || self.trend(at) >= least).then_some(ColumnRole::Time),
            Sense::Duration => (self.trend(at) >= least && (is_leading || is_long)).then_some(ColumnRole::Time),
            Sense::Counter if is_weak => {
                (self.trend(at) == Trend::Even && (is_leading || is_long) && (is_long || column.name != "x"))
                    .then_some(ColumnRole::Index)
            }
            Sense::Counter => (self.trend(at) >= Trend::Rises).then_some(ColumnRole::Index),
            Sense::Calendar => is_leading.then_some(ColumnRole::Calendar),
            Sense::Other => {
                let is_depth =
                    units::words(units::split_name(&column.name).0).iter().any(|word| DEPTHS.contains(&word.as_str()));
                (at == 0 && is_depth && is_long && self.trend(at) >= Trend::Rises).then_some(ColumnRole::Axis)
            }
        }
    }

    /// A first column that rises in equal steps is an axis, unless the table could be one complex or decimal signal.
    fn role_by_values(&self, at: usize, next: usize) -> Option<ColumnRole> {
        let texts = |at: usize| self.columns[at].cells.iter().map(|cell| cell.text(self.text));
        let varies = || texts(next).zip(texts(next).skip(1)).any(|(a, b)| a != b);
        (self.is_even(at) && varies() && !self.may_be_one_column).then_some(ColumnRole::Axis)
    }

    pub(super) fn is_even(&self, at: usize) -> bool {
        self.columns[at].cells.len() >= LEAST_FOR_EVENNESS && self.trend(at) == Trend::Even
    }

    /// Those cells of a column that are real numbers.
    pub(super) fn reals(&self, at: usize) -> impl Iterator<Item = f64> {
        let cells = &self.columns[at].cells;
        let numerals = self.numerals.refined(self.text, cells.iter().copied().take(100));
        cells.iter().filter_map(move |&cell| numerals.real(self.text, cell))
    }

    fn trend(&self, at: usize) -> Trend {
        let mut numbers = self.reals(at);
        let Some(mut last) = numbers.next() else { return Trend::Wanders };
        let (mut least, mut most) = (f64::INFINITY, 0.0f64);
        for number in numbers {
            if number < last {
                return Trend::Wanders;
            }
            (least, most, last) = (least.min(number - last), most.max(number - last), number);
        }
        match least {
            f64::INFINITY => Trend::Even,
            _ if most == 0.0 => Trend::Wanders,
            _ if most <= 1.1 * least => Trend::Even,
            _ => Trend::Rises,
        }
    }
}
