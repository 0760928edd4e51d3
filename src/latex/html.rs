//! Raw HTML. The few tags that templates use have a LaTeX form, and of the rest only the text is kept.

use pulldown_cmark::Event;

use super::writer::Writer;
use crate::error::Span;
use crate::escape::tex;
use crate::markdown::Placed;
use crate::markdown::raw_html::{self, RawPart};

/// The classes of a section that mean something in print.
pub(super) const NUMBERS: &str = "fftwalk-numbers";
const BUTTERFLY: &str = "fftwalk-butterfly";
const TASK: &str = "fftwalk-task";
/// A task that has its student's name printed on it.
const NAMED: &str = "fftwalk-named";
pub(super) const LINES: &str = "fftwalk-lines";
/// Each has the environment of that name, without the hyphen, in `latex/solution.sty`.
const OF_SOLUTION: [&str; 3] = [LINES, "fftwalk-last", "fftwalk-answer"];

impl<'a> Writer<'a> {
    /// The `events` are its lines, and any formulas among them.
    pub fn html_block(&mut self, events: Vec<Placed<'a>>, span: &Span) {
        let (warnings, mut html) = (self.out.warnings.len(), String::new());
        for (event, place) in events {
            match event {
                Event::Html(line) => html += &line,
                _ => {
                    self.html(&std::mem::take(&mut html), span);
                    self.inline(event, &place);
                }
            }
        }
        self.html(&html, span);
        self.out.warnings.truncate(warnings + 1);
        self.end_paragraph();
    }

    pub fn html(&mut self, html: &str, span: &Span) {
        for token in raw_html::read(html) {
            match token {
                RawPart::Text(_) if self.is_hidden => {}
                RawPart::Text(text) if text.trim().is_empty() => self.start_line(),
                RawPart::Text(text) => self.text(&text, span),
                RawPart::Open { name, attributes } => self.element(&name, &attributes, span),
                RawPart::Close { name } if name == "section" && self.has_room() => self.close_section(),
                RawPart::Close { name } => match name.as_str() {
                    "sup" | "sub" => self.script = None,
                    "td" | "th" => self.push("\\quad{}"),
                    "tr" | "p" | "li" | "div" | "summary" | "figcaption" if self.has_room() => self.end_paragraph(),
                    _ => self.is_hidden &= !is_hidden(&name),
                },
            }
        }
    }

    fn element(&mut self, name: &str, attributes: &[(String, String)], span: &Span) {
        let value = |name: &str| attributes.iter().find(|(own, _)| own == name).map_or("", |(_, value)| value);
        let is_free = self.has_room() && self.nesting.is_empty();
        let class =
            [NUMBERS, BUTTERFLY, TASK].into_iter().chain(OF_SOLUTION).find(|class| value("class").contains(class));
        if name == "section" && self.has_room() {
            self.sections.push(class.filter(|&class| is_free || class == NUMBERS).unwrap_or_default());
        }
        match (name, class) {
            ("section", Some(BUTTERFLY)) if is_free => self.line("\\begin{fftwalkbutterfly}"),
            ("section", Some(part)) if is_free && OF_SOLUTION.contains(&part) => {
                self.out.has_solution = true;
                self.line(&format!("\\begin{{{}}}", part.replace('-', "")));
            }
            ("section", Some(TASK)) if is_free => {
                let line = if value("class").contains(NAMED) { "signature" } else { "student" };
                let [student, working] = [line, "working"].map(|word| tex::text(self.words.get(word)));
                self.push_from(&format!("\\begin{{fftwalktask}}{{{student}}}{{{working}}}\n"), span);
            }
            ("section", Some(_)) => {}
            ("div", _)
                if is_free && ["break-before", "break-after"].iter().any(|rule| value("style").contains(rule)) =>
            {
                self.line("\\clearpage");
            }
            ("sup", _) => self.script = Some("textsuperscript"),
            ("sub", _) => self.script = Some("textsubscript"),
            ("img", _) => self.image(value("src"), value("alt"), span),
            ("br", _) if self.table.is_some() && self.arguments == 0 => self.push("\\endgraf{}"),
            ("br", _) => self.push("\\leavevmode\\newline{}"),
            _ => {
                self.is_hidden |= is_hidden(name);
                let kept = if self.is_hidden { "it is left out" } else { "only its text is kept" };
                let message = format!("HTML's <{name}> has no LaTeX form, so {kept}");
                self.warn(&message, span, "write it in Markdown, or build this page as HTML");
            }
        }
    }

    pub fn close_section(&mut self) {
        match self.sections.pop() {
            Some(BUTTERFLY) => self.line("\\end{fftwalkbutterfly}"),
            Some(TASK) => self.line("\\end{fftwalktask}"),
            Some(part) if OF_SOLUTION.contains(&part) => self.line(&format!("\\end{{{}}}\n", part.replace('-', ""))),
            _ => {}
        }
    }
}

/// Whether an element's text is not for reading.
fn is_hidden(name: &str) -> bool {
    ["script", "style", "svg", "template"].contains(&name)
}
