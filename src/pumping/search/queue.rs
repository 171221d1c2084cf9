//! The order in which the first list takes up the batches.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use index_vec::{IndexVec, index_vec};
use rand::RngExt;

use crate::ids::BatchId;
use crate::pumping::job::{Job, Rank, Task, rank_at};
use crate::pumping::network::Network;
use crate::run::Rng;
use crate::scenario::RuleKind;

const BLUR_HOURS: f64 = 12.0;

/// The jobs by their times, which are blurred the more, the more `failures` there were. Each comes
/// after those that a rule or a surge puts before it.
pub(super) fn in_order(
    network: &Network,
    wanted: &[Job],
    failures: u32,
    rng: &mut Rng,
) -> Vec<Job> {
    let mut jobs = wanted.to_vec();
    for job in &mut jobs {
        let blur = BLUR_HOURS * f64::from(failures) * rng.random::<f64>();
        job.rank = fixed_rank(network, job).unwrap_or(rank_at(job.release + blur));
    }
    let mut followers = vec![Vec::new(); jobs.len()];
    let mut leaders = vec![0usize; jobs.len()];
    for (first, second) in precedences(network, &jobs) {
        match [first, second].map(|at| fixed_rank(network, &jobs[at])) {
            [None, Some(rank)] if jobs[first].rank >= rank => {
                (jobs[first].rank, jobs[first].release) = (rank - 1, network.not_before);
            }
            [_, Some(_)] => {}
            [_, None] => {
                followers[first].push(second);
                leaders[second] += 1;
            }
        }
    }

    // Those that still have leaders come last, which only a ring of rules leads to.
    let entry = |at: usize, is_led: bool| Reverse((is_led, jobs[at].rank, at));
    let mut queue = BinaryHeap::from_iter((0..jobs.len()).map(|at| entry(at, leaders[at] > 0)));
    let (mut ordered, mut is_taken, mut rank) = (Vec::new(), vec![false; jobs.len()], Rank::MIN);
    while let Some(Reverse((.., at))) = queue.pop() {
        if std::mem::replace(&mut is_taken[at], true) {
            continue;
        }
        rank = rank.max(jobs[at].rank);
        ordered.push(Job { rank, ..jobs[at] });
        for &follower in &followers[at] {
            leaders[follower] -= 1;
            queue.extend((leaders[follower] == 0).then(|| entry(follower, false)));
        }
    }
    ordered
}

pub(super) fn is_under_way(network: &Network, job: &Job) -> bool {
    let Task::Send { batch, since, .. } = job.task else { return false };
    since > 0.0 || network.checked.batch(batch).is_linefill()
}

fn fixed_rank(network: &Network, job: &Job) -> Option<Rank> {
    let pin = || network.batches[job.batch()?].pin.map(rank_at);
    is_under_way(network, job).then(|| rank_at(network.not_before) - 1).or_else(pin)
}

/// Pairs of places in `jobs`.
fn precedences(network: &Network, jobs: &[Job]) -> Vec<(usize, usize)> {
    let mut places: IndexVec<BatchId, _> = index_vec![None; network.batches.len()];
    for (at, job) in jobs.iter().enumerate() {
        job.batch().into_iter().for_each(|batch| places[batch] = Some(at));
    }
    let rules = network.rules.iter().filter(|rule| rule.kind != RuleKind::NotNext);
    let rules = rules.map(|rule| [rule.first, rule.second].map(|leg| network.legs[leg].batch));
    let batches = network.batches.iter_enumerated();
    let surges = batches.filter_map(|(second, batch)| Some([batch.surge?.first, second]));
    rules.chain(surges).filter_map(|[first, second]| places[first].zip(places[second])).collect()
}
