//! A translator can reach every word. The templates are put into a pseudo-language, and no English may be left.

use std::collections::BTreeSet;

use html5gum::{Token, Tokenizer};

use crate::support::*;

/// What a translator leaves alone, by how it starts and ends.
const KEPT: [(&str, &str); 8] =
    [("<%", "%>"), ("<<", ">>"), ("<#", "#>"), ("{#", "}"), ("(figure:", ")"), ("[!", "]"), ("`", "`"), ("<", ">")];

/// The letter in its full-width form.
fn foreign(c: char) -> char {
    if c.is_ascii_alphabetic() { char::from_u32(c as u32 + 0xFEE0).unwrap() } else { c }
}

/// The template with its prose in foreign letters. In math, only `\text{…}` is prose.
fn translate(template: &str) -> String {
    let (mut done, mut rest) = (String::new(), template);
    let (mut in_math, mut in_text) = (false, false);
    while let Some(c) = rest.chars().next() {
        let kept = KEPT[..if in_math { 3 } else { KEPT.len() }].iter().find(|(start, _)| rest.starts_with(start));
        let length = match kept {
            Some((start, end)) => start.len() + rest[start.len()..].find(end).unwrap() + end.len(),
            None if rest.starts_with("\\text{") => "\\text{".len(),
            None if rest.starts_with("$$") => 2,
            None => c.len_utf8(),
        };
        let piece;
        (piece, rest) = rest.split_at(length);
        match piece {
            "$" | "$$" => in_math = !in_math,
            "\\text{" => in_text = true,
            "}" => in_text = false,
            _ => {}
        }
        if length == 1 && (in_text || !in_math) { done.push(foreign(c)) } else { done.push_str(piece) }
    }
    done
}

fn translate_words(toml: &str) -> String {
    let line = |(key, phrase): (&str, &str)| {
        let parts = phrase.split_inclusive(['{', '}']);
        let parts = parts.map(|part| if part.ends_with('}') { part.into() } else { translate(part) });
        format!("{key} = {}\n", parts.collect::<String>())
    };
    toml.lines().filter_map(|line| line.split_once(" = ")).map(line).collect()
}

fn abroad() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.run("templates own").ok();
    for (name, bytes) in
        sandbox.files("own").into_iter().filter(|(name, _)| !name.starts_with("web/") && !name.starts_with("latex/"))
    {
        let translate = if name == "words.toml" { translate_words } else { translate };
        sandbox.write(&format!("own/{name}"), translate(str::from_utf8(&bytes).unwrap()));
    }
    sandbox
}

/// The words in Latin letters, but for the notation of mathematics. KaTeX sets the g of log apart.
fn english(text: &str) -> BTreeSet<&str> {
    let words = text.split(|c: char| !c.is_ascii_alphabetic());
    words
        .filter(|word| word.len() > 1 && !["cos", "sin", "lo", "log", "mod", "rev", "ML", "KEM"].contains(word))
        .collect()
}

/// All that a reader of the page sees or hears, outside code and the symbols of formulas.
fn readable(html: &str) -> String {
    const HIDDEN: [&[u8]; 3] = [b"code", b"annotation", b"mi"];
    const NAMES: [&str; 5] = ["data-anchor", "data-prefix", "data-node", "data-from", "data-to"];
    let cut = |html: &str, tag: &str| match html.split_once(&format!("<{tag}>")) {
        Some((before, rest)) => before.to_owned() + rest.split_once(&format!("</{tag}>")).unwrap().1,
        None => html.to_owned(),
    };
    let (mut text, mut is_hidden) = (String::new(), false);
    for Ok(token) in Tokenizer::new(&cut(&cut(html, "style"), "script")) {
        match token {
            Token::StartTag(tag) => {
                let is_symbols = tag
                    .attributes
                    .get(b"class".as_slice())
                    .is_some_and(|class| String::from_utf8_lossy(class).split(' ').any(|class| class == "mathnormal"));
                is_hidden = is_symbols || tag.name.as_slice() == b"i" || HIDDEN.contains(&tag.name.as_slice());
                for (name, value) in &tag.attributes {
                    let name = str::from_utf8(name).unwrap();
                    if name == "aria-label" || name.starts_with("data-") && !NAMES.contains(&name) {
                        text += &format!(" {}", String::from_utf8_lossy(value));
                    }
                }
            }
            Token::EndTag(_) => is_hidden = false,
            Token::String(string) if !is_hidden => text += &format!(" {}", String::from_utf8_lossy(&string)),
            _ => {}
        }
    }
    text.replace("{number}", "").replace("{count}", "")
}

#[track_caller]
fn assert_translated(text: &str, context: &str) {
    assert!(text.contains(foreign('e')), "{context} has no words at all");
    assert_eq!(english(text), BTreeSet::new(), "{context}");
}

