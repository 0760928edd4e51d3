//! Markdown to LaTeX: a whole document, or a fragment for `\input`.

mod blocks;
mod colours;
mod html;
mod inline;
mod math;
mod outline;
mod table;
mod writer;

use serde::Serialize;

use crate::error::{Error, Result, Span};
use crate::markdown::Document;
use crate::page::Templates;
use writer::Writer;

/// What the line that places an author's image starts with. Its path follows, up to a brace.
pub(crate) const IMAGE: &str = "\\fftwalkimage{";

pub(crate) struct Latex {
    pub text: String,
    pub warnings: Vec<Error>,
}

/// What `latex/page.tex` and `latex/figure.tex` see.
#[derive(Serialize)]
struct PreambleView<'a> {
    fragment: bool,
    language: &'a str,
    title: &'a str,
    definitions: &'a str,
    body: &'a str,
}

/// A template that goes round a body.
pub(crate) struct Wrapper<'a> {
    pub templates: &'a Templates,
    pub is_fragment: bool,
}

impl Wrapper<'_> {
    /// `figures` has the TikZ of each `figure:` image, by its name. Errors and warnings carry spans in the `document`.
    pub fn page(&self, document: Document<'_>, figures: &[(String, String)]) -> Result<Latex, Vec<Error>> {
        let written = Writer::write(document, figures, &self.templates.words)?;
        let styles = ["latex/figure.sty", "latex/page.sty"].map(|name| self.templates.asset(name));
        let solution = if written.has_solution { self.templates.asset("latex/solution.sty") } else { "" };
        let definitions =
            styles.concat() + solution + &math::borrowed_commands(&written.body) + &colours::definitions(&written.body);
        let mut latex = self.wrap("latex/page.tex", &written.title, &definitions, &written.body, written.strangers)?;
        latex.warnings.extend(written.warnings);
        Ok(latex)
    }

    pub fn figure(&self, tikz: &str) -> Result<Latex, Vec<Error>> {
        let strangers = stranger(tikz).map(|c| (c, None)).into_iter().collect();
        self.wrap("latex/figure.tex", "", self.templates.asset("latex/figure.sty"), tikz, strangers)
    }

    fn wrap(
        &self,
        name: &str,
        title: &str,
        definitions: &str,
        body: &str,
        strangers: Vec<(char, Option<Span>)>,
    ) -> Result<Latex, Vec<Error>> {
        let unset = |(c, span): (char, Option<Span>)| {
            let error = Error::new(format!("LaTeX's standard fonts cannot set `{c}` (U+{:04X})", u32::from(c)));
            let error = span.into_iter().fold(error, Error::at);
            error.help(match self.is_fragment {
                true => "it is left as it is, so the document needs a font that has it".to_owned(),
                false => format!("reword it, or use --fragment, or load a font that has it in a template {name}"),
            })
        };
        // A preamble of the user's own may load any font.
        let is_known = self.is_fragment || self.templates.is_built_in(name);
        let warnings: Vec<_> = strangers.into_iter().filter(|_| is_known).map(unset).collect();
        if !self.is_fragment && !warnings.is_empty() {
            return Err(warnings);
        }
        let (language, definitions, body) = (self.templates.words.get("language"), definitions.trim(), body.trim());
        let view = PreambleView { fragment: self.is_fragment, language, title, definitions, body };
        let text = self.templates.render_alone(name, &view).map_err(|error| vec![error])?;
        Ok(Latex { text: text.trim().to_owned() + "\n", warnings })
    }
}

/// Whether the standard fonts have every character of a user's text.
#[cfg(feature = "cli")]
pub(crate) fn can_set(text: &str) -> bool {
    stranger(&crate::escape::tex::text(text)).is_none()
}

/// The first character of escaped text that has no command.
fn stranger(tex: &str) -> Option<char> {
    tex.chars().find(|c| !c.is_ascii())
}
