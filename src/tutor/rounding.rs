//! How far honest rounding by hand can take each value from the true one.
//!
//! The student is taken to round twiddle factors to two decimals or more, and other values to as many as
//! they wrote down. Those errors are carried through the trace's own butterflies, so a bin that needs no
//! rounding gets no allowance for it.

use num_complex::Complex64;

use super::Submission;
use crate::number::{Number, magnitude, peak};
use crate::trace::{Bluestein, Convolution, Dft, Run, Stage, Trace, Work};

/// How far a program with 32-bit floats may be off, as a share of its largest output.
const SINGLE_PRECISION: f64 = 1e-6;

/// Values that an answer may be compared with.
#[derive(Clone)]
pub(super) struct Expected {
    pub values: Vec<Complex64>,
    /// For each, the error that the working may have built up.
    pub allowances: Vec<f64>,
    ruler: Ruler,
}

impl Expected {
    pub fn output(trace: &Trace, submission: &Submission) -> Self {
        let ruler = Ruler::new(trace.output(), &submission.answer, submission.tolerance);
        let mut expected = Self::new(trace.output(), &ruler.final_errors(&trace.work), ruler);
        // Working at the answer's own decimals needs no last rounding, unless it ends with a scale.
        if trace.work.closing().scale().is_none() {
            let finer = ruler.fine().final_errors(&trace.work);
            for (allowance, finer) in expected.allowances.iter_mut().zip(finer) {
                *allowance = finer.likely().max(*allowance - ruler.step / 2.0);
            }
        }
        expected
    }

    /// For an answer that was scaled at the end, whose digits say nothing about those of the working.
    pub fn before_scaling(trace: &Trace, submission: &Submission) -> Self {
        let ruler = Ruler::new(trace.output(), &[], submission.tolerance);
        Self::new(trace.output(), &ruler.final_errors(&trace.work), ruler)
    }

    /// The array after `stage`, to compare with the student's `given` one.
    pub fn after_stage(run: &Run, stage: usize, given: &[Number], tolerance: Option<f64>) -> Self {
        let ruler = Ruler::new(run.array_after(stage), given, tolerance);
        let errors = run
            .stages()
            .take(stage)
            .fold(ruler.as_written(run.array_after(0)), |errors, stage| ruler.through(run, stage, &errors));
        Self::new(run.array_after(stage), &errors, ruler)
    }

    fn new(values: &[Number], errors: &[Bound], ruler: Ruler) -> Self {
        Self {
            values: values.iter().map(Number::value).collect(),
            allowances: errors.iter().map(|bound| bound.likely()).collect(),
            ruler,
        }
    }

    /// The values that `sources` picks, each times `factor`.
    pub fn rearranged(&self, sources: impl Iterator<Item = usize>, factor: f64) -> Self {
        let relative = scaling_error(factor);
        let allowance = |at: usize| (self.allowances[at] + relative * magnitude(self.values[at])) * factor;
        let (values, allowances) = sources.map(|at| (self.values[at] * factor, allowance(at))).unzip();
        let peak = self.values.iter().map(|z| z.re.abs().max(z.im.abs())).fold(0.0, f64::max);
        Self {
            values,
            allowances,
            ruler: Ruler { unit: Ruler::unit_for(peak * factor), blur: self.ruler.blur * factor, ..self.ruler },
        }
    }

    pub fn accepts(&self, index: usize, given: &Number) -> bool {
        self.is_near(self.values[index], self.allowances[index], given)
    }

    pub fn is_near(&self, value: Complex64, allowance: f64, given: &Number) -> bool {
        self.ruler.is_near(value, allowance, given.value())
    }

    pub fn marks(&self, given: &[Number]) -> Vec<bool> {
        (0..self.values.len()).map(|index| given.get(index).is_some_and(|given| self.accepts(index, given))).collect()
    }

    /// Whether the answer is these values rounded to whole numbers, which is too coarse to pass.
    pub fn rounds_to(&self, given: &[Number]) -> bool {
        let is_rounded = |value: f64, given: f64| given.fract() == 0.0 && (given - value).abs() <= 0.5;
        given.len() == self.values.len()
            && self
                .values
                .iter()
                .zip(given)
                .all(|(z, given)| is_rounded(z.re, given.re()) && is_rounded(z.im, given.im()))
    }

    pub fn is_met_by(&self, given: &[Number]) -> bool {
        given.len() == self.values.len() && given.iter().enumerate().all(|(index, given)| self.accepts(index, given))
    }
}

/// An error, both as the sum of its causes and as the root of their squares.
#[derive(Clone, Copy, Default)]
struct Bound {
    worst: f64,
    spread: f64,
}

