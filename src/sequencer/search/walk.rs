//! What annealing, tabu search and kicks share: a plan, and random moves on a region of it.

use super::heat::Heat;
use super::moves::{Mover, Verdict};
use super::region::Region;
use crate::run::{Meter, Rng};
use crate::sequencer::timing::Schedule;

/// Draws that may come to nothing before one counts as a move, so that every budget runs out.
const MOST_IDLE_DRAWS: usize = 32;

/// The units that look at their tanks again, between two rounds of moves.
const LOOKS: usize = 6;

pub(super) struct Walk<'w> {
    pub schedule: Schedule<'w>,
    pub rng: Rng,
    pub meter: Meter<'w>,
    pub mover: Mover,
    pub region: Region,
    pub heat: Heat,
    /// No plan costs less, so the search ends there.
    pub least_cost: f64,
}

impl Walk<'_> {
    /// A move may cost `limit`, and `excess` times its unit's heat beyond that. `None` once the
    /// budget is spent. On `Made`, the caller accepts or undoes.
    #[inline]
    pub fn judge_random_move(&mut self, limit: f64, excess: f64) -> Option<Verdict> {
        if !self.meter.count_move() {
            return None;
        }
        let verdict = self.random_move(limit, excess);
        let places = std::mem::take(&mut self.mover.itinerary.places_judged);
        self.meter.count_more(places.saturating_sub(1));
        Some(verdict)
    }

    #[inline]
    pub fn random_move(&mut self, limit: f64, excess: f64) -> Verdict {
        for _ in 0..MOST_IDLE_DRAWS {
            let (kind, unit) = (self.mover.draw(&mut self.rng), self.region.any(&mut self.rng));
            let limit = limit + excess * self.heat.of(unit);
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
            self.keep();
        } else {
            self.schedule.commit();
        }
        if !self.schedule.layout.model.transfers.is_empty() {
            self.mover.itinerary.stops.iter().for_each(|&(unit, _)| self.schedule.look_again(unit));
        }
    }

    /// Makes the present plan the one to go back to.
    pub fn keep(&mut self) {
        self.schedule.keep();
        if self.schedule.cost() <= self.least_cost {
            self.meter.stop();
        }
    }

    /// Lets a few units of the region see where the others at their tanks have gone.
    pub fn look_around(&mut self) {
        if !self.schedule.layout.model.transfers.is_empty() {
            (0..LOOKS).for_each(|_| self.schedule.look_again(self.region.any(&mut self.rng)));
        }
    }
}
