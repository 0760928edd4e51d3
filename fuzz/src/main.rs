//! One target for each reader, chosen by the variable `TARGET`. `fuzz/run` builds and starts them.
//!
//! No input may panic, hang or fill the memory. An error must print, and a signal must transform to finite numbers.
#![no_main]

use std::io::{Cursor, Write};
use std::sync::LazyLock;

use fftwalk::{Answer, Error, Options, Signal};

/// The first byte of a text picks one of these.
const OPTIONS: [&[(&str, &str)]; 8] = [
    &[],
    &[("decimal-comma", "true")],
    &[("column", "2")],
    &[("column", "1,2"), ("range", "1..3")],
    &[("column", "all")],
    &[("matrix", "true")],
    &[("words", "signed-hex")],
    &[("range", "2..")],
];
/// The same byte picks a file's kind.
const NAMES: [&str; 4] = ["a.txt", "a.csv", "a.json", "a.mem"];

static TARGET: LazyLock<fn(&[u8])> = LazyLock::new(|| match std::env::var("TARGET").as_deref() {
    Ok("typed") => typed,
    Ok("formula") => formula,
    Ok("property") => property,
    Ok("answer") => answer,
    Ok("table") => table,
    Ok("npy" | "recording") => binary,
    Ok("ods") => ods,
    #[cfg(fuzzing)]
    Ok("roster") => fftwalk::fuzzing::roster,
    #[cfg(fuzzing)]
    Ok("stamp") => |bytes| fftwalk::fuzzing::stamp(&String::from_utf8_lossy(bytes)),
    #[cfg(fuzzing)]
    Ok("dollars") => |bytes| fftwalk::fuzzing::dollars(&String::from_utf8_lossy(bytes)),
    #[cfg(fuzzing)]
    Ok("tex") => |bytes| fftwalk::fuzzing::tex(&String::from_utf8_lossy(bytes)),
    other => panic!("there is no target {other:?}"),
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| TARGET(bytes));

fn options(pairs: &[(&str, &str)]) -> Options {
    Options::from_pairs(pairs.iter().copied()).expect("the options are valid")
}

fn transform(read: Result<Signal, Error>, options: &Options) {
    match read.and_then(|signal| fftwalk::trace(&signal, &options.transform).map(|trace| (signal, trace))) {
        Ok((signal, trace)) => {
            assert!(signal.warnings().all(|warning| warning.starts_with("warning")));
            assert!(trace.output().iter().all(|value| value.re().is_finite() && value.im().is_finite()));
        }
        Err(error) => assert!(error.to_string().starts_with("error") && error.hint().is_some(), "{error}"),
    }
}

fn typed(bytes: &[u8]) {
    let Some((&choice, text)) = bytes.split_first() else { return };
    let mut options = options(OPTIONS[usize::from(choice) % OPTIONS.len()]);
    // Without it, `n, N = 999999` would take seconds.
    options.transform.size = (!options.transform.matrix).then_some(64);
    transform(Signal::from_text(&String::from_utf8_lossy(text), &options), &options);
}

fn formula(bytes: &[u8]) {
    let text = String::from_utf8_lossy(bytes);
    for other in [("exact", "false"), ("exact", "true"), ("modulus", "17"), ("fixed", "kiss-32")] {
        let options = options(&[("size", "4"), other]);
        transform(Signal::from_text(&text, &options), &options);
    }
}

fn property(bytes: &[u8]) {
    for exact in ["false", "true"] {
        let mut options = options(&[("exact", exact)]);
        options.transform.property = Some(String::from_utf8_lossy(bytes).into_owned());
        transform(Signal::from_text("1 2 3j 5", &options), &options);
    }
}

/// The first byte picks the work, and each `|` starts a stage.
fn answer(bytes: &[u8]) {
    const WORK: [(&str, &[(&str, &str)]); 9] = [
        ("1 2 3 5", &[]),
        ("1 2 3", &[("inverse", "true")]),
        ("1 2 3 5", &[("modulus", "17")]),
        ("[1 2; 3 5]", &[("matrix", "true")]),
        ("1 2 3", &[("convolve", "2 1")]),
        ("1 2 3", &[("convolve", "2 1"), ("overlap", "add"), ("block", "2")]),
        ("1 2 3 5", &[("pair", "2 0 1 1")]),
        ("1 2 3", &[("correlate", "2 1"), ("algorithm", "direct")]),
        ("100 -20 30 5", &[("fixed", "q7")]),
    ];
    let Some((&choice, text)) = bytes.split_first() else { return };
    let ((signal, pairs), text) = (WORK[usize::from(choice) % WORK.len()], String::from_utf8_lossy(text));
    let (options, mut lists) = (options(pairs), text.split('|'));
    let signal = Signal::from_text(signal, &options).expect("the signal is valid");
    let trace = fftwalk::trace(&signal, &options.transform).expect("the work is valid");
    let answer = Answer::from_text(lists.next().unwrap_or_default(), lists, &options);
    match answer.and_then(|answer| fftwalk::grade(&trace, &answer)) {
        Ok(verdict) => assert!((0.0..=1.0).contains(&verdict.score())),
        Err(error) => assert!(error.to_string().starts_with("error") && error.hint().is_some(), "{error}"),
    }
}

fn table(bytes: &[u8]) {
    let Some((&choice, text)) = bytes.split_first() else { return };
    let (name, chosen) =
        (NAMES[usize::from(choice) / OPTIONS.len() % NAMES.len()], usize::from(choice) % OPTIONS.len());
    let mut options = options(OPTIONS[chosen]);
    options.transform.size = (!options.transform.matrix).then_some(64);
    transform(Signal::from_bytes(name, text, &options), &options);
}

fn binary(bytes: &[u8]) {
    for pairs in [&[("size", "64")][..], &[("column", "1"), ("range", "1..5")], &[("matrix", "true")]] {
        let options = options(pairs);
        transform(Signal::from_bytes("a", bytes, &options), &options);
    }
}

/// The input is the XML inside, since a changed archive only fails its checksum.
fn ods(content: &[u8]) {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    let stored = zip::write::SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
    archive.start_file("content.xml", stored).expect("memory is writable");
    archive.write_all(content).expect("memory is writable");
    let (bytes, options) = (archive.finish().expect("memory is writable").into_inner(), options(&[("size", "64")]));
    transform(Signal::from_bytes("a.ods", &bytes, &options), &options);
}
