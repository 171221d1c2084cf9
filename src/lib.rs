//! Sequences batches of oil products through a pipeline network.
//!
//! A [`Scenario`] describes the network and its batches. Validated, it is a [`Problem`], whose
//! methods [solve](Problem::solve) it, [score](Problem::score) a [`Plan`], answer a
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

#[allow(unused_imports)]
pub use allocation::*;
#[allow(unused_imports)]
pub use check::*;
#[allow(unused_imports)]
pub use error::*;
#[allow(unused_imports)]
pub use explain::*;
#[allow(unused_imports)]
pub use export::*;
#[allow(unused_imports)]
pub use formats::*;
#[allow(unused_imports)]
pub use plan::*;
#[allow(unused_imports)]
pub use problem::*;
#[allow(unused_imports)]
pub use programme::*;
// `run` has a private type of this name.
pub use programme::Pumping;
#[allow(unused_imports)]
pub use pumping::*;
#[allow(unused_imports)]
pub use report::*;
#[allow(unused_imports)]
pub use roll::*;
#[allow(unused_imports)]
pub use run::*;
#[allow(unused_imports)]
pub use scenario::*;
#[allow(unused_imports)]
pub use schedule::*;
#[allow(unused_imports)]
pub use solve::*;
#[allow(unused_imports)]
pub use stocks::*;
#[allow(unused_imports)]
pub use survey::*;
#[allow(unused_imports)]
pub use sweep::*;
#[allow(unused_imports)]
pub use what_if::*;

/// Has `cargo test` run the code in the manual.
#[cfg(doctest)]
#[doc = include_str!("../docs/library.md")]
struct LibraryPage;
