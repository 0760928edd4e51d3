//! The sample rate, from a column of times or from a setting, and doubts about rows that are missing or out of order.

use std::ops::Range;

use super::calendar::in_months;
use super::cell::{Cell, CellKind};
use super::clock::{DAY, Moment};
use super::digits::tidy;
use super::notes::Notes;
use super::numerals::number_in;
use super::role::unit_in;
use super::{Column, Table, units};
use crate::error::{Error, excerpt};
use crate::formats::choice::ColumnRole;
use crate::number::{last_place, to_digits};
use crate::signal::provenance::{Rate, RateSource};

/// How far a step may be from the usual one, as a share of it. Phones' sensors keep within this.
const JITTER: f64 = 0.25;
/// Rates that are this close are the same rate, written with other digits.
const SAME: f64 = 0.01;

/// Unix time is told by its size, from 2008 to 2039.
pub(super) const UNIX_TIMES: Range<f64> = 1.2e9..2.2e9;

/// Modified Julian dates start about here, and have steps as small as those of seconds.
const DAY_NUMBERS: f64 = 40_000.0;

/// The units that a time with none may be in.
const UNITS: [&str; 4] = ["s", "ms", "µs", "ns"];

/// The places of the rows along one column.
struct Ticks {
    points: Vec<f64>,
    /// The worth of their last digit.
    resolution: f64,
    unit: Unit,
}

#[derive(Clone, Copy, PartialEq)]
enum Unit {
    /// So many seconds, as the file says.
    Stated(f64),
    /// So many seconds, by the look of the numbers.
    Assumed(f64),
    /// Rows, days or something unknown.
    Other,
}

/// The row at which an axis stops being even.
#[derive(Clone, Copy)]
enum Unevenness {
    GoesDown(usize),
    Repeats(usize),
    Jumps(usize),
}

/// What is known of the spacing of some rows.
#[derive(Default)]
pub(super) struct Spacing {
    pub rate: Option<Rate>,
    /// In seconds, where the rows are dates a day or more apart.
    pub calendar_step: Option<f64>,
    pub doubts: Vec<Error>,
    /// Whether the rows are not in the order of their times.
    pub is_disordered: bool,
    /// Whether some column shows that no row is missing.
    pub is_complete: bool,
}

