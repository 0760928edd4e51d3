//! What `fuzz/` asks of the readers that have no public door. It is built only for that.

use super::build::stamp::{self, Author};
use crate::error::Error;
use crate::formats::Records;
use crate::html::math::{Host, Macros, Typesetter};
use crate::markdown::{Document, MathSpan, Syntax};

/// Any text is judged, and once it is stamped it is fftwalk's own and names its source: here, its last line.
pub fn stamp(text: &str) {
    let _ = (stamp::author(text.as_bytes()), stamp::origin(text.as_bytes()));
    let (text, origin) = text.rsplit_once('\n').unwrap_or((text, "a.md"));
    let stamped = stamp::apply(text.to_owned(), origin, stamp::IN_MARKUP);
    assert!(stamp::author(stamped.as_bytes()) == Author::Fftwalk, "{stamped:?}");
    assert_eq!(stamp::origin(stamped.as_bytes()).as_deref(), Some(origin), "{stamped:?}");
    assert!(stamp::author(format!("{stamped}edit").as_bytes()) != Author::Fftwalk, "{stamped:?}");
}

/// The formulas of any text are slices of it, in order.
pub fn dollars(text: &str) {
    let document = Document::authored(text, Syntax::default());
    let formulas = document.formulas();
    assert!(formulas.iter().all(|formula| text[formula.span.clone()].contains(['$', '`', '~'])), "{text:?}");
    assert!(formulas.windows(2).all(|pair| pair[0].span.end <= pair[1].span.start), "{text:?}");
}

/// Any TeX is set, or refused with a reason.
pub fn tex(tex: &str) {
    let formula = MathSpan { tex: tex.to_owned(), display: true, span: 0..0, punctuation: None, is_loose: false };
    match Typesetter::new(Host::Lean).typeset(&[formula], Macros::default()) {
        Ok(typeset) => assert!(typeset.markup.iter().flatten().any(|markup| markup.pieces().count() > 0), "{tex:?}"),
        Err(errors) => assert!(errors.iter().all(|error| error.hint().is_some()), "{tex:?}"),
    }
}

/// The rows of any table of text come in order, under its header.
pub fn roster(bytes: &[u8]) {
    match Records::read("a", bytes, &|row| row.column("id").is_some(), Error::new("no ids").help("add some")) {
        Ok(table) => assert!([&table.header].into_iter().chain(&table.rows).is_sorted_by(|a, b| a.number < b.number)),
        Err(error) => assert!(error.hint().is_some(), "{error}"),
    }
}
