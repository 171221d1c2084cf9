//! A list of jobs with its price, on which an edit can be tried, and then kept or undone.

mod stocks;
mod track;
mod turns;
mod windows;

use index_vec::IndexVec;

use super::flow::{Line, Row};
use super::job::{Edit, Job, Task};
use super::network::Network;
use crate::ids::BatchId;
use crate::programme::ProgrammeScore;
use crate::scenario::Band;
use stocks::Stocks;
pub(super) use track::Track;
pub(super) use turns::Turns;
pub(super) use windows::Times;
use windows::Windows;

/// Costs that are kept up to date by differences have noise below this.
pub(super) const NOISE_COST: f64 = 1e-4;

/// What every draft of one search starts from, and what it minds beside the objective.
pub(super) struct Setting<'n> {
    pub network: &'n Network<'n>,
    pub lines: Vec<Line>,
    /// For each m³ of `outside`.
    pub outside_price: f64,
    /// For each hour that a batch's first row lies from its anchor.
    pub drift_price: f64,
    pub anchors: IndexVec<BatchId, Option<f64>>,
}

#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Standing {
    pub faults: usize,
    pub off_pins: f64,
    pub objective: f64,
    /// The part of the objective that stocks and windows cost.
    pub timing: f64,
    pub outside: f64,
    drift: f64,
    /// What the search minimizes: the objective, with `outside` and drift at their prices.
    pub cost: f64,
}

impl Standing {
    /// Whether the checker finds the same, but for float noise and its tolerances.
    pub fn agrees_with(&self, score: &ProgrammeScore) -> bool {
        let is_near = |own: f64, found: f64| (own - found).abs() <= 0.1 + 1e-6 * found;
        is_near(self.objective, score.objective) && is_near(self.outside, score.outside)
    }
}

pub(super) struct Draft<'s> {
    pub setting: &'s Setting<'s>,
    pub turns: Turns<'s>,
    pub standing: Standing,
    trial: Standing,
    pub stocks: Stocks,
    pub windows: Windows,
}

impl<'s> Draft<'s> {
    /// `jobs` are in order, and have none that closes a duct.
    pub fn new(setting: &'s Setting<'s>, jobs: &[Job]) -> Self {
        let network = setting.network;
        let mut turns = Turns::new(network, &setting.lines);
        let closing = network.ducts.indices().rev().map(Job::closing);
        jobs.iter().copied().chain(closing).for_each(|job| turns.append(job));
        let (mut stocks, mut windows) = (Stocks::new(network), Windows::new(network));
        let mut drift = 0.0;
        for row in turns.iter().flat_map(|turn| &turn.outcome.rows) {
            stocks.book(row, 1.0);
            windows.book(row, 1.0);
            drift += setting.drift(row);
        }
        let (standing, tally) = (Standing::default(), turns.tally);
        let mut draft = Self { setting, turns, standing, trial: standing, stocks, windows };
        draft.price_trial(tally, drift);
        draft.keep();
        draft
    }

    /// Begins a trial, which [`Self::keep`] or [`Self::undo`] ends. See [`Turns::try_edit`].
    pub fn try_out(&mut self, edit: &Edit, most_faults: usize) -> Option<Standing> {
        let tally = self.turns.try_edit(&edit.removed, &edit.added, most_faults)?;
        let mut drift = self.standing.drift;
        for sign in [-1.0, 1.0] {
            for (old, new) in self.turns.changed_rows() {
                let (rows, others) = if sign < 0.0 { (old, new) } else { (new, old) };
                let same = rows.iter().zip(others).take_while(|(a, b)| a == b).count();
                for row in &rows[same..] {
                    self.stocks.book(row, sign);
                    self.windows.book(row, sign);
                    drift += sign * self.setting.drift(row);
                }
            }
        }
        Some(self.price_trial(tally, drift))
    }

    fn price_trial(&mut self, tally: turns::Tally, drift: f64) -> Standing {
        let horizon = self.setting.network.checked.horizon_hours();
        let end = if self.windows.has_pools() { self.turns.end().max(horizon) } else { horizon };
        let stocks = self.stocks.price_trial();
        let timing = stocks.cost + self.windows.price_trial(end);
        let objective = tally.cost + timing;
        let cost = objective + self.setting.outside_cost(stocks.outside) + drift;
        self.trial = Standing {
            faults: tally.faults,
            off_pins: tally.off_pins,
            objective,
            timing,
            outside: stocks.outside,
            drift,
            cost,
        };
        self.trial
    }

    pub fn keep(&mut self) {
        self.turns.keep();
        self.stocks.keep();
        self.windows.keep();
        self.standing = self.trial;
    }

    pub fn undo(&mut self) {
        self.turns.undo();
        self.stocks.undo();
        self.windows.undo();
    }

    /// Makes an edit if the list stays valid, and its cost rises by at most this.
    pub fn keep_if_within(&mut self, edit: &Edit, rise: f64) -> bool {
        let Some(trial) = self.try_out(edit, 0) else { return false };
        let is_kept = trial.cost - self.standing.cost <= rise;
        if is_kept {
            self.keep()
        } else {
            self.undo()
        }
        is_kept
    }

    pub fn tank_cost(&self, tank: usize) -> f64 {
        let price = self.stocks.price_of(tank);
        price.cost + self.setting.outside_cost(price.outside)
    }

    /// The tanks that the turn in this place draws on or fills, and the one its batch is bound for.
    pub fn tanks_of(&self, place: usize) -> impl Iterator<Item = usize> {
        let (turn, batches) = (self.turns.at(place), &self.setting.network.batches);
        let ends = turn.outcome.rows.iter().flat_map(|row| [row.sent.tank, row.received.tank]);
        let bound_for = turn.job.batch().and_then(|batch| batches[batch].destination_tank);
        ends.flatten().map(|tank| tank as usize).chain(bound_for)
    }

    pub fn times(&self, batch: BatchId) -> Times {
        self.windows.times[batch]
    }

    /// What [`Self::new`] takes.
    pub fn jobs(&self) -> impl Iterator<Item = Job> {
        self.turns.iter().map(|turn| turn.job).filter(|job| job.task != Task::Close)
    }
}

impl Setting<'_> {
    /// The first few m³ are dearest, since even they keep a programme from being run.
    pub fn outside_cost(&self, volume: f64) -> f64 {
        const SURCHARGE: f64 = 10.0;
        /// Keeps the slope finite, or float noise in the volume would show in the cost.
        const SOFTENING: f64 = 0.1;
        let root = (volume.max(0.0) + SOFTENING * SOFTENING).sqrt() - SOFTENING;
        self.outside_price * (volume + SURCHARGE * root)
    }

    /// What a row costs beside the objective: for leaving its anchor, or as a spare batch's.
    fn drift(&self, row: &Row) -> f64 {
        let Network { choices, checked, prices, .. } = self.network;
        if let Some(choices) = choices {
            let burden = choices.burden(row, checked.horizon_hours());
            return burden * prices.stock_per_m3_hour(Band::Capacity);
        }
        let batch = row.sent.batch.filter(|_| row.sent.begins);
        let anchor = batch.and_then(|batch| *self.anchors.get(batch)?);
        anchor.map_or(0.0, |anchor| self.drift_price * (row.begin - anchor).abs())
    }
}
