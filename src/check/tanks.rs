//! Group 6 and `outside`, from the checker's own sweep through each tank's flows and batches.

use index_vec::IndexVec;

use super::{BatchTimes, Rounding};
use crate::ids::{BatchId, Step};
use crate::scenario::{Band, Checked, Tank};

/// A stock this many m³ past its capacity is float noise.
pub(crate) const STOCK_NOISE: f64 = 1e-3;

/// From hour, to hour, and the m³ an hour that the tank gains.
type Inflow = (f64, f64, f64);

/// The stock cost and `outside`. Format 1 prices its tanks through windows, and not here.
pub(super) fn cost_and_outside(
    checked: &Checked,
    round: Rounding,
    batches: &IndexVec<BatchId, BatchTimes>,
) -> (f64, f64) {
    let (prices, mut cost, mut outside) = (checked.prices(), 0.0, 0.0);
    for (tank, inflows) in checked.scenario.tanks.iter().zip(inflows(checked, round, batches)) {
        let (mut lowest, mut highest) = (tank.stock, tank.stock);
        sweep(checked, tank, &inflows, |hours, before, after| {
            (lowest, highest) = (lowest.min(after), highest.max(after));
            for band in Band::ALL {
                let Some(levels) = tank.bands.band(band) else { continue };
                let over = mean_excess(before - levels.high, after - levels.high);
                let under = mean_excess(levels.low - before, levels.low - after);
                cost += prices.stock_per_m3_hour(band) * hours * (over + under);
            }
        });
        let beyond = [highest - tank.bands.capacity.high, tank.bands.capacity.low - lowest];
        outside += beyond.into_iter().filter(|&volume| volume > STOCK_NOISE).sum::<f64>();
    }
    (if checked.prices_stocks() { cost } else { 0.0 }, outside)
}

fn inflows(
    checked: &Checked,
    round: Rounding,
    batches: &IndexVec<BatchId, BatchTimes>,
) -> Vec<Vec<Inflow>> {
    let forecast = |tank| checked.forecast(tank).map(|it| (it.from, it.to, it.rate)).collect();
    let mut inflows: Vec<Vec<Inflow>> = checked.scenario.tanks.iter().map(forecast).collect();
    let mut book = |tank: usize, volume: f64, from: Step, to: Step| {
        let [from, to] = [from, to].map(|step| step as f64 / round.steps_per_hour);
        inflows[tank].push((from, to, volume / (to - from)));
    };
    for (ends, times) in checked.transfers().iter().zip(batches) {
        if let Some(sent) = ends.sent {
            book(sent.tank, -sent.volume, times.start, times.pumping_ends().max(times.start + 1));
        }
        if let Some(received) = ends.received {
            book(received.tank, received.volume, times.arrival(), times.delivered());
        }
    }
    inflows
}

/// Gives each straight stretch from `now` to the horizon: its hours, and the stock at its ends.
fn sweep(checked: &Checked, tank: &Tank, inflows: &[Inflow], mut each: impl FnMut(f64, f64, f64)) {
    let now = checked.now_hours();
    let end = checked.horizon_hours().max(now);
    let mut changes: Vec<(f64, f64)> = (inflows.iter())
        .flat_map(|&(from, to, rate)| [(from.clamp(now, end), rate), (to.clamp(now, end), -rate)])
        .chain([(end, 0.0)])
        .collect();
    changes.sort_by(|a, b| a.0.total_cmp(&b.0));
    let (mut since, mut stock, mut rate) = (now, tank.stock, 0.0);
    for (hour, change) in changes {
        let after = stock + rate * (hour - since);
        each(hour - since, stock, after);
        (since, stock, rate) = (hour, after, rate + change);
    }
}

/// The mean of the part above zero of a straight line between two values.
fn mean_excess(one: f64, other: f64) -> f64 {
    let (low, high) = (one.min(other), one.max(other));
    match (low >= 0.0, high > 0.0) {
        (true, _) => (low + high) / 2.0,
        (false, true) => high * high / (high - low) / 2.0,
        (false, false) => 0.0,
    }
}
