//! Keeps each batch's times, and prices them against its windows or its pool's slots.

use index_vec::{IndexVec, index_vec};

use crate::ids::BatchId;
use crate::pumping::flow::Row;
use crate::pumping::network::Network;
use crate::scenario::{self, Band, Group};

/// Infinite for what never happens.
#[derive(Debug, Clone, Copy)]
pub(in crate::pumping) struct Times {
    pub begins: f64,
    pub ends: f64,
    pub arrives: f64,
    pub delivered: f64,
}

/// The bounds of one slot or one batch's windows: each an hour, and the cost of an hour beyond it.
#[derive(Default)]
struct Bounds {
    early: Vec<(f64, f64)>,
    late: Vec<(f64, f64)>,
}

/// A batch with windows of its own is a pool of one.
struct Pool {
    members: Vec<BatchId>,
    slots: Vec<Bounds>,
    cost: f64,
    is_touched: bool,
}

struct Member {
    send: Bounds,
    pool: Option<usize>,
    early_weight: f64,
    late_weight: f64,
}

pub(in crate::pumping) struct Windows {
    pub times: IndexVec<BatchId, Times>,
    members: IndexVec<BatchId, Member>,
    pools: Vec<Pool>,
    /// When a delivery that never happens counts.
    end: f64,
    pub total: f64,
    /// The trial: its cost and end, the times that it replaced, and the pools that it touched.
    trial: (f64, f64),
    replaced: Vec<(BatchId, Times)>,
    touched: Vec<(usize, f64)>,
    arrivals: Vec<BatchId>,
}

impl Bounds {
    fn new(network: &Network, group: Group, windows: &scenario::Windows) -> Self {
        let mut bounds = Self::default();
        for band in Band::ALL {
            let (available, critical) = network.checked.bounds(windows.band(band));
            let weight = network.prices.per_hour(group, band);
            bounds.early.extend(available.map(|hour| (hour, weight)));
            bounds.late.extend(critical.map(|hour| (hour, weight)));
        }
        bounds
    }

    fn early(&self, hour: f64) -> f64 {
        self.early.iter().map(|(bound, weight)| weight * (bound - hour).max(0.0)).sum()
    }

    fn late(&self, hour: f64) -> f64 {
        self.late.iter().map(|(bound, weight)| weight * (hour - bound).max(0.0)).sum()
    }
}

impl Windows {
    pub fn new(network: &Network) -> Self {
        let checked = network.checked;
        let mut members: IndexVec<BatchId, _> = (checked.scenario.batches.iter())
            .map(|batch| Member {
                send: match batch.is_linefill() {
                    true => Bounds::default(),
                    false => Bounds::new(network, Group::Origin, &batch.send),
                },
                pool: None,
                early_weight: batch.early_weight.unwrap_or(1.0),
                late_weight: batch.late_weight.unwrap_or(1.0),
            })
            .collect();
        let mut pools = Vec::new();
        for (pool, mut batches) in
            checked.scenario.dynamic_windows.iter().zip(checked.pool_members())
        {
            batches.retain(|&batch| !checked.batch(batch).is_filler());
            batches.iter().for_each(|&batch| members[batch].pool = Some(pools.len()));
            let slots = pool.slots.iter().map(|slot| Bounds::new(network, Group::Dynamic, slot));
            pools.push(Pool {
                members: batches,
                slots: slots.collect(),
                cost: 0.0,
                is_touched: false,
            });
        }
        for (batch, member) in members.iter_mut_enumerated() {
            let receive = &checked.batch(batch).receive;
            if member.pool.is_none() && !receive.is_empty() {
                member.pool = Some(pools.len());
                let slots = vec![Bounds::new(network, Group::Destination, receive)];
                pools.push(Pool { members: vec![batch], slots, cost: 0.0, is_touched: false });
            }
        }
        let never = f64::INFINITY;
        let times = Times { begins: never, ends: never, arrives: never, delivered: never };
        Self {
            times: index_vec![times; members.len()],
            members,
            pools,
            end: f64::NEG_INFINITY,
            total: 0.0,
            trial: (0.0, f64::NEG_INFINITY),
            replaced: Vec::new(),
            touched: Vec::new(),
            arrivals: Vec::new(),
        }
    }

