//! A stock over time, as the sum of steady flows.

/// A steady flow between two hours.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Ramp {
    pub from: f64,
    pub to: f64,
    pub rate: f64,
}

impl Ramp {
    /// Moves `volume` into the tank, or out of it if negative, in a time above zero.
    pub fn moving(volume: f64, from: f64, to: f64) -> Self {
        Self { from, to, rate: volume / (to - from) }
    }
}

/// An hour, and the stock at that hour.
pub(crate) type Corner = (f64, f64);

/// The corners of the stock, from hour 0 to the end of the last ramp. Their hours rise strictly.
pub(crate) fn corners(stock: f64, ramps: impl Iterator<Item = Ramp>) -> Vec<Corner> {
    corners_since((0.0, stock), ramps)
}

/// The same from a `first` corner, such as the stock at `now`. What flowed before it is left out.
pub(crate) fn corners_since(first: Corner, ramps: impl Iterator<Item = Ramp>) -> Vec<Corner> {
    let mut changes: Vec<(f64, f64, isize)> = ramps
        .filter(|ramp| ramp.to > ramp.from.max(first.0))
        .flat_map(|ramp| [(ramp.from.max(first.0), ramp.rate, 1), (ramp.to, -ramp.rate, -1)])
        .collect();
    changes.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mut corners = vec![first];
    let (mut rate, mut running) = (0.0, 0);
    for (hour, change, begun) in changes {
        let (since, stock) = corners[corners.len() - 1];
        if hour > since {
            corners.push((hour, stock + rate * (hour - since)));
        }
        running += begun;
        // Adding and removing rates leaves float noise, which must not drain a tank at rest.
        rate = if running == 0 { 0.0 } else { rate + change };
    }
    corners
}

/// The hour between two corners at which the stock is at `level`, or nearest to it.
pub(crate) fn crossing((from, before): Corner, (to, after): Corner, level: f64) -> f64 {
    let share = if before == after { 0.0 } else { (level - before) / (after - before) };
    from + (to - from) * share.clamp(0.0, 1.0)
}
