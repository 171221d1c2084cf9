//! Checks each batch by itself, and follows its route through the network.

use super::{Findings, Row};
use crate::error::Diagnostic;
use crate::limits;
use crate::scenario::checked::Route;
use crate::scenario::{Batch, Duct, Hop, Names, Scenario, VOLUME_SLACK};

/// Gives each batch's route, where it could be followed. Where not, an error was reported.
pub(super) fn check(
    scenario: &Scenario,
    names: &Names,
    found: &mut Findings,
) -> Vec<Option<Route>> {
    let mut total_hours = 0.0;
    let routes = (scenario.batches.iter().enumerate())
        .map(|(index, batch)| {
            let row = Row::new("batches", index, "batch", &batch.id);
            let sound = values(row, batch, names, found);
            let route = follow(row, batch, scenario, names, found).filter(|_| sound)?;
            head(row, batch, &route, scenario, found)?;
            total_hours += travel_hours(row, batch, &route, scenario, found);
            Some(route)
        })
        .collect();
    if total_hours > limits::TOTAL_HOURS && !found.has_errors() {
        let limit = limits::TOTAL_HOURS;
        found.push(
            Diagnostic::error(format!("the batches take over {limit} hours in all, the limit"))
                .field("batches")
                .help("check that volumes are m³ and rates m³/h"),
        );
    }
    routes
}

/// True if the numbers that shape its legs are sound.
fn values(row: Row, batch: &Batch, names: &Names, found: &mut Findings) -> bool {
    found.reference(row, "product", ("product", &batch.product), &names.products);
    found.instant(row, "pinned", batch.pinned);
    found.windows(row, "send", &batch.send);
    found.windows(row, "receive", &batch.receive);
    found.weight(row, "early_weight", batch.early_weight);
    found.weight(row, "late_weight", batch.late_weight);
    found.number(row, "volume", Some(batch.volume), limits::SMALLEST_VOLUME..=limits::VOLUME)
        & found.rate(row, "rate", batch.rate)
        & found.volume(row, "head", batch.head)
}

fn follow(
    row: Row,
    batch: &Batch,
    scenario: &Scenario,
    names: &Names,
    found: &mut Findings,
) -> Option<Route> {
    let origin = found.reference(row, "origin", ("node", &batch.origin), &names.nodes);
    if batch.route.is_empty() {
        if !found.has_route_failed(row) {
            found.missing(row, "route");
        }
        return None;
    }
    if batch.route.len() > limits::ROUTE_DUCTS {
        let predicate = format!("has a route of over {} ducts, the limit", limits::ROUTE_DUCTS);
        found.push(row.error("route", predicate).help("split it with a surge"));
        return None;
    }
    let field = |at: usize| format!("route[{at}]");
    let ducts: Vec<_> = (batch.route.iter().enumerate())
        .map(|(at, id)| found.reference(row, &field(at), ("duct", id), &names.ducts))
        .collect();

    let (mut inlet, mut ahead, mut rate) = (origin?, batch.head.unwrap_or(0.0), batch.rate);
    let mut hops: Vec<Hop> = Vec::with_capacity(ducts.len());
    for (at, duct_id) in ducts.into_iter().enumerate() {
        let duct_id = duct_id?;
        let duct = &scenario.ducts[duct_id.index()];
        let (from, to) = (*names.nodes.get(&duct.from)?, *names.nodes.get(&duct.to)?);
        if hops.iter().any(|hop| hop.duct == duct_id) {
            let error = row.error(&field(at), format!("passes duct {} twice", duct.id));
            found.push(error.help("split it into two batches joined by a surge"));
            return None;
        }
        let forward = from == inlet;
        let backward = to == inlet && duct.reversible == Some(true);
        if !forward && !backward {
            let node = &scenario.nodes[inlet.index()].id;
            found.push(cannot_enter(row, &field(at), duct, node));
            return None;
        }
        let highest = if forward { duct.rate } else { duct.reverse_rate.unwrap_or(duct.rate) };
        let rate = *rate.get_or_insert(highest);
        if rate > highest && highest > 0.0 {
            let predicate = format!("runs at {rate} m³/h in duct {}, above its {highest}", duct.id);
            found.push(row.warning(&field(at), predicate).help("give the batch a lower `rate`"));
        }
        let outlet = if forward { to } else { from };
        let depth = (ahead > VOLUME_SLACK).then_some(ahead);
        let left = ahead - batch.volume >= duct.volume - VOLUME_SLACK;
        hops.push(Hop { duct: duct_id, inlet, outlet, forward, depth, left });
        (inlet, ahead) = (outlet, ahead - duct.volume);
    }
    Some(Route { rate: rate?, hops })
}

fn cannot_enter(row: Row, field: &str, duct: &Duct, node: &str) -> Diagnostic {
    let Duct { id, from, to, .. } = duct;
    let error = row.error(field, format!("cannot enter duct {id} at node {node}"));
    if to == node {
        error
            .detail(format!("{id} runs from {from} to {to} and is not reversible"))
            .help(format!("set `reversible: true` on {id}, or change the route"))
    } else {
        error
            .detail(format!("{id} joins {from} and {to}, so the route does not connect"))
            .help("correct the route or the batch's `origin`")
    }
}

fn head(
    row: Row,
    batch: &Batch,
    route: &Route,
    scenario: &Scenario,
    found: &mut Findings,
) -> Option<()> {
    let volume: f64 = route.hops.iter().map(|hop| scenario.ducts[hop.duct.index()].volume).sum();
    let head = batch.head.unwrap_or(0.0);
    if head > volume + VOLUME_SLACK || route.hops.last().is_some_and(|hop| hop.left) {
        // A bad duct volume has its own error, and says nothing about this batch.
        if batch.head.is_some() || !found.has_errors() {
            found.push(
                row.error("head", format!("has `head` {head}, beyond its route's {volume} m³"))
                    .help("take what is delivered out of `volume`, and stop `head` at the end"),
            );
        }
        return None;
    }
    Some(())
}

/// The hours from its start to its delivery, with its longest seal.
fn travel_hours(
    row: Row,
    batch: &Batch,
    route: &Route,
    scenario: &Scenario,
    found: &mut Findings,
) -> f64 {
    let ducts = || route.hops.iter().map(|hop| &scenario.ducts[hop.duct.index()]);
    let seal = ducts().filter_map(|duct| duct.seal_volume).fold(0.0, f64::max);
    let hours = (batch.volume + seal + ducts().map(|duct| duct.volume).sum::<f64>()) / route.rate;
    if hours > limits::HOURS && route.rate > 0.0 {
        found.push(
            row.error("volume", format!("takes over {} hours, the limit", limits::HOURS))
                .detail(format!("it moves {:?} m³ at {:?} m³/h", batch.volume, route.rate))
                .help("check that volumes are m³ and rates m³/h"),
        );
    }
    hours
}
