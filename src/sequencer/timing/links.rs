//! Each duct's order as a ring of passes, and the lags that it imposes.

use super::network::{Joint, Pass};
use super::{EARLIER, LATER, PassId, Schedule};
use crate::ids::{Step, UnitId};

index_vec::define_index_type! {
    /// Each pass and each end mark has two links.
    pub struct LinkId = u32;
    DISABLE_MAX_INDEX_CHECK = true;
}

/// A pass's neighbor on one side, with what timing needs to know of it, so that it need look no
/// further. The links of a lifted pass tell where it last was.
#[derive(Debug, Clone, Copy)]
pub(super) struct Link {
    /// The lag, above a byte that holds the joint and the two flags.
    packed: Step,
    pass: PassId,
    unit: UnitId,
}

/// The neighbor is neither the end of the duct nor of the same unit.
const BINDS: Step = 1 << 4;
/// A pass beyond the neighbor may bind too.
const LOOK_FURTHER: Step = 1 << 5;

impl Link {
    pub fn without_lag(pass: PassId) -> Self {
        Self { packed: 0, pass, unit: UnitId::new(0) }
    }

    fn lag(self) -> Step {
        self.packed >> 8
    }

    fn joint(self) -> Joint {
        Joint(self.packed as u8)
    }
}

/// Where a pass's link in the direction `D` is stored.
#[inline(always)]
fn side<const D: Step>(pass: PassId) -> LinkId {
    LinkId::new(2 * pass.index() + usize::from(D != LATER))
}

impl Schedule<'_> {
    /// The next pass in the direction `D`, or the mark at the duct's end.
    #[inline(always)]
    pub(super) fn beside<const D: Step>(&self, pass: PassId) -> PassId {
        self.links[side::<D>(pass)].pass
    }

    /// The next pass in the duct in the direction `D`.
    #[inline(always)]
    pub fn neighbor<const D: Step>(&self, pass: PassId) -> Option<PassId> {
        Some(self.beside::<D>(pass)).filter(|&neighbor| !self.network.is_end(neighbor))
    }

    /// The price of the reversal and the seal between the pass and its neighbor.
    #[inline(always)]
    pub(super) fn price_beside<const D: Step>(&self, pass: PassId) -> f64 {
        self.network.price(self.links[side::<D>(pass)].joint())
    }

    /// Calls `visit` with each other unit that this one binds in the direction `D`, and the lag.
    /// All other lags in its ducts follow from these.
    #[inline(always)]
    pub(super) fn for_each_bound<const D: Step>(
        &self,
        unit: UnitId,
        mut visit: impl FnMut(UnitId, Step),
    ) {
        for pass in self.network.passes_of(unit) {
            let link = self.links[side::<D>(pass)];
            if link.packed & BINDS != 0 {
                visit(link.unit, link.lag());
            }
            if link.packed & LOOK_FURTHER != 0 {
                self.for_each_far_bound::<D>(pass, &mut visit);
            }
        }
    }

    #[inline(never)]
    fn for_each_far_bound<const D: Step>(
        &self,
        pass: PassId,
        visit: &mut impl FnMut(UnitId, Step),
    ) {
        let (network, own) = (self.network, &self.network.passes[pass]);
        let mut link = self.links[side::<D>(pass)];
        let mut chained = link.lag();
        loop {
            link = self.links[side::<D>(link.pass)];
            let Some(far) = network.passes.get(link.pass) else { return };
            chained += link.lag();
            let direct = if D == LATER {
                network.lag(pass, link.pass)
            } else {
                network.lag(link.pass, pass)
            };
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
        let prices = |pass| self.price_beside::<EARLIER>(pass) + self.price_beside::<LATER>(pass);
        self.network.passes_of(unit).map(prices).sum()
    }

    #[inline]
    pub(super) fn link_after(&mut self, previous: PassId, pass: PassId) {
        let old = self.links[side::<LATER>(previous)];
        let joints = [self.join(previous, pass), self.join(pass, old.pass)];
        self.count_joints(joints, old.joint(), 1);
    }

    #[inline]
    pub(super) fn unlink(&mut self, pass: PassId) {
        let (previous, next) = (self.links[side::<EARLIER>(pass)], self.links[side::<LATER>(pass)]);
        let across = self.join(previous.pass, next.pass);
        self.count_joints([previous.joint(), next.joint()], across, -1);
    }

    /// Makes `b` directly follow `a`.
    #[inline(always)]
    fn join(&mut self, a: PassId, b: PassId) -> Joint {
        let (network, mut onward, mut back) =
            (self.network, Link::without_lag(b), Link::without_lag(a));
        if let (Some(first), Some(second)) = (network.passes.get(a), network.passes.get(b)) {
            let (lag, joint) = network.lag_and_joint(a, b);
            let apart = lag + second.entry - first.entry;
            let packed =
                (lag << 8) | Step::from(joint.0) | (Step::from(first.unit != second.unit) * BINDS);
            let further = |through: &Pass, reach| {
                Step::from(through.transparent | (apart < reach)) * LOOK_FURTHER
            };
            (onward.packed, onward.unit) = (packed | further(second, first.reach[0]), second.unit);
            (back.packed, back.unit) = (packed | further(first, second.reach[1]), first.unit);
        }
        *self.links.edit(side::<LATER>(a)) = onward;
        *self.links.edit(side::<EARLIER>(b)) = back;
        onward.joint()
    }

    #[inline(always)]
    fn count_joints(&mut self, [ahead, behind]: [Joint; 2], across: Joint, sign: i32) {
        let price = |joint| self.network.price(joint);
        self.totals.cost += f64::from(sign) * (price(ahead) + price(behind) - price(across));
        self.totals.broken += sign * (ahead.broken() + behind.broken() - across.broken() - 1);
    }
}
