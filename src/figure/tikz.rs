//! Writes a drawing as TikZ. Each part names its role, and `latex/figure.sty` gives that a style.

use std::fmt::{self, Display, Formatter};

use super::drawing::{Anchor, DotRole, Drawing, Element, LineRole, Pen, Tenths};
use super::label::{Label, Piece};
use crate::escape::tex;

impl Drawing {
    /// A picture in the fonts round it, which shrinks where it would not fit.
    pub fn tikz(&self, description: &str) -> String {
        let Self { width, height, elements, .. } = self;
        let comment: String = description.chars().filter(|c| c.is_ascii_graphic() || *c == ' ').collect();
        let parts: String = elements.iter().map(|element| Tikz(element).to_string()).collect();
        let start =
            format!("\\begin{{tikzpicture}}[fftwalk=figure]\n\\useasboundingbox (0,0) rectangle ({width},{height});");
        format!("\\begin{{fftwalkfigure}}% {comment}\n{start}\n{parts}\\end{{tikzpicture}}\n\\end{{fftwalkfigure}}")
    }
}

/// Prints a part of a drawing.
struct Tikz<T>(T);

impl Display for Tikz<&Element> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match *self.0 {
            Element::Line { role, ref path } => {
                writeln!(f, "\\draw[fftwalk={}]{};", role.style(), Tikz(&path[..]))
            }
            Element::Dot { role, x, y, radius } => {
                writeln!(f, "\\path[fftwalk={}] {} circle[radius={}];", role.style(), Tikz((x, y)), Tenths(radius))
            }
            Element::Text { role, x, y, anchor, ref label } => {
                let side = match anchor {
                    Anchor::Start => " west",
                    Anchor::Middle => "",
                    Anchor::End => " east",
                };
                let (role, place) = (role.name(), Tikz((x, y)));
                writeln!(f, "\\node[anchor=base{side},fftwalk={role}] at {place} {{{}}};", Tikz(label))
            }
            Element::Arrow { x, y } => {
                writeln!(f, "\\path[fftwalk=arrow] {} -- ++(-8,-3) -- ++(0,6) -- cycle;", Tikz((x, y)))
            }
            Element::Blank { x, y, width, height } => {
                writeln!(f, "\\draw[fftwalk=blank] {} rectangle ++({width},-{height});", Tikz((x, y)))
            }
            Element::Patch { x, y, width, height, shade, is_framed } => {
                let (frame, corners) =
                    (if is_framed { "draw=black!55," } else { "" }, (Tikz((x, y)), Tikz((width, height))));
                let fill = format!("fill=fftwalk accent!{:.0}", 100.0 * shade);
                writeln!(f, "\\path[{frame}{fill},fftwalk=patch] {} rectangle ++{};", corners.0, corners.1)
            }
            Element::Bracket { left, right, y } => {
                writeln!(f, "\\draw[fftwalk=bracket] {} -- ++(0,-4) -| {};", Tikz((left, y)), Tikz((right, y)))
            }
            Element::Butterfly { ref elements, .. } | Element::Node { ref elements, .. } => {
                elements.iter().try_for_each(|element| Tikz(element).fmt(f))
            }
        }
    }
}

impl Display for Tikz<&[Pen]> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        const POINTS_IN_A_LINE: usize = 8;
        let mut place = (0.0, 0.0);
        for (at, &pen) in self.0.iter().enumerate() {
            place = match pen {
                Pen::Jump(x, y) | Pen::To(x, y) => (x, y),
                Pen::ToX(x) => (x, place.1),
                Pen::ToY(y) => (place.0, y),
            };
            let gap = if at > 0 && at % POINTS_IN_A_LINE == 0 { "\n  " } else { " " };
            write!(f, "{gap}{}{}", if matches!(pen, Pen::Jump(..)) { "" } else { "-- " }, Tikz(place))?;
        }
        Ok(())
    }
}

impl Display for Tikz<(f64, f64)> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "({},{})", Tenths(self.0.0), Tenths(self.0.1))
    }
}

impl Display for Tikz<&Label> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let is_words = |piece: &Piece| matches!(piece, Piece::Words(_));
        for run in self.0.0.chunk_by(|a, b| is_words(a) == is_words(b)) {
            let dollar = if is_words(&run[0]) { "" } else { "$" };
            write!(f, "{dollar}{}{dollar}", run.iter().map(|piece| Tikz(piece).to_string()).collect::<String>())?;
        }
        Ok(())
    }
}

impl Display for Tikz<&Piece> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let number = |text: &str| tex::number(text).unwrap_or_else(|| format!("\\text{{{}}}", tex::text(text)));
        match self.0 {
            Piece::Words(text) => f.write_str(&tex::text(text)),
            Piece::Number(text) => f.write_str(&number(text)),
            Piece::Variable(letter) => f.write_str(&tex::formula(letter)),
            Piece::Subscript(piece) => write!(f, "_{{{}}}", Tikz(&**piece)),
            Piece::Twiddle { size, power } => write!(f, "W_{{{size}}}^{{{}}}", number(power)),
        }
    }
}

impl LineRole {
    fn style(self) -> &'static str {
        match self {
            Self::Wire(_) => "wire",
            Self::Axis => "axis",
            Self::Grid => "grid",
            Self::Total => "total",
            Self::Stem => "stem",
            Self::Curve => "curve",
            Self::FaintCurve => "faint curve",
            Self::SparseCurve => "sparse curve",
        }
    }
}

impl DotRole {
    fn style(self) -> &'static str {
        match self {
            Self::Node => "node",
            Self::Junction => "junction",
            Self::Axis => "axis",
            Self::Filled => "dot",
            Self::Hollow => "hollow dot",
        }
    }
}
