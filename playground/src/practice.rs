//! A seeded exercise, marked box by box.

use fftwalk::{Error, Exercises, FlowSheet, Number, Options, Trace};
use serde::Deserialize;
use serde_json::{Value, json};

/// The first exercise of a seed, which is also the first of that seed's worksheet.
#[derive(Deserialize)]
pub struct Exercise {
    seed: u32,
    options: Vec<(String, String)>,
}

impl Exercise {
    fn work(&self) -> Result<(Trace, Options), Error> {
        let options = Options::from_pairs(self.options.iter().map(|(key, value)| (key, value)))?;
        Ok((Exercises::new(self.seed.into(), 1, &options.transform)?.traces()[0].clone(), options))
    }

    pub fn task(&self) -> Result<Value, Error> {
        let (trace, options) = self.work()?;
        // An exercise has only whole numbers.
        let spell = |z: &Number| if z.im() == 0.0 { z.re().to_string() } else { format!("{}{:+}i", z.re(), z.im()) };
        let signal = trace.input().iter().map(spell).collect::<Vec<_>>().join(", ");
        Ok(json!({ "signal": signal, "graph": fftwalk::figure(&trace, "empty-flow-graph", &options.style)? }))
    }

    /// For each entry, its mark or why it cannot be read.
    pub fn mark(&self, entries: &[(usize, usize, String)]) -> Result<Value, Error> {
        let (trace, _) = self.work()?;
        let mut sheet = FlowSheet::new(&trace)?;
        let read: Vec<_> = entries.iter().map(|(column, row, text)| sheet.enter(*column, *row, text)).collect();
        let marks = sheet.marks();
        let reply = |(&(column, row, _), read): (&(usize, usize, String), Result<(), Error>)| match read {
            Ok(()) => json!({ "mark": marks[column][row] }),
            Err(error) => json!({ "mark": "unread", "problem": crate::problem(&error) }),
        };
        Ok(entries.iter().zip(read).map(reply).collect())
    }

    pub fn hint(&self, column: usize, row: usize) -> Result<Vec<String>, Error> {
        let (trace, options) = self.work()?;
        FlowSheet::new(&trace)?.hint(column, row, &options.style)
    }
}
