//! Chooses the lots, a window at a time.

use super::network::{Lot, Network, Physics};
use super::program::{LinearProgram, Program};
use super::search::{self, Setting};
use super::stages::Stages;
use super::window::Window;
use crate::error::{ErrorKind, Result};
use crate::problem::Problem;
use crate::run::{Budget, SolveOptions};

/// The sequencer's moves for each of the user's batches, and at most, before any lot is added.
const FIRST_MOVES_PER_BATCH: u64 = 20;
const MOST_FIRST_MOVES: u64 = 20_000;
/// The most that a window's linear program may take of its time.
const PROGRAM_SHARE: f64 = 0.5;

pub(crate) struct Chosen {
    /// The user's batches in their order, then the new lots by their starts.
    pub lots: Vec<Lot>,
    /// The first window's, if it was solved.
    pub program: Option<LinearProgram>,
    pub moves: u64,
}

pub(crate) fn choose(
    problem: &Problem,
    network: &Network,
    options: &SolveOptions,
) -> Result<Chosen> {
    let mut stages = Stages::new(options);
    let mut lots = given(problem, network, options)?;
    let (windows, mut first_program, mut moves) = (Window::all(network), None, 0);
    for (at, &window) in windows.iter().enumerate() {
        let stage = stages.take_one_of(windows.len() - at);
        let mut in_window = Stages::new(&stage);
        let (setting, [mut loose, settled]) = Setting::new(network, window, &lots);
        // The last window's outlook is chosen anew, now that more can be seen.
        loose.retain(|lot| network.ways[lot.way].given.is_some());
        lots = [&settled[..], &loose].concat();

        let program = Program::new(network, window, &lots);
        let time = stage.time_limit().map(|time| time.mul_f64(PROGRAM_SHARE));
        let solved = program.solve(time, &options.cancel);
        let proposed = solved.as_ref().map_or(Vec::new(), |it| program.cut(network, &it.values));
        if at == 0 {
            first_program = solved.map(|it| program.describe(it.objective));
        }
        let (mended, judged) = search::mend(&setting, &loose, &proposed, &in_window.take(1.0))?;
        (lots, moves) = ([settled, mended].concat(), moves + judged);
    }
    lots.sort_by_key(|lot| match network.ways[lot.way].given {
        Some(_) => (false, 0, lot.way),
        None => (true, lot.start, lot.way),
    });
    Ok(Chosen { lots, program: first_program, moves })
}

/// The user's batches, sequenced by themselves. Only the scenario decides how, so that the linear
/// program that is exported is the one that is solved.
pub(super) fn given(
    problem: &Problem,
    network: &Network,
    options: &SolveOptions,
) -> Result<Vec<Lot>> {
    let batches = &problem.model.batches;
    let moves = MOST_FIRST_MOVES.min(FIRST_MOVES_PER_BATCH * batches.len() as u64);
    let mut briefly = SolveOptions::new(Budget::Moves(moves));
    (briefly.threads, briefly.cancel) = (1, options.cancel.clone());
    let is_impossible = |solved: &Result<_>| {
        solved.as_ref().is_err_and(|error| error.kind() == ErrorKind::NoValidPlan)
    };
    let mut solved = problem.solve(&briefly);
    if is_impossible(&solved) {
        // Tight rules and pins can take a real search.
        solved = problem.solve(&Stages::new(options).take(PROGRAM_SHARE));
    }
    let starts = match solved {
        // A batch may stop in a programme, so there can be one where there is no plan.
        _ if is_impossible(&solved) && network.physics == Physics::PlugFlow => {
            batches.iter().map(|batch| batch.pinned.unwrap_or(batch.release)).collect()
        }
        solved => problem.starts(&solved?.plan)?,
    };
    let lots = network.ways.indices().zip(batches.iter().zip(starts));
    Ok(lots.map(|(way, (batch, start))| network.lot(way, batch.volume, start)).collect())
}
