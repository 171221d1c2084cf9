//! Where a what-if's difference in cost comes from.

use serde::Serialize;

/// Where a what-if's difference comes from: new = old − `search_gain` + `change_cost`.
#[derive(Debug, Clone, Serialize)]
#[non_exhaustive]
pub struct Attribution {
    /// Each as its flag, such as `--outage D7:100..148`.
    pub changes: Vec<String>,
    /// The hour as of which the plan was made again.
    pub now: Option<f64>,
    /// Whether the old plan was kept as it is, because no change touches it.
    pub untouched: bool,
    /// What the same search saves with no change.
    pub search_gain: f64,
    /// What the changes add to the objective.
    pub change_cost: f64,
    /// The price of an hour that a batch moves.
    pub stability: f64,
    /// That price times the hours moved. It is no part of the objective.
    pub stability_cost: f64,
}
