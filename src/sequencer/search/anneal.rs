//! Simulated annealing.

use rand::RngExt;

use super::moves::Verdict;
use super::walk::Walk;

/// Moves at one temperature.
const PLATEAU: u64 = 32;

impl Walk<'_> {
    /// Draws some moves in the region at one temperature, and keeps any plan that is the best
    /// so far. False once the budget is spent.
    pub fn anneal(&mut self, temperature: f64) -> bool {
        self.look_around();
        let until = self.meter.moves + PLATEAU;
        while self.meter.moves < until {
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
