//! Signals as people type and paste them.

use std::f64::consts::{FRAC_1_SQRT_2, SQRT_2};

use fftwalk::{Signal, Transform};
use proptest::prelude::*;

use crate::support::*;

#[track_caller]
fn samples(text: &str) -> Vec<C> {
    let trace = text.parse().and_then(|signal| fftwalk::trace(&signal, &Transform::default()));
    values(trace.unwrap_or_else(|error| panic!("{text}\n{error}")).input())
}

#[track_caller]
fn assert_all_mean(expected: &[C], texts: &[&str]) {
    texts.iter().for_each(|text| assert_close(&samples(text), expected, 1e-12, text));
}

#[test]
fn any_separators_brackets_and_labels_give_the_same_list() {
    assert_all_mean(
        &reals(&[1.0, -2.0, 3.0, 4.5]),
        &[
            "1 -2 3 4.5",
            "1,-2,3,4.5",
            "1; -2; 3; 4.5;",
            "1; -2; 3; 4,5",
            "1\n-2\n3\n4.5\n",
            "1\t-2\t3\t4.5",
            "(1, −2, 3, 9/2)",
            "1,\u{a0}–2,\u{a0}+3,\u{a0}45e-1",
            "x(n) = {1, -2, 3, 4.5}",
            "x[n]=[1 -2 3 4.5]; % a comment",
            "x: 1\n-2\n3\n4.5",
            "x = 4×1\n 1\n -2\n 3\n 4.5",
            "x(0)=1, x(1)=-2, x(2)=3, x(3)=4.5",
            "array([ 1. , -2. ,  3. ,  4.5])",
            ">>> x\narray([ 1. , -2. ,  3. ,  4.5], dtype=float32)",
            "[np.float64(1.0), np.float64(-2.0), np.float64(3.0), np.float64(4.5)]",
            "tensor([ 1.0000, -2.0000,  3.0000,  4.5000])",
            "c(1, -2, 3, 4.5)",
            "[1]  1.0 -2.0\n[3]  3.0  4.5",
            "4-element Vector{Float64}:\n  1.0\n -2.0\n  3.0\n  4.5",
            "ans =\n\n   1.0e+02 *\n\n    0.0100   -0.0200    0.0300    0.0450\n",
            "x =\n\n Columns 1 through 3:\n\n   1.0000  -2.0000   3.0000\n\n Column 4:\n\n   4.5000\n",
            "\\{1, -2, 3, \\frac{9}{2}\\}",
            "\\begin{bmatrix} 1 & -2 & 3 & 4.5 \\end{bmatrix}",
        ],
    );
}

#[test]
fn complex_values_are_read_as_each_program_prints_them() {
    assert_all_mean(
        &[C::new(6.0, 0.0), C::new(-1.0, 2.5), C::new(0.0, -1.0), C::new(3.0, -4.0)],
        &[
            "6, -1+2.5i, -i, 3-4i",
            "X(k) = {6, -1+j2.5, -j, 3 - j4}",
            "X(0)=6, X(1)=-1+j2.5, X(2)=-j, X(3)=3-j4",
            "[ 6.+0.j  -1.+2.5j  0.-1.j   3.-4.j ]",
            "[ 6.00000000e+00+0.00000000e+00j -1.00000000e+00+2.50000000e+00j\n  0.00000000e+00-1.00000000e+00j  3.00000000e+00-4.00000000e+00j]",
            "[ 6. +0.j  -1. +2.5j  0. -1.j   3. -4.j ]",
            "array([ 6.+0.j , -1.+2.5j, -0.-1.j ,  3.-4.j ], dtype=complex64)",
            " (6.0e+00+0.0e+00j)\n (-1.0e+00+2.5e+00j)\n (0.0e+00-1.0e+00j)\n (3.0e+00-4.0e+00j)\n",
            "  Columns 1 through 3\n\n   6.0000 + 0.0000i  -1.0000 + 2.5000i   0.0000 - 1.0000i\n\n  Column 4\n\n   3.0000 - 4.0000i",
            "[1]  6+0.0i -1+2.5i  0-1.0i  3-4.0i",
            "ComplexF64[6.0 + 0.0im, -1.0 + 2.5im, 0.0 - 1.0im, 3.0 - 4.0im]",
            "[6, -1 + 5*I/2, -I, 3 - 4*I]",
            "{6., -1. + 2.5 I, 0. - 1. I, 3. - 4. I}",
            "\\left[ 6, \\  -1 + \\frac{5 i}{2}, \\  - i, \\  3 - 4 i\\right]",
            "\\begin{pmatrix} 6 \\\\ -1+2.5i \\\\ -i \\\\ 3-4i \\end{pmatrix}",
            "[[6,0],[-1,2.5],[0,-1],[3,-4]]",
            "# re,im\n6,0\n-1,2.5\n0,-1\n3,-4\n",
        ],
    );
}

