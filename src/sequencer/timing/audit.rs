//! Checks of the schedule against its definition, for debug builds.

use super::{LATER, Schedule};

/// The relative error that summing in another order may leave.
const NOISE: f64 = 1e-6;

/// Whether two sums of costs agree. `scale` is the size of the largest numbers that went in.
pub(super) fn agree(a: f64, b: f64, scale: f64) -> bool {
    a == b || (a - b).abs() <= NOISE * (scale.abs() + a.abs() + b.abs() + 1.0)
}

impl Schedule<'_> {
    /// Panics if a unit that has changed since the last commit breaks a lag or a bound.
    pub fn assert_orders_hold(&self) {
        for unit in
            self.units.changes_since(0).map(|(unit, _)| unit).filter(|&unit| self.is_placed(unit))
        {
            let (state, fixed) = (&self.units[unit], &self.layout.units[unit]);
            assert!((fixed.earliest..=fixed.latest).contains(&state.start), "{unit:?}: {state:?}");
            let clear = self.layout.clear_of_outages::<LATER>(unit, state.start);
            assert_eq!(clear, state.start, "{unit:?} moves in an outage");
            let slack = self.slack::<LATER>(unit).min(self.slack::<{ -LATER }>(unit));
            assert!(slack >= 0, "{unit:?} breaks a lag by {slack}");
            let (first, last) = self.rule_bounds(unit);
            assert!((first..=last).contains(&state.start), "{unit:?} breaks a precedence");
        }
    }
}
