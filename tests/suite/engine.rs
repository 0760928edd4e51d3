//! The numbers: against the definition and RustFFT, for every length to 128 and every convention.

use fftwalk::event::Event;
use fftwalk::{Algorithm, Norm, Sign, Trace, Transform};
use proptest::prelude::*;
use rustfft::{FftDirection, FftPlanner};

use crate::support::*;

/// Both algorithms in both directions, with each norm and sign.
pub fn conventions() -> Vec<Transform> {
    let mut all = Vec::new();
    for algorithm in [Algorithm::Dit, Algorithm::Dif] {
        for norm in [Norm::Backward, Norm::Ortho, Norm::Forward] {
            for (sign, inverse) in [Sign::Negative, Sign::Positive].into_iter().flat_map(|s| [(s, false), (s, true)]) {
                all.push(with(|t: &mut Transform| {
                    (t.algorithm, t.norm, t.sign, t.inverse) = (algorithm, norm, sign, inverse)
                }));
            }
        }
    }
    all
}

pub fn exponent(options: &Transform) -> f64 {
    if (options.sign == Sign::Positive) == options.inverse { -1.0 } else { 1.0 }
}

pub fn scaled(sums: Vec<C>, options: &Transform) -> Vec<C> {
    let size = sums.len() as f64;
    let divisor = match (options.norm, options.inverse) {
        (Norm::Ortho, _) => size.sqrt(),
        (Norm::Backward, true) | (Norm::Forward, false) => size,
        _ => 1.0,
    };
    sums.into_iter().map(|sum| sum / divisor).collect()
}

fn for_every_length_and_convention(mut check: impl FnMut(&[C], &Transform, &str)) {
    let mut random = Random::new(1);
    for size in 1..=128 {
        let signal = random.signal(size);
        conventions().iter().for_each(|options| check(&signal, options, &format!("{size} points, {options:?}")));
    }
}

#[test]
fn the_output_equals_the_naive_dft_and_rustfft() {
    let mut planner = FftPlanner::new();
    for_every_length_and_convention(|signal, options, case| {
        let output = values(trace_of(signal, options).output());
        assert_close(&output, &scaled(naive_dft(signal, exponent(options)), options), 1e-10, case);
        let mut buffer = signal.to_vec();
        let direction = if exponent(options) < 0.0 { FftDirection::Forward } else { FftDirection::Inverse };
        planner.plan_fft(signal.len(), direction).process(&mut buffer);
        assert_close(&output, &scaled(buffer, options), 1e-10, case);
    });
}

#[test]
fn each_direction_undoes_the_other() {
    for_every_length_and_convention(|signal, options, case| {
        let mut back = options.clone();
        back.inverse = !options.inverse;
        let there = values(trace_of(signal, options).output());
        assert_close(&values(trace_of(&there, &back).output()), signal, 1e-11, case);
    });
}

#[test]
fn replaying_the_events_on_the_input_gives_the_output() {
    for_every_length_and_convention(|signal, options, case| {
        let trace = trace_of(signal, options);
        assert_close(&replay(&trace, options, case), &values(trace.output()), 1e-10, case);
    });
}

/// Does the work again from the events' indices and factors, and checks each value that they record.
fn replay(trace: &Trace, options: &Transform, case: &str) -> Vec<C> {
    let mut work = values(trace.input());
    let mut moved = work.clone();
    for event in trace.events() {
        match event {
            Event::Move(step) => moved[step.to] = work[step.from],
            Event::Reordered(array) => {
                work.clone_from(&moved);
                assert_close(&values(&array.values), &work, 1e-10, case);
            }
            Event::Butterfly(butterfly) => {
                let legs = &butterfly.legs;
                let turn = |inputs: &[C]| inputs.iter().zip(legs).map(|(z, leg)| z * complex(&leg.twiddle)).collect();
                let sum = |inputs: &[C]| naive_dft(inputs, exponent(options));
                let inputs: Vec<_> = legs.iter().map(|leg| work[leg.index]).collect();
                let is_dif = options.algorithm == Algorithm::Dif;
                let middles: Vec<C> = if is_dif { sum(&inputs) } else { turn(&inputs) };
                let outputs: Vec<C> = if is_dif { turn(&middles) } else { sum(&middles) };
                for (at, leg) in legs.iter().enumerate() {
                    let recorded = [&leg.input, &leg.middle, &leg.output].map(complex);
                    assert_close(&recorded, &[inputs[at], middles[at], outputs[at]], 1e-10, case);
                    work[leg.index] = outputs[at];
                }
            }
            Event::StageEnd(end) => assert_close(&values(&end.values), &work, 1e-10, case),
            Event::Scale(scale) => work.iter_mut().for_each(|z| *z *= complex(&scale.factor)),
            _ => {}
        }
    }
    work
}

