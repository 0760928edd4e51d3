//! Every digit on a page is right, for huge values, tiny ones and mixtures. The oracle has 800 digits.

use dashu_float::DBig;
use fftwalk::{Detail, Style, Transform};
use proptest::prelude::*;

use crate::support::equations::Audit;
use crate::support::*;

type Wide = (DBig, DBig);

fn wide(text: &str) -> DBig {
    text.parse::<DBig>().unwrap().with_precision(800).value()
}

/// The DFT by its definition.
fn dft(signal: &[DBig]) -> Vec<Wide> {
    let size = signal.len();
    let (sin, cos) = (DBig::pi(800) * wide("-2") / DBig::from(size)).sin_cos();
    let next = |(re, im): &Wide| Some((re * &cos - im * &sin, re * &sin + im * &cos));
    let roots: Vec<_> = std::iter::successors(Some((wide("1"), wide("0"))), next).take(size).collect();
    let bin = |k: usize| {
        let terms = signal.iter().enumerate().map(|(n, x)| (x, &roots[k * n % size]));
        terms.fold((wide("0"), wide("0")), |(re, im), (x, root)| (re + x * &root.0, im + x * &root.1))
    };
    (0..size).map(bin).collect()
}

/// Checks text such as `(1.25 - 3.00i) × 10⁻⁵`: each part must be the true one, rounded to its last place.
#[track_caller]
fn assert_shows(text: &str, truth: &Wide, case: &str) {
    let (mantissa, power) = text.split_once(" × 10").unwrap_or((text, "⁰"));
    let power: String = power
        .chars()
        .map(|c| "0123456789-".chars().nth("⁰¹²³⁴⁵⁶⁷⁸⁹⁻".chars().position(|d| d == c).unwrap()).unwrap())
        .collect();
    let mantissa = mantissa.trim_matches(['(', ')']).replace(" + ", " ").replace(" - ", " -");
    let decimals = mantissa.rsplit_once('.').map_or(0, |(_, decimals)| decimals.trim_end_matches('i').len());
    // A half may go either way, if the true value is within a twentieth of a place of it.
    let allowed = wide(&format!("0.55e{}", power.parse::<isize>().unwrap() - decimals as isize));
    for (is_imaginary, truth) in [(false, &truth.0), (true, &truth.1)] {
        let part = mantissa.split(' ').find(|part| part.ends_with('i') == is_imaginary).unwrap_or("0");
        let off = wide(&format!("{}e{power}", part.trim_end_matches('i'))) - truth;
        assert!(-&allowed <= off && off <= allowed, "{text} stands for {}: {case}", truth.to_f64().value());
    }
}

/// Checks the table of bins, the claim about those left out, and every equation.
#[track_caller]
fn check(text: &str, signal: &[DBig], exact: bool, precision: u8) -> String {
    let detail = if signal.len() > 64 { Detail::Summary } else { Detail::Full };
    let style = with(|style: &mut Style| (style.precision, style.detail) = (precision, detail));
    let page = page_of(text, &with(|options: &mut Transform| options.exact = exact), &style);
    let (spectrum, case) = (dft(signal), format!("{text}, to {precision} decimals"));
    let size = |(re, im): &Wide| ((re * re + im * im).sqrt(), wide("0"));

    let rows = page.lines().skip_while(|line| !line.starts_with("| Bin")).skip(2).take_while(|line| !line.is_empty());
    let mut left_out = vec![true; signal.len()];
    for cells in rows.map(|row| row.split('|').map(str::trim).collect::<Vec<_>>()) {
        let bin: usize = cells[1].parse().unwrap();
        assert_shows(cells[2], &spectrum[bin], &case);
        assert_shows(cells[3], &size(&spectrum[bin]), &case);
        left_out[bin] = false;
    }
    assert!(left_out.contains(&false), "{case}");
    if page.contains("All the others are zero") {
        let zero = format!("{:.*}", precision.into(), 0.0);
        spectrum.iter().zip(left_out).filter(|(_, is_left)| *is_left).for_each(|(z, _)| assert_shows(&zero, z, &case));
    }
    if !exact && precision > 0 {
        Audit::page(&page).unwrap_or_else(|error| panic!("{case}\n{error}"));
    }
    page
}

fn check_list(list: &str, precision: u8) -> String {
    check(list, &list.split(' ').map(wide).collect::<Vec<_>>(), false, precision)
}

