//! What `fixed/causes.txt` sees of a verdict on words.

use serde::Serialize;

use super::Reporter;
use crate::options::{Fixed, Maker};
use crate::tutor::{Disguise, Finding, Rescaling};

#[derive(Serialize)]
pub(super) struct FixedView {
    name: Fixed,
    maker: Option<Maker>,
    is_real: bool,
    /// In any part of any word.
    largest_difference: u64,
    rescaling: Option<Rescaling>,
    /// Which lists have each complex value as two real ones.
    is_input_interleaved: bool,
    is_answer_interleaved: bool,
    leftover: Option<LeftoverView>,
}

/// The values that the causes leave wrong, and the first of those.
#[derive(Serialize)]
struct LeftoverView {
    count: usize,
    index: usize,
    value: String,
    expected: String,
}

impl Reporter<'_> {
    pub(super) fn fixed(&self) -> Option<FixedView> {
        let work = self.verdict.trace.work.fixed()?;
        let pairs =
            self.verdict.submission.answer.filled().filter_map(|(at, own)| own.word().zip(work.output.get(at)?.word()));
        let differences = pairs.flat_map(|(own, right)| [own.re.abs_diff(right.re), own.im.abs_diff(right.im)]);
        let mut view = FixedView {
            name: work.model.fixed(),
            maker: work.model.maker(),
            is_real: work.model.is_real(),
            largest_difference: differences.max().unwrap_or(0),
            rescaling: None,
            leftover: self.verdict.diagnosis.leftover.map(|own| LeftoverView {
                count: own.count,
                index: own.index,
                value: self.given(&own.given.into()),
                expected: self.given(&own.expected.into()),
            }),
            is_input_interleaved: false,
            is_answer_interleaved: false,
        };
        for (_, finding) in &self.verdict.diagnosis.findings {
            match *finding {
                Finding::Disguise(Disguise::Rescaled(rescaling)) => view.rescaling = Some(rescaling),
                Finding::Disguise(Disguise::Interleaved { input, output }) => {
                    (view.is_input_interleaved, view.is_answer_interleaved) = (input, output);
                }
                _ => {}
            }
        }
        Some(view)
    }
}
