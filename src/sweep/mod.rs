//! Many runs over settings, scenarios and seeds, and what they say about the settings.
//!
//! A sweep file's `Definition` expands to a `Manifest`, which a `Folder` keeps beside the rows.
//! All that reads results goes by the manifest, never by today's parameters or defaults.

mod definition;
mod design;
mod findings;
mod fingerprint;
mod folder;
mod manifest;
mod outputs;
mod page;
mod ranking;
mod rows;
mod runner;
mod statistics;
mod table;
mod trade_off;
pub(crate) mod tuning;
pub(crate) mod values;

pub use crate::formats::file::{
    Saved, check_writable, overwrites, save_or_divert, write as write_file,
};
pub(crate) use findings::Findings;
pub(crate) use folder::Folder;
pub(crate) use runner::{Shard, Sweep};
