//! Has the threads anneal in rounds. Each begins a round with the same draft, and what they have
//! gained is merged into it.

use std::sync::{Mutex, PoisonError};
use std::time::Instant;

use rand::{RngExt, SeedableRng};

use super::anneal::{Found, Leniency, Stint, Worker};
use super::heat::{Heat, between};
use super::merge;
use super::moves::Mover;
use super::region::{self, Region};
use crate::error::Result;
use crate::pumping::draft::{Draft, NOISE_COST};
use crate::run::{Clock, Meter, Pumping, Rng, SolveOptions, on_each_thread};

/// Moves for each job: in the pilot, and in one round of the closing.
const PILOT_MOVES: f64 = 12.0;
const CLOSING_MOVES: f64 = 30.0;
/// A shorter round would be mostly overhead.
const FEWEST_MOVES: f64 = 256.0;
/// With a long budget, rounds grow longer rather than more than these.
const MOST_REHEATS: f64 = 100.0;
const MOST_CLOSING_ROUNDS: f64 = 300.0;
/// A region is heated up to this share of the cost that drew attention to it.
const HEAT_PER_COST: f64 = 0.25;
/// In the closing, the temperatures that two threads' changes may lose by meeting.
const FRICTION: f64 = 5.0;

pub(super) struct Team<'t> {
    pub best: Found,
    options: &'t SolveOptions,
    parameters: &'t Pumping,
    clock: &'t Clock<'t>,
    workers: Vec<Mutex<Worker<'t>>>,
    rng: Rng,
    /// The share of the budget that is spent, that one move takes, and that one cycle may take.
    spent: f64,
    per_move: f64,
    per_cycle: f64,
}

impl<'t> Team<'t> {
    pub fn new(draft: &Draft, options: &'t SolveOptions, clock: &'t Clock<'t>) -> Self {
        let (parameters, threads) = (&options.parameters.pumping, options.thread_count());
        let mut rng = Rng::seed_from_u64(options.seed);
        clock.record(0, draft.standing.objective);
        let workers = Vec::from_iter((0..threads).map(|thread| Worker {
            mover: Mover::new(draft.setting.network, parameters, (rng.jump(), rng.clone()).1),
            meter: Meter::new(clock, clock.share_of_moves(thread, threads)),
            best: None,
            to_beat: f64::INFINITY,
            reports: (thread == 0).then_some((clock, threads as u64)),
        }));
        rng.jump();
        let (best, spent) = (Found::of(draft), workers[0].meter.fraction);
        let workers = workers.into_iter().map(Mutex::new).collect();
        Self {
            best,
            options,
            parameters,
            clock,
            workers,
            rng,
            spent,
            per_move: 0.0,
            per_cycle: 1.0,
        }
    }

    pub fn is_done(&self) -> bool {
        self.spent >= 1.0 || self.best.standing.cost <= NOISE_COST
    }

    /// A short descent, which also measures how far the budget goes.
    pub fn pilot(&mut self, draft: &mut Draft) -> Result<()> {
        let (began, cold) = (Instant::now(), Heat::new(draft, self.parameters).cold);
        let moves = (PILOT_MOVES * jobs(draft)).max(FEWEST_MOVES);
        let stint = Stint { most_moves: moves as u64, ..steady(Region::all(), 1.0, cold) };
        let ends = self.round(draft, &[stint])?;
        self.per_move = self.spent / moves;
        if let Some(patience) = self.options.patience {
            // Nothing is gained while it is hot, so a cycle must be over before patience is.
            let pilots = patience.div_duration_f64(began.elapsed()) / 2.0;
            self.per_cycle = self.spent * pilots.max(1.0);
        }
        merge::take_best(draft, &ends);
        Ok(())
    }

    /// An opening unless the draft is good already, then reheated regions, then a closing.
    pub fn cycle(&mut self, draft: &mut Draft, is_rough: bool) -> Result<()> {
        let (parameters, heat) = (self.parameters, Heat::new(draft, self.parameters));
        let is_last = self.spent + 2.0 * self.per_cycle > 1.0;
        let end = if is_last { 1.0 } else { self.spent + self.per_cycle };
        let span = end - self.spent;
        let closing = end - span * parameters.pump_closing_share;
        if !is_rough {
            self.reheat_regions(draft, closing, heat, heat.cold)?;
            return self.close(draft, end, between(heat.warm, heat.cold, 0.5));
        }
        let least = self.share_for(parameters.pump_opening_moves * jobs(draft));
        let until = closing.min(self.spent + least.max(span * parameters.pump_opening_share));
        let (temperatures, leniency) = ((heat.hot, heat.warm), leniency(parameters));
        let stint = Stint { temperatures, leniency, ..steady(Region::all(), until, heat.hot) };
        let ends = self.round(draft, &[stint])?;
        merge::take_best(draft, &ends);
        self.reheat_regions(draft, closing, heat, heat.warm)?;
        self.close(draft, end, heat.warm)
    }

