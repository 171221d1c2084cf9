//! Plans a network of oil product pipelines, from tanks and demand to a programme of pumpings.
//!
//! A [`Scenario`] describes the network and its batches. Validated, it is a [`Problem`], whose
//! methods [allocate](Problem::allocate) batches, [solve](Problem::solve) for a [`Plan`],
//! [pump](Problem::pump) it as a [`Programme`], or [schedule](Problem::schedule) all three. Others
//! [score](Problem::score) a result, [roll](Problem::roll) it forward, answer a
//! [what-if](Problem::what_if) and [export](Problem::export) the model to an exact solver.
//! [`Problem::load`] reads a scenario from a file, and this builds one in code:
//!
//! ```
//! use ductseq::{Batch, Budget, Duct, Node, Problem, Product, Scenario, SolveOptions, Window};
//!
//! let mut scenario = Scenario::default();
//! scenario.nodes = vec![Node::new("Refinery"), Node::new("City")];
//! scenario.products = vec![Product::new("diesel")];
//! scenario.ducts = vec![Duct::new("D1", "Refinery", "City", 2000.0, 500.0)];
//! for (id, due) in [("B1", 24.0), ("B2", 14.0)] {
//!     let mut batch = Batch::new(id, "diesel", 5000.0, "Refinery", &["D1"]);
//!     batch.receive.capacity = Some(Window::new(None, Some(due.into())));
//!     scenario.batches.push(batch);
//! }
//!
//! let solution = Problem::new(scenario)?.solve(&SolveOptions::new(Budget::Moves(1000)))?;
//!
//! // Each takes 10 hours to pump and 4 to cross, so both are in time only if B2 goes first.
//! let starts: Vec<_> = solution.plan.starts().map(|(id, at)| (id, at.as_hours())).collect();
//! assert_eq!(starts, [("B1", Some(10.0)), ("B2", Some(0.0))]);
//! assert_eq!(solution.score.objective, 0.0);
//! # Ok::<(), ductseq::Error>(())
//! ```
//!
//! The library prints nothing and installs no signal handler. To follow a search, use
//! [`SolveOptions::on_progress`], and to end it early, [`Cancel`].

mod allocation;
mod check;
mod error;
mod explain;
mod export;
mod formats;
mod ids;
#[cfg(feature = "internals")]
#[doc(hidden)]
pub mod internals;
mod limits;
mod numbers;
mod plan;
mod problem;
mod programme;
mod pumping;
mod report;
mod roll;
mod run;
mod scenario;
mod schedule;
mod sequencer;
mod solve;
mod stocks;
mod survey;
mod sweep;
mod what_if;

pub use allocation::{
    Allocated, Decisions, DuctUse, LinearProgram, RouteVolume, Unmet, UnmetReason,
};
pub use check::{BandHours, EndHours, Groups, Hours, Score};
pub use error::{Diagnostic, Error, ErrorKind, Result};
pub use explain::{
    Attribution, Comparison, CostlyBatch, Explanation, Journey, Leg, MissedWindow, Moved, Summary,
    TankChange, TankVisit, Waiting, Way, WindowTimes,
};
pub use export::{ExportFormat, ExportOptions, Exported, Imported};
pub use formats::{
    ActualBatch, ActualStock, Actuals, DataTable, Datum, Example, Language, Saved, check_writable,
    overwrites, save_or_divert, to_json, write_file,
};
pub use plan::Plan;
pub use problem::{OpenedPlan, OpenedProgramme, Problem};
pub use programme::{
    BatchState, Content, ContentKind, DuctState, Filler, FillerNeed, Interface, LeftInLine,
    LineState, Passage, Programme, ProgrammeComparison, ProgrammeExplanation, ProgrammeGroups,
    ProgrammeScore, ProgrammeSummary, PumpedBatch, PumpedRow, Pumping, Replay, Slug, Stand,
};
pub use pumping::{PumpOn, Pumped};
pub use report::check_report_path;
pub use roll::{Account, BatchAccount, Roll, Rolled, RolledProgramme, Shift, StockAccount};
pub use run::{
    Budget, Cancel, ParameterScale, ParameterSpec, Parameters, Progress, SolveOptions, Strategy,
    parse_time,
};
pub use scenario::{
    Band, BandWeights, Batch, Calendar, Changeover, Duct, Flow, Group, Incompatible, Last, Levels,
    Moment, Node, Outage, Pause, Pool, Product, Rule, RuleKind, Scenario, Surge, Tank, TankBands,
    Weights, Window, Windows,
};
pub use schedule::Scheduled;
pub use solve::Solution;
pub use stocks::{Breach, BreachKind, TankAlert, TankStock};
pub use survey::{DuctLoad, Imbalance, Survey};
pub use sweep::{
    Estimate, RankedSetting, Shard, Sweep, SweepFindings, SweepFolder, SweepTable, Tuning, Verdict,
    WeightChoice,
};
pub use what_if::{Amount, Answer, Change, ProgrammeAnswer, WhatIf};

/// Has `cargo test` run the code in the manual.
#[cfg(doctest)]
#[doc = include_str!("../docs/library.md")]
struct LibraryPage;
