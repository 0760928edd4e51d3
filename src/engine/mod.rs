//! Signal in, trace out. The engine does all the arithmetic, and knows no text, TeX or file.

mod bluestein;
mod convolution;
mod cooley_tukey;
mod kernel;
mod length;
mod plain;
mod preparation;

use std::sync::Arc;

use length::Lengths;
pub(crate) use plain::{plain_fft, plain_real_fft, run_stages};

use crate::error::{Change, Error, Result};
use crate::number::{Arithmetic, DiscArithmetic, ExactArithmetic, Float, FloatArithmetic, Number, peak};
use crate::options::{Transform, Window};
use crate::signal::{Samples, Signal};
use crate::trace::{Derived, Dft, Operand, Plan, Replay, Role, Run, SharedArray, Stage, Trace, Work};
use crate::{limits, parallel};

/// What a caller asks of the work, beyond its options.
#[derive(Clone, Copy)]
pub(crate) struct Terms<'a> {
    pub most_samples: usize,
    /// Is told the number of stages in all, each time that one ends.
    pub progress: &'a (dyn Fn(usize) + Sync),
}

impl Default for Terms<'_> {
    fn default() -> Self {
        Self { most_samples: limits::SAMPLES, progress: &|_| () }
    }
}

/// Transforms the signal, or convolves it with the one in the options.
pub(crate) fn trace(signal: &Signal, options: &Transform) -> Result<Trace> {
    trace_on(Terms::default(), signal, options)
}

pub(crate) fn trace_on(terms: Terms<'_>, signal: &Signal, options: &Transform) -> Result<Trace> {
    options.validate()?;
    let samples = signal.samples(options.size)?;
    let mut second = options.convolve.as_deref().map(|text| signal.second(text)).transpose()?;
    let warnings = second.as_mut().map(Signal::take_warnings).unwrap_or_default();
    let filter = second.as_ref().map(|second| second.samples(options.size)).transpose()?;
    let (signal, filter) = (&*samples, filter.as_deref());
    let lengths = Lengths::choose(signal, filter, options, terms.most_samples)?;
    let job = Job { signal, filter, lengths, plan: Plan::new(lengths.size, options), options, terms };
    let trace = if options.exact {
        job.run_exactly(ExactArithmetic::new(job.lengths.size, options.sign))?
    } else if job.is_long() {
        job.run(DiscArithmetic, |discs, signal| {
            Ok(parallel::tabulate(signal.len(), |n| discs.record(&signal.values[n].into())))
        })?
    } else {
        let trace = job.run(FloatArithmetic, |_, signal| Ok(signal.values.iter().map(|&z| z.into()).collect()))?;
        job.sharpen(&trace).unwrap_or(trace)
    };
    check_range(&trace)?;
    Ok(Trace { warnings, ..trace })
}

/// The array after a stage, had that stage started from `values`.
pub(crate) fn rerun_stage(stage: Stage<'_>, values: &[Number]) -> Vec<Number> {
    FloatArithmetic.advance(&stage.run.plan, &[stage.plan()], values)
}

/// The same transform by the other decimation.
pub(crate) fn rerun_otherwise(run: &Run) -> Result<Run> {
    Engine::new(FloatArithmetic).cooley_tukey(run.role, run.plan.other_decimation(), run.input.clone())
}

/// In floating point, whatever number system the samples are in.
pub(crate) fn mean(samples: &[Number]) -> Float {
    let engine = Engine::new(DiscArithmetic);
    DiscArithmetic.record(&engine.mean(&engine.sum(samples), samples.len())).float()
}

/// Computes in one number system. Each algorithm adds its methods in a file of its own.
struct Engine<'a, A> {
    numbers: Arc<A>,
    after_stage: &'a (dyn Fn() + Sync),
}

impl<A: Arithmetic> Engine<'_, A> {
    fn new(numbers: A) -> Self {
        Self { numbers: Arc::new(numbers), after_stage: &|| () }
    }

    fn transform(&self, role: Role, plan: Plan, input: SharedArray) -> Result<Dft> {
        Ok(match plan.is_bluestein() {
            true => Dft::Bluestein(self.bluestein(role, plan, input)?.into()),
            false => Dft::CooleyTukey(self.cooley_tukey(role, plan, input)?.into()),
        })
    }

    fn scale(&self, plan: &Plan) -> Result<Option<A::Value>> {
        let Some(squared) = plan.squared_divisor() else { return Ok(None) };
        self.numbers.inverse_sqrt(squared).map(Some).ok_or_else(|| {
            Error::new(format!("--exact cannot hold the scale 1/√{squared} of --norm ortho"))
                .about("exact")
                .about("norm")
                .help("exact values have no square roots but √2 and √3: drop --exact, or choose another --norm")
                .remedy(Change::Remove("exact"))
        })
    }

    /// Index by index, as far as the first goes.
    fn products(&self, left: &[Number], right: &[Number]) -> SharedArray {
        self.array(left.len(), |index| self.product(&left[index], &right[index]))
    }

    fn product(&self, a: &Number, b: &Number) -> A::Value {
        self.numbers.mul(&self.numbers.recall(a), &self.numbers.recall(b))
    }

    fn padded(&self, values: &SharedArray, size: usize) -> SharedArray {
        if values.len() == size {
            return values.clone();
        }
        self.array(size, |n| values.get(n).map_or_else(|| self.numbers.zero(), |value| self.numbers.recall(value)))
    }

    fn array(&self, size: usize, entry: impl Fn(usize) -> A::Value + Send + Sync) -> SharedArray {
        parallel::tabulate(size, |index| self.numbers.record(&entry(index))).into()
    }

    fn record<'a>(&self, values: impl IntoIterator<Item = &'a A::Value>) -> Vec<Number> {
        values.into_iter().map(|value| self.numbers.record(value)).collect()
    }
}

