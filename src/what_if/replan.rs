//! Answers a what-if: the new plan, and how much of its difference the changes cause.

use std::time::{Duration, Instant};

use super::past::Past;
use super::{Change, apply, sound, untouched};
use crate::check::{Assessment, assess};
use crate::error::{Diagnostic, Error, ErrorKind, Result};
use crate::explain::{Attribution, Comparison};
use crate::ids::{PartialStarts, Starts};
use crate::limits;
use crate::numbers::tidy;
use crate::plan::Plan;
use crate::problem::Problem;
use crate::roll::stability;
use crate::run::{Budget, SolveOptions};
use crate::scenario::{Moment, Scenario};
use crate::sequencer::model::Model;
use crate::sequencer::search::{self};
use crate::solve::Solution;

/// The parts of the budget: without the changes, with them, and without them again.
const PHASES: [(f64, f64); 3] = [(0.0, 0.25), (0.25, 0.85), (0.85, 1.0)];

/// A question about a plan in force. Start from the default, which changes nothing.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct WhatIf {
    /// What happens.
    pub changes: Vec<Change>,
    /// Batches that started before this keep their starts, and no other starts before it.
    pub now: Option<Moment>,
    /// The price of each hour that a batch moves. By default it follows the scenario's weights,
    /// and a plan that no change touches is kept as it is.
    pub stability: Option<f64>,
}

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
        let now = self.check_question(question)?;
        let old = self.assess(plan)?;
        let past = Past::new(self, &old, now);
        let (scenario, mut warnings) = apply::apply(self, &question.changes, &past)?;
        let changed = changed_problem(scenario, &question.changes)?;
        past.require_in_time(&question.changes, &changed)?;
        if let Some(first) = old.score.broken.first() {
            let message = "the old plan breaks hard rules even with no change";
            warnings.push(Diagnostic::warning(message).detail(first));
        }

        let price = question.stability.unwrap_or(stability::default_price(&changed));
        let [without, with] =
            [self, &changed].map(|problem| Case::new(problem, self, &old, &past, price));
        let unmoved = assess(&changed.checked, &with.old_starts);
        let untouched = question.stability.is_none()
            && untouched::is_untouched((&self.model, &old), (&changed.model, &unmoved));
        let (solution, baseline) = if untouched {
            (changed.solution(&with.old_starts, None)?, Some(old.score.objective))
        } else {
            search_both(&without, &with, options, began)
                .map_err(|error| name_changes(error, question))?
        };

        let new = changed.assess(&solution.plan)?;
        let mut comparison = Comparison::new((&self.checked, &old), (&changed.checked, &new));
        let baseline = baseline.unwrap_or(old.score.objective);
        let search_gain = tidy(old.score.objective - baseline);
        let change_cost = tidy(new.score.objective - baseline);
        comparison.what_if = Some(Attribution {
            changes: question.changes.iter().map(Change::to_string).collect(),
            now,
            untouched,
            search_gain,
            change_cost,
            stability: price,
            stability_cost: tidy(price * comparison.hours_moved),
        });
        Ok(Answer { problem: changed, solution, change_cost, search_gain, warnings, comparison })
    }

    /// Gives `now` in hours.
    fn check_question(&self, question: &WhatIf) -> Result<Option<f64>> {
        sound::require_sound(&self.checked, &question.changes)?;
        sound::require_within(question.stability.unwrap_or(0.0), "stability", limits::WEIGHT)
            .map_err(|error| error.place("--stability"))?;
        let hours = question.now.map(|now| sound::hours_of(&self.checked, now));
        Ok(hours.transpose().map_err(|error| error.place("--now"))?)
    }
}

/// The scenario with or without the changes, as the search sees it.
struct Case<'a> {
    problem: &'a Problem,
    /// With the past fixed and each move priced.
    model: Model,
    old_starts: Starts,
}