impl Bound {
    fn of(error: f64) -> Self {
        Self { worst: error, spread: error }
    }

    fn times(self, factor: f64) -> Self {
        Self { worst: self.worst * factor, spread: self.spread * factor }
    }

    /// A few errors may all point one way, but dozens do not.
    fn likely(self) -> f64 {
        self.worst.min(3.0 * self.spread)
    }
}

impl std::ops::Add for Bound {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self { worst: self.worst + other.worst, spread: libm::hypot(self.spread, other.spread) }
    }
}

/// How finely the student writes.
#[derive(Clone, Copy)]
struct Ruler {
    /// 1, or for faint values the power of ten that their decimals count from.
    unit: f64,
    /// The last decimal place of the working.
    step: f64,
    /// How far floating point may have taken the true values off.
    blur: f64,
    tolerance: Option<f64>,
}

impl Ruler {
    fn new(truth: &[Number], given: &[Number], tolerance: Option<f64>) -> Self {
        let unit = Self::unit_for(peak(truth));
        let is_fine = given.iter().flat_map(|z| [z.re(), z.im()]).any(|x| !is_multiple(x, 0.1 * unit));
        let blur = truth.iter().map(|z| z.float().error()).fold(0.0, f64::max);
        Self { unit, step: unit * if is_fine { 0.01 } else { 0.1 }, blur, tolerance }
    }

    fn unit_for(peak: f64) -> f64 {
        if peak == 0.0 { 1.0 } else { libm::pow(10.0, libm::log10(peak).ceil().clamp(-300.0, 0.0)) }
    }

    fn is_near(self, value: Complex64, allowance: f64, given: Complex64) -> bool {
        let size = value.re.abs().max(value.im.abs());
        // The answer may come from floating point too.
        let noise = 2.0 * self.blur + (4.0 * f64::EPSILON * size).max(1e-11 * self.unit);
        [(value.re, given.re), (value.im, given.im)].into_iter().all(|(value, given)| {
            let place = self.unit * if is_multiple(given, 0.1 * self.unit) { 0.1 } else { 0.01 };
            // Some books cut 9.657 to 9.65.
            let is_cut =
                given.abs() < value.abs() && !is_multiple(given, 0.1 * self.unit) && !is_multiple(value, place);
            let last_digit = match size {
                // Such a value may be written with a power of ten, and as few as two decimals before it.
                1e9.. if given.fract() == 0.0 => {
                    last_place(given).min(libm::pow(10.0, libm::log10(size).floor() - 2.0)) / 2.0
                }
                _ if is_cut => place,
                _ => place / 2.0,
            };
            (given - value).abs() <= self.tolerance.unwrap_or(allowance + last_digit) + noise
        })
    }

    fn fine(self) -> Self {
        Self { step: 0.01 * self.unit, ..self }
    }

    /// The errors of copying the samples down. Nobody rounds one that has only two decimals.
    fn as_written(self, samples: &[Number]) -> Vec<Bound> {
        let part = |x| if is_multiple(x, self.fine().step) { 0.0 } else { self.step / 2.0 };
        samples.iter().map(|sample| Bound::of(libm::hypot(part(sample.re()), part(sample.im())))).collect()
    }

    /// The error of multiplying `value` by a rounded `factor` and rounding the product.
    fn product(self, factor: &Number, value: &Number) -> Bound {
        if factor.is_quarter_turn() || value.value() == Complex64::ZERO {
            return Bound::default();
        }
        Bound::of(rounding_error(factor) * value.magnitude()) + Bound::of(self.step * std::f64::consts::FRAC_1_SQRT_2)
    }

    fn through(self, run: &Run, stage: Stage<'_>, before: &[Bound]) -> Vec<Bound> {
        let mut after = before.to_vec();
        for legs in stage.butterflies().iter().map(|butterfly| &butterfly.legs) {
            for (to, target) in legs.iter().enumerate() {
                let terms = legs.iter().enumerate().map(|(from, leg)| match run.is_dif() {
                    true => before[leg.index] + self.product(stage.root(from, to), &leg.input),
                    false => {
                        before[leg.index]
                            + self.product(&leg.twiddle, &leg.input)
                            + self.product(stage.root(from, to), &leg.middle)
                    }
                });
                let last = if run.is_dif() { self.product(&target.twiddle, &target.middle) } else { Bound::default() };
                after[target.index] = terms.fold(last, |sum, term| sum + term);
            }
        }
        after
    }

