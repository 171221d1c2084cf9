//! Moves that give jobs another time, or another place in the order.

use rand::RngExt;

use super::{Mover, in_same_duct, on_the_minute, outward, span_of};
use crate::pumping::draft::Draft;
use crate::pumping::job::{Job, Rank, Task, hour_of, rank_at};
use crate::pumping::network::Leg;

/// How often a job that is moved also stops insisting.
const RELENTING: f64 = 0.5;
/// How often a batch that is shifted goes back to where an older programme had it.
const RETURNING: f64 = 0.25;
/// How often a swap is with a batch of the same tank, in whatever duct.
const SAME_TANK: f64 = 0.35;
/// How many places away such a batch is looked for.
const FARTHEST_PARTNER: usize = 200;

impl Mover {
    /// Moves a job in time, in the order, or in both.
    pub(super) fn shift(&mut self, draft: &Draft, place: usize) -> Option<()> {
        let job = draft.turns.at(place).job;
        let (hours, (begin, _)) = (self.some_shift(), span_of(draft, &job));
        let anchor = job.batch().and_then(|batch| *draft.setting.anchors.get(batch)?);
        if let Some(anchor) = anchor.filter(|&anchor| anchor != begin && self.chance(RETURNING)) {
            self.gather_parts(draft, place);
            let rank = if self.rng.random() { self.parts[0].rank } else { rank_at(anchor) };
            self.put_parts(draft, anchor, rank);
            self.edit.added.last_mut()?.release = anchor;
            return Some(());
        }
        match self.rng.random_range(0..5) {
            0 | 1 => {
                self.edit.replace(&job, Job { release: on_the_minute(draft, begin + hours), ..job })
            }
            2 => self.edit.replace(&job, Job { rank: rank_at(begin + hours), ..job }),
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

    /// Two jobs of one duct, or of one tank, trade places.
    pub(super) fn swap(&mut self, draft: &Draft, place: usize) -> Option<()> {
        let (later, steps) = (self.rng.random(), self.few());
        let batch = draft.turns.at(place).job.batch();
        let is_other = |&at: &usize| batch.is_none() || draft.turns.at(at).job.batch() != batch;
        let other = if self.chance(SAME_TANK) {
            at_same_tank(draft, place, later).find(is_other)?
        } else {
            in_same_duct(draft, place, later).filter(is_other).nth(steps - 1)?
        };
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

    /// Has a batch pass a few jobs of its duct, which close the gap that it leaves.
    pub(super) fn pass(&mut self, draft: &Draft, place: usize) -> Option<()> {
        let (later, steps) = (self.rng.random(), self.some_steps() + 1);
        self.gather_parts(draft, place);
        let (begin, _) = span_of(draft, &self.parts[0]);
        let hours = span_of(draft, &self.parts[self.parts.len() - 1]).1 - begin;
        let (shift, own) = (if later { -hours } else { hours }, self.parts[0].batch()?);
        let others = in_same_duct(draft, place, later).map(|at| draft.turns.at(at).job);
        let mut landing = None;
        for job in others.filter(|job| job.batch() != Some(own)).take(steps) {
            let span = span_of(draft, &job);
            let moved = self.moved_to(draft, job, span.0 + shift);
            self.edit.replace(&job, moved);
            landing = Some((if later { span.1 - hours } else { span.0 }, moved.rank));
        }
        let (hour, passed) = landing?;
        let rank = if later { rank_at(hour).max(passed) } else { rank_at(hour).min(passed) };
        let rank = self.beside(rank, later);
        self.put_parts(draft, hour, rank);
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

/// The places of the batches of the same product that start or end where this one does.
fn at_same_tank(draft: &Draft, place: usize, later: bool) -> impl Iterator<Item = usize> {
    let (turns, network) = (&draft.turns, draft.setting.network);
    let ends = move |place| {
        let legs = &network.batches[turns.at(place).job.batch()?].legs;
        let way = |leg: &Leg| network.ducts[leg.duct].way(leg.forward);
        let (first, last) = (&network.legs[legs.start], &network.legs[legs.end - 1]);
        Some((first.product, way(first).inlet, way(last).outlet))
    };
    let own = ends(place);
    outward(draft, place, later).take(FARTHEST_PARTNER).filter(move |&at| {
        own.zip(ends(at)).is_some_and(|(a, b)| a.0 == b.0 && (a.1 == b.1 || a.2 == b.2))
    })
}
