//! Finds a plan: a first valid one, then annealing and tabu search on parallel threads.

mod anneal;
mod conflict;
mod exchange;
mod first_plan;
mod heat;
mod kick;
mod make_valid;
mod moves;
mod parts;
mod region;
mod shapes;
mod shortest;
mod tabu;
mod temperatures;
#[cfg(test)]
mod tests;
mod walk;
mod worker;

use rand::SeedableRng;

#[cfg(feature = "internals")]
pub(crate) use moves::{Move, Mover, Verdict};

use crate::error::{Diagnostic, Error, Result};
use crate::ids::{PartialStarts, Starts};
use crate::run::{Clock, Meter, Progress, SolveOptions, on_each_thread};
use crate::sequencer::bound::lower_bound;
use crate::sequencer::model::Model;
use crate::sequencer::timing::{FOREVER, Layout, Schedule, UnitLegId, UnitStarts};
use conflict::Precedences;
use exchange::Exchange;
use worker::Worker;

use crate::run::Rng;

/// Bounds exact timing, whose work is quadratic in the length of a tight queue.
const MOST_VISITS: usize = 200_000_000;

pub(crate) struct Outcome {
    pub starts: Starts,
    pub moves: u64,
    /// The points at which the best objective fell.
    pub history: Vec<Progress>,
}

/// The best plan that the budget finds. The error names the conflict if there is no valid one.
pub(crate) fn run(
    model: &Model,
    from: Option<&PartialStarts>,
    options: &SolveOptions,
) -> Result<Outcome> {
    let clock = Clock::start(options, model.grid.per_hour);
    let layout = Layout::new(model);
    let precedences = Precedences::new(&layout)?;
    let mut rng = Rng::seed_from_u64(options.seed);
    let mut schedule = first_plan::build(&layout, &precedences, from);
    make_valid::make_valid(
        &mut schedule,
        &mut rng,
        &mut Meter::new(&clock, clock.share_of_moves(0, 1)),
    )?;
    schedule.recount();
    schedule.keep();

    let threads = options.thread_count();
    let exchange = Exchange::new(&schedule, &clock, threads, least_cost(model));
    let shares: Vec<_> = (0..threads).map(|thread| clock.share_of_moves(thread, threads)).collect();
    let first = schedule.starts();
    let searches = on_each_thread(threads, &rng, |thread, rng| {
        let seat = exchange.seat(thread);
        let schedule = rebuild(&layout, &first, "the first plan")?;
        let meter = Meter::new(&clock, shares[thread]);
        Worker::new(schedule, seat, rng, meter, options).run(from.is_some())
    })?;
    searches.into_iter().collect::<Result<()>>()?;

    let mut best = rebuild(&layout, &exchange.into_best(), "the best plan")?;
    best.time_exactly(|visits| visits < MOST_VISITS && clock.allows_finishing());
    let starts = layout.batch_starts(&best.starts());
    best.keep();
    let (moves, history) = clock.finish(best.kept_objective());
    Ok(Outcome { starts, moves, history })
}

/// Starts that the search has timed itself must load unchanged. Anything else is a fault in it.
fn rebuild<'n>(layout: &'n Layout<'n>, starts: &UnitStarts, what: &str) -> Result<Schedule<'n>> {
    let schedule = Schedule::from_starts(layout, starts).ok();
    schedule.filter(|schedule| schedule.broken() == 0).ok_or_else(|| untimable(what))
}

fn untimable(what: &str) -> Error {
    let error = Diagnostic::error(format!("internal error: {what} of the search cannot be timed"));
    error.help("please report this, with the scenario and the command").into()
}

/// The lower bound in the schedule's units, with room for the noise of a running sum.
fn least_cost(model: &Model) -> f64 {
    const NOISE: f64 = 1e-9;
    (lower_bound(model) * (1.0 + NOISE) + NOISE) * model.grid.per_hour
}

/// What proves, without a search, that no plan is valid.
pub(crate) fn conflict(model: &Model) -> Option<Error> {
    Precedences::new(&Layout::new(model)).err()
}

/// The order that the file proposed, as the simulator times it. It may break rules.
pub(crate) fn proposed(model: &Model) -> Option<Starts> {
    // One forward pass reads too few lags to repay filling their tables.
    let layout = Layout::with_table_size(model, 0);
    let in_file = |leg: UnitLegId| model.legs[layout.ties[leg].model_leg].batch.raw().into();
    let earliest: UnitStarts = layout.units.iter().map(|unit| unit.earliest).collect();
    let mut schedule = Schedule::decode(&layout, in_file, &earliest, |_| FOREVER).ok()?;
    schedule.settle_all();
    Some(layout.batch_starts(&schedule.starts()))
}

/// The cheapest starts for the same orders, slots and sides of outages, if any are valid.
pub(crate) fn retime(model: &Model, starts: &Starts) -> Result<Starts> {
    let layout = Layout::new(model);
    Precedences::new(&layout)?;
    let entry = |leg: UnitLegId| {
        let leg = &model.legs[layout.ties[leg].model_leg];
        starts[leg.batch] + leg.offset
    };
    let holds = model
        .units
        .iter()
        .zip(&layout.units)
        .map(|(chain, unit)| starts[chain[0]].min(unit.latest));
    let mut schedule =
        Schedule::decode(&layout, entry, &holds.collect(), |unit| layout.units[unit].latest)
            .or_else(|_| {
                // A start that is later than it need be may be all that pushes another past its pin.
                let earliest = layout.units.iter().map(|unit| unit.earliest).collect();
                Schedule::decode(&layout, entry, &earliest, |unit| layout.units[unit].latest)
            })
            .map_err(|(stuck, graph)| conflict::untimable(&layout, &stuck, &graph))?;
    schedule.time_exactly(|visits| visits < MOST_VISITS);
    Ok(layout.batch_starts(&schedule.starts()))
}
