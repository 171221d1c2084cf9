//! The changes that the search tries. Each gives `None` if it cannot be made.

use rand::RngExt;

use super::board::Slot;
use super::mover::Mover;
use super::place::Manner;
use crate::allocation::network::Lot;
use crate::ids::Step;

/// The most lots of one lane that are cut anew at once.
const MOST_RECUT: usize = 4;

type Move = fn(&mut Mover, usize) -> Option<()>;

/// Each with how many times in a round it is drawn.
const MOVES: [(Move, u32); 12] = [
    (|mover, tank| mover.shift(tank), 20),
    (|mover, tank| mover.resize(tank), 12),
    (|mover, tank| mover.transfer(tank), 14),
    (|mover, tank| mover.reroute(tank), 12),
    (|mover, tank| mover.redirect(tank), 6),
    (|mover, tank| mover.swap(tank), 6),
    (|mover, tank| mover.cross(tank), 5),
    (|mover, tank| mover.add(tank), 8),
    (|mover, tank| mover.drop(tank), 4),
    (|mover, tank| mover.recut(tank), 10),
    (|mover, tank| mover.relay(tank), 2),
    (|mover, tank| mover.bypass(tank), 5),
];

impl Mover<'_, '_> {
    pub fn try_one(&mut self) -> Option<()> {
        let tank = self.tank()?;
        let mut draw = self.rng.random_range(0..MOVES.iter().map(|(_, times)| times).sum::<u32>());
        let mut passes = |times: u32| draw.checked_sub(times).map(|left| draw = left).is_some();
        let (change, _) = MOVES.iter().find(|(_, times)| !passes(*times))?;
        change(self, tank)
    }

    fn shift(&mut self, tank: usize) -> Option<()> {
        let slot = self.user(tank)?;
        let lot = Some(self.board.lot(slot)).filter(|_| !self.board.is_fixed(slot))?;
        let start = lot.start + self.steps();
        self.place(Some(slot), lot.at(start))
    }

    fn resize(&mut self, tank: usize) -> Option<()> {
        let (slot, lot) = self.new_lot(tank)?;
        let (price, sizes) = (self.board.tank_prices[tank], self.sizes(&lot));
        let volume = if price.outside() > 0.0 && self.rng.random() {
            // No round volume may fit where supply and demand are equal.
            let sign = if self.board.way(&lot).origin == Some(tank) { -1.0 } else { 1.0 };
            sizes.allowed(lot.volume + sign * (price.short - price.over))
        } else {
            sizes.nearest(lot.volume + self.amount(&lot))
        };
        self.give_volume(slot, volume)
    }

    /// Moves volume from one lot to another that shares a tank, or passes it on through that tank.
    fn transfer(&mut self, tank: usize) -> Option<()> {
        let (slot, lot) = self.new_lot(tank)?;
        let (other, partner) = self.neighbor(tank, slot)?;
        let sizes = self.sizes(&lot);
        let sends = |lot: &Lot| self.board.way(lot).origin == Some(tank);
        let sign = if sends(&lot) == sends(&partner) { -1.0 } else { 1.0 };
        let wanted = sizes.nearest(lot.volume + self.amount(&lot)) - lot.volume;
        let theirs = sizes.allowed(partner.volume + sign * wanted);
        self.give_volume(other, theirs)?;
        self.give_volume(slot, sizes.allowed(lot.volume + sign * (theirs - partner.volume)))
    }

    fn reroute(&mut self, tank: usize) -> Option<()> {
        let (slot, lot) = self.new_lot(tank)?;
        let way = self.way_in(self.lane_of(&lot)?);
        self.give_way(slot, (way != lot.way).then_some(way)?)
    }

    /// Gives one end of a lot to this tank, or takes it away.
    fn redirect(&mut self, tank: usize) -> Option<()> {
        let lane = self.lane_at(tank)?;
        let shared = if self.rng.random() { lane.origin } else { lane.destination };
        let (slot, lot) = self.new_lot(shared)?;
        let old = self.board.way(&lot);
        (old.origin == Some(lane.origin) || old.destination == Some(lane.destination))
            .then_some(())?;
        let way = self.way_in(lane);
        self.give_way(slot, way)
    }

