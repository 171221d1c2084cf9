//! From a scenario to tables.

use serde::Serialize;
use serde_json::{Value, json};

use super::columns::{
    BATCHES, CHANGEOVERS, DUCTS, FLOWS, INCOMPATIBLE, NODES, OUTAGES, PRODUCTS, RULES, SETTINGS,
    SLOTS, SURGES, TABLES, TANKS,
};
use super::{fields, settings};
use crate::formats::tables::{HELP, Page, Serials, Spec};
use crate::scenario::{Pool, Scenario, Tank, Windows};

/// Every table with every column, used or not, so that what is written is a template too.
pub(crate) fn pages(scenario: &Scenario) -> Vec<Page> {
    let serials = &settings::serials(scenario);
    vec![
        Page { spec: &SETTINGS, rows: settings::rows(scenario) },
        page(&NODES, &scenario.nodes, serials),
        page(&PRODUCTS, &scenario.products, serials),
        page(&DUCTS, &scenario.ducts, serials),
        page(&BATCHES, &scenario.batches, serials),
        page(&INCOMPATIBLE, &scenario.incompatible, serials),
        page(&CHANGEOVERS, &scenario.changeovers, serials),
        page(&SURGES, &scenario.surges, serials),
        page(&SLOTS, scenario.dynamic_windows.iter().flat_map(slots), serials),
        page(&RULES, &scenario.rules, serials),
        page(&OUTAGES, &scenario.outages, serials),
        page(&TANKS, &scenario.tanks, serials),
        page(&FLOWS, scenario.tanks.iter().flat_map(flows), serials),
    ]
}

pub(crate) fn help_page() -> Page {
    Page { spec: &HELP, rows: TABLES.into_iter().flat_map(Spec::help_rows).collect() }
}

fn page(
    spec: &'static Spec,
    entries: impl IntoIterator<Item = impl Serialize>,
    serials: &Serials,
) -> Page {
    let row = |entry| {
        let entry = json!(entry);
        spec.columns.iter().map(|column| fields::cell_of(&entry, column, serials)).collect()
    };
    Page { spec, rows: entries.into_iter().map(row).collect() }
}

fn slots(pool: &Pool) -> impl Iterator<Item = Value> {
    let none = pool.slots.is_empty().then_some((Windows::default(), 0));
    pool.slots.iter().copied().zip(1..).chain(none).map(|(windows, number)| {
        let mut entry = part_of(&pool.node, &pool.product, windows);
        entry["slot"] = json!(number);
        entry
    })
}

fn flows(tank: &Tank) -> impl Iterator<Item = Value> {
    tank.flows.iter().map(|flow| part_of(&tank.node, &tank.product, flow))
}

fn part_of(node: &str, product: &str, rest: impl Serialize) -> Value {
    let mut entry = json!(rest);
    (entry["node"], entry["product"]) = (node.into(), product.into());
    entry
}
