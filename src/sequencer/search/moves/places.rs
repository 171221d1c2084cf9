//! Picks places along a duct for a move to send a unit to.

use rand::RngExt;

use super::Rng;
use crate::ids::{Step, UnitId};
use crate::sequencer::timing::{LATER, Network, PassId, Schedule};

pub(in crate::sequencer::search) fn any_pass(
    network: &Network,
    unit: UnitId,
    rng: &mut Rng,
) -> PassId {
    let passes = &network.units[unit].passes;
    PassId::from_raw(rng.random_range(passes.start.raw()..passes.end.raw()))
}

/// A number of places from 1 up: mostly a few, and now and then dozens.
pub(super) fn distance(rng: &mut Rng) -> usize {
    let bits: u32 = rng.random();
    let scale = (bits | 1 << 5).trailing_zeros();
    1 + (bits >> 8) as usize % (2 << scale)
}

/// The pass that many places on, or the last one that linefill has not fixed.
pub(super) fn walk<const D: Step>(
    schedule: &Schedule,
    pass: PassId,
    places: usize,
) -> Option<PassId> {
    let step = |pass: &PassId| {
        schedule
            .neighbor::<D>(*pass)
            .filter(|&next| schedule.network.passes[next].entered.is_none())
    };
    let first = step(&pass).filter(|_| schedule.network.passes[pass].entered.is_none());
    std::iter::successors(first, step).take(places).last()
}

/// The pass that a run from `lead` back to `tail` goes past, about that many places on. Mostly it is
/// where the run takes least of the duct's time, which favors places with no reversal or seal.
pub(super) fn snug<const D: Step>(
    schedule: &Schedule,
    (lead, tail): (PassId, PassId),
    places: usize,
    rng: &mut Rng,
) -> Option<PassId> {
    if places == 1 || rng.random_ratio(1, 8) {
        return walk::<D>(schedule, lead, places);
    }
    let lag =
        |a, b| if D == LATER { schedule.network.lag(a, b) } else { schedule.network.lag(b, a) };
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

/// A start for `pass`'s unit that takes it just past `other` in the direction `D`.
pub(super) fn just_past<const D: Step>(
    schedule: &Schedule,
    pass: PassId,
    other: PassId,
    rng: &mut Rng,
) -> Step {
    let (nearest, furthest) = starts_just_past::<D>(schedule, pass, other);
    nearest + D * rng.random_range(0..=D * (furthest - nearest))
}

/// The nearest and the furthest such start.
pub(super) fn starts_just_past<const D: Step>(
    schedule: &Schedule,
    pass: PassId,
    other: PassId,
) -> (Step, Step) {
    let network = schedule.network;
    let turn = |other| D * (schedule.turning_point(pass, other) - Step::from(D != LATER));
    let lag = if D == LATER { network.lag(other, pass) } else { network.lag(pass, other) };
    let touching = D * schedule.start(network.passes[other].unit) + lag;
    let furthest =
        schedule.neighbor::<D>(other).map_or(touching, |beyond| touching.min(turn(beyond) - 1));
    (D * turn(other), D * furthest.max(turn(other)))
}
