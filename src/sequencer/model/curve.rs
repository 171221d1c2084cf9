//! What a rigid unit costs by its start, when no other batch is in its way.

use crate::ids::{BatchId, Step, UnitId};
use crate::sequencer::model::{Model, Side, Term};

/// A convex, piecewise linear cost of a unit's start, in weight × steps.
#[derive(Debug, Clone)]
pub(crate) struct Curve {
    /// In order of `at`.
    pub terms: Vec<Term>,
}

impl Curve {
    /// `slot_of` gives a pool member's slot, or none to leave its slot's terms out.
    pub fn of(model: &Model, unit: UnitId, slot_of: impl Fn(BatchId) -> Option<usize>) -> Self {
        let mut terms: Vec<Term> = model.unit_terms(unit, slot_of).collect();
        terms.sort_by_key(|term| term.at);
        Self { terms }
    }

    /// What the step from `start` to the next adds.
    pub fn slope(&self, start: Step) -> f64 {
        let sum = |side: Side, active: &dyn Fn(Step) -> bool| -> f64 {
            let terms = self.terms.iter().filter(|term| term.side == side && active(term.at));
            terms.map(|term| term.per_hour).sum()
        };
        sum(Side::Late, &|at| at <= start) - sum(Side::Early, &|at| at > start)
    }

    /// The first start from `earliest` on that costs least.
    pub fn cheapest_from(&self, earliest: Step) -> Step {
        let falling = self.terms.partition_point(|term| self.slope(term.at) < 0.0);
        match self.terms.get(falling) {
            Some(term) if self.slope(earliest) < 0.0 => term.at,
            _ => earliest,
        }
    }
}

/// The first start of a unit at which all its batches are released.
pub(crate) fn release(model: &Model, unit: UnitId) -> Step {
    let batches = model.units[unit].iter().map(|&id| &model.batches[id]);
    batches.map(|batch| batch.release - batch.shift).max().unwrap_or(0)
}
