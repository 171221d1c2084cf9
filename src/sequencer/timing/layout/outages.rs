//! The starts that outages leave to a unit.

use super::Layout;
use crate::ids::{Step, UnitId};
use crate::sequencer::timing::{EARLIER, LATER};

/// An open interval of starts.
type Blocked = (Step, Step);

impl Layout<'_> {
    /// The allowed start nearest to `start`, with the ends of the free stretch around it.
    pub fn free_stretch(&self, id: UnitId, start: Step) -> Option<(Step, Step, Step)> {
        let unit = &self.units[id];
        let (mut floor, mut ceiling) = (unit.earliest, unit.latest);
        let wanted = start.min(ceiling).max(floor);
        if !unit.meets_outages {
            return (floor <= ceiling).then_some((wanted, floor, ceiling));
        }
        let start = [
            self.clear_of_outages::<LATER>(id, wanted),
            self.clear_of_outages::<EARLIER>(id, wanted),
        ]
        .into_iter()
        .filter(|start| (floor..=ceiling).contains(start))
        .min_by_key(|start| (start - wanted).abs())?;
        for (past, coming) in self.blocked_around(id, start) {
            floor = past.map_or(floor, |(_, to)| floor.max(to));
            ceiling = coming.map_or(ceiling, |(from, _)| ceiling.min(from));
        }
        Some((start, floor, ceiling))
    }

    /// The first start from `start` on, in the direction `D`, that no outage forbids.
    pub fn clear_of_outages<const D: Step>(&self, unit: UnitId, mut start: Step) -> Step {
        if !self.units[unit].meets_outages {
            return start;
        }
        loop {
            let mut coming = self.blocked_around(unit, start).filter_map(|(_, coming)| coming);
            let Some((from, to)) = coming.find(|&(from, _)| from < start) else { return start };
            start = if D == LATER { to } else { from };
        }
    }

    /// For each leg, the last blocked interval that has ended at `start`, and the first that has not.
    fn blocked_around(
        &self,
        unit: UnitId,
        start: Step,
    ) -> impl Iterator<Item = (Option<Blocked>, Option<Blocked>)> {
        self.legs_of(unit).map(move |leg| {
            let leg = &self.model.legs[self.ties[leg].model_leg];
            let (outages, shift) =
                (&self.model.ducts[leg.duct].outages, self.model.batches[leg.batch].shift);
            let blocked = |&outage: &(Step, Step)| {
                let (from, to) = leg.blocked_by(outage);
                (from - shift, to - shift)
            };
            let (past, coming) =
                outages.split_at(outages.partition_point(|outage| blocked(outage).1 <= start));
            (past.last().map(blocked), coming.first().map(blocked))
        })
    }
}
