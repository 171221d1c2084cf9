//! The search for a programme of pumpings.
//!
//! `network` is the scenario, compiled. The search decides a list of `job`s; `flow` carries one
//! out under plug flow; a `draft` replays and prices only what an edit to the list reaches; and
//! `search` builds a valid list and anneals it. None of this is shared with the checker.

mod causes;
mod choose;
mod draft;
mod flow;
mod job;
mod network;
mod pump;
mod rows;
mod search;
mod start;

pub(crate) use choose::{Choice, Choices, Lane, pump_choosing};
pub use pump::{PumpOn, Pumped};
