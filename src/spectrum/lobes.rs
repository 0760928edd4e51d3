//! The spectra of windows, in closed form. Frequencies are in cycles for the window's whole length.

use std::f64::consts::PI;

use num_complex::Complex64;

use crate::options::Window;

/// The point of the unit circle at so many half turns.
pub(super) fn half_turns(count: f64) -> Complex64 {
    let (sin, cos) = libm::sincos(PI * (count % 2.0));
    Complex64::new(cos, sin)
}

/// The spectrum of `length` ones. Time counts from their middle, which makes it real.
fn rectangle(length: f64, cycles: f64) -> f64 {
    let below = libm::sin(PI * cycles / length);
    if below.abs() * length < 1e-6 {
        return length * libm::cos(PI * cycles) / libm::cos(PI * cycles / length);
    }
    libm::sin(PI * (cycles % 2.0)) / below
}

/// The spectrum of a Hann window, with time counted from its middle.
pub(super) fn hann(length: f64, cycles: f64) -> f64 {
    0.5 * rectangle(length, cycles) + 0.25 * (rectangle(length, cycles - 1.0) + rectangle(length, cycles + 1.0))
}

/// The spectrum of a window whose cosine has this `period`, with time counted from its first sample.
pub(super) fn of_window(window: Window, length: f64, period: f64, cycles: f64) -> Complex64 {
    let from_start = |cycles: f64| half_turns(-cycles * (length - 1.0) / length) * rectangle(length, cycles);
    let term = |(harmonic, &part): (usize, &u64)| {
        let (shift, sign) = (harmonic as f64 * length / period, if harmonic % 2 == 0 { 1.0 } else { -1.0 });
        (from_start(cycles - shift) + from_start(cycles + shift)) * (sign * part as f64 / 200.0)
    };
    window.hundredths().iter().enumerate().map(term).sum()
}
