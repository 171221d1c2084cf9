//! From a problem to a checked plan.

use crate::check::{Score, assess};
use crate::error::Result;
use crate::ids::{PartialStarts, Starts};
use crate::plan::{Milestone, Plan, Run};
use crate::problem::Problem;
use crate::run::{Progress, SolveOptions};
use crate::sequencer::model::Model;
use crate::sequencer::search::{self};

/// A valid plan, and what it took to find it.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Solution {
    /// The best plan found.
    pub plan: Plan,
    /// Its objective, from the checker.
    pub score: Score,
    /// The moves that were judged, over all threads.
    pub moves: u64,
}

impl Run {
    /// How a result was searched for, as its file records it.
    pub(crate) fn record(options: &SolveOptions, moves: u64, history: &[Progress]) -> Self {
        let budget_seconds = options.time_limit().map(|time| time.as_secs_f64());
        let progress = history.iter().map(|point| Milestone {
            moves: point.moves,
            seconds: budget_seconds.map(|_| point.elapsed.as_millis() as f64 / 1e3),
            objective: (point.objective.unwrap_or(0.0) * 1e3).round() / 1e3,
        });
        Self {
            version: env!("CARGO_PKG_VERSION").into(),
            strategy: options.strategy.to_string(),
            seed: options.seed,
            threads: options.thread_count(),
            budget_seconds,
            budget_moves: options.move_limit(),
            moves,
            parameters: options
                .parameters
                .values()
                .map(|(name, value)| (name.into(), value))
                .collect(),
            progress: progress.collect(),
        }
    }
}

impl Problem {
    /// Searches for the cheapest plan.
    pub fn solve(&self, options: &SolveOptions) -> Result<Solution> {
        self.solve_model(&self.model, None, options)
    }

    /// Searches from an older plan, repaired first if it is invalid or lacks batches.
    pub fn solve_from(&self, plan: &Plan, options: &SolveOptions) -> Result<Solution> {
        self.solve_model(&self.model, Some(&self.partial_starts(plan, false)?), options)
    }

    /// `model` is this problem's, perhaps with later releases, more pins or more cost terms.
    pub(crate) fn solve_model(
        &self,
        model: &Model,
        from: Option<&PartialStarts>,
        options: &SolveOptions,
    ) -> Result<Solution> {
        let outcome = search::run(model, from, options)?;
        let run = Run::record(options, outcome.moves, &outcome.history);
        self.solution(&outcome.starts, Some(run))
    }

    /// Passes the starts through the checker.
    pub(crate) fn solution(&self, starts: &Starts, run: Option<Run>) -> Result<Solution> {
        let assessment = assess(&self.checked, starts);
        assessment.score.require_valid()?;
        let moves = run.as_ref().map_or(0, |run| run.moves);
        let plan = Plan::describe(&self.checked, &assessment, run);
        Ok(Solution { plan, score: assessment.score, moves })
    }
}
