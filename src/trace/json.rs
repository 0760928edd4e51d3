//! The trace as JSON. Its keys are a promise, so they are spelled out here and not derived.

use std::io::{self, Write};

use serde::Serialize;

use super::Trace;
use super::event::{Event, Leg, Sum};
use crate::number::Number;
use crate::options::Algorithm;
use crate::spell;

const VERSION: u32 = 1;

/// A row of a page's table of peaks.
#[derive(Serialize)]
pub(crate) struct FoundPeak {
    /// In Hz, or with no rate in cycles per sample.
    pub frequency: f64,
    pub amplitude: f64,
    pub steady: bool,
}

impl Trace {
    /// `peaks` are those of its signal, if they were sought.
    pub(crate) fn write_json_with(&self, peaks: Option<Vec<FoundPeak>>, mut out: impl Write) -> io::Result<()> {
        write!(out, "{{\"version\":{VERSION}")?;
        let mut json = Fields { out, separator: ",\n" };
        if let Some(hertz) = self.sample_rate() {
            json.field("sample_rate", hertz)?;
        }
        if let Some((rows, columns)) = self.shape() {
            json.field("shape", [rows, columns])?;
        }
        if let Some(numbers) = self.modular {
            json.field("modulus", numbers.modulus.0.to_string())?.field("root", numbers.root.to_string())?;
        }
        if let Some(work) = self.work.fixed() {
            json.field("fixed", work.model.fixed())?.field("scale", (work.divisor as f64).recip())?;
            work.shifts.map(|shifts| json.field("shifts", shifts)).transpose()?;
            json.field("overflows", work.overflows())?;
            work.fractions.as_ref().map(|fractions| json.numbers("samples", fractions.iter())).transpose()?;
        }
        if self.signal.preparation.changes_samples() {
            json.numbers("samples", self.signal.preparation.samples.iter())?;
        }
        json.numbers("input", self.input().iter())?;
        if let Some(second) = &self.filter {
            json.numbers("second_input", second.values.iter())?;
        }
        if !self.signal.unknown.is_empty() {
            json.field("unknown", &self.signal.unknown)?;
        }
        if let Some(chain) = self.work.chain().filter(|chain| chain.has_own_indices()) {
            json.field("indices", chain.indices())?;
        }
        peaks.map(|peaks| json.field("peaks", peaks)).transpose()?;
        json.out.write_all(b",\n\"events\":[")?;
        let mut line = Fields { out: Vec::new(), separator: "," };
        let (mut separator, mut algorithm) = ("\n", Algorithm::Dit);
        self.log(&mut |event| {
            line.out.clear();
            line.out.extend(std::mem::replace(&mut separator, ",\n").as_bytes());
            if let Event::TransformStart(start) = &event {
                algorithm = start.algorithm;
            }
            line.event(&event, algorithm)?;
            json.out.write_all(&line.out)
        })?;
        json.out.write_all(b"\n]")?;
        json.numbers("output", self.output().iter())?;
        json.out.write_all(b"}\n")
    }
}

/// The real and the imaginary part of a number.
#[derive(Serialize)]
#[serde(untagged)]
pub(crate) enum Parts {
    Decimal([f64; 2]),
    Whole([i64; 2]),
}

impl Parts {
    pub fn of(number: &Number) -> Self {
        number.word().map_or_else(|| Self::Decimal([number.re(), number.im()]), |word| Self::Whole([word.re, word.im]))
    }
}

/// Adds fields to an object that already has its first.
struct Fields<W> {
    out: W,
    separator: &'static str,
}

impl<W: Write> Fields<W> {
    fn field(&mut self, key: &str, value: impl Serialize) -> io::Result<&mut Self> {
        write!(self.out, "{}\"{key}\":", self.separator)?;
        serde_json::to_writer(&mut self.out, &value)?;
        Ok(self)
    }

    fn number(&mut self, key: &str, number: &Number) -> io::Result<&mut Self> {
        self.field(key, Parts::of(number))?;
        match spell::exact_text(number) {
            Some(text) => self.field(&format!("exact_{key}"), text),
            None => Ok(self),
        }
    }

