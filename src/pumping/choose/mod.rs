//! A search for a programme that also resizes, adds, drops and reroutes batches.
//!
//! The scenario that it works on lists spare batches on each route. One of those exists only while
//! it has a job, and its volume is that job's.

mod choices;

use std::ops::Range;

use super::draft::{Draft, Setting};
use super::job::{Edit, Job, Rank, Task, rank_at};
use super::network::Network;
use super::search::{self, Start};
use super::start::{self, Begins};
use super::{causes, pump, rows};
use crate::error::Result;
use crate::ids::BatchId;
use crate::programme::Programme;
use crate::run::{Budget, Clock, Progress, SolveOptions};
use crate::scenario::Checked;
pub(crate) use choices::{Choices, Lane};

pub(crate) struct Choice {
    /// Not yet checked. Its rows name the spare batches.
    pub programme: Programme,
    /// The spare batches that it pumps, each with its volume.
    pub batches: Vec<(BatchId, f64)>,
    pub moves: u64,
    /// Of the last window.
    pub history: Vec<Progress>,
}

/// `begins` has an hour for each batch that must be pumped, and for each spare one to start with.
/// Each window of hours is searched in turn, with the jobs before it settled, and no later ones.
pub(crate) fn pump_choosing(
    mut checked: Checked,
    (choices, begins): (&Choices, &Begins),
    windows: impl Iterator<Item = (Range<f64>, SolveOptions)>,
) -> Result<Choice> {
    let nothing = Programme::new(Vec::new(), Vec::new());
    let (mut jobs, mut reached) = (Vec::new(), None);
    let (mut programme, mut moves, mut history) = (nothing.clone(), 0, Vec::new());
    for (window, options) in windows {
        let clock = Clock::start(&options, 1.0);
        checked.scenario.horizon_hours = Some(window.end);
        let mut network = Network::new(&checked);
        network.choices = Some(choices);
        let setting = pump::setting(&network, &options)?;
        let mut start = start::from_begins(&network, begins);
        let in_view = reached.unwrap_or(f64::NEG_INFINITY)..window.end;
        let is_wanted = |batch| match choices.is_spare(batch) {
            true => begins[batch].is_some_and(|hour| in_view.contains(&hour)),
            false => reached.is_none(),
        };
        start.wanted.retain(|job| job.batch().is_some_and(is_wanted));
        let first = match reached.replace(window.end) {
            None => first_jobs(&setting, choices, start, &options, &clock)?,
            Some(_) => with_those_that_fit(&setting, &settled(jobs, window.start), start.wanted),
        };
        let best = search::improve(&setting, &first, &options, &clock)?;
        let (judged, gains) = clock.finish(best.standing.objective);
        programme = rows::programme(&setting, &best.jobs, &nothing);
        (jobs, moves, history) = (best.jobs, moves + judged, gains);
    }
    let batches = jobs.iter().filter_map(|job| match job.task {
        Task::Send { batch, since: 0.0, all, .. } if choices.is_spare(batch) => Some((batch, all)),
        _ => None,
    });
    Ok(Choice { programme, batches: batches.collect(), moves, history })
}

/// Where a duct has no filler to seal or to push with, some spare batches cannot be pumped at all.
fn first_jobs(
    setting: &Setting,
    choices: &Choices,
    mut start: Start,
    options: &SolveOptions,
    clock: &Clock,
) -> Result<Vec<Job>> {
    let briefly = SolveOptions { budget: Budget::Moves(0), ..options.clone() };
    if let Ok(jobs) = search::first_valid(setting, &start, &briefly, &Clock::start(&briefly, 1.0)) {
        return Ok(jobs);
    }
    let is_spare = |job: &mut Job| job.batch().is_some_and(|batch| choices.is_spare(batch));
    let spare = start.wanted.extract_if(.., is_spare).collect();
    let needed = search::first_valid(setting, &start, options, clock)
        .map_err(|faults| causes::error(setting.network, &faults))?;
    Ok(with_those_that_fit(setting, &needed, spare))
}

fn with_those_that_fit(setting: &Setting, valid: &[Job], mut spare: Vec<Job>) -> Vec<Job> {
    let mut draft = Draft::new(setting, valid);
    spare.sort_by_key(|job| job.rank);
    for (at, job) in (1..).zip(spare) {
        let is_free = job.batch().is_some_and(|batch| draft.times(batch).begins.is_infinite());
        let edit = Edit { added: vec![Job { rank: job.rank + at, ..job }], ..Edit::default() };
        if is_free && draft.try_out(&edit, 0).is_some() {
            draft.keep();
        }
    }
    draft.jobs().collect()
}

/// Gives the jobs before this hour ranks that no move touches, in the same order.
fn settled(mut jobs: Vec<Job>, hour: f64) -> Vec<Job> {
    let earlier = jobs.iter_mut().take_while(|job| job.rank < rank_at(hour));
    earlier.zip(Rank::MIN + 1..).for_each(|(job, rank)| job.rank = rank);
    jobs
}
