//! The small steps that moves of spare batches are made of.

use rand::RngExt;

use crate::ids::BatchId;
use crate::pumping::choose::{Choices, Lane};
use crate::pumping::draft::Draft;
use crate::pumping::job::{Job, Rank, Task};
use crate::pumping::network::exact;
use crate::pumping::search::moves::{Mover, on_the_minute, span_of};

/// How many turns are looked through for a lot of some tank.
const LOOKED_AT: usize = 300;

/// A spare batch that is pumped.
#[derive(Clone, Copy)]
pub(super) struct Lot<'c> {
    /// Of one of its jobs.
    pub place: usize,
    pub first: Job,
    pub route: usize,
    pub lane: &'c Lane,
    pub volume: f64,
    pub begin: f64,
    pub end: f64,
}

/// A mover with what one move of spare batches works on.
pub(super) struct Chooser<'m, 'c> {
    pub mover: &'m mut Mover,
    pub draft: &'m Draft<'c>,
    pub choices: &'c Choices,
}

impl<'c> Chooser<'_, 'c> {
    pub fn coin(&mut self) -> bool {
        self.mover.rng.random()
    }

    pub fn lot(&mut self, place: usize) -> Option<Lot<'c>> {
        let Task::Send { batch, all, .. } = self.draft.turns.at(place).job.task else {
            return None;
        };
        let route = self.choices.route_of(batch)?;
        self.mover.gather_parts(self.draft, place);
        let (first, last) = (*self.mover.parts.first()?, *self.mover.parts.last()?);
        // One that began in an earlier window is settled.
        matches!(first.task, Task::Send { since: 0.0, .. }).then_some(())?;
        let (begin, end) = (span_of(self.draft, &first).0, span_of(self.draft, &last).1);
        Some(Lot {
            place,
            first,
            route,
            lane: self.choices.lane_of(route),
            volume: all,
            begin,
            end,
        })
    }

    /// A lot of the tank near this place, which the edit has not touched and which is not `but`.
    pub fn lot_near(&mut self, place: usize, tank: usize, but: Option<&Lot>) -> Option<Lot<'c>> {
        let (turns, choices) = (&self.draft.turns, self.choices);
        let (movable, but) = (turns.movable(), but.and_then(|lot| lot.first.batch()));
        let is_of_tank = |&at: &usize| {
            let batch = turns.at(at).job.batch().filter(|&batch| Some(batch) != but);
            let route = batch.and_then(|batch| choices.route_of(batch));
            route.is_some_and(|route| choices.lane_of(route).ends.contains(&tank))
        };
        let passed = if self.coin() { 0 } else { self.mover.few() - 1 };
        let later = || (place..movable.end).take(LOOKED_AT).filter(is_of_tank).nth(passed);
        let earlier =
            || (movable.start..place).rev().take(LOOKED_AT).filter(is_of_tank).nth(passed);
        let at = if self.coin() { later().or_else(earlier) } else { earlier().or_else(later) }?;
        self.lot(at).filter(|lot| !self.mover.edit.removed.contains(&lot.first.rank))
    }

    pub fn either_end(&mut self, lane: &Lane) -> usize {
        lane.ends[usize::from(self.coin())]
    }

    /// One that leads from the tank if `end` is 0, and to it if that is 1.
    pub fn lane_at(&mut self, tank: usize, end: usize) -> Option<&'c Lane> {
        Some(&self.choices.lanes[self.mover.one_of(&self.choices.lanes_at[tank][end])?])
    }

    /// Mostly one of the shorter.
    pub fn route_in(&mut self, lane: &Lane) -> usize {
        lane.routes[(self.mover.rng.random::<f64>().powi(2) * lane.routes.len() as f64) as usize]
    }

    /// The m³ to resize a lot by, either way. Each order of magnitude is as likely.
    pub fn amount(&mut self, lot: &Lot) -> f64 {
        let least = lot.lane.sizes.grain;
        let size = least * (lot.volume / least).powf(self.mover.rng.random());
        if self.coin() { size } else { -size }
    }

    pub fn some_volume(&mut self, lane: &Lane) -> f64 {
        lane.sizes.nearest(lane.handy * 2.0 * self.mover.rng.random::<f64>().powi(2))
    }

    pub fn remove(&mut self, lot: &Lot) {
        self.mover.gather_parts(self.draft, lot.place);
        self.mover.edit.removed.extend(self.mover.parts.iter().map(|part| part.rank));
    }

    /// Keeps its begin or its end. Parts that the new volume does not reach go.
    pub fn resize(&mut self, lot: &Lot, volume: f64) -> Option<()> {
        const SMALLEST_PART: f64 = 1.0;
        let all = Some(exact(lot.lane.sizes.allowed(volume))).filter(|&all| all != lot.volume)?;
        let keeps_end = self.coin();
        self.remove(lot);
        let Mover { parts, edit, .. } = &mut *self.mover;
        for part in parts.iter() {
            let Task::Send { batch, since, upto, .. } = part.task else { return None };
            let is_last = upto == lot.volume || upto + SMALLEST_PART > all;
            let task = Task::Send { batch, since, upto: if is_last { all } else { upto }, all };
            let release = match keeps_end && parts.len() == 1 {
                true => {
                    on_the_minute(self.draft, lot.end - (lot.end - lot.begin) * all / lot.volume)
                }
                false => part.release,
            };
            edit.added.push(Job { task, release, ..*part });
            if is_last {
                break;
            }
        }
        Some(())
    }

    /// Pumps a spare batch of the route from this hour: in its turn, or else at the rank given.
    pub fn add(&mut self, route: usize, volume: f64, hour: f64, rank: Option<Rank>) -> Option<()> {
        let (draft, sizes) = (self.draft, self.choices.lane_of(route).sizes);
        let network = draft.setting.network;
        let is_free = |&batch: &BatchId| {
            draft.times(batch).begins.is_infinite()
                && self.mover.edit.added.iter().all(|job| job.batch() != Some(batch))
        };
        let batch =
            self.choices.routes[route].batches.clone().rev().map(BatchId::new).find(is_free)?;
        let all = exact(sizes.allowed(volume));
        let (task, insists) = (Task::Send { batch, since: 0.0, upto: all, all }, self.coin());
        let job = Job { task, insists, ..Job::sending(network, batch, hour)? };
        let job = self.mover.moved_to(draft, job, hour);
        self.mover.edit.added.push(Job { rank: rank.unwrap_or(job.rank), ..job });
        (hour < network.checked.horizon_hours()).then_some(())
    }

    /// Sends the lot's volume on another route, at about the same time.
    pub fn divert(&mut self, lot: &Lot, route: usize) -> Option<()> {
        self.remove(lot);
        match self.coin() {
            true => self.add(route, lot.volume, lot.begin, Some(lot.first.rank)),
            false => {
                let hour = lot.begin + self.mover.some_shift();
                self.add(route, lot.volume, hour, None)
            }
        }
    }
}
