//! Lets this repository's benchmarks time private parts. None of it is a stable interface.

use rand::{RngExt, SeedableRng};

use crate::ids::UnitId;
use crate::run::Rng;
use crate::sequencer::search::{Move, Mover, Verdict};
use crate::sequencer::timing::{Layout, Schedule, UnitStarts};
use crate::{Error, Parameters, Plan, Problem};

/// A valid plan, loaded into the simulator.
pub struct Engine<'n> {
    schedule: Schedule<'n>,
    starts: UnitStarts,
    mover: Mover,
    rng: Rng,
}

/// The names that [`Engine::judge`] knows.
pub fn move_names() -> Vec<&'static str> {
    Move::ALL.iter().map(|kind| kind.name()).collect()
}

/// Calls `work` with the plan loaded, unless its orders cannot be timed.
pub fn with_engine(
    problem: &Problem,
    plan: &Plan,
    work: impl FnOnce(&mut Engine),
) -> Result<(), Error> {
    let (layout, batch_starts) = (Layout::new(&problem.model), problem.starts(plan)?);
    let starts: UnitStarts =
        problem.model.units.iter().map(|chain| batch_starts[chain[0]]).collect();
    if let Ok(schedule) = Schedule::from_starts(&layout, &starts) {
        let mover = Mover::new(&layout, &Parameters::default().sequencing);
        work(&mut Engine { schedule, starts, mover, rng: Rng::seed_from_u64(1) });
    }
    Ok(())
}

impl Engine<'_> {
    /// Times the plan's orders from nothing, and gives their cost.
    pub fn decode(&self) -> Option<f64> {
        Some(Schedule::from_starts(self.schedule.layout, &self.starts).ok()?.cost())
    }

    /// Finds the cheapest starts for the plan's orders, gives their cost and goes back.
    pub fn time_exactly(&mut self) -> f64 {
        self.schedule.time_exactly(|_| true);
        let cost = self.schedule.cost();
        self.schedule.revert();
        cost
    }

    /// Judges one move of that kind, as a descent would, and undoes it. True if it was no worse.
    pub fn judge(&mut self, name: &str) -> bool {
        const MOST_DRAWS: usize = 1000;
        let Some(&kind) = Move::ALL.iter().find(|kind| kind.name() == name) else { return false };
        let (mark, limit) = (self.schedule.mark(), self.schedule.cost());
        let verdicts = (0..MOST_DRAWS).map(|_| {
            let unit = UnitId::new(self.rng.random_range(0..self.starts.len()));
            self.mover.attempt(&mut self.schedule, kind, unit, limit, &mut self.rng)
        });
        let made = { verdicts }.find(|&verdict| verdict != Verdict::Idle) == Some(Verdict::Made);
        self.schedule.undo(mark);
        made
    }
}
