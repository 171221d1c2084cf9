//! What has already happened at `now`, and the changes that come too late for it.

use index_vec::IndexVec;

use super::Change;
use crate::check::Assessment;
use crate::error::{Diagnostic, Error, ErrorKind, Result};
use crate::ids::{BatchId, DuctId, Starts, Step, UnitId};
use crate::problem::Problem;
use crate::sequencer::model::{Leg, Model};

const EARLIER_NOW: &str = "give an earlier --now";

/// The old plan, split at `now`. Batches have the ids of the old scenario.
pub(super) struct Past<'a> {
    problem: &'a Problem,
    plan: &'a Assessment,
    /// The first step that is still open. None if nothing has happened yet.
    now: Option<Step>,
    /// A batch of each unit that has started. The unit is rigid, so that fixes the others too.
    started: IndexVec<UnitId, Option<BatchId>>,
}

impl<'a> Past<'a> {
    pub fn new(problem: &'a Problem, plan: &'a Assessment, now_hours: Option<f64>) -> Self {
        let now = now_hours.map(|hours| problem.model.grid.duration(hours));
        let has_started = |&batch: &BatchId| now.is_some_and(|now| plan.batches[batch].start < now);
        let units = problem.model.units.iter();
        let started = units.map(|members| members.iter().copied().find(has_started)).collect();
        Self { problem, plan, now, started }
    }

    /// Whether the batch has started, or is tied by surges to one that has.
    pub fn fixes(&self, batch: BatchId) -> bool {
        self.started[self.problem.model.batches[batch].unit].is_some()
    }

    pub fn is_yet_to_clear(&self, batch: BatchId, duct: DuctId) -> bool {
        let mut legs = self.plan.batches[batch].legs.iter();
        self.fixes(batch) && legs.any(|leg| leg.hop.duct == duct && Some(leg.tail_out) > self.now)
    }

    /// Pins the batches that have started, and holds the others back until now.
    pub fn freeze(&self, model: &mut Model, old_starts: &Starts) {
        let Some(now) = self.now else { return };
        for (batch, &start) in model.batches.iter_mut().zip(old_starts) {
            if start < now {
                batch.pinned = Some(start);
            } else {
                batch.release = batch.release.max(now);
            }
        }
    }

    /// Names each change that cannot be made, with the batch that it hits.
    pub fn require_in_time(&self, changes: &[Change], changed: &Problem) -> Result<()> {
        let conflict = |change| Some(self.conflict(change, changed)?.place(change));
        let errors: Vec<_> = changes.iter().filter_map(conflict).collect();
        if errors.is_empty() { Ok(()) } else { Err(Error::new(ErrorKind::NoValidPlan, errors)) }
    }

    fn conflict(&self, change: &Change, changed: &Problem) -> Option<Diagnostic> {
        let Problem { checked, model, .. } = self.problem;
        let (now, named) = (self.now?, |id: &String| checked.names.batches[id]);
        match change {
            Change::Outage { duct, from, to } => {
                let from = model.grid.floor(checked.hours(*from));
                let to = model.grid.duration(checked.hours(*to));
                self.outage(checked.names.ducts[duct], (from, to))
            }
            Change::Delay { batch, .. } if self.fixes(named(batch)) => {
                // Delays add up, so the changed scenario says when the product is available.
                let delayed = &changed.model.batches[*changed.checked.names.batches.get(batch)?];
                let too_late = delayed.release > self.start(named(batch));
                too_late.then(|| self.hit("the delay", named(batch)).help(EARLIER_NOW))
            }
            Change::Drop { batch } if self.start(named(batch)) < now => {
                Some(self.hit("the drop", named(batch)).help(EARLIER_NOW))
            }
            Change::Pin { batch, at } => {
                let (id, at) = (named(batch), model.grid.instant(checked.hours(*at)));
                if self.fixes(id) {
                    return (at != self.start(id))
                        .then(|| self.hit("the pin", id).help(EARLIER_NOW));
                }
                let (pin, today) = (self.when(at), self.when(now));
                let message = format!("batch {batch} had not started by {today}, so not at {pin}");
                (at < now).then(|| Diagnostic::error(message).help("pin it at --now or later"))
            }
            Change::Before { first, second } if self.fixes(named(second)) => {
                let (first, second) = (named(first), named(second));
                let soonest = if self.fixes(first) { self.start(first) } else { now };
                let pairs =
                    model.legs_of(first).flat_map(|a| model.legs_of(second).map(move |b| (a, b)));
                let mut shared = pairs.filter(|&(a, b)| model.legs[a].duct == model.legs[b].duct);
                let too_late = shared.any(|(a, b)| soonest + model.lag(a, b) > self.start(second));
                too_late.then(|| self.hit("the new order", second).help(EARLIER_NOW))
            }
            _ => None,
        }
    }

    fn outage(&self, duct: DuctId, outage: (Step, Step)) -> Option<Diagnostic> {
        const NAMED: usize = 10;
        let model = &self.problem.model;
        let fixed = model.ducts[duct].legs.iter().map(|&leg| &model.legs[leg]);
        let fixed: Vec<_> = fixed.filter(|leg| self.fixes(leg.batch)).collect();
        let mut hit = fixed.iter().filter(|leg| {
            let (from, to) = leg.blocked_by(outage);
            from < self.start(leg.batch) && self.start(leg.batch) < to
        });
        let name = &model.ducts[duct].name;
        let error = self.hit(&format!("the outage of {name}"), hit.next()?.batch);
        let clears = |leg: &&Leg| self.start(leg.batch) + leg.offset + leg.pump + leg.transit;
        let clear = self.when(fixed.iter().map(clears).max()?);
        let others = hit.take(NAMED).map(|leg| self.state(leg.batch));
        Some(others.fold(error, Diagnostic::detail).help(format!(
            "a batch cannot stop on its way; begin the outage at {clear} or later, or {EARLIER_NOW}"
        )))
    }

    fn hit(&self, what: &str, batch: BatchId) -> Diagnostic {
        let name = &self.problem.model.batches[batch].name;
        let done = Some(self.plan.batches[batch].delivered()) <= self.now;
        let state = if done { "delivered" } else { "under way" };
        Diagnostic::error(format!("{what} hits batch {name}, which is already {state}"))
            .detail(self.state(batch))
    }

    fn state(&self, batch: BatchId) -> String {
        let batches = &self.problem.model.batches;
        let (name, start) = (&batches[batch].name, self.when(self.start(batch)));
        match self.started[batches[batch].unit] {
            Some(first) if Some(self.start(batch)) >= self.now => {
                let (other, began) = (&batches[first].name, self.when(self.start(first)));
                format!(
                    "{name} must start at {start}: a surge ties it to {other}, which started at {began}"
                )
            }
            _ => {
                let end = self.when(self.plan.batches[batch].delivered());
                format!("{name} started at {start} and is delivered at {end}")
            }
        }
    }

    fn start(&self, batch: BatchId) -> Step {
        self.plan.batches[batch].start
    }

    fn when(&self, step: Step) -> String {
        self.problem.model.calendar.show(self.problem.model.grid.hours(step))
    }
}
