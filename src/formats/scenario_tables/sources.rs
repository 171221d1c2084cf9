//! Picks a scenario's tables out of a workbook or a folder, by their names.

use std::path::Path;

use super::columns::{REQUIRED, TABLES};
use crate::error::{Diagnostic, Error, Result};
use crate::formats::tables::workbook_in::Workbook;
use crate::formats::tables::{Allowance, Findings, HELP, Sheet, Spec, csv_file, folder, key};

/// The sheets of one scenario, before their cells are understood.
pub(crate) struct Sheets {
    pub(super) name: String,
    pub(super) sheets: Vec<(&'static Spec, Sheet)>,
    pub(super) found: Findings,
}

pub(crate) fn is_table_name(name: &str) -> bool {
    spec_named(name).is_some()
}

fn spec_named(name: &str) -> Option<&'static Spec> {
    let name = key(name);
    TABLES.into_iter().find(|spec| key(spec.name) == name)
}

pub(crate) fn from_workbook(path: &Path) -> Result<Sheets> {
    let mut workbook = Workbook::open(path)?;
    let mut sheets = Sheets::new(path);
    for name in workbook.sheet_names() {
        sheets.add("sheet", &name, workbook.origin(&name), |_| workbook.sheet(&name))?;
    }
    sheets.require(|table| format!("sheet `{table}`"));
    Ok(sheets)
}

pub(crate) fn from_folder(path: &Path) -> Result<Sheets> {
    let mut sheets = Sheets::new(path);
    let mut allowance = Allowance::default();
    for file in folder::csv_files(path)? {
        sheets.add("file", &folder::stem(&file), file.display().to_string(), |spec| {
            if !file.is_file() {
                return Err(Error::io("read", &file, "it is not a file"));
            }
            csv_file::read(&file, spec, &mut allowance)
        })?;
    }
    sheets.require(|table| format!("file {table}.csv"));
    Ok(sheets)
}

impl Sheets {
    fn new(path: &Path) -> Self {
        Self { name: path.display().to_string(), sheets: Vec::new(), found: Findings::default() }
    }

    fn get(&self, spec: &Spec) -> Option<&Sheet> {
        self.sheets.iter().find(|(own, _)| own.name == spec.name).map(|(_, sheet)| sheet)
    }

    /// Reads the sheet or file only if its name is a table's.
    fn add(
        &mut self,
        noun: &str,
        name: &str,
        origin: String,
        read: impl FnOnce(&Spec) -> Result<Sheet>,
    ) -> Result<()> {
        let Some(spec) = spec_named(name) else {
            if key(name) != HELP.name {
                let known = TABLES.map(|spec| spec.name);
                let all = format!("the tables that are read are {}", known.join(", "));
                let warning = Diagnostic::warning(format!("the {noun} `{name:.80}` is not read"));
                self.found.push(warning.place(origin).suggest(name, known, all));
            }
            return Ok(());
        };
        match self.get(spec) {
            Some(other) => self.found.push(
                Diagnostic::error(format!("there are two {} tables", spec.name))
                    .place(origin)
                    .detail(format!("the other is {}", other.origin))
                    .help("rename or remove one"),
            ),
            None => self.sheets.push((spec, read(spec)?)),
        }
        Ok(())
    }

    fn require(&mut self, called: impl Fn(&str) -> String) {
        for spec in REQUIRED {
            let error = match self.get(spec) {
                None => Diagnostic::error(format!("{} has no {}", self.name, called(spec.name))),
                Some(sheet) if sheet.rows.is_empty() => {
                    Diagnostic::error(format!("the {} table is empty", spec.name))
                        .place(&sheet.origin)
                        .detail("a table with no entries still has its header")
                }
                Some(_) => continue,
            };
            self.found.push(error.help("`ductseq example tiny --out tiny.xlsx` shows the tables"));
        }
    }
}
