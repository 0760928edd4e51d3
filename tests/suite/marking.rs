//! `fftwalk mark`

use crate::support::class::*;
use crate::support::student::Student;
use crate::support::*;

const MARK: &str = "mark answers.csv --key out/key.csv -o marked";

/// Each row of `marks.csv` as its score, its causes and its status.
fn marks(sandbox: &Sandbox) -> Vec<String> {
    let row = |row: Row| format!("{}|{}|{}", row["score"], row["causes"], row["status"]);
    table(sandbox, "marked/marks.csv").into_iter().map(row).collect()
}

fn page(sandbox: &Sandbox, name: &str) -> String {
    html::prose(&sandbox.read(&format!("marked/{name}.html"))).replace('\n', " ")
}

/// The class of `docs/class.md`.
fn of_guide() -> Sandbox {
    let sandbox = Sandbox::with(&[("class.csv", "id\n007\n012\n031\n")]);
    sandbox.run("exercises --seed 48213 --count 2 --kind circular --roster class.csv -o out").ok();
    sandbox
}

#[test]
fn a_class_gets_its_scores_its_causes_and_a_true_summary() {
    let sandbox = class_of(6, "--seed 9 --count 2");
    let honest = Student { decimals: (3, 2), ..Student::default() };
    let students = [
        honest.clone(),
        Student { conjugates: true, ..honest.clone() },
        Student { conjugates: true, ..honest.clone() },
        Student { skips_reordering: true, ..honest.clone() },
        Student { slip: Some((1, 2, C::from(3.0))), ..honest.clone() },
    ];
    let key = table(&sandbox, "out/key.csv");
    let mut answers = "id,exercise,answer,stage1,stage2,stage3\n".to_owned();
    for (at, row) in key[..10].iter().enumerate() {
        let (stages, answer) = if at % 2 == 0 { &students[at / 2] } else { &honest }.work(&listed(&row["signal"]));
        let working =
            if at == 8 { format!(",\"{}\",,\"{}\"", typed(&stages[0]), typed(&stages[2])) } else { String::new() };
        answers += &format!("{},{},\"{}\"{working}\n", row["id"], row["exercise"], typed(&answer));
    }
    sandbox.write("answers.csv", answers);
    sandbox.run(MARK).ok();
    let firsts: Vec<_> = marks(&sandbox).into_iter().step_by(2).collect();
    let [sign, order] = ["0.75|wrong-sign|wrong", "0.75|input-not-reordered|wrong"];
    assert_eq!(firsts, ["1||right", sign, sign, order, "0.875|slip|wrong", "||missing"]);
    assert_eq!(column(&sandbox, "marked/gradebook.csv", "FFT Exercises"), ["100", "87.5", "87.5", "87.5", "93.75", ""]);
    assert_has(
        &page(&sandbox, "summary"),
        &[
            "6 students. 5 of them have a total. The mean is 91.25% and the median 87.5%.",
            "80% to under 90%3 60%",
            "The twiddle factors have the wrong sign",
            "so they have no scores: s6.",
            "None was found.",
        ],
    );
    let summary = sandbox.read("marked/summary.html");
    let commonest = html::between(&summary, "<code>", "</tr>").nth(1).unwrap();
    assert_eq!(
        html::prose(&commonest.replace("</", " </")).split_whitespace().collect::<Vec<_>>(),
        ["wrong-sign", "2", "2", "1"]
    );
    assert_has(&page(&sandbox, "feedback/s2"), &["Your total is 87.5%", "the twiddle factors have the wrong sign"]);
    assert_has(&page(&sandbox, "feedback/s5"), &["The first wrong butterfly is in stage 1, on indices 2 and 3."]);
    for name in sandbox.names("marked/feedback") {
        html::assert_unique_ids(&sandbox.read(&format!("marked/feedback/{name}")), &name);
        assert_lacks(&page(&sandbox, &format!("feedback/{}", &name[..2])), &[" --"]);
    }
}

#[test]
fn answers_are_read_as_a_spreadsheet_saves_them() {
    let sandbox = of_guide();
    sandbox.copy("tests/fixtures/class", "saved");
    for kind in ["csv", "xlsx", "xls", "ods"] {
        let marked = sandbox.run(&format!("mark saved/answers.{kind} --key out/key.csv -o marked"));
        assert_has(
            &(marked.ok() + &marked.stderr),
            &["row 8 of saved/answers.", "for a formula", "`12` is taken for `012`"],
        );
        let right = "1||right";
        assert_eq!(
            marks(&sandbox),
            [right, right, "0.75|not-flipped|wrong", "0||blank", "||unreadable", right],
            "{kind}"
        );
    }
}

