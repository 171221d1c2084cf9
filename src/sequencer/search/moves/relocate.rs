//! Moves a unit some places along one of its ducts. One place is the swap of two neighbors.

use super::places::{any_pass, just_past, snug};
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
    let pass = any_pass(schedule.network, unit, rng);
    let other = snug::<D>(schedule, (pass, pass), places, rng)?;
    let start = just_past::<D>(schedule, pass, other, rng);
    let out_of_reach =
        start < schedule.network.units[unit].earliest - (schedule.start(unit) - start).abs();
    if out_of_reach || (places == 1 && schedule.network.ties[pass].orders(other)) {
        return None;
    }
    itinerary.add(unit, start);
    Some(())
}
