//! Overlap-add and overlap-save, against the definition and published examples.

use fftwalk::{Algorithm, Detail, Notation, Overlap, Style, Transform};
use proptest::prelude::*;
use serde_json::Value;

use crate::support::equations::Audit;
use crate::support::*;

const LECTURE: &str = "3 -1 0 1 3 2 0 1 2 1 --convolve '1 1 1' --block 3";

fn direct(x: &[C], h: &[C]) -> Vec<C> {
    let sum = |n: usize| (0..h.len().min(n + 1)).filter_map(|m| Some(h[m] * x.get(n - m)?)).sum();
    (0..x.len() + h.len() - 1).map(sum).collect()
}

proptest! {
    #![proptest_config(seeded(96))]

    #[test]
    fn blocks_give_the_linear_convolution_and_a_page_that_holds(
        seed: u64, length in 1..40usize, taps in 1..9usize, block in prop::option::of(1..12usize), adds: bool, exact: bool,
    ) {
        let mut random = Random::new(seed);
        let (x, h) = if exact { (random.integers(length), random.integers(taps)) } else { (random.signal(length), random.signal(taps)) };
        let options = with(|t: &mut Transform| {
            (t.convolve, t.block, t.exact) = (Some(typed(&h)), block, exact && length < 12);
            t.overlap = Some(if adds { Overlap::Add } else { Overlap::Save });
            t.algorithm = random.pick(&[Algorithm::Dit, Algorithm::Dif]);
        });
        let trace = trace_of(&x, &options);
        assert_close(&values(trace.output()), &direct(&x, &h), 1e-9, "");
        let detail = random.pick(&[Detail::Auto, Detail::Full, Detail::Compact, Detail::Summary]);
        let style = with(|s: &mut Style| (s.detail, s.notation) = (detail, random.pick(&[Notation::Math, Notation::Dsp])));
        let page = fftwalk::page(&trace, &style).unwrap();
        prop_assert!(Audit::page(&page).map_err(TestCaseError::fail)? >= 3);
        prop_assert!(page.contains("The two agree"));
    }
}

#[test]
fn a_long_signal_and_a_length_with_a_large_prime_factor_work_too() {
    let mut random = Random::new(64);
    for (length, taps, block) in [(70_000, 5, None), (300, 32, Some(100))] {
        let (x, h) = (random.signal(length), random.signal(taps));
        let options =
            with(|t: &mut Transform| (t.convolve, t.overlap, t.block) = (Some(typed(&h)), Some(Overlap::Save), block));
        let trace = trace_of(&x, &options);
        assert_close(&values(trace.output()), &direct(&x, &h), 1e-8, "");
        assert!(
            fftwalk::page(&trace, &with(|s: &mut Style| s.format = Some(fftwalk::Format::Html))).unwrap().len()
                < 2_000_000
        );
    }
}

/// Each block's input, or its result.
fn blocks(method: &str, direction: &str, kind: &str) -> Vec<Vec<f64>> {
    let trace = run(&format!("trace {LECTURE} --overlap {method} --exact")).json();
    let events = trace["events"].as_array().unwrap().split(|event| event["type"] == "segment").skip(1);
    let array = |events: &[Value]| {
        let own = events.iter().skip_while(|event| event["direction"] != direction).find(|event| event["type"] == kind);
        pairs(&own.unwrap()["values"]).iter().map(|z| z.re).collect()
    };
    events.map(array).collect()
}

/// From Megha Thakur's slides on overlap-add, and from answer 69052 on ques10.
#[test]
fn the_blocks_are_those_of_the_textbooks() {
    let results = [[3, 2, 2, -1, 0], [1, 4, 6, 5, 2], [0, 1, 3, 3, 2], [1, 1, 1, 0, 0]];
    assert_eq!(blocks("add", "inverse", "transform_end"), results.map(|block| block.map(f64::from)));
    let inputs = [[0, 0, 3, -1, 0], [-1, 0, 1, 3, 2], [3, 2, 0, 1, 2], [1, 2, 1, 0, 0]];
    assert_eq!(blocks("save", "forward", "transform_start"), inputs.map(|block| block.map(f64::from)));
    let page = |method: &str| run(&format!("page {LECTURE} --overlap {method} --exact")).ok();
    assert_has(
        &page("add"),
        &["| Block 2 | | | | 1 | 4 | 6 | 5 | 2 | | | | |", "| Complex multiplications | 200 | 112 | 30 |"],
    );
    assert_has(&page("save"), &["| Block 2 | ~~4~~ | ~~1~~ | 0 | 4 | 6 | $y_{3}$ to $y_{5}$ |"]);
}

#[test]
fn a_block_length_is_chosen_and_explained() {
    assert_has(
        &run("page n --size 1000 --convolve '1 2 3 4 5' --overlap add").ok(),
        &["$L = 12$", "fewest multiplications"],
    );
    assert_has(&run("page 1 2 --convolve '1 2 3' --overlap add").ok(), &["$L = 2$", "shortest power of two"]);
}

#[test]
fn the_grader_knows_the_mistakes_of_each_method() {
    for (method, answer, causes) in [
        ("add", "3 2 2 0 4 6 5 3 3 4 3 1", &[][..]),
        ("add", "3 2 2 0 4 6 5 3 3 4", &["tail-missing"]),
        ("add", "3 2 2 0 4 6 5 3 3 4 3 1 0 0", &["zeros-kept"]),
        ("add", "3 2 2 1 4 6 0 1 3 1 1 1", &["tails-dropped"]),
        ("add", "2 2 2 6 6 6 3 3 3 1 1 1", &["blocks-not-padded"]),
        ("add", "3 2 2 -1 0 1 4 6 5 2 0 1 3 3 2 1 1 1 0 0", &["blocks-joined"]),
        ("save", "-1 0 3 4 1 0 6 7 5 1 3 4", &["wrong-end-dropped"]),
        ("save", "15 10 10 0 20 30 25 15 15 20 15 5", &["wrong-scale"]),
        ("save", "2 0 4 6 5 3 3 4 3 1", &["no-leading-zeros"]),
    ] {
        let verdict = run(&format!("grade {LECTURE} --overlap {method} --answer '{answer}' --json")).json();
        assert_eq!((&verdict["causes"], &verdict["correct"]), (&causes.into(), &causes.is_empty().into()), "{answer}");
    }
    let slip = format!(
        "grade {LECTURE} --overlap add --stage '3 2 2 -1 0' --stage '1 4 7 5 2' --answer '3 2 2 0 4 7 5 3 3 4 3 1'"
    );
    assert_has(&run(&slip).exits(1), &["1 of the 12", "Block 1: right.", "Block 2: new error at 2."]);
}

#[test]
fn options_with_no_meaning_are_refused_by_name() {
    run("page 1 2 --overlap add").refuses(&["--overlap needs --convolve"]);
    run("page 1 2 --convolve 1 --block 2").refuses(&["--block needs --overlap"]);
    for other in ["--circular", "--pad", "--size 8", "--modulus 17", "--block 0", "--inverse"] {
        run(&format!("page 1 2 --convolve 1 --overlap save {other}")).refuses(&[other.split(' ').next().unwrap()]);
    }
    run(&run("page n --size 100000 --convolve 'n, N = 100' --overlap add --block 1").suggestion()).ok();
}
