//! Moves a few neighbors in a duct together, so that a run in one direction or of one product
//! stays whole.

use super::itinerary::Anchor;
use super::places::{any_leg, best_fit, distance, just_past, walk};
use super::{Itinerary, Rng};
use crate::ids::{Step, UnitId};
use crate::sequencer::timing::{EARLIER, LATER, Schedule};

pub(super) fn plan<const D: Step>(
    schedule: &Schedule,
    unit: UnitId,
    itinerary: &mut Itinerary,
    rng: &mut Rng,
) -> Option<()> {
    let layout = schedule.layout;
    let lead = any_leg(layout, unit, rng);
    let mut run = [lead; 8];
    let length = (1 + distance(rng)).min(run.len());
    for at in 1..length {
        run[at] = if D == LATER {
            walk::<EARLIER>(schedule, run[at - 1], 1)
        } else {
            walk::<LATER>(schedule, run[at - 1], 1)
        }?;
    }
    let other = best_fit::<D>(schedule, (lead, run[length - 1]), distance(rng), rng)?;
    let mut start = just_past::<D>(schedule, lead, other, rng);
    for at in 0..length {
        itinerary.add(layout.legs[run[at]].unit, start);
        if let Some(&next) = run[..length].get(at + 1) {
            itinerary.anchor(Anchor { leg: next, other: run[at], direction: -D });
            start -=
                D * if D == LATER { layout.lag(next, run[at]) } else { layout.lag(run[at], next) };
        }
    }
    Some(())
}
