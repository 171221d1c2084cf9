//! Checks the ducts and what is said about them: seals, changeovers and outages.

use rustc_hash::FxHashSet;

use super::{Findings, Row};
use crate::numbers::count;
use crate::scenario::{Names, Scenario};

pub(super) fn check(scenario: &Scenario, names: &Names, found: &mut Findings) {
    ducts(scenario, names, found);
    incompatible(scenario, names, found);
    changeovers(scenario, names, found);
    outages(scenario, names, found);
}

/// An outage with no end lasts to the horizon. It may be a slip too, so it is warned of.
pub(super) fn close_outages(scenario: &mut Scenario, found: &mut Findings) {
    let horizon = scenario.horizon();
    for (index, outage) in scenario.outages.iter_mut().enumerate().filter(|(_, o)| o.to.is_open()) {
        outage.to = horizon.max(found.calendar.hours(outage.from)).into();
        let predicate = format!("of duct {} has no `to`, and lasts to the horizon", outage.duct);
        let warning = Row::new("outages", index, "outage", "").warning("to", predicate);
        found.push(warning.help("give the time at which the duct is back"));
    }
}

fn ducts(scenario: &Scenario, names: &Names, found: &mut Findings) {
    for (index, duct) in scenario.ducts.iter().enumerate() {
        let row = Row::new("ducts", index, "duct", &duct.id);
        found.reference(row, "from", ("node", &duct.from), &names.nodes);
        found.reference(row, "to", ("node", &duct.to), &names.nodes);
        found.volume(row, "volume", Some(duct.volume));
        found.rate(row, "rate", Some(duct.rate));
        found.rate(row, "reverse_rate", duct.reverse_rate);
        found.duration(row, "reversal_hours", duct.reversal_hours);
        found.volume(row, "seal_volume", duct.seal_volume);
    }
}

fn incompatible(scenario: &Scenario, names: &Names, found: &mut Findings) {
    for (index, pair) in scenario.incompatible.iter().enumerate() {
        let row = Row::new("incompatible", index, "incompatible pair", "");
        if pair.products.len() != 2 {
            let predicate = format!("lists {}", count(pair.products.len(), "product", "products"));
            found.push(row.error("products", predicate).help("list exactly two in `products`"));
        }
        for (at, product) in pair.products.iter().enumerate() {
            let field = format!("products[{at}]");
            found.reference(row, &field, ("product", product), &names.products);
        }
        if let Some(seal) = &pair.seal {
            found.reference(row, "seal", ("product", seal), &names.products);
        }
        for (at, duct) in pair.ducts.iter().enumerate() {
            found.reference(row, &format!("ducts[{at}]"), ("duct", duct), &names.ducts);
        }
    }
}

fn changeovers(scenario: &Scenario, names: &Names, found: &mut Findings) {
    let mut seen = FxHashSet::default();
    for (index, change) in scenario.changeovers.iter().enumerate() {
        let row = Row::new("changeovers", index, "changeover", "");
        let (duct, from, to) = (&change.duct, &change.from, &change.to);
        found.reference(row, "duct", ("duct", duct), &names.ducts);
        found.reference(row, "from", ("product", from), &names.products);
        found.reference(row, "to", ("product", to), &names.products);
        found.duration(row, "hours", Some(change.hours));
        if !seen.insert((duct, from, to)) {
            let predicate = format!("is a second changeover from {from} to {to} in duct {duct}");
            found.push(row.error("", predicate).help("keep one of the two"));
        }
    }
}

fn outages(scenario: &Scenario, names: &Names, found: &mut Findings) {
    for (index, outage) in scenario.outages.iter().enumerate() {
        let row = Row::new("outages", index, "outage", "");
        found.reference(row, "duct", ("duct", &outage.duct), &names.ducts);
        let from = found.instant(row, "from", Some(outage.from));
        let to = found.instant(row, "to", Some(outage.to));
        if let Some((from, to)) = from.zip(to) {
            let subject = format!("of duct {}", outage.duct);
            found.span(row, "to", &subject, [(outage.from, from), (outage.to, to)]);
        }
    }
}
