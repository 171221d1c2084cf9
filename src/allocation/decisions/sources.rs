//! Finds what keeps the other tanks from helping one that runs out or overflows.

use super::loads::Loads;
use crate::allocation::network::{Lane, Network, Way};
use crate::allocation::window::Window;
use crate::ids::DuctId;
use crate::stocks::{Breach, BreachKind, TankStock};

/// Others that could spare less than this share of what is missing are not the way out.
const WORTH_FETCHING: f64 = 0.5;
/// A duct is full if it is fed or shut for this share of the time. Lots leave gaps.
const FULL: f64 = 0.8;

pub(super) enum Obstacle {
    /// With the m³ that all tanks of the product, or those with a route, could still give or take.
    NoneToSpare(f64),
    /// These tanks could help, but for a route.
    NoRoute(Vec<usize>),
    /// The hour at which a new batch could first have any effect.
    TooSoon(f64),
    NoSlot,
    /// The smallest lot, and the most that a tank at one end can hold or spare.
    LargeLot(f64, f64),
    /// Each with the shares of the time that it is fed and shut before the breach is at its worst.
    FullDucts(Vec<(DuctId, (f64, f64))>),
    Unknown,
}

pub(super) struct Case<'c> {
    pub network: &'c Network<'c>,
    pub stocks: &'c [TankStock],
    pub loads: &'c Loads<'c>,
    /// How many new batches end at each tank.
    pub arrivals: &'c [usize],
    pub tank: usize,
    pub breach: &'c Breach,
}

impl<'c> Case<'c> {
    pub fn obstacle(&self) -> Obstacle {
        let (network, here) = (self.network, &self.network.tanks[self.tank]);
        if self.breach.worst_at <= network.checked.now_hours() {
            return Obstacle::TooSoon(self.breach.worst_at);
        }
        let lanes = if self.is_run_out() { &here.lanes_in } else { &here.lanes_out };
        let lanes: Vec<_> = lanes.iter().map(|&lane| &network.lanes[lane]).collect();
        let in_reach: f64 = lanes.iter().map(|lane| self.spare(self.partner(lane))).sum();
        let enough = WORTH_FETCHING * self.breach.volume;
        if in_reach < enough {
            let is_cut_off = |&tank: &usize| {
                tank != self.tank
                    && network.tanks[tank].product == here.product
                    && self.spare(tank) > 0.0
                    && lanes.iter().all(|lane| self.partner(lane) != tank)
            };
            let cut_off: Vec<_> = (0..network.tanks.len()).filter(is_cut_off).collect();
            let out_of_reach: f64 = cut_off.iter().map(|&tank| self.spare(tank)).sum();
            let helps = out_of_reach >= enough || (lanes.is_empty() && !cut_off.is_empty());
            return if helps {
                Obstacle::NoRoute(cut_off)
            } else {
                Obstacle::NoneToSpare(in_reach)
            };
        }
        // Those with next to nothing say nothing about why the others do not send theirs.
        let least = enough / lanes.len() as f64;
        let able = lanes.into_iter().filter(|lane| self.spare(self.partner(lane)) >= least);
        self.obstacle_in(&able.collect::<Vec<_>>())
    }

    fn obstacle_in(&self, lanes: &[&'c Lane]) -> Obstacle {
        let (network, here) = (self.network, &self.network.tanks[self.tank]);
        let ways = lanes.iter().flat_map(|lane| &lane.routes).map(|paces| &network.ways[paces[0]]);
        let lead = |way: &Way| way.release + if self.is_run_out() { way.arrival } else { 0 };
        let soonest = network.grid.hours(ways.clone().map(lead).min().unwrap_or(0));
        let has_slot = |lane: &&Lane| {
            self.arrivals[lane.destination] < network.tanks[lane.destination].spare_slots
        };
        let spare = lanes.iter().map(|lane| self.spare(self.partner(lane))).fold(0.0, f64::max);
        let lot = network.sizes[here.product].low;
        if !lanes.iter().any(has_slot) {
            Obstacle::NoSlot
        } else if self.breach.from < soonest && self.is_mostly_there_by(soonest) {
            Obstacle::TooSoon(soonest)
        } else if let Some(mut full) =
            ways.map(|way| self.full_duct(way)).collect::<Option<Vec<_>>>()
        {
            full.sort_by_key(|&(duct, _)| duct);
            full.dedup_by_key(|&mut (duct, _)| duct);
            Obstacle::FullDucts(full)
        } else if lot > spare.min(here.room()) {
            Obstacle::LargeLot(lot, spare.min(here.room()))
        } else {
            Obstacle::Unknown
        }
    }

    fn is_run_out(&self) -> bool {
        self.breach.kind == BreachKind::RunOut
    }

    fn partner(&self, lane: &Lane) -> usize {
        if self.is_run_out() { lane.origin } else { lane.destination }
    }

    /// The m³ between a stock and the end of the tank that this breach passes. Negative beyond it.
    fn margin(&self, tank: usize, stock: f64) -> f64 {
        let capacity = &self.network.tanks[tank].capacity;
        if self.is_run_out() { stock - capacity.low } else { capacity.high - stock }
    }

    /// What another tank could give, or take, and never miss from the worst of the breach on.
    fn spare(&self, tank: usize) -> f64 {
        let (stock, since) = (&self.stocks[tank], self.breach.worst_at);
        let later = stock.curve.iter().filter(|corner| corner.0 > since).map(|corner| corner.1);
        let margins = later.chain([stock.at(since)]).map(|level| self.margin(tank, level));
        margins.fold(f64::INFINITY, f64::min).max(0.0)
    }

    fn is_mostly_there_by(&self, hour: f64) -> bool {
        let stock = self.stocks[self.tank].at(hour.min(self.breach.worst_at));
        -self.margin(self.tank, stock) >= WORTH_FETCHING * self.breach.volume
    }

    /// The way's slowest duct of those that are full: in all the time before the worst of the breach, or in
    /// the time since the tank was last at its best.
    fn full_duct(&self, way: &Way) -> Option<(DuctId, (f64, f64))> {
        let (now, to) = (self.network.checked.now_hours(), self.breach.worst_at);
        let before = self.stocks[self.tank].curve.iter().filter(|it| it.0 < self.breach.from);
        let best = before
            .max_by(|a, b| self.margin(self.tank, a.1).total_cmp(&self.margin(self.tank, b.1)));
        let windows = [now, best.map_or(now, |corner| corner.0)].map(|from| Window { from, to });
        windows.into_iter().find_map(|window| {
            let loads = way.legs.iter().map(|leg| {
                let (fed, shut) = self.loads.hours(leg.duct, window);
                (leg.duct, (fed / window.hours(), shut / window.hours()))
            });
            // A fast duct is busy too while a slow one holds the batch back.
            let spare = |&(duct, (_, shut)): &(DuctId, (f64, f64))| {
                self.network.checked.duct(duct).rate * (1.0 - shut)
            };
            let taken = |&(_, (fed, shut)): &(DuctId, (f64, f64))| fed + shut;
            loads.filter(|load| taken(load) >= FULL).min_by(|a, b| spare(a).total_cmp(&spare(b)))
        })
    }
}
