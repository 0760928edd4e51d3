//! What the library offers the playground, and a book's links to it.

use fftwalk::{Algorithm, FlowSheet, NodeMark, Options, Style, Transform};
use serde_json::json;

use crate::support::student::{Student, bit_reversed};
use crate::support::*;

#[test]
fn each_choice_is_accepted_and_the_first_is_the_default() {
    let with_choices: Vec<_> = Options::all().filter(|option| !option.choices().is_empty()).collect();
    assert!(with_choices.len() >= 8);
    for option in with_choices {
        for (at, choice) in option.choices().into_iter().enumerate().filter(|(_, choice)| !choice.is_empty()) {
            assert_eq!(Options::from_pairs([(option.key, choice)]).unwrap() == Options::default(), at == 0, "{choice}");
        }
    }
}

#[test]
fn a_sheet_has_one_new_error_for_one_slip_in_any_order_of_filling() {
    let mut random = Random::new(32);
    for size in [4, 8, 16].repeat(10) {
        let (mut student, signal, inverse) =
            (Student::honest(&mut random), random.integers(size), random.below(2) == 0);
        let row = random.below(size);
        (student.slip, student.conjugates, student.decimals.1) = (Some((1, row, 16.0.into())), inverse, 2);
        let algorithm = if student.dif { Algorithm::Dif } else { Algorithm::Dit };
        let trace = trace_of(&signal, &with(|t: &mut Transform| (t.algorithm, t.inverse) = (algorithm, inverse)));
        let mut columns = student.work(&signal).0;
        columns.insert(0, if student.dif { signal } else { bit_reversed(&signal) });
        columns.extend(inverse.then(|| columns[columns.len() - 1].iter().map(|z| z / size as f64).collect()));

        let mut sheet = FlowSheet::new(&trace).unwrap();
        let is_filled = |column: usize| column != 2 || size == 4;
        for (column, values) in columns.iter().enumerate().rev().filter(|(column, _)| is_filled(*column)) {
            (0..size).for_each(|row| sheet.enter(column, row, &typed(&values[row..=row])).unwrap());
        }
        let marks = sheet.marks();
        let count = |column: &[Option<NodeMark>], mark| column.iter().filter(|own| **own == Some(mark)).count();
        assert_eq!((marks[1][row], count(&marks.concat(), NodeMark::Wrong)), (Some(NodeMark::Wrong), 1));
        assert_eq!(count(&marks[marks.len() - 1], NodeMark::Carried), size / 2);
    }
}

#[test]
fn a_sheet_refuses_what_is_no_box_or_no_value() {
    let trace = trace_of(&reals(&[8.0, 4.0, 0.0, 4.0]), &with(|t: &mut Transform| t.inverse = true));
    let mut sheet = FlowSheet::new(&trace).unwrap();
    assert_has(sheet.enter(4, 0, "1").unwrap_err().message(), &["no box"]);
    assert_has(sheet.enter(1, 0, "1, 2").unwrap_err().message(), &["2 values"]);
    let hint = |column, row| sheet.hint(column, row, &Style::default()).unwrap();
    assert_eq!([hint(0, 1), hint(3, 0)], [["X₂ = ?"], ["0.250 · 16.00 = ?"]]);
}

#[test]
fn each_walkthrough_of_a_book_links_to_itself() {
    let blocks = [
        "signal = '1+j, 2'\nalgorithm = 'dif'\nname = 'a'",
        "file = 's.csv'",
        "signal = '7'\nexercise = true",
        "signal = '8'\nsections = []",
    ];
    let content = blocks.map(|keys| format!("```fft\n{keys}\n```\n\n")).concat();
    let chapter =
        json!({"Chapter": {"name": "A", "content": content, "path": "a.md", "source_path": "a.md", "sub_items": []}});
    let sandbox = Sandbox::with(&[("src/s.csv", "v\n3\n4\n")]);
    let build = |address| {
        let config = json!({"preprocessor": {"fftwalk": {"playground": address, "precision": 3, "typeset": false}}});
        let context = json!({"root": ".", "config": config, "renderer": "markdown", "mdbook_version": "0.5.4"});
        sandbox.pipe("mdbook", json!([context, {"items": [chapter]}]).to_string())
    };
    let book = build(json!("/my (play)/")).ok();
    let links = ["signal=1%2Bj,+2&algorithm=dif&precision=3)", "signal=v%0A3%0A4%0A&precision=3)"];
    assert_has(&book, &links.map(|link| format!("(/my%20%28play%29/#{link}")).each_ref().map(String::as_str));
    assert_eq!(book.matches("in the playground").count(), 2);
    build(json!(true)).refuses(&["`playground` is an address"]);
}
