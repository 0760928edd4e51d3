//! Sheets and marks for a class, and for one ten times as large.

use std::fs;
use std::io::Result;

use crate::measure::{Cost, Job, scratch, side_by_side};
use crate::report;

const STUDENTS: usize = 200;

pub fn sheets_and_marks() -> Result<()> {
    let ([sheets, marks], [more_sheets, more_marks]) = (jobs(STUDENTS)?, jobs(10 * STUDENTS)?);
    compare("HTML sheets", 5.0, side_by_side([sheets, more_sheets])?);
    compare("Marks and feedback", 10.0, side_by_side([marks, more_marks])?);
    Ok(())
}

fn compare(work: &str, seconds: f64, [usual, large]: [Cost; 2]) {
    let is_met = usual.seconds < seconds && usual.megabytes < 500.0;
    report(&format!("{work}, {STUDENTS} students"), &usual.to_string(), &format!("{seconds} s, 500 MB"), is_met);
    let ratio = large.seconds / usual.seconds;
    report("Ten times as many", &format!("{large}: {ratio:.1}× the time"), "12×", ratio <= 12.0);
}

/// Writes a roster and its class's answers. Returns the commands that write the sheets and that mark.
fn jobs(students: usize) -> Result<[Job; 2]> {
    let roster: String = (1..=students).map(|number| format!("{number:05},Student {number}\n")).collect();
    fs::write(scratch(&format!("class-{students}.csv")), format!("id,name\n{roster}"))?;
    let sheets =
        Job::fftwalk(&format!("exercises --seed 7 --count 5 --roster class-{students}.csv --format html -o out"));
    sheets.run()?;
    let key = scratch(&format!("key-{students}.csv"));
    fs::rename(scratch("out/key.csv"), &key)?;

    let mut answers = "id,exercise,answer\n".to_owned();
    for (at, row) in csv::Reader::from_path(key)?.records().enumerate() {
        let row = row?;
        let mut values: Vec<_> = row[4].split(", ").collect();
        // Half are right, a quarter have the wrong sign, and a quarter have no cause, which takes longest.
        match at % 4 {
            0 => values[1..].reverse(),
            1 => [values[1], values[2], values[4]] = ["2.17+3.95i", "-6.31+5i", "77"],
            _ => {}
        }
        answers += &format!("{},{},\"{}\"\n", &row[0], &row[1], values.join(", "));
    }
    fs::write(scratch(&format!("answers-{students}.csv")), answers)?;
    Ok([sheets, Job::fftwalk(&format!("mark answers-{students}.csv --key key-{students}.csv -o out"))])
}
