//! The checker: a plan's times, costs and broken rules, worked out from the scenario alone.
//!
//! It imports nothing from `sequencer`, so that a slip there cannot hide here.

mod costs;
mod orders;
mod rules;
mod score;
mod tanks;
mod timetable;

use index_vec::IndexVec;

pub(crate) use costs::Miss;
pub(crate) use orders::Place;
pub use score::{BandHours, EndHours, Groups, Hours, Score};
pub(crate) use tanks::STOCK_NOISE;
pub(crate) use timetable::{BatchTimes, LegTimes, Rounding};

use crate::ids::{BatchId, DuctId, Starts};
use crate::numbers::tidy;
use crate::scenario::Checked;

/// Everything that follows from a plan's starts.
#[derive(Debug, Clone)]
pub(crate) struct Assessment {
    pub score: Score,
    pub rounding: Rounding,
    pub batches: IndexVec<BatchId, BatchTimes>,
    /// Each duct's order.
    pub ducts: IndexVec<DuctId, Vec<Place>>,
    /// The slot that each member of a pool takes, from 0.
    pub slots: IndexVec<BatchId, Option<usize>>,
    pub misses: IndexVec<BatchId, Vec<Miss>>,
}

pub(crate) fn assess(checked: &Checked, starts: &Starts) -> Assessment {
    let rounding = Rounding { steps_per_hour: checked.steps_per_hour() };
    let batches = timetable::all(checked, rounding, starts);
    let seals = orders::Seals::new(checked);
    let ducts = orders::all(checked, rounding, &batches, &seals);
    let slots = costs::slots(checked, &batches);
    let misses = costs::misses(checked, rounding, &batches, &slots);
    let broken = rules::broken(checked, rounding, &batches, &ducts, &seals);
    let (stock, outside) = tanks::cost_and_outside(checked, rounding, &batches);
    let mut score = costs::total(checked, &misses, &ducts, stock, broken);
    score.outside = tidy(outside);
    let horizon = rounding.nearest(checked.horizon_hours());
    let late = batches.iter_enumerated().filter(|(_, times)| times.delivered() > horizon);
    score.past_horizon = late.map(|(batch, _)| checked.batch(batch).id.clone()).collect();
    let slots = slots.iter().map(|slot| slot.map(|(_, slot)| slot)).collect();
    Assessment { score, rounding, batches, ducts, slots, misses }
}

impl Assessment {
    pub fn leg(&self, place: &Place) -> &LegTimes {
        &self.batches[place.batch].legs[place.leg]
    }
}
