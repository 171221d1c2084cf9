//! The order in each duct that the starts imply, with its reversals and seals.

use index_vec::{IndexVec, index_vec};
use rustc_hash::FxHashMap;

use super::{BatchTimes, Rounding};
use crate::ids::{BatchId, DuctId, Step};
use crate::scenario::Checked;

/// One leg in its duct's order.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Place {
    pub batch: BatchId,
    /// Its index among the batch's legs.
    pub leg: usize,
    /// The duct is reversed ahead of it.
    pub reversal: bool,
    /// The entry of `incompatible` that puts a seal ahead of it.
    pub seal: Option<usize>,
    /// When the duct's `last` lets it enter, if that binds the duct.
    pub free_from: Option<Step>,
}

/// The entries of `incompatible`, by their two products and their duct, if they name ducts.
pub(super) struct Seals<'a> {
    checked: &'a Checked,
    entries: FxHashMap<(&'a str, &'a str, Option<&'a str>), usize>,
}

impl<'a> Seals<'a> {
    pub fn new(checked: &'a Checked) -> Self {
        let mut entries = FxHashMap::default();
        for (index, pair) in checked.scenario.incompatible.iter().enumerate() {
            let (p, q) = (pair.products[0].as_str(), pair.products[1].as_str());
            let named = pair.ducts.iter().map(|duct| Some(duct.as_str()));
            for duct in named.chain(pair.ducts.is_empty().then_some(None)) {
                entries.entry((p, q, duct)).or_insert(index);
                entries.entry((q, p, duct)).or_insert(index);
            }
        }
        Self { checked, entries }
    }

    pub fn between(&self, duct: DuctId, a: BatchId, b: BatchId) -> Option<usize> {
        self.of_products(duct, &self.checked.batch(a).product, &self.checked.batch(b).product)
    }

    fn of_products(&self, duct: DuctId, p: &'a str, q: &'a str) -> Option<usize> {
        let here = self.entries.get(&(p, q, Some(&*self.checked.duct(duct).id)));
        here.or_else(|| self.entries.get(&(p, q, None))).copied()
    }
}

pub(super) fn all(
    checked: &Checked,
    round: Rounding,
    batches: &IndexVec<BatchId, BatchTimes>,
    seals: &Seals,
) -> IndexVec<DuctId, Vec<Place>> {
    let mut ducts: IndexVec<DuctId, _> = index_vec![Vec::new(); checked.scenario.ducts.len()];
    for (batch, times) in batches.iter_enumerated() {
        for (leg, times) in times.legs.iter().enumerate() {
            ducts[times.hop.duct].push(Place {
                batch,
                leg,
                reversal: false,
                seal: None,
                free_from: None,
            });
        }
    }
    let leg = |place: &Place| batches[place.batch].legs[place.leg];
    for (duct, order) in ducts.iter_mut_enumerated() {
        let depth = |place: &Place| leg(place).hop.depth.unwrap_or(0.0);
        order.sort_by(|a, b| {
            depth(b).total_cmp(&depth(a)).then(leg(a).head_in.cmp(&leg(b).head_in))
        });
        for at in 1..order.len() {
            let (a, b) = (order[at - 1], order[at]);
            if leg(&b).hop.depth.is_none() {
                order[at].reversal = leg(&a).hop.forward != leg(&b).hop.forward;
                order[at].seal = seals.between(duct, a.batch, b.batch);
            }
        }
        if order.first().is_some_and(|first| leg(first).hop.depth.is_none()) {
            follow_last(round, batches, seals, duct, order);
        }
    }
    ducts
}

/// Holds the legs of a duct with no linefill against what ran in it before `now`.
fn follow_last(
    round: Rounding,
    batches: &IndexVec<BatchId, BatchTimes>,
    seals: &Seals,
    duct: DuctId,
    order: &mut [Place],
) {
    let checked = seals.checked;
    let Some(last) = checked.last_flow(duct) else { return };
    let (id, reversal_hours) = (&checked.duct(duct).id, checked.duct(duct).reversal_hours);
    let before = last.product.map(|product| &*checked.scenario.products[product.index()].id);
    let changeovers: FxHashMap<&str, Step> = (checked.scenario.changeovers.iter())
        .filter(|change| change.duct == *id && Some(&*change.from) == before)
        .map(|change| (&*change.to, round.up(change.hours)))
        .collect();
    for (at, place) in order.iter_mut().enumerate() {
        let forward = batches[place.batch].legs[place.leg].hop.forward;
        let (product, rate) =
            (&*checked.batch(place.batch).product, checked.routes[place.batch].rate);
        let reversal = forward != last.forward;
        let seal = before.and_then(|before| seals.of_products(duct, before, product));
        let clear = match reversal {
            true => round.nearest(last.until) + round.up(reversal_hours.unwrap_or(0.0)),
            false => round.nearest(last.fed),
        };
        let sealing = seal.map_or(0, |_| round.up(checked.seal_volume(duct, forward) / rate));
        place.free_from = Some(clear + sealing + changeovers.get(product).unwrap_or(&0));
        if at == 0 {
            (place.reversal, place.seal) = (reversal, seal);
        }
    }
}
