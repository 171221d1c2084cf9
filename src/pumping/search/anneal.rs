//! Simulated annealing on one thread's draft.

use rand::RngExt;

use super::heat::between;
use super::moves::Mover;
use super::region::Region;
use crate::pumping::draft::{Draft, NOISE_COST, Standing};
use crate::pumping::job::Job;
use crate::run::{Clock, Meter};

/// How often a move is a filler anywhere, rather than a change to a job.
const STRAY_FILLERS: f64 = 0.01;
/// How often a job is looked for at a tank that is outside, and among how many.
const AIMING: f64 = 0.25;
const AIMED_DRAWS: usize = 24;
/// In temperatures. A job has to earn its place, or those that do nothing would pile up.
const JOB_PRICE: f64 = 2.0;
/// After a move that replayed more turns, the clock is read at once.
const SLOW_MOVE: u64 = 500;
/// Copying a list takes about as long as one move for each so many of its jobs.
const JOBS_COPIED_PER_MOVE: usize = 8;

/// A valid list of jobs.
#[derive(Clone)]
pub(in crate::pumping) struct Found {
    pub jobs: Vec<Job>,
    pub standing: Standing,
}

impl Found {
    pub fn of(draft: &Draft) -> Self {
        Self { jobs: draft.jobs().collect(), standing: draft.standing }
    }
}

/// What one thread is to do in one round.
#[derive(Clone)]
pub(super) struct Stint {
    pub region: Region,
    /// It ends when this share of the budget is spent, or after this many moves.
    pub until: f64,
    pub most_moves: u64,
    /// At its begin and its end.
    pub temperatures: (f64, f64),
    /// At its begin. At its end, everything has its full price.
    pub leniency: Leniency,
}

/// The shares of their prices that are asked. A flush can often be saved only if several batches
/// are out of time for a while.
#[derive(Clone, Copy)]
pub(super) struct Leniency {
    pub timing: f64,
    pub outside: f64,
}

impl Leniency {
    pub const NONE: Self = Self { timing: 1.0, outside: 1.0 };

    /// This many times as strong.
    pub fn times(self, strength: f64) -> Self {
        Self { timing: self.timing.powf(strength), outside: self.outside.powf(strength) }
    }
}

pub(super) struct Worker<'w> {
    pub mover: Mover,
    pub meter: Meter<'w>,
    /// The best list of this stint, if it is below `to_beat`.
    pub best: Option<Found>,
    pub to_beat: f64,
    /// With the number of threads. Only one thread reports, so that the history is repeatable.
    pub reports: Option<(&'w Clock<'w>, u64)>,
}

impl Worker<'_> {
    pub fn anneal(&mut self, draft: &mut Draft, stint: &Stint) {
        let (began, last_move) =
            (self.meter.fraction, self.meter.moves.saturating_add(stint.most_moves));
        let stride = (draft.turns.movable().len() / JOBS_COPIED_PER_MOVE + 1) as u64;
        let (mut seen, mut temperature, mut leniency, mut is_slow) =
            (f64::NAN, 0.0, stint.leniency, false);
        while self.meter.fraction < stint.until
            && self.meter.moves < last_move
            && self.to_beat > NOISE_COST
            && if is_slow { self.meter.count_slow_move() } else { self.meter.count_move() }
        {
            if seen != self.meter.fraction {
                seen = self.meter.fraction;
                let share = ((seen - began) / (stint.until - began)).min(1.0);
                temperature = between(stint.temperatures.0, stint.temperatures.1, share);
                leniency = stint.leniency.times(1.0 - share);
            }
            let work = draft.turns.work;
            self.try_a_move(draft, &stint.region, temperature, leniency);
            is_slow = draft.turns.work - work > SLOW_MOVE;
            if self.meter.moves.is_multiple_of(stride) {
                self.note_if_best(draft);
            }
        }
        self.note_if_best(draft);
    }

    fn try_a_move(
        &mut self,
        draft: &mut Draft,
        region: &Region,
        temperature: f64,
        leniency: Leniency,
    ) {
        let proposed = match self.draw_place(draft, region) {
            Some(place) => self.mover.propose(draft, place),
            None => self.mover.add_any_filler(draft),
        };
        let (edit, now) = (&self.mover.edit, draft.standing);
        let Some(trial) = proposed.and_then(|()| draft.try_out(edit, 0)) else { return };
        let more_jobs = edit.added.len() as f64 - edit.removed.len() as f64;
        let outside =
            draft.setting.outside_cost(trial.outside) - draft.setting.outside_cost(now.outside);
        let rise = trial.cost
            - now.cost
            - (1.0 - leniency.outside) * outside
            - (1.0 - leniency.timing) * (trial.timing - now.timing);
        if rise / temperature + more_jobs * JOB_PRICE > -self.mover.rng.random::<f64>().ln() {
            draft.undo();
        } else {
            draft.keep();
        }
    }

    fn draw_place(&mut self, draft: &Draft, region: &Region) -> Option<usize> {
        if self.mover.chance(STRAY_FILLERS) {
            return None;
        }
        let is_aimed = draft.standing.outside > NOISE_COST && self.mover.chance(AIMING);
        let mut places = region.draws(draft, &mut self.mover.rng);
        let is_at_fault = |&place: &usize| {
            draft.tanks_of(place).any(|tank| draft.stocks.price_of(tank).outside > 0.0)
        };
        let aimed = places.by_ref().take(if is_aimed { AIMED_DRAWS } else { 0 }).find(is_at_fault);
        aimed.or_else(|| places.next())
    }

    fn note_if_best(&mut self, draft: &Draft) {
        if draft.standing.cost < self.to_beat - NOISE_COST {
            (self.to_beat, self.best) = (draft.standing.cost, Some(Found::of(draft)));
            if let Some((clock, threads)) = self.reports {
                clock.record(self.meter.moves * threads, draft.standing.objective);
            }
        }
    }
}