#[test]
fn answers_are_read_as_people_type_them() {
    for answers in [
        "id,exercise,answer\n007,1,5,-27,13,-21",
        "id, exercise, answer\n007, 1, \"5, -27, 13, -21\"",
        "Answer\tExercise\tID\r\ny(n) = {5, \u{2212}27, 13, \u{2212}21}\tExercise 1\t'007\r\n",
        "id;exercise;answer;\n7.0;1,0;\"5,0; -27,0; 13,0; -21,0\";well done\n",
        "id,exercise,answer,stage1\n007,1,\"1. 5\n2. -27\n3. 13\n4. -21\",-\n",
        "id,exercise,answer\n007,1,Ans: 5 -27 13 -21\n007,1,\"Ans: [5, -27, 13, -21]\"\n",
        "id,exercise,answer\n007,1,\nid,exercise,answer\n007,1,=5 -27 13 -21\n",
    ] {
        let sandbox = of_guide();
        sandbox.write("answers.csv", answers);
        sandbox.run(MARK).ok();
        assert_eq!(marks(&sandbox)[0], "1||right", "{answers}");
    }
}

#[test]
fn a_bad_row_is_named_has_no_score_and_stops_nobody() {
    let sandbox = of_guide();
    sandbox.write(
        "answers.csv",
        "id,exercise,answer,stage1\n007,1,\"5, -27\n\n007,2,\"-18, 24, -21, 25\",1 2\n012,1,1 2 3 4\n012,1,1 2 3 5\n\
         012,2,<b>no</b>\n031,1,1,2,3,4\n013,1,27 -6 12 -32\n031,3,1 2\n,1,1 2\n",
    );
    let marked = sandbox.run(MARK);
    assert_has(
        &(marked.ok() + &marked.stderr),
        &[
            "row 2 of answers.csv, exercise 1 of `007`, has no score: the row has a quote that is never closed",
            "row 4 of answers.csv, exercise 2 of `007`, is right, but its working is not marked",
            "rows 5 and 6 of answers.csv repeat exercise 1 of `012`",
            "row 7 of answers.csv, exercise 2 of `012`, has no score",
            "row 8 of answers.csv, exercise 1 of `031`, has no score: its values are spread",
            "row 9 of answers.csv has the unknown id `013`",
            "it has the right answer to exercise 1 of `031`",
            "row 10 of answers.csv is for exercise `3`",
            "row 11 of answers.csv has no id",
            "exercise 2 of `031` is missing",
        ],
    );
    assert_eq!(
        marks(&sandbox),
        ["||unreadable", "1||right", "||repeated", "||unreadable", "||unreadable", "||missing"]
    );
    assert_eq!(column(&sandbox, "marked/gradebook.csv", "FFT Exercises"), [""; 3]);
    assert_has(&page(&sandbox, "summary"), &["Nobody has a total", "013", "The key has no such ID", "never closed"]);
    assert_has(&page(&sandbox, "feedback/012"), &["<b>no</b>", "That is not a score of 0."]);
}

#[test]
fn what_a_student_or_a_spreadsheet_adds_is_not_taken_for_a_mistake() {
    let key = "id,exercise,signal,options\n\
               jörg,1,\"-5, -1+2i, -5+4i, 1-4i, -2, ?, ?, ?\",--complete\n\
               jörg,2,\"-5, -1+2i, -5+4i, 1-4i, -2, ?, ?, ?\",--complete\n\
               jörg,3,1 2,--modulus 17\njörg,4,1 2 3 4,\njörg,5,1 2 3 4,\n";
    let answers = "id,exercise,answer,stage1,stage2\njÃ¶rg,1,\"1+4j, -5-4j, ?\"\njörg,2,\"1+4j, -5-4j\"\n\
                   jörg,3,3 16 (mod 17)\njörg,4,10 / -2 / -2 / -2\njörg,5,,,10 -2+2j -2 -2-2j\n";
    let sandbox = Sandbox::with(&[("out/key.csv", key), ("answers.csv", answers)]);
    assert_has(
        &sandbox.run(MARK).stderr,
        &["read as one value", "row 6 of answers.csv, exercise 5 of `jörg`, has stages but"],
    );
    assert_eq!(marks(&sandbox)[..4], ["0.666666667||wrong", "0.666666667||wrong", "1||right", "||unreadable"]);
    assert_has(&page(&sandbox, "feedback/jörg"), &["Stage 1: not given. Stage 2: right."]);
}

