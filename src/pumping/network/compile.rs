//! Builds the network from a checked scenario.

use std::sync::OnceLock;

use index_vec::{IndexVec, index_vec};

use super::{Batch, Downtime, Duct, Leg, Network, Rule, Station, Surge, TRACE, Way, exact};
use crate::ids::{BatchId, DuctId, NodeId};
use crate::scenario::{Band, Checked};

/// The m³ that a seal has at least, however small its duct.
const SMALLEST_SEAL: f64 = 1.0;

impl<'c> Network<'c> {
    pub fn new(checked: &'c Checked) -> Self {
        let (scenario, names) = (&checked.scenario, &checked.names);
        let ducts = ducts(checked);
        let mut network = Self {
            checked,
            stations: stations(checked, &ducts),
            ducts,
            batches: IndexVec::new(),
            legs: IndexVec::new(),
            rules: Vec::new(),
            choices: None,
            prices: checked.prices(),
            lowest_rate_share: checked.lowest_rate_share(),
            not_before: checked.now_hours(),
            last_opening: last_opening(checked),
            clashes: Default::default(),
            clash_counts: index_vec![0; scenario.products.len()],
            changeovers: (scenario.changeovers.iter())
                .map(|it| {
                    let products = (names.products[&it.from], names.products[&it.to]);
                    ((names.ducts[&it.duct], products.0, products.1), it.hours)
                })
                .collect(),
            tanks: (scenario.tanks.iter().enumerate())
                .map(|(at, tank)| ((names.nodes[&tank.node], names.products[&tank.product]), at))
                .collect(),
        };
        network.add_clashes();
        checked.routes.indices().for_each(|batch| network.add_batch(batch));
        network.add_surges();
        network.add_rules();
        network
    }

    fn add_clashes(&mut self) {
        let names = &self.checked.names;
        for pair in &self.checked.scenario.incompatible {
            let [one, other] = [0, 1].map(|at| names.products[&pair.products[at]]);
            let named = pair.ducts.iter().map(|duct| Some(names.ducts[duct]));
            for duct in named.chain(pair.ducts.is_empty().then_some(None)) {
                self.clashes.extend([(one, other, duct), (other, one, duct)]);
            }
            self.clash_counts[one] += 1;
            self.clash_counts[other] += 1;
        }
    }

    fn add_batch(&mut self, id: BatchId) {
        let checked = self.checked;
        let (batch, route) = (checked.batch(id), &checked.routes[id]);
        let product = checked.names.products[&batch.product];
        let first = self.legs.next_idx();
        self.legs.extend(route.hops.iter().enumerate().map(|(at, hop)| Leg {
            batch: id,
            product,
            duct: hop.duct,
            forward: hop.forward,
            is_first: at == 0,
            is_last: at + 1 == route.hops.len(),
            rules: Vec::new(),
        }));
        let unsent = batch.volume - batch.head.unwrap_or(0.0);
        let is_new = !batch.is_linefill();
        let (available, _) = checked.bounds(batch.send.band(Band::Capacity));
        self.batches.push(Batch {
            legs: first..self.legs.next_idx(),
            unsent: (is_new || unsent > TRACE).then(|| exact(unsent)),
            release: available.filter(|_| is_new).unwrap_or(f64::NEG_INFINITY),
            pin: batch.pinned.filter(|_| is_new).map(|pin| checked.hours(pin)),
            surge: None,
            supplies: None,
            origin_tank: self.tank(route.hops[0].inlet, product),
            destination_tank: self.tank(route.destination(), product),
        });
    }

    fn add_surges(&mut self) {
        let checked = self.checked;
        for surge in &checked.scenario.surges {
            let [first, second] = [&surge.first, &surge.second].map(|id| checked.names.batches[id]);
            let excess = exact(checked.batch(second).volume - checked.batch(first).volume).max(0.0);
            self.batches[second].surge =
                Some(Surge { first, excess, hold_hours: surge.hold_hours });
            self.batches[first].supplies = Some(second);
        }
    }

