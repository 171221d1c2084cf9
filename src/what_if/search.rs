//! Searches with the changes and without them, to tell their cost from the gain of more search.

use std::time::{Duration, Instant};

use super::freeze::freeze;
use crate::check::assess;
use crate::error::Result;
use crate::ids::{BatchId, LegId, PartialStarts, Starts};
use crate::problem::Problem;
use crate::roll::{push, stability};
use crate::run::{Budget, SolveOptions};
use crate::sequencer::model::Model;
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

/// The scenario with or without the changes, as the search sees it.
pub(super) struct Case<'a> {
    problem: &'a Problem,
    /// With the past fixed and each move priced.
    model: Model,
    old_starts: PartialStarts,
    price: f64,
}

impl<'a> Case<'a> {
    pub fn new(
        problem: &'a Problem,
        old_starts: PartialStarts,
        now: Option<f64>,
        price: f64,
    ) -> Self {
        let mut model = problem.model.clone();
        if let Some(now) = now {
            freeze(&mut model, &old_starts, problem.model.grid.duration(now));
        }
        stability::anchor(problem, &mut model, &old_starts, price);
        Self { problem, model, old_starts, price }
    }

    /// Another case's starts, and the old ones for batches that it lacks.
    fn adopt(&self, other: &Case, starts: &Starts) -> PartialStarts {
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

    /// The starts with their objective, and that with the price of their moves, if they are valid.
    fn judge(&self, starts: &PartialStarts) -> Option<(Starts, f64, f64)> {
        let starts: Starts = starts.iter().copied().collect::<Option<_>>()?;
        let keeps_past = |(batch, &start): (BatchId, &i64)| {
            let batch = &self.model.batches[batch];
            batch.release <= start && batch.pinned.is_none_or(|pin| pin == start)
        };
        let score = assess(&self.problem.checked, &starts).score;
        let moved: i64 = starts
            .iter()
            .zip(&self.old_starts)
            .filter_map(|(new, old)| Some((new - (*old)?).abs()))
            .sum();
        let total = score.objective + self.price * self.model.grid.hours(moved);
        (score.valid && starts.iter_enumerated().all(keeps_past)).then_some((
            starts,
            score.objective,
            total,
        ))
    }

    fn best_of(&self, plans: impl Iterator<Item = PartialStarts>) -> Option<(Starts, f64, f64)> {
        plans.filter_map(|starts| self.judge(&starts)).min_by(|a, b| a.2.total_cmp(&b.2))
    }

    pub fn solve(&self, from: Option<PartialStarts>, options: &SolveOptions) -> Result<Solution> {
        let from = self.complete(from.unwrap_or_else(|| self.old_starts.clone()));
        self.problem.solve_model(&self.model, Some(&from), options)
    }
}

/// The new plan, and the objective of the plan that would be chosen with no change.
///
/// Each side chooses among all that was found, so that a lucky find counts on both. The search with
/// the changes begins at `repaired`, or else where the first one ended.
pub(super) fn search_both(
    (without, with): (&Case, &Case),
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
    let mut solution = with.solve(from, &phase_options(options, began, PHASES[1], true))?;
    let mut found = with.problem.starts(&solution.plan)?;
    let controls: Vec<_> =
        first.into_iter().chain(control(&without.adopt(with, &found), PHASES[2])).collect();

    let rivals = controls.iter().map(|starts| with.adopt(without, starts));
    let best = with.best_of([with.adopt(with, &found)].into_iter().chain(rivals));
    if let Some((best, ..)) = best.filter(|(best, ..)| *best != found) {
        solution = with.problem.solution(&best, solution.plan.run)?;
        found = best;
    }
    // The new plan is a baseline too, or a restriction might appear to save.
    let unchanged = without.judge(&without.adopt(with, &found));
    let chosen = without.best_of(controls.iter().map(|starts| without.adopt(without, starts)));
    let baseline = match (chosen, unchanged) {
        (Some(chosen), Some(new)) if chosen.2 < new.2 => Some(chosen.1.min(new.1)),
        (chosen, new) => new.or(chosen).map(|(_, objective, _)| objective),
    };
    Ok((solution, baseline))
}

/// The options for one part of the budget. Only the search for the answer is `heard`.
pub(super) fn phase_options(
    whole: &SolveOptions,
    began: Instant,
    (from, to): (f64, f64),
    heard: bool,
) -> SolveOptions {
    let share = |moves: u64| (moves as f64 * (to - from)) as u64;
    let budget = match whole.budget {
        Budget::Time(time) => Budget::Time(
            Duration::try_from_secs_f64(time.as_secs_f64() * to)
                .unwrap_or(time)
                .saturating_sub(began.elapsed()),
        ),
        Budget::Moves(moves) => Budget::Moves(share(moves)),
    };
    let (most_moves, listener) =
        (whole.most_moves.map(share), whole.listener.clone().filter(|_| heard));
    SolveOptions { budget, most_moves, listener, ..whole.clone() }
}
