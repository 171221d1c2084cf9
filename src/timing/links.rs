//! Each duct's order, as a ring of passes, and where in it a pass belongs.

use super::schedule::Link;
use super::{FOREVER, LATER, PassId, Schedule};
use crate::ids::{Step, UnitId};

impl Schedule<'_> {
    /// The next pass in the duct in the direction `D`.
    #[inline]
    pub fn neighbor<const D: Step>(&self, pass: PassId) -> Option<PassId> {
        let link = &self.links[pass];
        let neighbor = if D == LATER { link.next } else { link.previous };
        (!self.network.is_end(neighbor)).then_some(neighbor)
    }

    /// Calls `visit` with each other unit that this one binds in the direction `D`, and the lag.
    /// All other lags in its ducts follow from these.
    #[inline]
    pub(super) fn for_each_bound<const D: Step>(
        &self,
        unit: UnitId,
        mut visit: impl FnMut(UnitId, Step),
    ) {
        let network = self.network;
        let lag =
            |near, far| if D == LATER { network.lag(near, far) } else { network.lag(far, near) };
        for pass in network.passes_of(unit) {
            let Some(mut other) = self.neighbor::<D>(pass) else { continue };
            let own = &network.passes[pass];
            let reach = own.reach[usize::from(D != LATER)];
            let mut chained = lag(pass, other);
            let mut direct = Some(chained);
            loop {
                let far = &network.passes[other];
                if let Some(lag) = direct.filter(|_| far.unit != unit) {
                    visit(far.unit, lag);
                }
                if far.entered.is_none()
                    && (reach == 0 || chained + D * (far.entry - own.entry) >= reach)
                {
                    break;
                }
                let Some(next) = self.neighbor::<D>(other) else { break };
                chained += lag(other, next);
                direct = Some(lag(pass, next)).filter(|&direct| direct > chained);
                other = next;
            }
        }
    }

    /// The starts between which the unit clears the placed units that rules put before and after it.
    pub fn rule_bounds(&self, unit: UnitId) -> (Step, Step) {
        let (network, mut bounds) = (self.network, (-FOREVER, FOREVER));
        let start = |other: PassId| self.start(network.passes[other].unit);
        let placed = |other: &&PassId| self.links[**other].placed;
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
    #[inline]
    pub fn turning_point(&self, pass: PassId, other: PassId) -> Step {
        let network = self.network;
        self.start(network.passes[other].unit)
            + (network.lag(other, pass) - network.lag(pass, other) + 1).div_euclid(2)
    }

    /// Grows along a duct's order, for every placed pass whose unit keeps its lags.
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
        let placed = |other: &PassId| self.links[*other].placed;
        ties.after.iter().copied().filter(placed).for_each(|other| low = low.max(self.rank(other)));
        ties.before
            .iter()
            .copied()
            .filter(placed)
            .for_each(|other| high = high.min(self.rank(other)));
        if low >= high || (network.passes[pass].entered.is_some() && low > self.rank(pass)) {
            return None;
        }
        let goes_after = |other: PassId| {
            let rank = self.rank(other);
            Some(other) == ties.twin
                || rank <= low
                || (rank < high && start >= self.turning_point(pass, other))
        };
        let hint = ties.twin.unwrap_or_else(|| self.last_place(pass));
        let mut place = hint;
        while let Some(next) = self.neighbor::<LATER>(place).filter(|&next| goes_after(next)) {
            place = next;
        }
        if place == hint {
            while !network.is_end(place) && !goes_after(place) {
                place = self.links[place].previous;
            }
        }
        Some(if network.bonds > 0 && ties.twin.is_none() {
            self.keep_bonds(pass, place, low, high)
        } else {
            place
        })
    }

    /// Moves a place next to the pass's partner in a `next` rule, or out from between two others.
    fn keep_bonds(&self, pass: PassId, place: PassId, low: Step, high: Step) -> PassId {
        let network = self.network;
        let placed = |partner: &PassId| self.links[*partner].placed;
        let splits = |place: PassId| {
            !network.is_end(place) && network.ties[place].leads == Some(self.links[place].next)
        };
        let unsplit = |step: fn(&Link) -> PassId| {
            std::iter::successors(Some(place), |&place| Some(step(&self.links[place])))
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
            ties.leads.filter(placed).map(|next| self.links[next].previous),
        ];
        let apart = [unsplit(|link| link.next), unsplit(|link| link.previous)];
        beside_partner.into_iter().chain(apart).flatten().find(allowed).unwrap_or(place)
    }

    /// A placed pass near where this lifted one was. One that was never placed looks from the end.
    fn last_place(&self, mut pass: PassId) -> PassId {
        while !self.links[pass].placed {
            let previous = self.links[pass].previous;
            pass = if previous == pass { self.last_in_duct(pass) } else { previous };
        }
        pass
    }

    pub(super) fn last_in_duct(&self, pass: PassId) -> PassId {
        self.links[self.network.end_of(self.network.ties[pass].duct)].previous
    }

    pub(super) fn link_after(&mut self, previous: PassId, pass: PassId) {
        let next = std::mem::replace(&mut self.links.edit(previous).next, pass);
        self.links.edit(next).previous = pass;
        *self.links.edit(pass) = Link { previous, next, placed: true };
        self.count_joints(previous, pass, next, 1);
    }

    pub(super) fn unlink(&mut self, pass: PassId) {
        let Link { previous, next, .. } = self.links[pass];
        self.links.edit(previous).next = next;
        self.links.edit(next).previous = previous;
        self.links.edit(pass).placed = false;
        self.count_joints(previous, pass, next, -1);
    }

    #[inline]
    fn count_joints(&mut self, previous: PassId, pass: PassId, next: PassId, sign: i32) {
        let network = self.network;
        let (ahead, behind, across) = (
            network.joint(previous, pass),
            network.joint(pass, next),
            network.joint(previous, next),
        );
        self.totals.cost += f64::from(sign) * (ahead.0 + behind.0 - across.0);
        self.totals.broken += sign * (ahead.1 + behind.1 - across.1 - 1);
    }
}
