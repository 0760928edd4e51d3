//! What the grader says of words from a device.

use fftwalk::Answer;

use super::*;

fn causes(trace: &Trace, dump: &[C]) -> Vec<&'static str> {
    let answer = Answer::new(Signal::from_samples(dump.iter().map(|z| (z.re, z.im))).unwrap());
    let verdict = fftwalk::grade(trace, &answer).unwrap();
    assert!(!verdict.report(&Default::default()).unwrap().contains("No library") || verdict.causes().count() == 0);
    let mut causes: Vec<_> = verdict.causes().collect();
    causes.sort_unstable();
    causes
}

fn interleaved(words: &[C]) -> Vec<C> {
    words.iter().flat_map(|z| [z.re.into(), z.im.into()]).collect()
}

fn unsigned(words: &[C], bits: i32) -> Vec<C> {
    let range = (1_u64 << bits) as f64;
    words.iter().map(|z| C::new(z.re.rem_euclid(range), z.im.rem_euclid(range))).collect()
}

fn bit_reversed(words: &[C]) -> Vec<C> {
    (0..words.len()).map(|n| words[n.reverse_bits() >> (usize::BITS - words.len().ilog2())]).collect()
}

#[test]
fn a_dump_is_right_only_to_the_bit() {
    for mut case in Case::all() {
        let report = run(&format!("grade {} --answer '{}'", case.job(), typed(&case.output))).ok();
        assert_has(&report, &[&format!("Right. Every word is bit-exact with {}.", case.library)]);
        case.output[1].re -= 7.0;
        let report = run(&format!("grade {} --answer '{}'", case.job(), typed(&case.output))).exits(1);
        assert_has(&report, &["Wrong. 1 of", "No library or setting", "more than 7."]);
    }
    let case = Case::of("cmsis-rfft-q15", 64);
    let whole: Vec<_> = case.output.iter().copied().chain(case.output[1..32].iter().rev().map(C::conj)).collect();
    run(&format!("grade {} --answer '{}'", case.job(), typed(&whole))).ok();
    assert_eq!(causes(&trace_in(&case.library, &case.input), &interleaved(&whole)), ["interleaved"]);
    run("grade 100 -300 --fixed q15 --answer '0xFF9C, 0x00C8'").ok();
    run("grade 100 -300 --fixed q15 --answer '0.5, 1'").refuses(&["0.5", "no word"]);
    run("grade 100 -300 --fixed q15 --answer '5, 1' --tolerance 1").refuses(&["--tolerance"]);
}

#[test]
fn each_disguise_of_the_right_words_is_named() {
    let mut random = Random::new(8);
    for name in ["cmsis-q15", "cmsis-q15-dsp", "cmsis-q31", "kiss-16", "kiss-32", "fix-fft", "esp-dsp-sc16", "q15"] {
        let bits = if name.contains('3') { 32 } else { 16 };
        let input = random_words(&mut random, 32, 1 << (bits - 2));
        let (trace, right) = (trace_in(name, &input), values(trace_in(name, &input).output()));
        let times =
            |factor: f64| right.iter().map(|z| C::new((z.re * factor).floor(), (z.im * factor).floor())).collect();
        let rounded = naive_dft(&input, -1.0).iter().map(|z| C::new(z.re.round(), z.im.round())).collect();
        let dumps: [(Vec<C>, &[&str]); 10] = [
            (interleaved(&right), &["interleaved"]),
            (unsigned(&right, bits), &["unsigned"]),
            (unsigned(&interleaved(&right), 32), &["interleaved", "unsigned"]),
            (bit_reversed(&right), &["bit-reversed-output"]),
            (times(32.0), &["wrong-scale"]),
            (times(0.25), &["wrong-scale"]),
            (interleaved(&right[..16]), &["first-values-only", "interleaved"]),
            (right.iter().map(|z| z.re.into()).collect(), &["real-parts-only"]),
            (rounded, &["wrong-scale"]),
            (random_words(&mut random, 32, 4000), &[]),
        ];
        dumps.iter().for_each(|(dump, expected)| assert_eq!(causes(&trace, dump), *expected, "{name}"));
        assert_eq!(causes(&trace_in(name, &interleaved(&input)), &interleaved(&right)), ["interleaved"], "{name}");
        if !name.starts_with("esp") {
            assert_eq!(
                causes(&trace, &values(trace_in(&format!("{name} --inverse"), &input).output())),
                ["wrong-sign"]
            );
        }
        if ["fix-fft", "q15"].contains(&name) {
            let dump = values(trace_in(name, &bit_reversed(&input)).output());
            assert_eq!(causes(&trace, &dump), ["input-not-reordered"]);
        }
    }
}

