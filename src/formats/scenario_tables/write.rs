//! From a scenario to tables.

use serde::Serialize;
use serde_json::{Value, json};

use super::columns::{
    BATCHES, CHANGEOVERS, DUCTS, FLOWS, INCOMPATIBLE, NODES, OUTAGES, PAUSES, PRODUCTS, RULES,
    SETTINGS, SLOTS, SURGES, TANKS,
};
use super::{fields, portuguese_help, settings};
use crate::formats::tables::{HELP, Language, Page, Serials, Spec};
use crate::scenario::{Node, Pool, Scenario, Tank, Windows};

/// Every table with every column, used or not, so that what is written is a template too.
pub(crate) fn pages(scenario: &Scenario, language: Language, with_help: bool) -> Vec<Page> {
    let serials = &settings::serials(scenario);
    let mut pages = vec![
        Page { spec: &SETTINGS, rows: settings::rows(scenario, language) },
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
        page(&PAUSES, scenario.nodes.iter().flat_map(pauses), serials),
    ];
    let translated = |page: Page| match language {
        Language::English => page,
        Language::Portuguese => page.in_portuguese(portuguese_help::of),
    };
    pages = pages.into_iter().map(translated).collect();
    if with_help {
        let rows = pages.iter().flat_map(|page| page.spec.help_rows()).collect();
        pages.push(translated(Page { spec: &HELP, rows }));
    }
    pages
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

fn pauses(node: &Node) -> impl Iterator<Item = Value> {
    node.pauses.iter().map(|pause| part_of(&node.id, "", pause))
}

fn part_of(node: &str, product: &str, rest: impl Serialize) -> Value {
    let mut entry = json!(rest);
    (entry["node"], entry["product"]) = (node.into(), product.into());
    entry
}
