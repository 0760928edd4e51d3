//! A sheet for each student of a roster.

use std::collections::HashSet;

use crate::support::class::*;
use crate::support::*;

const SHEETS: &str = "exercises --seed 48213 --count 2 --roster class.csv -o out";

fn students(roster: impl AsRef<[u8]>, flags: &str) -> Vec<(String, String)> {
    let sandbox = Sandbox::new();
    sandbox.write("class.csv", roster);
    sandbox.run(&format!("exercises --seed 1 --count 1 --kind circular --roster class.csv -o out {flags}")).ok();
    table(&sandbox, "out/key.csv").into_iter().map(|row| (row["id"].clone(), row["name"].clone())).collect()
}

/// The columns are those of each platform's exports, as the tests of programs that import them have them.
#[test]
fn a_roster_is_read_as_platforms_and_spreadsheets_export_it() {
    let moodle = |first: &str, second: &str| {
        format!(
            "\u{feff}\"First name\",\"Last name\",\"ID number\",Institution,\"Email address\",\"Course total (Real)\"\n\
             Zoë,A,{first},,a@example.org,-\nB,B,{second},,b@example.org,-\n"
        )
    };
    let canvas = "Student,ID,SIS User ID,SIS Login ID,Section,Quiz 1 (901)\r\n,,,,,Manual Posting\r\n    \
                  Points Possible,,,,,10.00\r\n\"A, Zoë\",5001,007,za,S1,\r\n\"B, B\",5002,8,bb,S1,\r\n\
                  \"Student, Test\",9999,,0f3a,S1,\r\n";
    let utf16: Vec<u8> =
        "\u{feff}ID\tName\r\n007\tZoë A\r\n8\tB B\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    for (roster, flags, id, name) in [
        (moodle("007", "8").into_bytes(), "", "007", "Zoë A"),
        (moodle("", "").into_bytes(), "", "a@example.org", "Zoë A"),
        (moodle("007", "").into_bytes(), "--id-column 'email address'", "a@example.org", "Zoë A"),
        (canvas.into(), "", "5001", "A, Zoë"),
        (canvas.into(), "--id-column 'SIS User ID'", "007", "A, Zoë"),
        (
            "Identifier,\"Full name\",Status\n\"Participant 41\",\"Zoë A\",\n\"Participant 42\",B,\n".into(),
            "",
            "Participant 41",
            "Zoë A",
        ),
        (
            b"sep=;\r\nWeek 3;;\r\n;;\r\nStudent ID;Surname;First name\r\n=\"007\";A;Zo\xEB\r\n8;B;B\r\n;;\r\n".into(),
            "",
            "007",
            "Zoë A",
        ),
        (utf16, "", "007", "Zoë A"),
        ("id, name\n007, A, Zoë\n\n8, \"B, B\"".into(), "", "007", "A, Zoë"),
    ] {
        let found = students(&roster, flags);
        assert_eq!((found.len(), &*found[0].0, &*found[0].1), (2, id, name), "{}", String::from_utf8_lossy(&roster));
    }
}

#[test]
fn a_roster_that_leaves_an_id_in_doubt_is_refused_with_every_such_row() {
    for (roster, parts) in [
        (
            "id,name\n1,A\n\n1,B\n,C\n",
            &["row 4 of class.csv repeats the id `1` of row 2", "row 5 of class.csv has no id"][..],
        ),
        ("id\n1.23457E+11\n", &["row 2", "lost its last digits"]),
        ("name,id\nA, B,7\n", &["row 2", "more cells"]),
        ("id,name\n1,\"A\n2,B\n", &["row 2", "never closed"]),
        ("who,what\n1,2\n", &["no column of ids", "`who`, `what`", "--id-column"]),
        ("id,name\n", &["no students"]),
        ("", &["it is empty"]),
    ] {
        let sandbox = Sandbox::with(&[("class.csv", roster)]);
        sandbox.run(SHEETS).refuses(parts);
        assert_eq!(sandbox.names(""), ["class.csv"]);
    }
}

/// Courses depend on these. A change here is a broken promise.
#[test]
fn a_seed_and_an_id_give_the_same_exercises_in_every_release() {
    let sandbox = Sandbox::with(&[("class.csv", "id\n007\n")]);
    sandbox.run("exercises --seed 7 --count 2 --roster class.csv -o out").ok();
    assert_eq!(
        column(&sandbox, "out/key.csv", "signal"),
        [" -4, 4, -4, 2, -1, 2, -5, -3", "1, 5, -4, 5, 4, 3, -2, -3"]
    );
}

