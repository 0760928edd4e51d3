//! QTI 1.2 as Canvas reads it: a group for each exercise, which picks one numerical question of its variants.

use std::collections::BTreeMap;
use std::io::{Cursor, Write};

use num_complex::Complex64;
use serde::Serialize;
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

use super::Quiz;
use super::fragment::Fragment;
use super::pool::{Pool, Variant};
use super::xml::{Element, element, text};
use crate::error::{Error, Result, add_new};
use crate::markdown::Adapted;
use crate::options::{Section, Style};
use crate::parallel;
use crate::spell::Script;
use crate::tutor::Gap;

/// What the address of a file of the package starts with.
const FILES: &str = "%24IMS-CC-FILEBASE%24/images/";

/// Canvas's editor refuses to save longer feedback.
const FEEDBACK_BYTES: usize = 5_000;

/// The sections of the feedback, from the fullest. The first that fits is taken.
const SOLUTIONS: [&[Section]; 2] = [&[Section::Steps, Section::Result], &[Section::Result]];

const RESPONSE: &str = "response1";
const FEEDBACK: &str = "general_fb";

/// What `quiz/canvas.md` and `quiz/value.md` see.
#[derive(Serialize)]
struct QuestionView {
    task: String,
    solution: String,
    name: String,
    /// None where every value is real.
    part: Option<&'static str>,
    value: String,
    i: &'static str,
    has_decimals: bool,
    modulus: Option<u64>,
}

pub(super) fn file(quiz: &Quiz<'_>, after_variant: &(dyn Fn() + Sync), warnings: &mut Vec<Error>) -> Result<Vec<u8>> {
    let (ident, mut groups, mut figures) = (format!("fftwalk_{}", quiz.ident), Vec::new(), BTreeMap::new());
    for pool in &quiz.pools {
        let ident = format!("{ident}_{}", pool.number);
        let points = element("selection_extension", [text("points_per_item", 1)]);
        let mut parts =
            vec![element("selection_ordering", [element("selection", [text("selection_number", 1), points])])];
        let make = |variant| texts(quiz, pool, variant).inspect(|_| after_variant());
        for ((number, variant), made) in
            (1..).zip(&pool.variants).zip(parallel::map_singly(pool.variants.iter().collect(), make))
        {
            let [asked, feedback] = made?;
            let item = item(&format!("{ident}_{number}"), variant.gaps[0], &asked.html, &feedback.html);
            parts.push(item.with("title", quiz.name(pool.number, Some(number))));
            figures.extend(asked.figures);
            add_new(warnings, [asked.warnings, feedback.warnings].concat());
        }
        groups.push(element("section", parts).with("ident", ident).with("title", quiz.name(pool.number, None)));
    }
    let root = element("section", groups).with("ident", "root_section");
    let assessment = element("assessment", [fields([("cc_maxattempts", "1")]), root]);
    let questions = element("questestinterop", [assessment.with("ident", &ident).with("title", &quiz.title)]);
    let documents = [
        (
            format!("{ident}/{ident}.xml"),
            questions.with("xmlns", "http://www.imsglobal.org/xsd/ims_qtiasiv1p2").document(),
        ),
        (format!("{ident}/assessment_meta.xml"), settings(quiz, &ident).document()),
    ];
    let images: Vec<_> = figures.into_iter().map(|(name, svg)| (format!("images/{name}"), svg.into_bytes())).collect();
    let manifest = manifest(&ident, [&documents[0].0, &documents[1].0], images.iter().map(|(path, _)| path));
    archive([("imsmanifest.xml".to_owned(), manifest.document())].into_iter().chain(documents).chain(images))
}

/// The question and its feedback.
fn texts(quiz: &Quiz<'_>, pool: &Pool, variant: &Variant) -> Result<[Fragment; 2]> {
    let (gap, trace, notation) = (variant.gaps[0], &variant.trace, quiz.style.notation);
    let speller = trace.speller(&Style { trim_zeros: true, ..quiz.style.clone() }).with_at_least(2);
    let task = quiz.task(trace)?;
    let mut view = QuestionView {
        task: task.markdown,
        solution: String::new(),
        name: variant.name(gap.place, notation),
        part: pool.is_complex.then_some(if gap.is_imaginary { "imaginary" } else { "real" }),
        value: match gap.value.fract() {
            0.0 => gap.value.to_string(),
            _ => speller.decimal(Complex64::from(gap.value), Script::Tex).bare,
        },
        i: notation.unit(),
        has_decimals: pool.has_decimals,
        modulus: variant.task.transform.modulus,
    };
    let asked = Fragment::of(quiz.round("quiz/canvas.md", &view, task.extras)?, FILES);
    let mut feedback = |solution: Adapted| {
        view.solution = solution.markdown;
        quiz.round("quiz/value.md", &view, solution.extras).map(|text| Fragment::of(text, FILES))
    };
    for sections in SOLUTIONS {
        let own = feedback(quiz.solution(trace, false, Some(sections))?)?;
        if own.html.len() <= FEEDBACK_BYTES {
            return Ok([asked, own]);
        }
    }
    Ok([asked, feedback(Adapted::default())?])
}

