//! Files in the layouts of instruments, loggers and programs. They are model-written, after those makers' formats.
//!
//! A layout is its top, one row, and its foot. In the row, `{v}` is the signal and `{w}` another, `{n}` counts from 0 and
//! `{m}` from 1, `{t}` is the time in seconds at 500 Hz, and `{ms}` is that in milliseconds. `{v,}` and `{t,}` have
//! decimal commas.

use crate::support::*;

const SIGNAL: [f64; 8] = [0.5, 1.25, 0.75, -0.375, -1.0625, -0.625, 0.125, 0.875];
const OTHER: [f64; 8] = [-0.2, 0.4, 0.6, 0.2, -0.4, -0.8, 0.0, 0.8];
const HERTZ: Option<f64> = Some(500.0);

fn rows(row: &str) -> Vec<String> {
    let fill = |n: usize| {
        let (v, t) = (format!("{:.4}", SIGNAL[n]), format!("{:.3}", n as f64 / 500.0));
        let holes = [
            ("{v,}", v.replace('.', ",")),
            ("{t,}", t.replace('.', ",")),
            ("{v}", v),
            ("{t}", t),
            ("{w}", OTHER[n].to_string()),
            ("{n}", n.to_string()),
            ("{m}", (n + 1).to_string()),
            ("{ms}", (2 * n).to_string()),
            ("{.ms}", format!("{:03}", 2 * n)),
        ];
        holes.iter().fold(row.to_owned(), |row, (hole, text)| row.replace(hole, text)) + "\n"
    };
    (0..SIGNAL.len()).map(fill).collect()
}

/// `layout` has its row between two `@`.
fn file(layout: &str) -> String {
    let parts = layout.split('@').enumerate();
    parts.map(|(at, part)| if at % 2 == 1 { rows(part).concat() } else { part.to_owned() }).collect()
}

fn trace(text: &str, flags: &str) -> Run {
    Sandbox::with(&[("data.txt", text)]).run(&format!("trace -f data.txt {flags}"))
}

/// What is wrong with the reading of a text, if anything.
fn fault(text: &str, flags: &str, rate: Option<f64>, warning: &str) -> Option<String> {
    let run = trace(text, flags);
    let read =
        (run.status == Some(0)).then(|| run.json()).map(|json| (pairs(&json["input"]), json["sample_rate"].as_f64()));
    let is_warned = if warning.is_empty() { run.stderr.is_empty() } else { run.stderr.contains(warning) };
    (read != Some((reals(&SIGNAL), rate)) || !is_warned).then(|| {
        format!("{text}{flags} gave {:?}\n{}", read.map(|(samples, rate)| (typed(&samples), rate)), run.stderr)
    })
}

#[track_caller]
fn assert_read(layouts: &[(&str, &str, Option<f64>)]) {
    let faults: Vec<_> =
        layouts.iter().filter_map(|&(layout, flags, rate)| fault(&file(layout), flags, rate, "")).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n=====\n"));
}

