//! `cargo bench`: fftwalk beside its peers and against its own targets. `docs/performance.md` says what it needs.

mod class;
mod measure;
mod peers;
mod released;
mod sizes;

use std::fs;
use std::io::Result;
use std::path::Path;

use measure::{Job, scratch, side_by_side};
use serde::de::DeserializeOwned;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

type Part = fn() -> Result<()>;

const PARTS: [(&str, Part); 11] = [
    ("katex", peers::against_node_katex),
    ("course", peers::against_mdbook_katex),
    ("numpy", peers::against_numpy),
    ("growth", growth),
    ("grade", grading),
    ("fixed", fixed_point),
    ("class", class::sheets_and_marks),
    ("build", many_pages),
    ("sizes", sizes::pages),
    ("released", released::compare),
    ("playground", playground),
];

/// Runs the parts that the arguments name, or else all.
fn main() -> Result<()> {
    let asked: Vec<_> = std::env::args().skip(1).filter(|word| word != "--bench").collect();
    let names = PARTS.map(|(name, _)| name);
    if let Some(unknown) = asked.iter().find(|word| !names.contains(&word.as_str())) {
        return Err(std::io::Error::other(format!("there is no part `{unknown}`, but there are {}", names.join(", "))));
    }
    fs::create_dir_all(scratch(""))?;
    fs::write(scratch("ramp.txt"), "1 2 3 4 5 6 7 8")?;
    println!("| Case | Measured | Target | |\n|---|---|---|---|");
    PARTS
        .iter()
        .filter(|(name, _)| asked.is_empty() || asked.iter().any(|word| word == name))
        .try_for_each(|(_, part)| part())
}

fn fixed_point() -> Result<()> {
    // A square wave on the diagonal overflows, so its page has to search for the headroom too.
    let sign = |n: usize| if (5 * n) % 4096 < 2048 { 32_767 } else { -32_768 };
    fs::write(
        scratch("square.txt"),
        (0..4096).map(|n| format!("{}{:+}i\n", sign(n + 3072), sign(n))).collect::<String>(),
    )?;
    fs::write(
        scratch("words.txt"),
        (0..4096).map(|n| format!("{}\n", n * n * 37 % 20_011 - 10_000)).collect::<String>(),
    )?;
    let page = |file: &str| Job::fftwalk(&format!("page --file {file} --fixed cmsis-q15 -o out/page.html"));
    let [usual, overflowing] = side_by_side([page("words.txt"), page("square.txt")])?;
    let is_met = usual.seconds.max(overflowing.seconds) < 0.1;
    report("HTML, 4,096 points of `cmsis-q15`", &format!("{usual}; with overflows {overflowing}"), "100 ms", is_met);
    Ok(())
}

/// Runs a script of the browser tests, which prints some times in ms.
fn in_browser<const N: usize>(script: &str, arguments: &[&str]) -> Result<[f64; N]>
where
    [f64; N]: DeserializeOwned,
{
    let folder = Path::new(ROOT).join("tests/browser");
    Job::new("npm", "ci --prefix").with(&folder).run()?;
    let node = Job::new("node", "").with(&folder.join(script));
    arguments.iter().fold(node, |node, name| node.with(&scratch(name))).run()?;
    Ok(serde_json::from_slice(&fs::read(scratch("out/stdout"))?)?)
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

/// An answer that no mistake explains is the slowest, since every search runs to its end.
fn grading() -> Result<()> {
    let grade = |answer: &str| Job::fftwalk(&format!("grade 3,-1,4,1,-5,9,2,6 --answer {answer}"));
    let [right, unexplained] = side_by_side([
        grade("19,4.46+8.61i,-8-1i,11.54+12.61i,-11,11.54-12.61i,-8+1i,4.46-8.61i"),
        grade("19,2.17+3.95i,-6+5i,1.38-7.42i,-11,9.63+2.08i,4-1i,5.71-0.86i").exiting(1),
    ])?;
    let measured = format!("{unexplained}; a right answer {right}");
    report("`grade`, 8 points that no cause explains", &measured, "50 ms", unexplained.seconds < 0.05);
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
    Job::new(Path::new(ROOT).join("playground/build"), "").run()?;
    let [first, next] = in_browser("playground-timing.js", &[])?;
    report("The playground's first page", &format!("{first:.0} ms"), "1 s", first <= 1000.0);
    report("Its next 8-point page", &format!("{next:.0} ms"), "150 ms", next <= 150.0);
    Ok(())
}
