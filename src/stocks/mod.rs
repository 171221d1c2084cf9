//! Each tank's stock over time, from what moves into and out of it.

mod area;
mod breaches;
#[cfg(test)]
mod tests;

use serde::Serialize;

pub(crate) use area::Edge;
pub(crate) use breaches::to_the_minute;
pub use breaches::{Breach, BreachKind, TankAlert};

use crate::check::{Assessment, BatchTimes, Rounding, STOCK_NOISE};
use crate::ids::Step;
use crate::numbers::tidy;
use crate::scenario::{Checked, Corner, Prices, Ramp, Tank, TankBands, corners_since};

/// One tank's stock under a plan or a programme. Volumes are m³, and instants hours.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct TankStock {
    /// Where the tank stands.
    pub node: String,
    /// What it holds.
    pub product: String,
    /// The levels between which the stock should stay.
    pub bands: TankBands,
    /// Pairs of an hour and a stock, joined by straight lines, from `now` to the horizon. In format
    /// 1 it goes on to a plan's last delivery. What lies outside capacity is owed or spilled.
    pub curve: Vec<(f64, f64)>,
    /// The lowest stock of the curve.
    pub lowest: f64,
    /// The highest.
    pub highest: f64,
    /// Its run-outs and overflows, in order of time.
    pub breaches: Vec<Breach>,
    /// Its part of the objective's `stock` group.
    pub cost: f64,
    /// Its part of `outside`: the worst above capacity and the worst below, up to the horizon.
    pub outside: f64,
}

/// One for each of the scenario's tanks, in its order, given each one's `ramps` apart from its flows.
pub(crate) fn follow(checked: &Checked, ramps: Vec<Vec<Ramp>>) -> Vec<TankStock> {
    follow_until(checked, ramps, checked.horizon_hours())
}

/// The same under a plan.
pub(crate) fn simulate(checked: &Checked, assessment: &Assessment) -> Vec<TankStock> {
    let ramps = plan_ramps(checked, assessment);
    if checked.prices_stocks() {
        return follow(checked, ramps);
    }
    // The windows of format 1 hold after the horizon too.
    let last = assessment.batches.iter().map(BatchTimes::delivered).max().unwrap_or(0);
    let last = last as f64 / assessment.rounding.steps_per_hour;
    follow_until(checked, ramps, last.max(checked.horizon_hours()))
}

/// What a plan's batches take from each tank and bring to it.
pub(crate) fn plan_ramps(checked: &Checked, assessment: &Assessment) -> Vec<Vec<Ramp>> {
    let mut ramps = vec![Vec::new(); checked.scenario.tanks.len()];
    for (tank, ramp) in batch_ramps(checked, assessment).into_iter().flatten() {
        ramps[tank].push(ramp);
    }
    ramps
}

/// For each batch, the tanks at its two ends by their place in `tanks`, and its ramp in each.
pub(crate) fn batch_ramps(checked: &Checked, assessment: &Assessment) -> Vec<Vec<(usize, Ramp)>> {
    let Rounding { steps_per_hour } = assessment.rounding;
    let ramp = |volume: f64, from: Step, to: Step| {
        Ramp::moving(volume, from as f64 / steps_per_hour, to as f64 / steps_per_hour)
    };
    (checked.transfers().iter().zip(&assessment.batches))
        .map(|(ends, times)| {
            let pumped = times.pumping_ends().max(times.start + 1);
            let sent = ends.sent.map(|it| (it.tank, ramp(-it.volume, times.start, pumped)));
            let received = (ends.received)
                .map(|it| (it.tank, ramp(it.volume, times.arrival(), times.delivered())));
            sent.into_iter().chain(received).collect()
        })
        .collect()
}

fn follow_until(checked: &Checked, ramps: Vec<Vec<Ramp>>, end: f64) -> Vec<TankStock> {
    let tanks = checked.scenario.tanks.iter().zip(ramps);
    tanks.map(|(tank, ramps)| TankStock::new(checked, tank, &ramps, end)).collect()
}

