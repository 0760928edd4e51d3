//! Which columns, channels or variables hold the signal: those that `--column` names, or else the only ones that can.

use crate::error::{Change, Error, Result, counted, excerpt};
use crate::signal::provenance::{Named, Part, Reading};

/// A longer listing would scroll its start off the screen.
const MOST_LISTED: usize = 24;

pub(super) const AS_MATRIX: &str = "if this is a matrix, --matrix transforms it in two dimensions";

const REAL: &[&str] = &["re", "real"];
const IMAGINARY: &[&str] = &["im", "imag", "imaginary"];

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum ColumnRole {
    Value,
    Time,
    Index,
    /// An index or a time with no telling name, which is known by its equal steps.
    Axis,
    /// A year, a month or a day.
    Calendar,
    /// Text, or the value of a setting that stands beside the data.
    Label,
    Empty,
}

/// How the numbers of a part go on, from the most like a signal to the least.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Course {
    Wanders,
    /// As a time, an age or a counter does.
    OneWay,
    Constant,
}

impl Course {
    pub fn of(numbers: impl IntoIterator<Item = f64>) -> Self {
        let (mut last, mut rises, mut falls) = (f64::NAN, false, false);
        for number in numbers {
            (rises, falls, last) = (rises || number > last, falls || number < last, number);
            if rises && falls {
                return Self::Wanders;
            }
        }
        if rises || falls { Self::OneWay } else { Self::Constant }
    }
}

pub(super) struct Heading<'a> {
    /// Empty where it has none.
    pub name: &'a str,
    pub unit: &'a str,
    pub role: ColumnRole,
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Pick {
    pub re: usize,
    pub im: Option<usize>,
}

impl Pick {
    pub fn columns(self) -> impl Iterator<Item = usize> + Clone {
        [self.re].into_iter().chain(self.im)
    }
}

pub(super) struct Choice<'a> {
    pub part: Part,
    pub headings: Vec<Heading<'a>>,
}

impl<'a> Choice<'a> {
    /// Among parts that all hold values.
    pub fn of(part: Part, names: impl IntoIterator<Item = &'a str>) -> Self {
        Self {
            part,
            headings: names.into_iter().map(|name| Heading { name, unit: "", role: ColumnRole::Value }).collect(),
        }
    }

    /// `first_values` shows a part to someone who has to choose, and its `course` says whether to suggest it.
    pub fn pick(
        &self,
        request: Option<&str>,
        first_values: impl Fn(usize) -> Vec<String>,
        course: impl Fn(usize) -> Course,
    ) -> Result<Pick> {
        let picked = match request {
            Some(request) => self.requested(request),
            None => self.plain(),
        };
        picked.ok_or_else(|| self.question(request, first_values, course))
    }

    pub fn reading(&self, pick: Pick) -> Reading {
        let named = |at: usize| Named { number: at + 1, name: self.headings[at].name.to_owned() };
        let picked = pick.columns().map(named).filter(|named| self.headings.len() > 1 || !named.name.is_empty());
        Reading { part: self.part, picked: picked.collect(), ..Reading::default() }
    }

    /// What to give `--column` for this pick.
    pub fn request_for(&self, pick: Pick) -> String {
        let word = |at: usize| {
            let name = self.headings[at].name;
            let is_handy = name.starts_with(char::is_alphabetic)
                && name.len() <= 40
                && name.chars().all(|c| c.is_alphanumeric() || " _-./()[]".contains(c));
            if is_handy && self.find(name) == Some(at) { name.to_owned() } else { (at + 1).to_string() }
        };
        pick.columns().map(word).collect::<Vec<_>>().join(",")
    }

    fn requested(&self, request: &str) -> Option<Pick> {
        if let Some(re) = self.find(request) {
            return Some(Pick { re, im: None });
        }
        let (re, im) = request.split_once(',')?;
        Some(Pick { re: self.find(re)?, im: Some(self.find(im)?) })
    }

    /// A number counts the columns, even where they have numbers for names.
    fn find(&self, wanted: &str) -> Option<usize> {
        let wanted = Some(wanted.trim()).filter(|wanted| !wanted.is_empty())?;
        let by_number = wanted.parse::<usize>().ok().and_then(|number| number.checked_sub(1));
        let is_alike = |name: &str| name.trim().to_lowercase() == wanted.to_lowercase();
        (by_number.filter(|&at| at < self.headings.len()))
            .or_else(|| self.only(|heading| heading.name == wanted))
            .or_else(|| self.only(|heading| is_alike(heading.name)))
            .or_else(|| self.only(|heading| heading.name.split(['(', '[']).next().is_some_and(is_alike)))
            .or_else(|| self.only(|heading| is_alike(heading.unit)))
    }

