//! Marking: mistakes planted with a separate, simple FFT, and honest answers rounded by hand.

use std::f64::consts::TAU;

use serde_json::json;

use crate::support::*;

/// A student's radix-2 FFT, with the ways in which it can go wrong.
#[derive(Clone, Default)]
struct Student {
    dif: bool,
    /// The decimals of the twiddle factors, and of all else that is written down.
    decimals: (i32, i32),
    conjugates: bool,
    skips_reordering: bool,
    /// An amount that is added by mistake, after a stage and at an index.
    slip: Option<(usize, usize, C)>,
    /// The stage and the lower index of a butterfly whose twiddle factor is a quarter turn off.
    wrong_twiddle: Option<(usize, usize)>,
}

fn rounded(z: C, decimals: i32) -> C {
    let unit = libm::pow(10.0, decimals.into());
    C::new((z.re * unit).round() / unit, (z.im * unit).round() / unit)
}

fn bit_reversed(values: &[C]) -> Vec<C> {
    (0..values.len()).map(|index| values[index.reverse_bits() >> (usize::BITS - values.len().ilog2())]).collect()
}

impl Student {
    fn honest(random: &mut Random) -> Self {
        Self { dif: random.below(2) == 0, decimals: (random.pick(&[2, 3]), random.pick(&[1, 2, 3])), ..Self::default() }
    }

    /// The array after each stage, and the answer.
    fn work(&self, signal: &[C]) -> (Vec<Vec<C>>, Vec<C>) {
        let reordered = |values: &[C], is_due: bool| {
            if is_due && !self.skips_reordering { bit_reversed(values) } else { values.to_vec() }
        };
        let mut array = reordered(signal, !self.dif);
        let mut stages = Vec::new();
        for stage in 1..=signal.len().ilog2() as usize {
            let gap = if self.dif { signal.len() >> stage } else { 1 << (stage - 1) };
            for top in (0..signal.len()).filter(|index| index & gap == 0) {
                let turns = (top % gap) as f64 / (2 * gap) as f64
                    + if self.wrong_twiddle == Some((stage, top + gap)) { 0.25 } else { 0.0 };
                let twiddle = rounded(C::cis(if self.conjugates { TAU } else { -TAU } * turns), self.decimals.0);
                let (a, b) = (array[top], array[top + gap]);
                let product = rounded(twiddle * if self.dif { a - b } else { b }, self.decimals.1);
                (array[top], array[top + gap]) = if self.dif { (a + b, product) } else { (a + product, a - product) };
            }
            if let Some((_, index, amount)) = self.slip.filter(|slip| slip.0 == stage) {
                array[index] += amount;
            }
            array.iter_mut().for_each(|z| *z = rounded(*z, self.decimals.1));
            stages.push(array.clone());
        }
        (stages, reordered(&array, self.dif))
    }

    fn hand_in(&self, signal: &[C], answer: &[C], flags: &str) -> Run {
        let algorithm = if self.dif { "dif" } else { "dit" };
        run(&format!("grade '{}' --algorithm {algorithm} --answer '{}' {flags}", typed(signal), typed(answer)))
    }
}

fn stage_flags(stages: &[Vec<C>]) -> String {
    stages.iter().map(|stage| format!(" --stage '{}'", typed(stage))).collect()
}

#[test]
fn no_right_answer_rounded_by_hand_is_marked_wrong() {
    let mut random = Random::new(8);
    for _ in 0..600 {
        let (size, student) = (random.pick(&[4, 8, 8, 16, 32]), Student::honest(&mut random));
        let signal = if random.below(3) == 0 { random.signal(size) } else { random.integers(size) };
        let (stages, answer) = student.work(&signal);
        let decimals = random.pick(&[1, 2]);
        let answer: Vec<_> = answer.into_iter().map(|z| rounded(z, decimals)).collect();
        let graded = student.hand_in(&signal, &answer, &stage_flags(&stages));
        assert_lacks(&graded.ok(), &["error", "wrong"]);
    }
}

