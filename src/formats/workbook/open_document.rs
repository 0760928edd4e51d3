//! `.ods`. calamine spells out every empty cell of one as it opens it, which a stray cell makes gigabytes.

use std::collections::HashSet;

use quick_xml::Reader;
use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};

use super::sheet::{CellValue, Sheet};
use super::{SheetName, Workbook, WorkbookFault};
use crate::error::Span;

pub(super) struct OpenDocument {
    /// `content.xml`
    content: String,
    sheets: Vec<(SheetName, Span)>,
}

impl OpenDocument {
    pub fn open(content: String) -> Result<Self, WorkbookFault> {
        let mut xml = Xml::new(&content);
        let (mut sheets, mut hiding_styles, mut style) = (Vec::new(), HashSet::new(), None);
        while let Some(tag) = xml.next_tag()? {
            match tag.name().as_ref() {
                "style:style" => style = attribute(&tag, "style:name"),
                "style:table-properties" if attribute(&tag, "table:display").is_some_and(|shown| shown == "false") => {
                    hiding_styles.extend(style.take());
                }
                "table:table" => {
                    let name = attribute(&tag, "table:name").unwrap_or_default();
                    let is_hidden = attribute(&tag, "table:style-name").is_some_and(|own| hiding_styles.contains(&own));
                    sheets.push((SheetName { name, is_hidden }, xml.skip(&tag)?));
                }
                _ => {}
            }
        }
        Ok(Self { content, sheets })
    }
}

impl Workbook for OpenDocument {
    fn sheets(&self) -> Vec<SheetName> {
        self.sheets.iter().map(|(sheet, _)| sheet.clone()).collect()
    }

    fn sheet(&mut self, sheet: &str) -> Result<Sheet, WorkbookFault> {
        let (_, span) = self.sheets.iter().find(|(own, _)| own.name == sheet).ok_or(WorkbookFault::Damaged)?;
        let mut xml = Xml::new(self.content.get(span.clone()).ok_or(WorkbookFault::Damaged)?);
        let (mut text, mut row) = (Sheet::default(), 0u32);
        while let Some(tag) = xml.next_tag()? {
            if tag.name().as_ref() != "table:table-row" {
                continue;
            }
            let rows = row..row.saturating_add(repeats(&tag, "table:number-rows-repeated"));
            let cells = xml.row()?;
            for row in rows.clone().take_while(|_| !cells.is_empty()) {
                for (columns, value) in &cells {
                    columns.clone().try_for_each(|column| text.push((row, column), value))?;
                }
            }
            row = rows.end;
        }
        Ok(text)
    }
}

struct Xml<'a>(Reader<&'a [u8]>);

impl<'a> Xml<'a> {
    fn new(text: &'a str) -> Self {
        let mut reader = Reader::from_str(text);
        reader.config_mut().expand_empty_elements = true;
        Self(reader)
    }

    fn next(&mut self) -> Result<Event<'a>, WorkbookFault> {
        self.0.read_event().map_err(|_| WorkbookFault::Damaged)
    }

    fn next_tag(&mut self) -> Result<Option<BytesStart<'a>>, WorkbookFault> {
        loop {
            match self.next()? {
                Event::Start(tag) => return Ok(Some(tag)),
                Event::Eof => return Ok(None),
                _ => {}
            }
        }
    }

    /// Passes over an element, and returns the place of its content.
    fn skip(&mut self, tag: &BytesStart<'_>) -> Result<Span, WorkbookFault> {
        let span = self.0.read_to_end(tag.name()).map_err(|_| WorkbookFault::Damaged)?;
        Ok(span.start as usize..span.end as usize)
    }

    /// The values in the row that has just opened, each with the columns that it fills.
    fn row(&mut self) -> Result<Vec<(std::ops::Range<u32>, CellValue)>, WorkbookFault> {
        let (mut cells, mut column) = (Vec::new(), 0u32);
        loop {
            match self.next()? {
                Event::Start(tag) => {
                    let columns = column..column.saturating_add(repeats(&tag, "table:number-columns-repeated"));
                    column = columns.end;
                    let value = value(&tag, self.paragraphs()?);
                    cells.extend((!value.is_empty() && !columns.is_empty()).then_some((columns, value)));
                }
                Event::End(_) | Event::Eof => return Ok(cells),
                _ => {}
            }
        }
    }

    /// The text in the cell that has just opened, without any comment or drawing on it. None if it has no paragraph.
    fn paragraphs(&mut self) -> Result<Option<String>, WorkbookFault> {
        let (mut text, mut depth) = (None::<String>, 0usize);
        loop {
            let piece = match self.next()? {
                Event::Start(tag) if !tag.name().as_ref().starts_with("text:") => {
                    self.skip(&tag)?;
                    continue;
                }
                Event::Start(tag) => {
                    depth += 1;
                    match tag.name().as_ref() {
                        "text:p" | "text:line-break" if text.is_some() => "\n".to_owned(),
                        "text:s" | "text:tab" if text.is_some() => " ".to_owned(),
                        _ => String::new(),
                    }
                }
                Event::End(_) if depth > 0 => {
                    depth -= 1;
                    continue;
                }
                Event::End(_) | Event::Eof => return Ok(text),
                Event::Text(words) if depth > 0 => words.xml10_content().into_owned(),
                Event::GeneralRef(name) => unescape(&format!("&{};", name.xml10_content())).unwrap_or_default().into(),
                _ => continue,
            };
            text.get_or_insert_default().push_str(&piece);
        }
    }
}

fn value(cell: &BytesStart<'_>, text: Option<String>) -> CellValue {
    let stated = |name| attribute(cell, name).filter(|value| !value.is_empty());
    let number = |value: String| value.parse().map_or(CellValue::Text(value), CellValue::Number);
    (stated("office:value").map(number))
        .or_else(|| stated("office:date-value").or_else(|| stated("office:time-value")).map(CellValue::from_iso))
        .or_else(|| stated("office:string-value").or(text).map(CellValue::Text))
        .unwrap_or_else(|| match stated("table:formula") {
            Some(_) if attribute(cell, "office:string-value").is_none() => CellValue::UnsavedFormula,
            _ => CellValue::Empty,
        })
}

fn attribute(tag: &BytesStart<'_>, name: &str) -> Option<String> {
    Some(unescape(&tag.try_get_attribute(name).ok()??.value).ok()?.into_owned())
}

fn repeats(tag: &BytesStart<'_>, name: &str) -> u32 {
    attribute(tag, name).and_then(|count| count.parse().ok()).unwrap_or(1)
}
