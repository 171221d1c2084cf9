//! An estimate of what placing a lifted unit would cost, made without linking it in.
//!
//! It leaves out lags to passes that are not neighbors, and what pushed units gain or lose by
//! changing slots. So it only chooses among places, and `place` has the last word.

use super::front::Front;
use super::place::advance_until_met;
use super::{EARLIER, LATER, Schedule};
use crate::ids::{Step, UnitId};

/// Scratch space, and the places that have been quoted for one unit.
pub(crate) struct Quotes {
    /// The units that would bind it, ahead and behind, with their lags.
    bounds: [Vec<(UnitId, Step)>; 2],
    /// A hash of each place's neighbors, slot and side of outages.
    seen: Vec<u64>,
}

impl Quotes {
    pub fn new() -> Self {
        Self { bounds: [(); 2].map(|()| Vec::with_capacity(64)), seen: Vec::with_capacity(64) }
    }

    pub fn clear(&mut self) {
        self.seen.clear();
    }

    /// The different places that were quoted since the last clearing.
    pub fn count(&self) -> usize {
        self.seen.len()
    }
}

impl Schedule<'_> {
    /// About the plan's cost after `place`. `None` if that would fail or pass `limit`, or if the
    /// place was quoted before. The caller must undo.
    pub fn quote(
        &mut self,
        unit: UnitId,
        near: Step,
        limit: f64,
        quotes: &mut Quotes,
    ) -> Option<f64> {
        let network = self.network;
        let (start, floor, ceiling) = network.free_stretch(unit, near)?;
        self.head_for(unit, start);
        let state = self.units.edit(unit);
        (state.start, state.floor, state.ceiling) = (start, floor, ceiling);
        let (mut hash, mut cost) = (floor as u64 ^ u64::from(state.slot) << 40, -state.cost);
        let ideal = self.ideal(unit);
        cost += self.cost() + self.curves.locate(self.units[unit].piece, ideal).1;

        let [ahead, behind] = &mut quotes.bounds;
        ahead.clear();
        behind.clear();
        let (mut latest, mut earliest) = (ideal, ideal);
        for pass in network.passes_of(unit) {
            if network.ties[pass].twin.is_some() {
                continue;
            }
            let previous = self.find_place(pass, self.turn(unit, near, start))?;
            hash = (hash ^ u64::from(previous.raw())).wrapping_mul(0x9E37_79B9_7F4A_7C15);
            cost -= self.price_beside::<LATER>(previous);
            if let Some(other) = network.passes.get(previous) {
                let (lag, joint) = network.lag_and_joint(previous, pass);
                earliest = earliest.max(self.start(other.unit) + lag);
                cost += network.price(joint);
                behind.push((other.unit, lag));
            }
            if let Some(next) = self.neighbor::<LATER>(previous) {
                let (other, (lag, joint)) =
                    (network.passes[next].unit, network.lag_and_joint(pass, next));
                latest = latest.min(self.start(other) - lag);
                cost += network.price(joint);
                ahead.push((other, lag));
            }
        }
        if quotes.seen.contains(&hash) {
            return None;
        }
        quotes.seen.push(hash);
        if cost > limit || latest == earliest {
            return (cost <= limit).then_some(cost);
        }
        let mut fronts = self.fronts.take()?;
        let cost = self.quote_room(unit, (latest, earliest), cost, limit, quotes, &mut fronts);
        self.fronts = Some(fronts);
        cost.filter(|&cost| cost <= limit)
    }

    fn quote_room(
        &self,
        unit: UnitId,
        (latest, earliest): (Step, Step),
        cost: f64,
        limit: f64,
        quotes: &Quotes,
        fronts: &mut [Front; 2],
    ) -> Option<f64> {
        let ([ahead, behind], ideal) = (&mut *fronts, self.ideal(unit));
        ahead.open::<LATER>(unit, ideal, earliest);
        for &(other, lag) in &quotes.bounds[0] {
            ahead.bind::<LATER>(self, other, lag, None).ok()?;
        }
        behind.open::<EARLIER>(unit, ideal, -latest);
        for &(other, lag) in &quotes.bounds[1] {
            behind.bind::<EARLIER>(self, other, lag, Some(ahead)).ok()?;
        }
        advance_until_met(self, fronts, cost, limit)
    }
}