#[test]
fn names_and_units_may_take_several_rows() {
    assert_read(&[
        ("Time,Channel A\r\n(ms),(V)\r\n\r\n@{ms},{v}\r@", "", HERTZ),
        ("Zeit;Kanal A\n(s);(V)\n\n@{t,};{v,}@", "", HERTZ),
        ("x-axis,1\nsecond,Volt\n@{t},{v}@", "", HERTZ),
        ("x-axis,1,2\nsecond,Volt,Volt\n@{t},{v},{w}@", "--column 2", HERTZ),
        ("time,1\n@{t},{v}@", "", HERTZ),
        ("in s,C1 in V\n@{t},{v}@", "", HERTZ),
        ("second,value\n@{t},{v}@", "", HERTZ),
        ("Czas (ms)\tNapięcie (V)\n@{ms}\t{v}@", "", HERTZ),
        ("'Elapsed time','II','V5'\n'seconds','mV','mV'\n@{t},{v},{w}@", "--column II", HERTZ),
        ("'Elapsed time','II'\n'hh:mm:ss.mmm','mV'\n@'0:00.{.ms}',{v}@", "", HERTZ),
        ("'sample interval','II'\n'0.002 sec','mV'\n@{n},{v}@", "", HERTZ),
        ("'sample #','II'\n@{n},{v}@", "", None),
        (
            "\"TOA5\",\"site\",\"CR\",\"7\"\n\"TIMESTAMP\",\"RECORD\",\"Ux\"\n\"TS\",\"RN\",\"m/s\"\n\"\",\"\",\"Smp\"\n@\"2024-01-01 00:00:00.{.ms}\",{n},{v}@",
            "",
            HERTZ,
        ),
        ("Index   time            v(out)\n----------------------------\n@{n}\t{t}\t{v}\t@", "", HERTZ),
        ("time (s)  Channel 1 (V)\n@{t}  {v}@", "--column 'channel 1'", HERTZ),
        ("# time value\n@{t} {v}@", "", HERTZ),
        ("| t (ms) | x |\n|---|---|\n@| {ms} | {v} |@", "", HERTZ),
        ("t,x\n@{ms} ms,{v} V@", "", HERTZ),
    ]);
}

#[test]
fn settings_may_stand_above_beside_or_below_the_data() {
    let many = (1..30).map(|n| format!("Setting {},{n}.5,\n", char::from(b'A' + n % 26))).collect::<String>();
    assert_read(&[
        (&format!("{many}Sampling Period,2.000e-03,\nWaveform Data,\n@{{v}},@"), "", HERTZ),
        (&format!("Model,XY\n{many}@{{t}},{{v}}@"), "", None),
        ("X,CH1,Start,Increment,\nSequence,Volt,-4e-03,2.0e-03\n@{n},{v},@", "", HERTZ),
        ("X,CH1,CH2,Start,Increment,\nSequence,Volt,Volt,-4e-03,2.0e-03\n@{n},{w},{v},@", "--column CH2", HERTZ),
        ("CH1V,t0 =-4e-03, tInc = 2.0e-03,\n@{v},,@", "", HERTZ),
        (
            "Record Length,Analog:8\nSample Interval,CH1:0.002\nHorizontal Units,us,,\nSource,CH1\nSecond,Volt\n@ {t},{v}@",
            "",
            HERTZ,
        ),
        (
            "SCOPE,2301,Waveform\nSegments,1,SegmentSize,8\nSegment,TrigTime,Since\n#1,07-Mar-2021 07:39:21,0\nTime,Ampl\n@{t},{v}@",
            "",
            HERTZ,
        ),
        (
            "Channel\t\t:,CH1\nFrequency\t:,F=50Hz\nTime interval\t:,2.00mS\n\nindex,CH1_Voltage(mV)\n@{n},{v}@",
            "",
            HERTZ,
        ),
        ("; CSV, generated by a logic analyser\n; Samplerate: 0.5 kHz\nA0\n@{v}@", "", HERTZ),
        (
            "Channels\t1\t\nSamples\t8\t\nX0\t0,0E+0\t\nDelta_X\t0,002000\t\n***End***\t\t\nX_Value\tVoltage\tComment\n@\t{v,}@",
            "",
            HERTZ,
        ),
        ("Samples\t8\t\nDelta_X\t0.002\t\n***End***\t\t\nX_Value\tVoltage\tComment\n@{t}\t{v}@", "", HERTZ),
        (
            "take.txt   1 channel (mono)\nSample Rate: 500 Hz.\nLength processed: 8 samples 0.016 seconds.\n\n\n@{v}@",
            "",
            HERTZ,
        ),
        ("Sample Rate: 500 Hz.\n\n@{t}\t{v}@", "", HERTZ),
        ("# fs = 500\n@{v}@", "", HERTZ),
        ("Sample rate: 500 Hz\ntime,x\n@{ms},{v}@", "", HERTZ),
        ("t,x\n@{t},{v}@\nExported by the logger\n", "", HERTZ),
        ("n,x\n@{n},{v}@Sample rate,500\n", "", HERTZ),
    ]);
    let beside = |settings: &[&str], row: &str, join: fn(&str, &str) -> String| {
        let filler = ",".repeat(settings[0].matches(',').count());
        let settings = settings.iter().copied().chain(std::iter::repeat(filler.as_str()));
        rows(row).iter().zip(settings).map(|(row, setting)| join(setting, row.trim_end()) + "\n").collect::<String>()
    };
    let (left, right) = (|s: &str, row: &str| format!("{s},{row}"), |s: &str, row: &str| format!("{row},{s}"));
    let keys = ["Record Length,8,", "Sample Interval,2e-03,", "Trigger Point,0,", ",,", "Source,CH1,", "Units,V,"];
    let quoted = ["\"Record Length\",8,\"Points\"", "\"Sample Interval\",2E-03,s", "\"Trigger Time\",0.5,s"];
    for text in [
        beside(&keys, "  {t},  {v},", left),
        beside(&quoted, "{t},{v}", left),
        format!(
            "Record Length,8,,Source,CH1\nSample Interval,0.002,,Second,Volt\n{}",
            beside(&keys[2..], "{t},{v}", left)
        ),
        format!("n,x,,,\n{}", beside(&[",Sample rate,500", ",Gain,2"], "{n},{v}", right)),
    ] {
        assert_eq!(fault(&text, "", HERTZ, ""), None);
    }
}