fn extremes(curve: &[Corner]) -> (f64, f64) {
    let start = (f64::INFINITY, f64::NEG_INFINITY);
    curve.iter().fold(start, |(low, high), &(_, stock)| (low.min(stock), high.max(stock)))
}

impl TankStock {
    fn new(checked: &Checked, tank: &Tank, ramps: &[Ramp], end: f64) -> Self {
        let now = checked.now_hours();
        let curve_until = |end: f64| {
            let ramps = checked.forecast(tank).chain(ramps.iter().copied());
            let cut = ramps.map(|ramp| Ramp { to: ramp.to.min(end), ..ramp });
            corners_since((now, tank.stock), cut.chain([Ramp { from: now, to: end, rate: 0.0 }]))
        };
        let (judged, curve) = (curve_until(checked.horizon_hours()), curve_until(end));
        let (capacity, (low, high)) = (&tank.bands.capacity, extremes(&judged));
        let beyond = [capacity.low - low, high - capacity.high];
        let cost = area::costs(&judged, &tank.bands, checked.prices()).map(|(_, cost)| cost).sum();
        let (lowest, highest) = extremes(&curve);
        Self {
            node: tank.node.clone(),
            product: tank.product.clone(),
            bands: tank.bands.clone(),
            lowest: tidy(lowest),
            highest: tidy(highest),
            breaches: breaches::find(&curve, capacity),
            cost: if checked.prices_stocks() { tidy(cost) } else { 0.0 },
            outside: tidy(beyond.into_iter().filter(|&volume| volume > STOCK_NOISE).sum()),
            curve: curve.iter().map(|&(hour, stock)| (tidy(hour), tidy(stock))).collect(),
        }
    }

    /// The stock at an hour. Before the curve it is the first stock, and after it the last.
    pub fn at(&self, hours: f64) -> f64 {
        let next = self.curve.partition_point(|&(hour, _)| hour <= hours);
        match (self.curve[..next].last(), self.curve.get(next)) {
            (Some(&(from, before)), Some(&(to, after))) => {
                before + (after - before) * (hours - from) / (to - from)
            }
            (Some(&(_, stock)), None) | (None, Some(&(_, stock))) => stock,
            (None, None) => f64::NAN,
        }
    }

    /// The hour at which the curve ends.
    pub(crate) fn end(&self) -> f64 {
        self.curve[self.curve.len() - 1].0
    }

    /// The curve between two hours, with a corner at each of them.
    fn between(&self, from: f64, to: f64) -> Vec<Corner> {
        let later = &self.curve[self.curve.partition_point(|&(hour, _)| hour <= from)..];
        let inner = later.iter().copied().take_while(|&(hour, _)| hour < to);
        [(from, self.at(from))].into_iter().chain(inner).chain([(to, self.at(to))]).collect()
    }

    /// The lowest and the highest stock between two hours.
    pub(crate) fn extremes_between(&self, from: f64, to: f64) -> (f64, f64) {
        extremes(&self.between(from, to))
    }

    /// What the cost beyond each edge would gain if these of its ramps came `hours` later.
    pub(crate) fn cost_of_delay(
        &self,
        ramps: &[Ramp],
        hours: f64,
        prices: Prices,
    ) -> Vec<(Edge, f64)> {
        let (first, last) = (self.curve[0].0, self.end());
        let ends = ramps.iter().flat_map(|it| [it.from, it.to, it.from + hours, it.to + hours]);
        let mut ends: Vec<f64> = ends.map(|hour| hour.clamp(first, last)).collect();
        ends.sort_by(f64::total_cmp);
        let before: Vec<Corner> =
            ends.windows(2).flat_map(|pair| self.between(pair[0], pair[1])).collect();
        let moved = |hour: f64| -> f64 {
            ramps.iter().map(|it| it.rate * (hour.clamp(it.from, it.to) - it.from)).sum()
        };
        let shift = |&(hour, stock): &Corner| (hour, stock + moved(hour - hours) - moved(hour));
        let after: Vec<Corner> = before.iter().map(shift).collect();
        let [before, after] = [&before, &after].map(|it| area::costs(it, &self.bands, prices));
        before.zip(after).map(|((edge, old), (_, new))| (edge, new - old)).collect()
    }
}
