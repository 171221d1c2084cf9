//! One thread's search: first the whole plan, then one region after another.

mod regions;
mod whole;

use super::exchange::Seat;
use super::first_plan::keep_orders;
use super::heat::Heat;
use super::moves::Mover;
use super::region::Region;
use super::shortest::Shortest;
use super::tabu::Tabu;
use super::temperatures::Temperatures;
use super::walk::Walk;
use super::{Rng, parts, untimable};
use crate::error::Result;
use crate::run::{Meter, Sequencing, SolveOptions, Strategy};
use crate::sequencer::timing::Schedule;

/// About how often a thread trades plans with the others, and measures each unit's heat: the
/// moves at least, and for each unit.
const BETWEEN_VISITS: (u64, u64) = (10_000, 10);
const BETWEEN_SURVEYS: (u64, u64) = (3000, 12);

pub(super) struct Worker<'w> {
    walk: Walk<'w>,
    seat: Seat<'w>,
    tabu: Tabu,
    parameters: &'w Sequencing,
    strategy: Strategy,
    temperatures: Temperatures,
    next_survey: u64,
}

impl<'w> Worker<'w> {
    pub fn new(
        schedule: Schedule<'w>,
        seat: Seat<'w>,
        rng: Rng,
        meter: Meter<'w>,
        options: &'w SolveOptions,
    ) -> Self {
        let (units, parameters) = (schedule.layout.units.len(), &options.parameters.sequencing);
        let temperatures = Temperatures::new(schedule.layout, parameters);
        let (mover, region) = (Mover::new(schedule.layout, parameters), Region::whole(units));
        let contrast = if schedule.layout.interlocks { parameters.heat_contrast } else { 0.0 };
        let (heat, least_cost) = (Heat::new(units, contrast), seat.least_cost());
        Self {
            walk: Walk { schedule, rng, meter, mover, region, heat, least_cost },
            seat,
            tabu: Tabu::new(units, parameters),
            parameters,
            strategy: options.strategy,
            temperatures,
            next_survey: 0,
        }
    }

    /// `is_warm` if the plan is an older one that may be good already.
    pub fn run(mut self, is_warm: bool) -> Result<()> {
        let schedule = &self.walk.schedule;
        if schedule.layout.units.is_empty() || schedule.cost() <= self.walk.least_cost {
            return Ok(());
        }
        let shortest = Shortest::new(schedule.layout, &schedule.starts());
        match shortest.filter(|_| self.strategy != Strategy::Tabu) {
            Some(shortest) => self.shorten(shortest)?,
            None => {
                self.search_whole_plan(is_warm);
                self.search_regions();
            }
        }
        Ok(())
    }

    fn shorten(&mut self, mut shortest: Shortest) -> Result<()> {
        let layout = self.walk.schedule.layout;
        while !self.walk.meter.is_spent() {
            let moves = self.interval(BETWEEN_VISITS);
            if let Some(starts) = shortest.search(moves, &mut self.walk.meter, &mut self.walk.rng) {
                self.walk.schedule =
                    keep_orders(layout, &starts).ok_or_else(|| untimable("a shorter plan"))?;
                self.walk.keep();
            }
            self.seat.visit(&self.walk.schedule, &mut self.walk.meter);
        }
        Ok(())
    }

    /// Leaves the plan for the others, and takes the better parts of another's.
    fn trade(&mut self) {
        self.walk.keep();
        if let Some(other) = self.seat.visit(&self.walk.schedule, &mut self.walk.meter) {
            parts::take_better(&mut self.walk.schedule, &other);
            self.walk.keep();
        }
    }

    /// Keeps the present plan, or else the kept one, with the better parts of the other.
    fn merge_with_kept(&mut self) {
        let schedule = &mut self.walk.schedule;
        let mut other = schedule.kept_starts();
        if schedule.cost() > schedule.kept_cost() {
            other = schedule.starts();
            schedule.revert();
        }
        parts::take_better(schedule, &other);
        self.walk.keep();
    }

    /// A few moves. False once the budget is spent.
    fn step(&mut self, tabu: bool, temperature: f64) -> bool {
        if self.walk.meter.moves >= self.next_survey {
            self.next_survey = self.walk.meter.moves + self.interval(BETWEEN_SURVEYS);
            self.walk.heat.survey(&self.walk.schedule);
            self.temperatures.follow(self.walk.schedule.kept_cost() / self.units());
        }
        if tabu { self.tabu.step(&mut self.walk) } else { self.walk.anneal(temperature) }
    }

    /// Exact timing, as far as is worth it after this many moves.
    fn polish(&mut self, moves: u64) {
        self.walk.schedule.time_exactly(|visits| (visits as u64) < 2 * moves);
        self.walk.schedule.recount();
        self.walk.schedule.commit();
    }

    fn units(&self) -> f64 {
        self.walk.schedule.layout.units.len() as f64
    }

    fn interval(&self, (least, for_each_unit): (u64, u64)) -> u64 {
        least.max(for_each_unit * self.walk.schedule.layout.units.len() as u64)
    }
}