#[test]
fn names_and_units_may_share_their_lines_with_settings() {
    let top = "Record Length,8,,Source,CH1,CH2\n";
    assert_read(&[
        (&format!("{top},,,Second,Volt,Volt\n@,,,{{t}},{{w}},{{v}}@"), "--column CH2", HERTZ),
        (&format!("{top}Sample Interval,0.002,,Second,Volt,Volt\n@,,,{{t}},{{v}},{{w}}@"), "--column CH1", HERTZ),
    ]);
}

#[test]
fn the_bare_body_of_a_c_array_is_its_values() {
    assert_read(&[("{\n@  {v}f,@};\n", "", None), ("@{v}F, // next@", "", None)]);
    assert_eq!(pairs(&trace("{ +0.25f, -1.5f,\n 2.f, 3e0f, };", "").json()["input"]), reals(&[0.25, -1.5, 2.0, 3.0]));
    assert_eq!(pairs(&trace("{ 0x10, 010 };", "").json()["input"]), reals(&[16.0, 8.0]));
}

#[test]
fn dates_and_clock_times_give_the_rate_unless_they_are_a_calendar() {
    assert_read(&[
        (",v\n@2024-02-29 23:59:59.{.ms},{v}@", "", HERTZ),
        ("stamp;x\n@29.02.2024 10:00:00,{.ms};{v,}@", "", HERTZ),
        ("when,x\n@2024-02-29T10:00:00.{.ms}+01:00,{v}@", "", HERTZ),
        ("Date,Time,x\n@2/29/2024,10:00:00.{.ms} PM,{v}@", "", HERTZ),
        ("time value\n@2024-02-29 10:00:00.{.ms} {v}@", "", HERTZ),
        ("time,gFx,gFy\n@14:23:01:{.ms},{v},{w}@", "--column gFx", HERTZ),
        ("time,seconds_elapsed,z\n@1709200000{.ms}000000,{t},{v}@", "", HERTZ),
        ("timestamp,x\n@1709200000{.ms},{v}@", "", HERTZ),
        ("Date Time,T (degC)\n@01.01.2024 0{n}:00:00,{v}@", "", Some(0.00027777777777778)),
        ("\"Month\",\"Sales\"\n@\"2024-0{m}\",{v}@", "", None),
        ("Month,Sales\n@{m},{v}@", "", None),
        ("year,month,value\n@2024,{m},{v}@", "", None),
        ("\"YEAR\",\"ACTIVITY\"\n@170{n},{v}@", "", None),
        ("\"\",\"time\",\"value\"\n@\"{m}\",1749.{n}5,{v}@", "", None),
        ("Date,Temp\n@0{m}/01/2024,{v}@", "", None),
        ("Date,Temp\n@2024-01-0{m} 00:00:00,{v}@", "", None),
        ("Ticker,Date,Close\n@ABC,2024-01-0{m},{v}@", "", None),
    ]);
}

