//! What some words are, if they are not those of the model that was asked for. Each other model is run, bit for bit.

use super::account::{Account, Accounts};
use super::cause::Cause;
use super::entries::Entries;
use super::finding::Finding;
use crate::engine::fixed;
use crate::number::{Number, Word, magnitude, peak, words};
use crate::options::{Algorithm, Choices, Direction, Library, Method, Model, Overflow, Round, Scaling, Textbook};
use crate::parallel;
use crate::schedule::Order;
use crate::trace::{FixedWork, Plan, Trace};

/// No library that has a limit takes more points.
const MOST_SEARCHED: usize = 8_192;
/// The most bits that a scale is taken to be off by.
const MOST_SHIFT: u32 = 16;
/// With fewer sizes among its numbers, an answer may be a library's by chance.
const FEWEST_SIZES: usize = 4;

/// A model, and how it is run.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Source {
    pub model: Model,
    pub algorithm: Algorithm,
}

/// The particulars of a cause that leaves the words of some model in another form.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Disguise {
    Named,
    /// Which of the two lists have each complex value as two real ones.
    Interleaved {
        input: bool,
        output: bool,
    },
    Rescaled(Rescaling),
}

/// What an answer is a multiple of the words by.
#[derive(Debug, Clone, Copy, PartialEq, serde::Serialize)]
pub(crate) struct Rescaling {
    pub factor: u64,
    pub is_too_large: bool,
    /// Whether it is so to the bit, and not only to within rounding.
    pub is_exact: bool,
}

/// One run of a model on the signal.
#[derive(Clone, Copy)]
struct Trial {
    source: Source,
    direction: Direction,
    reorders: bool,
    /// Whether each two real inputs are one complex one.
    pairs_input: bool,
}

/// A way to get the answer: its causes apart from the model, and what they cost.
#[derive(Clone)]
struct Match {
    trial: Trial,
    findings: Vec<(Cause, Disguise)>,
    cost: f64,
}

pub(super) fn add_accounts(work: &FixedWork, answer: &Entries, accounts: &mut Accounts) {
    let own = Source { model: work.model, algorithm: work.plan.method.algorithm };
    let input = words(&work.input);
    let given: Vec<_> = (0..answer.len()).map(|at| answer.get(at).and_then(Number::word)).collect();
    if input.len() > MOST_SEARCHED || answer.values().next().is_none() {
        return;
    }
    let search = |trial: Trial| trial.matches(work.plan.method.direction, &input, &given);
    let mut matches: Vec<_> = parallel::map(trials(own, &input), search).into_iter().flatten().collect();
    let cost = |found: &Match| found.cost + own.distance(found.trial.source);
    matches.sort_by(|a, b| cost(a).total_cmp(&cost(b)));
    let account = |found: &Match| {
        let cause = own.cause_for(found.trial.source);
        // Several libraries may give the very same words.
        let is_alike = |other: &&Match| other.findings == found.findings && own.cause_for(other.trial.source) == cause;
        let mut sources: Vec<_> = matches.iter().filter(is_alike).map(|other| other.trial.source).collect();
        sources.dedup();
        let findings = cause.map(|cause| (cause, Finding::Sources(sources))).into_iter();
        Account::new(
            findings.chain(found.findings.iter().map(|(cause, it)| (*cause, Finding::Disguise(*it)))).collect(),
            cost(found),
        )
    };
    accounts.add(matches.iter().take(8).map(account).filter(|account| !account.findings.is_empty()));
    if matches.is_empty() {
        let rough = rough_rescaling(work, answer);
        accounts
            .add(rough.map(|rescaling| {
                Account::of(Cause::WrongScale, Finding::Disguise(Disguise::Rescaled(rescaling)), 0.0)
            }));
    }
}

