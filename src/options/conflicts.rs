//! The options that do not go together, in one table.

use super::{Algorithm, Choices, Fixed, Model, Norm, Scheme, Sign, Transform, Window};
use crate::error::{Change, Error, Result};
use crate::limits;

/// An option, when it differs from its default.
#[derive(Clone, Copy)]
struct Flag {
    key: &'static str,
    is_set: fn(&Transform) -> bool,
}

const fn flag(key: &'static str, is_set: fn(&Transform) -> bool) -> Flag {
    Flag { key, is_set }
}

const ALGORITHM: Flag = flag("algorithm", |asked| asked.algorithm != Algorithm::Dit);
const BIN: Flag = flag("bin", |asked| !asked.bin.is_empty());
const BLOCK: Flag = flag("block", |asked| asked.block.is_some());
const BLUESTEIN: Flag = flag("algorithm", |asked| asked.algorithm == Algorithm::Bluestein);
const CIRCULAR: Flag = flag("circular", |asked| asked.circular);
const COMPLETE: Flag = flag("complete", |asked| asked.complete);
const CONVOLVE: Flag = flag("convolve", |asked| asked.convolve.is_some());
const CORRELATE: Flag = flag("correlate", |asked| asked.correlate.is_some());
const EXACT: Flag = flag("exact", |asked| asked.exact);
const FIXED: Flag = flag("fixed", |asked| asked.fixed.is_some());
const HALF_SPECTRUM: Flag = flag("half-spectrum", |asked| asked.half_spectrum);
const INVERSE: Flag = flag("inverse", |asked| asked.inverse);
const MATRIX: Flag = flag("matrix", |asked| asked.matrix);
/// A scheme's own modulus and root may be repeated beside it.
const MODULUS: Flag = flag("modulus", |asked| differs(asked.modulus, asked.scheme.map(Scheme::modulus)));
const ROOT: Flag = flag("root", |asked| differs(asked.root, asked.scheme.map(Scheme::root)));
const ANY_MODULUS: Flag = flag("modulus", |asked| asked.modulus.is_some() || asked.scheme.is_some());
const NEGACYCLIC: Flag = flag("negacyclic", |asked| asked.negacyclic);
const NORM: Flag = flag("norm", |asked| asked.norm != Norm::Backward);
const OVERLAP: Flag = flag("overlap", |asked| asked.overlap.is_some());
const PAD: Flag = flag("pad", |asked| asked.pad);
const PAIR: Flag = flag("pair", |asked| asked.pair.is_some());
const PROPERTY: Flag = flag("property", |asked| asked.property.is_some());
const REMOVE_MEAN: Flag = flag("remove-mean", |asked| asked.remove_mean);
const SCHEME: Flag = flag("scheme", |asked| asked.scheme.is_some());
const SIGN: Flag = flag("sign", |asked| asked.sign != Sign::Negative);
const SIZE: Flag = flag("size", |asked| asked.size.is_some());
const SYMMETRIC_WINDOW: Flag = flag("symmetric-window", |asked| asked.symmetric_window);
const WINDOW: Flag = flag("window", |asked| asked.window != Window::None);

const CIRCLES: Flag = flag("algorithm", |asked| asked.algorithm == Algorithm::Circles);
const GOERTZEL: Flag = flag("algorithm", |asked| asked.algorithm == Algorithm::Goertzel);
const REAL: Flag = flag("algorithm", |asked| asked.algorithm == Algorithm::Real);
const SPLIT_RADIX: Flag = flag("algorithm", |asked| asked.algorithm == Algorithm::SplitRadix);
/// A method that gives one output without the others.
const BIN_BY_BIN: Flag =
    flag("algorithm", |asked| matches!(asked.algorithm, Algorithm::Direct | Algorithm::Matrix | Algorithm::Goertzel));
