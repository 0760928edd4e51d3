//! The words that each model gives.

use std::collections::BTreeSet;
use std::f64::consts::TAU;

use super::*;

#[test]
fn each_library_is_equal_to_its_real_code() {
    for case in Case::all() {
        let trace = run(&format!("trace {}", case.job())).json();
        assert_eq!((pairs(&trace["output"]), &trace["shifts"]), (case.output, &case.shifts), "{}", case.library);
        assert_eq!(pairs(&trace["input"]), case.input);
        assert!(trace["output"][0][0].is_i64() && trace["fixed"] == case.library && trace["exact_output"].is_null());
    }
    assert_eq!(Case::all().into_iter().map(|case| case.library).collect::<BTreeSet<_>>().len(), 12);
}

#[test]
fn without_an_overflow_the_output_is_the_dft_times_the_stated_scale() {
    let mut checked = 0;
    for case in Case::all() {
        let trace = run(&format!("trace {}", case.job())).json();
        let mut input = case.input.clone();
        if case.inverse && case.library.contains("rfft") {
            // CMSIS-DSP lets the ends' imaginary parts in.
            if case.library.contains("cmsis") {
                continue;
            }
            let last = input.len() - 1;
            (input[0].im, input[last].im) = (0.0, 0.0);
            input.extend(case.input[1..last].iter().rev().map(C::conj));
        }
        let (scale, sums) =
            (trace["scale"].as_f64().unwrap(), naive_dft(&input, if case.inverse { 1.0 } else { -1.0 }));
        let ideal: Vec<_> = sums.iter().take(case.output.len()).map(|sum| sum * scale).collect();
        let is_near = ideal.iter().zip(&case.output).all(|(a, b)| (a - b).norm() < 40.0);
        assert!(is_near || trace["overflows"] != 0, "{}", case.job());
        checked += usize::from(trace["overflows"] == 0);
    }
    assert!(checked >= 40, "{checked}");
}

/// The textbook's model as the manual has it, in floats, which hold every number of so short a word.
fn by_the_book(input: &[C], fraction: i32, dif: bool, sign: f64, [scale, round, overflow]: [&str; 3]) -> (Vec<C>, u32) {
    let (size, one) = (input.len(), f64::from(1 << fraction));
    let each = |z: C, function: &dyn Fn(f64) -> f64| C::new(function(z.re), function(z.im));
    let rounded = |z: C| match round {
        "truncate" => each(z, &f64::floor),
        "nearest" => each(z, &|x| (x + 0.5).floor()),
        _ => each(z, &f64::round_ties_even),
    };
    let fit = |z: C| match overflow {
        "wrap" => each(z, &|x| (x + one).rem_euclid(2.0 * one) - one),
        _ => each(z, &|x| x.clamp(-one, one - 1.0)),
    };
    let reversed = |values: &[C]| (0..size).map(|n| values[n.reverse_bits() >> (usize::BITS - size.ilog2())]).collect();
    let (mut work, mut shifts): (Vec<C>, _) = (if dif { input.to_vec() } else { reversed(input) }, 0);
    for stage in 0..size.ilog2() {
        let gap = if dif { size >> (stage + 1) } else { 1 << stage };
        let attempt = |shift: u32| {
            let mut after = work.clone();
            for top in (0..size).filter(|top| top & gap == 0) {
                let (sin, cos) = libm::sincos(sign * TAU * (top % gap) as f64 / (2 * gap) as f64);
                let most = if (2 * (top % gap)).is_multiple_of(gap) { one } else { one - 1.0 };
                let twiddle = each(C::new(cos, sin) * one, &|x| x.round().min(most)) / one;
                let (a, b, scaled) = (work[top], work[top + gap], |z: C| rounded(z / f64::from(1 << shift)));
                (after[top], after[top + gap]) = match dif {
                    true => (scaled(a + b), rounded(scaled(a - b) * twiddle)),
                    false => (scaled(a + rounded(twiddle * b)), scaled(a - rounded(twiddle * b))),
                };
            }
            after
        };
        let least = || (0..).find(|&shift| attempt(shift).iter().all(|&z| fit(z) == z)).unwrap();
        let shift = if scale == "block" { least() } else { u32::from(scale == "stage") };
        (work, shifts) = (attempt(shift).into_iter().map(fit).collect(), shifts + shift);
    }
    (if dif { reversed(&work) } else { work }, shifts)
}

#[test]
fn the_textbook_model_follows_its_rules_in_every_setting() {
    let mut random = Random::new(30);
    for _ in 0..400 {
        let (fraction, size, algorithm) =
            (random.pick(&[2, 3, 7, 11, 15]), 2 << random.below(6), random.pick(&["dit", "dif"]));
        let choices: [&[&str]; 3] =
            [&["stage", "none", "block"], &["truncate", "nearest", "even"], &["saturate", "wrap"]];
        let (settings @ [scale, round, overflow], inverse) =
            (choices.map(|all| random.pick(all)), random.below(2) == 1);
        let flags =
            format!("q{fraction} --algorithm {algorithm} --scale {scale} --round {round} --overflow {overflow}");
        let (flags, input) = (format!("{flags} --inverse {inverse}"), random_words(&mut random, size, 1 << fraction));
        let (expected, shifts) =
            by_the_book(&input, fraction, algorithm == "dif", if inverse { 1.0 } else { -1.0 }, settings);
        let (trace, mut json) = (trace_in(&flags, &input), Vec::new());
        assert_eq!(values(trace.output()), expected, "{flags}");
        trace.write_json(&mut json).unwrap();
        let json: Value = serde_json::from_slice(&json).unwrap();
        assert_eq!(json["scale"], 1.0 / f64::from(1 << shifts));
        assert!(if scale == "block" {
            json["shifts"] == shifts && json["overflows"] == 0
        } else {
            json["shifts"].is_null()
        });
    }
}

#[test]
fn the_events_lead_from_the_input_to_the_output() {
    for case in Case::all() {
        let trace = run(&format!("trace {}", case.job())).json();
        let mut array = case.input.clone();
        for event in trace["events"].as_array().unwrap() {
            match event["type"].as_str().unwrap() {
                "butterfly" => {
                    for (leg, index) in event["indices"].as_array().unwrap().iter().enumerate() {
                        let place = &mut array[index.as_u64().unwrap() as usize];
                        assert_eq!(*place, pairs(&event["inputs"])[leg]);
                        *place = pairs(&event["outputs"])[leg];
                    }
                }
                "transform_start" | "stage_end" | "transform_end" => assert_eq!(array, pairs(&event["values"])),
                "reordered" | "scale" | "sums_end" => array = pairs(&event["values"]),
                _ => {}
            }
        }
        assert_eq!(array, case.output, "{}", case.library);
    }
}
