//! The axes of a chart, with round numbers on both.

use super::drawing::{Anchor, Canvas, LineRole, Pen, TextRole};
use super::label::Label;
use super::plot::round_step;
use crate::spell::raised;

const WIDTH: f64 = 520.0;
const HEIGHT: f64 = 240.0;
const RIGHT: f64 = WIDTH - 22.0;
const TOP: f64 = 44.0;
pub(super) const BOTTOM: f64 = HEIGHT - 46.0;

/// An axis, in units of a power of ten so that even extreme values have short labels.
pub(super) struct Gauge {
    power: i32,
    low: f64,
    high: f64,
    step: f64,
}

impl Gauge {
    pub fn new(low: f64, high: f64, ticks: f64) -> Self {
        let power = libm::log10(low.abs().max(high.abs())).floor().max(-300.0) as i32;
        let power = if (-3..6).contains(&power) || (low, high) == (0.0, 0.0) { 0 } else { power };
        let [low, high] = [low, high].map(|end| end / libm::pow(10.0, power.into()));
        // Labels of more than ten digits would not fit.
        let is_flat = high - low <= 1e-9 * high.abs().max(low.abs());
        let (low, high) = if is_flat { (if low == 0.0 { 0.0 } else { low - 1.0 }, high + 1.0) } else { (low, high) };
        Self { power, low, high, step: round_step((high - low) / ticks) }
    }

    /// With ticks only at whole numbers.
    pub fn of_counts(low: f64, high: f64, ticks: f64) -> Self {
        let gauge = Self::new(low, high, ticks);
        Self { step: if gauge.power == 0 { gauge.step.max(1.0) } else { gauge.step }, ..gauge }
    }

    /// Out to the next tick on each side.
    pub fn widened(self) -> Self {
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

/// Two axes, and the room between them.
pub(super) struct Frame {
    across: Gauge,
    up: Gauge,
    left: f64,
    /// How far down its figure it stands.
    drop: f64,
}

impl Frame {
    pub const WIDTH: f64 = WIDTH;
    pub const HEIGHT: f64 = HEIGHT;

    /// Below so many `others`.
    pub fn new(across: Gauge, up: Gauge, others: usize) -> Self {
        let left = 16.0 + up.ticks().map(|(_, label)| label.width()).fold(34.0, f64::max);
        Self { across, up, left, drop: HEIGHT * others as f64 }
    }

    pub fn x(&self, place: f64) -> f64 {
        self.along(self.across.share(place))
    }

    pub fn y(&self, value: f64) -> f64 {
        self.above(self.up.share(value))
    }

    fn along(&self, share: f64) -> f64 {
        self.left + share * (RIGHT - self.left)
    }

    fn above(&self, share: f64) -> f64 {
        self.drop + BOTTOM - share * (BOTTOM - TOP)
    }

    pub fn path(&self, points: impl IntoIterator<Item = (f64, f64)>) -> Vec<Pen> {
        let pen = |(at, (x, y))| if at == 0 { Pen::Jump } else { Pen::To }(self.x(x), self.y(y));
        points.into_iter().enumerate().map(pen).collect()
    }

    pub fn draw(&self, canvas: &mut Canvas, title: Label, below: Label) {
        let Self { across, up, left, drop } = self;
        let (top_line, base, last_line) = (drop + 20.0, drop + BOTTOM, drop + HEIGHT - 7.0);
        canvas.text(TextRole::Title, self.along(0.5), top_line, Anchor::Middle, title);
        canvas.text(TextRole::Index, self.along(0.5), last_line, Anchor::Middle, below);
        for (share, label) in up.ticks() {
            canvas.line(LineRole::Grid, [Pen::Jump(*left, self.above(share)), Pen::ToX(RIGHT)]);
            canvas.text(TextRole::Tick, left - 8.0, self.above(share) + 4.0, Anchor::End, label);
        }
        let widest = across.ticks().map(|(_, label)| label.width()).fold(0.0, f64::max);
        let every = (across.ticks().count() as f64 * (widest + 4.0) / (RIGHT - left)).ceil().max(1.0) as usize;
        for (share, label) in across.ticks().step_by(every) {
            canvas.line(LineRole::Axis, [Pen::Jump(self.along(share), base), Pen::ToY(base + 4.0)]);
            let centre = self.along(share).min(WIDTH - label.width() / 2.0);
            canvas.text(TextRole::Tick, centre, base + 19.0, Anchor::Middle, label);
        }
        canvas.line(LineRole::Axis, [Pen::Jump(*left, base), Pen::ToX(RIGHT)]);
        up.factor().into_iter().for_each(|label| canvas.text(TextRole::Tick, 8.0, top_line, Anchor::Start, label));
        across.factor().into_iter().for_each(|label| canvas.text(TextRole::Tick, RIGHT, last_line, Anchor::End, label));
    }
}