/// The answer of a student who makes a mistake of this kind.
fn plant(kind: &str, student: &mut Student, signal: &[C], random: &mut Random) -> Vec<C> {
    let size = signal.len();
    let stage = 1 + random.below(size.ilog2() as usize);
    match kind {
        "input-not-reordered" => (student.dif, student.skips_reordering) = (false, true),
        "wrong-sign" => student.conjugates = true,
        "slip" if random.below(2) == 0 => {
            student.slip =
                Some((stage, random.below(size), random.pick(&[1.0.into(), (-2.0).into(), C::I, 10.0.into()])));
        }
        "slip" => {
            student.wrong_twiddle =
                Some((stage, random.below(size) | if student.dif { size >> stage } else { 1 << (stage - 1) }))
        }
        _ => {}
    }
    let mut answer = student.work(signal).1;
    match kind {
        "bit-reversed-output" => answer = bit_reversed(&answer),
        "wrong-scale" => {
            let factor = libm::pow(size as f64, random.pick(&[-1.0, -0.5, 0.5, 1.0]));
            answer.iter_mut().for_each(|z| *z = rounded(*z * factor, 2));
        }
        "swapped-bins" => answer.swap(random.below(size / 2), size / 2 + random.below(size / 2)),
        "wrong-length" => drop(answer.remove(random.below(size))),
        _ => {}
    }
    answer
}

#[test]
fn planted_mistakes_are_marked_wrong_and_get_their_true_cause() {
    let mut random = Random::new(9);
    for kind in [
        "bit-reversed-output",
        "input-not-reordered",
        "wrong-sign",
        "wrong-scale",
        "swapped-bins",
        "wrong-length",
        "slip",
    ] {
        let (mut planted, mut found) = (0, 0);
        while planted < 200 {
            let size = random.pick(&[8, 8, 16]);
            let (mut student, signal) = (Student::honest(&mut random), random.integers(size));
            let answer = plant(kind, &mut student, &signal, &mut random);
            // A twiddle factor that multiplies zero can be wrong with no effect.
            if answer.len() == size
                && answer.iter().zip(naive_dft(&signal, -1.0)).all(|(given, right)| (given - right).norm() < 0.95)
            {
                continue;
            }
            let graded = student.hand_in(&signal, &answer, "--json");
            graded.exits(1);
            planted += 1;
            found += usize::from(graded.json()["diagnosis"] == kind);
        }
        println!("{kind}: {found} of {planted}");
        assert!(100 * found >= 95 * planted, "{kind}: only {found} of {planted}");
    }
}

#[test]
fn stages_show_the_first_wrong_butterfly_and_which_errors_are_only_carried() {
    let signal = reals(&[1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0, 8.0]);
    let student = Student { decimals: (3, 2), slip: Some((1, 3, 8.0.into())), ..Student::default() };
    let (mut stages, mut answer) = student.work(&signal);
    (stages[2][0], answer[0]) = (35.0.into(), 35.0.into());
    let verdict = student.hand_in(&signal, &answer, &format!("--json {}", stage_flags(&stages))).json();
    assert_eq!(verdict["first_wrong_butterfly"], json!({"stage": 1, "indices": [2, 3]}));
    assert_eq!(
        verdict["stages"],
        json!([
            {"stage": 1, "new_errors": [3], "carried_errors": []},
            {"stage": 2, "new_errors": [], "carried_errors": [1, 3]},
            {"stage": 3, "new_errors": [0], "carried_errors": [1, 3, 5, 7]},
        ])
    );
    assert_eq!(verdict["diagnosis"], json!(null));
    let text = student.hand_in(&signal, &answer, &stage_flags(&stages)).exits(1);
    assert_has(&text, &["No single common mistake", "stage 1, on indices 2 and 3", "X₃ = 3.00 - 7.00 = -4.00"]);
}

