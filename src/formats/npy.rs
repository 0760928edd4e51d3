//! NumPy's `.npy`: a header in Python's syntax, and then the array's bytes. Only numbers are read, and never a pickle.
//!
//! The crates for this format parse the header with pest, which needs a C compiler.

use std::io::{Read, Seek, SeekFrom};

use crate::error::{Error, Result};
use crate::formats::choice::{AS_MATRIX, Choice, Course};
use crate::formats::words;
use crate::number::Float;
use crate::options::Selection;
use crate::signal::provenance::Part;
use crate::signal::{Extent, Provenance, Samples, Signal};

/// So many values of a series show whether it is an axis.
const COURSE_VALUES: usize = 4_096;

pub(super) const MAGIC: &[u8] = b"\x93NUMPY";

pub(super) fn read(name: &str, mut source: impl Read + Seek, selection: &Selection) -> Result<Signal> {
    let damaged = || {
        Error::new(format!("{name} is a NumPy file that is damaged or cut short")).help("save it again with np.save")
    };
    let (header, start) = header(&mut source).ok_or_else(damaged)?;
    let field = |key: &str| Some(header.split_once(key)?.1.trim_start_matches(['\'', '"', ':', ' ']));
    let descr = field("descr").and_then(|rest| rest.split(['\'', '"']).next()).ok_or_else(damaged)?;
    let element = ItemType::parse(descr).ok_or_else(|| {
        Error::new(format!(
            "{name} is a NumPy array of objects, text, records or extended floats, which fftwalk does not read"
        ))
        .help("save the samples alone, as x.astype(float) or x.astype(complex)")
    })?;
    let sizes = field("shape").and_then(|rest| rest.strip_prefix('(')?.split(')').next()).ok_or_else(damaged)?;
    let sizes = sizes.split(',').map(|size| size.trim().trim_end_matches('L')).filter(|size| !size.is_empty());
    let mut shape: Vec<usize> = sizes.map(str::parse).collect::<Result<_, _>>().map_err(|_| damaged())?;
    let extent = match shape[..] {
        _ if !selection.is_matrix => None,
        [] | [_] => Some(Extent { rows: 1, columns: shape.iter().product() }),
        [rows, columns] => Some(Extent { rows, columns }),
        _ => {
            let error = Error::new(format!("{name} is an array of {} dimensions, not a matrix", shape.len()));
            return Err(error.help("save one plane of it, such as x[:, :, 0]"));
        }
    };
    shape.retain(|&size| size != 1);
    let bytes = shape.iter().try_fold(element.bytes(), |bytes, &size| bytes.checked_mul(size));
    let end = bytes.and_then(|bytes| start.checked_add(bytes as u64));
    end.zip(source.seek(SeekFrom::End(0)).ok()).filter(|(end, length)| end <= length).ok_or_else(damaged)?;

    let by_columns = field("fortran_order").is_some_and(|rest| rest.starts_with("True"));
    if let Some(extent) = extent {
        extent.check()?;
        let mut bytes = vec![0; extent.rows * extent.columns * element.bytes()];
        source.seek(SeekFrom::Start(start)).and_then(|_| source.read_exact(&mut bytes)).map_err(|_| damaged())?;
        let place = |at: usize| if by_columns { at % extent.columns * extent.rows + at / extent.columns } else { at };
        let value = |at| element.value(&bytes[place(at) * element.bytes()..][..element.bytes()]);
        let values = (0..extent.rows * extent.columns).map(value).collect();
        return Ok(Samples::computed(values, Provenance::default())?.shaped(extent).into());
    }
    // The longer axis runs along the signal.
    let (part, count, length, is_contiguous) = match shape[..] {
        [] => (Part::Column, 1, 1, true),
        [length] => (Part::Column, 1, length, true),
        [rows, columns] if rows >= columns => (Part::Column, columns, rows, by_columns),
        [rows, columns] => (Part::Channel, rows, columns, !by_columns),
        _ => {
            return Err(Error::new(format!("{name} is an array of {} dimensions, not one signal", shape.len()))
                .help("save one row or one column of it"));
        }
    };
    let source = std::cell::RefCell::new(source);
    let items = |series: usize, window: std::ops::Range<usize>| -> Option<Vec<[u8; 16]>> {
        let (first, stride) =
            if is_contiguous { (series * length + window.start, 1) } else { (window.start * count + series, count) };
        let mut source = source.borrow_mut();
        source.seek(SeekFrom::Start(start + (first * element.bytes()) as u64)).ok()?;
        let mut next = |_| {
            let mut item = [0; 16];
            source.read_exact(&mut item[..element.bytes()]).ok()?;
            source.seek_relative(((stride - 1) * element.bytes()) as i64).ok()?;
            Some(item)
        };
        window.map(&mut next).collect()
    };
    let values = |series, window| {
        Some(items(series, window)?.iter().map(|item| element.value(&item[..element.bytes()])).collect::<Vec<_>>())
    };
    let choice = Choice::of(part, std::iter::repeat_n("", count.max(1)));
    let course = |at| Course::of(values(at, 0..length.min(COURSE_VALUES)).into_iter().flatten().map(|z| z.re.value));
    let pick = choice.pick(selection.column.as_deref(), |at| super::first_values(values(at, 0..length.min(4))), course);
    let pick = pick.map_err(|error| if selection.column.is_none() { error.note(AS_MATRIX) } else { error })?;
    let window = selection.kept(length.min(length * count))?;
    let mut samples = values(pick.re, window.clone()).ok_or_else(damaged)?;
    if let Some(im) = pick.im {
        let parts = values(im, window.clone()).ok_or_else(damaged)?;
        samples.iter_mut().zip(parts).for_each(|(sample, im)| *sample = *sample + Float::new(0.0, 1.0) * im);
    }
    let provenance = Provenance { reading: Some(choice.reading(pick)), ..Provenance::new(selection, &window, length) };
    let mut samples = Samples::computed(samples, provenance)?;
    if pick.im.is_none() && element.size == 8 && !matches!(element.number, Numeric::Float) {
        let wholes = items(pick.re, window).ok_or_else(damaged)?.into_iter().map(|item| element.whole(&item[..8]));
        let rounded = wholes.enumerate().filter(|(_, whole)| whole.abs() >= 1 << f64::MANTISSA_DIGITS);
        rounded.for_each(|(index, whole)| samples.note_whole(index, whole));
    }
    Ok(samples.into())
}

