//! When a plan is best left alone.

use crate::check::Assessment;
use crate::roll::stability::window_weights;
use crate::scenario::Prices;
use crate::sequencer::model::Model;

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
