//! The tables of a class.

use std::collections::BTreeMap;

use super::{C, Sandbox};

pub type Row = BTreeMap<String, String>;

pub fn table(sandbox: &Sandbox, name: &str) -> Vec<Row> {
    csv::Reader::from_reader(sandbox.read(name).as_bytes()).deserialize().map(Result::unwrap).collect()
}

pub fn column(sandbox: &Sandbox, name: &str, column: &str) -> Vec<String> {
    table(sandbox, name).into_iter().map(|row| row[column].clone()).collect()
}

/// The values of a cell.
pub fn listed(cell: &str) -> Vec<C> {
    cell.split(',').map(|value| value.replace(' ', "").parse().unwrap()).collect()
}

/// With the ids `s1`, `s2` and so on, and their sheets in `out`.
pub fn class_of(students: usize, flags: &str) -> Sandbox {
    let ids: String = (1..=students).map(|number| format!("s{number}\n")).collect();
    let sandbox = Sandbox::with(&[("class.csv", &format!("id\n{ids}"))]);
    sandbox.run(&format!("exercises --roster class.csv -o out {flags}")).ok();
    sandbox
}
