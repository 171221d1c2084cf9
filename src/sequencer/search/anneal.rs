//! Simulated annealing.

use rand::RngExt;

use super::Rng;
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
            let excess = temperature * draw_excess(&mut self.rng);
            match self.judge_random_move(self.schedule.cost(), excess) {
                None => return false,
                Some(Verdict::Made) => self.accept(),
                Some(_) => {}
            }
        }
        true
    }
}

/// By how many times the temperature a move may raise the cost.
#[inline]
pub(super) fn draw_excess(rng: &mut Rng) -> f64 {
    -f64::from(rng.random::<f32>().max(f32::EPSILON).ln())
}
