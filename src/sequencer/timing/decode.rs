//! The full forward simulation: from an order for each duct to a start for each unit.

use super::{Arc, Graph, LATER, Layout, Schedule, Stuck, UnitLegId, UnitStarts};
use crate::ids::{Step, UnitId};

impl<'n> Schedule<'n> {
    /// Orders each duct by `rank`, after its linefill, and starts each unit at the later of its
    /// hold and what its predecessors allow. Precedence rules are the caller's to keep.
    pub fn decode(
        layout: &'n Layout<'n>,
        rank: impl Fn(UnitLegId) -> Step,
        holds: &UnitStarts,
        latest: impl Fn(UnitId) -> Step,
    ) -> Result<Self, (Stuck, Graph)> {
        let mut schedule = Self::empty(layout, holds);
        for duct in &layout.model.ducts {
            let mut order: Vec<UnitLegId> =
                duct.legs.iter().map(|&leg| layout.unit_leg_of[leg]).collect();
            order[duct.entered..].sort_by_key(|&leg| rank(leg));
            order.into_iter().for_each(|leg| schedule.link_after(schedule.last_in_duct(leg), leg));
            schedule.commit();
        }
        let graph = Graph::new(holds.len(), schedule.arcs());
        let mut starts = schedule.starts();
        if let Err(stuck) = graph.forward_pass(layout, &mut starts, latest) {
            return Err((stuck, graph));
        }
        // Slots follow from the new starts, and sorting them at once is quicker than one by one.
        let mut timed = Self::empty(layout, &starts);
        std::mem::swap(&mut timed.links, &mut schedule.links);
        timed.totals.broken = schedule.totals.broken;
        for (unit, &start) in starts.iter_enumerated() {
            let stretch = layout.free_stretch(unit, start).filter(|&(free, ..)| free == start);
            let state = timed.units.edit(unit);
            state.placed = true;
            (_, state.floor, state.ceiling) = stretch.unwrap_or((start, start, start));
            timed.set_start(unit, start);
            timed.commit();
        }
        timed.recount();
        timed.keep();
        Ok(timed)
    }

    /// The schedule with the orders that these starts imply. If they keep every lag, it has them.
    pub fn from_starts(
        layout: &'n Layout<'n>,
        starts: &UnitStarts,
    ) -> Result<Self, (Stuck, Graph)> {
        let entry = |leg: UnitLegId| starts[layout.legs[leg].unit] + layout.legs[leg].entry;
        let holds =
            starts.iter().zip(&layout.units).map(|(&start, unit)| start.min(unit.latest)).collect();
        Self::decode(layout, entry, &holds, |unit| layout.units[unit].latest)
    }

    /// The lags that the present orders impose.
    pub(super) fn arcs(&self) -> Vec<Arc> {
        let mut arcs = Vec::with_capacity(self.layout.legs.len());
        for from in self.layout.units.indices() {
            self.for_each_bound::<LATER>(from, |to, lag| arcs.push(Arc { from, to, lag }));
        }
        arcs
    }
}
