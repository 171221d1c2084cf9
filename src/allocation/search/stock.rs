//! What one tank costs with the lots on the board.

use super::board::Board;
use crate::allocation::network::Tank;
use crate::allocation::window::Window;
use crate::scenario::{HARM, Ramp};

/// A lot that ends after the window could bring a tank any amount, and leave tomorrow the trouble.
/// So each m³ for which there is no room, or no stock, costs this many hours outside all bands.
const OVERHANG_HOURS: f64 = 0.1;

/// An hour, and the m³ an hour that the tank gains from then on beyond what it did.
pub(super) type Change = (f64, f64);

#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Price {
    pub cost: f64,
    /// The worst m³ below capacity, and above it.
    pub short: f64,
    pub over: f64,
    /// The part of the two that the tank would not have if the loose lots left it alone,
    /// and any overhang of more than a whole tank.
    harm: f64,
    /// The hour at which the stock is furthest from its bands, and the m³ that would bring it back.
    pub worst_at: f64,
    pub wanted: f64,
}

impl Price {
    pub fn outside(&self) -> f64 {
        self.short + self.over + HARM * self.harm
    }
}

pub(super) fn changes_of(ramp: Ramp) -> [Change; 2] {
    [(ramp.from, ramp.rate), (ramp.to, -ramp.rate)]
}

impl Board<'_> {
    pub(super) fn tank_price(&mut self, tank: usize) -> Price {
        let mut changes = std::mem::take(&mut self.changes);
        changes.clear();
        for &slot in self.users[tank].iter().filter(|&&slot| !self.is_fixed(slot)) {
            let lot = self.lot(slot);
            let way = self.way(&lot);
            if way.origin == Some(tank) {
                insert(&mut changes, self.network.sending(&lot));
            }
            if way.destination == Some(tank) {
                insert(&mut changes, self.network.receipt(&lot));
            }
        }
        let (stock, own) = &self.setting.outlooks[tank];
        let mut sweep = Sweep::new(&self.network.tanks[tank], self.setting.window, *stock);
        let mut own = own.iter().copied().peekable();
        for &change in &changes {
            while let Some(earlier) = own.next_if(|own| own.0 <= change.0) {
                sweep.pass(earlier);
            }
            sweep.pass(change);
        }
        own.for_each(|change| sweep.pass(change));
        self.changes = changes;
        let price = sweep.finish(OVERHANG_HOURS * self.setting.unit / self.network.middling_lot);
        let alone = self.setting.left_alone[tank];
        let harm = (price.short - alone.short).max(0.0) + (price.over - alone.over).max(0.0);
        Price { harm: harm + price.harm, ..price }
    }
}

pub(super) fn left_alone(tank: &Tank, window: Window, stock: f64, own: &[Change]) -> Price {
    let mut sweep = Sweep::new(tank, window, stock);
    own.iter().for_each(|&change| sweep.pass(change));
    sweep.finish(0.0)
}

/// Keeps the changes in order. Each belongs near the end.
fn insert(changes: &mut Vec<Change>, ramp: Ramp) {
    for change in changes_of(ramp) {
        let mut at = changes.len();
        changes.push(change);
        while at > 0 && changes[at - 1].0 > change.0 {
            changes[at] = changes[at - 1];
            at -= 1;
        }
        changes[at] = change;
    }
}

/// Follows a stock through a window.
struct Sweep<'t> {
    tank: &'t Tank,
    end: f64,
    hour: f64,
    stock: f64,
    rate: f64,
    cost: f64,
    /// What the lots still bring after the end.
    overhang: f64,
    /// Each with its hour.
    lowest: (f64, f64),
    highest: (f64, f64),
}

impl<'t> Sweep<'t> {
    fn new(tank: &'t Tank, Window { from, to }: Window, stock: f64) -> Self {
        let (lowest, highest) = ((stock, from), (stock, from));
        Self {
            tank,
            end: to,
            hour: from,
            stock,
            rate: 0.0,
            cost: 0.0,
            overhang: 0.0,
            lowest,
            highest,
        }
    }

    #[inline]
    fn pass(&mut self, (hour, change): Change) {
        self.overhang -= change * (hour - self.end).max(0.0);
        let hour = hour.min(self.end);
        if hour > self.hour {
            let (hours, before) = (hour - self.hour, self.stock);
            (self.hour, self.stock) = (hour, before + self.rate * hours);
            let (low, high) =
                if self.rate < 0.0 { (self.stock, before) } else { (before, self.stock) };
            if low < self.tank.free.low {
                self.cost += hours * self.priced(|band| (band.low - high, band.low - low));
                self.lowest =
                    if self.stock < self.lowest.0 { (self.stock, hour) } else { self.lowest };
            }
            if high > self.tank.free.high {
                self.cost += hours * self.priced(|band| (low - band.high, high - band.high));
                self.highest =
                    if self.stock > self.highest.0 { (self.stock, hour) } else { self.highest };
            }
        }
        self.rate += change;
    }

    /// The mean price of an hour, given the least and the most that the stock is beyond a band.
    #[inline]
    fn priced(&self, beyond: impl Fn(&crate::scenario::Levels) -> (f64, f64)) -> f64 {
        let band_price = |(levels, price): &(_, f64)| match beyond(levels) {
            (_, most) if most <= 0.0 => 0.0,
            (least, most) if least >= 0.0 => price * (least + most),
            (least, most) => price * most * most / (most - least),
        };
        self.tank.bands.iter().map(band_price).sum::<f64>() / 2.0
    }

    fn finish(mut self, overhang_price: f64) -> Price {
        self.pass((self.end, 0.0));
        let Tank { capacity, free, .. } = self.tank;
        let ((lowest, lowest_at), (highest, highest_at)) = (self.lowest, self.highest);
        let (worst_at, wanted) = match free.low - lowest > highest - free.high {
            true => (lowest_at, (free.low - lowest).max(0.0)),
            false => (highest_at, (free.high - highest).min(0.0)),
        };
        let (short, over) = ((capacity.low - lowest).max(0.0), (highest - capacity.high).max(0.0));
        let last = self.stock + self.overhang;
        let beyond = (last - capacity.high - over).max(capacity.low - short - last).max(0.0);
        Price {
            cost: self.cost + beyond * overhang_price,
            short,
            over,
            harm: (beyond - self.tank.room()).max(0.0),
            worst_at,
            wanted,
        }
    }
}