#[test]
fn a_late_joiner_changes_nobody_else_and_a_leaver_leaves_no_sheet() {
    let sandbox = class_of(3, "--seed 48213 --count 2 --format html");
    let before = sandbox.files("out");
    sandbox.write("class.csv", "id\nlate\ns3\ns1\n");
    sandbox.run(&format!("{SHEETS} --format html")).ok();
    let after = sandbox.files("out");
    for name in ["sheets/s1.html", "sheets/s3.html", "solutions/s1.html"] {
        assert!(before[name] == after[name], "{name}");
    }
    assert_eq!(sandbox.names("out/sheets"), ["late.html", "s1.html", "s3.html"]);
    assert_eq!(column(&sandbox, "out/answers.csv", "id"), ["late", "late", "s3", "s3", "s1", "s1"]);
    sandbox.run(&format!("{SHEETS} --format latex")).ok();
    assert_eq!(sandbox.names("out/sheets").len(), 6, "another format of the same sheets only adds to them");
}

#[test]
fn every_variant_is_as_hard_as_the_next_and_the_key_has_its_dft() {
    let key = table(&class_of(60, "--seed 5 --count 2"), "out/key.csv");
    assert_eq!(key.iter().map(|row| &row["signal"]).collect::<HashSet<_>>().len(), 120);
    for row in key {
        let (signal, answer) = (listed(&row["signal"]), listed(&row["answer"]));
        assert_close(&answer, &naive_dft(&signal, -1.0), 0.00006, &row["signal"]);
        assert!(signal.iter().all(|z| (1.0..=5.0).contains(&z.re.abs())));
        assert!((3..=5).contains(&signal.iter().filter(|z| z.re < 0.0).count()));
        let (stages, _) = student::Student { decimals: (9, 9), ..Default::default() }.work(&signal);
        assert!(stages[..2].concat().iter().all(|z| z.re != 0.0), "{signal:?} has a lucky zero");
        assert!(answer[1].re.fract() != 0.0 && answer[1].im.fract() != 0.0, "{signal:?} needs no 0.707");
    }
}

#[test]
fn the_key_has_the_arguments_of_grade_for_every_kind() {
    for flags in [
        "--inverse --algorithm dif --notation dsp",
        "--kind convolution --algorithm matrix",
        "--kind convolution --overlap save --block 2",
        "--kind circular --algorithm dit --size 8",
        "--kind circular --modulus 17",
        "--kind complete",
        "--kind complete --inverse --algorithm direct",
        "--kind property --size 6",
        "--matrix --inverse",
        "--modulus 18446744069414584321 --size 4",
        "--exact --algorithm goertzel",
    ] {
        let sandbox = class_of(1, &format!("--seed 5 --count 2 {flags}"));
        for row in table(&sandbox, "out/key.csv") {
            sandbox.run(&format!("grade '{}' {} --answer '{}'", row["signal"], row["options"], row["answer"])).ok();
        }
        sandbox.run("mark out/key.csv --key out/key.csv -o marked").ok();
        assert_eq!(column(&sandbox, "marked/marks.csv", "score"), ["1", "1"], "{flags}");
    }
}

#[test]
fn no_sheet_has_an_answer_or_the_seed_and_each_page_says_whose_it_is() {
    for (format, extension) in [("markdown", "md"), ("html", "html"), ("latex", "tex")] {
        let sandbox = class_of(2, &format!("--seed 918273645 --count 2 --format {format}"));
        for (name, bytes) in sandbox.files("out") {
            assert_lacks(str::from_utf8(&bytes).unwrap(), &["918273645"]);
            assert!(!name.contains("918273645"));
        }
        let telling = format!("{:.2}", listed(&column(&sandbox, "out/key.csv", "answer")[0])[1].im.abs());
        let read = |name: &str| sandbox.read(&format!("out/{name}.{extension}"));
        let shown = |name: &str| if format == "html" { html::formulas(&read(name)).concat() } else { read(name) };
        assert_has(&shown("solutions/s1"), &[&format!("{telling}i")]);
        for name in ["sheets/s1", "all-sheets"] {
            assert_lacks(&shown(name), &[&format!("{telling}i")]);
            assert_lacks(&read(name), &["<text class=\"value\"", "data-work=", "fftwalk=value"]);
        }
        assert_has(&read("all-sheets"), &["Exercises: s1", "ID s1", "Exercises: s2", "ID s2"]);
        html::assert_unique_ids(&read("all-sheets"), format);
        for link in html::between(&read("all-sheets"), "](", ")").filter(|_| format == "markdown") {
            assert!(sandbox.path("out").join(link).is_file(), "{link}");
        }
    }
}

