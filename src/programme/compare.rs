//! The differences between two programmes, whose scenarios may differ too.

use rustc_hash::{FxHashMap, FxHashSet};
use serde::Serialize;

use super::{ContentKind, ProgrammeScore, PumpedBatch, PumpedRow, Replay, TIME_TOLERANCE};
use crate::explain::{MissedWindow, Moved, TankChange};
use crate::numbers::{round_to, tidy};
use crate::scenario::{Calendar, Group};

/// Old against new. Batches are matched by id, and instants are hours from hour 0.
#[derive(Debug, Clone, Serialize)]
#[non_exhaustive]
pub struct ProgrammeComparison {
    /// The old programme's score.
    pub old: ProgrammeScore,
    /// The new programme's.
    pub new: ProgrammeScore,
    /// The tanks whose cost differs, or that leave their capacity. Those furthest outside come first.
    #[serde(rename = "tank_changes")]
    pub tanks: Vec<TankChange>,
    /// The batches whose first row begins at another time, the furthest first.
    pub moved: Vec<Moved>,
    /// The sum of the moves, whichever their way.
    pub hours_moved: f64,
    /// The rows that both have. Fillers are matched by what and where they are, not by id.
    pub rows_kept: usize,
    /// The other rows of the old programme.
    pub rows_dropped: usize,
    /// The other rows of the new one.
    pub rows_added: usize,
    /// The batches that only the old scenario has.
    pub dropped: Vec<String>,
    /// The batches that only the new one has.
    pub added: Vec<String>,
    /// Kept by the old programme and missed by the new, the dearest first.
    pub newly_missed: Vec<MissedWindow>,
    /// Missed by the old programme and kept by the new, the dearest first.
    pub newly_kept: Vec<MissedWindow>,
}

impl ProgrammeComparison {
    pub(crate) fn new(old: &Replay, new: &Replay, calendar: Calendar) -> Self {
        let mut unmatched: FxHashMap<_, _> = old.batches.iter().map(|it| (&it.id, it)).collect();
        let (mut moved, mut added) = (Vec::new(), Vec::new());
        let (mut newly_missed, mut newly_kept) = (Vec::new(), Vec::new());
        for is in &new.batches {
            let was = unmatched.remove(&is.id);
            let missed_before = was.map_or(&[][..], |was| &was.missed);
            newly_missed.extend(only_in(&is.missed, missed_before));
            newly_kept.extend(only_in(missed_before, &is.missed));
            moved.extend(was.and_then(|was| movement(was, is)));
            added.extend(was.is_none().then(|| is.id.clone()));
        }
        moved.sort_by(|a, b| b.hours.abs().total_cmp(&a.hours.abs()));
        for windows in [&mut newly_missed, &mut newly_kept] {
            windows.sort_by(|a, b| b.cost.total_cmp(&a.cost));
        }
        let mut old_rows: FxHashSet<_> = old.rows.iter().map(likeness).collect();
        let rows_kept = new.rows.iter().filter(|row| old_rows.remove(&likeness(row))).count();
        let dropped = old.batches.iter().map(|it| &it.id).filter(|id| unmatched.contains_key(id));
        Self {
            old: old.score.clone(),
            new: new.score.clone(),
            tanks: TankChange::all(&old.stocks, &new.stocks, calendar),
            hours_moved: tidy(moved.iter().map(|batch| batch.hours.abs()).sum()),
            moved,
            rows_kept,
            rows_dropped: old.rows.len() - rows_kept,
            rows_added: new.rows.len() - rows_kept,
            dropped: dropped.cloned().collect(),
            added,
            newly_missed,
            newly_kept,
        }
    }
}

fn movement(was: &PumpedBatch, is: &PumpedBatch) -> Option<Moved> {
    let (old_start, new_start) = was.begins.zip(is.begins)?;
    ((new_start - old_start).abs() > TIME_TOLERANCE).then(|| Moved {
        batch: is.id.clone(),
        old_start,
        new_start,
        hours: tidy(new_start - old_start),
        old_cost: was.cost,
        new_cost: is.cost,
    })
}

/// The same for two rows that the control room could not tell apart.
fn likeness(row: &PumpedRow) -> ([&str; 3], [u64; 3]) {
    const DECIMALS: i32 = 4;
    let what = if row.kind == ContentKind::Filler { &row.product } else { &row.pumping.batch };
    let numbers = [row.pumping.from, row.pumping.to, row.pumping.volume];
    ([what, &row.origin, &row.line_up[0]], numbers.map(|it| round_to(it, DECIMALS).to_bits()))
}

fn only_in(these: &[MissedWindow], those: &[MissedWindow]) -> Vec<MissedWindow> {
    let bound = |miss: &MissedWindow| (miss.group == Group::Origin, miss.band, miss.late);
    let fresh = |miss: &&MissedWindow| those.iter().all(|other| bound(other) != bound(miss));
    these.iter().filter(fresh).cloned().collect()
}
