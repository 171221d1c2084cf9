//! The rest of the budget: regions of the best plan are searched afresh, or kicked and repaired.

use std::ops::Range;

use rand::RngExt;

use super::{BETWEEN_VISITS, Worker};
use crate::ids::UnitId;
use crate::run::Strategy;
use crate::sequencer::search::shapes;

/// Where a reheat and a repair begin, in powers of ten of the opening's first temperature. They
/// differ from one to the next, so that some suit any scenario.
const REHEAT_POWERS: Range<f64> = -1.5..0.1;
const REPAIR_POWERS: Range<f64> = -3.2..-2.2;
/// The share of its repair for which a kicked unit is held still.
const HELD_SHARE: f64 = 0.4;
/// The most of what is left of the budget that one reheat may take.
const REHEAT_SHARE_OF_REST: f64 = 1.0 / 3.0;
/// A region's seed is the costliest of up to 2 to this power units.
const MOST_DOUBLINGS: u32 = 4;

impl Worker<'_> {
    pub(super) fn search_regions(&mut self) {
        let (opened_at, mut reheated) = (self.walk.meter.moves, 0);
        let interval = self.interval(BETWEEN_VISITS);
        let is_small = self.walk.schedule.layout.units.len() <= shapes::MOST_UNITS;
        loop {
            self.polish(interval);
            self.trade();
            if self.walk.meter.is_spent() {
                break;
            }
            let next_visit = self.walk.meter.moves + interval;
            while self.walk.meter.moves < next_visit && !self.walk.meter.is_spent() {
                let before = self.walk.meter.moves;
                if is_small && self.walk.rng.random() {
                    let temperature = self.temperatures.at(self.walk.rng.random());
                    self.walk.jump_between_shapes(temperature);
                } else if (reheated as f64)
                    < self.parameters.reheat_share * (before - opened_at) as f64
                {
                    self.reheat();
                    reheated += self.walk.meter.moves - before;
                } else {
                    self.kick_and_repair();
                }
            }
        }
        self.seat.visit(&self.walk.schedule, &mut self.walk.meter);
    }

    /// Searches a large region afresh, and takes the parts of the result that are better.
    fn reheat(&mut self) {
        let (seed, size) = (self.costly_unit(), self.up_to(self.parameters.reheat_size));
        self.walk.region.begin_at(seed);
        self.walk.region.grow(&self.walk.schedule, size, &mut self.walk.rng);
        let wanted = (self.up_to(self.parameters.reheat_effort) * self.walk.region.len()) as f64;
        let moves = wanted.min(self.walk.meter.moves_left() * REHEAT_SHARE_OF_REST);
        let start = self.any_temperature(REHEAT_POWERS);
        self.cool(self.strategy == Strategy::Tabu, start, moves, 0.0..1.0);
        self.polish(moves as u64);
        self.merge_with_kept();
    }

    /// Forces a change, lets the units around it settle, and keeps the result unless it is worse.
    fn kick_and_repair(&mut self) {
        let (seed, size) = (self.costly_unit(), self.up_to(self.parameters.kick_size));
        self.walk.region.begin_at(seed);
        self.walk.region.grow(&self.walk.schedule, size / 2, &mut self.walk.rng);
        self.walk.kick(seed);
        self.walk.region.grow(&self.walk.schedule, size, &mut self.walk.rng);
        let moves = self.parameters.kick_effort * self.walk.region.len() as f64;
        let tabu = match self.strategy {
            Strategy::Portfolio => self.walk.rng.random_bool(self.parameters.tabu_share),
            strategy => strategy == Strategy::Tabu,
        };
        let start = self.any_temperature(REPAIR_POWERS);
        self.cool(tabu, start, moves, 0.0..HELD_SHARE);
        self.walk.mover.itinerary.held = None;
        self.cool(tabu, start, moves, HELD_SHARE..1.0);
        if self.walk.schedule.cost() <= self.walk.schedule.kept_cost() {
            self.walk.keep();
        }
        self.walk.schedule.revert();
    }

    /// Runs a part of a search that cools from `start` over this many moves.
    fn cool(&mut self, tabu: bool, start: f64, moves: f64, part: Range<f64>) {
        let cooling = self.temperatures.starting_at(start);
        let (first, moves) = (self.walk.meter.moves, moves.max(1.0));
        let mut done = part.start;
        while done < part.end && self.step(tabu, cooling.at(done)) {
            done = part.start + (self.walk.meter.moves - first) as f64 / moves;
        }
    }

    fn any_temperature(&mut self, powers: Range<f64>) -> f64 {
        self.temperatures.at(0.0) * 10f64.powf(self.walk.rng.random_range(powers))
    }

    /// From a quarter of `most` up to it, the small sizes more often.
    fn up_to(&mut self, most: f64) -> usize {
        (most * 0.25f64.powf(self.walk.rng.random())) as usize
    }

    /// The costliest of a few units drawn at random.
    fn costly_unit(&mut self) -> UnitId {
        let units = self.walk.schedule.layout.units.len();
        let draws = 1 << self.walk.rng.random_range(0..=MOST_DOUBLINGS);
        let drawn = (0..draws).map(|_| UnitId::new(self.walk.rng.random_range(0..units)));
        let cost = |unit| self.walk.schedule.avoidable_cost(unit);
        drawn.max_by(|&a, &b| cost(a).total_cmp(&cost(b))).unwrap_or(UnitId::new(0))
    }
}
