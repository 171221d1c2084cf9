//! A sheet whose header has been found, so that its cells can be asked for by column.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::places::{Frame, cell_place};
use super::{Cell, Fault, Findings, Notation, Row, Sheet, Spec, key};
use crate::error::Diagnostic;

/// The header is one of the first rows that are not empty.
pub(crate) const HEADER_ROWS: usize = 50;

pub(crate) struct Table {
    pub frame: Frame,
    pub separator: Option<u8>,
    pub notation: Notation,
    /// Completes "set `date_order` to …": where a setting goes.
    pub settings_go: &'static str,
    /// The rows below the header that have something in a known column.
    pub rows: Vec<Row>,
}

/// The index of each column of a spec, by the keys of its names.
struct Names(FxHashMap<String, usize>);

impl Names {
    fn of(spec: &Spec) -> Self {
        let columns = spec.columns.iter().enumerate();
        Self(columns.flat_map(|(index, column)| column.keys().map(|key| (key, index))).collect())
    }

    fn column(&self, header: &Cell) -> Option<usize> {
        self.0.get(&key(header.as_text()?)).copied()
    }

    /// The first of the rows that name the most columns, and how many it names.
    fn best_header(&self, rows: &[Row]) -> Option<(usize, usize)> {
        let named = |row: &Row| {
            row.cells.iter().filter_map(|(_, cell)| self.column(cell)).collect::<FxHashSet<_>>()
        };
        let scores = rows.iter().take(HEADER_ROWS).map(|row| named(row).len()).enumerate();
        scores.rev().max_by_key(|&(_, score)| score).filter(|&(_, score)| score > 0)
    }
}

/// How many of the spec's columns the best header among these rows names, and its width.
pub(super) fn header_score(spec: &Spec, rows: &[Row]) -> (usize, u32) {
    Names::of(spec).best_header(rows).map_or((0, 0), |(index, score)| (score, rows[index].width))
}

impl Table {
    /// `None` if the sheet is empty, or if its header is at fault, which is reported.
    pub fn new(spec: &'static Spec, sheet: Sheet, found: &mut Findings) -> Option<Self> {
        let Sheet { origin, separator, rows: mut above } = sheet;
        let first_row = above.first()?.number;
        let names = Names::of(spec);
        let Some((index, _)) = names.best_header(&above) else {
            found.push(
                Diagnostic::error(format!("the {} table has no header", spec.name))
                    .place(format!("{origin}, row {first_row}"))
                    .help(format!("add a row that names its columns: {}", column_names(spec))),
            );
            return None;
        };
        let rows = above.split_off(index + 1);
        let header = above.pop()?;
        let mut table = Self {
            frame: Frame { spec, origin, columns: vec![None; spec.columns.len()] },
            separator,
            notation: Notation::default(),
            settings_go: "in the `settings` table",
            rows,
        };
        if !table.take_header(&header, &names, found) {
            return None;
        }
        table.check_cells_without_header(&header, found);
        let columns = &table.frame.columns;
        table.rows.retain(|row| columns.iter().flatten().any(|&at| row.at(at).is_some()));
        table.learn_notation(&above, found);
        Some(table)
    }

