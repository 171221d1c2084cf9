//! Takes units to new times, throws out those that they clash with there, and finds them places.

use rand::RngExt;
use rand::seq::SliceRandom;

use super::places::walk;
use super::reinsert::reinsert;
use super::{Itinerary, Rng};
use crate::ids::{Step, UnitId};
use crate::sequencer::timing::{EARLIER, LATER, Schedule};

/// Times that cost their units too much pay only if others gain. That is rare, so few are tried.
const COSTLY_SHARE_TRIED: f64 = 0.25;
/// The chance, each time, that one more neighbor is thrown out too.
const ONE_MORE: f64 = 0.4;

/// `None` if nothing was tried. If false, the caller must undo.
pub(super) fn make(
    schedule: &mut Schedule,
    limit: f64,
    itinerary: &mut Itinerary,
    rng: &mut Rng,
) -> Option<bool> {
    let movers = itinerary.stops.len();
    let loss = |&(unit, start): &(UnitId, Step)| {
        schedule.avoidable_cost_near(unit, start, 0) - schedule.avoidable_cost(unit)
    };
    let is_costly = schedule.cost() + itinerary.stops.iter().map(loss).sum::<f64>() > limit;
    if (is_costly && !rng.random_bool(COSTLY_SHARE_TRIED))
        || itinerary.stops.iter().any(|&(unit, _)| itinerary.is_held(schedule, unit))
    {
        return None;
    }
    for at in 0..movers {
        let (unit, start) = itinerary.stops[at];
        match start > schedule.start(unit) {
            true => add_clashes::<LATER>(schedule, unit, start, itinerary),
            false => add_clashes::<EARLIER>(schedule, unit, start, itinerary),
        }
    }
    if itinerary.is_full() || itinerary.stops.len() == 1 {
        return None;
    }
    while schedule.layout.interlocks && rng.random_bool(ONE_MORE) {
        itinerary.add_neighbor(schedule, rng);
    }
    itinerary.stops[movers..].shuffle(rng);
    itinerary.stops.iter().for_each(|&(unit, _)| schedule.lift(unit));
    let targets = &itinerary.stops[..movers];
    targets[1..].iter().for_each(|&(unit, start)| schedule.head_for(unit, start));
    let placed = targets.iter().all(|&(unit, start)| schedule.place(unit, start, limit));
    Some(placed && reinsert(schedule, movers, limit, itinerary, rng))
}

/// Adds those that the unit would overlap at `start`, and those that it may not pass on its way.
fn add_clashes<const D: Step>(
    schedule: &Schedule,
    unit: UnitId,
    start: Step,
    itinerary: &mut Itinerary,
) {
    let layout = schedule.layout;
    for leg in layout.legs_of(unit) {
        let mut other = leg;
        while let Some(next) = walk::<D>(schedule, other, 1) {
            other = next;
            let theirs = layout.legs[other].unit;
            let (before, after) = (
                schedule.start(theirs) - layout.lag(leg, other),
                schedule.start(theirs) + layout.lag(other, leg),
            );
            let (reached, passed) = if D == LATER {
                (start > before, start >= after)
            } else {
                (start < after, start <= before)
            };
            if !reached {
                break;
            }
            if (!passed || layout.ties[leg].orders(other)) && !itinerary.is_held(schedule, theirs) {
                itinerary.add(theirs, schedule.start(theirs));
            }
        }
    }
}
