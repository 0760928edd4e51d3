//! Users' copies of the templates and styles.

use super::transcripts;
use crate::support::*;

const TEMPLATES: &str = "tests/released/templates";

#[test]
fn all_the_released_templates_together_give_the_released_text() {
    let sandbox = Sandbox::new();
    sandbox.copy(TEMPLATES, "own");
    for (line, printed) in transcripts("pages") {
        let page = sandbox.run(&format!("{line} --templates own")).stdout;
        // For the last stage of its summary, the release worked a butterfly of zeros.
        let comparable = |page: &str| match page.rsplit_once("#### Butterfly").filter(|_| line.contains("summary")) {
            Some((before, rest)) => before.to_owned() + rest.split_once("**Array State").unwrap().1,
            None => page.to_owned(),
        };
        assert_eq!(comparable(&page), comparable(&printed), "{line}");
    }
}

/// All that the templates in `own` make of every kind of page.
fn everything(sandbox: &Sandbox) -> String {
    sandbox.write("task.md", "```fft\nsignal = \"3 1\"\nexercise = true\n```\n");
    let others = ["page 1 2 --format html", "exercises --seed 1 --count 1 --size 2 -o out", "build task.md -o out"];
    let mut made = String::new();
    for line in transcripts("pages").into_iter().map(|(line, _)| line).chain(others.map(String::from)) {
        made += &sandbox.run(&format!("{line} --templates own")).exits(i32::from(line.starts_with("grade")));
    }
    made.extend(sandbox.files("out").values().map(|bytes| String::from_utf8_lossy(bytes)));
    made
}

#[test]
fn each_released_template_works_alone_and_still_replaces_something() {
    const MARK: &str = "Overridden";
    for (name, bytes) in fixtures(TEMPLATES) {
        let text = String::from_utf8(bytes).unwrap();
        let marked = match name.rsplit_once('.').unwrap().1 {
            "toml" => text.replace("Contents", MARK),
            "css" | "js" => format!("{text}.{MARK} {{}}\n"),
            _ => format!("{text}\n\n{MARK}\n"),
        };
        let sandbox = Sandbox::with(&[(&format!("own/{name}"), &marked)]);
        assert!(everything(&sandbox).contains(MARK), "{name} no longer takes effect");
    }
}

#[test]
fn the_released_templates_make_every_kind_of_output_together() {
    let sandbox = Sandbox::new();
    sandbox.copy(TEMPLATES, "own");
    assert_has(&everything(&sandbox), &["<!DOCTYPE html>", "# FFT Exercises", "<summary>Solution</summary>"]);
}
