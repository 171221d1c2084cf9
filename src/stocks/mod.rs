//! Each tank's stock under a plan, simulated from the plan's times and not from the windows.

#[cfg(test)]
mod tests;

use serde::Serialize;

use crate::check::Assessment;

use crate::numbers::tidy;
use crate::scenario::{Checked, Corner, Levels, Ramp, TankBands, corners, crossing};

/// A stock this many m³ past its capacity is float noise.
const TOLERANCE: f64 = 1e-3;

#[derive(Debug, Clone, Serialize)]
pub(crate) struct TankStock {
    pub node: String,
    pub product: String,
    pub bands: TankBands,
    /// Hours and m³, joined by straight lines, from hour 0 to the horizon or the plan's last
    /// delivery. It is not held within the capacity: what lies outside is owed or spilled.
    pub curve: Vec<Corner>,
    /// In order of time.
    pub breaches: Vec<Breach>,
}

/// One stretch of time outside the capacity band.
#[derive(Debug, Clone, Copy, PartialEq, Serialize)]
pub(crate) struct Breach {
    pub kind: BreachKind,
    /// Hours.
    pub from: f64,
    /// The end of the curve, if the stock never comes back.
    pub to: f64,
    /// The m³ outside the band, at the worst moment.
    pub volume: f64,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum BreachKind {
    RunOut,
    Overflow,
}

/// One for each of the scenario's tanks, in its order.
pub(crate) fn simulate(checked: &Checked, assessment: &Assessment) -> Vec<TankStock> {
    let hours = |step| step as f64 / assessment.rounding.steps_per_hour;
    let tanks = &checked.scenario.tanks;
    let mut ramps: Vec<Vec<_>> =
        tanks.iter().map(|tank| checked.forecast(tank).collect()).collect();
    let mut end = checked.horizon_hours();
    for (transfers, times) in checked.transfers().iter().zip(&assessment.batches) {
        if let Some(sent) = transfers.sent {
            let (from, to) = (times.start, times.pumping_ends().max(times.start + 1));
            ramps[sent.tank].push(Ramp::moving(-sent.volume, hours(from), hours(to)));
        }
        if let Some(received) = transfers.received {
            let (from, to) = (times.arrival(), times.delivered());
            ramps[received.tank].push(Ramp::moving(received.volume, hours(from), hours(to)));
        }
        end = end.max(hours(times.delivered()));
    }
    (tanks.iter().zip(ramps))
        .map(|(tank, ramps)| {
            let shown = ramps.into_iter().map(|ramp| Ramp { to: ramp.to.min(end), ..ramp });
            let curve = corners(tank.stock, shown.chain([Ramp { from: 0.0, to: end, rate: 0.0 }]));
            TankStock {
                node: tank.node.clone(),
                product: tank.product.clone(),
                bands: tank.bands.clone(),
                breaches: breaches(&curve, &tank.bands.capacity),
                curve: curve.iter().map(|&(hour, stock)| (tidy(hour), tidy(stock))).collect(),
            }
        })
        .collect()
}

fn breaches(curve: &[Corner], capacity: &Levels) -> Vec<Breach> {
    let mut breaches = Vec::new();
    for (kind, level, sign) in
        [(BreachKind::RunOut, capacity.low, -1.0), (BreachKind::Overflow, capacity.high, 1.0)]
    {
        let beyond = |&(_, stock): &Corner| (stock - level) * sign;
        let passes = |to: usize| {
            tidy(crossing(curve[to.saturating_sub(1)], curve[to.min(curve.len() - 1)], level))
        };
        let mut at = 0;
        for stretch in curve.chunk_by(|a, b| (beyond(a) > TOLERANCE) == (beyond(b) > TOLERANCE)) {
            let volume = stretch.iter().map(beyond).fold(0.0, f64::max);
            if volume > TOLERANCE {
                let (from, to) = (passes(at), passes(at + stretch.len()));
                breaches.push(Breach { kind, from, to, volume: tidy(volume) });
            }
            at += stretch.len();
        }
    }
    breaches.sort_by(|a, b| a.from.total_cmp(&b.from));
    breaches
}
