//! Beside the first release: the wait for the README's first command, and for a page to be made and to open.

use std::fs;
use std::io::Result;

use crate::measure::{Cost, Job, scratch, side_by_side};
use crate::{ROOT, in_browser, report, signal};

const RELEASE: &str = "98ee541";

pub fn compare() -> Result<()> {
    let (then, now) = (first_command(RELEASE)?.seconds, first_command("HEAD")?.seconds);
    let measured = format!("{now:.0} s; the first release {then:.0} s");
    report("The README's first command", &measured, "no longer", now <= then);
    making("8 points", "--file ramp.txt")?;
    making("256 points in full", &format!("--file {} --detail full", signal(256, false)?))?;
    opening("8 points", "--file ramp.txt", 2.0)?;
    opening("64 points in full", &format!("--file {} --detail full", signal(64, false)?), 3.0)
}

/// In a clean copy of a commit, whose crates are already fetched.
fn first_command(commit: &str) -> Result<Cost> {
    if scratch(commit).exists() {
        fs::remove_dir_all(scratch(commit))?;
    }
    Job::new("git", "clone --quiet --no-checkout").with(ROOT.as_ref()).with(commit.as_ref()).run()?;
    Job::new("git", &format!("-C {commit} checkout --quiet {commit}")).run()?;
    let cargo =
        |verb: &str, rest: &str| Job::new(env!("CARGO"), &format!("{verb} --manifest-path {commit}/Cargo.toml {rest}"));
    cargo("fetch", "--locked").run()?;
    cargo("run", &format!("--target-dir {commit}/target --release -- page --file ramp.txt -o out/x.html")).run()
}

fn released(arguments: &str) -> Job {
    Job::new(scratch(&format!("{RELEASE}/target/release/fftwalk")), arguments)
}

fn making(case: &str, arguments: &str) -> Result<()> {
    let arguments = format!("page {arguments} -o out/x.html");
    let [then, now] = side_by_side([released(&arguments), Job::fftwalk(&arguments)])?;
    let measured = format!("{now}; the first release {then}");
    report(&format!("HTML, {case}"), &measured, "no longer", now.seconds <= then.seconds);
    Ok(())
}

fn opening(case: &str, arguments: &str, target: f64) -> Result<()> {
    released(&format!("page {arguments} -o then.html")).run()?;
    Job::fftwalk(&format!("page {arguments} -o now.html")).run()?;
    let [then, now] = in_browser("opening-timing.js", &["then.html", "now.html"])?;
    let measured = format!("{now:.0} ms; the first release {then:.0} ms: {:.1}× as fast", then / now);
    report(&format!("Chromium opens {case}"), &measured, &format!("{target}×"), then / now >= target);
    Ok(())
}
