//! One thread's search: first the whole plan, then one region after another.

use std::ops::Range;

use rand::RngExt;

use super::exchange::Seat;
use super::moves::Mover;
use super::region::Region;
use super::tabu::Tabu;
use super::temperatures::Temperatures;
use super::walk::Walk;
use super::{Rng, parts};
use crate::ids::UnitId;
use crate::run::Meter;
use crate::run::{Sequencing, SolveOptions, Strategy};
use crate::sequencer::timing::Schedule;

/// About how often a thread trades plans with the others.
const MOVES_BETWEEN_VISITS: u64 = 10_000;
/// Regions start at temperatures that differ by powers of this, so that some suit any scenario.
const HEAT_SPREAD: f64 = 10.0;
/// The share of its repair for which a kicked unit is held still.
const HELD_SHARE: f64 = 0.4;

pub(super) struct Worker<'w> {
    walk: Walk<'w>,
    tabu: Tabu,
    parameters: &'w Sequencing,
    strategy: Strategy,
    temperatures: Temperatures,
}

impl<'w> Worker<'w> {
    pub fn new(
        schedule: Schedule<'w>,
        rng: Rng,
        meter: Meter<'w>,
        options: &'w SolveOptions,
    ) -> Self {
        let (units, parameters) = (schedule.layout.units.len(), &options.parameters.sequencing);
        let temperatures = Temperatures::new(schedule.layout.model, parameters);
        let (mover, region) = (Mover::new(parameters), Region::whole(units));
        Self {
            walk: Walk { schedule, rng, meter, mover, region },
            tabu: Tabu::new(units, parameters),
            parameters,
            strategy: options.strategy,
            temperatures,
        }
    }

    pub fn run(&mut self, mut seat: Seat) {
        let units = self.walk.schedule.layout.units.len() as u64;
        if units == 0 {
            return;
        }
        self.open(&seat);
        let (opened_at, mut reheated) = (self.walk.meter.moves, 0);
        let interval = MOVES_BETWEEN_VISITS.max(10 * units);
        loop {
            self.polish(interval);
            self.walk.schedule.keep();
            if let Some(other) = seat.visit(&self.walk.schedule, self.walk.meter.moves) {
                parts::take_better(&mut self.walk.schedule, &other);
            }
            self.walk.schedule.keep();
            if self.walk.meter.is_spent() {
                break;
            }
            let next_visit = self.walk.meter.moves + interval;
            while self.walk.meter.moves < next_visit && !self.walk.meter.is_spent() {
                let before = self.walk.meter.moves;
                if (reheated as f64) < self.parameters.reheat_share * (before - opened_at) as f64 {
                    self.reheat();
                    reheated += self.walk.meter.moves - before;
                } else {
                    self.kick_and_repair();
                }
            }
        }
        seat.visit(&self.walk.schedule, self.walk.meter.moves);
    }

    /// Searches the whole plan, from hot to cold.
    fn open(&mut self, seat: &Seat) {
        const REPORTS: f64 = 16.0;
        let most_moves =
            self.parameters.opening_effort * self.walk.schedule.layout.units.len() as f64;
        let mut reported = 0.0;
        loop {
            let by_budget = self.walk.meter.fraction / self.parameters.opening_share;
            let done = by_budget.max(self.walk.meter.moves as f64 / most_moves);
            if done >= 1.0 || self.walk.meter.is_spent() {
                break;
            }
            if done * REPORTS >= reported + 1.0 {
                reported = (done * REPORTS).floor();
                seat.report(&self.walk.schedule, self.walk.meter.moves);
            }
            self.walk.region.sweep(&self.walk.schedule);
            self.step(self.strategy == Strategy::Tabu, self.temperatures.at(done));
        }
        self.walk.schedule.revert();
    }

    /// Searches a large region afresh, and takes the parts of the result that are better.
    fn reheat(&mut self) {
        let (seed, size) = (self.costly_unit(), self.up_to(self.parameters.reheat_size));
        self.walk.region.begin_at(seed);
        self.walk.region.grow(&self.walk.schedule, size, &mut self.walk.rng);
        let wanted = (self.up_to(self.parameters.reheat_effort) * self.walk.region.len()) as f64;
        let moves = wanted.min(self.walk.meter.moves_left() / 3.0);
        let start =
            self.temperatures.start * HEAT_SPREAD.powf(self.walk.rng.random_range(-1.0..0.3));
        self.cool(self.strategy == Strategy::Tabu, start, moves, 0.0..1.0);
        self.polish(moves as u64);
        let (result, cost) = (self.walk.schedule.starts(), self.walk.schedule.cost());
        if cost <= self.walk.schedule.kept_cost() {
            return self.walk.schedule.keep();
        }
        self.walk.schedule.revert();
        parts::take_better(&mut self.walk.schedule, &result);
        self.walk.schedule.keep();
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
        let start =
            self.temperatures.start * HEAT_SPREAD.powf(self.walk.rng.random_range(-2.5..-1.5));
        self.cool(tabu, start, moves, 0.0..HELD_SHARE);
        self.walk.mover.itinerary.held = None;
        self.cool(tabu, start, moves, HELD_SHARE..1.0);
        if self.walk.schedule.cost() <= self.walk.schedule.kept_cost() {
            self.walk.schedule.keep();
        }
        self.walk.schedule.revert();
    }

    /// Runs a part of a search that cools from `start` over this many moves.
    fn cool(&mut self, tabu: bool, start: f64, moves: f64, part: Range<f64>) {
        let cooling = Temperatures { start: start.max(self.temperatures.end), ..self.temperatures };
        let (first, moves) = (self.walk.meter.moves, moves.max(1.0));
        let mut done = part.start;
        while done < part.end && self.step(tabu, cooling.at(done)) {
            done = part.start + (self.walk.meter.moves - first) as f64 / moves;
        }
    }

    /// A few moves. False once the budget is spent.
    fn step(&mut self, tabu: bool, temperature: f64) -> bool {
        if tabu { self.tabu.step(&mut self.walk) } else { self.walk.anneal(temperature) }
    }

    /// Exact timing, as far as is worth it after this many moves.
    fn polish(&mut self, moves: u64) {
        self.walk.schedule.time_exactly(|visits| (visits as u64) < 2 * moves);
        self.walk.schedule.recount();
        self.walk.schedule.commit();
    }

    /// From a quarter of `most` up to it, the small sizes more often.
    fn up_to(&mut self, most: f64) -> usize {
        (most * 0.25f64.powf(self.walk.rng.random())) as usize
    }

    /// The costliest of a few units drawn at random.
    fn costly_unit(&mut self) -> UnitId {
        let units = self.walk.schedule.layout.units.len();
        let draws = 1 << self.walk.rng.random_range(0..5);
        let drawn = (0..draws).map(|_| UnitId::new(self.walk.rng.random_range(0..units)));
        let cost = |unit| self.walk.schedule.avoidable_cost(unit);
        drawn.max_by(|&a, &b| cost(a).total_cmp(&cost(b))).unwrap_or(UnitId::new(0))
    }
}
