//! Each duct's order as a ring of legs, and the lags that it imposes.

use super::layout::{Joint, UnitLeg};
use super::{EARLIER, LATER, Schedule, UnitLegId};
use crate::ids::{Step, UnitId};

index_vec::define_index_type! {
    /// Each leg and each end mark has two links.
    pub struct LinkId = u32;
    DISABLE_MAX_INDEX_CHECK = true;
}

/// A leg's neighbor on one side, with what timing needs to know of it, so that it need look no
/// further. The links of a lifted leg tell where it last was.
#[derive(Debug, Clone, Copy)]
pub(super) struct Link {
    /// The lag, above a byte that holds the joint and the two flags.
    packed: Step,
    leg: UnitLegId,
    unit: UnitId,
}

/// The neighbor is neither the end of the duct nor of the same unit.
const BINDS: Step = 1 << 4;
/// A leg beyond the neighbor may bind too.
const LOOK_FURTHER: Step = 1 << 5;

impl Link {
    pub fn without_lag(leg: UnitLegId) -> Self {
        Self { packed: 0, leg, unit: UnitId::new(0) }
    }

    fn lag(self) -> Step {
        self.packed >> 8
    }

    fn joint(self) -> Joint {
        Joint(self.packed as u8)
    }
}

/// Where a leg's link in the direction `D` is stored.
#[inline(always)]
fn side<const D: Step>(leg: UnitLegId) -> LinkId {
    LinkId::new(2 * leg.index() + usize::from(D != LATER))
}

impl Schedule<'_> {
    /// The next leg in the direction `D`, or the mark at the duct's end.
    #[inline(always)]
    pub(super) fn beside<const D: Step>(&self, leg: UnitLegId) -> UnitLegId {
        self.links[side::<D>(leg)].leg
    }

    /// The next leg in the duct in the direction `D`.
    #[inline(always)]
    pub fn neighbor<const D: Step>(&self, leg: UnitLegId) -> Option<UnitLegId> {
        Some(self.beside::<D>(leg)).filter(|&neighbor| !self.layout.is_end(neighbor))
    }

    /// The price of the reversal and the seal between the leg and its neighbor.
    #[inline(always)]
    pub(super) fn price_beside<const D: Step>(&self, leg: UnitLegId) -> f64 {
        self.layout.price(self.links[side::<D>(leg)].joint())
    }

    /// Calls `visit` with each other unit that this one binds in the direction `D`, and the lag.
    /// All other lags in its ducts follow from these.
    #[inline(always)]
    pub(super) fn for_each_bound<const D: Step>(
        &self,
        unit: UnitId,
        mut visit: impl FnMut(UnitId, Step),
    ) {
        for leg in self.layout.legs_of(unit) {
            let link = self.links[side::<D>(leg)];
            if link.packed & BINDS != 0 {
                visit(link.unit, link.lag());
            }
            if link.packed & LOOK_FURTHER != 0 {
                self.for_each_far_bound::<D>(leg, &mut visit);
            }
        }
    }

    #[inline(never)]
    fn for_each_far_bound<const D: Step>(
        &self,
        leg: UnitLegId,
        visit: &mut impl FnMut(UnitId, Step),
    ) {
        let (layout, own) = (self.layout, &self.layout.legs[leg]);
        let mut link = self.links[side::<D>(leg)];
        let mut chained = link.lag();
        loop {
            link = self.links[side::<D>(link.leg)];
            let Some(far) = layout.legs.get(link.leg) else { return };
            chained += link.lag();
            let direct =
                if D == LATER { layout.lag(leg, link.leg) } else { layout.lag(link.leg, leg) };
            if direct > chained && far.unit != own.unit {
                visit(far.unit, direct);
            }
            if !far.transparent
                && chained + D * (far.entry - own.entry) >= own.reach[usize::from(D != LATER)]
            {
                return;
            }
        }
    }

    /// The most that lifting the unit can save in reversals and seals.
    #[inline]
    pub fn joint_prices(&self, unit: UnitId) -> f64 {
        let prices = |leg| self.price_beside::<EARLIER>(leg) + self.price_beside::<LATER>(leg);
        self.layout.legs_of(unit).map(prices).sum()
    }

    #[inline]
    pub(super) fn link_after(&mut self, previous: UnitLegId, leg: UnitLegId) {
        let old = self.links[side::<LATER>(previous)];
        let joints = [self.join(previous, leg), self.join(leg, old.leg)];
        self.count_joints(joints, old.joint(), 1);
    }

    #[inline]
    pub(super) fn unlink(&mut self, leg: UnitLegId) {
        let (previous, next) = (self.links[side::<EARLIER>(leg)], self.links[side::<LATER>(leg)]);
        let across = self.join(previous.leg, next.leg);
        self.count_joints([previous.joint(), next.joint()], across, -1);
    }

    /// Makes `b` directly follow `a`.
    #[inline(always)]
    fn join(&mut self, a: UnitLegId, b: UnitLegId) -> Joint {
        let (layout, mut onward, mut back) =
            (self.layout, Link::without_lag(b), Link::without_lag(a));
        if let (Some(first), Some(second)) = (layout.legs.get(a), layout.legs.get(b)) {
            let (lag, joint) = layout.lag_and_joint(a, b);
            let apart = lag + second.entry - first.entry;
            let packed =
                (lag << 8) | Step::from(joint.0) | (Step::from(first.unit != second.unit) * BINDS);
            let further = |through: &UnitLeg, reach| {
                Step::from(through.transparent | (apart < reach)) * LOOK_FURTHER
            };
            (onward.packed, onward.unit) = (packed | further(second, first.reach[0]), second.unit);
            (back.packed, back.unit) = (packed | further(first, second.reach[1]), first.unit);
        } else if let Some(first) = layout.legs.get(b) {
            (onward.packed, back.packed) = (first.as_first.0.into(), first.as_first.0.into());
        }
        *self.links.edit(side::<LATER>(a)) = onward;
        *self.links.edit(side::<EARLIER>(b)) = back;
        onward.joint()
    }

    #[inline(always)]
    fn count_joints(&mut self, [ahead, behind]: [Joint; 2], across: Joint, sign: i32) {
        let price = |joint| self.layout.price(joint);
        self.totals.cost += f64::from(sign) * (price(ahead) + price(behind) - price(across));
        self.totals.broken += sign * (ahead.broken() + behind.broken() - across.broken() - 1);
    }
}
