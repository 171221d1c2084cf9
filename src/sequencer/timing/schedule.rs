//! The state that a search changes: orders, starts, slots and their cost.

use index_vec::IndexVec;

use super::curves::{Curve, Curves};
use super::front::Front;
use super::links::{Link, LinkId};
use super::slide::Loose;
use super::stocks::{Periods, Queues};
use super::tracked::Tracked;
use super::unit_set::UnitSet;
use super::{EARLIER, Layout, UnitLegId, UnitStarts};
use crate::ids::{PoolId, Step, UnitId};

/// Between calls, the units that are placed keep every lag, release, pin, outage and precedence.
/// Only `next` and `not_next` rules can be broken, and those are counted.
pub(crate) struct Schedule<'n> {
    pub layout: &'n Layout<'n>,
    pub(super) units: Tracked<UnitId, UnitState>,
    pub(super) links: Tracked<LinkId, Link>,
    /// Each pool's units in order of arrival. A lifted unit keeps its slot.
    pub(super) pools: IndexVec<PoolId, Vec<UnitId>>,
    pub(super) queues: Queues,
    pub(super) periods: Periods,
    pub(super) curves: Curves,
    pub(super) totals: Totals,
    pub(super) kept: Totals,
    /// How often a unit has taken another slot or turn.
    pub(super) slot_changes: u64,
    pub(super) loose: Loose,
    /// Scratch space: the units that pricing has seen, and those whose curves undoing has changed.
    pub(super) seen: UnitSet,
    pub(super) restored: Vec<UnitId>,
    /// Scratch space for pushing later and earlier. It is taken out while in use.
    pub(super) fronts: Option<Box<[Front; 2]>>,
}

#[derive(Debug, Clone, Copy)]
pub(super) struct UnitState {
    pub start: Step,
    /// While it is lifted, the least that it can cost in its slot.
    pub cost: f64,
    /// The ends of the stretch, free of outages, in which it starts.
    pub floor: Step,
    pub ceiling: Step,
    pub curve: Curve,
    /// The piece of its curve that holds `start`.
    pub piece: u32,
    pub slot: u32,
    pub placed: bool,
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Totals {
    pub cost: f64,
    /// Legs that are not placed, and broken `next` and `not_next` rules.
    pub broken: i32,
}

impl<'n> Schedule<'n> {
    /// With no unit placed. The starts only decide who holds which slot until then.
    pub fn empty(layout: &'n Layout<'n>, starts: &UnitStarts) -> Self {
        let model = layout.model;
        let start = |unit: UnitId| starts[unit].max(layout.units[unit].earliest);
        let mut slots = index_vec::index_vec![0; layout.units.len()];
        let pools = model.pools.iter().map(|pool| {
            let mut units: Vec<UnitId> =
                pool.members.iter().map(|&batch| model.batches[batch].unit).collect();
            units.sort_by_key(|&unit| {
                layout.units[unit].member.map(|member| start(unit) + member.arrival)
            });
            units
                .iter()
                .enumerate()
                .for_each(|(slot, &unit): (_, &UnitId)| slots[unit] = slot as u32);
            units
        });
        let pools = pools.collect();
        let (mut curves, queues) = (Curves::new(layout), Queues::new(model, start));
        let units: IndexVec<UnitId, _> = (slots as IndexVec<UnitId, u32>)
            .into_iter_enumerated()
            .map(|(unit, slot)| {
                let (curve, start) = (curves.get(layout, &queues, unit, slot), start(unit));
                let cost = curves.pieces[curve.bottom as usize].cost;
                UnitState {
                    start,
                    cost,
                    floor: start,
                    ceiling: start,
                    curve,
                    piece: curve.bottom,
                    slot,
                    placed: false,
                }
            })
            .collect();
        let all = (0..layout.legs.len() + model.ducts.len()).map(UnitLegId::new);
        let links = all.flat_map(|leg| [Link::without_lag(leg); 2]);
        let cost = units.iter().map(|unit| unit.cost).sum();
        let totals = Totals { cost, broken: (layout.legs.len() + layout.next_rules) as i32 };
        Self {
            layout,
            loose: Loose::new(units.len()),
            fronts: Some(Box::new([Front::new(units.len()), Front::new(units.len())])),
            seen: UnitSet::new(units.len()),
            restored: Vec::new(),
            units: Tracked::new(units),
            links: Tracked::new(links.collect()),
            pools,
            queues,
            periods: Periods::new(model),
            curves,
            totals,
            kept: totals,
            slot_changes: 0,
        }
    }

    pub fn cost(&self) -> f64 {
        self.totals.cost
    }

    /// 0 for a valid plan.
    pub fn broken(&self) -> i32 {
        self.totals.broken
    }

    pub fn start(&self, unit: UnitId) -> Step {
        self.units[unit].start
    }

    pub fn starts(&self) -> UnitStarts {
        self.layout.units.indices().map(|unit| self.start(unit)).collect()
    }

    /// The first and last of the starts at which the unit costs least, in its present slot.
    pub fn cheapest(&self, unit: UnitId) -> (Step, Step) {
        self.units[unit].curve.cheapest
    }

