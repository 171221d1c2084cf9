//! A search for plans whose only cost is how late one unit starts, such as the last of all.
//!
//! Then most moves change nothing, and long chains of surges interlock so tightly that few places
//! are open to them. But the best place for a lifted unit can be found exactly, as Bürgy and Gröflin
//! showed for the no-wait job shop. This search anneals over lifting a few and putting them back.

mod draft;
mod offsets;

use rand::RngExt;
use rand::seq::SliceRandom;

use super::anneal::draw_excess;
use crate::ids::{Step, UnitId};
use crate::run::{Meter, Rng};
use crate::sequencer::model::Side;
use crate::sequencer::timing::{FOREVER, Layout, UnitStarts};
use draft::Draft;
use offsets::Offsets;

/// Its tables grow with the square of the units, and with the square of each duct's legs.
const MOST_UNITS: usize = u128::BITS as usize;
const MOST_LEGS: usize = 4096;
/// How many units one move lifts.
const LIFTED: std::ops::RangeInclusive<usize> = 2..=9;
/// The first and last temperature, in median pumping times.
const HOT: f64 = 1.3;
const COLD: f64 = 0.3;
/// The most moves for each unit in one cooling.
const MOST_EFFORT: f64 = 2e6;

pub(super) struct Shortest {
    offsets: Offsets,
    present: Draft,
    trial: Draft,
    /// The median pumping time of a leg, in steps.
    scale: f64,
    best: Step,
    lifted: Vec<usize>,
}

impl Shortest {
    /// `None` unless the scenario is of that kind.
    pub fn new(layout: &Layout, starts: &UnitStarts) -> Option<Self> {
        let offsets = Offsets::new(layout, goal(layout)?);
        let present = Draft::new(&offsets, &starts.raw)?;
        let mut pumps = Vec::from_iter(layout.model.legs.iter().map(|leg| leg.pump));
        let scale = *pumps.select_nth_unstable(layout.legs.len() / 2).1 as f64;
        let (trial, best) = (present.clone(), starts.raw[offsets.goal]);
        Some(Self { offsets, present, trial, scale, best, lifted: Vec::new() })
    }

    /// Searches for this many moves. Gives the best starts so far, if they are new.
    pub fn search(&mut self, moves: u64, meter: &mut Meter, rng: &mut Rng) -> Option<UnitStarts> {
        let (until, mut found) = (meter.moves + moves, None);
        while meter.moves < until && meter.count_move() {
            let done =
                meter.fraction.max(meter.moves as f64 / (MOST_EFFORT * self.offsets.units as f64));
            let heat = HOT * (COLD / HOT).powf(done.fract());
            let limit =
                self.present.length(&self.offsets) + (self.scale * heat * draw_excess(rng)) as Step;
            self.choose_units(rng);
            meter.count_more((self.lifted.len() * self.offsets.units) as u64);
            self.trial.clone_from(&self.present);
            if !self.trial.reinsert(&self.offsets, &self.lifted, limit, rng) {
                continue;
            }
            std::mem::swap(&mut self.present, &mut self.trial);
            if self.present.length(&self.offsets) < self.best {
                self.best = self.present.length(&self.offsets);
                found = Some(self.present.starts.iter().copied().collect());
            }
        }
        found
    }

    /// A few that start at about the same time, and a few from anywhere.
    fn choose_units(&mut self, rng: &mut Rng) {
        let units = &mut self.lifted;
        units.clear();
        units.extend(self.present.order.iter().filter(|&&unit| unit != self.offsets.goal));
        let count = rng.random_range(LIFTED).min(units.len());
        let first = rng.random_range(0..=units.len() - count);
        units.rotate_left(first);
        for at in 0..count {
            if rng.random() {
                let other = rng.random_range(at..units.len());
                units.swap(at, other);
            }
        }
        units.truncate(count);
        units.shuffle(rng);
    }
}

/// The one unit with a cost, if lags and releases are all else that matters.
fn goal(layout: &Layout) -> Option<UnitId> {
    let model = layout.model;
    let is_plain = (2..=MOST_UNITS).contains(&layout.units.len())
        && layout.legs.len() <= MOST_LEGS
        && layout.next_rules == 0
        && layout.ties.iter().all(|ties| ties.barred_successors.is_empty())
        && layout.legs.iter().all(|leg| leg.entered.is_none())
        && layout
            .units
            .iter()
            .all(|unit| !unit.takes_turns && !unit.meets_outages && unit.latest == FOREVER);
    let mut costed = layout.units.indices().filter(|&unit| layout.units[unit].has_windows);
    let goal = costed.next().filter(|_| is_plain && costed.next().is_none())?;
    let joints_are_free = model.ducts.iter().all(|duct| {
        let is_free = |&a| duct.legs.iter().all(|&b| model.price(a, b) == 0.0);
        duct.legs.iter().all(|a| is_free(a) && model.first_price(*a) == 0.0)
    });
    let only_late = model.unit_terms(goal, |_| None).all(|term| term.side == Side::Late);
    (joints_are_free && only_late).then_some(goal)
}
