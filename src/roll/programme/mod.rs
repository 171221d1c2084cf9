//! Rolls a programme. Plug flow says exactly what stands where, so nothing is rounded.

mod fillers;
mod ran;

use rustc_hash::FxHashSet;

use super::account::{Account, Shift};
use super::cut::{Cut, LastRun, Progress, nodes_along};
use super::facts::Facts;
use super::{Roll, Stage, stability};
use crate::error::{Diagnostic, Result};
use crate::ids::BatchId;
use crate::numbers::some_of;
use crate::problem::Problem;
use crate::programme::{ContentKind, LineState, ParcelId, Programme, Pumping, Replay};
use crate::pumping::{PumpOn, Pumped};
use crate::run::{Budget, SolveOptions};
use crate::scenario::Checked;
use ran::Ran;

/// For when moving rows later is not enough. It is counted in moves, so that a roll repeats.
const REPAIR_MOVES: u64 = 2000;

/// A scenario and its programme, as of a later time.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct RolledProgramme {
    /// In format 2, with the ids and the clock of the old one.
    pub problem: Problem,
    /// The rest of the programme, which is valid for `problem`.
    pub programme: Programme,
    /// Planned against actual.
    pub account: Account,
    /// Rules that were broken, and what had to be assumed.
    pub warnings: Vec<Diagnostic>,
}

impl Problem {
    /// As [`Self::replan`], for a programme. The price is for each hour that a batch's first row moves.
    pub fn replan_programme(
        &self,
        programme: &Programme,
        stability: Option<f64>,
        options: &SolveOptions,
    ) -> Result<Pumped> {
        let how = PumpOn { stability: stability::price(self, stability)?, ..PumpOn::default() };
        self.pump_on(programme, &how, options)
    }
}

/// What has happened follows from `problem`. What is left goes into `edited`, if there is one, and
/// is then not repaired.
pub(crate) fn roll(
    problem: &Problem,
    programme: &Programme,
    roll: &Roll,
    edited: Option<&Problem>,
) -> Result<RolledProgramme> {
    let (stage, mut warnings) = Stage::new(problem, roll, edited)?;
    let (checked, replay) = (&stage.problem.checked, stage.problem.replay(programme)?);
    replay.score.require_valid()?;
    let rows = ran::rows(checked, &replay, &stage.facts, stage.now, &mut warnings)?;
    let (cut, state) = cut(&stage, programme, &replay, &rows)?;
    let problem = stage.carry(&cut, &mut warnings)?;

    let pumpings = fillers::remaining_rows(checked, &replay, &state, &rows);
    let named: FxHashSet<_> = pumpings.iter().map(|row| &row.batch).collect();
    let fillers = programme.fillers.iter().filter(|it| named.contains(&it.id)).cloned().collect();
    let mut rest = Programme::new(fillers, pumpings);
    if edited.is_none() {
        rest = made_valid(&problem, rest, &mut warnings)?;
    }

    let planned = ran::rows(checked, &replay, &Facts::none(checked), stage.now, &mut Vec::new())?;
    let mut account =
        Account::new(&stage, &self::cut(&stage, programme, &replay, &planned)?.0, &cut);
    let held = account.batches.iter().filter(|it| !it.is_listed && it.start != it.planned_start);
    let held: Vec<_> = held.map(|it| &*it.batch).collect();
    if !held.is_empty() {
        let warning = Diagnostic::warning(format!(
            "{} cannot have gone as planned",
            some_of(held.into_iter())
        ));
        warnings.push(
            warning
                .detail("they are taken to have waited for the rows ahead")
                .help("list what they did"),
        );
    }
    account.moved = shifts(&replay, &planned, &cut, &rest);
    Ok(RolledProgramme { problem, programme: rest, account, warnings })
}

