//! The findings about a measurement: its peaks, its plots and what the page says of them.

use std::f64::consts::TAU;

use fftwalk::{Detail, Norm, Section, Sign, Style, Transform, Window};

use crate::support::*;

/// A row of the table of peaks.
#[derive(Debug)]
struct Row {
    hertz: f64,
    amplitude: f64,
    is_steady: bool,
}

/// The signal lasts one second, so a bin is 1 Hz.
fn style(samples: &[C]) -> Style {
    with(|style: &mut Style| {
        (style.sections, style.detail) = (Some(vec![Section::Spectrum]), Detail::Summary);
        style.sample_rate = Some(samples.len() as f64);
    })
}

fn findings(samples: &[C], options: &Transform) -> String {
    let page = fftwalk::page(&trace_of(samples, options), &style(samples)).unwrap();
    page.split("## Reading the Spectrum").next().unwrap().replace('\u{a0}', " ").replace('−', "-")
}

fn rows(findings: &str) -> Vec<Row> {
    let row = |line: &str| {
        let cells: Vec<_> = line.split('|').map(str::trim).collect();
        let hertz = cells[2].strip_suffix(" Hz").unwrap().parse().unwrap();
        Row { hertz, amplitude: cells[4].parse().unwrap(), is_steady: !line.contains("varies") }
    };
    findings.lines().filter(|line| line.starts_with("| ")).skip(1).map(row).collect()
}

fn peaks(samples: &[C]) -> Vec<Row> {
    rows(&findings(samples, &Transform::default()))
}

/// Of a function of the time in seconds.
fn sampled(size: usize, wave: impl FnMut(f64) -> f64) -> Vec<C> {
    (0..size).map(|n| n as f64 / size as f64).map(wave).map(C::from).collect()
}

fn cos(hertz: f64, time: f64) -> f64 {
    libm::cos(TAU * hertz * time)
}

fn share(random: &mut Random) -> f64 {
    random.below(1 << 20) as f64 / f64::from(1 << 20)
}

/// Nearly normal, with a variance of 1.
fn noise(random: &mut Random) -> f64 {
    (0..12).map(|_| share(random)).sum::<f64>() - 6.0
}

#[track_caller]
fn assert_tones(found: &[Row], tones: &[(f64, f64)]) {
    let fits = |(row, (hertz, amplitude)): (&Row, &(f64, f64))| {
        row.is_steady && (row.hertz - hertz).abs() <= 0.1 && (row.amplitude / amplitude - 1.0).abs() <= 0.02
    };
    assert!(found.len() == tones.len() && found.iter().zip(tones).all(fits), "{found:?} is not {tones:?}");
}

#[test]
fn tones_are_found_wherever_they_fall_and_however_the_page_is_computed() {
    let mut random = Random::new(20);
    for _ in 0..150 {
        let size = 100 + random.below(400);
        let band = (size as f64 / 2.0 - 4.0) / 3.0;
        let mut bands = [0.0, 1.0, 2.0];
        bands.rotate_left(random.below(3));
        let tones = [(bands[0], 0.7), (bands[1], 0.1), (bands[2], 0.004)]
            .map(|(place, amplitude)| (3.0 + place * band + share(&mut random) * (band - 10.0), amplitude));
        let (delay, offset) = (share(&mut random), 1000.0 * share(&mut random));
        let samples = sampled(size, |t| {
            offset
                + 1e-5 * noise(&mut random)
                + tones.iter().map(|&(hertz, size)| size * cos(hertz, t - delay)).sum::<f64>()
        });
        let options = with(|options: &mut Transform| {
            options.window = random.pick(&[Window::None, Window::Hann, Window::Hamming, Window::Blackman]);
            (options.pad, options.remove_mean) = (random.below(2) == 0, random.below(2) == 0);
            options.norm = random.pick(&[Norm::Backward, Norm::Ortho, Norm::Forward]);
        });
        assert_tones(&rows(&findings(&samples, &options)), &tones);
    }
}

#[test]
fn tones_at_the_edges_and_far_down_are_found() {
    for hertz in [1.0, 1.4, 2.0, 498.7, 499.5, 500.0] {
        assert_tones(&peaks(&sampled(1000, |t| 5.0 + 3.0 * cos(hertz, t))), &[(hertz, 3.0)]);
    }
    assert_tones(&peaks(&sampled(1000, |t| cos(50.3, t) + 0.001 * cos(60.7, t))), &[(50.3, 1.0), (60.7, 0.001)]);
    assert_tones(&peaks(&sampled(1000, |t| cos(100.0, t) + 0.9 * cos(103.4, t))), &[(100.0, 1.0), (103.4, 0.9)]);
    assert_tones(&peaks(&sampled(1000, |t| 1e12 + cos(33.3, t))), &[(33.3, 1.0)]);
}

