//! Many runs over settings, scenarios and seeds, and what they say about the settings.
//!
//! A sweep file's `Definition` expands to a `Manifest`, which a `SweepFolder` keeps beside the
//! rows. All that reads results goes by the manifest, never by today's parameters or defaults.

mod attempt;
mod definition;
mod design;
mod findings;
mod fingerprint;
mod folder;
mod manifest;
mod measures;
mod outputs;
mod page;
mod ranking;
mod rows;
mod runner;
mod setting;
mod statistics;
mod table;
mod trade_off;
mod tuning;
mod values;

pub use findings::SweepFindings;
pub use folder::SweepFolder;
pub use ranking::{RankedSetting, Verdict};
pub use runner::{Shard, Sweep};
pub use statistics::Estimate;
pub use table::SweepTable;
pub use trade_off::WeightChoice;
pub use tuning::Tuning;
