//! Two units trade their slots in a pool, or their turns at a tank.

use rand::RngExt;

use super::places::rival;
use super::{Itinerary, Rng};
use crate::ids::{Step, UnitId};
use crate::sequencer::timing::Schedule;

/// How far apart the two are, each as often as it is listed.
const PLACES: [isize; 6] = [1, 1, 1, 2, 2, 3];

pub(super) fn plan<const D: Step>(
    schedule: &Schedule,
    unit: UnitId,
    itinerary: &mut Itinerary,
    rng: &mut Rng,
) -> Option<()> {
    let places = D as isize * PLACES[rng.random_range(0..PLACES.len())];
    let (other, apart) = rival(schedule, unit, places, rng)?;
    itinerary.add(unit, schedule.start(unit) + apart);
    itinerary.add(other, schedule.start(other) - apart);
    Some(())
}
