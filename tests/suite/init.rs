//! Starting a course, and joining an existing book.

use crate::support::*;

#[test]
fn a_new_course_builds_at_once() {
    let sandbox = Sandbox::new();
    sandbox.run("init course").ok();
    assert_has(&sandbox.read("course/.github/workflows/course.yml"), &["mdbook build", "path: book\n"]);
    sandbox.mdbook("course").unwrap();
    let page = sandbox.read("course/book/first-fft.html");
    assert!(html::formulas(&page).contains(&"10.00".to_owned()));
    assert_has(&page, &["fftwalk-live", "href=\"fftwalk/fftwalk"]);
}

#[test]
fn an_existing_book_gains_only_what_it_lacks_and_only_once() {
    let config = "# My book\n[book]\ntitle = \"Mine\" # keep this\nsrc = \"text\"\n\n[output.html]\n# Colours\nadditional-css = [\"own.css\"]\n";
    let kept = [("text/SUMMARY.md", "- [One](one.md)\n"), ("text/one.md", "# One $x$\n"), ("own.css", "")];
    let sandbox = Sandbox::with(&kept);
    sandbox.write("book.toml", config);
    sandbox.write(".gitignore", "book");
    sandbox.run("init .").ok();

    let changed = sandbox.read("book.toml");
    assert_has(
        &changed,
        &["# My book\n", "title = \"Mine\" # keep this\n", "# Colours\n", "[\"own.css\", \"fftwalk/fftwalk.css\"]"],
    );
    assert_eq!(sandbox.read(".gitignore"), "book\n/fftwalk\n");
    assert_eq!(sandbox.names("text"), ["SUMMARY.md", "one.md"]);
    kept.iter().for_each(|(name, text)| assert_eq!(sandbox.read(name), *text));

    let once = sandbox.files("");
    sandbox.run("init .").ok();
    assert_eq!(sandbox.files(""), once);
    sandbox.mdbook(".").unwrap();
    assert_eq!(html::formulas(&sandbox.read("book/one.html")), ["x"]);
}

#[test]
fn a_broken_book_toml_is_left_alone() {
    let sandbox = Sandbox::with(&[("book.toml", "[book]\ntitle = \n")]);
    sandbox.run("init .").refuses(&["book.toml:2:"]);
    assert_eq!(sandbox.names(""), ["book.toml"]);
}

const WORKFLOW: &str = ".github/workflows/course.yml";

fn joined(config: &str, others: &[(&str, &str)]) -> (Sandbox, String) {
    let sandbox = Sandbox::with(others);
    sandbox.write("book.toml", config);
    let run = sandbox.run("init .");
    run.ok();
    (sandbox, run.stderr)
}

#[test]
fn the_workflow_fits_the_book() {
    let (sandbox, _) = joined("[build]\nbuild-dir = \".site\"\n[preprocessor.katex]\n", &[]);
    assert_has(&sandbox.read(WORKFLOW), &[" mdbook-katex@", "path: .site\n", "deploy-pages"]);
    assert_eq!(sandbox.read(".gitignore"), "/.site\n/fftwalk\n");
    let (sandbox, _) = joined("[build]\nbuild-dir = \"my: book\"\n[output.html]\n[output.markdown]\n", &[]);
    assert_has(&sandbox.read(WORKFLOW), &["path: \"my: book/html\"\n"]);
}

#[test]
fn no_workflow_is_added_that_cannot_pass_or_that_the_book_has() {
    for (config, others, says) in [
        ("", [(".github/workflows/deploy.yml", "- run: mdbook build")].as_slice(), "deploy.yml runs mdbook"),
        ("", &[(".gitlab-ci.yml", "- mdbook build")], ".gitlab-ci.yml runs mdbook"),
        ("[book]\nmultilingual = false\n", &[], "book.multilingual"),
        ("[preprocessor.quiz]\n", &[], "[preprocessor.quiz]"),
        ("[output.epub]\n", &[], "[output.epub]"),
    ] {
        let (sandbox, told) = joined(config, others);
        assert_has(&told, &[says, "cargo install"]);
        assert!(!sandbox.path(WORKFLOW).exists(), "{says}");
    }
}
