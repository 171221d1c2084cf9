//! The units that moves are drawn from: all of them, or a neighborhood around one.

use index_vec::IndexVec;
use rand::RngExt;

use super::Rng;
use super::moves::any_pass;
use crate::ids::UnitId;
use crate::timing::{EARLIER, LATER, Schedule};

pub(super) struct Region {
    pub units: Vec<UnitId>,
    inside: IndexVec<UnitId, bool>,
}

impl Region {
    pub fn whole(units: usize) -> Self {
        Self {
            units: (0..units).map(UnitId::new).collect(),
            inside: index_vec::index_vec![true; units],
        }
    }

    #[inline]
    pub fn any(&self, rng: &mut Rng) -> UnitId {
        self.units[rng.random_range(0..self.units.len() as u32) as usize]
    }

    pub fn clear(&mut self) {
        self.units.drain(..).for_each(|unit| self.inside[unit] = false);
    }

    pub fn add(&mut self, unit: UnitId) {
        if !std::mem::replace(&mut self.inside[unit], true) {
            self.units.push(unit);
        }
    }

    /// Spreads at random to neighbors in ducts and pools, until it has about `size` units.
    pub fn grow(&mut self, schedule: &Schedule, size: usize, rng: &mut Rng) {
        let network = schedule.network;
        for _ in 0..size * size.min(40) {
            if self.units.len() >= size {
                break;
            }
            let unit = self.any(rng);
            let (pass, unit_of) = (any_pass(network, unit, rng), |pass: crate::timing::PassId| {
                network.passes[pass].unit
            });
            let neighbor = match rng.random_range(0..6) {
                0 | 1 => schedule.neighbor::<LATER>(pass).map(unit_of),
                2 | 3 => schedule.neighbor::<EARLIER>(pass).map(unit_of),
                4 => schedule.pool_neighbor(unit, 1),
                _ => schedule.pool_neighbor(unit, -1),
            };
            neighbor.into_iter().for_each(|neighbor| self.add(neighbor));
        }
    }
}
