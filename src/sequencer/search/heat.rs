//! Each unit's share of the temperature. A crowded corner settles at a heat that would leave the
//! rest of the network to chance, so units run hotter where more cost is at stake around them.

use index_vec::{IndexVec, index_vec};

use crate::ids::UnitId;
use crate::sequencer::timing::{EARLIER, LATER, Schedule};

/// How far along the ducts a unit's cost is felt, in neighbors.
const REACH: usize = 3;
/// The share of a reversal's or a seal's price that counts for each of its two units.
const JOINT_SHARE: f64 = 0.4;
/// The pressure on a unit with no cost near it. The mean is about 1.
const LEAST_PRESSURE: f64 = 0.05;
/// The share of the pressure that outlasts a survey.
const MEMORY: f64 = 0.8;

pub(super) struct Heat {
    /// What each unit and those around it have lately cost, against the mean.
    pressure: IndexVec<UnitId, f64>,
    factors: IndexVec<UnitId, f64>,
    /// The power of the pressure that gives the factor.
    contrast: f64,
}

impl Heat {
    pub fn new(units: usize, contrast: f64) -> Self {
        Self { pressure: index_vec![1.0; units], factors: index_vec![1.0; units], contrast }
    }

    /// The multiple of the search's temperature at which the unit moves.
    #[inline]
    pub fn of(&self, unit: UnitId) -> f64 {
        self.factors[unit]
    }

    pub fn survey(&mut self, schedule: &Schedule) {
        let units = || schedule.layout.units.indices();
        let own = |unit| schedule.cost_at_stake(unit) + JOINT_SHARE * schedule.joint_prices(unit);
        let mut costs: IndexVec<UnitId, f64> = units().map(own).collect();
        for _ in 0..REACH {
            costs = units().map(|unit| mean_around(schedule, unit, &costs)).collect();
        }
        let mean = costs.iter().sum::<f64>() / costs.len() as f64;
        if !mean.is_normal() {
            return;
        }
        for unit in units() {
            let latest = (costs[unit] / mean).max(0.0) + LEAST_PRESSURE;
            self.pressure[unit] = MEMORY * self.pressure[unit] + (1.0 - MEMORY) * latest;
            self.factors[unit] = self.pressure[unit].powf(self.contrast);
        }
    }
}

fn mean_around(schedule: &Schedule, unit: UnitId, costs: &IndexVec<UnitId, f64>) -> f64 {
    let layout = schedule.layout;
    let beside = |leg| [schedule.neighbor::<LATER>(leg), schedule.neighbor::<EARLIER>(leg)];
    let neighbors = layout.legs_of(unit).flat_map(beside).flatten();
    let (sum, count) = neighbors.fold((costs[unit], 1.0), |(sum, count), leg| {
        (sum + costs[layout.legs[leg].unit], count + 1.0)
    });
    sum / count
}