#[test]
fn an_index_or_a_bare_counter_gives_no_rate() {
    assert_read(&[
        ("@{m}\t{v}@", "", None),
        ("@{t} {v}@", "", None),
        ("time,x\n@{n},{v}@", "", None),
        ("time,x\n@{ms},{v}@", "", None),
        ("Time (samples),x\n@{t},{v}@", "", None),
        ("x,y\n@{t},{v}@", "", None),
        (",0\n@{n},{v}@", "", None),
        (",0,1\n@{n},{v},{w}@", "--column 2", None),
        ("\"x\"\n@\"{m}\" {v}@", "", None),
        ("        x\n@{n}  {v}@", "", None),
        ("@{n}    {v}@Name: x, dtype: float64\n", "", None),
        ("@500{n}004,{v},{w}@", "--column 2", None),
        ("millis,x\n@50{.ms},{v}@", "", HERTZ),
    ]);
}

#[test]
fn durations_may_start_below_zero() {
    for times in
        ["-00:00:00.004 -00:00:00.002 00:00:00.000", "-1_days_+23:59:59.998 0_days_00:00:00 0_days_00:00:00.002"]
    {
        let rows: String = times.split(' ').zip([3, 1, 2]).map(|(time, value)| format!("{time},{value}\n")).collect();
        assert_eq!(
            trace(&format!("t,v\n{}", rows.replace('_', " ")), "").json()["sample_rate"].as_f64(),
            HERTZ,
            "{times}"
        );
    }
}

#[test]
fn one_time_gives_no_rate() {
    let json = trace(&file("@10:15:02.{.ms} -> {v}@"), "--range 0..1").json();
    assert_eq!((pairs(&json["input"]), json["sample_rate"].as_f64()), (reals(&[0.5]), None));
}

#[test]
fn serial_logs_have_stamps_labels_and_greetings() {
    assert_read(&[
        ("@10:15:02.{.ms} -> {v}@", "", HERTZ),
        ("@10:15:02.140 -> {w},{v},9.81@", "--column 2", None),
        ("10:15:01.000 -> Sensor ready\n10:15:01.000 -> a\tb\n@10:15:02.{.ms} -> {w}\t{v}@", "--column b", HERTZ),
        ("@[10:15:02.{.ms}] {v}@", "", HERTZ),
        ("Starting...\nFound the sensor!\n@{v}@", "", None),
        ("@Signal:{v}@", "", None),
        ("@Value_1:{w},Value_2:{v}@", "--column Value_2", None),
        ("@X = {v}\tY = {w}@", "--column X", None),
        ("Ready\n@10:15:02.{.ms} -> Acceleration X: {w}, Y: {v} m/s^2@", "--column Y", HERTZ),
        ("@Temp: {w} C Level: {v} V@", "--column Level", None),
        ("@>a:{w}\n>b:{v}@", "--column b", None),
        ("@DATA:{w},{v},0;@", "--column 2", None),
        ("@t_ms={ms} x={v}@", "", HERTZ),
        ("Sample rate: 500 Hz\n@Voltage: {v}V@", "", HERTZ),
        ("@{\"time_ms\": {ms}, \"x\": {v}}@", "", HERTZ),
    ]);
}

