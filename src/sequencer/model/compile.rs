//! Builds the model from a checked scenario.

use index_vec::{IndexVec, index_vec};

use super::{Batch, Duct, Grid, Leg, Model, Pool, Rule};
use crate::ids::{BatchId, DuctId, Step, UnitId};
use crate::scenario::{self, Band, Checked, Group, Windows};

impl Model {
    pub fn compile(checked: &Checked) -> Self {
        let grid = Grid { per_hour: checked.steps_per_hour() };
        let mut model = Self {
            grid,
            calendar: checked.calendar,
            prices: checked.scenario.weights.with_defaults(),
            batches: IndexVec::with_capacity(checked.routes.len()),
            legs: IndexVec::new(),
            ducts: checked.scenario.ducts.iter().map(|duct| Duct::new(duct, grid)).collect(),
            units: IndexVec::new(),
            pools: IndexVec::new(),
            rules: Vec::new(),
            anchors: Vec::new(),
            tanks: IndexVec::new(),
            transfers: IndexVec::new(),
            incompatible: rustc_hash::FxHashSet::default(),
        };
        for batch in checked.routes.indices() {
            model.add_batch(checked, batch);
        }
        model.order_linefill();
        model.add_pools(checked);
        model.add_terms(checked);
        model.add_units(checked);
        model.add_rules(checked);
        model.add_product_changes(checked);
        model.add_last_flows(checked);
        model.add_outages(checked);
        model.add_tanks(checked);
        model
    }

    fn add_batch(&mut self, checked: &Checked, id: BatchId) {
        let (batch, route, grid) = (checked.batch(id), &checked.routes[id], self.grid);
        let pump = grid.duration(batch.volume / route.rate).max(1);
        let mut offset = -grid.floor(batch.head.unwrap_or(0.0) / route.rate);
        let first_leg = self.legs.next_idx();
        for hop in &route.hops {
            let duct = checked.duct(hop.duct);
            let transit = grid.duration(duct.volume / route.rate);
            if !hop.left {
                let seal = grid.duration(checked.seal_volume(hop.duct, hop.forward) / route.rate);
                let (duct, inlet, depth) = (hop.duct, hop.inlet, hop.depth);
                let leg = Leg {
                    batch: id,
                    duct,
                    inlet,
                    offset,
                    pump,
                    transit,
                    depth,
                    seal,
                    after_last: (false, false),
                };
                self.ducts[duct].legs.push(self.legs.push(leg));
            }
            offset += transit;
        }
        let (available, _) = checked.bounds(batch.send.band(Band::Capacity));
        let available = available.filter(|_| !batch.is_linefill());
        self.batches.push(Batch {
            name: batch.id.clone(),
            product: checked.names.products[&batch.product],
            volume: batch.volume,
            rate: route.rate,
            legs: first_leg..self.legs.next_idx(),
            release: grid.instant(available.unwrap_or(0.0).max(checked.now_hours())).max(0),
            pinned: batch.pinned.map(|moment| grid.instant(checked.hours(moment))),
            arrival: offset,
            delivered: offset + pump,
            terms: Vec::new(),
            early_weight: batch.early_weight.unwrap_or(1.0),
            late_weight: batch.late_weight.unwrap_or(1.0),
            pool: None,
            unit: UnitId::new(0),
            shift: 0,
        });
    }

    fn order_linefill(&mut self) {
        for duct in &mut self.ducts {
            let depth = |&leg: &crate::ids::LegId| self.legs[leg].depth.unwrap_or(0.0);
            duct.legs.sort_by(|a, b| depth(b).total_cmp(&depth(a)));
            duct.entered = duct.legs.partition_point(|leg| depth(leg) > 0.0);
        }
    }

    fn steps(&self, checked: &Checked, windows: &Windows) -> [(Option<Step>, Option<Step>); 3] {
        let instant = |bound: Option<f64>| bound.map(|hours| self.grid.instant(hours));
        Band::ALL.map(|band| {
            let (available, critical) = checked.bounds(windows.band(band));
            (instant(available), instant(critical))
        })
    }

    fn add_pools(&mut self, checked: &Checked) {
        for (pool, members) in checked.scenario.dynamic_windows.iter().zip(checked.pool_members()) {
            for &member in &members {
                self.batches[member].pool = Some(self.pools.next_idx());
            }
            let used = &pool.slots[..members.len()];
            let slots = used.iter().map(|slot| self.steps(checked, slot)).collect();
            self.pools.push(Pool { members, slots });
        }
    }

    fn add_terms(&mut self, checked: &Checked) {
        for id in self.batches.indices() {
            let (given, batch) = (checked.batch(id), &self.batches[id]);
            let mut terms = Vec::new();
            if !given.is_linefill() {
                let (send, pump) =
                    (self.steps(checked, &given.send), batch.delivered - batch.arrival);
                terms.extend(batch.window_terms(&self.prices, Group::Origin, send, 0..pump));
            }
            if batch.pool.is_none() {
                let (receive, times) =
                    (self.steps(checked, &given.receive), batch.arrival..batch.delivered);
                terms.extend(batch.window_terms(&self.prices, Group::Destination, receive, times));
            }
            self.batches[id].terms = terms;
        }
    }

