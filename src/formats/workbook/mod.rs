//! Excel and OpenDocument workbooks. A sheet's cells keep their types, and its structure is found as any table's is.

mod archive;
mod excel;
mod open_document;
mod sheet;

use sheet::Sheet;

use super::size;
use crate::error::{Error, Result, excerpt};
use crate::formats::table::Delimited;
use crate::limits;
use crate::options::Selection;
use crate::signal::Signal;

/// Sheets that a message names.
const MOST_LISTED: usize = 24;

/// Why a workbook cannot be read.
enum WorkbookFault {
    Damaged,
    NumPyArchive,
    /// What it unpacks to, or the text of a sheet, is past its limit.
    TooLarge,
    /// A sheet is past a limit on tables.
    Refused(Error),
}

#[derive(Clone)]
struct SheetName {
    name: String,
    is_hidden: bool,
}

trait Workbook {
    /// Those that have cells. A chart's sheet has none.
    fn sheets(&self) -> Vec<SheetName>;
    fn sheet(&mut self, sheet: &str) -> Result<Sheet, WorkbookFault>;
}

/// What a sheet's numbers seem to be, from the least like a signal to the most.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum SheetKind {
    /// A date or a version, but no run of numbers.
    Cover,
    /// Each number has a name of its own.
    Settings,
    Samples,
}

/// A sheet that has numbers, and what came of reading it.
struct SheetReading {
    name: String,
    kind: SheetKind,
    signal: Result<Signal>,
}

pub(super) fn read(file: &str, bytes: &[u8], selection: &Selection) -> Result<Signal> {
    let refusal = |fault: WorkbookFault| fault.describe(file);
    let mut workbook = archive::open(bytes).map_err(refusal)?;
    let sheets = workbook.sheets();
    let mut room = limits::WORKBOOK_BYTES;
    let mut read = |sheet: SheetName| {
        let text = workbook.sheet(&sheet.name)?;
        room = room.checked_sub(text.len()).ok_or(WorkbookFault::TooLarge)?;
        size::check(text.as_str()).map_err(WorkbookFault::Refused)?;
        Ok(SheetReading::of(file, sheet.name, &text, selection))
    };

    if let Some(wanted) = &selection.sheet {
        let sheet = find(file, &sheets, wanted)?;
        let message = format!("sheet `{}` of {file} has no numbers", excerpt(&sheet.name));
        let empty = || with_sheets(Error::new(message), &sheets);
        return read(sheet).map_err(refusal)?.ok_or_else(empty)?.signal;
    }
    let (hidden, visible): (Vec<_>, Vec<_>) = sheets.into_iter().partition(|sheet| sheet.is_hidden);
    let mut best: Option<SheetReading> = None;
    for sheet in visible {
        let Some(sheet) = read(sheet).map_err(refusal)? else { continue };
        if sheet.kind == SheetKind::Samples {
            let settings = best.filter(|earlier| earlier.kind == SheetKind::Settings);
            return sheet
                .signal
                .map(|signal| signal.warned(settings.map(|settings| settings.passed_over(&sheet.name))));
        }
        if best.as_ref().is_none_or(|best| best.kind < sheet.kind) {
            best = Some(sheet);
        }
    }
    let is_better = |sheet: &SheetReading| best.as_ref().is_none_or(|best| best.kind < sheet.kind);
    match (hidden.into_iter().filter_map(|sheet| read(sheet).ok()?).find(is_better), best) {
        (Some(hidden), Some(best)) if best.kind == SheetKind::Settings => {
            best.signal.map(|signal| signal.warned([hidden.is_out_of_sight(file)]))
        }
        (Some(hidden), _) => Err(hidden.is_out_of_sight(file)),
        (None, Some(best)) => best.signal,
        (None, None) => Err(Error::new(format!("{file} is a workbook with no numbers in any sheet")).help(AS_CSV)),
    }
}

