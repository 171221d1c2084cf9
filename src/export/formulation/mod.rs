//! What every format needs: when each batch may start, and which orders and slots are open.
//!
//! All of it holds for the plan, and for at least one optimal plan.

mod neighborhood;
mod orders;
mod ranges;
mod slots;

use index_vec::IndexVec;

pub(super) use neighborhood::Neighborhood;
pub(super) use orders::{Line, Orders};
pub(super) use ranges::Span;
pub(super) use slots::{Member, SlotBound, slot_bounds};

use super::names::Labels;
use crate::error::{Diagnostic, Result};
use crate::ids::{BatchId, PoolId, Starts, Step};
use crate::sequencer::model::{Model, Side, Term};

/// Ordered pairs in ducts and pools, and pairs of a leg and an outage. Files grow with them.
const MOST_PAIRS: usize = 2_000_000;
/// Past this, solvers that work in floats no longer tell one step from the next.
const LATEST_STEP: Step = 1_000_000_000;
/// Solvers read 1e20 as infinity.
const HIGHEST_COST: f64 = 1e19;

pub(super) struct Formulation<'a> {
    pub model: &'a Model,
    pub labels: Labels,
    /// The plan.
    pub starts: &'a Starts,
    pub ranges: IndexVec<BatchId, Span>,
    pub orders: Orders,
    /// In file order.
    pub pools: IndexVec<PoolId, Vec<Member>>,
}

impl<'a> Formulation<'a> {
    /// `starts` is a valid plan that costs `objective`.
    pub fn new(
        model: &'a Model,
        starts: &'a Starts,
        objective: f64,
        free: &Neighborhood,
    ) -> Result<Self> {
        let mut orders = Orders::new(model, starts, free);
        let mut ranges = ranges::affordable(model, starts, objective, &orders);
        ranges::tighten(model, starts, &mut ranges, &mut orders);
        check_numbers(model, &ranges)?;
        let pools = slots::members(model, starts, &ranges, &orders);
        Ok(Self { model, labels: Labels::new(model), starts, ranges, orders, pools })
    }

    /// The batch's terms that can cost something within its range.
    pub fn terms(&self, batch: BatchId) -> impl Iterator<Item = &Term> {
        let range = self.ranges[batch];
        self.model.batches[batch].terms.iter().filter(move |term| match term.side {
            Side::Early => term.at > range.min,
            Side::Late => term.at < range.max,
        })
    }

    /// The open intervals within the batch's range in which outages forbid its start.
    pub fn holes(&self, batch: BatchId) -> Vec<Span> {
        let (range, mut holes) = (self.ranges[batch], ranges::holes(self.model, batch));
        holes.retain(|hole| range.min <= hole.min && hole.max <= range.max);
        holes
    }

    /// A cost for each hour, as a cost for each step.
    pub fn per_step(&self, per_hour: f64) -> f64 {
        per_hour / self.model.grid.per_hour
    }

    /// The lines that open each model's file.
    pub fn title(&self) -> String {
        let minutes = (60e6 / self.model.grid.per_hour).round() / 1e6;
        let stand_in =
            if self.model.tanks.is_empty() { "" } else { " Windows stand in for tanks." };
        format!("ductseq model, format 1. Times are steps of {minutes} min from hour 0.{stand_in}")
    }
}

/// Each surge's batches, and the second's start less the first's.
pub(super) fn surges(model: &Model) -> impl Iterator<Item = (BatchId, BatchId, Step)> {
    let links = model.units.iter().flat_map(|chain| chain.windows(2));
    links
        .map(|link| (link[0], link[1], model.batches[link[1]].shift - model.batches[link[0]].shift))
}

pub(super) fn check_size(model: &Model) -> Result<()> {
    let ducts = model.ducts.iter().map(|duct| (duct.legs.len(), duct.outages.len()));
    let pools = model.pools.iter().map(|pool| (pool.members.len(), 0));
    let pairs: u64 = ducts.chain(pools).map(|(n, outages)| n as u64 * (n + outages) as u64).sum();
    let busiest = model.ducts.iter().max_by_key(|duct| duct.legs.len());
    let Some(busiest) = busiest.filter(|_| pairs > MOST_PAIRS as u64) else { return Ok(()) };
    Err(Diagnostic::error("the model is too large to write")
        .detail(format!("its ducts and pools hold {pairs} pairs, and the limit is {MOST_PAIRS}"))
        .detail(format!("the busiest duct, {}, has {} batches", busiest.name, busiest.legs.len()))
        .help("split the scenario into shorter periods")
        .into())
}

fn check_numbers(model: &Model, ranges: &IndexVec<BatchId, Span>) -> Result<()> {
    for (id, batch) in model.batches.iter_enumerated() {
        let (name, latest) = (&batch.name, ranges[id].max);
        if latest > LATEST_STEP {
            return Err(Diagnostic::error("the model's times are too large for a solver")
                .detail(format!("batch {name} may start at step {latest}, past {LATEST_STEP}"))
                .help("raise `step_minutes`, or export a plan with earlier starts")
                .into());
        }
        let slots = batch.pool.map_or(0, |pool| model.pools[pool].slots.len());
        let slot_terms = (0..slots).flat_map(|slot| model.slot_terms(id, slot));
        let mut terms = batch.terms.iter().copied().chain(slot_terms);
        if terms.any(|term| term.per_hour / model.grid.per_hour > HIGHEST_COST) {
            return Err(Diagnostic::error("the model's costs are too large for a solver")
                .detail(format!("one step can cost batch {name} more than {HIGHEST_COST:e}"))
                .help("scale the weights down")
                .into());
        }
    }
    Ok(())
}
