//! Whether pinning the batches that have started is enough to keep a plan's past.

use index_vec::IndexVec;

use crate::ids::{BatchId, PartialStarts, Step};
use crate::problem::Problem;

/// As far back in a duct as a seal or a changeover is looked for.
const LEGS_AHEAD: usize = 8;

/// Whether the batches that have started can run on in the changed scenario just as they were to.
/// If not, only a rolled scenario can say where they stand.
pub(super) fn past_fits(
    old: &Problem,
    changed: &Problem,
    old_starts: &PartialStarts,
    now: Step,
) -> bool {
    let model = &changed.model;
    let started: IndexVec<BatchId, _> =
        old_starts.iter().map(|start| start.filter(|&it| it < now)).collect();
    let runs_on = |(batch, start): (BatchId, &Option<Step>)| {
        let (Some(start), new) = (*start, &model.batches[batch]) else { return true };
        let was = &old.model.batches[old.checked.names.batches[&new.name]];
        // A surge is rigid, so it fixes the batches that follow too.
        let mut unit = model.units[new.unit].iter();
        let is_free = unit.all(|&member| {
            let (own, at) =
                (&model.batches[member], start - new.shift + model.batches[member].shift);
            own.release <= at
                && own.pinned.is_none_or(|pin| pin == at)
                && started[member].map_or(at >= now, |start| start == at)
                && model.blocked(member).all(|(from, to, _)| at <= from || to <= at)
        });
        is_free && (was.rate, was.volume, was.delivered) == (new.rate, new.volume, new.delivered)
    };
    let keeps_its_distances = |legs: &[crate::ids::LegId]| {
        let timed = legs.iter().filter_map(|&leg| Some((leg, started[model.legs[leg].batch]?)));
        let mut order: Vec<_> = timed.collect();
        order.sort_by_key(|&(leg, start)| {
            model.legs[leg].depth.is_none().then(|| start + model.legs[leg].offset)
        });
        order.iter().enumerate().all(|(at, &(b, start))| {
            order[at.saturating_sub(LEGS_AHEAD)..at]
                .iter()
                .all(|&(a, ahead)| ahead + model.lag(a, b) <= start)
        })
    };
    started.iter_enumerated().all(runs_on)
        && model.ducts.iter().all(|duct| keeps_its_distances(&duct.legs))
}
