//! What a change to the scenario does to a plan in force.

mod apply;
mod change;
mod past;
mod replan;
mod sound;
mod untouched;

pub use change::Change;
pub use replan::{Answer, WhatIf};
