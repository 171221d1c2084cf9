//! Tabu search: take the best of some moves, even uphill, and do not undo it for a while.

use index_vec::IndexVec;
use rand::RngExt;

use super::moves::Verdict;
use super::walk::Walk;
use crate::ids::{Step, UnitId};
use crate::run::Sequencing;

/// The size of region that `tabu_candidates` is meant for. A larger one gets more.
const UNITS_SERVED: u64 = 16;

pub(super) struct Tabu {
    /// For each unit, the step until which it may not move earlier, and later.
    forbidden_until: IndexVec<UnitId, [u64; 2]>,
    steps: u64,
    candidates: u64,
    least_tenure: u64,
}

impl Tabu {
    pub fn new(units: usize, parameters: &Sequencing) -> Self {
        Self {
            forbidden_until: index_vec::index_vec![[0; 2]; units],
            steps: 0,
            candidates: parameters.tabu_candidates as u64,
            least_tenure: parameters.tabu_tenure as u64,
        }
    }

    fn forbids(&self, unit: UnitId, shift: Step) -> bool {
        self.forbidden_until[unit][usize::from(shift > 0)] > self.steps
    }

    fn forbid_undoing(&mut self, unit: UnitId, shift: Step, tenure: u64) {
        self.forbidden_until[unit][usize::from(shift < 0)] = self.steps + 1 + tenure;
    }

    /// One step. False once the budget is spent.
    pub fn step(&mut self, walk: &mut Walk) -> bool {
        walk.look_around();
        let (mark, cost) = (walk.schedule.mark(), walk.schedule.cost());
        // A move is replayed from the state that the generator had before it.
        let (mut limit, mut chosen) = (f64::INFINITY, None);
        for _ in
            0..self.candidates.max(walk.region.drawn_from() as u64 * self.candidates / UNITS_SERVED)
        {
            let rng = walk.rng.clone();
            let Some(verdict) = walk.judge_random_move(limit, 0.0) else { return false };
            if verdict != Verdict::Made {
                continue;
            }
            let new_cost = walk.schedule.cost();
            walk.schedule.undo(mark);
            let mut stops = walk.mover.itinerary.stops.iter();
            let tabu =
                stops.any(|&(unit, start)| self.forbids(unit, start - walk.schedule.start(unit)));
            let aspires = new_cost < walk.schedule.kept_cost();
            // Moves that cost nothing would always beat the uphill ones that lead elsewhere.
            if new_cost != cost && (aspires || !tabu) {
                (limit, chosen) = (new_cost, Some(rng));
                if new_cost < cost {
                    break;
                }
            }
        }
        if let Some(rng) = chosen {
            self.replay(walk, rng);
        }
        self.steps += 1;
        true
    }

    fn replay(&mut self, walk: &mut Walk, rng: super::Rng) {
        let (mark, onward) = (walk.schedule.mark(), std::mem::replace(&mut walk.rng, rng));
        let verdict = walk.random_move(f64::INFINITY, 0.0);
        (walk.rng, walk.mover.itinerary.places_judged) = (onward, 0);
        if verdict != Verdict::Made {
            return;
        }
        let least = self.least_tenure;
        for &(unit, start) in &walk.mover.itinerary.stops {
            let shift = start - walk.schedule.start_at(mark, unit);
            self.forbid_undoing(unit, shift, walk.rng.random_range(least..=2 * least));
        }
        walk.accept();
    }
}
