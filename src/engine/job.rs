//! From samples and options to the kind of work, its lengths and its number system.

use super::chain::Task;
use super::length::{self, Lengths};
use super::property::Second;
use super::{Engine, Progress, blocks, fixed, ntt};
use crate::error::{Change, Error, Result};
use crate::number::{
    Arithmetic, DiscArithmetic, ExactArithmetic, FloatArithmetic, ModularArithmetic, Modulus, Number, peak,
};
use crate::options::{Domain, Shape, Spec, Window};
use crate::signal::{Extent, Samples};
use crate::trace::{Derived, Operand, Plan, Role, Segmenting, Trace, Work};
use crate::{limits, parallel};

pub(super) fn run(
    signal: &Samples,
    second: Option<&Second>,
    spec: &Spec,
    most_samples: usize,
    progress: Progress<'_>,
) -> Result<Trace> {
    check_signal(signal, spec)?;
    // A model has lengths of its own.
    if let Domain::Fixed(model) = spec.domain {
        return fixed::trace(signal, spec, model, most_samples, progress);
    }
    let (filter, (division, lengths)) =
        (second.and_then(Second::samples), Division::choose(signal, second, spec, most_samples)?);
    let job = Job { signal, filter, division: &division, lengths, spec, progress };
    job.plans().into_iter().try_for_each(|(plan, _)| length::check_algorithm(plan, &spec.shape))?;
    let trace = match spec.domain {
        Domain::Scheme(scheme) => job.run_modulo(ntt::fit_scheme(scheme, signal, filter, spec.length)?)?,
        Domain::Remainders { modulus, root } => job.run_modulo(ntt::choose(Modulus(modulus), root, spec, lengths)?)?,
        Domain::Exact => {
            job.check_exact()?;
            job.run_exactly(ExactArithmetic::new(spec.root_order(lengths.size), spec.method.sign))?
        }
        Domain::Complex if job.is_long() => job.run(DiscArithmetic, |discs, signal| {
            Ok(parallel::tabulate(signal.len(), |n| discs.record(&signal.values[n].into())))
        })?,
        Domain::Complex | Domain::Fixed(_) => {
            let trace = job.run(FloatArithmetic, |_, signal| Ok(signal.values.iter().map(|&z| z.into()).collect()))?;
            job.redo_exactly_if_blurred(&trace).unwrap_or(trace)
        }
    };
    check_range(&trace)?;
    Ok(trace)
}

/// How the samples are shared among transforms.
enum Division {
    Whole,
    Blocks(Segmenting),
    Matrix(Extent),
    Chain(Box<Task>),
}

impl Division {
    fn choose(signal: &Samples, second: Option<&Second>, spec: &Spec, most: usize) -> Result<(Self, Lengths)> {
        let filter = second.and_then(Second::samples);
        match (&spec.shape, signal.extent, filter) {
            (Shape::Matrix, None, _) => Err(Error::new("--matrix needs a matrix, and this was read as one signal")
                .about("matrix")
                .help("give text, a table, a workbook or a .npy file; from Rust, read it with `Signal::from_text`")),
            (Shape::Matrix, ..) if signal.len() > most => {
                Err(Error::new(format!("the matrix has {} values, and the limit is {most}", signal.len()))
                    .help("save a part of it; `fftwalk page` takes a larger one"))
            }
            (Shape::Matrix, Some(extent), _) => {
                let size = num_integer::lcm(extent.rows, extent.columns);
                Ok((Self::Matrix(extent), Lengths { size, output: signal.len() }))
            }
            (_, Some(_), _) => {
                Err(Error::new("the signal is a matrix").about("matrix").help("set `matrix` for its transform too"))
            }
            (&Shape::Blocks { join, step, .. }, _, Some(filter)) => {
                let cut = blocks::segment(join, step, [signal, filter], spec.length, most)?;
                if spec.slides_by_hand() {
                    let terms = cut.count() * cut.size() * cut.taps;
                    length::check_count(spec.method.algorithm, "terms in all the blocks", terms, limits::DIRECT_TERMS)?;
                }
                Ok((Self::Blocks(cut), Lengths { size: cut.size(), output: cut.length() }))
            }
            _ => Ok(match Task::choose(signal, second, spec, most)? {
                Some(task) => {
                    let lengths = Lengths { size: task.plan.size, output: task.output };
                    (Self::Chain(task.into()), lengths)
                }
                None => (Self::Whole, Lengths::choose(signal, filter, spec, most)?),
            }),
        }
    }
}

