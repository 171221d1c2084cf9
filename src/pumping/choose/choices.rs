//! The spare batches, by the tanks that they join and the routes that they take.

use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::ids::{BatchId, DuctId};
use crate::pumping::flow::Row;
use crate::scenario::{Levels, PUTTING_OFF_HOURS, Sizes};

/// In hours beyond capacity, for each m³ of a spare batch: one that is pumped at all, and one that
/// is pumped after the horizon, where no tank is watched. They are no part of the objective.
const CARRIAGE_HOURS: f64 = 0.002;
const OVERHANG_HOURS: f64 = 0.1;

pub(crate) struct Choices {
    /// The batches before this one must be pumped as they are.
    first: BatchId,
    /// The route of each spare batch.
    routes_taken: Vec<usize>,
    pub routes: Vec<Route>,
    pub lanes: Vec<Lane>,
    /// By tank: the lanes that lead from it, and to it.
    pub lanes_at: Vec<[Vec<usize>; 2]>,
    /// By tank: its capacity, widened to the stocks that its own flows alone would give it.
    pub unharmed: Vec<Levels>,
    lane_between: FxHashMap<[usize; 2], usize>,
    /// The routes that begin with a duct, in one direction.
    beginning: FxHashMap<(DuctId, bool), Vec<usize>>,
}

/// All routes from one tank to another.
pub(crate) struct Lane {
    /// The origin's tank and the destination's.
    pub ends: [usize; 2],
    pub sizes: Sizes,
    /// A volume that both tanks hold with ease.
    pub handy: f64,
    /// The shortest first. Never empty, once the choices are complete.
    pub routes: Vec<usize>,
}

pub(crate) struct Route {
    pub lane: usize,
    pub batches: Range<usize>,
}

impl Choices {
    pub fn new(first: BatchId, unharmed: Vec<Levels>) -> Self {
        Self {
            first,
            routes_taken: Vec::new(),
            routes: Vec::new(),
            lanes: Vec::new(),
            lanes_at: vec![Default::default(); unharmed.len()],
            unharmed,
            lane_between: FxHashMap::default(),
            beginning: FxHashMap::default(),
        }
    }

    /// The next `batches` of the scenario take one route, of the lane between these ends.
    pub fn add_route(&mut self, lane: Lane, first_duct: (DuctId, bool), batches: usize) {
        let at = *self.lane_between.entry(lane.ends).or_insert_with(|| {
            (0..2).for_each(|end| self.lanes_at[lane.ends[end]][end].push(self.lanes.len()));
            self.lanes.push(lane);
            self.lanes.len() - 1
        });
        let (route, next) = (self.routes.len(), self.first.index() + self.routes_taken.len());
        self.lanes[at].routes.push(route);
        self.beginning.entry(first_duct).or_default().push(route);
        self.routes_taken.extend(std::iter::repeat_n(route, batches));
        self.routes.push(Route { lane: at, batches: next..next + batches });
    }

    pub fn is_spare(&self, batch: BatchId) -> bool {
        batch >= self.first
    }

    /// What keeps the search from pumping for next to nothing, in m³ × hours beyond capacity.
    pub(in crate::pumping) fn burden(&self, row: &Row, horizon: f64) -> f64 {
        let late = row.rate * (row.end - row.begin.max(horizon)).max(0.0);
        match row.sent.batch {
            Some(batch) if self.is_spare(batch) => {
                CARRIAGE_HOURS * row.volume + OVERHANG_HOURS * late
            }
            Some(_) => PUTTING_OFF_HOURS * late,
            None => 0.0,
        }
    }

    pub fn route_of(&self, batch: BatchId) -> Option<usize> {
        Some(self.routes_taken[batch.index().checked_sub(self.first.index())?])
    }

    pub fn lane_of(&self, route: usize) -> &Lane {
        &self.lanes[self.routes[route].lane]
    }

    pub fn lane(&self, origin: usize, destination: usize) -> Option<&Lane> {
        self.lane_between.get(&[origin, destination]).map(|&lane| &self.lanes[lane])
    }

    pub fn routes_into(&self, duct: DuctId, forward: bool) -> &[usize] {
        self.beginning.get(&(duct, forward)).map_or(&[], Vec::as_slice)
    }
}
