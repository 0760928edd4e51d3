//! A curve against time or frequency, with numbered marks.

use std::ops::RangeInclusive;

use super::drawing::{Anchor, Canvas, DotRole, Drawing, Genre, LineRole, Pen, TextRole};
use super::frame::{BOTTOM, Frame, Gauge};
use super::label::Label;

/// The curve has at most this many points across, which is about two for each pixel.
const COLUMNS: usize = 900;
const MOST_STEMS: usize = 65;

pub(super) struct Chart {
    pub title: String,
    pub across: String,
    pub curve: Curve,
    /// A fainter one, to compare it with.
    pub behind: Option<Curve>,
    pub shape: ChartShape,
    /// Points to number from 1.
    pub marks: Vec<(f64, f64)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum ChartShape {
    /// Its axis need not reach zero, so that an offset does not flatten it.
    Wave,
    Amplitudes,
    Decibels,
}

/// Evenly spaced values, thinned to columns. Each keeps its lowest and its highest, so thinning hides no peak.
pub(super) struct Curve {
    places: RangeInclusive<f64>,
    strips: Vec<Strip>,
}

struct Strip {
    place: f64,
    low: f64,
    high: f64,
}

impl Curve {
    pub fn new(start: f64, step: f64, values: &[f64]) -> Self {
        let width = values.len().div_ceil(COLUMNS);
        let strip = |(column, values): (usize, &[f64])| {
            let (low, high) = values.iter().fold((f64::MAX, f64::MIN), |(low, high), &x| (x.min(low), x.max(high)));
            Strip { place: start + ((column * width) as f64 + (values.len() - 1) as f64 / 2.0) * step, low, high }
        };
        let places = start..=start + (values.len() - 1) as f64 * step;
        Self { places, strips: values.chunks(width).enumerate().map(strip).collect() }
    }

    /// Through a function that keeps the order of values.
    pub fn map(mut self, function: impl Fn(f64) -> f64) -> Self {
        self.strips.iter_mut().for_each(|strip| (strip.low, strip.high) = (function(strip.low), function(strip.high)));
        self
    }

    fn path(&self, shape: ChartShape, x: impl Fn(f64) -> f64, y: impl Fn(f64) -> f64) -> Vec<Pen> {
        let moves = |(at, strip): (usize, &Strip)| {
            let (reach, x) = (if at == 0 { Pen::Jump } else { Pen::To }, x(strip.place));
            match shape {
                ChartShape::Amplitudes if self.strips.len() <= MOST_STEMS => {
                    vec![Pen::Jump(x, BOTTOM), Pen::ToY(y(strip.high))]
                }
                ChartShape::Wave if strip.low != strip.high => vec![reach(x, y(strip.low)), Pen::ToY(y(strip.high))],
                _ => vec![reach(x, y(strip.high))],
            }
        };
        self.strips.iter().enumerate().flat_map(moves).collect()
    }
}

impl Chart {
    pub fn draw(&self) -> Drawing {
        let (start, end) = self.curve.places.clone().into_inner();
        let start = if self.shape == ChartShape::Wave { start } else { start.min(0.0) };
        let frame = Frame::new(Gauge::new(start, end, 7.0), self.vertical(), 0);
        let (x, y) = (|place| frame.x(place), |value| frame.y(value));
        let mut canvas = Canvas::default();
        frame.draw(&mut canvas, Label::words(&self.title), Label::words(&self.across));
        self.behind.iter().for_each(|curve| canvas.line(LineRole::FaintCurve, curve.path(self.shape, x, y)));
        canvas.line(LineRole::Curve, self.curve.path(self.shape, x, y));
        let is_in_sight = |place: f64| place.abs() <= end * 1.05;
        mark(&mut canvas, self.marks.iter().map(|&(place, value)| (is_in_sight(place), x(place), y(value))));
        canvas.finish(Genre::Plot, Frame::WIDTH, Frame::HEIGHT)
    }

    fn vertical(&self) -> Gauge {
        let strips = || self.behind.iter().chain([&self.curve]).flat_map(|curve| &curve.strips);
        let heights = || strips().map(|strip| strip.high).chain(self.marks.iter().map(|&(_, value)| value));
        let high = heights().fold(f64::MIN, f64::max);
        let low = match self.shape {
            ChartShape::Wave => strips().map(|strip| strip.low).fold(f64::MAX, f64::min),
            ChartShape::Amplitudes => 0.0,
            ChartShape::Decibels => heights().fold(f64::MAX, f64::min).clamp(high - 100.0, high - 70.0),
        };
        Gauge::new(low, high, if self.shape == ChartShape::Decibels { 5.5 } else { 4.5 }).widened()
    }
}

/// Numbers the points that are in sight. A number is left out where it would touch an earlier one.
fn mark(canvas: &mut Canvas, points: impl Iterator<Item = (bool, f64, f64)>) {
    let mut taken: Vec<(f64, f64)> = Vec::new();
    for (number, (_, x, y)) in (1..).zip(points).filter(|(_, (is_in_sight, ..))| *is_in_sight) {
        canvas.dot(DotRole::Hollow, x, y, 3.0);
        if taken.iter().all(|(other_x, other_y)| (x - other_x).abs() > 15.0 || (y - other_y).abs() > 22.0) {
            canvas.text(TextRole::Value, x, y - 7.0, Anchor::Middle, Label::number(&number.to_string()));
            taken.push((x, y));
        }
    }
}
