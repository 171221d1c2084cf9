//! The differences between two plans, whose scenarios may differ too.

use std::collections::BTreeMap;

use serde::Serialize;

use super::{Attribution, MissedWindow};
use crate::check::{Assessment, Miss, Score};
use crate::numbers::{round_to, tidy};
use crate::scenario::{Batch, Calendar, Checked, Group};
use crate::stocks::{self, TankAlert, TankStock};

/// Old against new. Batches are matched by id, and instants are hours from hour 0.
#[derive(Debug, Clone, Serialize)]
#[non_exhaustive]
pub struct Comparison {
    /// The old plan's score.
    pub old: Score,
    /// The new plan's.
    pub new: Score,
    /// The tanks whose cost differs, or that leave their capacity. Those furthest outside come first.
    #[serde(rename = "tank_changes")]
    pub tanks: Vec<TankChange>,
    /// The furthest first.
    pub moved: Vec<Moved>,
    /// The sum of the moves, whichever their way.
    pub hours_moved: f64,
    /// The batches that only the old plan has.
    pub dropped: Vec<String>,
    /// The batches that only the new plan has.
    pub added: Vec<String>,
    /// Kept by the old plan and missed by the new, the dearest first.
    pub newly_missed: Vec<MissedWindow>,
    /// Missed by the old plan and kept by the new, the dearest first.
    pub newly_kept: Vec<MissedWindow>,
    /// Present if the new plan answers a what-if.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub what_if: Option<Attribution>,
}

/// A batch that starts at another time.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Moved {
    /// Its id.
    pub batch: String,
    /// In the old plan.
    pub old_start: f64,
    /// In the new plan.
    pub new_start: f64,
    /// Positive if it starts later.
    pub hours: f64,
    /// What its missed windows cost in the old plan.
    pub old_cost: f64,
    /// What they cost in the new plan.
    pub new_cost: f64,
}

/// One tank, old against new. One that a scenario lacks has zeros there.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct TankChange {
    /// Where it stands.
    pub node: String,
    /// What it holds.
    pub product: String,
    /// Its part of the old `outside`, in m³.
    pub old_outside: f64,
    /// Its part of the new one.
    pub new_outside: f64,
    /// Its part of the old stock cost.
    pub old_cost: f64,
    /// Its part of the new one.
    pub new_cost: f64,
    /// Its run-outs and overflows now.
    pub alerts: Vec<TankAlert>,
}

impl TankChange {
    /// As [`Comparison::tanks`] lists them.
    pub(crate) fn all(old: &[TankStock], new: &[TankStock], calendar: Calendar) -> Vec<Self> {
        let mut both: BTreeMap<_, [Option<&TankStock>; 2]> = BTreeMap::new();
        for (side, tanks) in [old, new].into_iter().enumerate() {
            for tank in tanks {
                both.entry((&tank.node, &tank.product)).or_default()[side] = Some(tank);
            }
        }
        let changes = both.into_iter().map(|((node, product), [old, new])| Self {
            node: node.clone(),
            product: product.clone(),
            old_outside: old.map_or(0.0, |tank| tank.outside),
            new_outside: new.map_or(0.0, |tank| tank.outside),
            old_cost: old.map_or(0.0, |tank| tank.cost),
            new_cost: new.map_or(0.0, |tank| tank.cost),
            alerts: TankAlert::all(new.map_or(&[], std::slice::from_ref), calendar),
        });
        let dearer = |it: &Self| round_to(it.new_cost - it.old_cost, 2).abs();
        let mut changes: Vec<_> = changes
            .filter(|it| it.old_outside > 0.0 || !it.alerts.is_empty() || dearer(it) > 0.0)
            .collect();
        changes.sort_by(|a, b| {
            (b.new_outside.total_cmp(&a.new_outside).then(b.old_outside.total_cmp(&a.old_outside)))
                .then(dearer(b).total_cmp(&dearer(a)))
        });
        changes
    }
}

impl Comparison {
    /// Each plan comes with its own scenario.
    pub(crate) fn new(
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
            let old_start = old.rounding.hours(times.start);
            let new_start = new.rounding.hours(new.batches[is].start);
            if new_start != old_start {
                moved.push(Moved {
                    batch: id.clone(),
                    old_start,
                    new_start,
                    hours: tidy(new_start - old_start),
                    old_cost: old.cost_of(was),
                    new_cost: new.cost_of(is),
                });
            }
            newly_missed.extend(only_in(id, &new.misses[is], &old.misses[was]));
            newly_kept.extend(only_in(id, &old.misses[was], &new.misses[is]));
        }
        let mut added = Vec::new();
        for (is, Batch { id, .. }) in new.batches.indices().zip(&new_scenario.scenario.batches) {
            if !old_scenario.names.batches.contains_key(id) {
                added.push(id.clone());
                newly_missed.extend(only_in(id, &new.misses[is], &[]));
            }
        }
        let stocks = [stocks::simulate(old_scenario, old), stocks::simulate(new_scenario, new)];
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
            added,
            tanks: TankChange::all(&stocks[0], &stocks[1], new_scenario.calendar),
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