/// A name comes before a number, since sheets are often named after years or runs.
fn find(file: &str, sheets: &[SheetName], wanted: &str) -> Result<SheetName> {
    let is_alike = |sheet: &&SheetName| sheet.name.trim().to_lowercase() == wanted.trim().to_lowercase();
    let by_number = || sheets.get(wanted.trim().parse::<usize>().ok()?.checked_sub(1)?);
    let unknown = || with_sheets(Error::new(format!("{file} has no sheet `{}`", excerpt(wanted))), sheets);
    sheets.iter().find(is_alike).or_else(by_number).cloned().ok_or_else(unknown)
}

fn with_sheets(error: Error, sheets: &[SheetName]) -> Error {
    let names: Vec<_> = sheets.iter().take(MOST_LISTED).map(|sheet| format!("`{}`", excerpt(&sheet.name))).collect();
    let more = if sheets.len() > MOST_LISTED { ", …" } else { "" };
    error.about("sheet").help(format!("give --sheet one of {}{more}", names.join(", ")))
}

/// Hands each visible sheet's name and rows to `take`, for a table whose cells are text.
#[cfg(feature = "cli")]
pub(super) fn each_sheet(
    file: &str,
    bytes: &[u8],
    mut take: impl FnMut(String, &mut dyn Iterator<Item = Vec<&str>>),
) -> Result<()> {
    let refusal = |fault: WorkbookFault| fault.describe(file).help("save the table as CSV, or as a plain workbook");
    let mut workbook = archive::open(bytes).map_err(refusal)?;
    for SheetName { name, .. } in workbook.sheets().into_iter().filter(|sheet| !sheet.is_hidden) {
        let sheet = workbook.sheet(&name).map_err(refusal)?;
        size::check(sheet.as_str())?;
        take(name, &mut sheet.rows());
    }
    Ok(())
}

impl SheetReading {
    fn of(file: &str, name: String, sheet: &Sheet, selection: &Selection) -> Option<Self> {
        let text = sheet.as_str();
        let Delimited { mut table, rows, width, titles, .. } = Delimited::of_sheet(text, sheet.cells(), selection)?;
        let kind = match () {
            () if rows <= 3 && width <= 7 => SheetKind::Cover,
            () if table.names_each_number() => SheetKind::Settings,
            () => SheetKind::Samples,
        };
        table.warnings.extend(titles);
        let place = format!("{file}, sheet {name}");
        let mut signal = Signal::placed(sheet.with_unsaved_formulas(table.read(selection), &place), &place, text);
        if let Some(reading) = signal.as_mut().ok().and_then(|signal| signal.provenance_mut()?.reading.as_mut()) {
            reading.sheet = Some(name.clone());
        }
        Some(Self { name, kind, signal })
    }

    fn passed_over(&self, taken: &str) -> Error {
        Error::new(format!("sheet `{}` looks like settings, so `{}` is read", excerpt(&self.name), excerpt(taken)))
            .help("--sheet picks another")
    }

    fn is_out_of_sight(&self, file: &str) -> Error {
        Error::new(format!("{file} has numbers in the hidden sheet `{}`, which is not read", excerpt(&self.name)))
            .help("if they are the signal, pick that sheet with --sheet")
    }
}

const AS_CSV: &str = "save the samples as CSV, or as a plain Excel or OpenDocument workbook";

impl WorkbookFault {
    fn describe(self, file: &str) -> Error {
        match self {
            Self::Refused(error) => error,
            Self::Damaged => {
                Error::new(format!("{file} is a damaged or protected workbook, or some other archive or Office file"))
                    .help(AS_CSV)
            }
            Self::NumPyArchive => Error::new(format!("{file} is a NumPy .npz archive, which fftwalk does not read"))
                .help("save the one array with np.save"),
            Self::TooLarge => Error::new(format!("{file} is too large a workbook"))
                .note(format!(
                    "the limits are {} MiB when it is unpacked, with {} MiB of styles; {} MiB of text in a sheet; \
                     and in an .xls, {} cells",
                    limits::WORKBOOK_BYTES >> 20,
                    limits::WORKBOOK_STYLE_BYTES >> 20,
                    limits::TEXT_BYTES >> 20,
                    limits::XLS_CELLS
                ))
                .help("save the columns that you need on their own, as CSV"),
        }
    }
}
