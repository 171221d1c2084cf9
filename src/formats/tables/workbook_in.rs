//! Reads the sheets of an .xlsx workbook, cell by cell, so that a far-off cell costs nothing.

use std::fmt::Display;
use std::io::{self, Cursor, Read};
use std::path::{Path, PathBuf};

use calamine::{DataRef, Dimensions, Reader, SheetType, Xlsx};
use zip::ZipArchive;

use super::{Allowance, Cell, Row, Sheet, dates};
use crate::error::{Diagnostic, Error, Result};
use crate::formats::file;
use crate::limits;

pub(crate) struct Workbook {
    path: PathBuf,
    xlsx: Xlsx<Cursor<Vec<u8>>>,
    allowance: Allowance,
}

impl Workbook {
    pub fn open(path: &Path) -> Result<Self> {
        let bytes = file::read_bytes(path)?;
        if bytes.is_empty() {
            return Err(unreadable(path, "the file is empty"));
        }
        if !unpacks_within_limit(&bytes).map_err(|cause| unreadable(path, cause))? {
            let (path, limit) = (path.display(), limits::FILE_BYTES >> 20);
            return Err(Diagnostic::error(format!("{path} unpacks past the limit of {limit} MB"))
                .help("remove the sheets that are not needed, or split it into shorter periods")
                .into());
        }
        let xlsx = Xlsx::new(Cursor::new(bytes)).map_err(|cause| unreadable(path, cause))?;
        Ok(Self { path: path.to_owned(), xlsx, allowance: Allowance::default() })
    }

    pub fn sheet_names(&self) -> Vec<String> {
        let sheets = self.xlsx.sheets_metadata().iter();
        sheets.filter(|sheet| sheet.typ == SheetType::WorkSheet).map(|s| s.name.clone()).collect()
    }

    pub fn origin(&self, name: &str) -> String {
        format!("{}, sheet {name:.80}", self.path.display())
    }

    pub fn sheet(&mut self, name: &str) -> Result<Sheet> {
        let mut sheet = Sheet { origin: self.origin(name), separator: None, rows: Vec::new() };
        let fail = |cause| unreadable(&self.path, cause);
        let from_1904 = self.xlsx.has_1904_epoch();
        let merged = self.xlsx.merge_cells_by_sheet_name(name).map_err(fail)?;
        let mut cells = self.xlsx.worksheet_cells_reader(name).map_err(fail)?;
        let mut previous = None;
        while let Some(read) = cells.next_cell_with_formula_metadata().map_err(fail)? {
            let Some(cell) = cell_of(read.value, read.formula.is_some(), from_1904) else {
                continue;
            };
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
        merged.iter().try_for_each(|range| fill_down(&mut sheet, range, &mut self.allowance))?;
        Ok(sheet)
    }
}

fn unreadable(path: &Path, cause: impl Display) -> Error {
    Diagnostic::error(format!("cannot read {} as a workbook", path.display()))
        .detail(format!("{:.300}", cause.to_string()))
        .help("open it in a spreadsheet, and save it as .xlsx with no password")
        .into()
}

/// The sizes that an archive states refuse it at once. They may lie, so it is then measured.
fn unpacks_within_limit(bytes: &[u8]) -> io::Result<bool> {
    let mut archive = ZipArchive::new(Cursor::new(bytes))?;
    if archive.decompressed_size().is_some_and(|size| size > limits::FILE_BYTES.into()) {
        return Ok(false);
    }
    let mut room = limits::FILE_BYTES + 1;
    for index in 0..archive.len() {
        room -= io::copy(&mut archive.by_index(index)?.take(room), &mut io::sink())?;
    }
    Ok(room > 0)
}

fn cell_of(value: DataRef, has_formula: bool, from_1904: bool) -> Option<Cell> {
    let text = |text: &str| (!text.trim().is_empty()).then(|| Cell::text(text));
    Some(match value {
        DataRef::Empty if has_formula => Cell::Broken("a formula that was never calculated".into()),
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
fn fill_down(sheet: &mut Sheet, range: &Dimensions, allowance: &mut Allowance) -> Result<()> {
    let ((top, column), (bottom, _)) = (range.start, range.end);
    let first = sheet.rows.partition_point(|row| row.number <= top);
    let mut rows = sheet.rows[first..].iter_mut().take_while(|row| row.number - 1 <= bottom);
    let top_row = rows.next().filter(|row| row.number - 1 == top);
    let Some(cell) = top_row.and_then(|row| row.at(column).cloned()) else { return Ok(()) };
    for row in rows {
        allowance.take(&cell, 0, &sheet.origin)?;
        if let Err(index) = row.cells.binary_search_by_key(&column, |&(column, _)| column) {
            row.cells.insert(index, (column, cell.clone()));
        }
    }
    Ok(())
}
