//! What the author of a page may want to do next. It is about the tool, so it never goes on the page.

use super::PageView;
use crate::limits;
use crate::number::peak;
use crate::options::{Detail, Section, Style};
use crate::trace::{BlockReason, FixedWork, Trace, Work};

impl PageView {
    pub(in crate::page) fn advice(&self, trace: &Trace, style: &Style) -> Vec<String> {
        let is_cut = style.detail == Detail::Auto && self.sections.contains(&Section::Steps);
        let more = match (self.detail, self.fullest_detail) {
            (Detail::Compact | Detail::Summary, Detail::Full) if !self.has_butterflies => {
                Some("--detail full has more")
            }
            (Detail::Summary, Detail::Compact) if !self.has_butterflies || self.fixed.is_some() => {
                Some("--detail compact has more")
            }
            (Detail::Compact | Detail::Summary, Detail::Full) => Some("--detail full works out every butterfly"),
            (Detail::Summary, Detail::Compact) => Some("--detail compact lists every butterfly"),
            (Detail::Summary, _) if self.size <= limits::LOGGED_SAMPLES => Some("`fftwalk trace` prints every number"),
            _ => None,
        };
        let found = self.recording.as_ref();
        let lacks_rate = |signal: &super::SignalView| {
            signal.rate.is_none() && signal.reading.is_some() && trace.signal.provenance.calendar_step.is_none()
        };
        let words = trace.work.fixed().filter(|work| work.fractions.is_none()).map(|work| (work, peak(&work.input)));
        let is_interleaved = |work: &FixedWork| {
            let are_zeros = work.input.iter().enumerate().all(|(n, x)| x.im() == 0.0 && (n % 2 == 0 || x.re() == 0.0));
            are_zeros && !work.model.is_real() && work.input.iter().filter(|x| x.re() != 0.0).count() >= 4
        };
        let options = [
            (
                words.is_some_and(|(work, peak)| peak > 0.0 && peak < 10.0 && work.model.bits() > 8),
                "whole numbers are words, so this signal is faint; fractions such as 0.5 are shares of full scale",
            ),
            (
                words.is_some_and(|(work, _)| is_interleaved(work)),
                "every second word is 0; if those are imaginary parts, leave them out, as each word here is a sample",
            ),
            (
                self.signals.iter().any(|signal| signal.has_hidden_samples),
                "some samples are too small to show; a higher --precision shows more",
            ),
            (
                matches!(&trace.work, Work::Blocks(parts) if parts.cut.reason != BlockReason::Asked),
                "the blocks' length was chosen for you; --block sets another",
            ),
            (
                self.spectrum.is_some() && self.signals.iter().any(lacks_rate),
                "no sample rate is known; --sample-rate gives the frequencies in Hz",
            ),
            (found.is_some_and(|it| it.uneven), "the signal is far stronger at some times; --range looks at one part"),
            (
                found.is_some_and(|it| it.needs_window),
                "the spectrum leaks; --window hann keeps that close to its source",
            ),
            (found.is_some_and(|it| it.mean_leaks), "the mean spreads into other bins; --remove-mean prevents that"),
        ];
        let more = more.filter(|_| is_cut).map(|more| format!("the page leaves out some steps; {more}"));
        let options = options.into_iter().filter(|(applies, _)| *applies).map(|(_, advice)| advice.to_owned());
        self.renamed(trace).chain(more).chain(options).collect()
    }

    /// For each signal that has lost the letter that it was typed with.
    fn renamed(&self, trace: &Trace) -> impl Iterator<Item = String> {
        trace.operands().zip(&self.signals).filter_map(|(operand, signal)| {
            let typed = operand.provenance.letter.filter(|typed| !signal.letter.to_lowercase().starts_with(*typed))?;
            Some(format!("the page has another use for the letter {typed}, so it calls that signal {}", signal.letter))
        })
    }
}
