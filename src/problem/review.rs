//! What a plan means: its times, stocks, causes and differences.

use std::borrow::Cow;

use super::Problem;
use crate::check::{Score, assess};
use crate::error::{Diagnostic, Result};
use crate::explain::{Comparison, Explanation, Facts, Journey, Summary};
use crate::plan::Plan;
use crate::sequencer::{bound, search};
use crate::stocks::{self, TankStock};

impl Problem {
    /// What no valid plan can cost less than. It is worked out once.
    pub fn lower_bound(&self) -> f64 {
        *self.lower_bound.get_or_init(|| bound::lower_bound(&self.model))
    }

    /// The score of the order that the file proposes, if that can be timed. It is worked out once.
    pub fn proposed(&self) -> Option<&Score> {
        let score = || Some(assess(&self.checked, &search::proposed(&self.model)?).score);
        self.proposed.get_or_init(score).as_ref()
    }

    /// Each batch's times in each duct, in file order.
    pub fn timetable(&self, plan: &Plan) -> Result<Vec<Journey>> {
        Ok(Journey::all(&self.checked, &self.assess(plan)?).raw)
    }

    /// Each tank's stock under a plan, in file order.
    pub fn stocks(&self, plan: &Plan) -> Result<Vec<TankStock>> {
        Ok(stocks::simulate(&self.checked, &self.assess(plan)?))
    }

    /// A plan's score, with its run-outs and overflows and where its cost comes from.
    pub fn summary(&self, plan: &Plan) -> Result<Summary> {
        Ok(Summary::new(self.facts(plan)?, self.lower_bound(), self.proposed().cloned()))
    }

    /// Why the batch of that id starts when it does.
    pub fn explain(&self, plan: &Plan, batch: &str) -> Result<Explanation> {
        let id = self.checked.names.batches.get(batch).ok_or_else(|| {
            let known = self.checked.scenario.batches.iter().map(|batch| batch.id.as_str());
            let error = Diagnostic::error(format!("the scenario has no batch `{batch}`"));
            error.suggest(batch, known, "write the batch's id as the scenario does")
        })?;
        Ok(Explanation::new(&self.facts(plan)?, *id))
    }

    /// How two plans for this scenario differ.
    pub fn compare(&self, old: &Plan, new: &Plan) -> Result<Comparison> {
        let checked = &self.checked;
        Ok(Comparison::new((checked, &self.assess(old)?), (checked, &self.assess(new)?)))
    }

    /// A valid plan with the same order in each duct and cheaper starts, where there are any. What
    /// started before the plan's [`now`](Plan::set_now) stays, and nothing else starts before it.
    pub fn retime(&self, plan: &Plan) -> Result<Plan> {
        let (before, now) = (self.assess(plan)?, plan.now_in(&self.checked));
        let (starts, mut model) = (self.starts(plan)?, Cow::Borrowed(&self.model));
        if let Some(now) = now.map(|hours| before.rounding.nearest(hours)) {
            for (batch, &start) in model.to_mut().batches.iter_mut().zip(&starts) {
                if start < now {
                    batch.pinned = Some(start);
                } else {
                    batch.release = batch.release.max(now);
                }
            }
        }
        let after = assess(&self.checked, &search::retime(&model, &starts)?);
        // The timing only estimates a stock's cost, so it may lose to the starts that were given.
        let loses = before.score.valid && before.score.objective < after.score.objective;
        let best = if loses { before } else { after };
        best.score.require_valid()?;
        let mut retimed = Plan::describe(&self.checked, &best, None);
        now.into_iter().for_each(|now| retimed.set_now(now));
        Ok(retimed)
    }

    pub(crate) fn facts(&self, plan: &Plan) -> Result<Facts<'_>> {
        Ok(Facts::new(&self.checked, &self.model, self.assess(plan)?, plan.now_in(&self.checked)))
    }
}
