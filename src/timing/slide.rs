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
        let mut units: Vec<UnitId> = self.network.units.indices().collect();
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

    #[inline(always)]
    fn for_each_follower<const D: Step>(&self, unit: UnitId, mut visit: impl FnMut(UnitId)) {
        let note = |other: UnitId, _| {
            let (state, later) = (&self.units[other], D == LATER);
            let (first, last) = state.curve.cheapest;
            if later && state.start < first.min(state.ceiling)
                || !later && state.start > last.max(state.floor)
            {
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
            match self.ideal(unit) - self.start(unit) {
                _ if !self.is_placed(unit) => {}
                0 => {}
                wish @ 1.. => self.slide::<LATER>(unit, wish),
                wish => self.slide::<EARLIER>(unit, -wish),
            }
        }
        self.loose.clear();
    }

    #[inline]
    fn slide<const D: Step>(&mut self, unit: UnitId, wish: Step) {
        let distance = wish.min(self.slack::<D>(unit));
        if distance > 0 {
            self.set_start(unit, self.start(unit) + D * distance);
            self.loosen_behind::<D>(unit);
        }
    }

    /// Moves a unit toward its cheapest start with all that is in its way, while the sum pays.
    /// False if nothing moved.
    pub fn slide_block(&mut self, unit: UnitId) -> bool {
        match self.ideal(unit) - self.start(unit) {
            0 => false,
            1.. => self.shove::<LATER>(unit),
            _ => self.shove::<EARLIER>(unit),
        }
    }

    fn shove<const D: Step>(&mut self, unit: UnitId) -> bool {
        let Some(mut fronts) = self.fronts.take() else { return false };
        let (front, start) = (&mut fronts[0], self.start(unit));
        // The plan is valid, so there is no cycle to find.
        let _ = front.open::<D>(self, unit, start, D * self.ideal(unit), None);
        while front.position < front.horizon && front.slope < f64::INFINITY {
            if front.next_event() == front.position {
                let _ = front.take_event::<D>(self, None);
            } else if front.slope < 0.0 {
                front.position = front.next_event().min(front.horizon);
            } else {
                break;
            }
        }
        let moved = D * front.position != start;
        if moved {
            self.push::<D>(front);
            self.shift(unit, D * front.position);
        }
        self.fronts = Some(fronts);
        moved
    }
}
