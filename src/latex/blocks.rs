//! Headings, lists, quotes and code.

use std::collections::{HashMap, HashSet};

use percent_encoding::percent_decode_str;
use pulldown_cmark::{BlockQuoteKind, Event, HeadingLevel, Tag, TagEnd};

use super::scribe::{Placed, Scribe};
use crate::error::Span;
use crate::escape::tex;

/// LaTeX stops at lists that are deeper, so those go on in the list round them.
const DEEPEST: usize = 4;
const HEADINGS: [&str; 5] = ["fftwalktitle", "section*", "subsection*", "subsubsection*", "fftwalkheading"];

pub(super) struct Outline {
    /// Whether the first heading is the only one of the top level.
    has_title: bool,
    /// The level of the highest heading below any title.
    top: usize,
    /// For each id of a heading that a link leads to, a name that TeX can take.
    targets: HashMap<String, String>,
}

impl Outline {
    pub fn of(events: &[Placed<'_>]) -> Self {
        let (mut levels, mut ids, mut linked) = (Vec::new(), Vec::new(), HashSet::new());
        for (event, _) in events {
            match event {
                Event::Start(Tag::Heading { level, id, .. }) => {
                    levels.push(*level);
                    ids.extend(id.as_deref());
                }
                Event::Start(Tag::Link { dest_url, .. }) => linked.extend(id_in(dest_url)),
                _ => {}
            }
        }
        let has_title = levels.iter().rposition(|&level| level == HeadingLevel::H1) == Some(0);
        let name = |id: &str| id.bytes().map(|byte| format!("{byte:02x}")).collect();
        Self {
            has_title,
            top: levels.iter().skip(has_title.into()).min().map_or(1, |&level| level as usize),
            targets: ids.into_iter().filter(|&id| linked.contains(id)).map(|id| (id.to_owned(), name(id))).collect(),
        }
    }

    /// The name of the heading that an address such as `#result` leads to.
    pub fn target(&self, address: &str) -> Option<&str> {
        self.targets.get(&id_in(address)?).map(String::as_str)
    }
}

fn id_in(address: &str) -> Option<String> {
    Some(percent_decode_str(address.strip_prefix('#')?).decode_utf8_lossy().into_owned())
}

impl Scribe<'_> {
    pub fn open(&mut self, tag: Tag<'_>) {
        match &tag {
            Tag::Heading { level, id, .. } => self.heading(*level, id.as_deref()),
            Tag::BlockQuote(Some(kind)) => self.note(*kind),
            Tag::BlockQuote(None) => self.nest("{quote}", None),
            Tag::List(first @ Some(_)) => self.nest("{enumerate}\\raggedright", *first),
            Tag::List(None) => self.nest("{itemize}\\raggedright", None),
            Tag::DefinitionList => self.nest("{itemize}", None),
            Tag::Item => {
                let next = self.nesting.last_mut().and_then(|next| next.replace((*next)? + 1));
                let bullet = if self.nesting.len() > DEEPEST { "[\\textbullet] " } else { " " };
                self.item(&next.map_or(bullet.to_owned(), |number| format!("[{number}.] ")));
            }
            Tag::DefinitionListTitle => self.item("[] "),
            Tag::DefinitionListDefinition => self.end_paragraph(),
            Tag::Table(alignments) => self.open_table(alignments),
            Tag::TableHead | Tag::TableRow => self.table.iter_mut().for_each(|table| table.rows.push(Vec::new())),
            Tag::Link { link_type, dest_url, .. } => self.link(*link_type, dest_url),
            _ => {}
        }
        if let Some(command) = tag_style(&tag.to_end()) {
            self.arguments += 1;
            self.push(&format!("\\{command}{{"));
        }
    }

    pub fn close(&mut self, tag: TagEnd) {
        match tag {
            TagEnd::Paragraph => self.close_paragraph(),
            TagEnd::Heading(_) => {
                self.arguments -= 1;
                self.push("}\n\n");
            }
            TagEnd::BlockQuote(Some(_)) => self.unnest("fftwalknote"),
            TagEnd::BlockQuote(None) => self.unnest("quote"),
            TagEnd::List(true) => self.unnest("enumerate"),
            TagEnd::List(false) | TagEnd::DefinitionList => self.unnest("itemize"),
            TagEnd::Table => self.close_table(),
            _ if tag == TagEnd::Link || tag_style(&tag).is_some() => {
                self.arguments -= 1;
                self.push("}");
            }
            _ => {}
        }
    }

    /// It is escaped and not verbatim, so that its lines can break and no line of it can end it.
    pub fn code_block(&mut self, code: &str, span: &Span) {
        if self.formulas.contains_key(&span.start) {
            self.math(span);
            return self.end_paragraph();
        }
        self.line("\\begin{fftwalkcode}");
        for line in code.lines() {
            self.push_from(&format!("\\mbox{{}}{}\\par\n", tex::code(&line.replace('\t', "    "))), span);
        }
        self.line("\\end{fftwalkcode}\n");
    }

    fn close_paragraph(&mut self) {
        const LONG_FORMULA: usize = 90;
        let line = self.last_line();
        // Justifying would tear the few words of such a line apart.
        let is_mostly_math = line.split('$').skip(1).step_by(2).any(|formula| formula.len() > LONG_FORMULA);
        let is_lead_in = line.strip_prefix("\\textbf{").is_some_and(|rest| rest.find('}') == Some(rest.len() - 1));
        match () {
            () if is_mostly_math && !line.starts_with("\\fftwalkdisplay") => self.push("{\\raggedright\\par}"),
            () if is_lead_in => self.push("\\par\\nobreak"),
            () => {}
        }
        self.script = None;
        self.end_paragraph();
    }

    fn heading(&mut self, level: HeadingLevel, id: Option<&str>) {
        let Outline { has_title, top, targets } = &self.outline;
        let rank = if *has_title && level == HeadingLevel::H1 { 0 } else { level as usize - top + 1 };
        let target = id.and_then(|id| targets.get(id)).map(|name| format!("\\fftwalktarget{{{name}}}"));
        self.start_line();
        self.push(&format!("\\{}{{{}", HEADINGS[rank.min(HEADINGS.len() - 1)], target.unwrap_or_default()));
        self.arguments += 1;
    }

    fn note(&mut self, kind: BlockQuoteKind) {
        let label = tex::text(self.words.alert(kind));
        self.nest("{fftwalknote}", None);
        self.push_from(&format!("\\textbf{{{label}.}} "), &(0..0));
    }

    fn item(&mut self, label: &str) {
        self.start_line();
        self.push(&format!("\\item{label}"));
    }

    fn nest(&mut self, start: &str, first: Option<u64>) {
        self.nesting.push(first);
        match self.nesting.len() <= DEEPEST {
            true => self.line(&format!("\\begin{start}")),
            false => self.end_paragraph(),
        }
    }

    fn unnest(&mut self, name: &str) {
        if self.nesting.len() <= DEEPEST {
            self.line(&format!("\\end{{{name}}}"));
        }
        self.nesting.pop();
        if self.nesting.is_empty() {
            self.end_paragraph();
        }
    }
}

/// The command that sets the inside of a tag.
fn tag_style(tag: &TagEnd) -> Option<&'static str> {
    match tag {
        TagEnd::Emphasis => Some("emph"),
        TagEnd::Strong | TagEnd::DefinitionListTitle => Some("textbf"),
        TagEnd::Strikethrough => Some("fftwalkstruck"),
        _ => None,
    }
}
