//! Statuses, streams and files, whatever the subcommand.

use crate::support::*;

#[test]
fn bad_input_gets_one_message_and_no_file() {
    for (signal, part) in [
        ("", "no samples"),
        ("''", "no samples"),
        ("hello", "hello"),
        ("1 NaN", "NaN"),
        ("1 -inf", "inf"),
        ("1e308 1e308", "overflow"),
    ] {
        let sandbox = Sandbox::new();
        let refused = sandbox.run(&format!("page {signal} -o page.html"));
        refused.refuses(&[part]);
        assert_eq!(refused.stderr.matches("error:").count(), 1);
        assert!(sandbox.names("").is_empty());
    }
}

#[test]
fn a_path_that_cannot_be_written_leaves_nothing_behind() {
    let sandbox = Sandbox::with(&[("page.md", "old"), ("page-phase.svg/in-the-way", "")]);
    let before = sandbox.files("");
    sandbox.run("page 1 2 -o missing/page.html").refuses(&["missing/page.html"]);
    sandbox.run("page 1 2 -o page.md").refuses(&["page-phase.svg"]);
    sandbox.run("page 1 2 -o page.docx").refuses(&[".docx"]);
    sandbox.run("page -f page.md -o page.md").refuses(&["overwrite"]);
    assert_eq!(sandbox.files(""), before);
}

#[test]
fn the_extension_picks_the_format() {
    let sandbox = Sandbox::new();
    assert_eq!(sandbox.run("page 1 2 -o a.html").ok() + &sandbox.run("page 1 2 -o a.md").ok(), "");
    assert!(sandbox.read("a.html").starts_with("<!DOCTYPE html>") && sandbox.read("a.md").starts_with("# Radix-2"));
}

#[test]
fn options_that_make_no_sense_together_are_both_named() {
    for (flags, names) in [
        ("--pad --size 4", ["--pad", "--size"]),
        ("--inverse --convolve 1", ["--inverse", "--convolve"]),
        ("--norm ortho --convolve 1", ["--norm", "--convolve"]),
        ("--circular", ["--circular", "--convolve"]),
        ("--format html --math github", ["--format", "--math"]),
        ("--format html -o a.md", ["--format", "-o"]),
        ("--convolve '1 2' --size 2", ["--size", "--convolve"]),
    ] {
        run(&format!("page 1 2 {flags}")).refuses(&names);
    }
}

#[test]
fn the_trace_has_its_fixed_keys() {
    let trace = run("trace 1 2 --inverse").json();
    let stage = trace["events"].as_array().unwrap().iter().find(|event| event["type"] == "stage_end").unwrap();
    assert_eq!(*stage, serde_json::json!({"type": "stage_end", "stage": 1, "values": [[3.0, 0.0], [-1.0, 0.0]]}));
    assert_eq!(trace["version"], 1);
    assert_eq!(pairs(&trace["output"]), reals(&[1.5, -0.5]));
}

#[cfg(unix)]
#[test]
fn a_closed_pipe_ends_quietly() {
    let piped = Sandbox::new().shell("(fftwalk trace n --size 4096; echo $? >&2) | head -c 1");
    assert_eq!((piped.stdout.as_str(), piped.stderr.as_str()), ("{", "0\n"));
}

#[test]
fn help_groups_the_options_and_completions_know_them() {
    let help = run("page --help").ok();
    let headings = ["Examples:", "Usage:", "Input:", "What to compute:", "Convolution:", "How to show it:"];
    assert!(headings.map(|heading| help.find(heading).unwrap()).is_sorted(), "{help}");
    for shell in ["bash", "elvish", "fish", "powershell", "zsh"] {
        assert_has(&run(&format!("completions {shell}")).ok(), &["exercises", "sample-rate"]);
    }
}

#[test]
fn a_number_that_cannot_be_read_gets_a_tip() {
    for (options, tip) in [("--sample-rate 1kHz", "with no unit"), ("--modulus 17 --root -4", "with no sign")] {
        let run = run(&format!("page 1 2 3 4 {options}"));
        run.exits(2);
        assert_has(&run.stderr, &[tip]);
    }
}
