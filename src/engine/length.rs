//! How long a transform is. Zeros are added only where an option, or a convolution, asks for them.

use crate::error::{Change, Error, Result, counted};
use crate::options::{Algorithm, Choices, Length, Shape, Spec};
use crate::signal::Samples;
use crate::trace::Plan;
use crate::{limits, schedule};

#[derive(Clone, Copy)]
pub(super) struct Lengths {
    /// Of each transform.
    pub size: usize,
    /// Of the answer.
    pub output: usize,
}

impl Lengths {
    /// `most` is the longest transform that the caller takes.
    pub fn choose(signal: &Samples, filter: Option<&Samples>, spec: &Spec, most: usize) -> Result<Self> {
        let signals = || [signal].into_iter().chain(filter);
        let given = || signals().map(Samples::len);
        let linear = spec.shape.is_linear();
        let second = spec.shape.second().map_or("convolve", |(key, _)| key);
        let needed = if linear { given().sum::<usize>() - 1 } else { given().max().unwrap_or(1) };
        let asked = spec.length.exactly().or(signals().filter_map(|signal| signal.stated_size).max());
        let pads = spec.length == Length::NextPowerOfTwo;
        let size = match asked.map(|size| if pads { size.next_power_of_two() } else { size }) {
            Some(size) if size < needed && filter.is_some() => {
                let message = format!("--size {size} is too short for --{second}, whose result has {needed} values");
                let error = Error::new(message).about("size").about(second);
                return Err(resize(error.help(format!("use a size of {needed} or more")), needed));
            }
            Some(size) if size < needed => {
                return Err(Error::new(format!("the signal has {needed} samples, more than the size of {size}"))
                    .help("a size only adds zeros; to cut the signal, use --range")
                    .remedy(signal.cut_to(size)));
            }
            Some(size) => size,
            None if pads || linear => needed.next_power_of_two(),
            None => needed,
        };
        if size > most {
            let message = format!("the transform would have {size} samples, and the limit is {most}");
            let error = Error::new(message).help(match most {
                limits::SAMPLES => "take a shorter part of the signal with --range",
                _ => "take a shorter part of the signal with --range; `fftwalk page` takes a longer one",
            });
            let error = if spec.length.exactly().is_some_and(|size| size > most) {
                error.remedy(Change::Remove("size"))
            } else {
                error
            };
            let room = (most + signal.len()).saturating_sub(needed).min(signal.len());
            return Err(if room > 0 { error.remedy(signal.cut_to(room)) } else { error });
        }
        let is_chirped = filter.is_some() && !spec.domain.has_modulus();
        if is_chirped && size > limits::CHIRPED_CONVOLUTION && Plan::new(size, spec.method).is_bluestein() {
            let limit = limits::CHIRPED_CONVOLUTION;
            let message = format!("a convolution by Bluestein's method takes up to {limit} samples, not {size}");
            let error = Error::new(message).about(second).remedy(Change::Remove("algorithm"));
            let padded = size.next_power_of_two();
            return Err(resize(error.help(format!("use another method, with a length such as {padded}")), padded));
        }
        Ok(Self { size, output: if linear { needed } else { size } })
    }
}

/// Refuses a length that the plan's algorithm does not take.
pub(super) fn check_algorithm(Plan { size, method }: Plan, shape: &Shape) -> Result<()> {
    let (name, next) = (method.algorithm.name(), schedule::next_size(size, method.algorithm));
    if next == size {
        return check_samples(size, method.algorithm);
    }
    let error =
        Error::new(format!("--algorithm {name} cannot transform {}", counted(size, "value"))).about("algorithm");
    let error = error.help(format!("the next length that it takes is {next}, and the usual algorithm takes any"));
    // Only there do added zeros leave the answer as it is.
    let is_linear = shape.is_linear() && !matches!(shape, Shape::Blocks { .. });
    Err(if is_linear { resize(error, next) } else { error.remedy(Change::Remove("algorithm")) })
}

/// Refuses more `samples` in one signal than the algorithm's page has room for.
pub(super) fn check_samples(samples: usize, algorithm: Algorithm) -> Result<()> {
    let most = match algorithm {
        Algorithm::Direct => limits::DIRECT_SAMPLES,
        Algorithm::Matrix => limits::MATRIX_SAMPLES,
        Algorithm::Circles => limits::CIRCLE_SAMPLES,
        _ => return Ok(()),
    };
    check_count(algorithm, "samples", samples, most)
}

/// Refuses more than the `most` of some `things` that an algorithm takes.
pub(super) fn check_count(algorithm: Algorithm, things: &str, count: usize, most: usize) -> Result<()> {
    if count <= most {
        return Ok(());
    }
    let message = format!("--algorithm {} takes up to {most} {things}, and this has {count}", algorithm.name());
    let error = Error::new(message).about("algorithm").help("ask for less, or leave the work to the FFT");
    Err(error.remedy(Change::Remove("algorithm")).remedy(Change::Remove("bin")))
}

pub(super) fn resize(error: Error, size: usize) -> Error {
    error.remedy(Change::Remove("pad")).remedy(Change::Set("size", size.to_string()))
}