#[test]
fn a_complex_tone_has_a_sign_and_is_not_doubled() {
    let samples: Vec<_> = (0..200).map(|n| C::cis(-TAU * 20.4 * f64::from(n) / 200.0) * 2.0 + C::I).collect();
    for sign in [Sign::Negative, Sign::Positive] {
        let page = findings(&samples, &with(|options: &mut Transform| options.sign = sign));
        assert_tones(&rows(&page), &[(-20.4, 2.0)]);
        // 2 sin(0.4π) / 0.4π
        assert_has(&page, &["reads only 1.51"]);
    }
}

#[test]
fn noise_shapes_and_rounding_are_no_tones() {
    let mut random = Random::new(21);
    for size in [32, 50, 128, 300, 2000].repeat(20) {
        assert_tones(&peaks(&sampled(size, |_| noise(&mut random))), &[]);
    }
    let shapes: [fn(f64) -> f64; 6] = [
        |t| t,
        |t| t * t,
        |t| f64::from(t > 0.3),
        |t| f64::from(t == 0.4),
        |t| f64::from((t - 0.5).abs() < 0.02),
        |_| 3.3,
    ];
    shapes.into_iter().for_each(|shape| assert_tones(&peaks(&sampled(1000, shape)), &[]));
    assert_tones(&peaks(&sampled(1000, |t| (100.0 * cos(50.0, t)).round() / 100.0)), &[(50.0, 1.0)]);
    assert_has(&findings(&sampled(64, |_| noise(&mut random)), &Transform::default()), &["No peak stands out"]);
}

#[test]
fn a_wandering_pitch_is_one_peak_for_each_harmonic() {
    let mut phase = 0.0;
    let mut random = Random::new(22);
    let voice = sampled(8000, |t| {
        phase += (200.0 + 5.0 * cos(1.3, t) + 3.0 * cos(2.9, t)) / 8000.0;
        0.001 * noise(&mut random) + (1..=4).map(|n| cos(f64::from(n), phase) / f64::from(n)).sum::<f64>()
    });
    let page = findings(&voice, &Transform::default());
    assert_eq!(rows(&page).len(), 4, "{page}");
    for (n, row) in (1..).map(f64::from).zip(rows(&page)) {
        assert!(
            !row.is_steady && (row.hertz / n - 200.0).abs() < 4.0 && (row.amplitude * n - 1.0).abs() < 0.03,
            "{page}"
        );
    }
    assert_has(&page, &["**harmonics**"]);
    assert_lacks(
        &findings(&sampled(8000, |t| cos(262.0, t) + cos(330.0, t) + cos(392.0, t)), &Transform::default()),
        &["harmonics"],
    );
}

#[test]
fn a_tap_at_the_start_and_bursts_of_a_tone_are_one_peak_each() {
    let mut random = Random::new(24);
    let tap =
        sampled(4000, |t| libm::exp(-80.0 * t) * cos(440.0, t) + 0.002 * cos(50.3, t) + 0.001 * noise(&mut random));
    let beeps = sampled(8000, |t| f64::from(t % 0.25 < 0.05) * cos(2000.0, t) + 0.01 * cos(50.3, t));
    // A tone of the same power: the square roots of 1/160 and of 1/5.
    for (samples, hertz, amplitude) in [(tap, 440.0, 0.079), (beeps, 2000.0, 0.447)] {
        let page = findings(&samples, &Transform::default());
        let [first, hum] = &rows(&page)[..] else { panic!("{page}") };
        assert!(
            !first.is_steady && (first.hertz - hertz).abs() < 3.0 && (first.amplitude / amplitude - 1.0).abs() < 0.2,
            "{page}"
        );
        assert!(hum.is_steady && (hum.hertz - 50.3).abs() <= 0.1, "{page}");
        assert_has(&page, &["far stronger at some times"]);
    }
}

