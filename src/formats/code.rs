//! Arrays in the source of C and its relatives: `const int16_t table[8] = { 0, 0x2EE0, … };`, or just its body.

use crate::error::{Error, Result, counted, excerpt, span_in};
use crate::formats::choice::{self, Choice, Course};
use crate::formats::table::Notes;
use crate::formats::words::signed;
use crate::options::Selection;
use crate::signal::provenance::Part;
use crate::signal::{Expr, Point, Provenance, Samples, Signal};
use crate::syntax::{self, Mark};

/// The signed types whose width is the same everywhere.
const SIGNED: [(u32, &[&str]); 3] = [
    (8, &["int8_t", "q7_t", "s8", "i8"]),
    (16, &["int16_t", "q15_t", "s16", "i16", "short"]),
    (32, &["int32_t", "q31_t", "s32", "i32"]),
];

/// A body shows what it is by its first lines, so a long table is not searched.
const LINES_SEARCHED: usize = 20;

/// Whether it is a number such as `1.5f` or `7u`, which only a program has.
fn has_suffix(entry: &str) -> bool {
    let digits = entry.trim().trim_end_matches(['f', 'F', 'u', 'U', 'l', 'L']);
    digits.len() < entry.trim().len() && digits.parse::<f64>().is_ok_and(f64::is_finite)
}

/// The signal, if `text` defines an array.
pub(super) fn read(text: &str, selection: &Selection) -> Option<Result<Signal>> {
    let is_declared = text.contains('{') && (text.contains(';') || text.contains("0x"));
    if !is_declared && !text.lines().take(LINES_SEARCHED).any(|line| line.split([',', '{', '}']).any(has_suffix)) {
        return None;
    }
    let code = without_comments(text);
    let mut arrays: Vec<_> = code.split_inclusive(';').filter_map(Declared::parse).collect();
    arrays.extend(arrays.is_empty().then(|| Declared::bare(&code)).flatten());
    (!arrays.is_empty()).then(|| signal(text, &code, &arrays, selection))
}

fn signal(text: &str, code: &str, arrays: &[Declared<'_>], selection: &Selection) -> Result<Signal> {
    let choice = Choice::of(Part::Variable, arrays.iter().map(|array| array.name));
    let first_values = |at: usize| arrays[at].entries.iter().take(4).map(|entry| excerpt(entry)).collect();
    let course = |at: usize| {
        let values = arrays[at].entries.iter().filter_map(|entry| arrays[at].value(entry, selection.word_bits).ok());
        Course::of(values.map(|value| value.evaluate(Point::default()).re.value))
    };
    let pick = choice.pick(selection.column.as_deref(), first_values, course)?;
    let (re, im) = (&arrays[pick.re], pick.im.map(|at| &arrays[at]));
    if let Some(im) = im.filter(|im| im.entries.len() != re.entries.len()) {
        return Err(choice::unequal_parts(re.entries.len(), im.entries.len()));
    }
    let window = selection.kept(re.entries.len())?;
    let mut samples = Samples::default();
    for at in window.clone() {
        let part = |array: &Declared<'_>| {
            array
                .value(array.entries[at], selection.word_bits)
                .map_err(|error| error.at(span_in(code, array.entries[at])))
        };
        let value = match im {
            Some(im) => Expr::complex(part(re)?, part(im)?),
            None => part(re)?,
        };
        samples.push_constant(value, text, span_in(code, re.entries[at]))?;
    }
    let mut notes = Notes::default();
    for line in text.lines().filter(|line| line.contains(|c: char| c.is_alphabetic() && !"abcdefxABCDEF".contains(c))) {
        notes.read(line, &span_in(text, line));
    }
    let (rate, conflict) = notes.rate();
    samples.provenance = Provenance {
        rate,
        reading: Some(choice.reading(pick)),
        ..Provenance::new(selection, &window, re.entries.len())
    };
    let unfilled = re.size.filter(|&size| size != re.entries.len()).map(|size| {
        Error::new(format!("`{}` has room for {size}, but {} given", re.name, counted(re.entries.len(), "value")))
            .at(span_in(code, re.name))
            .help("only the values given are read; --size adds zeros, as C does")
    });
    Ok(Signal::from(samples)
        .warned([conflict, unfilled, notes.several_channels(re.entries.len())].into_iter().flatten()))
}

/// The text with spaces in place of comments and directives, so that each place stays what it is.
fn without_comments(text: &str) -> String {
    let mut code = String::with_capacity(text.len());
    let mut rest = text;
    while let Some(at) = rest.find(['/', '#']) {
        let (before, from) = rest.split_at(at);
        let length = match from.as_bytes() {
            [b'/', b'*', ..] => from[2..].find("*/").map_or(from.len(), |end| end + 4),
            [b'/', b'/', ..] | [b'#', ..] => from.find('\n').unwrap_or(from.len()),
            _ => 0,
        };
        code += before;
        code.extend(if length == 0 { std::iter::repeat_n('/', 1) } else { std::iter::repeat_n(' ', length) });
        rest = &from[length.max(1)..];
    }
    code + rest
}

struct Declared<'a> {
    name: &'a str,
    /// The words of its type.
    kind: Vec<&'a str>,
    size: Option<usize>,
    entries: Vec<&'a str>,
}

