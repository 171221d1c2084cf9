//! Ranks the ways of searching. Objectives meet only within one scenario and one set of weights.

use std::collections::BTreeMap;
use std::fmt;

use super::manifest::Manifest;
use super::measures::Measures;
use super::rows::Rows;
use super::setting::{distinct, label, search_of, weights_of};
use super::statistics::Estimate;
use super::values::Named;

/// In percent of the best objective: how far a run that leaves a tank outside its capacity counts
/// behind the worst of its case that does not, and a failed run behind the worst of all.
const SETBACK: f64 = 100.0;

/// One strategy with its parameters. Gaps and differences are in percent of the best objective.
#[derive(Debug, Clone)]
pub struct RankedSetting {
    pub(super) changes: Named,
    /// The runs that it is ranked by.
    pub runs: usize,
    /// How many of them gave no result.
    pub failed: usize,
    /// How many of them leave a tank dry or overflowing.
    pub outside: usize,
    /// Its distance from the best run of each scenario.
    pub gap: Estimate,
    /// Negative is better. The baseline has none.
    pub from_baseline: Option<Estimate>,
    /// The first of the ranking has none.
    pub from_first: Option<Estimate>,
    /// The baseline has none.
    pub verdict: Option<Verdict>,
}

/// How a setting compares with the baseline.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// Beyond noise, even allowing for the number of settings.
    Better,
    /// Beyond its own interval, but it could be luck among so many settings.
    PerhapsBetter,
    /// Not told apart from the baseline.
    WithinNoise,
    /// The opposite of [`Self::PerhapsBetter`].
    PerhapsWorse,
    /// The opposite of [`Self::Better`].
    Worse,
    /// There are fewer than two pairs of runs.
    TooFewRuns,
}

/// Gaps by scenario, seed and weights. Two runs with the same key are a pair.
type Gaps = BTreeMap<(usize, usize, usize), f64>;

#[derive(Clone, Default)]
struct Record {
    gaps: Gaps,
    failed: usize,
    outside: usize,
}

/// One run of a case, which is a scenario under one set of weights.
struct Trial<'a> {
    search: usize,
    seed: usize,
    measures: Option<&'a Measures>,
}

/// The best first. Empty if no two searches have met the same case.
pub(super) fn rank(manifest: &Manifest, rows: &Rows) -> Vec<RankedSetting> {
    let (searches, search_at) = distinct(manifest.settings.iter().map(search_of));
    let (_, weights_at) = distinct(manifest.settings.iter().map(weights_of));
    let mut cases = BTreeMap::<_, Vec<Trial>>::new();
    for (&number, row) in rows {
        let run = manifest.run(number);
        cases.entry((run.scenario, weights_at[run.setting])).or_default().push(Trial {
            search: search_at[run.setting],
            seed: run.seed,
            measures: row.outcome.as_ref().ok(),
        });
    }
    let mut records = vec![Record::default(); searches.len()];
    for ((scenario, weights), trials) in cases {
        for (trial, gap) in trials.iter().zip(gaps(&trials)) {
            let record = &mut records[trial.search];
            record.gaps.insert((scenario, trial.seed, weights), gap);
            record.failed += usize::from(trial.measures.is_none());
            record.outside += usize::from(trial.measures.is_some_and(Measures::is_outside));
        }
    }
    let entries = searches.into_iter().zip(&records).filter_map(|(changes, record)| {
        let entry = RankedSetting {
            runs: record.gaps.len(),
            failed: record.failed,
            outside: record.outside,
            gap: by_seed(record.gaps.iter().map(|(&key, &gap)| (key, gap)))?,
            from_baseline: difference(&record.gaps, &records[0].gaps)
                .filter(|_| !changes.is_empty()),
            from_first: None,
            verdict: None,
            changes,
        };
        Some((entry, &record.gaps))
    });
    let mut entries: Vec<_> = entries.collect();
    entries.sort_by(|(a, _), (b, _)| a.standing().total_cmp(&b.standing()));
    if let [(_, first), others @ ..] = &mut entries[..] {
        others.iter_mut().for_each(|(entry, gaps)| entry.from_first = difference(gaps, first));
    }
    let rivals = entries.len().saturating_sub(1);
    let judged = |entry: RankedSetting| RankedSetting { verdict: entry.judge(rivals), ..entry };
    entries.into_iter().map(|(entry, _)| judged(entry)).collect()
}

impl RankedSetting {
    /// Its differences from the baseline, as in `strategy=tabu tabu_tenure=4`, or else `baseline`.
    pub fn setting(&self) -> String {
        label(&self.changes)
    }

    /// It orders as the gap does where all made the same runs, and stays fair where they did not.
    fn standing(&self) -> f64 {
        let unpaired = if self.changes.is_empty() { 0.0 } else { f64::INFINITY };
        self.from_baseline.map_or(unpaired, |difference| difference.mean)
    }

    /// `rivals` settings were each compared with the baseline.
    fn judge(&self, rivals: usize) -> Option<Verdict> {
        let Some(difference) = self.from_baseline.filter(|difference| difference.count > 1) else {
            return (!self.changes.is_empty()).then_some(Verdict::TooFewRuns);
        };
        let better = difference.mean < 0.0;
        Some(match (difference.is_beyond_noise(rivals), difference.is_beyond_noise(1)) {
            (true, _) if better => Verdict::Better,
            (true, _) => Verdict::Worse,
            (_, true) if better => Verdict::PerhapsBetter,
            (_, true) => Verdict::PerhapsWorse,
            _ => Verdict::WithinNoise,
        })
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Better => "better",
            Self::PerhapsBetter => "perhaps better",
            Self::WithinNoise => "within noise",
            Self::PerhapsWorse => "perhaps worse",
            Self::Worse => "worse",
            Self::TooFewRuns => "too few runs",
        })
    }
}

