//! A product on a route at a rate, and the lots that take such ways.

use std::ops::Range;

use super::Network;
use crate::ids::{BatchId, DuctId, NodeId, ProductId, Step};
use crate::scenario::{Hop, Ramp};

index_vec::define_index_type! {
    pub(crate) struct WayId = u32;
}

/// A lag that no two starts can keep.
pub(crate) const NEVER: Step = Step::MAX / 4;

pub(crate) struct Way {
    pub product: ProductId,
    pub rate: f64,
    /// Never empty.
    pub legs: Vec<Leg>,
    /// The tanks at its two ends. Only a batch of the user's may lack one.
    pub origin: Option<usize>,
    pub destination: Option<usize>,
    /// The earliest start.
    pub release: Step,
    /// Steps from the start until the head leaves the last duct.
    pub arrival: Step,
    /// The most steps that must pass, in any of its ducts, between another lot and this one.
    pub longest_setup: Step,
    /// The user's batch that it is for, if it is not for new ones.
    pub given: Option<Given>,
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Given {
    pub batch: BatchId,
    /// The m³ that are in the line or beyond it already.
    pub head: f64,
    /// A pin, a rule, a surge or a pool binds it, so only the sequencer may move it.
    pub is_bound: bool,
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Leg {
    pub duct: DuctId,
    pub inlet: NodeId,
    pub forward: bool,
    pub offset: Step,
    pub transit: Step,
    /// The steps that a seal ahead of it takes.
    pub seal: Step,
    /// The m³ from the inlet to the head, if linefill has entered this duct.
    pub depth: Option<f64>,
}

/// A batch, new or the user's, with its start.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Lot {
    pub way: WayId,
    pub volume: f64,
    pub start: Step,
    /// The steps that it takes to pass one point.
    pub pump: Step,
}

impl Lot {
    pub fn at(self, start: Step) -> Self {
        Self { start, ..self }
    }
}

impl Network<'_> {
    pub(super) fn add_given_ways(&mut self) {
        let (checked, model) = (self.checked, self.model);
        let mut in_rule = index_vec::index_vec![false; model.batches.len()];
        for leg in model.rules.iter().flat_map(|rule| [rule.first, rule.second]) {
            in_rule[model.legs[leg].batch] = true;
        }
        for (id, ends) in checked.transfers().into_iter_enumerated() {
            let (batch, route) = (&model.batches[id], &checked.routes[id]);
            let head = checked.batch(id).head.unwrap_or(0.0);
            let is_bound = in_rule[id]
                || batch.pinned.is_some()
                || batch.pool.is_some()
                || model.units[batch.unit].len() > 1;
            let way = Way {
                origin: ends.sent.map(|sent| sent.tank),
                destination: ends.received.map(|received| received.tank),
                release: batch.release,
                given: Some(Given { batch: id, head, is_bound }),
                ..self.way(batch.product, &route.hops, route.rate, head)
            };
            self.ways.push(way);
        }
    }

    /// With no tanks at its ends.
    pub(super) fn way(&self, product: ProductId, hops: &[Hop], rate: f64, head: f64) -> Way {
        let (checked, grid) = (self.checked, self.grid);
        let (mut legs, mut offset) = (Vec::with_capacity(hops.len()), -grid.floor(head / rate));
        for &Hop { duct, inlet, forward, depth, left, .. } in hops {
            let transit = grid.duration(checked.duct(duct).volume / rate);
            let seal = grid.duration(checked.seal_volume(duct, forward) / rate);
            legs.extend((!left).then_some(Leg {
                duct,
                inlet,
                forward,
                offset,
                transit,
                seal,
                depth,
            }));
            offset += transit;
        }
        let after_last = legs.iter().filter_map(|leg| self.free_after_last(product, leg));
        let setups = legs.iter().map(|leg| leg.seal + self.ducts[leg.duct].longest_setup);
        Way {
            product,
            rate,
            origin: None,
            destination: None,
            release: after_last.fold(self.now(), Step::max),
            arrival: offset,
            longest_setup: setups.max().unwrap_or(0),
            given: None,
            legs,
        }
    }

