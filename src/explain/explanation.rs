//! All about one batch of a plan.

use serde::Serialize;

use super::{Facts, Journey, MissedWindow, Reasons, Way, ends};
use crate::ids::BatchId;
use crate::numbers::tidy;
use crate::scenario::{Band, Group, Ramp};
use crate::stocks::TankAlert;

/// One batch's times and costs, and the chain of causes that holds it where it is.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Explanation {
    /// Its times.
    #[serde(flatten)]
    pub journey: Journey,
    /// What its missed windows cost. The cost of a stock belongs to its tank.
    pub cost: f64,
    /// How much sooner it would best start, if no other batch were in its way.
    pub waiting_hours: f64,
    /// Each window that has a bound.
    pub windows: Vec<WindowTimes>,
    /// The dearest first.
    pub missed: Vec<MissedWindow>,
    /// The tanks at its two ends, where there are any.
    pub tanks: Vec<TankVisit>,
    /// The run-outs and overflows of those tanks.
    pub alerts: Vec<TankAlert>,
    /// The way in which it would cost less, or else `Sooner`.
    pub way: Way,
    /// Why it does not move that way: clauses from its own cause to the first. Never empty.
    pub chain: Vec<String>,
}

/// One window beside the transfer that it judges, in hours.
#[derive(Debug, Clone, Copy, PartialEq, Serialize)]
#[non_exhaustive]
pub struct WindowTimes {
    /// The group of the objective that prices it.
    pub group: Group,
    /// The band that it keeps.
    pub band: Band,
    /// The transfer is early if it begins before this.
    pub available: Option<f64>,
    /// It is late if it ends after this.
    pub critical: Option<f64>,
    /// When it begins.
    pub begins: f64,
    /// When it ends.
    pub ends: f64,
}

/// What a batch does to one tank.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct TankVisit {
    /// Where the tank stands.
    pub node: String,
    /// The m³ that the batch brings, or takes if below zero.
    pub volume: f64,
    /// The hour at which the transfer begins.
    pub begins: f64,
    /// The hour at which it ends.
    pub ends: f64,
    /// The stock when it begins, unless that is after the horizon.
    pub stock_before: Option<f64>,
    /// The stock when it ends, likewise.
    pub stock_after: Option<f64>,
}

impl Explanation {
    pub(crate) fn new(facts: &Facts, id: BatchId) -> Self {
        let Facts { checked, model, assessment, .. } = facts;
        let reasons = Reasons::new(facts);
        let (reason, journey) = (reasons.of(id), Journey::all(checked, assessment).swap_remove(id));
        let hours = |step| assessment.rounding.hours(step);
        let windows = ends(checked, model, assessment, id).flat_map(|end| {
            Band::ALL.map(|band| {
                let (available, critical) = checked.bounds(end.windows.band(band));
                let (begins, ends) = (hours(end.begins), hours(end.ends));
                WindowTimes { group: end.group, band, available, critical, begins, ends }
            })
        });
        let tanks = TankVisit::all(facts, id);
        let mut alerts = facts.alerts(&reasons);
        alerts.retain(|alert| {
            alert.product == journey.product && tanks.iter().any(|tank| tank.node == alert.node)
        });
        // A tank that the batch fails says which way it should move, even where no cost does.
        let way = facts.way_for_tanks(id, &alerts).unwrap_or(reason.way);
        Self {
            journey,
            cost: reason.cost,
            waiting_hours: reason.waiting_hours,
            windows: windows.filter(|row| row.available.or(row.critical).is_some()).collect(),
            missed: MissedWindow::all(checked, assessment, id),
            tanks,
            alerts,
            way,
            chain: reasons.chain(id, way).collect(),
        }
    }
}

impl TankVisit {
    pub(crate) fn all(facts: &Facts, batch: BatchId) -> Vec<Self> {
        facts.ramps[batch.index()]
            .iter()
            .map(|&(tank, ramp)| Self::new(facts, tank, ramp))
            .collect()
    }

    fn new(facts: &Facts, tank: usize, Ramp { from, to, rate }: Ramp) -> Self {
        let tank = &facts.tanks[tank];
        let (begins, ends) = (tidy(from), tidy(to));
        let stock = |hour: f64| (hour <= tank.end()).then(|| tidy(tank.at(hour)));
        Self {
            node: tank.node.clone(),
            volume: tidy(rate * (to - from)),
            begins,
            ends,
            stock_before: stock(begins),
            stock_after: stock(ends),
        }
    }
}
