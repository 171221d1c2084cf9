//! Moves that resize, add, drop and reroute spare batches.

mod lots;

use rand::RngExt;

use super::{Mover, span_of};
use crate::pumping::draft::Draft;
use crate::pumping::job::hour_of;
use lots::{Chooser, Lot};

/// How often the job that was drawn gives way to one at a dear tank, and of how many tanks.
const AIMING: f64 = 0.4;
const DRAWS: usize = 6;

type Move = fn(&mut Chooser, usize) -> Option<()>;

/// Each with how many times in a round it is drawn.
const MOVES: [(Move, u32); 9] = [
    (|chooser, place| chooser.grow_or_shrink(place), 20),
    (|chooser, place| chooser.transfer(place), 20),
    (|chooser, place| chooser.reroute(place), 10),
    (|chooser, place| chooser.redirect(place), 6),
    (|chooser, place| chooser.cross(place), 3),
    (|chooser, place| chooser.split_off(place), 10),
    (|chooser, place| chooser.push_with_lot(place), 16),
    (|chooser, place| chooser.drop(place), 8),
    (|chooser, place| chooser.relay(place), 5),
];

impl Mover {
    pub(super) fn choose(&mut self, draft: &Draft, place: usize) -> Option<()> {
        let mut draw = self.rng.random_range(0..MOVES.iter().map(|(_, times)| times).sum::<u32>());
        let mut passes = |times: u32| draw.checked_sub(times).map(|left| draw = left).is_some();
        let (change, _) = MOVES.iter().find(|(_, times)| !passes(*times))?;
        let mut chooser = Chooser { mover: self, draft, choices: draft.setting.network.choices? };
        if !chooser.mover.chance(AIMING) {
            return change(&mut chooser, place);
        }
        let tanks = chooser.choices.lanes_at.len();
        let draws = (0..DRAWS).map(|_| chooser.mover.rng.random_range(0..tanks));
        let tank = draws.max_by(|&a, &b| draft.tank_cost(a).total_cmp(&draft.tank_cost(b)))?;
        match chooser
            .lot_near(place, tank, None)
            .filter(|_| chooser.mover.chance(1.0 - AIMING / 2.0))
        {
            Some(lot) => change(&mut chooser, lot.place),
            None => chooser.add_at(tank, place, None),
        }
    }
}

