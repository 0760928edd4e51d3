//! XML as a tree that is built in one expression.

use std::io;

use quick_xml::Writer;
use quick_xml::events::{BytesCData, BytesDecl, BytesStart, BytesText, Event};

pub(super) struct Element {
    name: &'static str,
    attributes: Vec<(&'static str, String)>,
    content: Content,
}

enum Content {
    Children(Vec<Element>),
    Text(String),
    /// Written as it stands, so that a person can read it.
    Markup(String),
}

pub(super) fn element(name: &'static str, children: impl IntoIterator<Item = Element>) -> Element {
    Element { name, attributes: Vec::new(), content: Content::Children(children.into_iter().collect()) }
}

pub(super) fn text(name: &'static str, text: impl ToString) -> Element {
    Element { content: Content::Text(legal(&text.to_string())), ..element(name, []) }
}

pub(super) fn markup(name: &'static str, html: &str) -> Element {
    Element { content: Content::Markup(legal(html)), ..element(name, []) }
}

/// XML has no way to write these characters.
fn legal(text: &str) -> String {
    let is_illegal = |c: char| (c.is_control() && !"\t\n".contains(c)) || "\u{FFFE}\u{FFFF}".contains(c);
    text.replace(is_illegal, "\u{FFFD}")
}

impl Element {
    pub fn with(mut self, attribute: &'static str, value: impl ToString) -> Self {
        self.attributes.push((attribute, legal(&value.to_string())));
        self
    }

    /// With this as its root.
    pub fn document(&self) -> Vec<u8> {
        let mut writer = Writer::new_with_indent(Vec::new(), b' ', 1);
        let declaration = Event::Decl(BytesDecl::new("1.0", Some("UTF-8"), None));
        writer.write_event(declaration).and_then(|()| self.write(&mut writer)).expect("memory can be written to");
        [writer.into_inner(), vec![b'\n']].concat()
    }

    fn write(&self, writer: &mut Writer<Vec<u8>>) -> io::Result<()> {
        let attributes = self.attributes.iter().map(|(name, value)| (*name, value.as_str()));
        let start = BytesStart::new(self.name).with_attributes(attributes);
        if matches!(&self.content, Content::Children(children) if children.is_empty()) {
            return writer.write_event(Event::Empty(start));
        }
        writer.write_event(Event::Start(start.borrow()))?;
        match &self.content {
            Content::Children(children) => children.iter().try_for_each(|child| child.write(writer)),
            Content::Text(text) => writer.write_event(Event::Text(BytesText::new(text))),
            Content::Markup(html) => BytesCData::escaped(html).try_for_each(|it| writer.write_event(Event::CData(it))),
        }?;
        writer.write_event(Event::End(start.to_end()))
    }
}
