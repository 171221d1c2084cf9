//! Chooses the batches, from tanks and flows.
//!
//! `network` finds the routes. In each `window` of time, a linear `program` chooses the flows,
//! these are cut into lots, and `search` times and mends the lots. `decisions` describes a result.

mod allocate;
mod batches;
mod decisions;
mod lots;
mod network;
mod program;
mod search;
mod stages;
mod window;

pub use allocate::Allocated;
pub(crate) use batches::{Names, scenario_with};
pub use decisions::{Decisions, DuctUse, RouteVolume, Unmet, UnmetReason};
pub(crate) use lots::choose;
pub(crate) use network::{Lot, Network, Physics, WayId};
pub use program::LinearProgram;
pub(crate) use stages::Stages;
pub(crate) use window::Window as TimeWindow;
