//! A curve against time or frequency, with round numbers on both axes and numbered marks.

use std::ops::RangeInclusive;

use super::drawing::{Anchor, Canvas, DotRole, Drawing, Genre, LineRole, Pen, TextRole};
use super::label::Label;
use super::plot::round_step;
use crate::spell::raised;

const WIDTH: f64 = 520.0;
const HEIGHT: f64 = 240.0;
const RIGHT: f64 = WIDTH - 22.0;
const TOP: f64 = 44.0;
const BOTTOM: f64 = HEIGHT - 46.0;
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

/// An axis, in units of a power of ten so that even extreme values have short labels.
struct Gauge {
    power: i32,
    low: f64,
    high: f64,
    step: f64,
}

impl Gauge {
    fn new(low: f64, high: f64, ticks: f64) -> Self {
        let power = libm::log10(low.abs().max(high.abs())).floor().max(-300.0) as i32;
        let power = if (-3..6).contains(&power) || (low, high) == (0.0, 0.0) { 0 } else { power };
        let [low, high] = [low, high].map(|end| end / libm::pow(10.0, power.into()));
        // Labels of more than ten digits would not fit.
        let is_flat = high - low <= 1e-9 * high.abs().max(low.abs());
        let (low, high) = if is_flat { (if low == 0.0 { 0.0 } else { low - 1.0 }, high + 1.0) } else { (low, high) };
        Self { power, low, high, step: round_step((high - low) / ticks) }
    }

    /// Out to the next tick on each side.
    fn widened(self) -> Self {
        let (low, high) = ((self.low / self.step + 1e-6).floor(), (self.high / self.step - 1e-6).ceil());
        Self { low: low * self.step, high: high * self.step, ..self }
    }

    /// From 0 at the low end to 1 at the high one.
    fn share(&self, value: f64) -> f64 {
        ((value / libm::pow(10.0, self.power.into()) - self.low) / (self.high - self.low)).clamp(0.0, 1.0)
    }

    /// Each tick's share and label.
    fn ticks(&self) -> impl Iterator<Item = (f64, Label)> {
        let decimals = (-libm::log10(self.step * 1.001).floor()).max(0.0) as usize;
        let counts = (self.low / self.step - 1e-6).ceil() as i64..=(self.high / self.step + 1e-6).floor() as i64;
        counts.map(|count| count as f64 * self.step).map(move |value| {
            ((value - self.low) / (self.high - self.low), Label::number(&format!("{value:.decimals$}")))
        })
    }

    fn factor(&self) -> Option<Label> {
        (self.power != 0).then(|| Label::number(&format!("× 10{}", raised(self.power.into()))))
    }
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
        let (across, up) = (Gauge::new(start, end, 7.0), self.vertical());
        let left = 16.0 + up.ticks().map(|(_, label)| label.width()).fold(34.0, f64::max);
        let to_x = |share: f64| left + share * (RIGHT - left);
        let to_y = |share: f64| BOTTOM - share * (BOTTOM - TOP);
        let (x, y) = (|place| to_x(across.share(place)), |value| to_y(up.share(value)));

        let mut canvas = Canvas::default();
        canvas.text(TextRole::Title, to_x(0.5), 20.0, Anchor::Middle, Label::words(&self.title));
        canvas.text(TextRole::Index, to_x(0.5), HEIGHT - 7.0, Anchor::Middle, Label::words(&self.across));
        for (share, label) in up.ticks() {
            canvas.line(LineRole::Grid, [Pen::Jump(left, to_y(share)), Pen::ToX(RIGHT)]);
            canvas.text(TextRole::Tick, left - 8.0, to_y(share) + 4.0, Anchor::End, label);
        }
        let widest = across.ticks().map(|(_, label)| label.width()).fold(0.0, f64::max);
        let every = (across.ticks().count() as f64 * (widest + 4.0) / (RIGHT - left)).ceil().max(1.0) as usize;
        for (share, label) in across.ticks().step_by(every) {
            canvas.line(LineRole::Axis, [Pen::Jump(to_x(share), BOTTOM), Pen::ToY(BOTTOM + 4.0)]);
            let centre = to_x(share).min(WIDTH - label.width() / 2.0);
            canvas.text(TextRole::Tick, centre, BOTTOM + 19.0, Anchor::Middle, label);
        }
        canvas.line(LineRole::Axis, [Pen::Jump(left, BOTTOM), Pen::ToX(RIGHT)]);
        up.factor().into_iter().for_each(|label| canvas.text(TextRole::Tick, 8.0, 20.0, Anchor::Start, label));
        across
            .factor()
            .into_iter()
            .for_each(|label| canvas.text(TextRole::Tick, RIGHT, HEIGHT - 7.0, Anchor::End, label));

        self.behind.iter().for_each(|curve| canvas.line(LineRole::FaintCurve, curve.path(self.shape, x, y)));
        canvas.line(LineRole::Curve, self.curve.path(self.shape, x, y));
        let is_in_sight = |place: f64| place.abs() <= end * 1.05;
        mark(&mut canvas, self.marks.iter().map(|&(place, value)| (is_in_sight(place), x(place), y(value))));
        canvas.finish(Genre::Plot, WIDTH, HEIGHT)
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