const SLIDES: Flag = flag("convolve", |asked| asked.convolve.is_some() || asked.correlate.is_some());
const SLIDES_BY_HAND: Flag = flag("algorithm", |asked| (SLIDES.is_set)(asked) && asked.algorithm.is_by_definition());
const WRAPS: Flag = flag("circular", |asked| asked.circular || asked.overlap.is_some());
const FROM_HALF: Flag = flag("half-spectrum", |asked| asked.half_spectrum && asked.inverse);

const LIBRARY: Flag = flag("fixed", |asked| matches!(asked.fixed, Some(Fixed::Library(_))));
const WITHOUT_INVERSE: Flag = flag("fixed", |asked| Model::of(asked).is_some_and(|model| !model.has_inverse()));
const ALL_BINS: Flag = flag("fixed", |asked| Model::of(asked).is_some_and(|model| !model.is_real()));
const NOT_RADIX_TWO: Flag = flag("algorithm", |asked| !matches!(asked.algorithm, Algorithm::Dit | Algorithm::Dif));
const SCALE: Flag = flag("scale", |asked| asked.scale.is_some());
const ROUND: Flag = flag("round", |asked| asked.round.is_some());
const OVERFLOW: Flag = flag("overflow", |asked| asked.overflow.is_some());
const NAME_THE_WORD: &str = "name the word, as in --fixed q15";

/// What only a list of real or complex numbers has.
const OF_COMPLEX_SIGNALS: &[Flag] = &[CORRELATE, PAIR, HALF_SPECTRUM, COMPLETE, PROPERTY, REAL, GOERTZEL, CIRCLES, BIN];
/// What is more than the transform of one signal.
const OTHER_WORK: &[Flag] = &[CONVOLVE, CORRELATE, PAIR, COMPLETE, PROPERTY];
const UNPREPARED: &[Flag] = &[INVERSE, CONVOLVE, CORRELATE, PAIR, COMPLETE, PROPERTY];
const ONE_RESULT: &str = "each asks for another result, so keep one of them";

fn differs(given: Option<u64>, fixed: Option<u64>) -> bool {
    given.is_some() && given != fixed
}

