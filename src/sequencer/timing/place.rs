//! Lifting a unit out of its ducts and placing it again: what every move is made of.

use super::audit::agree;
use super::front::Front;
use super::{EARLIER, LATER, Schedule};
use crate::ids::{Step, UnitId};

impl Schedule<'_> {
    /// Takes a placed unit out. Its neighbors close up at the next [`Self::settle`].
    pub fn lift(&mut self, unit: UnitId) {
        self.loosen_behind::<LATER>(unit);
        self.loosen_behind::<EARLIER>(unit);
        self.layout.legs_of(unit).for_each(|leg| self.unlink(leg));
        let avoidable = self.avoidable_cost(unit);
        let state = self.units.edit(unit);
        (state.cost, state.placed) = (state.cost - avoidable, false);
        self.totals.cost -= avoidable;
    }

    /// Puts a lifted unit into the orders where `near` falls, and then at the start that is
    /// cheapest with the others pushed aside. It fails if those orders cannot be timed, or as soon
    /// as the plan's cost exceeds `limit`; the caller must then undo.
    #[must_use]
    pub fn place(&mut self, unit: UnitId, near: Step, limit: f64) -> bool {
        if !self.enter(unit, near) {
            return false;
        }
        self.loose.add(unit);
        self.settle();
        let Some(mut fronts) = self.fronts.take() else { return false };
        let placed = self.make_room(unit, limit, &mut fronts);
        self.fronts = Some(fronts);
        placed
    }

    /// Puts a lifted unit at exactly `start`, and moves no other. If it fails, the caller must undo.
    #[must_use]
    pub fn place_exactly(&mut self, unit: UnitId, start: Step) -> bool {
        self.enter(unit, start)
            && self.start(unit) == start
            && self.slack::<LATER>(unit) >= 0
            && self.slack::<EARLIER>(unit) >= 0
    }

    /// Puts a lifted unit into the first gap from `start` on, and moves no other. It looks past at
    /// most `tries` obstacles. If it fails, nothing has changed.
    #[must_use]
    pub fn place_in_gap(&mut self, unit: UnitId, mut start: Step, tries: usize) -> bool {
        let (layout, mark) = (self.layout, self.mark());
        for _ in 0..tries {
            start = layout.clear_of_outages::<LATER>(unit, start.max(layout.units[unit].earliest));
            if start > layout.units[unit].latest || !self.enter(unit, start) {
                break;
            }
            let (behind, ahead) = (self.slack::<EARLIER>(unit), self.slack::<LATER>(unit));
            if behind >= 0 && ahead >= 0 {
                return true;
            }
            let mut next = start - behind;
            if ahead < 0 {
                let clashes = layout.legs_of(unit).filter_map(|leg| {
                    let other = self
                        .neighbor::<LATER>(leg)
                        .filter(|&other| layout.legs[other].unit != unit)?;
                    let theirs = self.start(layout.legs[other].unit);
                    (start + layout.lag(leg, other) > theirs)
                        .then(|| theirs + layout.lag(other, leg))
                });
                // With no clash next to it, the unit clashes with one further on.
                next = next.max(clashes.max().unwrap_or(start - ahead));
            }
            self.undo(mark);
            if next <= start {
                break;
            }
            start = next;
        }
        self.undo(mark);
        false
    }

    /// Links the unit in. Its own lags may be broken afterwards.
    fn enter(&mut self, unit: UnitId, near: Step) -> bool {
        let Some((start, floor, ceiling)) = self.layout.free_stretch(unit, near) else {
            return false;
        };
        let turn = self.turn(unit, near, start);
        for leg in self.layout.legs_of(unit) {
            let Some(place) = self.find_place(leg, turn) else { return false };
            self.link_after(place, leg);
        }
        let state = self.units.edit(unit);
        (state.floor, state.ceiling, state.placed) = (floor, ceiling, true);
        self.set_start(unit, start);
        true
    }

    /// The time that decides the unit's place in the orders. One that cannot start as early as
    /// `near` still goes ahead of the others there, and pushes them.
    #[inline]
    pub(super) fn turn(&self, unit: UnitId, near: Step, start: Step) -> Step {
        if start == self.layout.units[unit].earliest { near.min(start) } else { start }
    }

    /// The nearest start to its present one at which the unit alone would cost least.
    #[inline]
    pub(super) fn ideal(&self, unit: UnitId) -> Step {
        let state = &self.units[unit];
        let (first, last) = state.curve.cheapest;
        state.start.max(first).min(last).max(state.floor).min(state.ceiling)
    }

    fn make_room(&mut self, unit: UnitId, limit: f64, fronts: &mut [Front; 2]) -> bool {
        let (ideal, state) = (self.ideal(unit), &self.units[unit]);
        let cost = self.cost() - state.cost + self.curves.locate(state.piece, ideal).1;
        if cost > limit {
            return false;
        }
        let (latest, earliest) = (
            ideal.min(self.start(unit) + self.slack::<LATER>(unit)),
            ideal.max(self.start(unit) - self.slack::<EARLIER>(unit)),
        );
        if latest == earliest {
            self.shift(unit, ideal);
            return true;
        }
        let ([ahead, behind], mut cycle) = (&mut *fronts, false);
        ahead.open::<LATER>(unit, ideal, earliest);
        self.for_each_bound::<LATER>(unit, |other, lag| {
            cycle |= ahead.bind::<LATER>(self, other, lag, None).is_err();
        });
        behind.open::<EARLIER>(unit, ideal, -latest);
        self.for_each_bound::<EARLIER>(unit, |other, lag| {
            cycle |= behind.bind::<EARLIER>(self, other, lag, Some(ahead)).is_err();
        });
        if cycle {
            return false;
        }
        let Some(predicted) = advance_until_met(self, fronts, cost, limit) else { return false };
        let (before, slot_changes) = (self.cost(), self.slot_changes);
        self.push::<LATER>(&fronts[0]);
        self.push::<EARLIER>(&fronts[1]);
        self.shift(unit, fronts[0].position);
        // Fronts price each unit in the slot that it has.
        debug_assert!(
            self.slot_changes != slot_changes || agree(predicted, self.cost(), before),
            "predicted {predicted}, but the cost is {}",
            self.cost()
        );
        true
    }

    /// Moves one unit, and notes those that could follow it.
    #[inline]
    pub(super) fn shift(&mut self, unit: UnitId, start: Step) {
        let was = self.start(unit);
        if start != was {
            self.set_start(unit, start);
            if start > was {
                self.loosen_behind::<LATER>(unit)
            } else {
                self.loosen_behind::<EARLIER>(unit)
            }
        }
    }
}

