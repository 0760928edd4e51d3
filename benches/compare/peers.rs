//! Beside other tools, which are installed on first use.

use std::fs;
use std::io::Result;

use pulldown_cmark::{Event, Options, Parser};
use serde_json::{Value, json};

use crate::measure::{Job, scratch, side_by_side};
use crate::{ROOT, report, signal};

pub fn against_node_katex() -> Result<()> {
    Job::new("npm", "install --prefix . katex@0.18.5").run()?;
    fs::write(scratch("katex.cjs"), include_str!("katex.cjs"))?;
    one_page("8 points", "--file ramp.txt", 20.0)?;
    one_page("256 points in full", &format!("--file {} --detail full", signal(256, false)?), 15.0)
}

fn one_page(case: &str, arguments: &str, target: f64) -> Result<()> {
    Job::fftwalk(&format!("page {arguments} -o out/x.md")).run()?;
    let markdown = fs::read_to_string(scratch("out/x.md"))?;
    let formulas = Parser::new_ext(&markdown, Options::ENABLE_MATH).filter_map(|event| match event {
        Event::InlineMath(tex) => Some((tex.to_string(), false)),
        Event::DisplayMath(tex) => Some((tex.to_string(), true)),
        _ => None,
    });
    fs::write(scratch("formulas.json"), serde_json::to_vec(&formulas.collect::<Vec<_>>())?)?;
    let ours = Job::fftwalk(&format!("page {arguments} -o out/x.html"));
    let [ours, node] = side_by_side([ours, Job::new("node", "katex.cjs formulas.json")])?;
    let ratio = node.seconds / ours.seconds;
    report(
        &format!("HTML, {case}"),
        &format!("{ours}; Node KaTeX {node}: {ratio:.1}× as fast"),
        &format!("{target}×"),
        ratio >= target,
    );
    Ok(())
}

/// Both get what mdBook would send. The peer's chapters are already expanded.
pub fn against_mdbook_katex() -> Result<()> {
    Job::new(env!("CARGO"), "install --locked --root . mdbook-katex@0.10.0").run()?;
    let content = format!("{ROOT}/content");
    let summary = fs::read_to_string(format!("{content}/SUMMARY.md"))?;
    let chapter = |path: &str| {
        let text = fs::read_to_string(format!("{content}/{path}"))?;
        Ok(json!({"Chapter": {
            "name": path, "content": text, "path": path, "source_path": path, "sub_items": [], "parent_names": [],
        }}))
    };
    let chapters = summary.lines().filter_map(|line| line.split_once("](")?.1.strip_suffix(')')).map(chapter);
    let book = json!({"items": chapters.collect::<Result<Vec<_>>>()?});
    let send = |name: &str, preprocessor: Value, book: &Value| {
        let html =
            json!({"additional-css": [scratch("out/fftwalk.css")], "additional-js": [scratch("out/fftwalk.js")]});
        let config = json!({"book": {"src": "content"}, "output": {"html": html}, "preprocessor": preprocessor});
        let context = json!({"root": ROOT, "config": config, "renderer": "html", "mdbook_version": "0.5.4"});
        fs::write(scratch(name), json!([context, book]).to_string())
    };
    send("course.json", json!({"fftwalk": {}}), &book)?;
    send("expanded.json", json!({"fftwalk": {"typeset": false}}), &book)?;
    Job::fftwalk("mdbook").reading("expanded.json").run()?;
    send("expanded.json", json!({"katex": {}}), &serde_json::from_slice(&fs::read(scratch("out/stdout"))?)?)?;

    let peer = Job::new(scratch("bin/mdbook-katex"), "").reading("expanded.json");
    let [ours, peer] = side_by_side([Job::fftwalk("mdbook").reading("course.json"), peer])?;
    let ratio = peer.seconds / ours.seconds;
    report("The course", &format!("{ours}; mdbook-katex {peer}: {ratio:.1}× as fast"), "20×", ratio >= 20.0);
    Ok(())
}

/// Writes two tones and some hiss as a 16-bit WAV file, and returns its name.
fn recording(size: u32) -> Result<String> {
    let sample = |n: u32| {
        let n = f64::from(n);
        (16_000.0 * libm::sin(0.0627 * n) + 16.0 * libm::sin(0.7124 * n) + 40.0 * libm::sin(0.7 * n * n)) as i16
    };
    let format = [16, 0x1_0001, 44_100, 88_200, 0x10_0002].map(u32::to_le_bytes).concat();
    let head = [b"RIFF", &(36 + 2 * size).to_le_bytes()[..], b"WAVEfmt ", &format, b"data", &(2 * size).to_le_bytes()];
    let name = format!("{size}.wav");
    fs::write(scratch(&name), [head.concat(), (0..size).map(sample).flat_map(i16::to_le_bytes).collect()].concat())?;
    Ok(name)
}

pub fn against_numpy() -> Result<()> {
    Job::new("python3", "-m pip install --quiet --upgrade --target python numpy==2.4.6 matplotlib==3.11.2").run()?;
    fs::write(scratch("python/spectrum.py"), include_str!("spectrum.py"))?;
    let (whole, prime) = (recording(1 << 20)?, recording(1_048_573)?);
    let page = |file: &str| Job::fftwalk(&format!("page --file {file} -o out/x.html"));
    let script = Job::new("python3", &format!("python/spectrum.py {whole} out/x.png"));
    let [ours, script, prime] = side_by_side([page(&whole), script, page(&prime)])?;
    let is_met = ours.seconds <= script.seconds && ours.megabytes <= 300.0;
    report("A WAV of 2²⁰ samples", &format!("{ours}; NumPy and Matplotlib {script}"), "their time, 300 MB", is_met);
    let ratio = prime.seconds / ours.seconds;
    let is_met = ratio <= 6.0 && prime.megabytes <= 1000.0;
    report("A WAV of 1,048,573, a prime", &format!("{prime}: {ratio:.1}× that time"), "6×, 1 GB", is_met);
    Ok(())
}