/// The header, and where the array starts.
fn header(source: &mut impl Read) -> Option<(String, u64)> {
    let mut lead = [0; 12];
    source.read_exact(&mut lead[..10]).ok()?;
    let lead_length = if lead[6] == 1 { 10 } else { 12 };
    source.read_exact(&mut lead[10..lead_length]).ok()?;
    let length = u64::from(u32::from_le_bytes(*lead.last_chunk()?));
    let mut header = Vec::new();
    source.take(length.min(1 << 16)).read_to_end(&mut header).ok()?;
    Some((String::from_utf8_lossy(&header).into_owned(), lead_length as u64 + length))
}

#[derive(Clone, Copy)]
struct ItemType {
    number: Numeric,
    /// Of each part.
    size: usize,
    is_complex: bool,
    is_big_endian: bool,
}

#[derive(Clone, Copy)]
enum Numeric {
    Unsigned,
    Signed,
    Float,
}

impl ItemType {
    /// From a type such as `<f8`.
    fn parse(descr: &str) -> Option<Self> {
        let (order, kind) = descr.split_at_checked(1)?;
        let (letter, size) = kind.split_at_checked(1)?;
        let (number, size) = match (letter, size.parse().ok()?) {
            ("u" | "b", size @ (1 | 2 | 4 | 8)) => (Numeric::Unsigned, size),
            ("i", size @ (1 | 2 | 4 | 8)) => (Numeric::Signed, size),
            ("f", size @ (2 | 4 | 8)) => (Numeric::Float, size),
            ("c", size @ (8 | 16)) => (Numeric::Float, size / 2),
            _ => return None,
        };
        Some(Self { number, size, is_complex: letter == "c", is_big_endian: order == ">" })
    }

    fn bytes(self) -> usize {
        self.size << usize::from(self.is_complex)
    }

    fn value(self, bytes: &[u8]) -> Float {
        let (re, im) = bytes.split_at(self.size);
        Float::new(self.part(re), if self.is_complex { self.part(im) } else { 0.0 })
    }

    fn bits(self, bytes: &[u8]) -> u64 {
        let append = |bits: u64, byte: &u8| bits << 8 | u64::from(*byte);
        if self.is_big_endian { bytes.iter().fold(0, append) } else { bytes.iter().rev().fold(0, append) }
    }

    fn whole(self, bytes: &[u8]) -> i128 {
        match self.number {
            Numeric::Signed => words::signed(self.bits(bytes), 8 * self.size as u32),
            _ => self.bits(bytes).into(),
        }
    }

    fn part(self, bytes: &[u8]) -> f64 {
        let bits = self.bits(bytes);
        match (self.number, self.size) {
            (Numeric::Unsigned | Numeric::Signed, _) => self.whole(bytes) as f64,
            (Numeric::Float, 2) => half(bits),
            (Numeric::Float, 4) => f32::from_bits(bits as u32).into(),
            (Numeric::Float, _) => f64::from_bits(bits),
        }
    }
}

/// IEEE 754's binary16.
fn half(bits: u64) -> f64 {
    let fraction = (bits & 0x3FF) as f64;
    let size = match (bits >> 10 & 0x1F) as i32 {
        0 => libm::ldexp(fraction, -24),
        0x1F => f64::NAN,
        exponent => libm::ldexp(1024.0 + fraction, exponent - 25),
    };
    if bits >> 15 == 1 { -size } else { size }
}
