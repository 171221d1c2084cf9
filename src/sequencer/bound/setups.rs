//! The reversals and seals that every order of a duct needs.

use crate::ids::LegId;
use crate::sequencer::model::Model;

pub(super) fn least_cost(model: &Model) -> f64 {
    let cost = |legs: &[LegId]| {
        let reversed = legs.iter().any(|&leg| model.changes(legs[0], leg).0);
        let seals = compatible_families(model, legs).saturating_sub(1);
        let first = legs.iter().map(|&leg| model.first_price(leg)).reduce(f64::min).unwrap_or(0.0);
        first + f64::from(reversed) * model.prices.reversal + seals as f64 * model.prices.seal
    };
    // Interfaces within linefill are free, so only its last leg counts.
    model.ducts.iter().map(|duct| cost(&duct.legs[duct.entered.saturating_sub(1)..])).sum()
}

/// Into how many sets the products fall, such that any step between two sets needs a seal.
fn compatible_families(model: &Model, legs: &[LegId]) -> usize {
    let product = |leg: &LegId| model.batches[model.legs[*leg].batch].product;
    let (mut unreached, mut families) = (legs.to_vec(), 0);
    unreached.sort_by_key(product);
    unreached.dedup_by_key(|leg| product(leg));
    while let Some(first) = unreached.pop() {
        families += 1;
        let mut family = vec![first];
        while let Some(member) = family.pop() {
            family.extend(unreached.extract_if(.., |other| !model.changes(member, *other).1));
        }
    }
    families
}
