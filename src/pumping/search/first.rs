//! The first list of jobs: whole batches in about the order asked for, each of which insists.
//!
//! As in the banker's algorithm, a batch is let in only if every duct could still be emptied
//! afterwards. One that would jam the network lets others pass, or has its way cleared first.

use std::collections::VecDeque;

use crate::ids::DuctId;
use crate::pumping::draft::{Setting, Turns};
use crate::pumping::flow::Fault;
use crate::pumping::job::{FARTHEST_RANK, Job, Rank, Task};

/// How many waiting batches are looked at for one that is safe.
const CANDIDATES: usize = 48;
/// How many batches may pass one before fillers clear its way.
const PATIENCE: usize = 6;
/// How many times the ducts to clear are added to, before all are.
const WIDENINGS: usize = 4;
/// How many coming pins are kept in view.
const PINS_IN_VIEW: usize = 4;
/// Between the ranks of jobs that are out of their turn, for others to be moved into.
const RANK_GAP: Rank = 1 << 16;

struct Builder<'s> {
    turns: Turns<'s>,
    waiting: VecDeque<Job>,
    /// The waiting batches that have a pin, in order.
    pinned: VecDeque<Job>,
    last_rank: Rank,
    /// How many ducts cannot be emptied as things stand.
    stuck: usize,
}

/// What a look ahead found.
#[derive(Default)]
struct Outlook {
    /// Of the jobs themselves, apart from pins.
    faults: usize,
    stuck: usize,
    off_pins: f64,
    /// The routes of the batches that jam.
    jammed: Vec<DuctId>,
}

/// `wanted` has a job for each batch that is not wholly in `past`, in the order asked for.
pub(super) fn jobs(setting: &Setting, past: &[Job], wanted: &[Job]) -> Vec<Job> {
    let network = setting.network;
    let has_pin = |job: &Job| match job.task {
        Task::Send { batch, since, .. } => since == 0.0 && network.batches[batch].pin.is_some(),
        _ => false,
    };
    let mut builder = Builder {
        turns: Turns::new(network, &setting.lines),
        waiting: wanted.iter().copied().collect(),
        pinned: wanted.iter().copied().filter(has_pin).collect(),
        last_rank: -FARTHEST_RANK / 2,
        stuck: 0,
    };
    past.iter().for_each(|&job| builder.turns.append(job));
    let mut passed = 0;
    builder.stuck = if wanted.is_empty() { 0 } else { builder.look_ahead(&[], true).stuck };
    while !builder.waiting.is_empty() {
        let safe = builder.choose_safely(passed);
        let stays_clear = safe.is_some() && builder.stuck == 0;
        let (place, mut jobs) = safe.unwrap_or_else(|| builder.choose_anyhow());
        passed = if place == 0 { 0 } else { passed + 1 };
        if let Some(job) = builder.waiting.remove(place) {
            builder.pinned.retain(|other| *other != job);
        }
        builder.rank(&mut jobs);
        for job in jobs {
            builder.last_rank = job.rank;
            builder.turns.append(job);
        }
        if !stays_clear {
            builder.stuck = builder.look_ahead(&[], true).stuck;
        }
    }
    let is_needed = |job: &Job, rows: usize| job.batch().is_some() || rows > 0;
    let turns = builder.turns.iter().filter(|turn| is_needed(&turn.job, turn.outcome.rows.len()));
    turns.map(|turn| turn.job).collect()
}