#[test]
fn no_english_is_left_on_a_page_or_in_a_figure() {
    let sandbox = abroad();
    sandbox.write("1", "t,u,v\n0,1,2\n0.5,2,3\n1,4,1\n1.5,3,0\n");
    let signals =
        ["5", "1 2", "1 2 3", "'1, 2j, 3, 4, 5, 6'", "'u(n - 1), N = 4'", "'cos(n), N = 140'", "-f 1 --column 2,3"];
    let options = [
        "",
        "--algorithm dif --inverse --sign positive --notation dsp",
        "--pad --norm ortho --detail summary --sample-rate 8",
        "--convolve '1 1' --circular --detail compact --range 0..1",
        "--convolve '1 1 2' --detail summary",
        "--algorithm bluestein --norm forward --window hann --remove-mean",
        "--algorithm bluestein --convolve '1 1' --circular",
        "--detail solution --window hann --remove-mean --notation brackets",
    ];
    let lines = signals.iter().flat_map(|signal| options.map(|options| format!("{signal} {options}")));
    let others = [
        "1 2 3 4 5 --exact",
        "1 2 3 4 5 6 7 8 --algorithm split-radix",
        "1 2 3 --algorithm matrix --inverse --sections theory,steps,checks,spectrum,cost",
        "'[1 2; 3 4]' --matrix --algorithm matrix",
        "1 2 3 4 5 --convolve '1 1' --overlap add --algorithm direct",
        "1 2 3 --convolve '1 1' --circular --algorithm circles",
        "1 2 3 --correlate '1 j'",
        "1 2 3 4 --algorithm goertzel --detail solution",
        "1 2 3 4 --algorithm real",
        "'4, j, 2, ?' --complete --inverse --property 'x[n/2]'",
        "'cos(2π5t)' --sample-rate 8 --size 4",
        "1 2 3 4 5 --convolve '1 1' --overlap save --detail solution",
        "'[1 2j 3; 4 5 6]' --matrix --inverse --detail solution",
        "1 2 3 --modulus 13 --negacyclic --convolve '1 1' --detail solution",
        "1 2 3 4 5 --convolve '1 1' --overlap add",
        "n --size 60 --convolve '1 1 2' --overlap save --block 3",
        "'[1 2j 3; 4 5 6]' --matrix --inverse",
        "1 2 3 --modulus 13 --negacyclic --convolve '1 1' --algorithm dif",
        "1 2 3 4 --modulus 17 --root 4 --inverse",
        "n --scheme ml-kem --convolve n",
        "1 2 --size 16 --exact --sections input",
        "'cos(n) + cos(2n) + cos(3n + n^2/9000) + n/50, N = 400' --sample-rate 0.00001 --sections spectrum",
    ];
    for line in lines.chain(others.map(String::from)) {
        let page = sandbox.run(&format!("page {line} --format html --templates own")).ok();
        assert_translated(&readable(&page), &line);
    }
    assert!(english(&readable(&run("page 1 2 --format html").ok())).contains("twiddle"), "the check is blind");
}

#[test]
fn no_english_is_left_in_an_exercise() {
    let sandbox = abroad();
    sandbox.write("a.md", "# 1\n\n```fft\nsignal = '3 1'\nexercise = true\n```\n");
    sandbox.run("build a.md -o out/a.html --templates own").ok();
    sandbox.run("exercises --seed 1 --count 2 --size 6 --inverse --format html -o out --templates own").ok();
    for name in ["a.html", "worksheet.html", "solutions.html"] {
        assert_translated(&readable(&sandbox.read(&format!("out/{name}"))), name);
    }
}

#[test]
fn no_english_is_left_in_a_report() {
    let sandbox = abroad();
    let answers = [
        "10, -2+2j, -2, -2-2j",
        "10, -2, -2+2j, -2-2j",
        "10, -2-2j, -2, -2+2j",
        "40, -8+8j, -8, -8-8j",
        "-2, -2+2j, 10, -2-2j",
        "11, -2+2j, -1, -2-2j",
        "10, -2+2j",
        "1, 2, 3, 77",
        "10, -3.41+1.41j, -2, -0.59-1.41j",
        "10, 2.83, 2",
        "X1 = 15, X2 = -2-3j, X3 = -7, X4 = -2+3j",
    ];
    for answer in answers {
        for options in [
            "",
            "--stage '4, -2, 7, -2' --stage '11, -2+2j, -3, -2-2j'",
            "--inverse",
            "--convolve '1 1'",
            "--matrix",
            "--convolve '1 1' --overlap add",
        ] {
            let line = format!("grade 1 2 3 4 --answer '{answer}' {options} --templates own");
            assert_translated(&sandbox.run(&line).stdout, &line);
        }
    }
}

#[test]
fn no_english_is_left_on_the_pages_of_a_class() {
    let sandbox = abroad();
    sandbox.write("1", "id\n1\n2\n3\n4\n");
    sandbox.run("exercises --seed 1 --count 2 --size 4 --roster 1 --format html -o out --templates own").ok();
    let right = class::column(&sandbox, "out/key.csv", "answer");
    let mistaken = typed(&class::listed(&right[1]).iter().map(C::conj).collect::<Vec<_>>());
    let rows = format!("1,1,\"{0}\"\n1,2,\"{mistaken}\"\n2,1,\"{0}\"\n2,2,\n3,1,1\n3,1,2\n5,1,1\n", right[0]);
    sandbox.write("2", format!("id,exercise,answer\n{rows}"));
    sandbox.run("mark 2 --key out/key.csv -o out --templates own").ok();
    for name in sandbox.names("out").iter().filter(|name| name.ends_with(".html")) {
        assert_translated(&readable(&sandbox.read(&format!("out/{name}"))), name);
    }
}
