//! The cheapest starts for fixed orders, slots and sides of outages.
//!
//! This is the dual of a min-cost flow. Each tight lag carries a force, and the starts are optimal
//! once the net force on every unit lies between its curve's slopes on either side. A unit out of
//! balance passes its excess along tight lags to one that can take it. If none can, all the units
//! that it reached move together. The starts stay valid, and their cost falls, at every step.

use index_vec::{IndexVec, index_vec};

use super::{Arc, EARLIER, FOREVER, Graph, LATER, Schedule, UnitStarts};
use crate::ids::{Step, UnitId};

impl Schedule<'_> {
    /// All units must be placed. Now and then `go_on` is told how many units have been visited.
    /// If it says no, the plan is left valid and no worse, but perhaps not the cheapest.
    pub fn time_exactly(&mut self, mut go_on: impl FnMut(usize) -> bool) {
        const VISITS_BETWEEN_QUESTIONS: usize = 20_000;
        let (mut balance, mut visits, mut asked_at) = (Balance::new(self), 0, 0);
        'units: for unit in self.layout.units.indices() {
            for direction in [EARLIER, LATER] {
                while balance.excess(unit, direction) > 0.0 {
                    visits += balance.relieve(unit, direction);
                    if visits > asked_at + VISITS_BETWEEN_QUESTIONS {
                        asked_at = visits;
                        if !go_on(visits) {
                            break 'units;
                        }
                    }
                }
            }
        }
        let (mark, cost) = (self.mark(), self.cost());
        for (unit, start) in balance.starts.into_iter_enumerated() {
            if start != self.start(unit) {
                self.set_start(unit, start);
            }
        }
        self.loose.clear();
        // The curves only estimate what stocks cost.
        self.price_stocks(mark);
        if self.cost() > cost && !self.layout.model.tanks.is_empty() {
            self.undo(mark);
        }
    }

    /// Keeps each pool's order of arrival. Two that arrive at once go in file order.
    fn slot_arcs(&self) -> impl Iterator<Item = Arc> {
        self.pools.iter().flat_map(|pool| pool.windows(2)).filter_map(|pair| {
            let (first, second) =
                (self.layout.units[pair[0]].member?, self.layout.units[pair[1]].member?);
            let lag = first.arrival - second.arrival + Step::from(first.batch > second.batch);
            Some(Arc { from: pair[0], to: pair[1], lag })
        })
    }
}

struct Balance<'s, 'n> {
    schedule: &'s Schedule<'n>,
    graph: Graph,
    incoming: IndexVec<UnitId, Vec<usize>>,
    starts: UnitStarts,
    forces: Vec<f64>,
    /// The force that pushes each unit later, less the force that pushes it earlier.
    net: IndexVec<UnitId, f64>,
    reached: Vec<UnitId>,
    /// The arc by which the present search came to each unit.
    came_by: IndexVec<UnitId, Option<usize>>,
}

impl<'s, 'n> Balance<'s, 'n> {
    fn new(schedule: &'s Schedule<'n>) -> Self {
        let starts = schedule.starts();
        let mut arcs = schedule.arcs();
        arcs.extend(schedule.slot_arcs().chain(schedule.queue_arcs()));
        let mut incoming: IndexVec<UnitId, _> = index_vec![Vec::new(); starts.len()];
        arcs.iter().enumerate().for_each(|(index, arc)| incoming[arc.to].push(index));
        Self {
            schedule,
            forces: vec![0.0; arcs.len()],
            graph: Graph::new(starts.len(), arcs),
            incoming,
            net: index_vec![0.0; starts.len()],
            reached: Vec::new(),
            came_by: index_vec![None; starts.len()],
            starts,
        }
    }

    /// The slope of the unit's curve on that side of its start, and how far that slope lasts.
    fn slope(&self, unit: UnitId, direction: Step) -> (f64, Step) {
        let (state, curves, start) =
            (&self.schedule.units[unit], &self.schedule.curves, self.starts[unit]);
        let room = if direction == LATER { state.ceiling - start } else { start - state.floor };
        if room == 0 {
            return (direction as f64 * f64::INFINITY, 0);
        }
        let piece = curves.locate(state.piece, start.min(start + direction)).0 as usize;
        let bend = curves.pieces[piece + usize::from(direction == LATER)].from;
        (curves.pieces[piece].slope, room.min((bend - start).abs()))
    }

