//! What a change to the scenario does to a plan or a programme in force.

mod apply;
mod change;
mod differences;
mod edit;
mod flags;
mod freeze;
mod past;
mod plan;
mod programme;
mod question;
mod rates;
mod search;
mod sound;
mod tanks;

pub use change::{Amount, Change};
pub use plan::Answer;
pub use programme::ProgrammeAnswer;
pub use question::WhatIf;
