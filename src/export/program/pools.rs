//! Dynamic windows (10 to 14). Each slot has times of its own, so that its windows bound the
//! objective before a solver has chosen who takes it.

use super::batches::miss;
use super::{Expr, Literal, Program, start};
use crate::export::formulation::{Formulation, Member, SlotBound, Span, slot_bounds};
use crate::ids::{BatchId, Step};
use crate::sequencer::model::{Batch, Side};

/// A member that can take a slot.
struct Taker {
    batch: BatchId,
    /// Its place among the members, in file order.
    rank: usize,
    takes: Literal,
}

struct Slot {
    /// The pool's number and the slot's, both from 1.
    label: String,
    takers: Vec<Taker>,
    arrival: Expr,
    delivery: Expr,
}

pub(super) fn add(program: &mut Program, form: &Formulation) {
    for (pool, members) in form.pools.iter_enumerated() {
        let arrivals = times(form, members, |batch| batch.arrival);
        let slots: Vec<_> = (arrivals.into_iter().enumerate())
            .map(|(index, range)| {
                let label = format!("{}.{}", pool.index() + 1, index + 1);
                Slot::new(program, form, members, index, label, range)
            })
            .collect();
        let mut taken = vec![Expr::from(-1); members.len()];
        for taker in slots.iter().flat_map(|slot| &slot.takers) {
            taken[taker.rank].terms.push((taker.takes.var, 1));
        }
        for (member, taken) in members.iter().zip(taken) {
            program.zero(format!("one_slot.{}", form.labels.batches[member.batch]), taken);
        }
        for pair in slots.windows(2) {
            pair[1].follow(program, &pair[0], members.len());
        }
        for bound in slot_bounds(form.model, pool) {
            for (slot, at) in slots.iter().zip(&bound.at) {
                at.inspect(|&at| slot.charge(program, form, &bound, at));
            }
        }
    }
}

/// The range of the first, second, … of the members' times, which are `after` their starts.
fn times(form: &Formulation, members: &[Member], after: fn(&Batch) -> Step) -> Vec<Span> {
    let range = |m: &Member| form.ranges[m.batch].shifted(after(&form.model.batches[m.batch]));
    let (mut mins, mut maxes): (Vec<_>, Vec<_>) =
        members.iter().map(range).map(|range| (range.min, range.max)).unzip();
    mins.sort_unstable();
    maxes.sort_unstable();
    mins.into_iter().zip(maxes).map(|(min, max)| Span { min, max }).collect()
}

impl Slot {
    fn new(
        program: &mut Program,
        form: &Formulation,
        members: &[Member],
        index: usize,
        label: String,
        range: Span,
    ) -> Self {
        let batches = &form.model.batches;
        let pump = |batch: BatchId| batches[batch].delivered - batches[batch].arrival;
        let holder = members.iter().find(|member| member.slot == index);
        let holder = holder.expect("a pool has a member for each slot").batch;
        let arrives = form.starts[holder] + batches[holder].arrival;
        let arrival = program.integer(format!("arrival.{label}"), range, arrives).expr();

        let (mut takers, mut pumps) = (Vec::new(), Span::point(pump(holder)));
        for (rank, member) in members.iter().enumerate().filter(|(_, m)| m.slots.contains(&index)) {
            let batch = member.batch;
            let name = |word| format!("{word}.{label}.{}", form.labels.batches[batch]);
            let takes = program.binary(name("takes"), batch == holder);
            let lead = start(batch) + batches[batch].arrival - arrival.clone();
            program.at_least_zero(name("not_sooner"), lead.clone(), Some(takes));
            program.at_least_zero(name("not_later"), lead * -1, Some(takes));
            takers.push(Taker { batch, rank, takes });
            pumps = pumps.hull(Span::point(pump(batch)));
        }
        let taken: Expr = takers.iter().map(|taker| taker.takes.expr()).sum();
        program.zero(format!("one_taker.{label}"), taken - 1);

        let range = Span { min: range.min + pumps.min, max: range.max + pumps.max };
        let delivery = program.integer(format!("delivery.{label}"), range, arrives + pump(holder));
        let pumping: Expr = takers.iter().map(|taker| taker.takes.expr() * pump(taker.batch)).sum();
        program.zero(format!("pumping.{label}"), delivery.expr() - arrival.clone() - pumping);
        Self { label, takers, arrival, delivery: delivery.expr() }
    }

    /// Slots go in order of arrival, and in file order where two arrive at once.
    fn follow(&self, program: &mut Program, earlier: &Self, members: usize) {
        let rank = |slot: &Self| -> Expr {
            slot.takers.iter().map(|taker| taker.takes.expr() * taker.rank as i64).sum()
        };
        let wait = self.arrival.clone() - earlier.arrival.clone();
        program.at_least_zero(format!("in_turn.{}", self.label), wait.clone(), None);
        // One step of waiting outweighs any difference of rank.
        let order = wait * members as i64 + rank(self) - rank(earlier) - 1;
        program.at_least_zero(format!("tie.{}", self.label), order, None);
    }

    /// The slot pays the lowest of its takers' prices, and a dearer taker pays the rest.
    fn charge(&self, program: &mut Program, form: &Formulation, bound: &SlotBound, at: Step) {
        let time = if bound.side == Side::Early { &self.arrival } else { &self.delivery };
        let (side, steps) = miss(bound.side, time.clone(), at);
        let name = format!("slot_{side}.{}.{}", self.label, bound.band_name());
        let price = |taker: &Taker| bound.per_hour(form.model, &form.model.batches[taker.batch]);
        let lowest = self.takers.iter().map(price).fold(f64::INFINITY, f64::min);
        let most = program.range(&steps).max.max(0);
        for taker in self.takers.iter().filter(|taker| price(taker) > lowest) {
            let name = format!("{name}.{}", form.labels.batches[taker.batch]);
            let steps = steps.clone() - (!taker.takes).expr() * most;
            program.charge(name, steps, form.per_step(price(taker) - lowest));
        }
        program.charge(name, steps, form.per_step(lowest));
    }
}
