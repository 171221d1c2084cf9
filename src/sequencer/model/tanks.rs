//! The tanks of a format 2 scenario, and what each unit takes from them and brings.

use super::Model;
use crate::ids::{Step, TankId, UnitId};
use crate::scenario::{self, Band, Checked, Corner, corners_since};

/// Volumes are rounded to this many parts of a m³, so that their sums are the same in any order.
const PARTS_OF_M3: f64 = (1 << 20) as f64;
/// What that rounding can add up to.
const NOISE_M3: f64 = 1e-3;
const LEAST_OUTSIDE_SHARE: f64 = 0.02;

#[derive(Debug, Clone)]
pub(crate) struct Tank {
    /// The stock if no batch moved, by step, from `now` to the horizon. It has two corners at least.
    pub forecast: Vec<Corner>,
    /// A band that the tank lacks has no price.
    pub bands: [PricedBand; 3],
}

#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct PricedBand {
    pub low: f64,
    pub high: f64,
    /// The weight of one m³ outside.
    pub price: f64,
}

/// A batch's volume on its way into a tank, or out of one.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Transfer {
    pub tank: TankId,
    pub unit: UnitId,
    /// Steps from the unit's start.
    pub begins: Step,
    pub lasts: Step,
    /// What the tank gains: negative for a batch that is sent.
    pub volume: f64,
}

impl Model {
    pub(super) fn add_tanks(&mut self, checked: &Checked) {
        let steps = |hours: f64| hours * self.grid.per_hour;
        let span = (steps(checked.now_hours()), steps(checked.horizon_hours()));
        if !checked.prices_stocks() || span.1 <= span.0 {
            return;
        }
        let tanks = checked.scenario.tanks.iter();
        self.tanks = tanks.map(|tank| self.tank(checked, tank, span.1)).collect();
        let ends = checked.transfers();
        for (unit, chain) in self.units.iter_enumerated() {
            for &id in chain {
                let (batch, first_leg) =
                    (&self.batches[id], &self.legs[self.batches[id].legs.start]);
                let sending = (first_leg.offset + first_leg.pump).max(1);
                let both = [
                    (ends[id].sent, 0, sending, -1.0),
                    (ends[id].received, batch.arrival, first_leg.pump, 1.0),
                ];
                for (end, begins, lasts, sign) in both {
                    self.transfers.extend(end.map(|end| Transfer {
                        tank: TankId::new(end.tank),
                        unit,
                        begins: batch.shift + begins,
                        lasts,
                        volume: sign * (end.volume * PARTS_OF_M3).ceil() / PARTS_OF_M3,
                    }));
                }
            }
        }
    }

    fn tank(&self, checked: &Checked, tank: &scenario::Tank, horizon: f64) -> Tank {
        let by_hour = corners_since((checked.now_hours(), tank.stock), checked.forecast(tank));
        let mut forecast: Vec<Corner> =
            by_hour.iter().map(|&(hour, stock)| (hour * self.grid.per_hour, stock)).collect();
        forecast.dedup_by_key(|corner| corner.0);
        end_at(&mut forecast, horizon);
        let bands = Band::ALL.map(|band| {
            tank.bands.band(band).map_or_else(PricedBand::default, |levels| PricedBand {
                low: levels.low,
                high: levels.high,
                price: self.prices.stock_per_m3_hour(band),
            })
        });
        Tank { forecast, bands }
    }
}

/// The stock at a time, which stays as it is before the first corner and after the last.
pub(crate) fn stock_at(curve: &[Corner], time: f64) -> f64 {
    let next = curve.partition_point(|corner| corner.0 <= time);
    match (next.checked_sub(1).map(|at| curve[at]), curve.get(next)) {
        (Some((from, before)), Some(&(to, after))) => {
            before + (after - before) * (time - from) / (to - from)
        }
        (Some((_, stock)), None) | (None, Some(&(_, stock))) => stock,
        (None, None) => 0.0,
    }
}

/// Cuts or extends a stock, so that its last corner is at `time`.
pub(crate) fn end_at(curve: &mut Vec<Corner>, time: f64) {
    let last = (time, stock_at(curve, time));
    curve.retain(|corner| corner.0 < time);
    curve.push(last);
}

impl Tank {
    /// From `now` to the horizon.
    pub fn span(&self) -> (f64, f64) {
        (self.forecast[0].0, self.forecast[self.forecast.len() - 1].0)
    }

    /// The priced area between a stock and the bands that it leaves, in weight × steps.
    #[inline]
    pub fn cost(&self, curve: &[Corner]) -> f64 {
        curve.windows(2).map(|pair| self.bands_cost(pair[0], pair[1])).sum()
    }

    /// What the worst m³ above and below its capacity weigh, for one step. An area would make
    /// nothing of a brief run-out, so even the least counts as a share of the tank.
    #[inline]
    pub fn outside_weight(&self, curve: &[Corner]) -> f64 {
        let band = &self.bands[Band::Capacity as usize];
        let (above, below) = curve.iter().fold((0.0f64, 0.0f64), |(above, below), &(_, stock)| {
            (above.max(stock - band.high), below.max(band.low - stock))
        });
        let least = LEAST_OUTSIDE_SHARE * (band.high - band.low);
        let counted = |volume: f64| if volume > NOISE_M3 { volume + least } else { 0.0 };
        band.price * (counted(above) + counted(below))
    }

    #[inline(always)]
    fn bands_cost(&self, (from, before): Corner, (to, after): Corner) -> f64 {
        let (least, most) = if before < after { (before, after) } else { (after, before) };
        let mut mean = 0.0;
        for band in &self.bands {
            if most > band.high {
                mean += band.price * mean_above_zero(least - band.high, most - band.high);
            }
            if least < band.low {
                mean += band.price * mean_above_zero(band.low - most, band.low - least);
            }
        }
        mean * (to - from)
    }
}

/// The mean of a straight line's positive part. `high` is above zero.
#[inline(always)]
fn mean_above_zero(low: f64, high: f64) -> f64 {
    if low >= 0.0 { (low + high) / 2.0 } else { high * high / (high - low) / 2.0 }
}
