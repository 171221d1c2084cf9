//! Picks tables out of a workbook or a folder, by their names.

use std::path::Path;

use rustc_hash::FxHashMap;

use super::workbook_in::Workbook;
use super::{Allowance, DataTable, Findings, HELP, Notation, Sheet, Spec, Table, csv_file, folder};
use crate::error::{Diagnostic, Error, Result};
use crate::scenario::{Fit, Typed};

/// The sheets of one workbook or folder, before their cells are understood.
pub(crate) struct Sheets {
    /// What messages call the whole.
    pub name: String,
    is_folder: bool,
    sheets: Vec<(&'static Spec, Sheet)>,
    pub found: Findings,
}

/// A sheet or a file, with the table that its name fits and how well.
struct Named {
    name: String,
    origin: String,
    table: Option<(Fit, &'static Spec)>,
}

impl Named {
    fn new(name: &str, origin: String, specs: &[&'static Spec]) -> Self {
        let typed = Typed::new(name);
        let fitting = specs.iter().filter_map(|&spec| Some((typed.fit("", spec.name)?, spec)));
        Self { name: name.into(), origin, table: fitting.max_by_key(|&(fit, _)| fit) }
    }
}

impl Sheets {
    /// Reads a workbook, or a folder of CSV files. Any other sheet or file is warned of, unless
    /// it is the help or one of `passed_over`.
    pub fn open(path: &Path, specs: &[&'static Spec], passed_over: &[&str]) -> Result<Self> {
        let (name, is_folder) = (path.display().to_string(), path.is_dir());
        let mut sheets = Self { name, is_folder, sheets: Vec::new(), found: Findings::default() };
        let named = |name: &str, origin| Named::new(name, origin, specs);
        if is_folder {
            let files = folder::csv_files(path)?;
            let stems =
                without_workbook_name(files.iter().map(|file| folder::stem(file)).collect());
            let all: Vec<_> = stems
                .iter()
                .zip(&files)
                .map(|(stem, file)| named(stem, file.display().to_string()))
                .collect();
            sheets.warn_of_other_files(path, &all, specs);
            let mut allowance = Allowance::default();
            for (at, spec) in sheets.choose(&all, specs, passed_over) {
                if !files[at].is_file() {
                    return Err(Error::io("read", &files[at], "it is not a file"));
                }
                sheets.sheets.push((spec, csv_file::read(&files[at], spec, &mut allowance)?));
            }
        } else {
            let mut workbook = Workbook::open(path)?;
            let all: Vec<_> = workbook
                .sheet_names()
                .iter()
                .map(|name| named(name, workbook.origin(name)))
                .collect();
            for (at, spec) in sheets.choose(&all, specs, passed_over) {
                sheets.sheets.push((spec, workbook.sheet(&all[at].name)?));
            }
        }
        Ok(sheets)
    }

    /// The same for tables in memory.
    pub fn of_data(tables: &[DataTable], specs: &[&'static Spec]) -> Result<Self> {
        let (name, found) = ("the set of tables".into(), Findings::default());
        let mut sheets = Self { name, is_folder: false, sheets: Vec::new(), found };
        let all: Vec<_> =
            tables.iter().map(|it| Named::new(&it.name, it.origin(), specs)).collect();
        let mut allowance = Allowance::default();
        for (at, spec) in sheets.choose(&all, specs, &[]) {
            sheets.sheets.push((spec, tables[at].sheet(&mut allowance)?));
        }
        Ok(sheets)
    }

    /// A table that was saved as `outages.xlsx` or `outages.csv.txt` would be missed in silence.
    fn warn_of_other_files(&mut self, folder: &Path, read: &[Named], specs: &[&Spec]) {
        const OF_TABLES: [&str; 5] = ["xlsx", "xls", "ods", "txt", "tsv"];
        let is_read = |name| read.iter().any(|it| it.table.is_some_and(|(_, s)| s.name == name));
        for entry in folder.read_dir().into_iter().flatten().flatten() {
            let name = entry.file_name().to_string_lossy().to_lowercase();
            let stem = name.split('.').next().unwrap_or("");
            let table = Typed::new(stem).among(specs.iter().map(|spec| spec.name));
            let is_table = name.rsplit('.').next().is_some_and(|end| OF_TABLES.contains(&end));
            if is_table && table.is_some_and(|table| !is_read(table)) {
                let warning = Diagnostic::warning("only the CSV files of a folder are read");
                let help = format!("save this one as {stem}.csv");
                self.found.push(warning.place(entry.path().display()).help(help));
            }
        }
    }

    /// For each table, the one whose name fits best.
    fn choose(
        &mut self,
        all: &[Named],
        specs: &[&Spec],
        passed_over: &[&str],
    ) -> Vec<(usize, &'static Spec)> {
        let mut best = FxHashMap::default();
        for (at, named) in all.iter().enumerate() {
            let Some((fit, spec)) = named.table else { continue };
            let so_far = best.entry(spec.name).or_insert((fit, at));
            *so_far = if fit > so_far.0 { (fit, at) } else { *so_far };
        }
        let noun = if self.is_folder { "file" } else { "sheet" };
        let mut chosen = Vec::new();
        for (at, Named { name, origin, table }) in all.iter().enumerate() {
            let unread =
                Diagnostic::warning(format!("the {noun} `{name:.80}` is not read")).place(origin);
            let Some((fit, spec)) = *table else {
                if Typed::new(name).among(passed_over.iter().copied().chain([HELP.name])).is_none()
                {
                    let known: Vec<_> = specs.iter().map(|spec| spec.name).collect();
                    let all = format!("the tables that are read are {}", known.join(", "));
                    self.found.push(unread.suggest(name, known, all));
                }
                continue;
            };
            let (best_fit, best_at) = best[spec.name];
            if at == best_at {
                chosen.push((at, spec));
                continue;
            }
            let twice =
                Diagnostic::error(format!("there are two {} tables", spec.name)).place(origin);
            let other = format!("the {} table is read from {}", spec.name, all[best_at].origin);
            let finding = if fit == best_fit { twice } else { unread };
            self.found.push(finding.detail(other).help("rename or remove one"));
        }
        chosen
    }

    pub fn has(&self, spec: &Spec) -> bool {
        self.sheets.iter().any(|(own, _)| own.name == spec.name)
    }

    /// Reports the table if it is absent, or has not even a header.
    pub fn require(&mut self, spec: &Spec, help: &str) {
        let name = spec.name;
        let error = match self.sheets.iter().position(|(own, _)| own.name == name) {
            None if self.is_folder => {
                Diagnostic::error(format!("{} has no file {name}.csv", self.name))
            }
            None => Diagnostic::error(format!("{} has no sheet `{name}`", self.name)),
            Some(at) if self.sheets[at].1.rows.is_empty() => {
                Diagnostic::error(format!("the {name} table is empty"))
                    .place(self.sheets.remove(at).1.origin)
                    .detail("a table with no entries still has its header")
            }
            Some(_) => return,
        };
        self.found.push(error.help(help));
    }

    /// Finds each header. Call [`share_notation`] on the result.
    pub fn into_tables(mut self) -> (Vec<Table>, Findings) {
        let mut tables = Vec::new();
        for (spec, sheet) in self.sheets {
            if sheet.rows.is_empty() {
                let message = format!("the {} table is empty, without even a header", spec.name);
                let help =
                    "if it was not saved in full, save it again; if it is not needed, remove it";
                self.found.push(Diagnostic::warning(message).place(&sheet.origin).help(help));
            }
            tables.extend(Table::new(spec, sheet, &mut self.found));
        }
        (tables, self.found)
    }
}

/// A spreadsheet that saves every sheet calls the files `March-nodes`, `March - ducts` and so on.
fn without_workbook_name(stems: Vec<String>) -> Vec<String> {
    let Some((workbook, _)) = stems.first().and_then(|stem| stem.rsplit_once('-')) else {
        return stems;
    };
    let prefix = format!("{workbook}-");
    let sheets = stems.iter().map(|stem| stem.strip_prefix(&prefix).map(String::from));
    sheets.collect::<Option<_>>().unwrap_or(stems)
}

/// What is `declared` holds for every table. What a table's cells show holds only for tables with
/// its separator: one file of a folder may have been saved again, by a program of another country.
pub(crate) fn share_notation(tables: &mut [Table], declared: Notation) {
    let mut pooled = FxHashMap::default();
    for table in &*tables {
        pooled.entry(table.separator).or_insert(declared).pool(table.notation);
    }
    for table in tables {
        table.notation.fall_back_on(pooled[&table.separator]);
    }
}
