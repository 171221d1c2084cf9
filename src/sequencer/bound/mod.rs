//! A cost that no valid plan can go below.
//!
//! If `b` must start `lag` after `a`, an early term of `a` at `p` and a late term of `b` at `q`
//! cannot both be free: together they cost at least the lower weight times `p + lag − q`. The bound
//! adds up such pairs, and spends each term's weight only once.

mod chains;
mod clashes;
mod setups;
mod stocks;

use crate::ids::{LegId, Step};
use crate::sequencer::model::{Model, Side, Term};

/// Near linear in the legs. It is in the objective's units, and does not depend on any plan.
pub(crate) fn lower_bound(model: &Model) -> f64 {
    let mut events = chains::Events::new(model);
    let stocks = stocks::least_cost(model, &events.earliest);
    let windows = events.pair_along_chains() + clashes::pair(model, &events.terms);
    crate::numbers::tidy((windows + stocks) / model.grid.per_hour + setups::least_cost(model))
}

/// The event `to` comes at least `lag` after the event `from`. A unit's start is its event.
#[derive(Debug, Clone, Copy)]
struct Precedence {
    from: usize,
    to: usize,
    lag: Step,
}

impl Precedence {
    /// What follows for their units if leg `a` goes before leg `b`.
    fn of(model: &Model, a: LegId, b: LegId) -> Self {
        let [first, second] = [a, b].map(|leg| &model.batches[model.legs[leg].batch]);
        let lag = model.lag(a, b) + first.shift - second.shift;
        Self { from: first.unit.index(), to: second.unit.index(), lag }
    }
}

/// A hard limit is a term that no plan can afford.
fn wall(side: Side, at: Step) -> Term {
    Term { side, at, per_hour: f64::INFINITY }
}

/// The open interval of starts around `start` that an outage forbids the leg's batch, if any.
fn outage_at(model: &Model, leg: LegId, start: Step) -> Option<(Step, Step)> {
    let (leg, ducts) = (&model.legs[leg], &model.ducts);
    let outages = &ducts[leg.duct].outages;
    let next = outages.partition_point(|&outage| leg.blocked_by(outage).1 <= start);
    outages.get(next).map(|&outage| leg.blocked_by(outage)).filter(|&(from, _)| from < start)
}
