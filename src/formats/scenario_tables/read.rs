//! From tables to a scenario.

use std::path::Path;

use serde::de::DeserializeOwned;
use serde_json::Value;

use super::columns::{
    BATCHES, CHANGEOVERS, DUCTS, FLOWS, INCOMPATIBLE, NODES, OUTAGES, PRODUCTS, RULES, SETTINGS,
    SURGES, TABLES, TANKS,
};
use super::{fields, settings};
use crate::error::{Diagnostic, Result};
use crate::formats::tables::{
    Cell, DataTable, Findings, Notation, Places, Serials, Sheets, Spec, Table, share_notation,
};
use crate::formats::{Loaded, Source};
use crate::scenario::{NEWEST_FORMAT, Scenario, Spellers};

const TEMPLATE: &str = "`ductseq example tanks --out tanks.xlsx` shows the tables";

/// From a workbook, or a folder of CSV files.
pub(crate) fn read(path: &Path) -> Result<Loaded<Scenario>> {
    read_sheets(Sheets::open(path, &TABLES, &[])?)
}

pub(crate) fn read_data(tables: &[DataTable]) -> Result<Loaded<Scenario>> {
    read_sheets(Sheets::of_data(tables, &TABLES)?)
}

fn read_sheets(mut sheets: Sheets) -> Result<Loaded<Scenario>> {
    [&NODES, &PRODUCTS, &DUCTS].into_iter().for_each(|spec| sheets.require(spec, TEMPLATE));
    if sheets.has(&BATCHES) || !sheets.has(&TANKS) {
        sheets.require(&BATCHES, TEMPLATE);
    } else {
        let warning =
            Diagnostic::warning("there is no batches table, so the ducts hold no linefill");
        sheets.found.push(warning.place(&sheets.name).help(TEMPLATE));
    }
    let has_flows_sheet = sheets.has(&FLOWS);
    let mut places = Places::new(sheets.name.clone());
    let (mut tables, mut found) = sheets.into_tables();
    let settings_at = tables.iter().position(|table| table.frame.spec.name == SETTINGS.name);
    let given = settings_at.map(|at| (at, settings::Given::find(&mut tables[at], &mut found)));
    if let Some(newer) = given.as_ref().and_then(|(at, given)| given.newer_format(&tables[*at])) {
        return Err(newer.into());
    }
    let declared = settings_at.map_or_else(Notation::default, |at| tables[at].notation.declared());
    share_notation(&mut tables, declared);

    let mut scenario = given.map_or_else(Scenario::default, |(at, given)| {
        given.read(&tables[at], &mut places, &mut found)
    });
    if scenario.format < NEWEST_FORMAT && !found.has_errors() {
        tables.iter_mut().for_each(|table| leave_out_format_2(table, &mut found));
    }
    let serials = settings::serials(&scenario);
    let mut reader = Reader { tables: &tables, serials, places, found };
    scenario.nodes = reader.list(&NODES);
    scenario.products = reader.list(&PRODUCTS);
    scenario.ducts = reader.list(&DUCTS);
    scenario.batches = reader.list(&BATCHES);
    scenario.incompatible = reader.list(&INCOMPATIBLE);
    scenario.changeovers = reader.list(&CHANGEOVERS);
    scenario.surges = reader.list(&SURGES);
    scenario.rules = reader.list(&RULES);
    scenario.outages = reader.list(&OUTAGES);
    scenario.tanks = reader.list(&TANKS);
    let spellers = &mut Spellers::of(&scenario);
    scenario.dynamic_windows = reader.pools(spellers);
    reader.add_flows(&mut scenario.tanks, spellers);
    reader.add_pauses(&mut scenario.nodes, spellers);
    // A sheet without even a header has its own warning.
    let lacks_flows = reader.table(&FLOWS).map_or(!has_flows_sheet, |table| table.rows.is_empty());
    if let Some(tanks) = reader.table(&TANKS).filter(|it| lacks_flows && !it.rows.is_empty()) {
        let warning = Diagnostic::warning("there are no flows, so no tank has any demand");
        let place = &reader.table(&FLOWS).unwrap_or(tanks).frame.origin;
        reader.found.push(warning.place(place).help("list it in the `flows` table"));
    }
    let findings = reader.found.finish()?;
    Ok(Loaded { value: scenario, findings, source: Source::Tables(reader.places) })
}

/// A warning and no error, since a table of format 1 may have had a note under such a name.
fn leave_out_format_2(table: &mut Table, found: &mut Findings) {
    let spec = table.frame.spec;
    let mut names = Vec::new();
    let mut first_place = None;
    for (index, column) in spec.columns.iter().enumerate().filter(|(_, c)| c.needs_format_2) {
        if let Some(row) = table.rows.iter().find(|row| table.cell(row, index).is_some()) {
            names.push(format!("`{}`", column.name));
            first_place.get_or_insert(table.frame.place(row.number, Some(index)));
        }
        table.frame.columns[index] = None;
    }
    let Some(place) = first_place else { return };
    let what = if spec.columns[0].needs_format_2 {
        table.rows.clear();
        format!("the {} table", spec.name)
    } else {
        format!("{} in {}", names.join(", "), spec.name)
    };
    found.push(
        Diagnostic::warning(format!("format 1 does not read {what}"))
            .place(place)
            .help("set `format` to 2 in the `settings` table"),
    );
}

pub(super) struct Reader<'a> {
    tables: &'a [Table],
    serials: Serials,
    pub places: Places,
    pub found: Findings,
}

impl<'a> Reader<'a> {
    pub fn table(&self, spec: &Spec) -> Option<&'a Table> {
        self.tables.iter().find(|table| table.frame.spec.name == spec.name)
    }

    /// Each with the number of its row.
    pub fn entries<T: DeserializeOwned>(&mut self, table: &Table) -> Vec<(u32, T)> {
        let mut entries = Vec::new();
        for row in &table.rows {
            if self.found.is_hopeless() {
                break;
            }
            if !table.is_entry(row, &mut self.found) {
                continue;
            }
            let mut entry = Value::Object(serde_json::Map::new());
            for (index, column) in table.frame.spec.columns.iter().enumerate() {
                let meaning = |cell: &Cell| {
                    fields::value_of(cell, column.kind, &table.notation, &self.serials)
                };
                if let Some(value) = table.read(row, index, &mut self.found, meaning) {
                    fields::put(&mut entry, column.field, value);
                }
            }
            if self.found.has_errors() {
                continue;
            }
            match serde_json::from_value(entry) {
                Ok(entry) => entries.push((row.number, entry)),
                Err(cause) => self.found.push(
                    Diagnostic::error(format!("cannot read the row: {cause}"))
                        .place(table.frame.place(row.number, None)),
                ),
            }
        }
        entries
    }

    fn list<T: DeserializeOwned>(&mut self, spec: &Spec) -> Vec<T> {
        let Some(table) = self.table(spec) else { return Vec::new() };
        let entries = self.entries(table).into_iter().enumerate();
        let placed = entries.map(|(index, (row, entry))| {
            self.places.add(format!("{}[{index}]", spec.name), &table.frame, row, None);
            entry
        });
        placed.collect()
    }
}
