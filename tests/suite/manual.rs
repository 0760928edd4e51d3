//! The README, the manual and `--help` show commands that work, and links that lead somewhere.
//!
//! Each line of an `sh` block is run, and a `text` block after it is its output. A block with a file's name
//! after its language is saved first. `console` blocks need other tools, and `.ci/run` covers those.
#![cfg(unix)]

use std::fs;
use std::path::{Path, PathBuf};

use pulldown_cmark::{CodeBlockKind, Event, Parser, Tag};

use crate::support::*;

fn documents() -> Vec<PathBuf> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    fs::read_dir(root.join("docs"))
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .chain([root.join("README.md")])
        .collect()
}

#[test]
fn the_commands_in_the_docs_run() {
    let mut commands = 0;
    for document in documents() {
        let (text, sandbox) = (fs::read_to_string(&document).unwrap(), Sandbox::new());
        let mut output = None;
        for pair in Parser::new(&text).collect::<Vec<_>>().windows(2) {
            let [Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(info))), Event::Text(body)] = pair else { continue };
            match (info.split_once(' '), &**info, output.take()) {
                (Some((_, file)), ..) => sandbox.write(file, body.as_bytes()),
                (None, "text", Some(printed)) => assert_eq!(**body, printed),
                (None, "sh", _) => {
                    for line in body.lines() {
                        output = Some(sandbox.shell(line).exits(i32::from(line.ends_with("# status 1"))));
                        commands += 1;
                    }
                }
                _ => {}
            }
        }
    }
    assert!(commands > 30);
}

#[test]
fn the_examples_in_the_help_run() {
    let sandbox = Sandbox::with(&[("notes.md", "# Notes"), ("sources/a.md", "# A"), ("class.csv", "id\n1")]);
    sandbox.write("chord.wav", include_bytes!("../../content/data/note.wav"));
    for name in " page figure trace build init templates grade exercises mark completions".split(' ') {
        let help = run(&format!("{name} --help")).ok();
        let examples: Vec<_> = help.lines().filter(|line| line.starts_with("  fftwalk ")).collect();
        assert!(!examples.is_empty(), "{name} --help has no example");
        examples.iter().for_each(|line| drop(sandbox.shell(line).ok()));
    }
}

#[test]
fn the_links_in_the_docs_lead_to_files() {
    for document in documents() {
        for event in Parser::new(&fs::read_to_string(&document).unwrap()) {
            if let Event::Start(Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. }) = event {
                let file = document.with_file_name(dest_url.split('#').next().unwrap());
                assert!(dest_url.contains("://") || file.exists(), "{} links to {dest_url}", document.display());
            }
        }
    }
}

#[test]
fn the_manual_names_every_option() {
    let manual: String = documents().iter().map(|document| fs::read_to_string(document).unwrap()).collect();
    for name in ["page", "figure", "build", "grade", "exercises", "mark"] {
        let help = run(&format!("{name} -h")).ok();
        let flags = help.split([' ', '\n', ',']).filter(|word| word.starts_with("--") && *word != "--help");
        assert_has(&manual, &flags.collect::<Vec<_>>());
    }
}
