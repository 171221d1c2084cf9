//! Run-outs and overflows, and what would help.

use serde::Serialize;

use super::TankStock;
use crate::check::STOCK_NOISE;
use crate::numbers::{tidy, volume, whole_minutes};
use crate::scenario::{Calendar, Corner, Levels, TankBands, crossing};

/// One stretch of time outside a tank's capacity. Instants are hours.
#[derive(Debug, Clone, Copy, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Breach {
    /// Below the capacity band, or above it.
    pub kind: BreachKind,
    /// When the stock leaves the band.
    pub from: f64,
    /// When it comes back, or else the end of the curve.
    pub to: f64,
    /// When it first is furthest outside.
    pub worst_at: f64,
    /// The m³ outside the band then.
    pub volume: f64,
}

/// The side on which a stock leaves its capacity.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum BreachKind {
    /// The tank is dry.
    RunOut,
    /// The tank is more than full.
    Overflow,
}

/// A run-out or an overflow in words, with what would help.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct TankAlert {
    /// Where the tank stands.
    pub node: String,
    /// What it holds.
    pub product: String,
    /// When, and how much.
    #[serde(flatten)]
    pub breach: Breach,
    /// A clause, such as "diesel at N3 runs out from hour 90 to hour 96, by up to 1,800 m³".
    pub text: String,
    /// A clause, such as "1,800 m³ more by hour 90 would cover it".
    pub remedy: String,
    /// The batch that comes too late or too early for the tank, if one does.
    pub batch: Option<String>,
    /// Clauses: how that batch misses the tank, and then what holds it where it is.
    pub causes: Vec<String>,
}

impl TankAlert {
    /// One for each breach of these tanks, the first to happen first. None names a batch.
    pub fn all(tanks: &[TankStock], calendar: Calendar) -> Vec<Self> {
        let of_tank = tanks.iter().flat_map(|tank| tank.breaches.iter().map(move |it| (tank, it)));
        let mut alerts: Vec<_> =
            of_tank.map(|(tank, &breach)| Self::new(tank, breach, calendar)).collect();
        alerts.sort_by(|a, b| a.breach.from.total_cmp(&b.breach.from));
        alerts
    }

    fn new(tank: &TankStock, breach: Breach, calendar: Calendar) -> Self {
        let TankStock { node, product, bands: TankBands { capacity, .. }, .. } = tank;
        let [from, to, worst] =
            [breach.from, breach.to, breach.worst_at].map(|hours| to_the_minute(calendar, hours));
        let amount = volume(breach.volume);
        // More than the tank holds cannot all be there, or be gone, when the breach begins.
        let when = match breach.volume <= capacity.high - capacity.low {
            true => format!("by {from}"),
            false => format!("between {from} and {worst}"),
        };
        let (verb, side, remedy) = match breach.kind {
            BreachKind::RunOut => ("runs out", "below", format!("more {when} would cover it")),
            BreachKind::Overflow => ("overflows", "above", format!("less {when} would make room")),
        };
        let (begins, stock) = tank.curve[0];
        let beyond = (capacity.low - stock).max(stock - capacity.high);
        let what = match breach.from <= begins && beyond > STOCK_NOISE {
            true => format!("is {side} its capacity already at {from}, and until {to}"),
            false => format!("{verb} from {from} to {to}"),
        };
        let text = format!("{product} at {node} {what}, by up to {amount}");
        let remedy = format!("{amount} {remedy}");
        let (node, product) = (node.clone(), product.clone());
        Self { node, product, breach, text, remedy, batch: None, causes: Vec::new() }
    }
}

pub(crate) fn to_the_minute(calendar: Calendar, hours: f64) -> String {
    calendar.show(whole_minutes(hours))
}

/// In order of time.
pub(super) fn find(curve: &[Corner], capacity: &Levels) -> Vec<Breach> {
    let mut breaches = Vec::new();
    for (kind, level, sign) in
        [(BreachKind::RunOut, capacity.low, -1.0), (BreachKind::Overflow, capacity.high, 1.0)]
    {
        let beyond = |&(_, stock): &Corner| (stock - level) * sign;
        let passes = |to: usize| {
            tidy(crossing(curve[to.saturating_sub(1)], curve[to.min(curve.len() - 1)], level))
        };
        let is_outside = |corner: &Corner| beyond(corner) > STOCK_NOISE;
        let mut at = 0;
        for stretch in curve.chunk_by(|a, b| is_outside(a) == is_outside(b)) {
            let worst = stretch.iter().reduce(|a, b| if beyond(b) > beyond(a) { b } else { a });
            if let Some(worst) = worst.filter(|worst| is_outside(worst)) {
                let (from, to) = (passes(at), passes(at + stretch.len()));
                let (worst_at, volume) = (tidy(worst.0), tidy(beyond(worst)));
                breaches.push(Breach { kind, from, to, worst_at, volume });
            }
            at += stretch.len();
        }
    }
    breaches.sort_by(|a, b| a.from.total_cmp(&b.from));
    breaches
}
