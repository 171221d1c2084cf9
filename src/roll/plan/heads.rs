//! Where each batch's head stands at the cut.
//!
//! A head at rate × time keeps all of its batch's later times. But transits round up, so it lies a
//! little ahead of the timetable, and may reach into the batch before it. Then that one is nudged
//! on, or this one is held back.

use index_vec::IndexVec;

use super::past::Past;
use crate::error::{Diagnostic, Result};
use crate::ids::{BatchId, DuctId, LegId};
use crate::numbers::volume;
use crate::roll::cut::nodes_along;
use crate::roll::facts::{METER_SLACK, RATE_SLACK, contradiction};
use crate::scenario::VOLUME_SLACK;

/// A sweep settles each duct, so only a chain through this many ducts needs as many.
const MOST_SWEEPS: usize = 1000;

/// Who gives way where rounding makes two batches overlap.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Overlap {
    HoldBack,
    Nudge,
}

/// A leg, with the m³ from its batch's origin to its duct's inlet.
#[derive(Clone, Copy)]
pub(super) struct Stretch {
    pub leg: LegId,
    pub batch: BatchId,
    pub inlet: f64,
}

pub(super) struct Heads<'a> {
    past: &'a Past<'a>,
    /// Each duct's legs in order.
    pub orders: IndexVec<DuctId, Vec<Stretch>>,
    /// As in [`crate::roll::cut::Progress`].
    pub at: IndexVec<BatchId, f64>,
}

impl<'a> Heads<'a> {
    pub fn new(past: &'a Past, overlap: Overlap, warnings: &mut Vec<Diagnostic>) -> Result<Self> {
        let at = past.runs.indices().map(|batch| keeping_time(past, batch)).collect();
        let mut heads = Self { past, orders: orders(past), at };
        let free = heads.at.clone();
        heads.sweep(|heads, a, b| heads.nudge(a, b, &free, overlap));
        let mut blockers: IndexVec<BatchId, _> = free.iter().map(|_| None).collect();
        heads.sweep(|heads, a, b| {
            let is_held = heads.hold_back(a, b);
            if is_held {
                blockers[b.batch] = Some(a);
            }
            is_held
        });
        for (batch, blocker) in blockers.into_iter_enumerated() {
            let short = free[batch] - heads.at[batch];
            if let Some(blocker) = blocker {
                warnings.extend(heads.judge_hold(batch, blocker, short)?);
            }
        }
        Ok(heads)
    }

    pub fn has_entered(&self, stretch: Stretch) -> bool {
        self.at[stretch.batch] > stretch.inlet + VOLUME_SLACK
    }

    /// Goes over all neighbors of which the later has entered, until `mend` changes none.
    fn sweep(&mut self, mut mend: impl FnMut(&mut Self, Stretch, Stretch) -> bool) {
        let pairs = self.orders.iter().flat_map(|order| order.windows(2));
        let pairs: Vec<_> = pairs.map(|pair| (pair[0], pair[1])).collect();
        for _ in 0..MOST_SWEEPS {
            let mut has_changed = false;
            for &(a, b) in &pairs {
                has_changed |= self.has_entered(b) && mend(self, a, b);
            }
            if !has_changed {
                break;
            }
        }
    }

    /// The duct's volume, whether the two run the same way, and the m³ from `a`'s inlet to its tail.
    fn geometry(&self, a: Stretch, b: Stretch) -> (f64, bool, f64) {
        let model = self.past.model();
        let (x, y) = (&model.legs[a.leg], &model.legs[b.leg]);
        let tail = self.at[a.batch] - model.batches[a.batch].volume - a.inlet;
        (model.ducts[x.duct].volume, x.inlet == y.inlet, tail)
    }

    /// Moves `a` on until `b` neither overlaps it nor would catch it up, if a little is enough.
    fn nudge(
        &mut self,
        a: Stretch,
        b: Stretch,
        free: &IndexVec<BatchId, f64>,
        overlap: Overlap,
    ) -> bool {
        let (past, batches) = (self.past, &self.past.model().batches);
        let is_listed = past.fact(b.batch).is_some();
        let may_move = past.runs[a.batch].metered.is_none() && past.runs[a.batch].began < past.now;
        if !may_move || !(is_listed || overlap == Overlap::Nudge) {
            return false;
        }
        let (room, same_way, tail) = self.geometry(a, b);
        let depth = if same_way { (self.at[b.batch] - b.inlet).min(room) } else { room };
        let clear_in_time = room - (room - depth) * batches[a.batch].rate / batches[b.batch].rate;
        let rounding = rounding(past, a.batch) + rounding(past, b.batch);
        let slack = if is_listed { RATE_SLACK * free[a.batch] + rounding } else { rounding };
        let heads =
            [depth.max(clear_in_time), depth].map(|wanted| self.at[a.batch] + wanted - tail);
        match heads.into_iter().find(|&head| head <= free[a.batch] + slack) {
            Some(head) if head > self.at[a.batch] + VOLUME_SLACK => {
                self.at[a.batch] = head;
                true
            }
            _ => false,
        }
    }

