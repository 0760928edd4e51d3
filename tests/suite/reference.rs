//! The page for 1..8: held by snapshots, and apart from those by the specification's own list.

use crate::support::{html, run};

const RAMP: &str = "'1 2 3 4 5 6 7 8'";

fn squeezed(text: &str) -> String {
    text.split_whitespace().collect()
}

fn items() -> impl Iterator<Item = &'static str> {
    include_str!("../fixtures/reference-items.txt").lines().filter(|line| !line.starts_with("//"))
}

#[test]
fn the_markdown_has_every_reference_item_in_order() {
    let page = squeezed(&run(&format!("page {RAMP}")).ok());
    let mut rest = page.as_str();
    for item in items() {
        rest = rest.split_once(&squeezed(item)).unwrap_or_else(|| panic!("missing or out of order: {item}")).1;
    }
    assert!(items().count() > 150);
}

#[test]
fn the_html_typesets_every_reference_formula_in_order() {
    let page = run(&format!("page {RAMP} --format html")).ok();
    let mut typeset = html::formulas(&page).into_iter().map(|tex| squeezed(&tex));
    for item in items() {
        for tex in item.replace("$$", "$").split('$').skip(1).step_by(2) {
            assert!(typeset.any(|found| found == squeezed(tex)), "missing or out of order: {tex}");
        }
    }
}

#[test]
fn the_trace_matches_its_snapshot() {
    insta::assert_snapshot!("trace", run(&format!("trace {RAMP}")).ok());
}

#[test]
fn the_markdown_matches_its_snapshot() {
    insta::assert_snapshot!("markdown", run(&format!("page {RAMP}")).ok());
}

#[test]
fn the_html_matches_its_snapshot() {
    let page = run(&format!("page {RAMP} --format html")).ok();
    insta::assert_snapshot!("html", html::without(&page, ";base64,", ")"));
}
