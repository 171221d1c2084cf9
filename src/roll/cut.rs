//! The network at the instant of a roll, as a plan or a programme leaves it.
//!
//! All goes by name, so that a cut also fits an edited copy of its scenario.

use rustc_hash::FxHashMap;

use crate::ids::BatchId;
use crate::limits;
use crate::numbers::tidy;
use crate::scenario::{Batch, Checked};

/// A head or a tail this many m³ from a node is at that node.
const SLIVER: f64 = limits::SMALLEST_VOLUME;

pub(super) struct Cut {
    /// In hours.
    pub now: f64,
    pub batches: FxHashMap<String, Progress>,
    /// By node and product, what batches and fillers have brought, less what they have taken.
    pub gains: FxHashMap<(String, String), f64>,
    /// By duct, where anything has ever flowed.
    pub flows: FxHashMap<String, LastRun>,
    /// By duct, its batches in order: those that have entered, and then those that will.
    pub orders: FxHashMap<String, Vec<String>>,
    /// A programme's fillers that stand in the line. They take the place of the scenario's.
    pub fillers: Option<Vec<Batch>>,
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Progress {
    /// The m³ from its origin to its head, as if its route went on past its destination.
    pub head: f64,
    /// When it left its origin or moved on, if it has since the scenario's `now`.
    pub start: Option<f64>,
    /// When its head reaches its destination and when its tail does. Infinite for never.
    pub arrival: f64,
    pub delivery: f64,
}

/// A duct's `last`, in hours.
pub(super) struct LastRun {
    pub inlet: String,
    pub product: Option<String>,
    pub fed: f64,
    pub until: f64,
}

/// What is left of a batch.
#[derive(Debug, Clone, Copy)]
pub(super) struct Rest {
    /// 0 once it is delivered.
    pub volume: f64,
    pub head: f64,
}

impl Rest {
    pub fn of(checked: &Checked, batch: BatchId, head: f64) -> Self {
        let (given, nodes) = (checked.batch(batch), nodes_along(checked, batch));
        if head == given.head.unwrap_or(0.0) {
            return Self { volume: given.volume, head };
        }
        let at_node = |at: f64| nodes.iter().copied().find(|node| (node - at).abs() <= SLIVER);
        let (end, tail) = (nodes[nodes.len() - 1], head - given.volume);
        let head = at_node(head).unwrap_or(head).min(end);
        let volume = tidy(head - at_node(tail).unwrap_or(tail));
        if volume < SLIVER {
            Self { volume: 0.0, head: end }
        } else {
            Self { volume, head: tidy(head) }
        }
    }

    pub fn is_delivered(self) -> bool {
        self.volume == 0.0
    }

    pub fn unsent(self) -> f64 {
        (self.volume - self.head).max(0.0)
    }
}

/// The m³ from a batch's origin to each node of its route, from 0 for the origin itself.
pub(super) fn nodes_along(checked: &Checked, batch: BatchId) -> Vec<f64> {
    let ducts = checked.routes[batch].hops.iter().map(|hop| checked.duct(hop.duct).volume);
    let ends = ducts.scan(0.0, |sum, volume| {
        *sum += volume;
        Some(*sum)
    });
    [0.0].into_iter().chain(ends).collect()
}

impl Cut {
    pub fn new(now: f64) -> Self {
        let (batches, gains, flows, orders) = Default::default();
        Self { now, batches, gains, flows, orders, fillers: None }
    }

    pub fn book(&mut self, node: &str, product: &str, volume: f64) {
        *self.gains.entry((node.into(), product.into())).or_default() += volume;
    }

    /// A batch that the cut does not know is as its scenario gives it.
    pub fn head(&self, batch: &Batch) -> f64 {
        let progress = self.batches.get(&batch.id).filter(|progress| progress.start.is_some());
        progress.map_or(batch.head.unwrap_or(0.0), |progress| progress.head)
    }

    pub fn has_started(&self, id: &str) -> bool {
        self.batches.get(id).is_some_and(|progress| progress.start.is_some())
    }

    pub fn rest(&self, checked: &Checked, batch: BatchId) -> Rest {
        Rest::of(checked, batch, self.head(checked.batch(batch)))
    }

    /// Each tank's stock, by its forecast and what has been booked.
    pub fn stocks(&self, checked: &Checked) -> Vec<f64> {
        let tanks = checked.scenario.tanks.iter().map(|tank| {
            let flows = checked.forecast(tank);
            let flowed: f64 =
                flows.map(|it| it.rate * (it.to.min(self.now) - it.from).max(0.0)).sum();
            let gain = self.gains.get(&(tank.node.clone(), tank.product.clone()));
            tidy(tank.stock + flowed + gain.unwrap_or(&0.0))
        });
        tanks.collect()
    }
}
