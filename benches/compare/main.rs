//! `cargo bench`: fftwalk beside its peers and against its own targets. `docs/performance.md` says what it needs.

mod measure;

use std::fs;
use std::io::Result;

use measure::{Job, scratch, side_by_side};
use pulldown_cmark::{Event, Options, Parser};
use serde_json::{Value, json};

fn main() -> Result<()> {
    eprintln!("Installing the peers, which takes a few minutes the first time.");
    Job::new("npm", "install --prefix . katex@0.18.5").run()?;
    Job::new(env!("CARGO"), "install --locked --root . mdbook-katex@0.10.0").run()?;
    Job::new("python3", "-m pip install --quiet --upgrade --target python numpy==2.4.6 matplotlib==3.11.2").run()?;
    fs::write(scratch("python/spectrum.py"), include_str!("spectrum.py"))?;
    fs::write(scratch("katex.cjs"), include_str!("katex.cjs"))?;

    println!("| Case | Measured | Target | |\n|---|---|---|---|");
    fs::write(scratch("ramp.txt"), "1 2 3 4 5 6 7 8")?;
    against_node_katex("8 points", "--file ramp.txt")?;
    against_node_katex("256 points in full", &format!("--file {} --detail full", signal(256, false)?))?;
    against_mdbook_katex()?;
    against_numpy()?;
    growth()?;
    many_pages()?;
    playground()?;
    largest_page()
}

fn report(case: &str, measured: &str, target: &str, is_met: bool) {
    println!("| {case} | {measured} | {target} | {} |", if is_met { "met" } else { "**missed**" });
}

/// Writes samples that have no pattern for a cache to find, and returns the file's name.
fn signal(size: usize, complex: bool) -> Result<String> {
    let part = |n: usize, step: f64| 100.0 * libm::sin((n * n) as f64 * step + 1.0);
    let sample = |n| {
        if complex { format!("{:.3}{:+.3}i\n", part(n, 0.7), part(n, 1.3)) } else { format!("{:.3}\n", part(n, 0.7)) }
    };
    let name = format!("{}-{size}.txt", if complex { "complex" } else { "real" });
    fs::write(scratch(&name), (0..size).map(sample).collect::<String>())?;
    Ok(name)
}

fn against_node_katex(case: &str, arguments: &str) -> Result<()> {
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
    report(&format!("HTML, {case}"), &format!("{ours}; Node KaTeX {node}: {ratio:.1}× as fast"), "6×", ratio >= 6.0);
    Ok(())
}

/// Both get what mdBook would send. The peer's chapters are already expanded.
fn against_mdbook_katex() -> Result<()> {
    let content = concat!(env!("CARGO_MANIFEST_DIR"), "/content");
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
        let html = json!({"additional-css": ["out/fftwalk.css"], "additional-js": ["out/fftwalk.js"]});
        let config = json!({"book": {"src": "."}, "output": {"html": html}, "preprocessor": preprocessor});
        let context = json!({"root": ".", "config": config, "renderer": "html", "mdbook_version": "0.5.4"});
        fs::write(scratch(name), json!([context, book]).to_string())
    };
    send("course.json", json!({"fftwalk": {}}), &book)?;
    send("expanded.json", json!({"fftwalk": {"typeset": false}}), &book)?;
    Job::fftwalk("mdbook").reading("expanded.json").run()?;
    send("expanded.json", json!({"katex": {}}), &serde_json::from_slice(&fs::read(scratch("out/stdout"))?)?)?;

    let peer = Job::new(scratch("bin/mdbook-katex"), "").reading("expanded.json");
    let [ours, peer] = side_by_side([Job::fftwalk("mdbook").reading("course.json"), peer])?;
    let ratio = peer.seconds / ours.seconds;
    report("The course", &format!("{ours}; mdbook-katex {peer}: {ratio:.1}× as fast"), "10×", ratio >= 10.0);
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

fn against_numpy() -> Result<()> {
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

fn growth() -> Result<()> {
    let page = |size| signal(size, false).map(|file| Job::fftwalk(&format!("page --file {file} -o out/x.html")));
    let [short, long] = side_by_side([page(8192)?, page(65_536)?])?;
    report("HTML, 65,536 points", &long.to_string(), "1 s, 250 MB", long.seconds < 1.0 && long.megabytes < 250.0);
    let (time, memory, allowed) = (long.seconds / short.seconds, long.megabytes / short.megabytes, 8.0 * 16.0 / 13.0);
    let measured = format!("{time:.1}× the time, {memory:.1}× the memory");
    report(
        "From 8,192 to 65,536 points",
        &measured,
        &format!("{allowed:.1}×, as N log N"),
        time.max(memory) <= allowed,
    );
    Ok(())
}

fn many_pages() -> Result<()> {
    let build = |count: usize| -> Result<Job> {
        fs::create_dir_all(scratch(&format!("pages-{count}")))?;
        for page in 0..count {
            let source = format!("# Page {page}\n\n```fft\nsignal = \"{page} 2 3 4 5 6 7 8\"\n```\n");
            fs::write(scratch(&format!("pages-{count}/{page}.md")), source)?;
        }
        Ok(Job::fftwalk(&format!("build pages-{count} -o out")))
    };
    let [few, many] = side_by_side([build(50)?, build(500)?])?;
    let ratio = many.seconds / few.seconds;
    report("`build`, 500 pages", &format!("{many}; 50 pages {few}: {ratio:.1}× the time"), "12×", ratio <= 12.0);
    Ok(())
}

fn playground() -> Result<()> {
    let root = std::path::Path::new(env!("CARGO_MANIFEST_DIR"));
    let browser = root.join("tests/browser");
    Job::new(root.join("playground/build"), "").run()?;
    Job::new("npm", "ci --prefix").with(&browser).run()?;
    Job::new("node", "").with(&browser.join("playground-timing.js")).run()?;
    let [first, next]: [f64; 2] = serde_json::from_slice(&fs::read(scratch("out/stdout"))?)?;
    report("The playground's first page", &format!("{first:.0} ms"), "1 s", first <= 1000.0);
    report("Its next 8-point page", &format!("{next:.0} ms"), "150 ms", next <= 150.0);
    Ok(())
}

/// Past 128 points a page has one butterfly for each prime factor, so the lengths with most of one prime are largest.
fn largest_page() -> Result<()> {
    let most_of = |prime: usize| {
        let power = prime.pow(65_536usize.ilog(prime));
        power << (65_536 / power).ilog2()
    };
    let primes = (2..=127).filter(|n| (2..*n).all(|divisor| n % divisor != 0));
    let mut sizes = Vec::new();
    for size in (1..=131).chain(primes.map(most_of)).chain([65_537]) {
        Job::fftwalk(&format!("page --file {} -o out/x.html", signal(size, true)?)).run()?;
        sizes.push((fs::metadata(scratch("out/x.html"))?.len(), size));
    }
    let (bytes, size) = sizes.iter().copied().max().unwrap_or_default();
    let case = format!("Largest default page of {} lengths", sizes.len());
    report(&case, &format!("{:.2} MB, at {size} points", bytes as f64 / 1e6), "2 MB", bytes < 2_000_000);
    Ok(())
}
