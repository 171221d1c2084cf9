//! Moves that leave a job in its place, and change how it is done.

use rand::RngExt;

use super::{Mover, on_the_minute, span_of};
use crate::pumping::draft::Draft;
use crate::pumping::job::{Job, Task};

impl Mover {
    /// Changes whether a job waits or insists, or else the time or product of its fillers.
    pub(super) fn change_waiting(&mut self, draft: &Draft, place: usize) -> Option<()> {
        let turn = draft.turns.at(place);
        let mut job = turn.job;
        let filler = turn.outcome.rows.iter().rfind(|row| row.sent.batch.is_none());
        match (filler, self.rng.random_range(0..4)) {
            (Some(row), 0) => job.filler = self.one_of(draft.setting.network.fillers(row.duct)),
            (Some(_), 1 | 2) => {
                job.lead = if self.chance(0.2) { f64::INFINITY } else { self.some_hours().ceil() };
            }
            _ => job.insists = !job.insists,
        }
        self.edit.replace(&turn.job, job);
        Some(())
    }

    /// Runs a job faster or slower, from the same begin or around the same middle.
    pub(super) fn change_rate(&mut self, draft: &Draft, place: usize) -> Option<()> {
        const STEPS: f64 = 10.0;
        let (network, job) = (draft.setting.network, draft.turns.at(place).job);
        let top = network.ducts[job.duct].way(job.forward).rate;
        let share = (self.rng.random::<f64>() * STEPS).ceil() / STEPS;
        let lowest = network.lowest_rate_share.max(1.0 / STEPS);
        let rate = match self.rng.random_range(0..3) {
            0 => f64::INFINITY,
            1 if network.lowest_rate_share >= lowest => 0.0,
            _ => (top * share.max(lowest)).ceil(),
        };
        let mut release = job.release;
        if let Task::Send { since, upto, .. } = job.task
            && self.rng.random()
        {
            let (begin, end) = span_of(draft, &job);
            let hours = (upto - since) / rate.max(top * lowest).min(top);
            release = on_the_minute(draft, (begin + end - hours) / 2.0);
        }
        self.edit.replace(&job, Job { rate, release, ..job });
        (rate != job.rate).then_some(())
    }
}
