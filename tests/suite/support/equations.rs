//! Follows a Markdown page from top to bottom, and checks each equation and each table of butterflies.

use std::collections::HashMap;

use pulldown_cmark::{Event, Options, Parser};

use super::tex::{Reader, Value};

/// What a reader knows so far.
pub struct Audit {
    sign: f64,
    unit: &'static str,
    rounds_wholes: bool,
    /// Whether a name such as X₃ must agree with the last array. Only a full page of one transform shows them all.
    follows_arrays: bool,
    array: Vec<Value>,
    names: HashMap<(char, Option<usize>), Value>,
    checked: usize,
}

impl Audit {
    /// The number of comparisons that were made, or the first equation that is false.
    pub fn page(page: &str) -> Result<usize, String> {
        let mut audit = Self {
            sign: if page.contains("W_N = e^{-") { -1.0 } else { 1.0 },
            unit: if page.contains("With $j$ as the imaginary unit") { "j" } else { "i" },
            rounds_wholes: page.contains("only the digits that are known"),
            follows_arrays: ![
                "> This page is",
                "Convolution Theorem",
                "The Chirp",
                "Circular Convolution by",
                "Rows First",
            ]
            .iter()
            .any(|sign| page.contains(sign)),
            array: Vec::new(),
            names: HashMap::new(),
            checked: 0,
        };
        for (event, span) in Parser::new_ext(page, Options::ENABLE_MATH).into_offset_iter() {
            let (Event::InlineMath(tex) | Event::DisplayMath(tex)) = event else { continue };
            let ends_stage =
                page[..span.start].trim_end().lines().last().is_some_and(|line| line.contains("After Stage"));
            match tex.trim().strip_prefix("\\big[").and_then(|rest| rest.strip_suffix("\\big]")) {
                Some(entries) => audit.array(entries, ends_stage)?,
                None => tex.split("\\qquad").try_for_each(|equation| audit.equation(equation))?,
            }
        }
        page.split("\n\n").filter(|part| part.starts_with("| Indices")).try_for_each(|table| audit.table(table))?;
        Ok(audit.checked)
    }

    fn read<T>(&self, tex: &str, how: impl FnOnce(Reader<'_>) -> Option<T>) -> Option<T> {
        let names = |letter: char, index: Option<usize>| {
            let is_array = "XxHhYy".contains(letter);
            let in_array = || self.array.get(index.filter(|_| is_array)?);
            self.names.get(&(letter, index)).or_else(in_array).copied().filter(|_| self.follows_arrays || !is_array)
        };
        how(Reader { rest: tex, sign: self.sign, unit: self.unit, rounds_wholes: self.rounds_wholes, names: &names })
    }

    /// A name on the far left is given the value on the far right. All other sides must agree with that.
    fn equation(&mut self, tex: &str) -> Result<(), String> {
        let sides: Vec<_> = tex.split(" = ").flat_map(|side| side.split(" \\approx ")).collect();
        let target = self.read(sides[0], |side| side.lone_name());
        let values =
            sides[usize::from(target.is_some())..].iter().filter_map(|side| self.read(side, |side| side.evaluate()));
        let values: Vec<_> = values.collect();
        let Some((&last, others)) = values.split_last() else { return Ok(()) };
        others.iter().try_for_each(|&side| self.compare(side, last, tex))?;
        self.names.extend(target.map(|name| (name, last)));
        Ok(())
    }

    fn array(&mut self, entries: &str, ends_stage: bool) -> Result<(), String> {
        let shown = entries.split(", ").filter(|entry| !entry.contains("\\dots"));
        let values: Option<Vec<_>> = shown.map(|entry| self.read(entry, |entry| entry.evaluate())).collect();
        self.array = values.ok_or(format!("unreadable: {entries}"))?;
        for ((letter, index), written) in std::mem::take(&mut self.names) {
            if let Some(index) = index.filter(|_| ends_stage && self.follows_arrays && "Xx".contains(letter)) {
                self.compare(written, self.array[index], entries)?;
            }
        }
        Ok(())
    }

    /// Each column after A, B and W must be what its heading says.
    fn table(&mut self, table: &str) -> Result<(), String> {
        let cells =
            |line: &str| line.split('|').map(|cell| cell.trim().trim_matches('$').to_owned()).collect::<Vec<_>>();
        let rows: Vec<_> = table.lines().map(cells).collect();
        for row in &rows[2..] {
            for (heading, cell) in rows[0][5..8].iter().zip(&row[5..8]) {
                let filled = [('A', 2), ('B', 3), ('W', 4)]
                    .iter()
                    .fold(heading.clone(), |tex, &(name, column)| tex.replace(name, &format!("({})", row[column])));
                self.equation(&format!("{filled} = {cell}"))?;
            }
        }
        Ok(())
    }

    fn compare(&mut self, a: Value, b: Value, tex: &str) -> Result<(), String> {
        self.checked += 1;
        if a.agrees_with(b) { Ok(()) } else { Err(format!("{} is not {} in: {tex}", a.z, b.z)) }
    }
}
