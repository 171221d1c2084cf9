//! Lets units that a change has freed slide toward their cheapest starts.

use std::collections::VecDeque;

use index_vec::IndexVec;

use super::{EARLIER, FOREVER, LATER, Schedule};
use crate::ids::{Step, UnitId};

/// Ends a cascade, which changing slots could otherwise keep going.
const MOST_SLIDES: usize = 128;

/// The units that may have room to slide.
#[derive(Default)]
pub(super) struct Loose {
    queue: VecDeque<UnitId>,
    queued: IndexVec<UnitId, bool>,
}

impl Loose {
    pub fn new(units: usize) -> Self {
        Self { queue: VecDeque::with_capacity(units), queued: index_vec::index_vec![false; units] }
    }

    #[inline]
    pub fn add(&mut self, unit: UnitId) {
        if !std::mem::replace(&mut self.queued[unit], true) {
            self.queue.push_back(unit);
        }
    }

    #[inline]
    fn take(&mut self) -> Option<UnitId> {
        self.queue.pop_front().inspect(|&unit| self.queued[unit] = false)
    }

    pub fn clear(&mut self) {
        while self.take().is_some() {}
    }
}

impl Schedule<'_> {
    /// Slides every unit into what room it has, the last first, so that room is handed back.
    pub fn settle_all(&mut self) {
        let mut units: Vec<UnitId> = self.layout.units.indices().collect();
        units.sort_by_key(|&unit| -self.start(unit));
        for unit in units {
            self.loose.add(unit);
            self.settle();
            self.commit();
        }
    }

    /// How far the unit can go in the direction `D` before it meets another.
    #[inline]
    pub(super) fn slack<const D: Step>(&self, unit: UnitId) -> Step {
        let (start, mut slack) = (self.start(unit), FOREVER);
        self.for_each_bound::<D>(unit, |other, lag| {
            slack = slack.min(D * (self.start(other) - start) - lag)
        });
        slack
    }

    /// Notes the units that would follow this one as it leaves in the direction `D`.
    #[inline]
    pub(super) fn loosen_behind<const D: Step>(&mut self, unit: UnitId) {
        let mut loose = std::mem::take(&mut self.loose);
        self.for_each_follower::<D>(unit, |other| loose.add(other));
        self.loose = loose;
    }

    /// How far the unit would go in the direction `D` if nothing were in its way.
    #[inline(always)]
    fn wish<const D: Step>(&self, unit: UnitId) -> Step {
        let state = &self.units[unit];
        let (first, last) = state.curve.cheapest;
        if D == LATER {
            return first.min(state.ceiling) - state.start;
        }
        // Where it costs nothing, a unit makes way for one that presses on it, which may be late.
        let free = state.start - first.max(state.floor);
        if free > 0 && (last > first && self.slack::<LATER>(unit) <= 0) {
            free
        } else {
            state.start - last.max(state.floor)
        }
    }

    #[inline(always)]
    fn for_each_follower<const D: Step>(&self, unit: UnitId, mut visit: impl FnMut(UnitId)) {
        let note = |other: UnitId, _| {
            if self.wish::<D>(other) > 0 {
                visit(other);
            }
        };
        if D == LATER {
            self.for_each_bound::<EARLIER>(unit, note)
        } else {
            self.for_each_bound::<LATER>(unit, note)
        }
    }

    /// Whether another unit next to this one would rather be where it is.
    #[inline]
    pub fn is_in_the_way(&self, unit: UnitId) -> bool {
        let mut found = false;
        self.for_each_follower::<EARLIER>(unit, |_| found = true);
        self.for_each_follower::<LATER>(unit, |_| found = true);
        found
    }

    /// Closes up after a change.
    pub fn settle(&mut self) {
        for _ in 0..MOST_SLIDES {
            let Some(unit) = self.loose.take() else { return };
            if self.is_placed(unit) && !self.slide::<LATER>(unit) {
                self.slide::<EARLIER>(unit);
            }
        }
        self.loose.clear();
    }

    /// False if the unit has no wish to go that way.
    #[inline]
    fn slide<const D: Step>(&mut self, unit: UnitId) -> bool {
        let wish = self.wish::<D>(unit);
        if wish > 0 {
            self.shift(unit, self.start(unit) + D * wish.min(self.slack::<D>(unit)).max(0));
        }
        wish > 0
    }
}
