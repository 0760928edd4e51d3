//! Memory images: words in binary or hexadecimal, as in `.coe`, `.mem` and `.mif` files, or in a table's column.
//!
//! `0101` is a decimal number too, and no such file says whether its top bit is a sign. Where it matters, we ask.

use crate::error::{Change, Error, Result, excerpt, span_in};
use crate::formats::choice;
use crate::options::{Choices, Selection, WordForm};
use crate::signal::{Expr, Provenance, Samples, Signal};
use crate::syntax::{self, Mark};

const EXTENSIONS: [&str; 5] = ["mem", "coe", "mif", "hex", "vmem"];
const COMMENTS: [&str; 5] = ["//", "--", "#", ";", "%"];

/// The signal, if `text` is a memory image or the user says so.
pub(super) fn read(text: &str, extension: &str, selection: &Selection) -> Option<Result<Signal>> {
    let lines = text.lines().map(|line| without_comment(line).trim());
    let lines = lines.filter(|line| !line.is_empty() && !COMMENTS.iter().any(|mark| line.starts_with(mark)));
    let image = match lines.clone().take(8).find_map(stated_radix) {
        Some(radix) => Image::with_header(lines, radix),
        None if selection.column.is_some() => return None,
        None => Image::bare(lines, EXTENSIONS.contains(&extension), selection)?,
    };
    let refusal = selection.column.is_some().then(|| Err(choice::none_to_pick()));
    Some(refusal.unwrap_or_else(|| image.samples(text, selection).map(Signal::from)))
}

/// The samples, if the `cells` of a column are words. Its `unit` may name their radix.
pub(super) fn of_column<'a>(
    text: &str,
    cells: impl Iterator<Item = &'a str> + Clone,
    unit: &str,
    selection: &Selection,
) -> Option<Result<Samples>> {
    let image = match radix_named(unit).filter(|&radix| radix != 10 && unit.len() > 2) {
        Some(radix) => Image { words: cells.collect(), radix: Some(radix) },
        None if cells.clone().any(|cell| split(cell).count() != 1) => return None,
        None => Image::bare(cells, false, selection)?,
    };
    Some(image.samples(text, selection))
}

/// The radix in `memory_initialization_radix = 16;` or `DATA_RADIX = HEX;`.
fn stated_radix(line: &str) -> Option<u32> {
    let (key, value) = line.split_once('=')?;
    let key = key.trim().to_lowercase();
    radix_named(value.split(';').next()?).filter(|_| key.ends_with("radix") && !key.starts_with("address"))
}

fn radix_named(name: &str) -> Option<u32> {
    match name.trim().to_lowercase().as_str() {
        "2" | "bin" | "binary" => Some(2),
        "10" | "dec" | "uns" => Some(10),
        "16" | "hex" | "hexadecimal" => Some(16),
        _ => None,
    }
}

/// The number whose two's complement in `width` bits is `bits`.
pub(super) fn signed(bits: u64, width: u32) -> i128 {
    i128::from(bits) - (i128::from(bits >> (width - 1) & 1) << width)
}

struct Image<'a> {
    words: Vec<&'a str>,
    /// None where the digits would do for several.
    radix: Option<u32>,
}

impl<'a> Image<'a> {
    /// Its words follow the last `=` or `BEGIN`, perhaps each after its address.
    fn with_header(lines: impl Iterator<Item = &'a str>, radix: u32) -> Self {
        let mut words = Vec::new();
        for line in lines.map(|line| line.split("--").next().unwrap_or_default()) {
            let statement = line.trim_end_matches(';').to_uppercase();
            let [begins, ends] = ["BEGIN", "END"].map(|mark| statement.ends_with(mark));
            if line.contains('=') || begins {
                words.clear();
            }
            // A range of addresses stays, to be refused.
            let values = if line.contains("..") { line } else { line.rsplit(['=', ':']).next().unwrap_or_default() };
            words.extend(split(values).filter(|_| !begins && !ends));
        }
        Self { words, radix: Some(radix) }
    }

    fn bare(lines: impl Iterator<Item = &'a str> + Clone, is_named_so: bool, selection: &Selection) -> Option<Self> {
        let is_start =
            |word: &&str| word.strip_prefix('@').is_some_and(|address| address.bytes().all(|digit| digit == b'0'));
        let words = lines.clone().flat_map(split).skip_while(is_start);
        let first = words.clone().next()?;
        let all = |test: fn(u8) -> bool| words.clone().all(|word| digits(word).bytes().all(test));
        let is_prefixed = words.clone().all(|word| word.starts_with("0x") || word.starts_with("0X"));
        let is_aligned = || words.clone().all(|word| word.len() == first.len()) && words.clone().nth(1).is_some();
        let is_column = || lines.clone().all(|line| split(line).count() == 1) && words.clone().nth(3).is_some();
        let is_padded = || words.clone().any(|word| word.starts_with('0'));
        // `1e10` and `2E05` are decimal numbers, and a first word such as `adc` may be a header.
        let has_letters = || words.clone().skip(usize::from(!is_named_so)).any(|word| word.parse::<f64>().is_err());
        let radix = match selection.words {
            Some(_) => None,
            None if !all(|byte| byte.is_ascii_hexdigit()) => return None,
            None if is_prefixed => Some(16),
            None if (is_named_so || selection.word_bits.is_some()) && has_letters() => Some(16),
            None if !is_aligned() => return None,
            None if has_letters() && is_column() && words.clone().any(|word| word.contains(char::is_numeric)) => {
                Some(16)
            }
            None if is_named_so && (first.len() > 1) && (is_padded() || all(|byte| byte < b'2')) => None,
            None if first.len() >= 4 && all(|byte| byte < b'2') && (is_padded() || first.len() >= 8) => None,
            None => return None,
        };
        Some(Self { words: words.collect(), radix })
    }

