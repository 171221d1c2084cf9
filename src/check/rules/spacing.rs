//! Hard rules 2 and 3, which bind every pair of legs in a duct.
//!
//! A leg that keeps clear of the latest earlier leg of each kind keeps clear of them all, so only
//! those are compared with it.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::Rules;
use crate::check::{LegTimes, Place};
use crate::ids::{DuctId, NodeId, Step};
use crate::scenario::Duct;

/// So that a plan with everything at once does not give a sentence for every pair.
const BREACHES_PER_LEG: usize = 10;

/// A time, and the position in the duct's order of the leg that it belongs to.
type Latest = (Step, usize);

/// Of the legs so far in a duct, those that a later leg could come too close to.
#[derive(Default)]
struct Ahead<'a> {
    /// By product and direction, the last tail to enter and the last to leave.
    tails: BTreeMap<(&'a str, bool), [Latest; 2]>,
    /// By node, the last head to leave it, and the last to leave it by another duct.
    departures: FxHashMap<NodeId, Vec<(Latest, DuctId)>>,
}

impl<'a> Ahead<'a> {
    fn add(&mut self, at: usize, product: &'a str, leg: &LegTimes, route: &[LegTimes]) {
        let tails = [(leg.tail_in, at), (leg.tail_out, at)];
        let latest = self.tails.entry((product, leg.hop.forward)).or_insert(tails);
        *latest = [latest[0].max(tails[0]), latest[1].max(tails[1])];
        for leg in route.iter().filter(|leg| leg.hop.depth.is_none()) {
            let latest = self.departures.entry(leg.hop.inlet).or_default();
            latest.push(((leg.head_in, at), leg.hop.duct));
            latest.sort_unstable_by(|a, b| b.cmp(a));
            latest.dedup_by_key(|&mut (_, duct)| duct);
            latest.truncate(2);
        }
    }

    fn suspects(&self, route: &[LegTimes]) -> impl Iterator<Item = usize> {
        let departures = route.iter().flat_map(|leg| {
            let latest = self.departures.get(&leg.hop.inlet).into_iter().flatten();
            latest.map(|(latest, _)| latest).filter(|&&(time, _)| time > leg.head_in)
        });
        self.tails.values().flatten().chain(departures).map(|&(_, at)| at)
    }
}

impl Rules<'_> {
    pub(super) fn spacing(&self, broken: &mut Vec<String>) {
        let mut longest_changeover: FxHashMap<_, Step> = FxHashMap::default();
        for (&(duct, from, _), &steps) in &self.changeovers {
            let longest = longest_changeover.entry((duct, from)).or_default();
            *longest = steps.max(*longest);
        }
        for (duct, order) in self.checked.scenario.ducts.iter().zip(self.ducts) {
            let changeover =
                |from: &str| longest_changeover.get(&(&*duct.id, from)).copied().unwrap_or(0);
            self.spacing_in(duct, order, changeover, broken);
        }
    }

    fn spacing_in(
        &self,
        duct: &Duct,
        order: &[Place],
        longest_changeover: impl Fn(&str) -> Step,
        broken: &mut Vec<String>,
    ) {
        let longest_wait = order.iter().map(|b| self.seal_steps(b)).max().unwrap_or(0)
            + self.round.up(duct.reversal_hours.unwrap_or(0.0));
        let mut ahead = Ahead::default();
        for (at, b) in order.iter().enumerate() {
            let (leg, route) = (self.leg(b), &self.batches[b.batch].legs);
            let breach =
                |a: usize| self.too_close(&order[a], b).or_else(|| self.overtakes(&order[a], b));
            let mut culprits: Vec<usize> = if leg.hop.depth.is_some() {
                (0..at).filter(|&a| breach(a).is_some()).take(BREACHES_PER_LEG).collect()
            } else {
                let culprits = ahead.suspects(route).filter(|&a| breach(a).is_some());
                culprits.take(BREACHES_PER_LEG).collect()
            };
            // Only after a look at all of them, or a pile of many products takes quadratic time.
            if leg.hop.depth.is_none() && culprits.len() < BREACHES_PER_LEG {
                ahead.tails.retain(|&(product, _), &mut [_, (tail_out, _)]| {
                    tail_out + longest_wait + longest_changeover(product) > leg.head_in
                });
            }
            if !culprits.is_empty() {
                culprits.extend(at.saturating_sub(BREACHES_PER_LEG)..at);
                culprits.sort_unstable();
                culprits.dedup();
                broken.extend(culprits.into_iter().filter_map(breach).take(BREACHES_PER_LEG));
            }
            ahead.add(at, &self.checked.batch(b.batch).product, leg, route);
        }
    }

    fn seal_steps(&self, b: &Place) -> Step {
        let hop = self.leg(b).hop;
        let volume = self.checked.seal_volume(hop.duct, hop.forward);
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
}
