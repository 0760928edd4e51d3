//! The preprocessor: the course through the real mdBook, and the wire formats of 0.5 and 0.4.

use std::collections::HashSet;

use pulldown_cmark::{Event, Options, Parser};
use serde_json::{Value, json};

use crate::support::*;

#[test]
fn the_course_builds_with_every_formula_intact_and_no_dead_link() {
    let sandbox = Sandbox::with(&[("book.toml", include_str!("../../book.toml"))]);
    sandbox.copy("content", "content");
    sandbox.mdbook(".").unwrap();
    sandbox.run("build content -o plain --trim-zeros").ok();
    let chapters: Vec<_> = html::between(include_str!("../../content/SUMMARY.md"), "](", ".md)").collect();
    assert!(chapters.len() > 10);

    for chapter in &chapters {
        let markdown = sandbox.read(&format!("plain/{chapter}.md"));
        let written =
            Parser::new_ext(&markdown, Options::ENABLE_MATH | Options::ENABLE_TABLES).filter_map(|event| match event {
                Event::InlineMath(tex) | Event::DisplayMath(tex) => Some(tex.trim().to_owned()),
                _ => None,
            });
        assert_eq!(
            html::formulas(&sandbox.read(&format!("book/{chapter}.html"))),
            written.collect::<Vec<_>>(),
            "{chapter}"
        );
    }
    for name in chapters.iter().chain(&["print"]).map(|chapter| format!("{chapter}.html")) {
        let page = sandbox.read(&format!("book/{name}"));
        html::assert_unique_ids(&page, &name);
        let main = html::between(&page, "<main>", "</main>").next().unwrap();
        assert_lacks(&html::prose(main), &["$", "\\", "{#", "[!", "**"]);
        for link in html::between(main, " href=\"", "\"").filter(|link| !link.contains("://")).collect::<HashSet<_>>() {
            let (file, id) = link.split_once('#').unwrap_or((link, ""));
            let bytes = std::fs::read(sandbox.path(&format!("book/{}", if file.is_empty() { &name } else { file })));
            let target = String::from_utf8_lossy(&bytes.unwrap_or_else(|_| panic!("{name} has the dead link {link}")))
                .into_owned();
            assert!(id.is_empty() || target.contains(&format!(" id=\"{id}\"")), "{name} has the dead link {link}");
        }
    }
}

#[test]
fn markdown_punctuation_in_math_survives_the_second_parse() {
    let formulas = ["a_1 * b_2 * c_3", "[x](y) < z \\& w", "f'(x) -- \\text{`q` ... \"r\" \\_s\\_}", "\\sqrt{\\{1\\}}"];
    let chapter: String = formulas.iter().map(|tex| format!("- ${tex}$\n")).collect();
    let sandbox = Sandbox::new();
    sandbox.run("init .").ok();
    sandbox.write("src/first-fft.md", format!("# On $x_n$\n\n{chapter}\nIt costs $5 and $10.\n"));
    sandbox.mdbook(".").unwrap();
    let page = sandbox.read("book/first-fft.html");
    assert_eq!(html::formulas(&page)[1..], formulas);
    assert_has(&page, &["<h1 id=\"on-x_n\">", "It costs $5 and $10."]);
}

#[test]
fn an_error_fails_the_build() {
    let sandbox = Sandbox::new();
    sandbox.run("init .").ok();
    sandbox.edit("src/first-fft.md", "1 2 3 4", "1 2 x");
    assert_has(&sandbox.mdbook(".").unwrap_err(), &["fftwalk"]);
}

const CHAPTER: &str =
    "$y$ is `fft a.output[0]`.\n\n> [!NOTE]\n> Mind.\n\n```fft\nname = \"a\"\nsignal = \"1 2\"\nsections = []\n```\n";

