//! The result: the plan file, its score, and the checker that every plan passes.

pub(crate) mod check;
mod file;
mod score;

pub(crate) use check::{Assessment, assess};
pub use file::Plan;
pub(crate) use file::{Milestone, Run};
pub use score::{BandHours, EndHours, Groups, Hours, Score};