#[test]
#[should_panic = "stands for"]
fn the_check_catches_zeros_in_place_of_digits() {
    assert_shows("123456789.123457000000", &(wide("123456789.123456789"), wide("0")), "");
}

#[test]
fn an_exact_value_has_the_right_decimals_however_much_cancels() {
    let ratio = wide("2") - wide("3").sqrt();
    let powers: Vec<_> = std::iter::successors(Some(wide("1")), |power| Some(power * &ratio)).take(32).collect();
    assert_has(&check("(2-sqrt(3))^n, N=32", &powers, true, 2), &["| 0 | 1.37 |"]);
    check("(2-sqrt(3))^n, N=32", &powers, true, 12);
    let tiny = pairs(&run("trace '(2-sqrt(3))^400, 0' --exact").json()["output"])[0];
    assert_eq!(tiny.re, ratio.powi(400.into()).to_f64().value());
}

#[test]
fn the_digits_of_bluesteins_method_are_right() {
    let mut random = Random::new(23);
    for (offset, precision) in [(0, 12), (1_000_000, 9), (1_000_000_000_000i64, 4)] {
        let samples: Vec<_> =
            (0..131).map(|_| format!("{}.{:03}", offset + random.below(9) as i64, random.below(1000))).collect();
        assert_has(&check_list(&samples.join(" "), precision), &["only the digits that are known"]);
    }
}

#[test]
fn a_small_tone_on_a_large_offset_is_listed() {
    let page = run("page '1e10+cos(2*pi*50*n/256), N=256'").ok();
    assert_has(&page, &["| 50 | 128.0", "| 206 | 128.0", "bins 50 and 206"]);
}

#[test]
fn a_tone_that_floating_point_loses_is_not_called_zero() {
    let page = run("page '1e20+cos(2*pi*50*n/256), N=256'").ok();
    assert_lacks(&page, &["All the others are zero", "| 0.00 |"]);
    assert_has(&page, &["only the digits that are known"]);
}

#[test]
fn a_value_shows_the_digits_that_are_known_and_the_page_says_so() {
    assert_has(&check_list("123456789.123456789 0", 12), &["| 123456789.123457 |", "only the digits that are known"]);
    assert_has(&check_list("100000000.000000001 0", 12), &["| 100000000.000000 |"]);
    assert_lacks(&check_list("1 2 3 4 5 6 7 8", 10), &["only the digits"]);
}

#[test]
fn a_short_signal_keeps_its_small_values_beside_huge_ones() {
    assert_has(&check_list("1e20 -1e20 1 1", 2), &["| 0 | 2.00 |"]);
    assert_has(&check_list("1e300 1e300 1e300 1e300", 2), &["| 1 | 0.00 |"]);
}

#[test]
fn a_large_answer_is_right_only_to_the_digits_that_it_shows() {
    for (answer, status) in [
        ("2000000001, 1999999999", 0),
        ("2.00e9, 2.00e9", 0),
        ("2004000000, 1996000000", 1),
        ("2000000003, 1999999999", 1),
    ] {
        run(&format!("grade '2000000000 1' --answer '{answer}'")).exits(status);
    }
    run("grade '1e15 1' --answer '1000000000000501, 999999999999999'").exits(1);
}

proptest! {
    #![proptest_config(seeded(96))]

    #[test]
    fn digits_and_equations_hold_for_any_mixture_of_sizes(seed: u64, precision in 0..=12u8, exact: bool) {
        let mut random = Random::new(seed);
        let size = random.pick(&[2, 3, 4, 6, 8, 12, 16, 72, 80]);
        let powers = [(); 2].map(|()| random.pick(&[-280, -40, -9, -3, 0, 0, 0, 4, 8, 9, 15, 20, 280]));
        // A few values that recur with either sign, so that much cancels.
        let values = [0, 0, 1, 1].map(|at| {
            let decimals: String = (0..random.pick(&[1, 3, 18])).map(|_| random.below(10).to_string()).collect();
            format!("{}.{decimals}e{}", 1 + random.below(9), powers[at])
        });
        let samples: Vec<_> = (0..size).map(|_| random.pick(&["", "-"]).to_owned() + &random.pick(&values)).collect();
        let signal: Vec<_> = samples.iter().map(|sample| wide(sample)).collect();
        check(&samples.join(", "), &signal, exact && size <= 16, precision);
    }
}
