//! Finds a first valid list of jobs: builds one, mends it, and failing that builds another.

use rand::{RngExt, SeedableRng};

use super::moves::Mover;
use super::{first, mend};
use crate::pumping::draft::{Draft, Setting};
use crate::pumping::flow::Fault;
use crate::pumping::job::{Job, Task, rank_at};
use crate::run::{Clock, Meter, Rng, SolveOptions};

/// Turns to replay in mending one list, for each of its jobs.
const WORK_PER_JOB: u64 = 400;
/// Turns to replay before giving up, and how many times that while there is time left.
const LEAST_WORK: u64 = 200_000;
const PERSISTENCE: u64 = 10;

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
            let wanted = in_order(setting, start, built, &mut mover.rng);
            built += 1;
            first::jobs(setting, &start.past, &wanted)
        });
        let mut draft = Draft::new(setting, &jobs);
        if mend::mend(&mut draft, &mut mover, WORK_PER_JOB * (jobs.len() as u64 + 1)) {
            return Ok(draft.jobs().collect());
        }
        let faults = draft.turns.iter().flat_map(|turn| turn.outcome.faults.clone()).collect();
        fewest = fewest.into_iter().chain([faults]).min_by_key(Vec::len);
        work += draft.turns.work;
        let has_time = !clock.is_reproducible() && !Meter::new(clock, u64::MAX).is_spent();
        let is_over = work > LEAST_WORK * if has_time { PERSISTENCE } else { 1 };
        if built > 0 && (is_over || options.cancel.is_cancelled()) {
            return Err(fewest.unwrap_or_default());
        }
    }
}

/// The wanted jobs by their ranks, which are blurred the more, the more `failures` there were.
fn in_order(setting: &Setting, start: &Start, failures: u32, rng: &mut Rng) -> Vec<Job> {
    const BLUR_HOURS: f64 = 12.0;
    let network = setting.network;
    let mut jobs = start.wanted.clone();
    for job in &mut jobs {
        let Task::Send { batch, since, .. } = job.task else { continue };
        let is_under_way = since > 0.0 || network.checked.batch(batch).is_linefill();
        let blur = BLUR_HOURS * f64::from(failures) * rng.random::<f64>();
        job.rank = match network.batches[batch].pin {
            _ if is_under_way => rank_at(network.not_before) - 1,
            Some(pin) => rank_at(pin),
            None => rank_at(job.release + blur),
        };
    }
    jobs.sort_by_key(|job| job.rank);
    jobs
}
