//! A plan to start from: an older one, or each unit in the first gap from its cheapest start.

use index_vec::{IndexVec, index_vec};

use super::conflict::Precedences;
use crate::ids::{DuctId, PartialStarts, Step, UnitId};
use crate::scenario::RuleKind;
use crate::sequencer::model::Transfer;
use crate::sequencer::timing::{FOREVER, Layout, Schedule, UnitLegId, UnitStarts};

/// How far back in a duct a unit looks for a gap, so that a long queue takes linear time.
const LOOK_BACK: usize = 40;
/// In a large scenario it looks back less: this, over the number of legs.
const LOOK_BACK_IN_ALL: usize = 100_000;

/// Pins and rules may leave some units unplaced, or `next` rules broken.
pub(super) fn build<'n>(
    layout: &'n Layout<'n>,
    precedences: &Precedences,
    from: Option<&PartialStarts>,
) -> Schedule<'n> {
    let model = layout.model;
    let old = |unit: UnitId| {
        model.units[unit].iter().find_map(|&batch| Some(from?[batch]? - model.batches[batch].shift))
    };
    let whole: Option<UnitStarts> = layout.units.indices().map(old).collect();
    if let Some(schedule) = whole.and_then(|starts| keep_orders(layout, &starts)) {
        return schedule;
    }
    let unplaced = Schedule::empty(layout, &first_guess(layout, precedences, old));
    let has_deadline = with_deadline(layout, precedences);
    let mut targets: UnitStarts = (precedences.earliest.iter_enumerated())
        .map(|(unit, &earliest)| {
            let wanted = if has_deadline[unit] { earliest } else { unplaced.cheapest(unit).0 };
            old(unit).unwrap_or(wanted).min(layout.units[unit].latest).max(earliest)
        })
        .collect();
    // Only a hint, so a forward pass that gives up does no harm.
    let _ = precedences.graph.forward_pass(layout, &mut targets, |_| FOREVER);
    let mut order: Vec<UnitId> = precedences.graph.upstream_first();
    let turn = turns(precedences, &order, &targets);
    let pinned = |unit: UnitId| layout.units[unit].latest < FOREVER;
    order.sort_by_key(|&unit| (!pinned(unit), !has_deadline[unit], turn[unit]));

    let mut schedule = Schedule::empty(layout, &targets);
    let mut queues: IndexVec<DuctId, Vec<UnitLegId>> = index_vec![Vec::new(); model.ducts.len()];
    let look_back = LOOK_BACK.min(LOOK_BACK_IN_ALL / layout.legs.len().max(1));
    for unit in order {
        let horizons = layout.legs_of(unit).filter_map(|leg| {
            let old = &layout.legs[*queues[layout.ties[leg].duct].iter().nth_back(look_back)?];
            Some(schedule.start(old.unit) + old.entry - layout.legs[leg].entry)
        });
        let start = horizons.fold(targets[unit], Step::max).min(layout.units[unit].latest);
        if put(&mut schedule, unit, start) && !has_deadline[unit] {
            layout.legs_of(unit).for_each(|leg| queues[layout.ties[leg].duct].push(leg));
        }
        schedule.commit();
    }
    schedule
}

/// Starts that only decide who first has which slot and turn. Those that meet at a tank are spread
/// evenly over the horizon.
fn first_guess(
    layout: &Layout,
    precedences: &Precedences,
    old: impl Fn(UnitId) -> Option<Step>,
) -> UnitStarts {
    let (model, mut starts) = (layout.model, precedences.earliest.clone());
    let mut transfers: Vec<_> = model.transfers.iter().collect();
    let queue = |transfer: &Transfer| (transfer.volume > 0.0, transfer.tank);
    transfers.sort_by_key(|transfer| (queue(transfer), starts[transfer.unit] + transfer.begins));
    for rivals in transfers.chunk_by(|a, b| queue(a) == queue(b)) {
        for (place, transfer) in rivals.iter().enumerate() {
            let (unit, (now, horizon)) = (transfer.unit, model.tanks[transfer.tank].span());
            let even = now + (horizon - now) * place as f64 / rivals.len() as f64;
            starts[unit] = old(unit)
                .unwrap_or(even as Step)
                .min(layout.units[unit].latest)
                .max(precedences.earliest[unit]);
        }
    }
    starts
}

/// Places a lifted unit from `start` on if it can, by pushing others aside if it must.
pub(super) fn put(schedule: &mut Schedule, unit: UnitId, start: Step) -> bool {
    let (mark, (after, before)) = (schedule.mark(), schedule.rule_bounds(unit));
    let start = start.max(after);
    let placed = schedule.place_in_gap(unit, start, 2 * LOOK_BACK)
        || (before == FOREVER
            && schedule.place_in_gap(unit, start.max(schedule.after_all(unit)), 2 * LOOK_BACK))
        || schedule.place(unit, start.min(before), f64::INFINITY);
    if !placed {
        schedule.undo(mark);
    }
    placed
}

/// The older plan with its orders as they were, and starts made later where they must be.
pub(super) fn keep_orders<'n>(layout: &'n Layout<'n>, starts: &UnitStarts) -> Option<Schedule<'n>> {
    let schedule = Schedule::from_starts(layout, starts).ok()?;
    let place = |leg: crate::ids::LegId| {
        let leg = &layout.legs[layout.unit_leg_of[leg]];
        leg.entered.map_or((1, schedule.start(leg.unit) + leg.entry), |place| (0, place.into()))
    };
    let mut rules = layout.model.rules.iter().filter(|rule| rule.kind != RuleKind::NotNext);
    rules.all(|rule| place(rule.first) < place(rule.second)).then_some(schedule)
}

/// The units that are pinned, or must precede one that is.
fn with_deadline(layout: &Layout, precedences: &Precedences) -> IndexVec<UnitId, bool> {
    let graph = &precedences.graph;
    let mut found: IndexVec<UnitId, bool> =
        layout.units.iter().map(|unit| unit.latest < FOREVER).collect();
    for unit in graph.upstream_first().into_iter().rev() {
        found[unit] |= graph.outgoing[unit].iter().any(|&arc| found[graph.arcs[arc].to]);
    }
    found
}

/// The targets, raised so that no unit's turn comes before that of one which must precede it.
fn turns(precedences: &Precedences, upstream_first: &[UnitId], targets: &UnitStarts) -> UnitStarts {
    let (graph, mut turns) = (&precedences.graph, targets.clone());
    for &unit in upstream_first {
        for to in graph.outgoing[unit].iter().map(|&arc| graph.arcs[arc].to) {
            turns[to] = turns[to].max(turns[unit]);
        }
    }
    turns
}
