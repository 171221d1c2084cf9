//! Stocks in the schedule. An estimate steers each move, and the true cost has the last word.
//!
//! What a tank receives forms one queue, and what it sends another. A transfer's place in its
//! queue says which m³ it moves, and so when they are needed and when there is room for them:
//! `slices` turns that into terms of the unit's curve. After a move, `pricing` replaces the change
//! in those terms by the true change in the tanks that it touched.

mod periods;
mod pricing;
mod queues;
mod slices;
mod turns;

pub(super) use periods::Periods;
pub(super) use queues::Queues;
pub(super) use slices::TERMS_OF_TRANSFER;
