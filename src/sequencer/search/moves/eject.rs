//! Sends a unit to another time, throws out those that it clashes with there, and finds them places.

use rand::RngExt;
use rand::seq::SliceRandom;

use super::places::{any_leg, distance, just_past, walk};
use super::reinsert::reinsert;
use super::{Itinerary, Rng};
use crate::ids::{Step, UnitId};
use crate::sequencer::timing::{LATER, Schedule};

const MOST_EJECTED: usize = 6;

pub(super) fn make<const D: Step>(
    schedule: &mut Schedule,
    unit: UnitId,
    limit: f64,
    itinerary: &mut Itinerary,
    rng: &mut Rng,
) -> Option<bool> {
    let (layout, old) = (schedule.layout, schedule.start(unit));
    let leg = any_leg(layout, unit, rng);
    let start = just_past::<D>(schedule, leg, walk::<D>(schedule, leg, distance(rng))?, rng)
        .max(layout.units[unit].earliest);
    // A time that costs the unit too much pays only if others gain, which is rare but worth trying.
    let loses = schedule.avoidable_cost_near(unit, start, 0) - schedule.avoidable_cost(unit);
    if start == old || (schedule.cost() + loses > limit && rng.random_ratio(3, 4)) {
        return None;
    }
    itinerary.add(unit, start);
    for leg in layout.legs_of(unit) {
        let ties = &layout.ties[leg];
        let mut other = leg;
        while let Some(next) = walk::<D>(schedule, other, 1) {
            other = next;
            let theirs = layout.legs[other].unit;
            let (before, after) = (
                schedule.start(theirs) - layout.lag(leg, other),
                schedule.start(theirs) + layout.lag(other, leg),
            );
            let (reached, passed) = if D == LATER {
                (start > before, start >= after)
            } else {
                (start < after, start <= before)
            };
            if !reached {
                break;
            }
            if (!passed || ties.orders(other)) && !itinerary.is_held(schedule, theirs) {
                itinerary.add(theirs, schedule.start(theirs));
            }
        }
    }
    if !(2..=MOST_EJECTED + 1).contains(&itinerary.stops.len()) {
        itinerary.clear();
        return None;
    }
    itinerary.stops[1..].shuffle(rng);
    itinerary.stops.iter().for_each(|&(unit, _)| schedule.lift(unit));
    itinerary.stops[0].1 = old;
    Some(schedule.place(unit, start, limit) && reinsert(schedule, 1, limit, itinerary, rng))
}
