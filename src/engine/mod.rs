//! Signal in, trace out. The engine does all the arithmetic, and knows no text, TeX or file.

mod convolution;
mod cooley_tukey;
mod length;
mod plan;

use cooley_tukey::Engine;
use length::Lengths;
use plan::Plan;

use crate::error::{Error, Result};
use crate::limits;
use crate::number::{Arithmetic, ExactArithmetic, FloatArithmetic, Number, peak};
use crate::options::Transform;
use crate::signal::{Samples, Signal};
use crate::trace::event::Event;
use crate::trace::{Operand, Trace};

/// Transforms the signal, or convolves it with the one in the options.
pub(crate) fn trace(signal: &Signal, options: &Transform) -> Result<Trace> {
    options.validate()?;
    let mut signals = vec![signal.samples(options.size)?];
    let mut warnings = Vec::new();
    if let Some(text) = &options.convolve {
        let mut second = signal.second(text)?;
        warnings = second.take_warnings();
        signals.push(second.samples(options.size)?);
    }
    Ok(Trace { warnings, ..run(&signals, options)? })
}

fn run(signals: &[Samples], options: &Transform) -> Result<Trace> {
    let lengths = Lengths::choose(signals, options)?;
    let job = Job { plan: Plan::new(lengths.size, options), output_length: lengths.output, signals, options };
    let trace = if options.exact {
        let numbers = ExactArithmetic::new(lengths.size, options.sign);
        job.run(&numbers, |signal| signal.exact(&numbers))?
    } else {
        let trace = job.run(&FloatArithmetic, |signal| Ok(signal.values.clone()))?;
        job.sharpen(&trace).unwrap_or(trace)
    };
    check_range(&trace)?;
    Ok(trace)
}

/// The array after one stage, numbered from 1, had that stage started from `values`.
pub(crate) fn rerun_stage(trace: &Trace, stage: usize, values: &[Number]) -> Vec<Number> {
    let plan = Plan::new(trace.size(), &trace.options);
    let mut work: Vec<_> = values.iter().map(|number| number.float()).collect();
    let mut logged = values.to_vec();
    Engine::new(&FloatArithmetic).stage(&plan, plan.stages()[stage - 1], &mut work, &mut logged);
    logged
}

struct Job<'a> {
    plan: Plan,
    output_length: usize,
    signals: &'a [Samples],
    options: &'a Transform,
}

impl Job<'_> {
    /// The same work with no rounding on the way, where floating point blurs the decimals of a `rough` answer and
    /// exact arithmetic can hold the signal.
    fn sharpen(&self, rough: &Trace) -> Option<Trace> {
        let is_blurred = |number: &Number| number.float().error() > (1e-13 * number.magnitude()).max(1e-6);
        let mut shown = rough.operands.iter().flat_map(|operand| &operand.values).chain(&rough.output);
        let is_wanted = self.plan.size <= limits::EXACT_SAMPLES && shown.any(is_blurred);
        let numbers = is_wanted.then(|| ExactArithmetic::in_decimals(self.plan.size))?;
        self.run(&numbers, |signal| signal.exact(&numbers)).ok()
    }

    fn run<A: Arithmetic>(&self, numbers: &A, convert: impl Fn(&Samples) -> Result<Vec<A::Value>>) -> Result<Trace> {
        let mut engine = Engine::new(numbers);
        let mut inputs = Vec::new();
        let mut operands = Vec::new();
        for signal in self.signals {
            let mut values = convert(signal)?;
            values.resize(self.plan.size, numbers.zero());
            operands.push(Operand {
                values: engine.record(&values),
                given: signal.len(),
                provenance: signal.provenance.clone(),
            });
            inputs.push(values);
        }
        let output = match inputs.as_slice() {
            [x, h] => engine.convolve(&self.plan, x, h, self.output_length)?,
            _ => engine.transform(&self.plan, inputs.swap_remove(0))?,
        };
        Ok(Trace {
            options: self.options.clone(),
            operands,
            output: engine.record(&output),
            events: engine.events,
            warnings: Vec::new(),
        })
    }
}

/// An overflow anywhere reaches some transform's output, so looking there finds them all.
fn check_range(trace: &Trace) -> Result<()> {
    let overflows = |values: &[Number]| values.iter().any(|value| !value.magnitude().is_finite());
    let overflow = trace.events.iter().any(|event| match event {
        Event::TransformStart(start) => overflows(&start.values),
        Event::TransformEnd(end) => overflows(&end.values),
        Event::DirectSum(sum) => overflows(std::slice::from_ref(&sum.value)),
        _ => false,
    });
    if overflow {
        return Err(Error::new("the samples are so large that their sums overflow: numbers end at about 1.8e308")
            .help("divide the signal by a common factor; the result then shrinks by the same factor"));
    }
    let peaks = trace.operands.iter().map(|operand| peak(&operand.values));
    if peaks.clone().all(|peak| peak > 0.0) && peaks.product::<f64>() < 1e-300 {
        return Err(Error::new(
            "the samples are so small that the results lose their digits: numbers end at about 1e-300",
        )
        .help("multiply the signal by a common factor; the result then grows by the same factor"));
    }
    Ok(())
}
