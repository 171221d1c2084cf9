//! Where in its duct's order a pass belongs, for a given start of its unit.

use super::{EARLIER, FOREVER, LATER, PassId, Schedule};
use crate::ids::{Step, UnitId};

impl Schedule<'_> {
    /// The starts between which the unit clears the placed units that rules put before and after it.
    pub fn rule_bounds(&self, unit: UnitId) -> (Step, Step) {
        let (network, mut bounds) = (self.network, (-FOREVER, FOREVER));
        let start = |other: PassId| self.start(network.passes[other].unit);
        let placed = |other: &&PassId| self.is_linked(**other);
        for pass in network.passes_of(unit) {
            for &other in network.ties[pass].after.iter().filter(placed) {
                bounds.0 = bounds.0.max(start(other) + network.lag(other, pass));
            }
            for &other in network.ties[pass].before.iter().filter(placed) {
                bounds.1 = bounds.1.min(start(other) - network.lag(pass, other));
            }
        }
        bounds
    }

    /// A start at which the lifted unit follows the last pass in each of its ducts.
    pub fn after_all(&self, unit: UnitId) -> Step {
        let network = self.network;
        let lasts = network.passes_of(unit).map(|pass| (self.last_in_duct(pass), pass));
        let bounds = lasts.filter(|&(last, _)| !network.is_end(last));
        bounds
            .map(|(last, pass)| self.start(network.passes[last].unit) + network.lag(last, pass))
            .fold(0, Step::max)
    }

    /// The first start of `pass`'s unit at which it counts as coming after `other`: the middle
    /// of the starts at which the two would clash.
    #[inline(always)]
    pub fn turning_point(&self, pass: PassId, other: PassId) -> Step {
        let network = self.network;
        self.start(network.passes[other].unit)
            + ((network.lag(other, pass) - network.lag(pass, other) + 1) >> 1)
    }

    #[inline(always)]
    fn is_linked(&self, pass: PassId) -> bool {
        self.network.passes.get(pass).is_none_or(|pass| self.is_placed(pass.unit))
    }

    /// Grows along a duct's order, for every placed pass whose unit keeps its lags.
    #[inline(always)]
    fn rank(&self, pass: PassId) -> Step {
        let pass = &self.network.passes[pass];
        pass.entered
            .map_or_else(|| self.start(pass.unit) + pass.entry, |place| Step::from(place) - FOREVER)
    }

    /// The pass after which `pass` goes if its unit starts at `start`, as far as rules allow.
    pub(super) fn find_place(&self, pass: PassId, start: Step) -> Option<PassId> {
        let (network, ties) = (self.network, &self.network.ties[pass]);
        let (mut low, mut high) = match network.passes[pass].entered {
            Some(_) => (self.rank(pass), self.rank(pass) + 1),
            None => (-FOREVER / 2, FOREVER),
        };
        for &other in ties.after.iter().filter(|&&other| self.is_linked(other)) {
            low = low.max(self.rank(other));
        }
        for &other in ties.before.iter().filter(|&&other| self.is_linked(other)) {
            high = high.min(self.rank(other));
        }
        if low >= high || (network.passes[pass].entered.is_some() && low > self.rank(pass)) {
            return None;
        }
        let hint = ties.twin.unwrap_or_else(|| self.last_place(pass));
        let mut place = hint;
        while let Some(next) = self.neighbor::<LATER>(place)
            && self.goes_after(pass, next, start, (low, high))
        {
            place = next;
        }
        if place == hint && ties.twin.is_none() {
            while !network.is_end(place) && !self.goes_after(pass, place, start, (low, high)) {
                place = self.beside::<EARLIER>(place);
            }
        }
        Some(if network.bonds > 0 && ties.twin.is_none() {
            self.keep_bonds(pass, place, low, high)
        } else {
            place
        })
    }

    #[inline(always)]
    fn goes_after(
        &self,
        pass: PassId,
        other: PassId,
        start: Step,
        (low, high): (Step, Step),
    ) -> bool {
        let rank = self.rank(other);
        rank <= low || (rank < high && start >= self.turning_point(pass, other))
    }

    /// Moves a place next to the pass's partner in a `next` rule, or out from between two others.
    fn keep_bonds(&self, pass: PassId, place: PassId, low: Step, high: Step) -> PassId {
        let network = self.network;
        let placed = |partner: &PassId| self.is_linked(*partner);
        let splits = |place: PassId| {
            !network.is_end(place) && network.ties[place].leads == Some(self.beside::<LATER>(place))
        };
        let unsplit = |step: fn(&Self, PassId) -> PassId| {
            std::iter::successors(Some(place), |&place| Some(step(self, place)))
                .find(|&place| !splits(place))
        };
        let allowed = |&place: &PassId| {
            (network.is_end(place) || self.rank(place) < high)
                && self.neighbor::<LATER>(place).is_none_or(|next| self.rank(next) > low)
        };
        let ties = &network.ties[pass];
        if ties.follows.is_none() && ties.leads.is_none() && !splits(place) {
            return place;
        }
        let beside_partner = [
            ties.follows.filter(placed),
            ties.leads.filter(placed).map(|next| self.beside::<EARLIER>(next)),
        ];
        let apart = [unsplit(Self::beside::<LATER>), unsplit(Self::beside::<EARLIER>)];
        beside_partner.into_iter().chain(apart).flatten().find(allowed).unwrap_or(place)
    }

    /// A placed pass near where this lifted one was. One that was never placed looks from the end.
    fn last_place(&self, mut pass: PassId) -> PassId {
        while !self.is_linked(pass) {
            let previous = self.beside::<EARLIER>(pass);
            pass = if previous == pass { self.last_in_duct(pass) } else { previous };
        }
        pass
    }

    pub(super) fn last_in_duct(&self, pass: PassId) -> PassId {
        self.beside::<EARLIER>(self.network.end_of(self.network.ties[pass].duct))
    }
}
