//! From a problem to a checked programme.

use std::sync::Arc;
use std::time::{Duration, Instant};

use index_vec::index_vec;

use super::draft::Setting;
use super::network::Network;
use super::search::{self, Start};
use super::start::{self, Begins};
use super::{causes, rows};
use crate::error::{Diagnostic, ErrorKind, Result};
use crate::plan::{Plan, Run};
use crate::problem::Problem;
use crate::programme::{Programme, ProgrammeScore, as_judged};
use crate::run::{Budget, Clock, Progress, SolveOptions};
use crate::scenario::Band;

/// A valid programme, and what it took to find it.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Pumped {
    /// The best programme found.
    pub programme: Programme,
    /// Its objective, from the checker.
    pub score: ProgrammeScore,
    /// The moves that were judged, over all threads.
    pub moves: u64,
}

/// How [`Problem::pump_on`] treats the programme that it goes on from.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct PumpOn {
    /// Rows before this hour stay as they are, and no other begins before it.
    pub keep_until: Option<f64>,
    /// What the search pays for each hour that a batch's first row moves. It is no part of the
    /// objective.
    pub stability: f64,
}

impl Problem {
    /// Searches for the cheapest programme. A small share of the budget goes to sequencing first.
    pub fn pump(&self, options: &SolveOptions) -> Result<Pumped> {
        let (share, began) = (options.parameters.pumping.pump_sequencing_share, Instant::now());
        let (begins, moves) = match self.solve(&for_sequencing(options, share)) {
            Ok(solution) => (self.begins(&solution.plan)?, solution.moves),
            // A batch may stop in a programme, so there can be one where there is no plan.
            Err(error) if error.kind() == ErrorKind::NoValidPlan => {
                (index_vec![None; self.checked.routes.len()], 0)
            }
            Err(error) => return Err(error),
        };
        let rest = for_the_rest(options, share, (began.elapsed(), moves));
        let mut pumped = self.pump_at(&begins, &rest)?;
        pumped.moves += moves;
        if let Some(run) = &mut pumped.programme.run {
            let whole = Run::record(options, pumped.moves, &[]);
            *run = Run { progress: std::mem::take(&mut run.progress), ..whole };
            for point in &mut run.progress {
                point.moves += moves;
            }
        }
        Ok(pumped)
    }

    /// Searches from a plan's order and times. The plan may be invalid, or lack batches.
    pub fn pump_from(&self, plan: &Plan, options: &SolveOptions) -> Result<Pumped> {
        self.pump_at(&self.begins(plan)?, options)
    }

    /// Searches from a programme, which may have been made for an older state of the scenario.
    /// What no longer fits is repaired first. With no budget, that is all that happens.
    pub fn pump_on(&self, old: &Programme, how: &PumpOn, options: &SolveOptions) -> Result<Pumped> {
        if !(0.0..f64::INFINITY).contains(&how.stability)
            || how.keep_until.is_some_and(|hour| !hour.is_finite())
        {
            let help = "give a stability of 0 or more, and a finite hour to keep rows until";
            return Err(Diagnostic::error(format!("cannot go on with {how:?}")).help(help).into());
        }
        let clock = Clock::start(options, 1.0);
        let checked = &*as_judged(&self.checked);
        let (mut network, now) = (Network::new(checked), checked.now_hours());
        network.not_before = how.keep_until.map_or(now, |hour| hour.max(now));
        let past = start::between(old, now, network.not_before);
        let future = start::between(old, network.not_before, f64::INFINITY);
        let (start, anchors) = start::from_rows(&network, &past, &future)?;
        let setting =
            Setting { anchors, drift_price: how.stability, ..setting(&network, options)? };
        let mut pumped = self.search(&setting, (&start, &past), options, clock)?;

        // The search times surges and pumps with some caution, which the old rows may not have had.
        let weighed =
            |score: &ProgrammeScore| score.objective + setting.outside_cost(score.outside);
        if let Ok(score) = self.score_programme(old)
            && score.valid
            && weighed(&score) <= weighed(&pumped.score)
        {
            let (objective, run) = (Some(score.objective), pumped.programme.run);
            (pumped.programme, pumped.score) = (Programme { objective, run, ..old.clone() }, score);
        }
        Ok(pumped)
    }

