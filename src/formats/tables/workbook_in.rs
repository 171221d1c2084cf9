//! Reads the sheets of an .xlsx workbook, cell by cell, so that a far-off cell costs nothing.

use std::fmt::Display;
use std::io::{self, Cursor, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use calamine::{
    DataRef, Dimensions, Reader, SheetType, SheetVisible, Xlsx, XlsxError, XlsxFormulaMetadata,
};
use zip::ZipArchive;

use super::looks::Merged;
use super::workbook_xml::{Archive, Package};
use super::{Allowance, Cell, Looks, Row, Sheet, dates};
use crate::error::{Diagnostic, Error, Result};
use crate::formats::file;
use crate::limits;

pub(crate) struct Workbook {
    path: PathBuf,
    xlsx: Xlsx<Cursor<Arc<[u8]>>>,
    package: Package,
    allowance: Allowance,
}

impl Workbook {
    pub fn open(path: &Path) -> Result<Self> {
        let bytes: Arc<[u8]> = file::read_bytes(path)?.into();
        if bytes.is_empty() {
            return Err(unreadable(path, "the file is empty"));
        }
        let archive = ZipArchive::new(Cursor::new(bytes.clone()));
        let mut archive = archive.map_err(|cause| unreadable(path, cause))?;
        if !unpacks_within_limit(&mut archive).map_err(|cause| unreadable(path, cause))? {
            let (path, limit) = (path.display(), limits::FILE_BYTES >> 20);
            return Err(Diagnostic::error(format!("{path} unpacks past the limit of {limit} MB"))
                .help("remove the sheets that are not needed, or split it into shorter periods")
                .into());
        }
        let xlsx = Xlsx::new(Cursor::new(bytes)).map_err(|cause| unreadable(path, cause))?;
        let package = Package::open(archive).map_err(|cause| unreadable(path, cause))?;
        Ok(Self { path: path.to_owned(), xlsx, package, allowance: Allowance::default() })
    }

    pub fn sheet_names(&self) -> Vec<String> {
        let sheets = self.xlsx.sheets_metadata().iter();
        sheets.filter(|sheet| sheet.typ == SheetType::WorkSheet).map(|s| s.name.clone()).collect()
    }

    pub fn origin(&self, name: &str) -> String {
        format!("{}, sheet {name:.80}", self.path.display())
    }

    pub fn sheet(&mut self, name: &str) -> Result<Sheet> {
        let mut sheet = Sheet::new(self.origin(name), None);
        let fail = |cause| unreadable(&self.path, cause);
        let from_1904 = self.xlsx.has_1904_epoch();
        let merged = self.xlsx.merge_cells_by_sheet_name(name).map_err(fail)?;
        let mut cells = self.xlsx.worksheet_cells_reader(name).map_err(fail)?;
        let mut previous = None;
        while let Some(read) = cells.next_cell_with_formula_metadata().map_err(fail)? {
            let awaits = self.package.awaits_calculation;
            let cell = match &read.formula {
                Some(formula) if is_placeholder(&read.value, formula, awaits) => {
                    Some(Cell::Broken("a formula that was never calculated".into()))
                }
                _ => cell_of(read.value, from_1904),
            };
            let Some(cell) = cell else { continue };
            sheet.looks.is_stale |= read.formula.is_some() && self.package.calculates_by_hand;
            if previous.replace(read.pos) >= Some(read.pos) {
                return Err(unreadable(&self.path, "its cells are out of order"));
            }
            self.allowance.take(&cell, sheet.rows.len(), &sheet.origin)?;
            let (number, column) = (read.pos.0.saturating_add(1), read.pos.1);
            match sheet.rows.last_mut().filter(|row| row.number == number) {
                Some(row) => row.cells.push((column, cell)),
                None => sheet.rows.push(Row { number, cells: vec![(column, cell)], width: 0 }),
            }
        }
        drop(cells);
        merged.iter().try_for_each(|range| fill_down(&mut sheet, range, &mut self.allowance))?;
        self.add_looks(name, &mut sheet.looks)?;
        Ok(sheet)
    }

    fn add_looks(&mut self, name: &str, looks: &mut Looks) -> Result<()> {
        looks.merged_across.sort_by_key(|merged| (*merged.rows.start(), *merged.columns.start()));
        let mut sheets = self.xlsx.sheets_metadata().iter();
        looks.is_hidden =
            sheets.any(|own| own.name == name && own.visible != SheetVisible::Visible);
        looks.struck_through =
            self.struck_through(name).map_err(|cause| unreadable(&self.path, cause))?;
        self.package.find_hidden(name, looks).map_err(|cause| unreadable(&self.path, cause))
    }

    fn struck_through(&mut self, name: &str) -> std::result::Result<Vec<(u32, u32)>, XlsxError> {
        let mut cells = self.xlsx.worksheet_cells_reader(name)?;
        let is_struck: Vec<bool> = (cells.styles().iter())
            .map(|style| style.font.as_ref().is_some_and(|font| font.has_strikethrough()))
            .collect();
        let mut struck = Vec::new();
        if is_struck.contains(&true) {
            while let Some((row, column, style)) = cells.next_style_id()? {
                struck.extend(is_struck[style].then_some((row.saturating_add(1), column)));
            }
        }
        struck.sort_unstable();
        Ok(struck)
    }
}

fn unreadable(path: &Path, cause: impl Display) -> Error {
    Diagnostic::error(format!("cannot read {} as a workbook", path.display()))
        .detail(format!("{:.300}", cause.to_string()))
        .help("open it in a spreadsheet, and save it as .xlsx with no password")
        .into()
}

/// The sizes that an archive states refuse it at once. They may lie, so it is then measured.
fn unpacks_within_limit(archive: &mut Archive) -> io::Result<bool> {
    if archive.decompressed_size().is_some_and(|size| size > limits::FILE_BYTES.into()) {
        return Ok(false);
    }
    let mut room = limits::FILE_BYTES + 1;
    for index in 0..archive.len() {
        room -= io::copy(&mut archive.by_index(index)?.take(room), &mut io::sink())?;
    }
    Ok(room > 0)
}

/// A script cannot calculate, so it stores nothing or 0 beside a formula. A spreadsheet that then
/// saves the file may keep the 0, which shows only where the formula cannot give it.
fn is_placeholder(
    value: &DataRef,
    formula: &XlsxFormulaMetadata,
    awaits_calculation: bool,
) -> bool {
    let is_never_zero = || {
        let XlsxFormulaMetadata::Normal { formula } = formula else { return false };
        let mut terms =
            formula.split(['+', '*', '/']).map(|term| term.trim_matches(['(', ')', ' ']));
        terms.all(|term| term.parse::<f64>().is_ok_and(|number| number > 0.0))
    };
    let is_zero = match value {
        DataRef::Empty => return true,
        DataRef::Int(number) => *number == 0,
        DataRef::Float(number) => *number == 0.0,
        DataRef::DateTime(time) => time.as_f64() == 0.0,
        DataRef::String(text) => text.is_empty() || text == "0",
        _ => false,
    };
    is_zero && (awaits_calculation || is_never_zero())
}

fn cell_of(value: DataRef, from_1904: bool) -> Option<Cell> {
    let text = |text: &str| (!text.trim().is_empty()).then(|| Cell::text(text));
    Some(match value {
        DataRef::Empty => return None,
        DataRef::SharedString(shared) => text(shared)?,
        DataRef::String(own) | DataRef::DateTimeIso(own) | DataRef::DurationIso(own) => text(&own)?,
        DataRef::Int(number) => Cell::Number(number as f64),
        DataRef::Float(number) => Cell::Number(number),
        DataRef::Bool(yes) => Cell::Bool(yes),
        DataRef::Error(error) => Cell::Broken(format!("the spreadsheet error {error}")),
        DataRef::DateTime(time) => {
            let days = time.as_f64();
            let hours = (days * 86_400.0).round() / 3600.0;
            match dates::from_serial(days, from_1904) {
                _ if time.is_duration() => Cell::Elapsed(hours),
                _ if (0.0..1.0).contains(&days) => Cell::Clock(hours),
                Some(date) if days >= dates::FIRST_SERIAL => Cell::Date(date),
                _ => Cell::Broken(format!("the number {days:?} in the format of a date")),
            }
        }
    })
}

/// A cell that is merged over several rows shows its value in each, but only the first holds it.
/// Columns are filled later, once the header is known.
fn fill_down(sheet: &mut Sheet, range: &Dimensions, allowance: &mut Allowance) -> Result<()> {
    let ((top, column), (bottom, last_column)) = (range.start, range.end);
    let first = sheet.rows.partition_point(|row| row.number <= top);
    let mut rows = sheet.rows[first..].iter_mut().take_while(|row| row.number - 1 <= bottom);
    let top_row = rows.next().filter(|row| row.number - 1 == top);
    let Some(cell) = top_row.and_then(|row| row.at(column).cloned()) else { return Ok(()) };
    if last_column > column {
        let rows = top + 1..=bottom.saturating_add(1);
        sheet.looks.merged_across.push(Merged { rows, columns: column..=last_column });
    }
    for row in rows {
        allowance.take(&cell, 0, &sheet.origin)?;
        row.fill(column, &cell);
    }
    Ok(())
}
