//! What a page says of fixed point.

use super::*;
use crate::support::words::audit;

const LOUD: &str = "9000 -12000 30000 4000 -500 21000 7000 -16000";

fn between<'a>(text: &'a str, before: &str, after: &str) -> &'a str {
    let rest = text.split_once(before).unwrap_or_else(|| panic!("no `{before}` in:\n{text}")).1;
    rest.split_once(after).unwrap().0
}

#[test]
fn every_formula_in_a_table_gives_the_value_beside_it() {
    let mut count = 0;
    for case in Case::all() {
        let bits = [("31", 32), ("32", 32), ("-8", 8)]
            .iter()
            .find(|(end, _)| case.library.ends_with(end))
            .map_or(16, |it| it.1);
        count += audit(&run(&format!("page {} --detail full", case.job())).ok(), bits);
    }
    let mut random = Random::new(5);
    for flags in
        ["", "--algorithm dif --round even", "--scale none --overflow wrap --inverse", "--scale block --round nearest"]
    {
        let signal = typed(&random_words(&mut random, 16, 2048));
        count += audit(&run(&format!("page '{signal}' --fixed q11 {flags}")).ok(), 12);
    }
    assert!(count > 30_000, "{count}");
}

#[test]
fn a_page_leads_with_its_scale_and_reads_a_tone_in_volts() {
    let page = run("page '0.5 cos(2*pi*5n/64), N = 64' --fixed cmsis-q15").ok();
    assert_eq!(page.lines().nth(2), Some("**The output is the DFT divided by 64, so read it as Q7.9.**"));
    assert_has(
        &page,
        &["|X_k| / 16384", "Here bin 5 has", "gives 0.500 times $V$", "run the inverse and multiply by 64"],
    );
    let says = |job: &str, parts: &[&str]| assert_has(&run(&format!("page {job}")).ok(), parts);
    says("'0.25 cos(2*pi*2n/12), N = 12' --fixed kiss-rfft-16", &["divided by 12.**", "gives 0.250 times"]);
    says("'0.01 exp(2j*pi*3n/16), N = 16' --fixed q15 --scale none", &["the DFT itself", "gives 0.0100 times"]);
    says("'100 0 0 0' --fixed kiss-16 --inverse", &["with its usual division by 4", "multiply by 4 to get the signal"]);
    says("'20000 0 5 0' --fixed fix-fft --inverse", &["the inverse DFT times 2.", "The function returns 1,"]);
    says("'0.5 cos(2*pi*5n/32), N = 32' --size 64 --fixed kiss-16", &["gives 0.500 times"]);
    says("'1 1 1 1 1 1 1 1' --fixed q3 --scale none", &["No smaller input avoids that"]);
    says("'16384 8192 0 0' --fixed q15", &["| 0 | 6144 | 24576 | 0.75 | 0 |", "Here the signal comes back whole."]);
    says("'16385 0 0 0' --fixed q15", &["For this signal that leaves a signal-to-noise ratio of 84.3 dB"]);
    says("'n, N = 256' --fixed q9 --detail summary", &["divided by 256, so read it as Q9.1"]);
}

#[test]
fn the_first_overflow_is_named_and_ringed_and_the_headroom_holds() {
    let job = format!("{LOUD} --fixed q15 --scale none");
    let page = run(&format!("page {job}")).ok();
    assert_has(
        &page,
        &["in stage 1, in the butterfly on positions 2 and 3", "There 37000 does not fit 16 bits, and becomes 32767"],
    );
    let rings = |job: &str| run(&format!("figure flow-graph {job}")).ok().matches("head hollow").count();
    assert_eq!((rings(&job), rings(&format!("{LOUD} --fixed q15"))), (2, 0));

    let mut overflowing = 0;
    for case in Case::all() {
        let page = run(&format!("page {} --sections result", case.job())).ok();
        let overflows = |factor: &str| {
            let cut = |part: f64| (part * factor.parse::<f64>().unwrap()).round();
            let input = case.input.iter().map(|z| C::new(cut(z.re), cut(z.im))).collect();
            let scaled = Case { input, library: case.library.clone(), output: Vec::new(), shifts: Value::Null, ..case };
            run(&format!("trace {}", scaled.job())).json()["overflows"] != 0
        };
        assert_eq!(page.contains("Nothing overflows."), !overflows("1"));
        if page.contains("headroom") {
            assert!(!overflows(between(&page, "multiplied by ", ", nothing")), "{}", case.library);
            assert!(!page.contains("still does") || overflows(between(&page, "overflows. With ", ", something")));
            overflowing += 1;
        }
    }
    assert!(overflowing >= 20, "{overflowing}");
}