    fn begins(&self, plan: &Plan) -> Result<Begins> {
        let hours = |step| step as f64 / self.checked.steps_per_hour();
        Ok(self.partial_starts(plan, false)?.into_iter().map(|start| start.map(hours)).collect())
    }

    fn pump_at(&self, begins: &Begins, options: &SolveOptions) -> Result<Pumped> {
        let clock = Clock::start(options, 1.0);
        let checked = &*as_judged(&self.checked);
        let network = Network::new(checked);
        let (start, past) = (start::from_begins(&network, begins), Programme::new(vec![], vec![]));
        self.search(&setting(&network, options)?, (&start, &past), options, clock)
    }

    fn search(
        &self,
        setting: &Setting,
        (start, past): (&Start, &Programme),
        options: &SolveOptions,
        clock: Clock,
    ) -> Result<Pumped> {
        let first = search::first_valid(setting, start, options, &clock)
            .map_err(|faults| causes::error(setting.network, &faults))?;
        if !past.pumpings.is_empty() {
            // Only the checker knows whether the past keeps every clock. No search can mend that.
            self.score_programme(&rows::programme(setting, &first, past))?.require_valid()?;
        }
        let best = search::improve(setting, &first, options, &clock)?;
        let mut programme = rows::programme(setting, &best.jobs, past);
        let score = self.score_programme(&programme)?;
        score.require_valid()?;
        debug_assert!(best.standing.agrees_with(&score), "{:?} against {score:?}", best.standing);
        let (moves, history) = clock.finish(score.objective);
        programme.objective = Some(score.objective);
        programme.run = Some(Run::record(options, moves, &history));
        Ok(Pumped { programme, score, moves })
    }
}

pub(super) fn setting<'n>(network: &'n Network<'n>, options: &SolveOptions) -> Result<Setting<'n>> {
    let hours = options.parameters.pumping.pump_outside_hours;
    Ok(Setting {
        network,
        lines: network.lines_at_now().map_err(|fault| causes::error(network, &[fault]))?,
        outside_price: hours * network.prices.stock_per_m3_hour(Band::Capacity),
        drift_price: 0.0,
        anchors: Begins::new(),
    })
}

/// The first `share` of the budget. A plan's objective is not a programme's, so none is reported.
fn for_sequencing(options: &SolveOptions, share: f64) -> SolveOptions {
    let part = |moves: u64| (moves as f64 * share) as u64;
    let budget = match options.budget {
        Budget::Time(time) => Budget::Time(time.mul_f64(share)),
        Budget::Moves(moves) => Budget::Moves(part(moves)),
    };
    let options =
        SolveOptions { budget, most_moves: options.most_moves.map(part), ..options.clone() };
    reporting(options, move |progress| Progress {
        fraction: progress.fraction * share,
        objective: None,
        ..progress
    })
}

fn for_the_rest(
    options: &SolveOptions,
    share: f64,
    (time, moves): (Duration, u64),
) -> SolveOptions {
    let budget = match options.budget {
        Budget::Time(all) => Budget::Time(all.saturating_sub(time)),
        Budget::Moves(all) => Budget::Moves(all.saturating_sub(moves)),
    };
    let most_moves = options.most_moves.map(|all| all.saturating_sub(moves));
    reporting(SolveOptions { budget, most_moves, ..options.clone() }, move |progress| Progress {
        fraction: 1.0 - (1.0 - progress.fraction) * (1.0 - share),
        elapsed: progress.elapsed + time,
        moves: progress.moves + moves,
        ..progress
    })
}

/// Has the listener hear of one stage as a part of the whole.
fn reporting(
    mut options: SolveOptions,
    in_whole: impl Fn(Progress) -> Progress + Send + Sync + 'static,
) -> SolveOptions {
    if let Some(listener) = options.listener.take() {
        options.listener = Some(Arc::new(move |progress| listener(&in_whole(*progress))));
    }
    options
}