impl Table<'_> {
    /// Of the rows in `window` of the column at `picked`.
    pub(super) fn spacing(&self, roles: &[ColumnRole], picked: usize, window: &Range<usize>) -> Spacing {
        let (stated, conflict) = self.notes.rate();
        // Why there is no rate, if no times give one.
        let doubt = conflict.or_else(|| stated.is_none().then(|| self.unreadable_time(roles, picked, window))?);
        let length = self.columns[picked].cells.len();
        let is_axis =
            |&at: &usize| at != picked && matches!(roles[at], ColumnRole::Time | ColumnRole::Index | ColumnRole::Axis);
        let numbered = (0..roles.len()).filter(is_axis).map(|at| (Some(at), &self.columns[at]));
        let columns = numbered.chain([(None, &self.stamps)]).filter(|(_, column)| column.cells.len() == length);
        let mut axes: Vec<_> = columns
            .take(8)
            .filter_map(|(at, column)| {
                Some((at, column, self.axis(column, at.is_none_or(|at| roles[at] == ColumnRole::Time), window)?))
            })
            .collect();
        // A device's times count for more than those at which its lines arrived, and any for more than a count.
        axes.sort_by_key(|(at, _, axis)| {
            (axis.unit == Unit::Other, at.is_none(), matches!(axis.unit, Unit::Assumed(_)))
        });
        let timed = axes.iter().take_while(|(.., axis)| axis.unit != Unit::Other).count();
        let deciding = if timed > 0 { &axes[..timed] } else { &axes[..] };

        let even =
            deciding.iter().find_map(|(at, column, axis)| Some((at, column, axis, axis.step(stated.as_ref()).ok()?)));
        if let Some((at, column, axis, (step, error))) = even {
            let (Unit::Stated(scale) | Unit::Assumed(scale)) = axis.unit else {
                let is_dated = column.cells[window.start].kind == CellKind::Time && step > 0.9 * DAY;
                return Spacing {
                    rate: stated,
                    calendar_step: is_dated.then(|| in_months(step)),
                    doubts: Vec::from_iter(doubt),
                    is_complete: true,
                    ..Spacing::default()
                };
            };
            let measured = Rate {
                hertz: roundest(1.0 / (step * scale), error / step),
                source: RateSource::Times {
                    column: at.map(|at| self.describe(at)),
                    assumed_unit: UNITS
                        .into_iter()
                        .find(|unit| units::seconds(unit).map(Unit::Assumed) == Some(axis.unit)),
                    is_approximate: error > 1e-6 * step,
                },
            };
            let (rate, doubt) = reconcile(measured, stated, axis.unit, error / step);
            let doubts = Vec::from_iter(doubt.map(|doubt| doubt.at(column.cells[window.start].span())));
            return Spacing {
                rate: Some(rate).filter(|rate| rate.hertz.is_normal()),
                doubts,
                is_complete: true,
                ..Spacing::default()
            };
        }
        match deciding.first().and_then(|(at, column, axis)| Some((at, column, axis, axis.step(None).err()?))) {
            // A terminal stamps lines in batches, as they arrive. That says nothing of when they were measured.
            None | Some((None, _, _, Unevenness::Repeats(_))) => {
                Spacing { rate: stated, doubts: Vec::from_iter(doubt), ..Spacing::default() }
            }
            Some((_, _, axis, Unevenness::Repeats(_))) if stated.as_ref().is_some_and(|it| axis.is_in_bursts(it)) => {
                Spacing { rate: stated, ..Spacing::default() }
            }
            Some((at, column, axis, fault)) => Spacing {
                rate: stated.filter(|_| at.is_none() || axis.unit == Unit::Other),
                doubts: vec![fault.describe(column, &column.cells[window.clone()], axis.unit != Unit::Other)],
                is_disordered: matches!(fault, Unevenness::GoesDown(_)),
                ..Spacing::default()
            },
        }
    }

    /// A cell such as NaN, which keeps a column of times from giving the rate.
    fn unreadable_time(&self, roles: &[ColumnRole], picked: usize, window: &Range<usize>) -> Option<Error> {
        let times = (0..roles.len()).filter(|&at| at != picked && roles[at] == ColumnRole::Time);
        let cell = times.filter_map(|at| self.columns[at].cells.get(window.clone())).find_map(|cells| {
            let is_time = |cell: &&Cell| cell.kind.is_data() && cell.kind != CellKind::Missing;
            let is_clock = cells.iter().find(is_time).is_some_and(|cell| cell.kind == CellKind::Time);
            cells.iter().find(|cell| !is_time(cell) || (cell.kind == CellKind::Time) != is_clock)
        })?;
        Some(
            Error::new("this is not a time like the others, so the times give no sample rate")
                .at(cell.span())
                .help("write the time in its place, take a part with --range, or give --sample-rate"),
        )
    }

    /// None if some row has no place on it, or if all have the same.
    fn axis(&self, column: &Column, is_time: bool, window: &Range<usize>) -> Option<Ticks> {
        let cells = Some(&column.cells[window.clone()]).filter(|cells| cells.len() > 1)?;
        let axis =
            if cells[0].kind == CellKind::Time { self.moments(cells)? } else { self.numbers(column, cells, is_time)? };
        axis.points.iter().any(|&point| point != axis.points[0]).then_some(axis)
    }

    fn numbers(&self, column: &Column, cells: &[Cell], is_time: bool) -> Option<Ticks> {
        let numerals = self.numerals.refined(self.text, cells.iter().copied());
        let points: Vec<_> = cells.iter().map(|&cell| numerals.real(self.text, cell)).collect::<Option<_>>()?;
        let named = [self.unit_of(&cells[0]).to_owned(), column.unit.clone(), unit_in(&column.name)];
        let stated = named.iter().map(|unit| unit.trim_matches(['(', ')', '[', ']'])).filter(|unit| !unit.is_empty());
        let is_whole = points.iter().all(|point| point.fract() == 0.0);
        let is_fine = points[0] < DAY_NUMBERS && points[points.len() - 1] - points[0] < 1e-3 * points.len() as f64;
        let since_1970 =
            UNITS.into_iter().filter_map(units::seconds).find(|scale| UNIX_TIMES.contains(&(points[0] * scale)));
        let unit = match (stated.clone().find_map(units::seconds), since_1970) {
            _ if !is_time => Unit::Other,
            (Some(scale), _) => Unit::Stated(scale),
            _ if stated.count() > 0 => Unit::Other,
            _ if let Some(scale) = self.notes.time_unit => Unit::Stated(scale),
            (None, Some(scale)) => Unit::Assumed(scale),
            // Whole numbers may count anything, and large ones may be years or days unless their steps are tiny.
            _ if is_whole || (points[0] >= 1000.0 && !is_fine) => Unit::Other,
            _ => Unit::Assumed(1.0),
        };
        // Trailing zeros may have been dropped, so each half of the column shows its digits by its longest number.
        let finest = |half: &[Cell]| {
            half.iter().map(|&cell| last_place(number_in(self.text, cell))).fold(f64::INFINITY, f64::min)
        };
        let resolution = cells.chunks(cells.len().div_ceil(2).max(8)).map(finest).fold(0.0, f64::max);
        Some(Ticks { points, resolution, unit })
    }

    fn moments(&self, cells: &[Cell]) -> Option<Ticks> {
        let moments: Vec<_> = cells.iter().map(|cell| Moment::parse(cell.text(self.text))).collect::<Option<_>>()?;
        let clocks = || moments.iter().filter_map(|moment| moment.clock);
        let resolution = clocks().map(|clock| clock.resolution).fold(DAY, f64::min);
        let reading = |order: usize| {
            let day = |moment: &Moment| moment.days.map_or(Some(0), |days| days[order]);
            let (first_day, mut midnights, mut last) = (day(&moments[0])?, 0.0, f64::NEG_INFINITY);
            let point = |moment: &Moment| {
                let seconds = moment.clock.map_or(0.0, |clock| clock.seconds);
                midnights += f64::from(moment.days.is_none() && seconds + DAY / 2.0 < last);
                last = seconds;
                Some((f64::from(day(moment)? - first_day) + midnights) * DAY + seconds)
            };
            let points: Vec<_> = moments.iter().map(point).collect::<Option<_>>()?;
            // Nobody thinks of a daily or monthly series in hertz.
            let is_calendar = (points[points.len() - 1] - points[0]).abs() > 0.9 * DAY * (points.len() - 1) as f64;
            let is_known = !is_calendar && clocks().next().is_some_and(|clock| !clock.is_ambiguous);
            Some(Ticks { points, resolution, unit: if is_known { Unit::Stated(1.0) } else { Unit::Other } })
        };
        [0, 1].into_iter().filter_map(reading).min_by_key(|axis| match axis.step(None) {
            Ok(_) => 0,
            Err(Unevenness::GoesDown(_)) => 2,
            Err(_) => 1,
        })
    }
}

