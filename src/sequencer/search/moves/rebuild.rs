//! Takes out a few units that are near each other, and puts each into the best of some places.

use rand::RngExt;
use rand::seq::SliceRandom;

use super::places::{any_leg, walk};
use super::reinsert::reinsert;
use super::{Itinerary, Rng};
use crate::ids::UnitId;
use crate::sequencer::timing::{EARLIER, LATER, Schedule};

const MOST_DRAWS: usize = 8;

pub(super) fn make(
    schedule: &mut Schedule,
    unit: UnitId,
    limit: f64,
    itinerary: &mut Itinerary,
    rng: &mut Rng,
) -> Option<bool> {
    let layout = schedule.layout;
    itinerary.add(unit, schedule.start(unit));
    for _ in 0..rng.random_range(1..=MOST_DRAWS) {
        let leg =
            any_leg(layout, itinerary.stops[rng.random_range(0..itinerary.stops.len())].0, rng);
        let places = rng.random_range(1..=2);
        let other = if rng.random() {
            walk::<LATER>(schedule, leg, places)
        } else {
            walk::<EARLIER>(schedule, leg, places)
        };
        if let Some(other) = other
            .map(|other| layout.legs[other].unit)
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
