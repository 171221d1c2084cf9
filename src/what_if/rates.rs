//! Changes a duct's rate, and with it those of its batches.

use super::past::Past;
use crate::error::Diagnostic;
use crate::numbers::some_of;
use crate::scenario::{Checked, Duct, Hop, Scenario};

pub(super) fn highest(duct: &Duct, forward: bool) -> f64 {
    duct.reverse_rate.filter(|_| !forward).unwrap_or(duct.rate)
}

/// The reverse rate is capped by a lower rate, and rises again with the rate that capped it.
pub(super) fn set(duct: &mut Duct, rate: f64) {
    let follows = |reverse: f64| reverse == duct.rate || rate < duct.rate.min(reverse);
    duct.reverse_rate =
        duct.reverse_rate.map(|reverse| if follows(reverse) { rate } else { reverse });
    duct.rate = rate;
}

/// A batch keeps one rate over its whole route. A lowered duct caps that, and a batch that ran at
/// the old limit of a raised duct runs as fast as its route now allows.
pub(super) fn follow_ducts(old: &Checked, new: &mut Scenario, past: &Past) -> Option<Diagnostic> {
    let mut faster = Vec::new();
    for (batch, route) in new.batches.iter_mut().zip(&old.routes) {
        let was = |hop: &Hop| highest(old.duct(hop.duct), hop.forward);
        let is = |hop: &Hop| highest(&new.ducts[hop.duct.index()], hop.forward);
        let lies_ahead = |hop: &&Hop| !past.has_cleared(&batch.id, &old.duct(hop.duct).id);
        let is_freed =
            route.hops.iter().any(|hop| batch.rate == Some(was(hop)) && is(hop) > was(hop));
        let default = is(&route.hops[0]);
        let rate = match (past.has_started(&batch.id), is_freed) {
            (true, _) => route.rate,
            (false, true) => route.legs().map(is).fold(default, f64::min).max(route.rate),
            (false, false) => batch.rate.unwrap_or(default),
        };
        let lowered = route.legs().filter(|hop| is(hop) < was(hop)).filter(lies_ahead);
        let rate = lowered.map(is).fold(rate, f64::min);
        if is_freed && rate > route.rate {
            faster.push(batch.id.clone());
            batch.rate = None;
        }
        if rate != batch.rate.unwrap_or(default) {
            batch.rate = Some(rate);
        }
    }
    (!faster.is_empty()).then(|| {
        let ids = some_of(faster.iter().map(String::as_str));
        Diagnostic::warning(format!(
            "the higher rate speeds up batches whose `rate` was the old limit: {ids}"
        ))
    })
}
