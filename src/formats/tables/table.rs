//! A sheet whose header has been found, so that its cells can be asked for by column.

use std::collections::BTreeMap;

use super::header::Header;
use super::places::{Frame, cell_place};
use super::{Cell, Fault, Findings, Heading, Kind, Notation, Row, Sheet, Spec, Unit, key};
use crate::error::Diagnostic;
use crate::scenario::Speller;

pub(crate) struct Table {
    pub frame: Frame,
    pub separator: Option<u8>,
    pub notation: Notation,
    /// Completes "set `date_order` to …": where a setting goes.
    pub settings_go: &'static str,
    /// The rows below the header that have something in a known column.
    pub rows: Vec<Row>,
    /// For each of the spec's columns, the unit that its header names, if not its own.
    pub(super) units: Vec<Option<Unit>>,
}

impl Table {
    /// `None` if the sheet is empty, or if its header is at fault, which is reported.
    pub fn new(spec: &'static Spec, sheet: Sheet, found: &mut Findings) -> Option<Self> {
        let Sheet { origin, separator, rows: mut above, looks } = sheet;
        let first_row = above.first()?.number;
        let Some(names) = Header::find(spec, &above, &looks) else {
            let names: Vec<_> = spec.columns.iter().map(|column| column.name).collect();
            found.push(
                Diagnostic::error(format!("the {} table has no header", spec.name))
                    .place(format!("{origin}, row {first_row}"))
                    .help(format!("add a row that names its columns: {}", names.join(", "))),
            );
            return None;
        };
        let rows = above.split_off(names.index + 1);
        let header = above.pop()?;
        let mut frame = Frame { spec, origin, columns: vec![None; spec.columns.len()] };
        let units = names.take(&header, &mut frame, found)?;
        let (notation, settings_go) = (Notation::default(), "in the `settings` table");
        let mut table = Self { frame, separator, notation, settings_go, rows, units };
        table.take_row_of_units(&header);
        table.check_cells_without_header(&header, found);
        looks.fill_across(&table.frame, &mut table.rows);
        let columns = &table.frame.columns;
        table.rows.retain(|row| columns.iter().flatten().any(|&at| row.at(at).is_some()));
        looks.warn(&table.frame, &table.rows, found);
        table.warn_of_stray_unit(&above, found);
        table.learn_notation(&header, &above, found);
        Some(table)
    }

    /// `column` counts the spec's columns, here and below.
    pub fn cell<'a>(&self, row: &'a Row, column: usize) -> Option<&'a Cell> {
        row.at(self.frame.columns[column]?)
    }

    /// The meaning of a cell, in its column's own unit. `None` if it is blank, or at fault, which
    /// is reported.
    pub fn read<T>(
        &self,
        row: &Row,
        column: usize,
        found: &mut Findings,
        meaning: impl FnOnce(&Cell) -> Result<T, Fault>,
    ) -> Option<T> {
        let kind = self.frame.spec.columns[column].kind;
        self.read_as(row, column, (kind, self.units[column]), found, meaning)
    }

    /// An id, as its list spells it. An unknown one is left as it is.
    pub fn read_id(
        &self,
        row: &Row,
        column: usize,
        speller: &mut Speller,
        found: &mut Findings,
    ) -> Option<String> {
        let mut id = self.read(row, column, found, Cell::words)?;
        if let Some(warning) = speller.respell(&mut id) {
            found.push(warning.place(self.frame.place(row.number, Some(column))));
        }
        Some(id)
    }

    /// As [`Self::read`], where the row says what the cell holds, and in which unit, as a setting does.
    pub fn read_as<T>(
        &self,
        row: &Row,
        column: usize,
        (kind, unit): (Kind, Option<Unit>),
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
            let help =
                "open the workbook in a spreadsheet, calculate or correct it, and save again";
            found.push(error.place(place()).help(help));
            return None;
        }
        let converted = cell.converted(kind, unit, &self.notation);
        let meant = converted.and_then(|converted| meaning(converted.as_ref().unwrap_or(cell)));
        meant.map_err(|fault| self.report(cell, fault, place(), found)).ok()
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
        let required = columns().filter(|(_, column)| column.required).count();
        let what = if ["total", "subtotal", "totais", "soma"]
            .iter()
            .any(|sum| key(label).starts_with(sum))
        {
            "a row of totals"
        } else if label.starts_with("```") {
            "a Markdown code fence"
        } else if !quantities.is_empty() && quantities.iter().all(is_unit) {
            "a row of units"
        } else if row.cells.len() == 1 && required > 2 {
            "a heading or a note"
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

    /// A header may have its units in a row of their own, directly below the names.
    fn take_row_of_units(&mut self, header: &Row) {
        let Some(row) = self.rows.first() else { return };
        let (mut units, mut has_unit) = (self.units.clone(), false);
        for (index, column) in self.frame.spec.columns.iter().enumerate() {
            // A name that is merged over both rows shows in both.
            let own = self.cell(row, index).filter(|&cell| Some(cell) != self.cell(header, index));
            let Some(cell) = own else { continue };
            let unit = cell.as_text().and_then(Unit::parse).zip(Unit::of(column.kind));
            let fits = |&(unit, own): &(Unit, Unit)| unit.convert(1.0, own).is_some();
            match unit.filter(fits) {
                Some((unit, own)) if units[index].is_none_or(|named| named == unit) => {
                    (units[index], has_unit) = (Some(unit).filter(|&unit| unit != own), true);
                }
                _ => return,
            }
        }
        if has_unit {
            self.units = units;
            self.rows.remove(0);
        }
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
    fn learn_notation(&mut self, header: &Row, above: &[Row], found: &mut Findings) {
        let mut notation = Notation::default();
        header.cells.iter().for_each(|(_, cell)| notation.observe_pattern(cell));
        for row in above {
            let [(at, first), rest @ ..] = &row.cells[..] else { continue };
            let text = first.to_string();
            // A text editor may have left the name and the value in one cell.
            let (name, value) = text.split_once([':', '=', ',', ';']).unwrap_or((&text, ""));
            let Some(heading) = Heading::read("", &Notation::SETTINGS, name) else { continue };
            let setting = &Notation::SETTINGS[heading.index];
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