#[test]
fn a_drift_is_a_level_that_ends_elsewhere() {
    let mut random = Random::new(25);
    let of = |samples: Vec<C>| findings(&samples, &Transform::default());
    assert_has(&of(sampled(1000, |t| 1.0 - libm::exp(-10.0 * t))), &["**drifts**", "does not end where it starts"]);
    let year = of(sampled(365, |t| 11.0 + 9.0 * cos(1.0, t - 0.2) + noise(&mut random)));
    assert_has(&year, &["**slow** one, at 1.00 Hz"]);
    for page in [year, of(sampled(365, |t| cos(3.5, t))), of(sampled(32, |_| noise(&mut random)))] {
        assert_lacks(&page, &["drifts", "far stronger"]);
    }
    assert_tones(&peaks(&sampled(365, |t| cos(0.999, t - 0.25))), &[(1.0, 1.0)]);
}

#[test]
fn leakage_is_explained_where_there_is_some() {
    let tone = |hertz: f64| sampled(1000, |t| 9.0 + 0.7 * cos(hertz, t));
    let hann = with(|options: &mut Transform| options.window = Window::Hann);
    let leaking = findings(&tone(50.3), &Transform::default());
    assert_has(&leaking, &["50.30 cycles", "reads only 0.60", "such as Hann's", "**Resolution:** 1.00 Hz", "500.0 Hz"]);
    assert_lacks(&leaking, &["Removing the mean"]);
    assert_lacks(&findings(&tone(50.0), &Transform::default()), &["Leakage"]);
    assert_has(
        &findings(&tone(50.0), &with(|options: &mut Transform| options.pad = true)),
        &["side lobes, which are no"],
    );
    assert_has(&findings(&tone(50.3), &hann), &["reads only 0.660", "Removing the mean first"]);
    assert_lacks(&findings(&tone(50.3), &hann), &["such as Hann's"]);
}

/// The highest point of a figure's curve between two ticks, as a value on its axis.
fn height(svg: &str, from: &str, to: &str) -> f64 {
    let figure = roxmltree::Document::parse(svg).unwrap();
    let class = |name: &'static str| figure.descendants().filter(move |node| node.attribute("class") == Some(name));
    let number = |text: &str| text.replace('−', "-").parse::<f64>().unwrap();
    let ticks = |anchor: &'static str| class("tick").filter(move |tick| tick.attribute("text-anchor") == Some(anchor));
    let x = |label| number(ticks("middle").find(|tick| tick.text() == Some(label)).unwrap().attribute("x").unwrap());
    let points = class("line").flat_map(|line| line.attribute("d").unwrap()[1..].split('L'));
    let points = points.map(|point| point.split_once(' ').map(|(x, y)| (number(x), number(y))).unwrap());
    let top = points.filter(|point| (x(from)..=x(to)).contains(&point.0)).map(|point| point.1).fold(f64::MAX, f64::min);
    let scale: Vec<_> =
        ticks("end").map(|tick| (number(tick.attribute("y").unwrap()) - 4.0, number(tick.text().unwrap()))).collect();
    scale[0].1 + (top - scale[0].0) / (scale[1].0 - scale[0].0) * (scale[1].1 - scale[0].1)
}

#[test]
fn the_plots_show_true_amplitudes_whatever_the_mean_the_window_and_the_padding() {
    let samples = sampled(8000, |t| 1e4 + 0.5 * cos(400.0, t) + 0.0005 * cos(3301.0, t));
    for (window, size, norm) in [
        (Window::None, None, Norm::Backward),
        (Window::Hamming, None, Norm::Ortho),
        (Window::Blackman, Some(16_000), Norm::Forward),
    ] {
        let trace = trace_of(&samples, &with(|t: &mut Transform| (t.window, t.size, t.norm) = (window, size, norm)));
        let [linear, levels] =
            ["amplitudes", "levels"].map(|name| fftwalk::figure(&trace, name, &style(&samples)).unwrap());
        assert!((height(&linear, "0", "400").max(height(&linear, "400", "500")) - 0.5).abs() < 0.005, "{window:?}");
        assert!((height(&levels, "0", "1000") + 6.0).abs() < 0.3, "{window:?}");
        assert!((height(&levels, "3000", "4000") + 66.0).abs() < 0.3, "{window:?}");
        assert!(height(&levels, "1000", "3000") < -90.0, "{window:?}");
        assert_has(&levels, &["Frequency (Hz)"]);
    }
}

