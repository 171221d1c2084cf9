//! Searches with the changes and without them, to tell their cost from the gain of more search.

use std::time::Instant;

use crate::error::Result;
use crate::ids::{LegId, PartialStarts, Starts};
use crate::problem::Problem;
use crate::roll::{Replanner, phase_options, push};
use crate::run::SolveOptions;
use crate::sequencer::search;
use crate::solve::Solution;

/// The parts of the budget: without the changes, with them, and without them again.
pub(super) const PHASES: [(f64, f64); 3] = [(0.0, 0.25), (0.25, 0.85), (0.85, 1.0)];
pub(super) const WHOLE: (f64, f64) = (0.0, 1.0);

/// The starts of one problem's batches, for those of another. That may have another step.
pub(super) fn carry_over(from: &Problem, starts: &Starts, to: &Problem) -> PartialStarts {
    let start = |name| Some(from.model.grid.hours(starts[*from.checked.names.batches.get(name)?]));
    to.model
        .batches
        .iter()
        .map(|batch| start(&batch.name).map(|hours| to.model.grid.instant(hours)))
        .collect()
}

impl Replanner<'_> {
    /// Another case's starts, and the old ones for batches that it lacks.
    fn adopt(&self, other: &Self, starts: &Starts) -> PartialStarts {
        let starts = carry_over(other.problem, starts, self.problem).into_iter();
        starts.zip(&self.old_starts).map(|(start, &old)| start.or(old)).collect()
    }

    /// New batches go last, so that the search begins with the others where they were.
    fn complete(&self, starts: PartialStarts) -> PartialStarts {
        if starts.iter().all(Option::is_some) {
            return starts;
        }
        let rank = |leg: LegId| {
            let leg = &self.model.legs[leg];
            (starts[leg.batch].map_or(i64::MAX, |start| start + leg.offset), leg.batch.raw().into())
        };
        let pushed =
            push(&self.model, &starts.iter().map(|start| start.unwrap_or(0)).collect(), rank, &[]);
        let pushed = pushed.map(|starts| starts.into_iter().map(Some).collect());
        pushed.filter(|pushed| self.judge(pushed).is_some()).unwrap_or(starts)
    }
}

/// The new plan, and the objective of the plan that would be chosen with no change.
///
/// Each side chooses among all that was found, so that a lucky find counts on both. The search with
/// the changes begins at `repaired`, or else where the first one ended.
pub(super) fn search_both(
    (without, with): (&Replanner, &Replanner),
    repaired: Option<PartialStarts>,
    options: &SolveOptions,
    began: Instant,
) -> Result<(Solution, Option<f64>)> {
    let control = |from: &PartialStarts, phase| {
        let options = phase_options(options, began, phase, false);
        search::run(&without.model, Some(from), &options).ok().map(|found| found.starts)
    };
    let first = control(&without.old_starts, PHASES[0]);
    let from = repaired.or_else(|| Some(with.adopt(without, first.as_ref()?)));
    let from = with.complete(from.unwrap_or_else(|| with.old_starts.clone()));
    let mut solution = with.solve(&from, &phase_options(options, began, PHASES[1], true))?;
    let mut found = with.problem.starts(&solution.plan)?;
    let controls: Vec<_> =
        first.into_iter().chain(control(&without.adopt(with, &found), PHASES[2])).collect();

    let rivals = controls.iter().map(|starts| with.adopt(without, starts));
    let best = with.best_of([with.adopt(with, &found)].into_iter().chain(rivals));
    if let Some(best) = best.map(|best| best.starts).filter(|best| *best != found) {
        solution = with.problem.solution(&best, solution.plan.run)?;
        found = best;
    }
    // The new plan is a baseline too, or a restriction might appear to save.
    let unchanged = without.judge(&without.adopt(with, &found));
    let chosen = without.best_of(controls.iter().map(|starts| without.adopt(without, starts)));
    let baseline = match (chosen, unchanged) {
        (Some(chosen), Some(new)) if chosen.beats(&new) => {
            Some(chosen.objective.min(new.objective))
        }
        (chosen, new) => new.or(chosen).map(|verdict| verdict.objective),
    };
    Ok((solution, baseline))
}
