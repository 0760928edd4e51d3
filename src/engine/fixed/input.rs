//! From samples to words, and to a length that the model takes. Nothing is clipped.

use num_complex::Complex64;

use crate::engine::length::{Lengths, resize};
use crate::error::{Change, Error, Result, counted};
use crate::limits;
use crate::number::{Float, Real, Word, to_digits};
use crate::options::{Choices, Length, Library, Maker, Model, Spec};
use crate::signal::{Provenance, Samples};
use crate::trace::Plan;

/// Whether the values are words as they stand. If not, they are fractions.
pub(crate) fn are_words(values: &[Float], provenance: &Provenance) -> bool {
    // A recording's samples are fractions, even if it is silent.
    provenance.integer_bits.is_none() && values.iter().all(is_whole)
}

fn is_whole(z: &Float) -> bool {
    [z.re, z.im].iter().all(|part| (part.value - part.value.round()).abs() <= part.error)
}

/// The words that the `values` are, or that are nearest to them if they are fractions. Or the first that has none.
pub(crate) fn to_words(values: &[Float], are_words: bool, model: Model) -> Result<Vec<Word>, usize> {
    let (one, unit) = (model.one(), if are_words { 1.0 } else { model.one() as f64 });
    let part = |part: Real| Some((part.value * unit).round() as i64).filter(|word| (-one..one).contains(word));
    let word = |(index, z): (usize, &Float)| part(z.re).zip(part(z.im)).map(|(re, im)| Word::new(re, im)).ok_or(index);
    values.iter().enumerate().map(word).collect()
}

pub(super) fn words(samples: &Samples, spec: &Spec, model: Model) -> Result<Vec<Word>> {
    let are_words = are_words(&samples.values, &samples.provenance);
    let words =
        to_words(&samples.values, are_words, model).map_err(|at| out_of_range(samples, at, are_words, model))?;
    match (model.library(), words.iter().position(|word| word.im != 0)) {
        (Some(library), Some(index)) if library.is_real() && !spec.method.is_inverse() => {
            let complex = library.complex().name();
            let error = Error::new(format!("{} takes a real signal, and sample {index} is complex", library.name()));
            let error = error.about("fixed").help(format!("its complex transform is --fixed {complex}"));
            Err(error.remedy(Change::Remove("half-spectrum")).remedy(Change::Set("fixed", complex.into())))
        }
        _ => Ok(words),
    }
}

fn out_of_range(samples: &Samples, index: usize, are_words: bool, model: Model) -> Error {
    let (name, bits, one) = (model.fixed(), model.bits(), model.one());
    let parts = || samples.values.iter().flat_map(|z| [z.re.value, z.im.value]);
    let Complex64 { re, im } = samples.values[index].value();
    let fits = to_words(&[Float::new(re, 0.0)], are_words, model).is_ok();
    let part = to_digits(if fits { im } else { re }, 12);
    let part = if part.abs() < 1e15 { part.to_string() } else { format!("{part:e}") };
    let number = index + samples.provenance.window.as_ref().map_or(0, |window| window.start);
    let value = format!("value {number} of the input {} {part}", if im == 0.0 { "is" } else { "has the part" });
    let peak = parts().fold(0.0, |peak, part| part.abs().max(peak));
    if !are_words {
        let error = Error::new(format!("{value}, and a fraction in {name} is from -1 to {}/{one}", one - 1));
        let broken = samples.values.iter().position(|z| !is_whole(z)).filter(|&at| at != index);
        let why = |at| format!("value {} is not whole, so all the values are fractions", at + number - index);
        let error = broken.map(why).into_iter().fold(error, Error::note);
        // Three digits of the largest fraction, cut short.
        let largest = ((one - 1) as f64 / one as f64 * 1000.0).floor() / 1000.0;
        return error.about("fixed").help(match peak <= 1.0 + 1e-9 {
            true if peak < 0.999_999_999 => {
                format!("multiply the signal by {largest} or less, or choose a longer word")
            }
            true => format!("multiply the signal by {largest} or less"),
            false => format!("scale the signal into that range; if these are meant as words, divide them by {one}"),
        });
    }
    let error = Error::new(format!("{value}, and a word of {name} is from -{one} to {}", one - 1)).about("fixed");
    error.help(match parts().all(|part| (0.0..2.0 * one as f64).contains(&part)) {
        true => format!(
            "if these are {bits} bits read without their sign, subtract {} from each that is {one} or more; \
             if they come from a converter whose zero is in the middle, subtract {one} from them all",
            2 * one
        ),
        false => "scale the signal down, or choose a longer word".to_owned(),
    })
}

