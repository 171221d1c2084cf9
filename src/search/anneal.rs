//! Simulated annealing.

use rand::RngExt;

use super::moves::Verdict;
use super::worker::Worker;

/// Moves at one temperature.
pub(super) const PLATEAU: u64 = 64;

impl Worker<'_> {
    /// Draws this many moves in the region at one temperature, and keeps any plan that is the best
    /// so far. False once the budget is spent.
    pub fn anneal(&mut self, temperature: f64, draws: u64) -> bool {
        for _ in 0..draws {
            // Drawing the threshold first lets a move give up as soon as it is past it.
            let limit = self.schedule.cost()
                - temperature * f64::from(self.rng.random::<f32>().max(1e-9).ln());
            match self.judge_random_move(limit) {
                None => return false,
                Some(Verdict::Made) => self.accept(),
                Some(_) => {}
            }
        }
        true
    }
}
