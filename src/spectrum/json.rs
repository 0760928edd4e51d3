//! A trace's JSON, which has the peaks of its signal too.

use std::io::{self, Write};

use super::{Peak, Survey};
use crate::trace::{FoundPeak, Trace};

impl Trace {
    /// Writes the trace as one JSON object, with one event a line.
    ///
    /// ```
    /// let trace = fftwalk::trace(&"1 2".parse()?, &Default::default())?;
    /// let mut json = Vec::new();
    /// trace.write_json(&mut json)?;
    /// assert!(String::from_utf8(json)?.contains(r#""output":[[3.0,0.0],[-1.0,0.0]]"#));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn write_json(&self, out: impl Write) -> io::Result<()> {
        let found = |survey: Survey| {
            let peak = |peak: &Peak| FoundPeak {
                frequency: peak.cycles / survey.length * survey.rate.unwrap_or(1.0),
                amplitude: peak.amplitude,
                steady: peak.spread.is_none(),
            };
            survey.peaks.iter().map(peak).collect()
        };
        self.write_json_with(Survey::of(self, self.sample_rate()).map(found), out)
    }
}