    fn value(&self, word: &str, form: WordForm, width: usize) -> Option<i128> {
        let radix = form.radix();
        if radix == 10 {
            return word.parse::<i64>().ok().map(i128::from);
        }
        let bits = u64::from_str_radix(digits(word), radix).ok()?;
        let width = Some(width as u32 * radix.ilog2()).filter(|width| (1..=64).contains(width))?;
        Some(if form.is_signed() { signed(bits, width) } else { bits.into() })
    }

    /// The ways to read the words that give different values, the likeliest first.
    fn readings(&self, width: usize) -> Vec<(WordForm, Vec<i128>)> {
        use WordForm::*;
        let mut readings: Vec<(WordForm, Vec<i128>)> = Vec::new();
        for form in [Binary, SignedBinary, Hex, SignedHex, Decimal] {
            let is_possible = self.radix.is_none_or(|radix| radix == form.radix());
            let values = self
                .words
                .iter()
                .map(|word| self.value(word, form, width).filter(|_| is_possible))
                .collect::<Option<Vec<_>>>();
            if let Some(values) = values.filter(|values| readings.iter().all(|(_, other)| other != values)) {
                readings.push((form, values));
            }
        }
        // A signal jumps by the whole range each time that it crosses the place where a wrong reading wraps round.
        let roughness = |values: &[i128]| values.windows(2).map(|pair| pair[0].abs_diff(pair[1])).sum::<u128>();
        readings.sort_by_cached_key(|(form, values)| (form.radix() == 10, form.radix(), roughness(values)));
        readings
    }

    /// Where the words are known to have so many `bits`, digits that fill them have the sign too.
    fn form_of_word(&self, bits: u32, width: usize) -> Option<WordForm> {
        let radix = self.radix.filter(|&radix| radix != 10)?;
        Some(match (radix, width * radix.ilog2() as usize >= bits as usize) {
            (2, true) => WordForm::SignedBinary,
            (_, true) => WordForm::SignedHex,
            _ => WordForm::of_radix(self.radix),
        })
    }

    fn samples(&self, text: &str, selection: &Selection) -> Result<Samples> {
        let width = self.words.iter().map(|word| digits(word).len()).max().unwrap_or(0);
        let form = match (selection.words, &self.readings(width)[..]) {
            (Some(told), _) => told,
            _ if let Some(form) = selection.word_bits.and_then(|bits| self.form_of_word(bits, width)) => form,
            (None, [(only, _)]) => *only,
            (None, []) => WordForm::of_radix(self.radix),
            (None, readings) => return Err(question(readings).at(span_in(text, self.words[0]))),
        };
        let window = selection.kept(self.words.len())?;
        let mut samples = Samples::default();
        for word in &self.words[window.clone()] {
            let decimal = || syntax::cell(word, Mark::Point).filter(|_| form == WordForm::Decimal);
            let value = self.value(word, form, width).map(Expr::integer).or_else(decimal).ok_or_else(|| {
                Error::new(format!("`{}` is not a word of up to 64 bits in base {}", excerpt(word), form.radix()))
                    .at(span_in(text, word))
                    .help("give the words alone and in order, with no addresses")
            })?;
            samples.push_constant(value, text, span_in(text, word))?;
        }
        samples.provenance = Provenance::new(selection, &window, self.words.len());
        Ok(samples)
    }
}

fn question(readings: &[(WordForm, Vec<i128>)]) -> Error {
    let line = |(form, values): &(WordForm, Vec<i128>)| {
        format!("\n{:13}  {}", form.name(), values.iter().take(6).map(i128::to_string).collect::<Vec<_>>().join("  "))
    };
    Error::new("these may be words in binary or hexadecimal, and the file does not say which numbers they stand for")
        .note(format!("the readings, with their first values:{}", readings.iter().map(line).collect::<String>()))
        .help("pick one with --words; signed words are in two's complement")
        .remedy(Change::Set("words", readings[0].0.name().into()))
}

fn without_comment(line: &str) -> &str {
    line.match_indices('/').find(|&(at, _)| line[at..].starts_with("//")).map_or(line, |(at, _)| &line[..at])
}

fn split(line: &str) -> impl Iterator<Item = &str> + Clone {
    line.split([',', ';', ' ', '\t']).filter(|word| !word.is_empty())
}

fn digits(word: &str) -> &str {
    word.strip_prefix("0x").or(word.strip_prefix("0X")).unwrap_or(word)
}
