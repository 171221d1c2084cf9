//! Tabu search: take the best of some moves, even uphill, and do not undo it for a while.

use index_vec::IndexVec;
use rand::RngExt;

use super::moves::Verdict;
use super::worker::Worker;
use crate::ids::{Step, UnitId};

/// For each unit, the step until which it may not move earlier, and later.
pub(super) struct Memory {
    forbidden_until: IndexVec<UnitId, [u64; 2]>,
    step: u64,
}

impl Memory {
    pub fn new(units: usize) -> Self {
        Self { forbidden_until: index_vec::index_vec![[0; 2]; units], step: 0 }
    }

    fn forbids(&self, unit: UnitId, shift: Step) -> bool {
        self.forbidden_until[unit][usize::from(shift > 0)] > self.step
    }

    fn forbid_undoing(&mut self, unit: UnitId, shift: Step, tenure: u64) {
        self.forbidden_until[unit][usize::from(shift < 0)] = self.step + 1 + tenure;
    }
}

impl Worker<'_> {
    /// One step. False once the budget is spent.
    pub fn tabu_step(&mut self, candidates: u64) -> bool {
        let (mark, cost) = (self.schedule.mark(), self.schedule.cost());
        // A move is replayed from the state that the generator had before it.
        let (mut limit, mut chosen) = (f64::INFINITY, None);
        for _ in 0..candidates {
            let rng = self.rng.clone();
            let Some(verdict) = self.judge_random_move(limit) else { return false };
            if verdict != Verdict::Made {
                continue;
            }
            let new_cost = self.schedule.cost();
            self.schedule.undo(mark);
            let mut stops = self.mover.itinerary.stops.iter();
            let tabu = stops
                .any(|&(unit, start)| self.memory.forbids(unit, start - self.schedule.start(unit)));
            let aspires = new_cost < self.schedule.kept_cost();
            // Moves that cost nothing would always beat the uphill ones that lead elsewhere.
            if new_cost != cost && (aspires || !tabu) {
                (limit, chosen) = (new_cost, Some(rng));
                if new_cost < cost {
                    break;
                }
            }
        }
        if let Some(rng) = chosen {
            self.replay(rng);
        }
        self.memory.step += 1;
        true
    }

    fn replay(&mut self, rng: super::Rng) {
        let (mark, onward) = (self.schedule.mark(), std::mem::replace(&mut self.rng, rng));
        let verdict = self.random_move(f64::INFINITY);
        (self.rng, self.mover.itinerary.places_judged) = (onward, 0);
        if verdict != Verdict::Made {
            return;
        }
        let least = self.parameters.tabu_tenure as u64;
        for &(unit, start) in &self.mover.itinerary.stops {
            let shift = start - self.schedule.start_at(mark, unit);
            self.memory.forbid_undoing(unit, shift, self.rng.random_range(least..=2 * least));
        }
        self.accept();
    }
}
