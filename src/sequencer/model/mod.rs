//! The scenario compiled: whole steps, dense ids, rigid units, lags and cost terms.

mod compile;
pub(crate) mod curve;
mod grid;
mod lags;
mod tanks;

use std::ops::Range;

use index_vec::IndexVec;
use rustc_hash::{FxHashMap, FxHashSet};

pub(crate) use grid::Grid;
pub(crate) use tanks::{Tank, Transfer, end_at, stock_at};

use crate::ids::{
    BatchId, DuctId, LegId, NodeId, PoolId, ProductId, Step, TankId, TransferId, UnitId,
};
use crate::scenario::{Band, Calendar, Group, Prices, RuleKind};

#[derive(Debug, Clone)]
pub(crate) struct Model {
    pub grid: Grid,
    pub calendar: Calendar,
    pub prices: Prices,
    pub batches: IndexVec<BatchId, Batch>,
    pub legs: IndexVec<LegId, Leg>,
    pub ducts: IndexVec<DuctId, Duct>,
    /// The batches of each unit, from the head of its chain of surges.
    pub units: IndexVec<UnitId, Vec<BatchId>>,
    pub pools: IndexVec<PoolId, Pool>,
    /// One for each rule and each duct in which it holds.
    pub rules: Vec<Rule>,
    /// None unless their stocks are priced.
    pub tanks: IndexVec<TankId, Tank>,
    /// In the order of their units.
    pub transfers: IndexVec<TransferId, Transfer>,
    /// Those of the batches' terms that only price a change of plan. The objective lacks them.
    anchors: Vec<(BatchId, Term)>,
    /// Pairs of products, the lower first, with their duct or `None` for all.
    incompatible: FxHashSet<(Option<DuctId>, ProductId, ProductId)>,
}

#[derive(Debug, Clone)]
pub(crate) struct Batch {
    pub name: String,
    pub product: ProductId,
    pub volume: f64,
    pub rate: f64,
    /// In route order, never empty.
    pub legs: Range<LegId>,
    /// The earliest start that its window (4), `now` and its ducts' `last` allow.
    pub release: Step,
    pub pinned: Option<Step>,
    /// Steps from its start until its head leaves the last duct.
    pub arrival: Step,
    /// Steps from its start until its tail does.
    pub delivered: Step,
    /// Its origin terms, and its destination terms unless it is in a pool.
    pub terms: Vec<Term>,
    pub early_weight: f64,
    pub late_weight: f64,
    pub pool: Option<PoolId>,
    pub unit: UnitId,
    /// Its start less its unit's, which is the start of the unit's first batch (18, 19).
    pub shift: Step,
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Leg {
    pub batch: BatchId,
    pub duct: DuctId,
    pub inlet: NodeId,
    /// Steps from the batch's start until its head enters (17). Negative for an entered leg.
    pub offset: Step,
    pub pump: Step,
    pub transit: Step,
    /// The m³ from the inlet to the head, if linefill has entered this duct.
    pub depth: Option<f64>,
    /// The steps that a seal ahead of this leg takes.
    pub seal: Step,
    /// Whether it is a reversal, and whether it needs a seal, if it comes first in its duct.
    pub after_last: (bool, bool),
}

#[derive(Debug, Clone)]
pub(crate) struct Duct {
    pub name: String,
    pub volume: f64,
    pub reversal: Step,
    /// The entered legs in their fixed order, then the others in file order.
    pub legs: Vec<LegId>,
    /// How many of `legs` are entered.
    pub entered: usize,
    /// From and to, in order and not overlapping.
    pub outages: Vec<(Step, Step)>,
    pub changeovers: FxHashMap<(ProductId, ProductId), Step>,
}

#[derive(Debug, Clone)]
pub(crate) struct Pool {
    /// In file order.
    pub members: Vec<BatchId>,
    /// As many as there are members. Each holds `available` and `critical` by band.
    pub slots: Vec<[(Option<Step>, Option<Step>); 3]>,
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Rule {
    pub kind: RuleKind,
    pub first: LegId,
    pub second: LegId,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Side {
    Early,
    Late,
}

/// A cost that grows with each step that a batch starts on one side of `at`.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Term {
    pub side: Side,
    pub at: Step,
    pub per_hour: f64,
}

impl Term {
    /// In weight × steps: divide by the steps in an hour to get the objective's units.
    pub fn cost(&self, start: Step) -> f64 {
        let steps = if self.side == Side::Early { self.at - start } else { start - self.at };
        self.per_hour * steps.max(0) as f64
    }
}

impl Model {
    pub fn legs_of(&self, batch: BatchId) -> impl Iterator<Item = LegId> + use<> {
        let legs = &self.batches[batch].legs;
        (legs.start.index()..legs.end.index()).map(LegId::new)
    }

