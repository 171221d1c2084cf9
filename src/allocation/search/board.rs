//! One window's lots in their ducts and tanks, where a change can be priced, then kept or undone.

use std::ops::Range;

use index_vec::{IndexVec, index_vec};

use super::stock::{Change, Price};
use super::{Setting, Standing};
use crate::allocation::network::{Leg, Lot, NEVER, Network, Way};
use crate::ids::{DuctId, ProductId, Step};

index_vec::define_index_type! {
    /// A place for a lot on the board.
    pub(super) struct Slot = u32;
    DISABLE_MAX_INDEX_CHECK = true;
}

#[derive(Clone)]
pub(super) struct Board<'s> {
    pub setting: &'s Setting<'s>,
    pub network: &'s Network<'s>,
    /// The first are the setting's fixed lots.
    pub lots: IndexVec<Slot, Option<Lot>>,
    /// Each duct's legs, in order.
    pub orders: IndexVec<DuctId, Vec<Passage>>,
    /// The lots that begin or end at each tank.
    pub users: Vec<Vec<Slot>>,
    pub tank_prices: Vec<Price>,
    pub standing: Standing,
    duct_costs: IndexVec<DuctId, f64>,
    vacant: Vec<Slot>,
    trial: Trial,
    pub changes: Vec<Change>,
}

/// One lot in one duct.
#[derive(Clone)]
pub(super) struct Passage {
    /// When its head enters. Linefill that has entered comes before all times, deepest first.
    pub rank: Step,
    pub reach: Range<Step>,
    pub slot: Slot,
    pub product: ProductId,
    pub forward: bool,
    pub entered: bool,
}

/// What has changed since the board was last kept.
#[derive(Clone, Default)]
struct Trial {
    /// Each slot that was set, with what it held.
    lots: Vec<(Slot, Option<Lot>)>,
    tanks: Vec<(usize, Price)>,
    ducts: Vec<(DuctId, f64)>,
    standing: Standing,
}

impl<'s> Board<'s> {
    /// The lots must not be in each other's way.
    pub fn new(setting: &'s Setting<'s>, lots: &[Lot]) -> Self {
        let network = setting.network;
        let mut board = Self {
            setting,
            network,
            lots: IndexVec::new(),
            orders: index_vec![Vec::new(); network.ducts.len()],
            users: vec![Vec::new(); network.tanks.len()],
            tank_prices: vec![Price::default(); network.tanks.len()],
            standing: Standing::default(),
            duct_costs: index_vec![0.0; network.ducts.len()],
            vacant: Vec::new(),
            trial: Trial::default(),
            changes: Vec::new(),
        };
        for &lot in setting.fixed.iter().chain(lots) {
            board.add(lot);
        }
        board.trial.tanks = board.tank_prices.iter().copied().enumerate().collect();
        board.price();
        board.keep();
        board
    }

    /// All but the fixed ones.
    pub fn loose_lots(&self) -> impl Iterator<Item = Lot> {
        self.lots.iter().skip(self.setting.fixed.len()).flatten().copied()
    }

    pub fn lot(&self, slot: Slot) -> Lot {
        self.lots[slot].expect("ducts and tanks list only slots that hold a lot")
    }

