//! The view of a spectrum: each bin's size, angle and frequency, and what they say about the signal.

use serde::Serialize;

use super::{Lens, Num, by_strength};
use crate::number::{Number, peak};
use crate::options::{Norm, Sign, Transform};
use crate::spell::Script;
use crate::trace::Run;

#[derive(Serialize)]
pub(super) struct Spectrum {
    signal_letter: &'static str,
    letter: &'static str,
    real: bool,
    sample_rate: Option<Num>,
    spacing: Option<Num>,
    bins: Vec<Bin>,
    has_empty_bin: bool,
    mean: Num,
    nyquist: Option<usize>,
    /// The first bin of the upper half, where the frequencies change sign.
    first_mirrored: Option<usize>,
    tone: Option<Tone>,
    energy: Energy,
    circle_step: usize,
}

#[derive(Serialize)]
struct Bin {
    index: usize,
    value: Num,
    magnitude: Num,
    phase: Option<Num>,
    /// In cycles for every N samples.
    cycles: i64,
    hertz: Option<Num>,
}

/// A real signal's strongest pair of bins.
#[derive(Serialize)]
struct Tone {
    bin: Bin,
    mirror: usize,
    amplitude: Num,
}

/// The two sides of Parseval's identity.
#[derive(Serialize)]
struct Energy {
    signal: Num,
    spectrum: Num,
    spectrum_scaled: Num,
}

pub(super) fn view(run: &Run<'_>, options: &Transform, sample_rate: Option<f64>, lens: Lens) -> Spectrum {
    let (signal, spectrum) = run.signal_and_spectrum();
    let (signal_letter, letter) = run.signal_and_spectrum_letters();
    let size = run.size();
    // A constant 1 puts this much into bin 0.
    let gain = match options.norm {
        Norm::Backward => size as f64,
        Norm::Ortho => (size as f64).sqrt(),
        Norm::Forward => 1.0,
    };
    let at_own_size = |x: f64| Lens { speller: lens.speller.for_size_of(x), ..lens };
    let spacing = sample_rate.map(|rate| rate / size as f64);
    let bin = |index: usize| {
        let number = &spectrum[index];
        let turned = if options.sign == Sign::Positive { (size - index) % size } else { index } as i64;
        let cycles = if 2 * turned > size as i64 { turned - size as i64 } else { turned };
        Bin {
            index,
            value: lens.decimal(number.value()),
            magnitude: lens.decimal(number.magnitude()),
            phase: (!lens.speller.rounds_to_zero(number)).then(|| lens.unscaled().decimal(number.phase())),
            cycles,
            hertz: spacing.map(|spacing| at_own_size(spacing).decimal(spacing * cycles as f64)),
        }
    };
    let real = signal.iter().all(|sample| sample.im() == 0.0);
    let strongest = by_strength(spectrum).into_iter().find(|&index| index > 0 && 2 * index < size);
    let tone = strongest.filter(|&index| real && !lens.speller.rounds_to_zero(&spectrum[index])).map(|index| {
        let amplitude = spectrum[index].magnitude() / gain * 2.0;
        Tone { bin: bin(index), mirror: size - index, amplitude: at_own_size(amplitude).decimal(amplitude) }
    });
    let bins: Vec<_> = lens.notable(spectrum).into_iter().map(bin).collect();
    Spectrum {
        signal_letter,
        letter,
        real,
        sample_rate: sample_rate.map(|rate| at_own_size(rate).decimal(rate)),
        spacing: spacing.map(|spacing| at_own_size(spacing).decimal(spacing)),
        has_empty_bin: bins.iter().any(|bin| bin.phase.is_none()),
        bins,
        mean: lens.decimal(spectrum[0].value() / gain),
        nyquist: size.is_multiple_of(2).then_some(size / 2),
        first_mirrored: (size > 2).then_some(size / 2 + 1),
        tone,
        energy: energy(signal, spectrum, size as f64 / (gain * gain), lens),
        circle_step: crate::figure::circle_step(size),
    }
}

fn energy(signal: &[Number], spectrum: &[Number], scale: f64, lens: Lens) -> Energy {
    // The squares of extreme samples do not fit a double, so a power of ten is kept apart.
    let largest = peak(signal);
    let power = if largest == 0.0 || (1e-100..1e100).contains(&largest) { 0 } else { libm::log10(largest) as i32 };
    let unit = libm::pow(10.0, power.into());
    let sum = |values: &[Number]| values.iter().map(|number| (number.value() / unit).norm_sqr()).sum::<f64>();
    let (in_signal, in_spectrum) = (sum(signal), sum(spectrum));
    let speller =
        lens.speller.for_size_of(in_signal.min(in_spectrum) * libm::pow(10.0, f64::from(power.clamp(-100, 0))));
    let spell =
        |x: f64| Num::new(|script: Script| speller.decimals.spell(x.into(), 2 * power, script, speller.notation));
    Energy { signal: spell(in_signal), spectrum: spell(in_spectrum), spectrum_scaled: spell(in_spectrum * scale) }
}