#[test]
fn each_rate_gets_units_of_its_own_size() {
    for (rate, expected) in [
        ("2e9", ["160 MHz", "6.25 ns", "Time (ns)", "Frequency (GHz)"]),
        ("44100", ["3528 Hz", "283 µs", "Time (ms)", "Frequency (kHz)"]),
        ("0.5", ["40.0 mHz", "25.0 s", "Time (minutes)", "Frequency (Hz)"]),
        ("0.000277777778", ["1.92 cycles per day", "12.5 hours", "Time (days)", "Frequency (cycles per day)"]),
    ] {
        let page = run(&format!("page 'cos(2*pi*n/12.5), N = 200' --sample-rate {rate} --format html")).ok();
        assert_has(&page.replace('\u{a0}', " "), &expected);
    }
}

#[test]
fn monthly_data_has_its_cycle_in_years_and_its_drift_apart() {
    let value = |month: usize| 300.0 + 0.2 * month as f64 + 3.0 * cos(1.0 / 12.0, month as f64);
    type Date = fn(usize, usize) -> String;
    let layouts: [(&str, Date); 3] = [
        ("Date", |year, month| format!("{year}-{month:02}-01")),
        ("year,month", |year, month| format!("{year},{month}")),
        ("decimal year", |year, month| format!("{:.3}", year as f64 + (month as f64 - 0.5) / 12.0)),
    ];
    for (names, date) in layouts {
        let lines: String =
            (0..120).map(|n| format!("{},{:.2}\n", date(1990 + n / 12, n % 12 + 1), value(n))).collect();
        let sandbox = Sandbox::with(&[("co2.csv", &format!("{names},ppm\n{lines}"))]);
        let run = sandbox.run("page -f co2.csv");
        let page = run.ok().replace('\u{a0}', " ");
        assert_has(&page, &["| 1 | 1.00 cycles per year | 12.0 months | 3.00 |", "lasts 10.0 years", "**drifts**"]);
        assert_lacks(&page, &["| 2 | 2.00 cycles"]);
        assert_lacks(&run.stderr, &["--sample-rate"]);
    }
}

#[test]
fn the_findings_lead_a_summary_and_leave_a_worked_example_alone() {
    let first_heading = |line: &str| run(line).ok().lines().find(|line| line.starts_with("## ")).unwrap().to_owned();
    assert_eq!(first_heading("page 'cos(n), N = 200'"), "## What Is in the Signal");
    assert_has(&first_heading("page 'cos(n), N = 64' --sample-rate 8"), &["Theoretical"]);
    assert_has(&run("page 'cos(n), N = 64' --sample-rate 8").ok(), &["## What Is in the Signal"]);
    for flags in ["--size 64", "--size 200 --inverse", "--size 200 --convolve 1", "--size 200 --sections steps,result"]
    {
        assert_lacks(&run(&format!("page 'cos(n)' {flags}")).ok(), &["What Is in the Signal"]);
    }
}

/// Noise that rings near `hertz`, in one second. The nearer `keep` is to 1, the narrower its hump.
fn hump(size: usize, hertz: f64, keep: f64, random: &mut Random) -> Vec<C> {
    let (mut state, turn) = (C::ZERO, C::new(cos(hertz, 1.0 / size as f64), libm::sin(TAU * hertz / size as f64)));
    sampled(size, |_| {
        state = state * turn * keep + noise(random);
        state.re
    })
}

#[test]
fn a_lesser_peak_is_never_called_the_strongest() {
    let (mut random, mut outweighed) = (Random::new(31), 0);
    for turn in 0..24 {
        let mut samples = match turn % 3 {
            0 => hump(4096, 0.0, 0.999, &mut random),
            1 => hump(4096, 12.0, 0.98, &mut random),
            _ => sampled(4096, |time| 40.0 * time),
        };
        samples.iter_mut().zip(sampled(4096, |time| 0.4 * cos(1500.0, time))).for_each(|(own, tone)| *own += tone);
        let trace = trace_of(&samples, &Transform::default());
        let highest = values(trace.output())[1..2048].iter().map(|bin| bin.norm() / 2048.0).fold(0.0, f64::max);
        let page = findings(&samples, &Transform::default());
        let first = rows(&page)[0].amplitude;
        if page.contains("The strongest peak") {
            assert!(first > 0.88 * highest, "{first} is not {highest}");
            continue;
        }
        let lead = 20.0 * libm::log10(highest / first);
        assert!(
            [-0.1, 0.1].iter().any(|off| page.contains(&format!("is {:.0} dB below", lead + off))),
            "{lead}: {page}"
        );
        assert!(page.find("highest").unwrap() < page.find("lesser").unwrap());
        outweighed += 1;
    }
    assert!(outweighed >= 16, "{outweighed}");
}

