//! When each batch of a plan really ran.
//!
//! A batch with a row ran as that says. Any other went as planned if it could, and else as soon
//! after as the batches ahead of it allowed.

use index_vec::{IndexVec, index_vec};

use crate::error::{CappedList, Diagnostic, Error, ErrorKind, Result};
use crate::ids::{BatchId, DuctId, LegId, Starts, Step};
use crate::numbers::{figure, some_of};
use crate::problem::Problem;
use crate::roll::facts::{Fact, Facts, RATE_SLACK, contradiction};
use crate::sequencer::model::Model;

/// One batch's run. It has started if `began` is before now.
#[derive(Debug, Clone, Copy)]
pub(super) struct Run {
    pub began: Step,
    /// The start from which it would be where it is without a stop.
    pub steady: Step,
    /// The m³ from its origin to its head, if a meter says so.
    pub metered: Option<f64>,
}

impl Run {
    pub fn from(start: Step) -> Self {
        Self { began: start, steady: start, metered: None }
    }
}

pub(super) struct Past<'a> {
    pub problem: &'a Problem,
    pub facts: &'a Facts,
    pub planned: &'a Starts,
    pub now: Step,
    pub runs: IndexVec<BatchId, Run>,
    /// The legs whose runs are settled, and that may have entered their duct.
    settled: IndexVec<DuctId, Vec<LegId>>,
}

impl<'a> Past<'a> {
    pub fn as_planned(
        problem: &'a Problem,
        planned: &'a Starts,
        facts: &'a Facts,
        now: Step,
    ) -> Self {
        let runs = planned.iter().map(|&start| Run::from(start)).collect();
        let settled = index_vec![Vec::new(); problem.model.ducts.len()];
        Self { problem, facts, planned, now, runs, settled }
    }

    pub fn take_in_facts(&mut self, warnings: &mut Vec<Diagnostic>) -> Result<()> {
        let (model, facts) = (self.model(), self.facts);
        let (listed, mut others): (Vec<_>, Vec<_>) =
            self.runs.indices().partition(|&batch| facts.batches[batch].is_some());
        let mut errors = CappedList::default();
        for &batch in &listed {
            self.runs[batch] = self.stated(batch);
            self.find_contradiction(batch).into_iter().for_each(|error| errors.push(error));
            self.settle(batch);
        }
        listed.iter().for_each(|&batch| self.assume_planned_start(batch));

        let head = |batch| self.problem.checked.batch(batch).head.unwrap_or(0.0);
        others.sort_by(|&a, &b| {
            self.planned[a].cmp(&self.planned[b]).then(head(b).total_cmp(&head(a)))
        });
        let mut held = Vec::new();
        for batch in others {
            match self.wait_for_others(batch) {
                Ok(Some(cause)) => held.push((batch, cause)),
                Ok(None) => {}
                Err(error) => errors.push(error),
            }
            self.settle(batch);
        }
        if errors.errors() > 0 {
            return Err(Error::new(ErrorKind::Input, errors.finish()));
        }
        warnings.extend(listed.iter().flat_map(|&batch| super::breaches::of(self, batch)));
        if !held.is_empty() {
            let ids = some_of(held.iter().map(|&(batch, _)| &*model.batches[batch].name));
            let warning = Diagnostic::warning(format!("{ids} cannot have gone as planned"));
            let details =
                held.iter().take(5).map(|&(batch, cause)| self.tell_of_wait(batch, cause));
            warnings.push(details.fold(warning, Diagnostic::detail).help("list what they did"));
        }
        Ok(())
    }

