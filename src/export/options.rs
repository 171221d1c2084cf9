//! What to export: the format, and the part of the plan that the solver may reorder.

use std::path::{Path, PathBuf};

use crate::scenario::Moment;

/// A solver's file format.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum ExportFormat {
    /// OR-Tools CP-SAT.
    CpSat,
    /// HiGHS, SCIP, Gurobi and CPLEX.
    Mps,
    /// IBM CP Optimizer.
    Cpo,
}

impl ExportFormat {
    /// What an export writes in `folder`: the model's file, then those of its start.
    pub fn paths(self, folder: &Path) -> Vec<PathBuf> {
        let names: &[&str] = match self {
            Self::CpSat => &["model.pb.txt"],
            Self::Mps => &["model.mps", "start.sol", "start.mst", "start.cplex.mst"],
            Self::Cpo => &["model.cpo"],
        };
        names.iter().map(|name| folder.join(name)).collect()
    }
}

/// Two batches may change places in a duct only if they meet every `free_` limit that is set.
/// All other orders stay as in the plan. Times are always free.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct ExportOptions {
    /// The format to write.
    pub format: ExportFormat,
    /// The duct is one of these. Empty means any.
    pub free_ducts: Vec<String>,
    /// In the plan, neither has left the duct before this.
    pub free_from: Option<Moment>,
    /// In the plan, both have entered the duct by this.
    pub free_until: Option<Moment>,
    /// In the plan, they enter the duct at most this many hours apart.
    pub free_radius: Option<f64>,
}

impl ExportOptions {
    /// The whole model, with every order free.
    pub fn new(format: ExportFormat) -> Self {
        let free_ducts = Vec::new();
        Self { format, free_ducts, free_from: None, free_until: None, free_radius: None }
    }
}
