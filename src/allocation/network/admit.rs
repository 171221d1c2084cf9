//! What a scenario needs, and may have at most, to be allocated. docs/allocation.md states it.

use crate::error::{Diagnostic, Result};
use crate::numbers::figure;
use crate::scenario::Checked;

/// Tanks and ducts, each.
const MOST_ITEMS: usize = 2000;
/// From `now` to the horizon.
const MOST_HOURS: f64 = 20_000.0;

pub(super) fn admit(checked: &Checked) -> Result<()> {
    let scenario = &checked.scenario;
    let hours = checked.horizon_hours() - checked.now_hours();
    let lists = [("tanks", scenario.tanks.len()), ("ducts", scenario.ducts.len())];
    let error = if scenario.tanks.is_empty() {
        Diagnostic::error("the scenario has no tanks, so there is nothing to choose batches for")
            .help("add `tanks` with their flows, or use `solve` or `pump` on its own batches")
    } else if !checked.prices_stocks() {
        Diagnostic::error("allocation needs format 2, which prices the stocks themselves")
            .help("upgrade the file with `ductseq convert --upgrade`")
    } else if let Some((name, length)) = lists.into_iter().find(|list| list.1 > MOST_ITEMS) {
        Diagnostic::error(format!("{length} {name} are too many to allocate"))
            .detail(format!("the limit is {MOST_ITEMS}"))
            .help("split the network")
    } else if hours > MOST_HOURS {
        Diagnostic::error(format!("{} hours are too many to allocate at once", figure(hours)))
            .detail(format!("the limit is {MOST_HOURS}, from `now` to the horizon"))
            .help("lower `horizon_hours`, and roll the scenario on as time passes")
    } else {
        return Ok(());
    };
    Err(error.into())
}
