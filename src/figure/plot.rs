//! A stem plot, which becomes a line when the stems would touch.

use super::drawing::{Anchor, Canvas, DotRole, Drawing, Genre, LineRole, Pen, TextRole};
use super::label::Label;
use crate::spell::raised;

const WIDTH: f64 = 500.0;
const HEIGHT: f64 = 190.0;
const LEFT: f64 = 58.0;
const RIGHT: f64 = WIDTH - 32.0;
const TOP: f64 = 40.0;
const BOTTOM: f64 = HEIGHT - 32.0;
const MOST_STEMS: usize = 64;

pub(super) struct Plot {
    pub title: Label,
    /// The letter on the horizontal axis.
    pub index: &'static str,
    /// None where there is nothing to draw, as for the phase of an empty bin.
    pub values: Vec<Option<f64>>,
    pub is_angle: bool,
}

/// The vertical axis, in `unit`s so that even extreme values have short labels.
struct ValueAxis {
    power: i32,
    unit: f64,
    step: f64,
    ticks: std::ops::RangeInclusive<i32>,
}

impl ValueAxis {
    const ANGLES: Self = Self { power: 0, unit: 1.0, step: 90.0, ticks: -2..=2 };

    fn around(values: impl Iterator<Item = f64>) -> Self {
        let (low, high) = values.fold((0.0, 0.0), |(low, high): (f64, f64), value| (low.min(value), high.max(value)));
        let high = if low == high { 1.0 } else { high };
        let power = libm::log10(high.max(-low)).floor().max(-300.0) as i32;
        let power = if (-2..4).contains(&power) { 0 } else { power };
        let unit = libm::pow(10.0, power.into());
        // A value that passes a tick only by rounding error needs no further one.
        let (low, high) = (low / unit * (1.0 - 1e-9), high / unit * (1.0 - 1e-9));
        let step = round_step((high - low) / 4.0);
        Self { power, unit, step, ticks: (low / step).floor() as i32..=(high / step).ceil() as i32 }
    }

    fn y(&self, value: f64) -> f64 {
        let (first, last) = (f64::from(*self.ticks.start()), f64::from(*self.ticks.end()));
        BOTTOM - (value / self.unit / self.step - first) / (last - first) * (BOTTOM - TOP)
    }
}

/// The least of 1, 2, 5, 10, 20, … (or their tenths) that is at least `least`.
pub(super) fn round_step(least: f64) -> f64 {
    let decade = libm::pow(10.0, libm::log10(least).floor());
    [1.0, 2.0, 5.0].into_iter().map(|digit| digit * decade).find(|&step| step >= least).unwrap_or(10.0 * decade)
}

impl Plot {
    pub fn draw(&self) -> Drawing {
        let axis =
            if self.is_angle { ValueAxis::ANGLES } else { ValueAxis::around(self.values.iter().flatten().copied()) };
        let mut canvas = Canvas::default();
        canvas.text(TextRole::Title, LEFT.midpoint(RIGHT), 20.0, Anchor::Middle, self.title.clone());
        self.axes(&mut canvas, &axis);
        if self.values.len() <= MOST_STEMS {
            self.stems(&mut canvas, &axis);
        } else {
            self.line(&mut canvas, &axis);
        }
        canvas.finish(Genre::Plot, WIDTH, HEIGHT)
    }

    fn x(&self, index: usize) -> f64 {
        LEFT + (index as f64 + 0.5) / self.values.len() as f64 * (RIGHT - LEFT)
    }

    fn axes(&self, canvas: &mut Canvas, axis: &ValueAxis) {
        for tick in axis.ticks.clone() {
            let value = f64::from(tick) * axis.step;
            let y = BOTTOM
                - f64::from(tick - axis.ticks.start()) / f64::from(axis.ticks.end() - axis.ticks.start())
                    * (BOTTOM - TOP);
            canvas.line(if tick == 0 { LineRole::Axis } else { LineRole::Grid }, [Pen::Jump(LEFT, y), Pen::ToX(RIGHT)]);
            let text = format!("{}{}", (value * 1e6).round() / 1e6, if self.is_angle { "°" } else { "" });
            canvas.text(TextRole::Tick, LEFT - 6.0, y + 4.0, Anchor::End, Label::number(&text));
        }
        if axis.power != 0 {
            canvas.text(
                TextRole::Tick,
                8.0,
                20.0,
                Anchor::Start,
                Label::number(&format!("× 10{}", raised(axis.power.into()))),
            );
        }
        let count = self.values.len();
        let step = if count <= 16 {
            1
        } else if count.is_power_of_two() {
            count / 8
        } else {
            round_step(count as f64 / 8.0).round() as usize
        };
        for index in (0..count).step_by(step).filter(|&index| count <= 16 || self.x(index) < RIGHT - 8.0) {
            canvas.text(
                TextRole::Tick,
                self.x(index),
                BOTTOM + 21.0,
                Anchor::Middle,
                Label::number(&index.to_string()),
            );
        }
        canvas.text(TextRole::Index, RIGHT + 16.0, BOTTOM + 21.0, Anchor::Start, Label::variable(self.index));
    }

    fn stems(&self, canvas: &mut Canvas, axis: &ValueAxis) {
        let radius = if self.values.len() <= 32 { 3.5 } else { 2.2 };
        for (index, value) in self.values.iter().enumerate().filter_map(|(index, value)| Some((index, (*value)?))) {
            canvas.line(LineRole::Stem, [Pen::Jump(self.x(index), axis.y(0.0)), Pen::ToY(axis.y(value))]);
            canvas.dot(DotRole::Filled, self.x(index), axis.y(value), radius);
        }
    }

    /// Each pixel's samples give their lowest and their highest, so no peak is lost.
    fn line(&self, canvas: &mut Canvas, axis: &ValueAxis) {
        let per_pixel = self.values.len().div_ceil((RIGHT - LEFT) as usize);
        let mut path = Vec::new();
        let mut pen_down = false;
        for (pixel, values) in self.values.chunks(per_pixel).enumerate() {
            let present = || values.iter().flatten().copied();
            let extremes = present().reduce(f64::min).zip(present().reduce(f64::max));
            if let Some((low, high)) = extremes {
                let reach = if pen_down { Pen::To } else { Pen::Jump };
                path.extend([reach(self.x(pixel * per_pixel), axis.y(low)), Pen::ToY(axis.y(high))]);
            }
            pen_down = extremes.is_some();
        }
        canvas.line(if self.values.contains(&None) { LineRole::SparseCurve } else { LineRole::Curve }, path);
    }
}
