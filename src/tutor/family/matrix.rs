//! Marks a transform in two dimensions.

use num_complex::Complex64;

use super::{MOST_BY_HAND, Misstep, expect, values, verdict};
use crate::error::{Error, Result};
use crate::number::Number;
use crate::signal::Extent;
use crate::trace::event::Axis;
use crate::trace::{MatrixTransform, Trace};
use crate::tutor::hand::{ByHand, Pencilled};
use crate::tutor::route::transform;
use crate::tutor::working::Working;
use crate::tutor::{Answer, Submission, Verdict};

pub(super) fn grade<'a>(trace: &'a Trace, parts: &MatrixTransform, answer: &Answer) -> Result<Verdict<'a>> {
    let submission = Submission::new(answer, trace)?;
    let by_hand = |hand: ByHand, axes: &[Axis]| {
        let input =
            (parts.input.len() <= MOST_BY_HAND && !trace.work.is_nested()).then(|| hand.copy_all(&parts.input))?;
        Some(axes.iter().fold(input, |matrix, &axis| along(axis, hand, parts, matrix)))
    };
    let scale = parts.scale.as_ref().map_or(1.0, Number::re);
    let expected = expect(trace.output(), (&submission.answer, submission.tolerance), trace, |hand| {
        Some(by_hand(hand, &[Axis::Row, Axis::Column])?.into_iter().map(|sum| sum.scaled(scale)).collect())
    });

    let mut working = Working::default();
    match &submission.stages[..] {
        [] => {}
        [given] if given.len() == parts.between.len() => {
            // Either kind of line may come first.
            let wrong = |right: &[Number], axis| -> Vec<_> {
                expect(right, (given, submission.tolerance), trace, |hand| by_hand(hand, &[axis]))
                    .wrong(given)
                    .collect()
            };
            let ways = [wrong(&parts.between, Axis::Row), wrong(&parts.columns_first(), Axis::Column)];
            working.add_unrelated(ways.into_iter().min_by_key(Vec::len).into_iter().flatten());
        }
        _ => {
            let error = Error::new("a matrix has one --stage, with as many values as the input").about("stage");
            return Err(error.help("give the matrix after the rows' transforms, before any scaling"));
        }
    }
    Ok(verdict(trace, submission, &expected, working, || missteps(parts)))
}

fn along(axis: Axis, hand: ByHand, parts: &MatrixTransform, mut matrix: Vec<Pencilled>) -> Vec<Pencilled> {
    let Extent { rows, columns } = parts.extent;
    let (dft, length) = if axis == Axis::Row { (&parts.row.dft, columns) } else { (&parts.column.dft, rows) };
    for line in 0..axis.count(parts.extent) {
        let place = |at: usize| if axis == Axis::Row { line * columns + at } else { at * columns + line };
        let output = transform(hand, dft, (0..length).map(|at| matrix[place(at)]).collect());
        output.into_iter().enumerate().for_each(|(at, value)| matrix[place(at)] = value);
    }
    matrix
}

/// The simplest first: each layout at the right scale, and then at others.
fn missteps(parts: &MatrixTransform) -> Vec<Misstep> {
    let Extent { rows, columns } = parts.extent;
    let (sums, count) = (values(&parts.sums), parts.sums.len());
    let moved = |from: &dyn Fn(usize, usize) -> (usize, usize)| -> Vec<Complex64> {
        let source = (0..count).map(|at| from(at / columns, at % columns));
        source.map(|(row, column)| sums[row % rows * columns + column % columns]).collect()
    };
    let layouts = [
        (None, sums.clone()),
        (Some("transposed"), (0..count).map(|at| sums[at % rows * columns + at / rows]).collect()),
        (Some("wrong-sign"), moved(&|row, column| (rows - row, columns - column))),
        (Some("rows-only"), values(&parts.between)),
        (Some("columns-only"), values(&parts.columns_first())),
        (Some("fftshift"), moved(&|row, column| (row + rows.div_ceil(2), column + columns.div_ceil(2)))),
        (Some("magnitudes-only"), parts.sums.iter().map(|z| z.magnitude().into()).collect()),
        (Some("real-parts-only"), sums.iter().map(|z| z.re.into()).collect()),
    ];
    let own = parts.scale.as_ref().map_or(1.0, Number::re);
    let others = [1.0, count as f64, (count as f64).sqrt(), rows as f64, columns as f64].map(f64::recip);
    let scales = [(None, own)].into_iter().chain(others.map(|scale| (Some("wrong-scale"), scale)));
    let scaled = |(name, scale): (Option<&'static str>, f64)| {
        layouts.iter().map(move |(layout, values)| {
            (layout.iter().copied().chain(name).collect::<Vec<_>>(), values.iter().map(|z| z * scale).collect())
        })
    };
    let mut all: Vec<Misstep> = scales.flat_map(scaled).filter(|(names, _)| !names.is_empty()).collect();
    all.sort_by_key(|(names, _)| names.len());
    all
}