impl Ticks {
    /// The step and how far off it may be, if the points are evenly spaced to the digits that they have.
    fn step(&self, stated: Option<&Rate>) -> Result<(f64, f64), Unevenness> {
        let steps = || self.points.windows(2).map(|pair| pair[1] - pair[0]);
        if let Some(at) = steps().position(|step| step < 0.0) {
            return Err(Unevenness::GoesDown(at + 1));
        }
        if let (Some(rate), Unit::Stated(scale) | Unit::Assumed(scale)) = (stated, self.unit) {
            let step = 1.0 / (rate.hertz * scale);
            let off = |(at, point): (usize, &f64)| (point - self.points[0] - at as f64 * step).abs();
            if self.points.iter().enumerate().map(off).all(|off| off < 0.999 * self.resolution)
                && steps().any(|step| step < 1.5 * self.resolution)
            {
                return Ok((step, 0.0));
            }
        }
        if let Some(at) = steps().position(|step| step == 0.0) {
            return Err(Unevenness::Repeats(at + 1));
        }
        let mut sorted: Vec<_> = steps().collect();
        let middle = (sorted.len() - 1) / 2;
        let usual = *sorted.select_nth_unstable_by(middle, f64::total_cmp).1;
        // Rounded times have steps of 2 and 3 units. Steps of 1 and 2 look just like a missing row.
        let rounding = if steps().all(|step| step > 1.5 * self.resolution) { 1.01 * self.resolution } else { 0.0 };
        match steps().position(|step| (step - usual).abs() > rounding.max(JITTER * usual)) {
            Some(at) => Err(Unevenness::Jumps(at + 1)),
            None => Ok(self.slope()),
        }
    }

