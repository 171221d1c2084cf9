//! Takes out a few units that are near each other, and puts each into the best of some places.

use rand::RngExt;
use rand::seq::SliceRandom;

use super::reinsert::reinsert;
use super::{Itinerary, Rng};
use crate::ids::UnitId;
use crate::sequencer::timing::Schedule;

const MOST_DRAWS: usize = 8;

pub(super) fn make(
    schedule: &mut Schedule,
    unit: UnitId,
    limit: f64,
    itinerary: &mut Itinerary,
    rng: &mut Rng,
) -> Option<bool> {
    itinerary.add(unit, schedule.start(unit));
    (0..rng.random_range(1..=MOST_DRAWS)).for_each(|_| itinerary.add_neighbor(schedule, rng));
    itinerary.stops.shuffle(rng);
    itinerary.stops.iter().for_each(|&(unit, _)| schedule.lift(unit));
    schedule.settle();
    Some(reinsert(schedule, 0, limit, itinerary, rng))
}
