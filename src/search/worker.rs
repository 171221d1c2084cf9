//! One thread's search: first the whole plan, then one region after another.

use rand::RngExt;

use super::anneal::PLATEAU;
use super::exchange::Seat;
use super::meter::Meter;
use super::moves::{Mover, Verdict};
use super::region::Region;
use super::tabu::Memory;
use super::temperatures::Temperatures;
use super::{Parameters, Rng, SolveOptions, Strategy, parts};
use crate::ids::UnitId;
use crate::timing::Schedule;

/// Draws that may come to nothing before one counts as a move, so that every budget runs out.
const MOST_IDLE_DRAWS: usize = 32;

pub(super) struct Worker<'w> {
    pub schedule: Schedule<'w>,
    pub rng: Rng,
    pub meter: Meter<'w>,
    pub mover: Mover,
    pub region: Region,
    pub memory: Memory,
    pub parameters: &'w Parameters,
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
        let (units, parameters) = (schedule.network.units.len(), &options.parameters);
        Self {
            temperatures: Temperatures::new(schedule.network.model, parameters),
            mover: Mover::new(parameters, units),
            region: Region::whole(units),
            memory: Memory::new(units),
            strategy: options.strategy,
            schedule,
            rng,
            meter,
            parameters,
        }
    }

    pub fn run(&mut self, mut seat: Seat, _warm: bool) {
        if self.region.units.is_empty() {
            return;
        }
        self.open();
        let interval = 20_000.max(10 * self.schedule.network.units.len() as u64);
        loop {
            self.schedule.time_exactly(|| true);
            self.schedule.recount();
            if let Some(other) = seat.visit(&self.schedule, self.meter.moves) {
                parts::take_better(&mut self.schedule, &other);
            }
            self.schedule.keep();
            if self.meter.is_spent() {
                break;
            }
            let until = self.meter.moves + interval;
            while self.meter.moves < until && !self.meter.is_spent() {
                self.repair_region();
            }
        }
        seat.visit(&self.schedule, self.meter.moves);
    }

    fn open(&mut self) {
        let share = self.parameters.opening_share;
        while self.meter.fraction < share {
            match self.strategy {
                Strategy::Tabu => self.tabu_step(self.parameters.tabu_candidates as u64 * 5),
                _ => self.anneal(self.temperatures.at(self.meter.fraction / share), PLATEAU),
            };
        }
        self.schedule.revert();
    }

    fn repair_region(&mut self) {
        let (parameters, seed) = (self.parameters, self.costly_unit());
        let size = (parameters.region_size * 0.25f64.powf(self.rng.random())) as usize;
        self.region.clear();
        self.region.add(seed);
        self.region.grow(&self.schedule, size / 2, &mut self.rng);
        let kicked = self.rng.random_bool(parameters.kick_share) && self.kick(seed);
        self.region.grow(&self.schedule, size, &mut self.rng);
        let moves = (parameters.region_effort * self.region.units.len() as f64) as u64;
        let tabu = match self.strategy {
            Strategy::Portfolio => self.rng.random_bool(parameters.tabu_share),
            strategy => strategy == Strategy::Tabu,
        };
        let Temperatures { start, end } = self.temperatures;
        let heat = if kicked { 0.1 } else { 1.0 }
            * start
            * parameters.region_heat
            * 0.1f64.powf(self.rng.random());
        let cooling = Temperatures { start: heat.max(end), end };
        let first = self.meter.moves;
        let mut held = kicked;
        loop {
            let done = (self.meter.moves - first) as f64 / moves as f64;
            if held && done > 0.4 {
                self.release_held();
                held = false;
            }
            if done >= 1.0
                || !if tabu {
                    self.tabu_step(parameters.tabu_candidates as u64)
                } else {
                    self.anneal(cooling.at(done), PLATEAU)
                }
            {
                break;
            }
        }
        self.release_held();
        let allowance = -parameters.drift
            * end
            * (1.0 - self.meter.fraction)
            * self.rng.random::<f64>().max(1e-9).ln();
        if self.schedule.cost() <= self.schedule.kept_cost() + allowance {
            self.schedule.keep();
        }
        self.schedule.revert();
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
        Some(self.random_move(limit))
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
