//! How much of the work a page shows.

use crate::error::{Change, Error, Result};
use crate::limits;
use crate::options::Detail;
use crate::trace::Work;

/// Terms in all of a page's sums. It admits 1,024 samples at any small radix, and one direct DFT of 127.
const MOST_TERMS: usize = 65_536;

/// The level for this trace, never [`Detail::Auto`].
pub(super) fn resolve(asked: Detail, work: &Work) -> Result<Detail> {
    // The steps are those of the FFTs, which in Bluestein's method are longer than the signal.
    let run = work.closing().last_run();
    let size = run.size();
    let less_detail = |message: String| {
        let level = fitting(size);
        Error::new(message)
            .about("detail")
            .help(format!("use --detail {level}, or a shorter signal"))
            .remedy(Change::Set("detail", level.into()))
    };
    let too_long = |level: &str, limit: usize| {
        less_detail(format!("--detail {level} takes up to {limit} samples, and the FFT here has {size}"))
    };
    let terms: usize = run.stages().map(|stage| size * stage.plan().radix).sum();
    match asked {
        // With three FFTs, a page steps down at half the length.
        Detail::Auto => Ok(match if work.single().is_none() { 2 * size } else { size } {
            ..=16 => Detail::Full,
            17..=128 => Detail::Compact,
            _ => Detail::Summary,
        }),
        Detail::Full if size > limits::FULL_DETAIL => Err(too_long("full", limits::FULL_DETAIL)),
        Detail::Full if terms > MOST_TERMS => {
            Err(less_detail(format!("--detail full would print {terms} terms, since {size} has a large prime factor")))
        }
        Detail::Compact if size > limits::COMPACT_DETAIL => Err(too_long("compact", limits::COMPACT_DETAIL)),
        chosen => Ok(chosen),
    }
}

/// The fullest level that a transform of this shape may have.
pub(super) fn fullest(work: &Work) -> Detail {
    let allowed = |&detail: &Detail| resolve(detail, work).is_ok();
    [Detail::Full, Detail::Compact].into_iter().find(allowed).unwrap_or(Detail::Summary)
}

fn fitting(size: usize) -> &'static str {
    if size <= limits::COMPACT_DETAIL { "compact" } else { "summary" }
}