    fn add_units(&mut self, checked: &Checked) {
        let mut onward: IndexVec<BatchId, _> = index_vec![None; self.batches.len()];
        let mut is_head: IndexVec<BatchId, _> = index_vec![true; self.batches.len()];
        for surge in &checked.scenario.surges {
            let (first, second) =
                (checked.names.batches[&surge.first], checked.names.batches[&surge.second]);
            onward[first] = Some((second, self.surge_lag(first, second, surge.hold_hours)));
            is_head[second] = false;
        }
        for head in self.batches.indices().filter(|&batch| is_head[batch]) {
            let (mut chain, mut link) = (Vec::new(), Some((head, 0)));
            while let Some((batch, shift)) = link {
                chain.push(batch);
                self.batches[batch].unit = self.units.next_idx();
                self.batches[batch].shift = shift;
                link = onward[batch].map(|(second, lag)| (second, shift + lag));
            }
            self.units.push(chain);
        }
    }

    /// The second's start less the first's (18, 19).
    fn surge_lag(&self, first: BatchId, second: BatchId, hold_hours: Option<f64>) -> Step {
        let (first, second) = (&self.batches[first], &self.batches[second]);
        match hold_hours {
            Some(hours) => first.delivered + self.grid.duration(hours),
            None if first.rate <= second.rate => {
                first.delivered - (second.delivered - second.arrival)
            }
            None => first.arrival,
        }
    }

    fn add_rules(&mut self, checked: &Checked) {
        for rule in &checked.scenario.rules {
            let named = rule.duct.as_ref().map(|duct| checked.names.ducts[duct]);
            for first in self.legs_of(checked.names.batches[&rule.first]) {
                let duct = self.legs[first].duct;
                let mut legs = self.legs_of(checked.names.batches[&rule.second]);
                let second = legs.find(|&leg| self.legs[leg].duct == duct);
                if let Some(second) = second.filter(|_| named.is_none_or(|named| named == duct)) {
                    self.rules.push(Rule { kind: rule.kind, first, second });
                }
            }
        }
    }

    fn add_product_changes(&mut self, checked: &Checked) {
        let names = &checked.names;
        for pair in &checked.scenario.incompatible {
            let (p, q) = (names.products[&pair.products[0]], names.products[&pair.products[1]]);
            let named = pair.ducts.iter().map(|duct| Some(names.ducts[duct]));
            let everywhere = pair.ducts.is_empty().then_some(None::<DuctId>);
            self.incompatible
                .extend(named.chain(everywhere).map(|duct| (duct, p.min(q), p.max(q))));
        }
        for change in &checked.scenario.changeovers {
            let products = (names.products[&change.from], names.products[&change.to]);
            let steps = self.grid.duration(change.hours);
            self.ducts[names.ducts[&change.duct]].changeovers.insert(products, steps);
        }
    }

    /// In a duct that no linefill has entered, every leg keeps its distance from the last flow.
    fn add_last_flows(&mut self, checked: &Checked) {
        for (id, duct) in self.ducts.iter_enumerated().filter(|(_, duct)| duct.entered == 0) {
            let Some(last) = checked.last_flow(id) else { continue };
            let from = checked.names.nodes[&checked.duct(id).from];
            for &leg in &duct.legs {
                let Leg { batch, inlet, offset, seal, .. } = self.legs[leg];
                let (turns, product) =
                    ((inlet == from) != last.forward, self.batches[batch].product);
                let sealed = last.product.is_some_and(|last| self.clash(id, last, product));
                let changeover =
                    last.product.and_then(|last| duct.changeovers.get(&(last, product)));
                let free = match turns {
                    true => self.grid.instant(last.until) + duct.reversal,
                    false => self.grid.instant(last.fed),
                };
                let entry = free + Step::from(sealed) * seal + changeover.unwrap_or(&0);
                self.batches[batch].release = self.batches[batch].release.max(entry - offset);
                self.legs[leg].after_last = (turns, sealed);
            }
        }
    }

    fn add_outages(&mut self, checked: &Checked) {
        for outage in &checked.scenario.outages {
            let from = self.grid.floor(checked.hours(outage.from));
            let to = self.grid.duration(checked.hours(outage.to));
            self.ducts[checked.names.ducts[&outage.duct]].outages.push((from, to));
        }
        for duct in &mut self.ducts {
            duct.outages.sort_unstable();
            duct.outages.dedup_by(|later, earlier| {
                let overlaps = later.0 < earlier.1;
                if overlaps {
                    earlier.1 = earlier.1.max(later.1);
                }
                overlaps
            });
        }
    }
}

impl Duct {
    fn new(duct: &scenario::Duct, grid: Grid) -> Self {
        Self {
            name: duct.id.clone(),
            volume: duct.volume,
            reversal: grid.duration(duct.reversal_hours.unwrap_or(0.0)),
            legs: Vec::new(),
            entered: 0,
            outages: Vec::new(),
            changeovers: rustc_hash::FxHashMap::default(),
        }
    }
}
