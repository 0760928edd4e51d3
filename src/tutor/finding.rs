//! The particulars of causes.

use num_complex::Complex64;
use serde::Serialize;

use super::cause::Cause;
use super::mistake::Mistake;
use super::source::Source;

#[derive(Debug)]
pub(crate) enum Finding {
    Made(Mistake),
    Swaps(Vec<[usize; 2]>),
    Length(Option<Length>),
    Sample(Slip),
    Slip(Slip),
    /// The one value that is still wrong, once a convention is allowed for, and what it should then be.
    Stray(usize, Complex64),
    /// The stage and a position of the one butterfly that is still wrong, once another mistake is allowed for.
    InStage(usize, usize),
    /// By how many places the values come too late.
    Shift(isize),
    /// The models of fixed point that give these very words, the likeliest first.
    Sources(Vec<Source>),
    Disguise(Disguise),
    /// Its name says all.
    Named,
}

/// Causes with their particulars.
pub(crate) type Findings = Vec<(Cause, Finding)>;

/// What an answer of the wrong length is.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Length {
    /// The right values, with more after them.
    RightStart,
    /// The transform of the signal padded or cut to that length.
    OtherSize,
    /// A linear convolution with the zeros of its padding left on.
    Padded,
}

/// One wrong value in the working.
#[derive(Debug)]
pub(crate) struct Slip {
    /// How many stages come before the wrong value.
    pub column: usize,
    pub index: usize,
    /// The stage of the butterfly to blame: the one that wrote the value, or the next if it misread it.
    pub stage: usize,
    /// The value that stood there.
    pub value: Complex64,
    /// Where that is just what another twiddle factor would give.
    pub twiddle: Option<WrongTwiddle>,
}

#[derive(Debug)]
pub(crate) struct WrongTwiddle {
    pub stage: usize,
    pub value: Complex64,
}

/// The particulars of a cause that leaves the words of some model of fixed point in another form.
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
#[derive(Debug, Clone, Copy, PartialEq, Serialize)]
pub(crate) struct Rescaling {
    pub factor: u64,
    pub is_too_large: bool,
    /// Whether it is so to the bit, and not only to within rounding.
    pub is_exact: bool,
}
