//! KaTeX's fonts: which class picks which, and embedding the ones that a page uses.

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};
use std::ops::BitOrAssign;

use base64::prelude::{BASE64_STANDARD, Engine};
use katex::types::ClassList;

use super::subset;
use crate::parallel;

const FAMILIES: [&str; 12] = [
    "Main",
    "Math",
    "AMS",
    "Caligraphic",
    "Fraktur",
    "SansSerif",
    "Script",
    "Typewriter",
    "Size1",
    "Size2",
    "Size3",
    "Size4",
];
const VARIANTS: [&str; 4] = ["Regular", "Bold", "Italic", "BoldItalic"];

/// The font in force at a place in the markup. It mirrors the font rules of `web/math.css`.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Face {
    family: usize,
    bold: bool,
    italic: bool,
}

impl Face {
    const UPRIGHT: Self = Self { family: 0, bold: false, italic: false };
    const VARIABLE: Self = Self { family: 1, bold: false, italic: true };

    /// The font inside an element that has these `classes`.
    pub fn inside(self, classes: &ClassList) -> Self {
        let delimiter = classes.contains("delimsizing");
        classes.iter().fold(self, |face, class| face.with_class(class, delimiter))
    }

    /// The variant that has a file, and that file. Where a family lacks one, the browser makes it from the nearest.
    fn file(self) -> Option<(Self, Cow<'static, [u8]>)> {
        let Self { family, bold, italic } = self;
        [(bold, italic), (false, italic), (bold, false), (false, false), (false, true)].into_iter().find_map(
            |(bold, italic)| {
                let name =
                    format!("KaTeX_{}-{}.ttf", FAMILIES[family], VARIANTS[usize::from(bold) + 2 * usize::from(italic)]);
                Some((Self { family, bold, italic }, ratex_katex_fonts::ttf_bytes(&name)?))
            },
        )
    }

    fn rule(self, format: &str, bytes: &[u8]) -> String {
        let (weight, style) =
            (if self.bold { "bold" } else { "normal" }, if self.italic { "italic" } else { "normal" });
        format!(
            "@font-face {{ font-family: KaTeX_{}; font-weight: {weight}; font-style: {style}; \
             src: url(data:font/{format};base64,{}); }}\n",
            FAMILIES[self.family],
            BASE64_STANDARD.encode(bytes)
        )
    }

    /// The font inside an element that has `class`, and `delimiter` if it is a sized one.
    fn with_class(self, class: &str, delimiter: bool) -> Self {
        let family = |name| Self { family: FAMILIES.iter().position(|&family| family == name).unwrap_or(0), ..self };
        match class {
            "mathnormal" => Self { italic: true, ..family("Math") },
            "mathbf" => Self { bold: true, ..family("Main") },
            "mathit" => Self { italic: true, ..family("Main") },
            "boldsymbol" => Self { bold: true, italic: true, ..family("Math") },
            "textbf" => Self { bold: true, ..self },
            "textit" => Self { italic: true, ..self },
            "mathrm" => Self { italic: false, ..self },
            "mainrm" => Self { italic: false, ..family("Main") },
            "textrm" => family("Main"),
            "amsrm" | "mathbb" | "textbb" => family("AMS"),
            "mathcal" => family("Caligraphic"),
            "mathfrak" | "textfrak" => family("Fraktur"),
            "mathboldfrak" | "textboldfrak" => Self { bold: true, ..family("Fraktur") },
            "mathsf" | "textsf" => family("SansSerif"),
            "mathboldsf" | "textboldsf" => Self { bold: true, ..family("SansSerif") },
            "mathsfit" | "mathitsf" | "textitsf" => Self { italic: true, ..family("SansSerif") },
            "mathscr" | "textscr" => family("Script"),
            "mathtt" | "texttt" => family("Typewriter"),
            "small-op" | "delim-size1" => family("Size1"),
            "large-op" => family("Size2"),
            "delim-size4" => family("Size4"),
            "size1" if delimiter => family("Size1"),
            "size2" if delimiter => family("Size2"),
            "size3" if delimiter => family("Size3"),
            "size4" if delimiter => family("Size4"),
            _ => self,
        }
    }
}

/// Some faces, each with the characters that are shown in it.
#[derive(Debug, Clone, Default)]
pub(crate) struct Fonts(BTreeMap<Face, BTreeSet<char>>);

impl Fonts {
    /// What the name of a cut font starts with, in the place of `KaTeX_`.
    pub const CUT: &str = "fftwalk_";

    /// Upright and italic, which figures use and which set the height of every line of math. Equations' numbers
    /// come from the stylesheet.
    pub fn basic() -> Self {
        Self([(Face::UPRIGHT, "()0".chars().collect()), (Face::VARIABLE, BTreeSet::new())].into())
    }

    pub(super) fn insert(&mut self, face: Face, text: &str) {
        if self.0.is_empty() {
            *self = Self::basic();
        }
        self.0.entry(face).or_default().extend(text.chars());
    }

    /// Adds the labels of the figures in some HTML, in the faces that `web/figure.css` gives them.
    pub fn insert_labels(&mut self, html: &str) {
        let labels = html.split("<text ").skip(1).filter_map(|rest| Some(rest.split_once("</text>")?.0));
        for (tag, text) in labels.flat_map(|label| label.split('<')).filter_map(|piece| piece.split_once('>')) {
            let face = if tag.contains("variable") { Face::VARIABLE } else { Face::UPRIGHT };
            self.insert(face, text);
            if text.contains('&') {
                self.insert(face, "<>\"'");
            }
        }
    }

    /// An `@font-face` rule for each file that the faces need, with the file in it.
    pub fn css(&self) -> String {
        self.rules(|face, file, _| face.rule("ttf", file))
    }

    /// The same with only the characters in use. A shape's numbers and signs are exchanged, so one brings them all.
    pub fn cut_css(&self) -> String {
        self.rules(|face, file, mut characters| {
            if characters.iter().any(char::is_ascii_digit) {
                characters.extend(".0123456789".chars());
            }
            characters.extend(characters.contains(&'+').then_some('−'));
            let cut = subset::cut(file, &characters, &format!("{}{}", Self::CUT, FAMILIES[face.family]));
            cut.map_or_else(|| face.rule("ttf", file), |cut| face.rule("woff", &cut))
        })
    }

    fn rules(&self, rule: impl Fn(Face, &[u8], BTreeSet<char>) -> String + Send + Sync) -> String {
        const CREDIT: &str = "/* The fonts are the KaTeX project's, under the SIL Open Font License 1.1. */\n";
        let mut files = BTreeMap::new();
        for ((face, file), characters) in
            self.0.iter().filter_map(|(face, characters)| Some((face.file()?, characters)))
        {
            let key = (face.family, face.italic, face.bold);
            files.entry(key).or_insert((face, file, BTreeSet::new())).2.extend(characters);
        }
        let rules = parallel::map_singly(files.into_values().collect(), |(face, file, used)| rule(face, &file, used));
        if rules.is_empty() { String::new() } else { CREDIT.to_owned() + &rules.concat() }
    }
}

impl BitOrAssign<&Self> for Fonts {
    fn bitor_assign(&mut self, other: &Self) {
        other.0.iter().for_each(|(face, characters)| self.0.entry(*face).or_default().extend(characters));
    }
}
