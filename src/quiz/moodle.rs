//! Moodle XML: a category for each exercise, and in it a cloze question for each variant.

use base64::prelude::{BASE64_STANDARD, Engine};
use serde::Serialize;

use super::Quiz;
use super::fragment::Fragment;
use super::pool::{Pool, Variant};
use super::xml::{Element, element, markup, text};
use crate::error::{Error, Result, add_new};
use crate::parallel;
use crate::tutor::Gap;

/// What the address of a question's own file starts with.
const FILES: &str = "@@PLUGINFILE@@/";

/// The characters of a box, at least. That is room for `-12.3456`.
const WIDTH: usize = 8;

/// What `quiz/moodle.md` sees.
#[derive(Serialize)]
struct QuestionView {
    task: String,
    values: Vec<ValueView>,
    i: &'static str,
    has_decimals: bool,
    modulus: Option<u64>,
}

#[derive(Serialize)]
struct ValueView {
    name: String,
    real: String,
    imaginary: Option<String>,
}

pub(super) fn file(quiz: &Quiz<'_>, after_variant: &(dyn Fn() + Sync), warnings: &mut Vec<Error>) -> Result<Vec<u8>> {
    let mut questions = Vec::new();
    for pool in &quiz.pools {
        // One slash would start another category.
        let [title, name] =
            [&quiz.title, &quiz.name(pool.number, None)].map(|name| name.trim_matches('/').replace('/', "//"));
        let category = element("category", [text("text", format!("$course$/{title}/{name}"))]);
        questions.push(element("question", [category]).with("type", "category"));
        let make = |(number, variant)| question(quiz, pool, number, variant).inspect(|_| after_variant());
        for made in parallel::map_singly((1..).zip(&pool.variants).collect(), make) {
            let (question, doubts) = made?;
            questions.push(question);
            add_new(warnings, doubts);
        }
    }
    Ok(element("quiz", questions).document())
}

fn question(quiz: &Quiz<'_>, pool: &Pool, number: usize, variant: &Variant) -> Result<(Element, Vec<Error>)> {
    let (notation, modulus) = (quiz.style.notation, variant.task.transform.modulus);
    let largest = modulus.or(variant.trace.spec.domain.model().map(|model| model.one().unsigned_abs()));
    let width = largest.map_or(WIDTH, |largest| WIDTH.max(largest.to_string().len() + 2));
    let value = |parts: &[Gap]| ValueView {
        name: variant.name(parts[0].place, notation),
        real: cloze(parts[0], width),
        imaginary: parts.get(1).map(|&gap| cloze(gap, width)),
    };
    let task = quiz.task(&variant.trace)?;
    let view = QuestionView {
        task: task.markdown,
        values: variant.gaps.chunk_by(|a, b| a.place == b.place).map(value).collect(),
        i: notation.unit(),
        has_decimals: pool.has_decimals,
        modulus,
    };
    let asked = Fragment::of(quiz.round("quiz/moodle.md", &view, task.extras)?, FILES);
    let solution = Fragment::of(quiz.solution(&variant.trace, true, None)?, FILES);
    let parts = [
        element("name", [text("text", quiz.name(pool.number, Some(number)))]),
        with_files("questiontext", &asked),
        with_files("generalfeedback", &solution),
    ];
    Ok((element("question", parts).with("type", "cloze"), [asked.warnings, solution.warnings].concat()))
}

/// A box is as wide as its longest answer, which would give the right one away. So all have this `width`. Moodle drops
/// the zeros at the end of a number as it imports it, so each gap also has a wrong answer that is all nines.
fn cloze(Gap { value, tolerance, .. }: Gap, width: usize) -> String {
    let decimals = width.saturating_sub(format!("{}.", value.trunc()).len());
    format!("{{1:NUMERICAL:={value:.decimals$}:{tolerance}~%0%-{}:0}}", "9".repeat(width - 1))
}

fn with_files(name: &'static str, fragment: &Fragment) -> Element {
    let file = |(name, svg): (&String, &String)| {
        text("file", BASE64_STANDARD.encode(svg)).with("name", name).with("path", "/").with("encoding", "base64")
    };
    let parts = [markup("text", &fragment.html)].into_iter().chain(fragment.figures.iter().map(file));
    element(name, parts).with("format", "html")
}
