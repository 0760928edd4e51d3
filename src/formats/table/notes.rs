//! What the text round the samples states about them: their rate, their number, their channels and their scale.

use super::digits::{plain, tidy};
use super::units;
use crate::error::Span;
use crate::syntax::ungroup;

/// A longer line is data or prose.
const LONGEST_LINE: usize = 2000;

#[derive(Debug, Clone)]
pub(in crate::formats) struct StatedRate {
    pub hertz: f64,
    /// The setting, as the file has it.
    pub quote: String,
    pub span: Span,
}

#[derive(Debug, Clone, Default)]
pub(in crate::formats) struct Notes {
    pub rates: Vec<StatedRate>,
    /// Of each channel.
    pub length: Option<usize>,
    pub channels: Option<(usize, Span)>,
    pub interleaved: Option<Span>,
    pub decibels: Option<Span>,
    /// The number that stands for a missing value.
    pub fill_value: Option<f64>,
    /// Whether a footer shows the text to be a pandas Series, whose first column is its index.
    pub is_series: bool,
    /// Whether a setting says that the horizontal axis is a frequency, so that its step is no time.
    pub is_spectrum: bool,
    /// The seconds in the unit of the times, where a setting has that and their column does not.
    pub time_unit: Option<f64>,
    /// Whether `8.000` is eight thousand.
    pub decimal_commas: bool,
}

/// What a setting's key names.
#[derive(Clone, Copy, PartialEq)]
enum Topic {
    Rate,
    Interval,
    Length,
    Channels,
}

impl Notes {
    /// Whether a line is a setting that means something here.
    pub fn knows(line: &str) -> bool {
        settings(line).next().is_some()
    }

    /// Takes in a line, or a key and a value that were put together, from `span` of the file.
    pub fn read(&mut self, line: &str, span: &Span) {
        if line.len() > LONGEST_LINE {
            return;
        }
        let words = units::words(&line.to_lowercase());
        let has = |wanted: &[&str]| words.iter().any(|word| wanted.contains(&word.as_str()));
        let follows = |first: &[&str], second: &[&str]| {
            words.windows(2).any(|pair| first.contains(&pair[0].as_str()) && second.contains(&pair[1].as_str()))
        };
        self.is_series |= line.contains("dtype: ");
        self.is_spectrum |= has(&["x", "horizontal"]) && follows(&["dimension", "unit", "units"], &["frequency", "hz"]);
        if let [.., time, unit, last] = &words[..]
            && time == "time"
            && ["unit", "units"].contains(&unit.as_str())
        {
            self.time_unit = units::seconds(last);
        }
        if has(&["interleaved", "alternate", "alternating"]) && !follows(&["non", "not"], &["interleaved"]) {
            self.interleaved = Some(span.clone());
        }
        if follows(&["db"], &["scale"]) || follows(&["unit", "units", "label"], &["db", "dbv", "dbm", "dbfs"]) {
            self.decibels = Some(span.clone());
        }
        if has(&["missing", "nodata", "fillvalue"]) || follows(&["fill"], &["value"]) {
            let numbers = line.split(|c: char| !c.is_ascii_digit() && !"-.".contains(c));
            self.fill_value = numbers.filter(|number| number.contains("99")).find_map(plain).or(self.fill_value);
        }
        let count = |nouns: &[&str]| {
            words.windows(2).find_map(|pair| pair[0].parse().ok().filter(|_| nouns.contains(&pair[1].as_str())))
        };
        let mut channels = count(&["channels"]).or(has(&["stereo"]).then_some(2));
        self.length = count(&["samples", "points"]).filter(|_| !has(&["per", "s"])).or(self.length);
        for setting in settings(line) {
            match (setting.key, setting.value(self.decimal_commas)) {
                (Topic::Length, Some(length)) => self.length = Some(length as usize),
                (Topic::Channels, Some(count)) => channels = Some(count as usize),
                (Topic::Rate | Topic::Interval, Some(value)) if value.is_normal() && value > 0.0 => {
                    let hertz = tidy(if setting.key == Topic::Rate { value } else { 1.0 / value });
                    self.rates.push(StatedRate { hertz, quote: setting.quote(), span: span.clone() });
                }
                _ => {}
            }
        }
        self.channels = channels.map(|count| (count, span.clone())).or(self.channels.take());
    }
}

/// A known key with a number after it.
struct Claimed<'a> {
    key: Topic,
    name: &'a str,
    /// The unit that goes with the key, as in `Rate (kHz)` or `interval_ms`.
    key_unit: &'a str,
    number: &'a str,
    /// What follows the number.
    after: &'a str,
}