#[test]
fn a_slip_is_traced_to_its_butterfly() {
    let signal = reals(&[3.0, 1.0, 4.0, 1.0, 5.0, 9.0, 2.0, 6.0]);
    let student = Student { decimals: (3, 2), wrong_twiddle: Some((2, 7)), ..Student::default() };
    let answer = student.work(&signal).1;
    assert_eq!(
        student.hand_in(&signal, &answer, "--json").json()["slip"]["butterfly"],
        json!({"stage": 2, "indices": [5, 7]})
    );
    assert_has(&student.hand_in(&signal, &answer, "").exits(1), &["W₄¹ as -1.00, where it is -1.00i"]);
}

#[test]
fn a_small_real_error_fails_unless_the_tolerance_allows_it() {
    let grade = |answer: &str, flags: &str| run(&format!("grade 1 2 3 4 --answer '{answer}' {flags}"));
    grade("X(0)=10, X(1)=-2+j2, X(2)=-2, X(3)=-2-j2", "").ok();
    assert_has(&grade("10.1, -2+2j, -2, -2-2j", "").exits(1), &["1 of the 4 bins is off"]);
    grade("10.1, -2+2j, -2, -2-2j", "--tolerance 0.2").ok();
    run("grade 1 2 3 --answer '6, -1.5+0.87j, -1.5-0.87j' --tolerance 0.001").exits(1);
    grade("10, what", "").refuses(&["--answer", "what"]);
    grade("1 2 3 4", "--stage '1 2 3'").refuses(&["--stage 1", "3 values"]);
}

#[test]
fn short_decimal_samples_get_no_allowance_for_rounding() {
    run("grade 0.25 0.25 0.25 0.25 --answer '1.2, 0, 0, 0'").exits(1);
    run("grade 0.25 0.5 0.75 1 --answer '2.6, -0.5+0.5j, -0.4, -0.5-0.5j'").exits(1);
    let pulse = |bin: &str| {
        run(&format!(
            "grade 0.5 0.5 0.5 0.5 --size 8 --answer '2, 0.5-{bin}j, 0, 0.5-0.2j, 0, 0.5+0.2j, 0, 0.5+{bin}j'"
        ))
    };
    pulse("1.2").ok();
    pulse("1.1").exits(1);
}

#[test]
fn no_slip_is_invented() {
    for (line, part) in [
        ("1 2 3 4 5 6 7 8 --answer '36, -4+10j, -4+4j, -4+2j, -4, -4-2j, -4-4j, -4-10j'", "Keep at least one decimal"),
        ("1 2 3 4 --stage '4, -2, 6, -2' --stage '10, -2+2j, -2, -2-2j' --answer '10, 2+2j, -2, 2-2j'", "copying out"),
    ] {
        let report = run(&format!("grade {line}")).exits(1);
        assert_has(&report, &[part]);
        assert_lacks(&report, &["slip"]);
    }
    let misread = run("grade 1 2 3 4 --stage '4, -2, 6, -2' --answer '10, 2+2j, -2, 2-2j'").exits(1);
    assert_has(&misread, &["It is in stage 2", "its input at index 1 as 2.00"]);
}

#[test]
fn working_in_another_layout_is_not_called_wrong() {
    const ANSWER: &str = "'10, -2+2j, -2, -2-2j'";
    run(&format!("grade 1 2 3 4 --stage '1 3 2 4' --answer {ANSWER}")).refuses(&["before any butterfly"]);
    let dif = run(&format!("grade 1 2 3 4 --algorithm dif --stage '4, 6, -2, 2j' --stage {ANSWER} --answer {ANSWER}"));
    assert_has(&dif.ok(), &["Stage 2: right."]);
}

#[test]
fn a_convolution_of_the_wrong_length_is_explained() {
    for (line, part) in [
        ("--answer '19 13 22'", "has wrapped round"),
        ("--circular --answer '4 13 22 15'", "has not wrapped round"),
        ("--answer '4 13 22 15 0 0'", "only padding"),
    ] {
        assert_has(&run(&format!("grade 1 2 3 --convolve '4 5' {line}")).exits(1), &[part]);
    }
}
