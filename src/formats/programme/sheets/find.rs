//! Finds a programme's sheets in a workbook, a folder or one CSV file.

use std::path::{Path, PathBuf};

use super::columns::{BATCH, DERIVED, LINE_UP, ORDERS, START, STATION, STOP, VOLUME};
use super::names;
use crate::error::{Diagnostic, Error, Result};
use crate::formats::format::Format;
use crate::formats::tables::workbook_in::Workbook;
use crate::formats::tables::{
    Allowance, Findings, HEADER_ROWS, HELP, Sheet, Spec, csv_file, folder,
};
use crate::scenario::Typed;

/// The sheets of a programme, before their cells are understood.
#[derive(Default)]
pub(super) struct Found {
    /// Each with its name.
    pub orders: Vec<(String, Sheet)>,
    /// Each with its place in [`DERIVED`].
    pub derived: Vec<(usize, Sheet)>,
}

enum Holder {
    Workbook(Box<Workbook>),
    Files(Vec<PathBuf>, Allowance),
}

impl Holder {
    /// With the names of its sheets.
    fn open(path: &Path, format: Format) -> Result<(Self, Vec<String>)> {
        let (files, names) = match format {
            Format::Workbook => {
                let workbook = Workbook::open(path)?;
                let names = workbook.sheet_names();
                return Ok((Self::Workbook(workbook.into()), names));
            }
            Format::Folder => {
                let files = folder::csv_files(path)?;
                let names = files.iter().map(|file| folder::stem(file)).collect();
                (files, names)
            }
            _ => (vec![path.into()], vec![ORDERS.name.into()]),
        };
        Ok((Self::Files(files, Allowance::default()), names))
    }

    fn sheet(&mut self, at: usize, name: &str, spec: &Spec) -> Result<Sheet> {
        match self {
            Self::Workbook(workbook) => workbook.sheet(name),
            Self::Files(files, _) if files[at].exists() && !files[at].is_file() => {
                Err(Error::io("read", &files[at], "it is not a file"))
            }
            Self::Files(files, allowance) => csv_file::read(&files[at], spec, allowance),
        }
    }
}

pub(super) fn sheets(path: &Path, format: Format, found: &mut Findings) -> Result<Found> {
    let ((mut holder, names), mut sheets) = (Holder::open(path, format)?, Found::default());
    let noun = if format == Format::Workbook { "sheet" } else { "file" };
    for (at, name) in names.into_iter().enumerate() {
        let is_called = |spec: &Spec| spec.is_called(names::last_part(&name));
        let derived = DERIVED.into_iter().position(is_called);
        let orders = names::holds_orders(&name).then(|| holder.sheet(at, &name, &ORDERS));
        // `orders-stocks` is of a station called `stocks`, or saved from a workbook called `orders`.
        let is_plain = derived.is_none() && !is_called(&HELP);
        if let Some(sheet) =
            orders.transpose()?.filter(|it| is_plain || has_header(it, &[BATCH, START]))
        {
            sheets.orders.push((name, sheet));
        } else if let Some(derived) = derived {
            sheets.derived.push((derived, holder.sheet(at, &name, DERIVED[derived])?));
        } else if !is_called(&HELP) {
            found.push(
                Diagnostic::warning(format!("the {noun} `{name:.80}` is not read"))
                    .place(path.display())
                    .help("if it holds pumpings, begin its name with `orders`"),
            );
        }
    }
    if sheets.orders.is_empty() {
        return Err(Diagnostic::error(format!("{} has no {noun} of orders", path.display()))
            .help("a programme has one for each station, with a name such as `orders-N3`")
            .into());
    }
    Ok(sheets)
}

/// A plan's schedule may have any name, and has a batch, a start and a volume too.
pub(crate) fn is_at(path: &Path, format: Format) -> bool {
    if format == Format::Folder {
        let files = folder::list(path).unwrap_or_default();
        let names: Vec<_> = files.iter().map(|file| folder::stem(file)).collect();
        let is_scenario = names.iter().any(|name| Typed::new(name).among(["ducts"]).is_some());
        return !is_scenario && names.iter().any(|name| names::holds_orders(name));
    }
    let Ok((mut holder, names)) = Holder::open(path, format) else { return false };
    let has = |wanted: &str| names.iter().any(|name| Typed::new(name).among([wanted]).is_some());
    let Some(at) = names.iter().position(|name| names::holds_orders(name)) else { return false };
    if has("schedule") {
        return false;
    }
    has("interfaces")
        || holder.sheet(at, &names[at], &ORDERS).is_ok_and(|sheet| {
            let has = |column| has_header(&sheet, &[BATCH, START, VOLUME, column]);
            has(LINE_UP) || (has(STOP) && (has(STATION) || !has_start(&sheet)))
        })
}

/// `from` is no name for a plan's start.
fn has_start(sheet: &Sheet) -> bool {
    let cells = sheet.rows.iter().take(HEADER_ROWS).flat_map(|row| &row.cells);
    let mut starts = cells.filter(|(_, cell)| ORDERS.column_called(cell) == Some(START));
    starts.any(|(_, cell)| {
        let name = cell.as_text().and_then(|text| text.split('(').next()).unwrap_or("");
        Typed::new(name).fit("", "start").is_some()
    })
}

/// Whether one of its first rows names these columns of the orders.
pub(super) fn has_header(sheet: &Sheet, columns: &[usize]) -> bool {
    sheet.rows.iter().take(HEADER_ROWS).any(|row| {
        let named: Vec<_> = row.cells.iter().filter_map(|it| ORDERS.column_called(&it.1)).collect();
        columns.iter().all(|column| named.contains(column))
    })
}
