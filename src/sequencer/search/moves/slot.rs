//! Two members of a pool trade arrival times, and so their slots.

use rand::RngExt;

use super::{Itinerary, Rng};
use crate::ids::{Step, UnitId};
use crate::sequencer::timing::Schedule;

pub(super) fn plan<const D: Step>(
    schedule: &Schedule,
    unit: UnitId,
    itinerary: &mut Itinerary,
    rng: &mut Rng,
) -> Option<()> {
    let arrival =
        |unit: UnitId| Some(schedule.layout.units[unit].member?.arrival + schedule.start(unit));
    let own = arrival(unit)?;
    let other =
        schedule.pool_neighbor(unit, D as isize * [1, 1, 1, 2, 2, 3][rng.random_range(0..6)])?;
    let apart = arrival(other)? - own;
    itinerary.add(unit, schedule.start(unit) + apart);
    itinerary.add(other, schedule.start(other) - apart);
    Some(())
}
