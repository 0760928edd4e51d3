//! A build removes only its own files, whatever else people put in and round its output folder.
#![cfg(unix)]

use std::collections::HashSet;
use std::fs;

use proptest::prelude::*;

use crate::support::*;

const FIGURE: &str = "```fft\nname = \"s\"\nsignal = \"3 1\"\nsections = [\"flow-graph\"]\n```\n";

fn after(script: &str) -> (Sandbox, String) {
    let sandbox =
        Sandbox::with(&[("n/a.md", "![](img/p.png)\n"), ("n/img/p.png", "P"), ("n/f.md", FIGURE), ("w/b.md", "B\n")]);
    let run = sandbox.shell(&format!("set -e; b() {{ fftwalk build n -o o \"$@\"; }}; {script}"));
    run.ok();
    (sandbox, run.stderr)
}

#[test]
fn what_may_be_somebodys_work_is_kept() {
    for (script, kept, says) in [
        ("b; rm -r o/img; ln -s ../n/img o/img; echo > n/a.md; b", "n/img/p.png", "a link leads"),
        ("b; mv o/img far; ln -s ../far o/img; echo > n/a.md; b", "far/p.png", "a link leads"),
        ("b; rm -r n/img; ln -s ../o/img n/pictures; echo > n/a.md; b", "o/img/p.png", "a link leads"),
        ("b; mv n/img/p.png o/img; b; echo > n/a.md; b", "o/img/p.png", "still uses"),
        ("b; echo '![](../o/img/p.png)' > n/a.md; b", "o/img/p.png", "still uses"),
        ("b; echo '<img src=img/p.png>' > o/mine.html; echo > n/a.md; b", "o/img/p.png", "still uses"),
        ("b; echo '![](f-s-flow-graph.svg)' > n/f.md; b", "o/f-s-flow-graph.svg", "still uses"),
        ("mkdir o; cp -r n/img o; b; b --check; echo > n/a.md; b", "o/img/p.png", ""),
        ("b; cp o/a.md o/last-year.md; b; rm n/a.md; b --force", "o/last-year.md", "nothing shows"),
        ("b; cp o/f-s-flow-graph.svg o/f-t-flow-graph.svg; b", "o/f-t-flow-graph.svg", "nothing shows"),
        ("b; cp -r o old; mv old o; b; b --check", "o/old/f-s-flow-graph.svg", "nothing shows"),
        ("fftwalk build w -o o; mv w v; b", "o/b.md", "o/b.md"),
        ("b; mv n m; fftwalk build w -o o", "o/img/p.png", "o/img/p.png"),
        ("b; echo > o/.fftwalk-backup; b", "o/.fftwalk-backup", ""),
    ] {
        let (sandbox, told) = after(script);
        assert!(sandbox.path(kept).is_file(), "{script}\n{told}");
        assert!(told.contains(says), "{script}\n{told}");
    }
}

#[test]
fn what_is_surely_its_own_is_removed() {
    for (script, left) in [
        ("b; rm -r n/img n/f.md; echo '[f](f.md)' > n/a.md; b", ["a.md"].as_slice()),
        ("b; mv n m; fftwalk build m -o o; echo | tee m/a.md m/f.md; fftwalk build m -o o", &["a.md", "f.md"]),
        ("rm n/f.md; echo > n/a.md; b; head -1 o/a.md > o/.fftwalk-x7Qa2c; b", &["a.md"]),
        ("f() { fftwalk build n/f.md -o o/g.md; }; f; echo > n/f.md; f", &["g.md"]),
    ] {
        assert_eq!(after(script).0.names("o"), left, "{script}");
    }
}

#[test]
fn a_page_that_was_moved_to_the_place_of_a_copy_is_not_written_over() {
    let (sandbox, _) = after("b; mv o/a.md o/q.png; echo Q > n/q.png; echo '![](q.png)' > n/a.md");
    sandbox.run("build n -o o").refuses(&["q.png"]);
}

