//! Each tank's balance, with priced slack outside its bands.

use super::linear::Column;
use super::{Meaning, Program};
use crate::allocation::network::{Network, Tank};
use crate::allocation::window::Outlook;
use crate::formats::mps::Sense;

/// Lots make a stock rise and fall about the smooth one that the program sees. So this share of
/// the room within all bands, at each end, has a price too.
const SWING: f64 = 0.3;
/// For one m³ and one hour, as shares of what it costs outside all bands.
const SWING_PRICE: f64 = 0.004;
const OUTSIDE_PRICE: f64 = 1.0;

/// A stretch of stock: its m³, and the price of each for an hour.
type Stretch = (f64, f64);

impl Program {
    pub(super) fn add_stocks(&mut self, network: &Network, outlooks: &[Outlook]) {
        for (at, (tank, outlook)) in network.tanks.iter().zip(outlooks).enumerate() {
            let (cheapest, [above, below]) = stretches(tank, network.price_outside_all_bands());
            for period in 0..self.periods {
                let opening = if period == 0 { outlook.stock - cheapest } else { 0.0 };
                let gain = opening + outlook.gain(self.period(period));
                self.linear.add_row((Meaning::Balance(at), period), Sense::Equal, gain);
            }
            for (nth, &stretch) in above.iter().enumerate() {
                self.add_stretch(at, Meaning::Above(at, nth + 1), stretch, 1.0);
            }
            for (nth, &stretch) in below.iter().enumerate() {
                self.add_stretch(at, Meaning::Below(at, nth + 1), stretch, -1.0);
            }
        }
    }

    fn add_stretch(&mut self, tank: usize, meaning: Meaning, (max, price): Stretch, sign: f64) {
        for period in 0..self.periods {
            let (row, has_next) = (self.balance_row(tank, period), period + 1 < self.periods);
            let hours = self.period_hours() * if has_next { 1.0 } else { 0.5 };
            let entries = [(row, sign)].into_iter().chain(has_next.then_some((row + 1, -sign)));
            let column = Column { name: (meaning, period), max, cost: price * hours };
            self.linear.add_column(column, entries);
        }
    }
}

/// The cheapest stock, and the stretches of one price each that lead up from it, and down.
fn stretches(tank: &Tank, scale: f64) -> (f64, [Vec<Stretch>; 2]) {
    let swing = SWING * (tank.free.high - tank.free.low).max(0.0);
    let own = tank.bands.iter().map(|(levels, price)| (levels.low, levels.high, *price));
    let added = [
        (tank.free.low + swing, tank.free.high - swing, SWING_PRICE * scale),
        (tank.capacity.low, tank.capacity.high, OUTSIDE_PRICE * scale),
    ];
    let bands: Vec<_> = own.chain(added).collect();
    let mut levels: Vec<f64> = bands.iter().flat_map(|&(low, high, _)| [low, high]).collect();
    levels.sort_by(f64::total_cmp);
    levels.dedup();
    // What the next m³ above a level adds. It never falls, and is not negative at the last.
    let slope = |level: f64| {
        let side = |low, high| f64::from(level >= high) - f64::from(level < low);
        bands.iter().map(|&(low, high, price)| price * side(low, high)).sum::<f64>()
    };
    let (lower, upper) = levels.split_at(levels.partition_point(|&level| slope(level) < 0.0));
    let tops = upper.iter().skip(1).chain([&f64::INFINITY]);
    let above = upper.iter().zip(tops).map(|(&level, top)| (top - level, slope(level)));
    let bottoms = lower.iter().rev().chain([&f64::NEG_INFINITY]);
    let tops = upper.iter().take(1).chain(lower.iter().rev());
    let below = tops.zip(bottoms).map(|(top, &bottom)| (top - bottom, -slope(bottom)));
    (upper[0], [above.collect(), below.collect()])
}
