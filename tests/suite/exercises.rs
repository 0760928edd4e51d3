//! Worksheets and their solutions.

use std::collections::HashSet;

use fftwalk::{ExerciseKind, Exercises, Trace, Transform};

use crate::support::*;

fn written(flags: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.run(&format!("exercises -o . {flags}")).ok();
    sandbox
}

/// Each array that a page shows after `lead`.
fn arrays(page: &str, lead: &str) -> Vec<Vec<C>> {
    let value = |tex: &str| tex.replace([' ', '(', ')'], "").parse().unwrap();
    let entries = |rest: &str| html::between(rest, "\\big[", "\\big]").next().unwrap().split(',').map(value).collect();
    with_plain_arrays(page).split(lead).skip(1).map(entries).collect()
}

fn tasks(flags: &str) -> Vec<Vec<C>> {
    arrays(&written(flags).read("worksheet.md"), "## Exercise")
}

/// Courses depend on these. A change here is a broken promise, and no snapshot to accept.
#[test]
fn a_seed_gives_the_same_exercises_in_every_release() {
    let expected = [[4.0, -3.0, -5.0, -5.0, -2.0, -5.0, 4.0, -4.0], [2.0, 1.0, 3.0, 4.0, 5.0, 4.0, -4.0, 0.0]];
    assert_eq!(tasks("--seed 1 --count 2"), expected.map(|signal| reals(&signal)));
    assert_eq!(tasks("--seed 18446744073709551615 --count 1 --size 6"), [reals(&[2.0, -1.0, 1.0, 3.0, 0.0, 3.0])]);
    assert_eq!(
        typed(&tasks("--seed 7 --count 1 --size 8 --inverse")[0]),
        "9+0i, 9-6i, -3-12i, 9+6i, -7+0i, 9-6i, -3+12i, 9+6i"
    );
}

#[test]
fn a_larger_count_only_adds_distinct_exercises() {
    let many = tasks("--seed 3 --count 60 --size 4");
    assert_eq!(tasks("--seed 3 --count 5 --size 4"), many[..5]);
    assert_ne!(tasks("--seed 4 --count 5 --size 4"), many[..5]);
    assert_eq!(many.iter().map(|task| typed(task)).collect::<HashSet<_>>().len(), 60);
    for task in many {
        assert!(task.iter().all(|z| z.im == 0.0 && z.re.fract() == 0.0 && z.re.abs() <= 9.0));
        assert!(task.iter().any(|z| z.re.abs() != task[0].re.abs()));
    }
}

#[test]
fn the_solutions_solve_the_tasks_and_an_inverse_comes_out_in_integers() {
    for size in [2, 4, 5, 6, 8, 12, 16] {
        for (flags, inverse) in [("", false), ("--inverse --algorithm dif", true)] {
            let sandbox = written(&format!("--seed 5 --count 3 --size {size} {flags}"));
            let (tasks, answers) = (
                arrays(&sandbox.read("worksheet.md"), "## Exercise"),
                arrays(&sandbox.read("solutions.md"), "**Answer**"),
            );
            assert_eq!([tasks.len(), answers.len()], [3, 3]);
            for (task, answer) in tasks.iter().zip(&answers) {
                let (signal, spectrum, tolerance) =
                    if inverse { (answer, task, 1e-9) } else { (task, answer, 0.00501) };
                assert_close(&naive_dft(signal, -1.0), spectrum, tolerance, flags);
                assert!(signal.iter().all(|z| z.re.fract() == 0.0 && z.im == 0.0));
            }
        }
    }
}

#[test]
fn a_worksheet_has_empty_graphs_and_gives_nothing_away() {
    let sandbox = written("--seed 1 --count 3 --format html");
    assert_eq!(sandbox.names(""), ["solutions.html", "worksheet.html"]);
    let worksheet = sandbox.read("worksheet.html");
    assert_eq!(worksheet.matches("<path class=\"blank\"").count(), 3 * 8 * 4);
    assert_lacks(&worksheet, &["<text class=\"value\"", "data-work=", "data-value="]);
    html::assert_unique_ids(&sandbox.read("solutions.html"), "the solutions");
    run("exercises --seed 1 --count 0 -o out").refuses(&["--count"]);
    run("exercises --seed 1 --count 1 --size 1 -o out").refuses(&["--size"]);
}

fn of_kind(kind: ExerciseKind, count: usize, change: impl FnOnce(&mut Transform)) -> Vec<Trace> {
    Exercises::of_kind(kind, 11, count, &with(change)).unwrap().traces().to_vec()
}