fn fields<'a>(pairs: impl IntoIterator<Item = (&'a str, &'a str)>) -> Element {
    let field = |(label, entry)| element("qtimetadatafield", [text("fieldlabel", label), text("fieldentry", entry)]);
    element("qtimetadata", pairs.into_iter().map(field))
}

fn item(ident: &str, Gap { value, tolerance, .. }: Gap, asked: &str, feedback: &str) -> Element {
    let material = |html| element("material", [text("mattext", html).with("texttype", "text/html")]);
    let about = fields([
        ("question_type", "numerical_question"),
        ("points_possible", "1"),
        ("original_answer_ids", &*format!("{ident}_answer")),
        ("assessment_question_identifierref", &*format!("{ident}_bank")),
    ]);
    let blank = element("render_fib", [element("response_label", []).with("ident", "answer1")]);
    let response = element("response_str", [blank.with("fibtype", "Decimal")]);
    let response = response.with("ident", RESPONSE).with("rcardinality", "Single");

    // Canvas keeps four decimals of a number that is typed.
    let bound = |name, number: f64| text(name, (number * 1e4).round() / 1e4 + 0.0).with("respident", RESPONSE);
    let within = element("and", [bound("vargte", value - tolerance), bound("varlte", value + tolerance)]);
    let is_right = element("conditionvar", [element("or", [bound("varequal", value), within])]);
    let score = element("decvar", []).with("maxvalue", 100).with("minvalue", 0).with("varname", "SCORE");
    let show = element("displayfeedback", []).with("feedbacktype", "Response").with("linkrefid", FEEDBACK);
    let marking = [
        element("outcomes", [score.with("vartype", "Decimal")]),
        element("respcondition", [element("conditionvar", [element("other", [])]), show]).with("continue", "Yes"),
        element("respcondition", [is_right, text("setvar", 100).with("action", "Set").with("varname", "SCORE")])
            .with("continue", "No"),
    ];
    let parts = [
        element("itemmetadata", [about]),
        element("presentation", [material(asked), response]),
        element("resprocessing", marking),
        element("itemfeedback", [element("flow_mat", [material(feedback)])]).with("ident", FEEDBACK),
    ];
    element("item", parts).with("ident", ident)
}

/// The quiz comes in unpublished, so that the lecturer sets its dates first.
fn settings(quiz: &Quiz<'_>, ident: &str) -> Element {
    let (title, points) = (|| text("title", &quiz.title), || text("points_possible", quiz.pools.len()));
    let assignment = [
        title(),
        text("workflow_state", "unpublished"),
        text("quiz_identifierref", ident),
        points(),
        text("grading_type", "points"),
        text("submission_types", "online_quiz"),
    ];
    let parts = [
        title(),
        text("scoring_policy", "keep_highest"),
        text("quiz_type", "assignment"),
        points(),
        text("show_correct_answers", true),
        text("allowed_attempts", 1),
        text("available", false),
        element("assignment", assignment).with("identifier", format!("{ident}_assignment")),
    ];
    element("quiz", parts).with("identifier", ident).with("xmlns", "http://canvas.instructure.com/xsd/cccv1p0")
}

fn manifest<'a>(ident: &str, [questions, settings]: [&str; 2], images: impl Iterator<Item = &'a String>) -> Element {
    const SETTINGS: &str = "associatedcontent/imscc_xmlv1p1/learning-application-resource";
    let (file, own_settings) = (|path: &str| element("file", []).with("href", path), format!("{ident}_settings"));
    let resource = |ident: &str, kind: &str, path: &str| {
        element("resource", [file(path)]).with("identifier", ident).with("type", kind).with("href", path)
    };
    let quiz = element("resource", [file(questions), element("dependency", []).with("identifierref", &own_settings)]);
    let resources =
        [quiz.with("identifier", ident).with("type", "imsqti_xmlv1p2"), resource(&own_settings, SETTINGS, settings)];
    let images = (1..)
        .zip(images)
        .map(|(number, path): (usize, _)| resource(&format!("{ident}_image_{number}"), "webcontent", path));
    let parts = [
        element("metadata", [text("schema", "IMS Content"), text("schemaversion", "1.1.3")]),
        element("organizations", []),
        element("resources", resources.into_iter().chain(images)),
    ];
    element("manifest", parts)
        .with("identifier", format!("{ident}_manifest"))
        .with("xmlns", "http://www.imsglobal.org/xsd/imsccv1p1/imscp_v1p1")
}

/// With no dates, so that the same quiz has the same bytes.
fn archive(files: impl Iterator<Item = (String, Vec<u8>)>) -> Result<Vec<u8>> {
    let options = SimpleFileOptions::DEFAULT.compression_method(CompressionMethod::Deflated).system(zip::System::Unix);
    let pack = || {
        let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
        for (path, bytes) in files {
            zip.start_file(path, options)?;
            zip.write_all(&bytes)?;
        }
        zip.finish()
    };
    pack().map(Cursor::into_inner).map_err(|error| Error::new(format!("cannot pack the quiz: {error}")))
}
