//! A search for a programme that also resizes, adds, drops and reroutes batches.
//!
//! The scenario that it works on lists spare batches on each route. One of those exists only while
//! it has a job, and its volume is that job's.

mod choices;

use super::draft::{Draft, Setting};
use super::job::{Edit, Job, Task};
use super::network::Network;
use super::search::{self, Start};
use super::start::{self, Begins};
use super::{causes, pump, rows};
use crate::error::Result;
use crate::ids::BatchId;
use crate::programme::Programme;
use crate::run::{Budget, Clock, SolveOptions};
use crate::scenario::Checked;
pub(crate) use choices::{Choices, Lane};

pub(crate) struct Choice {
    /// Not yet checked. Its rows name the spare batches.
    pub programme: Programme,
    /// The spare batches that it pumps, each with its volume.
    pub batches: Vec<(BatchId, f64)>,
}

/// `begins` has an hour for each batch that must be pumped, and for each spare one to start with.
pub(crate) fn pump_choosing(
    checked: &Checked,
    choices: &Choices,
    begins: &Begins,
    options: &SolveOptions,
    clock: &Clock,
) -> Result<Choice> {
    let mut network = Network::new(checked);
    network.choices = Some(choices);
    let setting = pump::setting(&network, options)?;
    let mut start = start::from_begins(&network, begins);
    start.wanted.retain(|job| job.batch().is_some_and(|batch| begins[batch].is_some()));

    let mut briefly = options.clone();
    briefly.budget = Budget::Moves(0);
    let first = match search::first_valid(&setting, &start, &briefly, &Clock::start(&briefly, 1.0))
    {
        Ok(jobs) => jobs,
        Err(_) => with_those_that_fit(&setting, choices, start, options, clock)?,
    };
    let jobs = search::improve(&setting, &first, options, clock)?.jobs;
    let batches = jobs.iter().filter_map(|job| match job.task {
        Task::Send { batch, since: 0.0, all, .. } if choices.is_spare(batch) => Some((batch, all)),
        _ => None,
    });
    let programme = rows::programme(&setting, &jobs, &Programme::new(Vec::new(), Vec::new()));
    Ok(Choice { programme, batches: batches.collect() })
}

/// Where a duct has no filler to seal or to push with, some spare batches cannot be pumped at all.
fn with_those_that_fit(
    setting: &Setting,
    choices: &Choices,
    mut start: Start,
    options: &SolveOptions,
    clock: &Clock,
) -> Result<Vec<Job>> {
    let is_spare = |job: &mut Job| job.batch().is_some_and(|batch| choices.is_spare(batch));
    let spare: Vec<_> = start.wanted.extract_if(.., is_spare).collect();
    let needed = search::first_valid(setting, &start, options, clock)
        .map_err(|faults| causes::error(setting.network, &faults))?;
    let mut draft = Draft::new(setting, &needed);
    for (at, job) in (1..).zip(spare) {
        let added = vec![Job { rank: job.rank + at, ..job }];
        if draft.try_out(&Edit { added, ..Edit::default() }, 0).is_some() {
            draft.keep();
        }
    }
    Ok(draft.jobs().collect())
}