fn settings(line: &str) -> impl Iterator<Item = Claimed<'_>> {
    let line = if line.len() > LONGEST_LINE { "" } else { line };
    let mut from = 0;
    std::iter::from_fn(move || {
        loop {
            let starts_number = |&(at, c): &(usize, char)| {
                let before = &line[..from + at];
                let is_digit =
                    c.is_ascii_digit() || (c == '.' && line[from + at + 1..].starts_with(|c: char| c.is_ascii_digit()));
                is_digit && !before.ends_with(|c: char| c.is_alphanumeric() || "_.-".contains(c))
            };
            let start = from + line[from..].char_indices().find(starts_number)?.0;
            let before = &line[from..start];
            let number =
                &line[start..][..number_length(&line[start..], !before.trim_end_matches([' ', '+']).ends_with(','))];
            from = start + number.len();
            let after = &line[from..];
            // These units name nothing but a sample rate.
            let is_rate = [" sps", " ksps", " samples per second"].iter().any(|unit| after.starts_with(unit));
            let named = key(before).filter(|&(key, ..)| key == Topic::Rate || !is_rate);
            if let Some((key, name, key_unit)) = named.or(is_rate.then_some((Topic::Rate, "", ""))) {
                return Some(Claimed { key, name, key_unit, number, after });
            }
        }
    })
}

/// `has_commas` is whether a comma can be part of it. It cannot where commas separate cells.
fn number_length(text: &str, has_commas: bool) -> usize {
    let bytes = text.as_bytes();
    let digits = |at: usize| bytes[at.min(bytes.len())..].iter().take_while(|byte| byte.is_ascii_digit()).count();
    let mut end = digits(0);
    loop {
        let mark = match bytes[end..] {
            [b'.', ..] => 1,
            [b',', ..] if has_commas => 1,
            [b' ' | b'\'' | b'_', ..] if digits(end + 1) == 3 => 1,
            [b'e' | b'E', b'+' | b'-', ..] => 2,
            [b'e' | b'E', ..] => 1,
            _ => return end,
        };
        match digits(end + mark) {
            0 => return end,
            count => end += mark + count,
        }
    }
}

/// The key that `before` ends in, its words, and its unit.
fn key(before: &str) -> Option<(Topic, &str, &str)> {
    let is_channel =
        |part: &str| part.to_lowercase().strip_prefix("ch").is_some_and(|number| number.parse::<u8>().is_ok());
    let parts = before
        .rsplit([',', ';', '\t', '|', '.', ':', '=', '"'])
        .map(|part| part.trim_matches([' ', '\'', '+', '#', '%', '/', '*']));
    let name =
        parts.filter(|part| !part.is_empty()).find(|part| !is_channel(part) && !part.eq_ignore_ascii_case("analog"))?;
    let (mut bare, mut unit) = units::split_name(name);
    if let Some((start, last)) =
        bare.rsplit_once([' ', '_']).filter(|(_, last)| units::seconds(last).or(units::hertz(last)).is_some())
    {
        (bare, unit) = (start, last);
    }
    let fillers = ["define", "const", "static", "float", "double", "int", "long", "the", "is", "of", "in", "was"];
    let mut words = units::words(bare);
    words.retain(|word| !fillers.contains(&word.as_str()));
    if let Some(last) = words.pop_if(|last| ["hz", "ms", "us"].contains(&last.as_str())) {
        unit = bare.get(bare.len().checked_sub(last.len())?..)?;
    }
    let (whole, last) = (words.concat(), words.last()?.as_str());
    let ends = |endings: &[&str]| endings.iter().any(|ending| whole.ends_with(ending));
    let of_sampling = |nouns: &[&str]| {
        nouns.iter().filter_map(|noun| whole.strip_suffix(noun)).any(|start| {
            ["sample", "sampling", "samp", "scan", "acquisition", "abtast", "logging"]
                .iter()
                .any(|of| start.ends_with(of))
        })
    };
    let key = match whole.as_str() {
        _ if of_sampling(&["rate", "frequency", "freq", "frequenz"]) || ends(&["sampledat", "samplespersecond"]) => {
            Topic::Rate
        }
        _ if ["fs", "srate", "sfreq", "fsample", "sr", "odr"].contains(&last) => Topic::Rate,
        "rate" | "framerate" => Topic::Rate,
        _ if of_sampling(&["interval", "period", "time", "step", "spacing", "intervall"]) => Topic::Interval,
        _ if ends(&["timeinterval", "timestep", "timeincrement", "deltat", "deltax", "xincrement", "equalspacing"])
            || last == "dt" =>
        {
            Topic::Interval
        }
        "interval" | "increment" | "tinc" | "xinc" | "xincr" | "hresolution" | "horizontalresolution" => {
            Topic::Interval
        }
        "samples" | "points" | "npts" | "recordlength" | "numberofsamples" | "samplecount" => Topic::Length,
        "channels" | "numberofchannels" => Topic::Channels,
        _ => return None,
    };
    Some((key, name, unit))
}

