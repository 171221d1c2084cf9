//! Moves a unit to a time, not a place: toward its cheapest start, or over an outage.

use rand::RngExt;

use super::places::rival;
use super::{Itinerary, Rng};
use crate::ids::{Step, UnitId};
use crate::sequencer::timing::{LATER, Schedule};

pub(super) fn plan<const D: Step>(
    schedule: &Schedule,
    unit: UnitId,
    itinerary: &mut Itinerary,
    rng: &mut Rng,
) -> Option<()> {
    let (layout, start) = (schedule.layout, schedule.start(unit));
    let bounds = &layout.units[unit];
    let target = if bounds.meets_outages && rng.random() {
        let (_, floor, ceiling) = layout.free_stretch(unit, start)?;
        layout.clear_of_outages::<D>(unit, if D == LATER { ceiling + 1 } else { floor - 1 })
    } else if bounds.takes_turns && rng.random() {
        start + rival(schedule, unit, D as isize, rng)?.1 + D
    } else {
        let (first, last) = schedule.cheapest(unit);
        if (first..=last).contains(&start) {
            return None;
        }
        // With no deadline, the cheapest starts go on for ever.
        rng.random_range(first..=last.min(first + (start - first).abs()))
    };
    (bounds.earliest..bounds.latest).contains(&target).then(|| itinerary.add(unit, target))
}
