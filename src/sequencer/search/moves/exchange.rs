//! Two units of a duct trade places.

use rand::RngExt;

use super::carry::Anchor;
use super::places::{any_pass, walk};
use super::{Itinerary, Rng};
use crate::ids::{Step, UnitId};
use crate::sequencer::timing::Schedule;

pub(super) fn plan<const D: Step>(
    schedule: &Schedule,
    unit: UnitId,
    itinerary: &mut Itinerary,
    rng: &mut Rng,
) -> Option<()> {
    let network = schedule.network;
    let pass = any_pass(network, unit, rng);
    // Near units trade places through other moves too, so this one reaches further.
    let reach = 8 << rng.random_range(0..5);
    let other = walk::<D>(schedule, pass, rng.random_range(2..=reach))?;
    let ties = &network.ties[pass];
    let (own, theirs) = (&network.passes[pass], &network.passes[other]);
    if theirs.unit == unit || ties.orders(other) {
        return None;
    }
    let apart = schedule.start(theirs.unit) + theirs.entry - schedule.start(unit) - own.entry;
    itinerary.add(unit, schedule.start(unit) + apart);
    itinerary.add(theirs.unit, schedule.start(theirs.unit) - apart);
    // The units between close up first, so the time alone would no longer give the old place.
    let between = schedule.neighbor::<D>(pass).filter(|&next| next != other);
    itinerary.anchor(Anchor { pass: other, other: between.unwrap_or(pass), direction: -D });
    Some(())
}
