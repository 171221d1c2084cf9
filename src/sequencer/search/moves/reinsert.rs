//! Puts lifted units back one by one, each into the best of some places.

use rand::RngExt;

use super::places::{any_leg, best_fit, distance, just_past};
use super::{Itinerary, Rng};
use crate::ids::{Step, UnitId};
use crate::sequencer::timing::{EARLIER, LATER, Schedule};

/// Places that are drawn for a unit. It gets one more for each of its ducts, up to the most.
const LEAST_DRAWS: usize = 7;
const MOST_DRAWS: usize = 24;

/// Places the lifted units from the stop `first` on. Each stop holds its unit's old start.
pub(super) fn reinsert(
    schedule: &mut Schedule,
    first: usize,
    limit: f64,
    itinerary: &mut Itinerary,
    rng: &mut Rng,
) -> bool {
    (first..itinerary.stops.len()).all(|at| {
        let start = best_start(schedule, at, limit, itinerary, rng);
        itinerary.places_judged += itinerary.estimates.count() as u64;
        start.is_some_and(|start| schedule.place(itinerary.stops[at].0, start, limit))
    })
}

fn best_start(
    schedule: &mut Schedule,
    at: usize,
    limit: f64,
    Itinerary { stops, estimates, .. }: &mut Itinerary,
    rng: &mut Rng,
) -> Option<Step> {
    let ((unit, old), mark) = (stops[at], schedule.mark());
    let (cheapest, another) = (schedule.cheapest(unit), stops[rng.random_range(0..stops.len())].1);
    estimates.clear();
    if at == 0 {
        // Left free to, the first would go straight back, and the others after it.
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
