//! Worked examples from textbooks, exams and libraries, with their mistakes.
//!
//! The numbers in the fixture are those of the sources that it names. `right` was computed from the DFT's
//! definition, and `diagnosis` is model-labelled.

use serde_json::Value;

use crate::support::*;

fn cases() -> Vec<Value> {
    serde_json::from_str(include_str!("../fixtures/published.json")).unwrap()
}

fn arguments(case: &Value) -> String {
    let second = case.get("convolve").map(|second| format!("--convolve '{}'", typed(&pairs(second))));
    format!("'{}' {} {}", typed(&pairs(&case["input"])), case["flags"].as_str().unwrap(), second.unwrap_or_default())
}

fn stages(case: &Value) -> impl Iterator<Item = Vec<C>> {
    case["stages"].as_array().into_iter().flatten().map(pairs)
}

#[test]
fn every_right_result_and_right_stage_is_matched() {
    assert_eq!(cases().len(), 23);
    for case in cases() {
        let trace = run(&format!("trace {}", arguments(&case))).json();
        let (tolerance, source) = (case["tolerance"].as_f64().unwrap(), case["source"].to_string());
        if case["right"] == true {
            assert_close(&pairs(&trace["output"]), &pairs(&case["output"]), tolerance, &source);
        }
        let ours = trace["events"].as_array().unwrap().iter().filter(|event| event["type"] == "stage_end");
        let right_stages = case["first_wrong_stage"].as_u64().map_or(usize::MAX, |stage| stage as usize - 1);
        for (ours, theirs) in ours.zip(stages(&case)).take(right_stages) {
            assert_close(&pairs(&ours["values"]), &theirs, tolerance, &source);
        }
    }
}

#[test]
fn right_answers_pass_and_published_mistakes_are_found() {
    for case in cases() {
        let working: String = stages(&case).map(|stage| format!(" --stage '{}'", typed(&stage))).collect();
        let graded =
            run(&format!("grade {} --json --answer '{}'{working}", arguments(&case), typed(&pairs(&case["output"]))));
        graded.exits(i32::from(case["right"] == false));
        let verdict = graded.json();
        assert_eq!(verdict["correct"], case["right"], "{}", case["source"]);
        assert_eq!(verdict["diagnosis"], case["diagnosis"], "{}", case["source"]);
        assert_eq!(verdict["first_wrong_butterfly"]["stage"], case["first_wrong_stage"], "{}", case["source"]);
    }
}
