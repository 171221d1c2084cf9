//! Which slots each member of a pool can take (10 to 14).

use std::ops::RangeInclusive;

use index_vec::IndexVec;
use rustc_hash::FxHashSet;

use super::{Orders, Span};
use crate::ids::{BatchId, PoolId, Starts, Step};
use crate::scenario::{Band, Group};
use crate::sequencer::model::{Batch, Model, Side};

pub(in crate::export) struct Member {
    pub batch: BatchId,
    /// Its slot in the plan, from 0.
    pub slot: usize,
    pub slots: RangeInclusive<usize>,
}

pub(super) fn members(
    model: &Model,
    starts: &Starts,
    ranges: &IndexVec<BatchId, Span>,
    orders: &Orders,
) -> IndexVec<PoolId, Vec<Member>> {
    // Two that arrive at once go in file order, so arrivals are compared with their ids.
    let arrival = |batch: BatchId, start: Step| (start + model.batches[batch].arrival, batch);
    let held: FxHashSet<_> = (orders.conflicts.iter())
        .filter(|c| c.fixed && model.batches[c.first].pool.is_some())
        .filter(|c| arrival(c.first, 0) < arrival(c.second, c.lag))
        .map(|c| (c.first, c.second))
        .collect();
    let surely = |a: BatchId, b: BatchId| {
        arrival(a, ranges[a].max) < arrival(b, ranges[b].min) || held.contains(&(a, b))
    };
    let of_pool = |members: &[BatchId]| {
        let count = |test: &dyn Fn(BatchId) -> bool| members.iter().filter(|&&b| test(b)).count();
        let member = |&batch: &BatchId| Member {
            batch,
            slot: count(&|other| arrival(other, starts[other]) < arrival(batch, starts[batch])),
            slots: count(&|other| surely(other, batch))
                ..=members.len() - 1 - count(&|other| surely(batch, other)),
        };
        members.iter().map(member).collect()
    };
    model.pools.iter().map(|pool| of_pool(&pool.members)).collect()
}

/// The `available` or the `critical` of one band, through all the slots of a pool.
pub(in crate::export) struct SlotBound {
    pub side: Side,
    band: Band,
    /// By slot.
    pub at: Vec<Option<Step>>,
}

pub(in crate::export) fn slot_bounds(model: &Model, pool: PoolId) -> Vec<SlotBound> {
    let slots = &model.pools[pool].slots;
    let of_band = |band: Band| {
        let (available, critical) = slots.iter().map(|slot| slot[band as usize]).unzip();
        [(Side::Early, available), (Side::Late, critical)].map(|(side, at)| SlotBound {
            side,
            band,
            at,
        })
    };
    Band::ALL.into_iter().flat_map(of_band).collect()
}

impl SlotBound {
    /// What it costs the batch to miss this bound by an hour.
    pub fn per_hour(&self, model: &Model, batch: &Batch) -> f64 {
        let weight = if self.side == Side::Early { batch.early_weight } else { batch.late_weight };
        weight * model.prices.per_hour(Group::Dynamic, self.band)
    }

    pub fn band_name(&self) -> &'static str {
        self.band.name()
    }
}
