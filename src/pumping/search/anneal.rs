//! Simulated annealing on one thread's draft.

use rand::RngExt;

use super::moves::Mover;
use crate::pumping::draft::{Draft, Standing};
use crate::pumping::job::Job;
use crate::run::Meter;

/// How often a move is a filler anywhere, rather than a change to a job.
const STRAY_FILLERS: f64 = 0.01;

/// A valid list of jobs.
#[derive(Clone)]
pub(in crate::pumping) struct Found {
    pub jobs: Vec<Job>,
    pub standing: Standing,
}

impl Found {
    pub fn of(draft: &Draft) -> Self {
        Self { jobs: draft.jobs().collect(), standing: draft.standing }
    }
}

pub(super) struct Worker<'w> {
    pub draft: Draft<'w>,
    pub mover: Mover,
    pub meter: Meter<'w>,
    pub best: Found,
}

impl Worker<'_> {
    /// Goes on until this share of the budget is spent.
    pub fn anneal(&mut self, until: f64, temperature: f64) {
        let Self { draft, mover, meter, best } = self;
        while meter.fraction < until && meter.count_move() {
            let movable = draft.turns.movable();
            let proposed = if movable.is_empty() || mover.chance(STRAY_FILLERS) {
                mover.add_any_filler(draft)
            } else {
                let place = mover.rng.random_range(movable);
                mover.propose(draft, place)
            };
            let trial = proposed.and_then(|()| draft.try_out(&mover.edit, 0));
            let Some(trial) = trial else { continue };
            let allowed = -temperature * mover.rng.random::<f64>().ln();
            // A job has to earn its place, or those that do nothing would pile up.
            let more_jobs = mover.edit.added.len() as f64 - mover.edit.removed.len() as f64;
            if trial.cost - draft.standing.cost + more_jobs * temperature * JOB_PRICE > allowed {
                draft.undo();
                continue;
            }
            draft.keep();
            if trial.cost < best.standing.cost - 1e-6 {
                best.jobs.clear();
                best.jobs.extend(draft.jobs());
                best.standing = trial;
            }
        }
    }
}

/// In temperatures.
const JOB_PRICE: f64 = 2.0;
