//! The differences between two plans, whose scenarios may differ too.

use serde::Serialize;

use crate::check::Miss;
use crate::check::{Assessment, Score};
use crate::explain::MissedWindow;
use crate::numbers::tidy;
use crate::scenario::{Checked, Group};

/// Old against new. Batches are matched by id, and instants are hours from hour 0.
#[derive(Debug, Clone, Serialize)]
pub(crate) struct Comparison {
    pub old: Score,
    pub new: Score,
    /// The furthest first.
    pub moved: Vec<Moved>,
    /// The sum of the moves, whichever their way.
    pub hours_moved: f64,
    /// The batches that only the old plan has.
    pub dropped: Vec<String>,
    /// Kept by the old plan and missed by the new, the dearest first.
    pub newly_missed: Vec<MissedWindow>,
    /// Missed by the old plan and kept by the new, the dearest first.
    pub newly_kept: Vec<MissedWindow>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub what_if: Option<Attribution>,
}

#[derive(Debug, Clone, Serialize)]
pub(crate) struct Moved {
    pub batch: String,
    pub old_start: f64,
    pub new_start: f64,
    /// Positive if it starts later.
    pub hours: f64,
    pub old_cost: f64,
    pub new_cost: f64,
}

/// Where a what-if's difference comes from: new = old − `search_gain` + `change_cost`.
#[derive(Debug, Clone, Serialize)]
pub(crate) struct Attribution {
    /// Each as its flag, such as `--outage D7:100..148`.
    pub changes: Vec<String>,
    pub now: Option<f64>,
    /// Whether the old plan was kept as it is, because no change touches it.
    pub untouched: bool,
    /// What the same search saves with no change.
    pub search_gain: f64,
    pub change_cost: f64,
    /// The price of an hour that a batch moves.
    pub stability: f64,
    /// That price times the hours moved. It is no part of the objective.
    pub stability_cost: f64,
}

impl Comparison {
    /// Each plan comes with its own scenario. The new one has no batch that the old one lacks.
    pub fn new(
        (old_scenario, old): (&Checked, &Assessment),
        (new_scenario, new): (&Checked, &Assessment),
    ) -> Self {
        let (mut moved, mut dropped) = (Vec::new(), Vec::new());
        let (mut newly_missed, mut newly_kept) = (Vec::new(), Vec::new());
        for (was, times) in old.batches.iter_enumerated() {
            let id = &old_scenario.batch(was).id;
            let Some(&is) = new_scenario.names.batches.get(id) else {
                dropped.push(id.clone());
                continue;
            };
            if new.batches[is].start != times.start {
                moved.push(Moved {
                    batch: id.clone(),
                    old_start: old.rounding.hours(times.start),
                    new_start: new.rounding.hours(new.batches[is].start),
                    hours: new.rounding.hours(new.batches[is].start - times.start),
                    old_cost: old.cost_of(was),
                    new_cost: new.cost_of(is),
                });
            }
            newly_missed.extend(only_in(id, &new.misses[is], &old.misses[was]));
            newly_kept.extend(only_in(id, &old.misses[was], &new.misses[is]));
        }
        moved.sort_by(|a, b| b.hours.abs().total_cmp(&a.hours.abs()));
        for windows in [&mut newly_missed, &mut newly_kept] {
            windows.sort_by(|a, b| b.cost.total_cmp(&a.cost));
        }
        Self {
            old: old.score.clone(),
            new: new.score.clone(),
            hours_moved: tidy(moved.iter().map(|batch| batch.hours.abs()).sum()),
            moved,
            dropped,
            newly_missed,
            newly_kept,
            what_if: None,
        }
    }
}

fn only_in<'a>(
    batch: &'a str,
    these: &'a [Miss],
    those: &'a [Miss],
) -> impl Iterator<Item = MissedWindow> + 'a {
    let bound = |miss: &Miss| (miss.group == Group::Origin, miss.band, miss.late);
    let fresh = move |miss: &&Miss| those.iter().all(|other| bound(other) != bound(miss));
    these.iter().filter(fresh).map(move |miss| MissedWindow::new(batch, miss))
}
