//! KaTeX's fonts: which class picks which, and embedding the ones that a page uses.

use std::fmt::Write;
use std::ops::BitOrAssign;

use base64::prelude::{BASE64_STANDARD, Engine};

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
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Face {
    family: usize,
    bold: bool,
    italic: bool,
}

impl Face {
    /// The font inside an element that has `class`, and `delimiter` if it is a sized one.
    pub fn with_class(self, class: &str, delimiter: bool) -> Self {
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

/// A set of faces.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Fonts(u64);

impl Fonts {
    /// Upright and italic, which figures use and which set the height of every line of math.
    pub const BASIC: Self = Self(1 | 1 << (VARIANTS.len() + 2));

    pub(super) fn insert(&mut self, face: Face) {
        self.0 |=
            Self::BASIC.0 | 1 << (face.family * VARIANTS.len() + usize::from(face.bold) + 2 * usize::from(face.italic));
    }

    /// An `@font-face` rule for each file that the faces need, with the file in it.
    pub fn css(self) -> String {
        let mut css = String::new();
        for (at, family) in FAMILIES.iter().enumerate() {
            let file = |variant: usize| {
                ratex_katex_fonts::ttf_bytes(&format!("KaTeX_{family}-{}.ttf", VARIANTS[variant]))
                    .map(|bytes| (variant, bytes))
            };
            // Where a family lacks a variant, the browser makes it from the nearest that it has.
            let nearest = |variant: usize| [variant, variant & 2, variant & 1, 0, 2].into_iter().find_map(file);
            let wanted = (0..VARIANTS.len()).filter(|variant| self.0 >> (at * VARIANTS.len() + variant) & 1 == 1);
            for (variant, bytes) in wanted.filter_map(nearest).collect::<std::collections::BTreeMap<_, _>>() {
                let (weight, style) = (["normal", "bold"][variant & 1], ["normal", "italic"][variant >> 1]);
                let _ = write!(
                    css,
                    "@font-face {{ font-family: KaTeX_{family}; font-weight: {weight}; font-style: {style}; \
                     src: url(data:font/ttf;base64,"
                );
                BASE64_STANDARD.encode_string(bytes, &mut css);
                css += "); }\n";
            }
        }
        if !css.is_empty() {
            css.insert_str(0, "/* The fonts are the KaTeX project's, under the SIL Open Font License 1.1. */\n");
        }
        css
    }
}

impl BitOrAssign for Fonts {
    fn bitor_assign(&mut self, other: Self) {
        self.0 |= other.0;
    }
}