#[test]
fn even_lines_in_one_bracket_are_a_wrapped_list_only_if_they_are_full() {
    let printed =
        "[ 10.         +0.j         -0.06217783-16.23205j\n -12.5        -4.3301272j   9.        -17.j       ]";
    assert_all_mean(
        &[10.0.into(), C::new(-0.06217783, -16.23205), C::new(-12.5, -4.3301272), C::new(9.0, -17.0)],
        &[printed],
    );
    run("trace '[1 2 3\n 4 5 6]'").refuses(&["matrix"]);
}

#[test]
fn a_value_may_be_an_expression() {
    assert_all_mean(
        &[SQRT_2.into(), C::new(FRAC_1_SQRT_2, -FRAC_1_SQRT_2)],
        &[
            "√2, √2/2 - j√2/2",
            "[sqrt(2), exp(-I*pi/4)]",
            "{Sqrt[2], (1 - I)/Sqrt[2]}",
            "\\sqrt{2}, \\frac{\\sqrt{2}}{2} - \\frac{\\sqrt{2}}{2} i",
        ],
    );
}

#[test]
fn polar_values_and_pairs_are_complex() {
    assert_all_mean(
        &[C::new(0.0, 2.0), C::new(-1.0, 0.0), C::new(3.0, 0.0), C::new(0.0, -1.0)],
        &[
            "2∠90°, 1∠180°, 3∠0, 1∠-90°",
            "2∠90° 1∠180° 3∠0° 1∠−90°",
            "2 ∠ 90deg; 1 ∠ π; 3; 1 ∠ -π/2",
            "2\\angle 90^\\circ, 1\\angle 180^{\\circ}, 3, -1\\angle\\frac\\pi2",
            "(0,2) (-1,0) (3,0) (0,-1)",
            "(0,2)\n(-1,0)\n(3,0)\n(0,-1)\n",
            "(0,2), (-1,0), (3,0), (0,-1)",
            "[(0.0, 2.0), (-1.0, 0.0), (3.0, 0.0), (0.0, -1.0)]",
        ],
    );
    assert_all_mean(&reals(&[1.0, 2.0]), &["(1,2)"]);
    assert_eq!(run("trace '2∠45°' --exact").json()["exact_input"][0], "√2 + √2·i");
}

#[test]
fn a_factor_or_a_continued_line_applies_to_the_whole_list() {
    assert_all_mean(
        &reals(&[0.5, -1.0, 1.5, 2.0]),
        &[
            "0.5*[1 -2 3 4]",
            "x = 0.5 .* [1, -2, 3, 4];",
            "0.5.*[1; -2; 3; 4]",
            "[1 -2 3 4]/2",
            "[1 -2 3 4] ./ sqrt(4)",
            "-[-1 2 -3 -4]*(1/2)",
            "np.array([1, -2, 3, 4]) / 2",
            "x(n) = (1/2){1, -2, 3, 4}",
            "\\frac12 \\begin{bmatrix} 1 & -2 & 3 & 4 \\end{bmatrix}",
            "\\frac12, -\\frac 2 2, \\frac3{2}, \\frac{4}2",
            "[0.5 -1 ...\n 1.5 2]",
            "x = [0.5, ... % first\n -1, 1.5, ...\r\n 2];",
        ],
    );
}

#[test]
fn bounds_on_the_index_give_the_length() {
    assert_all_mean(
        &reals(&[1.0, 2.0, 3.0, 4.0]),
        &[
            "x(n) = n + 1, 0 ≤ n ≤ 3",
            "n + 1 for 0 <= n < 4",
            "x[n] = n + 1, \\quad 0 \\leq n \\leq 3",
            "x(n) = n + 1 (0≤n≤3).",
            "n + 1, 0 ≤ n ≤ N-1, N = 4",
            "n + 1, n = 0, 1, ..., 3",
            "n + 1 for n = 0:3",
            "0 ≤ n ≤ 3: n + 1",
            "{1, 2, 3, 4}, 0 ≤ n ≤ 3",
        ],
    );
    assert_all_mean(&reals(&[1.0, 1.0, 0.0, 0.0]), &["x(n) = 1 for 0 ≤ n ≤ 1 and 0 otherwise, N = 4"]);
    assert_eq!(pairs(&run("trace 'n/N, 0 ≤ n ≤ 1' --size 4").json()["input"]), reals(&[0.0, 0.25, 0.0, 0.0]));
}