/// What mdBook of this version sends, with one chapter inside a draft.
fn message(version: &str, renderer: &str, preprocessors: Value) -> Value {
    let chapter = |path: Value, content: &str, inner: Value| json!({"Chapter": {"name": "C", "content": content, "number": [1], "sub_items": inner, "path": path, "source_path": path, "parent_names": []}});
    let items = json!(["Separator", {"PartTitle": "Part"}, chapter(json!(null), "", json!([chapter(json!("c.md"), CHAPTER, json!([]))]))]);
    let output = json!({"html": {"additional-css": ["fftwalk/fftwalk.css"], "additional-js": ["fftwalk/fftwalk.js"]}});
    let config = json!({"book": {"src": "src", "title": null}, "output": output, "preprocessor": preprocessors});
    let book = if version.starts_with("0.4") {
        json!({"sections": items, "__non_exhaustive": null})
    } else {
        json!({"items": items})
    };
    json!([{"root": ".", "config": config, "renderer": renderer, "mdbook_version": version}, book])
}

/// The chapter as it comes back. All else in the book must be as it was.
fn processed(message: &Value) -> String {
    let mut book = Sandbox::new().pipe("mdbook", message.to_string()).json();
    let key = if book.get("items").is_some() { "items" } else { "sections" };
    let content = std::mem::replace(&mut book[key][2]["Chapter"]["sub_items"][0]["Chapter"]["content"], json!(CHAPTER));
    assert_eq!(book, message[1]);
    content.as_str().unwrap().to_owned()
}

#[test]
fn both_wire_formats_work_and_the_books_keys_are_defaults() {
    for (version, keeps_alerts) in [("0.5.4", true), ("0.4.52", false)] {
        let chapter =
            processed(&message(version, "html", json!({"fftwalk": {"command": "x", "precision": 1, "size": null}})));
        assert_eq!(html::formulas(&chapter), ["y", "3.0"]);
        assert_eq!(chapter.contains("[!NOTE]"), keeps_alerts);
    }
    run("mdbook supports epub").ok();
    Sandbox::new().pipe("mdbook", "[]").refuses(&["mdBook"]);
    Sandbox::new()
        .pipe("mdbook", message("0.5.4", "html", json!({"fftwalk": {"precison": 1}})).to_string())
        .refuses(&["`precision`?"]);
}

#[test]
fn the_math_can_be_left_to_another_plug_in_or_renderer() {
    for (renderer, preprocessors) in [
        ("html", json!({"fftwalk": {"typeset": false}})),
        ("html", json!({"fftwalk": {"typeset": false}, "katex": {}})),
        ("markdown", json!({"fftwalk": {}})),
    ] {
        assert!(processed(&message("0.5.4", renderer, preprocessors)).starts_with("$y$ is $3.00$."));
    }
}

/// `mdbook serve` builds again whenever a watched file is touched.
#[test]
fn a_second_build_touches_no_file() {
    let sandbox = Sandbox::new();
    let build = || sandbox.pipe("mdbook", message("0.5.4", "html", json!({})).to_string()).ok();
    let times = || {
        sandbox
            .names("")
            .iter()
            .map(|name| sandbox.path(name).metadata().unwrap().modified().unwrap())
            .collect::<Vec<_>>()
    };
    build();
    assert_eq!(sandbox.names(""), ["fftwalk/fftwalk.css", "fftwalk/fftwalk.js"]);
    let before = times();
    build();
    assert_eq!(times(), before);
}

#[test]
fn each_lesson_has_a_question_a_picture_before_its_formulas_and_exercises_with_answers() {
    let reference = ["SUMMARY.md", "about.md", "exercises.md", "notation.md", "exact.md"];
    let chapters = fixtures("content").into_iter().filter(|(name, _)| name.ends_with(".md"));
    for (name, bytes) in chapters.filter(|(name, _)| !reference.contains(&name.as_str())) {
        let text = String::from_utf8(bytes).unwrap();
        assert!(text.lines().nth(2).unwrap().ends_with("?*"), "{name}");
        assert!(text.find("\nfigure = ").unwrap() < text.find("\n$$").unwrap_or(text.len()), "{name}");
        assert!(text.split_once("## Exercises").unwrap().1.matches("<details").count() >= 2, "{name}");
    }
}