    /// Has a lot change places with its neighbor in one of its ducts.
    fn swap(&mut self, tank: usize) -> Option<()> {
        let slot = self.user(tank)?;
        let duct = self.pick(&self.board.way(&self.board.lot(slot)).legs)?.duct;
        let order = &self.board.orders[duct];
        let at = order.iter().position(|passage| passage.slot == slot)?;
        let at = at.checked_sub(usize::from(self.rng.random::<bool>()))?;
        let (a, b) = (&order[at], order.get(at + 1)?);
        let (slots, apart) = ([a.slot, b.slot], b.rank.saturating_sub(a.rank));
        (!a.entered && !slots.iter().any(|&slot| self.board.is_fixed(slot))).then_some(())?;
        let [first, second] = slots.map(|slot| self.board.lot(slot));
        self.board.set(slots[0], None);
        self.board.place(Some(slots[1]), second.at(second.start - apart), Manner::Pushing)?;
        self.place(Some(slots[0]), first.at(first.start + apart + second.pump - first.pump))
    }

    /// Has two lots of one product change destinations.
    fn cross(&mut self, tank: usize) -> Option<()> {
        let (slot, lot) = self.new_lot(tank)?;
        let (network, lane) = (self.board.network, self.lane_of(&lot)?);
        let there = network.lanes[self.pick(&network.tanks[lane.origin].lanes_out)?].destination;
        let (other, partner) = self.nearest_new(there, Some(slot), lot.start)?;
        let theirs = self.lane_of(&partner).filter(|it| it.destination != lane.destination)?;
        let mine = self.way_in(network.lane(lane.origin, theirs.destination)?);
        let theirs = self.way_in(network.lane(theirs.origin, lane.destination)?);
        self.board.set(other, None);
        self.place(Some(slot), network.lot(mine, lot.volume, lot.start))?;
        self.place(Some(other), network.lot(theirs, partner.volume, partner.start))
    }

    /// A new lot, perhaps with volume that a neighbor gives up.
    fn add(&mut self, tank: usize) -> Option<()> {
        let (network, price) = (self.board.network, self.board.tank_prices[tank]);
        let (here, aimed) = (&network.tanks[tank], price.wanted != 0.0 && self.rng.random());
        let lane = match aimed {
            true if price.wanted > 0.0 => &network.lanes[self.pick(&here.lanes_in)?],
            true => &network.lanes[self.pick(&here.lanes_out)?],
            false => self.lane_at(tank)?,
        };
        let (way, sizes) = (self.way_in(lane), network.sizes[here.product]);
        let volume =
            sizes.nearest(network.handy_volume(lane) * 2.0 * self.rng.random::<f64>().powi(2));
        let (first, end) = self.board.setting.steps;
        let start = match aimed {
            true => {
                let lead = if price.wanted > 0.0 { network.ways[way].arrival } else { 0 };
                network.grid.instant(price.worst_at) - lead - self.steps().abs() * 2
            }
            false => self.rng.random_range(first..=end),
        };
        let end = if self.rng.random() { lane.origin } else { lane.destination };
        if let Some((donor, lot)) = self.nearest_new(end, None, start).filter(|_| self.rng.random())
        {
            self.give_volume(donor, sizes.nearest(lot.volume - volume))?;
        }
        self.place(None, network.lot(way, volume, start))
    }

    /// Drops a lot, and perhaps gives its volume to its neighbors.
    fn drop(&mut self, tank: usize) -> Option<()> {
        let (slot, lot) = self.new_lot(tank)?;
        let heirs = [self.neighbor(tank, slot), self.neighbor(tank, slot)];
        self.board.set(slot, None);
        let count = self.rng.random_range(0..=heirs.len());
        for (heir, _) in heirs.into_iter().take(count).flatten() {
            let volume = self.board.lot(heir).volume + lot.volume / count as f64;
            self.give_volume(heir, self.sizes(&lot).nearest(volume))?;
        }
        Some(())
    }

