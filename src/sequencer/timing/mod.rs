//! Per-duct orders, the simulator that times them, undo, and exact timing.
//!
//! Costs here are weight × steps, so that whole weights give whole numbers and exact sums.

mod arcs;
mod audit;
mod curves;
mod decode;
mod estimate;
mod exact;
mod front;
mod history;
mod layout;
mod links;
mod openings;
mod place;
mod position;
mod schedule;
mod slide;
mod stocks;
mod tracked;
mod unit_set;

pub(crate) use arcs::{Arc, Graph, Stuck};
pub(crate) use estimate::Estimates;
pub(crate) use history::Mark;
pub(crate) use layout::{Layout, UnitLegId};
pub(crate) use openings::{Opening, Openings, Reach};
pub(crate) use schedule::Schedule;

use crate::ids::{Step, UnitId};

/// The start of every unit.
pub(crate) type UnitStarts = index_vec::IndexVec<UnitId, Step>;

/// Later than any start, and far enough from overflow to add lags to.
pub(crate) const FOREVER: Step = Step::MAX / 8;

/// 2⁶⁴ over the golden ratio. Multiplying by it spreads the bits of a hash.
const HASH_FACTOR: u64 = 0x9E37_79B9_7F4A_7C15;

/// The two directions in time, as the sign of a step.
pub(crate) const LATER: Step = 1;
pub(crate) const EARLIER: Step = -1;