    fn add_rules(&mut self) {
        let checked = self.checked;
        for rule in &checked.scenario.rules {
            let only = rule.duct.as_ref().map(|duct| checked.names.ducts[duct]);
            let [firsts, seconds] = [&rule.first, &rule.second].map(|id| {
                let batch = checked.names.batches[id];
                let legs = self.legs_of(batch).zip(&checked.routes[batch].hops);
                legs.filter(|(_, hop)| !hop.left && only.is_none_or(|duct| duct == hop.duct))
                    .map(|(leg, hop)| (leg, hop.duct))
                    .collect::<Vec<_>>()
            });
            for (first, duct) in firsts {
                if let Some(&(second, _)) = seconds.iter().find(|other| other.1 == duct) {
                    self.legs[first].rules.push(self.rules.len());
                    self.legs[second].rules.push(self.rules.len());
                    self.rules.push(Rule { kind: rule.kind, first, second });
                }
            }
        }
    }
}

fn last_opening(checked: &Checked) -> f64 {
    let scenario = &checked.scenario;
    let own = scenario.batches.iter().flat_map(|batch| [&batch.send, &batch.receive]);
    let all = own.chain(scenario.dynamic_windows.iter().flat_map(|pool| &pool.slots));
    let openings = all.flat_map(|it| Band::ALL.map(|band| checked.bounds(it.band(band)).0));
    openings.flatten().fold(checked.horizon_hours(), f64::max)
}

fn ducts(checked: &Checked) -> IndexVec<DuctId, Duct> {
    let (scenario, names) = (&checked.scenario, &checked.names);
    let mut outages: IndexVec<DuctId, _> = index_vec![Vec::new(); scenario.ducts.len()];
    for outage in &scenario.outages {
        let span = (checked.hours(outage.from), checked.hours(outage.to));
        outages[names.ducts[&outage.duct]].push((span, None));
    }
    let compile = |(id, outages)| {
        let duct = checked.duct(id);
        let (from, to) = (names.nodes[&duct.from], names.nodes[&duct.to]);
        let seal = |forward| exact(checked.seal_volume(id, forward).max(SMALLEST_SEAL));
        let reverse_rate = duct.reverse_rate.unwrap_or(duct.rate);
        Duct {
            volume: exact(duct.volume),
            reversible: duct.reversible == Some(true),
            reversal_hours: duct.reversal_hours.unwrap_or(0.0),
            outages: Downtime::new(outages),
            ways: [
                Way { inlet: to, outlet: from, rate: reverse_rate, seal: seal(false) },
                Way { inlet: from, outlet: to, rate: duct.rate, seal: seal(true) },
            ],
            fillers: OnceLock::new(),
        }
    };
    outages.into_iter_enumerated().map(compile).collect()
}

fn stations(checked: &Checked, ducts: &IndexVec<DuctId, Duct>) -> IndexVec<NodeId, Station> {
    let scenario = &checked.scenario;
    let mut inlets: IndexVec<NodeId, usize> = index_vec![0; scenario.nodes.len()];
    for duct in ducts {
        inlets[duct.way(true).inlet] += 1;
        inlets[duct.way(false).inlet] += usize::from(duct.reversible);
    }
    let mut stations: IndexVec<NodeId, _> = (scenario.nodes.iter().zip(inlets))
        .map(|(node, inlets)| {
            let pauses = node.pauses.iter().map(|pause| {
                ((checked.hours(pause.from), checked.hours(pause.to)), pause.every_hours)
            });
            Station {
                pumps: node.pumps.map(|pumps| pumps as usize).filter(|&pumps| pumps < inlets),
                pauses: Downtime::new(pauses.collect()),
                has_tanks: false,
            }
        })
        .collect();
    for tank in &scenario.tanks {
        stations[checked.names.nodes[&tank.node]].has_tanks = true;
    }
    stations
}