impl<'a> Case<'a> {
    fn new(
        problem: &'a Problem,
        old: &Problem,
        plan: &Assessment,
        past: &Past,
        price: f64,
    ) -> Self {
        let mut model = problem.model.clone();
        let old_start = |name: &String| plan.batches[old.checked.names.batches[name]].start;
        let old_starts: Starts = model.batches.iter().map(|batch| old_start(&batch.name)).collect();
        past.freeze(&mut model, &old_starts);
        stability::anchor(
            problem,
            &mut model,
            &old_starts.iter().copied().map(Some).collect(),
            price,
        );
        Self { problem, model, old_starts }
    }

    /// The starts of another case's batches, and the old ones for batches that it lacks.
    fn carry_over(&self, other: &Case, starts: &Starts) -> Starts {
        let there = |name: &String| other.problem.checked.names.batches.get(name);
        (self.model.batches.iter().zip(&self.old_starts))
            .map(|(batch, &old)| there(&batch.name).map_or(old, |&batch| starts[batch]))
            .collect()
    }

    fn objective_if_valid(&self, starts: &Starts) -> Option<f64> {
        let score = assess(&self.problem.checked, starts).score;
        score.valid.then_some(score.objective)
    }
}

/// The new plan, and the lowest objective seen of a plan that is valid with no change.
///
/// Each search starts where the last one ended, so that a lucky find counts on both sides.
fn search_both(
    without: &Case,
    with: &Case,
    options: &SolveOptions,
    began: Instant,
) -> Result<(Solution, Option<f64>)> {
    let partial = |starts: &Starts| starts.iter().copied().map(Some).collect::<PartialStarts>();
    let control = |from: &Starts, phase| {
        let options = phase_options(options, began, phase, false);
        search::run(&without.model, Some(&partial(from)), &options).ok().map(|found| found.starts)
    };
    let first = control(&without.old_starts, PHASES[0]);
    let from = with.carry_over(without, first.as_ref().unwrap_or(&without.old_starts));
    let options = phase_options(options, began, PHASES[1], true);
    let solution = with.problem.solve_model(&with.model, Some(&partial(&from)), &options)?;
    let found = without.carry_over(with, &with.problem.starts(&solution.plan)?);
    let second = control(&found, PHASES[2]);
    let plans = [first, Some(found), second].into_iter().flatten();
    Ok((solution, plans.filter_map(|plan| without.objective_if_valid(&plan)).reduce(f64::min)))
}

/// The options for one part of the budget. Only the search for the new plan is `heard`.
fn phase_options(
    whole: &SolveOptions,
    began: Instant,
    (from, to): (f64, f64),
    heard: bool,
) -> SolveOptions {
    let budget = match whole.budget {
        Budget::Time(time) => Budget::Time(
            Duration::try_from_secs_f64(time.as_secs_f64() * to)
                .unwrap_or(time)
                .saturating_sub(began.elapsed()),
        ),
        Budget::Moves(moves) => Budget::Moves((moves as f64 * (to - from)) as u64),
    };
    SolveOptions { budget, listener: whole.listener.clone().filter(|_| heard), ..whole.clone() }
}

/// The changed scenario has no file, so its errors point at the changes.
fn changed_problem(scenario: Scenario, changes: &[Change]) -> Result<Problem> {
    Problem::new(scenario).map_err(|error| {
        let flags = changes.iter().map(Change::to_string).collect::<Vec<_>>().join(" ");
        let errors = error.diagnostics().iter().filter(|found| found.is_error());
        let placed = errors.map(|found| found.clone().place(format_args!("after {flags}")));
        Error::new(ErrorKind::Input, placed.collect())
    })
}

/// The search speaks of pins, outages and rules, and not of where they came from.
fn name_changes(error: Error, question: &WhatIf) -> Error {
    let changes = question.changes.iter().map(|change| format!("with {change}"));
    let now = question.now.map(|now| {
        format!(
            "with --now {now}, which pins the batches that have started and holds back the rest"
        )
    });
    let mut causes = error.diagnostics().to_vec();
    if let Some(last) = causes.pop() {
        causes.push(changes.chain(now).fold(last, Diagnostic::detail));
    }
    Error::new(error.kind(), causes)
}
