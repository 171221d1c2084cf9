//! The random choices and the small steps that moves are made of.

use rand::RngExt;

use super::board::{Board, Slot};
use super::place::Manner;
use crate::allocation::network::{Lane, Lot, WayId};
use crate::ids::Step;
use crate::run::Rng;
use crate::scenario::Sizes;

const SHORTEST_SHIFT_HOURS: f64 = 0.5;
const LONGEST_SHIFT_HOURS: f64 = 100.0;
/// How many tanks are drawn to find a dear one.
const DRAWS: usize = 3;
/// How often a lot that is placed pushes others aside.
const PUSHING: f64 = 0.6;
/// How often a lot that takes another way runs at its highest rate.
const AT_FULL_PACE: f64 = 0.7;

pub(super) struct Mover<'m, 's> {
    pub board: &'m mut Board<'s>,
    pub rng: &'m mut Rng,
    pub outside_price: f64,
}

impl<'s> Mover<'_, 's> {
    pub fn pick<T: Copy>(&mut self, items: &[T]) -> Option<T> {
        (!items.is_empty()).then(|| items[self.rng.random_range(0..items.len())])
    }

    /// A dear tank, or one of a lot that is drawn at random.
    pub fn tank(&mut self) -> Option<usize> {
        let board = &*self.board;
        if self.rng.random()
            && let Some(Some(lot)) = board.lots.raw.get(self.rng.random_range(0..=board.lots.len()))
        {
            return if self.rng.random() {
                board.way(lot).origin
            } else {
                board.way(lot).destination
            };
        }
        let (tanks, prices) = (&board.setting.served, &board.tank_prices);
        let cost = |tank: usize| prices[tank].cost + prices[tank].outside() * self.outside_price;
        let draws = (0..DRAWS).map(|_| tanks[self.rng.random_range(0..tanks.len())]);
        draws.max_by(|&a, &b| cost(a).total_cmp(&cost(b)))
    }

    /// A lot that begins or ends at the tank.
    pub fn user(&mut self, tank: usize) -> Option<Slot> {
        let users = &self.board.users[tank];
        (!users.is_empty()).then(|| users[self.rng.random_range(0..users.len())])
    }

    /// The same, if it is not the user's.
    pub fn new_lot(&mut self, tank: usize) -> Option<(Slot, Lot)> {
        self.user(tank).filter(|&slot| self.board.is_new(slot)).map(|it| (it, self.board.lot(it)))
    }

    /// Another new lot of the tank: mostly the one before this or the one after.
    pub fn neighbor(&mut self, tank: usize, slot: Slot) -> Option<(Slot, Lot)> {
        let users = &self.board.users[tank];
        let at = users.iter().position(|&user| user == slot)?;
        let apart = 1 + self.rng.random::<u32>().trailing_zeros() as usize;
        let (before, after) =
            (at.checked_sub(apart), Some(at + apart).filter(|&at| at < users.len()));
        let other = users[if self.rng.random() { before.or(after) } else { after.or(before) }?];
        self.board.is_new(other).then(|| (other, self.board.lot(other)))
    }

    pub fn nearest_new(&self, tank: usize, but: Option<Slot>, start: Step) -> Option<(Slot, Lot)> {
        let others = self.board.users[tank].iter().copied();
        let others = others.filter(|&user| Some(user) != but && self.board.is_new(user));
        others.map(|it| (it, self.board.lot(it))).min_by_key(|(_, lot)| lot.start.abs_diff(start))
    }

    pub fn lane_of(&self, lot: &Lot) -> Option<&'s Lane> {
        let way = self.board.way(lot);
        self.board.network.lane(way.origin?, way.destination?)
    }

    /// A lane that begins or ends at the tank.
    pub fn lane_at(&mut self, tank: usize) -> Option<&'s Lane> {
        let (network, sends) = (self.board.network, self.rng.random::<bool>());
        let tank = &network.tanks[tank];
        Some(&network.lanes[self.pick(if sends { &tank.lanes_out } else { &tank.lanes_in })?])
    }

    /// Mostly one of the shorter routes, at full pace.
    pub fn way_in(&mut self, lane: &Lane) -> WayId {
        let place = self.rng.random::<f64>().powi(2) * lane.routes.len() as f64;
        let paces = &lane.routes[place as usize];
        let is_slow = !self.rng.random_bool(AT_FULL_PACE);
        paces[if is_slow { self.rng.random_range(0..paces.len()) } else { 0 }]
    }

    pub fn sizes(&self, lot: &Lot) -> Sizes {
        self.board.network.sizes[self.board.way(lot).product]
    }

    /// Steps to shift by, either way.
    pub fn steps(&mut self) -> Step {
        let per_hour = self.board.network.grid.per_hour;
        let shortest = (SHORTEST_SHIFT_HOURS * per_hour).max(1.0);
        self.either_way(shortest, (LONGEST_SHIFT_HOURS * per_hour).max(shortest * 2.0)) as Step
    }

    /// The m³ to resize a lot by, either way.
    pub fn amount(&mut self, lot: &Lot) -> f64 {
        self.either_way(self.sizes(lot).grain, lot.volume)
    }

    /// Each order of magnitude is as likely.
    fn either_way(&mut self, least: f64, most: f64) -> f64 {
        let size = least * (most / least).powf(self.rng.random());
        if self.rng.random() { size } else { -size }
    }

    pub fn place(&mut self, slot: Option<Slot>, lot: Lot) -> Option<()> {
        let manner = if self.rng.random_bool(PUSHING) { Manner::Pushing } else { Manner::Yielding };
        self.board.place(slot, lot, manner)
    }

    /// Keeps the lot's start or its end.
    pub fn give_volume(&mut self, slot: Slot, volume: f64) -> Option<()> {
        let old = Some(self.board.lot(slot)).filter(|old| old.volume != volume)?;
        let lot = self.board.network.lot(old.way, volume, old.start);
        let start = if self.rng.random() { old.start } else { old.start + old.pump - lot.pump };
        self.board.place(Some(slot), lot.at(start), Manner::Pushing)
    }

    /// Keeps the middle of the lot's pumping, or of its delivery.
    pub fn give_way(&mut self, slot: Slot, way: WayId) -> Option<()> {
        let old = self.board.lot(slot);
        let lot = self.board.network.lot(way, old.volume, old.start);
        let longer = self.board.way(&lot).arrival - self.board.way(&old).arrival;
        let lead = (lot.pump - old.pump) / 2 + if self.rng.random() { longer } else { 0 };
        self.place(Some(slot), lot.at(old.start - lead))
    }
}
