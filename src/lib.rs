//! Sequences batches of oil products through a pipeline network.

mod cli;
mod error;
mod export;
mod formats;
mod ids;
#[cfg(feature = "internals")]
#[doc(hidden)]
pub mod internals;
mod limits;
mod model;
mod plan;
mod problem;
mod report;
mod scenario;
mod search;
mod solve;
mod stocks;
mod sweep;
mod timing;
mod what_if;

#[doc(hidden)]
pub use cli::run_command_line;
pub use error::{Diagnostic, Error, ErrorKind};
pub use export::{ExportFormat, ExportOptions, Exported, Imported};
pub use plan::{BandHours, EndHours, Groups, Hours, Plan, Score};
pub use problem::Problem;
pub use scenario::{
    BandWeights, Batch, Changeover, Duct, Flow, Incompatible, Levels, Moment, Node, Outage, Pool,
    Product, Rule, RuleKind, Scenario, Surge, Tank, TankBands, Weights, Window, Windows,
};
pub use search::{Budget, Cancel, Parameters, Progress, SolveOptions, Strategy};
pub use solve::Solution;
pub use what_if::{Answer, Change, WhatIf};
