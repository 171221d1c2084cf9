//! Lists the places near a lifted unit's old one, with what each costs before any unit is pushed.

use super::{EARLIER, FOREVER, LATER, Schedule, UnitLegId};
use crate::ids::{Step, UnitId};

/// A place in each of a unit's ducts.
#[derive(Clone, Copy)]
pub(crate) struct Opening {
    /// A start that leads there.
    pub near: Step,
    /// The plan's cost if no other unit had to make room.
    pub cost: f64,
    /// The steps of room that are lacking.
    pub overlap: f64,
    /// Whether there is room, at one of the unit's cheapest starts.
    pub is_ideal: bool,
}

impl Opening {
    /// The plan's cost if each step of overlap costs `rate`.
    #[inline]
    pub fn guess(&self, rate: f64) -> f64 {
        self.cost + rate * self.overlap
    }
}

/// How far to look for openings.
#[derive(Clone, Copy)]
pub(crate) struct Reach {
    /// An opening must cost no more than this, nor than the guess for another at `rate`.
    pub limit: f64,
    pub rate: f64,
    /// The most on each side.
    pub places: usize,
    /// Whether the place that it looks from is left out.
    pub leaves_home: bool,
}

/// Scratch space.
#[derive(Default)]
pub(crate) struct Openings {
    list: Vec<Opening>,
    gaps: Vec<Gap>,
    home: Vec<Gap>,
}

/// In a pool a cheap slot may lie beyond a costly one, so it takes this many in a row to end the look.
const MOST_MISSES: usize = 2;

/// The space between two neighbors in a duct, as starts of the lifted unit.
#[derive(Clone, Copy)]
struct Gap {
    leg: UnitLegId,
    previous: UnitLegId,
    /// The first and last start that move neither neighbor.
    room: (Step, Step),
    /// The first and last start that count as lying in this gap.
    span: (Step, Step),
    /// What reversals and seals would cost more.
    price: f64,
}

