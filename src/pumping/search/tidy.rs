//! Of lists that cost the same, prefers the one that reads best on an order sheet.

use super::moves::in_same_duct;
use crate::pumping::draft::{Draft, NOISE_COST};
use crate::pumping::job::{Edit, Job, Task};
use crate::run::Clock;

/// The turns that one pass may replay, for each job.
const WORK_PER_JOB: u64 = 60;

/// Joins the parts of batches, and drops fillers that would be called for anyway.
pub(super) fn simplify(draft: &mut Draft, clock: &Clock) {
    for_each_job(draft, clock, |draft, place| {
        let job = draft.turns.at(place).job;
        let Task::Send { batch, upto, all, .. } = job.task else {
            return Some(Edit { removed: vec![job.rank], added: Vec::new() });
        };
        let earlier = draft.turns.at(in_same_duct(draft, place, false).next()?).job;
        let Task::Send { since, .. } = earlier.task else { return None };
        let (task, rate) = (Task::Send { batch, since, upto, all }, job.rate.max(earlier.rate));
        let (removed, added) = (vec![earlier.rank, job.rank], vec![Job { task, rate, ..earlier }]);
        earlier.leads_to(&job).then_some(Edit { removed, added })
    });
}

/// Runs each job at the highest rate, and as soon as it can go.
pub(super) fn hasten(draft: &mut Draft, clock: &Clock) {
    let network = draft.setting.network;
    let horizon = network.checked.horizon_hours().max(network.not_before);
    let changes: [&dyn Fn(Job) -> Job; _] = [
        &|job| Job { rate: f64::INFINITY, ..job },
        &|job| Job { release: network.not_before, ..job },
        &|job| Job { release: job.release.min(horizon), ..job },
    ];
    for change in changes {
        for_each_job(draft, clock, |draft, place| {
            let job = draft.turns.at(place).job;
            let changed = Some(change(job)).filter(|changed| *changed != job)?;
            Some(Edit { removed: vec![job.rank], added: vec![changed] })
        });
    }
}

fn for_each_job(draft: &mut Draft, clock: &Clock, edit: impl Fn(&Draft, usize) -> Option<Edit>) {
    let ranks = Vec::from_iter(draft.turns.movable().map(|place| draft.turns.at(place).job.rank));
    let most_work = draft.turns.work + WORK_PER_JOB * ranks.len() as u64;
    for rank in ranks {
        if draft.turns.work > most_work || !clock.allows_finishing() {
            break;
        }
        if let Some(edit) = draft.turns.place_of(rank).and_then(|place| edit(draft, place)) {
            draft.keep_if_within(&edit, NOISE_COST);
        }
    }
}