/// The length of the transform.
pub(super) fn size(samples: &Samples, spec: &Spec, model: Model, most: usize) -> Result<usize> {
    let size = match model.is_real() && spec.method.is_inverse() {
        true => size_from_half(samples, spec, most)?,
        false => Lengths::choose(samples, None, spec, most)?.size,
    };
    let next = model.next_size(size);
    let size = next.filter(|_| spec.length == Length::NextPowerOfTwo).unwrap_or(size);
    if next != Some(size) {
        return Err(lacked_size(samples, spec, model, size));
    }
    if !is_within_limit(Plan::new(size, spec.method)) {
        let error = Error::new(format!("{size} points have so large a prime factor that they would take too long"));
        let error = error.about("fixed").help("choose a length with smaller factors, as you would for a device");
        return Err(resize(error, size.next_power_of_two()));
    }
    Ok(size)
}

pub(super) fn is_within_limit(plan: Plan) -> bool {
    plan.size.saturating_mul(plan.schedule().radices().iter().sum()) <= limits::FIXED_TERMS
}

/// Where the input is bins 0 to N/2.
fn size_from_half(samples: &Samples, spec: &Spec, most: usize) -> Result<usize> {
    let (bins, asked) = (samples.len(), spec.length.exactly().or(samples.stated_size));
    let size = asked.unwrap_or(2 * (bins - 1).max(1));
    let size = if spec.length == Length::NextPowerOfTwo { size.next_power_of_two() } else { size };
    let kept = size.min(most) / 2 + 1;
    if bins <= kept && size <= most {
        return Ok(size);
    }
    let message = match size <= most {
        true => format!("a real inverse of {size} points takes bins 0 to {}, and this input has {bins}", size / 2),
        false => format!("the transform would have {size} samples, and the limit is {most}"),
    };
    let error = Error::new(message).about("fixed").help("leave out the upper bins with --range");
    Err(if size <= most { error.remedy(samples.cut_to(kept)) } else { error })
}

fn lacked_size(samples: &Samples, spec: &Spec, model: Model, size: usize) -> Error {
    let range = model.library().and_then(Library::powers_of_two);
    let takes = match (range, model.maker()) {
        (Some([1, most]), _) => format!("powers of two up to {most}"),
        (Some([least, most]), _) => format!("powers of two from {least} to {most}"),
        (None, Some(Maker::Kiss)) => "even lengths".to_owned(),
        (None, _) => "powers of two".to_owned(),
    };
    let message = format!("--fixed {} cannot transform {}: it takes {takes}", model.fixed(), counted(size, "point"));
    let (error, is_half) = (Error::new(message).about("fixed"), model.is_real() && spec.method.is_inverse());
    let given = |size: usize| if is_half { size / 2 + 1 } else { size };
    let cut = |error: Error, size: usize| error.remedy(Change::Remove("size")).remedy(samples.cut_to(given(size)));
    match (model.next_size(size), range) {
        _ if is_half && spec.length == Length::AsGiven && model.next_size(samples.len()) == Some(samples.len()) => {
            let hint = format!("a real inverse takes bins 0 to N/2, so of {} bins leave out the rest", samples.len());
            cut(error.help(hint), samples.len())
        }
        (Some(next), _) => resize(error.help(format!("add zeros with --size {next}; kiss-16 takes any length")), next),
        (None, Some([_, most])) if samples.len() > given(most) => {
            cut(error.help("take a part of the signal with --range; kiss-16 takes any length"), most)
        }
        (None, _) => error.help("choose a smaller --size").remedy(Change::Remove("size")),
    }
}