    /// The errors of the last transform's output.
    fn final_errors(self, work: &Work) -> Vec<Bound> {
        let alone = |dft: &Dft| self.dft_errors(dft, &self.as_written(dft.input()));
        match work.convolution() {
            Some(Convolution { signal, filter, product, .. }) => {
                let spectra = [signal, filter].map(|dft| (dft.output(), alone(dft)));
                self.dft_errors(product, &self.product_errors(spectra, product.input()))
            }
            None => alone(work.closing()),
        }
    }

    /// The errors of the `products` of two spectra, each with errors of its own.
    fn product_errors(self, spectra: [(&[Number], Vec<Bound>); 2], products: &[Number]) -> Vec<Bound> {
        let [(left, of_left), (right, of_right)] = spectra;
        let product = |(at, written): (usize, Bound)| {
            written + of_left[at].times(right[at].magnitude()) + of_right[at].times(left[at].magnitude())
        };
        self.as_written(products).into_iter().enumerate().map(product).collect()
    }

    /// From the errors of a transform's input to those of its output, both in natural order.
    fn dft_errors(self, dft: &Dft, input: &[Bound]) -> Vec<Bound> {
        match dft {
            _ if !is_within_reach(dft) => vec![Bound::of(SINGLE_PRECISION * peak(dft.output())); input.len()],
            Dft::CooleyTukey(run) => self.run_errors(run, input),
            // Nobody could finish this many steps with one decimal.
            Dft::Bluestein(parts) => self.fine().bluestein_errors(parts, input),
        }
    }

    fn bluestein_errors(self, parts: &Bluestein, input: &[Bound]) -> Vec<Bound> {
        let Bluestein { chirp, signal, filter, product, .. } = parts;
        let chirped = |errors: &[Bound], values: &[Number]| -> Vec<Bound> {
            (0..chirp.len()).map(|n| errors[n] + self.product(&chirp[n], &values[n])).collect()
        };
        let mut of_signal = chirped(input, &parts.input);
        of_signal.resize(signal.size(), Bound::default());
        let of_filter: Vec<_> = filter.input.iter().map(|factor| Bound::of(rounding_error(factor))).collect();
        let spectra =
            [(signal, of_signal), (filter, of_filter)].map(|(run, of)| (&*run.output, self.run_errors(run, &of)));
        let convolved = self.run_errors(product, &self.product_errors(spectra, &product.input));
        scaled(chirped(&convolved, &product.output), parts.scale.as_ref(), &parts.output)
    }

    fn run_errors(self, run: &Run, input: &[Bound]) -> Vec<Bound> {
        let first = if run.is_dif() { input.to_vec() } else { run.plan.reordered(input) };
        let last = run.stages().fold(first, |errors, stage| self.through(run, stage, &errors));
        scaled(if run.is_dif() { run.plan.reordered(&last) } else { last }, run.scale.as_ref(), &run.output)
    }
}

/// Whether an answer is taken to follow this transform's own steps. Any other comes from a program.
pub(super) fn is_within_reach(dft: &Dft) -> bool {
    dft.plan().size <= if dft.plan().is_bluestein() { 64 } else { 65_536 }
}

/// From the errors of the `sums` to those of the `output`.
fn scaled(sums: Vec<Bound>, scale: Option<&Number>, output: &[Number]) -> Vec<Bound> {
    let Some(factor) = scale.map(Number::re) else { return sums };
    let relative = scaling_error(factor);
    sums.iter()
        .zip(output)
        .map(|(bound, value)| bound.times(factor) + Bound::of(relative * value.magnitude()))
        .collect()
}

/// The relative error of scaling by `factor`: none for N or 1/N, and that of 2.83 for √8 or 1/√8.
fn scaling_error(factor: f64) -> f64 {
    let amount = factor.max(factor.recip());
    rounding_error(&Complex64::from(amount).into()) / amount
}

/// How far a number moves when it is rounded to two decimals.
fn rounding_error(number: &Number) -> f64 {
    let part = |x: f64| (x * 100.0).round() / 100.0 - x;
    magnitude(Complex64::new(part(number.re()), part(number.im())))
}

fn is_multiple(x: f64, step: f64) -> bool {
    (x / step - (x / step).round()).abs() < 1e-6
}

/// The place of the last digit of `x` that is not a zero.
fn last_place(x: f64) -> f64 {
    let text = format!("{:e}", x.abs());
    let (digits, exponent) = text.split_once('e').unwrap_or_default();
    let decimals = digits.split_once('.').map_or(0, |(_, decimals)| decimals.len());
    if x == 0.0 { f64::INFINITY } else { libm::pow(10.0, exponent.parse().unwrap_or(0.0) - decimals as f64) }
}
