//! Typesets TeX with KaTeX, at build time.

mod breaks;
mod fonts;
mod markup;
mod shape;

use std::collections::{HashMap, HashSet};
use std::sync::{Arc, LazyLock, Mutex, PoisonError};

use katex::{KatexContext, Settings, StrictMode, StrictSetting};
use rayon::prelude::*;

pub(crate) use fonts::Fonts;
pub(crate) use markup::Host;
use shape::{Shape, Stencil};

use crate::error::{Error, Result, excerpt};
use crate::limits;
use crate::markdown::Formula;

static KATEX: LazyLock<KatexContext> = LazyLock::new(KatexContext::default);

/// The markup of some formulas, in their order, and the fonts that it needs.
pub(crate) struct Typeset {
    pub markup: Vec<Markup>,
    pub fonts: Fonts,
}

/// One formula with its punctuation. A long page has tens of megabytes of these, so they stay in pieces.
pub(crate) struct Markup {
    stencil: Arc<Stencil>,
    numbers: Vec<String>,
}

impl Markup {
    pub fn pieces(&self) -> impl Iterator<Item = &str> {
        self.stencil.fill(&self.numbers)
    }
}

/// Sets each distinct shape once, however many pages have it.
pub(crate) struct Typesetter {
    host: Host,
    known: Mutex<HashMap<Key, Outcome>>,
}

/// A stencil and its fonts, or the reason why a shape has none.
type Outcome = Result<(Arc<Stencil>, Fonts), String>;

/// All that a formula's stencil depends on.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Key {
    tex: String,
    has_marks: bool,
    display: bool,
    is_short: bool,
    punctuation: Option<char>,
}

impl Key {
    fn new(formula: &Formula, tex: String, has_marks: bool) -> Self {
        Self {
            tex,
            has_marks,
            display: formula.display,
            is_short: formula.is_short(),
            punctuation: formula.punctuation,
        }
    }
}

impl Typesetter {
    pub fn new(host: Host) -> Self {
        Self { host, known: Mutex::default() }
    }

    /// Every formula that fails is an error at its span.
    pub fn typeset(&self, formulas: &[Formula]) -> Result<Typeset, Vec<Error>> {
        let split = |formula: &Formula| {
            let Shape { tex, numbers } = Shape::of(&formula.tex);
            (Key::new(formula, tex, !numbers.is_empty()), numbers)
        };
        let (keys, numbers): (Vec<_>, Vec<_>) = formulas.par_iter().map(split).unzip();
        let known = || self.known.lock().unwrap_or_else(PoisonError::into_inner);
        let mut new: Vec<_> = keys.iter().collect::<HashSet<_>>().into_iter().collect();
        new.retain(|key| !known().contains_key(key));
        // One at a time, since an array can take as long as a hundred other formulas.
        let outcomes: Vec<_> =
            new.into_par_iter().with_max_len(1).map(|key| (key.clone(), set(key, self.host))).collect();
        let mut known = known();
        known.extend(outcomes);

        let mut fonts = Fonts::default();
        let markup = formulas.iter().zip(&keys).zip(numbers).map(|((formula, key), numbers)| {
            let (stencil, used) = known[key].as_ref().map_err(|reason| refusal(formula, reason))?;
            fonts |= *used;
            Ok(Markup { stencil: Arc::clone(stencil), numbers })
        });
        Ok(Typeset { markup: crate::error::all(markup)?, fonts })
    }
}

fn refusal(formula: &Formula, reason: &str) -> Error {
    Error::new(format!("the formula `{}` cannot be typeset: {reason}", excerpt(&formula.tex)))
        .at(formula.span.clone())
        .hint("mend its TeX; a dollar that starts no math is written \\$")
}

fn set(key: &Key, host: Host) -> Outcome {
    if depth(&key.tex) > limits::NESTING {
        return Err("it is nested too deeply".to_owned());
    }
    let settings =
        Settings { display_mode: key.display, strict: StrictSetting::Mode(StrictMode::Ignore), ..Settings::default() };
    let written = katex::render_to_dom_tree(&KATEX, &key.tex, &settings).and_then(|tree| markup::write(&tree, host));
    let (html, fonts) = written.map_err(|error| error.kind.to_string())?;
    let mark = key.punctuation.map(String::from).unwrap_or_default();
    let html = if key.is_short { format!("<span class=\"fftwalk-short\">{html}{mark}</span>") } else { html };
    Ok((Arc::new(Stencil::new(html, key.has_marks)), fonts))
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::markdown;
    use crate::options::{Notation, Style, Transform};

    /// Returns how many of the text's formulas had numbers exchanged.
    fn assert_shapes_change_nothing(text: &str) -> usize {
        let formulas = markdown::formulas(text, &markdown::parse(text).collect::<Vec<_>>());
        let shared = Typesetter::new(Host::Markdown).typeset(&formulas).unwrap().markup;
        for (formula, shared) in formulas.iter().zip(&shared) {
            let (alone, _) = set(&Key::new(formula, formula.tex.clone(), false), Host::Markdown).unwrap();
            assert_eq!(shared.pieces().collect::<String>(), alone.fill(&[]).collect::<String>(), "{}", formula.tex);
        }
        shared.iter().filter(|markup| !markup.numbers.is_empty()).count()
    }

    #[test]
    fn a_shared_shape_gives_the_markup_that_katex_would() {
        for (signal, exact, notation) in [
            ("(n^3 - 70)(1 - 3i)/7, N = 16", false, Notation::Math),
            ("(n^3 - 70)(1 - 3i)/7e12, N = 12", false, Notation::Dsp),
            ("n^2/3, N = 16", true, Notation::Math),
        ] {
            let trace = crate::trace(&signal.parse().unwrap(), &Transform { exact, ..Transform::default() }).unwrap();
            let page = crate::page(&trace, &Style { notation, ..Style::default() }).unwrap();
            assert!(assert_shapes_change_nothing(&page) > 100);
        }
    }

    #[test]
    fn numbers_that_tex_splits_or_measures_are_left_alone() {
        let tricky = r"$x^1.5$ $1.5^2$ $= 1.5 '$ $\frac{1}2.5$ $a\kern-0.5em b$ $1.2.3$ $9876501000 + 1.5$ $x^(1) {1.5}^2 (7)_{3}$ $1,2.5$ ${{1}}_2 \mathbf{1}^2$ $10^3$";
        assert_eq!(assert_shapes_change_nothing(tricky), 3);
    }
}