/// Each trial's gap to the best of its case, or none if the case tells no searches apart.
fn gaps(trials: &[Trial]) -> Vec<f64> {
    let results = || trials.iter().filter_map(|trial| trial.measures);
    // Where no run keeps the tanks within capacity, their cost alone tells the runs apart.
    let can_be_kept = results().any(|measures| !measures.is_outside());
    let is_set_back = |measures: &Measures| can_be_kept && measures.is_outside();
    let objectives = || results().filter(|m| !is_set_back(m)).map(Measures::objective);
    let contested = trials.iter().any(|trial| trial.search != trials[0].search);
    let Some(best) = objectives().reduce(f64::min).filter(|_| contested) else {
        return Vec::new();
    };
    // Nothing is a percentage of zero, so then the next best objective is the unit.
    let above_zero = results().map(Measures::objective).filter(|&objective| objective > 0.0);
    let unit = if best > 0.0 { best } else { above_zero.reduce(f64::min).unwrap_or(1.0) };
    let percent = |objective: f64| 100.0 * (objective - best) / unit;
    let worst = objectives().fold(best, f64::max);
    let gap = |measures: &Measures| match measures.objective() {
        objective if is_set_back(measures) => percent(objective.max(worst)) + SETBACK,
        objective => percent(objective),
    };
    let failure = results().map(gap).fold(0.0, f64::max) + SETBACK;
    trials.iter().map(|trial| trial.measures.map_or(failure, gap)).collect()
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
    use super::Verdict::{Better, WithinNoise, Worse};
    use super::*;
    use crate::sweep::rows::Row;

    /// Ranks one scenario's `objectives[setting][seed]`, where not-a-number is a failure, and a
    /// minus marks a run that leaves a tank outside.
    fn ranked(settings: &str, objectives: &[[f64; 4]]) -> Vec<(String, f64, Option<Verdict>)> {
        let file = format!(
            r#"{{"scenarios": ["s"], "seeds": [1, 2, 3, 4], "moves": 1, "settings": {settings}}}"#
        );
        let manifest = Manifest::new(serde_json::from_str(&file).unwrap(), Vec::new()).unwrap();
        let rows = (0..manifest.run_count()).map(|number| {
            let run = manifest.run(number);
            let objective = objectives[run.setting][run.seed];
            let outside = f64::from(objective < 0.0);
            (number, Row::with(Some(objective.abs()).filter(|number| !number.is_nan()), outside))
        });
        let line = |entry: RankedSetting| (entry.setting(), entry.gap.mean, entry.verdict);
        rank(&manifest, &rows.collect()).into_iter().map(line).collect()
    }

    #[test]
    fn pairing_shows_a_small_steady_gain_among_widely_spread_seeds() {
        let baseline = [110.0, 210.0, 310.0, 410.0];
        let (steady, erratic) = ([100.0, 201.0, 299.0, 400.0], [400.0, 100.0, 200.0, 280.0]);
        assert_eq!(
            ranked(r#"[{"a": 1}, {"a": 2}]"#, &[baseline, steady, erratic]),
            [
                ("a=2".into(), 145.0, Some(WithinNoise)),
                ("a=1".into(), 150.0, Some(Better)),
                ("baseline".into(), 160.0, None)
            ]
        );
    }

    #[test]
    fn cheap_weights_do_not_win() {
        assert_eq!(ranked(r#"[{"weights.seal": 0}]"#, &[[100.0; 4], [1.0; 4]]), []);
        assert_eq!(
            ranked(r#"[{"weights.seal": 0, "a": 1}]"#, &[[100.0; 4], [1.0; 4], [2.0; 4]]),
            [("baseline".into(), 0.0, None), ("a=1".into(), 100.0, Some(Worse))]
        );
    }

    #[test]
    fn a_setting_does_not_win_by_failing_on_hard_seeds() {
        let ranking = ranked(r#"[{"a": 1}]"#, &[[110.0; 4], [100.0, 100.0, 100.0, f64::NAN]]);
        assert_eq!(
            ranking,
            [("baseline".into(), 10.0, None), ("a=1".into(), 27.5, Some(WithinNoise))]
        );
    }

    #[test]
    fn a_cheap_run_with_a_dry_tank_loses_to_any_without() {
        let ranking = ranked(r#"[{"a": 1}]"#, &[[100.0; 4], [-50.0; 4]]);
        assert_eq!(ranking, [("baseline".into(), 0.0, None), ("a=1".into(), 100.0, Some(Worse))]);
        let all_dry = ranked(r#"[{"a": 1}]"#, &[[-100.0; 4], [-50.0; 4]]);
        assert_eq!(all_dry[0], ("a=1".into(), 0.0, Some(Better)));
    }

    #[test]
    fn a_best_of_zero_gives_finite_gaps_and_a_tie_goes_to_the_baseline() {
        let ranking = ranked(r#"[{"a": 1}]"#, &[[0.0, 0.0, 0.0, 8.0]; 2]);
        assert_eq!(
            ranking,
            [("baseline".into(), 25.0, None), ("a=1".into(), 25.0, Some(WithinNoise))]
        );
    }
}
