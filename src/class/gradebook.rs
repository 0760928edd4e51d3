//! The tables of scores: one with a row for each answer, and one with a row for each student.

use super::marking::{Mark, Marked, Marking, percent};
use super::student::Student;
use super::table::{self, text_cell};

/// `marks.csv`
pub(super) fn marks(marking: &Marking<'_>) -> String {
    let row = |(student, mark): (&Student, &Mark<'_>)| {
        [
            text_cell(&student.id),
            mark.exercise.number.to_string(),
            mark.score().map(|score| ((score * 1e9).round() / 1e9).to_string()).unwrap_or_default(),
            mark.causes().collect::<Vec<_>>().join(" "),
            serde_json::json!(mark.status).as_str().unwrap_or_default().to_owned(),
        ]
    };
    table::csv(&["id", "exercise", "score", "causes", "status"], marking.all().map(row))
}

/// `gradebook.csv`, with the totals under this `title`. Canvas insists on the three columns before that.
pub(super) fn totals(marking: &Marking<'_>, title: &str) -> String {
    let row = |own: &Marked<'_>| {
        let total = own.total().map(percent).unwrap_or_default();
        [text_cell(&own.student.name), text_cell(&own.student.id), String::new(), total]
    };
    let text = table::csv(&["Student", "ID", "Section", &text_cell(title)], marking.students.iter().map(row));
    // Without this mark, Excel garbles names that are not in ASCII.
    if text.is_ascii() { text } else { format!("\u{feff}{text}") }
}
