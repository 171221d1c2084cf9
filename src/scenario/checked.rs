//! A scenario that passed validation, with its names and routes resolved.

use index_vec::IndexVec;
use rustc_hash::FxHashMap;

use super::{Batch, Calendar, Duct, Moment, NEWEST_FORMAT, Prices, Scenario, Window};
use crate::ids::{BatchId, DuctId, NodeId, ProductId};
use crate::limits;

/// Keeps float noise in a volume (m³) from moving a head into a duct, or a tail out of one.
pub(crate) const VOLUME_SLACK: f64 = 1e-6;

/// Every name in `scenario` is a key of `names`, and every instant converts to hours.
#[derive(Debug, Clone)]
pub(crate) struct Checked {
    /// In format 1, with the windows that its tanks imply.
    pub scenario: Scenario,
    pub names: Names,
    pub routes: IndexVec<BatchId, Route>,
    pub calendar: Calendar,
    /// The scenario before derivation, if it is in format 1 and has tanks.
    pub(super) written: Option<Box<Scenario>>,
}

#[derive(Debug, Clone, Default)]
pub(crate) struct Names {
    pub nodes: FxHashMap<String, NodeId>,
    pub products: FxHashMap<String, ProductId>,
    pub ducts: FxHashMap<String, DuctId>,
    pub batches: FxHashMap<String, BatchId>,
}

#[derive(Debug, Clone)]
pub(crate) struct Route {
    pub rate: f64,
    /// Never empty, and the last is never `left`.
    pub hops: Vec<Hop>,
}

/// One duct of a route.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Hop {
    pub duct: DuctId,
    pub inlet: NodeId,
    pub outlet: NodeId,
    /// In the duct's own direction.
    pub forward: bool,
    /// The m³ from the inlet to the head, if linefill has entered this duct.
    pub depth: Option<f64>,
    /// Linefill whose tail is past this duct has no leg in it.
    pub left: bool,
}

/// What ran in a duct before `now`. Times are hours, off the grid.
#[derive(Debug, Clone, Copy)]
pub(crate) struct LastFlow {
    /// In the duct's own direction.
    pub forward: bool,
    pub product: Option<ProductId>,
    pub fed: f64,
    pub until: f64,
}

impl Duct {
    pub(crate) fn carries(&self, product: &str) -> bool {
        self.products.is_empty() || self.products.iter().any(|allowed| allowed == product)
    }
}

impl Route {
    /// The hops in which the batch has a leg.
    pub fn legs(&self) -> impl Iterator<Item = &Hop> {
        self.hops.iter().filter(|hop| !hop.left)
    }

    pub fn destination(&self) -> NodeId {
        self.hops[self.hops.len() - 1].outlet
    }
}

impl Batch {
    pub(crate) fn is_linefill(&self) -> bool {
        self.head.is_some_and(|head| head > VOLUME_SLACK)
    }

    pub(crate) fn is_filler(&self) -> bool {
        self.filler == Some(true)
    }
}

impl Checked {
    pub fn as_written(&self) -> &Scenario {
        self.written.as_deref().unwrap_or(&self.scenario)
    }

    pub fn batch(&self, batch: BatchId) -> &Batch {
        &self.scenario.batches[batch.index()]
    }

    pub fn duct(&self, duct: DuctId) -> &Duct {
        &self.scenario.ducts[duct.index()]
    }

    pub fn hours(&self, moment: Moment) -> f64 {
        self.calendar.hours(moment)
    }

    /// A window's `available` and `critical` in hours, without a bound that stands for "none".
    pub fn bounds(&self, window: Window) -> (Option<f64>, Option<f64>) {
        let hours = |bound: Option<Moment>| bound.map(|moment| self.hours(moment));
        (
            hours(window.available).filter(|&hours| hours > -limits::NO_BOUND_HOURS),
            hours(window.critical).filter(|&hours| hours < limits::NO_BOUND_HOURS),
        )
    }

    pub fn steps_per_hour(&self) -> f64 {
        60.0 / self.scenario.step_minutes.unwrap_or(1.0)
    }

    pub fn horizon_hours(&self) -> f64 {
        self.scenario.horizon()
    }

    /// Whether the objective has the group `stock`, as it does from format 2 on.
    pub fn prices_stocks(&self) -> bool {
        self.scenario.format >= NEWEST_FORMAT
    }

    pub fn now_hours(&self) -> f64 {
        self.scenario.now.map_or(0.0, |now| self.hours(now))
    }

    pub fn lowest_rate_share(&self) -> f64 {
        self.scenario.lowest_rate_share.unwrap_or(0.5)
    }

    pub fn prices(&self) -> Prices {
        self.scenario.weights.with_defaults()
    }

    /// The m³ of a seal ahead of a batch that runs in the duct's own direction, or against it.
    pub fn seal_volume(&self, duct: DuctId, forward: bool) -> f64 {
        let duct = self.duct(duct);
        duct.reverse_seal_volume.filter(|_| !forward).or(duct.seal_volume).unwrap_or(0.0)
    }

    pub fn carries(&self, duct: DuctId, product: ProductId) -> bool {
        self.duct(duct).carries(&self.scenario.products[product.index()].id)
    }

    /// The duct's `last`, with its names resolved and its defaults filled in.
    pub fn last_flow(&self, duct: DuctId) -> Option<LastFlow> {
        let duct = self.duct(duct);
        let last = duct.last.as_ref()?;
        let hours = |moment: Option<Moment>| moment.map_or(self.now_hours(), |at| self.hours(at));
        Some(LastFlow {
            forward: last.inlet == duct.from,
            product: last.product.as_ref().map(|product| self.names.products[product]),
            fed: hours(last.fed),
            until: hours(last.until),
        })
    }

    /// The members of each entry of `dynamic_windows`, in file order.
    pub fn pool_members(&self) -> Vec<Vec<BatchId>> {
        let destinations = self.routes.iter().map(|route| Some(route.destination()));
        pool_members(&self.scenario, &self.names, destinations)
    }
}

/// A pool holds each batch of its product that ends at its node, except the `first` of a surge.
pub(super) fn pool_members(
    scenario: &Scenario,
    names: &Names,
    destinations: impl Iterator<Item = Option<NodeId>>,
) -> Vec<Vec<BatchId>> {
    let pools: FxHashMap<_, _> = (scenario.dynamic_windows.iter().enumerate())
        .filter_map(|(at, pool)| Some(((*names.nodes.get(&pool.node)?, pool.product.as_str()), at)))
        .collect();
    let passing: rustc_hash::FxHashSet<_> = scenario.surges.iter().map(|s| &s.first).collect();
    let mut members = vec![Vec::new(); scenario.dynamic_windows.len()];
    for (at, (batch, node)) in scenario.batches.iter().zip(destinations).enumerate() {
        let pool = node.and_then(|node| pools.get(&(node, batch.product.as_str())));
        if let Some(&pool) = pool.filter(|_| !passing.contains(&batch.id)) {
            members[pool].push(BatchId::new(at));
        }
    }
    members
}
