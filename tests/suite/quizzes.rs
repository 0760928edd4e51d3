//! Quizzes, held to what Moodle and Canvas ask of an import, and sat by a student with an FFT of their own.

use std::collections::{BTreeMap, HashSet};
use std::io::{Cursor, Read};

use base64::prelude::{BASE64_STANDARD, Engine};
use regex::Regex;
use roxmltree::{Document, Node};

use crate::support::class::listed;
use crate::support::student::{Student, Writes, bit_reversed};
use crate::support::*;

const TITLE: &str = "A/B <i>&\"]]>{#1}";

const KINDS: [&str; 12] = [
    "",
    "--inverse --algorithm dif --notation dsp",
    "--size 16",
    "--algorithm matrix",
    "--size 5 --algorithm bluestein",
    "--kind convolution",
    "--kind circular --algorithm circles",
    "--kind complete",
    "--kind property --notation brackets",
    "--matrix",
    "--modulus 7681",
    "--overlap save --exact --size 6 --block 2",
];

fn exported(format: &str, flags: &str) -> Vec<u8> {
    let sandbox = Sandbox::new();
    sandbox.run(&format!("exercises --format {format} -o . {flags}")).ok();
    sandbox.files("").into_values().next().unwrap()
}

fn moodle(flags: &str) -> String {
    String::from_utf8(exported("moodle", flags)).unwrap()
}

/// Each file of the package, by its path.
fn canvas(flags: &str) -> BTreeMap<String, String> {
    let mut zip = zip::ZipArchive::new(Cursor::new(exported("canvas", flags))).unwrap();
    let count = zip.len();
    let read = |at| {
        let (mut file, mut text) = (zip.by_index(at).unwrap(), String::new());
        file.read_to_string(&mut text).unwrap();
        (file.name().unwrap().to_string(), text)
    };
    (0..count).map(read).collect()
}

fn questions(package: &BTreeMap<String, String>) -> Document<'_> {
    Document::parse(package.values().find(|text| text.contains("<questestinterop")).unwrap()).unwrap()
}

fn all<'a, 'i>(node: Node<'a, 'i>, name: &'a str) -> impl Iterator<Item = Node<'a, 'i>> {
    node.descendants().filter(move |own| own.tag_name().name() == name)
}

fn text<'a>(node: Node<'a, '_>, name: &'a str) -> &'a str {
    all(node, name).next().and_then(|own| own.text()).unwrap()
}

/// The answer and the tolerance of each gap.
fn gaps(html: &str) -> Vec<(f64, f64)> {
    let gap = Regex::new(r"\{1:NUMERICAL:=(-?[0-9]+\.[0-9]+):([0-9.]+)~%0%-9+:0\}").unwrap();
    let found: Vec<_> = gap.captures_iter(html).map(|it| (it[1].parse().unwrap(), it[2].parse().unwrap())).collect();
    assert_eq!(found.len(), html.matches("NUMERICAL").count());
    found
}

/// Those that a question displays.
fn signals(html: &str) -> Vec<Vec<C>> {
    let values = |tex: &str| listed(&html::between(tex, "\\big[", "\\big]").next().unwrap().replace(['(', ')'], ""));
    html::between(&with_plain_arrays(html), "<p>\\[", "\\]</p>").map(values).collect()
}

/// It is well formed, and its math is marked as MathJax wants it.
#[track_caller]
fn assert_fit_for_a_platform(html: &str) {
    Document::parse(&format!("<div>{html}</div>")).unwrap();
    assert_lacks(html, &["$", "{#", "<svg", "<script", "<style", "figure:"]);
    // A row of a matrix may end in `\\[2pt]`.
    let html = &html.replace("\\\\", "");
    for [open, close] in [["\\(", "\\)"], ["\\[", "\\]"]] {
        assert_eq!(html.matches(open).count(), html.matches(close).count());
        html::between(html, open, close).for_each(|tex| assert_lacks(tex, &["<", "NUMERICAL"]));
    }
}

