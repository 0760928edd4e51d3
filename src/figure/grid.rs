//! A matrix as squares, each shaded by its value.

use super::drawing::{Anchor, Canvas, Drawing, Element, Genre, TextRole};
use super::graph_layout::{MARGIN, widest};
use super::label::Label;
use crate::number::Real;
use crate::signal::Extent;
use crate::spell::{Script, Speller};

/// Along each side. Past this, a square stands for several values.
pub(crate) const MOST_SQUARES: usize = 48;
const MOST_WITH_VALUES: usize = 8;
const PLAIN_SIDE: f64 = 336.0;
const LEFT: f64 = 52.0;
const TOP: f64 = 54.0;

/// In a large spectrum a few values dwarf the rest.
pub(crate) fn is_logarithmic(extent: Extent) -> bool {
    extent.rows * extent.columns > MOST_WITH_VALUES * MOST_WITH_VALUES
}

pub(super) struct ShadedGrid {
    pub title: Label,
    pub extent: Extent,
    pub values: Vec<Real>,
    /// Whether they are magnitudes, of which a square shows the largest and not the mean.
    pub is_spectrum: bool,
}

impl ShadedGrid {
    pub fn draw(&self, speller: Speller) -> Drawing {
        let Extent { rows, columns } = self.extent;
        let [down, across] = [rows, columns].map(|side| side.div_ceil(MOST_SQUARES));
        let (high, wide) = (rows.div_ceil(down), columns.div_ceil(across));
        let spell = |value: &Real| Label::number(&speller.decimal(*value, Script::Text).bare);
        let labels = (rows.max(columns) <= MOST_WITH_VALUES).then(|| self.values.iter().map(spell).collect::<Vec<_>>());
        let side = (PLAIN_SIDE / high.max(wide) as f64).floor();
        let (width, height) = labels.as_ref().map_or((side, side), |labels| (widest(labels).max(30.0) + 8.0, 38.0));
        let left = LEFT.max((self.title.width() - width * wide as f64) / 2.0 + MARGIN);

        let mut canvas = Canvas::default();
        canvas.text(TextRole::Title, left + width * wide as f64 / 2.0, 20.0, Anchor::Middle, self.title.clone());
        for (at, shade) in self.shades(down, across).into_iter().enumerate() {
            let (x, y) = (left + width * (at % wide) as f64, TOP + height * (at / wide) as f64);
            // Ink must stay legible on it.
            let shade = shade * if labels.is_some() { 0.45 } else { 1.0 };
            canvas.add(Element::Patch { x, y, width, height, shade, is_framed: labels.is_some() });
            if let Some(labels) = &labels {
                canvas.text(TextRole::Tick, x + width / 2.0, y + 24.0, Anchor::Middle, labels[at].clone());
            }
        }
        let (all_across, all_down) = (width * wide as f64, height * high as f64);
        canvas.add(Element::Blank { x: left, y: TOP + all_down, width: all_across, height: all_down });
        let number = |index: usize| Label::number(&index.to_string());
        for column in (0..wide).step_by(((number(columns).width() + 10.0) / width).ceil() as usize) {
            let x = left + width * (column as f64 + 0.5);
            canvas.text(TextRole::Tick, x, TOP - 7.0, Anchor::Middle, number(column * across));
        }
        for row in (0..high).step_by((26.0 / height).ceil() as usize) {
            canvas.text(
                TextRole::Tick,
                left - 7.0,
                TOP + height * (row as f64 + 0.5) + 5.0,
                Anchor::End,
                number(row * down),
            );
        }
        canvas.finish(Genre::Plot, 2.0 * left + all_across, TOP + all_down + MARGIN)
    }

    /// From 0 to 1, for squares of so many rows and columns.
    fn shades(&self, down: usize, across: usize) -> Vec<f64> {
        let Extent { rows, columns } = self.extent;
        let square = |(top, left): (usize, usize)| {
            let line = |row: usize| &self.values[row * columns..][left..columns.min(left + across)];
            let inside: Vec<_> = (top..rows.min(top + down)).flat_map(line).map(|real| real.value).collect();
            match self.is_spectrum {
                true => inside.into_iter().fold(0.0, f64::max),
                false => inside.iter().map(|value| value / inside.len() as f64).sum(),
            }
        };
        let corners = (0..rows).step_by(down).flat_map(|top| (0..columns).step_by(across).map(move |left| (top, left)));
        let squares: Vec<_> = corners.map(square).collect();
        let high = squares.iter().copied().fold(f64::MIN, f64::max);
        let low = if self.is_spectrum { 0.0 } else { squares.iter().copied().fold(high, f64::min) };
        let shade = |value: f64| match (value / 2.0 - low / 2.0) / (high / 2.0 - low / 2.0) {
            _ if high == low => f64::from(high != 0.0),
            share if self.is_spectrum && is_logarithmic(self.extent) => (1.0 + libm::log10(share) / 4.0).max(0.0),
            share => share,
        };
        squares.into_iter().map(shade).collect()
    }
}
