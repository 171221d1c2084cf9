//! Picks places along a duct for a move to send a unit to.

use rand::RngExt;

use super::Rng;
use crate::ids::{Step, TransferId, UnitId};
use crate::sequencer::timing::{LATER, Layout, Schedule, UnitLegId};

pub(in crate::sequencer::search) fn any_leg(
    layout: &Layout,
    unit: UnitId,
    rng: &mut Rng,
) -> UnitLegId {
    let legs = &layout.units[unit].legs;
    UnitLegId::from_raw(rng.random_range(legs.start.raw()..legs.end.raw()))
}

pub(in crate::sequencer::search) fn any_transfer(
    layout: &Layout,
    unit: UnitId,
    rng: &mut Rng,
) -> Option<TransferId> {
    let transfers = &layout.units[unit].transfers;
    let raw = transfers.start.raw()..transfers.end.raw();
    (!raw.is_empty()).then(|| TransferId::from_raw(rng.random_range(raw)))
}

/// The unit that is `places` after this one in its pool or at one of its tanks, and by how long.
pub(in crate::sequencer::search) fn rival(
    schedule: &Schedule,
    unit: UnitId,
    places: isize,
    rng: &mut Rng,
) -> Option<(UnitId, Step)> {
    let (layout, fixed) = (schedule.layout, &schedule.layout.units[unit]);
    if fixed.member.is_some() && (fixed.transfers.is_empty() || rng.random()) {
        let arrival =
            |unit: UnitId| Some(layout.units[unit].member?.arrival + schedule.start(unit));
        let other = schedule.pool_neighbor(unit, places)?;
        return Some((other, arrival(other)? - arrival(unit)?));
    }
    let own = any_transfer(layout, unit, rng)?;
    let other = schedule.queue_neighbor(own, places)?;
    Some((layout.model.transfers[other].unit, schedule.begin(other) - schedule.begin(own)))
}

/// A number of places from 1 up: mostly a few, and now and then dozens.
pub(super) fn distance(rng: &mut Rng) -> usize {
    let bits: u32 = rng.random();
    let scale = (bits | 1 << 5).trailing_zeros();
    1 + (bits >> 8) as usize % (2 << scale)
}

/// The leg that many places on, or the last one that linefill has not fixed.
pub(super) fn walk<const D: Step>(
    schedule: &Schedule,
    leg: UnitLegId,
    places: usize,
) -> Option<UnitLegId> {
    let step = |leg: &UnitLegId| {
        schedule.neighbor::<D>(*leg).filter(|&next| schedule.layout.legs[next].entered.is_none())
    };
    let first = step(&leg).filter(|_| schedule.layout.legs[leg].entered.is_none());
    std::iter::successors(first, step).take(places).last()
}

/// The leg that a run from `lead` back to `tail` goes past, about that many places on. Mostly it is
/// where the run takes least of the duct's time, which favors places with no reversal or seal.
pub(super) fn best_fit<const D: Step>(
    schedule: &Schedule,
    (lead, tail): (UnitLegId, UnitLegId),
    places: usize,
    rng: &mut Rng,
) -> Option<UnitLegId> {
    if places == 1 || rng.random_ratio(1, 8) {
        return walk::<D>(schedule, lead, places);
    }
    let lag = |a, b| if D == LATER { schedule.layout.lag(a, b) } else { schedule.layout.lag(b, a) };
    let mut other = walk::<D>(schedule, lead, places.div_ceil(2))?;
    let mut best = (Step::MAX, other);
    for _ in 0..=places / 2 {
        let Some(beyond) = walk::<D>(schedule, other, 1) else { break };
        let detour = lag(other, tail) + lag(lead, beyond) - lag(other, beyond);
        if detour < best.0 {
            best = (detour, other);
        }
        other = beyond;
    }
    Some(best.1)
}

/// A start for `leg`'s unit that takes it just past `other` in the direction `D`.
pub(super) fn just_past<const D: Step>(
    schedule: &Schedule,
    leg: UnitLegId,
    other: UnitLegId,
    rng: &mut Rng,
) -> Step {
    let (nearest, furthest) = starts_just_past::<D>(schedule, leg, other);
    nearest + D * rng.random_range(0..=D * (furthest - nearest))
}

/// The nearest and the furthest such start.
pub(super) fn starts_just_past<const D: Step>(
    schedule: &Schedule,
    leg: UnitLegId,
    other: UnitLegId,
) -> (Step, Step) {
    let layout = schedule.layout;
    let turn = |other| D * (schedule.turning_point(leg, other) - Step::from(D != LATER));
    let lag = if D == LATER { layout.lag(other, leg) } else { layout.lag(leg, other) };
    let touching = D * schedule.start(layout.legs[other].unit) + lag;
    let furthest =
        schedule.neighbor::<D>(other).map_or(touching, |beyond| touching.min(turn(beyond) - 1));
    (D * turn(other), D * furthest.max(turn(other)))
}
