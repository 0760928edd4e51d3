//! The list of students, as a learning platform or a spreadsheet exports it.

use std::collections::HashMap;
use std::path::Path;

use super::student::{Register, Student, quoted};
use super::table::text_of;
use crate::error::{Error, Result, excerpt};
use crate::formats::{Record, Records};

/// The names that a column of ids may have, the likeliest to last first.
const IDS: [&str; 19] = [
    "id",
    "id number",
    "id-nummer",
    "número de id",
    "numéro d'identification",
    "student id",
    "student number",
    "student no",
    "roll number",
    "roll no",
    "matrikelnummer",
    "sis user id",
    "identifier",
    "username",
    "login id",
    "email address",
    "email",
    "e-mail-adresse",
    "adresse de courriel",
];
const NAMES: [&str; 5] = ["name", "full name", "student name", "student", "vollständiger name"];
const FIRST_NAMES: [&str; 5] = ["first name", "given name", "vorname", "prénom", "nombre"];
const LAST_NAMES: [&str; 7] =
    ["last name", "surname", "family name", "nachname", "nom de famille", "apellido(s)", "nom"];

pub(crate) struct Roster {
    pub students: Vec<Student>,
    /// The name of the column that gave the ids.
    pub id_column: String,
}

/// Where a roster has what.
struct Columns {
    id: usize,
    /// The parts of a name, in order.
    name: Vec<usize>,
    /// Whether it is Canvas's gradebook, which has rows that are no students.
    is_canvas: bool,
}

impl Roster {
    /// The ids are those of `id_column`, or else of the first of the usual columns that has any.
    pub fn open(path: &Path, id_column: Option<&str>, warnings: &mut Vec<Error>) -> Result<Self, Vec<Error>> {
        let names = id_column.as_ref().map_or(&IDS[..], std::slice::from_ref);
        let lack = match id_column {
            Some(name) => Error::new(format!("{} has no column `{}`", path.display(), excerpt(name))),
            None => Error::new(format!("{} has no column of ids", path.display())),
        };
        let lack = lack.help("give it a first row that has `id`, or name the column with --id-column");
        let is_header = |row: &Record| names.iter().any(|name| row.column(name).is_some());
        let mut records = Records::open(path, &is_header, lack).map_err(|error| vec![error])?;
        warnings.append(&mut records.warnings);
        let columns = Columns::find(&records, names);
        let students = columns.students(&records, warnings)?;
        if students.is_empty() {
            let error = Error::new(format!("{} has no students", records.name));
            return Err(vec![error.help("give each student a row under the names of the columns")]);
        }
        Ok(Self { students, id_column: records.header.cell(columns.id).to_owned() })
    }
}

impl Columns {
    fn find(Records { header, rows, .. }: &Records, ids: &[&str]) -> Self {
        let first = |names: &[&str]| names.iter().find_map(|name| header.column(name));
        let has_any = |&column: &usize| rows.iter().any(|row| !row.cell(column).is_empty());
        // Moodle exports its `ID number` even where the site does not use it.
        let id = ids.iter().filter_map(|name| header.column(name)).find(has_any).or(first(ids)).unwrap_or_default();
        let name = match (first(&FIRST_NAMES), first(&LAST_NAMES).or(header.column("name"))) {
            (Some(given), Some(family)) => vec![given, family],
            (given, family) => first(&NAMES).or(family).or(given).into_iter().collect(),
        };
        let starts_like_canvas = header.column("student") == Some(0) || header.column("lastname") == Some(0);
        Self { id, name, is_canvas: starts_like_canvas && header.column("section").is_some() }
    }

    fn students(&self, records: &Records, warnings: &mut Vec<Error>) -> Result<Vec<Student>, Vec<Error>> {
        let (mut students, mut errors) = (Vec::new(), Vec::new());
        let (mut register, mut seen) = (Register::default(), HashMap::new());
        // Above its students, Canvas has the points of each assignment, and how they are posted.
        let canvas_id = records.header.column("id").filter(|_| self.is_canvas);
        let is_preamble = |row: &&Record| canvas_id.is_some_and(|column| row.cell(column).is_empty());
        for row in records.rows.iter().skip_while(is_preamble) {
            let (id, name) = (text_of(row.cell(self.id)), self.name(row, &records.header));
            let place = format!("row {} of {}", row.number, records.name);
            if self.is_canvas && ["Student, Test", "Test Student"].contains(&name.as_str()) {
                let test = Error::new(format!("{place} is Canvas's test student, who gets no sheet"));
                warnings.push(test.help("if that is a real student, change the name in the roster"));
            } else if let Some(error) = self.fault(row, &records.header, id, &place) {
                errors.push(error);
            } else if let Some(earlier) = seen.insert(id, row.number) {
                errors.push(
                    Error::new(format!("{place} repeats the id {} of row {earlier}", quoted(id)))
                        .help("give each student one row, and an id of their own"),
                );
            } else {
                students.push(register.enter(id, &name));
            }
        }
        if errors.is_empty() { Ok(students) } else { Err(errors) }
    }

    fn name(&self, row: &Record, header: &Record) -> String {
        match self.name[..] {
            [column] if self.ends_in_name(header) && row.width() > header.cells.len() => {
                text_of(&row.cells[column..row.width()].join(", ")).to_owned()
            }
            _ => self.name.iter().map(|&column| text_of(row.cell(column))).collect::<Vec<_>>().join(" ").trim().into(),
        }
    }

    /// Then a comma in a name moves no other cell, even without quotes.
    fn ends_in_name(&self, header: &Record) -> bool {
        self.name == [header.cells.len() - 1]
    }

    fn fault(&self, row: &Record, header: &Record, id: &str, place: &str) -> Option<Error> {
        let column = excerpt(header.cell(self.id));
        let is_shortened = id.contains("E+") && id.replace(',', ".").parse::<f64>().is_ok();
        let may_be_moved = row.width() > header.cells.len() && self.id > 0 && !self.ends_in_name(header);
        let (fault, hint) = match () {
            () if row.has_open_quote => ("has a quote that is never closed".into(), "close it, or take it out"),
            () if may_be_moved => {
                ("has more cells than the first row".into(), "put quotes round text that has a comma")
            }
            () if id.is_empty() => {
                (format!("has no id in the column `{column}`"), "fill it in, or choose another column with --id-column")
            }
            () if is_shortened => (
                format!("has the id {}, which has lost its last digits in a spreadsheet", quoted(id)),
                "export the roster again, and do not save it from the spreadsheet",
            ),
            () => return None,
        };
        Some(Error::new(format!("{place} {fault}")).help(hint))
    }
}
