//! Ranks the ways of searching. Objectives meet only within one scenario and one set of weights.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::manifest::{Manifest, label, search_of, weights_of};
use super::rows::Rows;
use super::statistics::Estimate;
use super::values::Named;

/// How far behind the worst plan of its case a failed run counts, in percent of the best.
const FAILURE_GAP: f64 = 100.0;

/// One strategy with its parameters. Gaps and differences are in percent of the best objective.
pub(super) struct Entry {
    pub changes: Named,
    pub runs: usize,
    pub failed: usize,
    pub gap: Estimate,
    /// Negative is better. The baseline has none.
    pub from_baseline: Option<Estimate>,
    /// The first entry has none.
    pub from_first: Option<Estimate>,
}

/// Gaps by scenario, seed and weights. Two runs with the same key are a pair.
type Gaps = BTreeMap<(usize, usize, usize), f64>;

#[derive(Clone, Default)]
struct Record {
    gaps: Gaps,
    failed: usize,
}

/// One run of a case, which is a scenario under one set of weights.
struct Trial {
    search: usize,
    seed: usize,
    objective: Option<f64>,
}

/// The best first. Empty if no two searches have met the same case.
pub(super) fn rank(manifest: &Manifest, rows: &Rows) -> Vec<Entry> {
    let (searches, search_at) = distinct(manifest.settings.iter().map(search_of));
    let (_, weights_at) = distinct(manifest.settings.iter().map(weights_of));
    let mut cases = BTreeMap::<_, Vec<Trial>>::new();
    for (&number, row) in rows {
        let run = manifest.run(number);
        cases.entry((run.scenario, weights_at[run.setting])).or_default().push(Trial {
            search: search_at[run.setting],
            seed: run.seed,
            objective: row.outcome.as_ref().ok().map(|measures| measures.objective()),
        });
    }
    let mut records = vec![Record::default(); searches.len()];
    for ((scenario, weights), trials) in cases {
        for (trial, gap) in trials.iter().zip(gaps(&trials)) {
            let record = &mut records[trial.search];
            record.gaps.insert((scenario, trial.seed, weights), gap);
            record.failed += usize::from(trial.objective.is_none());
        }
    }
    let entries = searches.into_iter().zip(&records).filter_map(|(changes, record)| {
        let entry = Entry {
            runs: record.gaps.len(),
            failed: record.failed,
            gap: by_seed(record.gaps.iter().map(|(&key, &gap)| (key, gap)))?,
            from_baseline: difference(&record.gaps, &records[0].gaps)
                .filter(|_| !changes.is_empty()),
            from_first: None,
            changes,
        };
        Some((entry, &record.gaps))
    });
    let mut entries: Vec<_> = entries.collect();
    entries.sort_by(|(a, _), (b, _)| a.standing().total_cmp(&b.standing()));
    if let [(_, first), others @ ..] = &mut entries[..] {
        others.iter_mut().for_each(|(entry, gaps)| entry.from_first = difference(gaps, first));
    }
    entries.into_iter().map(|(entry, _)| entry).collect()
}

impl Entry {
    /// It orders as the gap does where all made the same runs, and stays fair where they did not.
    fn standing(&self) -> f64 {
        let unpaired = if self.changes.is_empty() { 0.0 } else { f64::INFINITY };
        self.from_baseline.map_or(unpaired, |difference| difference.mean)
    }

    /// `rivals` settings were each compared with the baseline.
    pub fn verdict(&self, rivals: usize) -> &'static str {
        match self.from_baseline {
            _ if self.changes.is_empty() => "",
            Some(difference) if difference.count > 1 => {
                let better = difference.mean < 0.0;
                match (difference.is_beyond_noise(rivals), difference.is_beyond_noise(1)) {
                    (true, _) if better => "better",
                    (true, _) => "worse",
                    (_, true) if better => "perhaps better",
                    (_, true) => "perhaps worse",
                    _ => "within noise",
                }
            }
            _ => "too few runs",
        }
    }
}

/// The different parts, and the place among them of each setting's.
pub(super) fn distinct(parts: impl Iterator<Item = Named>) -> (Vec<Named>, Vec<usize>) {
    let (mut all, mut places) = (Vec::new(), FxHashMap::default());
    let place_of = parts.map(|part| {
        *places.entry(label(&part)).or_insert_with(|| {
            all.push(part);
            all.len() - 1
        })
    });
    let place_of = place_of.collect();
    (all, place_of)
}

