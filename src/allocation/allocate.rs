//! From tanks and flows to a full scenario with a checked plan.

use std::path::Path;

use super::batches::{Names, scenario_with};
use super::decisions::Decisions;
use super::lots::{self, Chosen};
use super::network::{Network, Physics};
use super::program::Program;
use super::stages::Stages;
use super::window::Window;
use crate::check::Score;
use crate::error::Result;
use crate::formats::file;
use crate::ids::Starts;
use crate::plan::{Plan, Run};
use crate::problem::Problem;
use crate::run::SolveOptions;
use crate::solve::Solution;

/// The share of the budget that chooses the batches. The sequencer has the rest.
const CHOOSING_SHARE: f64 = 0.95;

/// A scenario with the batches that its tanks need, and a plan for it.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Allocated {
    /// The same scenario, with the new batches after its own.
    pub problem: Problem,
    /// A valid plan for that problem.
    pub plan: Plan,
    /// Its objective and `outside`, from the checker.
    pub score: Score,
    /// What goes where, and what demand is not met.
    pub decisions: Decisions,
    /// The moves that were judged, over all threads.
    pub moves: u64,
}

impl Problem {
    /// Adds the batches that the tanks need, and sequences all. The scenario's own batches stay as
    /// they are. Where demand cannot be met the result is the least bad one, and says why.
    pub fn allocate(&self, options: &SolveOptions) -> Result<Allocated> {
        let mut stages = Stages::new(options);
        let network = Network::new(self, Physics::Plan)?;
        let Chosen { lots, program, moves } =
            lots::choose(self, &network, &stages.take(CHOOSING_SHARE))?;
        let mut names = Names::after(self.scenario());
        let new = lots.iter().skip(self.scenario().batches.len());
        let new = new.map(|lot| network.batch(&names.next_id(), lot.way, lot.volume));
        let problem = Problem::new(scenario_with(self.scenario(), new))?;
        let starts = lots.iter().map(|lot| lot.start).collect();
        let Solution { mut plan, score, moves: more } =
            problem.sequenced(&starts, &stages.take(1.0))?;
        plan.run = Some(Run::record(options, moves + more, &[]));
        let decisions = Decisions::of_plan(&network, &problem, &plan, program)?;
        Ok(Allocated { problem, plan, score, decisions, moves: moves + more })
    }

    /// Writes as MPS the linear program with which [`Self::allocate`] begins. A long horizon is
    /// planned a window at a time, and this is the first window's.
    pub fn export_allocation(&self, path: impl AsRef<Path>) -> Result<()> {
        let network = Network::new(self, Physics::Plan)?;
        let given = lots::given(self, &network, &SolveOptions::default())?;
        let program = Program::new(&network, Window::all(&network)[0], &given);
        file::write_with(path.as_ref(), |out| program.mps(&network).write(out))
    }

    /// The sequencer's plan from these starts, unless it leaves more outside than they do, or puts
    /// more batches off until after the horizon.
    fn sequenced(&self, starts: &Starts, options: &SolveOptions) -> Result<Solution> {
        let from = starts.iter().copied().map(Some).collect();
        let searched = self.solve_model(&self.model, Some(&from), options);
        let Ok(own) = self.solution(starts, None) else { return searched };
        let Ok(searched) = searched else { return Ok(own) };
        let rank = |it: &Solution| (it.score.outside, it.score.objective);
        let horizon = Some(self.checked.horizon_hours());
        let late =
            |it: &Solution| it.plan.starts().filter(|(_, at)| at.as_hours() >= horizon).count();
        let puts_off = late(&searched) > late(&own) && searched.score.outside >= own.score.outside;
        let moves = searched.moves;
        Ok(if rank(&searched) <= rank(&own) && !puts_off {
            searched
        } else {
            Solution { moves, ..own }
        })
    }
}
