//! Checks each tank's levels and forecast.

use jiff::civil::Time;
use rustc_hash::FxHashSet;

use super::times::Harmless;
use super::{Findings, Row};
use crate::limits;
use crate::scenario::{Band, Flow, Moment, NEWEST_FORMAT, Names, Scenario, Tank};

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
        // Demand that was not met is owed, so a rolled scenario may begin below zero.
        let least = if scenario.format >= NEWEST_FORMAT { -limits::VOLUME } else { 0.0 };
        let sound = found.number(row, "stock", Some(tank.stock), least..=limits::VOLUME);
        levels(row, tank, sound, found);
        skipped_day(row, tank, found);
        piled_flows(row, tank, found);
        for (at, flow) in tank.flows.iter().enumerate() {
            self::flow(row, &format!("flows[{at}]"), flow, found);
        }
    }
}

fn levels(row: Row, tank: &Tank, mut sound: bool, found: &mut Findings) {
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
    let from = found.flow_end(row, &format!("{field}.from"), flow.from, Harmless::Early);
    if flow.to.is_open() {
        return;
    }
    let to = found.flow_end(row, &format!("{field}.to"), flow.to, Harmless::Late);
    if let Some((from, to)) = from.zip(to).filter(|(from, to)| from != to || flow.rate != 0.0) {
        let ends = [(flow.from, from), (flow.to, to)];
        found.span(row, &format!("{field}.to"), "has a flow that", ends);
    }
}

/// People list a new rate from each date on, and mean it to replace the one before.
fn piled_flows(row: Row, tank: &Tank, found: &mut Findings) {
    for sign in [-1.0, 1.0] {
        let flows = tank.flows.iter().enumerate();
        let mut open = flows.filter(|(_, flow)| flow.to.is_open() && flow.rate * sign >= 0.0);
        let Some((at, first)) = open.find(|(_, flow)| flow.rate != 0.0) else { continue };
        let Some((_, later)) = open.find(|(_, flow)| flow.from != first.from) else { continue };
        found.push(
            row.warning(&format!("flows[{at}].to"), "has several flows with no `to`, which add up")
                .help(format!("if one replaces another, end that one, as at {}", later.from)),
        );
    }
}

/// People write "1 to 7 March, 8 to 14 March", but a date alone is the midnight that begins it.
fn skipped_day(row: Row, tank: &Tank, found: &mut Findings) {
    let day = |moment: Moment| moment.as_date().filter(|date| date.time() == Time::midnight());
    let begins: FxHashSet<_> = tank.flows.iter().filter_map(|flow| day(flow.from)).collect();
    let skipped = tank.flows.iter().enumerate().find_map(|(at, flow)| {
        let end = day(flow.to).filter(|_| flow.from != flow.to)?;
        let next = end.tomorrow().ok()?;
        (begins.contains(&next) && !begins.contains(&end)).then_some((at, end.date(), next.date()))
    });
    if let Some((at, day, next)) = skipped {
        found.push(
            row.warning(
                &format!("flows[{at}].to"),
                format!("has a flow that stops as {day} begins, a day before the next"),
            )
            .help(format!("if it should last through that day, set `to` to {next}")),
        );
    }
}
