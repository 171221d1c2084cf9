//! What stays the same while one window is searched.

use index_vec::IndexVec;

use super::stock::{Change, Price, changes_of, left_alone};
use crate::allocation::network::{Lot, NEVER, Network};
use crate::allocation::window::{Outlook, Window};
use crate::ids::{DuctId, Step};
use crate::scenario::{PUTTING_OFF_HOURS, RuleKind};

/// In [`Setting::unit`]s: what a new batch costs, and a handy lot's way through one duct. They
/// are no part of the objective, and only keep the search from moving product for next to nothing.
const BATCH_PRICE: f64 = 0.02;
const CARRIAGE_PRICE: f64 = 0.02;

pub(in crate::allocation) struct Setting<'s> {
    pub network: &'s Network<'s>,
    pub window: Window,
    /// The window's first step, and the first after it.
    pub(super) steps: (Step, Step),
    /// The lots in or near the window that this search may not move.
    pub(super) fixed: Vec<Lot>,
    /// Each tank's first stock, and the changes that its flows and all fixed lots make, in order.
    pub(super) outlooks: Vec<(f64, Vec<Change>)>,
    /// What each tank comes to with only those.
    pub(super) left_alone: Vec<Price>,
    /// The times in which nothing loose may be in each duct.
    pub(super) closures: IndexVec<DuctId, Vec<(Step, Step)>>,
    /// How many more lots may end at each tank.
    pub(super) spare_slots: Vec<usize>,
    /// The tanks that some lot may touch.
    pub(super) served: Vec<usize>,
    /// The scale of costs: the middling lot outside every band for an hour.
    pub unit: f64,
}

impl<'s> Setting<'s> {
    /// Also gives the lots that the search may move, and those that it may not.
    pub fn new(network: &'s Network<'s>, window: Window, lots: &[Lot]) -> (Self, [Vec<Lot>; 2]) {
        let (first, end) = window.steps(network);
        let is_last = window.to >= network.checked.horizon_hours();
        let (loose, settled): (Vec<Lot>, Vec<Lot>) = lots.iter().partition(|lot| {
            let is_bound = network.ways[lot.way].given.is_some_and(|given| given.is_bound);
            !is_bound && lot.start >= first && (is_last || lot.start <= end)
        });
        let near = first - (end - first)..if is_last { NEVER } else { end + (end - first) };
        let is_near = |lot: &&Lot| network.reach(lot).end > near.start && lot.start < near.end;
        let outlooks = Outlook::all(network, window, settled.iter()).into_iter().map(|outlook| {
            let mut changes: Vec<_> = outlook.ramps.into_iter().flat_map(changes_of).collect();
            changes.sort_by(|a, b| a.0.total_cmp(&b.0));
            (outlook.stock, changes)
        });
        let outlooks: Vec<_> = outlooks.collect();
        let alone = network.tanks.iter().zip(&outlooks);
        let alone = alone.map(|(tank, (stock, own))| left_alone(tank, window, *stock, own));
        let mut spare_slots: Vec<_> = network.tanks.iter().map(|tank| tank.spare_slots).collect();
        for way in settled.iter().map(|lot| &network.ways[lot.way]) {
            way.destination.filter(|_| way.given.is_none()).inspect(|&at| spare_slots[at] -= 1);
        }
        let ends =
            network.ways.iter().flat_map(|way| way.origin.into_iter().chain(way.destination));
        let mut is_served = vec![false; network.tanks.len()];
        ends.for_each(|tank| is_served[tank] = true);
        let setting = Self {
            network,
            window,
            steps: (first, end),
            fixed: settled.iter().filter(is_near).copied().collect(),
            left_alone: alone.collect(),
            outlooks,
            closures: closures(network, &settled, near),
            spare_slots,
            served: (0..is_served.len()).filter(|&tank| is_served[tank]).collect(),
            unit: network.middling_lot * network.price_outside_all_bands(),
        };
        (setting, [loose, settled])
    }

    /// The first and the last start that a loose lot may have.
    pub(super) fn starts_of(&self, lot: &Lot) -> (Step, Step) {
        let (way, (first, end)) = (&self.network.ways[lot.way], self.steps);
        let may_be_late =
            way.given.is_some() && self.window.to >= self.network.checked.horizon_hours();
        (way.release.max(first), if may_be_late { NEVER / 2 } else { end - 1 })
    }

    /// What it costs to carry one m³ through one duct.
    fn carriage_price(&self) -> f64 {
        CARRIAGE_PRICE * self.unit / self.network.middling_lot
    }

    /// Linefill may wait in the line for as long as it likes.
    fn putting_off(&self, lot: &Lot) -> f64 {
        let (network, is_linefill) =
            (self.network, self.network.ways[lot.way].legs[0].depth.is_some());
        let horizon = network.grid.duration(network.checked.horizon_hours());
        let late =
            if is_linefill { 0 } else { (lot.start + lot.pump - horizon).clamp(0, lot.pump) };
        PUTTING_OFF_HOURS * self.unit / network.middling_lot * lot.volume * late as f64
            / lot.pump as f64
    }

    /// What a lot costs by itself: the user's by its windows, and a new one by its size.
    pub(super) fn cost_of(&self, lot: &Lot) -> f64 {
        let (network, way) = (self.network, &self.network.ways[lot.way]);
        match way.given {
            Some(given) => {
                let terms = network.model.batches[given.batch].terms.iter();
                terms.map(|term| term.cost(lot.start)).sum::<f64>() / network.grid.per_hour
                    + self.putting_off(lot)
            }
            None => {
                BATCH_PRICE * self.unit + self.carriage_price() * lot.volume * way.legs.len() as f64
            }
        }
    }
}

/// Outages, and the time between two batches that a `next` rule keeps together.
fn closures(
    network: &Network,
    settled: &[Lot],
    near: std::ops::Range<Step>,
) -> IndexVec<DuctId, Vec<(Step, Step)>> {
    let model = network.model;
    let mut starts = index_vec::index_vec![0; model.batches.len()];
    for lot in settled {
        network.ways[lot.way].given.inspect(|given| starts[given.batch] = lot.start);
    }
    let mut closures: IndexVec<DuctId, _> =
        model.ducts.iter().map(|it| it.outages.clone()).collect();
    for rule in model.rules.iter().filter(|rule| rule.kind == RuleKind::Next) {
        let [first, second] = [rule.first, rule.second].map(|leg| &model.legs[leg]);
        let [from, to] = [first, second].map(|leg| starts[leg.batch] + leg.offset);
        closures[first.duct].push((from + first.transit, to));
    }
    closures.iter_mut().for_each(|it| it.retain(|&(from, to)| to > near.start && from < near.end));
    closures
}