#[test]
fn the_library_or_the_settings_that_give_a_dump_are_named() {
    let case = Case::of("cmsis-q15-dsp", 32);
    let grade =
        |flags: &str| run(&format!("grade '{}' --answer '{}' {flags}", typed(&case.input), typed(&case.output)));
    assert_has(&grade("--fixed cmsis-q15").exits(1), &["those of cmsis-q15-dsp, to the bit", "ARM_MATH_DSP"]);
    for (flags, cause) in [("--fixed kiss-16", "other-library"), ("--fixed q15", "other-library"), ("", "fixed-point")]
    {
        let verdict = grade(&format!("{flags} --json")).json();
        assert_eq!((&verdict["causes"][0], &verdict["exact_with"][0]), (&cause.into(), &"cmsis-q15-dsp".into()));
    }
    assert_has(&grade("").exits(1), &["bit-exact with cmsis-q15-dsp", "--fixed cmsis-q15-dsp"]);

    let flags = "q15 --algorithm dif --round even";
    let dump = typed(&values(trace_in(flags, &case.input).output()));
    let report = run(&format!("grade '{}' --answer '{dump}' --fixed q15", typed(&case.input))).exits(1);
    assert_has(&report, &[&format!("those of --fixed {flags}, to the bit")]);
}

#[test]
fn without_the_option_a_library_is_named_only_where_the_words_show_it() {
    for case in
        Case::all().iter().filter(|case| case.input.len() >= 16 && !(case.inverse && case.library.contains("rfft")))
    {
        let trace = trace_of(&case.input, &with(|transform: &mut fftwalk::Transform| transform.inverse = case.inverse));
        // One tone that comes out clean could be anyone's.
        let is_clean = case.output.iter().filter(|&&bin| bin != C::ZERO).count() == 1;
        assert_eq!(
            causes(&trace, &case.output),
            [if is_clean { "wrong-scale" } else { "fixed-point" }],
            "{}",
            case.library
        );
        assert!(is_clean || causes(&trace, &interleaved(&case.output)) == ["fixed-point"]);
    }
    // KISS FFT gives these too, and so does anyone who divides by 4.
    let verdict = run("grade 1000 2000 3400 4000 --answer '2600, -600+500j, -400, -600-500j' --json").json();
    assert_eq!(verdict["causes"][0], "wrong-scale");
}

#[test]
fn stages_show_the_first_wrong_butterfly_and_follow_through() {
    // The first difference is rounded toward zero.
    let stages = "--stage '1550, -1450, 1000, -3000' --stage '1275, -725+1500j, 275, -725-1500j'";
    let report = run(&format!("grade 100 -2000 3001 4000 --fixed q15 {stages}")).exits(1);
    assert_has(&report, &["Stage 1: new error at 1.", "Stage 2: no new error.", "y1 = (a - b) >> 1 = -1451"]);
    run("grade 'n, N = 4' --fixed kiss-rfft-16 --stage '1 2'").refuses(&["--stage", "kiss-rfft-16"]);
}

#[test]
fn a_dump_is_read_as_a_device_prints_it() {
    let grade = |dump: &str| run(&format!("grade 1000 2000 3000 4000 --fixed kiss-16 --answer '{dump}'")).exits(1);
    let rows = "2500 0 -500 500\n-500 0 -500 -500\n";
    for dump in
        ["09C4 0000 FE0C 01F4 FE0C 0000 FE0C FE0C", "{0x9c4, 0x0, 0xfe0c, 0x1f4, 0xfe0c, 0x0, 0xfe0c, 0xfe0c}", rows]
    {
        assert_has(
            &grade(dump),
            &["the parts are interleaved", "Apart from that, every word is bit-exact with kiss-16."],
        );
        assert_lacks(&grade(dump), &["WRONG"]);
    }
    let report = grade("2500 0 -500 700 -500 0 -500 -500");
    assert_has(
        &report,
        &["the parts are interleaved", "value 1 differs: it is -500 + 700i, and should be -500 + 500i."],
    );
    assert_lacks(&report, &["bit-exact"]);
}
