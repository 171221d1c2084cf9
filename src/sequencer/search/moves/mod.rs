//! The moves, a file each. A move only says which units go where. `itinerary` makes it happen by
//! pushing those in their way, and `displace` by finding them other places.

mod aim;
mod displace;
mod eject;
mod exchange;
mod itinerary;
mod places;
mod rebuild;
mod reinsert;
mod relocate;
mod run;
mod slot;

use rand::RngExt;

pub(super) use itinerary::Itinerary;
pub(super) use places::{any_leg, any_transfer, rival};

use super::Rng;
use crate::ids::UnitId;
use crate::run::Sequencing;
use crate::sequencer::timing::{EARLIER, LATER, Layout, Schedule};

/// Where ducts interlock, the share of the larger moves that throw out those in their way. The rest
/// push them.
const DISPLACING_SHARE: f64 = 0.4;
/// Where they do not, a push stays in its duct. These factors favor the moves that push.
const LONE_EXCHANGES: f64 = 5.0;
const LONE_RUNS: f64 = 1.7;
const LONE_EJECTIONS: f64 = 0.5;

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

    pub fn new(layout: &Layout, parameters: &Sequencing) -> Self {
        let lone = |factor: f64| if layout.interlocks { 1.0 } else { factor };
        let weights = [
            (Move::Swap, parameters.swap_weight),
            (Move::Relocate, parameters.relocate_weight),
            (Move::Exchange, parameters.exchange_weight * lone(LONE_EXCHANGES)),
            (Move::Slot, parameters.slot_weight),
            (Move::Aim, parameters.aim_weight),
            (Move::Run, parameters.run_weight * lone(LONE_RUNS)),
            (Move::Rebuild, parameters.rebuild_weight),
            (Move::Eject, parameters.eject_weight * lone(LONE_EJECTIONS)),
        ];
        let total: f64 = weights.iter().map(|(_, weight)| weight).sum();
        let wheel = std::array::from_fn(|sector| {
            let mut left = total * (sector as f64 + 0.5) / Self::SECTORS as f64;
            let found = weights.iter().find(|(_, weight)| (left -= weight, left < 0.0).1);
            found.map_or(Move::Swap, |&(kind, _)| kind)
        });
        Self { wheel, itinerary: Itinerary::new(layout.units.len()) }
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
        let displaces = match kind {
            Move::Eject => true,
            Move::Swap | Move::Relocate | Move::Rebuild => false,
            _ => schedule.layout.interlocks && rng.random_bool(DISPLACING_SHARE),
        };
        macro_rules! either_way {
            ($module:ident::$plan:ident($($more:expr),*)) => {
                match later {
                    true => $module::$plan::<LATER>(schedule, unit, $($more,)* itinerary, rng),
                    false => $module::$plan::<EARLIER>(schedule, unit, $($more,)* itinerary, rng),
                }
                .and_then(|()| match displaces {
                    true => displace::make(schedule, limit, itinerary, rng),
                    false => Some(itinerary.travel(schedule, limit)),
                })
            };
        }
        let made = match kind {
            _ if itinerary.is_held(schedule, unit) => None,
            Move::Swap => either_way!(relocate::plan(1)),
            Move::Relocate => {
                let places = 1 + places::distance(rng);
                either_way!(relocate::plan(places))
            }
            Move::Exchange => either_way!(exchange::plan()),
            Move::Slot => either_way!(slot::plan()),
            Move::Aim => either_way!(aim::plan()),
            Move::Run => either_way!(run::plan()),
            Move::Eject => either_way!(eject::plan()),
            Move::Rebuild => rebuild::make(schedule, unit, limit, itinerary, rng),
        };
        let Some(made) = made else { return Verdict::Idle };
        if made {
            schedule.settle();
            if schedule.broken() == 0 && schedule.cost() <= limit {
                schedule.price_stocks(mark);
            }
            if schedule.broken() == 0 && schedule.cost() <= limit {
                if cfg!(debug_assertions) {
                    schedule.assert_orders_hold();
                }
                return Verdict::Made;
            }
        }
        schedule.undo(mark);
        Verdict::Refused
    }
}