#[test]
fn saved_variables_and_c_arrays_are_picked_by_name() {
    let column = "# name: x\n# type: matrix\n# rows: 8\n# columns: 1\n@ {v}@\n\n";
    let row =
        format!("# name: x\n# type: matrix\n# rows: 1\n# columns: 8\n{}\n\n", rows(" {v}").concat().replace('\n', ""));
    assert_read(&[
        (&format!("# Created by Octave\n{column}"), "", None),
        (&format!("# name: fs\n# type: scalar\n500\n\n\n# name: N\n# type: scalar\n8\n\n\n{column}"), "", HERTZ),
        (&format!("# name: t\n# type: double_range\n# base, limit, increment\n0 0.014 0.002\n\n\n{row}"), "", HERTZ),
        (&format!("{}{row}", column.replace("{v}", "{t}").replace("name: x", "name: t")), "", HERTZ),
        (&format!("{}{row}", column.replace("{v}", "{w}").replace("name: x", "name: y")), "--column x", None),
        (
            "/* data */\n#include <math.h>\n#define FS 500\nstatic const float x[8] =\n{\n@  {v}f, // next@};\n",
            "",
            HERTZ,
        ),
        ("double a[] = {\n@{w},@};\nconst double b[N] PROGMEM = {\n@{v},@};", "--column b", None),
        ("std::vector<double> x = {\n@{v},@};", "", None),
    ]);
}

#[test]
fn labels_may_look_like_comments_or_hold_line_breaks() {
    assert_read(&[("note,x\n@#{m},{v}@", "--column x", None), ("note,x\n@\"a\n7,8\n\"\"b\"\"\",{v}@", "", None)]);
    for label in ["#2", "% done", "// x", "\"two\nlines\"", "5\" pipe", "\"unclosed"] {
        for at in [0, 3, 7] {
            let mut lines = rows("plain,{v}");
            lines[at] = lines[at].replace("plain", label);
            assert_eq!(fault(&format!("note,x\n{}", lines.concat()), "--column x", None, ""), None);
        }
    }
}

#[test]
fn signals_may_run_along_the_rows_or_take_turns() {
    let across = |row: &str| rows(row).concat().replace('\n', ",") + "\n";
    assert_read(&[
        (&format!("time,{}volts,{}", across("{t}"), across("{v}")), "", HERTZ),
        (&(across("{w}") + &across("{v}")), "--column row2", None),
        (
            "2 channels (stereo)\nLeft and right on alternate lines.\nSample Rate: 500 Hz.\n\n@{w}\n{v}@",
            "--column right",
            HERTZ,
        ),
        ("Stereo, interleaved\n\n@{m}\t{v}\n{m}\t{w}@", "--column left", None),
    ]);
}

#[test]
fn what_is_likely_but_not_sure_draws_a_warning() {
    let uneven = file("time,x\n@{t},{v}@").replace("0.014,", "0.020,");
    for (text, flags, rate, warning) in [
        (uneven.as_str(), "", None, "uneven step"),
        (&format!("Sample rate: 500 Hz\n{uneven}"), "", None, "no known rate"),
        (&file("time,x\n@10:15:02,{v}@").replace("02,0.8", "03,0.8"), "", None, "stands still"),
        (&file("time,x\n@-{t},{v}@"), "--column x", None, "goes down"),
        (&file("Sample rate: 1 kHz\nTime (s),x\n@{t},{v}@"), "", HERTZ, "states 1000"),
        (&file("Sample rate: 1 kHz\nSample interval: 2 ms\nx\n@{v}@"), "", None, "different rates"),
        (&file("Values on dB scale.\n\n@{v}@"), "", None, "decibels"),
        (&file("Level (dBm)\n@{v}@"), "", None, "decibels"),
        (&file("# I and Q, interleaved\n@{v}@"), "", None, "several channels"),
        (&file("Messung,Wert\n@{m},{v}@"), "", None, "taken for the index"),
        (&file("t,x\n@{t},{v}@Mean,0.2\n"), "", HERTZ, "below the samples"),
        (&file("sensor,x\n@acc{n},{v}@").replace("acc7", "Total"), "", None, "read as a sample"),
        (&file("@x:{v}@").replace("x:0.75", "Ovrflw\nx:0.75"), "", None, "not like the others"),
    ] {
        assert_eq!(fault(text, flags, rate, warning), None);
    }
    assert_has(&trace(&file("# -99.9: missing\nv\n@{v}@-99.90\n"), "").stderr, &["marks a missing value"]);
    assert_has(&trace(&file("1502540489\n@{v}@"), "").stderr, &["Unix time"]);
    assert_has(&trace(&file("sensor,x\n@acc,{v}\ngyro,{w}@"), "").stderr, &["take turns"]);
}

