//! One thread's search: first the whole plan, then one region after another.

use std::ops::Range;

use rand::RngExt;

use super::exchange::Seat;
use super::moves::{Mover, Verdict};
use super::region::Region;
use super::tabu::Memory;
use super::temperatures::Temperatures;
use super::{Rng, parts};
use crate::ids::UnitId;
use crate::run::Meter;
use crate::run::{Sequencing, SolveOptions, Strategy};
use crate::sequencer::timing::Schedule;

/// Draws that may come to nothing before one counts as a move, so that every budget runs out.
const MOST_IDLE_DRAWS: usize = 32;

/// About how often a thread trades plans with the others.
const MOVES_BETWEEN_VISITS: u64 = 10_000;
/// Regions start at temperatures that differ by powers of this, so that some suit any scenario.
const HEAT_SPREAD: f64 = 10.0;
/// The share of its repair for which a kicked unit is held still.
const HELD_SHARE: f64 = 0.4;

pub(super) struct Worker<'w> {
    pub schedule: Schedule<'w>,
    pub rng: Rng,
    pub meter: Meter<'w>,
    pub mover: Mover,
    pub region: Region,
    pub memory: Memory,
    pub parameters: &'w Sequencing,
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
        let (units, parameters) = (schedule.network.units.len(), &options.parameters.sequencing);
        Self {
            temperatures: Temperatures::new(schedule.network.model, parameters),
            mover: Mover::new(parameters),
            region: Region::whole(units),
            memory: Memory::new(units),
            strategy: options.strategy,
            schedule,
            rng,
            meter,
            parameters,
        }
    }

    pub fn run(&mut self, mut seat: Seat) {
        let units = self.schedule.network.units.len() as u64;
        if units == 0 {
            return;
        }
        self.open(&seat);
        let (opened_at, mut reheated) = (self.meter.moves, 0);
        let interval = MOVES_BETWEEN_VISITS.max(10 * units);
        loop {
            self.polish(interval);
            if let Some(other) = seat.visit(&self.schedule, self.meter.moves) {
                parts::take_better(&mut self.schedule, &other);
            }
            self.schedule.keep();
            if self.meter.is_spent() {
                break;
            }
            let next_visit = self.meter.moves + interval;
            while self.meter.moves < next_visit && !self.meter.is_spent() {
                let before = self.meter.moves;
                if (reheated as f64) < self.parameters.reheat_share * (before - opened_at) as f64 {
                    self.reheat();
                    reheated += self.meter.moves - before;
                } else {
                    self.kick_and_repair();
                }
            }
        }
        seat.visit(&self.schedule, self.meter.moves);
    }

    /// Searches the whole plan, from hot to cold.
    fn open(&mut self, seat: &Seat) {
        const REPORTS: f64 = 16.0;
        let most_moves = self.parameters.opening_effort * self.schedule.network.units.len() as f64;
        let mut reported = 0.0;
        loop {
            let by_budget = self.meter.fraction / self.parameters.opening_share;
            let done = by_budget.max(self.meter.moves as f64 / most_moves);
            if done >= 1.0 || self.meter.is_spent() {
                break;
            }
            if done * REPORTS >= reported + 1.0 {
                reported = (done * REPORTS).floor();
                seat.report(self.schedule.kept_cost(), self.meter.moves);
            }
            self.region.sweep(&self.schedule);
            self.step(self.strategy == Strategy::Tabu, self.temperatures.at(done));
        }
        self.schedule.revert();
    }

    /// Searches a large region afresh, and takes the parts of the result that are better.
    fn reheat(&mut self) {
        let (seed, size) = (self.costly_unit(), self.up_to(self.parameters.reheat_size));
        self.region.begin_at(seed);
        self.region.grow(&self.schedule, size, &mut self.rng);
        let wanted = (self.up_to(self.parameters.reheat_effort) * self.region.len()) as f64;
        let moves = wanted.min(self.meter.moves_left() / 3.0);
        let start = self.temperatures.start * HEAT_SPREAD.powf(self.rng.random_range(-1.0..0.3));
        self.cool(self.strategy == Strategy::Tabu, start, moves, 0.0..1.0);
        self.polish(moves as u64);
        let (result, cost) = (self.schedule.starts(), self.schedule.cost());
        if cost <= self.schedule.kept_cost() {
            return self.schedule.keep();
        }
        self.schedule.revert();
        parts::take_better(&mut self.schedule, &result);
        self.schedule.keep();
    }

    /// Forces a change, lets the units around it settle, and keeps the result unless it is worse.
    fn kick_and_repair(&mut self) {
        let (seed, size) = (self.costly_unit(), self.up_to(self.parameters.kick_size));
        self.region.begin_at(seed);
        self.region.grow(&self.schedule, size / 2, &mut self.rng);
        self.kick(seed);
        self.region.grow(&self.schedule, size, &mut self.rng);
        let moves = self.parameters.kick_effort * self.region.len() as f64;
        let tabu = match self.strategy {
            Strategy::Portfolio => self.rng.random_bool(self.parameters.tabu_share),
            strategy => strategy == Strategy::Tabu,
        };
        let start = self.temperatures.start * HEAT_SPREAD.powf(self.rng.random_range(-2.5..-1.5));
        self.cool(tabu, start, moves, 0.0..HELD_SHARE);
        self.mover.itinerary.held = None;
        self.cool(tabu, start, moves, HELD_SHARE..1.0);
        if self.schedule.cost() <= self.schedule.kept_cost() {
            self.schedule.keep();
        }
        self.schedule.revert();
    }

    /// Runs a part of a search that cools from `start` over this many moves.
    fn cool(&mut self, tabu: bool, start: f64, moves: f64, part: Range<f64>) {
        let cooling = Temperatures { start: start.max(self.temperatures.end), ..self.temperatures };
        let (first, moves) = (self.meter.moves, moves.max(1.0));
        let mut done = part.start;
        while done < part.end && self.step(tabu, cooling.at(done)) {
            done = part.start + (self.meter.moves - first) as f64 / moves;
        }
    }

    /// A few moves. False once the budget is spent.
    fn step(&mut self, tabu: bool, temperature: f64) -> bool {
        if tabu {
            self.tabu_step(self.parameters.tabu_candidates as u64)
        } else {
            self.anneal(temperature)
        }
    }

    /// Exact timing, as far as is worth it after this many moves.
    fn polish(&mut self, moves: u64) {
        self.schedule.time_exactly(|visits| (visits as u64) < 2 * moves);
        self.schedule.recount();
        self.schedule.commit();
    }

    /// From a quarter of `most` up to it, the small sizes more often.
    fn up_to(&mut self, most: f64) -> usize {
        (most * 0.25f64.powf(self.rng.random())) as usize
    }

    /// The costliest of a few units drawn at random.
    fn costly_unit(&mut self) -> UnitId {
        let units = self.schedule.network.units.len();
        let draws = 1 << self.rng.random_range(0..5);
        let drawn = (0..draws).map(|_| UnitId::new(self.rng.random_range(0..units)));
        let cost = |unit| self.schedule.avoidable_cost(unit);
        drawn.max_by(|&a, &b| cost(a).total_cmp(&cost(b))).unwrap_or(UnitId::new(0))
    }

    /// `None` once the budget is spent. On `Made`, the caller accepts or undoes.
    #[inline]
    pub fn judge_random_move(&mut self, limit: f64) -> Option<Verdict> {
        if !self.meter.count_move() {
            return None;
        }
        let verdict = self.random_move(limit);
        self.meter
            .count_more(std::mem::take(&mut self.mover.itinerary.places_judged).saturating_sub(1));
        Some(verdict)
    }

    #[inline]
    pub fn random_move(&mut self, limit: f64) -> Verdict {
        for _ in 0..MOST_IDLE_DRAWS {
            let (kind, unit) = (self.mover.draw(&mut self.rng), self.region.any(&mut self.rng));
            match self.mover.attempt(&mut self.schedule, kind, unit, limit, &mut self.rng) {
                Verdict::Idle => {}
                verdict => return verdict,
            }
        }
        Verdict::Idle
    }

    #[inline]
    pub fn accept(&mut self) {
        if self.schedule.cost() < self.schedule.kept_cost() {
            self.schedule.keep();
        } else {
            self.schedule.commit();
        }
    }
}
