//! Excel and OpenDocument workbooks. A sheet is written out as text, a row to a line, and read like any table.

use std::fmt::Write;
use std::io::Cursor;

use calamine::{Data, Range, Reader, SheetVisible};

use crate::error::{Error, Result};
use crate::limits;
use crate::signal::table::{Delimited, Separator};
use crate::signal::{Selection, Signal};

pub(super) fn read(name: &str, bytes: &[u8], selection: &Selection) -> Result<Signal> {
    let unreadable = |what: &str| {
        Error::new(format!("{name} is {what}"))
            .help("save the samples as CSV, or as a plain Excel or OpenDocument workbook")
    };
    let mut workbook = calamine::open_workbook_auto_from_rs(Cursor::new(bytes)).map_err(|_| {
        match bytes.windows(4).take(400).any(|window| window == b".npy") {
            true => {
                unreadable("a NumPy .npz archive, which fftwalk does not read").help("save the one array with np.save")
            }
            false => unreadable("a damaged or protected workbook, or some other archive or Office file"),
        }
    })?;
    let visible = workbook.sheets_metadata().iter().filter(|sheet| sheet.visible == SheetVisible::Visible);
    let names: Vec<_> = visible.map(|sheet| sheet.name.clone()).collect();
    let mut fallback = None;
    for sheet in names {
        // A chart has a sheet with no cells.
        let range = match workbook.worksheet_range(&sheet) {
            Ok(range) => range,
            Err(_)
                if workbook
                    .sheets_metadata()
                    .iter()
                    .any(|own| own.name == sheet && own.typ != calamine::SheetType::WorkSheet) =>
            {
                continue;
            }
            Err(error) => return Err(unreadable(&format!("a workbook whose sheet `{sheet}` cannot be read: {error}"))),
        };
        let text = as_text(&range).ok_or_else(|| super::too_large(name))?;
        let Some(Delimited { mut table, rows, width, titles, .. }) =
            Delimited::read(&text, Some(Separator::Byte(b'\t')), selection)
        else {
            continue;
        };
        table.warnings.extend(titles);
        let read = Signal::placed(table.read(selection), &format!("{name}, sheet {sheet}"), &text).map(|mut signal| {
            if let Some(reading) = signal.provenance_mut().and_then(|provenance| provenance.reading.as_mut()) {
                reading.sheet = Some(sheet.clone());
            }
            signal
        });
        // A cover sheet has a date or a version on it, but no run of numbers.
        if rows > 3 || width > 7 {
            return read;
        }
        fallback.get_or_insert(read);
    }
    fallback.unwrap_or_else(|| Err(unreadable("a workbook with no numbers in any sheet")))
}

/// With tabs between the cells, from A1 on, so that lines and columns count as in the sheet. None if it is too large.
fn as_text(range: &Range<Data>) -> Option<String> {
    let (top, left) = range.start().unwrap_or_default();
    let mut text = "\n".repeat(top as usize);
    for row in range.rows() {
        text.extend(std::iter::repeat_n('\t', left as usize));
        for (at, cell) in row.iter().enumerate() {
            text.extend((at > 0).then_some('\t'));
            write_cell(&mut text, cell).ok()?;
        }
        text.push('\n');
        if text.len() > limits::TEXT_BYTES {
            return None;
        }
    }
    Some(text)
}

fn write_cell(text: &mut String, cell: &Data) -> std::fmt::Result {
    match cell {
        // With three decimals and nothing more, 1.125 could be read as a thousand and more.
        Data::Float(x) if x.fract() != 0.0 && (x * 1e3).fract() == 0.0 && x.abs() < 1e3 => write!(text, "{x:.4}"),
        Data::Float(x) if *x != 0.0 && !(1e-7..1e19).contains(&x.abs()) => write!(text, "{x:e}"),
        Data::DateTime(time) if time.is_duration() || time.as_f64() < 1.0 => {
            write_duration(text, time.as_f64() * 86_400.0)
        }
        Data::DateTime(time) => {
            let (year, month, day, hour, minute, second, milli) = time.to_ymd_hms_milli();
            write!(text, "{year:04}-{month:02}-{day:02} {hour:02}:{minute:02}:{second:02}.{milli:03}")
        }
        Data::DurationIso(duration) => {
            write!(text, "{}", duration.trim_start_matches("PT").trim_end_matches('S').replace(['H', 'M'], ":"))
        }
        Data::String(words) => write!(text, "{}", words.replace(['\t', '\r', '\n'], " ").replace('"', "'")),
        _ => write!(text, "{cell}"),
    }
}

fn write_duration(text: &mut String, seconds: f64) -> std::fmt::Result {
    let millis = (seconds * 1e3).round() as u64;
    write!(text, "{}:{:02}:{:02}.{:03}", millis / 3_600_000, millis / 60_000 % 60, millis / 1000 % 60, millis % 1000)
}
