//! What every module's search needs: options, budgets, progress, cancelling and threads.

mod meter;
mod options;
mod parameters;
mod threads;

pub(crate) use meter::{Clock, Meter};
pub use options::{Budget, Cancel, Progress, SolveOptions, Strategy, parse_time};
pub use parameters::{ParameterScale, ParameterSpec, Parameters};
pub(crate) use parameters::{Pumping, Sequencing};
pub(crate) use threads::{Rng, on_each_thread};
