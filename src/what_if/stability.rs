//! The price of moving a batch, and when a plan is best left alone.

use crate::check::Assessment;
use crate::ids::Starts;
use crate::scenario::{Band, Group, Prices};
use crate::sequencer::model::{Model, Side, Term};

/// More than an hour outside the mildest band at both ends, so that such a gain moves nothing.
const MILDEST_WEIGHTS: f64 = 2.5;
/// Where no window has a price, a reversal or a seal is worth a move of this many hours.
const HOURS_PER_SETUP: f64 = 40.0;

/// It follows the weights, so that scaling them all changes no answer.
pub(super) fn default_price(prices: &Prices) -> f64 {
    let least = |weights: &[f64]| weights.iter().copied().filter(|&w| w > 0.0).reduce(f64::min);
    let window = least(&window_weights(prices)).map(|weight| weight * MILDEST_WEIGHTS);
    let setup = least(&[prices.reversal, prices.seal]).map(|weight| weight / HOURS_PER_SETUP);
    window.or(setup).unwrap_or(1.0)
}

/// Charges each batch for each hour between its start and its old one.
pub(super) fn anchor(model: &mut Model, old_starts: &Starts, per_hour: f64) {
    for (batch, &at) in model.batches.iter_mut().zip(old_starts) {
        if per_hour > 0.0 && batch.pinned.is_none() {
            batch.terms.extend([Side::Early, Side::Late].map(|side| Term { side, at, per_hour }));
        }
    }
}

/// Whether the changes leave the old starts valid at the same cost, and open no cheaper plan.
pub(super) fn is_untouched(
    (old_model, old): (&Model, &Assessment),
    (new_model, new): (&Model, &Assessment),
) -> bool {
    let weights =
        |prices: &Prices| [&window_weights(prices)[..], &[prices.reversal, prices.seal]].concat();
    let rates = |model: &Model| model.batches.iter().map(|batch| batch.rate).collect::<Vec<_>>();
    new.score.valid
        && (&old.misses, old.score.groups) == (&new.misses, new.score.groups)
        && rates(old_model) == rates(new_model)
        && weights(&old_model.prices)
            .iter()
            .zip(weights(&new_model.prices))
            .all(|(&old, new)| old <= new)
}

fn window_weights(prices: &Prices) -> Vec<f64> {
    Group::ALL
        .iter()
        .flat_map(|&group| Band::ALL.map(|band| prices.per_hour(group, band)))
        .collect()
}
