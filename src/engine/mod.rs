//! Signal in, trace out. The engine does all the arithmetic, and knows no text, TeX or file.

mod blocks;
mod bluestein;
mod chain;
mod convolution;
mod cooley_tukey;
pub(crate) mod fixed;
mod job;
mod kernel;
mod length;
mod matrix;
mod ntt;
mod plain;
mod preparation;
mod property;
mod replay;
mod sums;
mod symmetry;

use std::sync::Arc;

pub(crate) use plain::{between_bins, plain_fft, plain_real_fft, run_stage, terms};
use property::Second;
pub(crate) use sums::{Constants, Summer};

use crate::error::{Change, Error, Result};
use crate::number::{Arithmetic, DiscArithmetic, Float, FloatArithmetic, Number};
use crate::options::{Scheme, Shape, Spec, Transform, Wrap};
use crate::signal::Signal;
use crate::trace::{Dft, NumberSystem, Plan, Replay, Rerun, Role, Run, SharedArray, Stage, Trace};
use crate::{limits, parallel, schedule, syntax};

/// Is told the number of steps in all, such as stages or pages, each time that one ends.
pub(crate) type Progress<'a> = &'a (dyn Fn(usize) + Sync);

/// Does the work that the options ask for.
pub(crate) fn trace(signal: &Signal, options: &Transform) -> Result<Trace> {
    trace_spec(signal, &Spec::resolve(options)?)
}

pub(crate) fn trace_spec(signal: &Signal, spec: &Spec) -> Result<Trace> {
    trace_within(signal, spec, limits::SAMPLES, &|_| ())
}

/// For a caller that takes at most `most_samples`, and shows its progress.
pub(crate) fn trace_within(signal: &Signal, spec: &Spec, most_samples: usize, progress: Progress<'_>) -> Result<Trace> {
    let size = spec.length.exactly().or(spec.domain.scheme().map(|_| Scheme::SIZE));
    let samples = signal.samples(size)?;
    let mut warnings = Vec::new();
    let mut read = |(key, text): (&'static str, &str)| {
        if let Shape::Property { .. } = spec.shape {
            let property = syntax::read_property(text, samples.provenance.letter, spec.method.sign);
            if let Some(property) = property.map_err(|error| error.within("--property", text).about(key))? {
                return Ok(Second::Formula(property, text.to_owned()));
            }
        }
        let mut second = signal.second(key, text)?;
        warnings = second.take_warnings();
        Ok::<_, Error>(Second::Samples(second.samples(size)?.into_owned()))
    };
    let second = spec.shape.second().map(&mut read).transpose()?;
    Ok(Trace { warnings, ..job::run(&samples, second.as_ref(), spec, most_samples, progress)? })
}

/// The number system of a student's values. Those of complex work are floats, even where the trace's are exact.
fn answer_numbers(trace: &Trace) -> Arc<dyn Rerun> {
    match trace.modular {
        Some(numbers) => Arc::new(numbers),
        None => Arc::new(FloatArithmetic),
    }
}

/// The array after a stage of this trace's work, had that stage started from a student's `values`.
pub(crate) fn rerun_stage(trace: &Trace, stage: Stage<'_>, values: &[Number]) -> Vec<Number> {
    let numbers: Arc<dyn Replay> =
        if trace.work.fixed().is_some() { stage.run.replay.clone() } else { answer_numbers(trace) };
    numbers.advance(&stage.run.schedule, std::slice::from_ref(stage.plan()), values)
}

/// One of its FFTs by the other decimation, if its method has one.
pub(crate) fn rerun_mirrored(trace: &Trace, run: &Run) -> Option<Run> {
    let plan = Plan::new(run.size(), schedule::mirror(run.plan.method).filter(|_| trace.work.fixed().is_none())?);
    Some(answer_numbers(trace).run(run.role, plan, run.input.clone()))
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

    fn number_system(&self) -> NumberSystem {
        NumberSystem(self.numbers.clone())
    }

    fn transform(&self, role: Role, plan: Plan, input: SharedArray) -> Result<Dft> {
        Ok(match plan.is_bluestein() {
            true => Dft::Bluestein(self.bluestein(role, plan, input)?.into()),
            false if plan.method.wrap == Wrap::Twisted => Dft::Twisted(self.twisted(role, plan, input)?.into()),
            false => Dft::CooleyTukey(self.cooley_tukey(role, plan, input)?.into()),
        })
    }

    fn scale(&self, plan: Plan) -> Result<Option<A::Value>> {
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
