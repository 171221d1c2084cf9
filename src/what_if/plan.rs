//! Answers a what-if about a plan: the new plan, and how much of its difference the changes cause.

use std::time::Instant;

use super::past::Past;
use super::question::{Changed, WhatIf};
use super::search::{WHOLE, carry_over, search_both};
use super::{Change, freeze};
use crate::check::{Assessment, assess};
use crate::error::{Diagnostic, ErrorKind, Result};
use crate::explain::{Attribution, Comparison};
use crate::ids::{PartialStarts, Starts};
use crate::plan::Plan;
use crate::problem::Problem;
use crate::roll::{Replanner, Roll, phase_options, roll_plan, stability};
use crate::run::SolveOptions;
use crate::scenario::Band;
use crate::solve::Solution;

/// The new objective is the old one, less `search_gain`, plus `change_cost`.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Answer {
    /// The scenario with the changes made.
    pub problem: Problem,
    /// The new plan, which is valid for `problem`.
    pub solution: Solution,
    /// What the changes cost. Negative if they save.
    pub change_cost: f64,
    /// What the search saves with no change.
    pub search_gain: f64,
    /// What is odd about the question, but allowed.
    pub warnings: Vec<Diagnostic>,
    /// The plan in force against the new one.
    pub comparison: Comparison,
    /// How the edited scenario differs from the old one, in words.
    pub differences: Vec<String>,
    /// Whether `problem` had to be rolled to `now`. Both plans then count from there.
    pub is_rolled: bool,
}

/// The old and the changed scenario as of one time.
struct Sides<'a> {
    old: &'a Problem,
    old_starts: Starts,
    new: &'a Problem,
    /// Valid starts for `new`, if it has been rolled.
    repaired: Option<PartialStarts>,
}

struct Asking<'a> {
    changed: Changed<'a>,
    now: Option<f64>,
    /// Whether the plan may stand if no change touches it.
    may_stand: bool,
    options: &'a SolveOptions,
    began: Instant,
}

impl Problem {
    /// Makes the changes and repairs the plan, moving batches only where that pays.
    ///
    /// The plan must hold each batch of this problem. The budget covers the whole answer.
    pub fn what_if(
        &self,
        plan: &Plan,
        question: &WhatIf,
        options: &SolveOptions,
    ) -> Result<Answer> {
        let began = Instant::now();
        if let Some(now) = question.later_now(self)? {
            let rolled = self.roll(plan, &Roll::to(now))?;
            return rolled.problem.what_if(&rolled.plan, question, options);
        }
        stability::price(self, question.stability)?;
        let (now, old_starts) =
            (question.now_in(self, plan.now_in(&self.checked))?, self.starts(plan)?);
        let old = assess(&self.checked, &old_starts);
        let mut changed = Changed::new(question, self, Past::of_plan(&self.checked, &old, now))?;
        if let Some(first) = old.score.broken.first() {
            let message = "the old plan breaks hard rules even with no change";
            changed.warnings.push(Diagnostic::warning(message).detail(first));
        }
        let is_stale =
            changed.suspects_an_edit(plan.objective, old.score.objective, old.score.outside);
        changed.warn_of_idle_changes(|alone| !is_untouched((self, &old), &old_starts, alone));
        let may_stand = question.stability.is_none() && !is_stale && changed.differences.is_empty();
        let mut asking = Asking { changed, now, may_stand, options, began };

        let (new, past) = (&asking.changed.problem, asking.changed.past.now);
        let fits = |now| {
            freeze::past_fits(
                self,
                new,
                &carry_over(self, &old_starts, new),
                new.model.grid.duration(now),
            )
        };
        let answer = match past {
            Some(now) if asking.changed.needs_roll() || !fits(now) => {
                asking.answer_rolled(plan, now)
            }
            _ => match (asking.answer(&Sides { old: self, old_starts, new, repaired: None }), past)
            {
                // Stopping a batch under way may leave a way.
                (Err(error), Some(now)) if error.kind() == ErrorKind::NoValidPlan => {
                    asking.answer_rolled(plan, now)
                }
                (answer, _) => answer,
            },
        };
        answer.map_err(|error| asking.changed.name_changes(&error))
    }
}