#[test]
fn ids_and_names_stay_text_in_paths_pages_and_tables() {
    let ids =
        ["007", "7", "=cmd", "+1", "@x", "'-1", "../x", "/x", "..", "con", "ab", "AB", "<i>$x$", &"é".repeat(200)];
    let name = r"=1+1 <script>a</script> \input{x} $y$ & | *b*";
    let roster: String = ids.iter().map(|id| format!("{},{name}\n", id.replace("'-", "''-"))).collect();
    let sandbox = Sandbox::with(&[("class.csv", &format!("id,name\n{roster}"))]);
    sandbox.run("exercises --seed 1 --count 1 --kind circular --roster class.csv --format html -o a/out").ok();
    sandbox.run("mark a/out/key.csv --key a/out/key.csv -o a/out --title @sum").ok();
    assert!(sandbox.names("").iter().all(|file| file == "class.csv" || file.starts_with("a/out/")));
    for folder in ["sheets", "solutions", "feedback"] {
        let files = sandbox.files(&format!("a/out/{folder}"));
        assert_eq!(files.keys().map(|file| file.to_lowercase()).collect::<HashSet<_>>().len(), ids.len());
        assert!(files.contains_key("007.html") && !files.contains_key("con.html"));
        assert!(files.keys().all(|file| !file.contains('/') && !file.starts_with('.')));
        files.values().for_each(|page| assert_has(&html::prose(str::from_utf8(page).unwrap()), &[name]));
    }
    let summary = sandbox.read("a/out/summary.html");
    assert_has(&html::prose(&summary), &[&ids[..], &[name]].concat());
    for link in html::between(&summary, "href=\"feedback/", "\"") {
        let file = percent_encoding::percent_decode_str(link).decode_utf8().unwrap();
        assert!(sandbox.path("a/out/feedback").join(&*file).is_file(), "{file}");
    }
    for file in ["key.csv", "answers.csv", "marks.csv", "gradebook.csv"] {
        for (column, cell) in table(&sandbox, &format!("a/out/{file}")).into_iter().flatten() {
            assert!([column, cell].iter().all(|text| !text.starts_with(['=', '+', '-', '@'])), "{file}");
        }
    }
    assert_eq!(column(&sandbox, "a/out/marks.csv", "score"), ["1"; 14]);
}

#[test]
fn a_name_that_latex_cannot_set_stops_nobody() {
    let sandbox = Sandbox::with(&[("class.csv", "id,name\n1,中\n2,Zoë \\input{x}\n")]);
    let written = sandbox.run(&format!("{SHEETS} --format latex"));
    assert_has(&(written.ok() + &written.stderr), &["the names of `1`"]);
    assert_has(&sandbox.read("out/all-sheets.tex"), &["Exercises: 1}", r#"Zo\"{e} \textbackslash{}input\{x\}"#]);
}

#[test]
fn a_table_that_a_person_has_filled_in_is_never_written_over() {
    let sandbox = class_of(2, "--seed 48213 --count 2");
    sandbox.run(&SHEETS.replace("48213", "1")).ok();
    sandbox.run(SHEETS).ok();
    sandbox.edit("out/answers.csv", "s1,1,", "s1,1,1 2 3");
    let before = sandbox.files("out");
    for other in [SHEETS.replace("48213", "1"), SHEETS.replace("count 2", "count 1"), format!("{SHEETS} --inverse")] {
        sandbox.run(&other).refuses(&["answers.csv has been filled in", "nothing was changed"]);
        assert!(sandbox.files("out") == before);
    }
    sandbox.write("class.csv", "id\ns1\ns2\nlate\n");
    assert_has(&sandbox.run(SHEETS).stderr, &["left as it is", "lacks rows for `late`"]);
    assert!(
        sandbox.files("out")["answers.csv"] == before["answers.csv"] && sandbox.path("out/sheets/late.md").exists()
    );

    sandbox.write("class.csv", "id\ns1\n");
    assert_has(
        &sandbox.run(&SHEETS.replace("count 2", "count 3")).stderr,
        &["no longer has `s2`, `late`", "rows for `s1`"],
    );

    const MARK: &str = "mark out/answers.csv --key out/key.csv -o marked";
    sandbox.run(MARK).ok();
    sandbox.edit("out/answers.csv", "1 2 3", "1 2 x");
    sandbox.run(MARK).ok();
    sandbox.edit("marked/marks.csv", "s1,1,", "s1,1,0.5");
    let before = sandbox.files("marked");
    sandbox.run(MARK).refuses(&["marks.csv is not as fftwalk left it"]);
    assert!(sandbox.files("marked") == before);
    sandbox.write("key.csv", "id\n1\n");
    sandbox.run("exercises --seed 1 --count 1 --roster key.csv -o .").refuses(&["its own input"]);
}
