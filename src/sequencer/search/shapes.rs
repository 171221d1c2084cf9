//! For a small scenario: jumps between orders, slots and sides of outages, each timed exactly.
//!
//! Moves let every unit slide toward its cheapest start, so they miss a plan in which one must hold
//! back to keep its slot. Any valid plan can be drawn here.

use rand::RngExt;

use super::first_plan::keep_orders;
use super::moves::rival;
use super::walk::Walk;
use crate::ids::{Step, UnitId};
use crate::sequencer::timing::{EARLIER, LATER, Schedule, UnitStarts};

/// Past this, timing the whole plan for each jump is too slow to pay.
pub(super) const MOST_UNITS: usize = 16;
const JUMPS: usize = 40;
/// About the work of one jump.
const MOVES_OF_JUMP: u64 = 10;
const MOST_SHIFTED: usize = 3;

impl Walk<'_> {
    /// Wanders from the kept plan at this temperature, and keeps any that is better.
    pub fn jump_between_shapes(&mut self, temperature: f64) {
        let layout = self.schedule.layout;
        let mut present: Option<Schedule> = None;
        for _ in 0..JUMPS {
            if !self.meter.count_move() {
                return;
            }
            self.meter.count_more(MOVES_OF_JUMP - 1);
            let from = present.as_ref().unwrap_or(&self.schedule);
            let limit = from.cost() + temperature * super::anneal::draw_excess(&mut self.rng);
            let next = keep_orders(layout, &shifted(from, &mut self.rng));
            let Some(mut next) = next.filter(|next| next.broken() == 0) else { continue };
            next.time_exactly(|_| true);
            next.recount();
            next.keep();
            if next.cost() < self.schedule.kept_cost() {
                (self.schedule, present) = (next, None);
                self.keep();
            } else if next.cost() <= limit {
                present = Some(next);
            }
        }
    }
}

/// The starts, with a few drawn anew.
fn shifted(schedule: &Schedule, rng: &mut super::Rng) -> UnitStarts {
    let (layout, mut starts) = (schedule.layout, schedule.starts());
    let any = |rng: &mut super::Rng| UnitId::new(rng.random_range(0..layout.units.len()));
    let longest = layout.model.batches.iter().map(|batch| batch.shift + batch.delivered).max();
    let reach = longest.unwrap_or(0).max(1);
    for _ in 0..rng.random_range(1..=MOST_SHIFTED) {
        let (unit, side) = (any(rng), if rng.random() { LATER } else { EARLIER });
        let just_past_rival =
            rival(schedule, unit, side as isize, rng).map(|(_, apart)| starts[unit] + apart + side);
        let near_another = starts[any(rng)] + rng.random_range(-reach..=reach);
        let start: Step = just_past_rival.filter(|_| rng.random()).unwrap_or(near_another);
        starts[unit] = layout.free_stretch(unit, start).map_or(starts[unit], |(free, ..)| free);
    }
    starts
}
