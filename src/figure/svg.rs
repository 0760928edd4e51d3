//! A drawing surface, labels that know their width, and the finished figure.

use std::fmt::{self, Write};

use crate::escape;
use crate::options::Notation;
use crate::spell::typographic;
use crate::words::Words;

/// The class of a flow graph that the script can bring to life.
pub(crate) const LIVE_GRAPH: &str = "fftwalk-live";

/// The size of labels, as `web/figure.css` sets it.
pub(super) const FONT_SIZE: f64 = 14.0;
const SCRIPT_SIZE: f64 = 10.0;

/// A coordinate, written with at most one decimal.
#[derive(Clone, Copy)]
pub(super) struct At(pub f64);

impl fmt::Display for At {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let tenths = (self.0 * 10.0).round() as i64;
        let sign = if tenths < 0 { "-" } else { "" };
        match tenths.abs() % 10 {
            0 => write!(f, "{}", tenths / 10),
            decimal => write!(f, "{sign}{}.{decimal}", tenths.abs() / 10),
        }
    }
}

#[derive(Clone, Copy)]
pub(super) enum Anchor {
    Start,
    Middle,
    End,
}

/// Text as SVG, with a width that no usual serif font exceeds.
#[derive(Default)]
pub(super) struct Label {
    markup: String,
    pub width: f64,
}

impl Label {
    pub fn text(text: &str) -> Self {
        Self { markup: escape::html(text), width: width(text) * FONT_SIZE }
    }

    pub fn number(text: &str) -> Self {
        Self::text(&typographic(text))
    }

    pub fn italic(letter: &str) -> Self {
        Self { markup: format!("<tspan class=\"variable\">{letter}</tspan>"), width: width(letter) * FONT_SIZE }
    }

    /// x₃ or x(3).
    pub fn indexed(letter: &str, index: &str, notation: Notation) -> Self {
        let inner = if index.starts_with(char::is_alphabetic) { Self::italic(index) } else { Self::text(index) };
        Self::italic(letter).then(match notation {
            Notation::Dsp => Self::text("(").then(inner).then(Self::text(")")),
            Notation::Math => Self {
                markup: format!("<tspan class=\"script\" dy=\"3\">{}</tspan>", inner.markup),
                width: width(index) * SCRIPT_SIZE,
            },
        })
    }

    /// W with its power above its size.
    pub fn twiddle(size: usize, power: usize, inverse: bool) -> Self {
        let power = if inverse && power > 0 { format!("−{power}") } else { power.to_string() };
        let size = size.to_string();
        // Digits are half an em wide, so stepping back by that much stacks the two.
        let back = At(1.5 - size.len() as f64 * SCRIPT_SIZE / 2.0);
        Self::italic("W").then(Self {
            markup: format!("<tspan class=\"script\" dy=\"4\">{size}</tspan><tspan class=\"script\" dx=\"{back}\" dy=\"-9\">{power}</tspan>"),
            width: width(&size).max(width(&power) + 0.4) * SCRIPT_SIZE,
        })
    }

    pub fn then(self, next: Self) -> Self {
        Self { markup: self.markup + &next.markup, width: self.width + next.width }
    }
}

/// In ems, by the wider of KaTeX's font and DejaVu Serif, the widest of the usual fallbacks.
fn width(text: &str) -> f64 {
    let of = |c: char| match c {
        ' ' | '.' | ',' | 'i' | 'j' | 'l' | '/' => 0.33,
        '(' | ')' | '⁰'..='⁹' | '¹' | '²' | '³' | '₀'..='₉' => 0.41,
        '0'..='9' | 'a'..='l' | 'n'..='v' | 'x'..='z' => 0.64,
        '+' | '−' | '×' | '√' | 'A'..='L' | 'N'..='V' | 'X'..='Z' => 0.84,
        _ => 1.05,
    };
    text.chars().map(of).sum()
}

#[derive(Default)]
pub(super) struct Canvas(String);

impl Canvas {
    pub fn raw(&mut self, markup: fmt::Arguments<'_>) {
        let _ = self.0.write_fmt(markup);
    }

    pub fn path(&mut self, class: &str, data: fmt::Arguments<'_>) {
        self.raw(format_args!("<path class=\"{class}\" d=\"{data}\"/>"));
    }

    pub fn dot(&mut self, class: &str, x: f64, y: f64, radius: f64) {
        self.raw(format_args!("<circle class=\"{class}\" cx=\"{}\" cy=\"{}\" r=\"{}\"/>", At(x), At(y), At(radius)));
    }

    /// `y` is the baseline.
    pub fn label(&mut self, class: &str, x: f64, y: f64, anchor: Anchor, label: &Label) {
        let anchor = match anchor {
            Anchor::Start => "",
            Anchor::Middle => " text-anchor=\"middle\"",
            Anchor::End => " text-anchor=\"end\"",
        };
        self.raw(format_args!(
            "<text class=\"{class}\" x=\"{}\" y=\"{}\"{anchor}>{}</text>",
            At(x),
            At(y),
            label.markup
        ));
    }

    pub fn finish(self, width: f64, height: f64, kind: Kind) -> Figure {
        Figure { body: self.0, width: width.ceil(), height: height.ceil(), kind }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Plot,
    EmptyGraph,
    LiveGraph,
}

pub(crate) struct Figure {
    body: String,
    width: f64,
    height: f64,
    kind: Kind,
}

impl Figure {
    /// For a page, on one line and with no ids, so that it passes through Markdown and may appear twice.
    /// `prefix` is that of the heading ids, by which the script finds each butterfly's worked text.
    pub fn inline(&self, description: &str, prefix: &str, words: &Words) -> String {
        let mut attributes = match self.kind {
            Kind::Plot => "class=\"fftwalk-plot\"".to_owned(),
            Kind::EmptyGraph => "class=\"fftwalk-graph\"".to_owned(),
            Kind::LiveGraph => format!("class=\"fftwalk-graph {LIVE_GRAPH}\" data-prefix=\"{}\"", escape::html(prefix)),
        };
        for word in ["previous", "next", "butterfly", "how-to-step", "to-text", "to-graph"]
            .iter()
            .filter(|_| self.kind == Kind::LiveGraph)
        {
            let _ = write!(attributes, " data-{word}=\"{}\"", escape::html(words.get(word)));
        }
        let svg = self.svg(description, "");
        let frame = if self.kind == Kind::Plot {
            svg
        } else {
            format!("<div class=\"fftwalk-scroll\" tabindex=\"0\">{svg}</div>")
        };
        format!("<figure {attributes} style=\"--width:{}px\">{frame}</figure>", self.width)
    }

    /// A file of its own. It brings its own white paper, since it cannot know the colour of the page.
    pub fn standalone(&self, description: &str, css: &str) -> String {
        let head = format!(
            "\n<title>{}</title>\n<style><![CDATA[\n{css}]]></style>\n<rect class=\"paper\" width=\"100%\" height=\"100%\" rx=\"6\" fill=\"#fff\"/>\n",
            escape::html(description)
        );
        self.svg(description, &head).replace("</g><g", "</g>\n<g") + "\n"
    }

    fn svg(&self, description: &str, head: &str) -> String {
        let Self { body, width, height, .. } = self;
        let size = format!("width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\"");
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" class=\"fftwalk-svg\" {size} role=\"img\" aria-label=\"{}\">{head}{body}</svg>",
            escape::html(description)
        )
    }
}