/// For work in floating point: the libraries whose words the answer is, unless any division would give those too.
pub(super) fn find_library(trace: &Trace, answer: &Entries, has_other_cause: bool) -> Option<Account> {
    let (size, method) = (trace.size(), trace.spec.method);
    let is_whole = !answer.has_blanks() && answer.parts().all(|part| part.fract() == 0.0);
    let sizes: std::collections::BTreeSet<_> = answer.parts().map(|part| part.abs() as u64).collect();
    let quotient = |z: &Number| z.value() / trace.work.plan().scale() / size as f64;
    let is_quotient = answer.filled().all(|(at, own)| {
        let off = trace.output().get(at).map(|right| own.value() - quotient(right));
        off.is_some_and(|off| off.re.abs().max(off.im.abs()) <= 0.5 + 1e-6)
    });
    if size > MOST_SEARCHED || !is_whole || sizes.len() < FEWEST_SIZES || (is_quotient && has_other_cause) {
        return None;
    }
    let values: Vec<_> = trace.input().iter().map(Number::float).collect();
    let are_words = fixed::are_words(&values, &trace.signal.provenance);
    let given: Vec<_> = answer.values().map(|z| Word::new(z.re() as i64, z.im() as i64)).collect();
    let gives_answer = |source: &Source| {
        let input = fixed::to_words(&values, are_words, source.model).ok()?;
        let input = if source.model.is_real() && method.is_inverse() { &input[..=size / 2] } else { &input };
        let trial = Trial { source: *source, direction: method.direction, reorders: true, pairs_input: false };
        trial.outputs(input).into_iter().find(|output| *output == given)
    };
    let sources: Vec<_> = libraries().filter(|source| gives_answer(source).is_some()).collect();
    (!sources.is_empty()).then(|| Account::of(Cause::FixedPoint, Finding::Sources(sources), 0.0))
}

fn libraries() -> impl Iterator<Item = Source> {
    Library::ALL.iter().map(|&library| Source { model: Model::Library(library), algorithm: library.algorithm() })
}

