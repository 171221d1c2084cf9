//! Cuts the program's flows into lots.

use std::collections::BTreeMap;

use super::{Meaning, Program};
use crate::allocation::network::{Lane, Lot, Network, WayId};

/// In one lane and one window. Only lots that are tiny beside the flows come near it.
const MOST_LOTS: f64 = 300.0;

/// A way, a period, and the m³ sent.
type Flow = (WayId, usize, f64);

impl Program {
    /// The longest first, since they are the hardest to fit in. They may be in each other's way.
    pub fn cut(&self, network: &Network, values: &[f64]) -> Vec<Lot> {
        let mut lanes: BTreeMap<_, Vec<Flow>> = BTreeMap::new();
        for (column, &volume) in self.linear.columns.iter().zip(values).filter(|it| *it.1 > 0.0) {
            if let (Meaning::Flow(id), period) = column.name {
                let ends = network.ways[id].origin.zip(network.ways[id].destination);
                lanes.entry(ends).or_default().push((id, period, volume));
            }
        }
        let mut lots = Vec::new();
        for (ends, flows) in &lanes {
            let lane = ends.and_then(|(origin, destination)| network.lane(origin, destination));
            lots.extend(lane.into_iter().flat_map(|lane| self.cut_lane(network, lane, flows)));
        }
        lots.sort_by_key(|lot| -lot.pump * network.ways[lot.way].legs.len() as i64);
        lots
    }

    /// Equal lots, each at the time when the flows have sent half of it.
    fn cut_lane(&self, network: &Network, lane: &Lane, flows: &[Flow]) -> Vec<Lot> {
        let sizes = network.sizes[network.tanks[lane.origin].product];
        let total: f64 = flows.iter().map(|flow| flow.2).sum();
        let count = (total / network.handy_volume(lane)).round().max((total / sizes.high).ceil());
        let count = count.min((total / sizes.low).round()).min(MOST_LOTS);
        let mut owed: BTreeMap<WayId, f64> = BTreeMap::new();
        let (mut lots, mut sent) = (Vec::new(), 0.0);
        for period in 0..self.periods {
            let before = sent;
            for &(way, _, volume) in flows.iter().filter(|flow| flow.1 == period) {
                *owed.entry(way).or_default() += volume;
                sent += volume;
            }
            while let middle = (lots.len() as f64 + 0.5) * total / count
                && middle < sent
                && let Some((&way, left)) = owed.iter_mut().max_by(|a, b| a.1.total_cmp(b.1))
            {
                *left -= total / count;
                let share = (middle - before) / (sent - before);
                let hour = self.period(period).from + share * self.period_hours();
                let lot = network.lot(way, sizes.nearest(total / count), 0);
                lots.push(lot.at(network.grid.instant(hour) - lot.pump / 2));
            }
        }
        lots
    }
}