    /// What the unit costs above its least.
    pub fn avoidable_cost(&self, unit: UnitId) -> f64 {
        let state = &self.units[unit];
        state.cost - self.curves.pieces[state.curve.bottom as usize].cost
    }

    /// The most of its own cost that moving the unit can save. Another slot may save all of it.
    pub fn cost_at_stake(&self, unit: UnitId) -> f64 {
        if self.layout.units[unit].takes_turns {
            self.units[unit].cost
        } else {
            self.avoidable_cost(unit)
        }
    }

    /// What the unit would cost above its least at the best start within `margin` of `start`.
    /// Where its slot or its turn at a tank may change on the way, nothing is known.
    #[inline]
    pub fn avoidable_cost_near(&self, unit: UnitId, start: Step, margin: Step) -> f64 {
        let curve = self.units[unit].curve;
        let (first, last) = curve.cheapest;
        let best = if start < first { first.min(start + margin) } else { last.max(start - margin) };
        let fixed = &self.layout.units[unit];
        if fixed.member.is_some()
            || (first..=last).contains(&best)
            || (fixed.takes_turns && !self.keeps_turns(unit, start))
        {
            return 0.0;
        }
        self.curves.locate(curve.bottom, best.max(fixed.earliest)).1
            - self.curves.pieces[curve.bottom as usize].cost
    }

    pub fn is_placed(&self, unit: UnitId) -> bool {
        self.units[unit].placed
    }

    /// The member of the unit's pool that is `places` slots after it.
    pub fn pool_neighbor(&self, unit: UnitId, places: isize) -> Option<UnitId> {
        let pool = &self.pools[self.layout.units[unit].member?.pool];
        pool.get((self.units[unit].slot as usize).checked_add_signed(places)?).copied()
    }

    /// Sums the cost afresh, since fractional weights leave a little noise in a running total.
    pub fn recount(&mut self) {
        let layout = self.layout;
        let placed = layout.legs.indices().filter(|&leg| self.is_placed(layout.legs[leg].unit));
        let joints: f64 = placed.map(|leg| self.price_beside::<EARLIER>(leg)).sum();
        self.totals.cost = joints
            + match layout.model.tanks.is_empty() {
                true => layout.units.indices().map(|unit| self.units[unit].cost).sum::<f64>(),
                false => self.price_everything(),
            };
    }

    /// Changes a placed unit's start, and with it its cost and the slots in its pool.
    #[inline]
    pub(super) fn set_start(&mut self, unit: UnitId, start: Step) {
        let state = self.units.edit(unit);
        let (piece, cost) = self.curves.locate(state.piece, start);
        self.totals.cost += cost - state.cost;
        (state.start, state.piece, state.cost) = (start, piece, cost);
        if self.layout.units[unit].takes_turns {
            self.take_slot_and_turns(unit);
        }
    }

    /// Gives a lifted unit the slot that it will have at `start`, for others to be judged by theirs.
    #[inline]
    pub fn head_for(&mut self, unit: UnitId, start: Step) {
        if self.layout.units[unit].takes_turns {
            self.units.edit(unit).start = start.max(self.layout.units[unit].earliest);
            self.take_slot_and_turns(unit);
        }
    }

    fn take_slot_and_turns(&mut self, unit: UnitId) {
        let fixed = &self.layout.units[unit];
        if fixed.member.is_some() {
            self.take_slot_by_arrival(unit);
        }
        if !fixed.transfers.is_empty() {
            self.take_turns(unit);
        }
    }

    fn take_slot_by_arrival(&mut self, unit: UnitId) {
        let arrival = |schedule: &Self, unit: UnitId| {
            schedule.layout.units[unit]
                .member
                .map(|member| (schedule.start(unit) + member.arrival, member.batch))
        };
        let (own, old_slot) = (arrival(self, unit), self.units[unit].slot);
        let mut slot = old_slot;
        for direction in [-1, 1] {
            while let Some(other) =
                self.pool_neighbor(unit, slot as isize - old_slot as isize + direction)
            {
                if other == unit || (arrival(self, other) < own) != (direction > 0) {
                    break;
                }
                let vacated = self.units[other].slot;
                self.set_slot(other, slot);
                slot = vacated;
            }
            if slot != old_slot {
                return self.set_slot(unit, slot);
            }
        }
    }

    fn set_slot(&mut self, unit: UnitId, slot: u32) {
        if let Some(member) = self.layout.units[unit].member {
            self.pools[member.pool][slot as usize] = unit;
        }
        self.take_curve_in(unit, slot);
    }

    /// Gives the unit the curve that goes with its turns.
    pub(super) fn take_curve(&mut self, unit: UnitId) {
        self.take_curve_in(unit, self.units[unit].slot);
    }

    fn take_curve_in(&mut self, unit: UnitId, slot: u32) {
        let curve = self.curves.get(self.layout, &self.queues, unit, slot);
        let state = self.units.edit(unit);
        let at = if state.placed { state.start } else { curve.cheapest.0 };
        let (piece, cost) = self.curves.locate(curve.bottom, at);
        self.totals.cost += cost - state.cost;
        (state.slot, state.curve, state.piece, state.cost) = (slot, curve, piece, cost);
        self.slot_changes += 1;
        if state.placed {
            self.loose.add(unit);
        }
    }
}
