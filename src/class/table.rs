//! The cells of a class's tables, which go through spreadsheets. None may become a formula there.

/// A spreadsheet takes a cell that starts with one of these for a formula.
const FORMULA_STARTS: [char; 4] = ['=', '+', '-', '@'];

fn needs_apostrophe(text: &str) -> bool {
    text.trim_start_matches('\'').starts_with(FORMULA_STARTS)
}

/// A name or an id as a cell.
pub(super) fn text_cell(text: &str) -> String {
    if needs_apostrophe(text) { format!("'{text}") } else { text.to_owned() }
}

/// A signal or flags as a cell. The space keeps it text, and means nothing to fftwalk or to a shell.
pub(super) fn code_cell(code: &str) -> String {
    if code.starts_with(FORMULA_STARTS) { format!(" {code}") } else { code.to_owned() }
}

/// What a cell stands for, without the apostrophe or the `="…"` that kept it text.
pub(super) fn text_of(cell: &str) -> &str {
    let guarded = cell.strip_prefix('\'').filter(|text| needs_apostrophe(text));
    guarded.or_else(|| cell.strip_prefix("=\"")?.strip_suffix('"').filter(|text| !text.contains('"'))).unwrap_or(cell)
}

/// A number of an exercise, also where a spreadsheet or a person has made it `2.0` or `Exercise 2`.
pub(super) fn exercise_number(cell: &str) -> Option<usize> {
    let digits = cell.trim_start_matches(|c: char| c.is_alphabetic() || " .#'".contains(c));
    let number: f64 = digits.replace(',', ".").parse().ok()?;
    (number >= 1.0 && number.fract() == 0.0).then_some(number as usize)
}

pub(super) fn csv<Row: IntoIterator<Item = String>>(header: &[&str], rows: impl IntoIterator<Item = Row>) -> String {
    // Where a spreadsheet splits at these too, what follows one must not become a cell of its own.
    let is_plain = |cell: &str| !cell.contains([',', ';', '\t', '"', '\n', '\r']) && !cell.starts_with(' ');
    let cell = |cell: String| if is_plain(&cell) { cell } else { format!("\"{}\"", cell.replace('"', "\"\"")) };
    let line = |row: Vec<String>| row.into_iter().map(cell).collect::<Vec<_>>().join(",") + "\n";
    let header = header.iter().map(|&name| name.to_owned()).collect();
    [header].into_iter().chain(rows.into_iter().map(Vec::from_iter)).map(line).collect()
}
