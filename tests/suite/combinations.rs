//! Options in combination, at random: each run gives a right page or a clear refusal.

use crate::support::equations::Audit;
use crate::support::*;

const SIGNALS: [&str; 14] = [
    "7",
    "1 -2",
    "0 0 0 0",
    "1 2 3",
    "'1+2i, -j, 0.5, 3'",
    "1 2 3 4 5 6",
    "'1/3, √2, -1, 0, 2'",
    "'2^n, N = 8'",
    "'cos(2*pi*n/12)'",
    "1e-9 -3e-9 2e-9 0",
    "4e15 1 -2e15 8",
    "'n^2, N = 33'",
    "'1e-30 * (5 + cos(n) + cos(2n) + cos(3n)), N = 40'",
    "'1e100 * exp(j*n), N = 32'",
];
const TRANSFORM: [&[&str]; 11] = [
    &["--size 1", "--size 8", "--size 12", "--size 17", "--size 131", "--size 200"],
    &["--pad"],
    &["--remove-mean"],
    &["--window hann", "--window hamming", "--window blackman --symmetric-window"],
    &["--range 1..3", "--range 0..1"],
    &["--algorithm dif", "--algorithm bluestein"],
    &["--inverse"],
    &["--norm ortho", "--norm forward"],
    &["--sign positive"],
    &["--exact"],
    &["--convolve '1 -1'", "--convolve '2, j, 1' --circular", "--convolve 3", "--circular"],
];
const STYLE: [&[&str]; 4] = [
    &["--notation dsp"],
    &["--precision 1", "--precision 5", "--precision 12"],
    &["--detail full", "--detail compact", "--detail summary"],
    &["--sample-rate 44100", "--sample-rate 0.001"],
];
const OUTPUT: [&[&str]; 3] = [
    &["--sections steps", "--sections spectrum,cost", "--sections flow-graph", "--sections theory,result"],
    &["--title '$a & <b>'"],
    &["--precision 0"],
];

fn some_of(groups: &[&[&str]], random: &mut Random) -> String {
    let choose =
        |group: &&[&str]| if random.below(4) == 0 { format!("{} ", random.pick(group)) } else { String::new() };
    groups.iter().map(choose).collect()
}

#[test]
fn each_combination_gives_a_right_page_or_a_clear_refusal() {
    let mut random = Random::new(10);
    let mut pages = 0;
    for _ in 0..450 {
        let job = format!("{} {}", random.pick(&SIGNALS), some_of(&TRANSFORM, &mut random));
        let style = some_of(&STYLE, &mut random);
        let markdown = run(&format!("page {job} {style}"));
        if markdown.status != Some(0) {
            markdown.refuses(&["--"]);
            continue;
        }
        pages += 1;
        Audit::page(&markdown.stdout).unwrap_or_else(|error| panic!("{job} {style}\n{error}"));
        assert_lacks(
            &markdown.stdout,
            &["NaN", "inf ", "<%", "{#", " 1 values", " 1 zeros", " 1 bins", " 1 samples", " 1 butterflies"],
        );

        let output = some_of(&OUTPUT[..if style.contains("--precision") { 2 } else { 3 }], &mut random);
        let page = run(&format!("page {job} {style} {output} --format html")).ok();
        assert_lacks(&html::prose(&page).replace("$a & <b>", ""), &["$", "\\", "**", "|--"]);
        assert_lacks(&html::without(&page, ";base64,", ")"), &["NaN"]);
        html::assert_unique_ids(&page, &job);
    }
    assert!(pages > 200, "only {pages} combinations gave a page");
}