#[test]
fn a_dead_link_that_is_no_source_does_not_stop_a_build() {
    assert!(after("ln -s gone 'n/.#a.md'; ln -s gone n/q.png; b").0.path("o/a.md").exists());
}

#[test]
fn a_killed_builds_temporaries_go_but_a_running_ones_stay() {
    let (sandbox, _) = after("(ulimit -f 1; b) || true");
    let temporaries = || sandbox.names("o").iter().filter(|name| name.ends_with(".partial")).count();
    let left = temporaries();
    assert!(left > 0);
    let running = fs::File::open(sandbox.path("o")).unwrap();
    running.lock_shared().unwrap();
    sandbox.run("build n -o o").ok();
    assert_eq!(temporaries(), left);
    running.unlock().unwrap();
    sandbox.run("build n -o o").ok();
    assert_eq!(temporaries(), 0);
}

const BUILDS: [&str; 6] = ["n -o o", "n -o o", "w -o o", "w -o o/img", "n -o o --format html", "n/a.md -o o/one.md"];
const FOLDERS: [&str; 6] = ["n", "n/img", "w", "o", "o/img", "o/old"];
const NAMES: [&str; 7] = ["a.md", "b.md", "p.png", "img/p.png", "a-s-flow-graph.svg", "a.html", "img"];
const TEXTS: [&str; 5] = ["![](p.png)", "![](img/p.png)", "![](../o/p.png)", FIGURE, ""];

/// One thing that a person does, as a command.
fn action(random: &mut Random, step: usize) -> String {
    let mut path = || format!("{}/{}", random.pick(&FOLDERS), random.pick(&NAMES));
    let (from, to) = (path(), path());
    let (folder, other) = (random.pick(&FOLDERS), random.pick(&FOLDERS));
    match random.below(9) {
        0 | 1 => format!("printf '%s\\n{step}' '{}' > {}", random.pick(&TEXTS), random.pick(&["n/a.md", "w/b.md"])),
        2 => format!("echo {step} >> {to}"),
        3 => format!("cp {from} {to}"),
        4 => format!("mv {from} {to}"),
        5 => format!("rm {from}"),
        6 => format!("cp -r {folder} spare && mv spare {other}/old"),
        7 => format!("mv {from} gone{step}; ln -s \"$PWD/{to}\" {from}"),
        _ => format!("mv {folder} gone{step}; ln -s \"$PWD/{other}\" {folder}"),
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn a_build_changes_no_file_but_those_that_builds_wrote(seed: u64) {
        let mut random = Random::new(seed);
        let page = format!("![](p.png) ![](img/p.png)\n\n{FIGURE}");
        let sandbox = Sandbox::with(&[
            ("n/a.md", &page), ("n/p.png", "1"), ("n/img/p.png", "2"), ("w/b.md", "![](p.png)"), ("w/p.png", "2"),
        ]);
        if random.below(3) == 0 {
            sandbox.write("o/p.png", "1");
        }
        let (mut written, mut history) = (HashSet::<(String, Vec<u8>)>::new(), String::new());
        for step in 0..12 {
            let (before, build) = (sandbox.files(""), random.pick(&BUILDS));
            let run = sandbox.run(&format!("build {build}"));
            prop_assert!(matches!(run.status, Some(0 | 2)), "{history}{}", run.stderr);
            let now = sandbox.files("");
            for file in before.iter().filter(|&(name, bytes)| now.get(name) != Some(bytes)) {
                // A stamp does not say which of a source's files it is on, so one may be replaced wherever it was moved.
                let is_replaceable = now.contains_key(file.0) && String::from_utf8_lossy(file.1).contains("Checksum v1");
                let is_generated = written.iter().any(|(name, bytes)| bytes == file.1 && (name == file.0 || is_replaceable));
                prop_assert!(is_generated, "{history}build {build}\nlost {}", file.0);
            }
            written.extend(now.into_iter().filter(|(name, bytes)| before.get(name) != Some(bytes)));
            let actions = [action(&mut random, step), action(&mut random, step + 100)].join("\n");
            sandbox.shell(&actions);
            history += &format!("build {build}\n{actions}\n");
        }
    }
}
