//! From what people have to words, and what is refused.

use super::*;

fn words_of(job: &str) -> Vec<f64> {
    pairs(&run(&format!("trace {job}")).json()["input"]).iter().map(|word| word.re).collect()
}

#[test]
fn whole_numbers_are_words_and_fractions_are_rounded_to_them() {
    for text in
        ["{0x7FFF, 0x8000, 0xFFFE, 0x12}", "0x7FFF 0x8000 0xFFFE 0x0012", "q15_t x[4] = {32767, 0x8000, -2, 18};"]
    {
        assert_eq!(words_of(&format!("'{text}' --fixed q15")), [32_767.0, -32_768.0, -2.0, 18.0], "{text}");
    }
    assert_eq!(words_of("'0x80 0xFF' --fixed q15"), [128.0, 255.0]);
    assert_eq!(words_of("'0x80 0xFF' --fixed fix-fft-8"), [-128.0, -1.0]);
    assert_eq!(words_of("'0.5, -1, 0.1, 0' --fixed Q1.15"), [16_384.0, -32_768.0, 3277.0, 0.0]);
    assert_eq!(words_of("'1000 cos(2*pi*n/4), N = 4' --fixed q15"), [1000.0, 0.0, -1000.0, 0.0]);
    assert_has(&run("page 0.1 0.5 --fixed q7").ok(), &["**quantised**", "| 0 | 0.1 | 12.8 | 13 |"]);
    assert_has(&run("page 1 2 3 4 --fixed q15").stderr, &["whole numbers are words"]);
}

#[test]
fn nothing_is_clipped() {
    let refuses = |job: &str, parts: &[&str]| run(&format!("page {job}")).refuses(parts);
    refuses("5 -32769 --fixed q15", &["value 1 of the input is -32769", "from -32768 to 32767"]);
    refuses("5 65535 --fixed kiss-16", &["65535", "subtract 65536"]);
    refuses("'-32768+32768j, 0' --fixed q15", &["has the part 32768"]);
    refuses("'cos(2*pi*n/8), N = 8' --fixed q15", &["value 0 of the input is 1,", "by 0.999 or less"]);
    refuses("0.99999 0 --fixed q15", &["0.99999", "by 0.999 or less"]);
    refuses("20000.5 3 --fixed q15", &["value 0 of the input is 20000.5", "divide them by 32768"]);
    refuses("1000 0.5 --fixed q15", &["value 1 is not whole"]);
    refuses("1e300 3 --fixed q31", &["1e300"]);
    refuses("'n, N = 16' --fixed cmsis-q16", &["cmsis-q15"]);
    refuses("1 2 --fixed q32", &["1 to 31"]);
    refuses("1 2 --round even", &["needs --fixed"]);
    refuses("1 2 --fixed q15 --modulus 17", &["--modulus"]);
}

#[test]
fn a_length_or_an_option_that_a_model_lacks_has_a_way_out() {
    for (job, reason, way) in [
        ("'n, N = 8' --fixed cmsis-q15", "from 16 to 4096", "--size 16"),
        ("1 2 3 --fixed q15", "powers of two", "--size 4"),
        ("1 2 3 --fixed kiss-rfft-16", "even lengths", "--size 4"),
        ("'0.5 cos(n), N = 300' --fixed fix-fft-8", "up to 256", "--range 0..256"),
        ("'n, N = 32' --fixed cmsis-rfft-q15 --inverse", "bins 0 to N/2", "--range 0..17"),
        ("'n, N = 32' --fixed cmsis-rfft-q15 --inverse --size 32", "bins 0 to 16", "--range 0..17"),
        ("'n + j, N = 32' --fixed cmsis-rfft-q31", "a real signal", "--fixed cmsis-q31"),
        ("'n, N = 16381' --fixed kiss-16", "prime factor", "--size 16384"),
        ("1 2 --fixed esp-dsp-sc16 --inverse", "only the forward", "esp-dsp-sc16"),
        ("1 2 --fixed kiss-16 --scale none", "the library fixes", "kiss-16"),
        ("1 2 3 4 --fixed q15 --algorithm radix-4", "dit or dif", "q15"),
    ] {
        let refusal = run(&format!("page {job}"));
        assert_has(&refusal.stderr, &[reason]);
        assert_has(&refusal.suggestion(), &[way]);
        run(&refusal.suggestion()).ok();
    }
    assert_eq!(words_of("5 6 7 --fixed cmsis-q15 --pad").len(), 16);
}