#[test]
fn a_division_by_zero_is_an_error_however_it_is_wrapped() {
    for value in ["(0/0)^-1", "(1/0)^-1", "(0/0)^0", "1/(1/0)", "0^-1", "1/0^-1", "e^(-1/0)", "1/ln(0)", "1/tan(pi/2)"]
    {
        run(&format!("trace '1, {value}'")).refuses(&["not a finite number"]);
    }
    assert_all_mean(&reals(&[0.0]), &["2^-2000"]);
}

#[test]
fn decimal_commas_that_could_mark_thousands_draw_a_warning() {
    let doubtful = run("trace '1,200; 1,350'");
    assert_eq!(pairs(&doubtful.json()["input"]), reals(&[1.2, 1.35]));
    assert_has(&doubtful.stderr, &["warning", "thousands"]);
    for sure in ["'1,200; 1,35'", "'0,200; 1,350'", "'1,200; 1,350' --decimal-comma"] {
        assert_eq!(run(&format!("trace {sure}")).stderr, "");
    }
}

#[test]
fn formulas_in_n_give_their_samples() {
    for (formula, expected) in [
        ("x(n) = 2n + 1", [1.0, 3.0, 5.0, 7.0]),
        ("2^n", [1.0, 2.0, 4.0, 8.0]),
        ("(-1)^n", [1.0, -1.0, 1.0, -1.0]),
        ("-n^2", [0.0, -1.0, -4.0, -9.0]),
        ("cos(2*pi*n/4)", [1.0, 0.0, -1.0, 0.0]),
        ("sin(2πn/N)", [0.0, 1.0, 0.0, -1.0]),
        ("u(n) - u(n-3)", [1.0, 1.0, 1.0, 0.0]),
        ("delta(n) + 2δ[n-2]", [1.0, 0.0, 2.0, 0.0]),
    ] {
        assert_all_mean(&reals(&expected), &[&format!("{formula}, N = 4")]);
        assert_close(
            &pairs(&run(&format!("trace '{formula}' --size 4")).json()["input"]),
            &reals(&expected),
            1e-12,
            formula,
        );
    }
    assert_has(&run("page 'x(n) = 2^n' --size 4").ok(), &["$$ x_n = 2^{n} $$", "[ 1.00, 2.00, 4.00, 8.00 "]);
}

#[test]
fn what_could_be_misread_is_refused_with_a_caret() {
    for (text, parts) in [
        ("1 -j -1 j", ["1, -j, -1, j", "1-j, -1, j"].as_slice()),
        ("1,5 2,5", &["--decimal-comma", "1.5", "1 and 5"]),
        ("array([ 0,  1, ..., 98, 99])", &["missing"]),
        ("[1 2; 3 4]", &["matrix"]),
        ("1 + j 2", &["`1 + j` and `2`"]),
        ("x = 2×1\n10^3 ×\n 1\n 2", &["common factor"]),
        ("x = 3×1\n 1\n 2", &["promises 3 samples"]),
        ("x\n(1.50)\n2.00", &["negative"]),
        ("x\n($1.50)\n$2.00", &["($1.50)"]),
        ("2\\frac{1}{2}, 1", &["mixed number"]),
        ("2\\frac12, 1", &["mixed number"]),
        ("2∠90", &["degrees or in radians"]),
        ("10∠30°/2∠10°", &["brackets"]),
        ("((1,2),(3,4))", &["matrix"]),
        ("[1, 0]*4", &["Python"]),
        ("1 + 2*[1 2]", &[]),
        ("[1 2]*[3 4]", &[]),
        ("[0 1 2 ...\n 97 98 99]", &["missing"]),
        ("{1, 2, ...\n 8}", &["missing"]),
        ("n, 1 ≤ n ≤ 8", &["start at 1"]),
        ("{1, 2, 3}, 0 ≤ n ≤ 7", &["promises 8 samples"]),
        ("1 for 0 ≤ n ≤ 3, 2 for 4 ≤ n ≤ 7", &["twice"]),
        ("1, two, 3", &["`two`", "signal:1:4"]),
        ("1, NaN", &["NaN"]),
        ("1, inf", &["inf"]),
        ("1, 1e999", &["1e999"]),
        ("1, 1/0", &["1/0"]),
        ("1,, 3", &["signal:1:"]),
        ("[1, 2, 3", &["signal:1:1"]),
        ("p(x) = 8x^3 + 3", &["`x`"]),
    ] {
        let refused = run(&format!("trace '{text}'"));
        refused.refuses(parts);
        assert_has(&refused.stderr, &["^"]);
    }
    run("trace 'x(n) = 2^n'").refuses(&["--size"]);
}

#[test]
fn a_missing_comma_draws_a_warning() {
    let doubtful = run("trace '20, 0-5.828+j2.414'");
    assert_close(&pairs(&doubtful.json()["input"]), &[20.0.into(), C::new(-5.828, 2.414)], 0.0, "two values");
    assert_has(&doubtful.stderr, &["warning", "comma"]);
    assert_eq!(run("trace '20, 0, -5.828+j2.414'").stderr, "");
}

