//! The result: the plan file, its score, the checker that every plan passes, and its reasons.

mod bound;
pub(crate) mod check;
mod compare;
mod curve;
mod ends;
pub(crate) mod explain;
mod file;
mod numbers;
mod score;

pub(crate) use bound::lower_bound;
pub(crate) use check::{Assessment, assess};
pub(crate) use compare::{Attribution, Comparison};
pub(crate) use ends::{MissedWindow, ends, place_of};
pub(crate) use explain::Explanations;
pub use file::Plan;
pub(crate) use file::{Milestone, Run};
pub(crate) use numbers::{figure, tidy};
pub use score::{BandHours, EndHours, Groups, Hours, Score};