impl<'c> Chooser<'_, 'c> {
    fn grow_or_shrink(&mut self, place: usize) -> Option<()> {
        let lot = self.lot(place)?;
        let volume = lot.lane.sizes.nearest(lot.volume + self.amount(&lot));
        self.resize(&lot, volume)
    }

    /// Moves volume from one lot to another that shares a tank, or passes it on through that tank.
    fn transfer(&mut self, place: usize) -> Option<()> {
        let lot = self.lot(place)?;
        let (tank, sizes) = (self.either_end(lot.lane), lot.lane.sizes);
        let partner = self.lot_near(place, tank, Some(&lot))?;
        let sends = |lot: &Lot| lot.lane.ends[0] == tank;
        let sign = if sends(&lot) == sends(&partner) { -1.0 } else { 1.0 };
        let wanted = sizes.nearest(lot.volume + self.amount(&lot)) - lot.volume;
        let theirs = sizes.allowed(partner.volume + sign * wanted);
        self.resize(&partner, theirs)?;
        self.resize(&lot, lot.volume + sign * (theirs - partner.volume))
    }

    fn reroute(&mut self, place: usize) -> Option<()> {
        let lot = self.lot(place)?;
        let route = Some(self.route_in(lot.lane)).filter(|&route| route != lot.route)?;
        self.divert(&lot, route)
    }

    /// Gives a lot another origin or another destination.
    fn redirect(&mut self, place: usize) -> Option<()> {
        let (lot, kept) = (self.lot(place)?, usize::from(self.coin()));
        let lane = self.lane_at(lot.lane.ends[kept], kept)?;
        let route = Some(self.route_in(lane)).filter(|&route| route != lot.route)?;
        self.divert(&lot, route)
    }

    /// Has two lots of one product change destinations.
    fn cross(&mut self, place: usize) -> Option<()> {
        let lot = self.lot(place)?;
        let [origin, destination] = lot.lane.ends;
        let there = self.lane_at(origin, 0)?.ends[1];
        let partner = self.lot_near(place, there, Some(&lot))?;
        let [from, to] = Some(partner.lane.ends).filter(|ends| ends[1] != destination)?;
        let mine = self.route_in(self.choices.lane(origin, to)?);
        let theirs = self.route_in(self.choices.lane(from, destination)?);
        self.divert(&lot, mine)?;
        self.divert(&partner, theirs)
    }

    fn split_off(&mut self, place: usize) -> Option<()> {
        let lot = self.lot(place)?;
        let tank = self.either_end(lot.lane);
        self.add_at(tank, place, Some(lot))
    }

    /// A new lot of the tank at about this place, perhaps with volume that the donor gives up.
    fn add_at(&mut self, tank: usize, place: usize, donor: Option<Lot<'c>>) -> Option<()> {
        let end = usize::from(self.coin());
        let lane = match donor.filter(|_| self.coin()) {
            Some(donor) => donor.lane,
            None => self.lane_at(tank, end)?,
        };
        let (route, volume) = (self.route_in(lane), self.some_volume(lane));
        let hour = hour_of(self.draft.turns.at(place).job.rank) + 2.0 * self.mover.some_shift();
        if let Some(donor) = donor.filter(|it| it.lane.ends == lane.ends || self.coin()) {
            self.resize(&donor, donor.volume - volume)?;
        }
        self.add(route, volume, hour, None)
    }

    /// Has a lot do the pushing: in place of a filler, or else after this job. Most often a lot
    /// nearby gives up the volume.
    fn push_with_lot(&mut self, place: usize) -> Option<()> {
        const FROM_NOTHING: f64 = 0.2;
        let (draft, turn) = (self.draft, self.draft.turns.at(place));
        let filler = turn.outcome.rows.iter().find(|row| row.sent.batch.is_none());
        let (way, hour, rank) = match filler {
            Some(row) => {
                self.mover.edit.removed.extend(turn.job.batch().is_none().then_some(turn.job.rank));
                ((row.duct, row.forward), row.begin, Some(self.mover.beside(turn.job.rank, false)))
            }
            None => {
                let network = draft.setting.network;
                let legs = network.legs_of(turn.job.batch()?);
                let leg = &network.legs[if self.coin() { legs.min() } else { legs.max() }?];
                let pause = if self.coin() { 0.0 } else { self.mover.some_hours() };
                ((leg.duct, leg.forward), span_of(draft, &turn.job).1 + pause, None)
            }
        };
        let route = self.mover.one_of(self.choices.routes_into(way.0, way.1))?;
        let lane = self.choices.lane_of(route);
        let mut volume = match filler.filter(|_| self.coin()) {
            Some(row) => lane.sizes.nearest(row.volume + lane.sizes.grain / 2.0),
            None => self.some_volume(lane),
        };
        if !self.mover.chance(FROM_NOTHING) {
            let tank = self.either_end(lane);
            let donor = self.lot_near(place, tank, None)?;
            if donor.volume - volume < lane.sizes.low || self.coin() {
                self.remove(&donor);
                volume = donor.volume;
            } else {
                self.resize(&donor, donor.volume - volume)?;
            }
        }
        self.add(route, volume, hour, rank)
    }

    /// Drops a lot, and perhaps gives its volume to its neighbors.
    fn drop(&mut self, place: usize) -> Option<()> {
        let lot = self.lot(place)?;
        let (tank, heirs) = (self.either_end(lot.lane), self.mover.rng.random_range(0..=2));
        self.remove(&lot);
        for _ in 0..heirs {
            let heir = self.lot_near(place, tank, Some(&lot))?;
            self.resize(
                &heir,
                lot.lane.sizes.nearest(heir.volume + lot.volume / f64::from(heirs)),
            )?;
        }
        Some(())
    }

    /// Has a lot stop at a tank on its way, or joins two lots that meet at a tank.
    fn relay(&mut self, place: usize) -> Option<()> {
        let lot = self.lot(place)?;
        let [origin, destination] = lot.lane.ends;
        if self.coin() {
            let onward = self.lot_near(place, destination, Some(&lot))?;
            let [_, end] = Some(onward.lane.ends).filter(|ends| ends[0] == destination)?;
            let route = self.route_in(self.choices.lane(origin, end)?);
            self.remove(&onward);
            return self.divert(&lot, route);
        }
        let first = self.lane_at(origin, 0)?;
        let second = self.route_in(self.choices.lane(first.ends[1], destination)?);
        let (first, hour) = (self.route_in(first), lot.begin + self.mover.some_hours());
        self.divert(&lot, first)?;
        self.add(second, lot.volume, hour, None)
    }
}
