//! The filters with which templates spell numbers and subscripts.

use tera::{Error, Kwargs, State, Tera, TeraResult, Value};

use crate::escape;
use crate::options::{Choices, Notation};
use crate::spell::{bracket_negative, bracketed_list, subscript};

/// TeX cannot break a line inside `\mathbf`, so a longer value stays plain.
const LONGEST_BOLD: usize = 28;

pub(super) fn register(tera: &mut Tera) {
    tera.register_filter("tex", |number: &Value, _: Kwargs, _: &State<'_>| tex(number));
    tera.register_filter("text", |number: &Value, _: Kwargs, _: &State<'_>| {
        Ok::<_, Error>(spellings(number)?.1.to_owned())
    });
    tera.register_filter("cell", |value: &Value, _: Kwargs, _: &State<'_>| {
        spellings(value).map_or_else(|_| value.to_string(), |(_, text)| text.to_owned())
    });
    tera.register_filter("term", |number: &Value, _: Kwargs, _: &State<'_>| tex(number).map(bracket_negative));
    tera.register_filter("is_rounded", |number: &Value, _: Kwargs, _: &State<'_>| {
        spellings(number).map(|_| number.as_array().and_then(<[Value]>::last).is_some_and(Value::is_truthy))
    });
    tera.register_filter("bare", |number: &Value, _: Kwargs, _: &State<'_>| bare(number));
    tera.register_filter("factor", factor);
    tera.register_filter("bold", bold);
    tera.register_filter("array", |values: &Value, _: Kwargs, _: &State<'_>| array(values, tex));
    tera.register_filter("list", |values: &Value, _: Kwargs, _: &State<'_>| array(values, bare));
    tera.register_filter("at", at);
    tera.register_filter("flow", flow);
    tera.register_filter("prose", prose);
    tera.register_filter("pad", |value: &Value, arguments: Kwargs, _: &State<'_>| {
        Ok::<_, Error>(format!("{:>1$}", value.to_string(), usize::from(arguments.must_get::<u16>("width")?)))
    });
}

/// The lines of a paragraph as one, so that each of its sentences and tags can have a line of its own.
fn flow(text: &str, _: Kwargs, _: &State<'_>) -> String {
    text.lines().map(str::trim).filter(|line| !line.is_empty()).collect::<Vec<_>>().join(" ")
}

/// Plain text as Markdown. Its indented lines keep their columns, and the others run on as paragraphs.
fn prose(text: &str, _: Kwargs, _: &State<'_>) -> String {
    let lines: Vec<_> = text.lines().collect();
    let kind = |line: &str| (line.trim().is_empty(), line.starts_with(' '));
    let block = |lines: &[&str]| match kind(lines[0]) {
        (true, _) => None,
        (_, true) => Some(format!("```\n{}\n```", lines.join("\n"))),
        _ => Some(escape::markdown(&lines.join(" "))),
    };
    lines.chunk_by(|a, b| kind(a) == kind(b)).filter_map(block).collect::<Vec<_>>().join("\n\n")
}

/// A number reaches a template as its TeX, its plain text, and whether it was rounded.
fn spellings(number: &Value) -> TeraResult<(&str, &str)> {
    let pair = match number.as_array() {
        Some([tex, text, _]) => tex.as_str().zip(text.as_str()),
        _ => None,
    };
    pair.ok_or_else(|| Error::message("this filter takes one of the trace's numbers"))
}

fn tex(number: &Value) -> TeraResult<String> {
    Ok(spellings(number)?.0.to_owned())
}

fn notation(state: &State<'_>) -> TeraResult<Notation> {
    let name = state.get::<String>("notation")?;
    Ok(Notation::ALL.iter().copied().find(|known| Some(known.name()) == name.as_deref()).unwrap_or_default())
}

fn factor(number: &Value, _: Kwargs, state: &State<'_>) -> TeraResult<String> {
    let is_bare = state.get::<bool>("is_reference_form")?.unwrap_or(false);
    Ok(if is_bare { tex(number)? } else { bracket_negative(tex(number)?) })
}

fn bold(number: &Value, _: Kwargs, _: &State<'_>) -> TeraResult<String> {
    let (tex, text) = spellings(number)?;
    Ok(if text.chars().count() > LONGEST_BOLD { tex.to_owned() } else { format!("\\mathbf{{{tex}}}") })
}

/// With each value in the spelling that `entry` picks.
fn array(array: &Value, entry: fn(&Value) -> TeraResult<String>) -> TeraResult<String> {
    let values = array
        .get_from_path("values")
        .and_then(Value::as_array)
        .ok_or_else(|| Error::message("this filter takes one of the trace's arrays"))?;
    let mut entries = values.iter().map(entry).collect::<TeraResult<Vec<_>>>()?;
    entries.extend(array.get_from_path("omitted").is_some_and(Value::is_truthy).then(|| "\\dots".to_owned()));
    Ok(bracketed_list(&entries))
}

/// Without the brackets round a sum, which its plain text never has.
fn bare(number: &Value) -> TeraResult<String> {
    let (tex, text) = spellings(number)?;
    let opening = |spelled: &str| spelled.len() - spelled.trim_start_matches('(').len();
    let is_bracketed = opening(tex) > opening(text) && tex.ends_with(')');
    Ok(if is_bracketed { &tex[1..tex.len() - 1] } else { tex }.to_owned())
}

fn at(index: &Value, _: Kwargs, state: &State<'_>) -> TeraResult<String> {
    Ok(subscript(&index.to_string(), notation(state)?))
}
