//! The plots of a measurement, against time and frequency.

use std::ops::Range;

use super::chart::{Chart, ChartShape, Curve};
use super::drawing::Drawing;
use crate::number::Number;
use crate::spectrum::{Levels, Peak, Survey, decibels};
use crate::spell::{Measure, Timebase};
use crate::trace::Trace;
use crate::words::Words;

#[derive(Clone, Copy)]
pub(super) enum SurveyPlot {
    Waveform,
    ImaginaryWaveform,
    CloseUp,
    Amplitudes,
    Levels,
}

pub(super) fn draw(plot: SurveyPlot, survey: &Survey, trace: &Trace, words: &Words) -> Drawing {
    let plotter = Plotter { survey, trace, words, timebase: Timebase { rate: survey.rate, words } };
    let all = 0..trace.signal.given;
    let chart = match plot {
        SurveyPlot::Waveform => {
            plotter.wave(if survey.is_real { "waveform" } else { "real-waveform" }, all, Number::re)
        }
        SurveyPlot::ImaginaryWaveform => plotter.wave("imaginary-waveform", all, Number::im),
        SurveyPlot::CloseUp => plotter.wave("close-up", plotter.few_cycles(), Number::re),
        SurveyPlot::Amplitudes => plotter.spectrum("amplitudes", ChartShape::Amplitudes, survey.reach().unwrap_or(0.5)),
        SurveyPlot::Levels => plotter.spectrum("levels", ChartShape::Decibels, 0.5),
    };
    chart.draw()
}

struct Plotter<'a> {
    survey: &'a Survey,
    trace: &'a Trace,
    words: &'a Words,
    timebase: Timebase<'a>,
}

impl Plotter<'_> {
    fn axis(&self, word: &str, measure: &Measure) -> String {
        self.words.get(word).replace("{unit}", &measure.name)
    }

    /// From the middle of the signal, which is what the peaks tell most about.
    fn few_cycles(&self) -> Range<usize> {
        let given = self.trace.signal.given;
        let count = (self.survey.fine_period().map_or(given, |period| (6.0 * period) as usize)).clamp(32, given);
        (given - count) / 2..(given + count) / 2
    }

    /// Time counts from the start of the input, whatever `--range` kept.
    fn wave(&self, title: &str, samples: Range<usize>, part: fn(&Number) -> f64) -> Chart {
        let signal = &self.trace.signal;
        let first = signal.provenance.window.as_ref().map_or(0, |window| window.start) + samples.start;
        let measure = self.timebase.time((first + samples.len()) as f64);
        let values: Vec<_> = signal.preparation.samples[samples].iter().map(part).collect();
        Chart {
            title: self.words.get(title).to_owned(),
            across: self.axis("time-axis", &measure),
            curve: Curve::new(first as f64 * measure.factor, measure.factor, &values),
            behind: None,
            shape: ChartShape::Wave,
            marks: Vec::new(),
        }
    }

    /// As far as so many cycles per sample.
    fn spectrum(&self, title: &str, shape: ChartShape, reach: f64) -> Chart {
        let (survey, measure) = (self.survey, self.timebase.frequency(reach));
        let is_in_decibels = shape == ChartShape::Decibels;
        let height = |amplitude| if is_in_decibels { decibels(amplitude) } else { amplitude };
        let curve = |Levels { first, step, amplitudes }: &Levels| {
            let last = (reach / step).ceil() as isize;
            // Without the mean, bin 0 would drag the curve to the bottom.
            let from = if is_in_decibels && survey.is_real { 1 } else { (*first).max(-last) };
            let shown = &amplitudes[(from - first) as usize..amplitudes.len().min((last - first + 1) as usize)];
            Curve::new(from as f64 * step * measure.factor, step * measure.factor, shown).map(height)
        };
        // A wide peak's amplitude is far above any of its bins.
        let top = |peak: &Peak| peak.width().map_or(peak.amplitude, |_| survey.reading(peak));
        let mark = |peak: &Peak| (peak.cycles / survey.length * measure.factor, height(top(peak)));
        Chart {
            title: self.words.get(title).to_owned(),
            across: self.axis("frequency-axis", &measure),
            curve: curve(&survey.levels),
            behind: survey.tapered.as_ref().filter(|_| is_in_decibels).map(curve),
            shape,
            marks: survey.peaks.iter().map(mark).collect(),
        }
    }
}