enum Rule {
    /// The first means nothing without the second. The text says how to give that.
    Needs(Flag, Flag, &'static str),
    /// The same, where this change gives it.
    Implies(Flag, Flag, &'static str, fn() -> Change),
    /// The first leaves no room for any of the others, for this reason. Dropping the other mends it.
    Overrules(Flag, &'static [Flag], &'static str),
    /// The same, where it is the first that has to go.
    YieldsTo(Flag, &'static [Flag], &'static str),
    /// Only the user knows which of them was meant. The text is the advice.
    Excludes(Flag, &'static [Flag], &'static str),
}

/// The first rule that is broken is reported.
const RULES: &[Rule] = {
    use Rule::{Excludes, Implies, Needs, Overrules, YieldsTo};
    &[
        Needs(OVERLAP, CONVOLVE, "give the filter, as in --convolve \"1 1 1\""),
        Needs(BLOCK, OVERLAP, "add --overlap add, or --overlap save"),
        Needs(ROOT, ANY_MODULUS, "give the prime, as in --modulus 17"),
        Needs(NEGACYCLIC, ANY_MODULUS, "give a prime, as in --modulus 17"),
        Needs(SCALE, FIXED, NAME_THE_WORD),
        Needs(ROUND, FIXED, NAME_THE_WORD),
        Needs(OVERFLOW, FIXED, NAME_THE_WORD),
        Excludes(FIXED, &[MODULUS, SCHEME, EXACT], "each says what a number is, so keep one of them"),
        YieldsTo(FIXED, OTHER_WORK, "fftwalk works only one transform in fixed point"),
        YieldsTo(FIXED, &[MATRIX, BIN], "fftwalk works only the whole FFT of one signal in fixed point"),
        Overrules(ALL_BINS, &[HALF_SPECTRUM], "only a library's real transform, such as kiss-rfft-16, gives that"),
        Overrules(LIBRARY, &[ALGORITHM, SCALE, ROUND, OVERFLOW, NORM, SIGN], "the library fixes that"),
        Overrules(WITHOUT_INVERSE, &[INVERSE], "this library has only the forward transform"),
        Overrules(FIXED, &[NOT_RADIX_TWO], "the textbook's model goes by dit or dif"),
        Overrules(FIXED, &[NORM], "--scale says what is divided here"),
        Overrules(FIXED, &[SIGN], "--inverse has the other sign here"),
        Overrules(FIXED, &[WINDOW, REMOVE_MEAN], "the input here is the words as the FFT finds them"),
        Overrules(OVERLAP, &[CIRCULAR], "the blocks make a linear convolution"),
        Overrules(OVERLAP, &[PAD], "--block sets the length of the transforms"),
        Overrules(OVERLAP, &[MATRIX, MODULUS, SCHEME], "fftwalk cuts only real and complex signals into blocks"),
        Overrules(MATRIX, &[CONVOLVE, MODULUS, SCHEME], "fftwalk takes only the DFT of a matrix"),
        Overrules(MATRIX, &[SIZE, PAD], "a matrix has two lengths of its own"),
        Overrules(MATRIX, &[WINDOW, REMOVE_MEAN], "that prepares a signal of one dimension"),
        Overrules(SCHEME, &[MODULUS, ROOT, ALGORITHM, CIRCULAR, NORM, SIGN], "the standard fixes that"),
        Overrules(SCHEME, &[WINDOW, REMOVE_MEAN], "that has no meaning for remainders"),
        Overrules(MODULUS, &[WINDOW, REMOVE_MEAN], "that has no meaning for remainders"),
        Overrules(MODULUS, &[NORM], "here only the inverse is scaled"),
        Overrules(MODULUS, &[SIGN], "--root chooses the direction here"),
        Overrules(MODULUS, &[BLUESTEIN], "the chirp needs roots of unity of other orders"),
        Overrules(NEGACYCLIC, &[CIRCULAR], "a product wraps round with a minus or with a plus"),
        Overrules(MATRIX, OF_COMPLEX_SIGNALS, "that is for a signal of one dimension"),
        Overrules(SCHEME, OF_COMPLEX_SIGNALS, "that is only for real and complex signals"),
        Overrules(MODULUS, OF_COMPLEX_SIGNALS, "that is only for real and complex signals"),
        Overrules(MODULUS, &[SPLIT_RADIX], "fftwalk has that method only for real and complex signals"),
        Overrules(MODULUS, &[SLIDES_BY_HAND], "fftwalk multiplies polynomials only by the NTT"),
        Excludes(CONVOLVE, &[CORRELATE, PAIR, COMPLETE, PROPERTY, HALF_SPECTRUM, BIN], ONE_RESULT),
        Excludes(CORRELATE, &[PAIR, COMPLETE, PROPERTY, HALF_SPECTRUM, BIN], ONE_RESULT),
        Excludes(PAIR, &[COMPLETE, PROPERTY, HALF_SPECTRUM, BIN], ONE_RESULT),
        Excludes(HALF_SPECTRUM, &[COMPLETE, PROPERTY, BIN], ONE_RESULT),
        Excludes(BIN, &[COMPLETE, PROPERTY], ONE_RESULT),
        YieldsTo(REAL, OTHER_WORK, "that method is for the transform of one signal"),
        YieldsTo(GOERTZEL, OTHER_WORK, "that method is for the transform of one signal"),
        YieldsTo(GOERTZEL, &[FROM_HALF], "that method needs the whole spectrum"),
        Needs(CIRCLES, SLIDES, "give the second signal: --convolve \"1 1 0 0\" --circular"),
        Implies(CIRCLES, WRAPS, "what goes round a circle wraps, so add --circular", || Change::Enable("circular")),
        Implies(BIN, BIN_BY_BIN, "an FFT gives all its outputs at once, so choose direct or goertzel", || {
            Change::Set("algorithm", Algorithm::Direct.name().into())
        }),
        Overrules(SLIDES_BY_HAND, &[SIGN], "this method has no twiddle factors"),
        YieldsTo(PAD, &[COMPLETE, FROM_HALF], "--size gives the length of the whole spectrum"),
        Excludes(CORRELATE, &[INVERSE, NORM], "a correlation has one direction and one scale, so drop that"),
        Excludes(PAD, &[SIZE], "each sets the length, so keep one of them"),
        Excludes(CONVOLVE, &[INVERSE], "a convolution has its own inverse step, so drop --inverse"),
        Excludes(CONVOLVE, &[NORM], "a convolution has one right scale, so drop --norm"),
        YieldsTo(EXACT, &[BLUESTEIN], "the method mixes roots of unity of two lengths, which have no short exact form"),
        Needs(SYMMETRIC_WINDOW, WINDOW, "name the window, as in --window hann"),
        Excludes(WINDOW, UNPREPARED, "--window prepares a signal for its spectrum, so drop it here"),
        Excludes(REMOVE_MEAN, UNPREPARED, "--remove-mean prepares a signal for its spectrum, so drop it here"),
        Needs(CIRCULAR, SLIDES, "give the second signal: --convolve \"1 1 0 0\""),
    ]
};

pub(super) fn check(asked: &Transform) -> Result<()> {
    asked.fixed.map(Fixed::check).transpose()?;
    let out_of_range = |key: &'static str, value: Option<usize>, hint: String| {
        let value = value.filter(|value| !(1..=limits::SAMPLES).contains(value))?;
        Some(Error::new(format!("--{key} {value} is out of range")).about(key).help(hint))
    };
    let broken = (RULES.iter().find_map(|rule| rule.broken_by(asked)))
        .or_else(|| out_of_range("block", asked.block, format!("choose 1 to {} new samples a block", limits::SAMPLES)))
        .or_else(|| out_of_range("size", asked.size, format!("choose a size from 1 to {}", limits::SAMPLES)));
    broken.map_or(Ok(()), Err)
}

impl Rule {
    fn broken_by(&self, asked: &Transform) -> Option<Error> {
        let is_set = |flag: &Flag| (flag.is_set)(asked);
        let name = |Flag { key, .. }: Flag| match asked.fixed {
            _ if key == ALGORITHM.key => format!("--{key} {}", asked.algorithm.name()),
            Some(fixed) if key == FIXED.key => format!("--{key} {fixed}"),
            _ => format!("--{key}"),
        };
        let clash = |first: Flag, others: &[Flag]| {
            let other = others.iter().copied().find(is_set).filter(|_| is_set(&first))?;
            Some((Error::conflict(&name(first), &name(other)), other.key))
        };
        let lack = |first: Flag, other: Flag, hint| {
            let error = || Error::new(format!("{} needs --{}", name(first), other.key)).about(first.key).help(hint);
            (is_set(&first) && !is_set(&other)).then(error)
        };
        match *self {
            Self::Needs(first, other, hint) => lack(first, other, hint),
            Self::Implies(first, other, hint, change) => lack(first, other, hint).map(|error| error.remedy(change())),
            Self::Overrules(first, others, why) => clash(first, others).map(|(error, other)| {
                error
                    .about(other)
                    .about(first.key)
                    .help(format!("{why}, so drop --{other}"))
                    .remedy(Change::Remove(other))
            }),
            Self::YieldsTo(first @ Flag { key, .. }, others, why) => clash(first, others).map(|(error, other)| {
                error.about(key).about(other).help(format!("{why}: drop --{key}")).remedy(Change::Remove(key))
            }),
            Self::Excludes(first, others, hint) => {
                clash(first, others).map(|(error, other)| error.about(first.key).about(other).help(hint))
            }
        }
    }
}