#[test]
fn exact_values_equal_floating_point() {
    let mut random = Random::new(2);
    for size in 1..=64 {
        let signal = typed(&random.integers(size)).parse().unwrap();
        // Large primes are slow in exact arithmetic, so longer signals take a few conventions each.
        let all = conventions();
        let chosen = if size <= 16 { all } else { (0..2).map(|_| random.pick(&all)).collect() };
        for mut options in chosen {
            let float = fftwalk::trace(&signal, &options).unwrap();
            options.exact = true;
            match fftwalk::trace(&signal, &options) {
                Ok(exact) => assert_close(&values(exact.output()), &values(float.output()), 1e-9, &format!("{size}")),
                Err(error) => assert!(options.norm == Norm::Ortho && error.message().contains(&format!("1/√{size}"))),
            }
        }
    }
}

#[test]
fn quarter_turns_are_exact() {
    let trace = trace_of(&Random::new(3).signal(64), &Transform::default());
    let butterflies =
        trace.events().iter().filter_map(|event| if let Event::Butterfly(b) = event { Some(b) } else { None });
    let quarter_turns: Vec<_> = butterflies.filter(|b| b.stage > 1 && b.offset == 1 << (b.stage - 2)).collect();
    assert_eq!(quarter_turns.len(), 31);
    assert!(quarter_turns.iter().all(|butterfly| complex(&butterfly.legs[1].twiddle) == -C::I));
}

#[test]
fn exact_samples_stay_exact_and_large_integers_do_not_overflow() {
    let exact_output = |signal: &str| run(&format!("trace '{signal}' --exact")).json()["exact_output"].clone();
    assert_eq!(exact_output("1 2 3 4 5 6 7 8")[1], "-4 + (4 + 4√2)i");
    assert_eq!(exact_output("0.1, 1/3"), serde_json::json!(["13/30", "-7/30"]));
    assert_eq!(exact_output("√2/2, √2/2"), serde_json::json!(["√2", "0"]));
    assert_eq!(
        exact_output("340282366920938463463374607431768211456, 1")[0],
        "340282366920938463463374607431768211457"
    );
    run("trace '1, sqrt(5)' --exact").refuses(&["sqrt(5)", "--exact"]);
    run("trace '1 2 3 4 5' --exact --norm ortho").refuses(&["1/√5"]);
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn a_convolution_equals_the_direct_sum(seed: u64, left in 1..20usize, right in 1..20usize, circular: bool, dif: bool) {
        let mut random = Random::new(seed);
        let (x, h) = (random.signal(left), random.signal(right));
        let length = if circular { left.max(right) } else { left + right - 1 };
        let mut expected = vec![C::ZERO; length];
        for (m, a) in x.iter().enumerate() {
            h.iter().enumerate().for_each(|(l, b)| expected[(m + l) % length] += a * b);
        }
        let algorithm = if dif { Algorithm::Dif } else { Algorithm::Dit };
        let options = with(|t: &mut Transform| (t.convolve, t.circular, t.algorithm) = (Some(typed(&h)), circular, algorithm));
        assert_close(&values(trace_of(&x, &options).output()), &expected, 1e-9, "convolution");
    }
}
