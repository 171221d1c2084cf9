//! Puts the true cost of the stocks in place of the estimate that steered a change.

use super::periods::{PeriodId, Price};
use crate::ids::{Step, UnitId};
use crate::sequencer::timing::{Mark, Schedule};

impl Schedule<'_> {
    /// Makes the cost true again, if it was true at the mark. All units must be placed.
    #[inline]
    pub fn price_stocks(&mut self, mark: Mark) {
        if !self.layout.model.transfers.is_empty() {
            self.price_changes(mark);
        }
    }

    /// What the kept plan pays beside its objective, for tanks outside their capacity.
    pub fn kept_surcharge(&self) -> f64 {
        self.periods.spans.indices().map(|period| self.periods.costs.kept(period).surcharge).sum()
    }

    fn price_changes(&mut self, mark: Mark) {
        let (layout, mut correction) = (self.layout, 0.0);
        self.seen.clear();
        for (unit, old) in self.units.changes_since(mark.units) {
            if !self.seen.insert(unit) {
                continue;
            }
            let new = &self.units[unit];
            correction += old.cost - new.cost + self.window_cost(unit, new.start, new.slot)
                - self.window_cost(unit, old.start, old.slot);
            let (first, last) = (old.start.min(new.start), old.start.max(new.start));
            for id in layout.transfers_of(unit).filter(|_| first < last) {
                let transfer = &layout.model.transfers[id];
                let (from, to) = (first + transfer.begins, last + transfer.begins + transfer.lasts);
                self.periods.touch(transfer.tank, from, to);
            }
        }
        while let Some(period) = self.periods.take_touched() {
            let price = self.price_period(period);
            correction +=
                price.total - std::mem::replace(self.periods.costs.edit(period), price).total;
        }
        self.totals.cost += correction;
    }

    /// The cost of all windows and stocks, worked out afresh.
    pub(in crate::sequencer::timing) fn price_everything(&mut self) -> f64 {
        let mut cost = 0.0;
        for unit in self.layout.units.indices() {
            cost += self.window_cost(unit, self.start(unit), self.units[unit].slot);
        }
        for period in self.periods.spans.indices() {
            let price = self.price_period(period);
            *self.periods.costs.edit(period) = price;
            cost += price.total;
        }
        cost
    }

    #[inline]
    fn window_cost(&self, unit: UnitId, start: Step, slot: u32) -> f64 {
        if !self.layout.units[unit].has_windows {
            return 0.0;
        }
        self.layout
            .model
            .unit_terms(unit, |_| Some(slot as usize))
            .map(|term| term.cost(start))
            .sum()
    }

    fn price_period(&mut self, period: PeriodId) -> Price {
        let (model, units, (tank, span)) =
            (self.layout.model, &self.units, self.periods.spans[period]);
        self.queues.trace(
            model,
            (tank, 0..2),
            span,
            |unit| units[unit].start,
            &mut self.periods.curve,
        );
        let (tank, curve) = (&model.tanks[tank], &self.periods.curve);
        let cost = tank.cost(curve);
        let surcharge =
            if cost > 0.0 { self.layout.outside_steps * tank.outside_weight(curve) } else { 0.0 };
        Price { total: cost + surcharge, surcharge }
    }
}
