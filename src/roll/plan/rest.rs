//! The rest of a plan, made valid in the rolled scenario.

use super::past::Past;
use super::push::{Tie, push};
use crate::check::assess;
use crate::error::{Diagnostic, Error, Result};
use crate::ids::{BatchId, LegId, Starts, Step};
use crate::problem::Problem;
use crate::roll::carry::Instants;
use crate::roll::stability;
use crate::run::{Budget, SolveOptions};
use crate::sequencer::search;

/// For when the old orders cannot be kept. It is counted in moves, so that a roll repeats.
const REPAIR_MOVES: u64 = 5000;
/// So many times the usual price, so that a repair moves batches for little but validity.
const REPAIR_STABILITY: f64 = 1000.0;

/// A rolled problem, and the starts that its batches would have if nothing stood in their way.
pub(super) struct Remainder<'a> {
    past: &'a Past<'a>,
    pub problem: Problem,
    pub wanted: Starts,
    ties: Vec<Tie>,
}

impl<'a> Remainder<'a> {
    pub fn new(past: &'a Past, problem: Problem) -> Self {
        let mut rest = Self { past, problem, wanted: Starts::new(), ties: Vec::new() };
        let wanted =
            |batch| rest.old(batch).map_or(past.now, |old| past.runs[old].steady.max(past.now));
        rest.wanted =
            rest.problem.model.batches.indices().map(wanted).map(|it| rest.on_grid(it)).collect();
        rest.ties = rest.running_surges();
        rest
    }

    fn old(&self, batch: BatchId) -> Option<BatchId> {
        self.past
            .problem
            .checked
            .names
            .batches
            .get(&self.problem.model.batches[batch].name)
            .copied()
    }

    /// An edited scenario may have another step.
    fn on_grid(&self, old: Step) -> Step {
        self.problem.model.grid.instant(self.past.model().grid.hours(old))
    }

    /// No surge can name linefill as its second. Yet that cannot take what has not been brought.
    fn running_surges(&self) -> Vec<Tie> {
        let (checked, model) = (&self.problem.checked, &self.problem.model);
        let surges = self.past.problem.scenario().surges.iter();
        let ties = surges.filter_map(|surge| {
            let [first, second] =
                [&surge.first, &surge.second].map(|id| checked.names.batches.get(id));
            let (first, second) = (*first?, *second?);
            let (a, b) = (&model.batches[first], &model.batches[second]);
            let unsent = b.volume - checked.batch(second).head?;
            let hours = (a.volume / a.rate - unsent / b.rate).max((a.volume - unsent) / b.rate);
            let lag = model.grid.floor(hours).min(self.wanted[second] - self.wanted[first]);
            (unsent > 0.0).then_some(Tie { first, second, lag })
        });
        ties.collect()
    }

    /// Pushed later in the plan's own orders, and in those of the times as they have turned out.
    /// New batches come last.
    fn pushed(&self) -> impl Iterator<Item = Starts> {
        let (past, model) = (self.past, &self.problem.model);
        let old_leg = move |leg: LegId| {
            let (leg, old) = (&model.legs[leg], past.model());
            let duct = &model.ducts[leg.duct].name;
            old.legs_of(self.old(leg.batch)?).find(|&it| old.ducts[old.legs[it].duct].name == *duct)
        };
        [false, true].into_iter().filter_map(move |by_time| {
            let rank = |leg: LegId| {
                let Some(old) = old_leg(leg) else {
                    let leg = &model.legs[leg];
                    let start = self.old(leg.batch).map(|old| past.planned[old] + leg.offset);
                    return (start.unwrap_or(Step::MAX), leg.batch.raw().into());
                };
                let planned =
                    past.planned[past.model().legs[old].batch] + past.model().legs[old].offset;
                (if by_time { past.entry(old) } else { planned }, planned)
            };
            push(model, &self.wanted, rank, &self.ties)
        })
    }

    /// The valid starts that keep the order and are least late, if there are any.
    pub fn keeping_order(&self) -> Option<Starts> {
        let valid =
            self.pushed().filter(|starts| assess(&self.problem.checked, starts).score.valid);
        valid.min_by_key(|starts| self.lateness(starts))
    }

