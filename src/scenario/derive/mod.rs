//! Derives, from the tanks, the windows and pools that a scenario leaves out.

mod ledger;
mod outlook;
#[cfg(test)]
mod tests;
mod trial;

use rustc_hash::FxHashMap;

use super::{Band, Checked, Pool, Scenario, Window, Windows};
use crate::error::Diagnostic;
use crate::ids::BatchId;
use crate::limits;
use ledger::{Entry, Way};
use outlook::Opening;

/// Keeps float noise from moving a bound by a step.
const STEP_SLACK: f64 = 1e-6;

/// The windows of one batch at one tank.
struct Derived {
    batch: BatchId,
    /// By band.
    windows: [Option<Window>; 3],
    /// The m³ for which the capacity band never has room, or stock.
    excess: Option<f64>,
}

/// A copy of the scenario with every window, and a warning for each batch that cannot fit.
pub(super) fn with_windows(checked: &Checked) -> (Scenario, Vec<Diagnostic>) {
    let (mut scenario, mut warnings) = (checked.scenario.clone(), Vec::new());
    let pools: FxHashMap<_, _> = (checked.scenario.dynamic_windows.iter().enumerate())
        .map(|(at, pool)| ((&pool.node, &pool.product), at))
        .collect();
    let mut entries = ledger::entries(checked);
    let opposite = trial::opposite_flows(checked, &entries);
    entries.sort_by_key(|entry| (entry.tank, entry.way as usize));
    for entries in entries.chunk_by(|a, b| (a.tank, a.way) == (b.tank, b.way)) {
        let Entry { tank: at, way, .. } = entries[0];
        let tank = &checked.scenario.tanks[at];
        let derived = one_way(checked, entries, &opposite[at][way as usize]);
        let mut pool = pools.get(&(&tank.node, &tank.product)).copied();
        if way == Way::In && pool.is_none() && should_pool(checked, &derived) {
            pool = Some(scenario.dynamic_windows.len());
            let slots = vec![Windows::default(); derived.len()];
            scenario.dynamic_windows.push(Pool::new(&tank.node, &tank.product, slots));
        }
        for (slot, derived) in derived.iter().enumerate() {
            let given = match (way, pool) {
                (Way::Out, _) => &mut scenario.batches[derived.batch.index()].send,
                (Way::In, None) => &mut scenario.batches[derived.batch.index()].receive,
                (Way::In, Some(pool)) => &mut scenario.dynamic_windows[pool].slots[slot],
            };
            let absent = Band::ALL.map(|band| given.band(band) == Window::default());
            if let Some(excess) = derived.excess.filter(|_| absent[Band::Capacity as usize]) {
                warnings.push(never_fits(checked, derived.batch, (at, way), excess));
            }
            let bands = [&mut given.capacity, &mut given.minmax, &mut given.target];
            for ((given, derived), absent) in bands.into_iter().zip(derived.windows).zip(absent) {
                if absent {
                    *given = derived;
                }
            }
        }
    }
    (scenario, warnings)
}

/// `entries` are of one tank and go one way.
fn one_way(checked: &Checked, entries: &[Entry], opposite: &[super::Ramp]) -> Vec<Derived> {
    let (tank, way) = (&checked.scenario.tanks[entries[0].tank], entries[0].way);
    let outlook = way.outlook(checked, tank, opposite);
    let (mut derived, mut added) = (Vec::new(), 0.0);
    for entry in entries {
        if entry.has_window {
            let openings = Band::ALL
                .map(|band| Some(outlook.opening(entry.receipt(tank.bands.band(band)?, added))));
            let excess = openings[0].as_ref().and_then(|opening| opening.excess);
            let windows = openings.map(|opening| Some(window(checked, &opening?, entry.hours)));
            derived.push(Derived { batch: entry.batch, windows, excess });
        }
        added += entry.volume * way.sign();
    }
    derived
}

/// Rounds inwards, so that a plan on the grid that keeps the window keeps the band.
fn window(checked: &Checked, opening: &Opening, pump_hours: f64) -> Window {
    let per_hour = checked.steps_per_hour();
    let up = |hours: f64| (hours * per_hour - STEP_SLACK).ceil();
    let down = |hours: f64| (hours * per_hour + STEP_SLACK).floor();
    let available = up(opening.available);
    let critical = match opening {
        Opening { needed: Some(hours), .. } => Some(down(*hours) + up(pump_hours).max(1.0)),
        // No plan keeps the band, so none may keep the window.
        Opening { excess: Some(_), .. } => Some(available),
        Opening { closes, .. } => closes.map(down),
    };
    // Adding zero turns -0 into 0.
    let moment = |steps: f64| ((steps / per_hour * 1e6).round() / 1e6).min(limits::HOURS) + 0.0;
    Window::new(Some(moment(available).into()), critical.map(|steps| moment(steps).into()))
}

/// A pool ignores its members' own `receive`, so none is made that would hide one.
fn should_pool(checked: &Checked, receipts: &[Derived]) -> bool {
    let batches = || receipts.iter().map(|receipt| checked.batch(receipt.batch));
    batches().zip(batches().skip(1)).any(|(a, b)| a.origin != b.origin)
        && batches()
            .all(|batch| Band::ALL.map(|band| batch.receive.band(band)) == [Window::default(); 3])
}

fn never_fits(
    checked: &Checked,
    batch: BatchId,
    (tank, way): (usize, Way),
    excess: f64,
) -> Diagnostic {
    let (id, tank) = (&checked.batch(batch).id, &checked.scenario.tanks[tank]);
    let lack = if way == Way::In { "room" } else { "stock" };
    Diagnostic::warning(format!(
        "the tank of {} at {} never has the {lack} for batch {id}",
        tank.product, tank.node
    ))
    .field(format!("batches[{}].volume", batch.index()))
    .detail(format!("after the batches listed before it, {excess:.1} m³ are lacking at best"))
    .help("extend the tank's `flows`, or make the batch smaller")
}