/// Each trial's gap to the best of its case, or none if the case tells no searches apart.
fn gaps(trials: &[Trial]) -> Vec<f64> {
    let objectives = || trials.iter().filter_map(|trial| trial.objective);
    let contested = trials.iter().any(|trial| trial.search != trials[0].search);
    let Some(best) = objectives().reduce(f64::min).filter(|_| contested) else {
        return Vec::new();
    };
    // Nothing is a percentage of zero, so then the next best objective is the unit.
    let unit = objectives().filter(|&objective| objective > 0.0).reduce(f64::min).unwrap_or(1.0);
    let gap = |objective: f64| 100.0 * (objective - best) / unit;
    let failure = gap(objectives().fold(best, f64::max)) + FAILURE_GAP;
    trials.iter().map(|trial| trial.objective.map_or(failure, gap)).collect()
}

fn difference(gaps: &Gaps, others: &Gaps) -> Option<Estimate> {
    by_seed(gaps.iter().filter_map(|(key, gap)| Some((*key, gap - others.get(key)?))))
}

/// One scenario and seed under several weights are not independent, so they count once.
fn by_seed(values: impl Iterator<Item = ((usize, usize, usize), f64)>) -> Option<Estimate> {
    let values: Vec<_> =
        values.map(|((scenario, seed, _), value)| ((scenario, seed), value)).collect();
    let alike = values.chunk_by(|a, b| a.0 == b.0);
    Estimate::of(
        alike.map(|all| all.iter().map(|(_, value)| value).sum::<f64>() / all.len() as f64),
    )
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sweep::rows::Row;

    /// Ranks one scenario's `objectives[setting][seed]`, where not-a-number is a failure.
    fn ranked(settings: &str, objectives: &[[f64; 4]]) -> Vec<(String, f64, &'static str)> {
        let file = format!(
            r#"{{"scenarios": ["s"], "seeds": [1, 2, 3, 4], "moves": 1, "settings": {settings}}}"#
        );
        let manifest = Manifest::new(serde_json::from_str(&file).unwrap(), Vec::new()).unwrap();
        let rows = (0..manifest.run_count()).map(|number| {
            let run = manifest.run(number);
            let objective = objectives[run.setting][run.seed];
            (number, Row::with_objective(Some(objective).filter(|number| !number.is_nan())))
        });
        let entries = rank(&manifest, &rows.collect());
        let line = |e: &Entry| (label(&e.changes), e.gap.mean, e.verdict(entries.len() - 1));
        entries.iter().map(line).collect()
    }

    #[test]
    fn pairing_shows_a_small_steady_gain_among_widely_spread_seeds() {
        let baseline = [110.0, 210.0, 310.0, 410.0];
        let (steady, erratic) = ([100.0, 201.0, 299.0, 400.0], [400.0, 100.0, 200.0, 280.0]);
        assert_eq!(
            ranked(r#"[{"a": 1}, {"a": 2}]"#, &[baseline, steady, erratic]),
            [
                ("a=2".into(), 145.0, "within noise"),
                ("a=1".into(), 150.0, "better"),
                ("baseline".into(), 160.0, "")
            ]
        );
    }

    #[test]
    fn cheap_weights_do_not_win() {
        assert_eq!(ranked(r#"[{"weights.seal": 0}]"#, &[[100.0; 4], [1.0; 4]]), []);
        assert_eq!(
            ranked(r#"[{"weights.seal": 0, "a": 1}]"#, &[[100.0; 4], [1.0; 4], [2.0; 4]]),
            [("baseline".into(), 0.0, ""), ("a=1".into(), 100.0, "worse")]
        );
    }

    #[test]
    fn a_setting_does_not_win_by_failing_on_hard_seeds() {
        let ranking = ranked(r#"[{"a": 1}]"#, &[[110.0; 4], [100.0, 100.0, 100.0, f64::NAN]]);
        assert_eq!(ranking, [("baseline".into(), 10.0, ""), ("a=1".into(), 27.5, "within noise")]);
    }

    #[test]
    fn a_best_of_zero_gives_finite_gaps_and_a_tie_goes_to_the_baseline() {
        let ranking = ranked(r#"[{"a": 1}]"#, &[[0.0, 0.0, 0.0, 8.0]; 2]);
        assert_eq!(ranking, [("baseline".into(), 25.0, ""), ("a=1".into(), 25.0, "within noise")]);
    }
}
