//! What has already happened at `now`, and the changes that come too late for it.

use rustc_hash::FxHashMap;

use super::Change;
use crate::check::Assessment;
use crate::error::{Diagnostic, Error, ErrorKind, Result};
use crate::problem::Problem;
use crate::programme::{Replay, TIME_TOLERANCE};
use crate::scenario::{Band, Calendar, Checked};

pub(super) const EARLIER_NOW: &str = "give an earlier --now";

/// The plan or programme in force, split at `now`. All goes by name, and instants are hours.
pub(super) struct Past {
    /// None if it is no later than the scenario's, so that nothing has happened yet.
    pub now: Option<f64>,
    calendar: Calendar,
    batches: FxHashMap<String, Journey>,
    /// By duct: what flows into it, and from when to when.
    flows: FxHashMap<String, Vec<(String, f64, f64)>>,
}

/// A time that never comes is infinite.
struct Journey {
    start: f64,
    delivered: f64,
}

impl Past {
    pub fn of_plan(checked: &Checked, plan: &Assessment, now: Option<f64>) -> Self {
        let (mut past, hours) = (Self::new(checked, now), |step| plan.rounding.hours(step));
        for (batch, times) in checked.scenario.batches.iter().zip(&plan.batches) {
            let (start, delivered) = (hours(times.start), hours(times.delivered()));
            past.batches.insert(batch.id.clone(), Journey { start, delivered });
            for leg in &times.legs {
                let flow = (batch.id.clone(), hours(leg.head_in).max(start), hours(leg.tail_out));
                past.flows.entry(checked.duct(leg.hop.duct).id.clone()).or_default().push(flow);
            }
        }
        past
    }

    pub fn of_programme(checked: &Checked, replay: &Replay, now: Option<f64>) -> Self {
        let mut past = Self::new(checked, now);
        for batch in &replay.batches {
            let [start, delivered] = [batch.begins.or(batch.arrives), batch.delivered]
                .map(|it| it.unwrap_or(f64::INFINITY));
            past.batches.insert(batch.id.clone(), Journey { start, delivered });
        }
        for duct in &replay.ducts {
            let flows = duct.passes.iter().map(|pass| {
                let (row, enters) =
                    (&replay.rows[pass.row].pumping, &replay.contents[pass.enters.parcel]);
                (enters.id.clone().unwrap_or_default(), row.from, row.to)
            });
            past.flows.insert(duct.id.clone(), flows.collect());
        }
        past
    }

    fn new(checked: &Checked, now: Option<f64>) -> Self {
        let now = now.filter(|&now| now > checked.now_hours() + TIME_TOLERANCE);
        Self {
            now,
            calendar: checked.calendar,
            batches: FxHashMap::default(),
            flows: FxHashMap::default(),
        }
    }

    /// As it was planned.
    pub fn start(&self, batch: &str) -> Option<f64> {
        self.batches.get(batch).map(|journey| journey.start).filter(|start| start.is_finite())
    }

    fn is_past(&self, hours: f64) -> bool {
        self.now.is_some_and(|now| hours < now - TIME_TOLERANCE)
    }

    pub fn has_started(&self, batch: &str) -> bool {
        self.start(batch).is_some_and(|start| self.is_past(start))
    }

    fn flow(&self, batch: &str, duct: &str) -> Option<(f64, f64)> {
        self.flows.get(duct)?.iter().find(|flow| flow.0 == batch).map(|&(_, from, to)| (from, to))
    }

    pub fn has_cleared(&self, batch: &str, duct: &str) -> bool {
        self.has_started(batch)
            && self.flow(batch, duct).is_some_and(|(_, to)| Some(to) <= self.now)
    }

    /// Names each change that cannot be made, with the batch that it hits.
    pub fn require_in_time(&self, changes: &[Change], changed: &Problem) -> Result<()> {
        let conflict = |change| Some(self.conflict(change, &changed.checked)?.place(change));
        let errors: Vec<_> = changes.iter().filter_map(conflict).collect();
        if errors.is_empty() { Ok(()) } else { Err(Error::new(ErrorKind::NoValidPlan, errors)) }
    }

    fn conflict(&self, change: &Change, changed: &Checked) -> Option<Diagnostic> {
        let (now, step) = (self.now?, changed.scenario.step_hours());
        match change {
            Change::Outage { duct, from, to } => {
                self.outage(duct, changed.hours(*from), changed.hours(*to).min(now))
            }
            Change::Delay { batch, .. } if self.has_started(batch) => {
                // Delays add up, so the changed scenario says when the product is available.
                let window =
                    changed.batch(*changed.names.batches.get(batch)?).send.band(Band::Capacity);
                (changed.bounds(window).0? > self.start(batch)? + step / 2.0)
                    .then(|| self.hit("the delay", batch))
            }
            Change::Drop { batch } if self.has_started(batch) => Some(self.hit("the drop", batch)),
            Change::Pin { batch, at } if self.has_started(batch) => {
                ((changed.hours(*at) - self.start(batch)?).abs() > step / 2.0)
                    .then(|| self.hit("the pin", batch))
            }
            Change::Pin { batch, at } if changed.hours(*at) < now - step / 2.0 => {
                let [pin, today] = [changed.hours(*at), now].map(|hours| self.calendar.show(hours));
                let message = format!("batch {batch} had not started by {today}, so not at {pin}");
                Some(Diagnostic::error(message).help("pin it at --now or later"))
            }
            Change::Before { first, second } if self.has_started(second) => {
                let mut route = changed.batch(*changed.names.batches.get(second)?).route.iter();
                let is_ahead = |duct: &String| {
                    let entries = self.flow(first, duct).zip(self.flow(second, duct));
                    entries.is_some_and(|((first, _), (second, _))| {
                        self.is_past(second) && second < first
                    })
                };
                route.any(is_ahead).then(|| self.hit("the new order", second))
            }
            _ => None,
        }
    }

    /// A batch can stop now, but it cannot have stopped.
    fn outage(&self, duct: &str, from: f64, until: f64) -> Option<Diagnostic> {
        let overlaps =
            |flow: &&(String, f64, f64)| flow.2.min(until) - flow.1.max(from) > TIME_TOLERANCE;
        let (batch, ..) = self.flows.get(duct)?.iter().find(overlaps)?;
        let [from, now] = [from, self.now?].map(|hours| self.calendar.show(hours));
        let message =
            format!("the outage of {duct} begins in the past, when {batch} was moving in it");
        Some(Diagnostic::error(message).help(format!(
            "give {from} as --now, or begin the outage at {now}, or take in what happened with `roll --actuals`"
        )))
    }

    pub fn hit(&self, what: &str, batch: &str) -> Diagnostic {
        let journey = self.batches.get(batch);
        let is_done = journey.is_some_and(|it| Some(it.delivered) <= self.now);
        let state = if is_done { "delivered" } else { "under way" };
        let error =
            Diagnostic::error(format!("{what} hits batch {batch}, which is already {state}"));
        let start = self
            .start(batch)
            .map(|start| format!("{batch} started at {}", self.calendar.show(start)));
        start.into_iter().fold(error, Diagnostic::detail).help(EARLIER_NOW)
    }
}
