//! The routes between each two tanks of one product.

use std::collections::VecDeque;

use index_vec::{IndexVec, index_vec};
use rustc_hash::FxHashMap;

use super::{Lane, Network, Physics, Way};
use crate::error::{Diagnostic, Result};
use crate::ids::{DuctId, NodeId, ProductId};
use crate::limits;
use crate::scenario::{Checked, Hop};

/// Routes between all pairs of tanks together.
const MOST_ROUTES: usize = 100_000;
/// Ducts looked at in the search for them, and ducts in them.
const MOST_STEPS: usize = 30_000_000;
/// Routes that are kept between two tanks, and that are found to choose those from.
const KEPT_PER_LANE: usize = 12;
const FOUND_PER_LANE: usize = 100;
/// Steps after which two tanks make do with the routes found.
const STEPS_PER_LANE: usize = 5000;
/// Routes this many ducts longer than the shortest are looked for only while there are few.
const LONG_DETOUR: usize = 2;
const FEW: usize = 4;
/// Beside the highest rate, a plan's batch may run at these shares of it. In a programme a
/// batch's own rate plays no part.
const SLOWER_PACES: [f64; 2] = [0.75, 0.5];

type Route = Vec<Hop>;

/// The ducts that carry one product.
struct Graph {
    leaving: FxHashMap<NodeId, Vec<Hop>>,
    entering: FxHashMap<NodeId, Vec<Hop>>,
}

impl Graph {
    fn new(checked: &Checked, product: ProductId) -> Self {
        let mut graph = Self { leaving: FxHashMap::default(), entering: FxHashMap::default() };
        for (at, written) in checked.scenario.ducts.iter().enumerate() {
            let (duct, nodes) = (DuctId::new(at), &checked.names.nodes);
            let (from, to) = (nodes[&written.from], nodes[&written.to]);
            let back = (written.reversible == Some(true)).then_some((to, from, false));
            let directions = [(from, to, true)].into_iter().chain(back);
            for (inlet, outlet, forward) in directions.filter(|_| checked.carries(duct, product)) {
                let hop = Hop { duct, inlet, outlet, forward, depth: None, left: false };
                graph.leaving.entry(inlet).or_default().push(hop);
                graph.entering.entry(outlet).or_default().push(hop);
            }
        }
        graph
    }

    /// The fewest ducts from each node that can reach `end`.
    fn distances_to(&self, end: NodeId, steps: &mut usize) -> FxHashMap<NodeId, usize> {
        let (mut distances, mut queue) = (FxHashMap::default(), VecDeque::from([(end, 0)]));
        distances.insert(end, 0);
        while let Some((node, distance)) = queue.pop_front() {
            for hop in self.entering.get(&node).into_iter().flatten() {
                *steps += 1;
                distances.entry(hop.inlet).or_insert_with(|| {
                    queue.push_back((hop.inlet, distance + 1));
                    distance + 1
                });
            }
        }
        distances
    }
}

/// The search for one lane's routes.
struct Finder<'a> {
    graph: &'a Graph,
    distances: &'a FxHashMap<NodeId, usize>,
    route: Route,
    found: Vec<Route>,
    steps: usize,
}

impl Finder<'_> {
    fn find_from(&mut self, origin: NodeId) {
        let shortest = self.distances[&origin];
        for length in shortest..=limits::ROUTE_DUCTS.min(self.distances.len() - 1) {
            let enough = if length < shortest + LONG_DETOUR { KEPT_PER_LANE } else { FEW };
            if self.found.len() >= enough || self.is_spent() {
                break;
            }
            self.extend(origin, length);
        }
    }

    fn is_spent(&self) -> bool {
        self.found.len() >= FOUND_PER_LANE
            || (self.steps > STEPS_PER_LANE && !self.found.is_empty())
    }

    /// Finds the routes that go on from `node` by exactly this many ducts.
    fn extend(&mut self, node: NodeId, ducts: usize) {
        if self.distances[&node] == 0 {
            if ducts == 0 {
                self.steps += self.route.len();
                self.found.push(self.route.clone());
            }
            return;
        }
        for &hop in self.graph.leaving.get(&node).into_iter().flatten() {
            if self.is_spent() {
                return;
            }
            self.steps += 1;
            let in_reach = self.distances.get(&hop.outlet).is_some_and(|&left| left < ducts);
            let is_new =
                || hop.outlet != node && self.route.iter().all(|it| it.inlet != hop.outlet);
            if in_reach && is_new() {
                self.route.push(hop);
                self.extend(hop.outlet, ducts - 1);
                self.route.pop();
            }
        }
    }
}