#[test]
fn what_could_be_misread_is_refused() {
    for (text, parts) in [
        (file("X_Value\tVoltage\tX_Value\tForce\n@{t}\t{m}\t{t}\t{w}@"), ["Voltage", "Force", "(index)"].as_slice()),
        (file("2 channels (stereo), on alternate lines\n@{v}\n{w}@"), &["left", "right"]),
        (file("2 channels (stereo)\nLength: 8 samples\n\n@{v}@@{w}@"), &["2 channels of 8", "--range 0..8"]),
        (file("Left:\n@{v}@\nRight:\n@{w}@"), &["`Right:`", "--range 0..8"]),
        (file("time\tV\nStep: R=1K\n@{t}\t{v}@Step: R=2K\n@{t}\t{w}@"), &["data.txt:11:", "--range 0..8"]),
        (file("time,x\n@-{t},{v}@"), &["goes down", "--column x"]),
        (file("@{m},0@"), &["which column"]),
        (file("@{m},{m}5@"), &["--decimal-comma"]),
        (file("@51{n} 50{n} 69{n}@") + "700", &["which column"]),
        (file("time,x\n@{t},{v,}@"), &["2 names for 3 columns"]),
        (file("n,adc\n,BINARY\n@{n},1001@"), &["9  9", "-7  -7", "--words"]),
        (file("time,x\n@{t},high@"), &["no column holds samples"]),
        (file("t,x\n@{t},{v} V@").replace("0.8750 V", "875 mV"), &["another unit"]),
        (file("@{n}  {v}@      ...\n@9{n}  {v}@Length: 98, dtype: float64"), &["samples that are missing"]),
        (file("W\n8\n@// {v}\n0x3f051eb{n}@"), &["hexadecimal"]),
    ] {
        trace(&text, "").refuses(parts);
    }
}

#[test]
fn a_bad_cell_in_any_row_is_an_error_and_never_the_end_of_the_data() {
    for (head, row, flags) in [
        ("time,x\n", "{t},{v}", ""),
        ("x\n", "{v}", ""),
        ("", "{v}", ""),
        ("", "{t} {v} {w}", "--column 2"),
        ("note;x\n", "a{n};{v}", "--column 2"),
        ("Rate,500\na,b\n", "{v},{w}", "--column 1"),
    ] {
        for (at, bad) in (0..8).flat_map(|at| ["1.2.3", "12abc", "#N/A", "NaN", "oops"].map(|bad| (at, bad))) {
            let mut lines = rows(row);
            lines[at] = lines[at].replace(&format!("{:.4}", SIGNAL[at]), bad);
            let text = format!("{head}{}", lines.concat());
            let run = trace(&text, flags);
            let is_header = (head, row, at, bad) == ("", "{v}", 0, "oops");
            assert!(!run.stderr.is_empty() || is_header, "{text}was read as {}", typed(&pairs(&run.json()["input"])));
        }
    }
}

#[test]
fn spaces_separate_columns_even_where_they_could_group_digits() {
    let columns = "512 501 690\n700 499 540\n655 504 388\n";
    assert_eq!(pairs(&trace(columns, "--column 1").json()["input"]), reals(&[512.0, 700.0, 655.0]));
    let grouped = trace("value\n1 200\n950\n3 400\n", "");
    assert_eq!(pairs(&grouped.json()["input"]), reals(&[1200.0, 950.0, 3400.0]));
    assert_has(&grouped.stderr, &["warning", "in groups"]);
}

