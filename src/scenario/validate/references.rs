//! Rewrites each reference as the id that it means, before anything is looked up.

use rustc_hash::FxHashMap;

use super::{Findings, Row};
use crate::scenario::{Batch, Duct, Scenario, Speller, Spellers};

/// What people put between the ids of a route, besides what a table's reader has taken.
const ROUTE_SEPARATORS: [&str; 7] = [" - ", "–", "/", "|", "+", "-", " "];

/// Respells the references in one entry of a list.
struct Entry<'a> {
    list: &'static str,
    index: usize,
    found: &'a mut Findings,
}

impl Entry<'_> {
    fn respell<'a>(
        &mut self,
        field: &str,
        speller: &mut Speller,
        ids: impl IntoIterator<Item = &'a mut String>,
    ) {
        for warning in ids.into_iter().filter_map(|id| speller.respell(id)) {
            self.found.push(warning.field(format!("{}[{}].{field}", self.list, self.index)));
        }
    }
}

fn each<T>(
    list: &'static str,
    items: &mut [T],
    found: &mut Findings,
    mut respell: impl FnMut(&mut Entry, &mut T),
) {
    for (index, item) in items.iter_mut().enumerate() {
        respell(&mut Entry { list, index, found }, item);
    }
}

pub(super) fn respell(scenario: &mut Scenario, found: &mut Findings) {
    let Spellers { nodes, products, ducts, batches } = &mut Spellers::of(scenario);
    each("ducts", &mut scenario.ducts, found, |entry, duct| {
        entry.respell("from", nodes, [&mut duct.from]);
        entry.respell("to", nodes, [&mut duct.to]);
        entry.respell("products", products, &mut duct.products);
        if let Some(last) = &mut duct.last {
            entry.respell("last.inlet", nodes, [&mut last.inlet]);
            entry.respell("last.product", products, &mut last.product);
        }
    });
    let mut joints = None;
    each("batches", &mut scenario.batches, found, |entry, batch| {
        entry.respell("product", products, [&mut batch.product]);
        entry.respell("origin", nodes, [&mut batch.origin]);
        if !names_only(ducts, &batch.route) {
            split_route(batch, [ducts, nodes]);
        }
        let known = |list: &Speller| batch.route.iter().filter_map(|id| list.meant(id)).count();
        if names_only(ducts, &batch.route) || known(nodes) <= known(ducts) {
            return entry.respell("route", ducts, &mut batch.route);
        }
        entry.respell("route", nodes, &mut batch.route);
        let unknown = batch.route.iter().find(|id| nodes.meant(id).is_none());
        if unknown.is_some() || nodes.meant(&batch.origin).is_none() {
            // An unknown origin is reported with the batch's other values.
            let error = unknown.filter(|id| **id != batch.origin).map(|id| {
                nodes
                    .unknown(id, entry.found.errors())
                    .field(format!("batches[{}].route", entry.index))
            });
            batch.route.clear();
            return entry.found.route_failed(entry.index, error);
        }
        let joints = joints.get_or_insert_with(|| Joints::of(&scenario.ducts));
        joints.turn_into_ducts(entry.index, batch, entry.found);
    });
    each("incompatible", &mut scenario.incompatible, found, |entry, pair| {
        entry.respell("products", products, &mut pair.products);
        entry.respell("seal", products, &mut pair.seal);
        entry.respell("ducts", ducts, &mut pair.ducts);
    });
    each("changeovers", &mut scenario.changeovers, found, |entry, change| {
        entry.respell("duct", ducts, [&mut change.duct]);
        entry.respell("from", products, [&mut change.from]);
        entry.respell("to", products, [&mut change.to]);
    });
    each("surges", &mut scenario.surges, found, |entry, surge| {
        entry.respell("first", batches, [&mut surge.first]);
        entry.respell("second", batches, [&mut surge.second]);
    });
    each("dynamic_windows", &mut scenario.dynamic_windows, found, |entry, pool| {
        entry.respell("node", nodes, [&mut pool.node]);
        entry.respell("product", products, [&mut pool.product]);
    });
    each("rules", &mut scenario.rules, found, |entry, rule| {
        entry.respell("first", batches, [&mut rule.first]);
        entry.respell("second", batches, [&mut rule.second]);
        entry.respell("duct", ducts, &mut rule.duct);
    });
    each("outages", &mut scenario.outages, found, |entry, outage| {
        entry.respell("duct", ducts, [&mut outage.duct]);
    });
    each("tanks", &mut scenario.tanks, found, |entry, tank| {
        entry.respell("node", nodes, [&mut tank.node]);
        entry.respell("product", products, [&mut tank.product]);
    });
}

fn names_only(list: &Speller, route: &[String]) -> bool {
    route.iter().all(|id| list.meant(id).is_some())
}

/// `D1 - D2` is two ducts, if it is no id itself.
fn split_route(batch: &mut Batch, lists: [&Speller; 2]) {
    let is_known = |route: &[String]| lists.iter().any(|list| names_only(list, route));
    let ([whole], false) = (&batch.route[..], is_known(&batch.route)) else { return };
    let split = |separator| {
        let parts = whole.splitn(crate::limits::ROUTE_DUCTS + 1, separator);
        parts.map(|part| part.trim().to_owned()).collect::<Vec<_>>()
    };
    if let Some(route) = ROUTE_SEPARATORS.into_iter().map(split).find(|route| is_known(route)) {
        batch.route = route;
    }
}

/// The ducts that lead from each node to each other.
struct Joints<'a>(FxHashMap<(&'a str, &'a str), Vec<&'a Duct>>);

impl<'a> Joints<'a> {
    fn of(ducts: &'a [Duct]) -> Self {
        let mut joints: FxHashMap<_, Vec<_>> = FxHashMap::default();
        for duct in ducts {
            joints.entry((&*duct.from, &*duct.to)).or_default().push(duct);
            if duct.reversible == Some(true) && duct.from != duct.to {
                joints.entry((&*duct.to, &*duct.from)).or_default().push(duct);
            }
        }
        Self(joints)
    }

    /// The route lists nodes, with or without the origin. Where that fails, it is left empty.
    fn turn_into_ducts(&self, index: usize, batch: &mut Batch, found: &mut Findings) {
        let mut nodes = std::mem::take(&mut batch.route);
        if nodes.len() == 1 || nodes[0] != batch.origin {
            nodes.insert(0, batch.origin.clone());
        }
        let row = Row::new("batches", index, "batch", &batch.id);
        for pair in nodes.windows(2) {
            let (from, to) = (&*pair[0], &*pair[1]);
            let error = match self.0.get(&(from, to)).map_or(&[][..], Vec::as_slice) {
                [only] => {
                    batch.route.push(only.id.clone());
                    continue;
                }
                [] => row
                    .error(
                        "route",
                        format!("has a route of nodes, but no duct leads from {from} to {to}"),
                    )
                    .help("correct the route or the batch's `origin`, or make a duct reversible"),
                [one, other, ..] => row
                    .error(
                        "route",
                        format!("has a route of nodes, and several ducts lead from {from} to {to}"),
                    )
                    .help(format!(
                        "list its ducts instead, choosing {} or {} there",
                        one.id, other.id
                    )),
            };
            batch.route.clear();
            return found.route_failed(index, Some(error));
        }
    }
}
