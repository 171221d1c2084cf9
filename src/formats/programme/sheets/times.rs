//! The exact times that are meant by the rounded ones of a row.

use rustc_hash::FxHashMap;

use super::clock::{Clock, is_same};
use super::orders::Order;
use super::stamp::Stamp;
use crate::programme::Pumping;

/// What a typed time may mean. All give times that show as it does.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Reading {
    /// As `Joined`, but a row that is moved whole keeps its hidden seconds, so that rows that are
    /// moved together still fit.
    Shifted,
    /// The instant at which another row ends, or at which its own rate has pumped its volume.
    Joined,
    Literal,
}

/// The exact instants of the rows, by their ticks.
#[derive(Default)]
struct Instants {
    earliest_starts: FxHashMap<i64, f64>,
    latest_stops: FxHashMap<i64, f64>,
}

struct Edits<'a> {
    order: &'a Order<'a>,
    clock: &'a Clock,
    /// Each exact value whose cell is as it was written.
    from: Option<f64>,
    to: Option<f64>,
    volume: Option<f64>,
    rate: Option<f64>,
}

/// One for each order.
pub(super) fn pumpings(orders: &[Order], clock: &Clock, reading: Reading) -> Vec<Pumping> {
    let edits: Vec<_> = orders.iter().map(|order| Edits::new(order, clock)).collect();
    let mut instants = Instants::default();
    for row in &edits {
        row.from.into_iter().for_each(|from| instants.add_start(from, clock));
        let to = row.to.filter(|_| !row.has_new_rate());
        to.into_iter().for_each(|to| instants.add_stop(to, clock));
    }
    let mut by_start: Vec<usize> = (0..orders.len()).collect();
    by_start.sort_by(|&a, &b| orders[a].start.total_cmp(&orders[b].start));
    let mut pumpings = vec![Pumping::new("", 0.0, 0.0, 0.0); orders.len()];
    for at in by_start {
        let (row, order) = (&edits[at], &orders[at]);
        let from = row.exact_from(&instants, reading);
        let to = row.exact_to(from, &instants, reading);
        instants.add_stop(to, clock);
        pumpings[at] = Pumping::new(&order.id, from, to, row.volume.unwrap_or(order.volume));
    }
    pumpings
}

impl Instants {
    fn add_start(&mut self, hours: f64, clock: &Clock) {
        let earliest = self.earliest_starts.entry(clock.tick(hours)).or_insert(hours);
        *earliest = earliest.min(hours);
    }

    fn add_stop(&mut self, hours: f64, clock: &Clock) {
        let latest = self.latest_stops.entry(clock.tick(hours)).or_insert(hours);
        *latest = latest.max(hours);
    }
}

impl<'a> Edits<'a> {
    fn new(order: &'a Order, clock: &'a Clock) -> Self {
        let kept = |cell: Option<f64>, values: &dyn Fn(Stamp) -> (f64, f64)| {
            let (exact, shown) = values(order.stamp?);
            is_same(cell?, shown).then_some(exact)
        };
        Self {
            order,
            clock,
            from: kept(Some(order.start), &|stamp| (stamp.from, clock.shown(stamp.from))),
            to: kept(order.stop, &|stamp| (stamp.to, clock.shown(stamp.to))),
            volume: kept(Some(order.volume), &|stamp| (stamp.volume, stamp.shown_volume())),
            rate: kept(order.rate, &|stamp| (stamp.rate(), stamp.shown_rate())),
        }
    }

    fn has_new_rate(&self) -> bool {
        self.rate.is_none() && self.order.rate.is_some()
    }

    /// Its stamp, if its start and its stop have moved alike, and nothing else has changed.
    fn moved_whole(&self) -> Option<Stamp> {
        let (Order { start, stop, stamp, .. }, clock) = (self.order, self.clock);
        let (stamp, stop) = ((*stamp)?, (*stop)?);
        let is_as_long = is_same(stop - start, clock.shown(stamp.to) - clock.shown(stamp.from));
        (is_as_long && self.volume.is_some() && !self.has_new_rate()).then_some(stamp)
    }

    /// The tick of a typed time that may stand for another. One with seconds means itself.
    fn open_tick(&self, typed: f64, reading: Reading) -> Option<i64> {
        let is_open = reading != Reading::Literal && is_same(typed, self.clock.shown(typed));
        is_open.then(|| self.clock.tick(typed))
    }

    fn exact_from(&self, instants: &Instants, reading: Reading) -> f64 {
        let start = self.order.start;
        let meant = || {
            let tick = self.open_tick(start, reading)?;
            match self.moved_whole().filter(|_| reading == Reading::Shifted) {
                Some(stamp) => Some(stamp.from + (start - self.clock.shown(stamp.from))),
                None => instants.latest_stops.get(&tick).copied(),
            }
        };
        self.from.or_else(meant).unwrap_or(start)
    }

    fn exact_to(&self, from: f64, instants: &Instants, reading: Reading) -> f64 {
        let volume = self.volume.unwrap_or(self.order.volume);
        let by_rate = self.rate.or(self.order.rate).map(|rate| from + volume / rate);
        let stop = match (self.order.stop, self.to) {
            (Some(_), Some(to)) if !self.has_new_rate() => return to,
            (Some(stop), None) => stop,
            _ => return by_rate.unwrap_or(from),
        };
        let Some(tick) = self.open_tick(stop, reading) else { return stop };
        let is_only_edit = self.from.is_some() && self.volume.is_some() && !self.has_new_rate();
        let as_long = self.moved_whole().map(|stamp| from + (stamp.to - stamp.from));
        let by_rate = by_rate.filter(|&to| !is_only_edit && self.clock.is_within_a_tick(to, stop));
        as_long.or(by_rate).or(instants.earliest_starts.get(&tick).copied()).unwrap_or(stop)
    }
}
