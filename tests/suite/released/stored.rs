//! Sources, `book.toml`, stamped pages and the list of copies.

use crate::support::*;

const BUILDS: [&str; 2] = ["build sources -o pages", "build plain -o site --format html"];

fn project() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.copy("tests/released/project", ".");
    sandbox
}

#[test]
fn stored_pages_are_at_worst_stale_whatever_their_line_ends() {
    for line_end in ["\n", "\r\n"] {
        let sandbox = project();
        for name in sandbox.names("").iter().filter(|name| name.starts_with("pages/") || name.starts_with("site/")) {
            sandbox.write(name, sandbox.read(name).replace('\n', line_end));
        }
        for build in BUILDS {
            let report = sandbox.run(&format!("{build} --check")).stdout;
            assert_lacks(&report, &["hand-edited", "not written by", "another source", "orphaned", "--force"]);
            sandbox.run(build).ok();
            sandbox.run(&format!("{build} --check")).ok();
        }
    }
}

#[test]
fn stored_sources_give_the_values_that_they_gave() {
    let sandbox = project();
    sandbox.run("build sources -o fresh").ok();
    for (page, starts) in [("ramp.md", ["Sample 1", "Bin 2"].as_slice()), ("part/data.md", &["Values:"])] {
        let stored = sandbox.read(&format!("pages/{page}"));
        let quoted = starts.iter().map(|start| stored.lines().find(|line| line.starts_with(start)).unwrap());
        assert_has(&sandbox.read(&format!("fresh/{page}")), &quoted.collect::<Vec<_>>());
    }
    let visible = |folder| sandbox.names(folder).into_iter().filter(|name| !name.starts_with('.')).collect::<Vec<_>>();
    assert_eq!(visible("fresh"), visible("pages"));
}

#[test]
fn an_edit_of_a_stored_page_or_copy_is_still_guarded() {
    for (build, file) in [
        (BUILDS[0], "pages/ramp.md"),
        (BUILDS[0], "pages/ramp-ramp-flow-graph.svg"),
        (BUILDS[0], "pages/img/dot.svg"),
        (BUILDS[1], "site/plain.html"),
    ] {
        let sandbox = project();
        sandbox.write(file, sandbox.read(file) + "Mine.\n");
        assert_has(&sandbox.run(&format!("{build} --check")).exits(1), &[&format!("hand-edited: {file}")]);
        sandbox.run(build).refuses(&[file]);
    }
}

#[test]
fn stored_pages_figures_and_copies_go_when_their_source_does() {
    let sandbox = project();
    sandbox.remove("sources/ramp.md");
    sandbox.remove("sources/SUMMARY.md");
    assert_has(&sandbox.run(&format!("{} --check", BUILDS[0])).exits(1), &["orphaned: pages/ramp.md"]);
    sandbox.run(BUILDS[0]).ok();
    let left: Vec<_> = sandbox.names("pages").into_iter().filter(|name| !name.starts_with('.')).collect();
    assert_eq!(left, ["part/data-task-empty-flow-graph.svg", "part/data.md"]);
}

#[test]
fn a_stored_book_builds_with_its_keys() {
    let sandbox = project();
    sandbox.mdbook(".").unwrap();
    assert_has(&sandbox.read("book/ramp.html"), &["class=\"katex", "Stufe 2", "10.0, (-2.0 + 2.0i)"]);
}
