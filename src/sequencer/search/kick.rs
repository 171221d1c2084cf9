//! Forces a change that no single move would pay for, for the region around it to absorb.

use rand::RngExt;

use super::moves::any_leg;
use super::walk::Walk;
use crate::ids::UnitId;
use crate::sequencer::timing::{EARLIER, LATER};

/// How many places from the unit one in its way may be, and how many it is then sent.
const FURTHEST_BLOCKER: usize = 3;
const PLACES_SENT: std::ops::Range<usize> = 2..12;

impl Walk<'_> {
    /// Sends the unit to its cheapest start, or one in its way far from it. What was moved joins
    /// the region, and the first of it is held still. If that cannot be timed, nothing changes.
    pub fn kick(&mut self, unit: UnitId) {
        let (schedule, rng) = (&mut self.schedule, &mut self.rng);
        let (layout, mark) = (schedule.layout, schedule.mark());
        let (start, (first, last)) = (schedule.start(unit), schedule.cheapest(unit));
        let itinerary = &mut self.mover.itinerary;
        itinerary.clear();
        if !(first..=last).contains(&start) && rng.random() {
            itinerary.add(unit, start.clamp(first, last));
        } else {
            let mut leg = any_leg(layout, unit, rng);
            for _ in 0..rng.random_range(0..=FURTHEST_BLOCKER) {
                let next = if start < first {
                    schedule.neighbor::<LATER>(leg)
                } else {
                    schedule.neighbor::<EARLIER>(leg)
                };
                leg = next.unwrap_or(leg);
            }
            let mut past = leg;
            for _ in 0..rng.random_range(PLACES_SENT) {
                past = schedule.neighbor::<LATER>(past).unwrap_or(past);
            }
            itinerary.add(layout.legs[leg].unit, schedule.turning_point(leg, past));
        }
        if !itinerary.travel(schedule, f64::INFINITY) || schedule.broken() > 0 {
            schedule.undo(mark);
            return;
        }
        schedule.settle();
        schedule.price_stocks(mark);
        schedule.commit();
        itinerary.stops.iter().for_each(|&(unit, _)| self.region.add(unit));
        itinerary.held = itinerary.stops.first().map(|&(unit, _)| unit);
    }
}