    fn numbers<'a>(&mut self, key: &str, numbers: impl Iterator<Item = &'a Number> + Clone) -> io::Result<&mut Self> {
        self.field(key, numbers.clone().map(Parts::of).collect::<Vec<_>>())?;
        match numbers.map(spell::exact_text).collect::<Option<Vec<_>>>().filter(|forms| !forms.is_empty()) {
            Some(forms) => self.field(&format!("exact_{key}"), forms),
            None => Ok(self),
        }
    }

    fn open(&mut self, kind: &str) -> io::Result<&mut Self> {
        write!(self.out, "{{\"type\":\"{kind}\"")?;
        Ok(self)
    }

    fn sum(&mut self, Sum { index, terms, scale, value }: &Sum) -> io::Result<&mut Self> {
        let factors = terms.iter().map(|term| term.factors.iter().map(|z| [z.re(), z.im()]).collect::<Vec<_>>());
        self.open("sum")?
            .field("index", index)?
            .field("factors", factors.collect::<Vec<_>>())?
            .numbers("products", terms.iter().map(|term| &term.product))?
            .field("signs", terms.iter().map(|term| if term.is_negative { -1 } else { 1 }).collect::<Vec<_>>())?;
        if !scale.is_empty() {
            self.numbers("scale", scale.iter())?;
        }
        self.number("value", value)
    }

    fn event(&mut self, event: &Event, algorithm: Algorithm) -> io::Result<()> {
        match event {
            Event::TransformStart(e) => self
                .open("transform_start")?
                .field("algorithm", e.algorithm)?
                .field("direction", e.direction)?
                .field("exponent", e.exponent)?
                .numbers("values", e.values.iter()),
            Event::Pass(e) => self
                .open("pass")?
                .field("pass", e.pass)?
                .field("radix", e.radix)?
                .field("groups", e.groups().collect::<Vec<_>>()),
            Event::Move(e) => self.open("move")?.field("from", e.from)?.field("to", e.to)?.number("value", &e.value),
            Event::Reordered(e) => self.open("reordered")?.numbers("values", e.values.iter()),
            Event::StageStart(e) => self
                .open("stage_start")?
                .field("stage", e.stage)?
                .field("radix", e.radix)?
                .field("size", e.size)?
                .field("gap", e.gap)?
                .numbers("roots", e.roots.iter())
                .and_then(|json| if e.zetas.is_empty() { Ok(json) } else { json.numbers("zetas", e.zetas.iter()) }),
            Event::BlockStart(e) => self.open("block_start")?.field("stage", e.stage)?.field("start", e.start),
            Event::Butterfly(e) => {
                let column = |pick: fn(&Leg) -> &Number| e.legs.iter().map(pick);
                let middle = if algorithm == Algorithm::Dif { "sums" } else { "products" };
                self.open("butterfly")?
                    .field("stage", e.stage)?
                    .field("offset", e.offset)?
                    .field("indices", e.legs.iter().map(|leg| leg.index).collect::<Vec<_>>())?
                    .numbers("twiddles", column(|leg| &leg.twiddle))?
                    .numbers("inputs", column(|leg| &leg.input))?
                    .numbers(middle, column(|leg| &leg.middle))?
                    .numbers("outputs", column(|leg| &leg.output))
            }
            Event::StageEnd(e) => self.open("stage_end")?.field("stage", e.stage)?.numbers("values", e.values.iter()),
            Event::Scale(e) => self.open("scale")?.number("factor", &e.factor)?.numbers("values", e.values.iter()),
            Event::TransformEnd(e) => self.open("transform_end")?.numbers("values", e.values.iter()),
            Event::Product(e) => self.open("product")?.field("index", e.index)?.number("value", &e.value),
            Event::DirectSum(e) => self.open("direct_sum")?.field("index", e.index)?.number("value", &e.value),
            Event::RemoveMean(e) => {
                self.open("remove_mean")?.number("mean", &e.mean)?.numbers("values", e.values.iter())
            }
            Event::Window(e) => self
                .open("window")?
                .numbers("weights", e.weights.iter())?
                .number("sum", &e.sum)?
                .numbers("values", e.values.iter()),
            Event::Chirp(e) => self
                .open("chirp")?
                .field("powers", &e.powers)?
                .numbers("factors", e.factors.iter())?
                .numbers("values", e.values.iter()),
            Event::Segment(e) => self.open("segment")?.field("block", e.block)?.field("start", e.start),
            Event::LineStart(e) => self.open("line_start")?.field("axis", e.axis)?.field("index", e.index),
            Event::Between(e) => self.open("between")?.numbers("values", e.values.iter()),
            Event::Twist(e) => {
                self.open("twist")?.numbers("factors", e.factors.iter())?.numbers("values", e.values.iter())
            }
            Event::SumsStart(e) => self.open("sums_start")?.field("kind", e.kind),
            Event::Sum(e) => self.sum(e),
            Event::SumsEnd(e) => self.open("sums_end")?.numbers("values", e.values.iter()),
            Event::Dechirp(e) => self.open("dechirp")?.numbers("values", e.values.iter()),
        }?;
        self.out.write_all(b"}")
    }
}
