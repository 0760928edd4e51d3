//! JSON: an array of samples, an object of arrays, or an array of records.

use std::collections::BTreeMap;

use serde::Deserialize;
use serde_json::value::RawValue;

use super::columns::{self, Pick};
use crate::error::{Error, Result, Span, excerpt};
use crate::signal::grammar::{self, Expr, Mark, Source};
use crate::signal::{Samples, Selection, Signal};

/// Values stay as their text, which keeps both their place and their exact digits.
type Object<'a> = BTreeMap<String, &'a RawValue>;
type Columns<'a> = Vec<(String, Vec<&'a RawValue>)>;

/// Whether text with no file name is JSON that the grammar of lists cannot read.
pub(super) fn has_objects(text: &str) -> bool {
    let inside = text.trim_start().trim_start_matches('[').trim_start().strip_prefix('{');
    let after_key = inside.and_then(|inside| inside.trim_start().strip_prefix('"')?.split_once('"'));
    after_key.is_some_and(|(_, rest)| rest.trim_start().starts_with(':'))
}

pub(super) fn read(text: &str, selection: &Selection) -> Result<Signal> {
    let json = Json { text };
    let root: &RawValue = serde_json::from_str(text).map_err(|error| json.syntax(&error))?;
    let list = |raw: &RawValue| {
        Source { text: &text[..json.span(raw).end], from: json.span(raw).start, is_json: true, selection }.read()
    };
    let mut sample_rate = None;
    let mut array = root;
    if root.get().starts_with('{') {
        let object: Object<'_> = json.parse(root)?;
        sample_rate = ["sample_rate", "sample-rate", "sampleRate", "fs"]
            .iter()
            .find_map(|key| object.get(*key)?.get().parse::<f64>().ok());
        let mut arrays: Vec<_> = object.into_iter().filter(|(_, raw)| raw.get().starts_with('[')).collect();
        arrays.sort_by_key(|(_, raw)| json.span(raw).start);
        match arrays[..] {
            [] => {
                return Err(Error::new("this object has no array of samples")
                    .at(json.span(root))
                    .hint("write [1, 2, 3, 4], or {\"re\": […], \"im\": […]}"));
            }
            [(_, only)] if has_objects(only.get()) => array = only,
            _ => {
                let columns =
                    arrays.into_iter().map(|(name, raw)| Ok((name, json.parse(raw)?))).collect::<Result<_>>()?;
                return json.samples(&columns, selection, sample_rate);
            }
        }
    }
    match has_objects(array.get()) {
        true => json.samples(&json.records(array)?, selection, sample_rate),
        false if selection.column.is_some() => Err(columns::none_to_pick()),
        false => list(array),
    }
}

struct Json<'a> {
    text: &'a str,
}

impl<'a> Json<'a> {
    fn span(&self, raw: &RawValue) -> Span {
        let start = raw.get().as_ptr().addr() - self.text.as_ptr().addr();
        start..start + raw.get().len()
    }

    fn syntax(&self, error: &serde_json::Error) -> Error {
        let line_start: usize =
            self.text.split_inclusive('\n').take(error.line().saturating_sub(1)).map(str::len).sum();
        let at = line_start + error.column().saturating_sub(1);
        let message = error.to_string();
        Error::new(format!("this is not JSON: {}", message.split(" at line").next().unwrap_or_default()))
            .at(at..at + 1)
            .hint("JSON has double quotes, no comments, no comma after the last value and no NaN")
    }

    fn parse<T: Deserialize<'a>>(&self, raw: &'a RawValue) -> Result<T> {
        serde_json::from_str(raw.get()).map_err(|_| {
            Error::new("this entry is not like the others")
                .at(self.span(raw))
                .hint("write every sample in the same form")
        })
    }

    fn records(&self, array: &'a RawValue) -> Result<Columns<'a>> {
        let mut columns = Columns::new();
        for record in self.parse::<Vec<&RawValue>>(array)? {
            let fields: Object<'_> = self.parse(record)?;
            if columns.is_empty() {
                columns = fields.keys().map(|name| (name.clone(), Vec::new())).collect();
                columns.sort_by_key(|(name, _)| self.span(fields[name]).start);
            }
            if fields.len() != columns.len() || columns.iter().any(|(name, _)| !fields.contains_key(name)) {
                return Err(Error::new("this record has other keys than the first")
                    .at(self.span(record))
                    .hint("give every record the same keys"));
            }
            columns.iter_mut().for_each(|(name, values)| values.push(fields[name]));
        }
        Ok(columns)
    }

    fn samples(&self, columns: &Columns<'a>, selection: &Selection, sample_rate: Option<f64>) -> Result<Signal> {
        let names: Vec<_> = columns.iter().map(|(name, _)| name.clone()).collect();
        let pick = Pick::choose(&names, selection.column.as_deref(), "column")?;
        let (re, im) = (&columns[pick.re].1, pick.im.map(|at| &columns[at].1));
        if let Some(im) = im.filter(|im| im.len() != re.len()) {
            return Err(Error::new(format!("there are {} real parts, but {} imaginary parts", re.len(), im.len()))
                .hint("give both for every sample"));
        }
        let window = selection.window(re.len())?;
        let mut samples = Samples::default();
        samples.provenance.window = selection.range.map(|_| window.clone());
        samples.provenance.sample_rate = sample_rate.filter(|rate| rate.is_normal() && *rate > 0.0);
        for at in window {
            let value = match (im, serde_json::from_str::<[&RawValue; 2]>(re[at].get())) {
                (Some(im), _) => Expr::complex(self.number(re[at])?, self.number(im[at])?),
                (None, Ok([re, im])) => Expr::complex(self.number(re)?, self.number(im)?),
                (None, Err(_)) => self.number(re[at])?,
            };
            samples.push_constant(value, self.text, self.span(re[at]))?;
        }
        Ok(samples.into())
    }

    fn number(&self, raw: &RawValue) -> Result<Expr> {
        let unquoted = serde_json::from_str::<String>(raw.get());
        grammar::cell(unquoted.as_deref().unwrap_or(raw.get()), Mark::Point).ok_or_else(|| {
            Error::new(format!("`{}` is not a finite number", excerpt(raw.get())))
                .at(self.span(raw))
                .hint("write a number, a pair [re, im] or a string such as \"1+2i\"")
        })
    }
}
