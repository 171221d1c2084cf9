//! The stock cost of one transfer, as convex terms of its unit's start.
//!
//! The area under a band's low level can be summed sideways: each m³ that a tank receives is late
//! from when the stock would fall below the level without it. It is early while it would lift the
//! stock above the high level. A few slices of a transfer stand for all of its m³, and sending is
//! the mirror image. The tank's other queue is taken to stay where it was last seen.

use super::queues::Queues;
use crate::ids::{Step, TransferId, UnitId};
use crate::scenario::{Corner, crossing};
use crate::sequencer::model::{Model, Side, Term, stock_at};

/// By band: how deep in the transfer each slice lies, and the share that it stands for. The first
/// m³ to leave a band decide most choices, so the slices are thinnest there.
const SLICES: [&[(f64, f64)]; 3] = [&[(0.0, 0.15)], &[(0.1, 0.35)], &[(0.08, 0.25), (0.5, 0.7)]];

pub(in crate::sequencer::timing) const TERMS_OF_TRANSFER: usize =
    2 * (SLICES[0].len() + SLICES[1].len() + SLICES[2].len());

/// An outlook covers this many transfers of the other queue on each side.
const IN_VIEW: usize = 5;

const STEP_NOISE: f64 = 1e-6;

impl Queues {
    /// Adds the transfer's terms for the turn that it has.
    pub fn add_terms(&self, model: &Model, id: TransferId, terms: &mut Vec<Term>) {
        let (transfer, outlook) = (&model.transfers[id], &self.outlooks[id]);
        let tank = &model.tanks[transfer.tank];
        let curve = if outlook.stock.is_empty() { &tank.forecast } else { &outlook.stock };
        let view = View {
            curve,
            sign: transfer.volume.signum(),
            stock: stock_at(curve, outlook.seen_at),
            next: curve.partition_point(|corner| corner.0 <= outlook.seen_at),
        };
        for (band, slices) in tank.bands.iter().zip(SLICES).filter(|(band, _)| band.price > 0.0) {
            let (needs, fills) =
                if view.sign > 0.0 { (band.low, band.high) } else { (band.high, band.low) };
            for &(depth, share) in slices {
                let per_hour = band.price * share * transfer.volume.abs();
                let mut add = |side, done: f64, time: f64| {
                    // Rounded to the step at which the stock is still inside.
                    let rounding = if side == Side::Early { 1.0 - STEP_NOISE } else { STEP_NOISE };
                    let at = (time - done * transfer.lasts as f64 + rounding) as Step;
                    terms.push(Term { side, at: at - transfer.begins, per_hour });
                };
                let without =
                    |level: f64, done: f64| level - self.turns[id].ahead - done * transfer.volume;
                if let Some(time) = view.needed_from(without(needs, depth)) {
                    add(Side::Late, depth, time);
                }
                if let Some(time) = view.room_from(without(fills, 1.0 - depth)) {
                    add(Side::Early, 1.0 - depth, time);
                }
            }
        }
    }

    /// Brings the transfer's outlook up to date. False if that changes nothing.
    pub(super) fn look_again(
        &mut self,
        model: &Model,
        id: TransferId,
        start: impl Fn(UnitId) -> Step,
        stock: &mut Vec<Corner>,
    ) -> bool {
        let transfer = &model.transfers[id];
        let (queues, other) = (&self.of_tank[transfer.tank], 1 - transfer.queue());
        if queues[transfer.queue()].is_steady {
            return false;
        }
        let begin = |&id: &TransferId| {
            (start(model.transfers[id].unit) + model.transfers[id].begins) as f64
        };
        let (seen_at, others) = (begin(&id) + transfer.lasts as f64 / 2.0, &queues[other].order);
        stock.clear();
        if !others.is_empty() {
            let (now, horizon) = model.tanks[transfer.tank].span();
            let next = others.partition_point(|other| begin(other) < seen_at.min(horizon));
            let from = next.checked_sub(IN_VIEW + 1).map_or(now, |at| begin(&others[at]).max(now));
            let to = others.get(next + IN_VIEW).map_or(horizon, |other| begin(other).min(horizon));
            self.trace(model, (transfer.tank, other..other + 1), (from, to), &start, stock);
        }
        let outlook = &mut self.outlooks[id];
        let changed = outlook.seen_at != seen_at || outlook.stock != *stock;
        if changed {
            std::mem::swap(&mut outlook.stock, stock);
            (outlook.seen_at, outlook.version) = (seen_at, outlook.version.wrapping_add(1));
        }
        changed
    }
}

/// A stock, seen from one time. Where it crosses a level more than once, the nearest counts.
struct View<'c> {
    curve: &'c [Corner],
    /// 1 for receiving, and −1 for sending, which turns "below" into "above".
    sign: f64,
    stock: f64,
    /// The first corner after that time.
    next: usize,
}

impl View<'_> {
    /// When the stock falls below the level, if it ever does.
    #[inline(always)]
    fn needed_from(&self, level: f64) -> Option<f64> {
        let after = self.first_corner_past(level);
        (after < self.curve.len()).then(|| self.crossing_before(after, level))
    }

    /// When the stock stops being above the level, if it ever is.
    #[inline(always)]
    fn room_from(&self, level: f64) -> Option<f64> {
        let after = self.first_corner_past(level);
        (after > 0).then(|| self.crossing_before(after, level))
    }

    /// The corner that ends the nearest fall through the level.
    #[inline(always)]
    fn first_corner_past(&self, level: f64) -> usize {
        let below = |stock: f64| self.sign * (stock - level) < 0.0;
        if below(self.stock) {
            self.curve[..self.next]
                .iter()
                .rposition(|corner| !below(corner.1))
                .map_or(0, |at| at + 1)
        } else {
            let later = self.curve[self.next..].iter().position(|corner| below(corner.1));
            later.map_or(self.curve.len(), |at| self.next + at)
        }
    }

    #[inline(always)]
    fn crossing_before(&self, corner: usize, level: f64) -> f64 {
        let (before, after) = (corner.saturating_sub(1), corner.min(self.curve.len() - 1));
        crossing(self.curve[before], self.curve[after], level)
    }
}
