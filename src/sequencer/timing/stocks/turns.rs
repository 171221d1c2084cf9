//! Keeps each unit's turns at its tanks, and with them its curve, in step with its start.

use crate::ids::{Step, TransferId, UnitId};
use crate::sequencer::timing::{Arc, Schedule};

impl Schedule<'_> {
    /// When the transfer begins.
    #[inline(always)]
    pub fn begin(&self, id: TransferId) -> Step {
        let transfer = &self.layout.model.transfers[id];
        self.start(transfer.unit) + transfer.begins
    }

    /// The transfer that is `places` after this one, of those that go the same way at its tank.
    #[inline(always)]
    pub fn queue_neighbor(&self, id: TransferId, places: isize) -> Option<TransferId> {
        self.queues.neighbor(self.layout.model, id, places)
    }

    /// Of those that go the other way at its tank, the last that begins sooner or the next.
    pub fn counterpart(&self, id: TransferId, later: bool) -> Option<TransferId> {
        let transfer = &self.layout.model.transfers[id];
        let others = &self.queues.of_tank[transfer.tank][1 - transfer.queue()].order;
        let next = others.partition_point(|&other| self.begin(other) < self.begin(id));
        others.get(if later { next } else { next.checked_sub(1)? }).copied()
    }

    /// Whether the unit would pass none at its tanks on its way to `start`.
    #[inline]
    pub(in crate::sequencer::timing) fn keeps_turns(&self, unit: UnitId, start: Step) -> bool {
        let shift = start - self.start(unit);
        self.layout.transfers_of(unit).all(|id| {
            let next = self.queue_neighbor(id, if shift > 0 { 1 } else { -1 });
            next.is_none_or(|next| (self.begin(next) - self.begin(id)).abs() >= shift.abs())
        })
    }

    /// Moves the unit along its queues to where its start puts it.
    pub(in crate::sequencer::timing) fn take_turns(&mut self, unit: UnitId) {
        let (model, mut changed) = (self.layout.model, false);
        // A chain of surges can be in one queue twice, and hide from itself that it is out of turn.
        loop {
            let mut moved = false;
            for id in self.layout.transfers_of(unit) {
                for direction in [-1, 1] {
                    while let Some(other) = self.queue_neighbor(id, direction)
                        && direction as Step * (self.begin(id) - self.begin(other)) > 0
                    {
                        let (first, second) = if direction > 0 { (id, other) } else { (other, id) };
                        self.queues.swap(model, first, second);
                        self.take_curve(model.transfers[other].unit);
                        moved = true;
                    }
                }
            }
            changed |= moved;
            if !moved || model.units[unit].len() == 1 {
                break;
            }
        }
        if changed {
            self.take_curve(unit);
        }
    }

    /// Lets the unit see where the others at its tanks are now. Earlier marks are void.
    pub fn look_again(&mut self, unit: UnitId) {
        let (layout, units, mut changed) = (self.layout, &self.units, false);
        for id in layout.transfers_of(unit) {
            let start = |unit: UnitId| units[unit].start;
            changed |= self.queues.look_again(layout.model, id, start, &mut self.periods.curve);
        }
        if changed {
            self.renew_curve(unit);
        }
    }

    /// Gives the unit its present curve, while the plan and its true cost stay as they are.
    pub(in crate::sequencer::timing) fn renew_curve(&mut self, unit: UnitId) {
        let cost = self.totals.cost;
        self.take_curve(unit);
        self.totals.cost = cost;
        self.loose.clear();
        self.commit();
    }

    /// Keeps the order of each queue.
    pub(in crate::sequencer::timing) fn queue_arcs(&self) -> impl Iterator<Item = Arc> {
        let transfers = &self.layout.model.transfers;
        let pairs = self.queues.of_tank.iter().flatten().flat_map(|queue| queue.order.windows(2));
        pairs.filter_map(|pair| {
            let (first, second) = (&transfers[pair[0]], &transfers[pair[1]]);
            let arc = Arc { from: first.unit, to: second.unit, lag: first.begins - second.begins };
            (arc.from != arc.to).then_some(arc)
        })
    }
}