#[test]
fn a_signal_with_no_peak_gets_its_band_its_slope_and_its_time() {
    let mut random = Random::new(32);
    let mut says = |wave: &dyn Fn(&mut Random) -> Vec<C>| findings(&wave(&mut random), &Transform::default());
    let pair = |page: &str, lead: &str| -> [f64; 2] {
        let bold: Vec<_> = page.split(lead).nth(1).unwrap().split("**").collect();
        [bold[1], bold[3]].map(|it| it.split(' ').next().unwrap().parse().unwrap())
    };
    let white = says(&|random| sampled(8192, |_| noise(random)));
    let [low, high] = pair(&white, "power lies");
    assert!((low - 410.0).abs() < 60.0 && (high - 3686.0).abs() < 60.0, "{low}, {high}");
    assert_has(&white, &["about level", "No peak stands out"]);
    assert_lacks(&white, &["energy comes"]);
    assert_has(&says(&|random| hump(8192, 0.0, 1.0, random)), &["falls by about 6 dB"]);
    assert_lacks(&says(&|random| hump(8192, 300.0, 0.9, random)), &["about level", "falls by", "rises by"]);

    let quake =
        says(&|random| sampled(8192, |time| noise(random) * if (0.3..0.4).contains(&time) { 50.0 } else { 1.0 }));
    let [start, end] = pair(&quake, "energy comes");
    assert!((start - 0.31).abs() < 0.005 && (end - 0.39).abs() < 0.005, "{start}, {end}");
}

#[test]
fn a_click_spoils_no_amplitude() {
    for (clicks, words) in
        [(&[1003][..], "Sample 1003 is a **click**"), (&[0], "Sample 0 is"), (&[7, 900], "Samples 7 and 900")]
    {
        let mut samples = sampled(2000, |time| cos(154.0, time));
        clicks.iter().for_each(|&at| samples[at] += 100.0);
        let page = findings(&samples, &Transform::default());
        assert_tones(&rows(&page), &[(154.0, 1.0)]);
        assert_has(&page, &[words, "steady tone"]);
    }
    let pulses: Vec<_> = (0..256).map(|n| C::from(f64::from(n % 32 == 0))).collect();
    assert_lacks(&findings(&pulses, &Transform::default()), &["click"]);
}

#[test]
fn harmonics_and_leakage_need_more_than_chance() {
    let (mut random, mut false_alarms) = (Random::new(33), 0);
    for _ in 0..100 {
        // Each fades, so that its frequency is in some doubt.
        let tones = [20.0, 45.0, 70.0, 95.0].map(|least| least + 22.0 * share(&mut random));
        let wave = |time: f64| tones.iter().map(|&hertz| cos(hertz, time)).sum::<f64>() * libm::exp(-9.0 * time);
        let page = findings(&sampled(512, wave), &Transform::default());
        false_alarms += usize::from(page.contains("harmonics"));
        assert_lacks(&page, &["which is not a whole number"]);
        let on_bin = sampled(512, |time| cos(60.0, time) + 0.5 * noise(&mut random));
        assert_lacks(&findings(&on_bin, &Transform::default()), &["Leakage"]);
    }
    assert!(false_alarms <= 2, "{false_alarms}");
}

#[test]
fn the_trace_has_the_peaks_and_a_tone_keeps_its_side_of_the_nyquist_frequency() {
    for hertz in [-31.8, -31.99, 31.8, 32.0, -20.25] {
        let job = format!("'3exp(2j*pi*({hertz})*n/64), N = 64' --sample-rate 64");
        let peaks = &run(&format!("trace {job}")).json()["peaks"];
        let [frequency, amplitude] = ["frequency", "amplitude"].map(|key| peaks[0][key].as_f64().unwrap());
        assert!((frequency - hertz).abs() < 1e-3 && (amplitude - 3.0).abs() < 1e-3 && peaks[1].is_null(), "{peaks}");
    }
    assert!(
        (run("trace 'cos(2*pi*n/8), N = 64'").json()["peaks"][0]["frequency"].as_f64().unwrap() - 0.125).abs() < 1e-6
    );
    assert!(run("trace 'n, N = 64' --inverse").json()["peaks"].is_null());
}
