//! An estimate of what placing a lifted unit would cost, made without linking it in.
//!
//! It leaves out lags to legs that are not neighbors, and what pushed units gain or lose by
//! changing slots. So it only chooses among places, and `place` has the last word.

use super::front::Front;
use super::place::advance_until_met;
use super::{EARLIER, HASH_FACTOR, LATER, Schedule};
use crate::ids::{Step, UnitId};

/// Scratch space, and the places that have been estimated for one unit.
pub(crate) struct Estimates {
    /// The units that would bind it, ahead and behind, with their lags.
    bounds: [Vec<(UnitId, Step)>; 2],
    /// A hash of each place's neighbors, slot and side of outages.
    seen: Vec<u64>,
}

impl Estimates {
    pub fn new() -> Self {
        Self { bounds: [(); 2].map(|()| Vec::with_capacity(64)), seen: Vec::with_capacity(64) }
    }

    pub fn clear(&mut self) {
        self.seen.clear();
    }

    /// The different places that were estimated since the last clearing.
    pub fn count(&self) -> usize {
        self.seen.len()
    }
}

impl Schedule<'_> {
    /// About the plan's cost after `place`. `None` if that would fail or exceed `limit`, or if the
    /// place was estimated before. The caller must undo.
    pub fn estimate(
        &mut self,
        unit: UnitId,
        near: Step,
        limit: f64,
        estimates: &mut Estimates,
    ) -> Option<f64> {
        let layout = self.layout;
        let (start, floor, ceiling) = layout.free_stretch(unit, near)?;
        self.head_for(unit, start);
        let state = self.units.edit(unit);
        (state.start, state.floor, state.ceiling) = (start, floor, ceiling);
        let (mut hash, mut cost) = (floor as u64 ^ u64::from(state.slot) << 40, -state.cost);
        hash ^= u64::from(state.curve.bottom) << 16;
        let ideal = self.ideal(unit);
        cost += self.cost() + self.curves.locate(self.units[unit].piece, ideal).1;

        let [ahead, behind] = &mut estimates.bounds;
        ahead.clear();
        behind.clear();
        let (mut latest, mut earliest) = (ideal, ideal);
        for leg in layout.legs_of(unit) {
            if layout.ties[leg].twin.is_some() {
                continue;
            }
            let previous = self.find_place(leg, self.turn(unit, near, start))?;
            hash = (hash ^ u64::from(previous.raw())).wrapping_mul(HASH_FACTOR);
            cost -= self.price_beside::<LATER>(previous);
            if let Some(other) = layout.legs.get(previous) {
                let (lag, joint) = layout.lag_and_joint(previous, leg);
                earliest = earliest.max(self.start(other.unit) + lag);
                cost += layout.price(joint);
                behind.push((other.unit, lag));
            } else {
                cost += layout.price(layout.legs[leg].as_first);
            }
            if let Some(next) = self.neighbor::<LATER>(previous) {
                let (other, (lag, joint)) =
                    (layout.legs[next].unit, layout.lag_and_joint(leg, next));
                latest = latest.min(self.start(other) - lag);
                cost += layout.price(joint);
                ahead.push((other, lag));
            }
        }
        if estimates.seen.contains(&hash) {
            return None;
        }
        estimates.seen.push(hash);
        if cost > limit || latest == earliest {
            return (cost <= limit).then_some(cost);
        }
        let mut fronts = self.fronts.take()?;
        let cost =
            self.estimate_room(unit, (latest, earliest), cost, limit, estimates, &mut fronts);
        self.fronts = Some(fronts);
        cost.filter(|&cost| cost <= limit)
    }

    fn estimate_room(
        &self,
        unit: UnitId,
        (latest, earliest): (Step, Step),
        cost: f64,
        limit: f64,
        estimates: &Estimates,
        fronts: &mut [Front; 2],
    ) -> Option<f64> {
        let ([ahead, behind], ideal) = (&mut *fronts, self.ideal(unit));
        ahead.open::<LATER>(unit, ideal, earliest);
        for &(other, lag) in &estimates.bounds[0] {
            ahead.bind::<LATER>(self, other, lag, None).ok()?;
        }
        behind.open::<EARLIER>(unit, ideal, -latest);
        for &(other, lag) in &estimates.bounds[1] {
            behind.bind::<EARLIER>(self, other, lag, Some(ahead)).ok()?;
        }
        advance_until_met(self, fronts, cost, limit)
    }
}
