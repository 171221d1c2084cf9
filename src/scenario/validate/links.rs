//! Checks what ties batches to each other: rules, surges and pools.

use rustc_hash::FxHashSet;

use super::{Findings, Row};
use crate::limits;
use crate::scenario::checked::{Route, pool_members};
use crate::scenario::{Names, Scenario, Surge, VOLUME_SLACK};

pub(super) fn check(
    scenario: &Scenario,
    names: &Names,
    routes: &[Option<Route>],
    found: &mut Findings,
) {
    rules(scenario, names, routes, found);
    surges(scenario, names, routes, found);
    pools(scenario, names, routes, found);
}

fn rules(scenario: &Scenario, names: &Names, routes: &[Option<Route>], found: &mut Findings) {
    let mut ducts_so_far = 0;
    for (index, rule) in scenario.rules.iter().enumerate() {
        let row = Row::new("rules", index, "rule", "");
        let first = found.reference(row, "first", ("batch", &rule.first), &names.batches);
        let second = found.reference(row, "second", ("batch", &rule.second), &names.batches);
        let named = (rule.duct.as_ref())
            .and_then(|duct| found.reference(row, "duct", ("duct", duct), &names.ducts));
        let Some((first, second)) = first.zip(second) else { continue };
        if first == second {
            let predicate = format!("names batch {} twice", rule.first);
            found.push(row.error("second", predicate).help("name two different batches"));
            continue;
        }
        let (Some(a), Some(b)) = (&routes[first.index()], &routes[second.index()]) else {
            continue;
        };
        let shared: Vec<_> =
            a.legs().map(|x| x.duct).filter(|&x| b.legs().any(|y| y.duct == x)).collect();
        ducts_so_far += shared.len();
        if ducts_so_far > limits::RULE_DUCTS {
            let limit = limits::RULE_DUCTS;
            let predicate = format!("is past the limit of {limit} rules, counted once a duct");
            found.push(row.error("", predicate).help("leave out the rules that others imply"));
            return;
        }
        if !shared.iter().any(|&duct| named.is_none_or(|named| named == duct)) {
            let (field, lack) = match &rule.duct {
                Some(duct) => ("duct", format!("do not share duct {duct}")),
                None => ("", "share no duct".into()),
            };
            found.push(
                row.error(
                    field,
                    format!("orders {} and {}, which {lack}", rule.first, rule.second),
                )
                .help("a rule orders two batches in a duct that both use; correct or remove it"),
            );
        }
    }
}

fn surges(scenario: &Scenario, names: &Names, routes: &[Option<Route>], found: &mut Findings) {
    // For each batch, the surge of which it is the first, and that surge's second.
    let mut onward: Vec<Option<(usize, usize)>> = vec![None; scenario.batches.len()];
    let mut is_second = vec![false; scenario.batches.len()];
    for (index, surge) in scenario.surges.iter().enumerate() {
        let row = Row::new("surges", index, "surge", "");
        let first = found.reference(row, "first", ("batch", &surge.first), &names.batches);
        let second = found.reference(row, "second", ("batch", &surge.second), &names.batches);
        found.duration(row, "hold_hours", surge.hold_hours);
        let Some((first, second)) = first.zip(second) else { continue };
        let (first, second) = (first.index(), second.index());
        let repeated = match (onward[first].is_some(), is_second[second]) {
            (true, _) => Some(("first", &surge.first)),
            (_, true) => Some(("second", &surge.second)),
            _ => None,
        };
        if let Some((field, id)) = repeated {
            let error = row.error(field, format!("has batch {id} as `{field}` again"));
            found.push(error.help(format!("a batch is `{field}` in at most one surge")));
            continue;
        }
        (onward[first], is_second[second]) = (Some((index, second)), true);
        // A mistyped product or origin has its own error, and says nothing about the surge.
        let is_sound = |batch: usize| {
            routes[batch].is_some() && names.products.contains_key(&scenario.batches[batch].product)
        };
        if is_sound(first) && is_sound(second) {
            surge_ends(row, surge, scenario, (first, second), routes[first].as_ref(), found);
        }
    }
    surge_rings(scenario, onward, &is_second, found);
}

fn surge_ends(
    row: Row,
    surge: &Surge,
    scenario: &Scenario,
    (first, second): (usize, usize),
    route: Option<&Route>,
    found: &mut Findings,
) {
    let (a, b) = (&scenario.batches[first], &scenario.batches[second]);
    let mut refuse = |cause: String, help: &str| {
        let predicate = format!("cannot join {} to {}: {cause}", a.id, b.id);
        found.push(row.error("second", predicate).help(help));
    };
    if b.is_linefill() {
        refuse(format!("{} is linefill", b.id), "remove the surge, or the `head` of its second");
    }
    if a.product != b.product {
        let cause = format!("their products differ ({} and {})", a.product, b.product);
        refuse(cause, "give both the same product");
    }
    let end = route.map(|route| &scenario.nodes[route.destination().index()].id);
    if let Some(end) = end.filter(|&end| *end != b.origin) {
        let cause = format!("{} ends at {end}, but {} starts at {}", a.id, b.id, b.origin);
        refuse(cause, "correct a route or an `origin`");
    }
    if surge.hold_hours.is_none() && !a.is_linefill() && (a.volume - b.volume).abs() > VOLUME_SLACK
    {
        let cause = format!("their volumes differ ({} and {} m³)", a.volume, b.volume);
        refuse(cause, "give both the same volume, or give the surge `hold_hours`");
    }
}

/// What is left of `onward` once every chain has been walked from its head is rings.
fn surge_rings(
    scenario: &Scenario,
    mut onward: Vec<Option<(usize, usize)>>,
    is_second: &[bool],
    found: &mut Findings,
) {
    let heads = (0..is_second.len()).filter(|&batch| !is_second[batch]);
    for start in heads.chain(0..is_second.len()) {
        let (mut batch, mut chain, mut last_surge) = (start, Vec::new(), None);
        while let Some((surge, second)) = onward[batch].take() {
            chain.push(scenario.batches[batch].id.as_str());
            (batch, last_surge) = (second, Some(surge));
        }
        if let Some(surge) = last_surge.filter(|_| batch == start) {
            let predicate =
                format!("closes a ring of surges: {} > {}", chain.join(" > "), chain[0]);
            let row = Row::new("surges", surge, "surge", "");
            found.push(row.error("", predicate).help("remove one of them"));
        }
    }
}

fn pools(scenario: &Scenario, names: &Names, routes: &[Option<Route>], found: &mut Findings) {
    let destinations = routes.iter().map(|route| route.as_ref().map(Route::destination));
    let members = pool_members(scenario, names, destinations);
    let mut seen = FxHashSet::default();
    for (index, (pool, members)) in scenario.dynamic_windows.iter().zip(members).enumerate() {
        let name = format!("of {} at {}", pool.product, pool.node);
        let row = Row::new("dynamic_windows", index, "the pool", &name);
        found.reference(row, "node", ("node", &pool.node), &names.nodes);
        found.reference(row, "product", ("product", &pool.product), &names.products);
        for (at, slot) in pool.slots.iter().enumerate() {
            found.windows(row, &format!("slots[{at}]"), slot);
        }
        if !seen.insert((&pool.node, &pool.product)) {
            found.push(row.error("", "is given twice").help("join the two lists of slots"));
        } else if members.len() > pool.slots.len() {
            let (members, slots) = (members.len(), pool.slots.len());
            found.push(
                row.error("slots", format!("has fewer slots ({slots}) than batches ({members})"))
                    .help("add a slot for each batch of that product that ends there"),
            );
        }
    }
}
