//! The seven hard rules. Each breach becomes one sentence.

mod spacing;

use index_vec::{IndexVec, index_vec};
use rustc_hash::FxHashMap;

use super::orders::Seals;
use super::{BatchTimes, LegTimes, Place, Rounding};
use crate::ids::{BatchId, DuctId, Step};
use crate::scenario::{Band, Checked, RuleKind};

pub(super) fn broken(
    checked: &Checked,
    round: Rounding,
    batches: &IndexVec<BatchId, BatchTimes>,
    ducts: &IndexVec<DuctId, Vec<Place>>,
    seals: &Seals,
) -> Vec<String> {
    let changeovers = (checked.scenario.changeovers.iter())
        .map(|change| ((&*change.duct, &*change.from, &*change.to), round.up(change.hours)))
        .collect();
    let rules = Rules { checked, round, batches, ducts, seals, changeovers };
    let mut broken = Vec::new();
    rules.releases_and_pins(&mut broken);
    rules.spacing(&mut broken);
    rules.last_flows(&mut broken);
    rules.precedences(&mut broken);
    rules.surges(&mut broken);
    rules.outages(&mut broken);
    broken
}

struct Rules<'a> {
    checked: &'a Checked,
    round: Rounding,
    batches: &'a IndexVec<BatchId, BatchTimes>,
    ducts: &'a IndexVec<DuctId, Vec<Place>>,
    seals: &'a Seals<'a>,
    changeovers: FxHashMap<(&'a str, &'a str, &'a str), Step>,
}

impl Rules<'_> {
    fn leg(&self, place: &Place) -> &LegTimes {
        &self.batches[place.batch].legs[place.leg]
    }

    fn name(&self, place: &Place) -> &str {
        &self.checked.batch(place.batch).id
    }

    fn when(&self, step: Step) -> String {
        self.checked.calendar.show(self.round.hours(step))
    }

    fn releases_and_pins(&self, broken: &mut Vec<String>) {
        let now = self.round.nearest(self.checked.now_hours());
        for (batch, times) in self.checked.scenario.batches.iter().zip(self.batches) {
            let (available, _) = self.checked.bounds(batch.send.band(Band::Capacity));
            let available = available.filter(|_| !batch.is_linefill()).unwrap_or(0.0);
            let pinned = batch.pinned.map(|pin| self.round.nearest(self.checked.hours(pin)));
            let (id, release) = (&batch.id, self.round.nearest(available).max(now));
            if times.start < now && release == now && self.checked.scenario.now.is_some() {
                let (start, now) = (self.when(times.start), self.when(now));
                broken.push(format!("{id} starts at {start}, in the past: it is now {now}"));
            } else if times.start < release {
                let (start, release) = (self.when(times.start), self.when(release));
                broken
                    .push(format!("{id} starts at {start}, but is not available before {release}"));
            }
            if let Some(pinned) = pinned.filter(|&pinned| pinned != times.start) {
                let (start, pinned) = (self.when(times.start), self.when(pinned));
                broken.push(format!("{id} starts at {start}, but is pinned at {pinned}"));
            }
        }
    }

    fn last_flows(&self, broken: &mut Vec<String>) {
        for place in self.ducts.iter().flatten() {
            let leg = self.leg(place);
            if let Some(free) = place.free_from.filter(|&free| leg.head_in < free) {
                let (batch, duct) = (self.name(place), &self.checked.duct(leg.hop.duct).id);
                let hours = self.round.hours(free - leg.head_in);
                broken.push(format!(
                    "{batch} follows the last flow too closely in duct {duct}, by {hours} h"
                ));
            }
        }
    }

    fn precedences(&self, broken: &mut Vec<String>) {
        let positions: FxHashMap<_, _> = (self.ducts.iter_enumerated())
            .flat_map(|(duct, order)| {
                order.iter().enumerate().map(move |(at, place)| ((place.batch, duct), at))
            })
            .collect();
        let batches = &self.checked.names.batches;
        for rule in &self.checked.scenario.rules {
            let (first, second) = (batches[&rule.first], batches[&rule.second]);
            for leg in &self.batches[first].legs {
                let duct = &self.checked.duct(leg.hop.duct).id;
                let Some(&later) = positions.get(&(second, leg.hop.duct)) else { continue };
                let earlier = positions[&(first, leg.hop.duct)];
                let (holds, demand) = match rule.kind {
                    RuleKind::Before => (earlier < later, "must precede"),
                    RuleKind::Next => (earlier + 1 == later, "must directly precede"),
                    RuleKind::NotNext => (earlier + 1 != later, "must not directly precede"),
                };
                if !holds && rule.duct.as_ref().is_none_or(|named| named == duct) {
                    broken.push(format!("{} {demand} {} in duct {duct}", rule.first, rule.second));
                }
            }
        }
    }

    fn surges(&self, broken: &mut Vec<String>) {
        let (batches, routes) = (&self.checked.names.batches, &self.checked.routes);
        for surge in &self.checked.scenario.surges {
            let (first, second) = (batches[&surge.first], batches[&surge.second]);
            let (filling, leaving) = (&self.batches[first], &self.batches[second]);
            let lateness = match surge.hold_hours {
                Some(hours) => leaving.start - filling.delivered() - self.round.up(hours),
                None if routes[first].rate > routes[second].rate => {
                    leaving.start - filling.arrival()
                }
                None => leaving.pumping_ends() - filling.delivered(),
            };
            if lateness != 0 {
                let (a, b, due) =
                    (&surge.first, &surge.second, self.when(leaving.start - lateness));
                broken.push(format!(
                    "the surge from {a} to {b} is out of step: {b} must start at {due}"
                ));
            }
        }
    }

    /// Names one outage for each leg that meets any.
    fn outages(&self, broken: &mut Vec<String>) {
        let mut outages: IndexVec<DuctId, _> = index_vec![Vec::new(); self.ducts.len()];
        for outage in &self.checked.scenario.outages {
            let from = self.round.down(self.checked.hours(outage.from));
            let to = self.round.up(self.checked.hours(outage.to));
            outages[self.checked.names.ducts[&outage.duct]].push((from, to));
        }
        for (duct, outages) in outages.iter_mut_enumerated() {
            outages.sort_unstable();
            // Without those that lie inside an earlier one, the ends are in order too.
            outages.dedup_by(|later, earlier| later.1 <= earlier.1);
            for place in &self.ducts[duct] {
                let leg = self.leg(place);
                let moves = leg.head_in.max(self.batches[place.batch].start);
                let next = outages.get(outages.partition_point(|&(_, to)| to <= moves));
                if let Some(&(from, to)) = next.filter(|&&(from, _)| from < leg.tail_out) {
                    let (batch, from, to) = (self.name(place), self.when(from), self.when(to));
                    let duct = &self.checked.duct(duct).id;
                    broken.push(format!(
                        "{batch} moves in duct {duct} during its outage from {from} to {to}"
                    ));
                }
            }
        }
    }
}