    /// How hard the unit is driven in that direction. If negative, how much more it can resist.
    fn excess(&self, unit: UnitId, direction: Step) -> f64 {
        direction as f64 * (self.net[unit] - self.slope(unit, direction).0)
    }

    /// Gives the number of units visited.
    fn relieve(&mut self, root: UnitId, direction: Step) -> usize {
        match self.find_support(root, direction) {
            Some(support) => self.pass_force(root, support, direction),
            None => self.move_reached(root, direction),
        }
        let visited = self.reached.len();
        self.reached.drain(..).for_each(|unit| self.came_by[unit] = None);
        visited
    }

    /// The arcs from the unit to those in its way, or with `-direction` to those behind it.
    fn arcs_toward(&self, unit: UnitId, direction: Step) -> &[usize] {
        if direction == LATER { &self.graph.outgoing[unit] } else { &self.incoming[unit] }
    }

    fn other_end(&self, index: usize, unit: UnitId) -> UnitId {
        let arc = self.graph.arcs[index];
        if arc.from == unit { arc.to } else { arc.from }
    }

    fn slack(&self, index: usize) -> Step {
        let arc = self.graph.arcs[index];
        self.starts[arc.to] - self.starts[arc.from] - arc.lag
    }

    fn find_support(&mut self, root: UnitId, direction: Step) -> Option<UnitId> {
        self.reached.push(root);
        let mut next = 0;
        while let Some(&unit) = self.reached.get(next) {
            next += 1;
            for side in [direction, -direction] {
                for at in 0..self.arcs_toward(unit, side).len() {
                    let index = self.arcs_toward(unit, side)[at];
                    let other = self.other_end(index, unit);
                    let open = if side == direction {
                        self.slack(index) == 0
                    } else {
                        self.forces[index] > 0.0
                    };
                    if open && other != root && self.came_by[other].is_none() {
                        self.came_by[other] = Some(index);
                        self.reached.push(other);
                        if self.excess(other, direction) < 0.0 {
                            return Some(other);
                        }
                    }
                }
            }
        }
        None
    }

    fn pass_force(&mut self, root: UnitId, support: UnitId, direction: Step) {
        // Each arc on the way, and whether its force grows.
        let mut path = Vec::new();
        let mut unit = support;
        while let Some(index) = self.came_by[unit] {
            path.push((index, (self.graph.arcs[index].to == unit) == (direction == LATER)));
            unit = self.other_end(index, unit);
        }
        let (excess, room) = (self.excess(root, direction), -self.excess(support, direction));
        let easing =
            path.iter().filter(|&&(_, grows)| !grows).map(|&(index, _)| self.forces[index]);
        let force = easing.fold(excess.min(room), f64::min);
        path.iter()
            .for_each(|&(index, grows)| self.forces[index] += if grows { force } else { -force });
        // An end that is used up is set outright, so that rounding cannot leave a crumb behind.
        for (unit, all, sign) in [(root, excess, -direction), (support, room, direction)] {
            self.net[unit] = if force == all {
                self.slope(unit, direction).0
            } else {
                self.net[unit] + sign as f64 * force
            };
        }
    }

    fn move_reached(&mut self, root: UnitId, direction: Step) {
        let mut distance = FOREVER;
        for &unit in &self.reached {
            distance = distance.min(self.slope(unit, direction).1);
            for &index in self.arcs_toward(unit, direction) {
                let other = self.other_end(index, unit);
                if other != root && self.came_by[other].is_none() {
                    distance = distance.min(self.slack(index));
                }
            }
        }
        // Only rounding can drive units on for ever: past their last bends, no slope is negative.
        if distance > FOREVER / 2 {
            self.net[root] = self.slope(root, direction).0;
            return;
        }
        self.reached.iter().for_each(|&unit| self.starts[unit] += direction * distance);
    }
}