impl Builder<'_> {
    /// A waiting job's place, and the jobs that send it. `passed` have gone before the first one.
    fn choose_safely(&mut self, passed: usize) -> Option<(usize, Vec<Job>)> {
        let candidates = 0..self.waiting.len().min(CANDIDATES);
        let overdue = 0..usize::from(passed >= PATIENCE);
        let (place, jobs) = (overdue.map(|place| (place, true)))
            .chain(candidates.clone().map(|place| (place, false)))
            .chain(candidates.take(PATIENCE).map(|place| (place, true)))
            .find_map(|(place, may_clear)| {
                Some((place, self.safe_way(self.waiting[place], may_clear)?))
            })?;
        self.pin_in_danger(&jobs).or(Some((place, jobs)))
    }

    /// A batch may end in the line, so one that jams it need do no harm.
    fn choose_anyhow(&mut self) -> (usize, Vec<Job>) {
        let place = (0..self.waiting.len().min(CANDIDATES))
            .find(|&place| self.look_ahead(&[self.waiting[place]], false).faults == 0)
            .unwrap_or(0);
        (place, vec![self.waiting[place]])
    }

    /// The job, after any that must clear its way.
    fn safe_way(&mut self, job: Job, may_clear: bool) -> Option<Vec<Job>> {
        let mut jobs = vec![job];
        for widening in 0..=WIDENINGS {
            let outlook = self.look_ahead(&jobs, true);
            if outlook.faults == 0 && outlook.stuck <= self.stuck {
                return Some(jobs);
            }
            if !may_clear || outlook.jammed.is_empty() {
                break;
            }
            let mut ducts = outlook.jammed;
            if widening + 1 == WIDENINGS {
                let all = self.turns.network.ducts.indices();
                ducts = all.clone().chain(all.clone()).chain(all).collect();
                jobs = vec![job];
            }
            let clearing = ducts.into_iter().map(|duct| Job::clearing(duct, f64::NEG_INFINITY));
            jobs.splice(jobs.len() - 1..jobs.len() - 1, clearing);
        }
        None
    }

    /// The next pinned batch, if these jobs would make it or those after it late.
    fn pin_in_danger(&mut self, jobs: &[Job]) -> Option<(usize, Vec<Job>)> {
        let next = *self.pinned.front().filter(|next| !jobs.contains(next))?;
        let pins: Vec<Job> = self.pinned.iter().take(PINS_IN_VIEW).copied().collect();
        let others = pins.iter().filter(|pin| !jobs.contains(pin));
        let after: Vec<Job> = jobs.iter().chain(others).copied().collect();
        let late = self.look_ahead(&after, false).off_pins;
        if late == 0.0 || late <= self.look_ahead(&pins, false).off_pins {
            return None;
        }
        Some((self.waiting.iter().position(|job| *job == next)?, self.safe_way(next, true)?))
    }

    /// Puts the jobs after all others. One that jumps the queue does not drag later ranks along.
    fn rank(&self, jobs: &mut [Job]) {
        let latest = self.waiting.front().map_or(Rank::MAX, |first| first.rank - RANK_GAP);
        let mut rank = self.last_rank;
        for job in jobs {
            let own = if job.batch().is_some() { job.rank.min(latest) } else { rank };
            rank = own.max(rank + RANK_GAP);
            job.rank = rank;
        }
    }

    fn look_ahead(&mut self, jobs: &[Job], drains: bool) -> Outlook {
        let network = self.turns.network;
        let mut trial = jobs.to_vec();
        trial.extend(drains.then(|| Job::new(Task::Drain, DuctId::new(0), true, 0.0)));
        self.rank(&mut trial);
        self.turns.try_edit(&[], &trial, usize::MAX);
        let mut outlook = Outlook::default();
        for (job, fault) in self.turns.trial_faults() {
            match (fault, job.task) {
                (Fault::Pin(_, hours), _) => outlook.off_pins += hours.abs(),
                (_, Task::Drain) => outlook.stuck += 1,
                _ => outlook.faults += 1,
            }
            if let Fault::Deadlock(legs) = fault {
                let routes = legs.iter().flat_map(|&leg| network.legs_of(network.legs[leg].batch));
                outlook.jammed.extend(routes.map(|leg| network.legs[leg].duct));
            }
        }
        self.turns.undo();
        outlook
    }
}
