//! What every module's search needs: options, budgets, progress, cancelling and threads.

mod meter;
mod options;
mod parameters;
mod threads;

pub(crate) use meter::{Clock, Meter};
pub(crate) use options::parse_time;
pub use options::{Budget, Cancel, Progress, SolveOptions, Strategy};
pub use parameters::Parameters;
pub(crate) use parameters::{Scale, Sequencing, Spec};
pub(crate) use threads::{Rng, on_each_thread};