impl Schedule<'_> {
    /// Looks both ways from the start `from`. The schedule is left as it was.
    pub fn find_openings<'o>(
        &mut self,
        unit: UnitId,
        from: Step,
        mut reach: Reach,
        openings: &'o mut Openings,
    ) -> &'o mut Vec<Opening> {
        let (layout, mark) = (self.layout, self.mark());
        openings.list.clear();
        openings.home.clear();
        for leg in layout.legs_of(unit).filter(|&leg| layout.ties[leg].twin.is_none()) {
            let Some(previous) = self.find_place(leg, from) else { return &mut openings.list };
            openings.home.push(self.gap(leg, previous));
        }
        if !reach.leaves_home
            && let Some(opening) = self.opening(unit, &openings.home)
        {
            reach.limit = reach.limit.min(opening.guess(reach.rate));
            openings.list.push(opening);
        }
        // The side of its cheapest starts goes first, since what is found there cuts the other short.
        let later_first = self.cheapest(unit).0 > from;
        for later in [later_first, !later_first] {
            match later {
                true => self.scan::<LATER>(unit, &mut reach, openings),
                false => self.scan::<EARLIER>(unit, &mut reach, openings),
            }
            self.undo(mark);
        }
        &mut openings.list
    }

    /// Steps past one neighbor at a time, in whichever duct has the nearest.
    fn scan<const D: Step>(
        &mut self,
        unit: UnitId,
        reach: &mut Reach,
        Openings { list, gaps, home }: &mut Openings,
    ) {
        let (layout, fixed) = (self.layout, &self.layout.units[unit]);
        let end = |gap: &Gap| if D == LATER { gap.span.1 } else { -gap.span.0 };
        gaps.clone_from(home);
        let mut misses = 0;
        for _ in 0..reach.places {
            let Some(gap) = gaps.iter_mut().min_by_key(|gap| end(gap)) else { return };
            let passed = if D == LATER { self.beside::<LATER>(gap.previous) } else { gap.previous };
            let is_too_early = D == EARLIER && gap.span.0 < fixed.earliest - fixed.pump;
            if end(gap) == FOREVER || is_too_early || layout.ties[gap.leg].orders(passed) {
                return;
            }
            *gap = self.gap(gap.leg, self.beside::<D>(gap.previous));
            let Some(opening) = self.opening(unit, gaps) else { continue };
            if opening.cost <= reach.limit {
                reach.limit = reach.limit.min(opening.guess(reach.rate));
                list.push(opening);
            }
            let (first, last) = self.cheapest(unit);
            let is_leaving = if D == LATER { opening.near >= first } else { opening.near <= last };
            let joints: f64 = gaps.iter().map(|gap| gap.price).sum();
            if opening.cost - joints.max(0.0) < reach.limit {
                misses = 0;
            } else if is_leaving {
                misses += 1;
                if fixed.member.is_none() || misses >= MOST_MISSES {
                    return;
                }
            }
        }
    }

    #[inline(always)]
    fn gap(&self, leg: UnitLegId, previous: UnitLegId) -> Gap {
        let (layout, all) = (self.layout, (-FOREVER, FOREVER));
        let price = -self.price_beside::<LATER>(previous);
        let mut gap = Gap { leg, previous, room: all, span: all, price };
        let is_free = layout.legs[leg].entered.is_none();
        if let Some(other) = layout.legs.get(previous) {
            let (lag, joint) = layout.lag_and_joint(previous, leg);
            gap.room.0 = self.start(other.unit) + lag;
            gap.price += layout.price(joint);
            if is_free && other.entered.is_none() {
                gap.span.0 = self.turning_point(leg, previous);
            }
        } else {
            gap.price += layout.price(layout.legs[leg].as_first);
        }
        if let Some(next) = self.neighbor::<LATER>(previous) {
            let (lag, joint) = layout.lag_and_joint(leg, next);
            gap.room.1 = self.start(layout.legs[next].unit) - lag;
            gap.price += layout.price(joint);
            if is_free {
                gap.span.1 = self.turning_point(leg, next) - 1;
            }
        }
        gap
    }

    /// `None` if no start lies in all the gaps. It may give the unit another slot or turn.
    #[inline(always)]
    fn opening(&mut self, unit: UnitId, gaps: &[Gap]) -> Option<Opening> {
        let (layout, fixed) = (self.layout, &self.layout.units[unit]);
        let (mut room, mut span, mut price) = ((fixed.earliest, FOREVER), (-FOREVER, FOREVER), 0.0);
        for gap in gaps {
            room = (room.0.max(gap.room.0), room.1.min(gap.room.1));
            span = (span.0.max(gap.span.0), span.1.min(gap.span.1));
            price += gap.price;
        }
        if span.0 > span.1 {
            return None;
        }
        let choose = |schedule: &Self| {
            let (first, last) = schedule.cheapest(unit);
            let ideal = schedule.start(unit).clamp(first, last);
            ideal.clamp(room.0.min(room.1), room.0.max(room.1)).clamp(span.0, span.1)
        };
        let mut near = choose(self);
        if fixed.takes_turns {
            self.head_for(unit, near);
            near = choose(self);
        }
        let mut start = near.max(fixed.earliest);
        if fixed.meets_outages {
            let free = layout.free_stretch(unit, near)?.0;
            if free != start {
                (start, near) = (free, free);
                if !(span.0..=span.1).contains(&free) {
                    return None;
                }
            }
        }
        let state = &self.units[unit];
        let own = self.curves.locate(state.curve.bottom, start).1;
        let overlap = (room.0 - start).max(0) + (start - room.1).max(0);
        let (first, last) = state.curve.cheapest;
        Some(Opening {
            near,
            cost: self.cost() - state.cost + own + price,
            overlap: overlap as f64,
            is_ideal: overlap == 0 && (first..=last).contains(&start),
        })
    }
}
