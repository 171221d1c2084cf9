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
/// The share of the budget in which a tank outside its capacity is charged beyond its cost.
const TANKS_FIRST_SHARE: f64 = 0.93;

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
    let mut layout = Layout::new(model);
    let mut rng = Rng::seed_from_u64(options.seed);
    let first = first_valid_plan(&layout, from, &clock, &mut rng)?;
    let mut threads = Threads { clock: &clock, options, rng, least_cost: least_cost(model) };

    let (mut best, mut is_warm) = (first.clone(), from.is_some());
    let outside_hours = options.parameters.sequencing.outside_hours;
    if !model.transfers.is_empty() && outside_hours > 0.0 {
        // A plan that can be run beats any that cannot. Failing that, only the objective counts.
        layout.outside_steps = outside_hours * model.grid.per_hour;
        (best, is_warm) = (threads.search(&layout, &first, is_warm, TANKS_FIRST_SHARE)?, true);
        if rebuild(&layout, &best, "the best plan")?.kept_surcharge() > 0.0 {
            layout.outside_steps = 0.0;
            let cost = |starts| Ok::<_, Error>(rebuild(&layout, starts, "a plan")?.cost());
            if cost(&first)? < cost(&best)? {
                best = first;
            }
        }
    }
    let best = threads.search(&layout, &best, is_warm, 1.0)?;
    let mut best = rebuild(&layout, &best, "the best plan")?;
    best.time_exactly(|visits| visits < MOST_VISITS && clock.allows_finishing());
    let starts = layout.batch_starts(&best.starts());
    best.keep();
    let (moves, history) = clock.finish(best.kept_objective());
    Ok(Outcome { starts, moves, history })
}

fn first_valid_plan(
    layout: &Layout,
    from: Option<&PartialStarts>,
    clock: &Clock,
    rng: &mut Rng,
) -> Result<UnitStarts> {
    let mut schedule = first_plan::build(layout, &Precedences::new(layout)?, from);
    make_valid::make_valid(&mut schedule, rng, &mut Meter::new(clock, clock.share_of_moves(0, 1)))?;
    Ok(schedule.starts())
}

struct Threads<'t> {
    clock: &'t Clock<'t>,
    options: &'t SolveOptions,
    rng: Rng,
    least_cost: f64,
}

impl Threads<'_> {
    /// The best starts that this share of the rest of the budget finds.
    fn search(
        &mut self,
        layout: &Layout,
        from: &UnitStarts,
        is_warm: bool,
        share: f64,
    ) -> Result<UnitStarts> {
        let (clock, options, threads) = (self.clock, self.options, self.options.thread_count());
        let load = || rebuild(layout, from, "the first plan");
        let exchange = Exchange::new(&load()?, clock, threads, self.least_cost);
        let moves =
            Vec::from_iter((0..threads).map(|thread| clock.share_of_moves(thread, threads)));
        let searches = on_each_thread(threads, &self.rng, |thread, rng| {
            let (seat, schedule) = (exchange.seat(thread), load()?);
            let meter = Meter::new(clock, moves[thread]).cut_to(share);
            Worker::new(schedule, seat, rng, meter, options).run(is_warm)
        })?;
        searches.into_iter().collect::<Result<()>>()?;
        self.rng.long_jump();
        Ok(exchange.into_best())
    }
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
