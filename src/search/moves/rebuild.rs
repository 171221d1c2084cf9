//! Takes out a few units that are near each other, and puts each into the best of some gaps.

use rand::RngExt;
use rand::seq::SliceRandom;

use super::{Itinerary, Rng, any_pass, just_past, walk};
use crate::ids::UnitId;
use crate::timing::{EARLIER, LATER, Schedule};

pub(super) fn make(
    schedule: &mut Schedule,
    unit: UnitId,
    limit: f64,
    itinerary: &mut Itinerary,
    rng: &mut Rng,
) -> Option<bool> {
    let network = schedule.network;
    itinerary.add(unit, schedule.start(unit));
    for _ in 0..rng.random_range(1..=5) {
        let pass =
            any_pass(network, itinerary.stops[rng.random_range(0..itinerary.stops.len())].0, rng);
        let places = rng.random_range(1..=2);
        let other = if rng.random() {
            walk::<LATER>(schedule, pass, places)
        } else {
            walk::<EARLIER>(schedule, pass, places)
        };
        if let Some(other) =
            other.filter(|&other| !itinerary.is_held(schedule, network.passes[other].unit))
        {
            itinerary
                .add(network.passes[other].unit, just_past::<LATER>(schedule, pass, other, rng));
        }
    }
    itinerary.stops.shuffle(rng);
    for stop in &mut itinerary.stops {
        stop.1 = schedule.start(stop.0);
        schedule.lift(stop.0);
    }
    schedule.settle();
    for &(unit, old) in &itinerary.stops {
        let (mark, mut best) = (schedule.mark(), (limit, None));
        let cheapest = schedule.cheapest(unit).0;
        for start in
            itinerary.stops.iter().map(|stop| stop.1).chain([cheapest, (cheapest + old) / 2])
        {
            if schedule.place(unit, start, best.0) && schedule.cost() <= best.0 {
                best = (schedule.cost(), Some(start));
            }
            schedule.undo(mark);
        }
        if !best.1.is_some_and(|start| schedule.place(unit, start, limit)) {
            return Some(false);
        }
    }
    Some(true)
}