impl<'a> Declared<'a> {
    fn parse(statement: &'a str) -> Option<Self> {
        let (before, rest) = statement.split_once('=')?;
        let inside = rest.trim_end_matches(';').trim().strip_prefix('{')?.strip_suffix('}')?;
        let declaration = before.rsplit(['{', '}']).next()?;
        let words =
            |text: &'a str| text.split(|c: char| !(c.is_alphanumeric() || c == '_')).filter(|word| !word.is_empty());
        let (typed, size) = match declaration.split_once('[') {
            Some((typed, size)) if words(typed).count() > 1 => (typed, size.split(']').next()),
            _ if declaration.contains("[]") || declaration.contains('<') => (declaration, None),
            _ => return None,
        };
        let mut kind: Vec<_> = words(typed).collect();
        let name = kind.pop()?;
        let is_type = |word: &&str| {
            word.ends_with("_t")
                || ["const", "static", "float", "double", "int", "short", "long", "char", "byte"].contains(word)
                || SIGNED.iter().any(|(_, names)| names.contains(word))
        };
        let mut entries: Vec<_> = if inside.contains('{') {
            inside.split_inclusive('}').map(|pair| pair.trim().trim_start_matches(',').trim()).collect()
        } else {
            inside.split(',').map(str::trim).collect()
        };
        entries.pop_if(|last| last.is_empty());
        let is_own_type = matches!(kind[..], [word] if name.len() > 1 || word.contains('_'));
        (kind.iter().any(is_type) || is_own_type).then(|| Self {
            name,
            kind,
            size: size.and_then(|size| size.trim().parse().ok()),
            entries,
        })
    }

    /// The values with no declaration, if some are written as only a program would.
    fn bare(code: &'a str) -> Option<Self> {
        let body = code.trim().trim_end_matches(';').trim_end();
        let braced = body.strip_prefix('{').and_then(|rest| rest.strip_suffix('}'));
        let mut entries: Vec<_> = braced.unwrap_or(body).split(',').map(str::trim).collect();
        entries.pop_if(|last| last.is_empty());
        let is_hex = |entry: &str| entry.trim_start_matches(['+', '-']).starts_with("0x");
        let is_code = entries.iter().any(|entry| has_suffix(entry) || (braced.is_some() && is_hex(entry)));
        let is_flat = entries.len() > 1 && entries.iter().all(|entry| !entry.contains(['\n', '{', '=']));
        (is_code && is_flat).then_some(Self { name: "", kind: Vec::new(), size: None, entries })
    }

    /// `word_bits` is the width of a type that does not tell its own.
    fn value(&self, entry: &str, word_bits: Option<u32>) -> Result<Expr> {
        if let Some(inside) = entry.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')) {
            let is_complex = self
                .kind
                .iter()
                .any(|word| ["complex", "cpx", "cplx", "cmplx"].iter().any(|part| word.to_lowercase().contains(part)));
            return match inside.split(',').map(str::trim).collect::<Vec<_>>()[..] {
                [re, im] if is_complex => Ok(Expr::complex(self.value(re, word_bits)?, self.value(im, word_bits)?)),
                _ => Err(Error::new(format!("`{}` is an array of arrays, not one signal", self.name))
                    .help("give one flat array")),
            };
        }
        let (cast, literal) = (entry.strip_prefix('(').and_then(|rest| rest.split_once(')')))
            .filter(|(cast, literal)| cast.starts_with(char::is_alphabetic) && !literal.is_empty())
            .unwrap_or(("", entry));
        let digits = literal.trim().trim_start_matches(['+', '-']).trim_start();
        let whole = digits.trim_end_matches(['u', 'U', 'l', 'L']);
        let (radix, pattern) = match whole.as_bytes() {
            [b'0', b'x' | b'X', ..] => (16, &whole[2..]),
            [b'0', b'b' | b'B', ..] => (2, &whole[2..]),
            [b'0', _, ..] if whole.bytes().all(|byte| byte.is_ascii_digit()) => (8, whole),
            _ => (10, whole.trim_end_matches(['f', 'F'])),
        };
        // In C, 1/2 is 0, and a name could stand for anything.
        let is_literal = pattern.bytes().all(|byte| byte.is_ascii_digit() || b".eE+-".contains(&byte));
        let value = match radix {
            10 => syntax::cell(pattern, Mark::Point).filter(|_| is_literal),
            _ => u64::from_str_radix(pattern, radix)
                .ok()
                .map(|bits| self.integer(bits, cast, word_bits))
                .transpose()?
                .map(Expr::integer),
        };
        let not_literal =
            || Error::new(format!("`{}` is not a plain number", excerpt(entry))).help("write its value out");
        value.map(|value| if literal.trim().starts_with('-') { value.negated() } else { value }).ok_or_else(not_literal)
    }

    /// The value of a pattern of bits, whose top bit may be its sign.
    fn integer(&self, bits: u64, cast: &str, word_bits: Option<u32>) -> Result<i128> {
        let words: Vec<_> = self.kind.iter().copied().chain(cast.split(' ')).collect();
        let is_unsigned = words.iter().any(|word| word.starts_with('u') || *word == "byte");
        let width =
            SIGNED.iter().find(|(_, names)| names.iter().any(|name| words.contains(name))).map(|(width, _)| *width);
        match width {
            _ if is_unsigned => Ok(bits.into()),
            Some(width) => Ok(signed(bits & (u64::MAX >> (64 - width)), width)),
            None if let Some(width) = word_bits.filter(|width| bits >> width == 0) => Ok(signed(bits, width)),
            None if bits < 0x80 || (bits < 0x8000 && words.contains(&"int")) => Ok(bits.into()),
            None => Err(Error::new("this may be negative or not, since the width of its type is not known")
                .help("declare the array with a type such as int16_t or uint16_t")),
        }
    }
}
