//! The sizes that fftwalk refuses to exceed. `docs/limits.md` gives the way round each.

/// Samples in one transform.
pub(crate) const SAMPLES: usize = 1 << 20;
/// Samples in a transform whose whole event log is printed, which then takes up to 4 GB.
pub(crate) const LOGGED_SAMPLES: usize = 1 << 17;
/// Samples on a page in full detail.
pub(crate) const FULL_DETAIL: usize = 1_024;
/// Samples on a page in compact detail.
pub(crate) const COMPACT_DETAIL: usize = 8_192;
/// Samples in exact arithmetic.
pub(crate) const EXACT_SAMPLES: usize = 64;
/// Samples in a convolution by Bluestein's method, which takes nine FFTs of over twice as many.
pub(crate) const CHIRPED_CONVOLUTION: usize = 1 << 18;
/// Legs of one butterfly. A length with a larger prime factor takes Bluestein's method.
pub(crate) const RADIX: usize = 127;
/// In fixed point, the length times the sum of the radices. Only a large prime factor in KISS FFT comes near it.
pub(crate) const FIXED_TERMS: usize = 1 << 27;
/// Samples of each signal whose sums are worked term by term.
pub(crate) const DIRECT_SAMPLES: usize = 64;
/// The same where they are laid out as a matrix.
pub(crate) const MATRIX_SAMPLES: usize = 32;
/// The same on two circles.
pub(crate) const CIRCLE_SAMPLES: usize = 12;
/// Terms in all the sums of some chosen bins, or of all the blocks of a convolution by hand.
pub(crate) const DIRECT_TERMS: usize = 4_096;
/// Bins by Goertzel's method.
pub(crate) const GOERTZEL_BINS: usize = 64;
/// Values of a sequence whose property is to be found.
pub(crate) const LISTED_SAMPLES: usize = 64;
/// Shifted and modulated copies of the input that a property adds up, and tones in a formula.
pub(crate) const PROPERTY_TERMS: usize = 32;
/// Bytes of text in one signal.
pub(crate) const TEXT_BYTES: usize = 64 << 20;
/// Lines of a text that are read one by one. Regular ones far from `--range` are only counted.
pub(crate) const LINES: usize = 3_000_000;
/// Cells of a table that are read one by one.
pub(crate) const CELLS: usize = 12_000_000;
/// Cells in one line of several.
pub(crate) const LINE_CELLS: usize = 1_200_000;
/// Bytes of a workbook, once it is unpacked.
pub(crate) const WORKBOOK_BYTES: usize = 384 << 20;
/// Bytes of a workbook's styles, or of its list of sheets.
pub(crate) const WORKBOOK_STYLE_BYTES: usize = 16 << 20;
/// Cells of an `.xls` workbook, with the empty ones between. One sheet has at most 2²⁴.
pub(crate) const XLS_CELLS: usize = 20_000_000;
/// Brackets, signs and powers inside one another.
pub(crate) const NESTING: usize = 64;
/// Numbers, names and operators in one value or formula.
pub(crate) const VALUE_TOKENS: usize = 1_000;
/// Steps of arithmetic in all the samples of a formula.
pub(crate) const FORMULA_WORK: usize = 600_000_000;
/// Decimals on a page. A double holds 15 digits, and the integer part needs some of them.
pub(crate) const PRECISION: u8 = 12;
/// Changes of colour, font or size that are in force at once in TeX.
pub(crate) const SWITCHES: usize = 100;
/// Symbols in one formula of TeX. The longest array on a page has 8,192 complex values.
pub(crate) const TEX_SYMBOLS: usize = 400_000;
/// Symbols of TeX in one pair of braces, or outside any with no comma or sign among them.
pub(crate) const TEX_RUN: usize = 5_000;
/// Symbols that the macros of one formula expand to.
pub(crate) const TEX_EXPANSION: usize = 50_000;
/// Bytes of one page.
pub(crate) const PAGE_BYTES: usize = 1 << 30;
/// Errors, or warnings, that are shown for one source.
#[cfg(feature = "cli")]
pub(crate) const MESSAGES: usize = 100;
/// Samples of a transform that has a flow graph.
pub(crate) const GRAPH_POINTS: usize = 64;
/// Exercises on one worksheet.
pub(crate) const EXERCISES: usize = 200;
/// Variants of one exercise in a quiz.
#[cfg(feature = "cli")]
pub(crate) const VARIANTS: usize = 200;
/// Variants of all its exercises together.
#[cfg(feature = "cli")]
pub(crate) const QUIZ_QUESTIONS: usize = 4_000;
/// Exercises on all the sheets of a class.
#[cfg(feature = "cli")]
pub(crate) const CLASS_EXERCISES: usize = 20_000;
/// How many times the longest signal all the blocks of a convolution may hold.
pub(crate) const BLOCK_GROWTH: usize = 4;
