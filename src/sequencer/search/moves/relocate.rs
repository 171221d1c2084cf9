//! Moves a unit some places along one of its ducts. One place is the swap of two neighbors.

use super::places::{any_leg, best_fit, just_past};
use super::{Itinerary, Rng};
use crate::ids::{Step, UnitId};
use crate::sequencer::timing::Schedule;

pub(super) fn plan<const D: Step>(
    schedule: &Schedule,
    unit: UnitId,
    places: usize,
    itinerary: &mut Itinerary,
    rng: &mut Rng,
) -> Option<()> {
    let leg = any_leg(schedule.layout, unit, rng);
    let other = best_fit::<D>(schedule, (leg, leg), places, rng)?;
    let start = just_past::<D>(schedule, leg, other, rng);
    let out_of_reach =
        start < schedule.layout.units[unit].earliest - (schedule.start(unit) - start).abs();
    if out_of_reach || (places == 1 && schedule.layout.ties[leg].orders(other)) {
        return None;
    }
    itinerary.add(unit, start);
    Some(())
}
