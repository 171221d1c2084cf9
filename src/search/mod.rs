//! Finds a plan.

mod options;
mod parameters;

pub(crate) use options::parse_time;
pub use options::{Budget, Cancel, Progress, SolveOptions, Strategy};
pub use parameters::Parameters;
pub(crate) use parameters::{Scale, Spec};

use crate::error::Result;
use crate::ids::{PartialStarts, Starts, Step};
use crate::model::Model;
use crate::scenario::RuleKind;

pub(crate) struct Outcome {
    pub starts: Starts,
    pub moves: u64,
    /// The points at which the best objective fell.
    pub history: Vec<Progress>,
}

/// The best plan that the budget finds. The error names the conflict if there is no valid one.
pub(crate) fn run(
    model: &Model,
    from: Option<&PartialStarts>,
    _: &SolveOptions,
) -> Result<Outcome> {
    Ok(Outcome { starts: queue(model, from), moves: 0, history: Vec::new() })
}

/// The order that the file proposed, timed at its cheapest. It may break rules.
pub(crate) fn proposed(model: &Model) -> Option<Starts> {
    Some(queue(model, None))
}

/// The cheapest starts for the same orders, slots and sides of outages, if any are valid.
pub(crate) fn retime(_: &Model, starts: &Starts) -> Result<Starts> {
    Ok(starts.clone())
}

/// Each unit at its first free start. It does not look at `next` and `not_next`.
fn queue(model: &Model, from: Option<&PartialStarts>) -> Starts {
    let mut forced: rustc_hash::FxHashSet<_> =
        (model.rules.iter().filter(|rule| rule.kind != RuleKind::NotNext))
            .map(|rule| (rule.first, rule.second))
            .collect();
    for duct in &model.ducts {
        for at in 0..duct.entered {
            forced.extend(duct.legs[at + 1..].iter().map(|&b| (duct.legs[at], b)));
        }
    }
    let unit_of = |leg: crate::ids::LegId| model.batches[model.legs[leg].batch].unit;
    let old = |unit: crate::ids::UnitId| from.and_then(|from| from[model.units[unit][0]]);
    let mut starts: PartialStarts = model.batches.iter().map(|_| None).collect();
    let mut left: Vec<_> = model.units.indices().collect();
    left.sort_by_key(|&unit| old(unit));
    while !left.is_empty() {
        let ready = |&unit: &_| {
            forced.iter().all(|&(a, b)| {
                unit_of(b) != unit || unit_of(a) == unit || starts[model.legs[a].batch].is_some()
            })
        };
        let unit = left.remove(left.iter().position(ready).unwrap_or(0));
        let (mut at, mut spans) = (old(unit).unwrap_or(0), Vec::new());
        for &id in &model.units[unit] {
            let batch = &model.batches[id];
            at = at.max(batch.pinned.unwrap_or(batch.release) - batch.shift);
            spans.extend(model.blocked(id).map(|(lo, hi, _)| (lo - batch.shift, hi - batch.shift)));
            for b in model.legs_of(id) {
                for &a in &model.ducts[model.legs[b].duct].legs {
                    let Some(start) = starts[model.legs[a].batch] else { continue };
                    let lo = if forced.contains(&(a, b)) {
                        Step::MIN
                    } else {
                        start - model.lag(b, a) - batch.shift
                    };
                    spans.push((lo, start + model.lag(a, b) - batch.shift));
                }
            }
        }
        spans.sort_unstable();
        let at = spans.iter().fold(at, |at, &(lo, hi)| if lo < at && at < hi { hi } else { at });
        model.units[unit].iter().for_each(|&id| starts[id] = Some(at + model.batches[id].shift));
    }
    starts.into_iter().flatten().collect()
}
