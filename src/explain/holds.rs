//! Finds what each batch would run into if it started sooner or later.

use index_vec::IndexVec;

use super::pulls::{Pull, Pulls, Strain};
use super::{Facts, Way};
use crate::check::Place;
use crate::ids::{BatchId, DuctId, LegId, Step, UnitId};
use crate::sequencer::model::Side;

/// How many places apart two legs may stand and still be seen to bind each other.
const REACH: usize = 8;

#[derive(Debug, Clone, Copy)]
pub(super) enum Hold {
    /// It left before the time as of which the plan was made.
    Started,
    Pinned,
    Now,
    Release,
    /// What ran in the duct before `now`.
    Last(DuctId),
    Outage(DuctId, (Step, Step)),
    /// Two legs in one duct, the earlier first.
    Queue(LegId, LegId),
    /// The batch of its unit that is held.
    Surge(BatchId),
    Window,
    Stock(Strain),
    /// The member of its pool whose slot it would take.
    Slot(BatchId),
}

/// The first thing that a batch would meet, and the steps that it could move before it does.
#[derive(Debug, Clone, Copy)]
pub(super) struct Limit {
    pub hold: Hold,
    pub room: Step,
}

/// For one way. Only a batch that could start ever later has none.
struct Limits(IndexVec<BatchId, Option<Limit>>);

impl Limits {
    /// Of two that are as near, the first is kept.
    fn offer(&mut self, batch: BatchId, hold: Hold, room: Step) {
        let room = room.max(0);
        if self.0[batch].is_none_or(|known| room < known.room) {
            self.0[batch] = Some(Limit { hold, room });
        }
    }

    fn holds(&self, batch: BatchId) -> bool {
        self.0[batch].is_some_and(|limit| limit.room == 0)
    }
}

/// What stops each batch from starting sooner, and later. A hard rule comes before a cost.
pub(super) fn find(
    facts: &Facts,
    pulls: &IndexVec<UnitId, Pulls>,
) -> [IndexVec<BatchId, Option<Limit>>; 2] {
    const WAYS: [Way; 2] = [Way::Sooner, Way::Later];
    let mut both = WAYS.map(|_| Limits(facts.model.batches.iter().map(|_| None).collect()));
    add_own(facts, &mut both);
    add_queues(facts, &mut both);
    for (limits, way) in both.iter_mut().zip(WAYS) {
        for (members, pulls) in facts.model.units.iter().zip(pulls) {
            if !members.iter().any(|&batch| limits.holds(batch))
                && let Some((batch, hold)) = dearer(facts, members, pulls.towards(way), way)
            {
                limits.offer(batch, hold, 0);
            }
            let rooms = members.iter().filter_map(|&batch| Some((batch, limits.0[batch]?.room)));
            if let Some((held, room)) = rooms.min_by_key(|&(_, room)| room) {
                members.iter().for_each(|&batch| limits.offer(batch, Hold::Surge(held), room));
            }
        }
    }
    add_slots(facts, &mut both);
    both.map(|limits| limits.0)
}

fn add_own(Facts { model, assessment, now, .. }: &Facts, [sooner, later]: &mut [Limits; 2]) {
    for (id, batch) in model.batches.iter_enumerated() {
        let start = assessment.batches[id].start;
        let started = now.is_some_and(|now| start < now).then_some(Hold::Started);
        if let Some(hold) = started.or(batch.pinned.map(|_| Hold::Pinned)) {
            sooner.offer(id, hold, 0);
            later.offer(id, hold, 0);
        }
        now.iter().for_each(|now| sooner.offer(id, Hold::Now, start - now));
    }
    for place in assessment.ducts.iter().flatten() {
        let leg = assessment.leg(place);
        let last = Hold::Last(leg.hop.duct);
        // One that is over by the time that the plan begins is no cause.
        let binding = place.free_from.filter(|&free| free > now.unwrap_or(0));
        binding.iter().for_each(|free| sooner.offer(place.batch, last, leg.head_in - free));
    }
    for (id, batch) in model.batches.iter_enumerated() {
        let start = assessment.batches[id].start;
        sooner.offer(id, Hold::Release, start - batch.release);
        for leg in &model.legs[batch.legs.clone()] {
            let outages = &model.ducts[leg.duct].outages;
            let next = outages.partition_point(|&outage| leg.blocked_by(outage).1 <= start);
            if let Some(&past) = outages[..next].last() {
                sooner.offer(id, Hold::Outage(leg.duct, past), start - leg.blocked_by(past).1);
            }
            if let Some(&coming) = outages.get(next) {
                later.offer(id, Hold::Outage(leg.duct, coming), leg.blocked_by(coming).0 - start);
            }
        }
    }
}

fn add_queues(Facts { model, assessment, .. }: &Facts, [sooner, later]: &mut [Limits; 2]) {
    let leg = |place: &Place| model.batches[place.batch].legs.start + place.leg;
    let start = |place: &Place| assessment.batches[place.batch].start;
    let unit = |place: &Place| model.batches[place.batch].unit;
    // Neighbors first, since they are the cause that a reader looks for.
    for distance in 1..=REACH {
        for order in &assessment.ducts {
            for (a, b) in order.iter().zip(order.iter().skip(distance)) {
                if !(sooner.holds(b.batch) && later.holds(a.batch)) && unit(a) != unit(b) {
                    let room = start(b) - start(a) - model.lag(leg(a), leg(b));
                    sooner.offer(b.batch, Hold::Queue(leg(a), leg(b)), room);
                    later.offer(a.batch, Hold::Queue(leg(a), leg(b)), room);
                }
            }
        }
    }
}

/// If moving a unit would cost more: a batch of it that would pay, and where.
fn dearer(facts: &Facts, members: &[BatchId], pull: Pull, way: Way) -> Option<(BatchId, Hold)> {
    let Facts { model, assessment, .. } = facts;
    if pull.per_hour <= 0.0 {
        return None;
    }
    if let Some(strain) = pull.stock {
        return Some((strain.batch, Hold::Stock(strain)));
    }
    let (side, step) = if way == Way::Sooner { (Side::Early, -1) } else { (Side::Late, 1) };
    let pays = |&batch: &BatchId| {
        let slot = assessment.slots[batch].into_iter().flat_map(|at| model.slot_terms(batch, at));
        let mut terms = model.batches[batch].terms.iter().copied().chain(slot);
        terms.any(|term| {
            term.side == side && term.cost(assessment.batches[batch].start + step) > 0.0
        })
    };
    members.iter().copied().find(pays).zip(Some(Hold::Window))
}

fn add_slots(Facts { model, assessment, .. }: &Facts, [sooner, later]: &mut [Limits; 2]) {
    let arrival = |batch: BatchId| assessment.batches[batch].arrival();
    for pool in &model.pools {
        let mut arrivals = pool.members.clone();
        arrivals.sort_by_key(|&batch| assessment.slots[batch]);
        for (&a, &b) in arrivals.iter().zip(arrivals.iter().skip(1)) {
            // Two that arrive at once take their slots in file order.
            let room = arrival(b) - arrival(a) - Step::from(b < a);
            sooner.offer(b, Hold::Slot(a), room);
            later.offer(a, Hold::Slot(b), room);
        }
    }
}
