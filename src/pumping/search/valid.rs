//! Finds a first valid list of jobs: builds one, mends it, and failing that builds another.

use rand::SeedableRng;

use super::moves::Mover;
use super::{first, mend, queue};
use crate::pumping::draft::{Draft, Setting};
use crate::pumping::flow::Fault;
use crate::pumping::job::Job;
use crate::run::{Clock, Meter, Rng, SolveOptions};

/// Turns to replay in mending one list, for each of its jobs.
const WORK_PER_JOB: u64 = 400;
/// Turns to replay before giving up, and how many times that while there is budget left.
const LEAST_WORK: u64 = 100_000;
const PERSISTENCE: u64 = 20;
/// About what a move of the search replays.
const TURNS_PER_MOVE: u64 = 8;

/// Where a search starts.
#[derive(Default)]
pub(in crate::pumping) struct Start {
    /// The jobs that have happened.
    pub past: Vec<Job>,
    /// One job for all that is left of each batch.
    pub wanted: Vec<Job>,
    /// All later jobs of an older programme, if there is one.
    pub known: Option<Vec<Job>>,
}

/// A valid list of jobs, or else the fewest faults that any had.
pub(in crate::pumping) fn first_valid(
    setting: &Setting,
    start: &Start,
    options: &SolveOptions,
    clock: &Clock,
) -> Result<Vec<Job>, Vec<Fault>> {
    let rng = Rng::seed_from_u64(options.seed);
    let mut mover = Mover::new(setting.network, &options.parameters.pumping, rng);
    let (mut fewest, mut work): (Option<Vec<Fault>>, u64) = (None, 0);
    let mut known = start.known.as_ref().map(|known| [&start.past[..], known].concat());
    let mut built = 0;
    loop {
        let jobs = known.take().unwrap_or_else(|| {
            let wanted = queue::in_order(setting.network, &start.wanted, built, &mut mover.rng);
            built += 1;
            first::jobs(setting, &start.past, &wanted)
        });
        let mut draft = Draft::new(setting, &jobs);
        let as_built = faults_of(&draft);
        let size = jobs.len() as u64 + 1;
        let is_cancelled = |work| work > LEAST_WORK && options.cancel.is_cancelled();
        let goes_on = |more| more < WORK_PER_JOB * size && !is_cancelled(work + more);
        if mend::mend(&mut draft, &mut mover, goes_on) {
            return Ok(draft.jobs().collect());
        }
        let obscurity = |faults: &Vec<Fault>| (faults.iter().any(Fault::is_sequel), faults.len());
        fewest = fewest.into_iter().chain([as_built, faults_of(&draft)]).min_by_key(obscurity);
        work += draft.turns.work;
        let has_budget =
            options.move_limit().is_none_or(|moves| work < moves.saturating_mul(TURNS_PER_MOVE))
                && !Meter::new(clock, u64::MAX).is_spent();
        let least = LEAST_WORK.max(WORK_PER_JOB * size);
        let is_over = work > least * if has_budget { PERSISTENCE } else { 1 };
        if built > 0 && (is_over || is_cancelled(work)) {
            return Err(linefill_deadlock(setting, start).or(fewest).unwrap_or_default());
        }
    }
}

/// Batches that are partly sent show a deadlock only once all of them wait for each other.
fn linefill_deadlock(setting: &Setting, start: &Start) -> Option<Vec<Fault>> {
    let waiting = start.wanted.iter().filter(|job| queue::is_under_way(setting.network, job));
    let waiting = waiting.zip(0..).map(|(&job, rank)| Job { rank, insists: false, ..job });
    let jobs = Vec::from_iter(start.past.iter().copied().chain(waiting));
    let mut faults = faults_of(&Draft::new(setting, &jobs));
    faults.retain(|fault| matches!(fault, Fault::Deadlock(_)));
    (!faults.is_empty()).then_some(faults)
}

fn faults_of(draft: &Draft) -> Vec<Fault> {
    draft.turns.iter().flat_map(|turn| turn.outcome.faults.clone()).collect()
}