/// The root can start as late as one front has come, and as early as the other. The cheaper of
/// the two advances until they meet, which is exact for convex costs. Gives the plan's cost then.
pub(super) fn advance_until_met(
    schedule: &Schedule,
    [ahead, behind]: &mut [Front; 2],
    mut cost: f64,
    limit: f64,
) -> Option<f64> {
    while ahead.position + behind.position < 0 {
        // Slopes only grow from here, so the gentler one bounds what is still to come.
        let left = -(ahead.position + behind.position) as f64;
        if cost + left * ahead.slope.min(behind.slope) > limit {
            return None;
        }
        cost += if ahead.slope <= behind.slope {
            advance::<LATER>(schedule, ahead, behind)
        } else {
            advance::<EARLIER>(schedule, behind, ahead)
        }?;
    }
    Some(cost)
}

/// Takes one step with a front, and gives its cost.
#[inline]
fn advance<const D: Step>(schedule: &Schedule, front: &mut Front, opposite: &Front) -> Option<f64> {
    if front.slope == f64::INFINITY {
        return None;
    }
    front.horizon = -opposite.position;
    let distance = front.next_event().min(front.horizon) - front.position;
    if distance == 0 {
        return front.take_event::<D>(schedule, opposite).ok().map(|()| 0.0);
    }
    front.position += distance;
    Some(front.slope * distance as f64)
}