    /// A flush costs more than the opening's heat can undo. This melts its surroundings alone.
    fn reheat_regions(
        &mut self,
        draft: &mut Draft,
        end: f64,
        heat: Heat,
        floor: f64,
    ) -> Result<()> {
        let (parameters, span) = (self.parameters, end - self.spent);
        let size = parameters.pump_region_jobs.min(jobs(draft));
        let rounds = span / self.share_for(parameters.pump_region_moves * size);
        for left in (1..=rounds.round().min(MOST_REHEATS) as u32).rev() {
            if self.is_done() || self.spent >= end {
                break;
            }
            let until = self.spent + (end - self.spent) / f64::from(left);
            let (blames, rng) = (region::blames(draft), &mut self.rng);
            let stints = Vec::from_iter(self.workers.iter().map(|_| {
                let (region, cost) = Region::at_a_cost(draft, &blames, size as usize, rng);
                let hottest = heat.hot.max(cost * HEAT_PER_COST);
                let top = between(heat.warm, hottest, rng.random_range(0.5..1.0));
                let leniency = leniency(parameters).times(rng.random_range(0.5..1.5));
                Stint { temperatures: (top, floor), leniency, ..steady(region, until, top) }
            }));
            let (base, ends) = (Found::of(draft), self.round(draft, &stints)?);
            for end in &ends {
                merge::take(draft, &base.jobs, &end.jobs, 0.0);
            }
        }
        Ok(())
    }

    /// Cools the draft, of which each thread takes a part.
    fn close(&mut self, draft: &mut Draft, end: f64, from: f64) -> Result<()> {
        let began = self.spent;
        while !self.is_done() && self.spent < end {
            let parts = Region::parts(draft, self.workers.len(), &mut self.rng);
            let length = self.share_for(CLOSING_MOVES * jobs(draft) / parts.len() as f64);
            let until = end.min(self.spent + length.max((end - began) / MOST_CLOSING_ROUNDS));
            let cold = Heat::new(draft, self.parameters).cold;
            let at = |spent: f64| between(from, cold, (spent - began) / (end - began));
            let temperatures = (at(self.spent), at(until));
            let stint = |part| Stint { temperatures, ..steady(part, until, cold) };
            let stints = Vec::from_iter(parts.into_iter().map(stint));
            let (base, ends) = (Found::of(draft), self.round(draft, &stints)?);
            for end in &ends {
                let allowed = end.standing.cost - base.standing.cost + FRICTION * temperatures.1;
                merge::take(draft, &base.jobs, &end.jobs, allowed);
            }
            self.offer(Found::of(draft));
        }
        Ok(())
    }

    /// Deals the stints to the threads, and returns where each has ended, the cheapest first.
    fn round(&mut self, draft: &Draft, stints: &[Stint]) -> Result<Vec<Found>> {
        let start = Found::of(draft);
        self.offer(start.clone());
        let results = on_each_thread(self.workers.len(), &self.rng, |thread, _| {
            let mut worker = self.workers[thread].lock().unwrap_or_else(PoisonError::into_inner);
            let mut own = Draft::new(draft.setting, &start.jobs);
            worker.to_beat = self.best.standing.cost;
            worker.anneal(&mut own, &stints[thread % stints.len()]);
            (Found::of(&own), worker.best.take(), worker.meter.fraction)
        })?;
        self.spent = results.iter().map(|result| result.2).fold(1.0, f64::min);
        let mut ends = Vec::new();
        for (end, best, _) in results {
            best.into_iter().for_each(|best| self.offer(best));
            ends.push(end);
        }
        ends.sort_by(|a, b| a.standing.cost.total_cmp(&b.standing.cost));
        Ok(ends)
    }

    fn offer(&mut self, found: Found) {
        if found.standing.cost < self.best.standing.cost - NOISE_COST {
            let first = self.workers[0].get_mut().unwrap_or_else(PoisonError::into_inner);
            let moves = first.meter.moves * self.workers.len() as u64;
            self.clock.record(moves, found.standing.objective);
            self.best = found;
        }
    }

    /// The share of the budget that this many moves take on each thread.
    fn share_for(&self, moves: f64) -> f64 {
        moves.max(FEWEST_MOVES) * self.per_move
    }
}

fn jobs(draft: &Draft) -> f64 {
    draft.turns.movable().len().max(1) as f64
}

fn leniency(parameters: &Pumping) -> Leniency {
    Leniency { timing: parameters.pump_timing_leniency, outside: parameters.pump_outside_leniency }
}

fn steady(region: Region, until: f64, temperature: f64) -> Stint {
    let temperatures = (temperature, temperature);
    Stint { region, until, most_moves: u64::MAX, temperatures, leniency: Leniency::NONE }
}