impl Asking<'_> {
    fn answer_rolled(&mut self, plan: &Plan, now: f64) -> Result<Answer> {
        let (old, roll, mut warnings) = (self.changed.old, Roll::to(now), Vec::new());
        let before = old.roll(plan, &roll)?;
        let after = roll_plan(
            old,
            plan,
            &roll,
            Some(&*self.changed.to_be_rolled(&before.account, &mut warnings)?),
        )?;
        self.changed.warnings.extend(warnings.into_iter().chain(after.warnings));
        let new = self.changed.measure(after.problem)?;
        let (old, repaired) = (&before.problem, Some(new.partial_starts(&after.plan, true)?));
        self.may_stand &=
            !self.changed.question.changes.iter().any(|it| matches!(it, Change::Stock { .. }));
        self.answer(&Sides { old, old_starts: old.starts(&before.plan)?, new: &new, repaired })
    }

    fn answer(&self, sides: &Sides) -> Result<Answer> {
        let Sides { old, old_starts, new, repaired } = sides;
        let (before, is_rolled) = (assess(&old.checked, old_starts), repaired.is_some());
        let price = stability::price(new, self.changed.question.stability)?;
        let past = self.changed.past.now.filter(|_| !is_rolled);
        let [without, with] =
            [old, new].map(|it| Replanner::new(it, carry_over(old, old_starts, it), past, price));
        let untouched = self.may_stand && is_untouched((old, &before), old_starts, new);
        let (mut solution, baseline) = if untouched {
            (new.solution(old_starts, None)?, None)
        } else if self.changed.has_changes() {
            search_both((&without, &with), repaired.clone(), self.options, self.began)?
        } else {
            let from = repaired.as_ref().unwrap_or(&with.old_starts);
            (with.solve(from, &phase_options(self.options, self.began, WHOLE, true))?, None)
        };
        past.into_iter().for_each(|now| solution.plan.set_now(now));

        let after = new.assess(&solution.plan)?;
        let mut comparison = Comparison::new((&old.checked, &before), (&new.checked, &after));
        let objectives = [
            before.score.objective,
            baseline.unwrap_or(before.score.objective),
            after.score.objective,
        ];
        let attribution = self.changed.attribution(objectives, price, comparison.hours_moved);
        let Attribution { change_cost, search_gain, .. } = attribution;
        comparison.what_if = Some(Attribution { now: self.now, untouched, ..attribution });
        let (warnings, differences) =
            (self.changed.all_warnings(new), self.changed.differences.clone());
        let problem = (*new).clone();
        Ok(Answer {
            problem,
            solution,
            change_cost,
            search_gain,
            warnings,
            comparison,
            differences,
            is_rolled,
        })
    }
}

/// Whether the changes leave the old starts valid at the same cost, and open no cheaper plan.
fn is_untouched((old, before): (&Problem, &Assessment), starts: &Starts, new: &Problem) -> bool {
    let batches = |it: &Problem| {
        it.model.batches.iter().map(|it| (it.name.clone(), it.rate)).collect::<Vec<_>>()
    };
    if batches(old) != batches(new) {
        return false;
    }
    let weights = |it: &Problem| {
        let (prices, mut weights) = (&it.model.prices, stability::window_weights(&it.model.prices));
        weights.extend(Band::ALL.map(|band| prices.stock_per_m3_hour(band)));
        weights.into_iter().chain([prices.reversal, prices.seal])
    };
    let after = assess(&new.checked, starts);
    after.score.valid
        && (&before.misses, before.score.groups, before.score.outside)
            == (&after.misses, after.score.groups, after.score.outside)
        && weights(old).zip(weights(new)).all(|(old, new)| old <= new)
}
