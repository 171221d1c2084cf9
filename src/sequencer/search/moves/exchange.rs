//! Two units of a duct trade places.

use rand::RngExt;

use super::itinerary::Anchor;
use super::places::{any_leg, walk};
use super::{Itinerary, Rng};
use crate::ids::{Step, UnitId};
use crate::sequencer::timing::Schedule;

pub(super) fn plan<const D: Step>(
    schedule: &Schedule,
    unit: UnitId,
    itinerary: &mut Itinerary,
    rng: &mut Rng,
) -> Option<()> {
    let layout = schedule.layout;
    let leg = any_leg(layout, unit, rng);
    // Near units trade places through other moves too, so this one reaches further.
    let reach = 8 << rng.random_range(0..5);
    let other = walk::<D>(schedule, leg, rng.random_range(2..=reach))?;
    let ties = &layout.ties[leg];
    let (own, theirs) = (&layout.legs[leg], &layout.legs[other]);
    if theirs.unit == unit || ties.orders(other) {
        return None;
    }
    let apart = schedule.start(theirs.unit) + theirs.entry - schedule.start(unit) - own.entry;
    itinerary.add(unit, schedule.start(unit) + apart);
    itinerary.add(theirs.unit, schedule.start(theirs.unit) - apart);
    // The units between close up first, so the time alone would no longer give the old place.
    let between = schedule.neighbor::<D>(leg).filter(|&next| next != other);
    itinerary.anchor(Anchor { leg: other, other: between.unwrap_or(leg), direction: -D });
    Some(())
}
