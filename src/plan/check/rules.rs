//! The seven hard rules. Each breach becomes one sentence.

use index_vec::IndexVec;
use rustc_hash::FxHashMap;

use super::orders::Seals;
use super::{BatchTimes, LegTimes, Place, Rounding};
use crate::ids::{BatchId, DuctId, Step};
use crate::scenario::{Band, Checked, RuleKind};

/// So that a plan with everything at once does not give a sentence for every pair.
const BREACHES_PER_LEG: usize = 10;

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
        for (batch, times) in self.checked.scenario.batches.iter().zip(self.batches) {
            let (available, _) = self.checked.bounds(batch.send.band(Band::Capacity));
            let available = available.filter(|_| !batch.is_linefill()).unwrap_or(0.0);
            let pinned = batch.pinned.map(|pin| self.round.nearest(self.checked.hours(pin)));
            let (id, release) = (&batch.id, self.round.nearest(available).max(0));
            if times.start < release {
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

    /// Rules 2 and 3, for every pair in a duct that is close enough to break them.
    fn spacing(&self, broken: &mut Vec<String>) {
        let mut longest_changeover: FxHashMap<_, Step> = FxHashMap::default();
        for (&(duct, from, _), &steps) in &self.changeovers {
            let longest = longest_changeover.entry((duct, from)).or_default();
            *longest = steps.max(*longest);
        }
        for (duct, order) in self.checked.scenario.ducts.iter().zip(self.ducts) {
            let longest = |of: &dyn Fn(&Place) -> Step| order.iter().map(of).max().unwrap_or(0);
            let lead = longest(&|b| self.leg(b).head_in - self.batches[b.batch].start);
            let seal = longest(&|b| self.seal_steps(b));
            let reversal = self.round.up(duct.reversal_hours.unwrap_or(0.0));
            for (at, a) in order.iter().enumerate() {
                let product = &*self.checked.batch(a.batch).product;
                let changeover = longest_changeover.get(&(&*duct.id, product)).unwrap_or(&0);
                let clear =
                    self.batches[a.batch].delivered() + reversal + seal + changeover + lead.max(0);
                let near =
                    |b: &&Place| self.leg(b).hop.depth.is_some() || self.leg(b).head_in < clear;
                let pairs = order[at + 1..].iter().take_while(near);
                let breaches =
                    pairs.filter_map(|b| self.too_close(a, b).or_else(|| self.overtakes(a, b)));
                broken.extend(breaches.take(BREACHES_PER_LEG));
            }
        }
    }

    fn seal_steps(&self, b: &Place) -> Step {
        let volume = self.checked.duct(self.leg(b).hop.duct).seal_volume.unwrap_or(0.0);
        self.round.up(volume / self.checked.routes[b.batch].rate)
    }

    fn too_close(&self, a: &Place, b: &Place) -> Option<String> {
        let (x, y) = (self.leg(a), self.leg(b));
        let duct = self.checked.duct(x.hop.duct);
        let (first, second) = (self.checked.batch(a.batch), self.checked.batch(b.batch));
        let short = if let Some((ahead, behind)) = x.hop.depth.zip(y.hop.depth) {
            let tail_out = (duct.volume - ahead + first.volume) / self.checked.routes[a.batch].rate;
            let head_out = (duct.volume - behind) / self.checked.routes[b.batch].rate;
            let wait = self.round.up(tail_out - head_out).max(0);
            self.batches[a.batch].start + wait - self.batches[b.batch].start
        } else {
            let short = if x.hop.forward == y.hop.forward {
                (x.tail_in - y.head_in).max(x.tail_out - y.head_out)
            } else {
                x.tail_out + self.round.up(duct.reversal_hours.unwrap_or(0.0)) - y.head_in
            };
            let seal = self.seals.between(x.hop.duct, a.batch, b.batch).map(|_| self.seal_steps(b));
            let changeover = self.changeovers.get(&(&*duct.id, &*first.product, &*second.product));
            short + seal.unwrap_or(0) + changeover.unwrap_or(&0)
        };
        (short > 0).then(|| {
            let (a, b, hours) = (self.name(a), self.name(b), self.round.hours(short));
            format!("{b} follows {a} too closely in duct {}, by {hours} h", duct.id)
        })
    }

    fn overtakes(&self, a: &Place, b: &Place) -> Option<String> {
        let departures = |place: &Place| {
            self.batches[place.batch].legs.iter().filter(|leg| leg.hop.depth.is_none())
        };
        let parting = departures(a).find(|x| {
            departures(b).any(|y| {
                x.hop.inlet == y.hop.inlet && x.hop.duct != y.hop.duct && y.head_in < x.head_in
            })
        })?;
        let node = &self.checked.scenario.nodes[parting.hop.inlet.index()].id;
        let (duct, a, b) =
            (&self.checked.duct(self.leg(a).hop.duct).id, self.name(a), self.name(b));
        Some(format!("{b} overtakes {a}: it follows in duct {duct}, but leaves node {node} first"))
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

    fn outages(&self, broken: &mut Vec<String>) {
        let longest_stay = |order: &Vec<Place>| {
            order.iter().map(|place| self.leg(place).tail_out - self.leg(place).head_in).max()
        };
        let stays: IndexVec<DuctId, _> = self.ducts.iter().map(longest_stay).collect();
        for outage in &self.checked.scenario.outages {
            let from = self.round.down(self.checked.hours(outage.from));
            let to = self.round.up(self.checked.hours(outage.to));
            let duct = self.checked.names.ducts[&outage.duct];
            let (order, stay) = (&self.ducts[duct], stays[duct].unwrap_or(0));
            let (entered, rest) =
                order.split_at(order.partition_point(|p| self.leg(p).hop.depth.is_some()));
            let near =
                &rest[rest.partition_point(|place| self.leg(place).head_in + stay <= from)..];
            for place in entered.iter().chain(near.iter().take_while(|p| self.leg(p).head_in < to))
            {
                let leg = self.leg(place);
                if leg.head_in.max(self.batches[place.batch].start) < to && leg.tail_out > from {
                    let (batch, from, to) = (self.name(place), self.when(from), self.when(to));
                    let duct = &outage.duct;
                    broken.push(format!(
                        "{batch} moves in duct {duct} during its outage from {from} to {to}"
                    ));
                }
            }
        }
    }
}