#[test]
fn an_empty_cell_draws_a_warning_however_far_down() {
    assert_has(&trace(&format!("{0}\n{0}", "1\n2\n".repeat(128)), "").stderr, &["warning", "data.txt:257:"]);
    assert_has(&trace(&format!("x\n{0}\n{0}", "1\n2\n".repeat(128)), "").stderr, &["warning", "data.txt:258:"]);
    assert_has(&trace("a,b\n1,2\n,\n3,4\n5,6\n", "--column a").stderr, &["warning", "data.txt:3:"]);
    assert_has(&trace("n;x\n0;1,200\n1;1,350\n", "").stderr, &["warning", "thousands"]);
}

#[test]
fn rounded_or_jittery_times_give_the_round_rate_that_they_came_from() {
    let mut random = Random::new(5);
    for (rate, decimals, jitter) in [(360.0, 3, 0), (44_100.0, 6, 0), (100.0, 6, 300), (3.0, 2, 0), (1e9, 9, 0)] {
        let mut time = |n: usize| n as f64 / rate + (random.below(2 * jitter + 1) as f64 - jitter as f64) * 1e-6;
        let text: String = (0..1000).map(|n| format!("{:.decimals$},{}\n", 7.0 + time(n), n % 3)).collect();
        let run = trace(&format!("Time (s),x\n{text}"), "--range 0..1000");
        assert_eq!((run.json()["sample_rate"].as_f64(), run.stderr.as_str()), (Some(rate), ""));
    }
}

#[test]
fn the_flag_overrides_the_rate_of_the_file() {
    assert_eq!(fault(&file("time,x\n@{t},{v}@"), "--sample-rate 50", Some(50.0), ""), None);
    assert_eq!(run("trace 1 2").json().get("sample_rate"), None);
    run("trace 1 2 --sample-rate 0").refuses(&["--sample-rate"]);
}

#[test]
fn the_page_says_what_was_read_and_where_the_rate_came_from() {
    let part = Sandbox::with(&[("a.csv", "v\n1\n2\n3\n")]).run("page --file a.csv --range 1..").ok();
    assert_has(&part, &["Of the 3 samples, 2 were read from column 1 (“v”) of “a.csv”."]);
    for (layout, flags, sentences) in [
        (
            "Time (s),a_*b*,c\n@{t},{v},{w}@",
            "--column 2",
            "The 8 samples were read from column 2 (“a\\_\\*b\\*”) of “my\\_data.csv”.\n\
             The sample rate, 500 Hz, comes from the times in column 1 (“Time (s)”).",
        ),
        ("time,x\n@{t},{v}@", "", "in column 1 (“time”). They have no unit, and are taken to be in seconds."),
        (
            "#Sample rate: 0.5 kHz\n@{v}@",
            "",
            "from “my\\_data.csv”.\nThe sample rate, 500 Hz, comes from the setting “Sample rate: 0.5 kHz”.",
        ),
        (
            "re,im\n@{v},{w}@",
            "",
            "real parts from column 1 (“re”), and the imaginary parts from column 2 (“im”).\nNo sample rate",
        ),
        ("time,x\n@{t},{v}@", "--sample-rate 50 --range 0..4", "The sample rate is given as 50 Hz."),
    ] {
        let sandbox = Sandbox::with(&[("in/my_data.csv", &file(layout))]);
        assert_has(&sandbox.run(&format!("page -f in/my_data.csv {flags}")).ok(), &[sentences]);
    }
    assert_lacks(&run("page 1 2").ok(), &["read from", "sample rate"]);
}

#[test]
fn a_caption_is_no_header_and_a_setting_no_sample() {
    assert_read(&[
        ("Mode,Detail,\nWaveform Data,\n@{t},{v},@", "", None),
        ("time\tV(out)\nStep Information: R=1K\n@{t}\t{v}@", "", HERTZ),
        ("Size,8\nSampleRate,500\nDate,2019/03/04\nTime,10:15:02\n\n@,{v}@", "", HERTZ),
    ]);
}