fn trials(own: Source, input: &[Word]) -> Vec<Trial> {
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

    fn cause_for(self, other: Self) -> Option<Cause> {
        let cause = if other.model.library().is_some() { Cause::OtherLibrary } else { Cause::OtherSettings };
        (other != self).then_some(cause)
    }

    /// What it costs to take the `other` in its place.
    fn distance(self, other: Self) -> f64 {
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
    fn method(self) -> Method {
        Method::in_fixed_point(self.source.model, self.source.algorithm, self.direction)
    }

    /// Its output, and for a real signal that with the upper bins too.
    fn outputs(self, input: &[Word]) -> Vec<Vec<Word>> {
        let paired = || input.chunks(2).map(|pair| Word::new(pair[0].re, pair[1].re)).collect();
        let input: Vec<_> = if self.pairs_input { paired() } else { input.to_vec() };
        let output = fixed::output(self.source.model, self.method(), &input, self.reorders);
        let is_half = self.source.model.is_real() && self.direction == Direction::Forward;
        let whole = output.as_deref().filter(|_| is_half).map(|half| with_upper_bins(half, self.source.model));
        output.into_iter().chain(whole).collect()
    }

    /// `asked` is the direction that it should have had.
    fn matches(self, asked: Direction, input: &[Word], given: &[Option<Word>]) -> Vec<Match> {
        let scrambles_input = || Plan::new(4, self.method()).schedule().output == Order::Natural;
        let mut base = Match { trial: self, findings: Vec::new(), cost: 0.0 };
        if self.direction != asked {
            base = base.and(Cause::WrongSign, Disguise::Named, 2.0);
        }
        if !self.reorders {
            let cause = if scrambles_input() { Cause::InputNotReordered } else { Cause::BitReversedOutput };
            base = base.and(cause, Disguise::Named, 2.0);
        }
        let mut found = Vec::new();
        for (output, reading) in
            self.outputs(input).iter().flat_map(|it| base.readings(given).map(move |own| (it, own)))
        {
            let (reading, given) = reading;
            let size = Some(given.len()).filter(|&size| size == output.len());
            let reversed = size.filter(|size| size.is_power_of_two() && self.reorders).map(|size| {
                let reading = reading.and(Cause::BitReversedOutput, Disguise::Named, 2.0);
                (reading, Order::BitReversed(size.ilog2()).arrange(output))
            });
            let orders = size.map(|_| (reading, output.clone())).into_iter().chain(reversed);
            found.extend(orders.filter_map(|(reading, output)| reading.scaled_to(&output, &given)));
        }
        found
    }
}

impl Match {
    fn and(&self, cause: Cause, finding: Disguise, cost: f64) -> Self {
        let findings = self.findings.iter().copied().chain([(cause, finding)]).collect();
        Self { trial: self.trial, findings, cost: self.cost + cost }
    }

    /// The complex words that the `given` ones may stand for.
    fn readings(&self, given: &[Option<Word>]) -> impl Iterator<Item = (Self, Vec<Option<Word>>)> + use<> {
        let parts = || given.iter().flatten().flat_map(|word| [word.re, word.im]);
        let mut signs = vec![(self.clone(), given.to_vec())];
        // C widens a short word before it prints it.
        for one in [self.trial.source.model.one(), 1 << 31] {
            if parts().all(|part| (0..2 * one).contains(&part)) && parts().any(|part| part >= one) {
                let signed = |word: Word| fitted(word, one, Overflow::Wrap);
                signs.push((
                    self.and(Cause::Unsigned, Disguise::Named, 1.0),
                    given.iter().map(|it| it.map(signed)).collect(),
                ));
                break;
            }
        }
        let (pairs_input, is_flat) = (self.trial.pairs_input, given.iter().flatten().all(|word| word.im == 0));
        signs.into_iter().flat_map(move |(reading, given)| {
            let interleaved = |output: bool| {
                let cost = 1.0 + f64::from(pairs_input);
                reading.and(Cause::Interleaved, Disguise::Interleaved { input: pairs_input, output }, cost)
            };
            let pair = |pair: &[Option<Word>]| Some(Word::new(pair[0]?.re, pair[1]?.re));
            let paired = (is_flat && given.len().is_multiple_of(2))
                .then(|| (interleaved(true), given.chunks(2).map(pair).collect()));
            [(if pairs_input { interleaved(false) } else { reading }, given)].into_iter().chain(paired)
        })
    }

    /// If the `given` words are those of the `output`, or those on another scale.
    fn scaled_to(self, output: &[Word], given: &[Option<Word>]) -> Option<Self> {
        let pairs = || output.iter().zip(given).filter_map(|(own, given)| Some((*own, (*given)?)));
        let is_met = |change: &dyn Fn(Word) -> Word| pairs().all(|(own, given)| change(own) == given);
        let is_telling = || pairs().any(|(_, given)| given.re.abs().max(given.im.abs()) > 1);
        if is_met(&|word| word) {
            // A few zeros are what too many ways give.
            return (is_telling() || self.findings.is_empty()).then_some(self);
        }
        let (one, each) =
            (self.trial.source.model.one(), |word: Word, f: &dyn Fn(i64) -> i64| Word::new(f(word.re), f(word.im)));
        let factors = (1..=MOST_SHIFT).map(|bits| 1 << bits).chain([output.len() as i64]).filter(|_| is_telling());
        let rescaling = factors.into_iter().find_map(|factor| {
            let is_larger = is_met(&|word| word * factor)
                || Overflow::ALL.iter().any(|&overflow| is_met(&|word| fitted(word * factor, one, overflow)));
            let is_smaller =
                || is_met(&|word| word / factor) || is_met(&|word| each(word, &|part| part.div_euclid(factor)));
            (is_larger || is_smaller()).then_some(Rescaling {
                factor: factor as u64,
                is_too_large: is_larger,
                is_exact: true,
            })
        })?;
        Some(self.and(Cause::WrongScale, Disguise::Rescaled(rescaling), 2.0))
    }
}

fn fitted(word: Word, one: i64, overflow: Overflow) -> Word {
    let [re, im] = [word.re, word.im].map(|part| overflow.fit(part.into(), one.into()) as i64);
    Word::new(re, im)
}

/// A real signal's whole spectrum, from its bins 0 to N/2.
pub(super) fn with_upper_bins(half: &[Word], model: Model) -> Vec<Word> {
    let upper = half[1..half.len() - 1].iter().rev().map(|word| fitted(word.conj(), model.one(), Overflow::Wrap));
    half.iter().copied().chain(upper).collect()
}

/// The scale on which the answer is the right transform, though with other rounding.
fn rough_rescaling(work: &FixedWork, answer: &Entries) -> Option<Rescaling> {
    let slack = 2.0 + f64::from(work.plan.size.ilog2());
    let fits = |rescaling: &Rescaling| {
        let factor = rescaling.factor as f64;
        let factor = if rescaling.is_too_large { factor } else { factor.recip() };
        let allowed = slack * factor.max(1.0);
        factor * peak(&work.ideal) >= 16.0 * allowed
            && answer.filled().all(|(at, own)| magnitude(own.value() - factor * work.ideal[at].value()) <= allowed)
    };
    let factors = [work.plan.size as u64].into_iter().chain((1..=MOST_SHIFT).map(|bits| 1 << bits));
    let both = |factor| [true, false].map(|is_too_large| Rescaling { factor, is_too_large, is_exact: false });
    factors.filter(|&factor| factor > 1 && answer.len() == work.output.len()).flat_map(both).find(fits)
}
