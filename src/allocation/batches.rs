//! Writes lots as the batches of a scenario.

use rustc_hash::FxHashSet;

use super::network::{Network, WayId};
use crate::scenario::{Batch, Scenario};

const PREFIX: char = 'A';

/// Ids for new batches. They count on from those of an earlier allocation.
pub(crate) struct Names {
    last: u64,
    taken: FxHashSet<u64>,
}

impl Names {
    pub fn after(scenario: &Scenario) -> Self {
        let number = |batch: &Batch| {
            batch.id.strip_prefix([PREFIX, PREFIX.to_ascii_lowercase()])?.parse::<u64>().ok()
        };
        let taken: FxHashSet<_> = scenario.batches.iter().filter_map(number).collect();
        let last = taken.iter().copied().filter(|&number| number <= u32::MAX.into()).max();
        Self { last: last.unwrap_or(0), taken }
    }

    pub fn next_id(&mut self) -> String {
        self.last += 1;
        while self.taken.contains(&self.last) {
            self.last += 1;
        }
        format!("{PREFIX}{}", self.last)
    }
}

impl Network<'_> {
    pub fn batch(&self, id: &str, way: WayId, volume: f64) -> Batch {
        let (way, scenario) = (&self.ways[way], &self.checked.scenario);
        let route: Vec<_> = way.legs.iter().map(|leg| &*self.checked.duct(leg.duct).id).collect();
        let (first, product) = (way.legs[0], &scenario.products[way.product.index()].id);
        let origin = &scenario.nodes[first.inlet.index()].id;
        let rate = Some(way.rate).filter(|&rate| rate != self.duct_rate(first.duct, first.forward));
        Batch { rate, ..Batch::new(id, product, volume, origin, &route) }
    }
}

pub(crate) fn scenario_with(scenario: &Scenario, new: impl Iterator<Item = Batch>) -> Scenario {
    let mut scenario = scenario.clone();
    scenario.batches.extend(new);
    scenario
}
