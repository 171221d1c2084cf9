//! Takes out a few units that are near each other, and puts each into the best of some places.

use rand::RngExt;
use rand::seq::SliceRandom;

use super::{Itinerary, Rng, any_pass, just_past, walk};
use crate::ids::{Step, UnitId};
use crate::timing::{EARLIER, LATER, Schedule};

const MOST_DRAWS: usize = 8;

pub(super) fn make(
    schedule: &mut Schedule,
    unit: UnitId,
    limit: f64,
    itinerary: &mut Itinerary,
    rng: &mut Rng,
) -> Option<bool> {
    let network = schedule.network;
    itinerary.add(unit, schedule.start(unit));
    for _ in 0..rng.random_range(1..=MOST_DRAWS) {
        let pass =
            any_pass(network, itinerary.stops[rng.random_range(0..itinerary.stops.len())].0, rng);
        let places = rng.random_range(1..=2);
        let other = if rng.random() {
            walk::<LATER>(schedule, pass, places)
        } else {
            walk::<EARLIER>(schedule, pass, places)
        };
        if let Some(other) = other
            .map(|other| network.passes[other].unit)
            .filter(|&other| !itinerary.is_held(schedule, other))
        {
            itinerary.add(other, schedule.start(other));
        }
    }
    itinerary.stops.shuffle(rng);
    itinerary.stops.iter().for_each(|&(unit, _)| schedule.lift(unit));
    schedule.settle();
    Some(reinsert(schedule, 0, limit, itinerary, rng))
}

/// Places the lifted units from the stop `first` on. Each stop holds its unit's old start.
pub(super) fn reinsert(
    schedule: &mut Schedule,
    first: usize,
    limit: f64,
    itinerary: &mut Itinerary,
    rng: &mut Rng,
) -> bool {
    for at in first..itinerary.stops.len() {
        let ((unit, old), mark) = (itinerary.stops[at], schedule.mark());
        let (cheapest, another) = (
            schedule.cheapest(unit),
            itinerary.stops[rng.random_range(0..itinerary.stops.len())].1,
        );
        let mut starts = [
            Some(old),
            Some(old.clamp(cheapest.0, cheapest.1)),
            Some(another),
            past_neighbors::<LATER>(schedule, unit, 1, rng),
            past_neighbors::<EARLIER>(schedule, unit, 1, rng),
            past_neighbors::<LATER>(schedule, unit, rng.random_range(2..6), rng),
            past_neighbors::<EARLIER>(schedule, unit, rng.random_range(2..6), rng),
        ];
        // Left free to, the first would go straight back, and the others after it.
        for start in &mut starts[usize::from(at > 0)..] {
            *start = start.filter(|&start| start != old);
        }
        let mut best = (limit, None);
        itinerary.quotes.clear();
        for start in starts.into_iter().flatten() {
            if let Some(cost) = schedule.quote(unit, start, best.0, &mut itinerary.quotes) {
                best = (cost, Some(start));
            }
            schedule.undo(mark);
        }
        itinerary.places_judged += itinerary.quotes.count() as u64;
        if !best.1.is_some_and(|start| schedule.place(unit, start, limit)) {
            return false;
        }
    }
    true
}

/// A lifted unit's links still lead to its old neighbors.
fn past_neighbors<const D: Step>(
    schedule: &Schedule,
    unit: UnitId,
    places: usize,
    rng: &mut Rng,
) -> Option<Step> {
    let pass = any_pass(schedule.network, unit, rng);
    Some(just_past::<D>(schedule, pass, walk::<D>(schedule, pass, places)?, rng))
}
