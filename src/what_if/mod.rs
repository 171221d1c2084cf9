//! What a change to the scenario does to a plan in force.

mod apply;
mod change;
mod past;
mod replan;
mod sound;
mod stability;

pub use change::Change;
pub use replan::{Answer, WhatIf};
pub(crate) use sound::batch_named;
