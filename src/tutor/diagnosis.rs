//! Says why work is wrong. A cause is named only if making it reproduces the work far better than chance would, and if
//! no other does so as simply.

use super::account::{Account, Accounts};
use super::answer::Submission;
use super::case::Case;
use super::cause::Cause;
use super::common::{self, Common};
use super::finding::{Finding, Findings};
use super::fixed::Leftover;
use super::key::Key;
use super::offer::MOST_SEARCHED;
use super::working::Working;
use super::{blocks, chain, convolution, fixed, matrix, remainders, search, swaps};
use crate::number::{FloatArithmetic, Number};
use crate::trace::{Trace, Work};

#[derive(Debug, Default)]
pub(crate) struct Diagnosis {
    pub findings: Findings,
    /// The one cause that says all, if it is among the seven that the JSON's `diagnosis` has.
    pub summary: Option<Cause>,
    /// Whether no cause is named because more than one would do, or because the one that fits may do so by chance.
    pub is_undecided: bool,
    /// Where no cause is named.
    pub common: Option<Common>,
    pub leftover: Option<Leftover>,
}

/// The particulars of a mistake in remainders go into the submission's form.
pub(super) fn diagnose(trace: &Trace, key: &Key<'_>, submission: &mut Submission, working: &Working) -> Diagnosis {
    let (mut accounts, mut leftover) = (Accounts::default(), None);
    let (length, mut are_swapped) = (trace.output().len(), false);
    let is_right_start = submission.answer.len() < length
        && key.marks(&submission.answer)[..submission.answer.len()].iter().all(|&right| right);
    match key {
        Key::Exact(_) if is_right_start => {}
        Key::Exact(_) if let Some(work) = trace.work.fixed() => {
            leftover = fixed::add_accounts(work, &submission.answer, &mut accounts);
        }
        Key::Exact(_) => remainders::add_accounts(trace, submission, &mut accounts),
        Key::Rounded(expected) => {
            let answer = &submission.answer;
            let offers = convolution::offers(&FloatArithmetic, Number::float, trace, answer.len());
            let mut offers: Vec<_> =
                offers.into_iter().filter(|_| !is_right_start).map(|offer| offer.map(|z| z.value())).collect();
            match &trace.work {
                Work::Blocks(_) | Work::Matrix(_) if length > MOST_SEARCHED => {}
                Work::Blocks(parts) => offers.extend(blocks::offers(parts)),
                Work::Matrix(parts) => offers.extend(matrix::offers(parts)),
                Work::Chain(own) => offers.extend(chain::offers(own)),
                work => {
                    let run = working.other_run.as_ref().or(work.single());
                    let case = Case::new(trace, run, submission, expected, &working.arrays);
                    search::add_accounts(&case, &mut accounts);
                    are_swapped = swaps::account(&case).is_some();
                }
            }
            accounts.add(offers.into_iter().filter_map(|offer| offer.taken(expected, answer)));
            // So many exact words outweigh any account that is only right to within rounding.
            if let Work::Transform(_) = trace.work
                && let Some(library) = fixed::find_library(trace, answer, accounts.names_any())
            {
                (accounts, are_swapped) = (Accounts::default(), false);
                accounts.add([library]);
            }
        }
    }
    accounts.add((is_right_start && !accounts.names_any()).then(|| Account::named([Cause::FirstValuesOnly], 0.0)));
    let (is_found, has_right_length) = (!accounts.is_empty(), submission.answer.len() == length);
    let mut findings = accounts.choose(length).unwrap_or_default();
    let is_undecided = is_found && findings.is_empty();
    if findings.is_empty() && !has_right_length {
        findings.push((Cause::WrongLength, Finding::Length(None)));
    }
    let summary = summary(&findings, has_right_length, are_swapped);
    let common = match (key, &trace.work) {
        (Key::Rounded(expected), Work::Transform(_)) if findings.is_empty() => {
            common::find(expected, &submission.answer)
        }
        _ => None,
    };
    Diagnosis { findings, summary, is_undecided, common, leftover }
}

fn summary(findings: &Findings, has_right_length: bool, are_swapped: bool) -> Option<Cause> {
    use Cause::*;
    match findings[..] {
        [] => None,
        // These have always stood for themselves, whatever the length.
        [
            (
                TailMissing | ZerosKept | TailsDropped | BlocksJoined | BlocksNotPadded | WrongEndDropped
                | NoLeadingZeros,
                _,
            ),
        ] => None,
        _ if !has_right_length => Some(WrongLength),
        [(cause @ (BitReversedOutput | InputNotReordered | WrongSign | WrongScale | Slip), _)] => Some(cause),
        // Some of the other causes are special cases of this one.
        _ => are_swapped.then_some(SwappedBins),
    }
}
