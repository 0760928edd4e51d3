//! The view of what is in a measurement. Its quantities are text, with their units.

use std::sync::atomic::AtomicBool;

use serde::Serialize;

use super::{Num, Presenter};
use crate::options::{Detail, Sign, Window};
use crate::spectrum::{Bulk, Peak, Survey, decibels};
use crate::spell::{Speller, Timebase, significant, typographic};
use crate::trace::Trace;
use crate::words::Words;

#[derive(Serialize)]
pub(in crate::page) struct RecordingView {
    real: bool,
    constant: bool,
    drifts: bool,
    pub(super) uneven: bool,
    swell: Option<SwellView>,
    clicks: Vec<usize>,
    summit: Option<SummitView>,
    bulk: Option<BulkView>,
    /// From one sample to the next, where the rate is known.
    interval: Option<String>,
    duration: String,
    resolution: String,
    /// Of the page's own bins, which padding brings closer.
    spacing: String,
    nyquist: String,
    mean: Num,
    /// Whether the mean outweighs the peaks, and a window or padding spreads it.
    pub(super) mean_leaks: bool,
    peaks: Vec<PeakView>,
    has_more: bool,
    fundamental: Option<FundamentalView>,
    leak: Option<LeakView>,
    /// Whether something leaks, and there is no window.
    pub(super) needs_window: bool,
    has_close_up: bool,
    is_zoomed: bool,
}

#[derive(Serialize)]
struct PeakView {
    /// The nearest.
    bin: usize,
    frequency: String,
    period: String,
    amplitude: String,
    level: String,
    steady: bool,
    /// Of its frequency, where that is more than the resolution hides.
    spread: Option<String>,
    harmonic: Option<usize>,
}

#[derive(Serialize)]
struct FundamentalView {
    frequency: String,
    period: String,
    steady: bool,
    /// For a pulse, a breath or a slow machine.
    per_minute: Option<String>,
}

/// The highest bin, where that is too slow to be told from a trend.
#[derive(Serialize)]
struct SwellView {
    frequency: String,
    amplitude: String,
}

/// The highest bin, where that is above all the peaks.
#[derive(Serialize)]
struct SummitView {
    frequency: String,
    amplitude: String,
    /// How far the first peak is below it, in dB.
    lead: String,
}

/// Each pair is a start and an end.
#[derive(Serialize)]
struct BulkView {
    band: [String; 2],
    time: Option<[String; 2]>,
    slope: Option<SlopeView>,
}

#[derive(Serialize)]
struct SlopeView {
    /// To the nearest whole number.
    decibels: i32,
    band: [String; 2],
}

/// The strongest peak that falls between two bins.
#[derive(Serialize)]
struct LeakView {
    /// From 1.
    peak: usize,
    cycles: String,
    /// The amplitude that its highest bin stands for, where that is clearly too low.
    reading: Option<String>,
}

pub(in crate::page) fn view(survey: &Survey, trace: &Trace, words: &Words, speller: Speller) -> RecordingView {
    let (timebase, length) = (Timebase { rate: survey.rate, words }, survey.length);
    let time = |samples: f64| timebase.time(samples).spell(samples, 3);
    let frequency = |per_sample: f64| timebase.frequency(per_sample).spell(per_sample, 3);
    let peak = |peak: &Peak| {
        let per_sample = peak.cycles / length;
        let step = peak.spread.map_or(0.1, |spread| spread.max(0.1)).max(peak.blur) / length;
        let turned = if trace.spec.method.sign == Sign::Positive && !survey.is_real { -per_sample } else { per_sample };
        PeakView {
            bin: (turned * trace.size() as f64).round().rem_euclid(trace.size() as f64) as usize,
            frequency: timebase.frequency(per_sample).spell_to(per_sample, step),
            period: time(per_sample.abs().recip()),
            amplitude: significant(peak.amplitude, 3),
            level: typographic(&format!("{:.1}", (decibels(peak.amplitude) * 10.0).round() / 10.0 + 0.0)),
            steady: peak.spread.is_none(),
            spread: peak.width().map(|spread| timebase.frequency(per_sample).spell(spread / length, 2)),
            harmonic: survey.harmonic(peak),
        }
    };
    let fundamental = |base: &Peak| {
        let PeakView { frequency, period, steady, .. } = peak(base);
        let hertz =
            survey.rate.map(|rate| rate * base.cycles.abs() / length).filter(|hertz| (0.1..4.0).contains(hertz));
        FundamentalView { frequency, period, steady, per_minute: hertz.map(|hertz| significant(60.0 * hertz, 2)) }
    };
    let is_spread = trace.spec.shape.preparing().window != Window::None || trace.size() > trace.signal.given;
    let strongest = survey.peaks.first().map_or(0.0, |peak| peak.amplitude);
    RecordingView {
        real: survey.is_real,
        constant: survey.is_constant,
        drifts: survey.drifts,
        uneven: survey.is_uneven,
        swell: survey.swell().map(|(at, size)| SwellView { frequency: frequency(at), amplitude: significant(size, 3) }),
        clicks: survey.clicks.clone(),
        summit: survey.summit.map(|(at, size)| SummitView {
            frequency: frequency(at),
            amplitude: significant(size, 3),
            lead: format!("{:.0}", decibels(size / strongest)),
        }),
        bulk: survey.bulk.as_ref().map(|Bulk { band, time, slope }| BulkView {
            band: band.map(|at| timebase.frequency(if at == 0.0 { band[1] } else { at }).spell(at, 3)),
            time: time.map(|ends| ends.map(|at| timebase.time(length).spell(at as f64, 3))),
            slope: slope
                .as_ref()
                .map(|it| SlopeView { decibels: it.per_octave.round() as i32, band: it.band.map(frequency) }),
        }),
        interval: survey.rate.map(|_| time(1.0)),
        duration: time(length),
        resolution: frequency(1.0 / length),
        spacing: frequency(1.0 / trace.size() as f64),
        nyquist: timebase.frequency(0.5).spell(0.5, 4),
        mean: Presenter {
            speller,
            detail: Detail::Summary,
            modular: None,
            is_reference_form: false,
            has_unknown_digits: &AtomicBool::default(),
        }
        .decimal(survey.mean),
        mean_leaks: is_spread
            && !trace.spec.shape.preparing().removes_mean
            && strongest > 0.0
            && survey.mean.magnitude().value > strongest,
        peaks: survey.peaks.iter().map(peak).collect(),
        has_more: survey.has_more,
        fundamental: survey.fundamental.as_ref().map(fundamental),
        leak: survey.leaker.map(|place| leak(survey, place)),
        needs_window: survey.tapered.is_some(),
        has_close_up: survey.fine_period().is_some(),
        is_zoomed: survey.reach().is_some(),
    }
}

fn leak(survey: &Survey, place: usize) -> LeakView {
    let peak = &survey.peaks[place];
    let reading =
        Some(survey.reading(peak)).filter(|&reading| peak.spread.is_none() && reading < 0.99 * peak.amplitude);
    LeakView {
        peak: place + 1,
        cycles: format!("{:.2}", peak.cycles.abs()),
        reading: reading.map(|reading| significant(reading, 3)),
    }
}
