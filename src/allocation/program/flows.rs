//! The flows on each route, and the hours of the ducts that they share.

use index_vec::index_vec;
use rustc_hash::FxHashSet;

use super::linear::Column;
use super::{MOST_FLOWS, Meaning, Program};
use crate::allocation::network::{Lane, Lot, Network, Physics, Tank, Way, WayId};
use crate::allocation::window::{Outlook, Window};
use crate::formats::mps::Sense;

const ROUTES_PER_LANE: usize = 3;
/// Lots leave gaps, so only this share of a duct's hours is easy to fill.
const EASY_LOAD: f64 = 0.65;
/// For one m³ in one duct, in hours outside all bands: any, and one beyond the easy load.
const CARRIAGE_HOURS: f64 = 0.3;
const CROWDING_HOURS: f64 = 1.5;
/// What a route costs as such, in ducts. Product then does not stop at a tank for nothing.
const HANDLING_DUCTS: f64 = 0.2;
/// The same for each end at a tank that holds less than a lot.
const CRAMPED_DUCTS: f64 = 5.0;
/// A batch that must be pushed takes about this many times as long to cross a duct.
const STANDING: f64 = 2.0;

/// A route that passes a tank of its product adds nothing to the two that meet there. It is kept
/// only where it joins a producer to a consumer, which saves a batch.
pub(super) fn ways_worth_a_column(
    network: &Network,
    window: Window,
    outlooks: &[Outlook],
) -> Vec<WayId> {
    let roomy = network.tanks.iter().filter(|tank| holds_a_lot(network, tank));
    let stocked: FxHashSet<_> = roomy.map(|it| (it.node, it.product)).collect();
    let gains: Vec<f64> = outlooks.iter().map(|outlook| outlook.gain(window)).collect();
    let of_lane = |lane: &Lane| {
        let serves = gains[lane.origin] > 0.0 && gains[lane.destination] < 0.0;
        let is_needed = |&way: &WayId| {
            let Way { product, legs, .. } = &network.ways[way];
            serves || legs[1..].iter().all(|leg| !stocked.contains(&(leg.inlet, *product)))
        };
        let ways = lane.routes.iter().map(|paces| paces[0]).filter(is_needed);
        ways.take(ROUTES_PER_LANE).enumerate().collect::<Vec<_>>()
    };
    let open = network.lanes.iter().filter(|it| network.tanks[it.destination].spare_slots > 0);
    let mut ways: Vec<_> = open.flat_map(of_lane).collect();
    ways.sort_by_key(|&(choice, way)| (choice, network.ways[way].legs.len()));
    ways.into_iter().take(MOST_FLOWS).map(|(_, way)| way).collect()
}

impl Program {
    pub(super) fn add_ducts(&mut self, network: &Network, lots: &[Lot]) {
        let (grid, ducts) = (network.grid, &network.model.ducts);
        let mut taken: index_vec::IndexVec<_, _> = index_vec![Vec::new(); ducts.len()];
        for lot in lots {
            for leg in &network.ways[lot.way].legs {
                let entry = lot.start + leg.offset;
                taken[leg.duct].push((entry, entry + lot.pump));
            }
        }
        for (duct, taken) in taken.iter_enumerated() {
            let price = CROWDING_HOURS * network.price_outside_all_bands();
            let cost = price * network.duct_rate(duct, true);
            for period in 0..self.periods {
                let (span, row) = (self.period(period), self.hours_row(duct, period));
                let lost = taken.iter().chain(&ducts[duct].outages);
                let lost = lost.map(|&(from, to)| span.overlap(grid.hours(from), grid.hours(to)));
                let free = (span.hours() - lost.sum::<f64>()).max(0.0);
                let easy = EASY_LOAD * free;
                self.linear.add_row((Meaning::Hours(duct), period), Sense::AtMost, easy);
                let name = (Meaning::Crowded(duct), period);
                let column = Column { name, max: free - easy, cost };
                self.linear.add_column(column, [(row, -1.0)].into_iter());
            }
        }
    }

    /// What is sent in one period arrives in it and in later ones, by the time that it travels.
    pub(super) fn add_flows(&mut self, network: &Network, id: WayId) {
        let way = &network.ways[id];
        let (Some(origin), Some(destination)) = (way.origin, way.destination) else { return };
        let slowness = if network.physics == Physics::PlugFlow { STANDING } else { 1.0 };
        let lag = slowness * network.grid.hours(way.arrival) / self.period_hours();
        let (whole, part) = (lag as usize, crate::numbers::round_to(lag.fract(), 3));
        let cost = price(network, way);
        for period in 0..self.periods.saturating_sub(whole) {
            let arrivals = [(period + whole, part - 1.0), (period + whole + 1, -part)];
            let arrivals = arrivals.into_iter().filter(|&(period, _)| period < self.periods);
            let arrivals = arrivals.map(|(at, share)| (self.balance_row(destination, at), share));
            let hours = way.legs.iter().map(|it| (self.hours_row(it.duct, period), 1.0 / way.rate));
            let sent = (self.balance_row(origin, period), 1.0);
            let entries: Vec<_> = arrivals.chain(hours).chain([sent]).collect();
            let column = Column { name: (Meaning::Flow(id), period), max: f64::INFINITY, cost };
            self.linear.add_column(column, entries.into_iter());
        }
    }
}

/// Lots can pass through a smaller tank only if one leaves just as another arrives.
fn holds_a_lot(network: &Network, tank: &Tank) -> bool {
    tank.room() >= network.sizes[tank.product].low
}

/// For one m³. Against a duct's present direction, each lot is taken to cost one reversal.
fn price(network: &Network, way: &Way) -> f64 {
    let against = way.legs.iter().filter(|leg| leg.forward != network.ducts[leg.duct].forward);
    let reversals: f64 = against.map(|leg| network.ducts[leg.duct].reversal_price).sum();
    let ends = way.origin.into_iter().chain(way.destination);
    let cramped = ends.filter(|&tank| !holds_a_lot(network, &network.tanks[tank])).count();
    let ducts = way.legs.len() as f64 + HANDLING_DUCTS + CRAMPED_DUCTS * cramped as f64;
    ducts * CARRIAGE_HOURS * network.price_outside_all_bands() + reversals / network.middling_lot
}
