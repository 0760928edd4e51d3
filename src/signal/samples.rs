//! Samples in hand, with what it takes to compute them again exactly.

use std::sync::Arc;

use super::Provenance;
use super::grammar::{Expr, Point};
use crate::error::{Change, Error, Result, Span, excerpt};
use crate::limits;
use crate::number::{Cyclotomic, ExactArithmetic, Float};

#[derive(Debug, Clone, Default)]
pub(crate) struct Samples {
    pub values: Vec<Float>,
    /// How the first samples were written, as many as exact arithmetic takes. Binary formats have none.
    written: Vec<Written>,
    /// A length to pad to, from `N = 8` beside a list.
    pub stated_size: Option<usize>,
    pub provenance: Provenance,
}

#[derive(Debug, Clone)]
struct Written {
    expr: Arc<Expr>,
    point: Point,
    text: String,
}

impl Samples {
    /// Samples that were never text.
    pub(super) fn computed(values: Vec<Float>, provenance: Provenance) -> Result<Self> {
        if let Some(index) = values.iter().position(|value| !value.value().is_finite()) {
            let first = provenance.window.map_or(0, |window| window.start);
            return Err(Error::new(format!("sample {} is not a finite number", first + index))
                .help("mend it, or leave it out with --range"));
        }
        Ok(Self { values, provenance, ..Self::default() })
    }

    /// The change that keeps just the first `length` of these samples.
    pub fn cut_to(&self, length: usize) -> Change {
        Change::range(self.provenance.window.as_ref().map_or(0, |window| window.start), length)
    }

    pub fn len(&self) -> usize {
        self.values.len()
    }

    /// Adds the value of `expr`, which was written as `text`.
    pub(super) fn push(&mut self, expr: &Arc<Expr>, point: Point, text: &str) -> Result<()> {
        let value = expr.evaluate(point);
        if !value.value().is_finite() {
            let place =
                if self.provenance.formula.is_some() { format!(" at n = {}", point.index) } else { String::new() };
            return Err(Error::new(format!("`{}` is not a finite number{place}", excerpt(text)))
                .help("look for a division by zero, or a value over 1.8e308"));
        }
        if self.len() < limits::EXACT_SAMPLES {
            self.written.push(Written { expr: Arc::clone(expr), point, text: excerpt(text) });
        }
        self.values.push(value);
        Ok(())
    }

    /// Adds a value with no index in it, which stands at `span` of `text`.
    pub(super) fn push_constant(&mut self, expr: Expr, text: &str, span: Span) -> Result<()> {
        self.push(&Arc::new(expr), Point::default(), &text[span.clone()]).map_err(|error| error.at(span))
    }

    /// A sample as someone's answer. It has no error, but for what its digits leave open in polar form.
    pub fn as_written(&self, index: usize) -> Float {
        let polar = self
            .written
            .get(index)
            .filter(|_| self.provenance.formula.is_none())
            .and_then(|written| written.expr.polar());
        polar.unwrap_or_else(|| self.values[index].value().into())
    }

    pub fn exact(&self, numbers: &ExactArithmetic) -> Result<Vec<Cyclotomic>> {
        if self.written.is_empty() {
            return Ok(self.values.iter().map(|&z| numbers.of_float(z)).collect());
        }
        let exact = |(index, Written { expr, point, text }): (usize, &Written)| {
            expr.evaluate_exactly(*point, numbers).ok_or_else(|| {
                Error::new(format!("--exact cannot hold sample {index}, `{text}`"))
                    .about("exact")
                    .help(
                        "exact values are built from fractions, √2, √3, i and this length's twiddle factors: \
                         give the sample as a decimal, or drop --exact",
                    )
                    .remedy(Change::Remove("exact"))
            })
        };
        self.written.iter().enumerate().map(exact).collect()
    }
}