struct Job<'a> {
    signal: &'a Samples,
    filter: Option<&'a Samples>,
    division: &'a Division,
    lengths: Lengths,
    spec: &'a Spec,
    progress: Progress<'a>,
}

impl Job<'_> {
    /// The plan of each kind of transform, and how many there are of it.
    fn plans(&self) -> Vec<(Plan, usize)> {
        let counts = match *self.division {
            Division::Whole => vec![(self.lengths.size, if self.filter.is_some() { 3 } else { 1 })],
            // The one that is kept runs twice.
            Division::Blocks(cut) => vec![(cut.size(), 2 * cut.count() + 3)],
            Division::Matrix(Extent { rows, columns }) => vec![(columns, rows + 1), (rows, columns + 1)],
            Division::Chain(ref task) => return task.plans(),
        };
        counts.into_iter().map(|(size, count)| (Plan::new(size, self.spec.method), count)).collect()
    }

    fn is_chirped(&self) -> bool {
        self.plans().iter().any(|(plan, _)| plan.is_bluestein())
    }

    /// The most samples that one transform or one signal has.
    fn longest(&self) -> usize {
        self.lengths.size.max(self.signal.len())
    }

    fn check_exact(&self) -> Result<()> {
        if self.longest() <= limits::EXACT_SAMPLES {
            return Ok(());
        }
        let work = if matches!(self.division, Division::Whole) { "transform" } else { "work" };
        let message =
            format!("--exact takes up to {} samples, and this {work} has {}", limits::EXACT_SAMPLES, self.longest());
        Err(Error::new(message)
            .about("exact")
            .help("drop --exact, or use a shorter signal")
            .remedy(Change::Remove("exact")))
    }

    /// Shorter work keeps an error bound for each part of a value, which knows when a sum is exact. But such bounds
    /// grow with each stage that a value passes, and in Bluestein's method it passes two FFTs.
    fn is_long(&self) -> bool {
        self.longest() > if self.is_chirped() { 64 } else { 65_536 }
    }

    /// The same work with no rounding on the way, where floating point blurs the decimals of a `rough` answer and
    /// exact arithmetic can hold the signal.
    fn redo_exactly_if_blurred(&self, rough: &Trace) -> Option<Trace> {
        let is_blurred = |number: &Number| number.float().error() > (1e-13 * number.magnitude()).max(1e-6);
        let mut shown = rough.operands().flat_map(|operand| &*operand.values).chain(rough.output());
        let is_wanted = self.longest() <= limits::EXACT_SAMPLES && !self.is_chirped() && shown.any(is_blurred);
        self.run_exactly(is_wanted.then(|| ExactArithmetic::in_decimals(self.lengths.size))?).ok()
    }

    fn run_modulo(self, (numbers, lengths): (ModularArithmetic, Lengths)) -> Result<Trace> {
        let trace = Self { lengths, ..self }.run(numbers, |numbers, samples| {
            let name = if std::ptr::eq(samples, self.signal) { "the signal" } else { "--convolve" };
            Ok(samples.wholes(name)?.iter().map(|whole| numbers.record(&numbers.modulus.reduce(whole))).collect())
        })?;
        Ok(Trace { modular: Some(numbers), ..trace })
    }

    fn run_exactly(&self, numbers: ExactArithmetic) -> Result<Trace> {
        let preparing = self.spec.shape.preparing();
        let period = preparing.window_period(self.signal.len());
        if preparing.window != Window::None && !numbers.field.order().is_multiple_of(period) {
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
        let stages = self.plans().iter().map(|(plan, count)| plan.stage_count() * count).sum();
        let engine = Engine { after_stage: &|| (self.progress)(stages), ..Engine::new(numbers) };
        let operand = |samples: &Samples, place: usize| {
            let (length, symmetry) = match self.division {
                Division::Whole => (size, None),
                Division::Chain(task) => (task.padded[place], task.symmetry.as_ref().filter(|_| place == 0)),
                Division::Blocks(_) | Division::Matrix(_) => (samples.len(), None),
            };
            let unknown = (0..length).filter(|&bin| symmetry.is_some_and(|rule| !rule.is_known(bin))).collect();
            let preparation = engine.prepare(convert(&engine.numbers, samples)?.into(), self.spec.shape.preparing());
            let (values, given) = (engine.padded(preparation.prepared(), length), samples.len());
            Ok(Operand { values, given, unknown, preparation, provenance: samples.provenance.clone() })
        };
        let (signal, filter) = (operand(self.signal, 0)?, self.filter.map(|it| operand(it, 1)).transpose()?);
        let plan = || Plan::new(size, self.spec.method);
        let work = match (self.division, &filter) {
            (Division::Chain(task), _) => {
                let operands = [&signal].into_iter().chain(&filter);
                Work::Chain(engine.chain(task, operands, &|samples| convert(&engine.numbers, samples))?.into())
            }
            (&Division::Matrix(extent), _) => {
                Work::Matrix(engine.matrix(extent, signal.values.clone(), self.spec.method)?.into())
            }
            (&Division::Blocks(cut), Some(filter)) => Work::Blocks(engine.blocks(cut, plan(), &signal, filter)?.into()),
            (_, Some(filter)) => Work::Convolution(engine.convolve(plan(), &signal, filter, length)?),
            (_, None) => Work::Transform(engine.transform(Role::Whole, plan(), signal.values.clone())?),
        };
        let (spec, events) = (self.spec.clone(), Derived::default());
        let numbers = engine.number_system();
        Ok(Trace { spec, signal, filter, work, numbers, modular: None, length, warnings: Vec::new(), events })
    }
}

