//! Tables whose rows are parts of another table's entries: slots, flows and pauses.

use rustc_hash::{FxHashMap, FxHashSet};
use serde::Deserialize;
use serde::de::DeserializeOwned;

use super::columns::{FLOWS, NODES, PAUSES, SLOTS, TANKS};
use super::read::Reader;
use crate::error::Diagnostic;
use crate::formats::tables::Table;
use crate::scenario::{Flow, Node, Pause, Pool, Speller, Spellers, Tank, Windows};

const NODE_COLUMN: usize = 0;
const PRODUCT_COLUMN: usize = 1;

/// A row that belongs to a node, or to the pool or the tank of one product at it.
#[derive(Deserialize)]
struct Part<T> {
    node: String,
    #[serde(default)]
    product: String,
    slot: Option<f64>,
    #[serde(flatten)]
    rest: T,
}

impl Reader<'_> {
    /// Each with the number of its row, and with its node and product spelt as their lists do.
    fn parts<T: DeserializeOwned>(
        &mut self,
        table: &Table,
        spellers: &mut Spellers,
    ) -> Vec<(u32, Part<T>)> {
        let mut parts = self.entries::<Part<T>>(table);
        for (row, part) in &mut parts {
            let node = spellers.nodes.respell(&mut part.node).zip(Some(NODE_COLUMN));
            let product = spellers.products.respell(&mut part.product).zip(Some(PRODUCT_COLUMN));
            for (warning, column) in node.into_iter().chain(product) {
                self.found.push(warning.place(table.frame.place(*row, Some(column))));
            }
        }
        parts
    }

    pub fn pools(&mut self, spellers: &mut Spellers) -> Vec<Pool> {
        let Some(table) = self.table(&SLOTS) else { return Vec::new() };
        let mut numbers = FxHashMap::default();
        let mut groups: Vec<Vec<(u32, Part<Windows>)>> = Vec::new();
        for (row, part) in self.parts::<Windows>(table, spellers) {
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

    pub fn add_flows(&mut self, tanks: &mut [Tank], spellers: &mut Spellers) {
        let Some(table) = self.table(&FLOWS) else { return };
        let parts = self.parts::<Flow>(table, spellers);
        let meant = |speller: &Speller, id: &String| speller.meant(id).unwrap_or(id).clone();
        let numbers: FxHashMap<_, _> = (tanks.iter().enumerate())
            .map(|(at, tank)| {
                ((meant(&spellers.nodes, &tank.node), meant(&spellers.products, &tank.product)), at)
            })
            .collect();
        // Validation reports such a tank, and its flows would only repeat that.
        let has_mistyped_tank = numbers.keys().any(|(node, product)| {
            spellers.nodes.meant(node).is_none() || spellers.products.meant(product).is_none()
        });
        let mut reported = FxHashSet::default();
        for (row, Part { node, product, rest, .. }) in parts {
            let tank = (node, product);
            if let Some(&at) = numbers.get(&tank) {
                let path = format!("{}[{at}].flows[{}]", TANKS.name, tanks[at].flows.len());
                self.places.add(path, &table.frame, row, None);
                tanks[at].flows.push(rest);
            } else if !has_mistyped_tank {
                let (column, error) = no_tank(&tank, spellers, reported.len());
                if reported.insert(error.message().to_owned()) {
                    self.found.push(error.place(table.frame.place(row, Some(column))));
                }
            }
        }
    }

    pub fn add_pauses(&mut self, nodes: &mut [Node], spellers: &mut Spellers) {
        let Some(table) = self.table(&PAUSES) else { return };
        let numbers: FxHashMap<_, _> =
            nodes.iter().map(|node| node.id.clone()).zip(0_usize..).collect();
        let mut reported = FxHashSet::default();
        for (row, Part { node, rest, .. }) in self.parts::<Pause>(table, spellers) {
            if let Some(&at) = numbers.get(&node) {
                let pauses = &mut nodes[at].pauses;
                let path = format!("{}[{at}].pauses[{}]", NODES.name, pauses.len());
                self.places.add(path, &table.frame, row, None);
                pauses.push(rest);
            } else if !reported.contains(&node) {
                let error = spellers.nodes.unknown(&node, reported.len());
                self.found.push(error.place(table.frame.place(row, Some(NODE_COLUMN))));
                reported.insert(node);
            }
        }
    }
}

/// Why a flow has no tank, and the column at fault.
fn no_tank(
    (node, product): &(String, String),
    spellers: &Spellers,
    errors: usize,
) -> (usize, Diagnostic) {
    if spellers.nodes.meant(node).is_none() {
        return (NODE_COLUMN, spellers.nodes.unknown(node, errors));
    }
    if spellers.products.meant(product).is_none() {
        return (PRODUCT_COLUMN, spellers.products.unknown(product, errors));
    }
    let error = Diagnostic::error(format!("there is no tank of {product:.80} at {node:.80}"));
    (NODE_COLUMN, error.help("add it to the tanks table, or correct the node or the product"))
}
