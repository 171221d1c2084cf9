//! Splits the difference between two plans into independent parts, and takes the better side of each.

use index_vec::IndexVec;

use crate::ids::{Step, UnitId};
use crate::sequencer::timing::{Layout, Schedule, UnitLegId, UnitStarts};

/// How many of the units that come next are compared with each. A tie that is missed only makes
/// a part fail when it is tried.
const LOOK_AHEAD: usize = 24;

/// Leaves the schedule about as good as the better of the two plans, and often better than both.
pub(super) fn take_better(schedule: &mut Schedule, other: &UnitStarts) {
    let own = schedule.starts();
    let mut parts = Parts { parents: own.indices().collect() };
    parts.join_in_ducts(schedule.layout, &own, other);
    parts.join_in_pools(schedule.layout, &own, other);
    parts.join_at_tanks(schedule.layout, &own, other);
    let differing = own.indices().filter(|&unit| own[unit] != other[unit]);
    let mut units: Vec<(UnitId, Step, UnitId)> =
        differing.map(|unit| (parts.root(unit), other[unit], unit)).collect();
    units.sort_unstable();
    for part in units.chunk_by(|a, b| a.0 == b.0) {
        let (mark, cost) = (schedule.mark(), schedule.cost());
        // Lifting forward and placing backward keeps each search for a place short.
        part.iter().for_each(|&(.., unit)| schedule.lift(unit));
        let placed = part.iter().rev().all(|&(_, start, unit)| schedule.place_exactly(unit, start));
        if placed {
            schedule.settle();
            schedule.price_stocks(mark);
        }
        if !placed || schedule.broken() > 0 || schedule.cost() >= cost {
            schedule.undo(mark);
        }
        schedule.commit();
    }
}

/// Sets of units, each named by its root.
struct Parts {
    parents: IndexVec<UnitId, UnitId>,
}

impl Parts {
    fn root(&mut self, mut unit: UnitId) -> UnitId {
        while self.parents[unit] != unit {
            self.parents[unit] = self.parents[self.parents[unit]];
            unit = self.parents[unit];
        }
        unit
    }

    fn join(&mut self, a: UnitId, b: UnitId) {
        let (a, b) = (self.root(a), self.root(b));
        self.parents[a] = b;
    }

    /// Two units are independent if the same one leads, by its lag, whichever plan each follows.
    fn join_in_ducts(&mut self, layout: &Layout, own: &UnitStarts, other: &UnitStarts) {
        let unit = |leg: UnitLegId| layout.legs[leg].unit;
        let span = |leg: UnitLegId| {
            (own[unit(leg)].min(other[unit(leg)]), own[unit(leg)].max(other[unit(leg)]))
        };
        let mut legs = Vec::new();
        for duct in &layout.model.ducts {
            legs.clear();
            legs.extend(
                duct.legs
                    .iter()
                    .map(|&leg| layout.unit_leg_of[leg])
                    .filter(|&leg| span(leg).0 < span(leg).1),
            );
            legs.sort_by_key(|&leg| span(leg).0 + layout.legs[leg].entry);
            for (at, &a) in legs.iter().enumerate() {
                for &b in legs[at + 1..].iter().take(LOOK_AHEAD) {
                    if span(a).1 + layout.lag(a, b) > span(b).0 {
                        self.join(unit(a), unit(b));
                    }
                }
            }
        }
    }

    fn join_in_pools(&mut self, layout: &Layout, own: &UnitStarts, other: &UnitStarts) {
        let mut spans = Vec::new();
        for pool in &layout.model.pools {
            spans.clear();
            for batch in pool.members.iter().map(|&batch| &layout.model.batches[batch]) {
                let (a, b, arrival) =
                    (own[batch.unit], other[batch.unit], batch.shift + batch.arrival);
                spans.extend((a != b).then_some((
                    a.min(b) + arrival,
                    a.max(b) + arrival,
                    batch.unit,
                )));
            }
            self.join_overlapping(&mut spans);
        }
    }

    /// A transfer changes its tank's stock only between its two times.
    fn join_at_tanks(&mut self, layout: &Layout, own: &UnitStarts, other: &UnitStarts) {
        let mut spans = vec![Vec::new(); layout.model.tanks.len()];
        for transfer in
            layout.model.transfers.iter().filter(|each| own[each.unit] != other[each.unit])
        {
            let [a, b] = [own, other].map(|starts| starts[transfer.unit] + transfer.begins);
            spans[transfer.tank.index()].push((a.min(b), a.max(b) + transfer.lasts, transfer.unit));
        }
        spans.iter_mut().for_each(|spans| self.join_overlapping(spans));
    }

    fn join_overlapping(&mut self, spans: &mut [(Step, Step, UnitId)]) {
        spans.sort_unstable();
        for at in 1..spans.len() {
            let ((_, reached, earlier), (from, to, unit)) = (spans[at - 1], spans[at]);
            if from <= reached {
                self.join(earlier, unit);
                spans[at].1 = to.max(reached);
            }
        }
    }
}
