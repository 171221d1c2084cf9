//! Sends a unit to another time, at which those in its way must give up their places.

use rand::RngExt;

use super::places::{any_leg, distance, just_past, walk};
use super::{Itinerary, Rng};
use crate::ids::{Step, UnitId};
use crate::sequencer::timing::Schedule;

/// A time around its cheapest may be this many pumping times further from it than the unit is.
const FURTHER: Step = 3;

pub(super) fn plan<const D: Step>(
    schedule: &Schedule,
    unit: UnitId,
    itinerary: &mut Itinerary,
    rng: &mut Rng,
) -> Option<()> {
    let (layout, old) = (schedule.layout, schedule.start(unit));
    let start = if layout.interlocks && rng.random() {
        let (first, last) = schedule.cheapest(unit);
        let middle = old.clamp(first, last);
        let reach = (middle - old).abs() + FURTHER * layout.units[unit].pump;
        middle + rng.random_range(-reach..=reach)
    } else {
        let leg = any_leg(layout, unit, rng);
        just_past::<D>(schedule, leg, walk::<D>(schedule, leg, distance(rng))?, rng)
    };
    let start = start.max(layout.units[unit].earliest);
    (start != old).then(|| itinerary.add(unit, start))
}
