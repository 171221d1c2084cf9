//! What it must cost when two batches, or a batch and an outage, want one duct at one time.

use super::{Precedence, outage_at, wall};
use crate::ids::{LegId, Step};
use crate::sequencer::model::{Model, Side, Term};

/// How many of the next legs in a duct are tried against each leg.
const NEIGHBORS: usize = 4;
/// The terms looked at on each side of an event, nearest its cheapest time first.
const TERMS: usize = 24;

/// An event's unspent terms, each side from the term that binds first.
struct Sides {
    early: Vec<Term>,
    late: Vec<Term>,
}

/// One of the two holds in every plan.
type Clash = [Precedence; 2];

/// Pays for the cheaper way out of each clash, the dearest clash first. In weight × steps.
pub(super) fn pair(model: &Model, terms: &[Vec<Term>]) -> f64 {
    // An outage is a precedence with hour 0, which comes after the other events in this list.
    let hour_zero = [wall(Side::Early, 0), wall(Side::Late, 0)].to_vec();
    let mut events: Vec<_> =
        terms.iter().chain([&hour_zero]).map(|terms| Sides::new(terms)).collect();
    let least = |events: &[Sides], clash: Clash| {
        let [one, other] = clash.map(|arc| pairs(events, arc).map(|pair| pair.cost()).sum::<f64>());
        one.min(other)
    };
    let mut clashes: Vec<_> = (candidates(model, &events).into_iter())
        .map(|clash| (least(&events, clash), clash))
        .filter(|&(cost, _)| cost > 0.0)
        .collect();
    clashes.sort_by(|a, b| b.0.total_cmp(&a.0));
    let mut total = 0.0;
    for (_, clash) in clashes {
        let cost = least(&events, clash);
        if cost > 0.0 && cost.is_finite() {
            clash.into_iter().for_each(|arc| spend(&mut events, arc, cost));
            total += cost;
        }
    }
    total
}

impl Sides {
    fn new(terms: &[Term]) -> Self {
        let side = |side, sign: Step| {
            let live = terms.iter().filter(|term| term.side == side && term.per_hour > 0.0);
            let mut terms: Vec<_> = live.copied().collect();
            terms.sort_by_key(|term| sign * term.at);
            terms.truncate(TERMS);
            terms
        };
        Self { early: side(Side::Early, -1), late: side(Side::Late, 1) }
    }
}

fn candidates(model: &Model, events: &[Sides]) -> Vec<Clash> {
    let batch = |leg: LegId| &model.batches[model.legs[leg].batch];
    let wanted = |leg: LegId| {
        events[batch(leg).unit.index()].early.first().map_or(0, |term| term.at) + batch(leg).shift
    };
    let (mut clashes, zero) = (Vec::new(), events.len() - 1);
    for duct in &model.ducts {
        for &leg in &duct.legs {
            let (unit, shift) = (batch(leg).unit.index(), batch(leg).shift);
            clashes.extend(outage_at(model, leg, wanted(leg)).map(|(from, to)| {
                let before = Precedence { from: unit, to: zero, lag: shift - from };
                [before, Precedence { from: zero, to: unit, lag: to - shift }]
            }));
        }
        let mut free = duct.legs[duct.entered..].to_vec();
        free.sort_by_key(|&leg| wanted(leg) + model.legs[leg].offset);
        for (at, &a) in free.iter().enumerate() {
            let near = free[at + 1..].iter().take(NEIGHBORS);
            let others = near.filter(|&&b| batch(a).unit != batch(b).unit);
            clashes.extend(
                others.map(|&b| [Precedence::of(model, a, b), Precedence::of(model, b, a)]),
            );
        }
    }
    clashes
}

/// An early term and a late one, by their places in their lists, that overlap by `steps`.
struct Pair {
    early: usize,
    late: usize,
    weight: f64,
    steps: f64,
}

impl Pair {
    fn cost(&self) -> f64 {
        self.weight * self.steps
    }
}

/// The pairs whose costs add up to the least that a precedence costs its two events.
fn pairs(events: &[Sides], arc: Precedence) -> impl Iterator<Item = Pair> {
    let (earlies, lates) = (&events[arc.from].early, &events[arc.to].late);
    let weight_of = |terms: &[Term], at: usize| terms.get(at).map_or(0.0, |term| term.per_hour);
    let (mut early, mut late) = ((0, weight_of(earlies, 0)), (0, weight_of(lates, 0)));
    std::iter::from_fn(move || {
        let steps = earlies.get(early.0)?.at + arc.lag - lates.get(late.0)?.at;
        let weight = early.1.min(late.1);
        let pair = Pair { early: early.0, late: late.0, weight, steps: steps as f64 };
        for ((at, left), terms) in [(&mut early, earlies), (&mut late, lates)] {
            if *left == weight {
                *at += 1;
                *left = weight_of(terms, *at);
            } else {
                *left -= weight;
            }
        }
        (steps > 0).then_some(pair)
    })
}

/// Takes from a precedence's terms the weight that accounts for `cost`.
fn spend(events: &mut [Sides], arc: Precedence, mut cost: f64) {
    let pairs: Vec<_> = pairs(events, arc).collect();
    // Two walls overlap, so no plan takes this way and it needs no terms.
    if pairs.iter().any(|pair| pair.weight.is_infinite()) {
        return;
    }
    for pair in pairs {
        let weight = pair.weight.min(cost / pair.steps).max(0.0);
        cost -= weight * pair.steps;
        let take = |term: &mut Term| term.per_hour = (term.per_hour - weight).max(0.0);
        take(&mut events[arc.from].early[pair.early]);
        take(&mut events[arc.to].late[pair.late]);
    }
}
