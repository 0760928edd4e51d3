//! A student's values. They may have any form that a signal has, and some that would be too doubtful in one.

use super::printout;
use crate::error::{Error, Result};
use crate::options::Selection;
use crate::signal::{Definition, Samples, Signal};

impl Signal {
    /// It may be empty or have blanks, its labels may count from 1, and two columns are the two parts of its values.
    pub(crate) fn from_answer_text(name: &str, text: &str, column: Option<&str>, like: &Selection) -> Result<Self> {
        if text.trim().is_empty() {
            return Ok(Samples::default().into());
        }
        let text = &printout::without_denormals(&without_numbering(text).unwrap_or_else(|| text.to_owned()));
        let Selection { decimal_comma, is_matrix, is_pair, word_bits, .. } = *like;
        let words = like.words.filter(|_| text.contains("0x"));
        let plain =
            Selection { decimal_comma, is_matrix, is_pair, words, word_bits, is_answer: true, ..Selection::default() };
        let has_lines = text.trim().contains('\n');
        let pick = |column: &str| {
            Self::from_named_text(name, text, &Selection { column: Some(column.into()), ..plain.clone() })
        };
        let error = match column.filter(|_| has_lines) {
            Some(column) => return pick(column),
            None => match Self::from_whole_text(name, text, &plain) {
                Ok(signal) => match printout::first_blank(text).filter(|_| !signal.has_blanks()) {
                    Some(blank) => {
                        let error = Error::new("it is not plain which value this blank stands for").at(blank);
                        error.help("write the values as one list, such as \"10, ?, -2\"").within(name, text)
                    }
                    None => return Ok(signal),
                },
                // Any other reading would move the values into the wrong columns.
                Err(error) if has_empty_named_cell(text) => return Err(error),
                Err(error) => error,
            },
        };
        // The values of a matrix may also come as one list.
        let as_list = || Self::from_named_text(name, text, &Selection { is_matrix: false, ..plain.clone() }).ok();
        let printed = || Self::placed(Ok(printout::read(text).filter(|_| !decimal_comma)?), name, text).ok();
        let counts = |signal: Self| {
            let rows = signal.samples(None);
            rows.is_ok_and(|rows| rows.values.windows(2).all(|pair| pair[1].value() - pair[0].value() == 1.0.into()))
        };
        let two_columns = || match (pick("3"), pick("4")) {
            _ if printout::is_polar(text) || printout::first_blank(text).is_some() => None,
            (Err(_), _) => pick("1,2").ok(),
            (Ok(_), Err(_)) if pick("1").is_ok_and(counts) => pick("2,3").ok(),
            _ => None,
        };
        let other = if is_matrix { as_list() } else { printed().or_else(|| has_lines.then(two_columns)?) };
        // A device prints some words to a line, and they are all one list.
        other.or_else(|| word_bits.filter(|_| has_lines).and_then(|_| pick("all").ok())).ok_or(error)
    }

    fn has_blanks(&self) -> bool {
        matches!(&self.body, Definition::Samples(samples) if !samples.blanks.is_empty())
    }
}

/// A list whose lines start with `1.`, `2.` and so on, with spaces in their place. They are not its real parts.
fn without_numbering(text: &str) -> Option<String> {
    let lines: Vec<_> = text.trim().lines().collect();
    let first = usize::from(!lines[0].starts_with('0'));
    let blanked = |(number, line): (usize, &&str)| {
        let rest = line.trim_start().strip_prefix(&number.to_string())?.strip_prefix(['.', ')'])?;
        let is_apart = rest.starts_with([' ', '\t']) && !rest.trim_start().starts_with("+ ");
        is_apart.then(|| " ".repeat(line.len() - rest.len()) + rest + "\n")
    };
    (lines.len() > 2).then(|| (first..).zip(&lines).map(blanked).collect())?
}

/// Whether the text is a table with names on top, and has nothing under one of them in some row.
fn has_empty_named_cell(text: &str) -> bool {
    let mut rows =
        text.trim_start().lines().map(|line| line.split([',', ';', '\t']).map(str::trim).collect::<Vec<_>>());
    let is_name = |cell: &&str| !cell.is_empty() && !cell.contains(|c: char| c.is_ascii_digit());
    let names = rows.next().filter(|names| names.len() > 1 && names.iter().all(is_name));
    names.is_some_and(|names| rows.any(|row| row.len() == names.len() && row.contains(&"")))
}
