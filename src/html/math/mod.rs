//! Typesets TeX with KaTeX, at build time.

mod breaks;
mod fonts;
mod markup;

use std::collections::HashMap;
use std::sync::{Arc, LazyLock};

use katex::{KatexContext, Settings, StrictMode, StrictSetting};
use rayon::prelude::*;

pub(crate) use fonts::Fonts;
pub(crate) use markup::Host;

use crate::error::{Error, Result, excerpt};
use crate::limits;
use crate::markdown::Formula;

static KATEX: LazyLock<KatexContext> = LazyLock::new(KatexContext::default);

/// The markup of some formulas, in their order and each with its punctuation, and the fonts that it needs.
pub(crate) struct Typeset {
    pub markup: Vec<Arc<str>>,
    pub fonts: Fonts,
}

/// Sets each distinct formula once. Every formula that fails is an error at its span.
pub(crate) fn typeset(formulas: &[Formula], host: Host) -> Result<Typeset, Vec<Error>> {
    let mut distinct = Vec::new();
    let mut places = HashMap::new();
    let mut place_of = |formula: &'_ Formula| {
        *places.entry((formula.tex.clone(), formula.display, formula.punctuation)).or_insert_with(|| {
            distinct.push(formula.clone());
            distinct.len() - 1
        })
    };
    let order: Vec<_> = formulas.iter().map(&mut place_of).collect();
    let results: Vec<_> =
        distinct.par_iter().map(|formula| set(formula, host).map_err(|error| error.at(formula.span.clone()))).collect();

    let mut fonts = Fonts::default();
    let mut markup = Vec::new();
    for (html, used) in crate::error::all(results)? {
        fonts |= used;
        markup.push(html);
    }
    Ok(Typeset { markup: order.into_iter().map(|at| Arc::clone(&markup[at])).collect(), fonts })
}

fn set(formula: &Formula, host: Host) -> Result<(Arc<str>, Fonts)> {
    let refusal = |reason: &str| {
        Error::new(format!("the formula `{}` cannot be typeset: {reason}", excerpt(&formula.tex)))
            .hint("mend its TeX; a dollar that starts no math is written \\$")
    };
    if depth(&formula.tex) > limits::NESTING {
        return Err(refusal("it is nested too deeply"));
    }
    let settings = Settings {
        display_mode: formula.display,
        strict: StrictSetting::Mode(StrictMode::Ignore),
        ..Settings::default()
    };
    let tree =
        katex::render_to_dom_tree(&KATEX, &formula.tex, &settings).map_err(|error| refusal(&error.kind.to_string()))?;
    let (html, fonts) = markup::write(&tree, host).map_err(|error| refusal(&error.kind.to_string()))?;
    Ok(match formula.punctuation {
        Some(mark) => (format!("<span class=\"fftwalk-punctuated\">{html}{mark}</span>").into(), fonts),
        None => (html.into(), fonts),
    })
}

/// KaTeX recurses into each group, and has no limit of its own.
fn depth(tex: &str) -> usize {
    let step = |(at, c): (usize, char)| match c {
        '{' => 1,
        '}' => -1,
        '\\' => isize::from(tex[at..].starts_with("\\left")) - isize::from(tex[at..].starts_with("\\right")),
        _ => 0,
    };
    let levels = tex
        .char_indices()
        .filter(|&(at, _)| !tex[at..].starts_with("\\lefta") && !tex[at..].starts_with("\\righta"))
        .map(step)
        .scan(0, |level, step| {
            *level += step;
            Some(*level)
        });
    levels.max().unwrap_or(0).max(0).unsigned_abs()
}
