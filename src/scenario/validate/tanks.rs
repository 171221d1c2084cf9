//! Checks each tank's levels and forecast.

use rustc_hash::FxHashSet;

use super::{Findings, Row};
use crate::limits;
use crate::scenario::{Band, Flow, Names, Scenario, Tank};

pub(super) fn check(scenario: &Scenario, names: &Names, found: &mut Findings) {
    let mut seen = FxHashSet::default();
    for (index, tank) in scenario.tanks.iter().enumerate() {
        let name = format!("of {} at {}", tank.product, tank.node);
        let row = Row::new("tanks", index, "the tank", &name);
        found.reference(row, "node", ("node", &tank.node), &names.nodes);
        found.reference(row, "product", ("product", &tank.product), &names.products);
        if !seen.insert((&tank.node, &tank.product)) {
            let help = "add up the tanks of one product at one node, and list them as one";
            found.push(row.error("", "is given twice").help(help));
        }
        levels(row, tank, found);
        for (at, flow) in tank.flows.iter().enumerate() {
            self::flow(row, &format!("flows[{at}]"), flow, found);
        }
    }
}

fn levels(row: Row, tank: &Tank, found: &mut Findings) {
    let mut sound = found.volume(row, "stock", Some(tank.stock));
    let capacity = &tank.bands.capacity;
    for band in Band::ALL {
        let Some(levels) = tank.bands.band(band) else { continue };
        let (name, low, high) = (band.name(), levels.low, levels.high);
        let field = format!("bands.{name}");
        sound &= found.volume(row, &format!("{field}.low"), Some(low))
            & found.volume(row, &format!("{field}.high"), Some(high));
        if sound && low > high {
            let predicate = format!("has a {name} band whose `low`, {low}, is above its `high`");
            found.push(row.error(&field, predicate).help("exchange `low` and `high`"));
            sound = false;
        } else if sound && (low < capacity.low || high > capacity.high) {
            let predicate = format!("has a {name} band that reaches outside its capacity");
            found.push(row.warning(&field, predicate).help("check that both are in m³"));
        }
    }
    if sound && !(capacity.low..=capacity.high).contains(&tank.stock) {
        found.push(
            row.warning("stock", format!("starts at {} m³, outside its capacity", tank.stock))
                .detail(format!("its capacity is {} to {} m³", capacity.low, capacity.high))
                .help("correct `stock` or the band"),
        );
    }
}

fn flow(row: Row, field: &str, flow: &Flow, found: &mut Findings) {
    found.number(row, &format!("{field}.rate"), Some(flow.rate), -limits::VOLUME..=limits::VOLUME);
    let from = found.bound(row, &format!("{field}.from"), flow.from, -1.0);
    let to = found.bound(row, &format!("{field}.to"), flow.to, 1.0);
    if from.zip(to).is_some_and(|(from, to)| to < from) {
        found.push(
            row.error(&format!("{field}.to"), "has a flow that ends before it begins")
                .detail(format!("it runs from {} to {}", flow.from, flow.to))
                .help("exchange `from` and `to`"),
        );
    }
}
