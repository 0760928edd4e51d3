//! A course's own templates.

use crate::support::*;

#[test]
fn the_written_out_templates_give_the_same_page() {
    let sandbox = Sandbox::new();
    sandbox.run("templates own").ok();
    let page = |flags: &str| sandbox.run(&format!("page 1 2 3 4 --format html {flags}")).ok();
    assert!(page("--templates own") == page(""));
    sandbox.write("own/cost.md", "mine");
    sandbox.run("templates own").ok();
    assert_eq!(sandbox.read("own/cost.md"), "mine");
}

#[test]
fn one_template_is_replaced_and_the_rest_are_inherited() {
    let sandbox = Sandbox::with(&[
        ("de/cost.md", "## Aufwand\n\n<< cost.multiplications >> Multiplikationen, <% include \"extra.md\" %>\n"),
        ("de/extra.md", "und $X_1 = << result.values.values[1] | tex >>$."),
        ("de/words.toml", "language = \"de\"\nstage = \"Stufe {number}\"\n"),
    ]);
    let page = sandbox.run("page 1 2 3 4 --templates de").ok();
    assert_has(&page, &["4 Multiplikationen, und $X_1 = (-2.00 + 2.00i)$.", "The Gap Rule"]);
    assert_has(
        &sandbox.run("page 1 2 3 4 --templates de --format html").ok(),
        &["lang=\"de\"", ">Stufe 2<", ">Contents<"],
    );
}

#[test]
fn a_broken_template_gets_its_file_and_line() {
    for (name, text, parts) in [
        ("cost.md", "fine\n<% if %>\n", ["cost.md:2:", "broken"]),
        ("cost.md", "fine\n\n<< cost.nothing >>\n", ["cost.md:3:", "nothing"]),
        ("cost.md", "fine\n\n$\\nosuch{1}$\n", ["cost.md:3:", "\\nosuch{1}"]),
        ("words.toml", "\nstgae = \"x\"\n", ["words.toml:2:1", "`stage`"]),
        ("costs.md", "text", ["costs.md", "`cost.md`"]),
    ] {
        Sandbox::with(&[(&format!("own/{name}"), text)]).run("page 1 2 --format html --templates own").refuses(&parts);
    }
    run("page 1 2 --templates nowhere").refuses(&["nowhere"]);
}
