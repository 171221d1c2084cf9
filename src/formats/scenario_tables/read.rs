//! From tables to a scenario.

use rustc_hash::FxHashMap;
use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

use super::columns::{
    BATCHES, CHANGEOVERS, DUCTS, FLOWS, INCOMPATIBLE, NODES, OUTAGES, PRODUCTS, RULES, SETTINGS,
    SLOTS, SURGES, TANKS,
};
use super::sources::Sheets;
use super::{fields, settings};
use crate::error::{Diagnostic, Result};
use crate::formats::tables::{Cell, Findings, Notation, Places, Serials, Spec, Table};
use crate::formats::{Loaded, Source};
use crate::scenario::{Flow, Pool, Scenario, Tank, Windows};

pub(crate) fn read(Sheets { name, sheets, mut found }: Sheets) -> Result<Loaded<Scenario>> {
    let mut tables: Vec<Table> = sheets
        .into_iter()
        .filter_map(|(spec, sheet)| Table::new(spec, sheet, &mut found))
        .collect();
    let settings_at = tables.iter().position(|table| table.frame.spec.name == SETTINGS.name);
    let given = settings_at.map(|at| (at, settings::Given::find(&mut tables[at], &mut found)));
    if let Some(newer) = given.as_ref().and_then(|(at, given)| given.newer_format(&tables[*at])) {
        return Err(newer.into());
    }
    share_notation(&mut tables, settings_at);

    let mut places = Places::new(name);
    let mut scenario = given.map_or_else(Scenario::default, |(at, given)| {
        given.read(&tables[at], &mut places, &mut found)
    });
    let serials = settings::serials(&scenario);
    let mut reader = Reader { tables: &tables, serials, places, found };
    scenario.nodes = reader.list(&NODES);
    scenario.products = reader.list(&PRODUCTS);
    scenario.ducts = reader.list(&DUCTS);
    scenario.batches = reader.list(&BATCHES);
    scenario.incompatible = reader.list(&INCOMPATIBLE);
    scenario.changeovers = reader.list(&CHANGEOVERS);
    scenario.surges = reader.list(&SURGES);
    scenario.dynamic_windows = reader.pools();
    scenario.rules = reader.list(&RULES);
    scenario.outages = reader.list(&OUTAGES);
    scenario.tanks = reader.list(&TANKS);
    reader.add_flows(&mut scenario.tanks);
    let findings = reader.found.finish()?;
    Ok(Loaded { value: scenario, findings, source: Source::Tables(reader.places) })
}

/// The settings hold for every table. What a table's cells show holds only for tables that have
/// its separator: one file of a folder may have been saved again, by a program of another country.
fn share_notation(tables: &mut [Table], settings_at: Option<usize>) {
    let declared = settings_at.map_or_else(Notation::default, |at| tables[at].notation.declared());
    let mut pooled = FxHashMap::default();
    for table in &*tables {
        pooled.entry(table.separator).or_insert(declared).pool(table.notation);
    }
    for table in tables {
        table.notation.fall_back_on(pooled[&table.separator]);
    }
}

/// A row of a table whose rows belong to the pool or the tank of one product at one node.
#[derive(Deserialize)]
struct Part<T> {
    node: String,
    product: String,
    slot: Option<f64>,
    #[serde(flatten)]
    rest: T,
}

struct Reader<'a> {
    tables: &'a [Table],
    serials: Serials,
    places: Places,
    found: Findings,
}

impl<'a> Reader<'a> {
    fn table(&self, spec: &Spec) -> Option<&'a Table> {
        self.tables.iter().find(|table| table.frame.spec.name == spec.name)
    }

    /// Each with the number of its row.
    fn entries<T: DeserializeOwned>(&mut self, table: &Table) -> Vec<(u32, T)> {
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

    fn pools(&mut self) -> Vec<Pool> {
        let Some(table) = self.table(&SLOTS) else { return Vec::new() };
        let mut numbers = FxHashMap::default();
        let mut groups: Vec<Vec<(u32, Part<Windows>)>> = Vec::new();
        for (row, part) in self.entries::<Part<Windows>>(table) {
            let new = groups.len();
            let index = *numbers.entry((part.node.clone(), part.product.clone())).or_insert(new);
            groups.resize_with(new.max(index + 1), Vec::new);
            groups[index].push((row, part));
        }
        groups.into_iter().enumerate().map(|(at, rows)| self.pool(table, at, rows)).collect()
    }

    fn pool(&mut self, table: &Table, at: usize, mut rows: Vec<(u32, Part<Windows>)>) -> Pool {
        const SLOT_COLUMN: usize = 2;
        let (first_row, first) = &rows[0];
        let mut pool = Pool::new(&first.node, &first.product, Vec::new());
        let path = format!("{}[{at}]", SLOTS.name);
        self.places.add(path.clone(), &table.frame, *first_row, None);
        // A pool with no slots is written as a lone, blank slot 0.
        if rows.len() == 1 && first.slot == Some(0.0) && first.rest.is_empty() {
            return pool;
        }
        if rows.iter().any(|(_, part)| part.slot.is_some()) {
            let slot = |part: &Part<Windows>| part.slot.unwrap_or(f64::INFINITY);
            rows.sort_by(|(_, a), (_, b)| slot(a).total_cmp(&slot(b)));
            let twice = rows.windows(2).find(|pair| pair[0].1.slot == pair[1].1.slot);
            let blank = rows.iter().find(|(_, part)| part.slot.is_none());
            if let Some((row, _)) = blank.or(twice.map(|pair| &pair[1])) {
                self.found.push(
                    Diagnostic::error("the slot has no number of its own")
                        .place(table.frame.place(*row, Some(SLOT_COLUMN)))
                        .help(
                            "give each slot of this node and product a different number, or none",
                        ),
                );
            }
        }
        for (index, (row, part)) in rows.into_iter().enumerate() {
            self.places.add(format!("{path}.slots[{index}]"), &table.frame, row, None);
            pool.slots.push(part.rest);
        }
        pool
    }

    fn add_flows(&mut self, tanks: &mut [Tank]) {
        let Some(table) = self.table(&FLOWS) else { return };
        let numbers: FxHashMap<_, _> = (tanks.iter().enumerate())
            .map(|(at, tank)| ((tank.node.clone(), tank.product.clone()), at))
            .collect();
        for (row, Part { node, product, rest, .. }) in self.entries::<Part<Flow>>(table) {
            let tank = (node, product);
            let Some(&at) = numbers.get(&tank) else {
                let (node, product) = tank;
                self.found.push(
                    Diagnostic::error(format!("there is no tank of {product:.80} at {node:.80}"))
                        .place(table.frame.place(row, Some(0)))
                        .help("add it to the tanks table, or correct the node or the product"),
                );
                continue;
            };
            let path = format!("{}[{at}].flows[{}]", TANKS.name, tanks[at].flows.len());
            self.places.add(path, &table.frame, row, None);
            tanks[at].flows.push(rest);
        }
    }
}