#[test]
fn samples_that_are_wrapped_over_lines_are_read_row_by_row() {
    let ramp: Vec<_> = (0..48).map(|n| f64::from(n * n % 1000) / 8.0).collect();
    let line = |values: &[f64]| values.iter().map(|value| format!("{value:9.3}")).collect::<String>() + "\n";
    let lines: String = ramp.chunks(4).map(line).collect();
    let counted = trace(&format!("Quake\nNPTS= 48, DT= .01 SEC\n{lines}"), "").json();
    assert_eq!((pairs(&counted["input"]), counted["sample_rate"].as_f64()), (reals(&ramp), Some(100.0)));
    assert!(trace(&lines, "").suggestion().ends_with("--column all"));
    assert_eq!(pairs(&trace(&lines, "--column all").json()["input"]), reals(&ramp));
    assert_has(&trace(&lines, "--column 1").stderr, &["leave out most of the samples"]);
}

#[test]
fn a_column_may_hold_words_and_a_counter_is_not_suggested() {
    let text = "Buffer,Window,adc\nRadix - UNSIGNED,UNSIGNED,HEX\n0,0,fffa\n1,1,0006\n2,2,0010\n";
    assert_eq!(pairs(&trace(text, "--column adc --words signed-hex").json()["input"]), reals(&[-6.0, 6.0, 16.0]));
    assert!(trace(&file("@{m},1,{v}@"), "").suggestion().ends_with("--column 3"));
}

#[test]
fn a_column_that_goes_one_way_is_not_suggested_while_another_is_there() {
    let signal = [0, 0, 0, 0, 3, -2, 5, 1];
    let axes = [[1, 3, 4, 9, 11, 20, 22, 31], [90, 71, 70, 52, 40, 33, 9, 2], [5, 5, 6, 6, 7, 7, 8, 8]];
    for axis in axes {
        let rows: String = axis.iter().zip(signal).map(|(age, level)| format!("7,{age},{level}\n")).collect();
        let arrays = format!("int age[] = {{{}}};\nint level[] = {{{}}};\n", joined(&axis), joined(&signal));
        let sandbox = Sandbox::with(&[("a.csv", &format!("site,age,level\n{rows}")), ("a.c", &arrays)]);
        for file in ["a.csv", "a.c"] {
            assert_has(&sandbox.run(&format!("page --file {file}")).suggestion(), &["--column level"]);
        }
    }
}

fn joined(numbers: &[i32]) -> String {
    numbers.iter().map(i32::to_string).collect::<Vec<_>>().join(", ")
}

#[test]
fn a_rate_is_found_in_other_words_and_bursts_of_times_do_not_cancel_it() {
    let rate = |head: &str, row: &dyn Fn(usize) -> String| {
        let rows: String = (0..40).map(|n| format!("{}{}\n", row(n), n * n % 7)).collect();
        let run = Sandbox::with(&[("a.csv", &format!("{head}\n{rows}"))]).run("trace --file a.csv");
        (run.json()["sample_rate"].as_f64(), run.stderr.contains("warning"))
    };
    assert_eq!(rate("# sfreq = 128", &|_| String::new()), (Some(128.0), false));
    assert_eq!(rate("# Time units = ms\nt,v", &|n| format!("{},", 4 * n)), (Some(250.0), false));
    assert_eq!(rate("time,v", &|n| format!("{:.4},", 8000.0 + n as f64 / 2000.0)), (Some(2000.0), false));
    assert_eq!(rate("time,v", &|n| format!("{:.4},", 58_000.0 + n as f64 / 2000.0)), (None, false));
    assert_eq!(rate("Depth (m),v", &|n| format!("{},", n * n + n)).0, None);
    assert_eq!(rate("Dec year,v", &|n| format!("{:.2},", 1990.0 + n as f64 / 12.0)).0, None);

    let in_bursts = |seconds: f64| move |n: usize| format!("{:.3},", 3.001 + (n / 8) as f64 * seconds);
    assert_eq!(rate("# Sample rate: 100 Hz\ntime (s),v", &in_bursts(0.081)), (Some(100.0), false));
    for seconds in [0.008, 0.8] {
        assert_eq!(rate("# Sample rate: 100 Hz\ntime (s),v", &in_bursts(seconds)), (None, true));
    }
}
