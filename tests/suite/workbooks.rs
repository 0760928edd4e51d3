//! Workbooks as programs write them. `tests/fixtures/workbooks/README.md` says what is in each.

use crate::support::*;

const LEVEL: [f64; 8] = [0.5, -0.25, 0.0, -1.0, 0.125, 0.75, -0.5, 0.25];

fn trace(name: &str, flags: &str) -> Run {
    let sandbox = Sandbox::new();
    sandbox.write(name, &fixtures("tests/fixtures/workbooks")[name]);
    sandbox.run(&format!("trace -f {name} {flags}"))
}

/// The samples and the rate.
fn read(run: &Run) -> (Vec<C>, Option<f64>) {
    (pairs(&run.json()["input"]), run.json()["sample_rate"].as_f64())
}

#[test]
fn a_formula_with_no_saved_value_is_named() {
    for (name, cell) in [("openpyxl.xlsx", "B8"), ("xlsxwriter.xlsx", "B2"), ("odfpy.ods", "A7")] {
        trace(&format!("unsaved-{name}"), "").refuses(&[
            &format!("cell {cell} of"),
            "sheet Data",
            "open the file",
            "save it",
        ]);
    }
    assert_eq!(read(&trace("saved.xlsx", "")), (reals(&[&LEVEL[..6], &[1.5, 3.0]].concat()), Some(500.0)));
}

#[test]
fn such_a_formula_outside_the_signal_is_a_warning() {
    let times = trace("unsaved-xlwt.xls", "");
    assert_eq!(read(&times), (reals(&LEVEL), None));
    assert_has(&times.stderr, &["warning: cell A2 of"]);
    let part = trace("unsaved-openpyxl.xlsx", "--range 0..4");
    assert_eq!(read(&part), (reals(&LEVEL[..4]), Some(500.0)));
    assert_has(&part.stderr, &["warning: cell B8 of"]);
}

#[test]
fn times_keep_their_digits_below_zero_and_across_midnight() {
    for (name, hertz) in [
        ("clock-midnight.xlsx", 2000.0),
        ("clock-midnight.ods", 2000.0),
        ("date-midnight.xlsx", 400.0),
        ("date-midnight-resaved.xlsx", 400.0),
        ("negative.xlsx", 400.0),
        ("negative.ods", 400.0),
    ] {
        let run = trace(name, "");
        assert_eq!((read(&run), run.stderr.as_str()), ((reals(&LEVEL), Some(hertz)), ""), "{name}");
    }
}

#[test]
fn a_stray_cell_in_a_far_corner_changes_nothing() {
    for name in ["stray.xlsx", "stray.ods", "stray-wide.xlsx"] {
        assert_eq!(read(&trace(name, "")), (reals(&LEVEL), Some(500.0)), "{name}");
    }
}

#[test]
fn a_sheet_of_settings_is_passed_over_and_a_hidden_one_is_named() {
    let run = trace("settings-first.xlsx", "");
    assert_eq!(read(&run), (reals(&LEVEL), Some(500.0)));
    assert_has(&run.stderr, &["`Setup` looks like settings"]);
    for name in ["hidden.xlsx", "hidden.ods"] {
        trace(name, "").refuses(&["hidden sheet `Raw`", "--sheet"]);
    }
}

#[test]
fn a_sheet_is_picked_by_its_name_or_its_number() {
    for (name, flags) in
        [("hidden.xlsx", "--sheet raw"), ("hidden.ods", "--sheet Raw"), ("settings-first.xlsx", "--sheet 2")]
    {
        let run = trace(name, flags);
        assert_eq!((read(&run).0, run.stderr.as_str()), (reals(&LEVEL), ""), "{name}");
    }
    trace("settings-first.xlsx", "--sheet 3").refuses(&["has no sheet `3`", "one of `Setup`, "]);
    run("page 1 2 --sheet 1").refuses(&["--sheet picks from a workbook"]);
}

#[test]
fn a_small_file_that_unpacks_to_too_much_is_refused() {
    trace("full.ods", "").refuses(&["too large", "64 MiB of text"]);

    for (part, mebibytes) in [("xl/worksheets/sheet1.xml", 400u32), ("xl/styles.xml", 17)] {
        // In the directory at an archive's end, a part's size stands 22 bytes before its name.
        let mut bytes = fixtures("tests/fixtures/workbooks").remove("saved.xlsx").unwrap();
        let name = bytes.windows(part.len()).rposition(|name| name == part.as_bytes()).unwrap();
        bytes[name - 22..name - 18].copy_from_slice(&(mebibytes << 20).to_le_bytes());
        Sandbox::new().pipe("trace", bytes).refuses(&["too large", "unpacked"]);
    }
}