fn made_valid(
    problem: &Problem,
    mut rest: Programme,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Programme> {
    let score = problem.score_programme(&rest)?;
    let Some(fault) = score.broken.first() else {
        rest.objective = Some(score.objective);
        return Ok(rest);
    };
    warnings.push(
        Diagnostic::warning("the rest of the programme no longer fits, and is repaired")
            .detail(fault),
    );
    let repair = |moves| {
        let mut options = SolveOptions::new(Budget::Moves(moves));
        options.threads = 1;
        problem.replan_programme(&rest, None, &options)
    };
    Ok(repair(0).or_else(|_| repair(REPAIR_MOVES))?.programme)
}

fn cut(
    stage: &Stage,
    programme: &Programme,
    replay: &Replay,
    rows: &[Ran],
) -> Result<(Cut, LineState)> {
    let (checked, mut cut) = (&stage.problem.checked, Cut::new(stage.now));
    let (mut past, mut starts) = (Vec::new(), vec![None; replay.contents.len()]);
    let mut deliveries = vec![f64::INFINITY; replay.contents.len()];
    for (row, ran) in replay.rows.iter().zip(rows).filter(|(_, ran)| ran.done > 0.0) {
        // At its planned time, since only its order and its volume count here.
        let to = row.pumping.from + ran.done / row.pumping.rate();
        past.push(Pumping { volume: ran.done, to, ..row.pumping.clone() });
        cut.book(&row.origin, &row.product, -ran.done);
        row.delivered
            .product
            .iter()
            .for_each(|product| cut.book(&row.destination, product, ran.done));
        starts[row.pumps.index()].get_or_insert(ran.from);
        deliveries[row.delivers.index()] = ran.to.min(stage.now);
    }
    for (id, history) in replay.ducts.iter_enumerated() {
        let name = |parcel: ParcelId| &replay.contents[parcel];
        let is_batch = |&parcel: &ParcelId| name(parcel).kind == ContentKind::Batch;
        let stood = history
            .start
            .plug
            .downstream(!history.start.forward.unwrap_or(true))
            .map(|it| it.parcel);
        let order =
            stood.chain(history.passes.iter().map(|pass| pass.enters.parcel)).filter(is_batch);
        let mut order: Vec<_> = order.filter_map(|parcel| name(parcel).id.clone()).collect();
        order.dedup();
        cut.orders.insert(history.id.clone(), order);

        let mut standing =
            (history.start.forward, history.start.last, history.start.fed, history.start.until);
        for pass in history.passes.iter().filter(|pass| rows[pass.row].done > 0.0) {
            let (until, enters) = (rows[pass.row].to.min(stage.now), pass.enters.parcel);
            let (last, fed) =
                if is_batch(&enters) { (Some(enters), until) } else { (standing.1, standing.2) };
            standing = (Some(pass.forward), last, fed, until);
            // Linefill moves when it is pushed, with no row of its own.
            starts[pass.leaves.index()].get_or_insert(rows[pass.row].from);
        }
        let (Some(forward), last, fed, until) = standing else { continue };
        let product = last.and_then(|parcel| name(parcel).product.clone());
        let inlet = history.inlet(forward).into();
        cut.flows.insert(checked.duct(id).id.clone(), LastRun { inlet, product, fed, until });
    }

    let ran = stage.problem.replay(&Programme::new(programme.fillers.clone(), past))?;
    let state = ran.state_at(f64::MAX);
    for (id, times) in checked.routes.indices().zip(&replay.batches) {
        let (head, stood) = (head(checked, &state, id), checked.batch(id).head.unwrap_or(0.0));
        let has_moved = head > stood + ran::LEAST_VOLUME / 2.0 && !checked.batch(id).is_filler();
        let start = has_moved.then(|| starts[id.index()].unwrap_or(replay.begins));
        let (arrival, delivery) = (times.arrives.unwrap_or(f64::INFINITY), deliveries[id.index()]);
        cut.batches.insert(times.id.clone(), Progress { head, start, arrival, delivery });
    }
    cut.fillers = Some(fillers::standing(checked, &state, rows, stage.now));
    Ok((cut, state))
}

/// As in [`Progress`].
fn head(checked: &Checked, state: &LineState, batch: BatchId) -> f64 {
    let (nodes, given) = (nodes_along(checked, batch), checked.batch(batch));
    let own = &state.batches[batch.index()];
    if own.delivered > 0.0 {
        let is_whole = own.undelivered < ran::LEAST_VOLUME;
        return nodes[nodes.len() - 1]
            + if is_whole { given.volume } else { given.volume - own.undelivered };
    }
    let mut ducts = checked.routes[batch].hops.iter().zip(&nodes).rev();
    let head = ducts.find_map(|(hop, inlet)| {
        let slugs = fillers::downstream(checked, &state.ducts[hop.duct.index()]);
        Some(inlet + slugs.iter().find(|(slug, _)| slug.content.id.as_ref() == Some(&given.id))?.1)
    });
    head.unwrap_or(given.head.unwrap_or(0.0))
}

/// Each batch's next row. One that was to have begun counts from its planned start.
fn shifts(replay: &Replay, planned: &[Ran], cut: &Cut, rest: &Programme) -> Vec<Shift> {
    let mut next = rustc_hash::FxHashMap::default();
    for row in &rest.pumpings {
        next.entry(&*row.batch).and_modify(|from| *from = row.from.min(*from)).or_insert(row.from);
    }
    let mut due = rustc_hash::FxHashMap::default();
    for row in planned.iter().filter_map(|row| row.rest.as_ref()) {
        due.entry(&*row.batch).or_insert(row.from);
    }
    let shifts = replay.batches.iter().filter_map(|batch| {
        let under_way =
            cut.has_started(&batch.id).then(|| due.get(&*batch.id).copied().unwrap_or(cut.now));
        Shift::new(&batch.id, under_way.or(batch.begins)?, *next.get(&*batch.id)?)
    });
    Shift::furthest_first(shifts)
}