impl Claimed<'_> {
    /// The word after the number, and whether it is in the same cell.
    fn next_word(&self) -> (&str, bool) {
        let rest = self.after.trim_start_matches([' ', '\u{a0}', '(', '[']);
        let cell = rest.trim_start_matches([',', ';', '\t', '"', '\'', ' ']);
        let word = &cell[..cell.find(|c: char| !(c.is_alphabetic() || c == '/')).unwrap_or(cell.len())];
        let is_next_key = cell[word.len()..].trim_start().starts_with([':', '=']) || word.starts_with("//");
        (if is_next_key { "" } else { word }, cell.len() == rest.len())
    }

    fn scale(&self, unit: &str) -> Option<f64> {
        match self.key {
            Topic::Rate if unit == "samples" && self.after.contains("samples per second") => Some(1.0),
            Topic::Rate => units::hertz(unit),
            Topic::Interval => units::seconds(unit),
            Topic::Length | Topic::Channels => Some(1.0),
        }
    }

    /// In hertz or in seconds, unless the setting leaves a doubt.
    fn value(&self, decimal_commas: bool) -> Option<f64> {
        let thousands = if decimal_commas { '.' } else { ',' };
        let (whole, decimals) =
            self.number.split_at(self.number.find(if decimal_commas { ',' } else { '.' }).unwrap_or(self.number.len()));
        let digits =
            ungroup(whole, &[thousands, ' ', '\'', '_']).map_or(self.number.to_owned(), |whole| whole + decimals);
        let number = plain(&digits.replace(',', "."))?;
        // Arithmetic, a time of day or a range goes on here.
        let goes_on = self.after.trim_start().strip_prefix(['/', '*', ':', '-', '+', '^', '×', 'x']);
        if goes_on.is_some_and(|rest| rest.trim_start().starts_with(|c: char| c.is_alphanumeric() && c != 's')) {
            return None;
        }
        let (word, is_attached) = self.next_word();
        let is_suffix = ["", "f", "u", "l", "ul"].contains(&word.to_lowercase().as_str());
        let scale = match self.scale(word) {
            Some(scale) => scale,
            None if is_attached && !is_suffix => return None,
            None if !self.key_unit.is_empty() => self.scale(self.key_unit)?,
            // A whole number could as well be in milliseconds.
            None if self.key == Topic::Interval && number.fract() == 0.0 => return None,
            None => 1.0,
        };
        Some(number * scale)
    }

    fn quote(&self) -> String {
        let unit = Some(self.next_word().0).filter(|word| self.scale(word).is_some()).unwrap_or_default();
        format!("{}: {} {unit}", self.name.trim_start_matches("define "), self.number)
            .trim_matches([':', ' '])
            .to_owned()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn rate(line: &str) -> Option<f64> {
        let mut notes = Notes::default();
        notes.read(line, &(0..0));
        notes.rates.first().map(|rate| rate.hertz)
    }

    #[test]
    fn a_rate_or_an_interval_is_read_with_its_unit() {
        for line in [
            "Sample Rate: 8000 Hz. Sample values on linear scale.",
            "#Sample rate: 8kHz",
            "; Samplerate: 8 kHz",
            "Sampling frequency (kHz),8,",
            "Rate,8000,8000",
            "\"Sample Rate\",\"8,000\"",
            "Sampling Rate\t8.00kSa/s",
            "sample_rate_hz = 8e3",
            "# 12 bits, sampled at 8 000 samples per second",
            "#define SAMPLE_RATE 8000",
            "const float fs = 8000.0f;",
            "fs=8000 N=512",
            "Station 4, 12 samples, 8000 sps, counts",
            "# 12 points at equal spacing of 0.000125 sec",
            "Sample Interval,CH1:0.000125",
            "\"Sample Interval\",1.25E-04,s",
            "Time interval\t  :,125.0uS",
            "Delta_X\t0,000125\t",
            "CH1V,t0 =-6e-3, tInc = 1.25e-04,",
            "intervalMs\t0.125",
        ] {
            assert_eq!(rate(line), Some(8000.0), "{line}");
        }
    }

    #[test]
    fn other_numbers_and_doubtful_ones_give_no_rate() {
        for line in [
            "Baud rate: 9600",
            "Heart rate 72",
            "Rate: 72 bpm",
            "Frequency,50 Hz",
            "Period,0.02",
            "Interval,10",
            "dt = 1/8000",
            "Sample time: 10:15:02",
            "Sample rate: -1",
            "Sample rate: 0",
            "Sample rate (rpm): 3",
        ] {
            assert_eq!(rate(line), None, "{line}");
        }
    }
}