#[test]
fn a_moodle_file_has_a_category_of_variants_for_each_exercise() {
    for flags in KINDS {
        let xml = moodle(&format!("--seed 918273645 --count 2 --variants 3 --title '{TITLE}' {flags}"));
        assert!(xml.starts_with("<?xml version=\"1.0\" encoding=\"UTF-8\"?>") && !xml.contains("918273645"));
        let document = Document::parse(&xml).unwrap();
        let questions: Vec<_> = all(document.root(), "question").collect();
        assert_eq!(questions.len(), 2 * 4);
        for (number, pool) in (1..).zip(questions.chunks(4)) {
            assert_eq!(text(pool[0], "text"), format!("$course$/{}/Exercise {number}", TITLE.replace('/', "//")));
            let asked: HashSet<_> =
                pool[1..].iter().map(|&it| text(all(it, "questiontext").next().unwrap(), "text")).collect();
            assert_eq!(asked.len(), 3);
            assert_eq!(asked.iter().map(|html| gaps(html).len()).collect::<HashSet<_>>().len(), 1, "{flags}");
            for html in asked {
                assert_eq!(html::between(html, "NUMERICAL:=", ":").map(str::len).collect::<HashSet<_>>(), [8].into());
                assert_lacks(html, &["give the array", "write out"]);
                assert!(!flags.is_empty() || html.contains("alt=\"An empty signal-flow graph"));
            }
        }
        for part in all(document.root(), "questiontext").chain(all(document.root(), "generalfeedback")) {
            let html = text(part, "text");
            assert_fit_for_a_platform(html);
            assert_eq!(html.contains("<strong>Answer"), part.has_tag_name("generalfeedback"));
            let files: HashSet<_> = all(part, "file").map(|file| file.attribute("name").unwrap()).collect();
            assert_eq!(html::between(html, "src=\"@@PLUGINFILE@@/", "\"").collect::<HashSet<_>>(), files);
            for file in all(part, "file") {
                Document::parse(str::from_utf8(&BASE64_STANDARD.decode(file.text().unwrap()).unwrap()).unwrap())
                    .unwrap();
            }
        }
    }
}

#[test]
fn a_canvas_package_lists_its_files_and_keeps_within_the_limits() {
    let mut idents = HashSet::new();
    for flags in KINDS {
        let package = canvas(&format!("--seed 918273645 --count 2 --variants 3 --title '{TITLE}' {flags}"));
        package.values().for_each(|text| assert!(Document::parse(text).is_ok() && !text.contains("918273645")));
        let manifest = Document::parse(&package["imsmanifest.xml"]).unwrap();
        let listed =
            all(manifest.root(), "file").map(|file| file.attribute("href").unwrap()).chain(["imsmanifest.xml"]);
        assert_eq!(listed.collect::<HashSet<_>>(), package.keys().map(String::as_str).collect());
        let document = questions(&package);
        assert_eq!(all(document.root(), "assessment").next().unwrap().attribute("title"), Some(TITLE));
        let groups: Vec<_> = all(document.root(), "section").skip(1).collect();
        assert_eq!(
            groups.iter().map(|&it| (text(it, "selection_number"), all(it, "item").count())).collect::<Vec<_>>(),
            [("1", 3); 2]
        );
        for item in all(document.root(), "item") {
            assert!(idents.insert(item.attribute("ident").unwrap().to_owned()), "{flags} would overwrite a question");
            let [asked, feedback] = [0, 1].map(|at| all(item, "mattext").nth(at).unwrap().text().unwrap());
            [asked, feedback].into_iter().for_each(assert_fit_for_a_platform);
            assert!(feedback.len() <= 5_000 && asked.len() + feedback.len() < 15_000, "{flags}");
            assert!(feedback.contains("<strong>Answer") && !feedback.contains("<img"));
            html::between(asked, "%24IMS-CC-FILEBASE%24/", "\"").for_each(|path| assert!(package.contains_key(path)));
        }
    }
    assert!(exported("canvas", "--seed 1 --count 1") == exported("canvas", "--seed 1 --count 1"));
}

/// Those who keep two decimals or more, as the question asks.
fn honest() -> Vec<Student> {
    let manners = [(2, 2), (3, 2), (4, 3), (9, 9)].into_iter().flat_map(|decimals| {
        [Writes::Everything, Writes::Stages, Writes::Result].map(|writes| Student {
            decimals,
            writes,
            ..Student::default()
        })
    });
    let routes =
        |own: Student| [Student { dif: true, ..own.clone() }, Student { by_definition: true, ..own.clone() }, own];
    manners.flat_map(routes).collect()
}

