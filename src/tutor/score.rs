//! How much of the credit some work earns. Each value is worth a point, and a mistake costs once.

use super::cause::Cause;
use super::diagnosis::Diagnosis;
use super::entries::Entries;
use super::expected::Rounding;
use super::finding::{Disguise, Finding, Length};
use super::working::Working;

/// The share of the points that a mistake of method costs. A slip costs one point.
const METHOD_SHARE: f64 = 0.25;

#[derive(Debug, Clone, Default)]
pub(crate) struct Score {
    /// From 0 to 1.
    pub share: f64,
    pub points: f64,
    pub most: usize,
    /// The values that were given, which earn a point each.
    pub given: usize,
    /// What the others earn, as far as the stages have worked them.
    pub begun: f64,
    /// Those of method, and what they cost together.
    pub mistakes: usize,
    pub mistakes_cost: f64,
    pub slips: usize,
    /// Whether right values have more after them, which costs as much as a slip.
    pub runs_on: bool,
    /// The wrong values that no mistake and no slip accounts for.
    pub strays: usize,
    /// Whether the right values alone earn more than all that, and so are counted in its place.
    pub is_by_values: bool,
}

/// What the grader has found.
pub(super) struct Evidence<'a> {
    pub answer: &'a Entries,
    pub marks: &'a [bool],
    pub diagnosis: &'a Diagnosis,
    pub rounding: Option<Rounding>,
    pub working: &'a Working,
}

impl Score {
    pub(super) fn of(&Evidence { answer, marks, diagnosis, rounding, working }: &Evidence<'_>) -> Self {
        let most = marks.len();
        let right = marks.iter().filter(|&&right| right).count();
        if right == most && answer.len() == most {
            return Self { share: 1.0, points: most as f64, most, given: most, ..Self::default() };
        }
        let mut score = Self { most, ..Self::default() };
        for (cause, finding) in &diagnosis.findings {
            match (cause, finding) {
                (Cause::OtherAlgorithm | Cause::FirstValuesOnly, _) | (_, Finding::Length(None)) => {}
                (_, Finding::Swaps(pairs)) => score.slips += pairs.len(),
                (Cause::Slip | Cause::WrongSample, _) => score.slips += 1,
                (Cause::ZerosKept, _) | (_, Finding::Length(Some(Length::Padded | Length::RightStart))) => {
                    score.runs_on = true;
                }
                _ => score.mistakes += 1,
            }
        }
        score.mistakes += usize::from(rounding.is_some_and(|rounding| rounding != Rounding::Cut));

        let is_explained = score.mistakes + score.slips > 0 || score.runs_on;
        let stops_early = diagnosis.findings.iter().any(|(cause, _)| *cause == Cause::FirstValuesOnly);
        score.given = match is_explained && !stops_early {
            // It may be in another layout, and of another length.
            true => most * answer.filled().count() / answer.len().max(1),
            false => answer.filled().filter(|&(at, _)| at < most).count(),
        };
        let is_in_parts = |(_, it): &(Cause, Finding)| matches!(it, Finding::Disguise(Disguise::Interleaved { .. }));
        if stops_early && diagnosis.findings.iter().any(is_in_parts) {
            score.given /= 2;
        }
        score.begun = (most - score.given) as f64 * working.share_done;
        if !is_explained {
            score.slips = working.slips;
            score.strays = working.strays.unwrap_or(score.given - right) + answer.len().saturating_sub(most);
        }
        score.strays += diagnosis.leftover.map_or(0, |leftover| leftover.count);
        let earned = score.given as f64 + score.begun;
        score.mistakes_cost = earned * METHOD_SHARE * score.mistakes as f64;
        let points = earned - score.mistakes_cost - (score.slips + usize::from(score.runs_on) + score.strays) as f64;
        let by_values = right.min(most - 1) as f64;
        (score.is_by_values, score.points) = (by_values > points, points.max(by_values));
        Self { share: score.points / most as f64, ..score }
    }
}
