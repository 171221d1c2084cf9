//! What each set of weights buys, in measures that the swept weights do not change.

use std::collections::BTreeMap;

use super::manifest::Manifest;
use super::measures::Measures;
use super::rows::Rows;
use super::setting::{distinct, label, search_of, weights_of};
use super::values::Named;

/// The best result for one scenario under one set of weights, of all seeds and shared searches.
/// One that keeps the tanks within capacity is better than any that does not.
#[derive(Debug, Clone)]
pub struct WeightChoice {
    /// As the sweep file names it.
    pub scenario: String,
    pub(super) changes: Named,
    pub(super) measures: Measures,
}

impl WeightChoice {
    /// Its differences from the baseline, as in `weights.seal=0`, or else `baseline`.
    pub fn weights(&self) -> String {
        label(&self.changes)
    }

    /// Its number in a column of results.csv, such as `outside` or `reversals`.
    pub fn measure(&self, column: &str) -> Option<f64> {
        self.measures.get(column)
    }
}

/// By scenario, then in the order of the settings. Empty unless weights are swept.
pub(super) fn choices(manifest: &Manifest, rows: &Rows) -> Vec<WeightChoice> {
    let (all_weights, weights_at) = distinct(manifest.settings.iter().map(weights_of));
    let (searches, search_at) = distinct(manifest.settings.iter().map(search_of));
    let mut weights_met = vec![0; searches.len()];
    search_at.iter().for_each(|&search| weights_met[search] += 1);
    let mut best = BTreeMap::new();
    for (&number, row) in rows.iter().filter(|_| all_weights.len() > 1) {
        let (run, Ok(measures)) = (manifest.run(number), &row.outcome) else { continue };
        // Weights that had more tries than the rest would look better than they are.
        if weights_met[search_at[run.setting]] < all_weights.len() {
            continue;
        }
        let best = best.entry((run.scenario, weights_at[run.setting])).or_insert(measures);
        if (measures.is_outside(), measures.objective()) < (best.is_outside(), best.objective()) {
            *best = measures;
        }
    }
    let choices = best.into_iter().map(|((scenario, weights), measures)| WeightChoice {
        scenario: manifest.definition.scenarios[scenario].clone(),
        changes: all_weights[weights].clone(),
        measures: measures.clone(),
    });
    choices.collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sweep::rows::Row;

    #[test]
    fn all_weights_have_as_many_tries() {
        let file = r#"{"scenarios": ["s"], "seeds": [1, 2], "moves": 1,
                       "vary": {"a": [1], "weights.seal": [5]}}"#;
        let manifest = Manifest::new(serde_json::from_str(file).unwrap(), Vec::new()).unwrap();
        let objectives = [[30.0, 20.0], [1.0, 1.0], [40.0, 50.0]];
        let rows = (0..manifest.run_count()).map(|number| {
            let run = manifest.run(number);
            (number, Row::with(Some(objectives[run.setting][run.seed]), 0.0))
        });
        let chosen = choices(&manifest, &rows.collect());
        assert_eq!(Vec::from_iter(chosen.iter().map(|c| c.measures.objective())), [20.0, 40.0]);
    }
}
