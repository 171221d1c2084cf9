//! Finds what each batch would run into if it started one step sooner or later.

use index_vec::IndexVec;

use super::Way;
use crate::check::Assessment;
use crate::check::Place;
use crate::ids::{BatchId, DuctId, LegId, Step, UnitId};
use crate::sequencer::model::curve::Curve;
use crate::sequencer::model::{Model, Side};

/// How many places apart two legs may stand and still be seen to bind each other.
const REACH: usize = 8;

#[derive(Debug, Clone, Copy)]
pub(super) enum Hold {
    Pinned,
    Release,
    Outage(DuctId, (Step, Step)),
    /// Two legs in one duct, the earlier first, with no slack between them.
    Queue(LegId, LegId),
    /// The batch of its unit that is held.
    Surge(BatchId),
    /// What an hour's move would cost its unit.
    Window(f64),
    /// The member of its pool whose slot it would take.
    Slot(BatchId),
}

type Holds = IndexVec<BatchId, Option<Hold>>;

/// What stops each batch from starting sooner, and later. A hard rule comes before a cost.
pub(super) fn find(
    model: &Model,
    assessment: &Assessment,
    curves: &IndexVec<UnitId, Curve>,
) -> [Holds; 2] {
    let mut both = [Way::Sooner, Way::Later].map(|way| {
        let hold = |batch| own_limit(model, batch, assessment.batches[batch].start, way);
        model.batches.indices().map(hold).collect()
    });
    add_queues(model, assessment, &mut both);
    for (holds, way) in both.iter_mut().zip([Way::Sooner, Way::Later]) {
        for (members, curve) in model.units.iter().zip(curves) {
            if members.iter().all(|&batch| holds[batch].is_none())
                && let Some((batch, per_hour)) = dearer(model, assessment, members, curve, way)
            {
                holds[batch] = Some(Hold::Window(per_hour));
            }
            if let Some(&held) = members.iter().find(|&&batch| holds[batch].is_some()) {
                members.iter().for_each(|&batch| _ = holds[batch].get_or_insert(Hold::Surge(held)));
            }
        }
    }
    add_slots(model, assessment, &mut both);
    both
}

fn own_limit(model: &Model, id: BatchId, start: Step, way: Way) -> Option<Hold> {
    let batch = &model.batches[id];
    if batch.pinned.is_some() {
        return Some(Hold::Pinned);
    }
    if way == Way::Sooner && start <= batch.release {
        return Some(Hold::Release);
    }
    model.legs[batch.legs.clone()].iter().find_map(|leg| {
        let outages = &model.ducts[leg.duct].outages;
        let edge = |&outage: &(Step, Step)| match way {
            Way::Sooner => leg.blocked_by(outage).1,
            Way::Later => leg.blocked_by(outage).0,
        };
        let at = outages.binary_search_by_key(&start, edge).ok()?;
        Some(Hold::Outage(leg.duct, outages[at]))
    })
}

fn add_queues(model: &Model, assessment: &Assessment, [sooner, later]: &mut [Holds; 2]) {
    let leg = |place: &Place| model.batches[place.batch].legs.start + place.leg;
    let start = |place: &Place| assessment.batches[place.batch].start;
    let unit = |place: &Place| model.batches[place.batch].unit;
    // Neighbors first, since they are the cause that a reader looks for.
    for distance in 1..=REACH {
        for order in &assessment.ducts {
            for (a, b) in order.iter().zip(order.iter().skip(distance)) {
                let open = sooner[b.batch].is_none() || later[a.batch].is_none();
                if open && unit(a) != unit(b) && start(b) - start(a) <= model.lag(leg(a), leg(b)) {
                    sooner[b.batch].get_or_insert(Hold::Queue(leg(a), leg(b)));
                    later[a.batch].get_or_insert(Hold::Queue(leg(a), leg(b)));
                }
            }
        }
    }
}

/// If moving a unit would cost more: a batch of it that would pay, and the unit's cost an hour.
fn dearer(
    model: &Model,
    assessment: &Assessment,
    members: &[BatchId],
    curve: &Curve,
    way: Way,
) -> Option<(BatchId, f64)> {
    let start = assessment.batches[members[0]].start;
    let (side, step) = if way == Way::Sooner { (Side::Early, -1) } else { (Side::Late, 1) };
    let pays = |&batch: &BatchId| {
        let slot = assessment.slots[batch].into_iter().flat_map(|at| model.slot_terms(batch, at));
        let mut terms = model.batches[batch].terms.iter().copied().chain(slot);
        terms.any(|term| {
            term.side == side && term.cost(assessment.batches[batch].start + step) > 0.0
        })
    };
    members.iter().copied().find(pays).zip(way.rise(curve, start))
}

fn add_slots(model: &Model, assessment: &Assessment, [sooner, later]: &mut [Holds; 2]) {
    let arrival = |batch: BatchId| assessment.batches[batch].arrival();
    for pool in &model.pools {
        let mut arrivals = pool.members.clone();
        arrivals.sort_by_key(|&batch| assessment.slots[batch]);
        for (&a, &b) in arrivals.iter().zip(arrivals.iter().skip(1)) {
            if (arrival(b) - 1, b) < (arrival(a), a) {
                sooner[b].get_or_insert(Hold::Slot(a));
                later[a].get_or_insert(Hold::Slot(b));
            }
        }
    }
}