    /// Cuts the volume of a lane's next few lots into one more, one fewer or as many equal ones.
    fn recut(&mut self, tank: usize) -> Option<()> {
        let (slot, first) = self.new_lot(tank)?;
        let (board, lane) = (&*self.board, self.lane_of(&first)?);
        let later = board.users[tank].iter().copied().skip_while(|&user| user != slot);
        let in_lane = |&user: &Slot| {
            let way = board.way(&board.lot(user));
            board.is_new(user)
                && (way.origin, way.destination) == (Some(lane.origin), Some(lane.destination))
        };
        let most = self.rng.random_range(1..=MOST_RECUT);
        let old: Vec<_> = later.filter(in_lane).take(most).map(|it| (it, board.lot(it))).collect();
        let count = self.rng.random_range((old.len() - 1).max(1)..=old.len() + 1);
        let total: f64 = old.iter().map(|(_, lot)| lot.volume).sum();
        let middle = |lot: &Lot| (lot.start + lot.pump / 2) as f64;
        let center = old.iter().map(|(_, lot)| middle(lot) * lot.volume).sum::<f64>() / total;
        let span = match old.len() {
            1 => (self.steps().abs() * 2 + first.pump) as f64,
            lots => (middle(&old[lots - 1].1) - middle(&first)) * lots as f64 / (lots - 1) as f64,
        };
        old.iter().for_each(|&(slot, _)| self.board.set(slot, None));
        let mut left = total;
        for at in 0..count {
            let volume = self.sizes(&first).nearest(left / (count - at) as f64);
            let way = match old.get(at) {
                Some((_, lot)) => lot.way,
                None if self.rng.random() => first.way,
                None => self.way_in(lane),
            };
            let lot = self.board.network.lot(way, volume, 0);
            let middle = center + span * ((at as f64 + 0.5) / count as f64 - 0.5);
            self.place(None, lot.at(middle as Step - lot.pump / 2))?;
            left -= volume;
        }
        Some(())
    }

    /// Has a lot stop at a tank on its way.
    fn relay(&mut self, tank: usize) -> Option<()> {
        let (slot, lot) = self.new_lot(tank)?;
        let (network, lane) = (self.board.network, self.lane_of(&lot)?);
        let first = &network.lanes[self.pick(&network.tanks[lane.origin].lanes_out)?];
        let second = self.way_in(network.lane(first.destination, lane.destination)?);
        let first = self.way_in(first);
        self.place(Some(slot), network.lot(first, lot.volume, lot.start))?;
        self.place(None, network.lot(second, lot.volume, lot.start + network.ways[first].arrival))
    }

    /// Of two lots that meet at the tank, drops one, and has the other pass the tank by or go too.
    fn bypass(&mut self, tank: usize) -> Option<()> {
        let (network, (slot, lot)) = (self.board.network, self.new_lot(tank)?);
        let (other, dropped) = self.neighbor(tank, slot)?;
        let (own, theirs) = (self.lane_of(&lot)?, self.lane_of(&dropped)?);
        let (joined, others) = match (own.destination == tank, theirs.destination == tank) {
            (true, false) => {
                ((own.origin, theirs.destination), &network.tanks[own.origin].lanes_out)
            }
            (false, true) => {
                ((theirs.origin, own.destination), &network.tanks[own.destination].lanes_in)
            }
            _ => return None,
        };
        self.board.set(other, None);
        let lane = match self.rng.random_range(0..4) {
            0 => {
                self.board.set(slot, None);
                return Some(());
            }
            1 => &network.lanes[self.pick(others)?],
            _ => network.lane(joined.0, joined.1)?,
        };
        let way = self.way_in(lane);
        self.give_way(slot, way)
    }
}
