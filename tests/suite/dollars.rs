//! An author's math: all that mdbook-katex takes is typeset, and what only has dollars stays text.

use crate::support::*;

const BLOCK: &str = "\n\n```fft\nname = \"s\"\nsignal = \"3 1 4 1\"\nsections = []\n```\n";

/// Each text as a chapter of a book, and as a page of its own.
fn both_ways(texts: &[&str]) -> Vec<[String; 2]> {
    let sandbox = Sandbox::new();
    sandbox.run("init .").ok();
    sandbox.write("src/SUMMARY.md", (0..texts.len()).map(|at| format!("- [C]({at}.md)\n")).collect::<String>());
    texts.iter().enumerate().for_each(|(at, text)| sandbox.write(&format!("src/{at}.md"), text));
    sandbox.mdbook(".").unwrap();
    sandbox.run("build src -o pages --format html").ok();
    let main = |name: String| html::between(&sandbox.read(&name), "<main", "</main>").next().unwrap().to_owned();
    (0..texts.len()).map(|at| ["book", "pages"].map(|folder| main(format!("{folder}/{at}.html")))).collect()
}

#[test]
fn math_is_found_before_markdown_reads_it() {
    let cases: &[(&str, &[&str])] = &[
        ("The gain $ g $ and the length $N $, $ ax + by $.", &["g", "N", "ax + by"]),
        ("It is\n$\n\\binom{1}{2}\n$\nhere.", &["\\binom{1}{2}"]),
        ("$$\ny\n=\nx\n+ z\n\n- w\n$$", &["y\n=\nx\n+ z\n\n- w"]),
        ("> - $$\n>   a\n>   > b\n>   $$", &["a\n> b"]),
        ("$$\r\na\r\n+ b\r\n$$\r\n", &["a\n+ b"]),
        (
            "<details>\n<summary title=\"$a$\">Why $N$, <code>$b$</code></summary>\n$$a<b$$ and $c$\n</details>",
            &["N", "a<b", "c"],
        ),
        ("Each is $\\pm$1 in a 2$\\times$2 block, or $N$2.", &["\\pm", "\\times", "N"]),
        ("| a | b |\n|---|---|\n| $|X|$ | $y$ |\n| $\\|x\\|$ | $5 |", &["|X|", "y", "\\|x\\|"]),
        ("Bin\n: One output.\n\n    It is $X_k$.", &["X_k"]),
        ("It costs $5, and $x$ or $\\text{if $y$}$ do not. $a$$b$", &["x", "\\text{if $y$}", "a", "b"]),
        ("*$a_1$* and $[x](y)$ and [$z$](https://example.org/$p$) and $`w`$", &["a_1", "[x](y)", "z", "w"]),
    ];
    let texts: Vec<_> = cases.iter().map(|(text, _)| *text).collect();
    for ((text, expected), pages) in cases.iter().zip(both_ways(&texts)) {
        pages.iter().for_each(|page| assert_eq!(html::formulas(page), *expected, "{text}"));
    }
}

#[test]
fn prices_addresses_and_shell_stay_text() {
    let texts = [
        "It costs $5 and $10, or $5-$10, or US$3/US$4.",
        "It costs $ 5 or $ 10.",
        "It costs 5 $ or 10 $, so 5$-10$.",
        "Query /items?$top=5&$skip=10 or https://example.org/$a$b for a page.",
        "Set $HOME and $PATH, or $HOME/$USER, or ${A}_${B}.",
        "The $ sign and the $ prompt. Price ($) and cost ($).",
        "$ ls\n$ pwd",
        "| a | b |\n|---|---|\n| $5 | $6 |\n| 7$ | 8$ |",
        "Use $ in `$PATH`, \\$x\\$, <kbd>$y$</kbd>.\n\n    $z$\n\n<!-- $w$ -->\n\n<pre>\n$v$\n</pre>",
        "One $ a_b_c $ is no TeX.",
    ];
    for (text, pages) in texts.iter().zip(both_ways(&texts)) {
        for page in pages {
            assert_eq!(html::formulas(&page), [""; 0], "{text}");
            assert_eq!(page.matches('$').count(), text.matches('$').count(), "{text}\n{page}");
        }
    }
}

#[test]
fn a_definition_lasts_for_its_chapter() {
    let [defined, other] =
        &both_ways(&["$\\gdef\\tw{\\omega}$ $\\tw^k$ $\\gdef\\tw{\\psi}$ $\\tw^k$", "$\\gdef\\tw{z}\\tw^k$"])[..]
    else {
        unreachable!()
    };
    defined.iter().for_each(|page| assert_has(page, &["<mi>ω</mi><mi>k</mi>", "<mi>ψ</mi><mi>k</mi>"]));
    other.iter().for_each(|page| assert_lacks(page, &["ω", "ψ"]));
    let sandbox = Sandbox::with(&[("n/a.md", "$\\gdef\\tw{z}$"), ("n/b.md", "$\\tw$")]);
    sandbox.run("build n -o o --format html").refuses(&["b.md:1:1"]);
}

#[test]
fn a_book_has_its_macros_in_a_file() {
    let sandbox = Sandbox::with(&[
        ("book.toml", "[preprocessor.fftwalk]\nmacros = \"m.txt\"\n"),
        ("m.txt", "% Roots\r\n\\tw:{\\omega_{#1}}\r\n"),
        ("src/SUMMARY.md", "- [A](a.md)\n"),
        ("src/a.md", "$\\tw{8}$"),
    ]);
    sandbox.run("init .").ok();
    sandbox.mdbook(".").unwrap();
    assert_has(&sandbox.read("book/a.html"), &["<msub><mi>ω</mi><mn>8</mn></msub>"]);
    sandbox.write("m.txt", "\\tw{\\omega}\n");
    assert!(sandbox.mdbook(".").is_err());
}

#[test]
fn a_larger_size_keeps_display_style() {
    let pages = both_ways(&["$$\\large \\sum_{n=0}^{3} x_n$$", "$\\large \\sum_{n=0}^{3} x_n$"]);
    assert_eq!([0, 1].map(|at| pages[at][1].contains("op-limits")), [true, false]);
}

#[test]
fn an_id_keeps_combining_marks() {
    let sandbox = Sandbox::with(&[("a.md", "## ความถี่\n\n## a\n\n## a-1\n\n## a\n")]);
    sandbox.run("build a.md -o a.html").ok();
    assert_has(&sandbox.read("a.html"), &["id=\"ความถี่\"", "id=\"a-2\""]);
}

#[test]
fn values_work_in_every_form_of_math() {
    for (text, expected) in [
        ("```math\nX = `fft s.output[0]`\n```", "```math\nX = {9.00}\n```"),
        ("So $ X = `fft s.output[0]` $.", "So $ X = {9.00} $."),
        ("$\\frac{`fft s.output[0]`}{4}$", "$\\frac{ {9.00}}{4}$"),
        ("$x`fft s.input[0]``fft s.input[1]`$", "$x{3.00}{1.00}$"),
        ("$x`fft s.input[0]`fft s.input[1]`$", "$x{3.00}fft s.input[1]`$"),
        ("<p>$x = `fft s.input[0]`$</p>", "<p>$x = {3.00}$</p>"),
        ("$5 for `fft s.input[0]` or $6", "$5 for $3.00$ or $6"),
    ] {
        let sandbox = Sandbox::with(&[("a.md", &format!("{text}{BLOCK}"))]);
        sandbox.run("build a.md -o b.md").ok();
        assert_has(&sandbox.read("b.md"), &[expected]);
    }
}
