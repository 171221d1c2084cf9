//! Moves that give jobs another time, or another place in the order.

use rand::RngExt;

use super::{Mover, in_same_duct, on_the_minute, span_of};
use crate::pumping::draft::Draft;
use crate::pumping::job::{Job, Rank, Task, hour_of, rank_at};

/// How often a job that is moved also stops insisting.
const RELENTING: f64 = 0.5;

impl Mover {
    /// Moves a job in time, in the order, or in both.
    pub(super) fn shift(&mut self, draft: &Draft, place: usize) -> Option<()> {
        let job = draft.turns.at(place).job;
        let (hours, (begin, _)) = (self.some_shift(), span_of(draft, &job));
        match self.rng.random_range(0..5) {
            0 | 1 => {
                self.edit.replace(&job, Job { release: on_the_minute(draft, begin + hours), ..job })
            }
            2 => self.edit.replace(&job, Job { rank: rank_at(hour_of(job.rank) + hours), ..job }),
            3 => {
                let moved = self.moved_to(draft, job, begin + hours);
                self.edit.replace(&job, moved);
            }
            _ => {
                self.gather_parts(draft, place);
                let hour = span_of(draft, &self.parts[0]).0 + hours;
                let rank = self.beside(rank_at(hour), true);
                self.put_parts(draft, hour, rank);
            }
        }
        Some(())
    }

    /// Two jobs of one duct trade places.
    pub(super) fn swap(&mut self, draft: &Draft, place: usize) -> Option<()> {
        let (later, steps) = (self.rng.random(), self.few());
        let batch = draft.turns.at(place).job.batch();
        let others = in_same_duct(draft, place, later);
        let other = others
            .filter(|&at| batch.is_none() || draft.turns.at(at).job.batch() != batch)
            .nth(steps - 1)?;
        let places = [place.min(other), place.max(other)];
        let [first, second] = places.map(|place| {
            self.gather_parts(draft, place);
            let (begin, _) = span_of(draft, &self.parts[0]);
            (self.parts[0].rank, begin, span_of(draft, &self.parts[self.parts.len() - 1]).1)
        });
        let later_begin = match self.rng.random_range(0..3) {
            0 => second.1,
            1 => second.2 - (first.2 - first.1),
            _ => first.1 + (second.2 - second.1),
        };
        let earlier_begin = if self.chance(0.75) { first.1 } else { (first.1 + second.1) / 2.0 };
        self.gather_parts(draft, places[1]);
        self.put_parts(draft, earlier_begin, first.0);
        self.gather_parts(draft, places[0]);
        self.put_parts(draft, later_begin, second.0);
        Some(())
    }

    /// Puts a job just before or after one with which it shares a duct.
    pub(super) fn put_beside(&mut self, draft: &Draft, place: usize) -> Option<()> {
        let other = draft.turns.at(self.neighbor(draft, place)?).job;
        self.gather_parts(draft, place);
        let (begin, _) = span_of(draft, &self.parts[0]);
        let hours = span_of(draft, &self.parts[self.parts.len() - 1]).1 - begin;
        let (after, span) = (self.rng.random(), span_of(draft, &other));
        let hour = match self.rng.random_range(0..4) {
            0 => begin,
            1 => span.0,
            _ if after => span.1,
            _ => span.0 - hours,
        };
        let rank = self.beside(other.rank, after);
        self.put_parts(draft, hour, rank);
        Some(())
    }

    /// Shifts a few jobs together: neighbors in one duct, or jobs that meet downstream.
    pub(super) fn shift_run(&mut self, draft: &Draft, place: usize) -> Option<()> {
        let (hours, keeps_order) = (self.some_shift(), self.chance(0.3));
        let (later, count) = (self.rng.random(), self.few());
        let (mut in_duct, is_across) = (in_same_duct(draft, place, later), self.chance(0.3));
        let mut next = Some(place);
        for _ in 0..=count {
            let Some(place) = next else { break };
            let job = draft.turns.at(place).job;
            if !self.edit.removed.contains(&job.rank) {
                let release = on_the_minute(draft, span_of(draft, &job).0 + hours);
                let rank = if keeps_order { job.rank } else { rank_at(hour_of(job.rank) + hours) };
                self.edit.replace(&job, Job { release, rank, ..job });
            }
            next = if is_across { self.neighbor(draft, place) } else { in_duct.next() };
        }
        Some(())
    }

    /// Moves the gathered jobs so that the first has this hour and rank. Most often they join.
    fn put_parts(&mut self, draft: &Draft, hour: f64, rank: Rank) {
        const KEPT_APART: f64 = 0.3;
        let (first, last) = (self.parts[0], self.parts[self.parts.len() - 1]);
        let insists = first.insists && !self.chance(RELENTING);
        let mut moved = Job { release: on_the_minute(draft, hour), rank, insists, ..first };
        self.edit.removed.extend(self.parts.iter().map(|part| part.rank));
        if self.chance(KEPT_APART) {
            let hours = hour - span_of(draft, &first).0;
            for (at, part) in self.parts.iter().enumerate().skip(1) {
                let release = on_the_minute(draft, part.release + hours);
                self.edit.added.push(Job { release, rank: rank + at as Rank, ..*part });
            }
        } else if let (Task::Send { upto, .. }, Task::Send { upto: all, .. }) =
            (&mut moved.task, last.task)
        {
            *upto = all;
        }
        self.edit.added.push(moved);
    }
}