    /// Whether the points are those of samples at this `rate` that arrived in batches. Then no point is much further
    /// from where it belongs than a batch lasts.
    fn is_in_bursts(&self, rate: &Rate) -> bool {
        let (Unit::Stated(scale) | Unit::Assumed(scale)) = self.unit else { return false };
        let (step, batches) = (1.0 / (rate.hertz * scale), || self.points.chunk_by(|a, b| a == b));
        let longest = batches().map(<[f64]>::len).max().unwrap_or(0) as f64;
        let is_near = |(at, point): (usize, &f64)| {
            let due = at as f64 * step;
            (point - self.points[0] - due).abs() <= 2.0 * longest * step + SAME * due
        };
        let mean = (self.points[self.points.len() - 1] - self.points[0]) / self.points.len() as f64;
        mean > 0.5 * step && self.points.iter().enumerate().all(is_near)
    }

    /// Of the least-squares line through the points, with three times its standard error.
    fn slope(&self) -> (f64, f64) {
        let count = self.points.len() as f64;
        let centred = || {
            self.points.iter().enumerate().map(|(at, point)| (at as f64 - (count - 1.0) / 2.0, point - self.points[0]))
        };
        let spread = count * (count * count - 1.0) / 12.0;
        let slope = centred().map(|(x, y)| x * y).sum::<f64>() / spread;
        let mean = centred().map(|(_, y)| y).sum::<f64>() / count;
        let misses: f64 = centred().map(|(x, y)| y - mean - slope * x).map(|miss| miss * miss).sum();
        let noise = 4.0 * f64::EPSILON * self.points[0].abs() / (count - 1.0) + 1e-11 * slope;
        (slope, 3.0 * (misses / (count - 2.0).max(1.0) / spread).sqrt() + noise)
    }
}

impl Unevenness {
    fn describe(self, column: &Column, cells: &[Cell], is_time: bool) -> Error {
        let name = match column.name.as_str() {
            "" if is_time || cells[0].kind == CellKind::Time => "the time".to_owned(),
            "" => "the index".to_owned(),
            name => format!("`{}`", excerpt(name)),
        };
        let (at, problem, hint) = match self {
            Self::GoesDown(at) => {
                (at, "goes down here, so the rows are not in its order", "sort the rows, or take a part with --range")
            }
            Self::Repeats(at) => (at, "stands still here", "if the rows are of several signals, keep those of one"),
            Self::Jumps(at) => (
                at,
                "takes an uneven step here",
                "add any missing row, resample at even times, or take an even part with --range",
            ),
        };
        let result = if is_time {
            "the samples are taken as evenly spaced, at no known rate"
        } else {
            "the samples are taken as evenly spaced"
        };
        Error::new(format!("{name} {problem}")).at(cells[at].span()).note(result).help(hint)
    }
}

impl Notes {
    /// The rate that the settings state, or else a warning if they state several.
    pub fn rate(&self) -> (Option<Rate>, Option<Error>) {
        let Some(first) = self.rates.first().filter(|_| !self.is_spectrum) else { return (None, None) };
        match self.rates.iter().find(|other| (other.hertz / first.hertz - 1.0).abs() > SAME) {
            None => (Some(Rate { hertz: first.hertz, source: RateSource::Setting(first.quote.clone()) }), None),
            Some(other) => {
                let message =
                    format!("`{}` and `{}` are different rates, so neither is used", first.quote, other.quote);
                (None, Some(Error::new(message).at(other.span.clone()).help("give the right one with --sample-rate")))
            }
        }
    }
}

/// A setting has the rate's true digits, but the times know if rows were left out when the file was saved.
fn reconcile(measured: Rate, stated: Option<Rate>, unit: Unit, error: f64) -> (Rate, Option<Error>) {
    let Some(stated) = stated else { return (measured, None) };
    let agrees = |scale: f64| (measured.hertz * scale / stated.hertz - 1.0).abs() <= SAME.max(error);
    if agrees(1.0) || (matches!(unit, Unit::Assumed(_)) && [1e3, 1e6, 1e9].into_iter().any(agrees)) {
        return (stated, None);
    }
    let message = format!("the file states {} samples per second, but its times give {}", stated.hertz, measured.hertz);
    (measured, Some(Error::new(message).help("the times are used; --sample-rate overrides them")))
}

/// The rate with the fewest digits, in itself or in its interval, that is within `error` of `hertz`, as a share.
fn roundest(hertz: f64, error: f64) -> f64 {
    let candidates = (1..15).flat_map(|digits| [to_digits(hertz, digits), tidy(1.0 / to_digits(1.0 / hertz, digits))]);
    candidates.into_iter().find(|candidate| (candidate / hertz - 1.0).abs() <= error.min(1e-3)).unwrap_or(hertz)
}
