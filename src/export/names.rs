//! Names that every solver accepts, whatever the ids hold.

use index_vec::IndexVec;

use crate::formats::labels::labels;
use crate::ids::{BatchId, DuctId};
use crate::sequencer::model::Model;

/// With a batch's label, the name of its start. No other variable or row begins so.
pub(super) const START: &str = "start.";
/// The constant that holds [`Labels::fingerprint`].
pub(super) const FINGERPRINT: &str = "fingerprint";

/// Unique words of ASCII letters, digits and `_`. Names join them with dots.
pub(super) struct Labels {
    pub batches: IndexVec<BatchId, String>,
    pub ducts: IndexVec<DuctId, String>,
    /// Tells this list of batches from another, for solutions that leave out names or zeros.
    pub fingerprint: i64,
}

impl Labels {
    pub fn new(model: &Model) -> Self {
        let batches: Vec<_> = model.batches.iter().map(|batch| batch.name.as_str()).collect();
        let ducts: Vec<_> = model.ducts.iter().map(|duct| duct.name.as_str()).collect();
        // With tanks, the solver's objective cannot show that its steps were of another length.
        let step = (!model.tanks.is_empty()).then(|| model.grid.per_hour.to_string());
        Self {
            batches: labels(&batches).into(),
            ducts: labels(&ducts).into(),
            fingerprint: fingerprint(&[&batches, step.as_deref().as_slice()].concat()),
        }
    }
}

/// A polynomial hash, spelled out because stored solutions need it never to change. It is small,
/// so that it does not widen a model's range of numbers, and never zero, which solvers leave out.
fn fingerprint(ids: &[&str]) -> i64 {
    const PRIME: i64 = 99_991;
    let bytes = ids.iter().flat_map(|id| id.bytes().chain([0]));
    2 + bytes.fold(0, |hash, byte| (hash * 257 + i64::from(byte) + 1) % PRIME)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_fingerprint_is_stable_and_sees_order() {
        assert_eq!(fingerprint(&["A"]), 2 + 66 * 257 + 1);
        assert_ne!(fingerprint(&["A", "B"]), fingerprint(&["B", "A"]));
    }
}