    /// The earliest start that the duct's `last` allows.
    fn free_after_last(&self, product: ProductId, leg: &Leg) -> Option<Step> {
        let last = self.ducts[leg.duct].last?;
        let clear = match last.forward == leg.forward {
            true => self.grid.instant(last.fed),
            false => self.grid.instant(last.until) + self.model.ducts[leg.duct].reversal,
        };
        let change = last.product.map_or(0, |before| self.change_steps(before, product, leg));
        Some(clear + change - leg.offset)
    }

    /// The seal and the changeover ahead of a leg.
    fn change_steps(&self, before: ProductId, product: ProductId, leg: &Leg) -> Step {
        let changeover = self.model.ducts[leg.duct].changeovers.get(&(before, product));
        Step::from(self.clash(leg.duct, before, product)) * leg.seal + changeover.unwrap_or(&0)
    }

    pub fn lot(&self, way: WayId, volume: f64, start: Step) -> Lot {
        Lot { way, volume, start, pump: self.grid.duration(volume / self.ways[way].rate).max(1) }
    }

    /// The steps in which it may be in another lot's way. Nothing passes linefill, however early.
    pub fn reach(&self, lot: &Lot) -> Range<Step> {
        let way = &self.ways[lot.way];
        let from = if way.legs[0].depth.is_some() { -NEVER } else { lot.start - way.longest_setup };
        from..lot.start + (way.arrival + lot.pump).max(0) + 1
    }

    /// The least start of `b` less that of `a`, if `a` goes first in every duct that they share.
    pub fn lag(&self, a: &Lot, b: &Lot) -> Step {
        let (first, second) = (&self.ways[a.way], &self.ways[b.way]);
        let mut lag = -NEVER;
        for x in &first.legs {
            for y in second.legs.iter().filter(|y| y.duct == x.duct || y.inlet == x.inlet) {
                lag = lag.max(match (x.depth, y.depth) {
                    (None, None) if x.duct != y.duct => x.offset - y.offset,
                    _ if x.duct != y.duct => continue,
                    (_, None) => x.offset + a.pump + self.gap(first, x, second, y) - y.offset,
                    (Some(ahead), Some(behind)) if ahead >= behind => {
                        let volume = self.model.ducts[x.duct].volume;
                        let tail_out = (volume - ahead + a.volume) / first.rate;
                        self.grid.duration(tail_out - (volume - behind) / second.rate).max(0)
                    }
                    _ => NEVER,
                });
            }
        }
        lag
    }

    /// Hard rule 2.
    fn gap(&self, first: &Way, x: &Leg, second: &Way, y: &Leg) -> Step {
        let clearing = match x.forward == y.forward {
            true => (x.transit - y.transit).max(0),
            false => x.transit + self.model.ducts[x.duct].reversal,
        };
        clearing + self.change_steps(first.product, second.product, y)
    }

    /// What it takes from the tank at its origin.
    pub fn sending(&self, lot: &Lot) -> Ramp {
        let way = &self.ways[lot.way];
        let unsent = lot.volume - way.given.map_or(0.0, |given| given.head);
        let steps = (way.legs[0].offset + lot.pump).max(1);
        Ramp::moving(-unsent, self.grid.hours(lot.start), self.grid.hours(lot.start + steps))
    }

    /// What it brings to the tank at its end, if it travels by itself.
    pub fn receipt(&self, lot: &Lot) -> Ramp {
        let arrival = lot.start + self.ways[lot.way].arrival;
        Ramp::moving(lot.volume, self.grid.hours(arrival), self.grid.hours(arrival + lot.pump))
    }

    /// Each tank that it touches, with what it moves there if it travels by itself.
    pub fn transfers(&self, lot: &Lot) -> impl Iterator<Item = (usize, Ramp)> + use<> {
        let way = &self.ways[lot.way];
        let sent = way.origin.map(|tank| (tank, self.sending(lot)));
        sent.into_iter().chain(way.destination.map(|tank| (tank, self.receipt(lot))))
    }
}
