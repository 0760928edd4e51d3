//! A trace to a finished page in any format.

pub(crate) mod booklet;
mod finished;
mod worksheet;

pub use finished::Page;

use crate::error::{Error, Result};
use crate::figure::{Home, check_options, kind_and_bin};
use crate::html;
use crate::latex::{Latex, Wrapper};
use crate::markdown::{self, Adapted, Destination, Document, Extras, Placement};
use crate::options::{Detail, Format, Math, Section, Style};
use crate::page::{Draft, Purpose, Request, Templates};
use crate::trace::Trace;
use crate::{limits, parallel};

/// Markdown has figures only if it is given a `stem` for their files' names.
pub(crate) fn page(trace: &Trace, style: &Style, stem: Option<&str>) -> Result<Page> {
    let destination = destination(style, stem);
    if matches!(destination, Destination::Web) {
        html::math::prepare();
    }
    let templates = Templates::load(style.templates.as_deref())?;
    // The document round a fragment has a title of its own.
    let is_untitled = style.fragment && style.title.is_none();
    let purpose = if is_untitled { Purpose::Block } else { Purpose::Page };
    let draft = Request { trace, style, purpose, figures: destination.holds_figures() }.draft(&templates)?;
    let placement = Placement { top_level: 1 + usize::from(is_untitled), ..Placement::whole_page(destination) };
    let fitted = placement.fit(&draft, &templates)?;
    let page = match destination {
        Destination::Portable { .. } => {
            let doubts = doubts(&fitted.document, destination);
            portable(fitted.into_text(), doubts)
        }
        _ => typeset(fitted.document, fitted.extras, destination, &templates)?,
    };
    Ok(Page { advice: draft.advice, ..page })
}

/// One figure as a file, with the description that a page gives it.
pub(crate) fn figure(trace: &Trace, name: &str, style: &Style) -> Result<Page> {
    check_options(name, style)?;
    let templates = Templates::load(style.templates.as_deref())?;
    let (draft, description) = described(trace, name, style, &templates)?;
    let drawing = draft.draw(name, &templates.words)?;
    let Latex { text, warnings } = match destination(style, None) {
        Destination::Print { is_fragment } => {
            Wrapper { templates: &templates, is_fragment }.figure(&drawing.tikz(&description)).map_err(first)?
        }
        _ => Latex { text: drawing.svg_file(&description, templates.asset("web/figure.css")), warnings: Vec::new() },
    };
    Ok(Page::whole(text, warnings))
}

/// A draft that can draw the figure, and its description. It is empty if no template places the figure.
pub(crate) fn described<'a>(
    trace: &'a Trace,
    name: &str,
    style: &Style,
    templates: &Templates,
) -> Result<(Draft<'a>, String)> {
    let (kind, bin) = kind_and_bin(name);
    let draft = |purpose, sections: &[Section]| {
        let style = &Style { sections: Some(sections.to_vec()), detail: Detail::Summary, ..style.clone() };
        let draft = Request { trace, style, purpose, figures: true }.draft(templates)?;
        let found = markdown::figures(&draft).into_iter().find(|(placed, _)| placed == kind);
        Ok::<_, Error>((draft, found.map(|(_, text)| text.replace("{bin}", &bin.unwrap_or_default().to_string()))))
    };
    let page = [Section::FlowGraph, Section::Spectrum, Section::Steps];
    let page = &page[..if trace.family().is_some() { 3 } else { 2 }];
    // A draft is costly, so a built-in template is tried only for its own figures.
    let others =
        [(Home::Nowhere, "figures.md", Purpose::Explanations), (Home::Task, "task.md", Purpose::Task { number: 1 })];
    for (home, template, purpose) in others {
        let may_place = Home::of(kind) == home || !templates.is_built_in(template);
        if let Some((draft, Some(description))) = may_place.then(|| draft(purpose, &[])).transpose()? {
            return Ok((draft, description));
        }
    }
    draft(Purpose::Figures, page).map(|(draft, description)| (draft, description.unwrap_or_default()))
}

