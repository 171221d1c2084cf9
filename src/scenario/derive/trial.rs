//! A rough timetable, for tanks that both receive and send.
//!
//! A window cannot say "after that other batch". So receipts get their windows as if the
//! dispatches were demand at these times, and dispatches as if the receipts were production.

use super::ledger::{Entry, Way};
use super::outlook::Outlook;
use crate::scenario::curve::Ramp;
use crate::scenario::{Band, Checked};

struct TankState {
    outlooks: [Outlook; 2],
    added: f64,
    last_began: f64,
    free_from: [f64; 2],
}

/// For each tank and way, the transfers that go the other way.
///
/// Batches go in file order, each as soon as the capacity at both its ends allows.
pub(super) fn opposite_flows(checked: &Checked, entries: &[Entry]) -> Vec<[Vec<Ramp>; 2]> {
    let tanks = &checked.scenario.tanks;
    let mut flows = vec![[Vec::new(), Vec::new()]; tanks.len()];
    let mut states: Vec<_> = (tanks.iter())
        .map(|tank| TankState {
            outlooks: Way::BOTH.map(|way| way.outlook(checked, tank, &[])),
            added: 0.0,
            last_began: 0.0,
            free_from: [0.0; 2],
        })
        .collect();
    for ends in entries.chunk_by(|a, b| a.batch == b.batch) {
        let (batch, route) = (checked.batch(ends[0].batch), &checked.routes[ends[0].batch]);
        let line: f64 = route.hops.iter().map(|hop| checked.duct(hop.duct).volume).sum();
        // The hours from the batch's start until its transfer begins, by way.
        let lead = [0.0, (line - batch.head.unwrap_or(0.0)) / route.rate];
        let given = [&batch.send, &batch.receive].into_iter().zip(lead).map(|(windows, lead)| {
            checked.bounds(windows.band(Band::Capacity)).0.map_or(0.0, |hours| hours - lead)
        });
        let allowed = ends.iter().map(|end| {
            let (state, way) = (&states[end.tank], end.way as usize);
            let receipt = end.receipt(&tanks[end.tank].bands.capacity, state.added);
            let available = state.outlooks[way].opening(receipt).available;
            available.max(state.last_began).max(state.free_from[way]) - lead[way]
        });
        let earliest = given.chain(allowed).fold(0.0, f64::max);
        let start = batch.pinned.map_or(earliest, |pin| checked.hours(pin));
        for end in ends {
            let (state, way) = (&mut states[end.tank], end.way as usize);
            let (from, volume) = (start + lead[way], end.volume * end.way.sign());
            let to = from + end.hours.max(1.0 / checked.steps_per_hour());
            (state.last_began, state.free_from[way]) = (from, to);
            state.added += volume;
            flows[end.tank][1 - way].push(Ramp::moving(volume, from, to));
        }
    }
    flows
}
