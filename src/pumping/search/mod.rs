//! The search for the cheapest valid list of jobs.

mod anneal;
mod first;
mod mend;
mod moves;
mod valid;

use std::sync::{Mutex, PoisonError};

use rand::SeedableRng;

use super::draft::{Draft, Setting};
use super::job::Job;
use crate::error::Result;
use crate::run::{Clock, Meter, Rng, SolveOptions, on_each_thread};
use anneal::{Found, Worker};
use moves::Mover;
pub(super) use valid::{Start, first_valid};

/// Spends the rest of the budget on a valid list, and returns the best one met.
pub(super) fn improve(
    setting: &Setting,
    jobs: &[Job],
    options: &SolveOptions,
    clock: &Clock,
) -> Result<Found> {
    let (parameters, threads) = (&options.parameters.pumping, options.thread_count());
    let mut rng = Rng::seed_from_u64(options.seed);
    let mut best = Found::of(&Draft::new(setting, jobs));
    clock.record(0, best.standing.objective);
    let workers: Vec<_> = (0..threads)
        .map(|thread| {
            rng.jump();
            Mutex::new(Worker {
                draft: Draft::new(setting, jobs),
                mover: Mover::new(setting.network, parameters, rng.clone()),
                meter: Meter::new(clock, clock.share_of_moves(thread, threads)),
                best: best.clone(),
            })
        })
        .collect();
    const ROUNDS: usize = 40;
    let (hot, cold) = (parameters.pump_start_temperature, parameters.pump_end_temperature);
    for round in 0..ROUNDS {
        let share = round as f64 / (ROUNDS - 1) as f64;
        let temperature = hot * (cold / hot).powf(share);
        on_each_thread(threads, &rng, |thread, _| {
            let mut worker = workers[thread].lock().unwrap_or_else(PoisonError::into_inner);
            worker.anneal((round + 1) as f64 / ROUNDS as f64, temperature);
        })?;
        for worker in &workers {
            let worker = worker.lock().unwrap_or_else(PoisonError::into_inner);
            if worker.best.standing.cost < best.standing.cost {
                best = worker.best.clone();
                clock.record(clock.moves(), best.standing.objective);
            }
        }
    }
    Ok(best)
}