#[test]
fn a_convolution_is_set_with_small_factors_and_solved_by_every_method() {
    for (kind, taps, length) in [("convolution", 3, 6), ("circular", 4, 4)] {
        let methods = ["direct", "matrix", "dit", "dif", "radix-4", "split-radix", "bluestein", "circles"];
        for method in &methods[..if kind == "circular" { 8 } else { 7 }] {
            let sandbox = written(&format!("--seed 2 --count 2 --kind {kind} --algorithm {method}"));
            let (sheet, answers) = (sandbox.read("worksheet.md"), arrays(&sandbox.read("solutions.md"), "**Answer**"));
            assert_eq!(answers.len(), 2);
            for ((x, h), answer) in arrays(&sheet, "$$ x_n").iter().zip(arrays(&sheet, "$$ h_n")).zip(answers) {
                assert!(x[..4].iter().chain(&h[..taps]).all(|z| (1.0..=5.0).contains(&z.re.abs())), "{x:?} {h:?}");
                assert_close(&answer, &convolved(&x[..4], &h[..taps], length, 1.0), 1e-9, method);
            }
        }
    }
}

#[test]
fn a_spectrum_to_complete_is_that_of_a_real_signal_and_lacks_one_of_each_pair() {
    for size in [3, 4, 7, 8, 16] {
        for trace in of_kind(ExerciseKind::Complete, 5, |it| it.size = Some(size)) {
            assert!(naive_dft(&values(trace.output()), 1.0).iter().all(|z| z.im.abs() < 1e-9));
        }
        let sheet = written(&format!("--seed 2 --count 5 --kind complete --size {size}")).read("worksheet.md");
        assert_eq!(sheet.matches('?').count(), 5 * ((size - 1) / 2));
    }
    for trace in of_kind(ExerciseKind::Complete, 5, |it| it.inverse = true) {
        assert!(values(trace.output()).iter().all(|z| (z - z.re.round()).norm() < 1e-9));
    }
    let idle = run("exercises --seed 1 --count 1 --kind complete --algorithm dif -o out");
    assert_has(&(idle.ok() + &idle.stderr), &["--algorithm dif is not used", "add --inverse"]);
}

#[test]
fn the_six_properties_come_in_turn_and_have_whole_answers() {
    let changes: [fn(&[C], usize) -> C; 6] = [
        |x, n| x[(n + 3) % 4],
        |x, n| x[n] * [C::ONE, C::I, -C::ONE, -C::I][n],
        |x, n| x[(5 - n) % 4],
        |x, n| 2.0 * x[n] - x[(n + 1) % 4],
        |x, n| x[n] * [2.0, 0.0, -2.0, 0.0][n],
        |x, n| if n % 2 == 0 { x[n / 2] } else { C::ZERO },
    ];
    for inverse in [false, true] {
        for (at, trace) in of_kind(ExerciseKind::Property, 7, |it| it.inverse = inverse).iter().enumerate() {
            let given = values(trace.input());
            let signal = if inverse { naive_dft(&given, 1.0).iter().map(|z| z / 4.0).collect() } else { given };
            let changed: Vec<_> = (0..if at == 5 { 8 } else { 4 }).map(|n| changes[at % 6](&signal, n)).collect();
            let whole: Vec<_> = trace.output().iter().map(|z| C::new(z.re().round(), z.im().round())).collect();
            assert_close(&whole, &naive_dft(&changed, -1.0), 1e-9, &format!("exercise {at}"));
        }
    }
}

/// As for transforms, a change here is a broken promise.
#[test]
fn a_seed_keeps_its_exercises_of_the_other_kinds() {
    assert_eq!(tasks("--seed 3 --count 1 --kind convolution"), [reals(&[5.0, -4.0, -3.0, 1.0])]);
    assert_has(&written("--seed 3 --count 1 --kind circular").read("worksheet.md"), &["[ 1, -5, 3, -3 "]);
    assert_has(&written("--seed 3 --count 2 --kind complete").read("worksheet.md"), &["-3, {?}, (2 + 4i), (-1 - 3i)"]);
    assert_eq!(tasks("--seed 3 --count 1 --kind property"), [reals(&[-2.0, -6.0, -8.0, 7.0])]);
}

#[test]
fn an_exercise_on_inserted_zeros_says_so() {
    let sheet = written("--seed 1 --count 6 --kind property").read("worksheet.md");
    assert_eq!(sheet.matches("is zero where its index is not whole, and the new sequence has 8 values").count(), 1);
}

#[test]
fn a_kind_refuses_a_method_that_is_not_for_it() {
    let refused = |flags: &str| run(&format!("exercises --seed 1 --count 1 -o out {flags}"));
    refused("--kind convolution --algorithm circles").refuses(&["--kind circular"]);
    refused("--kind circular --inverse").refuses(&["--kind circular stands for --convolve", "drop --inverse"]);
    refused("--kind complete --size 2").refuses(&["choose 3 to 64"]);
}
