//! The opening, which searches the whole plan: tabu search mends it, and annealing begins afresh.

use super::Worker;
use crate::run::Strategy;

/// How much of the budget tabu search may take to mend a first plan, and an older one.
const MENDING_SHARE: [f64; 2] = [0.01, 0.5];
/// The most moves for each unit that it may take, and the most of a long budget's first cooling.
const MENDING_EFFORT: [f64; 2] = [30.0, 300.0];
const SKETCH_EFFORT: f64 = 1500.0;
/// An older plan is begun afresh only if this many moves for each unit are left.
const LEAST_EFFORT: f64 = 500.0;
/// A budget is long if it would hold this many first coolings.
const SKETCHES_IN_LONG_BUDGET: f64 = 10.0;
/// While a tank is outside its capacity, the opening is split into coolings of this effort at least.
const TRY_EFFORT: f64 = 600.0;
const MOST_TRIES: f64 = 4.0;
/// How often a cooling tells how far it has come.
const REPORTS: f64 = 16.0;

impl Worker<'_> {
    pub(super) fn search_whole_plan(&mut self, is_warm: bool) {
        let (start, tabu) = (usize::from(is_warm), self.strategy == Strategy::Tabu);
        let mends_by_tabu = self.strategy != Strategy::Anneal;
        self.pass(mends_by_tabu, 1.0, MENDING_EFFORT[start], MENDING_SHARE[start]);
        // A hasty cooling would not get back to where an older plan is.
        if is_warm && self.walk.meter.moves_left() < LEAST_EFFORT * self.units() {
            return;
        }
        // A long cooling has nothing to show until late, and may be cancelled before.
        let sketch = SKETCH_EFFORT * self.units();
        if self.parameters.opening_effort > SKETCH_EFFORT
            && self.walk.meter.moves_left() > SKETCHES_IN_LONG_BUDGET * sketch
        {
            self.pass(tabu, 0.0, SKETCH_EFFORT, self.parameters.opening_share);
        }
        let (effort, share) = (self.parameters.opening_effort, self.parameters.opening_share);
        // Whether a cooling keeps every tank is much a matter of luck, so several beat a long one.
        let tries =
            (self.walk.meter.moves_left() / (TRY_EFFORT * self.units())).min(MOST_TRIES) as u32;
        for tried in 1..tries {
            if self.walk.schedule.kept_surcharge() > 0.0 {
                self.pass(tabu, 0.0, effort, share * f64::from(tried) / f64::from(tries));
            }
        }
        self.pass(tabu, 0.0, effort, share);
    }

    /// From the point `from` of the cooling to its end, in `effort` moves for each unit, or by that
    /// share of the budget.
    fn pass(&mut self, tabu: bool, from: f64, effort: f64, share: f64) {
        let (first, begun) = (self.walk.meter.moves, self.walk.meter.fraction);
        let (most_moves, mut reported) = (effort * self.units(), 0.0);
        let patience_before = self.walk.meter.patience_spent;
        while begun < share && !self.walk.meter.is_spent() {
            let meter = &self.walk.meter;
            let by_moves = (meter.moves - first) as f64 / most_moves;
            // Heat brings no gain, so a cooling must end before patience does.
            let by_patience = (meter.patience_spent - patience_before) / share;
            let done = by_moves.max(by_patience).max((meter.fraction - begun) / (share - begun));
            if done >= 1.0 {
                break;
            }
            if done * REPORTS >= reported + 1.0 {
                reported = (done * REPORTS).floor();
                self.seat.report(&self.walk.schedule, &mut self.walk.meter);
            }
            self.walk.region.sweep(&self.walk.schedule);
            self.step(tabu, self.temperatures.at(done.max(from)));
        }
        if self.walk.meter.moves > first {
            self.polish(self.walk.meter.moves - first);
            self.merge_with_kept();
            self.seat.report(&self.walk.schedule, &mut self.walk.meter);
        }
    }
}