fn check_signal(signal: &Samples, spec: &Spec) -> Result<()> {
    if !signal.blanks.is_empty() && !spec.shape.completes() {
        let error = Error::new(format!("value {} of the input is not given", signal.blanks[0])).about("complete");
        return Err(error.help("give it, or set `complete` to find it from the symmetry"));
    }
    if signal.provenance.in_time.is_some() && spec.method.is_inverse() {
        let error = Error::new("a formula in t is a signal, and the input here is a spectrum").about("inverse");
        return Err(error.help("write the spectrum in k, or ask for the forward transform"));
    }
    Ok(())
}

/// An overflow anywhere reaches some transform's output, so looking there finds them all.
fn check_range(trace: &Trace) -> Result<()> {
    let arrays = trace.work.transforms().into_iter().flat_map(|dft| [dft.input(), dft.output()]);
    let arrays = arrays.chain(trace.family().map(|_| trace.output()));
    let checks = trace.work.checks().iter().map(|check| &check.value);
    let checks = checks.chain(trace.work.chain().into_iter().flat_map(|chain| chain.values()));
    let overflows = |z: &Number| !(z.re().abs() + z.im().abs()).is_finite() && !z.magnitude().is_finite();
    if arrays.flatten().chain(checks).any(overflows) {
        return Err(Error::new("the samples are so large that their sums overflow: numbers end at about 1.8e308")
            .help("divide the signal by a common factor; the result then shrinks by the same factor"));
    }
    let peaks =
        trace.operands().take(if trace.spec.shape.slides() { 2 } else { 1 }).map(|operand| peak(&operand.values));
    if peaks.clone().all(|peak| peak > 0.0) && peaks.product::<f64>() < 1e-300 {
        return Err(Error::new(
            "the samples are so small that the results lose their digits: numbers end at about 1e-300",
        )
        .help("multiply the signal by a common factor; the result then grows by the same factor"));
    }
    Ok(())
}
