//! Fixed point. `fixtures/fixed.json` has outputs of each library's real code, built with gcc on x86-64.

mod dumps;
mod input;
mod pages;
mod words;

use fftwalk::{Options, Signal, Trace};
use serde_json::Value;

use crate::support::*;

struct Case {
    library: String,
    inverse: bool,
    input: Vec<C>,
    output: Vec<C>,
    shifts: Value,
}

impl Case {
    fn all() -> Vec<Self> {
        let all: Vec<Value> = serde_json::from_str(include_str!("../../fixtures/fixed.json")).unwrap();
        let case = |json: &Value| Self {
            library: json["library"].as_str().unwrap().into(),
            inverse: json["inverse"] == true,
            input: pairs(&json["input"]),
            output: pairs(&json["output"]),
            shifts: json["shifts"].clone(),
        };
        all.iter().map(case).collect()
    }

    /// The first of a library that has so many input values.
    fn of(library: &str, length: usize) -> Self {
        Self::all().into_iter().find(|case| case.library == library && case.input.len() == length).unwrap()
    }

    fn job(&self) -> String {
        format!("'{}' --fixed {}{}", typed(&self.input), self.library, if self.inverse { " --inverse" } else { "" })
    }
}

/// `flags` are what follows `--fixed`.
fn trace_in(flags: &str, input: &[C]) -> Trace {
    let flags = format!("fixed {flags}");
    let options = Options::from_pairs(flags.split(" --").map(|flag| flag.split_once(' ').unwrap_or((flag, "true"))));
    fftwalk::trace(&Signal::from_samples(input.iter().map(|z| (z.re, z.im))).unwrap(), &options.unwrap().transform)
        .unwrap()
}

/// Both parts from minus `peak` to just under it.
fn random_words(random: &mut Random, count: usize, peak: usize) -> Vec<C> {
    let mut part = || random.below(2 * peak) as f64 - peak as f64;
    (0..count).map(|_| C::new(part(), part())).collect()
}
