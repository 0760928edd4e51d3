//! The models of fixed point that a dump of words may come from, and the ways to run them.

use super::cause::Cause;
use crate::engine::fixed;
use crate::number::{Word, paired};
use crate::options::{Algorithm, Choices, Direction, Library, Method, Model, Overflow, Round, Scaling, Textbook};

/// A model, and how it is run.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Source {
    pub model: Model,
    pub algorithm: Algorithm,
}

/// One run of a model on the signal.
#[derive(Clone, Copy)]
pub(super) struct Trial {
    pub source: Source,
    pub direction: Direction,
    pub reorders: bool,
    /// Whether each two real inputs are one complex one.
    pub pairs_input: bool,
}

pub(super) fn libraries() -> impl Iterator<Item = Source> {
    Library::ALL.iter().map(|&library| Source { model: Model::Library(library), algorithm: library.algorithm() })
}

pub(super) fn trials(own: Source, input: &[Word]) -> Vec<Trial> {
    let (mut sources, fraction): (Vec<_>, _) = (libraries().collect(), own.model.bits() as u8 - 1);
    for algorithm in [Algorithm::Dit, Algorithm::Dif] {
        for (&scaling, &rounding) in Scaling::ALL.iter().flat_map(|it| Round::ALL.iter().map(move |own| (it, own))) {
            let model = |&overflow| Model::Textbook(Textbook { fraction, scaling, rounding, overflow });
            sources.extend(Overflow::ALL.iter().map(model).map(|model| Source { model, algorithm }));
        }
    }
    let can_pair = input.len().is_multiple_of(2) && input.len() > 2 && input.iter().all(|word| word.im == 0);
    let ways = |source: Source| {
        let way = move |bits: u8| Trial {
            source,
            direction: if bits & 1 == 0 { Direction::Forward } else { Direction::Inverse },
            reorders: bits & 2 == 0,
            pairs_input: bits & 4 > 0,
        };
        (0..if can_pair { 8 } else { 4 }).map(way)
    };
    sources.into_iter().flat_map(ways).collect()
}

impl Source {
    /// What follows `--fixed` to ask for it.
    pub fn flags(self) -> String {
        let Model::Textbook(Textbook { scaling, rounding, overflow, .. }) = self.model else {
            return self.model.fixed().to_string();
        };
        fn unless_usual<T: Choices + Default + PartialEq>(key: &str, value: T) -> String {
            if value == T::default() { String::new() } else { format!(" --{key} {}", value.name()) }
        }
        let (method, scale) = (unless_usual("algorithm", self.algorithm), unless_usual("scale", scaling));
        let (round, overflow) = (unless_usual("round", rounding), unless_usual("overflow", overflow));
        format!("{}{method}{scale}{round}{overflow}", self.model.fixed())
    }

    pub(super) fn cause_for(self, other: Self) -> Option<Cause> {
        let cause = if other.model.library().is_some() { Cause::OtherLibrary } else { Cause::OtherSettings };
        (other != self).then_some(cause)
    }

    /// What it costs to take the `other` in its place.
    pub(super) fn distance(self, other: Self) -> f64 {
        match (self.model, other.model) {
            _ if self == other => 0.0,
            (Model::Textbook(a), Model::Textbook(b)) => {
                let alike = [a.scaling == b.scaling, a.rounding == b.rounding, a.overflow == b.overflow];
                let changes = alike.into_iter().chain([self.algorithm == other.algorithm]).filter(|is_alike| !is_alike);
                2.0 + changes.count() as f64
            }
            (Model::Library(a), Model::Library(b)) => 3.0 + 0.1 * f64::from(a.maker() != b.maker()),
            _ => 7.0,
        }
    }
}

impl Trial {
    pub fn plain(source: Source, direction: Direction) -> Self {
        Self { source, direction, reorders: true, pairs_input: false }
    }

    pub fn method(self) -> Method {
        Method::in_fixed_point(self.source.model, self.source.algorithm, self.direction)
    }

    /// Its output, and for a real signal that with the upper bins too.
    pub fn outputs(self, input: &[Word]) -> Vec<Vec<Word>> {
        let input = if self.pairs_input { paired(input) } else { input.to_vec() };
        let output = fixed::output(self.source.model, self.method(), &input, self.reorders);
        let is_half = self.source.model.is_real() && self.direction == Direction::Forward;
        let whole = output.as_deref().filter(|_| is_half).map(|half| with_upper_bins(half, self.source.model));
        output.into_iter().chain(whole).collect()
    }
}

pub(super) fn fitted(word: Word, one: i64, overflow: Overflow) -> Word {
    let [re, im] = [word.re, word.im].map(|part| overflow.fit(part.into(), one.into()) as i64);
    Word::new(re, im)
}

/// A real signal's whole spectrum, from its bins 0 to N/2.
pub(super) fn with_upper_bins(half: &[Word], model: Model) -> Vec<Word> {
    let upper = half[1..half.len() - 1].iter().rev().map(|word| fitted(word.conj(), model.one(), Overflow::Wrap));
    half.iter().copied().chain(upper).collect()
}
