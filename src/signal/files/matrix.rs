//! Text as a matrix. This finds its rows, and the grammar of lists reads each.

use crate::error::{Error, Result, counted, span_in};
use crate::signal::grammar::{Source, is_comment};
use crate::signal::table::Delimited;
use crate::signal::{Definition, Extent, Samples, Selection, Signal};

const HINT: &str = "write a matrix as [1 2; 3 4], as [[1, 2], [3, 4]], or with one row a line";

pub(super) fn read(text: &str, selection: &Selection) -> Result<Signal> {
    by_rows(text, selection).or_else(|error| match Delimited::read(text, None, selection) {
        Some(Delimited { table, list_start: None, titles, .. })
            if titles.is_empty() && (table.has_names() || text.contains('"')) =>
        {
            table.read(selection)
        }
        _ => Err(error),
    })
}

fn by_rows(text: &str, selection: &Selection) -> Result<Signal> {
    let (mut all, mut warnings, mut extent) = (Samples::default(), Vec::new(), Extent { rows: 0, columns: 0 });
    for row in rows(text)? {
        let span = span_in(text, row);
        // In a third level of brackets stand the two parts of a number.
        let is_json = row.strip_prefix('[').is_some_and(|inside| inside.trim_start().starts_with('['));
        let mut signal = Source { text: &text[..span.end], from: span.start, is_json, selection }.read()?;
        warnings.append(&mut signal.warnings);
        let Definition::Samples(samples) = signal.body else {
            return Err(Error::new("a matrix cannot be a formula").at(span).help(HINT));
        };
        if extent.rows > 0 && samples.len() != extent.columns {
            let message =
                format!("this row has {}, and the first has {}", counted(samples.len(), "value"), extent.columns);
            return Err(Error::new(message)
                .at(span)
                .help("give every row the same length, with 0 where there is none"));
        }
        extent = Extent { rows: extent.rows + 1, columns: samples.len() };
        extent.check()?;
        all.append(samples);
    }
    extent.check()?;
    Ok(Signal::from(all.shaped(extent)).warned(warnings))
}

fn rows(text: &str) -> Result<Vec<&str>> {
    let is_heading = |line: &&str| {
        let line = line.trim();
        line.is_empty()
            || is_comment(line)
            || line.starts_with("sep=")
            || (line.ends_with([':', '=']) && !line.contains('['))
    };
    let top: usize = text.split_inclusive('\n').take_while(is_heading).map(str::len).sum();
    let body = without_name(text[top..].trim());
    let stray = |part: &str| {
        Error::new("this stands outside the matrix, and could change it").at(span_in(text, part.trim())).help(HINT)
    };
    if let Some((before, rest)) = body.split_once("\\begin{") {
        let inside = rest.split_once('}').and_then(|(_, rest)| rest.rsplit_once("\\end{"));
        let (inside, after) = inside.ok_or_else(|| stray(body))?;
        let outside = [before, after.split_once('}').map_or(after, |(_, rest)| rest)];
        return match outside.into_iter().find(|part| !part.trim_matches(['$', ' ', '\n', '\r']).is_empty()) {
            Some(part) => Err(stray(part)),
            None => Ok(filled(inside.split("\\\\"))),
        };
    }
    let call = body.trim_start_matches(|c: char| c.is_ascii_alphabetic() || c == '.');
    let list = call.strip_prefix('(').map(str::trim_start).filter(|list| call != body && list.starts_with('['));
    let Some((group, after)) = bracketed(list.unwrap_or(body)).filter(|(group, _)| !is_value(group, body)) else {
        let lines = filled(body.lines().filter(|line| !is_comment(line)).map(|line| line.trim().trim_end_matches(';')));
        return Ok(if lines.len() == 1 { filled(lines[0].split(';')) } else { lines });
    };
    let is_type = |rest: &str| list.is_some() && rest.trim_start_matches([',', ' ']).starts_with("dtype");
    let is_closed = after.trim_matches([')', ';', ' ', '\n', '\r']).is_empty() || is_type(after);
    let inside = if is_closed { group[1..group.len() - 1].trim() } else { body };
    if bracketed(inside).is_none_or(|(first, _)| is_value(first, inside)) {
        return Ok(filled(inside.split([';', '\n'])));
    }
    let (mut rows, mut rest) = (Vec::new(), inside);
    while !rest.is_empty() {
        let (row, after) = bracketed(rest).ok_or_else(|| stray(rest))?;
        rows.push(row);
        rest = after.trim_start_matches(|c: char| c.is_whitespace() || matches!(c, ',' | ';'));
    }
    Ok(rows)
}

/// Whether round brackets hold one number, such as `(1+2j)`, and no row.
fn is_value(group: &str, text: &str) -> bool {
    group.starts_with('(') && group != text && !group.contains(',')
}

/// After any `A =`.
fn without_name(text: &str) -> &str {
    let is_name = |name: &str| name.starts_with(char::is_alphabetic) && !name.contains(['\n', '[']) && name.len() < 40;
    text.split_once('=').filter(|(name, _)| is_name(name)).map_or(text, |(_, rest)| rest.trim_start())
}

fn filled<'a>(rows: impl Iterator<Item = &'a str>) -> Vec<&'a str> {
    rows.map(str::trim).filter(|row| !row.trim_matches([',', ';', ' ', '\t']).is_empty()).collect()
}

/// The brackets that the text starts with, and the rest.
fn bracketed(text: &str) -> Option<(&str, &str)> {
    let mut depth = 0;
    let closes = |c| {
        depth += i32::from("[{(".contains(c)) - i32::from("]})".contains(c));
        depth == 0
    };
    Some(text.split_at(text.starts_with(['[', '{', '(']).then(|| text.find(closes))?? + 1))
}
