//! A refusal asks all its questions at once, and what it suggests works.

use crate::support::*;

fn sandbox() -> Sandbox {
    let rows = |count: usize| (0..count).map(|n| format!("{},{}\n", n % 7, n % 5)).collect::<String>();
    Sandbox::with(&[
        ("short.csv", &format!("left,right\n{}", rows(4))),
        ("prime.csv", &format!("left,right\n{}", rows(131))),
        ("my long.csv", &format!("a b,c\n{}", rows(140_000))),
    ])
}

#[test]
fn the_command_in_a_refusal_works() {
    let sandbox = sandbox();
    for line in [
        "page n --size 600 --detail full --algorithm bluestein",
        "page 1 2 3 --exact --algorithm bluestein",
        "page 'cos(n)'",
        "page n --size=2048 --detail=full -o page.md",
        "page n --size 1016 --detail full",
        "page n --size 128 --exact",
        "page 1 2 --precision 13",
        "trace 1 2 3 4 5 --exact --norm ortho",
        "trace 'sqrt(5), 1' --exact",
        "trace 1 2 3 --size 2",
        "trace 1 2 3 4 5 --range 2.. --size 2",
        "trace 1 2 3 --range 1..4",
        "trace 1 2 3 --range 7..9",
        "trace -- -1,5 2,5",
        "trace '1 2 3' --convolve '1 2 3 4' --size 2",
        "trace '1 2 3' --convolve '1 2 3 4' --size 3 --circular",
        "grade 'n' --answer 0",
        "page -f short.csv",
        "page -f short.csv --column centre -o page.html",
        "page -f prime.csv --exact",
        "page -f 'my long.csv' --detail full --pad",
        "trace 1 2 3 --column 1,2,3",
        "grade -f short.csv --answer '0 0 0 0'",
    ] {
        let suggested = sandbox.run(line).suggestion();
        sandbox.run(&suggested).exits(i32::from(line.starts_with("grade")));
    }
}

#[test]
fn one_message_has_the_columns_the_length_and_the_whole_command() {
    let sandbox = sandbox();
    let refused = sandbox.run("trace -f 'my long.csv' --sign positive");
    refused.refuses(&["1  a b  0  1  2  3", "2  c    0  1  2  3", "the limit is 131072"]);
    assert_eq!(refused.suggestion(), "trace -f 'my long.csv' --sign positive --column 'a b' --range 0..131072");
    assert_eq!(sandbox.pipe("trace --exact", sandbox.read("prime.csv")).suggestion(), "trace --column left");
}

#[test]
fn a_name_from_a_file_stays_text_in_the_command() {
    for name in ["a$(touch x)", "it's; b", "--force", "a`b`"] {
        let sandbox = Sandbox::with(&[("s.csv", &format!("{name},other\n5,1\n7,0\n"))]);
        let suggested = sandbox.run("trace -f s.csv").suggestion();
        assert_eq!(pairs(&sandbox.shell(&format!("fftwalk {suggested}")).json()["input"]), reals(&[5.0, 7.0]));
        assert_eq!(sandbox.names(""), ["s.csv"]);
    }
}

#[test]
fn a_block_is_told_the_keys_that_work() {
    let sandbox = sandbox();
    sandbox.write("a.md", "```fft\nfile = \"prime.csv\"\nsize = 130\n```\n");
    let keys = "column = \"left\"\n  range = \"0..130\"";
    sandbox.run("build a.md -o b.md").refuses(&[keys]);
    sandbox.edit("a.md", "file", &format!("{keys}\nfile"));
    sandbox.run("build a.md -o b.md").ok();
}

#[test]
fn a_second_signal_is_not_told_of_flags_that_do_not_reach_it() {
    for line in ["trace 1 2 --convolve 'a,b\n1,2\n3,4'", "grade 1 2 --answer 'a,b,c\n1,2,5\n3,4,1'"] {
        let refused = run(line);
        refused.refuses(&["as one list"]);
        assert_lacks(&refused.stderr, &["--column", "this works"]);
    }
}

#[test]
fn a_long_signal_is_not_repeated_in_the_suggestion() {
    run(&format!("trace --size 130 {}", "12345 ".repeat(131))).refuses(&["the command works with --range 0..130"]);
}

#[test]
fn trying_a_suggestion_out_writes_nothing() {
    let sandbox = Sandbox::new();
    assert_eq!(sandbox.run("page n -o page.html").suggestion(), "page n -o page.html --size 8");
    assert!(sandbox.names("").is_empty());
}
