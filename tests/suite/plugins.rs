//! In a book that has a plug-in for math, the author's formulas are left to it.

use serde_json::{Value, json};

use crate::support::*;

const OWN: &str =
    "$$ y\\_k = 0 \\mbox{ for } k \\\\\\\\\n+ 1 $$\n\n# On $x$ and \\\\(z\\\\)\n\n```math\nw\n```\n\n$$\n\n";
const BLOCK: &str = "\n\n```fft\nname = \"s\"\nsignal = \"1 2 3\"\nexact = true\nsections = []\n```\n";

/// The chapter as it comes back from a book with this `config`. There must be no warning.
fn processed(sandbox: &Sandbox, mut config: Value, text: &str) -> String {
    config["output"]["html"]["additional-css"] = json!(["fftwalk/fftwalk.css"]);
    let context = json!({"root": ".", "config": config, "renderer": "html", "mdbook_version": "0.5.4"});
    let book = json!({"items": [{"Chapter": {"content": format!("{text}{BLOCK}"), "path": "c.md"}}]});
    let run = sandbox.pipe("mdbook", json!([context, book]).to_string());
    assert_eq!(run.stderr, "");
    run.json()["items"][0]["Chapter"]["content"].as_str().unwrap().to_owned()
}

fn mathjax(ours: Value) -> Value {
    json!({"output": {"html": {"mathjax-support": true}}, "preprocessor": {"fftwalk": ours}})
}

fn katex(ours: Value) -> Value {
    json!({"preprocessor": {"fftwalk": ours, "katex": {"inline-delimiter": {"left": "\\(", "right": "\\)"}}}})
}

#[test]
fn the_authors_math_stays_and_fftwalk_typesets_its_own() {
    for (config, head) in [
        (mathjax(json!({})), ""),
        (katex(json!({})), ""),
        (json!({"preprocessor": {"typst-math": {}}}), ""),
        (json!({"output": {"html": {"additional-js": ["js/MathJax-config.js"]}}}), ""),
        (json!({}), "<script defer src=\"katex.min.js\"></script>"),
    ] {
        let sandbox = Sandbox::with(&[("theme/head.hbs", head)]);
        let chapter = processed(&sandbox, config, &format!("{OWN}It is `fft s.output[0]`."));
        assert_eq!(html::formulas(chapter.strip_prefix(OWN).expect(&chapter)), ["6"]);
        let styles = sandbox.read("fftwalk/fftwalk.css");
        assert_eq!(styles.matches(".katex").count(), styles.matches(":is(.fftwalk-math *)").count());
    }
}

#[test]
fn the_typeset_key_says_all_or_nothing() {
    let chapter = |config, text| processed(&Sandbox::new(), config, text);
    let text = "$y$ is `fft s.output[1]`";
    assert_eq!(html::formulas(&chapter(mathjax(json!({"typeset": true})), text)).len(), 2);
    assert!(chapter(katex(json!({"typeset": false})), text).starts_with("$y$ is \\((-\\tfrac{3}{2} + "));
    assert!(chapter(mathjax(json!({"typeset": false})), text).starts_with("$y$ is \\\\((-\\\\tfrac{3}{2} + "));
}

#[test]
fn a_value_joins_a_formula_in_the_plug_ins_delimiters() {
    let chapter = |config, text| processed(&Sandbox::new(), config, text);
    assert!(chapter(katex(json!({})), "\\(y = `fft s.output[0]`\\)").starts_with("\\(y = {6}\\)"));
    let joined = chapter(mathjax(json!({})), "\\\\(y = `fft s.output[1]`\\\\) and `fft s.output[0]`");
    assert_has(&joined, &["\\\\(y = {(-\\\\tfrac{3}{2} + ", "}\\\\,i)}\\\\) and <span"]);
}
