//! The groups of the objective (1).

use index_vec::{IndexVec, index_vec};

use super::{BatchTimes, Place, Rounding};
use crate::check::Score;
use crate::ids::{BatchId, DuctId, Step};
use crate::numbers::tidy;
use crate::scenario::{Band, Checked, Group, Windows};

/// One bound of one window that a batch misses.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Miss {
    pub group: Group,
    pub band: Band,
    /// After `critical`, or else before `available`.
    pub late: bool,
    pub bound: Step,
    pub hours: f64,
    pub cost: f64,
}

/// The pool and the slot of each member.
type Slots = IndexVec<BatchId, Option<(usize, usize)>>;

pub(super) fn slots(checked: &Checked, batches: &IndexVec<BatchId, BatchTimes>) -> Slots {
    let mut slots = index_vec![None; batches.len()];
    for (pool, mut members) in checked.pool_members().into_iter().enumerate() {
        members.sort_by_key(|&batch| (batches[batch].arrival(), batch));
        for (slot, batch) in members.into_iter().enumerate() {
            slots[batch] = Some((pool, slot));
        }
    }
    slots
}

pub(super) fn misses(
    checked: &Checked,
    round: Rounding,
    batches: &IndexVec<BatchId, BatchTimes>,
    slots: &Slots,
) -> IndexVec<BatchId, Vec<Miss>> {
    let prices = checked.scenario.weights.with_defaults();
    let of_batch = |(id, times): (BatchId, &BatchTimes)| {
        let (batch, mut misses) = (checked.batch(id), Vec::new());
        let mut compare = |group: Group, windows: &Windows, begins: Step, ends: Step| {
            for band in Band::ALL {
                let (available, critical) = checked.bounds(windows.band(band));
                let sides =
                    [(false, available, batch.early_weight), (true, critical, batch.late_weight)];
                for (late, bound, weight) in sides {
                    let Some(bound) = bound.map(|hours| round.nearest(hours)) else { continue };
                    let steps = if late { ends - bound } else { bound - begins };
                    if steps > 0 {
                        let hours = steps as f64 / round.steps_per_hour;
                        let cost = hours * prices.per_hour(group, band) * weight.unwrap_or(1.0);
                        misses.push(Miss { group, band, late, bound, hours, cost });
                    }
                }
            }
        };
        if !batch.is_linefill() {
            compare(Group::Origin, &batch.send, times.start, times.pumping_ends());
        }
        let (group, windows) = match slots[id] {
            Some((pool, slot)) => {
                (Group::Dynamic, &checked.scenario.dynamic_windows[pool].slots[slot])
            }
            None => (Group::Destination, &batch.receive),
        };
        compare(group, windows, times.arrival(), times.delivered());
        misses
    };
    batches.iter_enumerated().map(of_batch).collect()
}

pub(super) fn total(
    checked: &Checked,
    misses: &IndexVec<BatchId, Vec<Miss>>,
    ducts: &IndexVec<DuctId, Vec<Place>>,
    stock: f64,
    broken: Vec<String>,
) -> Score {
    let mut score = Score { valid: broken.is_empty(), broken, ..Score::default() };
    let (groups, hours) = (&mut score.groups, &mut score.hours);
    for miss in misses.iter().flatten() {
        let (cost, end) = match miss.group {
            Group::Origin => (&mut groups.origin, &mut hours.origin),
            Group::Destination => (&mut groups.destination, &mut hours.destination),
            Group::Dynamic => (&mut groups.dynamic, &mut hours.destination),
        };
        *cost += miss.cost;
        let side = if miss.late { &mut end.late } else { &mut end.early };
        *match miss.band {
            Band::Capacity => &mut side.capacity,
            Band::Minmax => &mut side.minmax,
            Band::Target => &mut side.target,
        } += miss.hours;
    }
    score.reversals = ducts.iter().flatten().filter(|place| place.reversal).count();
    score.seals = ducts.iter().flatten().filter(|place| place.seal.is_some()).count();
    let prices = checked.scenario.weights.with_defaults();
    groups.reversal = score.reversals as f64 * prices.reversal;
    groups.seal = score.seals as f64 * prices.seal;
    let sum = groups.origin + groups.destination + groups.dynamic + groups.reversal + groups.seal;
    groups.stock = tidy(stock);
    score.objective = tidy(sum + stock);
    score
}
