//! The earliest and latest start of each batch. Every big-M follows from them.

use index_vec::{IndexVec, index_vec};

use super::{Orders, surges};
use crate::ids::{BatchId, Starts, Step};
use crate::sequencer::model::{Model, Side, Term};

/// Ranges are sound after any number of rounds, and seldom shrink after these.
const ROUNDS: usize = 20;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::export) struct Span {
    pub min: Step,
    pub max: Step,
}

impl Span {
    pub fn point(at: Step) -> Self {
        Self { min: at, max: at }
    }

    pub fn shifted(self, by: Step) -> Self {
        Self { min: self.min + by, max: self.max + by }
    }

    pub fn hull(self, other: Self) -> Self {
        Self { min: self.min.min(other.min), max: self.max.max(other.max) }
    }
}

type Ranges = IndexVec<BatchId, Span>;

/// The starts at which a batch can be part of a plan that costs no more than `objective`, even if
/// every other batch is at its cheapest.
pub(super) fn affordable(
    model: &Model,
    starts: &Starts,
    objective: f64,
    orders: &Orders,
) -> Ranges {
    let horizon = horizon(model, orders);
    let allowed = |id: BatchId| {
        let batch = &model.batches[id];
        batch.pinned.map_or(Span { min: batch.release, max: horizon.max(starts[id]) }, Span::point)
    };
    let least = |id| {
        let costs = curves(model, id).map(|curve| curve.cost(curve.cheapest(allowed(id))));
        costs.fold(f64::INFINITY, f64::min)
    };
    let floors: IndexVec<BatchId, f64> = starts.indices().map(least).collect();
    // The margin covers the rounding of the objective and of these sums.
    let total = (objective * (1.0 + 1e-9) + 1e-5) * model.grid.per_hour;
    let spare = total - floors.iter().sum::<f64>();
    let range = |id: BatchId| {
        let spans = curves(model, id).filter_map(|c| c.within(allowed(id), floors[id] + spare));
        spans.fold(Span::point(starts[id]), Span::hull)
    };
    starts.indices().map(range).collect()
}

/// A step by which some optimal plan has started every batch.
///
/// After the last release, pin, outage and `available`, waiting gains nothing. If the batches that
/// start after some later step were all out of the reach of those before it, they could move a step
/// earlier together, with the same orders and slots and at no more cost. So in some optimal plan the
/// reaches cover all the time from that last event to the last start.
fn horizon(model: &Model, orders: &Orders) -> Step {
    let mut reach: IndexVec<BatchId, Step> = index_vec![0; model.batches.len()];
    let mut extend = |batch: BatchId, steps: Step| reach[batch] = reach[batch].max(steps);
    for conflict in &orders.conflicts {
        extend(conflict.first, conflict.lag);
        if !conflict.fixed {
            extend(conflict.second, conflict.swapped_lag);
        }
    }
    for (first, second, lag) in surges(model) {
        extend(first, lag);
        extend(second, -lag);
    }
    for pool in &model.pools {
        let arrival = |&member: &BatchId| model.batches[member].arrival;
        let quickest = pool.members.iter().map(arrival).min().unwrap_or(0);
        pool.members.iter().for_each(|member| extend(*member, arrival(member) - quickest + 1));
    }
    let last_event = model.batches.iter_enumerated().flat_map(|(id, batch)| {
        let terms = curves(model, id).flat_map(|curve| curve.0);
        let available = terms.filter(|term| term.side == Side::Early).map(|term| term.at);
        let reopenings = model.blocked(id).map(|(_, to, _)| to);
        available.chain(reopenings).chain(batch.pinned).chain([batch.release])
    });
    last_event.max().unwrap_or(0) + reach.iter().sum::<Step>()
}

/// A batch's cost by its start, which is convex.
struct Curve(Vec<Term>);

/// One for each slot that the batch could take, or just one if it is in no pool.
fn curves(model: &Model, id: BatchId) -> impl Iterator<Item = Curve> {
    let batch = &model.batches[id];
    let slots = batch.pool.map_or(1, |pool| model.pools[pool].slots.len());
    let terms = move |slot| batch.terms.iter().copied().chain(model.slot_terms(id, slot));
    (0..slots).map(move |slot| Curve(terms(slot).collect()))
}

impl Curve {
    fn cost(&self, start: Step) -> f64 {
        self.0.iter().map(|term| term.cost(start)).sum()
    }

    fn cheapest(&self, span: Span) -> Step {
        let corners = self.0.iter().map(|term| term.at.clamp(span.min, span.max));
        corners.min_by(|&a, &b| self.cost(a).total_cmp(&self.cost(b))).unwrap_or(span.min)
    }

    /// The part of `span` that costs at most `budget`.
    fn within(&self, span: Span, budget: f64) -> Option<Span> {
        let cheapest = self.cheapest(span);
        let farthest = |mut outside: Step| {
            let mut inside = cheapest;
            while (outside - inside).abs() > 1 {
                let middle = inside.midpoint(outside);
                *if self.cost(middle) <= budget { &mut inside } else { &mut outside } = middle;
            }
            inside
        };
        (self.cost(cheapest) <= budget)
            .then(|| Span { min: farthest(span.min - 1), max: farthest(span.max + 1) })
    }
}

/// The open intervals in which outages forbid the batch's start, merged and in order.
pub(super) fn holes(model: &Model, batch: BatchId) -> Vec<Span> {
    let mut holes: Vec<_> = model.blocked(batch).map(|(min, max, _)| Span { min, max }).collect();
    holes.retain(|hole| hole.max - hole.min > 1);
    holes.sort_unstable();
    holes.dedup_by(|later, earlier| {
        let overlaps = later.min < earlier.max;
        if overlaps {
            *earlier = earlier.hull(*later);
        }
        overlaps
    });
    holes
}

/// Narrows the ranges by the fixed orders, and fixes the orders that the ranges leave no room to
/// swap. No range is left with an end inside a hole.
pub(super) fn tighten(model: &Model, starts: &Starts, ranges: &mut Ranges, orders: &mut Orders) {
    let holes: Vec<_> = starts.indices().map(|batch| holes(model, batch)).collect();
    for _ in 0..ROUNDS {
        let before = ranges.clone();
        let fixed = orders.conflicts.iter().filter(|conflict| conflict.fixed);
        let mut lags: Vec<_> = fixed.map(|c| (c.first, c.second, c.lag)).collect();
        lags.extend(surges(model).flat_map(|(a, b, lag)| [(a, b, lag), (b, a, -lag)]));
        // In the plan's order, one pass carries a bound along a whole chain.
        lags.sort_by_key(|&(first, ..)| starts[first]);
        for &(first, second, lag) in &lags {
            ranges[second].min = ranges[second].min.max(ranges[first].min + lag);
        }
        for &(first, second, lag) in lags.iter().rev() {
            ranges[first].max = ranges[first].max.min(ranges[second].max - lag);
        }
        for (range, holes) in ranges.iter_mut().zip(&holes) {
            let around = |at: Step| holes.iter().find(|hole| hole.min < at && at < hole.max);
            range.min = around(range.min).map_or(range.min, |hole| hole.max);
            range.max = around(range.max).map_or(range.max, |hole| hole.min);
        }
        let mut settled = *ranges == before;
        for conflict in orders.conflicts.iter_mut().filter(|conflict| !conflict.fixed) {
            let room = ranges[conflict.first].max - ranges[conflict.second].min;
            conflict.fixed = room < conflict.swapped_lag;
            settled &= !conflict.fixed;
        }
        if settled {
            break;
        }
    }
}
