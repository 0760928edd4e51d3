//! Signals in files and on standard input, as spreadsheets and other programs save them.

use crate::support::*;

const CLEAN: &str = "time,value\n0,1.5\n1,-2\n2,3.25\n3,1200\n";
const SAMPLES: [f64; 4] = [1.5, -2.0, 3.25, 1200.0];

fn read(name: &str, bytes: impl AsRef<[u8]>, flags: &str) -> Run {
    let sandbox = Sandbox::new();
    sandbox.write(name, bytes);
    sandbox.run(&format!("trace --file {name} {flags}"))
}

fn input(run: &Run) -> Vec<C> {
    pairs(&run.json()["input"])
}

#[test]
fn a_table_gives_the_same_samples_however_it_was_saved() {
    for text in [
        CLEAN,
        &CLEAN.replace('\n', "\r\n"),
        &CLEAN.replace('\n', "\r"),
        &CLEAN.replace(',', "\t"),
        &CLEAN.replace(',', ";").replace('.', ","),
        &format!("\u{feff}{CLEAN}"),
        &format!("Run 7 of the experiment\n\n{CLEAN},\n,\n"),
        &format!("# exported\n{CLEAN}"),
        "sep=;\nZeit;Wert\n0;1,5\n1;-2\n2;3,25\n3;1.200,00\n",
        "\"time\",\"value\"\n\"0\",\"1.5\"\n\"1\",\"-2\"\n\"2\",\"3.25\"\n\"3\",\"1,200.00\"\n",
        ",0\n0,1.5\n1,-2\n2,3.25\n3,1200\n",
        "value\n1.5\n-2\n3.25\n1.2E+03\n",
        "My signal\nx = 1.5 -2 3.25 1200\n",
        "Report\n\"\"\nvalue\n1.5\n-2\n3.25\n1200\n",
        &format!("Scope export\nRate,8000\n{CLEAN}"),
        &format!("```csv\n{CLEAN}```\n"),
    ] {
        assert_eq!(input(&read("signal.csv", text, "")), reals(&SAMPLES), "{text}");
        assert_eq!(input(&Sandbox::new().pipe("trace", text)), reals(&SAMPLES), "{text}");
    }
}

#[test]
fn utf_16_and_windows_code_pages_are_decoded() {
    let units = || CLEAN.encode_utf16();
    for bytes in [
        [0xFEFF].into_iter().chain(units()).flat_map(u16::to_le_bytes).collect::<Vec<_>>(),
        [0xFEFF].into_iter().chain(units()).flat_map(u16::to_be_bytes).collect(),
        units().flat_map(u16::to_le_bytes).collect(),
        b"time,\xB5V\n0,1.5\n1,\x962\n2,3.25\xA0\n3,1200\n".to_vec(),
    ] {
        assert_eq!(input(&read("signal.csv", bytes, "")), reals(&SAMPLES));
    }
}

#[test]
fn plain_headers_pick_the_columns_and_others_ask_for_the_flag() {
    let both = [C::new(1.0, 2.0), C::new(3.0, 4.0)];
    assert_eq!(input(&read("s.csv", "n,im,re\n0,2,1\n1,4,3\n", "")), both);
    let table = "left,right\n1,2\n3,4\n";
    read("s.csv", table, "").refuses(&["1  left   1  3", "2  right  2  4", "--column left"]);
    read("s.csv", "1,2\n3,4\n", "").refuses(&["--column"]);
    read("s.csv", table, "--column centre").refuses(&["centre", "left"]);
    assert_eq!(input(&read("s.csv", table, "--column right")), reals(&[2.0, 4.0]));
    assert_eq!(input(&read("s.csv", table, "--column 1,2")), both);
}

#[test]
fn an_empty_or_bad_cell_is_an_error_with_its_line() {
    for cell in ["", "#N/A", "n/a", "12abc"] {
        read("s.csv", CLEAN.replace("3.25", cell), "").refuses(&["s.csv:4:"]);
    }
}

#[test]
fn a_damaged_first_row_is_not_taken_for_a_title_or_a_header() {
    for text in [
        "re,im\n,0\n0,1\n2,3\n",
        "re,im\nca. 1,0\n2,3\n",
        "re,im\n１,0\n2,3\n",
        "value\n１\n2\n",
        "value\n-\n2\n3\n",
        "value\n\"\"\n2\n3\n",
    ] {
        read("s.csv", text, "").refuses(&["s.csv:2:1"]);
    }
    assert_has(&read("s.csv", "value\nca. 1.5\n2\n3\n", "").stderr, &["warning", "s.csv:2:1"]);
}

#[test]
fn an_index_column_must_look_like_one() {
    let volts_and_amps = "V,I\n3,0.5\n1,0.1\n";
    read("s.csv", volts_and_amps, "").refuses(&["--column V"]);
    assert_eq!(input(&read("s.csv", volts_and_amps, "--column V")), reals(&[3.0, 1.0]));
    assert_has(&read("s.csv", "n,x\n0,5\n1,6\n3,8\n", "").stderr, &["warning", "s.csv:4:1"]);
    assert_eq!(read("s.csv", "t,x\n0,5\n0.02,6\n0.05,7\n0.07,8\n", "").stderr, "");
}

#[test]
fn json_may_be_a_list_pairs_columns_or_records() {
    for text in [
        "[[1, 2], [3, -4]]",
        "[\"1+2i\", \"3-4i\"]",
        "{\"re\": [1, 3], \"im\": [2, -4]}",
        "[{\"re\": 1, \"im\": 2}, {\"im\": -4, \"re\": 3}]",
    ] {
        assert_eq!(input(&read("s.json", text, "")), [C::new(1.0, 2.0), C::new(3.0, -4.0)], "{text}");
    }
    read("s.json", "[1, null]", "").refuses(&["s.json:1:5"]);
    read("s.json", "[1,\n 2,]", "").refuses(&["s.json:2:"]);
}

#[test]
fn a_format_that_is_not_read_is_named() {
    read("s.mp3", b"ID3\x04rest", "").refuses(&["MP3", "WAV"]);
    read("s.h5", b"\x89HDF\r\n", "").refuses(&["HDF5", "CSV"]);
    read("s.mat", b"MATLAB 7.3 MAT-file", "").refuses(&["version 7.3", "writematrix"]);
    read("s.tdms", b"TDSm\x0E\0\0\0", "").refuses(&["TDMS", "npTDMS"]);
    read("s.trc", b"#9000000378WAVEDESC\0\0", "").refuses(&["LeCroy", "oscilloscope"]);
    read("s.SAC", [&[0; 307][..], &[6; 1], &[0; 324]].concat(), "").refuses(&["SAC", "ObsPy"]);
    run("trace --file nowhere.csv").refuses(&["nowhere.csv"]);
}