pub(crate) fn destination<'a>(style: &Style, stem: Option<&'a str>) -> Destination<'a> {
    match style.asked_format().unwrap_or_default() {
        Format::Latex => Destination::Print { is_fragment: style.fragment },
        Format::Html => Destination::Web,
        Format::Markdown => Destination::Portable { math: style.math, stem },
    }
}

/// Finishes Markdown that was joined from several drafts.
pub(crate) fn finish(joined: Adapted, destination: Destination<'_>, templates: &Templates) -> Result<Page> {
    let document = Document::generated(&joined.markdown);
    match destination {
        Destination::Portable { .. } => {
            let doubts = doubts(&document, destination);
            Ok(portable(joined, doubts))
        }
        _ => typeset(document, joined.extras, destination, templates),
    }
}

fn doubts(document: &Document<'_>, destination: Destination<'_>) -> Vec<Error> {
    if destination.math() == Math::Github { markdown::github::doubts(document) } else { Vec::new() }
}

fn portable(Adapted { markdown, extras }: Adapted, doubts: Vec<Error>) -> Page {
    Page { files: extras.files, ..Page::whole(markdown, [extras.warnings, doubts].concat()) }
}

/// As LaTeX for print, and otherwise as HTML.
fn typeset(
    document: Document<'_>,
    extras: Extras,
    destination: Destination<'_>,
    templates: &Templates,
) -> Result<Page> {
    let (markdown, Extras { files, has_live_graph, mut warnings }) = (document.text, extras);
    let locate = |error| templates.locate(error, markdown);
    let text = if let Destination::Print { is_fragment } = destination {
        let latex = Wrapper { templates, is_fragment }.page(document, &files).map_err(first).map_err(locate)?;
        warnings.extend(latex.warnings.into_iter().map(locate));
        latex.text
    } else {
        let page = html::page(document, templates.words.get("untitled"), has_live_graph, templates);
        let page = page.map_err(first).map_err(locate)?;
        warnings.extend(page.warnings.into_iter().map(locate));
        page.html
    };
    Ok(Page::whole(text, warnings))
}

fn first(errors: Vec<Error>) -> Error {
    errors.into_iter().next().unwrap_or_else(|| Error::new("the page cannot be typeset"))
}

/// Makes the `count` parts of a page, in parallel. A sample comes first, so that a page which would pass the limit is
/// refused before most of the work.
pub(crate) fn parts<T: Send>(
    count: usize,
    destination: Destination<'_>,
    make: impl Fn(usize) -> T + Sync,
    markdown: impl Fn(&T) -> &str,
) -> Result<Vec<T>> {
    let first: Vec<_> = sample(count).collect();
    let rest: Vec<_> = (0..count).filter(|at| !first.contains(at)).collect();
    let make_all = |places: Vec<usize>| parallel::map(places, |at| (at, make(at)));
    let mut made = make_all(first);
    check_estimated_size(made.iter().map(|(_, part)| markdown(part)), count, destination)?;
    made.extend(make_all(rest));
    made.sort_by_key(|(at, _)| *at);
    Ok(made.into_iter().map(|(_, part)| part).collect())
}

/// A few places among `count`, evenly spread.
pub(crate) fn sample(count: usize) -> impl Iterator<Item = usize> {
    const MOST: usize = 8;
    (0..count.min(MOST)).map(move |at| at * count / count.min(MOST))
}

/// Refuses a page of `count` parts that are like the smaller ones of the `sample`, if it would pass the limit.
pub(crate) fn check_estimated_size<'a>(
    sample: impl Iterator<Item = &'a str>,
    count: usize,
    destination: Destination<'_>,
) -> Result<()> {
    /// Typesetting makes no Markdown more times longer than this.
    const MOST_GROWTH: usize = 100;
    let mut sample: Vec<_> = sample.collect();
    sample.sort_by_key(|markdown| markdown.len());
    let Some(usual) = sample.get(sample.len() / 4) else { return Ok(()) };
    let may_pass = usual.len().saturating_mul(MOST_GROWTH).saturating_mul(count) > limits::PAGE_BYTES;
    let size = if may_pass && matches!(destination, Destination::Web) { html::size(usual) } else { usual.len() };
    html::check_size(size.saturating_mul(count))
}