#[test]
fn samples_that_start_with_a_minus_work_on_either_side_of_the_flags() {
    for line in ["trace -1, -j2 --pad", "trace --pad -1, -j2", "trace '-1, -j2' --size 2", "trace --size 2 '-1, -2i'"] {
        assert_eq!(pairs(&run(line).json()["input"]), [C::new(-1.0, 0.0), C::new(0.0, -2.0)], "{line}");
    }
    assert_eq!(pairs(&run("trace -i, -j").json()["input"]), [-C::I, -C::I]);
    assert_eq!(pairs(&run("trace '1,5 2,5' --decimal-comma").json()["input"]), reals(&[1.5, 2.5]));
}

/// How to open a list, write one value, separate two, and close the list.
type Spelling = (&'static str, fn(C) -> String, &'static str, &'static str);

fn sign(x: f64) -> char {
    if x < 0.0 { '-' } else { '+' }
}

const SPELLINGS: [Spelling; 9] = [
    ("", |z| format!("{}{:+}i", z.re, z.im), ", ", ""),
    ("x(n) = {", |z| format!("{} {} j{}", z.re, sign(z.im), z.im.abs()), "; ", "}"),
    ("[", |z| format!("{:?} {:+?}j", z.re, z.im), " ", "]"),
    ("array([", |z| format!("{:e}{:+e}j", z.re, z.im), ",\n       ", "])"),
    ("ans =\n\n", |z| format!("  {:?} {} {:?}i", z.re, sign(z.im), z.im.abs()), "\n", "\n"),
    ("ComplexF64[", |z| format!("{:?} {} {:?}im", z.re, sign(z.im), z.im.abs()), ", ", "]"),
    ("{", |z| format!("{} {} {} I", z.re, sign(z.im), z.im.abs()), ", ", "}"),
    ("\\begin{pmatrix}", |z| format!("{}{:+}i", z.re, z.im).replace('-', "−"), " \\\\ ", "\\end{pmatrix}"),
    ("re;im\n", |z| format!("{:?};{:?}", z.re, z.im).replace('.', ","), "\r\n", ""),
];

fn any_signal() -> impl Strategy<Value = Vec<C>> {
    let part = || prop_oneof![(-9..10).prop_map(f64::from), -1e3..1e3, -1e-7..1e-7, -1e18..1e18];
    prop::collection::vec((part(), part()).prop_map(|(re, im)| C::new(re, im)), 1..=12)
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn printing_and_then_parsing_gives_the_signal_back(signal in any_signal()) {
        for (open, value, separator, close) in SPELLINGS {
            let text = format!("{open}{}{close}", signal.iter().copied().map(value).collect::<Vec<_>>().join(separator));
            prop_assert_eq!(&samples(&text), &signal, "{}", text);
        }
    }
}

const FRAGMENTS: &[&str] = &[
    "1",
    "0",
    "2.5",
    "1e308",
    "1e-320",
    "99999999999999999999",
    ".",
    ",",
    ";",
    " ",
    "  ",
    "\n",
    "\r",
    "\t",
    "-",
    "+",
    "*",
    "/",
    "^",
    "(",
    ")",
    "[",
    "]",
    "{",
    "}",
    "=",
    "i",
    "j",
    "n",
    "N",
    "x",
    "e",
    "π",
    "√",
    "²",
    "⁻",
    "−",
    "…",
    "\"",
    "'",
    "#",
    "%",
    "&",
    ":",
    "\\",
    "\\frac",
    "\\\\",
    "\\begin{pmatrix}",
    "sqrt",
    "cos",
    "u",
    "array",
    "dtype=",
    "Columns 1 through 2",
    "[1]",
    "re",
    "im",
    "x(0)=",
    "N = 4",
    "∠",
    "°",
    "...\n",
    " 0 ≤ n ≤ 3",
    "é",
    "𝑖",
    "\u{feff}",
    "\0",
];

proptest! {
    #![proptest_config(seeded(20_000))]

    #[test]
    fn any_text_gives_finite_samples_or_an_error_that_prints(
        text in prop_oneof![
            9 => prop::collection::vec(prop::sample::select(FRAGMENTS), 0..14).prop_map(|parts| parts.concat()),
            1 => any::<String>(),
        ],
        exact in prop::bool::weighted(0.1),
    ) {
        let options = with(|t: &mut Transform| t.exact = exact);
        match text.parse::<Signal>().and_then(|signal| fftwalk::trace(&signal, &options)) {
            Ok(trace) => prop_assert!(values(trace.output()).iter().all(|z| z.is_finite())),
            Err(error) => prop_assert!(error.to_string().contains("help: "), "{error}"),
        }
    }
}
