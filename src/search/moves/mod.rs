//! The moves, a file each. A move only says which units go where; `carry` makes it happen.

mod aim;
mod carry;
mod eject;
mod exchange;
mod rebuild;
mod relocate;
mod run;
mod slot;

use rand::RngExt;

pub(super) use carry::Itinerary;

use super::{Parameters, Rng};
use crate::ids::{Step, UnitId};
use crate::timing::{EARLIER, LATER, Network, PassId, Schedule};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Move {
    Swap,
    Relocate,
    Exchange,
    Slot,
    Aim,
    Run,
    Rebuild,
    Eject,
}

#[cfg(any(test, feature = "internals"))]
impl Move {
    pub const ALL: [Self; 8] = [
        Self::Swap,
        Self::Relocate,
        Self::Exchange,
        Self::Slot,
        Self::Aim,
        Self::Run,
        Self::Rebuild,
        Self::Eject,
    ];

    #[cfg(feature = "internals")]
    pub fn name(self) -> &'static str {
        ["swap", "relocate", "exchange", "slot", "aim", "run", "rebuild", "eject"][self as usize]
    }
}

/// What became of a move.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Verdict {
    /// It has nothing to act on here. The schedule is untouched, and it does not count as a move.
    Idle,
    /// Its plan is invalid or costs more than the limit. The schedule is as it was.
    Refused,
    /// The schedule holds its plan, to be committed or undone.
    Made,
}

/// Draws moves by their weights, and makes them.
pub(crate) struct Mover {
    wheel: [Move; Self::SECTORS],
    pub itinerary: Itinerary,
}

impl Mover {
    const SECTORS: usize = 1024;

    pub fn new(parameters: &Parameters) -> Self {
        let weights = [
            (Move::Swap, parameters.swap_weight),
            (Move::Relocate, parameters.relocate_weight),
            (Move::Exchange, parameters.exchange_weight),
            (Move::Slot, parameters.slot_weight),
            (Move::Aim, parameters.aim_weight),
            (Move::Run, parameters.run_weight),
            (Move::Rebuild, parameters.rebuild_weight),
            (Move::Eject, parameters.eject_weight),
        ];
        let total: f64 = weights.iter().map(|(_, weight)| weight).sum();
        let wheel = std::array::from_fn(|sector| {
            let mut left = total * (sector as f64 + 0.5) / Self::SECTORS as f64;
            let found = weights.iter().find(|(_, weight)| (left -= weight, left < 0.0).1);
            found.map_or(Move::Swap, |&(kind, _)| kind)
        });
        Self { wheel, itinerary: Itinerary::new() }
    }

    pub fn draw(&self, rng: &mut Rng) -> Move {
        self.wheel[rng.random::<u32>() as usize % Self::SECTORS]
    }

    /// Makes a move around `unit`, unless the plan would then cost more than `limit`.
    pub fn attempt(
        &mut self,
        schedule: &mut Schedule,
        kind: Move,
        unit: UnitId,
        limit: f64,
        rng: &mut Rng,
    ) -> Verdict {
        let (mark, itinerary) = (schedule.mark(), &mut self.itinerary);
        itinerary.clear();
        let later: bool = rng.random();
        macro_rules! either_way {
            ($module:ident::$plan:ident($($more:expr),*)) => {
                match later {
                    true => $module::$plan::<LATER>(schedule, unit, $($more,)* itinerary, rng),
                    false => $module::$plan::<EARLIER>(schedule, unit, $($more,)* itinerary, rng),
                }
                .map(|()| itinerary.travel(schedule, limit))
            };
        }
        let made = match kind {
            _ if itinerary.is_held(schedule, unit) => None,
            Move::Swap => either_way!(relocate::plan(1)),
            Move::Relocate => {
                let places = 1 + distance(rng);
                either_way!(relocate::plan(places))
            }
            Move::Exchange => either_way!(exchange::plan()),
            Move::Slot => either_way!(slot::plan()),
            Move::Aim => either_way!(aim::plan()),
            Move::Run => either_way!(run::plan()),
            Move::Eject if later => eject::make::<LATER>(schedule, unit, limit, itinerary, rng),
            Move::Eject => eject::make::<EARLIER>(schedule, unit, limit, itinerary, rng),
            Move::Rebuild => rebuild::make(schedule, unit, limit, itinerary, rng),
        };
        let Some(made) = made else { return Verdict::Idle };
        if made {
            schedule.settle();
            if schedule.broken() == 0 && schedule.cost() <= limit {
                return Verdict::Made;
            }
        }
        schedule.undo(mark);
        Verdict::Refused
    }
}

pub(super) fn any_pass(network: &Network, unit: UnitId, rng: &mut Rng) -> PassId {
    let passes = &network.units[unit].passes;
    PassId::from_raw(rng.random_range(passes.start.raw()..passes.end.raw()))
}

/// A number of places from 1 up: mostly a few, and now and then dozens.
fn distance(rng: &mut Rng) -> usize {
    let bits: u32 = rng.random();
    let scale = (bits | 1 << 5).trailing_zeros();
    1 + (bits >> 8) as usize % (2 << scale)
}

/// The pass that many places on, or the last one that linefill has not fixed.
fn walk<const D: Step>(schedule: &Schedule, pass: PassId, places: usize) -> Option<PassId> {
    let step = |pass: &PassId| {
        schedule
            .neighbor::<D>(*pass)
            .filter(|&next| schedule.network.passes[next].entered.is_none())
    };
    let first = step(&pass).filter(|_| schedule.network.passes[pass].entered.is_none());
    std::iter::successors(first, step).take(places).last()
}

/// A start for `pass`'s unit that takes it just past `other` in the direction `D`.
fn just_past<const D: Step>(
    schedule: &Schedule,
    pass: PassId,
    other: PassId,
    rng: &mut Rng,
) -> Step {
    let (nearest, furthest) = starts_just_past::<D>(schedule, pass, other);
    nearest + D * rng.random_range(0..=D * (furthest - nearest))
}

/// The nearest and the furthest such start.
fn starts_just_past<const D: Step>(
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