    /// The steps by which the batches are delivered later than they would have been.
    pub fn lateness(&self, starts: &Starts) -> Step {
        let late = self.problem.model.batches.iter_enumerated().filter_map(|(batch, new)| {
            let old = self.old(batch)?;
            let due = self.past.runs[old].steady + self.past.model().batches[old].delivered;
            Some((starts[batch] + new.delivered - self.on_grid(due)).max(0))
        });
        late.sum()
    }

    /// Searches for other orders. If there are none, pins give way: those that stand for a hold,
    /// and the user's own too, unless it is only a what-if.
    pub fn repair(&mut self, is_what_if: bool, warnings: &mut Vec<Diagnostic>) -> Result<Starts> {
        let error = match self.search() {
            Ok(starts) => return Ok(starts),
            Err(error) => error,
        };
        let pins: Vec<_> = self.problem.model.batches.iter().map(|batch| batch.pinned).collect();
        let may_move =
            |batch: BatchId| pins[batch.index()].is_some() && (!is_what_if || self.was_held(batch));
        let loose: Vec<_> = self.wanted.indices().filter(|&batch| may_move(batch)).collect();
        let mut scenario = self.problem.scenario().clone();
        let mut free = scenario.clone();
        loose.iter().for_each(|batch| free.batches[batch.index()].pinned = None);
        let free = Self::new(self.past, Problem::new(free)?);
        let starts =
            free.keeping_order().map_or_else(|| free.search(), Ok).map_err(|_| hopeless(&error))?;
        let (model, instants) = (&self.problem.model, Instants::like(&self.problem.checked));
        for batch in loose.into_iter().filter(|&batch| pins[batch.index()] != Some(starts[batch])) {
            let (name, hours) = (&model.batches[batch].name, model.grid.hours(starts[batch]));
            scenario.batches[batch.index()].pinned = Some(instants.at(hours));
            let message = format!(
                "{name} can no longer keep its pin, which moves to {}",
                model.calendar.show(hours)
            );
            warnings.push(Diagnostic::warning(message));
        }
        self.problem = Problem::new(scenario)?;
        Ok(starts)
    }

    /// Whether its pin is what is left of a surge.
    fn was_held(&self, batch: BatchId) -> bool {
        let old = self.past.model();
        let hold = |old_id: BatchId| {
            let was = &old.batches[old_id];
            let first = old.units[was.unit][0];
            let due = self.past.runs[first].steady + was.shift;
            (first != old_id && was.pinned.is_none()).then(|| self.on_grid(due))
        };
        self.old(batch).and_then(hold) == self.problem.model.batches[batch].pinned
    }

    fn search(&self) -> Result<Starts> {
        let mut model = self.problem.model.clone();
        let price = REPAIR_STABILITY * stability::default_price(&self.problem);
        for (batch, &start) in
            self.wanted.iter_enumerated().filter(|&(batch, _)| self.old(batch).is_some())
        {
            model.anchor(batch, start, price);
        }
        let mut options = SolveOptions::new(Budget::Moves(REPAIR_MOVES));
        options.threads = 1;
        let from = self.wanted.iter().copied().map(Some).collect();
        Ok(search::run(&model, Some(&from), &options)?.starts)
    }

    /// Pins a batch that waits for its surge tank to fill, so that no later search sends it on.
    pub fn keep_ties(&mut self, starts: &Starts) -> Result<()> {
        let waits = |tie: &&Tie| {
            let start = starts[tie.second];
            let is_minor = self.problem.model.grid.hours(start - self.wanted[tie.second])
                < stability::PAUSE_HOURS;
            !is_minor && start == starts[tie.first] + tie.lag
        };
        let waiting: Vec<_> = self.ties.iter().filter(waits).map(|tie| tie.second).collect();
        if !waiting.is_empty() {
            let (mut scenario, instants) =
                (self.problem.scenario().clone(), Instants::like(&self.problem.checked));
            for batch in waiting {
                let hours = self.problem.model.grid.hours(starts[batch]);
                scenario.batches[batch.index()].pinned = Some(instants.at(hours));
            }
            self.problem = Problem::new(scenario)?;
        }
        Ok(())
    }
}

fn hopeless(error: &Error) -> Error {
    let mut causes = error.diagnostics().to_vec();
    if let Some(last) = causes.pop() {
        causes.push(
            last.detail("this is with the batches under way as linefill, where they now stand"),
        );
    }
    Error::new(error.kind(), causes)
}
