//! Allocation, sequencing and pumping in one budget.
//!
//! Lots are first chosen and sequenced as for a plan, with the fillers of reversals and seals
//! priced. Pumping's search starts from them, and goes on changing them under plug flow.

mod page;
mod spares;

use rustc_hash::FxHashMap;

use crate::allocation::{self, Decisions, Names, Network, Physics, Stages, scenario_with};
use crate::error::Result;
use crate::plan::Run;
use crate::problem::Problem;
use crate::programme::{Programme, ProgrammeScore};
use crate::pumping::{Choice, pump_choosing};
use crate::run::SolveOptions;
use spares::Spares;

/// The share of the budget for the first lots and their order.
const ALLOCATING_SHARE: f64 = 0.2;

/// A scenario with the batches that its tanks need, and a programme for it.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Scheduled {
    /// The same scenario, with the new batches after its own.
    pub problem: Problem,
    /// A valid programme for that problem.
    pub programme: Programme,
    /// Its objective and `outside`, from the checker.
    pub score: ProgrammeScore,
    /// What goes where, and what demand is not met.
    pub decisions: Decisions,
    /// The moves that were judged, over all threads.
    pub moves: u64,
}

impl Problem {
    /// Adds the batches that the tanks need under plug flow, and makes a programme that pumps them
    /// and the scenario's own. Where demand cannot be met the result is the least bad, and says why.
    pub fn schedule(&self, options: &SolveOptions) -> Result<Scheduled> {
        let mut stages = Stages::new(options);
        let network = Network::new(self, Physics::PlugFlow)?;
        let first = allocation::choose(self, &network, &stages.take(ALLOCATING_SHARE))?;
        let spares = Spares::new(&network, &first.lots)?;

        let windows = spares.windows(&network);
        let left = (1..=windows.len()).rev();
        let windows =
            windows.into_iter().zip(left).map(|(it, left)| (it, stages.take_one_of(left)));
        let mut choice =
            pump_choosing(spares.checked.clone(), (&spares.choices, &spares.begins), windows)?;
        let (moves, history) = (first.moves + choice.moves, std::mem::take(&mut choice.history));
        let (problem, mut programme) = self.with_choice(&network, &spares, choice)?;
        let replay = problem.replay(&programme)?;
        replay.score.require_valid()?;
        programme.objective = Some(replay.score.objective);
        programme.run = Some(Run::record(options, moves, &history));
        let decisions = Decisions::of_programme(&network, &problem, &replay, first.program);
        Ok(Scheduled { problem, programme, score: replay.score, decisions, moves })
    }

    /// Names the new batches in the order in which they are pumped.
    fn with_choice(
        &self,
        network: &Network,
        spares: &Spares,
        Choice { mut programme, batches, .. }: Choice,
    ) -> Result<(Self, Programme)> {
        let mut unnamed = spares.by_name(&batches);
        let (mut names, mut renamed) = (Names::after(self.scenario()), FxHashMap::default());
        let mut new = Vec::new();
        for row in &mut programme.pumpings {
            if let Some((way, volume)) = unnamed.remove(&*row.batch) {
                let (id, sizes) = (names.next_id(), network.sizes[network.ways[way].product]);
                new.push(network.batch(&id, way, sizes.allowed(volume)));
                renamed.insert(row.batch.clone(), id);
            }
            renamed.get(&row.batch).inspect(|&id| row.batch.clone_from(id));
        }
        Ok((Self::new(scenario_with(self.scenario(), new.into_iter()))?, programme))
    }
}
