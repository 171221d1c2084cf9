//! Chooses a lifted unit's place from a few drawn at random, near and far. Where ducts do not
//! interlock, every place pushes others, and only an estimate of the push tells them apart.

use rand::RngExt;

use super::{Itinerary, Rng};
use crate::ids::{Step, UnitId};
use crate::sequencer::search::moves::places::{any_leg, best_fit, distance, just_past};
use crate::sequencer::timing::{EARLIER, LATER, Schedule};

/// Places that are drawn for a unit. It gets one more for each of its ducts, up to the most.
const LEAST_DRAWS: usize = 7;
const MOST_DRAWS: usize = 24;

pub(super) fn best_start(
    schedule: &mut Schedule,
    at: usize,
    limit: f64,
    Itinerary { stops, estimates, places_judged, .. }: &mut Itinerary,
    rng: &mut Rng,
) -> Option<Step> {
    let ((unit, old), mark) = (stops[at], schedule.mark());
    let (cheapest, another) = (schedule.cheapest(unit), stops[rng.random_range(0..stops.len())].1);
    estimates.clear();
    if at == 0 {
        // A place that has been estimated is passed over.
        schedule.estimate(unit, old, f64::NEG_INFINITY, estimates);
        schedule.undo(mark);
    }
    let mut best = (limit, None);
    let mut consider = |schedule: &mut Schedule, start| {
        if let Some(cost) = schedule.estimate(unit, start, best.0, estimates) {
            best = (cost, Some(start));
        }
        schedule.undo(mark);
    };
    if at > 0 {
        consider(schedule, old);
    }
    for start in [old.clamp(cheapest.0, cheapest.1), another] {
        if start != old {
            consider(schedule, start);
        }
    }
    for draw in 0..MOST_DRAWS.min(LEAST_DRAWS + schedule.layout.legs_of(unit).count()) {
        let places = if draw < 2 { 1 } else { 2 * distance(rng) };
        let start = match draw % 2 {
            0 => past_neighbors::<LATER>(schedule, unit, places, rng),
            _ => past_neighbors::<EARLIER>(schedule, unit, places, rng),
        };
        start.into_iter().for_each(|start| consider(schedule, start));
    }
    *places_judged += estimates.count() as u64;
    best.1
}

/// A lifted unit's links still lead to its old neighbors.
fn past_neighbors<const D: Step>(
    schedule: &Schedule,
    unit: UnitId,
    places: usize,
    rng: &mut Rng,
) -> Option<Step> {
    let leg = any_leg(schedule.layout, unit, rng);
    let other = best_fit::<D>(schedule, (leg, leg), places, rng)?;
    Some(just_past::<D>(schedule, leg, other, rng))
}