    fn hold_back(&mut self, a: Stretch, b: Stretch) -> bool {
        let (room, same_way, tail) = self.geometry(a, b);
        if tail >= room - VOLUME_SLACK {
            return false;
        }
        let stood = self.past.problem.checked.batch(b.batch).head.unwrap_or(0.0);
        let furthest = (b.inlet + if same_way { tail.max(0.0) } else { 0.0 }).max(stood);
        let is_held = self.at[b.batch] > furthest + VOLUME_SLACK;
        if is_held {
            self.at[b.batch] = furthest;
        }
        is_held
    }

    /// A meter cannot be overruled, and a hold by more than rounding is worth a word.
    fn judge_hold(
        &self,
        batch: BatchId,
        blocker: Stretch,
        short: f64,
    ) -> Result<Option<Diagnostic>> {
        let (past, model) = (self.past, self.past.model());
        let (name, other) = (past.name(batch), past.name(blocker.batch));
        let duct = &model.ducts[model.legs[blocker.leg].duct].name;
        if let Some((fact, pumped)) = past.fact(batch).zip(past.runs[batch].metered)
            && short > METER_SLACK
        {
            let (pumped, short) = (volume(pumped), volume(short));
            let cause = format!(
                "{name} cannot have pumped {pumped}: it would reach {short} into {other} in duct {duct}"
            );
            return Err(contradiction(cause, fact, (other, past.fact(blocker.batch))).into());
        }
        let is_rounding = short <= rounding(past, batch) + rounding(past, blocker.batch);
        Ok((!is_rounding).then(|| {
            let message = format!("{name} has run up against {other} in duct {duct}");
            let detail = format!(
                "it is taken to stand {} short of where its rate would have it",
                volume(short)
            );
            Diagnostic::warning(message).detail(detail)
        }))
    }
}

/// The most m³ by which the grid can misplace the batch: a step for each duct, and one for itself.
fn rounding(past: &Past, batch: BatchId) -> f64 {
    let route = &past.problem.checked.routes[batch];
    route.rate * past.model().grid.hours(route.hops.len() as i64 + 1)
}

/// The nearest head from which the batch is delivered no later than it would have been.
fn keeping_time(past: &Past, batch: BatchId) -> f64 {
    let (checked, grid) = (&past.problem.checked, past.model().grid);
    let (given, run, rate) = (checked.batch(batch), past.runs[batch], checked.routes[batch].rate);
    let (stood, elapsed) = (given.head.unwrap_or(0.0), past.now - run.steady);
    if run.metered.is_some() || elapsed <= 0 {
        return run.metered.unwrap_or(stood);
    }
    let end = nodes_along(checked, batch).pop().unwrap_or_default();
    let head = stood + rate * grid.hours(elapsed);
    if head <= end {
        return head;
    }
    let pump = grid.duration(given.volume / rate).max(1);
    let steps_left = pump - elapsed - grid.floor(stood / rate) + grid.floor(end / rate);
    head.max(end + given.volume - rate * grid.hours(steps_left)).min(end + given.volume)
}

fn orders(past: &Past) -> IndexVec<DuctId, Vec<Stretch>> {
    let (checked, model) = (&past.problem.checked, past.model());
    let mut orders: IndexVec<DuctId, Vec<Stretch>> =
        model.ducts.iter().map(|_| Vec::new()).collect();
    for (batch, route) in checked.routes.iter_enumerated() {
        let inlets =
            route.hops.iter().zip(nodes_along(checked, batch)).filter(|(hop, _)| !hop.left);
        for (leg, (hop, inlet)) in model.legs_of(batch).zip(inlets) {
            orders[hop.duct].push(Stretch { leg, batch, inlet });
        }
    }
    let depth = |it: &Stretch| model.legs[it.leg].depth.unwrap_or(0.0);
    let time = |it: &Stretch| (past.entry(it.leg), past.planned[it.batch]);
    for order in &mut orders {
        order.sort_by(|a, b| depth(b).total_cmp(&depth(a)).then(time(a).cmp(&time(b))));
    }
    orders
}
