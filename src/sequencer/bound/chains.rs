//! What the orders that every plan shares must cost: rules, linefill and a pool's arrivals.

use std::collections::BinaryHeap;

use super::{Precedence, wall};
use crate::ids::{Step, UnitId};
use crate::scenario::{Band, Group, RuleKind};
use crate::sequencer::graph;
use crate::sequencer::model::curve::{self, Curve};
use crate::sequencer::model::{Model, Pool, Side, Term};

/// The start of each unit, and after those the first, second, … arrival at each pool.
pub(super) struct Events {
    /// The terms of each event that are not yet spent.
    pub terms: Vec<Vec<Term>>,
    /// The precedences out of each event. They all lead forward in `order`.
    onward: Vec<Vec<Precedence>>,
    order: Vec<usize>,
    pub earliest: Vec<Step>,
}

impl Events {
    pub fn new(model: &Model) -> Self {
        let mut onward = vec![Vec::new(); model.units.len()];
        forced(model).filter(|arc| arc.from != arc.to).for_each(|arc| onward[arc.from].push(arc));
        let order = sort_and_cut_rings(&mut onward);
        let earliest = model.units.indices().map(|unit| curve::release(model, unit)).collect();
        let terms =
            model.units.indices().map(|unit| Curve::of(model, unit, |_| None).terms).collect();
        let mut events = Self { terms, onward, order, earliest };
        events.add_walls(model);
        model.pools.iter().for_each(|pool| events.add_arrivals(model, pool));
        events
    }

    fn add_walls(&mut self, model: &Model) {
        for &event in &self.order {
            let (mut earliest, mut blocked) = (self.earliest[event], Vec::new());
            for &id in &model.units[UnitId::new(event)] {
                let batch = &model.batches[id];
                if let Some(pin) = batch.pinned {
                    earliest = earliest.max(pin - batch.shift);
                    self.terms[event].push(wall(Side::Late, pin - batch.shift));
                }
                blocked.extend(model.legs_of(id).map(|leg| (leg, batch.shift)));
            }
            for (leg, shift) in blocked {
                let outage = super::outage_at(model, leg, earliest + shift);
                earliest = outage.map_or(earliest, |(_, end)| end - shift);
            }
            self.earliest[event] = earliest;
            self.terms[event].push(wall(Side::Early, earliest));
            for arc in &self.onward[event] {
                self.earliest[arc.to] = self.earliest[arc.to].max(earliest + arc.lag);
            }
        }
    }

    /// Whichever member takes a slot, it pays no less than the shortest and lightest would.
    fn add_arrivals(&mut self, model: &Model, pool: &Pool) {
        let members = || pool.members.iter().map(|&batch| &model.batches[batch]);
        let mut soonest: Vec<Step> = members()
            .map(|batch| self.earliest[batch.unit.index()] + batch.shift + batch.arrival)
            .collect();
        soonest.sort_unstable();
        let pump = members().map(|batch| batch.delivered - batch.arrival).min().unwrap_or(0);
        let early = members().map(|batch| batch.early_weight).fold(f64::INFINITY, f64::min);
        let late = members().map(|batch| batch.late_weight).fold(f64::INFINITY, f64::min);
        for (rank, (slot, soonest)) in pool.slots.iter().zip(soonest).enumerate() {
            let mut terms = vec![wall(Side::Early, soonest)];
            for (band, &(available, critical)) in Band::ALL.into_iter().zip(slot) {
                let price = model.prices.per_hour(Group::Dynamic, band);
                let term = |side, at, weight: f64| Term { side, at, per_hour: price * weight };
                terms.extend(available.map(|at| term(Side::Early, at, early)));
                terms.extend(critical.map(|at| term(Side::Late, at - pump, late)));
            }
            let from = self.terms.len();
            let next =
                (rank + 1 < pool.slots.len()).then_some(Precedence { from, to: from + 1, lag: 0 });
            self.terms.push(terms);
            self.onward.push(next.into_iter().collect());
            self.earliest.push(soonest);
            self.order.push(from);
        }
    }

    /// Each event keeps its tightest precedence, and that forest is timed exactly.
    ///
    /// A paired term turns to its other side, since `(p − s)⁺ = p − s + (s − p)⁺`. What remains in
    /// `terms` is thus a cost that a plan pays on top of the result, which is in weight × steps.
    pub fn pair_along_chains(&mut self) -> f64 {
        let slack = |arc: &&Precedence| self.earliest[arc.to] - self.earliest[arc.from] - arc.lag;
        let kept: Vec<_> =
            self.onward.iter().map(|arcs| arcs.iter().min_by_key(slack).copied()).collect();
        // Adding an event's lead puts its times on the clock of its tree's last event.
        let mut lead = vec![0; kept.len()];
        for arc in self.order.iter().rev().filter_map(|&event| kept[event]) {
            lead[arc.from] = lead[arc.to] + arc.lag;
        }
        let (mut pressing, mut total) = (vec![BinaryHeap::new(); kept.len()], 0.0);
        for &event in &self.order {
            let mut earlies = std::mem::take(&mut pressing[event]);
            let own = self.terms[event].clone();
            let side = |side| own.iter().enumerate().filter(move |(_, term)| term.side == side);
            earlies.extend(side(Side::Early).map(|(at, term)| (term.at + lead[event], event, at)));
            for (index, late) in side(Side::Late) {
                let (due, mut paired) = (late.at + lead[event], 0.0);
                while let Some(&(ready, owner, at)) = earlies.peek().filter(|top| top.0 > due) {
                    let early = self.terms[owner][at];
                    let weight = early.per_hour.min(self.terms[event][index].per_hour);
                    if weight.is_infinite() || self.terms[event][index].per_hour == 0.0 {
                        break;
                    }
                    total += weight * (ready - due) as f64;
                    paired += weight;
                    self.terms[event][index].per_hour -= weight;
                    self.terms[owner][at].per_hour -= weight;
                    self.terms[owner].push(Term { side: Side::Late, per_hour: weight, ..early });
                    if weight == early.per_hour {
                        earlies.pop();
                    }
                }
                if paired > 0.0 {
                    earlies.push((due, event, self.terms[event].len()));
                    self.terms[event].push(Term { side: Side::Early, per_hour: paired, ..*late });
                }
            }
            if let Some(arc) = kept[event] {
                pressing[arc.to].append(&mut earlies);
            }
        }
        total
    }
}

fn forced(model: &Model) -> impl Iterator<Item = Precedence> {
    let rules = model.rules.iter().filter(|rule| rule.kind != RuleKind::NotNext);
    let linefill = model.ducts.iter().filter(|duct| duct.entered > 0).flat_map(|duct| {
        (1..duct.legs.len()).map(|at| (duct.legs[at.min(duct.entered) - 1], duct.legs[at]))
    });
    let pairs = rules.map(|rule| (rule.first, rule.second)).chain(linefill);
    pairs.map(|(a, b)| Precedence::of(model, a, b))
}

/// An order in which precedences lead forward. Those that cannot are dropped, which is safe.
fn sort_and_cut_rings(onward: &mut [Vec<Precedence>]) -> Vec<usize> {
    let targets = |event: usize| onward[event].iter().rev().map(|arc| arc.to);
    let order = graph::upstream_first((0..onward.len()).rev(), targets);
    let mut position = vec![0; order.len()];
    order.iter().enumerate().for_each(|(at, &event)| position[event] = at);
    onward.iter_mut().for_each(|arcs| arcs.retain(|arc| position[arc.from] < position[arc.to]));
    order
}
