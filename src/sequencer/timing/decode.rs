//! The full forward simulation: from an order for each duct to a start for each unit.

use super::{Arc, Graph, LATER, Network, PassId, Schedule, Stuck, UnitStarts};
use crate::ids::{Step, UnitId};

impl<'n> Schedule<'n> {
    /// Orders each duct by `rank`, after its linefill, and starts each unit at the later of its
    /// hold and what its predecessors allow. Precedence rules are the caller's to keep.
    pub fn decode(
        network: &'n Network<'n>,
        rank: impl Fn(PassId) -> Step,
        holds: &UnitStarts,
        latest: impl Fn(UnitId) -> Step,
    ) -> Result<Self, (Stuck, Graph)> {
        let mut schedule = Self::empty(network, holds);
        for duct in &network.model.ducts {
            let mut order: Vec<PassId> =
                duct.legs.iter().map(|&leg| network.pass_of[leg]).collect();
            order[duct.entered..].sort_by_key(|&pass| rank(pass));
            order
                .into_iter()
                .for_each(|pass| schedule.link_after(schedule.last_in_duct(pass), pass));
            schedule.commit();
        }
        let graph = Graph::new(holds.len(), schedule.arcs());
        let mut starts = schedule.starts();
        if let Err(stuck) = graph.forward_pass(network, &mut starts, latest) {
            return Err((stuck, graph));
        }
        // Slots follow from the new starts, and sorting them at once is quicker than one by one.
        let mut timed = Self::empty(network, &starts);
        std::mem::swap(&mut timed.links, &mut schedule.links);
        timed.totals.broken = schedule.totals.broken;
        for (unit, &start) in starts.iter_enumerated() {
            let stretch = network.free_stretch(unit, start).filter(|&(free, ..)| free == start);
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
        network: &'n Network<'n>,
        starts: &UnitStarts,
    ) -> Result<Self, (Stuck, Graph)> {
        let entry = |pass: PassId| starts[network.passes[pass].unit] + network.passes[pass].entry;
        let holds = starts
            .iter()
            .zip(&network.units)
            .map(|(&start, unit)| start.min(unit.latest))
            .collect();
        Self::decode(network, entry, &holds, |unit| network.units[unit].latest)
    }

    /// The lags that the present orders impose.
    pub(super) fn arcs(&self) -> Vec<Arc> {
        let mut arcs = Vec::with_capacity(self.network.passes.len());
        for from in self.network.units.indices() {
            self.for_each_bound::<LATER>(from, |to, lag| arcs.push(Arc { from, to, lag }));
        }
        arcs
    }
}
