//! What it takes, in time and in cost, for one leg to follow another in their duct.

use super::{Leg, Model};
use crate::ids::{DuctId, LegId, ProductId, Step};

/// The parts of the wait between one leg's tail and the next one's head (9).
#[derive(Debug, Clone, Copy)]
pub(crate) struct Gap {
    /// So as not to catch up with a slower batch, or for the duct to clear before it reverses.
    pub clearing: Step,
    pub reversal: Step,
    pub seal: Step,
    pub changeover: Step,
}

impl Model {
    /// The least start of `b`'s batch less the start of `a`'s, if `a` goes before `b`.
    pub fn lag(&self, a: LegId, b: LegId) -> Step {
        self.following_lag(a, b).max(self.overtaking_lag(a, b).unwrap_or(Step::MIN))
    }

    /// The lag that the duct alone asks for: hard rule 2, or its stand-in within linefill.
    pub fn following_lag(&self, a: LegId, b: LegId) -> Step {
        let (x, y) = (&self.legs[a], &self.legs[b]);
        if let Some(depths) = x.depth.zip(y.depth) {
            return self.linefill_lag(x, y, depths);
        }
        let gap = self.gap(a, b);
        x.offset + x.pump + gap.clearing + gap.reversal + gap.seal + gap.changeover - y.offset
    }

    pub fn gap(&self, a: LegId, b: LegId) -> Gap {
        let (x, y) = (&self.legs[a], &self.legs[b]);
        let duct = &self.ducts[x.duct];
        let products = (self.batches[x.batch].product, self.batches[y.batch].product);
        let reverses = x.inlet != y.inlet;
        Gap {
            clearing: if reverses { x.transit } else { (x.transit - y.transit).max(0) },
            reversal: if reverses { duct.reversal } else { 0 },
            seal: if y.seal > 0 && self.incompatible(x, y) { y.seal } else { 0 },
            changeover: duct.changeovers.get(&products).copied().unwrap_or(0),
        }
    }

    /// The lag that keeps `b` from leaving a node first where the two routes part (7, 8).
    pub fn overtaking_lag(&self, a: LegId, b: LegId) -> Option<Step> {
        let departures = |leg: LegId| {
            let legs = self.batches[self.legs[leg].batch].legs.clone();
            self.legs[legs].iter().filter(|leg| leg.depth.is_none())
        };
        let parting = |x: &Leg| {
            let parts = departures(b).filter(|y| x.inlet == y.inlet && x.duct != y.duct);
            parts.map(|y| x.offset - y.offset).max()
        };
        departures(a).filter_map(parting).max()
    }

    /// Whether `b` directly after `a` is a reversal (22), and whether it needs a seal (23).
    pub fn changes(&self, a: LegId, b: LegId) -> (bool, bool) {
        let (x, y) = (&self.legs[a], &self.legs[b]);
        if x.depth.is_some() && y.depth.is_some() {
            return (false, false);
        }
        (x.inlet != y.inlet, self.incompatible(x, y))
    }

    /// The cost of `b` directly after `a`, in the objective's units.
    pub fn price(&self, a: LegId, b: LegId) -> f64 {
        self.price_of(self.changes(a, b))
    }

    /// The cost of the leg if it comes first in its duct, against the duct's `last`.
    pub fn first_price(&self, leg: LegId) -> f64 {
        self.price_of(self.legs[leg].after_last)
    }

    fn price_of(&self, (reversal, seal): (bool, bool)) -> f64 {
        f64::from(reversal) * self.prices.reversal + f64::from(seal) * self.prices.seal
    }

    fn incompatible(&self, x: &Leg, y: &Leg) -> bool {
        self.clash(x.duct, self.batches[x.batch].product, self.batches[y.batch].product)
    }

    /// Whether two products need a seal between them in the duct.
    pub fn clash(&self, duct: DuctId, p: ProductId, q: ProductId) -> bool {
        let listed = |duct| self.incompatible.contains(&(duct, p.min(q), p.max(q)));
        listed(None) || listed(Some(duct))
    }

    fn linefill_lag(&self, x: &Leg, y: &Leg, (ahead, behind): (f64, f64)) -> Step {
        let (volume, first) = (self.ducts[x.duct].volume, &self.batches[x.batch]);
        let tail_out = (volume - ahead + first.volume) / first.rate;
        let head_out = (volume - behind) / self.batches[y.batch].rate;
        let lag = self.grid.duration(tail_out - head_out).max(0);
        // At one depth, only the starts tell a reader of the plan which of the two is ahead.
        if ahead == behind { lag.max(x.offset - y.offset) } else { lag }
    }
}