    pub fn has_pools(&self) -> bool {
        !self.pools.is_empty()
    }

    /// The batch's part in the cost. The members of a pool share its cost evenly.
    pub fn share_of(&self, batch: BatchId) -> f64 {
        let (member, times) = (&self.members[batch], self.times[batch]);
        let pool = member.pool.map(|pool| &self.pools[pool]);
        member.early_weight * member.send.early(times.begins)
            + member.late_weight * member.send.late(times.ends)
            + pool.map_or(0.0, |pool| pool.cost / pool.members.len() as f64)
    }

    /// The most that one hour can cost the batch.
    pub fn steepest(&self, batch: BatchId) -> f64 {
        let member = &self.members[batch];
        let slot = member.pool.and_then(|pool| self.pools[pool].slots.first());
        let slopes = slot.into_iter().chain([&member.send]).map(|bounds| {
            let sum = |side: &[(f64, f64)]| side.iter().map(|(_, weight)| weight).sum::<f64>();
            (member.early_weight * sum(&bounds.early)).max(member.late_weight * sum(&bounds.late))
        });
        slopes.sum()
    }

    /// Books a row, or with a `sign` of -1 takes it back. Take all back before booking any.
    pub fn book(&mut self, row: &Row, sign: f64) {
        let (begin, end) =
            if sign > 0.0 { (row.begin, row.end) } else { (f64::INFINITY, f64::INFINITY) };
        if let Some(batch) = row.sent.batch.filter(|_| row.sent.begins || row.sent.ends) {
            self.replaced.push((batch, self.times[batch]));
            let (member, times) = (&self.members[batch], &mut self.times[batch]);
            if row.sent.begins {
                times.begins = begin;
                self.trial.0 += sign * member.early_weight * member.send.early(row.begin);
            }
            if row.sent.ends {
                times.ends = end;
                self.trial.0 += sign * member.late_weight * member.send.late(row.end);
            }
        }
        if let Some(batch) = row.received.batch.filter(|_| row.received.begins || row.received.ends)
        {
            self.replaced.push((batch, self.times[batch]));
            let times = &mut self.times[batch];
            times.arrives = if row.received.begins { begin } else { times.arrives };
            times.delivered = if row.received.ends { end } else { times.delivered };
            if let Some(pool) = self.members[batch].pool
                && !std::mem::replace(&mut self.pools[pool].is_touched, true)
            {
                self.touched.push((pool, 0.0));
            }
        }
    }

    /// `end` is the horizon, or the last row's end if that is later.
    pub fn price_trial(&mut self, end: f64) -> f64 {
        if end != self.end {
            self.touched.clear();
            self.touched.extend((0..self.pools.len()).map(|pool| (pool, 0.0)));
        }
        self.trial.1 = end;
        let times = &self.times;
        for (pool, cost) in &mut self.touched {
            let pool = &mut self.pools[*pool];
            pool.is_touched = false;
            self.arrivals.clone_from(&pool.members);
            self.arrivals.sort_unstable_by(|&a, &b| {
                times[a].arrives.total_cmp(&times[b].arrives).then(a.cmp(&b))
            });
            let costs = self.arrivals.iter().zip(&pool.slots).map(|(&batch, slot)| {
                let (member, times) = (&self.members[batch], times[batch]);
                member.early_weight * slot.early(times.arrives)
                    + member.late_weight * slot.late(times.delivered.min(end))
            });
            *cost = costs.sum();
            self.trial.0 += *cost - pool.cost;
        }
        self.trial.0
    }

    pub fn keep(&mut self) {
        (self.total, self.end) = self.trial;
        self.replaced.clear();
        self.touched.drain(..).for_each(|(pool, cost)| self.pools[pool].cost = cost);
    }

    pub fn undo(&mut self) {
        self.trial = (self.total, self.end);
        self.touched.clear();
        self.replaced.drain(..).rev().for_each(|(batch, times)| self.times[batch] = times);
    }
}
