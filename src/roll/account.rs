//! What a roll has taken in: planned against actual, and what that moves.

use serde::Serialize;

use super::Stage;
use super::carry::Instants;
use super::cut::Cut;
use crate::formats::{ActualBatch, ActualStock, Actuals};
use crate::numbers::{round_to, tidy};
use crate::problem::Problem;

/// The time that a roll has passed over. Volumes are m³, and instants hours from hour 0.
#[derive(Debug, Clone, Serialize)]
#[non_exhaustive]
pub struct Account {
    /// The old scenario's `now`.
    pub from: f64,
    /// The new one's.
    pub now: f64,
    /// The batches that are gone from the scenario.
    pub delivered: Vec<String>,
    /// The batches that are in the line.
    pub under_way: Vec<String>,
    /// Each batch that has moved in that time, or was to.
    pub batches: Vec<BatchAccount>,
    /// Each tank, in the scenario's order.
    pub stocks: Vec<StockAccount>,
    /// The batches that rounding or the actuals move, the furthest first.
    pub moved: Vec<Shift>,
}

/// One batch, planned against actual.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct BatchAccount {
    /// Its id.
    pub batch: String,
    /// When it was to leave its origin or move on, if that was before `now`.
    pub planned_start: Option<f64>,
    /// When it did, if it has.
    pub start: Option<f64>,
    /// How much of its volume was to have left its origin.
    pub planned_pumped: f64,
    /// How much has.
    pub pumped: f64,
    /// Whether the actuals say so. If not, it follows from the plan and the other batches.
    pub is_listed: bool,
}

/// One tank at `now`, planned against actual.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct StockAccount {
    /// Where it stands.
    pub node: String,
    /// What it holds.
    pub product: String,
    /// Its stock if all had gone as planned.
    pub planned: f64,
    /// Its stock by the forecast, and by what the batches really did.
    pub booked: f64,
    /// Its measured stock, which then takes the place of the booked one.
    pub measured: Option<f64>,
}

/// A batch that starts, or goes on, at another time than planned.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Shift {
    /// Its id.
    pub batch: String,
    /// As it was planned. For a batch under way, `now`.
    pub old_start: f64,
    /// As it is.
    pub new_start: f64,
    /// Positive if it is later.
    pub hours: f64,
}

impl Shift {
    /// None if it has not moved.
    pub(super) fn new(batch: &str, old_start: f64, new_start: f64) -> Option<Self> {
        let [old_start, new_start, hours] = [old_start, new_start, new_start - old_start].map(tidy);
        let has_moved = hours.abs() > crate::programme::TIME_TOLERANCE;
        has_moved.then(|| Self { batch: batch.into(), old_start, new_start, hours })
    }

    pub(super) fn furthest_first(shifts: impl Iterator<Item = Self>) -> Vec<Self> {
        let mut shifts = Vec::from_iter(shifts);
        shifts.sort_by(|a, b| b.hours.abs().total_cmp(&a.hours.abs()));
        shifts
    }
}

impl Account {
    pub(super) fn new(stage: &Stage, planned: &Cut, actual: &Cut) -> Self {
        let checked = &stage.problem.checked;
        let (mut delivered, mut under_way, mut batches) = (Vec::new(), Vec::new(), Vec::new());
        for id in checked.routes.indices().filter(|&id| !checked.batch(id).is_filler()) {
            let (batch, rest) = (checked.batch(id), actual.rest(checked, id));
            if rest.is_delivered() {
                delivered.push(batch.id.clone());
            } else if rest.head > 0.0 {
                under_way.push(batch.id.clone());
            }
            let [planned_start, start] = [planned, actual].map(|cut| cut.batches[&batch.id].start);
            let [planned_pumped, pumped] =
                [planned, actual].map(|cut| tidy(cut.head(batch).min(batch.volume)));
            let (batch, is_listed) = (batch.id.clone(), stage.facts.batches[id].is_some());
            if planned_start.or(start).is_some() {
                batches.push(BatchAccount {
                    batch,
                    planned_start,
                    start,
                    planned_pumped,
                    pumped,
                    is_listed,
                });
            }
        }
        let start = |it: &BatchAccount| it.planned_start.or(it.start).unwrap_or_default();
        batches.sort_by(|a, b| start(a).total_cmp(&start(b)));
        let stocks = planned.stocks(checked).into_iter().zip(actual.stocks(checked));
        let tanks = checked.scenario.tanks.iter().zip(&stage.facts.stocks).zip(stocks);
        let stocks = tanks.map(|((tank, measured), (planned, booked))| StockAccount {
            node: tank.node.clone(),
            product: tank.product.clone(),
            planned,
            booked,
            measured: *measured,
        });
        let (from, now, stocks) = (checked.now_hours(), actual.now, stocks.collect());
        Self { from, now, delivered, under_way, batches, stocks, moved: Vec::new() }
    }

    /// Actuals to be filled in, with every value as planned. `problem` is the one that was rolled.
    pub fn template(&self, problem: &Problem) -> Actuals {
        let instants = Instants::dated(&problem.checked);
        let batches = self.batches.iter().filter_map(|it| {
            // A programme's rows begin off the grid, and nobody logs a start to the second.
            let start = Some(instants.at(round_to(it.planned_start? * 60.0, 0) / 60.0));
            let pumped = Some(round_to(it.planned_pumped, 0));
            let id = it.batch.clone();
            Some(ActualBatch {
                id,
                start,
                pumped,
                planned_start: start,
                planned_pumped: pumped,
                place: None,
            })
        });
        let stocks = self.stocks.iter().map(|it| {
            let stock = round_to(it.planned, 0);
            ActualStock {
                planned_stock: Some(stock),
                ..ActualStock::new(&it.node, &it.product, stock)
            }
        });
        Actuals { batches: batches.collect(), stocks: stocks.collect(), warnings: Vec::new() }
    }
}
