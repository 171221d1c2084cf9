//! The units that moves are drawn from: all of them, or a neighborhood around one.

use index_vec::IndexVec;
use rand::RngExt;

use super::Rng;
use super::moves::{any_leg, any_transfer, rival};
use crate::ids::UnitId;
use crate::sequencer::timing::{EARLIER, LATER, Schedule, UnitLegId};

/// A long plan is searched this many units at a time, so that their data stays in the cache.
const WINDOW: usize = 300;
/// Ends the growth of a region that has run out of neighbors.
const MOST_DRAWS_FOR_UNIT: usize = 40;

pub(super) struct Region {
    units: Vec<UnitId>,
    inside: IndexVec<UnitId, bool>,
    /// Where the part of `units` that is drawn from begins. It wraps round.
    window: usize,
}

impl Region {
    pub fn whole(units: usize) -> Self {
        Self {
            units: (0..units).map(UnitId::new).collect(),
            inside: index_vec::index_vec![true; units],
            window: 0,
        }
    }

    pub fn len(&self) -> usize {
        self.units.len()
    }

    /// How many of its units [`Self::any`] chooses among.
    #[inline]
    pub fn drawn_from(&self) -> usize {
        if self.window > 0 { WINDOW } else { self.units.len() }
    }

    #[inline]
    pub fn any(&self, rng: &mut Rng) -> UnitId {
        let count = self.units.len();
        let place = self.window + rng.random_range(0..self.drawn_from() as u32) as usize;
        self.units[if place < count { place } else { place - count }]
    }

    /// Slides the window a little along the time axis, if the region is too large for one.
    pub fn sweep(&mut self, schedule: &Schedule) {
        if self.units.len() > 2 * WINDOW {
            if self.window.is_multiple_of(self.units.len()) {
                self.units.sort_unstable_by_key(|&unit| (schedule.start(unit), unit));
                self.window = 0;
            }
            self.window += 1;
        }
    }

    pub fn begin_at(&mut self, unit: UnitId) {
        self.units.drain(..).for_each(|unit| self.inside[unit] = false);
        self.window = 0;
        self.add(unit);
    }

    pub fn add(&mut self, unit: UnitId) {
        if !std::mem::replace(&mut self.inside[unit], true) {
            self.units.push(unit);
        }
    }

    /// Spreads at random to neighbors in ducts, pools and tanks, until it has about `size` units.
    pub fn grow(&mut self, schedule: &Schedule, size: usize, rng: &mut Rng) {
        let layout = schedule.layout;
        for _ in 0..size * size.min(MOST_DRAWS_FOR_UNIT) {
            if self.units.len() >= size {
                break;
            }
            let unit = self.any(rng);
            let (leg, unit_of) =
                (any_leg(layout, unit, rng), |leg: UnitLegId| layout.legs[leg].unit);
            let neighbor = match rng.random_range(0..6) {
                0 | 1 => schedule.neighbor::<LATER>(leg).map(unit_of),
                2 | 3 => schedule.neighbor::<EARLIER>(leg).map(unit_of),
                side => any_transfer(layout, unit, rng)
                    .filter(|_| rng.random())
                    .and_then(|own| schedule.counterpart(own, side == 4))
                    .map(|other| layout.model.transfers[other].unit)
                    .or_else(|| {
                        Some(rival(schedule, unit, if side == 4 { 1 } else { -1 }, rng)?.0)
                    }),
            };
            neighbor.into_iter().for_each(|neighbor| self.add(neighbor));
        }
    }
}
