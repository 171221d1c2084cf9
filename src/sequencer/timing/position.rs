//! Where in its duct's order a leg belongs, for a given start of its unit.

use super::{EARLIER, FOREVER, LATER, Schedule, UnitLegId};
use crate::ids::{Step, UnitId};

impl Schedule<'_> {
    /// The starts between which the unit clears the placed units that rules put before and after it.
    pub fn rule_bounds(&self, unit: UnitId) -> (Step, Step) {
        let (layout, mut bounds) = (self.layout, (-FOREVER, FOREVER));
        let start = |other: UnitLegId| self.start(layout.legs[other].unit);
        let placed = |other: &&UnitLegId| self.is_linked(**other);
        for leg in layout.legs_of(unit) {
            for &other in layout.ties[leg].predecessors.iter().filter(placed) {
                bounds.0 = bounds.0.max(start(other) + layout.lag(other, leg));
            }
            for &other in layout.ties[leg].successors.iter().filter(placed) {
                bounds.1 = bounds.1.min(start(other) - layout.lag(leg, other));
            }
        }
        bounds
    }

    /// A start at which the lifted unit follows the last leg in each of its ducts.
    pub fn after_all(&self, unit: UnitId) -> Step {
        let layout = self.layout;
        let lasts = layout.legs_of(unit).map(|leg| (self.last_in_duct(leg), leg));
        let bounds = lasts.filter(|&(last, _)| !layout.is_end(last));
        bounds
            .map(|(last, leg)| self.start(layout.legs[last].unit) + layout.lag(last, leg))
            .fold(0, Step::max)
    }

    /// The first start of `leg`'s unit at which it counts as coming after `other`: the middle
    /// of the starts at which the two would clash.
    #[inline(always)]
    pub fn turning_point(&self, leg: UnitLegId, other: UnitLegId) -> Step {
        let layout = self.layout;
        self.start(layout.legs[other].unit)
            + ((layout.lag(other, leg) - layout.lag(leg, other) + 1) >> 1)
    }

    #[inline(always)]
    fn is_linked(&self, leg: UnitLegId) -> bool {
        self.layout.legs.get(leg).is_none_or(|leg| self.is_placed(leg.unit))
    }

    /// Grows along a duct's order, for every placed leg whose unit keeps its lags.
    #[inline(always)]
    fn rank(&self, leg: UnitLegId) -> Step {
        let leg = &self.layout.legs[leg];
        leg.entered
            .map_or_else(|| self.start(leg.unit) + leg.entry, |place| Step::from(place) - FOREVER)
    }

    /// The leg after which `leg` goes if its unit starts at `start`, as far as rules allow.
    pub(super) fn find_place(&self, leg: UnitLegId, start: Step) -> Option<UnitLegId> {
        let (layout, ties) = (self.layout, &self.layout.ties[leg]);
        let (mut low, mut high) = match layout.legs[leg].entered {
            Some(_) => (self.rank(leg), self.rank(leg) + 1),
            None => (-FOREVER / 2, FOREVER),
        };
        for &other in ties.predecessors.iter().filter(|&&other| self.is_linked(other)) {
            low = low.max(self.rank(other));
        }
        for &other in ties.successors.iter().filter(|&&other| self.is_linked(other)) {
            high = high.min(self.rank(other));
        }
        if low >= high || (layout.legs[leg].entered.is_some() && low > self.rank(leg)) {
            return None;
        }
        let hint = ties.twin.unwrap_or_else(|| self.last_place(leg));
        let mut place = hint;
        while let Some(next) = self.neighbor::<LATER>(place)
            && self.goes_after(leg, next, start, (low, high))
        {
            place = next;
        }
        if place == hint && ties.twin.is_none() {
            while !layout.is_end(place) && !self.goes_after(leg, place, start, (low, high)) {
                place = self.beside::<EARLIER>(place);
            }
        }
        Some(if layout.next_rules > 0 && ties.twin.is_none() {
            self.keep_next_rules(leg, place, low, high)
        } else {
            place
        })
    }

    #[inline(always)]
    fn goes_after(
        &self,
        leg: UnitLegId,
        other: UnitLegId,
        start: Step,
        (low, high): (Step, Step),
    ) -> bool {
        let rank = self.rank(other);
        rank <= low || (rank < high && start >= self.turning_point(leg, other))
    }

    /// Moves a place next to the leg's partner in a `next` rule, or out from between two others.
    fn keep_next_rules(
        &self,
        leg: UnitLegId,
        place: UnitLegId,
        low: Step,
        high: Step,
    ) -> UnitLegId {
        let layout = self.layout;
        let placed = |partner: &UnitLegId| self.is_linked(*partner);
        let splits = |place: UnitLegId| {
            !layout.is_end(place)
                && layout.ties[place].direct_successor == Some(self.beside::<LATER>(place))
        };
        let unsplit = |step: fn(&Self, UnitLegId) -> UnitLegId| {
            std::iter::successors(Some(place), |&place| Some(step(self, place)))
                .find(|&place| !splits(place))
        };
        let allowed = |&place: &UnitLegId| {
            (layout.is_end(place) || self.rank(place) < high)
                && self.neighbor::<LATER>(place).is_none_or(|next| self.rank(next) > low)
        };
        let ties = &layout.ties[leg];
        if ties.direct_predecessor.is_none() && ties.direct_successor.is_none() && !splits(place) {
            return place;
        }
        let beside_partner = [
            ties.direct_predecessor.filter(placed),
            ties.direct_successor.filter(placed).map(|next| self.beside::<EARLIER>(next)),
        ];
        let apart = [unsplit(Self::beside::<LATER>), unsplit(Self::beside::<EARLIER>)];
        beside_partner.into_iter().chain(apart).flatten().find(allowed).unwrap_or(place)
    }

    /// A placed leg near where this lifted one was. One that was never placed looks from the end.
    fn last_place(&self, mut leg: UnitLegId) -> UnitLegId {
        while !self.is_linked(leg) {
            let previous = self.beside::<EARLIER>(leg);
            leg = if previous == leg { self.last_in_duct(leg) } else { previous };
        }
        leg
    }

    pub(super) fn last_in_duct(&self, leg: UnitLegId) -> UnitLegId {
        self.beside::<EARLIER>(self.layout.end_of(self.layout.ties[leg].duct))
    }
}