    pub fn model(&self) -> &'a Model {
        &self.problem.model
    }

    pub fn name(&self, batch: BatchId) -> &'a str {
        &self.model().batches[batch].name
    }

    pub fn when(&self, step: Step) -> String {
        self.model().calendar.show(crate::numbers::tidy(self.model().grid.hours(step)))
    }

    pub fn fact(&self, batch: BatchId) -> Option<&'a Fact> {
        self.facts.batches[batch].as_ref()
    }

    /// The least that its row implies.
    fn stated(&self, batch: BatchId) -> Run {
        let (model, given) = (self.model(), self.problem.checked.batch(batch));
        let fact = self.fact(batch);
        let start = fact.and_then(|fact| fact.start).map(|hours| model.grid.instant(hours));
        let (assumed, head) = (start.unwrap_or(self.planned[batch]), given.head.unwrap_or(0.0));
        let Some(pumped) = fact.and_then(|fact| fact.pumped).filter(|_| head < given.volume) else {
            return Run::from(assumed);
        };
        if pumped <= head {
            return Run { metered: Some(head), ..Run::from(assumed.max(self.now)) };
        }
        let steady =
            self.now - model.grid.instant((pumped - head) / model.batches[batch].rate).max(1);
        // Once it is wholly in the line, the meter no longer tells how far it has come.
        if pumped == given.volume && assumed <= steady {
            return Run::from(assumed);
        }
        Run { began: start.unwrap_or(steady).min(self.now - 1), steady, metered: Some(pumped) }
    }

    /// A batch that has pumped less than planned started on time, unless a row says otherwise.
    fn assume_planned_start(&mut self, batch: BatchId) {
        let stated = self.runs[batch];
        if stated.began < self.now && self.fact(batch).is_some_and(|fact| fact.start.is_none()) {
            self.runs[batch].began = stated.began.min(self.planned[batch]);
            if self.find_contradiction(batch).is_some() {
                self.runs[batch] = stated;
            }
        }
    }

    fn settle(&mut self, batch: BatchId) {
        let model = self.model();
        for leg in model.legs_of(batch) {
            if model.legs[leg].depth.is_some() || self.entry(leg) < self.now {
                self.settled[model.legs[leg].duct].push(leg);
            }
        }
    }

    /// When the leg's head entered its duct, or will.
    pub fn entry(&self, leg: LegId) -> Step {
        let leg = &self.model().legs[leg];
        let run = self.runs[leg.batch];
        leg.offset + if run.steady + leg.offset < self.now { run.began } else { run.steady }
    }

    /// Each of the batch's legs with each settled one in its duct, the one that is ahead first.
    pub fn meetings(&self, batch: BatchId) -> impl Iterator<Item = (LegId, LegId)> {
        let legs = &self.model().legs;
        let rank = move |leg: LegId| (-legs[leg].depth.unwrap_or(0.0), self.entry(leg));
        self.model().legs_of(batch).flat_map(move |own| {
            let others = self.settled[legs[own].duct].iter().filter(move |&&other| other != own);
            others.map(
                move |&other| if rank(own) < rank(other) { (own, other) } else { (other, own) },
            )
        })
    }

    /// The steps by which `b` has come too soon after `a`. Only what lies before now counts, since
    /// linefill may yet wait. Without `setups`, only what is impossible does.
    pub fn too_soon(&self, a: LegId, b: LegId, setups: bool) -> Step {
        let model = self.model();
        let (x, y) = (&model.legs[a], &model.legs[b]);
        let (ahead, behind) = (self.runs[x.batch], self.runs[y.batch]);
        if y.depth.is_some() {
            let binds = setups && behind.began < self.now;
            return if binds {
                ahead.steady + model.following_lag(a, b) - behind.steady
            } else {
                0
            };
        }
        if self.entry(b) >= self.now {
            return 0;
        }
        let gap = model.gap(a, b);
        let has_caught_up = setups && behind.steady + y.offset + y.transit < self.now;
        let clearing = if x.inlet != y.inlet || has_caught_up { gap.clearing } else { 0 };
        let setup = if setups { gap.reversal + gap.seal + gap.changeover } else { 0 };
        ahead.steady + x.offset + x.pump + clearing + setup - self.entry(b)
    }

    /// More than rounding, or a slightly higher rate, can account for.
    pub fn is_impossible(&self, (a, b): (LegId, LegId)) -> bool {
        let ahead = &self.model().legs[a];
        let steps = (ahead.offset + ahead.pump).max(0) as f64 * RATE_SLACK;
        self.too_soon(a, b, false) > steps as Step
    }

    fn find_contradiction(&self, batch: BatchId) -> Option<Diagnostic> {
        self.contradiction(self.meetings(batch).find(|&pair| self.is_impossible(pair))?)
    }

    pub fn contradiction(&self, (a, b): (LegId, LegId)) -> Option<Diagnostic> {
        let model = self.model();
        let (ahead, behind) = (model.legs[a].batch, model.legs[b].batch);
        let cause = format!(
            "{} cannot have entered duct {} at {}: {} was in the way for another {} h",
            self.name(behind),
            model.ducts[model.legs[a].duct].name,
            self.when(self.entry(b)),
            self.name(ahead),
            figure(model.grid.hours(self.too_soon(a, b, false))),
        );
        Some(contradiction(cause, self.fact(behind)?, (self.name(ahead), self.fact(ahead))))
    }
}
