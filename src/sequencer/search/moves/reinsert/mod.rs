//! Puts lifted units back one by one, each into the best of some places.

mod drawn;
mod scanned;

use super::{Itinerary, Rng};
use crate::sequencer::timing::Schedule;

/// Places the lifted units from the stop `first` on. Each stop holds its unit's old start. The very
/// first may not go straight back, or the others would follow it.
pub(super) fn reinsert(
    schedule: &mut Schedule,
    first: usize,
    limit: f64,
    itinerary: &mut Itinerary,
    rng: &mut Rng,
) -> bool {
    (first..itinerary.stops.len()).all(|at| {
        let start = match schedule.layout.interlocks {
            true => scanned::best_start(schedule, at, limit, itinerary, rng),
            false => drawn::best_start(schedule, at, limit, itinerary, rng),
        };
        start.is_some_and(|start| schedule.place(itinerary.stops[at].0, start, limit))
    })
}