    /// `column` counts the spec's columns, here and below.
    pub fn cell<'a>(&self, row: &'a Row, column: usize) -> Option<&'a Cell> {
        row.at(self.frame.columns[column]?)
    }

    /// The meaning of a cell. `None` if it is blank, or at fault, which is reported.
    pub fn read<T>(
        &self,
        row: &Row,
        column: usize,
        found: &mut Findings,
        meaning: impl FnOnce(&Cell) -> Result<T, Fault>,
    ) -> Option<T> {
        let place = || self.frame.place(row.number, Some(column));
        let Some(cell) = self.cell(row, column) else {
            let column = &self.frame.spec.columns[column];
            if column.required {
                let error = Diagnostic::error(format!("`{}` is empty", column.name));
                found.push(error.place(place()).help("fill it in, or remove the row"));
            }
            return None;
        };
        if let Cell::Broken(cause) = cell {
            let error = Diagnostic::error(format!("the cell holds {cause:.200}"));
            found.push(error.place(place()).help("correct it in a spreadsheet, and save again"));
            return None;
        }
        meaning(cell).map_err(|fault| self.report(cell, fault, place(), found)).ok()
    }

    /// False for a row of totals, of units or the like, which is reported as that.
    pub fn is_entry(&self, row: &Row, found: &mut Findings) -> bool {
        let columns = || self.frame.spec.columns.iter().enumerate();
        if columns().all(|(index, column)| !column.required || self.cell(row, index).is_some()) {
            return true;
        }
        let label = row.cells.first().and_then(|(_, cell)| cell.as_text()).unwrap_or("");
        let quantities = columns().filter(|(_, column)| column.kind.is_quantity());
        let quantities: Vec<_> = quantities.filter_map(|(at, _)| self.cell(row, at)).collect();
        let is_unit = |cell: &&Cell| {
            cell.as_text().is_some_and(|text| {
                !text.trim().starts_with(|c: char| c.is_ascii_digit() || c == '-')
            })
        };
        let what = if ["total", "totals", "totais"].contains(&&*key(label)) {
            "a row of totals"
        } else if label.starts_with("```") {
            "a Markdown code fence"
        } else if !quantities.is_empty() && quantities.iter().all(is_unit) {
            "a row of units"
        } else {
            return true;
        };
        found.push(
            Diagnostic::error(format!("{what} is no entry of the table"))
                .place(self.frame.place(row.number, None))
                .help("remove the row, or move it above the header"),
        );
        false
    }

    fn report(&self, cell: &Cell, fault: Fault, place: String, found: &mut Findings) {
        let error = Diagnostic::error(format!("`{cell:.80}` {}", fault.predicate)).place(place);
        match fault.setting {
            None => found.push(error.help(fault.help)),
            Some(setting) if found.ask_for(setting) => {
                found.push(error.help(format!("{} {}", fault.help, self.settings_go)));
            }
            Some(_) => {}
        }
    }

    /// False if a column is missing or named twice.
    fn take_header(&mut self, header: &Row, names: &Names, found: &mut Findings) -> bool {
        let Frame { spec, origin, columns } = &mut self.frame;
        let mut sound = true;
        for (at, cell) in &header.cells {
            let place = cell_place(origin, header.number, *at);
            let Some(index) = names.column(cell) else {
                let known = spec.columns.iter().map(|column| column.name);
                let all = format!("the columns that are read are {}", column_names(spec));
                let warning = Diagnostic::warning(format!("the column `{cell:.80}` is not read"));
                found.push(warning.place(place).suggest(&cell.to_string(), known, all));
                continue;
            };
            if columns[index].replace(*at).is_some() {
                let message = format!("two columns are called `{}`", spec.columns[index].name);
                found.push(Diagnostic::error(message).place(place).help("rename or remove one"));
                sound = false;
            }
        }
        for (column, at) in spec.columns.iter().zip(columns) {
            if column.required && at.is_none() {
                let message = format!("the {} table has no column `{}`", spec.name, column.name);
                let place = format!("{origin}, row {}", header.number);
                found.push(Diagnostic::error(message).place(place).help("add it to the header"));
                sound = false;
            }
        }
        sound
    }

    fn check_cells_without_header(&mut self, header: &Row, found: &mut Findings) {
        let origin = &self.frame.origin;
        let mut first_rows = BTreeMap::new();
        self.rows.retain(|row| {
            // An unquoted 12,5 pushes the rest of its row into the wrong columns.
            let shifted = self.separator == Some(b',')
                && row.width > header.width
                && row.cells.iter().any(|(_, cell)| {
                    cell.as_text()
                        .is_some_and(|text| text.starts_with(|c: char| c.is_ascii_digit()))
                });
            if shifted {
                let (own, named) = (row.width, header.width);
                found.push(
                    Diagnostic::error(format!("the row has {own} cells, and the header {named}"))
                        .place(cell_place(origin, row.number, header.width))
                        .help(
                            "put a value that holds a comma in double quotes, or name the column",
                        ),
                );
                return false;
            }
            for (at, _) in row.cells.iter().filter(|(at, _)| header.at(*at).is_none()) {
                first_rows.entry(*at).or_insert(row.number);
            }
            true
        });
        for (at, row) in first_rows {
            let warning = Diagnostic::warning("a column with no header is not read");
            found.push(warning.place(cell_place(origin, row, at)));
        }
    }

    /// Takes any settings in the rows above the header, and what the cells themselves show.
    fn learn_notation(&mut self, above: &[Row], found: &mut Findings) {
        let mut notation = Notation::default();
        for row in above {
            let [(at, first), rest @ ..] = &row.cells[..] else { continue };
            let text = first.to_string();
            // A text editor may have left the name and the value in one cell.
            let (name, value) = text.split_once([':', '=', ',', ';']).unwrap_or((&text, ""));
            let Some(setting) = Notation::SETTINGS.iter().find(|s| key(s.name) == key(name)) else {
                continue;
            };
            let value = rest.first().map_or_else(|| Cell::text(value), |(_, cell)| cell.clone());
            if let Err(fault) = notation.declare(setting, &value) {
                self.report(&value, fault, cell_place(&self.frame.origin, row.number, *at), found);
            }
        }
        for (index, column) in self.frame.spec.columns.iter().enumerate() {
            if column.kind.is_quantity() {
                let cells = self.rows.iter().filter_map(|row| self.cell(row, index));
                cells.for_each(|cell| notation.observe(cell));
            }
        }
        self.notation = notation;
    }
}

fn column_names(spec: &Spec) -> String {
    spec.columns.iter().map(|column| column.name).collect::<Vec<_>>().join(", ")
}
