//! What each set of weights buys, in measures that the swept weights do not change.

use std::collections::BTreeMap;

use super::manifest::{Manifest, weights_of};
use super::ranking::distinct;
use super::rows::{Measures, Rows};
use super::values::Named;

/// The best plan for one scenario under one set of weights, of all seeds and searches.
pub(super) struct Choice {
    pub scenario: usize,
    pub weights: Named,
    pub measures: Measures,
}

/// By scenario, then in the order of the settings. Empty unless weights are swept.
pub(super) fn choices(manifest: &Manifest, rows: &Rows) -> Vec<Choice> {
    let (all_weights, weights_at) = distinct(manifest.settings.iter().map(weights_of));
    let mut best = BTreeMap::new();
    for (&number, row) in rows.iter().filter(|_| all_weights.len() > 1) {
        let (run, Ok(measures)) = (manifest.run(number), &row.outcome) else { continue };
        let best = best.entry((run.scenario, weights_at[run.setting])).or_insert(measures);
        if measures.objective() < best.objective() {
            *best = measures;
        }
    }
    let choices = best.into_iter().map(|((scenario, weights), measures)| Choice {
        scenario,
        weights: all_weights[weights].clone(),
        measures: measures.clone(),
    });
    choices.collect()
}