impl Network<'_> {
    pub(super) fn add_lanes(&mut self) -> Result<()> {
        let checked = self.checked;
        let mut tanks_of: IndexVec<ProductId, _> = index_vec![Vec::new(); self.sizes.len()];
        for (at, (tank, written)) in self.tanks.iter().zip(&checked.scenario.tanks).enumerate() {
            tanks_of[tank.product].push((at, checked.names.nodes[&written.node]));
        }
        self.refuse_many_lanes(&tanks_of)?;
        let (mut steps, mut routes) = (0, 0);
        for (product, tanks) in tanks_of.iter_enumerated().filter(|(_, tanks)| tanks.len() > 1) {
            let graph = Graph::new(checked, product);
            steps += checked.scenario.ducts.len();
            for &(destination, end) in tanks {
                let distances = graph.distances_to(end, &mut steps);
                for &(origin, node) in tanks.iter().filter(|&&(_, node)| node != end) {
                    steps += 1;
                    if distances.contains_key(&node) {
                        let (route, found) = (Route::new(), Vec::new());
                        let mut finder =
                            Finder { graph: &graph, distances: &distances, route, found, steps: 0 };
                        finder.find_from(node);
                        let kept = self.unlike(finder.found);
                        (steps, routes) = (steps + finder.steps, routes + kept.len());
                        steps += self.add_lane(product, (origin, destination), &kept);
                    }
                    if steps > MOST_STEPS || routes > MOST_ROUTES {
                        return Err(too_many_routes(checked, product, tanks.len()).into());
                    }
                }
            }
        }
        Ok(())
    }

    /// Each pair of tanks that is joined at all has a route, and pairs are quick to count.
    fn refuse_many_lanes(
        &self,
        tanks_of: &IndexVec<ProductId, Vec<(usize, NodeId)>>,
    ) -> Result<()> {
        let mut lanes = 0;
        for (product, tanks) in tanks_of.iter_enumerated().filter(|(_, tanks)| tanks.len() > 1) {
            let graph = Graph::new(self.checked, product);
            for &(_, end) in tanks {
                let distances = graph.distances_to(end, &mut 0);
                lanes += tanks.iter().filter(|(_, node)| distances.contains_key(node)).count() - 1;
                if lanes > MOST_ROUTES {
                    return Err(too_many_routes(self.checked, product, tanks.len()).into());
                }
            }
        }
        Ok(())
    }

    /// The best few: short, and through ducts that the better ones leave alone, and fast.
    fn unlike(&self, found: Vec<Route>) -> Vec<Route> {
        let mut found: Vec<_> = found.into_iter().map(|it| (self.top_rate(&it), it)).collect();
        let (mut kept, mut uses) = (Vec::new(), FxHashMap::<DuctId, usize>::default());
        while kept.len() < KEPT_PER_LANE {
            let rank = |(rate, route): &(f64, Route)| {
                let shared: usize = route.iter().filter_map(|hop| uses.get(&hop.duct)).sum();
                (route.len(), shared, std::cmp::Reverse(rate.to_bits()))
            };
            let Some(best) = (0..found.len()).min_by_key(|&at| rank(&found[at])) else { break };
            let (_, route) = found.remove(best);
            route.iter().for_each(|hop| *uses.entry(hop.duct).or_default() += 1);
            kept.push(route);
        }
        kept
    }

    /// Gives the number of legs that it has made, weighted as steps of the search.
    fn add_lane(&mut self, product: ProductId, ends: (usize, usize), routes: &[Route]) -> usize {
        const STEPS_PER_LEG: usize = 10;
        if routes.is_empty() {
            return 0;
        }
        let ((origin, destination), has_paces) = (ends, self.physics == Physics::Plan);
        let mut lane = Lane { origin, destination, routes: Vec::new() };
        let mut legs = 0;
        for route in routes {
            let top = self.top_rate(route);
            let slower = SLOWER_PACES.iter().filter(|_| has_paces);
            let rates = slower.map(|pace| (top * pace).ceil()).filter(|&rate| rate < top);
            let ways = [top].into_iter().chain(rates).map(|rate| {
                let way = self.way(product, route, rate, 0.0);
                legs += route.len();
                self.ways.push(Way { origin: Some(origin), destination: Some(destination), ..way })
            });
            lane.routes.push(ways.collect());
        }
        self.tanks[origin].lanes_out.push(self.lanes.len());
        self.tanks[destination].lanes_in.push(self.lanes.len());
        self.lane_between.insert(ends, self.lanes.len());
        self.lanes.push(lane);
        legs * STEPS_PER_LEG
    }

    fn top_rate(&self, route: &[Hop]) -> f64 {
        let rates = route.iter().map(|hop| self.duct_rate(hop.duct, hop.forward));
        rates.fold(f64::INFINITY, f64::min)
    }

    pub fn duct_rate(&self, duct: DuctId, forward: bool) -> f64 {
        let duct = self.checked.duct(duct);
        duct.reverse_rate.filter(|_| !forward).unwrap_or(duct.rate)
    }
}

fn too_many_routes(checked: &Checked, product: ProductId, tanks: usize) -> Diagnostic {
    let product = &checked.scenario.products[product.index()].id;
    Diagnostic::error("the tanks are joined by too many routes to allocate")
        .detail(format!(
            "allocation takes up to {MOST_ROUTES} routes, found in up to {MOST_STEPS} steps"
        ))
        .detail(format!("the limit was passed at {product}, which has {tanks} tanks"))
        .help("list each duct's `products`, leave out idle tanks, or split the network")
}
