//! What a stock costs: the area between it and each band that it leaves.

use crate::scenario::{Band, Corner, Prices, TankBands};

/// One of the two levels of one band.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Edge {
    pub band: Band,
    /// The band's `high`, or else its `low`.
    pub above: bool,
}

/// What the stock costs beyond each edge that the tank has, in a fixed order.
pub(super) fn costs<'a>(
    curve: &'a [Corner],
    bands: &'a TankBands,
    prices: Prices,
) -> impl Iterator<Item = (Edge, f64)> + 'a {
    let given = Band::ALL.into_iter().filter_map(|band| Some((band, bands.band(band)?)));
    given.flat_map(move |(band, levels)| {
        let over = area(curve, |stock| stock - levels.high);
        let under = area(curve, |stock| levels.low - stock);
        [(true, over), (false, under)]
            .map(|(above, area)| (Edge { band, above }, area * prices.stock_per_m3_hour(band)))
    })
}

/// The m³ × hours by which `excess` is above zero.
fn area(curve: &[Corner], excess: impl Fn(f64) -> f64) -> f64 {
    let stretch = |pair: &[Corner]| {
        let (before, after) = (excess(pair[0].1), excess(pair[1].1));
        let heights = before.max(0.0) + after.max(0.0);
        let share = if before * after < 0.0 { heights / (before - after).abs() } else { 1.0 };
        (pair[1].0 - pair[0].0) * share * heights / 2.0
    };
    curve.windows(2).map(stretch).sum()
}
