//! A search that pays for each move, and puts the tanks before the objective.

use std::time::{Duration, Instant};

use super::stability;
use crate::check::assess;
use crate::error::Result;
use crate::ids::{PartialStarts, Starts, Step};
use crate::plan::Plan;
use crate::problem::Problem;
use crate::run::{Budget, SolveOptions};
use crate::scenario::Band;
use crate::sequencer::model::Model;
use crate::solve::Solution;

/// With tanks, the share of the budget after which the search looks whether one is left outside.
const FIRST_SHARE: f64 = 0.8;
/// If so, it goes on at this many times the price of a stock beyond capacity.
const STRICTNESS: f64 = 30.0;

impl Problem {
    /// Searches from a plan, and pays `stability` for each hour that a batch moves. By default that
    /// price follows the weights. A batch that the plan lacks moves for nothing. A plan that keeps
    /// every tank within its capacity is never given up for one that does not.
    pub fn replan(
        &self,
        plan: &Plan,
        stability: Option<f64>,
        options: &SolveOptions,
    ) -> Result<Solution> {
        let (starts, price) =
            (self.partial_starts(plan, false)?, stability::price(self, stability)?);
        let now = plan.now_in(&self.checked);
        let mut solution =
            Replanner::new(self, starts.clone(), now, price).solve(&starts, options)?;
        now.into_iter().for_each(|now| solution.plan.set_now(now));
        Ok(solution)
    }
}

/// A problem as a search sees it that goes on from a plan in force.
pub(crate) struct Replanner<'a> {
    pub problem: &'a Problem,
    /// With the past fixed and each move priced.
    pub model: Model,
    pub old_starts: PartialStarts,
    now: Option<Step>,
    price: f64,
}

/// A valid plan, as a replanning weighs it.
pub(crate) struct Verdict {
    pub starts: Starts,
    pub objective: f64,
    /// Whether a tank leaves its capacity, and then the objective with the price of the moves.
    rank: (bool, f64),
}

impl Verdict {
    pub fn beats(&self, other: &Self) -> bool {
        self.rank < other.rank
    }
}

impl<'a> Replanner<'a> {
    /// Batches that started before `now` keep their starts, and no other starts before it.
    pub fn new(
        problem: &'a Problem,
        old_starts: PartialStarts,
        now: Option<f64>,
        price: f64,
    ) -> Self {
        let now = now.map(|hours| problem.model.grid.duration(hours));
        let mut replanner = Self { problem, model: problem.model.clone(), old_starts, now, price };
        replanner.model = replanner.constrained(problem.model.clone());
        replanner
    }

    fn constrained(&self, mut model: Model) -> Model {
        for (batch, start) in model.batches.iter_mut().zip(&self.old_starts) {
            let Some(now) = self.now else { break };
            match start.filter(|&start| start < now) {
                Some(start) => batch.pinned = Some(start),
                None => batch.release = batch.release.max(now),
            }
        }
        stability::anchor(self.problem, &mut model, &self.old_starts, self.price);
        model
    }

    /// None unless the starts are complete and valid, and keep the past.
    pub fn judge(&self, starts: &PartialStarts) -> Option<Verdict> {
        let (model, checked) = (&self.model, &self.problem.checked);
        let starts: Starts = starts.iter().copied().collect::<Option<_>>()?;
        let mut batches = model.batches.iter().zip(&starts);
        let keeps_past = batches
            .all(|(it, &start)| it.release <= start && it.pinned.is_none_or(|pin| pin == start));
        let score =
            Some(assess(checked, &starts).score).filter(|score| score.valid && keeps_past)?;
        let moves = model.anchor_cost(|unit| starts[model.units[unit][0]]) / model.grid.per_hour;
        let rank = (score.outside > 0.0 && checked.prices_stocks(), score.objective + moves);
        Some(Verdict { starts, objective: score.objective, rank })
    }

    /// The first of those that no other beats.
    pub fn best_of(&self, plans: impl IntoIterator<Item = PartialStarts>) -> Option<Verdict> {
        let verdicts = plans.into_iter().filter_map(|starts| self.judge(&starts));
        verdicts.reduce(|best, other| if other.beats(&best) { other } else { best })
    }

    pub fn solve(&self, from: &PartialStarts, options: &SolveOptions) -> Result<Solution> {
        let (problem, began) = (self.problem, Instant::now());
        if self.model.tanks.is_empty() {
            return problem.solve_model(&self.model, Some(from), options);
        }
        let part = |shares, heard| phase_options(options, began, shares, heard);
        let first =
            problem.solve_model(&self.model, Some(from), &part((0.0, FIRST_SHARE), true))?;
        let found = problem.partial_starts(&first.plan, true)?;
        let strict = (first.score.outside > 0.0).then(|| self.strict_model()).flatten();
        let model = strict.as_ref().unwrap_or(&self.model);
        let second = problem.solve_model(model, Some(&found), &part((FIRST_SHARE, 1.0), false))?;
        let plans = [from.clone(), found, problem.partial_starts(&second.plan, true)?];
        let Some(best) = self.best_of(plans) else { return Ok(first) };
        Ok(Solution {
            moves: first.moves + second.moves,
            ..problem.solution(&best.starts, first.plan.run)?
        })
    }

    /// None if the weight is too high to be raised.
    fn strict_model(&self) -> Option<Model> {
        let mut scenario = self.problem.scenario().clone();
        let price = self.model.prices.stock_per_m3_hour(Band::Capacity) * stability::PRICED_VOLUME;
        scenario.weights.stock.get_or_insert_default().capacity = Some(STRICTNESS * price);
        Some(self.constrained(Problem::new(scenario).ok()?.model))
    }
}

/// The options for one part of the budget. Only the search for the answer is `heard`.
pub(crate) fn phase_options(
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