#[test]
fn an_untouched_table_gives_nobody_a_zero() {
    let sandbox = of_guide();
    assert_has(
        &sandbox.run("mark out/answers.csv --key out/key.csv -o marked").stderr,
        &["`007`, `012`, `031` are missing"],
    );
    assert_eq!(marks(&sandbox), ["||missing"; 6]);
}

#[test]
fn a_key_that_has_been_changed_gives_no_wrong_score() {
    let sandbox = of_guide();
    sandbox.write("answers.csv", "id,exercise,answer\n007,1,5 -27 13 -21\n007,2,-18 24 -21 25\n");
    sandbox.edit("out/key.csv", "-1, 3, -3, 4", "-1, 3, -3, 5");
    sandbox.run(MARK).ok();
    assert_eq!(marks(&sandbox)[..2], ["||bad-key", "1||right"]);
    sandbox.edit("out/key.csv", "--algorithm direct", "--templates x");
    sandbox.run(MARK).refuses(&["row 2 of out/key.csv", "`--templates` is no option"]);
    sandbox.run("mark out/key.csv --key answers.csv -o marked").refuses(&["answers.csv is no key"]);
}

#[test]
fn an_answer_that_fits_other_numbers_is_told_only_to_the_lecturer() {
    for flags in ["", "--kind property", "--kind convolution", "--modulus 97"] {
        let sandbox = class_of(3, &format!("--seed 3 --count 2 {flags}"));
        let right = column(&sandbox, "out/key.csv", "answer");
        let rows = [("s1,1", 0), ("s1,2", 1), ("s2,1", 0), ("s2,2", 3), ("s3,1", 5), ("s3,2", 5)];
        let rows: String = rows.iter().map(|(whose, at)| format!("{whose},\"{}\"\n", right[*at])).collect();
        sandbox.write("answers.csv", format!("id,exercise,answer\n{rows}"));
        assert_has(&sandbox.run(MARK).stderr, &["Found 2 answers"]);
        assert_has(
            &page(&sandbox, "summary"),
            &["4s21The right answer to exercise 1 of s1", "6s31The right answer to their own exercise 2"],
        );
        assert_lacks(&page(&sandbox, "feedback/s2"), &["s1"]);
    }
}

#[test]
fn a_copied_mistake_is_found_and_a_mistake_that_only_looks_copied_is_not() {
    // The DFT of the second signal is that of the first with the wrong sign.
    let key = "id,exercise,signal,options\na,1,1 4 -7 9 2 -3 5 8,\nb,1,1 8 5 -3 2 9 -7 4,\nc,1,3 -1 4 1 -5 9 2 6,\n";
    let mistaken = |signal: &str| {
        typed(&Student { conjugates: true, decimals: (3, 2), ..Student::default() }.work(&listed(signal)).1)
    };
    let sandbox = Sandbox::with(&[("out/key.csv", key)]);
    sandbox.write("answers.csv", format!("id,exercise,answer\na,1,\"{}\"\n", mistaken("1,4,-7,9,2,-3,5,8")));
    assert_lacks(&sandbox.run(MARK).stderr, &["fit another"]);
    let copied = mistaken("3,-1,4,1,-5,9,2,6");
    sandbox.write("answers.csv", format!("id,exercise,answer\nb,1,\"{copied}\"\nc,1,\"{copied}\"\n"));
    assert_has(&sandbox.run(MARK).stderr, &["Found 1 answer "]);
    assert_has(&page(&sandbox, "summary"), &["2b1The wrong answer that c gave to exercise 1"]);
}

#[test]
fn every_cause_has_a_few_words_for_the_summary() {
    let names: Vec<_> = html::between(include_str!("../../src/tutor/cause.rs"), " = \"", "\"").collect();
    assert!(names.len() > 50);
    let tests: Vec<_> = names.iter().map(|name| format!("name == \"{name}\"")).collect();
    assert_has(include_str!("../../templates/class/cause.md"), &tests.iter().map(String::as_str).collect::<Vec<_>>());
}
