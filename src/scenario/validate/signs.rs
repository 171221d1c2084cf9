//! Warns of demand that was typed without its minus, and of production typed with one.

use rustc_hash::FxHashSet;

use super::{Findings, Row};
use crate::scenario::{Checked, Flow, Tank};

#[derive(Clone, Copy, Default)]
struct Traffic {
    received: f64,
    sent: f64,
}

pub(super) fn check(checked: &Checked, found: &mut Findings) {
    let scenario = &checked.scenario;
    let mut traffic = vec![Traffic::default(); scenario.tanks.len()];
    for transfers in checked.transfers() {
        transfers.sent.iter().for_each(|sent| traffic[sent.tank].sent += sent.volume);
        transfers.received.iter().for_each(|got| traffic[got.tank].received += got.volume);
    }
    let mut inlets = FxHashSet::default();
    let mut outlets = FxHashSet::default();
    for duct in &scenario.ducts {
        let backwards = (duct.reversible == Some(true)).then_some((&duct.to, &duct.from));
        for (inlet, outlet) in [(&duct.from, &duct.to)].into_iter().chain(backwards) {
            inlets.insert(inlet);
            outlets.insert(outlet);
        }
    }
    // Before allocation, the batches do not yet show what a tank is for.
    let is_allocated = scenario.is_allocated();
    for (index, (tank, Traffic { received, sent })) in
        scenario.tanks.iter().zip(traffic).enumerate()
    {
        let is_dead_end = outlets.contains(&tank.node) && !inlets.contains(&tank.node);
        let slip = if is_dead_end || (is_allocated && received > 0.0 && sent == 0.0) {
            let predicate = "only receives batches, yet has a flow with a positive rate";
            lone_flow(checked, tank, 1.0).map(|at| (at, predicate))
        } else if received == 0.0 && sent > 0.0 && ends_dry(checked, tank, sent) {
            let predicate = "only sends batches, yet has a flow with a negative rate";
            lone_flow(checked, tank, -1.0).map(|at| (at, predicate))
        } else {
            None
        };
        let Some((at, predicate)) = slip else { continue };
        let name = format!("of {} at {}", tank.product, tank.node);
        found.push(
            Row::new("tanks", index, "the tank", &name)
                .warning(&format!("flows[{at}].rate"), predicate)
                .help(
                    "check the sign: demand is negative, with a minus, and production is positive",
                ),
        );
    }
}

fn ends_dry(checked: &Checked, tank: &Tank, sent: f64) -> bool {
    let flowed: f64 = checked.forecast(tank).map(|ramp| ramp.rate * (ramp.to - ramp.from)).sum();
    tank.stock + flowed - sent < tank.bands.capacity.low
}

/// A flow of that sign beside which none of the other sign runs. A ship that unloads while
/// demand goes on is no slip.
fn lone_flow(checked: &Checked, tank: &Tank, sign: f64) -> Option<usize> {
    let span = |flow: &Flow| (checked.hours(flow.from), checked.hours(flow.to));
    let opposite = tank.flows.iter().filter(|flow| flow.rate * sign < 0.0);
    let mut opposite: Vec<_> = opposite.map(span).collect();
    opposite.sort_by(|a, b| a.0.total_cmp(&b.0));
    // Each end becomes the latest so far, so that one search tells whether any overlaps.
    for at in 1..opposite.len() {
        opposite[at].1 = opposite[at].1.max(opposite[at - 1].1);
    }
    tank.flows.iter().position(|flow| {
        let (from, to) = span(flow);
        let begun = &opposite[..opposite.partition_point(|other| other.0 < to)];
        flow.rate * sign > 0.0
            && to > checked.now_hours()
            && begun.last().is_none_or(|other| other.1 <= from)
    })
}