    /// The terms of a pool's member if it takes the given slot (10 to 14).
    pub fn slot_terms(&self, batch: BatchId, slot: usize) -> impl Iterator<Item = Term> {
        let batch = &self.batches[batch];
        let windows = batch.pool.map(|pool| self.pools[pool].slots[slot]);
        windows.into_iter().flat_map(move |windows| {
            batch.window_terms(
                &self.prices,
                Group::Dynamic,
                windows,
                batch.arrival..batch.delivered,
            )
        })
    }

    /// A unit's terms against its own start. `slot_of` gives a pool member's slot, or none to
    /// leave its slot's terms out.
    pub fn unit_terms(
        &self,
        unit: UnitId,
        slot_of: impl Fn(BatchId) -> Option<usize>,
    ) -> impl Iterator<Item = Term> {
        self.units[unit].iter().flat_map(move |&id| {
            let batch = &self.batches[id];
            let slot = slot_of(id).into_iter().flat_map(move |slot| self.slot_terms(id, slot));
            let own = batch.terms.iter().copied().chain(slot);
            own.map(|term| Term { at: term.at - batch.shift, ..term })
        })
    }

    /// Charges the batch for each hour between its start and `at`.
    pub fn anchor(&mut self, batch: BatchId, at: Step, per_hour: f64) {
        let terms = [Side::Early, Side::Late].map(|side| Term { side, at, per_hour });
        self.batches[batch].terms.extend(terms);
        self.anchors.extend(terms.map(|term| (batch, term)));
    }

    /// What [`Self::anchor`] charges for these starts of the units, in weight × steps.
    pub fn anchor_cost(&self, start: impl Fn(UnitId) -> Step) -> f64 {
        let start = |batch: &Batch| start(batch.unit) + batch.shift;
        self.anchors.iter().map(|(batch, term)| term.cost(start(&self.batches[*batch]))).sum()
    }

    /// The open intervals in which outages forbid the batch's start, each with its duct.
    pub fn blocked(&self, batch: BatchId) -> impl Iterator<Item = (Step, Step, DuctId)> {
        self.legs_of(batch).flat_map(|leg| {
            let leg = &self.legs[leg];
            self.ducts[leg.duct].outages.iter().map(|&outage| {
                let (from, to) = leg.blocked_by(outage);
                (from, to, leg.duct)
            })
        })
    }
}

impl Leg {
    /// The open interval of starts at which this leg would move during the outage.
    pub fn blocked_by(&self, (from, to): (Step, Step)) -> (Step, Step) {
        (from - self.offset - self.pump - self.transit, to - self.offset.max(0))
    }
}

impl Batch {
    /// `transfer` is when the transfer begins and ends, counted from the batch's start.
    fn window_terms(
        &self,
        prices: &Prices,
        group: Group,
        windows: [(Option<Step>, Option<Step>); 3],
        transfer: Range<Step>,
    ) -> impl Iterator<Item = Term> + use<> {
        let terms = Band::ALL.map(|band| {
            let ((available, critical), price) =
                (windows[band as usize], prices.per_hour(group, band));
            let term = |side, at, weight: f64| Term { side, at, per_hour: price * weight };
            [
                available.map(|at| term(Side::Early, at - transfer.start, self.early_weight)),
                critical.map(|at| term(Side::Late, at - transfer.end, self.late_weight)),
            ]
        });
        terms.into_iter().flatten().flatten().filter(|term| term.per_hour > 0.0)
    }
}