/// The honest answers to a question, and those of the usual mistakes.
fn sat(flags: &str, given: &[Vec<C>]) -> [Vec<Vec<C>>; 2] {
    let (x, exact) = (&given[0], Student { decimals: (9, 9), ..Student::default() });
    let scaled = |values: Vec<C>, by: f64| values.into_iter().map(|z| z * by).collect::<Vec<_>>();
    let size = x.len() as f64;
    match flags {
        "--kind circular" | "--kind convolution" => {
            let (h, length) = (&given[1], if flags.ends_with("circular") { 4 } else { 6 });
            let unflipped = convolved(x, &h.iter().rev().copied().collect::<Vec<_>>(), length, 1.0);
            [vec![convolved(x, h, length, 1.0)], vec![unflipped]]
        }
        "--inverse" => {
            let right = |own: &Student| scaled(own.inverse().transform(x), 1.0 / size);
            let wrong = vec![naive_dft(x, 1.0), scaled(naive_dft(x, -1.0), 1.0 / size), bit_reversed(&right(&exact))];
            [honest().iter().map(right).collect(), wrong]
        }
        _ => {
            let wrong = [
                Student { conjugates: true, ..exact.clone() },
                Student { skips_reordering: true, ..exact.clone() },
                Student { twiddle: Some(|_, _, _| C::ONE), ..exact.clone() },
            ];
            let others = [bit_reversed(&exact.transform(x)), scaled(exact.transform(x), 1.0 / size)];
            [
                honest().iter().map(|own| own.transform(x)).collect(),
                wrong.iter().map(|own| own.transform(x)).chain(others).collect(),
            ]
        }
    }
}

const SAT: [&str; 5] = ["", "--size 16", "--inverse", "--kind circular", "--kind convolution"];

/// `SEED` gives other quizzes.
fn sitting(flags: &str) -> String {
    format!("--seed {} --count 3 --variants 20 {flags}", std::env::var("SEED").unwrap_or("1".into()))
}

#[test]
fn in_moodle_honest_answers_fill_every_gap_and_the_usual_mistakes_do_not() {
    for flags in SAT {
        let xml = moodle(&sitting(flags));
        let document = Document::parse(&xml).unwrap();
        assert_eq!(all(document.root(), "questiontext").count(), 60);
        for html in all(document.root(), "questiontext").map(|part| text(part, "text")) {
            let gaps = gaps(html);
            let passes = |answer: &Vec<C>| {
                let parts = answer.iter().flat_map(|z| [z.re, z.im].into_iter().take(gaps.len() / answer.len()));
                parts.zip(&gaps).all(|(part, (value, tolerance))| (part - value).abs() <= tolerance + 1e-9)
            };
            let [right, wrong] = sat(flags, &signals(html));
            assert!(gaps.len() >= right[0].len() && gaps.iter().all(|&(_, tolerance)| tolerance < 0.3));
            assert_eq!(right.iter().find(|answer| !passes(answer)), None, "{html}");
            assert_eq!(wrong.iter().find(|answer| passes(answer)), None, "{html}");
        }
    }
}

#[test]
fn in_canvas_the_one_number_passes_honest_answers_and_catches_the_usual_mistakes() {
    let asks = Regex::new(r"Enter only (the imaginary part of )?(the real part of )?\\\(._\{([0-9]+)\}").unwrap();
    for flags in SAT {
        let package = canvas(&sitting(flags));
        let document = questions(&package);
        assert_eq!(all(document.root(), "item").count(), 60);
        for item in all(document.root(), "item") {
            let html = text(item, "mattext");
            let asked = asks.captures(html).unwrap();
            let [low, exact, high] =
                ["vargte", "varequal", "varlte"].map(|name| text(item, name).parse::<f64>().unwrap());
            let part = |answer: &Vec<C>| {
                let z = answer[asked[3].parse::<usize>().unwrap()];
                if asked.get(1).is_some() { z.im } else { z.re }
            };
            let passes = |answer: &&Vec<C>| (low - 1e-9..=high + 1e-9).contains(&part(answer));
            let [right, wrong] = sat(flags, &signals(html));
            assert!((part(right.last().unwrap()) - exact).abs() < 1e-4, "{html}");
            assert_eq!(right.iter().find(|answer| !passes(answer)), None, "{html}");
            assert_eq!(wrong.iter().find(passes), None, "{html}");
        }
    }
}

#[test]
fn a_quiz_refuses_what_it_has_no_use_for() {
    for (flags, part) in [
        ("--format moodle --roster a.csv", "the platform draws"),
        ("--format canvas --size 2 --variants 201", "choose 1 to 200"),
        ("--format moodle --modulus 18446744069414584321", "at most 12 digits"),
        ("--variants 3", "--format moodle"),
    ] {
        run(&format!("exercises --seed 1 --count 1 -o out {flags}")).refuses(&[part]);
    }
}
