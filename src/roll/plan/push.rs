//! Makes starts valid in a given order, by moving them later and no further than they must go.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use index_vec::{IndexVec, index_vec};

use crate::ids::{BatchId, LegId, Starts, Step, UnitId};
use crate::sequencer::model::Model;

/// A seal or a changeover binds a leg to others than its neighbor, but hardly to more than these.
const LEGS_AHEAD: usize = 32;
/// A unit that is pushed this often, on average, is in a ring of waits.
const PUSHES_PER_UNIT: usize = 200;

/// `second` starts no sooner than `lag` after `first`.
#[derive(Clone, Copy)]
pub(crate) struct Tie {
    pub first: BatchId,
    pub second: BatchId,
    pub lag: Step,
}

/// Each duct takes its linefill, and then the other legs by `rank`. None if those orders cannot be
/// timed. A pinned batch may be pushed too, and rules of order are not looked at.
pub(crate) fn push(
    model: &Model,
    wanted: &Starts,
    rank: impl Fn(LegId) -> (Step, Step),
    ties: &[Tie],
) -> Option<Starts> {
    let mut arcs: IndexVec<UnitId, Vec<(UnitId, Step)>> = index_vec![Vec::new(); model.units.len()];
    let mut add = |Tie { first, second, lag }| {
        let (a, b) = (&model.batches[first], &model.batches[second]);
        arcs[a.unit].push((b.unit, lag + a.shift - b.shift));
    };
    ties.iter().copied().for_each(&mut add);
    for duct in &model.ducts {
        let mut order = duct.legs.clone();
        order[duct.entered..].sort_by_cached_key(|&leg| rank(leg));
        for (at, &b) in order.iter().enumerate() {
            for &a in &order[at.saturating_sub(LEGS_AHEAD)..at] {
                let (first, second) = (model.legs[a].batch, model.legs[b].batch);
                add(Tie { first, second, lag: model.lag(a, b) });
            }
        }
    }

    let mut starts: IndexVec<UnitId, Step> =
        model.units.iter().map(|unit| earliest(model, unit, wanted)).collect();
    let mut queue: BinaryHeap<_> =
        starts.iter_enumerated().map(|(unit, &start)| Reverse((start, unit))).collect();
    let mut pushes = 0..PUSHES_PER_UNIT * starts.len();
    while let Some(Reverse((start, unit))) = queue.pop() {
        if start != starts[unit] {
            continue;
        }
        pushes.next()?;
        let start = clear_of_outages(model, unit, start);
        starts[unit] = start;
        for &(other, lag) in &arcs[unit] {
            if starts[other] < start + lag {
                starts[other] = start + lag;
                queue.push(Reverse((start + lag, other)));
            }
        }
    }
    Some(model.batches.iter().map(|batch| starts[batch.unit] + batch.shift).collect())
}

fn earliest(model: &Model, unit: &[BatchId], wanted: &Starts) -> Step {
    let members = || unit.iter().map(|&batch| &model.batches[batch]);
    let pinned = members().find_map(|batch| Some(batch.pinned? - batch.shift));
    let releases = members().map(|batch| batch.release - batch.shift);
    releases.fold(pinned.unwrap_or(wanted[unit[0]]), Step::max)
}

fn clear_of_outages(model: &Model, unit: UnitId, start: Step) -> Step {
    let of_batch = |&batch: &BatchId| {
        let shift = model.batches[batch].shift;
        model.blocked(batch).map(move |(from, to, _)| (from - shift, to - shift))
    };
    let mut blocked: Vec<_> = model.units[unit].iter().flat_map(of_batch).collect();
    blocked.sort_unstable();
    blocked
        .iter()
        .fold(start, |start, &(from, to)| if from < start && start < to { to } else { start })
}