    fn only(&self, wanted: impl Fn(&Heading<'_>) -> bool) -> Option<usize> {
        let mut matches = (0..self.headings.len()).filter(|&at| wanted(&self.headings[at]));
        matches.next().filter(|_| matches.next().is_none())
    }

    fn values(&self) -> impl Iterator<Item = usize> {
        (0..self.headings.len()).filter(|&at| self.headings[at].role == ColumnRole::Value)
    }

    /// The real and the imaginary part, by their names.
    fn parts(&self) -> Option<Pick> {
        let named = |words: &[&str]| self.only(|heading| has_word(heading.name, words));
        let (re, im) = named(REAL).zip(named(IMAGINARY)).or_else(|| named(&["i"]).zip(named(&["q"])))?;
        (re != im).then_some(Pick { re, im: Some(im) })
    }

    fn plain(&self) -> Option<Pick> {
        if let Some(pick) = self.parts() {
            return self.values().all(|at| pick.columns().any(|part| part == at)).then_some(pick);
        }
        let re = self.only(|heading| heading.role == ColumnRole::Value)?;
        (self.headings.len() == 1 || !has_word(self.headings[re].name, IMAGINARY)).then_some(Pick { re, im: None })
    }

    fn question(
        &self,
        request: Option<&str>,
        first_values: impl Fn(usize) -> Vec<String>,
        course: impl Fn(usize) -> Course,
    ) -> Error {
        let noun = self.part.noun();
        let varies = |at: usize| first_values(at).windows(2).any(|pair| pair[0] != pair[1]);
        let counts = |at: usize| {
            let numbers: Vec<i64> = first_values(at).iter().map_while(|value| value.parse().ok()).collect();
            numbers.len() > 2 && numbers.windows(2).all(|pair| pair[1].checked_sub(pair[0]) == Some(1))
        };
        let likely = self.values().take(MOST_LISTED).min_by_key(|&at| (course(at), !varies(at), counts(at)));
        let error = Error::new(match request {
            Some(request) => format!("--column {} does not name one {noun} or a pair of them", excerpt(request)),
            None if likely.is_none() => format!("no {noun} holds samples"),
            None => format!("it is not plain which {noun} is the signal"),
        });
        let error = if request.is_some() { error.about("column") } else { error }.note(self.listing(&first_values));
        let by = if self.part == Part::Row { "name" } else { "name or number" };
        match self.parts().or(likely.map(|re| Pick { re, im: None })) {
            Some(pick) => error
                .help(format!("pick one with --column, by its {by}; --column RE,IM picks a real and an imaginary part"))
                .remedy(Change::Set("column", self.request_for(pick))),
            None => error.help("save the samples as plain numbers, or pick one of these with --column"),
        }
    }

    fn listing(&self, first_values: impl Fn(usize) -> Vec<String>) -> String {
        let is_worth_listing = |heading: &Heading<'_>| heading.role != ColumnRole::Empty || !heading.name.is_empty();
        let shown = (0..self.headings.len()).filter(|&at| is_worth_listing(&self.headings[at]));
        let rows: Vec<_> = shown.clone().take(MOST_LISTED).map(|at| (at, excerpt(self.headings[at].name))).collect();
        let width = rows.iter().map(|(_, name)| name.chars().count()).max().unwrap_or(0);
        let mut text = format!("the {}s, with their first values:", self.part.noun());
        for (at, name) in &rows {
            let role = match self.headings[*at].role {
                ColumnRole::Time | ColumnRole::Calendar => "  (time)",
                ColumnRole::Index | ColumnRole::Axis => "  (index)",
                ColumnRole::Empty => "  (empty)",
                _ => "",
            };
            let number = if self.part == Part::Row { String::new() } else { format!("{:>2}  ", at + 1) };
            let gap = if width > 0 { "  " } else { "" };
            text += &format!("\n{number}{name:width$}{gap}{}{role}", first_values(*at).join("  "));
        }
        match shown.count() - rows.len() {
            0 => text,
            more => format!("{text}\nand {}", counted(more, &format!("more {}", self.part.noun()))),
        }
    }
}

pub(super) fn channel_names(count: usize) -> impl Iterator<Item = &'static str> {
    (0..count).map(move |at| if count == 2 { ["left", "right"][at] } else { "" })
}

/// Whether a name is that of a real or an imaginary part.
pub(super) fn names_part(name: &str) -> bool {
    has_word(name, REAL) || has_word(name, IMAGINARY)
}

pub(super) fn unequal_parts(real: usize, imaginary: usize) -> Error {
    Error::new(format!("there are {real} real parts, but {imaginary} imaginary parts"))
        .help("give both for every sample")
}

pub(super) fn none_to_pick() -> Error {
    Error::new("--column picks from a table or a recording, but this signal is a plain list")
        .about("column")
        .help("drop --column")
        .remedy(Change::Remove("column"))
}

fn has_word(name: &str, wanted: &[&str]) -> bool {
    name.split(|c: char| !c.is_alphanumeric()).any(|word| wanted.iter().any(|wanted| word.eq_ignore_ascii_case(wanted)))
}