struct Job<'a> {
    signal: &'a Samples,
    filter: Option<&'a Samples>,
    lengths: Lengths,
    plan: Plan,
    options: &'a Transform,
    terms: Terms<'a>,
}

impl Job<'_> {
    /// Shorter work keeps an error bound for each part of a value, which knows when a sum is exact. But such bounds
    /// grow with each stage that a value passes, and in Bluestein's method it passes two FFTs.
    fn is_long(&self) -> bool {
        self.plan.size > if self.plan.is_bluestein() { 64 } else { 65_536 }
    }

    /// The same work with no rounding on the way, where floating point blurs the decimals of a `rough` answer and
    /// exact arithmetic can hold the signal.
    fn sharpen(&self, rough: &Trace) -> Option<Trace> {
        let is_blurred = |number: &Number| number.float().error() > (1e-13 * number.magnitude()).max(1e-6);
        let mut shown = rough.operands().flat_map(|operand| &*operand.values).chain(rough.output());
        let is_wanted = self.plan.size <= limits::EXACT_SAMPLES && !self.plan.is_bluestein() && shown.any(is_blurred);
        self.run_exactly(is_wanted.then(|| ExactArithmetic::in_decimals(self.lengths.size))?).ok()
    }

    fn run_exactly(&self, numbers: ExactArithmetic) -> Result<Trace> {
        let period = self.options.window_period(self.signal.len());
        if self.options.window != Window::None && !numbers.field.order().is_multiple_of(period) {
            return Err(Error::new(format!(
                "--exact cannot hold this window, whose cosine has a period of {period} samples"
            ))
            .about("exact")
            .about("window")
            .help("exact values have only the cosines of this length's twiddle factors: drop --exact")
            .remedy(Change::Remove("exact")));
        }
        self.run(numbers, |numbers, signal| Ok(signal.exact(numbers)?.iter().map(|z| numbers.record(z)).collect()))
    }

    fn run<A: Arithmetic>(&self, numbers: A, convert: impl Fn(&A, &Samples) -> Result<Vec<Number>>) -> Result<Trace> {
        let Lengths { size, output: length } = self.lengths;
        let plan = self.plan.clone();
        let stages = plan.stage_count() * if self.filter.is_some() { 3 } else { 1 };
        let engine = Engine { after_stage: &|| (self.terms.progress)(stages), ..Engine::new(numbers) };
        let operand = |samples: &Samples| {
            let given = samples.len();
            let preparation = engine.prepare(convert(&engine.numbers, samples)?.into(), self.options);
            let values = engine.padded(preparation.prepared(), size);
            Ok(Operand { values, given, preparation, provenance: samples.provenance.clone() })
        };
        let (signal, filter) = (operand(self.signal)?, self.filter.map(operand).transpose()?);
        let work = match &filter {
            Some(filter) => Work::Convolution(engine.convolve(&plan, &signal, filter, length)?),
            None => Work::Transform(engine.transform(Role::Whole, plan, signal.values.clone())?),
        };
        let options = self.options.clone();
        Ok(Trace { options, signal, filter, work, length, warnings: Vec::new(), events: Derived::default() })
    }
}

/// An overflow anywhere reaches some transform's output, so looking there finds them all.
fn check_range(trace: &Trace) -> Result<()> {
    let arrays = trace.work.transforms().into_iter().flat_map(|dft| [dft.input(), dft.output()]);
    let checks = trace.work.convolution().into_iter().flat_map(|parts| &parts.checks).map(|check| &check.value);
    let overflows = |z: &Number| !(z.re().abs() + z.im().abs()).is_finite() && !z.magnitude().is_finite();
    if arrays.flatten().chain(checks).any(overflows) {
        return Err(Error::new("the samples are so large that their sums overflow: numbers end at about 1.8e308")
            .help("divide the signal by a common factor; the result then shrinks by the same factor"));
    }
    let peaks = trace.operands().map(|operand| peak(&operand.values));
    if peaks.clone().all(|peak| peak > 0.0) && peaks.product::<f64>() < 1e-300 {
        return Err(Error::new(
            "the samples are so small that the results lose their digits: numbers end at about 1e-300",
        )
        .help("multiply the signal by a common factor; the result then grows by the same factor"));
    }
    Ok(())
}
