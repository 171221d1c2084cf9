//! Going back: to a mark within a move, or to the best plan so far.

use super::schedule::{Totals, UnitState};
use super::{Schedule, UnitStarts};
use crate::ids::{Step, UnitId};

/// A point that [`Schedule::undo`] can go back to, until the next commit.
#[derive(Clone, Copy)]
pub(crate) struct Mark {
    pub(super) units: usize,
    links: usize,
    turns: u32,
    periods: u32,
    totals: Totals,
}

impl Schedule<'_> {
    #[inline]
    pub fn mark(&self) -> Mark {
        Mark {
            units: self.units.mark(),
            links: self.links.mark(),
            turns: self.queues.turns.mark() as u32,
            periods: self.periods.costs.mark() as u32,
            totals: self.totals,
        }
    }

    /// The unit's start when the mark was made.
    pub fn start_at(&self, mark: Mark, unit: UnitId) -> Step {
        self.units.at_mark(mark.units, unit).start
    }

    pub fn undo(&mut self, mark: Mark) {
        let Self { layout, pools, restored, .. } = self;
        self.units.undo(mark.units, |unit, now: &UnitState, old: &UnitState| {
            if now.slot != old.slot
                && let Some(member) = layout.units[unit].member
            {
                pools[member.pool][old.slot as usize] = unit;
                restored.push(unit);
            }
        });
        self.links.undo(mark.links, |_, _, _| {});
        if !self.layout.model.transfers.is_empty() {
            self.queues.go_back(self.layout.model, Some(mark.turns as usize), &mut self.restored);
            self.periods.costs.undo(mark.periods as usize, |_, _, _| {});
        }
        // Another curve may have taken the place of the one that a unit's state points to.
        while let Some(unit) = self.restored.pop() {
            self.curves.get(self.layout, &self.queues, unit, self.units[unit].slot);
        }
        self.totals = mark.totals;
        self.loose.clear();
    }

    /// Accepts the changes so far. Earlier marks are void.
    pub fn commit(&mut self) {
        self.units.commit();
        self.links.commit();
        self.queues.turns.commit();
        self.periods.costs.commit();
    }

    /// Makes this the state that [`Self::revert`] goes back to.
    pub fn keep(&mut self) {
        self.units.keep();
        self.links.keep();
        self.queues.turns.keep();
        self.periods.costs.keep();
        self.kept = self.totals;
    }

    /// The cost of the state that [`Self::revert`] goes back to.
    pub fn kept_cost(&self) -> f64 {
        self.kept.cost
    }

    pub fn kept_starts(&self) -> UnitStarts {
        self.layout.units.indices().map(|unit| self.units.kept(unit).start).collect()
    }

    /// The kept cost without surcharges, and the price of changing an older plan: what a user is shown.
    pub fn kept_objective(&self) -> f64 {
        self.kept.cost
            - self.kept_surcharge()
            - self.layout.model.anchor_cost(|unit| self.units.kept(unit).start)
    }

    pub fn revert(&mut self) {
        let Self { layout, pools, restored, .. } = self;
        self.units.revert(|unit, _, old| {
            if let Some(member) = layout.units[unit].member {
                pools[member.pool][old.slot as usize] = unit;
            }
            if layout.units[unit].takes_turns {
                restored.push(unit);
            }
        });
        self.links.revert(|_, _, _| {});
        self.queues.go_back(self.layout.model, None, &mut Vec::new());
        self.periods.costs.revert(|_, _, _| {});
        self.totals = self.kept;
        while let Some(unit) = self.restored.pop() {
            self.renew_curve(unit);
            self.look_again(unit);
        }
        self.loose.clear();
    }
}