    pub fn way(&self, lot: &Lot) -> &'s Way {
        &self.network.ways[lot.way]
    }

    pub fn is_fixed(&self, slot: Slot) -> bool {
        slot.index() < self.setting.fixed.len()
    }

    /// Whether allocation may still resize, reroute or drop it.
    pub fn is_new(&self, slot: Slot) -> bool {
        !self.is_fixed(slot) && self.lots[slot].is_some_and(|lot| self.way(&lot).given.is_none())
    }

    pub fn add(&mut self, lot: Lot) -> Slot {
        let slot = self.vacant.last().copied().unwrap_or_else(|| self.lots.push(None));
        self.set(slot, Some(lot));
        slot
    }

    pub fn set(&mut self, slot: Slot, lot: Option<Lot>) {
        if self.trial.lots.iter().all(|&(known, _)| known != slot) {
            self.trial.lots.push((slot, self.lots[slot]));
        }
        self.replace(slot, lot);
    }

    fn replace(&mut self, slot: Slot, lot: Option<Lot>) {
        let ends = |way: &Way| way.origin.into_iter().chain(way.destination);
        match std::mem::replace(&mut self.lots[slot], lot) {
            Some(old) => {
                let way = self.way(&old);
                way.legs.iter().for_each(|leg| self.orders[leg.duct].retain(|it| it.slot != slot));
                ends(way).for_each(|tank| self.users[tank].retain(|&user| user != slot));
            }
            None => self.vacant.retain(|&vacant| vacant != slot),
        }
        let Some(lot) = lot else { return self.vacant.push(slot) };
        let (way, reach) = (self.way(&lot), self.network.reach(&lot));
        for &Leg { duct, forward, offset, depth, .. } in &way.legs {
            const RANKS_PER_M3: f64 = 1000.0;
            let rank = depth.map_or(lot.start + offset, |m3| -NEVER - (m3 * RANKS_PER_M3) as Step);
            let (order, entered) = (&mut self.orders[duct], depth.is_some());
            let passage = Passage {
                rank,
                reach: reach.clone(),
                slot,
                product: way.product,
                forward,
                entered,
            };
            order.insert(order.partition_point(|it| it.rank <= rank), passage);
        }
        for tank in ends(way) {
            // In order of time, which makes their flows quick to sort.
            let (users, lots) = (&mut self.users[tank], &self.lots);
            let is_earlier = |&user: &Slot| lots[user].is_some_and(|it| it.start <= lot.start);
            if !users.contains(&slot) {
                users.insert(users.partition_point(is_earlier), slot);
            }
        }
    }

    /// How the board would stand if it were kept now.
    pub fn price(&mut self) -> Standing {
        let mut standing = self.standing;
        for at in 0..self.trial.lots.len() {
            let (slot, old) = self.trial.lots[at];
            for (lot, sign) in [(old, -1.0), (self.lots[slot], 1.0)] {
                let Some(lot) = lot else { continue };
                let way = self.way(&lot);
                standing.cost += sign * self.setting.cost_of(&lot);
                way.origin.into_iter().chain(way.destination).for_each(|tank| self.touch(tank));
                for leg in &way.legs {
                    if self.trial.ducts.iter().all(|&(duct, _)| duct != leg.duct) {
                        self.trial.ducts.push((leg.duct, 0.0));
                    }
                }
            }
        }
        for at in 0..self.trial.ducts.len() {
            let duct = self.trial.ducts[at].0;
            self.trial.ducts[at].1 = self.duct_cost(duct);
            standing.cost += self.trial.ducts[at].1 - self.duct_costs[duct];
        }
        for at in 0..self.trial.tanks.len() {
            let tank = self.trial.tanks[at].0;
            let (old, new) = (self.tank_prices[tank], self.tank_price(tank));
            self.trial.tanks[at].1 = new;
            standing.cost += new.cost - old.cost;
            standing.outside += new.outside() - old.outside();
        }
        self.trial.standing = standing;
        standing
    }

    pub fn touch(&mut self, tank: usize) {
        if self.trial.tanks.iter().all(|&(known, _)| known != tank) {
            self.trial.tanks.push((tank, Price::default()));
        }
    }

    /// Only after [`Self::price`].
    pub fn keep(&mut self) {
        self.trial.lots.clear();
        self.trial.tanks.drain(..).for_each(|(tank, price)| self.tank_prices[tank] = price);
        self.trial.ducts.drain(..).for_each(|(duct, cost)| self.duct_costs[duct] = cost);
        self.standing = self.trial.standing;
    }

    pub fn undo(&mut self) {
        while let Some((slot, lot)) = self.trial.lots.pop() {
            self.replace(slot, lot);
        }
        self.trial.tanks.clear();
        self.trial.ducts.clear();
    }

    /// Its reversals and seals.
    fn duct_cost(&self, duct: DuctId) -> f64 {
        let (network, mut cost) = (self.network, 0.0);
        let mut before = network.ducts[duct].last.map(|last| (last.forward, last.product));
        for passage in &self.orders[duct] {
            if let Some((forward, product)) = before.filter(|_| !passage.entered) {
                let sealed = product.is_some_and(|it| network.clash(duct, it, passage.product));
                cost += f64::from(forward != passage.forward) * network.ducts[duct].reversal_price
                    + f64::from(sealed) * network.ducts[duct].seal_price;
            }
            before = Some((passage.forward, Some(passage.product)));
        }
        cost
    }
}