#[test]
fn the_ratio_of_signal_to_noise_is_that_against_the_definition() {
    for case in Case::all().iter().filter(|case| !case.inverse) {
        let page = run(&format!("page {} --sections result,spectrum", case.job())).ok();
        let ideal: Vec<_> = naive_dft(&case.input, -1.0).iter().map(|sum| sum / case.input.len() as f64).collect();
        let power =
            |part: fn(C, C) -> C| ideal.iter().zip(&case.output).map(|(&a, &b)| part(a, b).norm_sqr()).sum::<f64>();
        let ratio = 10.0 * libm::log10(power(|a, _| a) / power(|a, b| a - b));
        if ratio > 250.0 {
            assert_has(&page, &["Nothing is lost"]);
            continue;
        }
        let last = page.lines().last().unwrap().trim_end_matches(['|', ' ']).rsplit(' ').next().unwrap();
        for stated in [between(&page, "The signal-to-noise ratio is ", " dB"), last] {
            assert!((stated.parse::<f64>().unwrap() - ratio).abs() < 0.051, "{}: {stated}, {ratio}", case.library);
        }
    }
    // A stage that was measured on the wrong scale, or in the wrong order, would have no ratio to speak of.
    for library in Case::all().iter().step_by(6).map(|case| &case.library).filter(|name| !name.ends_with('8')) {
        for way in ["", "--inverse"].into_iter().filter(|way| way.is_empty() || !library.starts_with("esp")) {
            let size = 64 + usize::from(library.contains("rfft") && !way.is_empty());
            let page =
                run(&format!("page '0.4 cos(n^2), N = {size}' --fixed {library} {way} --sections spectrum --size 128"))
                    .ok();
            let ratios: Vec<f64> = page.lines().filter_map(|row| row.rsplit('|').nth(1)?.trim().parse().ok()).collect();
            assert!(ratios.len() >= 4 && ratios.iter().all(|&ratio| ratio > 35.0), "{library} {way}: {ratios:?}");
        }
    }
}

#[test]
fn every_model_has_each_kind_of_page() {
    let sandbox = Sandbox::new();
    let names = Case::all().into_iter().step_by(6).map(|case| case.library).chain(["q1".into(), "q31".into()]);
    for (name, signal) in
        names.flat_map(|name| ["0", "0.4 -0.2", "'0.4 cos(n^2), N = 33'"].map(|it| (name.clone(), it)))
    {
        for flags in ["", "--detail solution", "--detail summary --notation brackets"] {
            sandbox.run(&format!("page {signal} --pad --fixed {name} {flags} -o page.html")).ok();
            let text = sandbox.run(&format!("page {signal} --pad --fixed {name} {flags}")).ok();
            assert_lacks(&text, &["NaN", "inf ", "<%", "{#", " 1 values", " 1 zeros", "ⅈ", "none"]);
        }
    }
    assert_has(&run("page 'n, N = 11' --fixed kiss-16").ok(), &["too long to show"]);
    insta::assert_snapshot!(run("page 0.5 -0.25 0.7 0.1 --fixed q7 --scale none").ok());
}

#[test]
fn blocks_and_exercises_work_in_fixed_point() {
    let source =
        "```fft\nname = 'a'\nsignal = '7 -4'\nfixed = 'q7'\nround = 'even'\nsections = []\n```\n\n`fft a.output`\n";
    let sandbox = Sandbox::with(&[("in.md", source), ("class.csv", "id\n1\n")]);
    sandbox.run("build in.md -o out.md").ok();
    assert_has(&sandbox.read("out.md"), &["[ 2, 6 "]);

    sandbox.run("exercises --seed 3 --count 1 --fixed q7 --scale block --round even --roster class.csv -o set").ok();
    assert_has(
        &sandbox.read("set/sheets/1.md"),
        &["in Q7 fixed point", "a tie goes to the even one", "0, 1 or 2 bits"],
    );
    let solution = sandbox.read("set/solutions/1.md");
    let answer = between(between(&solution, "**Answer**", "]"), "[", "\\big");
    sandbox.write("answers.csv", format!("id,exercise,answer\n1,1,\"{answer}\"\n"));
    sandbox.run("mark answers.csv --key set/key.csv -o marked").ok();
    assert_has(&sandbox.read("marked/marks.csv"), &["1,1,1,,right"]);
    for flags in ["cmsis-rfft-q31 --inverse", "q4 --size 4", "kiss-16 --size 6 --format moodle", "q15 --format canvas"]
    {
        Sandbox::new().run(&format!("exercises --seed 1 --count 2 --fixed {flags} -o more")).ok();
    }
}
